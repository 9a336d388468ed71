//! The first half of a `'choice'`: finding the cheapest rule at each node, bottom up.

use super::Purpose;
use super::body::Body;
use super::layout::functors_of;
use super::patterns::top_functor;
use super::selector::{Path, Selector, choice_calls};
use crate::check::model::{
    FunctorId, Member, MemberKind, ModuleId, PredicateId, PredicateKind, Program, Rule, TypeId,
};
use crate::ir::{Arithmetic, BlockId, Class, Comparison, ExitKind, Operand, Operation};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The total of a predicate that has no rule at a node. The sum of two totals cannot wrap.
pub const NO_COVER: Operand = Operand::Int(i64::MAX / 2);

/// Where costs are large, totals stop here.
const HIGHEST_TOTAL: i64 = i64::MAX / 2 - 1;

fn is_condition(model: &Program, member: &Member) -> bool {
    match &member.kind {
        MemberKind::Call { predicate, .. } => {
            matches!(model.predicates[*predicate].kind, PredicateKind::Condition)
        }
        MemberKind::Builtin { builtin, .. } => builtin.is_condition(),
        _ => false,
    }
}

/// A rule to try at a node.
#[derive(Clone, Copy)]
struct Trial<'a> {
    predicate: PredicateId,
    index: usize,
    rule: &'a Rule,
}

/// The node being labelled.
#[derive(Clone, Copy)]
struct Node<'a> {
    selector: &'a Selector,
    term: Operand,
    label: Operand,
}

impl<'a> Body<'a, '_> {
    pub fn selector(&mut self, module: ModuleId) -> Rc<Selector> {
        let model = self.model;
        Rc::clone(
            self.lowering
                .selectors
                .entry(module)
                .or_insert_with(|| Rc::new(Selector::of(model, module))),
        )
    }

    pub fn label_at(&mut self, selector: &Selector, top: Operand, path: &Path) -> Operand {
        path.iter().fold(top, |label, &(functor, position)| {
            self.load_label(label, selector.argument_offset(self.model, functor, position))
        })
    }

    pub fn load_label(&mut self, label: Operand, offset: u32) -> Operand {
        self.builder.value(Operation::Load { offset }, &[label], Class::Plain)
    }

    pub fn define_labelling(&mut self, module: ModuleId, ty: TypeId) {
        let (model, selector) = (self.model, self.selector(module));
        let name = format!("label.{}", model.types[ty].name);
        let term = self.declare(name, &[self.class(ty)], &[Class::Plain], false)[0];
        self.builder.function.visits_whole_terms = true;
        let mut by_functor: FxHashMap<FunctorId, Vec<Trial<'a>>> = FxHashMap::default();
        let mut chains = Vec::new();
        for &predicate in selector.predicates_of(ty).iter().rev() {
            for (index, rule) in model.predicates[predicate].rules.iter().enumerate() {
                let trial = Trial { predicate, index, rule };
                match top_functor(&rule.inputs[0]) {
                    Some((functor, _))
                        if choice_calls(model, rule).all(|call| !call.path.is_empty()) =>
                    {
                        by_functor.entry(functor).or_default().push(trial);
                    }
                    _ => chains.push(trial),
                }
            }
        }
        if let Some(&first) = selector.predicates_of(ty).first() {
            self.enter_predicate(first);
        }
        let (declaration, join) = (self.builder.site, self.builder.block());
        for (functor, block) in self.split(term, ty, functors_of(model, ty).iter().copied(), join) {
            self.builder.current = block;
            self.builder.site = declaration;
            let label = self.start_label(module, &selector, functor, term);
            for &trial in by_functor.get(&functor).into_iter().flatten() {
                let next = self.builder.block();
                self.try_choice_rule(
                    trial,
                    Node { selector: &selector, term, label },
                    Operand::Int(0),
                    next,
                );
                self.builder.jump(next, &[]);
                self.builder.current = next;
            }
            self.builder.jump(join, &[label]);
        }
        self.builder.current = join;
        let label = self.builder.parameter(join, Class::Plain);
        self.try_chain_rules(&chains, Node { selector: &selector, term, label });
        self.builder.exit(ExitKind::Return, &[label], &[]);
    }

    /// Labels the arguments, and makes a label without any cover.
    fn start_label(
        &mut self,
        module: ModuleId,
        selector: &Selector,
        functor: FunctorId,
        term: Operand,
    ) -> Operand {
        let model = self.model;
        let arguments = &model.functors[functor].arguments;
        let mut words: Vec<(u32, Operand)> = (selector.labelled(model, functor))
            .map(|position| {
                let argument = self.argument(term, functor, position);
                let callee = Purpose::Label(module, arguments[position].ty);
                let label = self.call(callee, &[argument], &[Class::Plain])[0];
                (selector.argument_offset(model, functor, position), label)
            })
            .collect();
        let predicates = selector.predicates_of(model.functors[functor].owner);
        words.extend(predicates.iter().map(|&each| (selector.total_offset(model, each), NO_COVER)));
        let bytes = selector.argument_offset(model, functor, arguments.len());
        let label = self.builder.value(Operation::NewLabel { bytes }, &[], Class::Plain);
        for (offset, word) in words {
            self.builder.effect(Operation::Store { offset }, &[label, word]);
        }
        label
    }

    /// Goes on where the rule applies. Yields 1 if it has been recorded, else `changed`.
    fn try_choice_rule(
        &mut self,
        trial: Trial<'_>,
        node: Node<'_>,
        changed: Operand,
        rejected: BlockId,
    ) -> Operand {
        let (model, Trial { predicate, index, rule }) = (self.model, trial);
        self.predicate = Some(predicate);
        self.enter_rule(rule);
        self.match_pattern(&rule.inputs[0], node.term, Some(rejected));
        for member in rule.members.iter().filter(|member| is_condition(model, member)) {
            self.move_to(member.span);
            match &member.kind {
                MemberKind::Call { predicate, inputs, .. } => {
                    _ = self.call_predicate(*predicate, inputs, rejected)
                }
                MemberKind::Builtin { builtin, inputs, outputs } => {
                    _ = self.builtin(*builtin, inputs, outputs, rejected)
                }
                _ => unreachable!("a condition is a call"),
            }
        }
        let total = self.total(rule, node, rejected);
        let offsets = [
            node.selector.total_offset(model, predicate),
            node.selector.rule_offset(model, predicate),
        ];
        let old = offsets.map(|offset| self.load_label(node.label, offset));
        for ((offset, new), kept) in
            offsets.into_iter().zip([total, Operand::Int(index as i64)]).zip(old)
        {
            let word = self.if_less(total, old[0], new, kept);
            self.builder.effect(Operation::Store { offset }, &[node.label, word]);
        }
        self.if_less(total, old[0], Operand::Int(1), changed)
    }

    /// At least [`NO_COVER`] if a constituent has none.
    fn total(&mut self, rule: &Rule, node: Node<'_>, rejected: BlockId) -> Operand {
        let (model, is_exact) = (self.model, node.selector.has_large_costs);
        let mut total = Operand::Int(rule.cost.min(HIGHEST_TOTAL as u64) as i64);
        for (earlier, call) in choice_calls(model, rule).enumerate() {
            let label = self.label_at(node.selector, node.label, &call.path);
            let part = self.load_label(label, node.selector.total_offset(model, call.predicate));
            if is_exact {
                self.builder.guard(Comparison::NotEqual, part, NO_COVER, rejected);
            } else if earlier > 0 {
                total = self.if_less(total, NO_COVER, total, NO_COVER);
            }
            total = self.builder.arithmetic(Arithmetic::Add, total, part);
            if is_exact {
                total = self.if_less(
                    total,
                    Operand::Int(HIGHEST_TOTAL),
                    total,
                    Operand::Int(HIGHEST_TOTAL),
                );
            }
        }
        total
    }

    fn if_less(
        &mut self,
        left: Operand,
        right: Operand,
        then: Operand,
        otherwise: Operand,
    ) -> Operand {
        self.builder.value(
            Operation::Select(Comparison::Less),
            &[left, right, then, otherwise],
            Class::Plain,
        )
    }

    fn try_chain_rules(&mut self, chains: &[Trial<'_>], node: Node<'_>) {
        let round = self.builder.block();
        self.builder.jump(round, &[]);
        self.builder.current = round;
        let mut changed = Operand::Int(0);
        for &trial in chains {
            let (rejected, next) = (self.builder.block(), self.builder.block());
            let recorded = self.try_choice_rule(trial, node, changed, rejected);
            self.builder.jump(next, &[recorded]);
            self.builder.current = rejected;
            self.builder.jump(next, &[changed]);
            self.builder.current = next;
            changed = self.builder.parameter(next, Class::Plain);
        }
        if needs_rounds(self.model, chains) {
            self.builder.guard(Comparison::Equal, changed, Operand::Int(0), round);
        }
    }
}

/// A second round shows only if it runs a condition, or if a rule reads a total that it or a
/// later rule may lower.
fn needs_rounds(model: &Program, chains: &[Trial<'_>]) -> bool {
    let mut read = FxHashSet::default();
    chains.iter().any(|trial| {
        let whole = choice_calls(model, trial.rule).filter(|call| call.path.is_empty());
        read.extend(whole.map(|call| call.predicate));
        read.contains(&trial.predicate)
            || trial.rule.members.iter().any(|each| is_condition(model, each))
    })
}
