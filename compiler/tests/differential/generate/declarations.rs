//! Types, tables, links and vars.

use super::*;

impl Generator {
    pub(super) fn declare(&mut self) {
        let terms = self.random.pick(&[1, 2, 2, 3, 3, 4]);
        let tables = self.random.pick(&[0, 1, 1, 1, 2]);
        let links = self.random.pick(&[0, 0, 0, 1, 1, 2]);
        self.types = vec![Type::Int, Type::Text];
        self.types.extend((0..terms).map(Type::Term));
        self.types.extend((0..tables).map(Type::Key));
        self.program.links = self.some_types(links);
        self.types.extend((0..links).map(Type::Link));
        self.program.terms = (0..terms).map(|owner| self.functors(owner)).collect();
        self.program.tables = (0..tables).map(|_| self.fields()).collect();

        self.program.vars = vec![Type::Int; 2];
        let count = self.random.within(1..=3);
        let vars = [self.some_types(count), self.program.links.clone()].concat();
        self.program.vars.extend(vars);
        self.open_vars = makers::SUM..self.program.vars.len();

        let chance = self.random.pick(&[0, 10, 40]);
        let vars = (makers::SUM + 1..self.open_vars.end).map(|var| (None, var));
        let fields =
            self.program.tables.iter().enumerate().flat_map(|(table, fields)| {
                (0..fields.len()).map(move |field| (Some(table), field))
            });
        self.uncertain = vars.chain(fields).filter(|_| self.random.percent(chance)).collect();
    }

    pub(super) fn some_type(&mut self) -> Type {
        match self.random.below(10) {
            0..3 => Type::Int,
            3..5 => self.type_where(is_term),
            _ => self.random.pick(&self.types),
        }
    }

    pub(super) fn type_where(&mut self, fits: impl Fn(Type) -> bool) -> Type {
        let fitting: Vec<Type> = self.types.iter().copied().filter(|&it| fits(it)).collect();
        self.random.pick(&fitting)
    }

    pub(super) fn some_types(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.some_type()).collect()
    }

    fn fields(&mut self) -> Vec<Type> {
        if !self.random.percent(7) {
            let count = self.random.within(1..=5);
            return self.some_types(count);
        }
        // More than a header has defined bits for, and sometimes more than a word has.
        let count = self.random.pick(&[23, 24, 25, 26, 33, 66, 90]);
        let field = |_| if self.random.percent(80) { Type::Int } else { self.some_type() };
        (0..count).map(field).collect()
    }

    fn functors(&mut self, owner: usize) -> Vec<Vec<Type>> {
        let own = Type::Term(owner);
        // The first functor holds no term of this or a later type, so finite terms exist.
        let mut functors = vec![Vec::new()];
        let simple = |this: &mut Self| match this.some_type() {
            Type::Term(other) if other >= owner => Type::Int,
            other => other,
        };
        match self.random.below(20) {
            // Like a list.
            0..7 => {
                for _ in 0..self.random.pick(&[1, 1, 2]) {
                    let count = self.random.pick(&[0, 1, 1, 1, 2]);
                    let mut arguments: Vec<Type> = (0..count).map(|_| simple(self)).collect();
                    arguments.insert(self.random.pick(&[0, count, count]), own);
                    functors.push(arguments);
                }
            }
            // An enumeration.
            7 => functors.resize(self.random.within(2..=9), Vec::new()),
            // A tuple.
            8..10 => functors[0] = (0..self.random.within(1..=8)).map(|_| simple(self)).collect(),
            // Enough functors for a jump table.
            10..12 => {
                for _ in 0..self.random.pick(&[7, 9, 12, 20, 40]) {
                    let count = self.random.pick(&[0, 0, 1, 1, 2]);
                    functors.push(self.some_types(count));
                }
            }
            // Like a tree.
            _ => {
                functors[0] = (0..self.random.below(2)).map(|_| simple(self)).collect();
                for _ in 0..self.random.within(1..=4) {
                    let count = self.random.pick(&[0, 1, 1, 2, 2, 3]);
                    let argument = |_| if self.random.percent(45) { own } else { self.some_type() };
                    functors.push((0..count).map(argument).collect());
                }
            }
        }
        if self.random.percent(10) {
            let first = simple(self);
            functors.iter_mut().for_each(|arguments| arguments.insert(0, first));
        }
        self.random.shuffle(&mut functors);
        functors
    }

    /// A functor that leads to no recursion.
    pub(super) fn base_functor(&self, owner: usize) -> Functor {
        let is_simple = |of: &Type| !matches!(of, Type::Term(other) if *other >= owner);
        let index = self.program.terms[owner].iter().position(|it| it.iter().all(is_simple));
        Functor { owner, index: index.unwrap() }
    }

    pub(super) fn some_functor(&mut self, owner: usize) -> Functor {
        Functor { owner, index: self.random.below(self.program.terms[owner].len()) }
    }

    /// A functor with an argument of its own type, and that argument's position.
    pub(super) fn recursive_functor(&mut self, of: Type) -> Option<(Functor, usize)> {
        let Type::Term(owner) = of else { return None };
        let functors = self.program.terms[owner].iter().enumerate();
        self.random.recent(functors.flat_map(|(index, arguments)| {
            let positions = (0..arguments.len()).filter(move |&at| arguments[at] == of);
            positions.map(move |position| (Functor { owner, index }, position))
        }))
    }
}
