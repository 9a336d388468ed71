//! Predicates that nothing reaches, and variables that nothing uses.

use super::Warning;
use super::usage::Usage;
use super::wording::Finding;
use crate::check::model::{PredicateKind, Program};
use crate::check::{Analysis, Role, Target};
use crate::diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

pub fn check(analysis: &Analysis, usage: &Usage, warnings: &mut Vec<Diagnostic>) {
    if analysis.warning_filter.is_enabled(Warning::UnusedPredicate) {
        predicates(&analysis.program, usage, warnings);
    }
    if analysis.warning_filter.is_enabled(Warning::UnusedVariable) {
        variables(analysis, usage, warnings);
    }
}

fn predicates(program: &Program, usage: &Usage, warnings: &mut Vec<Diagnostic>) {
    let mut starts = usage.finalizers.clone();
    starts.extend(program.root);
    if usage.has_c {
        let callable = program.predicates.iter_enumerated().filter(|(_, predicate)| {
            matches!(predicate.kind, PredicateKind::Action | PredicateKind::Condition)
                && !predicate.is_external()
        });
        starts.extend(callable.map(|(id, _)| id));
    }
    let mut reached = FxHashSet::default();
    usage.reach(&starts, &mut reached, drop);
    reached.extend(program.stand_ins.iter().map(|&(stand_in, _)| stand_in));
    for (id, predicate) in program.predicates.iter_enumerated() {
        // The grammar has a warning of its own for its symbols.
        if let Some(origin) = predicate.origin
            && !reached.contains(&id)
            && !predicate.kind.is_symbol()
        {
            warnings.push(Finding::UnusedPredicate { name: &predicate.name }.at(origin.name));
        }
    }
}

fn variables(analysis: &Analysis, usage: &Usage, warnings: &mut Vec<Diagnostic>) {
    let (mut locals, mut vars) = (FxHashSet::default(), FxHashSet::default());
    for reference in analysis.references.iter().filter(|reference| reference.role == Role::Use) {
        match reference.target {
            Target::Local { definition, .. } => {
                _ = locals.insert((reference.span.file, definition))
            }
            Target::Var(var) => _ = vars.insert(var),
            _ => {}
        }
    }
    let rules = analysis.program.predicates.iter().flat_map(|predicate| &predicate.rules);
    for local in rules.flat_map(|rule| &rule.locals) {
        if !locals.contains(&(local.span.file, local.span.start)) {
            warnings.push(Finding::UnusedLocal { name: &local.name }.at(local.span));
        }
    }
    for (id, var) in analysis.program.vars.iter_enumerated() {
        if !vars.contains(&id) && !usage.has_c {
            warnings.push(Finding::UnusedVar { name: &var.name }.at(var.origin.name));
        }
    }
}
