//! Rules and their parts.

use super::{Builtin, FieldId, FunctorId, LocalId, PredicateId, TypeId, VarId};
use crate::source::Span;
use index_vec::IndexVec;

#[derive(Clone, Debug)]
pub struct Rule {
    /// The head; for the root, its keyword.
    pub span: Span,
    pub locals: IndexVec<LocalId, Local>,
    /// For a sweep or walk, the primary pattern comes first, and its type is the rule's.
    pub inputs: Vec<Pattern>,
    /// The run of symbols and `@` that opens a grammar rule.
    pub symbols: Vec<Symbol>,
    pub members: Vec<Member>,
    pub outputs: Vec<Expression>,
    pub cost: u64,
}

/// A local is defined once on each path: twice only in different alternatives of a statement,
/// which it then outlives.
#[derive(Clone, Debug)]
pub struct Local {
    pub name: String,
    pub span: Span,
    pub ty: TypeId,
    /// Whether `wherenext` gives it a new value, by a match that defines it once more.
    pub is_assigned: bool,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub span: Span,
    pub kind: SymbolKind,
}

#[derive(Clone, Debug)]
pub enum SymbolKind {
    Literal(Vec<u8>),
    /// A nonterm or a token.
    Call {
        predicate: PredicateId,
        outputs: Vec<Pattern>,
    },
    /// `@(-> P)`, which is no symbol of the grammar.
    Position(Pattern),
}

#[derive(Clone, Debug)]
pub struct Member {
    pub span: Span,
    pub kind: MemberKind,
}

#[derive(Clone, Debug)]
pub enum MemberKind {
    /// For a sweep or walk, the first input is the value to visit.
    Call {
        predicate: PredicateId,
        inputs: Vec<Expression>,
        outputs: Vec<Pattern>,
    },
    /// A predefined predicate; its open types are those of the inputs and outputs.
    Builtin {
        builtin: Builtin,
        inputs: Vec<Expression>,
        outputs: Vec<Pattern>,
    },
    /// `where(E -> P)`, `X :- E` and `X -: P`.
    Match {
        value: Expression,
        pattern: Pattern,
    },
    Update {
        place: Place,
        value: Expression,
    },
    Query {
        place: Place,
        pattern: Pattern,
    },
    /// `X'F -> P` for a term `X`: every functor of its type has this argument.
    QueryArgument {
        term: LocalId,
        position: usize,
        pattern: Pattern,
    },
    Defined(Place),
    Unset(Place),
    /// `K :: T`; the table is the type of the local.
    NewRecord {
        key: LocalId,
    },
    /// `H :: LINK(Place)`.
    NewLink {
        link: LocalId,
        place: Place,
    },
    Each {
        table: TypeId,
        action: PredicateId,
    },
    /// `(| … |)`; and `[| A |]`, with an empty second alternative.
    Alternatives(Vec<Alternative>),
    Loop(Vec<Member>),
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub span: Span,
    pub members: Vec<Member>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Var(VarId),
    Field {
        key: LocalId,
        field: FieldId,
    },
    /// `H'target`.
    Target {
        link: LocalId,
    },
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub ty: TypeId,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Joker,
    /// `X`, `X: P`, and a walk's `Table'X`.
    Define {
        local: LocalId,
        inner: Option<Box<Pattern>>,
    },
    /// The arguments are all there, or none.
    Functor {
        functor: FunctorId,
        arguments: Vec<Pattern>,
    },
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub span: Span,
    pub ty: TypeId,
    pub kind: ExpressionKind,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    Local(LocalId),
    /// A literal, with any signs before it.
    Int(i64),
    String(Vec<u8>),
    Negate(Box<Expression>),
    Binary {
        operator: Operator,
        at: Span,
        left: Box<Expression>,
        right: Box<Expression>,
    },
    Functor {
        functor: FunctorId,
        arguments: Vec<Expression>,
    },
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
