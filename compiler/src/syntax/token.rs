//! The words of the language. Alternative spellings share a kind; the span tells them apart.

use super::Word;
use crate::source::Span;
use logos::Logos;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Of a name; it means nothing for other kinds.
    pub word: Word,
}

/// The lexer completes the tokens of which only the start is matched here.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(utf8 = false)]
#[logos(skip r"[ \t\n\r\x0B\x0C\x1A]+")]
pub enum TokenKind {
    #[regex("[A-Za-z][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("\"")]
    String,
    #[token("`")]
    Pattern,
    #[token("--")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[token("'")]
    Tick,
    Keyword(Keyword),
    #[token("_")]
    Joker,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("(|")]
    #[token("{")]
    #[token("<<")]
    OpenAlternatives,
    #[token("||")]
    #[token("|")]
    Or,
    #[token("|)")]
    #[token("}")]
    #[token(">>")]
    CloseAlternatives,
    #[token("[|")]
    OpenOption,
    #[token("|]")]
    CloseOption,
    #[token("<*")]
    OpenLoop,
    #[token("*>")]
    CloseLoop,
    #[token("->")]
    Arrow,
    /// `=:`, which is `->` after a place only.
    #[token("=:")]
    Query,
    #[token("<-")]
    #[token(":=")]
    Update,
    #[token(":-")]
    Define,
    #[token("-:")]
    Match,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Stop,
    #[token("=")]
    Equals,
    #[token("$")]
    Cost,
    #[token("@")]
    At,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("%")]
    Remainder,
    /// Text that is no token, and has been reported.
    Invalid,
    /// What the parser puts in the place of members that it could not read. No file has it.
    Gap,
}

impl TokenKind {
    /// Whether it opens, divides or closes a statement that holds members.
    pub fn is_block_bracket(self) -> bool {
        self == Self::Or || self.opener().is_some_and(Self::opens_block) || self.opens_block()
    }

    fn opens_block(self) -> bool {
        matches!(self, Self::OpenAlternatives | Self::OpenOption | Self::OpenLoop)
    }

    pub fn opens(self) -> bool {
        self.opens_block() || matches!(self, Self::Open | Self::OpenBracket)
    }

    /// For a closing bracket, the one that it closes.
    pub fn opener(self) -> Option<Self> {
        match self {
            Self::Close => Some(Self::Open),
            Self::CloseBracket => Some(Self::OpenBracket),
            Self::CloseAlternatives => Some(Self::OpenAlternatives),
            Self::CloseOption => Some(Self::OpenOption),
            Self::CloseLoop => Some(Self::OpenLoop),
            _ => None,
        }
    }

    pub fn is_operator(self) -> bool {
        matches!(self, Self::Plus | Self::Minus | Self::Times | Self::Divide | Self::Remainder)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Module,
    Use,
    Export,
    End,
    Type,
    Class,
    Var,
    Table,
    Finalizer,
    Link,
    Action,
    Condition,
    Sweep,
    Walk,
    Choice,
    Nonterm,
    Token,
    Skip,
    Root,
    Rule,
    Defined,
    Unset,
    Each,
    /// `'key'` and `'import'`, which fit nowhere; and an unknown keyword that opens a line.
    Reserved,
}

impl Keyword {
    /// Without the quotes; each may also be written in capitals.
    pub const SPELLINGS: [(&str, Self); 26] = [
        ("rule", Self::Rule),
        ("action", Self::Action),
        ("condition", Self::Condition),
        ("type", Self::Type),
        ("var", Self::Var),
        ("table", Self::Table),
        ("nonterm", Self::Nonterm),
        ("token", Self::Token),
        ("sweep", Self::Sweep),
        ("walk", Self::Walk),
        ("choice", Self::Choice),
        ("link", Self::Link),
        ("skip", Self::Skip),
        ("root", Self::Root),
        ("module", Self::Module),
        ("use", Self::Use),
        ("export", Self::Export),
        ("end", Self::End),
        ("finalizer", Self::Finalizer),
        ("defined", Self::Defined),
        ("unset", Self::Unset),
        ("each", Self::Each),
        ("predicate", Self::Condition),
        ("class", Self::Class),
        ("key", Self::Reserved),
        ("import", Self::Reserved),
    ];

    pub fn find(text: &[u8]) -> Option<Self> {
        let in_one_case =
            text.iter().all(u8::is_ascii_lowercase) || text.iter().all(u8::is_ascii_uppercase);
        let mut spellings = Self::SPELLINGS.iter().filter(|_| in_one_case);
        let found = spellings.find(|(spelling, _)| text.eq_ignore_ascii_case(spelling.as_bytes()));
        found.map(|&(_, keyword)| keyword)
    }

    /// Whether it starts a clause, a declaration or a rule.
    pub fn starts_item(self) -> bool {
        !matches!(self, Self::Finalizer | Self::Defined | Self::Unset | Self::Each)
    }
}
