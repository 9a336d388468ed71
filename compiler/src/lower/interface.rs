//! What the program's C side defines and uses. Whatever C does not touch costs nothing.

use crate::check::model::{
    Member, MemberKind, Predicate, PredicateId, PredicateKind, Program, TypeId, TypeKind, Var,
};
use crate::source::Span;
use gently_runtime::abi::image::Hook;
use gently_runtime::abi::library::Item;
use std::collections::{BTreeMap, BTreeSet};

/// The default is a program without C.
#[derive(Debug, Default)]
pub struct Interface {
    /// The names of the classic library that are called by those names, because C may replace them.
    pub defines: Names,
    /// The symbols that C may refer to and the program is to supply: predicates, `yyglov_` vars,
    /// and names of the classic library.
    pub uses: Names,
    /// Whether the scanner is C's `yylex`.
    pub classic_scanner: bool,
}

pub type Names = BTreeSet<String>;

const MEANINGS: [&str; 3] = ["DefMeaning", "UndefMeaning", "HasMeaning"];

impl Interface {
    /// The runtime's symbol for an external that is the library's own.
    pub fn library_symbol(&self, name: &str) -> Option<&'static str> {
        Item::named(name).filter(|_| !self.defines.contains(name)).map(Item::symbol)
    }

    /// Whether only Gentle code and the runtime deal with the meanings of identifiers.
    pub fn keeps_meanings(&self) -> bool {
        !MEANINGS.iter().any(|&name| self.defines.contains(name) || self.uses.contains(name))
    }

    /// A name that several modules define stands for none of them.
    pub fn exported_predicates(&self, model: &Program) -> Vec<PredicateId> {
        let mut by_name: BTreeMap<&str, Option<PredicateId>> = BTreeMap::new();
        for (id, predicate) in model.predicates.iter_enumerated() {
            if matches!(predicate.kind, PredicateKind::Action | PredicateKind::Condition)
                && !predicate.is_external()
                && self.uses.contains(&predicate.name)
                && !self.defines.contains(&predicate.name)
            {
                by_name.entry(&predicate.name).and_modify(|only| *only = None).or_insert(Some(id));
            }
        }
        by_name.into_values().flatten().collect()
    }

    pub(super) fn shares_var(&self, model: &Program, var: &Var) -> bool {
        !self.uses.is_empty()
            && self.uses.contains(&format!("yyglov_{}", var.name))
            && model.vars.iter().filter(|other| other.name == var.name).count() == 1
    }

    pub(super) fn hooks(&self, model: &Program) -> Vec<Hook> {
        let is_needed = |hook: &Hook| match hook {
            Hook::Yylex | Hook::Yylval => self.classic_scanner && model.has_grammar,
            _ => self.defines.contains(hook.symbol()),
        };
        Hook::ALL.into_iter().filter(is_needed).collect()
    }

    /// The types of the values that C may be given.
    pub(super) fn crossing_types<'a>(
        &'a self,
        model: &'a Program,
    ) -> impl Iterator<Item = TypeId> + 'a {
        let is_in_c = |predicate: &&Predicate| {
            let is_ours = self.library_symbol(&predicate.name).is_some()
                && (self.keeps_meanings() || !MEANINGS.contains(&predicate.name.as_str()));
            predicate.is_external() && !is_ours
        };
        let arguments = model.predicates.iter().filter(is_in_c).flat_map(|each| &each.inputs);
        let results = self
            .exported_predicates(model)
            .into_iter()
            .flat_map(|id| &model.predicates[id].outputs);
        let shared = model.vars.iter().filter(|var| self.shares_var(model, var));
        arguments.chain(results).map(|parameter| parameter.ty).chain(shared.map(|var| var.ty))
    }
}

/// Each external that is called, with the place of its first use.
pub fn called_externals(model: &Program) -> BTreeMap<PredicateId, Span> {
    let mut first_uses: BTreeMap<PredicateId, Span> = BTreeMap::new();
    for rule in model.predicates.iter().flat_map(|predicate| &predicate.rules) {
        Member::visit_all(&rule.members, &mut |member| {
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
    first_uses
}
