//! Members that use vars, fields and links.

use super::*;

#[derive(Clone, Copy)]
struct Chosen {
    place: Place,
    of: Type,
    is_uncertain: bool,
}

impl Generator {
    fn some_place(&mut self) -> Chosen {
        if self.random.percent(15) && !self.program.tables.is_empty() {
            let of = self.type_where(is_key);
            self.local(of);
        }
        let holder = self.local_where(|of| is_key(of) || is_link(of));
        match holder.filter(|_| self.random.percent(75)) {
            Some((key, Type::Key(table))) => {
                // The last fields of a wide table have their defined bits elsewhere.
                let fields = self.program.tables[table].iter().copied().enumerate();
                let (field, of) = self.random.recent(fields).unwrap();
                let is_uncertain = self.uncertain.contains(&(Some(table), field));
                Chosen { place: Place::Field(key, field), of, is_uncertain }
            }
            Some((local, Type::Link(link))) => {
                let of = self.program.links[link];
                let is_uncertain =
                    self.places_of_type(of).iter().any(|it| self.uncertain.contains(it));
                Chosen { place: Place::Target(local), of, is_uncertain }
            }
            _ => {
                let var = self.open_vars.start + self.random.below(self.open_vars.len());
                let is_uncertain = self.uncertain.contains(&(None, var));
                Chosen { place: Place::Var(var), of: self.program.vars[var], is_uncertain }
            }
        }
    }

    /// Each as a table and a field, or as no table and a var.
    pub(super) fn places_of_type(&self, of: Type) -> Vec<(Option<usize>, usize)> {
        let vars = self.open_vars.clone().filter(|&var| self.program.vars[var] == of);
        let mut places: Vec<_> = vars.map(|var| (None, var)).collect();
        for (table, fields) in self.program.tables.iter().enumerate() {
            let fitting = (0..fields.len()).filter(|&field| fields[field] == of);
            places.extend(fitting.map(|field| (Some(table), field)));
        }
        places
    }

    pub(super) fn query(&mut self) {
        if let Some((term, Type::Term(owner))) = self.local_where(is_term)
            && let Some(of) = self.program.common_first(owner)
            && self.random.percent(40)
        {
            let pattern = self.result_pattern(of);
            return self.emit(Statement::Query(Place::First(term), pattern));
        }
        let chosen = self.some_place();
        self.query_place(chosen, false);
    }

    fn query_place(&mut self, Chosen { place, of, is_uncertain }: Chosen, is_observed: bool) {
        let query = |this: &mut Self| {
            let pattern = this.result_pattern(of);
            this.emit(Statement::Query(place, pattern.clone()));
            if let (true, Pattern::Define(local)) = (is_observed, pattern) {
                this.observe_local(local, of);
            }
        };
        if !is_uncertain || self.is_reckless() || self.is_reckless() {
            return query(self);
        }
        self.failing(|this| {
            this.emit(Statement::Defined(place));
            // What comes between may take the value away again.
            if this.random.percent(20) {
                this.interlude(2);
            }
            query(this);
        });
    }

    pub(super) fn test_place(&mut self) -> bool {
        let Chosen { place, of, is_uncertain } = self.some_place();
        if is_uncertain || self.random.percent(15) {
            self.emit(Statement::Defined(place));
        } else if is_term(of) {
            let pattern = self.pattern(of, 1);
            self.emit(Statement::Query(place, pattern));
        } else {
            return false;
        }
        true
    }

    pub(super) fn update(&mut self) {
        let Chosen { place, of, .. } = self.some_place();
        let mut value = self.expression(of, 2);
        if let Place::Var(makers::SUM) = place {
            let sum = self.fresh(Type::Int);
            self.emit(Statement::Query(place, Pattern::Define(sum)));
            value = Expression::binary('-', value, Expression::Local(sum));
        }
        self.emit(Statement::Update(place, value));
    }

    pub(super) fn unset(&mut self) {
        let Chosen { place, is_uncertain, .. } = self.some_place();
        if is_uncertain || self.is_reckless() {
            self.emit(Statement::Unset(place));
        }
    }

    /// Uses one place several times, and others that may or may not be the same.
    pub(super) fn revisit(&mut self) {
        let first = (0..3).map(|_| self.some_place()).max_by_key(|it| it.is_uncertain).unwrap();
        let mut aliases = vec![first];
        if let Place::Field(key, field) = first.place {
            let table = self.scope.visible.iter().find(|local| local.0 == key).unwrap().1;
            let other = if self.random.percent(50) { self.local(table) } else { self.made(table) };
            aliases.push(Chosen { place: Place::Field(other, field), ..first });
        }
        if let Some(link) = self.program.links.iter().position(|&target| target == first.of) {
            let local = self.fresh(Type::Link(link));
            self.emit(Statement::NewLink(local, link, first.place));
            aliases.push(Chosen { place: Place::Target(local), ..first });
        }
        for _ in 0..self.random.within(2..=5) {
            let chosen = self.random.pick(&aliases);
            match self.random.below(8) {
                0..2 => self.query_place(chosen, false),
                2..4 if chosen.is_uncertain => self.emit(Statement::Unset(chosen.place)),
                4 => self.interlude(1),
                _ => {
                    let value = self.expression(chosen.of, 1);
                    self.emit(Statement::Update(chosen.place, value));
                }
            }
        }
        self.query_place(first, true);
    }

    /// The fields that a `::` is to give a value, with their types.
    pub(super) fn initial_fields(&mut self, table: usize) -> Vec<(usize, Type)> {
        let mut fields: Vec<_> = self.program.tables[table].iter().copied().enumerate().collect();
        fields
            .retain(|it| !self.uncertain.contains(&(Some(table), it.0)) || self.random.percent(40));
        if self.random.percent(30) {
            self.random.shuffle(&mut fields);
        }
        fields
    }

    pub(super) fn new_record(&mut self) {
        if !self.program.tables.is_empty() {
            let (key, table) = (self.reserve(), self.random.below(self.program.tables.len()));
            self.fill_record(key, table);
            self.scope.visible.push((key, Type::Key(table)));
        }
    }

    /// Emits a `::` and the first updates, sometimes with other members between them.
    pub(super) fn fill_record(&mut self, key: Local, table: usize) {
        let mut fields = self.initial_fields(table);
        if self.is_reckless() {
            fields.pop();
        }
        let is_interrupted = self.random.percent(35) && fields.len() < 10;
        let ahead =
            if is_interrupted { self.random.within(0..=fields.len()) } else { fields.len() };
        let values: Vec<_> = fields[..ahead].iter().map(|it| self.expression(it.1, 1)).collect();
        self.emit(Statement::NewRecord(key, table));
        for (&(field, of), value) in fields.iter().zip(values) {
            let is_cycle = of == Type::Key(table) && self.random.percent(30);
            let value = if is_cycle { Expression::Local(key) } else { value };
            self.emit(Statement::Update(Place::Field(key, field), value));
        }
        if is_interrupted {
            self.scope.visible.push((key, Type::Key(table)));
            if self.random.percent(40) {
                let twin = self.reserve();
                self.fill_record(twin, table);
                self.scope.visible.push((twin, Type::Key(table)));
                self.builtin(Builtin::Print, [Expression::Local(twin)]);
            } else {
                self.interlude(2);
            }
            for &(field, of) in &fields[ahead..] {
                let value = self.expression(of, 1);
                self.emit(Statement::Update(Place::Field(key, field), value));
            }
            self.scope.visible.retain(|local| local.0 != key);
        }
    }

    pub(super) fn new_link(&mut self) {
        for _ in 0..5 {
            let Chosen { place, of, .. } = self.some_place();
            if let Some(link) = self.program.links.iter().position(|&target| target == of) {
                let local = self.fresh(Type::Link(link));
                return self.emit(Statement::NewLink(local, link, place));
            }
        }
    }
}
