//! Patterns.

use super::Expected;
use super::locals::Manner;
use crate::check::checker::Checker;
use crate::check::errors::TermError;
use crate::check::model::{Pattern, PatternKind, PredicateId, PredicateKind, TypeId};
use crate::diagnostics::shorten;
use crate::syntax::ast::{Name, Path, Term, TermKind};

impl Checker<'_> {
    pub(super) fn pattern(&mut self, term: &Term, expected: Expected) -> Pattern {
        let kind = match &term.kind {
            TermKind::Joker => PatternKind::Joker,
            TermKind::Path(path) if self.is_variable(path) => {
                let local = self.define(path.name, expected.ty, Manner::Plain);
                PatternKind::Define { local, inner: None }
            }
            TermKind::Path(path) => return self.functor_pattern(term, path, &[], Some(expected)),
            TermKind::Apply { path, arguments } => {
                return self.functor_pattern(term, path, arguments, Some(expected));
            }
            TermKind::Named { name, inner } => {
                self.demand_capital(*name);
                let local = self.define(*name, expected.ty, Manner::Passing);
                PatternKind::Define { local, inner: Some(Box::new(self.pattern(inner, expected))) }
            }
            _ => {
                self.report_no_pattern(term);
                PatternKind::Invalid
            }
        };
        Pattern { span: term.span, ty: expected.ty, kind }
    }

    fn is_variable(&self, path: &Path) -> bool {
        path.prefixes.is_empty() && self.names.is_upper(path.name.word)
    }

    pub(super) fn demand_capital(&mut self, name: Name) {
        if !self.names.is_upper(name.word) {
            self.rule.faulty.insert(name.word);
            self.report(TermError::LowerVariable { name: self.text(name) }.at(name.span));
        }
    }

    fn functor_pattern(
        &mut self,
        term: &Term,
        path: &Path,
        arguments: &[Term],
        expected: Option<Expected>,
    ) -> Pattern {
        let span = term.span;
        let functor = self.functor(path, expected);
        let fits =
            |&id: &_| arguments.is_empty() || self.has_arity(id, arguments.len(), span, true);
        let Some(functor) = functor.filter(fits) else {
            self.rule.faulty.extend(self.names.is_upper(path.name.word).then_some(path.name.word));
            self.pass_over_patterns(arguments);
            return Pattern { span, ty: TypeId::INVALID, kind: PatternKind::Invalid };
        };
        let mut patterns = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter().enumerate() {
            patterns.push(self.pattern(argument, self.argument_of(Some(functor), index)));
        }
        let kind = PatternKind::Functor { functor, arguments: patterns };
        Pattern { span, ty: self.program.functors[functor].owner, kind }
    }

    /// Defines the variables of patterns whose types are unknown.
    pub(super) fn pass_over_patterns(&mut self, terms: &[Term]) {
        for term in terms {
            match &term.kind {
                // It may have been meant as an input.
                TermKind::Path(path) if self.rule.visible(path.name.word).is_some() => {}
                _ => drop(self.pattern(term, Expected::ANYTHING)),
            }
        }
    }

    /// The first pattern of a rule of a sweep or walk, which gives the rule its type.
    pub(super) fn primary_pattern(&mut self, visitor: PredicateId, term: &Term) -> Pattern {
        let is_walk = matches!(self.program.predicates[visitor].kind, PredicateKind::Walk);
        match &term.kind {
            TermKind::Named { name, inner } => {
                self.demand_capital(*name);
                let inner = self.primary_pattern(visitor, inner);
                let (ty, local) = (inner.ty, self.define(*name, inner.ty, Manner::Passing));
                let kind = PatternKind::Define { local, inner: Some(Box::new(inner)) };
                Pattern { span: term.span, ty, kind }
            }
            TermKind::Apply { path, arguments } => {
                self.functor_pattern(term, path, arguments, None)
            }
            TermKind::Path(path) if !self.names.is_upper(path.name.word) => {
                self.functor_pattern(term, path, &[], None)
            }
            TermKind::Path(Path { prefixes, name }) if !prefixes.is_empty() => {
                let (modules, table) = prefixes.split_at(prefixes.len() - 1);
                let ty = if is_walk {
                    self.table(&Path { prefixes: modules.into(), name: table[0] })
                } else {
                    self.report(TermError::PrimaryWithoutFunctor { is_walk }.at(term.span));
                    TypeId::INVALID
                };
                let kind = PatternKind::Define {
                    local: self.define(*name, ty, Manner::Plain),
                    inner: None,
                };
                Pattern { span: term.span, ty, kind }
            }
            TermKind::Path(_) | TermKind::Joker => {
                self.report(TermError::PrimaryWithoutFunctor { is_walk }.at(term.span));
                self.pattern(term, Expected::ANYTHING)
            }
            _ => self.pattern(term, Expected::ANYTHING),
        }
    }

    #[cold]
    fn report_no_pattern(&mut self, term: &Term) {
        let is_literal =
            |term: &Term| matches!(term.kind, TermKind::Number(_) | TermKind::String(_));
        let text = shorten(self.sources.text(term.span));
        let error = match &term.kind {
            TermKind::Index { .. } => return self.report_no_expression(term),
            TermKind::Parenthesised(_) => TermError::ParenthesisedPattern,
            TermKind::Signed { operand, .. } if is_literal(operand) => {
                TermError::LiteralPattern { text }
            }
            _ if is_literal(term) => TermError::LiteralPattern { text },
            _ => TermError::ComputedPattern,
        };
        // It may have been meant to define variables.
        self.rule.has_gap |= !matches!(error, TermError::LiteralPattern { .. });
        self.report(error.at(term.span));
    }
}
