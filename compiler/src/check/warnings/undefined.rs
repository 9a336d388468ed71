//! Queries that are certain to find no value.
//!
//! Each rule is read once, in the order of the text, by a clock that ticks at every member. A
//! place is known to be undefined from its `::` or `'unset'` (for a var in the root, from the
//! start) until anything happens that might define it. Nothing is undone when an alternative
//! fails, so the order of the text is safe for what might define a place; what makes a place
//! undefined holds only to the end of its alternative. A loop forgets all that was known before.

use super::usage::{Cell, Usage};
use super::wording::{Cause, Finding};
use super::{Warning, WarningFilter};
use crate::check::Analysis;
use crate::check::model::{
    Builtin, Expression, ExpressionKind, LocalId, Member, MemberKind, Place, PredicateId, Program,
    VarId,
};
use crate::diagnostics::{Diagnostic, Task};
use crate::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

type Time = u32;

pub fn check(analysis: &Analysis, usage: &Usage, warnings: &mut Vec<Diagnostic>) {
    let program = &analysis.program;
    let mut reader = Reader {
        program,
        usage,
        filter: &analysis.warning_filter,
        warnings,
        reported: FxHashSet::default(),
        start: None,
        known: Knowledge::default(),
    };
    for (id, predicate) in program.predicates.iter_enumerated() {
        let _task = Task::start("seeking warnings in", &predicate.name);
        reader.start = (program.root == Some(id) && !usage.has_c).then(Start::default);
        if reader.start.is_some() {
            // The rules of a grammar run before the members of its root do.
            let callees = usage.callees[id].iter().copied();
            let symbols = callees.filter(|&callee| program.predicates[callee].kind.is_symbol());
            reader.call(&symbols.collect::<Vec<_>>());
            reader.call(&usage.finalizers);
        }
        // What is known of a key would outlive an assignment to its variable.
        for rule in
            predicate.rules.iter().filter(|rule| !rule.locals.iter().any(|local| local.is_assigned))
        {
            reader.known = Knowledge::default();
            reader.members(&rule.members);
        }
    }
}

/// What has happened since the program started; known only in the root.
#[derive(Default)]
struct Start {
    called: FxHashSet<PredicateId>,
    defined: FxHashSet<VarId>,
}

struct Fresh {
    made: Time,
    span: Span,
    /// When the key first got out of its variable.
    escaped: Option<Time>,
}

enum Fact {
    Fresh(LocalId),
    Unset(Place),
}

#[derive(Default)]
struct Knowledge {
    now: Time,
    fresh: FxHashMap<LocalId, Fresh>,
    unset: FxHashMap<Place, (Time, Span)>,
    /// The entries of those two, for ending them with their alternative.
    trail: Vec<Fact>,
    updated: FxHashMap<Place, Time>,
    /// The last update of a cell through any key; and through one that is not fresh, and so may
    /// be a copy of any other.
    cell_updated: FxHashMap<Cell, Time>,
    cell_updated_unseen: FxHashMap<Cell, Time>,
    /// The last member that might have defined any place that it could reach.
    last_call: Time,
    last_update: Time,
    last_loop: Time,
}

struct Reader<'a> {
    program: &'a Program,
    usage: &'a Usage,
    filter: &'a WarningFilter,
    warnings: &'a mut Vec<Diagnostic>,
    /// The cells that have been called never updated.
    reported: FxHashSet<Cell>,
    start: Option<Start>,
    known: Knowledge,
}

impl Reader<'_> {
    fn members(&mut self, members: &[Member]) {
        let mark = self.known.trail.len();
        for member in members {
            self.known.now += 1;
            match &member.kind {
                MemberKind::Alternatives(all) => {
                    all.iter().for_each(|one| self.members(&one.members))
                }
                MemberKind::Loop(body) => {
                    (self.known.last_loop, self.start) = (self.known.now, None);
                    self.members(body);
                }
                _ => self.simple_member(member),
            }
        }
        for made in self.known.trail.drain(mark..) {
            match made {
                Fact::Fresh(key) => _ = self.known.fresh.remove(&key),
                Fact::Unset(place) => _ = self.known.unset.remove(&place),
            }
        }
    }

    #[inline(never)]
    fn simple_member(&mut self, member: &Member) {
        let (now, span) = (self.known.now, member.span);
        match member.kind {
            MemberKind::Call { predicate, ref inputs, .. } => {
                inputs.iter().for_each(|input| self.escape(input));
                self.call(&[predicate]);
            }
            MemberKind::Each { action, .. } => self.call(&[action]),
            MemberKind::Builtin { builtin: Builtin::Collect, .. } => self.run_finalizers(),
            MemberKind::Match { ref value, .. } => self.escape(value),
            MemberKind::Update { place, ref value } => {
                self.escape(value);
                self.define(place);
            }
            MemberKind::NewLink { place, .. } | MemberKind::Defined(place) => self.define(place),
            MemberKind::Unset(place) => {
                self.known.unset.insert(place, (now, span));
                self.known.trail.push(Fact::Unset(place));
            }
            MemberKind::NewRecord { key } => {
                self.run_finalizers();
                self.known.fresh.insert(key, Fresh { made: now, span, escaped: None });
                self.known.trail.push(Fact::Fresh(key));
            }
            MemberKind::Query { place, .. } => self.query(place, span),
            _ => {}
        }
    }

    fn run_finalizers(&mut self) {
        if !self.usage.finalizers.is_empty() {
            self.call(&[]);
        }
    }

    fn call(&mut self, predicates: &[PredicateId]) {
        self.known.last_call = self.known.now;
        if let Some(Start { called, defined }) = &mut self.start {
            let usage = self.usage;
            usage.reach(predicates, called, |one| defined.extend(&usage.defined_vars[one]));
        }
    }

    fn define(&mut self, place: Place) {
        let known = &mut self.known;
        let Some(cell) = Cell::of(place) else {
            known.last_call = known.now;
            return;
        };
        if let (Cell::Var(var), Some(start)) = (cell, &mut self.start) {
            start.defined.insert(var);
        }
        if known.trail.is_empty() {
            return;
        }
        known.last_update = known.now;
        known.updated.insert(place, known.now);
        known.cell_updated.insert(cell, known.now);
        if !matches!(place, Place::Field { key, .. } if known.fresh.contains_key(&key)) {
            known.cell_updated_unseen.insert(cell, known.now);
        }
    }

    fn escape(&mut self, value: &Expression) {
        match &value.kind {
            _ if self.known.fresh.is_empty() => {}
            ExpressionKind::Local(local) => {
                if let Some(fresh) = self.known.fresh.get_mut(local) {
                    fresh.escaped.get_or_insert(self.known.now);
                }
            }
            ExpressionKind::Functor { arguments, .. } => {
                arguments.iter().for_each(|one| self.escape(one))
            }
            _ => {}
        }
    }

    /// Why the place is certain to be undefined now, if it is.
    fn cause(&self, place: Place) -> Option<Cause> {
        let known = &self.known;
        let cell = Cell::of(place);
        let last = |times: &FxHashMap<Cell, Time>| match cell {
            Some(cell) => times.get(&cell).copied(),
            // A link may stand for any place.
            None => Some(known.last_update),
        };
        let is_quiet_since = |time: Time, times| known.last_call < time && last(times) < Some(time);
        if let Some(&(time, span)) = known.unset.get(&place)
            && known.last_loop < time
            && is_quiet_since(time, &known.cell_updated)
        {
            return Some(Cause::Unset(span));
        }
        match place {
            Place::Field { key, field } => {
                let fresh = known.fresh.get(&key)?;
                let is_listed =
                    self.usage.listed_tables.contains(&self.program.fields[field].table);
                let exposed = if is_listed { Some(fresh.made) } else { fresh.escaped };
                let is_untouched = known.last_loop < fresh.made
                    && known.updated.get(&place) < Some(&fresh.made)
                    && exposed.is_none_or(|time| is_quiet_since(time, &known.cell_updated_unseen));
                is_untouched.then_some(Cause::Fresh(fresh.span))
            }
            Place::Var(var) => {
                let is_untouched = !self.start.as_ref()?.defined.contains(&var);
                is_untouched.then_some(Cause::Start(self.program.vars[var].origin.name))
            }
            Place::Target { .. } => None,
        }
    }

    fn query(&mut self, place: Place, span: Span) {
        let (cell, program) = (Cell::of(place), self.program);
        let (what, name, declaration) = match cell {
            Some(Cell::Var(id)) => ("var", &*program.vars[id].name, program.vars[id].origin.name),
            Some(Cell::Field(id)) => ("field", &*program.fields[id].name, program.fields[id].span),
            None => ("field", "target", span),
        };
        if let Some(cause) = self.cause(place) {
            self.warnings.push(Finding::UndefinedQuery { what, name, cause }.at(span));
            // The program stops there, so a second query is not worth a word.
            return self.define(place);
        }
        let Some(cell) = cell else { return };
        let is_open_to_c = self.usage.has_c && matches!(cell, Cell::Var(_));
        if !is_open_to_c
            && !self.usage.may_be_defined.contains(&cell)
            && [span, declaration].iter().all(|&at| self.filter.wants(Warning::NeverUpdated, at))
            && self.reported.insert(cell)
        {
            self.warnings.push(Finding::NeverUpdated { what, name, declaration }.at(span));
        }
    }
}
