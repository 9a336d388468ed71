//! What each name in the source stands for: the index behind an editor's definition, references
//! and rename.

use super::model::{Builtin, FieldId, FunctorId, ModuleId, PredicateId, TypeId, VarId};
use crate::source::Span;
use crate::syntax::Word;

#[derive(Clone, Copy, Debug)]
pub struct Reference {
    /// Of one name, without any prefix.
    pub span: Span,
    pub target: Target,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    Module(ModuleId),
    Type(TypeId),
    Functor(FunctorId),
    Field(FieldId),
    /// The arguments of this name in the functors of a type.
    Argument(TypeId, Word),
    Var(VarId),
    /// For a declaration that stands for another module's predicate, that predicate.
    Predicate(PredicateId),
    Builtin(Builtin),
    /// Known by the offset of its first definition, which is in the file of the reference.
    Local {
        definition: u32,
        ty: TypeId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    /// In the head of a rule, an export list, or a declaration that stands for the predicate.
    Mention,
    Use,
}
