//! Finds the externals that are called and that nothing defines, before the linker does.

use crate::check::model::{MemberKind, PredicateId, Program, TypeKind};
use crate::diagnostics::Diagnostic;
use crate::lower::{Interface, visit_members};
use crate::run::is_in_c_library;
use crate::source::Span;
use std::collections::BTreeMap;

pub fn missing(model: &Program, interface: &Interface) -> Vec<Diagnostic> {
    let mut first_uses: BTreeMap<PredicateId, Span> = BTreeMap::new();
    for rule in model.predicates.iter().flat_map(|predicate| &predicate.rules) {
        visit_members(&rule.members, &mut |member| {
            if let MemberKind::Call { predicate, .. } | MemberKind::Each { action: predicate, .. } =
                member.kind
                && model.predicates[predicate].is_external()
            {
                first_uses.entry(predicate).or_insert(member.span);
            }
        });
    }
    for ty in &model.types {
        if let (TypeKind::Table { finalizer: Some(action), .. }, Some(origin)) =
            (&ty.kind, ty.origin)
            && model.predicates[*action].is_external()
        {
            first_uses.entry(*action).or_insert(origin.name);
        }
    }
    let errors = first_uses.into_iter().filter_map(|(id, first_use)| {
        let predicate = &model.predicates[id];
        let name = &predicate.name;
        let declared = predicate
            .origin
            .filter(|_| interface.library_symbol(name).is_none() && !is_in_c_library(name))?;
        let error = Diagnostic::error(format!("`{name}` has no rules, and no C code defines it"));
        let error = error
            .label(declared.name, "declared without rules, so it is external")
            .label(first_use, "used here");
        Some(
            error
                .help("give it a `'rule'`, or name the C file that defines it on the command line"),
        )
    });
    errors.collect()
}
