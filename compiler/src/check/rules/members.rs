//! Sequences of members, and whether they can fail.

use super::locals::Manner;
use super::{Expected, Reason};
use crate::check::checker::Checker;
use crate::check::model::{
    Expression, ExpressionKind, Member, MemberKind, Pattern, PatternKind, TypeId,
};
use crate::source::Span;
use crate::syntax::ast;

pub(super) struct Sequence {
    pub members: Vec<Member>,
    /// As the language defines it, by the form of the members alone.
    pub can_fail: bool,
}

impl Checker<'_> {
    pub(super) fn members(&mut self, syntax: &[ast::Member]) -> Sequence {
        let mut sequence = Sequence { members: Vec::with_capacity(syntax.len()), can_fail: false };
        for ast::Member { span, kind } in syntax {
            let (kind, last_alternative_can_fail) = match kind {
                ast::MemberKind::Alternatives(alternatives) => {
                    self.alternatives(*span, alternatives)
                }
                ast::MemberKind::Option(body) => (self.option(*span, body), false),
                ast::MemberKind::Loop(body) => (self.repetition(*span, body), false),
                _ => (self.simple_member(*span, kind).unwrap_or(MemberKind::Invalid), false),
            };
            let member = Member { span: *span, kind };
            sequence.can_fail |= last_alternative_can_fail || self.can_fail(&member);
            sequence.members.push(member);
        }
        sequence
    }

    fn can_fail(&self, member: &Member) -> bool {
        let has_functor = |pattern: &Pattern| {
            matches!(pattern.unnamed().kind, PatternKind::Functor { .. } | PatternKind::Invalid)
        };
        member.patterns().iter().any(has_functor) || self.program.fails_by_itself(member)
    }

    // Kept apart from `members`, whose frames pile up in nested statements.
    #[inline(never)]
    fn simple_member(&mut self, span: Span, kind: &ast::MemberKind) -> Option<MemberKind> {
        match kind {
            ast::MemberKind::Call { path, arguments } => self.call(span, path, arguments),
            ast::MemberKind::Literal { .. } => self.misplaced_symbol(span, "a literal", &[]),
            ast::MemberKind::Position(arguments) => {
                self.misplaced_symbol(span, "`@`", &arguments.outputs)
            }
            ast::MemberKind::Update { place, value } => self.update(place, value),
            ast::MemberKind::Query { place, pattern } => self.query(place, pattern),
            ast::MemberKind::New { name, ty, place } => {
                self.allocation(*name, ty, place.as_deref())
            }
            ast::MemberKind::Define { name, value } => {
                self.demand_capital(*name);
                let value = self.infer(value);
                let local = self.define(*name, value.ty, Manner::Plain);
                let kind = PatternKind::Define { local, inner: None };
                let pattern = Pattern { span: name.span, ty: value.ty, kind };
                Some(MemberKind::Match { value, pattern })
            }
            ast::MemberKind::Match { name, pattern } => {
                let local = self.use_local(*name);
                let ty = local.map_or(TypeId::INVALID, |local| self.local_type(local));
                let pattern =
                    self.pattern(pattern, Expected { ty, reason: Reason::Value(name.span) });
                let value = Expression { span: name.span, ty, kind: ExpressionKind::Local(local?) };
                Some(MemberKind::Match { value, pattern })
            }
            ast::MemberKind::Defined(place) => {
                Some(MemberKind::Defined(self.mutable_place(place)?.0))
            }
            ast::MemberKind::Unset(place) => Some(MemberKind::Unset(self.mutable_place(place)?.0)),
            ast::MemberKind::Each { table, action } => {
                let table = self.table(table);
                let action = self.record_action(table, action, "the action of `'each'`")?;
                Some(MemberKind::Each { table, action })
            }
            _ => {
                self.rule.has_gap = true;
                None
            }
        }
    }
}
