//! Checks the second half of a large program's rules on another thread, in a copy of the checker.
//!
//! Rules depend on earlier ones only through errors, and through the ids that the library's
//! predicates get at their first use. So a predicate with either is left to be checked in its turn,
//! and the outcome is that of one pass from the first declaration to the last.

use crate::check::Reference;
use crate::check::aside;
use crate::check::checker::{Checker, Declared, Item};
use crate::check::model::Rule;
use std::mem::take;

struct Checked {
    rules: Vec<Rule>,
    references: Vec<Reference>,
}

impl Checker<'_> {
    pub fn check_rules(&mut self, declared: &[Declared]) {
        let predicates = self.program.predicates.len();
        let (first, second) = declared.split_at(declared.len() / 2);
        let copy = aside::is_worthwhile(predicates).then(|| self.clone());
        let (ahead, ()) = aside::beside(
            predicates,
            || copy.map(|copy| copy.check_ahead(second)),
            || first.iter().for_each(|declared| self.check_rules_of(declared)),
        );
        let mut ahead = ahead.flatten().into_iter().flatten();
        for declared in second {
            match (ahead.next().flatten(), declared.item) {
                (Some(Checked { rules, references }), Item::Predicate(id)) => {
                    self.program.predicates[id].rules = rules;
                    self.references.extend(references);
                }
                _ => self.check_rules_of(declared),
            }
        }
    }

    fn check_ahead(mut self, declared: &[Declared]) -> Vec<Option<Checked>> {
        let check = |declared: &Declared| {
            let Item::Predicate(id) = declared.item else { return None };
            self.diagnostics.clear();
            self.references.clear();
            self.library.clear();
            self.check_rules_of(declared);
            let rules = take(&mut self.program.predicates[id].rules);
            let stands_alone = self.diagnostics.is_empty() && self.library.is_empty();
            stands_alone.then(|| Checked { rules, references: take(&mut self.references) })
        };
        declared.iter().map(check).collect()
    }
}
