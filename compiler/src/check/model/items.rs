//! What declarations declare.

use super::{FieldId, FunctorId, ModuleId, PredicateId, Rule, TypeId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Module {
    pub name: String,
}

/// Where an item is declared.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub module: ModuleId,
    /// The item's name; for the root, its keyword.
    pub name: Span,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub name: String,
    /// Nothing for a predefined type.
    pub origin: Option<Origin>,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Int,
    String,
    Pos,
    /// The library's identifiers.
    Ident,
    Recurrences,
    /// A `'type'` without functors, whose values come from C.
    Abstract,
    Term {
        functors: Vec<FunctorId>,
    },
    Table {
        fields: Vec<FieldId>,
        finalizer: Option<PredicateId>,
    },
    Link {
        target: TypeId,
    },
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Functor {
    pub name: String,
    pub span: Span,
    pub owner: TypeId,
    pub arguments: Vec<Parameter>,
}

/// A parameter of a predicate, or an argument of a functor.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Option<String>,
    pub ty: TypeId,
}

/// A field of a table.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub span: Span,
    pub table: TypeId,
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub struct Var {
    pub name: String,
    pub origin: Origin,
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub name: String,
    /// Nothing for a part of the classic library that is used without a declaration.
    pub origin: Option<Origin>,
    pub kind: PredicateKind,
    /// For a sweep or walk, the `ANY` parameter is left out.
    pub inputs: Vec<Parameter>,
    pub outputs: Vec<Parameter>,
    /// An action or condition without rules is external: a C symbol of the same name. Calls of a
    /// declaration that stands for another module's predicate name that predicate instead.
    pub rules: Vec<Rule>,
}

impl Predicate {
    pub fn is_external(&self) -> bool {
        matches!(self.kind, PredicateKind::Action | PredicateKind::Condition)
            && self.rules.is_empty()
    }
}

#[derive(Clone, Debug)]
pub enum PredicateKind {
    Action,
    Condition,
    Root,
    Sweep,
    Walk,
    Choice,
    Nonterm,
    /// Without a pattern, its scanner rules are in a `.t` file.
    Token {
        pattern: Option<TokenPattern>,
    },
}

/// A regular expression between backticks.
#[derive(Clone, Debug)]
pub struct TokenPattern {
    pub text: String,
    /// Of the text, without the backticks.
    pub span: Span,
}
