//! For each type, an action `(Depth: INT -> type)` that gives another value at each call.

use super::*;

/// The var with the state of the program's own random numbers.
pub const STATE: usize = 0;
/// The var that sums up what the program has seen, as an effect that needs no call.
pub const SUM: usize = 1;
/// The action `(Depth, Bound -> INT)`: a random number below the bound, or 0 at depth 0.
const DRAW: usize = 0;

impl Generator {
    pub(super) fn define_makers(&mut self) {
        self.define_draw();
        for made in self.types.clone() {
            let maker = self.declare_predicate(Kind::Action, vec![Type::Int], vec![made]);
            let (depth, result) = (self.reserve(), self.reserve());
            match made {
                Type::Int => self.make_number(result),
                Type::Text => self.make_text(result),
                Type::Term(owner) => self.make_term(owner, depth, result),
                Type::Key(table) => self.make_key(table, depth, result),
                Type::Link(link) => self.make_link(link, depth, result),
            }
            self.add_rule(maker, vec![Pattern::Define(depth)], vec![Expression::Local(result)], 0);
        }
        self.callable = self.program.predicates.len()..self.program.predicates.len();
    }

    /// Emits a call of a maker.
    pub(super) fn make(&mut self, of: Type, depth: Expression) -> Local {
        let maker = DRAW + 1 + self.types.iter().position(|&other| other == of).unwrap();
        let local = self.fresh(of);
        self.emit(Statement::Call(maker, vec![depth], vec![Pattern::Define(local)]));
        local
    }

    fn make_below(&mut self, of: Type, depth: Local) -> Expression {
        if matches!(of, Type::Int | Type::Text) && self.random.percent(40) {
            return self.expression(of, 0);
        }
        Expression::Local(self.make(of, Expression::offset(depth, '-', 1)))
    }

    fn define_draw(&mut self) {
        self.declare_predicate(Kind::Action, vec![Type::Int; 2], vec![Type::Int]);
        let (input, state) = (0, 1);
        self.compare(Builtin::Le, input, 0);
        let patterns = vec![Pattern::Define(input), Pattern::Joker];
        self.add_rule(DRAW, patterns, vec![Expression::Number(0)], 0);

        let product = Expression::offset(state, '*', 48271);
        let next = Expression::binary('%', product, Expression::Number(i32::MAX.into()));
        self.emit(Statement::Query(Place::Var(STATE), Pattern::Define(state)));
        self.emit(Statement::Update(Place::Var(STATE), next));
        let drawn = Expression::binary('%', Expression::Local(state), Expression::Local(input));
        self.add_rule(DRAW, vec![Pattern::Joker, Pattern::Define(input)], vec![drawn], 0);
    }

    fn draw(&mut self, depth: Expression, bound: usize) -> Local {
        let drawn = self.fresh(Type::Int);
        let inputs = vec![depth, Expression::Number(bound as i64)];
        self.emit(Statement::Call(DRAW, inputs, vec![Pattern::Define(drawn)]));
        drawn
    }

    /// Emits an alternative for each number below `count`. The last takes all higher ones too.
    fn switch(&mut self, on: Local, count: usize, mut case: impl FnMut(&mut Self, usize)) {
        if count == 1 {
            return case(self, 0);
        }
        let blocks = (0..count).map(|number| {
            self.block(false, |this| {
                if number + 1 < count {
                    this.compare(Builtin::Eq, on, number as i64);
                }
                case(this, number);
            })
        });
        let blocks = blocks.collect();
        self.emit(Statement::Alternatives(blocks));
    }

    fn make_number(&mut self, result: Local) {
        let drawn = self.draw(Expression::Number(1), 12);
        self.switch(drawn, 4, |this, case| match case {
            0 => this.emit(Statement::Query(Place::Var(SUM), Pattern::Define(result))),
            1 | 2 => {
                let extreme = this.extreme_number();
                this.bind(Expression::Number(extreme), Pattern::Define(result));
            }
            _ => this.bind(Expression::offset(drawn, '-', 5), Pattern::Define(result)),
        });
    }

    fn make_text(&mut self, result: Local) {
        let drawn = self.draw(Expression::Number(1), 6);
        self.switch(drawn, 3, |this, case| {
            let (builtin, inputs) = match case {
                0 => (Builtin::Where, vec![this.text()]),
                1 => (Builtin::Concat, vec![this.text(), this.text()]),
                _ => (Builtin::IntToString, vec![Expression::Local(drawn)]),
            };
            this.emit(Statement::Builtin(builtin, inputs, vec![Pattern::Define(result)]));
        });
    }

    fn make_term(&mut self, owner: usize, depth: Local, result: Local) {
        let count = self.program.terms[owner].len();
        let mut functors: Vec<Functor> = (0..count).map(|index| Functor { owner, index }).collect();
        functors.swap(0, self.base_functor(owner).index);
        // The last is drawn more often, which makes lists longer.
        let drawn = self.draw(Expression::Local(depth), count + if count == 2 { 4 } else { 1 });
        self.switch(drawn, count, |this, case| {
            let types = this.program.arguments(functors[case]).to_vec();
            let arguments = types.into_iter().map(|of| this.make_below(of, depth)).collect();
            this.bind(Expression::Term(functors[case], arguments), Pattern::Define(result));
        });
    }

    /// Gives the latest record or a new one, which is the latest while its fields are made. So
    /// cycles arise, and the recursion ends.
    fn make_key(&mut self, table: usize, depth: Local, result: Local) {
        let latest = Place::Var(self.new_var(Type::Key(table)));
        let drawn = self.draw(Expression::Local(depth), 3);
        self.switch(drawn, 2, |this, case| {
            if case == 0 {
                this.emit(Statement::Defined(latest));
                return this.emit(Statement::Query(latest, Pattern::Define(result)));
            }
            let (late, early): (Vec<_>, Vec<_>) = this
                .initial_fields(table)
                .into_iter()
                .partition(|field| this.program.reaches(field.1, |it| is_key(it) || is_link(it)));
            let values: Vec<_> = early.iter().map(|it| this.make_below(it.1, depth)).collect();
            this.emit(Statement::NewRecord(result, table));
            for ((field, _), value) in early.into_iter().zip(values) {
                this.emit(Statement::Update(Place::Field(result, field), value));
            }
            this.emit(Statement::Update(latest, Expression::Local(result)));
            for (field, of) in late {
                let value = this.make_below(of, depth);
                this.emit(Statement::Update(Place::Field(result, field), value));
            }
        });
    }

    fn make_link(&mut self, link: usize, depth: Local, result: Local) {
        let places = self.places_of_type(self.program.links[link]);
        let drawn = self.draw(Expression::Number(1), 3);
        self.switch(drawn, places.len().min(3), |this, _| {
            let place = match this.random.pick(&places) {
                (None, var) => Place::Var(var),
                (Some(table), field) => {
                    let depth = Expression::offset(depth, '-', 1);
                    Place::Field(this.make(Type::Key(table), depth), field)
                }
            };
            this.emit(Statement::NewLink(result, link, place));
        });
    }
}
