//! Calls of the program's own predicates.

use super::*;

impl Generator {
    pub(super) fn call(&mut self) {
        let Some(callee) = self.random.recent(self.callable.clone()) else {
            let of = self.some_type();
            self.made(of);
            return;
        };
        self.call_safely(callee, None);
    }

    pub(super) fn recurse(&mut self) {
        match self.recursive_callee(|_| true) {
            Some((callee, first)) => self.call_safely(callee, Some(first)),
            None => self.call(),
        }
    }

    pub(super) fn call_condition(&mut self) -> bool {
        let can_fail = |predicate: &Predicate| predicate.kind.can_fail();
        let Some((callee, first)) = self.callee_where(can_fail) else { return false };
        self.call_with(callee, first);
        true
    }

    /// Emits a call with just these outputs, if some predicate has them. As the last member of a
    /// rule that gives them on, it is a tail call.
    pub(super) fn call_defining(&mut self, results: &[(Local, Type)]) -> bool {
        let may_fail = self.scope.may_fail;
        let Some((callee, first)) = self.callee_where(|predicate| {
            (may_fail || !predicate.kind.can_fail())
                && predicate.outputs.iter().eq(results.iter().map(|result| &result.1))
        }) else {
            return false;
        };
        let inputs = self.inputs(callee, first);
        let outputs = results.iter().map(|result| Pattern::Define(result.0)).collect();
        self.emit(Statement::Call(callee, inputs, outputs));
        true
    }

    /// With the first argument, if the call is recursive.
    fn callee_where(
        &mut self,
        fits: impl Fn(&Predicate) -> bool,
    ) -> Option<(usize, Option<Expression>)> {
        if self.random.percent(80)
            && let Some((callee, first)) = self.recursive_callee(&fits)
        {
            return Some((callee, Some(first)));
        }
        let fitting = self.callable.clone().filter(|&it| fits(&self.program.predicates[it]));
        Some((self.random.recent(fitting)?, None))
    }

    /// Uses up the first argument as a rule, or recursion would mostly take exponential time.
    fn recursive_callee(
        &mut self,
        fits: impl Fn(&Predicate) -> bool,
    ) -> Option<(usize, Expression)> {
        let mut pairs = Vec::new();
        for callee in self.group.clone() {
            let predicate = &self.program.predicates[callee];
            for (index, &(_, of)) in self.scope.smaller.iter().enumerate() {
                if fits(predicate) && takes_first(predicate, of) {
                    pairs.push((callee, index));
                }
            }
        }
        let (callee, index) = self.random.recent(pairs)?;
        let first = self.scope.smaller[index].0.clone();
        if self.scope.nesting == 0 && self.random.percent(70) {
            self.scope.smaller.remove(index);
        }
        Some((callee, first))
    }

    fn call_safely(&mut self, callee: usize, first: Option<Expression>) {
        if self.program.predicates[callee].kind.can_fail() {
            self.failing(|this| this.call_with(callee, first));
        } else {
            self.call_with(callee, first);
        }
    }

    pub(super) fn call_with(&mut self, callee: usize, first: Option<Expression>) {
        let inputs = self.inputs(callee, first);
        let outputs = self.output_patterns(callee);
        self.emit(Statement::Call(callee, inputs, outputs));
    }

    pub(super) fn output_patterns(&mut self, callee: usize) -> Vec<Pattern> {
        let types = self.program.predicates[callee].outputs.clone();
        types.into_iter().map(|of| self.result_pattern(of)).collect()
    }

    /// The types of the arguments for one call.
    pub(super) fn input_types(&mut self, callee: usize) -> Vec<Type> {
        let predicate = &self.program.predicates[callee];
        let mut types = predicate.inputs.clone();
        if predicate.kind.is_traversal() {
            let fitting = self.types.iter().copied().filter(|&of| takes_first(predicate, of));
            types.insert(0, self.random.recent(fitting).unwrap());
        }
        types
    }

    fn inputs(&mut self, callee: usize, mut first: Option<Expression>) -> Vec<Expression> {
        if first.is_none() && self.counting.contains(&callee) {
            let any = self.expression(Type::Int, 1);
            first = Some(Expression::binary('%', any, Expression::Number(5)));
        }
        let types = self.input_types(callee);
        let depth = self.random.pick(&[0, 1, 1, 2]);
        let rest = self.expressions(&types[usize::from(first.is_some())..], depth);
        first.into_iter().chain(rest).collect()
    }
}

fn takes_first(predicate: &Predicate, of: Type) -> bool {
    match predicate.kind {
        Kind::Sweep => is_term(of),
        Kind::Walk => is_term(of) || is_key(of),
        _ => predicate.inputs.first() == Some(&of),
    }
}
