//! The reference interpreter: the language's rules, in the plainest way. It tries one rule after
//! another, never reclaims a record, and shares no code with the compiler or the runtime.

mod builtins;
mod choice;
mod sweep;
mod text;

use crate::tree::*;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Calls may nest this deep: enough for several of the collector's stack markers.
const DEEPEST_CALL: usize = 1000;

#[derive(Clone)]
enum Value {
    Int(i64),
    Text(Rc<[u8]>),
    Term(Functor, Rc<[Value]>),
    Key(Key),
    Link(usize, Address),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    table: usize,
    index: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Address {
    Var(usize),
    Field(Key, usize),
}

/// Why a program ends before its root does. An error has its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    NoRule(usize),
    Undefined(usize),
    DivisionByZero(usize),
    ChoiceRuleFails(usize),
    RootFails,
    Exit(i32),
    /// Not the program's doing: it has used up the steps that it was given.
    TooLong,
}

type Run<T> = Result<T, Stop>;

/// The outputs of a call, unless it has failed.
type Outputs = Option<Vec<Value>>;

#[derive(Clone, Default)]
struct Locals(Vec<Option<Value>>);

impl Locals {
    fn get(&self, local: Local) -> &Value {
        self.0[local].as_ref().unwrap()
    }

    fn set(&mut self, local: Local, value: Value) {
        self.0.resize(self.0.len().max(local + 1), None);
        self.0[local] = Some(value);
    }

    fn matches(&mut self, pattern: &Pattern, value: &Value) -> bool {
        match (pattern, value) {
            (Pattern::Joker, _) => true,
            (Pattern::Define(local), _) => {
                self.set(*local, value.clone());
                true
            }
            (Pattern::Named(local, inner), _) => {
                self.set(*local, value.clone());
                self.matches(inner, value)
            }
            (Pattern::Term(wanted, patterns), Value::Term(functor, arguments)) => {
                wanted == functor && self.match_all(patterns, arguments)
            }
            (Pattern::Key(table, local), Value::Key(key)) => {
                self.set(*local, value.clone());
                *table == key.table
            }
            // A rule of a sweep, for another type.
            _ => false,
        }
    }

    fn match_all(&mut self, patterns: &[Pattern], values: &[Value]) -> bool {
        patterns.iter().zip(values).all(|(pattern, value)| self.matches(pattern, value))
    }

    fn evaluate(&self, expression: &Expression, line: &Line) -> Run<Value> {
        Ok(match expression {
            Expression::Local(local) => self.get(*local).clone(),
            Expression::Number(number) => Value::Int(*number),
            Expression::Text(text) => Value::Text(text.as_bytes().into()),
            Expression::Negate(operand) => {
                Value::Int(self.evaluate(operand, line)?.int().wrapping_neg())
            }
            Expression::Binary(operator, left, right) => {
                let left = self.evaluate(left, line)?.int();
                let right = self.evaluate(right, line)?.int();
                Value::Int(match operator {
                    '+' => left.wrapping_add(right),
                    '-' => left.wrapping_sub(right),
                    '*' => left.wrapping_mul(right),
                    _ if right == 0 => return Err(Stop::DivisionByZero(line.get())),
                    '/' => left.wrapping_div(right),
                    _ => left.wrapping_rem(right),
                })
            }
            Expression::Term(functor, arguments) => {
                Value::Term(*functor, self.evaluate_all(arguments, line)?.into())
            }
        })
    }

    fn evaluate_all(&self, expressions: &[Expression], line: &Line) -> Run<Vec<Value>> {
        expressions.iter().map(|expression| self.evaluate(expression, line)).collect()
    }

    fn address(&self, place: Place) -> Address {
        match place {
            Place::Var(var) => Address::Var(var),
            Place::Field(local, field) => match self.get(local) {
                Value::Key(key) => Address::Field(*key, field),
                _ => panic!("not a key"),
            },
            Place::Target(local) => match self.get(local) {
                Value::Link(_, address) => *address,
                _ => panic!("not a link"),
            },
            Place::First(_) => panic!("terms never change"),
        }
    }
}

impl Value {
    fn int(&self) -> i64 {
        let Value::Int(number) = self else { panic!("not a number") };
        *number
    }

    fn bytes(&self) -> &[u8] {
        let Value::Text(bytes) = self else { panic!("not a string") };
        bytes
    }

    /// Nothing, unless this is a term.
    fn arguments(&self) -> &[Value] {
        if let Value::Term(_, arguments) = self { arguments } else { &[] }
    }
}

/// All that a program has done so far.
#[derive(Clone, Default)]
pub struct State {
    pub output: Vec<u8>,
    pub steps: usize,
    /// The places that have a value.
    places: BTreeMap<Address, Value>,
    /// For each table, how many it has.
    records: BTreeMap<usize, usize>,
    root: Locals,
}

impl State {
    /// Runs members as the next part of the root, for at most so many further steps.
    pub fn run(&mut self, program: &Program, members: &[Member], steps: usize) -> Run<()> {
        let mut locals = std::mem::take(&mut self.root);
        let last_step = self.steps + steps;
        let marks = BTreeMap::new();
        let mut machine = Machine { program, state: self, last_step, depth: 0, marks };
        let succeeded = machine.members(members, &mut locals)?;
        self.root = locals;
        if succeeded { Ok(()) } else { Err(Stop::RootFails) }
    }
}

struct Machine<'a> {
    program: &'a Program,
    state: &'a mut State,
    last_step: usize,
    depth: usize,
    /// For each walk that is under way.
    marks: BTreeMap<usize, BTreeSet<Key>>,
}

impl Machine<'_> {
    fn spend(&mut self, steps: usize) -> Run<()> {
        self.state.steps += steps;
        let is_over = self.state.steps > self.last_step || self.depth > DEEPEST_CALL;
        if is_over { Err(Stop::TooLong) } else { Ok(()) }
    }

    fn call(&mut self, callee: usize, inputs: &[Value]) -> Run<Outputs> {
        let predicate = &self.program.predicates[callee];
        self.depth += 1;
        let outputs = match predicate.kind {
            Kind::Action => {
                Some(self.try_rules(callee, inputs)?.ok_or(Stop::NoRule(predicate.line.get()))?)
            }
            Kind::Condition => self.try_rules(callee, inputs)?,
            Kind::Sweep | Kind::Walk => Some(self.traverse(callee, inputs)?),
            Kind::Choice => self.choose(callee, inputs)?,
        };
        self.depth -= 1;
        Ok(outputs)
    }

    fn try_rules(&mut self, callee: usize, inputs: &[Value]) -> Run<Outputs> {
        for rule in &self.program.predicates[callee].rules {
            let mut locals = Locals::default();
            if locals.match_all(&rule.inputs, inputs) && self.members(&rule.members, &mut locals)? {
                return locals.evaluate_all(&rule.outputs, &rule.line).map(Some);
            }
        }
        Ok(None)
    }

    fn members(&mut self, members: &[Member], locals: &mut Locals) -> Run<bool> {
        self.spend(1)?;
        for member in members {
            if !self.member(member, locals)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn member(&mut self, member: &Member, locals: &mut Locals) -> Run<bool> {
        self.spend(1)?;
        let line = &member.line;
        match &member.statement {
            Statement::Call(callee, inputs, patterns) => {
                let outputs = self.call(*callee, &locals.evaluate_all(inputs, line)?)?;
                return Ok(outputs.is_some_and(|outputs| locals.match_all(patterns, &outputs)));
            }
            Statement::Builtin(builtin, inputs, patterns) => {
                let outputs = self.builtin(*builtin, &locals.evaluate_all(inputs, line)?)?;
                return Ok(outputs.is_some_and(|outputs| locals.match_all(patterns, &outputs)));
            }
            Statement::Query(Place::First(term), pattern) => {
                let value = locals.get(*term).arguments()[0].clone();
                return Ok(locals.matches(pattern, &value));
            }
            Statement::Query(place, pattern) => {
                let value = self.state.places.get(&locals.address(*place));
                return Ok(locals.matches(pattern, value.ok_or(Stop::Undefined(line.get()))?));
            }
            Statement::Defined(place) => {
                return Ok(self.state.places.contains_key(&locals.address(*place)));
            }
            Statement::Update(place, value) => {
                self.state.places.insert(locals.address(*place), locals.evaluate(value, line)?);
            }
            Statement::Unset(place) => {
                self.state.places.remove(&locals.address(*place));
            }
            Statement::NewRecord(local, table) => locals.set(*local, Value::Key(self.key(*table))),
            Statement::NewLink(local, link, place) => {
                locals.set(*local, Value::Link(*link, locals.address(*place)));
            }
            Statement::Alternatives(blocks) => {
                for block in blocks {
                    if self.members(block, locals)? {
                        return Ok(true);
                    }
                }
                return Ok(false);
            }
            Statement::Option(block) => {
                self.members(block, locals)?;
            }
            Statement::Loop(block) => while self.members(block, locals)? {},
        }
        Ok(true)
    }

    fn key(&mut self, table: usize) -> Key {
        let count = self.state.records.entry(table).or_default();
        *count += 1;
        Key { table, index: *count }
    }

    fn field_count(&self, key: Key) -> usize {
        self.program.tables[key.table].len()
    }

    fn field(&self, key: Key, field: usize) -> Option<Value> {
        self.state.places.get(&Address::Field(key, field)).cloned()
    }
}
