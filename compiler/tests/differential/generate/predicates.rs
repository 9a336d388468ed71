//! Actions, conditions, sweeps and walks.

use super::*;

/// What a group of actions and conditions is like.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// No recursion.
    Plain,
    /// So small that it is inlined.
    Small,
    /// Many rules with nested patterns and short bodies.
    Matching,
    /// Recursion on the parts of the first input.
    Structural,
    /// Recursion on the first input less one.
    Counting,
}

/// When a rule has to apply.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// It may fail anywhere.
    Any,
    /// Whenever its first input has the functor.
    Covers(Functor),
    /// Always.
    Last,
}

impl Generator {
    pub(super) fn define_predicates(&mut self) {
        let mut has_choices = false;
        for _ in 0..self.random.within(2..=5) {
            match self.random.below(20) {
                0..2 => self.define_group(Style::Plain),
                2..6 => self.define_group(Style::Small),
                6..9 => self.define_group(Style::Matching),
                9..12 => self.define_group(Style::Structural),
                12..15 => self.define_group(Style::Counting),
                15..18 => self.define_traversal(),
                _ if has_choices => self.define_group(Style::Small),
                _ => {
                    has_choices = true;
                    self.define_choices();
                }
            }
            self.callable.end = self.program.predicates.len();
            self.group = 0..0;
        }
    }

    /// Now and then more than fit the registers.
    fn parameters(&mut self, usual: &[usize]) -> Vec<Type> {
        let is_wide = self.random.percent(8);
        let count = if is_wide { self.random.within(5..=10) } else { self.random.pick(usual) };
        self.some_types(count)
    }

    fn define_group(&mut self, style: Style) {
        let count = match style {
            Style::Plain | Style::Matching => 1,
            _ => self.random.pick(&[1, 1, 1, 2, 2, 3]),
        };
        let kinds = [Kind::Action, Kind::Action, Kind::Condition];
        let (usual_kind, primary) = (self.random.pick(&kinds), self.type_where(is_term));
        let mut usual_outputs = self.parameters(&[0, 1, 1, 1, 2, 3]);
        if let Some(first) = usual_outputs.first_mut()
            && self.random.percent(40)
        {
            *first = self.type_where(is_term);
        }
        if !usual_outputs.is_empty() && self.random.percent(20) {
            usual_outputs.push(usual_outputs[0]);
        }
        self.group = self.callable.end..self.callable.end + count;
        for number in self.group.clone() {
            let mut inputs = match style {
                Style::Matching => {
                    (0..self.random.within(1..=4)).map(|_| self.type_where(is_term)).collect()
                }
                Style::Structural if self.random.percent(80) => vec![primary],
                Style::Structural => vec![self.type_where(is_term)],
                Style::Counting => vec![Type::Int],
                Style::Plain | Style::Small => Vec::new(),
            };
            inputs.extend(self.parameters(&[0, 1, 1, 2, 3]));
            let (kind, outputs) = match self.random.percent(80) {
                true => (usual_kind, usual_outputs.clone()),
                false => (self.random.pick(&kinds), self.parameters(&[0, 1, 2])),
            };
            self.declare_predicate(kind, inputs, outputs);
            self.counting.extend((style == Style::Counting).then_some(number));
        }
        for number in self.group.clone() {
            let count = self.random.within(match style {
                Style::Plain | Style::Small => 1..=3,
                Style::Matching => 4..=12,
                Style::Structural => 2..=4,
                Style::Counting => 2..=3,
            });
            let is_action = self.program.predicates[number].kind == Kind::Action;
            let is_total = if is_action { !self.is_reckless() } else { self.random.percent(25) };
            let mut roles = vec![Role::Any; count - 1];
            match self.program.predicates[number].inputs.first() {
                Some(&Type::Term(owner))
                    if self.program.terms[owner].len() <= 12 && self.random.percent(45) =>
                {
                    roles.truncate(if style == Style::Matching { count } else { count / 3 });
                    let functors = 0..self.program.terms[owner].len();
                    roles.extend(functors.map(|index| Role::Covers(Functor { owner, index })));
                    if !is_total {
                        roles.remove(self.random.below(roles.len()));
                        roles.insert(0, Role::Any);
                    }
                }
                _ => roles.push(if is_total { Role::Last } else { Role::Any }),
            }
            for role in roles {
                self.define_rule(number, style, role);
            }
        }
    }

    fn define_rule(&mut self, number: usize, style: Style, role: Role) {
        let is_first = self.program.predicates[number].rules.is_empty();
        let must_apply = role != Role::Any;
        self.scope.may_fail = !must_apply;
        let mut patterns = Vec::new();
        for (position, of) in self.program.predicates[number].inputs.clone().into_iter().enumerate()
        {
            let depth = match style {
                _ if must_apply => 0,
                Style::Matching => self.random.pick(&[0, 0, 1, 1, 2, 3]),
                _ => self.random.pick(&[0, 0, 0, 1, 2]),
            };
            patterns.push(match style {
                _ if let (0, Role::Covers(functor)) = (position, role) => {
                    self.functor_pattern(functor, 1)
                }
                Style::Counting if position == 0 => Pattern::Define(self.fresh(of)),
                Style::Structural if position == 0 && !must_apply => self.primary_pattern(of),
                Style::Counting if is_first => self.pattern(of, 0),
                _ => self.pattern(of, depth),
            });
        }
        if style == Style::Structural {
            self.offer_parts(&patterns[0]);
        } else if style == Style::Counting {
            let count = self.scope.visible[0].0;
            if is_first {
                self.compare(Builtin::Le, count, 0);
                self.scope.may_fail = false;
            } else {
                self.scope.smaller.push((Expression::offset(count, '-', 1), Type::Int));
            }
        }
        let is_refutable = patterns.iter().any(|pattern| pattern.top_functor().is_some());
        if self.scope.may_fail && self.random.percent(if is_refutable { 30 } else { 85 }) {
            if self.random.percent(35) {
                self.observe();
            }
            self.test();
        }
        self.members(match style {
            Style::Plain => 6,
            Style::Small | Style::Matching => 1,
            Style::Structural | Style::Counting => 2,
        });
        let outputs = self.finish_rule(number);
        self.add_rule(number, patterns, outputs, 0);
    }

    /// A functor pattern, often with a part of its own type.
    fn primary_pattern(&mut self, of: Type) -> Pattern {
        let depth = self.random.pick(&[1, 1, 1, 2]);
        match self.recursive_functor(of) {
            Some((functor, _)) if self.random.percent(50) => self.functor_pattern(functor, depth),
            _ => self.pattern(of, depth),
        }
    }

    /// Lets recursive calls take what the pattern defines below its top.
    fn offer_parts(&mut self, pattern: &Pattern) {
        for &(local, of) in &self.scope.visible {
            if pattern.path_to(local).is_some_and(|path| !path.is_empty()) {
                self.scope.smaller.push((Expression::Local(local), of));
            }
        }
    }

    /// Emits the last members, and gives the head's outputs. These are often the outputs of the
    /// last member: as they are, exchanged, or under constructors.
    fn finish_rule(&mut self, number: usize) -> Vec<Expression> {
        let types = self.program.predicates[number].outputs.clone();
        let is_recursive = !self.scope.smaller.is_empty();
        if !self.random.percent(if is_recursive { 70 } else { 25 }) {
            if is_recursive {
                self.recurse();
            }
            if types.is_empty() || self.random.percent(20) {
                self.observe();
            }
            return self.expressions(&types, 2);
        }
        let results: Vec<_> = types.iter().map(|&of| (self.reserve(), of)).collect();
        let mut passed = results.clone();
        if self.random.percent(15) {
            for result in &mut passed {
                *result = self
                    .random
                    .recent(results.iter().filter(|it| it.1 == result.1).copied())
                    .unwrap();
            }
        }
        let wrap = |(local, of)| self.wrap(Expression::Local(local), of);
        let mut outputs: Vec<Expression> = passed.into_iter().map(wrap).collect();
        if types.len() > 1 && self.random.percent(20) {
            let position = self.random.below(types.len());
            outputs[position] = self.expression(types[position], 0);
        }
        if self.random.percent(20) {
            self.alternatives_defining(&results);
        } else if !self.call_defining(&results) {
            self.produce(&results);
        }
        outputs
    }

    fn wrap(&mut self, inner: Expression, of: Type) -> Expression {
        match self.recursive_functor(of) {
            Some((functor, position)) if self.random.percent(55) => {
                let types = self.program.arguments(functor).to_vec();
                let mut arguments = self.expressions(&types, 1);
                arguments[position] = inner;
                let term = Expression::Term(functor, arguments);
                if self.random.percent(30) { self.wrap(term, of) } else { term }
            }
            None if of == Type::Int && self.random.percent(20) => {
                Expression::binary('+', inner, self.expression(of, 1))
            }
            _ => inner,
        }
    }

    fn define_traversal(&mut self) {
        let is_walk = !self.program.tables.is_empty() && self.random.percent(60);
        let carried = self.some_type();
        let (inputs, outputs) = self.random.pick(&[(0, 0), (1, 0), (1, 1), (1, 1)]);
        let kind = if is_walk { Kind::Walk } else { Kind::Sweep };
        let number = self.declare_predicate(kind, vec![carried; inputs], vec![carried; outputs]);
        self.group = number..number + 1;
        for _ in 0..self.random.within(1..=4) {
            self.scope.may_fail = true;
            let of = self.type_where(|of| is_term(of) || is_walk && is_key(of));
            let mut patterns = vec![match of {
                Type::Key(table) => Pattern::Key(table, self.fresh(of)),
                _ => self.primary_pattern(of),
            }];
            self.offer_parts(&patterns[0]);
            patterns.extend((0..inputs).map(|_| self.result_pattern(carried)));
            if is_key(of) {
                // The record is marked by now, so the walk may go on with anything.
                self.query();
                let visible = self.scope.visible.iter();
                self.scope.smaller = visible.map(|it| (Expression::Local(it.0), it.1)).collect();
            }
            self.members(2);
            if self.random.percent(40) {
                self.observe();
                self.test();
            }
            let outputs = self.finish_rule(number);
            self.add_rule(number, patterns, outputs, 0);
        }
    }
}
