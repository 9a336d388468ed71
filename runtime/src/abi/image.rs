//! The data through which the runtime reaches a compiled program.

use super::description::{Description, TypeId, VarId};
use super::{WORD_BYTES, Word};

/// Generated code that the runtime may call: the root, a reduction, a finalizer, the action of
/// an `'each'`, or a predicate that C calls.
///
/// It reads its inputs from `words` before anything can move, writes its outputs over them last,
/// and returns 0 if it failed. It takes the allocation pointer from [`State::next`] and puts it
/// back, keeps all registers that C expects kept, and leaves [`State::exit_frame`] changed.
pub type Entry = unsafe extern "C" fn(words: *mut Word) -> Word;

/// The constant data of a program. All members are words, so the compiler emits it by offsets.
#[repr(C)]
pub struct Image {
    /// The wire form of a [`Description`].
    pub description: *const u8,
    pub description_bytes: usize,
    /// The wire form of a [`FrameTable`](super::frames::FrameTable).
    pub frames: *const u8,
    pub frames_bytes: usize,
    /// The address of each function of the frame table.
    pub functions: *const usize,
    pub entries: *const Entry,
    pub state: *mut State,
    /// The block of constant terms and strings.
    pub constants: *const u8,
    pub constants_bytes: usize,
    /// The address that the linker found for each [`Hook`], or 0 where the runtime's own serves.
    pub hooks: [usize; Hook::ALL.len()],
}

macro_rules! hooks {
    ($($variant:ident $symbol:literal,)*) => {
        /// A C name that the runtime uses and a program may supply.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Hook { $($variant),* }

        impl Hook {
            /// In the order of [`Image::hooks`].
            pub const ALL: [Self; [$($symbol),*].len()] = [$(Self::$variant),*];

            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => $symbol),* }
            }
        }
    };
}

hooks! {
    Error "Error",
    Yyerror "yyerror",
    YyGetPos "yyGetPos",
    Yylex "yylex",
    Yylval "yylval",
    Yyin "yyin",
    Yypos "yypos",
    YyPosToNextLine "yyPosToNextLine",
    YyparseRc "yyparse_rc",
    StringToId "string_to_id",
    IdToString "id_to_string",
}

/// The start of a program's mutable data, which [`StateLayout`] continues. All of it starts as 0.
///
/// To allocate `n` bytes, code adds `n` to the allocation pointer, which it keeps in a register.
/// If the sum is above `limit` it calls the service `collect_for`; either way, the `n` bytes
/// below the allocation pointer are then its own. It fills them before its next call.
///
/// Having stored a reference at or above `young_start` in an object below it, code calls the
/// service `remember` (a record without `REMEMBERED`) or `remember_slot` (the term that a tail
/// call under a constructor left open). Vars need no barrier.
#[repr(C)]
#[derive(Debug, Default)]
pub struct State {
    /// The allocation pointer, while the runtime or C runs.
    pub next: usize,
    pub limit: usize,
    pub young_start: usize,
    /// The frame of the gate through which generated code last left.
    pub exit_frame: usize,
    /// The free part of the current block of labels, for `'choice'`.
    pub labels_next: usize,
    pub labels_limit: usize,
}

/// The most bytes that generated code allocates with one check, unless one object is larger.
pub const MAXIMUM_MERGED_ALLOCATION: usize = 2048;

/// The parts of the mutable data that depend on the program, as byte offsets from its start.
#[derive(Clone, Copy, Debug)]
pub struct StateLayout {
    types: usize,
    vars: usize,
}

impl StateLayout {
    pub fn of(description: &Description) -> Self {
        Self { types: description.types.len(), vars: description.vars.len() }
    }

    /// The word that counts the records that were ever made of a table.
    pub fn record_count(self, table: TypeId) -> usize {
        size_of::<State>() + table.index() * WORD_BYTES
    }

    pub fn var(self, var: VarId) -> usize {
        size_of::<State>() + (self.types + var.index()) * WORD_BYTES
    }

    /// The byte that is 1 while a var has a value.
    pub fn var_defined(self, var: VarId) -> usize {
        size_of::<State>() + (self.types + self.vars) * WORD_BYTES + var.index()
    }

    /// The first of the words that carry what does not fit into registers across a call or a
    /// return, and the inputs of an action to its error. They are never roots.
    pub fn transfer(self) -> usize {
        self.var_defined(VarId(self.vars as u32)).next_multiple_of(WORD_BYTES)
    }
}
