//! Gives one id to the definitions of a variable in all alternatives of a statement. Whether they
//! are one variable shows only at the end of the statement, when they have ids of their own.

use crate::check::model::{
    Expression, ExpressionKind, LocalId, Member, MemberKind, Pattern, PatternKind, Place, Rule,
};
use index_vec::IndexVec;

pub struct Renumbering(IndexVec<LocalId, LocalId>);

impl Renumbering {
    /// Each pair is a local and the earlier one that it becomes.
    pub fn new(locals: usize, merged: &[(LocalId, LocalId)]) -> Self {
        let mut new: IndexVec<LocalId, LocalId> = (0..locals).map(LocalId::new).collect();
        merged.iter().for_each(|&(later, earlier)| new[later] = earlier);
        let mut next = LocalId::new(0);
        for old in (0..locals).map(LocalId::new) {
            if new[old] == old {
                new[old] = next;
                next += 1;
            } else {
                new[old] = new[new[old]];
            }
        }
        Self(new)
    }

    pub fn of(&self, old: LocalId) -> LocalId {
        self.0[old]
    }

    /// Inputs and symbols come before every statement, so their ids stay.
    pub fn apply(&self, rule: &mut Rule) {
        self.members(&mut rule.members);
        rule.outputs.iter_mut().for_each(|output| self.expression(output));
    }

    fn local(&self, local: &mut LocalId) {
        *local = self.of(*local);
    }

    fn members(&self, members: &mut [Member]) {
        for member in members {
            match &mut member.kind {
                MemberKind::Call { inputs, outputs, .. }
                | MemberKind::Builtin { inputs, outputs, .. } => {
                    inputs.iter_mut().for_each(|input| self.expression(input));
                    outputs.iter_mut().for_each(|output| self.pattern(output));
                }
                MemberKind::Match { value, pattern } => {
                    self.expression(value);
                    self.pattern(pattern);
                }
                MemberKind::Update { place, value } => {
                    self.place(place);
                    self.expression(value);
                }
                MemberKind::Query { place, pattern } => {
                    self.place(place);
                    self.pattern(pattern);
                }
                MemberKind::QueryArgument { term, pattern, .. } => {
                    self.local(term);
                    self.pattern(pattern);
                }
                MemberKind::Defined(place) | MemberKind::Unset(place) => self.place(place),
                MemberKind::NewRecord { key } => self.local(key),
                MemberKind::NewLink { link, place } => {
                    self.local(link);
                    self.place(place);
                }
                MemberKind::Alternatives(alternatives) => {
                    alternatives.iter_mut().for_each(|one| self.members(&mut one.members));
                }
                MemberKind::Loop(body) => self.members(body),
                MemberKind::Each { .. } | MemberKind::Invalid => {}
            }
        }
    }

    fn place(&self, place: &mut Place) {
        if let Place::Field { key: local, .. } | Place::Target { link: local } = place {
            self.local(local);
        }
    }

    fn pattern(&self, pattern: &mut Pattern) {
        match &mut pattern.kind {
            PatternKind::Define { local, inner } => {
                self.local(local);
                inner.iter_mut().for_each(|inner| self.pattern(inner));
            }
            PatternKind::Functor { arguments, .. } => {
                arguments.iter_mut().for_each(|argument| self.pattern(argument));
            }
            PatternKind::Joker | PatternKind::Invalid => {}
        }
    }

    fn expression(&self, expression: &mut Expression) {
        match &mut expression.kind {
            ExpressionKind::Local(local) => self.local(local),
            ExpressionKind::Negate(operand) => self.expression(operand),
            ExpressionKind::Binary { left, right, .. } => {
                self.expression(left);
                self.expression(right);
            }
            ExpressionKind::Functor { arguments, .. } => {
                arguments.iter_mut().for_each(|argument| self.expression(argument));
            }
            ExpressionKind::Int(_) | ExpressionKind::String(_) | ExpressionKind::Invalid => {}
        }
    }
}
