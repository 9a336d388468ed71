//! Actions, conditions and the root: trying rules in order.

use super::body::Body;
use super::decision::{self, Candidate, Node, NodeId, Path, PathId, Plan};
use super::members::can_fail;
use crate::check::model::{PredicateId, PredicateKind, Rule};
use crate::ir::{BlockId, Class, ExitKind, Operand, Operands, Operation};
use gently_runtime::abi::service::Service;
use index_vec::IndexVec;

/// Rules that have no small decision graph are cut into this many runs, tried one after another.
const PARTS: usize = 6;

impl Body<'_, '_> {
    pub fn define_predicate(&mut self, id: PredicateId) {
        let predicate = &self.model.predicates[id];
        let is_condition = matches!(predicate.kind, PredicateKind::Condition);
        let (inputs, outputs) = (self.classes(&predicate.inputs), self.classes(&predicate.outputs));
        let inputs = self.declare(predicate.name.clone(), &inputs, &outputs, is_condition);
        self.enter_predicate(id);
        self.trace_call(id, None, &inputs);
        let no_match = match predicate.kind {
            PredicateKind::Condition => self.builder.exit_block(ExitKind::Fail, &[]),
            PredicateKind::Root => {
                self.builder.exit_block(ExitKind::Stop(Service::RootFailed), &[])
            }
            _ => self.no_rule_block(id, &inputs),
        };
        self.try_rules(&predicate.rules.iter().collect::<Vec<_>>(), &inputs, no_match);
    }

    fn no_rule_block(&mut self, id: PredicateId, inputs: &[Operand]) -> BlockId {
        let predicate = &self.model.predicates[id];
        let survey = &self.lowering.survey;
        // Keeping the inputs for the message must not keep a record alive where that would show.
        let would_show = predicate.inputs.iter().any(|input| survey.holds_records[input.ty])
            && predicate
                .rules
                .iter()
                .any(|rule| survey.can_fail_after_observing(self.model, id, rule));
        let mut operands = Operands::new();
        operands.push(self.builder.value(Operation::CallerSite, &[], Class::Plain));
        if !would_show {
            operands.extend_from_slice(inputs);
        }
        self.builder.exit_block(ExitKind::Stop(Service::NoRule), &operands)
    }

    /// Ends the block with the rules; each that succeeds returns its outputs.
    pub fn try_rules(&mut self, rules: &[&Rule], inputs: &[Operand], no_match: BlockId) {
        if let [rule] = rules {
            self.enter_rule(rule);
            self.match_all(&rule.inputs, inputs, Some(no_match));
            self.trace_rule(rule, no_match);
            return self.members_then_return(&rule.members, &rule.outputs, no_match);
        }
        let candidates: Vec<Candidate<'_>> = rules
            .iter()
            .map(|rule| Candidate {
                patterns: &rule.inputs,
                can_fail: can_fail(self.model, &rule.members),
            })
            .collect();
        if let Some(plan) = decision::plan(self.model, &candidates) {
            return self.follow_plan(&plan, rules, inputs, no_match);
        }
        let mut parts = rules.chunks(rules.len().div_ceil(PARTS)).peekable();
        while let Some(part) = parts.next() {
            let next = if parts.peek().is_some() { self.builder.block() } else { no_match };
            self.try_rules(part, inputs, next);
            self.builder.current = next;
        }
    }

    fn follow_plan(&mut self, plan: &Plan, rules: &[&Rule], inputs: &[Operand], no_match: BlockId) {
        let bodies: Vec<BlockId> = rules.iter().map(|_| self.builder.block()).collect();
        let blocks: IndexVec<NodeId, BlockId> = (plan.nodes.iter())
            .map(|node| match node {
                Node::Switch { .. } => self.builder.block(),
                Node::Rule(rule) => bodies[*rule],
                Node::NoMatch => no_match,
            })
            .collect();
        self.builder.jump(blocks[plan.start], &[]);
        for (id, node) in plan.nodes.iter_enumerated() {
            if let Node::Switch { path, ty, cases, otherwise } = node {
                self.builder.current = blocks[id];
                let term = self.load_path(plan, *path, inputs);
                let cases = cases.iter().map(|&(functor, node)| (functor, blocks[node])).collect();
                self.switch(term, *ty, cases, blocks[*otherwise]);
            }
        }
        for ((rule, body), after_failure) in rules.iter().zip(bodies).zip(&plan.after_failure) {
            let Some(after_failure) = after_failure else { continue };
            self.builder.current = body;
            self.enter_rule(rule);
            self.match_all(&rule.inputs, inputs, None);
            self.trace_rule(rule, blocks[*after_failure]);
            self.members_then_return(&rule.members, &rule.outputs, blocks[*after_failure]);
        }
    }

    fn load_path(&mut self, plan: &Plan, path: PathId, inputs: &[Operand]) -> Operand {
        match plan.paths[path] {
            Path::Input(input) => inputs[input],
            Path::Argument { of, functor, position } => {
                let term = self.load_path(plan, of, inputs);
                self.argument(term, functor, position)
            }
        }
    }
}
