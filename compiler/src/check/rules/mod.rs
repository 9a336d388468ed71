//! The last pass: rules, each from left to right, as its variables come to be defined.

mod ahead;
mod builtins;
mod calls;
mod choice;
mod expressions;
mod functors;
mod locals;
mod members;
mod patterns;
mod places;
mod renumber;
mod statements;
mod symbols;

pub use locals::{Ending, RuleState};

use super::checker::{Checker, Declared, Item, agree};
use super::errors::{CallError, Demand};
use super::model::{
    Expression, FunctorId, Pattern, PredicateId, PredicateKind, Rule, TypeId, TypeKind,
};
use super::{Role, Target};
use crate::source::Span;
use crate::syntax::ast::{self, Category, DeclarationKind};

/// The type that a position has, and what gave it that type.
#[derive(Clone, Copy)]
struct Expected {
    ty: TypeId,
    reason: Reason,
}

#[derive(Clone, Copy)]
enum Reason {
    Plain,
    Parameter(PredicateId),
    Argument(FunctorId),
    /// The name of a var, field or link type in its declaration.
    Declaration(Span),
    /// Another expression.
    Value(Span),
    Operator,
}

impl Expected {
    /// For a position about which an error has left nothing known.
    const ANYTHING: Self = Self::plain(TypeId::INVALID);

    const fn plain(ty: TypeId) -> Self {
        Self { ty, reason: Reason::Plain }
    }

    fn like(value: &Expression) -> Self {
        Self { ty: value.ty, reason: Reason::Value(value.span) }
    }
}

impl Checker<'_> {
    fn check_rules_of(&mut self, declared: &Declared) {
        let _task = self.turn_to(declared);
        match (declared.syntax, declared.item) {
            (DeclarationKind::Predicate(syntax), Item::Predicate(id))
                if syntax.category != Category::Token =>
            {
                let rules = syntax.rules.iter().map(|rule| self.rule(id, syntax.name, rule));
                self.program.predicates[id].rules = rules.collect();
            }
            (DeclarationKind::Root { keyword, members }, Item::Predicate(id)) => {
                self.rule.start(self.references.len());
                let is_grammar_rule = self.program.has_grammar;
                let rule = self.body(*keyword, Vec::new(), members, is_grammar_rule);
                let rule = self.finish_rule(rule);
                self.program.predicates[id].rules = vec![rule];
            }
            (DeclarationKind::Table { finalizer: Some(path), .. }, Item::Type(table)) => {
                let action = self.record_action(table, path, "a finalizer");
                if let TypeKind::Table { finalizer, .. } = &mut self.program.types[table].kind {
                    *finalizer = action;
                }
            }
            _ => {}
        }
    }

    fn rule(&mut self, id: PredicateId, name: ast::Name, syntax: &ast::Rule) -> Rule {
        self.rule.start(self.references.len());
        let Some(head) = &syntax.head else {
            self.rule.has_gap = true;
            let is_grammar_rule = self.program.predicates[id].kind.is_symbol();
            let rule = self.body(syntax.span, Vec::new(), &syntax.members, is_grammar_rule);
            return self.finish_rule(rule);
        };
        let known = if head.name.word == name.word {
            self.refer(head.name, Target::Predicate(id), Role::Mention);
            self.takes_arguments(id, &head.arguments, head.span).then_some(id)
        } else {
            let is_declared = self.lookup(head.name.word).is_some();
            let (written, predicate) = (self.text(head.name), self.text(name));
            let is_near = !is_declared && self.speller.nearest(written, [predicate]).is_some();
            let error =
                CallError::ForeignHead { written, predicate, declaration: name.span, is_near };
            self.doubtful.insert(head.name.word);
            self.report(error.at(head.name.span));
            None
        };
        let inputs = self.head_inputs(known, &head.arguments.inputs);
        let kind = &self.program.predicates[id].kind;
        let (is_grammar_rule, is_choice) =
            (kind.is_symbol(), matches!(kind, PredicateKind::Choice));
        let mut rule = self.body(head.span, inputs, &syntax.members, is_grammar_rule);
        if is_choice && known.is_some() {
            self.check_choice_rule(&rule);
        }
        let outputs = head.arguments.outputs.iter().enumerate();
        let output = |(index, term)| self.expression(term, self.output_of(known, index));
        rule.outputs = outputs.map(output).collect();
        rule.cost = syntax.cost.unwrap_or(0);
        self.finish_rule(rule)
    }

    fn head_inputs(&mut self, known: Option<PredicateId>, terms: &[ast::Term]) -> Vec<Pattern> {
        let visitor = known.filter(|&id| self.program.predicates[id].kind.visits());
        let input = |(index, term)| match (visitor, index) {
            (Some(visitor), 0) => self.primary_pattern(visitor, term),
            _ => self.pattern(term, self.input_of(known, index)),
        };
        terms.iter().enumerate().map(input).collect()
    }

    fn body(
        &mut self,
        span: Span,
        inputs: Vec<Pattern>,
        members: &[ast::Member],
        is_grammar_rule: bool,
    ) -> Rule {
        self.rule.is_grammar_rule = is_grammar_rule;
        let (symbols, rest) = self.symbols(members);
        let members = self.members(rest).members;
        let locals = Default::default();
        Rule { span, locals, inputs, symbols, members, outputs: Vec::new(), cost: 0 }
    }

    /// The type of an input, counted as in a call.
    fn input_of(&self, predicate: Option<PredicateId>, index: usize) -> Expected {
        predicate.map_or(Expected::ANYTHING, |id| {
            let predicate = &self.program.predicates[id];
            let ty = predicate.inputs[index - usize::from(predicate.kind.visits())].ty;
            Expected { ty, reason: Reason::Parameter(id) }
        })
    }

    fn output_of(&self, predicate: Option<PredicateId>, index: usize) -> Expected {
        predicate.map_or(Expected::ANYTHING, |id| Expected {
            ty: self.program.predicates[id].outputs[index].ty,
            reason: Reason::Parameter(id),
        })
    }

    /// Reports a value of the type `found` in a position that has another.
    fn demand_type(&mut self, span: Span, found: TypeId, expected: Expected) {
        if !agree(found, expected.ty) {
            let [expected_name, found] = self.distinct_type_names([expected.ty, found]);
            let demand = self.demand(expected);
            self.report(CallError::Mismatch { expected: expected_name, found, demand }.at(span));
        }
    }

    fn demand(&self, expected: Expected) -> Demand {
        let ty = self.type_name(expected.ty);
        let (span, text) = match expected.reason {
            Reason::Plain => return Demand::Plain,
            Reason::Operator => return Demand::Operator,
            Reason::Parameter(id) => {
                let text = format!("declared as `{}`", self.program.signature_text(id));
                (self.declaration_of(Item::Predicate(id)), text)
            }
            Reason::Argument(id) => {
                let text = format!("declared as `{}`", self.functor_text(id));
                (Some(self.program.functors[id].span), text)
            }
            Reason::Declaration(span) => (Some(span), format!("declared for the type `{ty}`")),
            Reason::Value(span) => (Some(span), format!("this has the type `{ty}`")),
        };
        span.map_or(Demand::Plain, |span| Demand::At(span, text))
    }
}
