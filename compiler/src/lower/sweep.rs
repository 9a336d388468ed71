//! Sweeps and walks: one function for each type below which a rule may apply.

use super::Purpose;
use super::body::Body;
use super::layout::functors_of;
use crate::check::model::{FieldId, PredicateId, PredicateKind, Rule, TypeId, TypeKind};
use crate::ir::{BlockId, Class, ExitKind, Operand, Operands, Operation};
use gently_runtime::abi::service::Service;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The types that a sweep must visit; it passes over all others.
pub type Reach = FxHashSet<TypeId>;

impl Body<'_, '_> {
    fn is_walk(&self, sweep: PredicateId) -> bool {
        matches!(self.model.predicates[sweep].kind, PredicateKind::Walk)
    }

    fn reach(&mut self, sweep: PredicateId) -> Rc<Reach> {
        let (model, is_walk) = (self.model, self.is_walk(sweep));
        let survey = &self.lowering.survey;
        let reach = self.lowering.sweeps.entry(sweep).or_insert_with(|| {
            let ruled = model.predicates[sweep].rules.iter().map(|rule| rule.inputs[0].ty);
            Rc::new(survey.holders_of(ruled, |holder| match model.types[holder].kind {
                TypeKind::Term { .. } => true,
                TypeKind::Table { .. } => is_walk,
                _ => false,
            }))
        });
        Rc::clone(reach)
    }

    /// A call from the source; `inputs` start with the value to visit.
    pub fn call_sweep(&mut self, sweep: PredicateId, ty: TypeId, inputs: &[Operand]) -> Operands {
        // A call from the walk's own rules is never the outermost.
        if !self.is_walk(sweep) || self.predicate == Some(sweep) {
            return self.visit(sweep, ty, inputs);
        }
        let walk = self.lowering.survey.walk_number(sweep);
        self.service(Service::WalkEnter, &[walk]);
        let outputs = self.visit(sweep, ty, inputs);
        self.service(Service::WalkLeave, &[walk]);
        outputs
    }

    fn visit(&mut self, sweep: PredicateId, ty: TypeId, inputs: &[Operand]) -> Operands {
        let results = self.classes(&self.model.predicates[sweep].outputs);
        if self.reach(sweep).contains(&ty) {
            self.call(Purpose::Visit(sweep, ty), inputs, &results)
        } else {
            inputs[1..][..results.len()].into()
        }
    }

    pub fn define_visit(&mut self, sweep: PredicateId, ty: TypeId) {
        let predicate = &self.model.predicates[sweep];
        let mut classes = self.classes(&predicate.inputs);
        classes.insert(0, self.class(ty));
        let results = self.classes(&predicate.outputs);
        let name = format!("{}.{}", predicate.name, self.model.types[ty].name);
        let inputs = self.declare(name, &classes, &results, false);
        self.builder.function.visits_whole_terms = true;
        self.enter_predicate(sweep);
        self.trace_call(sweep, Some(ty), &inputs);
        let declaration = self.builder.site;
        let untouched = self.builder.exit_block(ExitKind::Return, &inputs[1..][..results.len()]);
        let kind = &self.model.types[ty].kind;
        if matches!(kind, TypeKind::Table { .. }) {
            let walk = self.lowering.survey.walk_number(sweep);
            let is_new = self.service_value(Service::WalkMark, &[walk, inputs[0]], Class::Plain);
            let marked = self.trace_remark("visited before", untouched);
            self.builder.guard_flag(is_new, marked);
        }
        let rules: Vec<&Rule> =
            predicate.rules.iter().filter(|rule| rule.inputs[0].ty == ty).collect();
        let descent = self.builder.block();
        self.try_rules(&rules, &inputs, descent);
        self.builder.current = descent;
        self.builder.site = declaration;
        match kind {
            TypeKind::Table { fields, .. } => self.visit_fields(sweep, fields, inputs),
            _ => self.visit_arguments(sweep, ty, &inputs, untouched),
        }
    }

    fn visit_arguments(
        &mut self,
        sweep: PredicateId,
        ty: TypeId,
        inputs: &[Operand],
        untouched: BlockId,
    ) {
        let (model, reach) = (self.model, self.reach(sweep));
        let visited = |functor| {
            let arguments = model.functors[functor as crate::check::model::FunctorId]
                .arguments
                .iter()
                .enumerate();
            arguments.filter(|(_, argument)| reach.contains(&argument.ty))
        };
        let functors = functors_of(model, ty).iter().copied();
        let functors = functors.filter(|&functor| visited(functor).next().is_some());
        for (functor, block) in self.split(inputs[0], ty, functors, untouched) {
            self.builder.current = block;
            let parts: Vec<_> = visited(functor)
                .map(|(position, argument)| {
                    (self.argument(inputs[0], functor, position), argument.ty)
                })
                .collect();
            let mut state = Operands::from(inputs);
            for (part, ty) in parts {
                self.visit_part(sweep, part, ty, &mut state);
            }
            self.return_threaded(&state);
        }
    }

    fn visit_fields(&mut self, sweep: PredicateId, fields: &[FieldId], mut state: Operands) {
        let (record, reach) = (state[0], self.reach(sweep));
        let results = self.builder.function.results.clone();
        let mut visited =
            fields.iter().filter(|&&field| reach.contains(&self.model.fields[field].ty)).peekable();
        while let Some(&field) = visited.next() {
            let (place, ty) = (self.lowering.layout.fields[field], self.model.fields[field].ty);
            let (undefined, next) = (self.builder.block(), self.builder.block());
            let flag = self.builder.value(Operation::IsDefined(place), &[record], Class::Plain);
            self.builder.guard_flag(flag, undefined);
            let part = self.builder.value(Operation::Read(place), &[record], self.class(ty));
            let before = state.clone();
            self.visit_part(sweep, part, ty, &mut state);
            if visited.peek().is_none() {
                // The last field is visited by a tail call, so a ring takes no stack.
                self.return_threaded(&state);
                self.builder.current = undefined;
                return self.return_threaded(&before);
            }
            self.builder.jump(next, &state[1..][..results.len()]);
            self.builder.current = undefined;
            self.builder.jump(next, &before[1..][..results.len()]);
            self.builder.current = next;
            state[1..][..results.len()].copy_from_slice(&self.builder.parameters(next, &results));
        }
        self.return_threaded(&state);
    }

    /// `state` holds the inputs of the visit; a threaded one is replaced by the result.
    fn visit_part(&mut self, sweep: PredicateId, part: Operand, ty: TypeId, state: &mut Operands) {
        state[0] = part;
        let outputs = self.visit(sweep, ty, state);
        state[1..][..outputs.len()].copy_from_slice(&outputs);
    }

    fn return_threaded(&mut self, state: &[Operand]) {
        let results = self.builder.function.results.len();
        self.builder.exit(ExitKind::Return, &state[1..][..results], &[]);
    }
}
