//! What the members of a choice rule may be. Selection runs before any action does, so it can
//! look at nothing but the parts of the term that is being labelled.

use crate::check::checker::Checker;
use crate::check::errors::StatementError;
use crate::check::model::{Expression, ExpressionKind, MemberKind, PredicateKind, Rule, TypeId};

impl Checker<'_> {
    pub(super) fn check_choice_rule(&mut self, rule: &Rule) {
        let Some(primary) = rule.inputs.first().map(|pattern| pattern.span) else { return };
        for member in &rule.members {
            let (inputs, is_choice) = match &member.kind {
                MemberKind::Call { predicate, inputs, .. } => {
                    match self.program.predicates[*predicate].kind {
                        PredicateKind::Condition => (&inputs[..], false),
                        PredicateKind::Choice => (&inputs[..1], true),
                        _ => continue,
                    }
                }
                MemberKind::Builtin { builtin, inputs, .. } if builtin.is_condition() => {
                    (&inputs[..], false)
                }
                MemberKind::Builtin { .. } | MemberKind::Match { .. } | MemberKind::Invalid => {
                    continue;
                }
                _ => {
                    self.report(StatementError::NoCallInChoice.at(member.span));
                    continue;
                }
            };
            let is_allowed = |input: &&Expression| match input.kind {
                ExpressionKind::Local(local) => self.local_span(local).end <= primary.end,
                ExpressionKind::Int(_) | ExpressionKind::String(_) => true,
                _ => input.ty == TypeId::INVALID || matches!(input.kind, ExpressionKind::Invalid),
            };
            let wrong: Vec<_> = inputs.iter().filter(|input| !is_allowed(input)).collect();
            for input in wrong {
                self.report(StatementError::NoConstituent { is_choice, primary }.at(input.span));
            }
        }
    }
}
