//! What a build adds to a program so that it can be watched: tracing, and stops for a debugger.

use crate::check::model::{PredicateId, PredicateKind, Program, TypeKind};
use crate::diagnostics::Speller;
use std::collections::BTreeSet;
use std::fmt;

/// The default adds nothing.
#[derive(Debug, Default)]
pub struct Probes {
    pub traced: Traced,
    /// Whether each declaration, rule and member opens with a place where a debugger can stop.
    pub statements: bool,
}

#[derive(Debug, Default)]
pub struct Traced {
    predicates: BTreeSet<PredicateId>,
    /// The tables and vars whose updates are shown, whoever makes them.
    places: BTreeSet<String>,
}

/// A name that stands for nothing that can be traced.
#[derive(Debug)]
pub struct UnknownName {
    name: String,
    nearest: Option<String>,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name.escape_debug();
        write!(out, "cannot trace `{name}`: it is no predicate, table or var of this program")?;
        self.nearest.iter().try_for_each(|other| write!(out, "\nhelp: did you mean `{other}`?"))
    }
}

impl Traced {
    /// No names stand for everything. A name stands for all that bear it, in any module.
    pub fn of(model: &Program, names: &[String]) -> Result<Self, UnknownName> {
        let predicates = (model.predicates.iter_enumerated())
            .filter(|(_, each)| !matches!(each.kind, PredicateKind::Token { .. }));
        let tables = model.types.iter().filter(|ty| matches!(ty.kind, TypeKind::Table { .. }));
        let places = tables.map(|ty| &ty.name).chain(model.vars.iter().map(|var| &var.name));
        let known = predicates.clone().map(|(_, each)| &each.name).chain(places.clone());
        if let Some(name) = names.iter().find(|&name| !known.clone().any(|each| each == name)) {
            let nearest = Speller::default().nearest(name, known.map(String::as_str));
            return Err(UnknownName { name: name.clone(), nearest: nearest.map(str::to_owned) });
        }
        let chosen = predicates.filter(|(_, each)| names.is_empty() || names.contains(&each.name));
        Ok(Self {
            predicates: chosen.map(|(id, _)| id).collect(),
            places: places.filter(|&name| names.contains(name)).cloned().collect(),
        })
    }

    pub fn has_predicate(&self, predicate: PredicateId) -> bool {
        self.predicates.contains(&predicate)
    }

    pub(super) fn places(&self) -> &BTreeSet<String> {
        &self.places
    }
}

impl Probes {
    /// Whether all rules of the predicate need code, even those that do nothing.
    pub fn watches(&self, predicate: PredicateId) -> bool {
        self.statements || self.traced.has_predicate(predicate)
    }
}
