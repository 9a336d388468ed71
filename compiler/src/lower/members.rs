//! The members of a rule. Each goes on in the current block, or jumps to its `failure`.

use super::Purpose;
use super::body::{Binding, Body, type_operand};
use super::layout::functors_of;
use super::patterns::is_refutable;
use crate::check::model::{
    Alternative, Expression, ExpressionKind, LocalId, Member, MemberKind, Pattern, PredicateId,
    PredicateKind, Program,
};
use crate::ir::{BlockId, ExitKind, Operand, Operands};
use gently_runtime::abi::service::Service;
use rustc_hash::FxHashMap;

/// The outputs are copied into each final alternative only if they have no more nodes than this.
const LARGEST_COPIED_OUTPUTS: usize = 24;

impl Body<'_, '_> {
    /// Ends the block. Final alternatives each return by themselves, so that the calls that end
    /// them are in tail position.
    pub fn members_then_return(
        &mut self,
        members: &[Member],
        outputs: &[Expression],
        failure: BlockId,
    ) {
        if let [first @ .., Member { kind: MemberKind::Alternatives(alternatives), .. }] = members
            && are_cheap_to_copy(outputs)
        {
            self.members(first, failure);
            return self.each_alternative(alternatives, failure, |body, members, failure| {
                body.members_then_return(members, outputs, failure);
            });
        }
        self.members(members, failure);
        let outputs = self.expressions(outputs);
        self.builder.exit(ExitKind::Return, &outputs, &[]);
    }

    pub fn members(&mut self, members: &[Member], failure: BlockId) {
        for member in members {
            self.start_statement(member.span);
            let failure = match member.kind {
                // They may assign before they fail, so each member within finds its own passage.
                MemberKind::Alternatives(_) if self.carriers.contains_key(&failure) => failure,
                _ => {
                    let passage = self.passage_to(failure);
                    self.trace_failure(member.span, passage)
                }
            };
            self.member(member, failure);
        }
    }

    fn member(&mut self, member: &Member, failure: BlockId) {
        match &member.kind {
            MemberKind::Call { predicate, inputs, outputs } => {
                let values = self.call_predicate(*predicate, inputs, failure);
                self.note_observation(member);
                self.match_all(outputs, &values, Some(failure));
            }
            MemberKind::Builtin { builtin, inputs, outputs } => {
                let value = self.builtin(*builtin, inputs, outputs, failure);
                self.note_observation(member);
                self.match_all(outputs, value.as_slice(), Some(failure));
            }
            MemberKind::Match { value, pattern } => {
                let value = self.expression(value);
                self.match_pattern(pattern, value, Some(failure));
            }
            MemberKind::Update { place, value } => {
                self.update(*place, value);
                self.trace_update(*place, member.span);
            }
            MemberKind::Query { place, pattern } => {
                let value = self.query(*place, pattern.ty);
                self.match_pattern(pattern, value, Some(failure));
            }
            MemberKind::QueryArgument { term, position, pattern } => {
                let value = self.common_argument(*term, *position);
                self.match_pattern(pattern, value, Some(failure));
            }
            MemberKind::Defined(place) => {
                let flag = self.is_defined(*place);
                self.builder.guard_flag(flag, failure);
            }
            MemberKind::Unset(place) => {
                self.unset(*place);
                self.trace_update(*place, member.span);
            }
            MemberKind::NewRecord { key } => self.new_record(*key, member.span),
            MemberKind::NewLink { link, place } => self.new_link(*link, *place),
            MemberKind::Each { table, action } => {
                let entry = self.lowering.entry(Purpose::Enter(*action));
                self.service(Service::Each, &[type_operand(*table), Operand::Int(entry.0.into())]);
                self.note_observation(member);
            }
            MemberKind::Alternatives(alternatives) => self.alternatives(alternatives, failure),
            MemberKind::Loop(members) => {
                // A later round's observation lies before this round's uses.
                self.note_observation(member);
                let (head, after) = (self.carrier(), self.carrier());
                self.jump_to_carrier(head);
                self.enter_carrier(head);
                let outer = self.defined.len();
                self.members(members, after);
                self.defined.truncate(outer);
                self.jump_to_carrier(head);
                self.enter_carrier(after);
            }
            MemberKind::Invalid => unreachable!("a program with errors is not lowered"),
        }
    }

    fn note_observation(&mut self, member: &Member) {
        self.observations += u32::from(self.lowering.survey.observes(member));
    }

    /// Yields the outputs.
    pub fn call_predicate(
        &mut self,
        id: PredicateId,
        arguments: &[Expression],
        failure: BlockId,
    ) -> Operands {
        let inputs = self.expressions(arguments);
        match self.model.predicates[id].kind {
            PredicateKind::Sweep | PredicateKind::Walk => {
                self.call_sweep(id, arguments[0].ty, &inputs)
            }
            PredicateKind::Choice => self.call_choice(id, &arguments[0], &inputs, failure),
            _ => self.call_plain(id, &inputs, failure),
        }
    }

    /// Calls an action, a condition or the root.
    pub fn call_plain(
        &mut self,
        id: PredicateId,
        inputs: &[Operand],
        failure: BlockId,
    ) -> Operands {
        let predicate = &self.model.predicates[id];
        let results = self.classes(&predicate.outputs);
        if predicate.is_external() {
            self.trace_external(id, inputs, failure, |body, failure| {
                body.call_external(predicate, inputs, failure)
            })
        } else if matches!(predicate.kind, PredicateKind::Condition) {
            self.invoke(Purpose::Predicate(id), inputs, &results, failure)
        } else {
            self.call(Purpose::Predicate(id), inputs, &results)
        }
    }

    /// An argument that all functors have at one position, though perhaps not in one slot.
    fn common_argument(&mut self, local: LocalId, position: usize) -> Operand {
        let (term, ty) = (self.local(local), self.local_types[local]);
        let functors = functors_of(self.model, ty);
        let slot = |functor| {
            self.lowering.layout.functors[functor as crate::check::model::FunctorId].slots[position]
        };
        if functors.iter().all(|&functor| slot(functor) == slot(functors[0])) {
            return self.argument(term, functors[0], position);
        }
        let join = self.builder.block();
        for (functor, block) in self.split(term, ty, functors.iter().copied(), join) {
            self.builder.current = block;
            let argument = self.argument(term, functor, position);
            self.builder.jump(join, &[argument]);
        }
        self.builder.current = join;
        let class = self.class(self.model.functors[functors[0]].arguments[position].ty);
        self.builder.parameter(join, class)
    }

    fn each_alternative(
        &mut self,
        alternatives: &[Alternative],
        failure: BlockId,
        mut lower: impl FnMut(&mut Self, &[Member], BlockId),
    ) {
        let outer = self.defined.len();
        for (index, alternative) in alternatives.iter().enumerate() {
            let next = if index + 1 == alternatives.len() { failure } else { self.carrier() };
            lower(self, &alternative.members, next);
            self.defined.truncate(outer);
            self.enter_carrier(next);
        }
    }

    /// The locals that every alternative defines become parameters of the block where they meet.
    fn alternatives(&mut self, alternatives: &[Alternative], failure: BlockId) {
        let (outer, observations) = (self.defined.len(), self.observations);
        let carried = self.carried_locals();
        let mut ends: Vec<(BlockId, FxHashMap<LocalId, Operand>)> = Vec::new();
        self.each_alternative(alternatives, failure, |body, members, failure| {
            body.members(members, failure);
            let defined = body.defined[outer..].iter().chain(&carried);
            let values = defined.filter_map(|&local| Some((local, body.locals[local]?.operand)));
            ends.push((body.builder.current, values.collect()));
        });
        let mut common: Vec<LocalId> = ends[0].1.keys().copied().collect();
        common.retain(|local| ends.iter().all(|(_, values)| values.contains_key(local)));
        common.sort_unstable();
        let join = self.builder.block();
        for (end, values) in &ends {
            self.builder.current = *end;
            self.builder
                .jump(join, &common.iter().map(|local| values[local]).collect::<Operands>());
        }
        self.builder.current = join;
        for local in common {
            let operand = self.builder.parameter(join, self.class(self.local_types[local]));
            self.locals[local] = Some(Binding { operand, observations });
            self.defined.push(local);
        }
    }
}

fn are_cheap_to_copy(outputs: &[Expression]) -> bool {
    let mut waiting: Vec<&Expression> = outputs.iter().collect();
    let mut nodes = 0;
    while let Some(expression) = waiting.pop() {
        match &expression.kind {
            ExpressionKind::Local(_) => continue,
            ExpressionKind::Negate(inner) => waiting.push(inner),
            ExpressionKind::Binary { left, right, .. } => waiting.extend([&**left, &**right]),
            ExpressionKind::Functor { arguments, .. } => waiting.extend(arguments),
            _ => {}
        }
        nodes += 1;
        if nodes > LARGEST_COPIED_OUTPUTS {
            return false;
        }
    }
    true
}

/// Whether the members may jump to their failure.
pub fn can_fail(model: &Program, members: &[Member]) -> bool {
    let any_refutable =
        |patterns: &[Pattern]| patterns.iter().any(|each| is_refutable(model, each));
    members.iter().any(|member| match &member.kind {
        MemberKind::Call { predicate, outputs, .. } => {
            let kind = &model.predicates[*predicate].kind;
            matches!(kind, PredicateKind::Condition | PredicateKind::Choice)
                || any_refutable(outputs)
        }
        MemberKind::Builtin { builtin, outputs, .. } => {
            builtin.is_condition() || any_refutable(outputs)
        }
        MemberKind::Match { pattern, .. }
        | MemberKind::Query { pattern, .. }
        | MemberKind::QueryArgument { pattern, .. } => is_refutable(model, pattern),
        MemberKind::Defined(_) => true,
        MemberKind::Alternatives(all) => {
            all.last().is_some_and(|last| can_fail(model, &last.members))
        }
        _ => false,
    })
}
