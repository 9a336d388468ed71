//! Alternatives, options and loops: what must be able to fail, and which variables outlive them.

use super::locals::{Binding, Ending, Manner};
use super::members::Sequence;
use crate::check::checker::{Checker, agree};
use crate::check::errors::StatementError;
use crate::check::model::{Alternative, Member, MemberKind, TypeId};
use crate::source::Span;
use crate::syntax::{Word, ast};

/// Variables, sorted by word.
type Defined = Vec<(Word, Binding)>;

impl Checker<'_> {
    fn nested(&mut self, members: &[ast::Member]) -> (Sequence, Defined) {
        let mark = self.rule.mark();
        self.rule.depth += 1;
        let sequence = self.members(members);
        self.rule.depth -= 1;
        (sequence, self.rule.end_scope(mark))
    }

    fn end_all(&mut self, defined: &[(Word, Binding)], ending: Ending) {
        self.rule.ended.extend(defined.iter().map(|&(word, bound)| (word, bound.local, ending)));
    }

    /// The statement, and whether it can fail.
    pub(super) fn alternatives(
        &mut self,
        span: Span,
        syntax: &[ast::Alternative],
    ) -> (MemberKind, bool) {
        let mut alternatives: Vec<Alternative> = Vec::with_capacity(syntax.len());
        let mut definitions = Vec::with_capacity(syntax.len());
        let mut can_fail = true;
        for alternative in syntax {
            if let Some(previous) = alternatives.last().filter(|_| !can_fail) {
                self.report_statement(alternative.span, StatementError::Unreachable(previous.span));
            }
            let (sequence, defined) = self.nested(&alternative.members);
            can_fail = sequence.can_fail;
            alternatives.push(Alternative { span: alternative.span, members: sequence.members });
            definitions.push(defined);
        }
        if syntax.len() == 1 {
            self.report_statement(span, StatementError::SingleAlternative);
        }
        self.merge(&definitions);
        (MemberKind::Alternatives(alternatives), can_fail)
    }

    #[inline(never)]
    fn report_statement(&mut self, span: Span, error: StatementError) {
        self.report(error.at(span));
    }

    /// Keeps the variables that every alternative defines.
    #[inline(never)]
    fn merge(&mut self, definitions: &[Defined]) {
        let Some((first, others)) = definitions.split_first() else { return };
        for defined in definitions {
            self.end_all(defined, Ending::NotInEveryAlternative);
        }
        for &(word, Binding { local, manner }) in first {
            let find = |defined: &Defined| {
                defined.binary_search_by_key(&word, |entry| entry.0).ok().map(|at| defined[at].1)
            };
            let Some(others) = others.iter().map(find).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let in_passing = others.iter().map(|other| other.manner).fold(manner, Manner::max);
            let manner = if in_passing == Manner::Plain { in_passing } else { Manner::Renewable };
            let ty = self.local_type(local);
            match others.iter().find(|other| !agree(ty, self.local_type(other.local))) {
                Some(_) if manner == Manner::Renewable => {
                    self.rule.ended.push((word, local, Ending::TypesDiffer));
                    continue;
                }
                Some(other) => {
                    let types = self.distinct_type_names([ty, self.local_type(other.local)]);
                    let (name, first) = (self.names.text(word), self.local_span(local));
                    let error = StatementError::TypesDiffer { name, types, first };
                    self.report(error.at(self.local_span(other.local)));
                    self.rule.locals[local].ty = TypeId::INVALID;
                }
                None => {}
            }
            self.rule.merged.extend(others.iter().map(|other| (other.local, local)));
            self.rule.bind(word, Binding { local, manner });
        }
    }

    pub(super) fn option(&mut self, span: Span, body: &[ast::Member]) -> MemberKind {
        let members = self.fallible(span, body, Ending::Option, StatementError::OptionCannotFail);
        let closing = Span { start: span.end - "|]".len() as u32, ..span };
        MemberKind::Alternatives(vec![
            Alternative { span, members },
            Alternative { span: closing, members: Vec::new() },
        ])
    }

    pub(super) fn repetition(&mut self, span: Span, body: &[ast::Member]) -> MemberKind {
        MemberKind::Loop(self.fallible(span, body, Ending::Loop, StatementError::EndlessLoop))
    }

    fn fallible(
        &mut self,
        span: Span,
        body: &[ast::Member],
        ending: Ending,
        otherwise: StatementError,
    ) -> Vec<Member> {
        let (sequence, defined) = self.nested(body);
        self.end_all(&defined, ending);
        if !sequence.can_fail {
            self.report_statement(span, otherwise);
        }
        sequence.members
    }
}
