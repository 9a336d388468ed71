//! The one rule that depends on what the program is linked with.

use super::errors::DeclarationError;
use super::model::{Predicate, Program};
use crate::diagnostics::Diagnostic;

/// Sees that all declarations of `DefMeaning` and `HasMeaning` name one type. Call it only if the
/// library's own meanings are used: C code that replaces them may do as it likes.
pub fn check_meanings(program: &Program) -> Vec<Diagnostic> {
    let meaning = |(id, predicate): (_, &Predicate)| {
        let parameter = match predicate.name.as_str() {
            "DefMeaning" => predicate.inputs.get(1)?,
            "HasMeaning" => predicate.outputs.first()?,
            _ => return None,
        };
        let is_stand_in = program.stand_ins.iter().any(|&(stand_in, _)| stand_in == id);
        (predicate.is_external() && !is_stand_in).then_some((parameter.ty, predicate.origin?.name))
    };
    let mut meanings = program.predicates.iter_enumerated().filter_map(meaning);
    let Some((first_type, first)) = meanings.next() else { return Vec::new() };
    let others = meanings.filter(|&(ty, _)| !super::checker::agree(ty, first_type));
    let error = |(ty, span)| {
        let types = [first_type, ty].map(|ty| program.types[ty].name.as_str());
        DeclarationError::MeaningsDiffer { types, first }.at(span)
    };
    others.map(error).collect()
}
