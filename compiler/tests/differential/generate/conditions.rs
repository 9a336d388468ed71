//! Members that can fail.

use super::*;

impl Generator {
    /// Emits members of which at least one can fail.
    pub(super) fn test(&mut self) {
        let is_done = match self.random.below(20) {
            0..5 => self.match_local(),
            5..9 => self.call_condition(),
            9..11 => self.test_place(),
            11..14 => self.compare_values(),
            14 => self.test_string(),
            _ => false,
        };
        if !is_done {
            self.compare_numbers();
        }
    }

    /// Mostly of plain locals and small numbers, so that one test often decides a later one.
    fn compare_numbers(&mut self) {
        let depth = self.random.pick(&[0, 0, 0, 1, 2]);
        let left = match depth {
            0 => Expression::Local(self.local(Type::Int)),
            _ => self.expression(Type::Int, depth),
        };
        let right = match self.random.percent(60) {
            true => Expression::Number(self.number()),
            false => self.expression(Type::Int, 0),
        };
        let mut operands = [left, right];
        self.random.shuffle(&mut operands);
        let relation = self.random.pick(&Builtin::RELATIONS);
        self.builtin(relation, operands);
    }

    /// Alternatives that each test the same two numbers, and give a number.
    pub(super) fn compare_repeatedly(&mut self) {
        let mut operands =
            [Expression::Local(self.local(Type::Int)), self.expression(Type::Int, 0)];
        let (result, count) = (self.reserve(), self.random.within(2..=4));
        let mut blocks = Vec::new();
        for following in (0..count).rev() {
            blocks.push(self.block(false, |this| {
                for _ in 0..following.min(this.random.pick(&[1, 1, 2])) {
                    this.random.shuffle(&mut operands);
                    let relation = this.random.pick(&Builtin::RELATIONS);
                    this.builtin(relation, operands.clone());
                }
                let value =
                    this.random.pick(&[operands[0].clone(), Expression::Number(following as i64)]);
                this.bind(value, Pattern::Define(result));
            }));
        }
        self.emit(Statement::Alternatives(blocks));
        self.scope.visible.push((result, Type::Int));
        if self.random.percent(60) {
            self.observe_local(result, Type::Int);
        }
    }

    fn compare_values(&mut self) -> bool {
        let Some((local, of)) = self.local_where(|of| of != Type::Int) else { return false };
        let relation = match of {
            Type::Text => self.random.pick(&Builtin::RELATIONS),
            _ => self.random.pick(&[Builtin::Eq, Builtin::Ne, Builtin::Ne, Builtin::Alike]),
        };
        let mut operands = [Expression::Local(local), self.expression(of, 2)];
        self.random.shuffle(&mut operands);
        self.builtin(relation, operands);
        true
    }

    fn match_local(&mut self) -> bool {
        let Some((local, of)) = self.local_where(is_term) else { return false };
        let depth = self.random.within(1..=2);
        let pattern = self.pattern(of, depth);
        self.bind(Expression::Local(local), pattern);
        true
    }

    fn test_string(&mut self) -> bool {
        let (builtin, inputs, output) = self.random.pick(&[
            (Builtin::Substring, &[Type::Text, Type::Int, Type::Int][..], Type::Text),
            (Builtin::ByteAt, &[Type::Text, Type::Int], Type::Int),
            (Builtin::StringToInt, &[Type::Text], Type::Int),
        ]);
        let inputs = self.expressions(inputs, 0);
        self.operation(builtin, inputs, output);
        true
    }
}
