//! Expressions.

use super::{Expected, Reason};
use crate::check::checker::Checker;
use crate::check::errors::TermError;
use crate::check::model::{Expression, ExpressionKind, Operator, TypeId};
use crate::syntax::ast::{self, Path, Term, TermKind};

const OPERAND: Expected = Expected { ty: TypeId::INT, reason: Reason::Operator };
const INVALID: (TypeId, ExpressionKind) = (TypeId::INVALID, ExpressionKind::Invalid);

impl Checker<'_> {
    pub(super) fn expression(&mut self, term: &Term, expected: Expected) -> Expression {
        self.value(term, Some(expected))
    }

    /// An expression that must show its type by itself.
    pub(super) fn infer(&mut self, term: &Term) -> Expression {
        self.value(term, None)
    }

    fn value(&mut self, term: &Term, expected: Option<Expected>) -> Expression {
        let span = term.span;
        let (ty, kind) = match &term.kind {
            TermKind::Parenthesised(inner) => return self.value(inner, expected),
            TermKind::Path(path)
                if path.prefixes.is_empty() && self.names.is_upper(path.name.word) =>
            {
                let local = self.use_local(path.name);
                local
                    .map_or(INVALID, |local| (self.local_type(local), ExpressionKind::Local(local)))
            }
            TermKind::Path(path) => return self.construction(term, path, &[], expected),
            TermKind::Apply { path, arguments } => {
                return self.construction(term, path, arguments, expected);
            }
            TermKind::Number(value) => (TypeId::INT, ExpressionKind::Int(*value)),
            TermKind::String(bytes) => (TypeId::STRING, ExpressionKind::String(bytes.clone())),
            TermKind::Signed { negative, operand } => {
                let operand = self.expression(operand, OPERAND);
                let kind = match operand.kind {
                    kind if !negative => kind,
                    ExpressionKind::Int(value) => ExpressionKind::Int(value.wrapping_neg()),
                    _ => ExpressionKind::Negate(Box::new(operand)),
                };
                (TypeId::INT, kind)
            }
            TermKind::Binary { operator, at, left, right } => {
                let left = Box::new(self.expression(left, OPERAND));
                // One message is enough for `"a" + "b"`.
                let is_sound = left.ty == TypeId::INT || left.ty == TypeId::INVALID;
                let operand = if is_sound { OPERAND } else { Expected::ANYTHING };
                let right = Box::new(self.expression(right, operand));
                let ty =
                    if is_sound && right.ty == TypeId::INT { right.ty } else { TypeId::INVALID };
                (ty, ExpressionKind::Binary { operator: meaning(*operator), at: *at, left, right })
            }
            TermKind::Joker | TermKind::Named { .. } | TermKind::Index { .. } => {
                self.report_no_expression(term);
                INVALID
            }
        };
        self.demand_type(span, ty, expected.unwrap_or(Expected::ANYTHING));
        Expression { span, ty, kind }
    }

    fn construction(
        &mut self,
        term: &Term,
        path: &Path,
        arguments: &[Term],
        expected: Option<Expected>,
    ) -> Expression {
        let functor = self.functor(path, expected);
        let functor = functor.filter(|&id| self.has_arity(id, arguments.len(), term.span, false));
        let mut values = Vec::with_capacity(arguments.len());
        for (index, argument) in arguments.iter().enumerate() {
            values.push(self.expression(argument, self.argument_of(functor, index)));
        }
        let (ty, kind) = functor.map_or(INVALID, |functor| {
            let kind = ExpressionKind::Functor { functor, arguments: values };
            (self.program.functors[functor].owner, kind)
        });
        Expression { span: term.span, ty, kind }
    }

    #[cold]
    pub(super) fn report_no_expression(&mut self, term: &Term) {
        let error = match term.kind {
            TermKind::Index { field, key } => {
                let place = format!("{}[{}]", self.text(field), self.text(key));
                TermError::PlaceAsValue { what: "a field", place }
            }
            TermKind::Named { name, .. } => {
                self.rule.faulty.insert(name.word);
                TermError::PatternAsValue
            }
            _ => TermError::PatternAsValue,
        };
        self.report(error.at(term.span));
    }
}

fn meaning(operator: ast::Operator) -> Operator {
    match operator {
        ast::Operator::Add => Operator::Add,
        ast::Operator::Subtract => Operator::Subtract,
        ast::Operator::Multiply => Operator::Multiply,
        ast::Operator::Divide => Operator::Divide,
        ast::Operator::Remainder => Operator::Remainder,
    }
}
