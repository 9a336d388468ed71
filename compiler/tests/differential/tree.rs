//! A program as a tree. Everything is known by its number, from which `source` makes its name.

use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Text,
    Term(usize),
    Key(usize),
    Link(usize),
}

/// Set when the program is written out, and read when the interpreter reports an error.
pub type Line = Cell<usize>;

pub type Local = usize;

#[derive(Clone, Default)]
pub struct Program {
    /// For each type, for each functor, the types of the arguments.
    pub terms: Vec<Vec<Vec<Type>>>,
    /// For each table, the types of the fields.
    pub tables: Vec<Vec<Type>>,
    /// For each link, the type of its target.
    pub links: Vec<Type>,
    pub vars: Vec<Type>,
    pub predicates: Vec<Predicate>,
    pub root: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Action,
    Condition,
    Sweep,
    Walk,
    Choice,
}

#[derive(Clone)]
pub struct Predicate {
    pub kind: Kind,
    /// Without the `ANY` of a sweep or walk.
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    pub rules: Vec<Rule>,
    pub line: Line,
}

#[derive(Clone)]
pub struct Rule {
    pub inputs: Vec<Pattern>,
    pub members: Vec<Member>,
    pub outputs: Vec<Expression>,
    pub cost: u64,
    pub line: Line,
}

#[derive(Clone)]
pub struct Member {
    pub statement: Statement,
    pub line: Line,
}

#[derive(Clone)]
pub enum Statement {
    Call(usize, Vec<Expression>, Vec<Pattern>),
    Builtin(Builtin, Vec<Expression>, Vec<Pattern>),
    Update(Place, Expression),
    Query(Place, Pattern),
    Defined(Place),
    Unset(Place),
    NewRecord(Local, usize),
    NewLink(Local, usize, Place),
    Alternatives(Vec<Vec<Member>>),
    Option(Vec<Member>),
    Loop(Vec<Member>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builtin {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    Alike,
    Substring,
    ByteAt,
    StringToInt,
    Where,
    Print,
    Write,
    Writeln,
    ToText,
    Copy,
    Concat,
    Length,
    IntToString,
    /// Only with a joker for its count, which depends on when locals die.
    Collect,
    Exit,
}

#[derive(Clone, Copy)]
pub enum Place {
    Var(usize),
    Field(Local, usize),
    Target(Local),
    /// The first argument of a term, in a type whose functors all begin alike.
    First(Local),
}

#[derive(Clone)]
pub enum Expression {
    Local(Local),
    Number(i64),
    Text(String),
    Negate(Box<Expression>),
    Binary(char, Box<Expression>, Box<Expression>),
    Term(Functor, Vec<Expression>),
}

#[derive(Clone)]
pub enum Pattern {
    Joker,
    Define(Local),
    Named(Local, Box<Pattern>),
    /// With all its arguments or none.
    Term(Functor, Vec<Pattern>),
    /// The primary pattern of a walk's rule for a table.
    Key(usize, Local),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Functor {
    pub owner: usize,
    pub index: usize,
}

impl Program {
    pub fn arguments(&self, functor: Functor) -> &[Type] {
        &self.terms[functor.owner][functor.index]
    }

    /// The type of the first argument, if every functor has one of that type.
    pub fn common_first(&self, owner: usize) -> Option<Type> {
        let first = self.terms[owner][0].first()?;
        self.terms[owner].iter().all(|other| other.first() == Some(first)).then_some(*first)
    }

    /// Whether a value of the type can hold, at any depth, one of a wanted type.
    pub fn reaches(&self, from: Type, is_wanted: fn(Type) -> bool) -> bool {
        let (mut seen, mut pending) = (Vec::new(), vec![from]);
        while let Some(next) = pending.pop() {
            if !seen.contains(&next) {
                seen.push(next);
                match next {
                    Type::Term(owner) => pending.extend(self.terms[owner].iter().flatten()),
                    Type::Key(table) => pending.extend(&self.tables[table]),
                    _ => {}
                }
            }
        }
        seen.into_iter().any(is_wanted)
    }
}

impl Kind {
    pub fn can_fail(self) -> bool {
        matches!(self, Kind::Condition | Kind::Choice)
    }

    pub fn is_traversal(self) -> bool {
        matches!(self, Kind::Sweep | Kind::Walk)
    }
}

impl Builtin {
    pub const RELATIONS: [Builtin; 6] =
        [Builtin::Eq, Builtin::Ne, Builtin::Lt, Builtin::Le, Builtin::Gt, Builtin::Ge];
}

impl Statement {
    pub fn blocks(&self) -> &[Vec<Member>] {
        match self {
            Statement::Alternatives(blocks) => blocks,
            Statement::Option(block) | Statement::Loop(block) => std::slice::from_ref(block),
            _ => &[],
        }
    }
}

impl Expression {
    pub fn binary(operator: char, left: Expression, right: Expression) -> Self {
        Expression::Binary(operator, Box::new(left), Box::new(right))
    }

    /// `local operator number`
    pub fn offset(local: Local, operator: char, number: i64) -> Self {
        Self::binary(operator, Expression::Local(local), Expression::Number(number))
    }
}

impl Pattern {
    pub fn top_functor(&self) -> Option<Functor> {
        match self {
            Pattern::Named(_, inner) => inner.top_functor(),
            Pattern::Term(functor, _) => Some(*functor),
            _ => None,
        }
    }

    /// The functors and argument positions that lead from the top to where a local is defined.
    pub fn path_to(&self, wanted: Local) -> Option<Vec<(Functor, usize)>> {
        match self {
            Pattern::Define(local) | Pattern::Named(local, _) if *local == wanted => Some(vec![]),
            Pattern::Named(_, inner) => inner.path_to(wanted),
            Pattern::Term(functor, arguments) => {
                arguments.iter().enumerate().find_map(|(position, argument)| {
                    Some([vec![(*functor, position)], argument.path_to(wanted)?].concat())
                })
            }
            _ => None,
        }
    }
}
