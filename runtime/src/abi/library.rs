//! The classic library.
//!
//! The runtime defines no classic name itself, so that a program can replace each one singly. It
//! exports `NAME` as `gently_library_NAME`, with the C convention of external predicates. These
//! functions copy the strings that they keep, and collect only if they call a program's own code.

/// The library's `main`, for a program whose object defines none.
pub const MAIN_SYMBOL: &str = "gently_library_main";

/// What `yypos` starts as: file 1, line 1, column 1.
pub const FIRST_POSITION: i64 = 1_000_001_001;

/// What a name of the library stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Action { inputs: usize, outputs: usize },
    Condition { inputs: usize, outputs: usize },
    Variable,
}

/// Calls `$define` with the list of all names.
macro_rules! with_library {
    ($define:ident) => {
        $define! {
            Error Error: Action(2, 0);
            Yyerror yyerror: Action(1, 0);
            Yypos yypos: Variable;
            YyGetPos yyGetPos: Action(0, 1);
            YyPosToNextLine yyPosToNextLine: Action(0, 0);
            YyPosToNextFile yyPosToNextFile: Action(0, 0);

            StringToId string_to_id: Action(1, 1);
            SliceToId slice_to_id: Action(2, 1);
            IdToString id_to_string: Action(1, 1);
            DefMeaning DefMeaning: Action(2, 0);
            UndefMeaning UndefMeaning: Action(1, 0);
            HasMeaning HasMeaning: Condition(1, 1);
            ErrorI ErrorI: Action(4, 0);

            OpenOutput OpenOutput: Action(1, 0);
            CloseOutput CloseOutput: Action(0, 0);
            Put Put: Action(1, 0);
            PutI PutI: Action(1, 0);
            Nl Nl: Action(0, 0);

            AppendToString AppendToString: Action(1, 0);
            GetStringRef GetStringRef: Action(0, 1);

            Yyin yyin: Variable;
            YyparseRc yyparse_rc: Variable;
            YyExtend yyExtend: Action(0, 0);
        }
    };
}

pub(crate) use with_library;

macro_rules! define_items {
    ($($variant:ident $name:ident: $kind:ident $(($inputs:literal, $outputs:literal))?;)*) => {
        /// A function or variable of the library. `Item::address` finds it in this process.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Item { $($variant),* }

        impl Item {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The item that programs know by this name.
            pub fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|item| item.name() == name)
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name)),* }
            }

            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => concat!("gently_library_", stringify!($name))),* }
            }

            pub fn kind(self) -> Kind {
                match self {
                    $(Self::$variant => Kind::$kind $({ inputs: $inputs, outputs: $outputs })?),*
                }
            }
        }
    };
}

with_library!(define_items);
