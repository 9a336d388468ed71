//! Expressions and patterns.

use super::*;

const TEXTS: [&str; 12] = [
    "",
    "a",
    "ab",
    "b",
    "-12",
    "+7",
    "9223372036854775807",
    "café",
    "\"q\"\\",
    "line\n\ttab",
    "thirty-six bytes, and nearly too lon",
    "a string that is so long that print must cut it",
];

impl Generator {
    /// It may first emit members, to get a value that no expression can make.
    pub(super) fn expression(&mut self, of: Type, depth: usize) -> Expression {
        let chance = match of {
            Type::Key(_) | Type::Link(_) => 92,
            _ if depth == 0 => 80,
            _ => 45,
        };
        if let Some((local, _)) = self.local_where(|other| other == of)
            && self.random.percent(chance)
        {
            return Expression::Local(local);
        }
        match of {
            Type::Int if depth > 0 && self.random.percent(75) => self.arithmetic(depth - 1),
            Type::Int => Expression::Number(self.number()),
            Type::Text => self.text(),
            Type::Term(owner) => {
                let functor =
                    if depth == 0 { self.base_functor(owner) } else { self.some_functor(owner) };
                let types = self.program.arguments(functor).to_vec();
                Expression::Term(functor, self.expressions(&types, depth.saturating_sub(1)))
            }
            Type::Key(_) | Type::Link(_) => Expression::Local(self.made(of)),
        }
    }

    pub(super) fn expressions(&mut self, types: &[Type], depth: usize) -> Vec<Expression> {
        types.iter().map(|&of| self.expression(of, depth)).collect()
    }

    pub(super) fn made(&mut self, of: Type) -> Local {
        let depth = self.random.within(0..=3) as i64;
        self.make(of, Expression::Number(depth))
    }

    /// A visible local of the type, which is made if there is none.
    pub(super) fn local(&mut self, of: Type) -> Local {
        self.local_where(|other| other == of).map_or_else(|| self.made(of), |local| local.0)
    }

    pub(super) fn text(&mut self) -> Expression {
        Expression::Text(self.random.pick(&TEXTS).into())
    }

    pub(super) fn number(&mut self) -> i64 {
        if self.random.percent(85) {
            self.random.below(8) as i64 - 2
        } else {
            self.extreme_number()
        }
    }

    pub(super) fn extreme_number(&mut self) -> i64 {
        let magnitude = match self.random.below(5) {
            0 => self.random.pick(&[i64::MIN, i64::MAX]),
            1 => self.random.word() as i64 >> self.random.below(60),
            2 => 1 << self.random.below(64),
            _ => {
                let power: i64 = 1 << self.random.pick(&[7, 8, 15, 16, 31, 32, 62, 63]);
                power.wrapping_add(self.random.pick(&[-1, 0, 1]))
            }
        };
        magnitude.wrapping_mul(self.random.pick(&[1, 1, -1]))
    }

    fn arithmetic(&mut self, depth: usize) -> Expression {
        let left = self.expression(Type::Int, depth);
        let operator = self.random.pick(&['+', '+', '-', '-', '*', '/', '%', 'n']);
        let right = match operator {
            'n' => return Expression::Negate(Box::new(left)),
            '/' | '%' if !self.is_reckless() => self.divisor(depth),
            _ => self.expression(Type::Int, depth),
        };
        Expression::binary(operator, left, right)
    }

    fn divisor(&mut self, depth: usize) -> Expression {
        let constant = match self.random.below(4) {
            0 => {
                // An odd number is not zero, but may well be -1.
                let any = self.expression(Type::Int, depth);
                let even = Expression::binary('*', any, Expression::Number(2));
                return Expression::binary('-', even, Expression::Number(1));
            }
            1 => self.extreme_number(),
            _ => self.random.below(24) as i64 - 8,
        };
        Expression::Number(if constant == 0 { -1 } else { constant })
    }

    /// A pattern with functors down to the depth. Its variables become visible.
    pub(super) fn pattern(&mut self, of: Type, depth: usize) -> Pattern {
        match of {
            Type::Term(owner) if depth > 0 => {
                let functor = self.some_functor(owner);
                self.functor_pattern(functor, depth)
            }
            _ if self.random.percent(12) => Pattern::Joker,
            _ if self.random.percent(3) => {
                Pattern::Named(self.fresh(of), Box::new(self.pattern(of, 0)))
            }
            _ => Pattern::Define(self.fresh(of)),
        }
    }

    pub(super) fn functor_pattern(&mut self, functor: Functor, depth: usize) -> Pattern {
        let name = self.random.percent(15).then(|| self.fresh(Type::Term(functor.owner)));
        let mut arguments = Vec::new();
        if self.random.percent(94) {
            for of in self.program.arguments(functor).to_vec() {
                let depth = if self.random.percent(45) { depth - 1 } else { 0 };
                arguments.push(self.pattern(of, depth));
            }
        }
        let pattern = Pattern::Term(functor, arguments);
        match name {
            Some(name) => Pattern::Named(name, Box::new(pattern)),
            None => pattern,
        }
    }

    /// For what a member gives. It can fail only where a failure is in order.
    pub(super) fn result_pattern(&mut self, of: Type) -> Pattern {
        let is_test = self.scope.may_fail && self.random.percent(20);
        self.pattern(of, is_test.into())
    }
}
