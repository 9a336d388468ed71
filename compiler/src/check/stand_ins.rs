//! The third pass: an action or condition without rules stands for the predicate of that name
//! that has rules anywhere in the program. Afterwards the scopes hold that predicate instead.

use super::checker::{Checker, Declared, Item, agree};
use super::errors::ModuleError;
use super::model::{Parameter, PredicateId};
use super::{Role, Target};
use crate::source::Span;
use crate::syntax::Word;
use crate::syntax::ast::{self, Category, DeclarationKind};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

impl Checker<'_> {
    pub fn resolve_stand_ins(&mut self, declared: &[Declared]) {
        let mut definitions: FxHashMap<Word, SmallVec<[_; 1]>> = FxHashMap::default();
        let mut stand_ins = Vec::new();
        for declared in declared {
            if let (DeclarationKind::Predicate(syntax), Item::Predicate(id)) =
                (declared.syntax, declared.item)
                && self.scopes[declared.module].own.get(&syntax.name.word).map(|own| own.0)
                    == Some(declared.item)
            {
                let may_be_external =
                    matches!(syntax.category, Category::Action | Category::Condition);
                if may_be_external && syntax.rules.is_empty() {
                    stand_ins.push((id, declared.module, syntax));
                } else {
                    definitions.entry(syntax.name.word).or_default().push((id, syntax));
                }
            }
        }
        let mut meant: FxHashMap<PredicateId, PredicateId> = FxHashMap::default();
        for (id, module, syntax) in stand_ins {
            let ast::Name { word, span } = syntax.name;
            // To declare what is imported is an error already.
            if self.scopes[module].imports.contains_key(&word) {
                continue;
            }
            match definitions.get(&word).map_or(&[][..], |all| all) {
                [] => {}
                &[(definition, other)] => {
                    let same_category = syntax.category == other.category;
                    if same_category && self.have_same_types(id, definition) {
                        meant.insert(id, definition);
                        self.program.stand_ins.push((id, definition));
                    } else {
                        self.report_difference([id, definition], [span, other.name.span]);
                    }
                }
                [first, second, ..] => {
                    let definitions = [first.1.name.span, second.1.name.span];
                    let name = self.text(syntax.name);
                    self.report(ModuleError::SeveralDefinitions { name, definitions }.at(span));
                }
            }
        }
        self.redirect(&meant);
    }

    fn have_same_types(&self, one: PredicateId, other: PredicateId) -> bool {
        let same = |left: &[Parameter], right: &[Parameter]| {
            left.len() == right.len() && left.iter().zip(right).all(|(l, r)| agree(l.ty, r.ty))
        };
        let is_unknown = [one, other].iter().any(|id| self.unknown_signatures.contains(id));
        let (one, other) = (&self.program.predicates[one], &self.program.predicates[other]);
        is_unknown || same(&one.inputs, &other.inputs) && same(&one.outputs, &other.outputs)
    }

    fn report_difference(&mut self, predicates: [PredicateId; 2], [here, definition]: [Span; 2]) {
        let [declared, defined] = predicates.map(|id| {
            let what = self.describe(Item::Predicate(id));
            format!("{what}, `{}`", self.program.signature_text(id))
        });
        let name = &self.program.predicates[predicates[0]].name;
        self.report(
            ModuleError::DiffersFromDefinition { name, declared, defined, definition }.at(here),
        );
    }

    fn redirect(&mut self, meant: &FxHashMap<PredicateId, PredicateId>) {
        if meant.is_empty() {
            return;
        }
        for scope in &mut self.scopes {
            let own = scope.own.values_mut().map(|own| &mut own.0);
            let imports = scope.imports.values_mut().map(|import| &mut import.0);
            for item in own.chain(imports).chain(scope.exports.values_mut()) {
                if let Item::Predicate(id) = item {
                    *id = *meant.get(id).unwrap_or(id);
                }
            }
        }
        for reference in &mut self.references {
            if let Target::Predicate(id) = &mut reference.target
                && let Some(&definition) = meant.get(id)
            {
                (*id, reference.role) = (definition, Role::Mention);
            }
        }
    }
}
