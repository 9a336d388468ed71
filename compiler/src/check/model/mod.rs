//! The checked program: all modules in one, every name resolved and every type known.
//!
//! Alternative spellings are gone. If checking found errors, the model holds what could be made
//! of the source, with `Invalid` nodes for the rest; such a model is never lowered.

mod builtin;
mod items;
mod queries;
mod rules;

pub use builtin::{Builtin, Relation};
pub use items::*;
pub use queries::call_text;
pub use rules::*;

use index_vec::{IndexVec, define_index_type};

define_index_type! { pub struct ModuleId = u32; }
define_index_type! { pub struct TypeId = u32; }
define_index_type! { pub struct FunctorId = u32; }
define_index_type! { pub struct FieldId = u32; }
define_index_type! { pub struct VarId = u32; }
define_index_type! { pub struct PredicateId = u32; }
define_index_type! {
    /// A local variable of one rule.
    pub struct LocalId = u32;
}

/// The predefined types, which open [`Program::types`] in this order.
impl TypeId {
    pub const INT: Self = Self::from_raw_unchecked(0);
    pub const STRING: Self = Self::from_raw_unchecked(1);
    pub const POS: Self = Self::from_raw_unchecked(2);
    pub const IDENT: Self = Self::from_raw_unchecked(3);
    pub const RECURRENCES: Self = Self::from_raw_unchecked(4);
    /// The type of whatever has an error; it agrees with every type.
    pub const INVALID: Self = Self::from_raw_unchecked(5);
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub modules: IndexVec<ModuleId, Module>,
    pub types: IndexVec<TypeId, Type>,
    pub functors: IndexVec<FunctorId, Functor>,
    pub fields: IndexVec<FieldId, Field>,
    pub vars: IndexVec<VarId, Var>,
    /// In the order of declaration within each module.
    pub predicates: IndexVec<PredicateId, Predicate>,
    /// The `'root'`, as a predicate with one rule. It is missing only after an error.
    pub root: Option<PredicateId>,
    /// Whether the root's module declares a nonterm or token, which makes the root the start rule.
    pub has_grammar: bool,
    /// The `'skip'` patterns, in source order.
    pub skips: Vec<TokenPattern>,
    /// Each declaration without rules that stands for another module's predicate, and that
    /// predicate. Nothing calls the former.
    pub stand_ins: Vec<(PredicateId, PredicateId)>,
}
