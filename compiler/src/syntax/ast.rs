//! The syntax tree of one file.
//!
//! It keeps no punctuation and no choice among synonyms; those are in [`File::tokens`], which its
//! spans point into. It admits more than the language does (a literal in a pattern, a token with
//! rules), since the checker can say better than a parser what is wrong there.

use super::{Token, Word};
use crate::source::{FileId, Span};

#[derive(Debug)]
pub struct File {
    pub id: FileId,
    /// Without the comments.
    pub tokens: Vec<Token>,
    pub comments: Vec<Token>,
    pub module: Option<Clause>,
    pub uses: Option<Clause>,
    pub exports: Option<Clause>,
    pub declarations: Vec<Declaration>,
    /// The `'end'`.
    pub end: Option<Span>,
    pub has_errors: bool,
    /// Whether an error hid the end of the file, so that anything might be declared there.
    pub is_cut_short: bool,
}

impl File {
    /// All tokens and comments, in the order of the text.
    pub fn tokens_and_comments(&self) -> impl Iterator<Item = &Token> {
        let mut tokens = self.tokens.iter().peekable();
        let mut comments = self.comments.iter().peekable();
        std::iter::from_fn(move || {
            let next = tokens.peek().map_or(u32::MAX, |token| token.span.start);
            comments.next_if(|comment| comment.span.start < next).or_else(|| tokens.next())
        })
    }
}

/// `'module'`, `'use'` or `'export'`, with the names that follow.
#[derive(Debug)]
pub struct Clause {
    pub span: Span,
    pub names: Vec<Name>,
}

#[derive(Clone, Copy, Debug)]
pub struct Name {
    pub word: Word,
    pub span: Span,
}

/// Names joined by `'`: `module'Name`, `Type'functor`, `Key'Field`.
#[derive(Debug)]
pub struct Path {
    pub prefixes: Box<[Name]>,
    pub name: Name,
}

impl Path {
    pub fn span(&self) -> Span {
        self.prefixes.first().map_or(self.name.span, |first| first.span.to(self.name.span))
    }
}

#[derive(Debug)]
pub struct Declaration {
    /// From the keyword to the end of the last rule.
    pub span: Span,
    pub kind: DeclarationKind,
}

#[derive(Debug)]
pub enum DeclarationKind {
    Type {
        name: Name,
        functors: Vec<Functor>,
    },
    Var {
        name: Name,
        ty: Path,
    },
    Table {
        name: Name,
        fields: Vec<Field>,
        finalizer: Option<Path>,
    },
    Link {
        name: Name,
        target: Path,
    },
    Predicate(Predicate),
    Root {
        keyword: Span,
        members: Vec<Member>,
    },
    /// The span is of the pattern, without its backticks.
    Skip(Span),
    /// What has a syntax error, with all names in it: any of them may have been meant as declared.
    Broken {
        name: Option<Name>,
        mentions: Vec<Name>,
    },
}

#[derive(Debug)]
pub struct Functor {
    pub span: Span,
    pub name: Name,
    pub arguments: Vec<Parameter>,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Option<Name>,
    pub ty: Path,
}

#[derive(Debug)]
pub struct Field {
    pub name: Name,
    pub ty: Path,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    Action,
    Condition,
    Sweep,
    Walk,
    Choice,
    Nonterm,
    Token,
}

#[derive(Debug)]
pub struct Predicate {
    pub category: Category,
    pub name: Name,
    /// Nothing after a syntax error in it.
    pub signature: Option<Signature>,
    /// A token's pattern, without its backticks.
    pub pattern: Option<Span>,
    pub rules: Vec<Rule>,
}

#[derive(Debug)]
pub struct Signature {
    /// From the predicate's name on.
    pub span: Span,
    pub inputs: Vec<Parameter>,
    pub outputs: Vec<Parameter>,
}

#[derive(Debug)]
pub struct Rule {
    pub span: Span,
    /// Whether it starts with `'rule'`; otherwise it ends with a full stop.
    pub has_keyword: bool,
    /// Nothing after a syntax error in it.
    pub head: Option<Head>,
    pub members: Vec<Member>,
    pub cost: Option<u64>,
}

#[derive(Debug)]
pub struct Head {
    pub span: Span,
    pub name: Name,
    pub arguments: Arguments,
}

#[derive(Debug, Default)]
pub struct Arguments {
    pub inputs: Box<[Term]>,
    pub outputs: Box<[Term]>,
}

#[derive(Debug)]
pub struct Member {
    pub span: Span,
    pub kind: MemberKind,
}

#[derive(Debug)]
pub enum MemberKind {
    Call {
        path: Path,
        arguments: Arguments,
    },
    /// A string as a token of the grammar.
    Literal {
        text: Vec<u8>,
        has_arguments: bool,
    },
    /// `@`.
    Position(Arguments),
    Update {
        place: Box<Place>,
        value: Box<Term>,
    },
    Query {
        place: Box<Place>,
        pattern: Box<Term>,
    },
    /// `K :: T`, and with a place `H :: LINK(Place)`.
    New {
        name: Name,
        ty: Path,
        place: Option<Box<Place>>,
    },
    /// `X :- E`.
    Define {
        name: Name,
        value: Box<Term>,
    },
    /// `X -: P`.
    Match {
        name: Name,
        pattern: Box<Term>,
    },
    Defined(Box<Place>),
    Unset(Box<Place>),
    Each {
        table: Path,
        action: Path,
    },
    Alternatives(Vec<Alternative>),
    Option(Vec<Member>),
    Loop(Vec<Member>),
    /// Members with a syntax error.
    Broken,
}

#[derive(Debug)]
pub struct Alternative {
    /// Of its members; without any, of the bracket or bar before it.
    pub span: Span,
    pub members: Vec<Member>,
}

#[derive(Debug)]
pub enum Place {
    /// `Var`, `module'Var` or `Key'Field`.
    Path(Path),
    /// `Field[Key]`.
    Index { span: Span, field: Name, key: Name },
}

impl Place {
    pub fn span(&self) -> Span {
        match self {
            Self::Path(path) => path.span(),
            Self::Index { span, .. } => *span,
        }
    }
}

/// An expression or a pattern: its position says which.
#[derive(Debug)]
pub struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Debug)]
pub enum TermKind {
    Joker,
    Number(i64),
    String(Vec<u8>),
    /// A variable, or a functor without parentheses.
    Path(Path),
    Apply {
        path: Path,
        arguments: Box<[Term]>,
    },
    /// `X: P`.
    Named {
        name: Name,
        inner: Box<Term>,
    },
    /// `Field[Key]`, which is valid in neither position.
    Index {
        field: Name,
        key: Name,
    },
    Parenthesised(Box<Term>),
    Signed {
        negative: bool,
        operand: Box<Term>,
    },
    Binary {
        operator: Operator,
        at: Span,
        left: Box<Term>,
        right: Box<Term>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
