//! What the runtime knows of a program: its types, shapes, vars, predicates and source places.

use super::grammar::Grammar;
use super::wire::wire;

wire! { id TypeId }
wire! { id ShapeId }
wire! { id VarId }
wire! { id PredicateId }
wire! { id SiteId }
wire! {
    /// An index into the image's entries.
    id EntryId
}

impl ShapeId {
    /// Strings and other raw bytes; the first shape of every program.
    pub const BYTES: Self = Self(0);
}

impl SiteId {
    /// Passed where a site is not known.
    pub const NONE: Self = Self(u32::MAX);
}

wire! {
    #[derive(Clone, Debug, Default)]
    pub struct Description {
        /// The source files, as messages name them.
        pub files: Vec<String>,
        pub types: Vec<Type>,
        pub shapes: Vec<Shape>,
        pub vars: Vec<Var>,
        pub predicates: Vec<Predicate>,
        pub sites: Vec<Site>,
        /// What `ROOT` runs, unless there is a grammar.
        pub root: Option<EntryId>,
        pub grammar: Option<Grammar>,
        /// Whether the program calls `argument`, and so takes any number of them.
        pub reads_arguments: bool,
        /// Whether it was built for a debugger.
        pub is_debuggable: bool,
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Type {
        pub name: String,
        pub kind: TypeKind,
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub enum TypeKind {
        Int,
        String,
        Pos,
        /// The library's identifiers.
        Ident,
        /// A bytes object whose content belongs to `recurrences`.
        Recurrences,
        /// Any word, from C.
        Abstract,
        Term {
            /// The functors without arguments; the value of each is its index plus one.
            constants: Vec<String>,
            /// The others. Their shapes are consecutive.
            functors: Vec<Functor>,
        },
        Table {
            /// In the order of declaration.
            fields: Vec<Field>,
            /// The shape of the records that the runtime makes, which have no allocation site.
            shape: ShapeId,
            /// Takes the key.
            finalizer: Option<EntryId>,
        },
        Link { target: TypeId, shape: ShapeId },
    }
}

impl TypeKind {
    /// Whether values of this type may point into the heap.
    pub fn is_reference(&self) -> bool {
        match self {
            Self::Int | Self::Pos | Self::Ident | Self::Abstract => false,
            Self::Term { functors, .. } => !functors.is_empty(),
            Self::String | Self::Recurrences | Self::Table { .. } | Self::Link { .. } => true,
        }
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Functor {
        pub name: String,
        pub shape: ShapeId,
        /// In the order of declaration.
        pub arguments: Vec<Argument>,
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub struct Argument {
        pub ty: TypeId,
        pub slot: u32,
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Field {
        pub name: String,
        pub ty: TypeId,
        pub slot: u32,
    }
}

wire! {
    /// What a header leads to.
    #[derive(Clone, Copy, Debug)]
    pub struct Shape {
        /// The size without the header; for bytes, the header tells.
        pub slots: u32,
        /// How many of the first slots may hold references.
        pub references: u32,
        pub kind: ShapeKind,
    }
}

wire! {
    #[derive(Clone, Copy, Debug)]
    pub enum ShapeKind {
        Bytes,
        /// `functor` is an index into the type's `functors`.
        Term { ty: TypeId, functor: u32 },
        /// Each `::` has a shape of its own, so that a record knows where it was made.
        Record { ty: TypeId, allocated: Option<Place> },
        Link { ty: TypeId },
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Var {
        pub name: String,
        pub ty: TypeId,
        /// Whether C can reach the var as `yyglov_NAME`. It then holds the word that C is given
        /// for its value, and so is no root. It starts as `UNDEFINED_IN_C`, and has a value if it
        /// holds anything else or its defined byte is set.
        pub shared_with_c: bool,
    }
}

wire! {
    #[derive(Clone, Debug)]
    pub struct Predicate {
        /// `root` for the root.
        pub name: String,
        /// Of its name in the declaration.
        pub place: Place,
        pub inputs: Vec<TypeId>,
    }
}

wire! {
    /// A place in the source; line and column count from 1.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Place {
        /// An index into `files`.
        pub file: u32,
        pub line: u32,
        pub column: u32,
    }
}

wire! {
    /// A call or a check in a predicate: one line of a trace.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Site {
        pub predicate: PredicateId,
        pub place: Place,
        /// The call that was replaced by this copy of the predicate: the next line of the trace.
        pub inlined_at: Option<SiteId>,
    }
}
