//! Choice predicates.

use super::*;

impl Generator {
    pub(super) fn define_choices(&mut self) {
        let primaries = [self.type_where(is_term), self.type_where(is_term)];
        let first = self.program.predicates.len();
        for _ in 0..self.random.within(1..=4) {
            let (inputs, outputs) = (self.random.pick(&[0, 0, 1, 2]), self.random.below(3));
            let primary = primaries[usize::from(self.random.percent(25))];
            let inputs = [vec![primary], self.some_types(inputs)].concat();
            let outputs = self.some_types(outputs);
            self.declare_predicate(Kind::Choice, inputs, outputs);
        }
        let choices = first..self.program.predicates.len();
        let has_effects = self.random.percent(50);
        for number in choices.clone() {
            let Type::Term(owner) = self.program.predicates[number].inputs[0] else { continue };
            // Mostly a rule for each functor, or few terms would have a cover.
            let count = self.program.terms[owner].len().min(6);
            let mut tops: Vec<_> =
                (0..count).map(|index| Some((Functor { owner, index }, 1))).collect();
            tops.retain(|_| self.random.percent(80));
            for _ in 0..self.random.within(1..=3) {
                tops.push(self.random.percent(50).then(|| (self.some_functor(owner), 3)));
            }
            self.random.shuffle(&mut tops);
            for top in tops {
                self.scope.calls_only = true;
                let primary = match top {
                    Some((functor, depth)) => self.functor_pattern(functor, depth),
                    None => self.pattern(Type::Term(owner), 0),
                };
                self.define_choice_rule(number, primary, choices.clone(), has_effects);
            }
        }
    }

    /// Selection `has_effects` if it calls conditions of the program.
    fn define_choice_rule(
        &mut self,
        number: usize,
        primary: Pattern,
        choices: Range<usize>,
        has_effects: bool,
    ) {
        let constituents = self.scope.visible.clone();
        let Predicate { inputs, outputs, .. } = self.program.predicates[number].clone();
        let mut patterns = vec![primary];
        for &of in &inputs[1..] {
            let depth = self.is_reckless().into();
            patterns.push(self.pattern(of, depth));
        }
        let mut calls = Vec::new();
        for &(local, of) in &constituents {
            let takes = |choice: usize, of: Type| self.program.predicates[choice].inputs[0] == of;
            let is_primary = |owner| choices.clone().any(|it| takes(it, Type::Term(owner)));
            let path = patterns[0].path_to(local).unwrap();
            if !has_effects || path.iter().all(|(functor, _)| is_primary(functor.owner)) {
                for _ in 0..self.random.pick(&[0, 1, 1, 1, 1, 1, 1, 2]) {
                    let callee = self.random.recent(choices.clone().filter(|&it| takes(it, of)));
                    calls.extend(callee.map(|callee| Some((callee, local))));
                }
            }
        }
        calls.resize(calls.len() + self.random.pick(&[0, 0, 0, 1, 1, 2]), None);
        self.random.shuffle(&mut calls);
        for call in calls {
            self.scope.may_fail = self.is_reckless();
            match call {
                Some((callee, local)) => self.call_with(callee, Some(Expression::Local(local))),
                None if has_effects && self.selecting_call(&constituents) => {}
                None => self.selecting_relation(&constituents),
            }
        }
        if self.random.percent(20) {
            self.scope.may_fail = self.is_reckless();
            let cannot_fail = |it: &usize| !self.program.predicates[*it].kind.can_fail();
            match self.random.recent(self.callable.clone().filter(cannot_fail)) {
                Some(callee) => self.call_with(callee, None),
                None => self.define(),
            }
        }
        let rule = self.program.predicates[number].rules.len();
        self.builtin(Builtin::Write, [Expression::Text(format!("{number}.{rule} "))]);
        let outputs = self.expressions(&outputs, 1);
        let cost = self.random.pick(&[0, 0, 1, 1, 1, 2, 2, 3, 5, 200_000_000]);
        self.add_rule(number, patterns, outputs, cost);
    }

    /// A constituent or a literal.
    fn selecting_input(&mut self, of: Type, constituents: &[(Local, Type)]) -> Option<Expression> {
        let constituent = self.random.recent(constituents.iter().filter(|it| it.1 == of));
        match (constituent, of) {
            (None, Type::Int) => Some(Expression::Number(self.random.below(6) as i64 - 1)),
            (None, Type::Text) => Some(self.text()),
            _ => constituent.map(|it| Expression::Local(it.0)),
        }
    }

    fn selecting_relation(&mut self, constituents: &[(Local, Type)]) {
        let Some(&(local, of)) = self.random.recent(constituents) else { return };
        let others: Vec<_> = constituents.iter().copied().filter(|it| it.0 != local).collect();
        let relations = if matches!(of, Type::Int | Type::Text) { 6 } else { 2 };
        let relation = self.random.pick(&Builtin::RELATIONS[..relations]);
        if let Some(other) = self.selecting_input(of, &others) {
            self.builtin(relation, [Expression::Local(local), other]);
        }
    }

    fn selecting_call(&mut self, constituents: &[(Local, Type)]) -> bool {
        let is_condition = |it: &usize| self.program.predicates[*it].kind == Kind::Condition;
        let conditions = self.callable.clone().filter(is_condition);
        let Some(callee) = self.random.recent(conditions) else { return false };
        let types = self.program.predicates[callee].inputs.clone();
        let inputs = types.into_iter().map(|of| self.selecting_input(of, constituents)).collect();
        let Some(inputs) = inputs else { return false };
        let outputs = self.output_patterns(callee);
        self.emit(Statement::Call(callee, inputs, outputs));
        true
    }
}
