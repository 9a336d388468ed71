//! The mix of members, and those that are neither calls nor tests nor about places.

use super::*;

pub type Emit = fn(&mut Generator);

/// With their usual weights.
const MEMBERS: [(usize, Emit); 19] = [
    (6, Generator::observe),
    (8, Generator::call),
    (4, Generator::recurse),
    (4, Generator::guard),
    (4, Generator::define),
    (4, Generator::alternatives),
    (2, Generator::option),
    (2, Generator::repeat),
    (6, Generator::query),
    (6, Generator::update),
    (1, Generator::unset),
    (3, Generator::revisit),
    (3, Generator::compare_repeatedly),
    (3, Generator::new_record),
    (1, Generator::new_link),
    (2, Generator::string_operation),
    (1, Generator::graph_operation),
    (1, Generator::crowd),
    (1, Generator::collect),
];

const DEEPEST_NESTING: usize = 3;

/// The kinds of member for one program, each as often as it is to be picked.
pub fn mix(random: &mut Random) -> Vec<Emit> {
    let mut mix: Vec<Emit> = vec![Generator::observe, Generator::call];
    for (weight, emit) in MEMBERS {
        mix.extend(std::iter::repeat_n(emit, weight * random.pick(&[0, 1, 1, 3])));
    }
    mix
}

impl Generator {
    pub(super) fn members(&mut self, most: usize) {
        for _ in 0..self.random.within(0..=most) {
            if self.scope.nesting < DEEPEST_NESTING {
                self.random.pick(&self.mix)(self);
            } else {
                self.observe();
            }
        }
    }

    /// Members amid others that belong together. They count as nested, so that this ends.
    pub(super) fn interlude(&mut self, most: usize) {
        self.scope.nesting += 1;
        self.members(most);
        self.scope.nesting -= 1;
    }

    /// Makes some value, and that this point was reached, show in the output.
    pub(super) fn observe(&mut self) {
        match self.local_where(|_| true) {
            Some((local, of)) if self.random.percent(75) => self.observe_local(local, of),
            _ => {
                let value = self.expression(Type::Int, 2);
                self.observe_value(value, Type::Int);
            }
        }
    }

    pub(super) fn observe_local(&mut self, local: Local, of: Type) {
        self.observe_value(Expression::Local(local), of);
    }

    fn observe_value(&mut self, value: Expression, of: Type) {
        if of == Type::Int && !self.scope.calls_only && self.random.percent(60) {
            let (sum, place) = (self.reserve(), Place::Var(makers::SUM));
            self.emit(Statement::Query(place, Pattern::Define(sum)));
            let value = Expression::binary('+', Expression::offset(sum, '*', 31), value);
            return self.emit(Statement::Update(place, value));
        }
        let builtin = match self.random.below(10) {
            0..2 => Builtin::Print,
            2..7 if is_key(of) => Builtin::Print,
            2 if of == Type::Text => Builtin::Write,
            _ => Builtin::Writeln,
        };
        self.builtin(builtin, [value]);
    }

    fn guard(&mut self) {
        self.failing(Self::test);
    }

    pub(super) fn define(&mut self) {
        let of = self.some_type();
        let (value, pattern) = (self.expression(of, 3), self.result_pattern(of));
        self.bind(value, pattern);
    }

    /// Members with a test among them, which may thus fail after an effect.
    fn tested_members(&mut self) {
        if self.random.percent(30) {
            self.members(2);
        }
        self.test();
        self.members(2);
    }

    fn option(&mut self) {
        let block = self.block(true, Self::tested_members);
        self.emit(Statement::Option(block));
    }

    fn alternatives(&mut self) {
        let count = self.random.pick(&[0, 1, 1, 1, 2, 3]);
        let results: Vec<_> =
            self.some_types(count).iter().map(|&of| (self.reserve(), of)).collect();
        self.alternatives_defining(&results);
        self.scope.visible.extend(results);
    }

    pub(super) fn alternatives_defining(&mut self, results: &[(Local, Type)]) {
        let mut blocks = Vec::new();
        for _ in 0..self.random.pick(&[1, 1, 1, 2, 3]) {
            blocks.push(self.block(true, |this| {
                if this.random.percent(50) {
                    this.test()
                } else {
                    this.tested_members()
                }
                this.produce(results);
            }));
        }
        blocks.push(self.block(self.scope.may_fail, |this| {
            this.members(1);
            this.produce(results);
        }));
        self.emit(Statement::Alternatives(blocks));
    }

    /// Ends a block with members that define these locals, without making them visible.
    pub(super) fn produce(&mut self, results: &[(Local, Type)]) {
        if self.scope.nesting < 2 && self.random.percent(15) {
            return self.alternatives_defining(results);
        }
        if self.random.percent(50) && self.call_defining(results) {
            return;
        }
        for &(local, of) in results {
            match of {
                Type::Key(table) if self.random.percent(30) => self.fill_record(local, table),
                _ => {
                    let value = self.expression(of, 1);
                    self.bind(value, Pattern::Define(local));
                }
            }
        }
    }

    /// A loop that counts, or goes down a term.
    fn repeat(&mut self) {
        let of = self.some_type();
        let Some((functor, position)) = self.recursive_functor(of) else {
            let rounds = self.random.within(0..=5);
            return self.count_down(rounds, |this| this.members(4));
        };
        let (rest, start) = (Place::Var(self.new_var(of)), self.expression(of, 2));
        self.emit(Statement::Update(rest, start));
        let block = self.block(true, |this| {
            let types = this.program.arguments(functor).to_vec();
            let locals: Vec<Local> = types.into_iter().map(|of| this.fresh(of)).collect();
            let patterns = locals.iter().copied().map(Pattern::Define).collect();
            this.emit(Statement::Query(rest, Pattern::Term(functor, patterns)));
            this.emit(Statement::Update(rest, Expression::Local(locals[position])));
            this.members(3);
        });
        self.emit(Statement::Loop(block));
    }

    pub(super) fn count_down(&mut self, rounds: usize, fill: impl FnOnce(&mut Self)) {
        let counter = Place::Var(self.new_var(Type::Int));
        self.emit(Statement::Update(counter, Expression::Number(rounds as i64)));
        let may_fail = self.scope.may_fail;
        let block = self.block(may_fail, |this| {
            let left = this.fresh(Type::Int);
            this.emit(Statement::Query(counter, Pattern::Define(left)));
            this.compare(Builtin::Gt, left, 0);
            this.emit(Statement::Update(counter, Expression::offset(left, '-', 1)));
            fill(this);
        });
        self.emit(Statement::Loop(block));
    }

    /// Keeps more values alive than there are registers, across whatever comes between.
    fn crowd(&mut self) {
        if self.scope.nesting > 0 || self.random.percent(50) {
            return self.define();
        }
        let first = self.scope.visible.len();
        for _ in 0..self.random.within(5..=16) {
            if self.random.percent(50) { self.define() } else { self.query() }
        }
        let crowd = self.scope.visible[first..].to_vec();
        self.interlude(4);
        crowd.into_iter().for_each(|(local, of)| self.observe_local(local, of));
    }

    pub(super) fn operation(&mut self, builtin: Builtin, inputs: Vec<Expression>, output: Type) {
        let pattern = self.result_pattern(output);
        self.emit(Statement::Builtin(builtin, inputs, vec![pattern]));
    }

    fn string_operation(&mut self) {
        let (builtin, inputs, output) = self.random.pick(&[
            (Builtin::Concat, &[Type::Text, Type::Text][..], Type::Text),
            (Builtin::Length, &[Type::Text], Type::Int),
            (Builtin::IntToString, &[Type::Int], Type::Text),
        ]);
        let inputs = self.expressions(inputs, 1);
        self.operation(builtin, inputs, output);
    }

    fn graph_operation(&mut self) {
        let of = self.random.pick(&self.types);
        if !self.program.reaches(of, is_link) {
            let (builtin, output) =
                self.random.pick(&[(Builtin::Copy, of), (Builtin::ToText, Type::Text)]);
            let value = self.expression(of, 1);
            self.operation(builtin, vec![value], output);
        }
    }

    /// Makes everything old, also in a run without stress.
    fn collect(&mut self) {
        self.emit(Statement::Builtin(Builtin::Collect, Vec::new(), vec![Pattern::Joker]));
    }
}
