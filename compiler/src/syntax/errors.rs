//! The errors of lexer and parser, and their wording.

use super::repair::DEEPEST_NESTING;
use super::{Keyword, Token, TokenKind};
use crate::diagnostics::{Diagnostic, list, shorten};
use crate::source::Span;

pub enum SyntaxError<'a> {
    StrayCharacter { character: char, is_blank: bool },
    WrongQuote { quote: char, straight: String },
    ForeignComment,
    UnclosedComment,
    UnclosedString { curly: bool },
    UnclosedPattern,
    NulInString,
    NumberTooLarge,
    UnknownKeyword { text: &'a [u8], near: Option<&'static str> },
    ChainedFields { text: &'a [u8] },
    BareKeyword { text: &'a [u8] },
    Reserved { text: &'a [u8] },
    Class,
    TooManyFaults,
    TooDeep,
    Unexpected(Unexpected<'a>),
    TextAfterEnd { end: Span },
    RepeatedClause { keyword: &'static str, first: Span },
    ClauseWithoutModule { keyword: &'static str },
    LateClause { keyword: &'static str },
    RuleWithoutPredicate,
    MixedRuleForms { other: Span },
}

impl SyntaxError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        let error = |title: &str, label: &str| Diagnostic::error(title).label(span, label);
        match self {
            Self::StrayCharacter { character, is_blank } => stray(character, is_blank, span),
            Self::WrongQuote { quote, straight } => {
                let name = if matches!(quote, '`' | '´') { "an accent" } else { "a curly quote" };
                let title = format!("{name} ({}) in place of a straight quote", code(quote));
                error(&title, "").help(format!("write `{}`", shorten(straight.as_bytes()))).fix(
                    "Use straight quotes",
                    span,
                    straight,
                )
            }
            Self::ForeignComment => error("this does not start a comment", "")
                .help("a comment starts with `--`, or stands between `/*` and `*/`")
                .fix("Change to `--`", span, "--".to_owned()),
            Self::UnclosedComment => error("this comment is never closed", "it starts here")
                .note("comments nest: each `/*` inside it needs a `*/` of its own"),
            Self::UnclosedString { curly } => {
                error("this string is not closed", "no closing `\"` on this line").help(if curly {
                    "a curly quote does not close a string; write `\"`"
                } else {
                    "a string stands on one line; write `\\n` for a line break"
                })
            }
            Self::UnclosedPattern => {
                error("this token pattern is not closed", "no closing backtick on this line")
            }
            Self::NulInString => error("a string cannot hold a NUL byte", ""),
            Self::NumberTooLarge => error("this number is too large for an `INT`", "")
                .note(format!("the largest is {}", i64::MAX)),
            Self::UnknownKeyword { text, near } => {
                let unknown = error(&format!("unknown keyword `'{}'`", shorten(text)), "");
                match near {
                    Some(near) => unknown.suggest(Some(&format!("'{near}'"))),
                    None => {
                        unknown.note("single quotes make a keyword; a string has double quotes")
                    }
                }
            }
            Self::ChainedFields { text } => {
                let text = shorten(text);
                error(
                    &format!("unknown keyword `'{text}'`"),
                    "two `'` around a name make a keyword",
                )
                .help(format!("follow one field at a time: `K'{text} -> K2`, then `K2'…`"))
                .note(format!("if `{text}` is a type of another module, leave a blank after it"))
            }
            Self::BareKeyword { text } => error("a keyword stands between two single quotes", "")
                .suggest(Some(&format!("'{}'", shorten(text)))),
            Self::Reserved { text } => {
                let title = format!("`{}` is a keyword that is valid nowhere", shorten(text));
                error(&title, "").help(if text.eq_ignore_ascii_case(b"'import'") {
                    "name other modules in a `'use'` clause, after the `'module'` line"
                } else {
                    "the name of a `'table'` is the type of its keys"
                })
            }
            Self::Class => error("`'class'` is not supported", "")
                .help("for values with identity, declare a table: `'table' Name(Field: Type)`"),
            Self::TooManyFaults => {
                error("too many errors; is this Gentle source?", "the rest of the file is not read")
            }
            Self::TooDeep => error("this is nested too deeply", "")
                .note(format!("the limit is {DEEPEST_NESTING} levels of brackets and operators"))
                .help("build the value in several steps, with `where`"),
            Self::Unexpected(unexpected) => unexpected.at(span),
            Self::TextAfterEnd { end } => {
                error("nothing may follow `'end'`", "").label(end, "the module ends here")
            }
            Self::RepeatedClause { keyword, first } => {
                error(&format!("a second `{keyword}` clause"), "").label(first, "the first is here")
            }
            Self::ClauseWithoutModule { keyword } => {
                error(&format!("`{keyword}` needs a `'module'` line before it"), "")
                    .help("start the file with `'module'` and its name without `.g`")
            }
            Self::LateClause { keyword } => {
                error(&format!("`{keyword}` must come before all declarations"), "")
            }
            Self::RuleWithoutPredicate => error("this rule belongs to no predicate", "")
                .help("rules directly follow a declaration such as `'action' Name(INT -> INT)`"),
            Self::MixedRuleForms { other } => error("the two forms of rules are mixed", "")
                .label(other, "this rule has no keyword")
                .help("start every rule of this predicate with `'rule'`"),
        }
    }
}

fn code(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

fn stray(character: char, is_blank: bool, span: Span) -> Diagnostic {
    let name = match character {
        '\u{A0}' | '\u{202F}' | '\u{2007}' => "no-break space",
        '\u{200B}' => "zero-width space",
        '\u{FEFF}' => "byte-order mark",
        '\u{AD}' => "soft hyphen",
        '\u{2010}'..='\u{2015}' | '\u{2212}' => "typographic dash",
        _ if is_blank => "typographic space",
        _ if character.is_control() => "control character",
        _ => "character",
    };
    let shown = shorten(character.to_string().as_bytes());
    let title = match name {
        "character" if character.is_ascii() => format!("unexpected character `{shown}`"),
        "character" => format!("unexpected character `{shown}` ({})", code(character)),
        _ => format!("unexpected {name} ({})", code(character)),
    };
    let error = Diagnostic::error(title).label(span, "");
    match character {
        _ if is_blank => error
            .help("it may have come with pasted text; replace it by an ordinary blank")
            .fix("Replace by a blank", span, " ".to_owned()),
        ';' => error.help("members have no separator").fix("Remove it", span, String::new()),
        '<' | '>' | '!' => {
            error.help("compare with `eq`, `ne`, `lt`, `le`, `gt` or `ge`: `lt(A, B)`")
        }
        '→' => error.suggest(Some("->")),
        '←' => error.suggest(Some("<-")),
        _ if name == "typographic dash" => error.help("write `-`, or `--` to start a comment"),
        _ if character.is_alphabetic() => error.help("a name has ASCII letters, digits and `_`"),
        _ => error,
    }
}

/// A token that does not fit, and what is around it.
pub struct Unexpected<'a> {
    pub bytes: &'a [u8],
    /// The first token of the item.
    pub item: Token,
    /// The tokens before it, from the last start of a line.
    pub line: &'a [Token],
    /// Nothing at the end of the file.
    pub found: Option<Token>,
    /// The grammar's terminals, each in double quotes.
    pub expected: &'a [String],
    pub unclosed: Option<Token>,
}

impl Unexpected<'_> {
    fn text(&self, token: Token) -> String {
        shorten(&self.bytes[token.span.range()])
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|quoted| quoted.trim_matches('"') == terminal)
    }

    fn at(&self, span: Span) -> Diagnostic {
        let found = self
            .found
            .map_or("the end of the file".to_owned(), |token| format!("`{}`", self.text(token)));
        let mut error =
            Diagnostic::error(format!("expected {}, found {found}", self.wanted())).label(span, "");
        if let Some(bracket) = self.unclosed {
            error =
                error.label(bracket.span, format!("this `{}` is still open", self.text(bracket)));
        }
        match self.hint() {
            Some(hint) => error.help(hint),
            None => error,
        }
    }

    /// What a reader would expect. The parser would also take much that only goes on with a term.
    fn wanted(&self) -> String {
        if self.expects("'root'") || self.expected.is_empty() {
            return "a keyword that starts a declaration".to_owned();
        }
        if self.expects("_") {
            return "an expression or a pattern".to_owned();
        }
        let mut wanted = Vec::new();
        let starts_member = self.expects("(|");
        if starts_member {
            wanted.push("a member".to_owned());
        }
        for (terminal, phrase) in [("name", "a name"), ("number", "a number")] {
            wanted.extend((!starts_member && self.expects(terminal)).then(|| phrase.to_owned()));
        }
        wanted.extend(self.expects("pattern").then(|| "a pattern between backticks".to_owned()));
        let mut marks = vec![",", ")", "]", "||", "|)", "|]", "*>"];
        if !starts_member && !self.expects(")") {
            marks.extend(["(", "[", ":"]);
        }
        if self.expects(")") {
            marks.insert(1, "->");
        }
        if starts_member && self.item.kind != TokenKind::Keyword(Keyword::Rule) && self.expects("$")
        {
            marks.push(".");
        }
        let marks = marks.into_iter().filter(|mark| self.expects(mark));
        wanted.extend(marks.map(|mark| format!("`{mark}`")));
        if wanted.is_empty() {
            wanted.push("the next declaration".to_owned());
        }
        list(wanted.into_iter(), "or")
    }

    fn hint(&self) -> Option<String> {
        use TokenKind::{Arrow, Close, Colon, Comma, Define, Equals, Joker, Name, Number, Stop};
        if let [first, second, ..] = *self.line
            && (first.kind, second.kind) == (Name, Name)
            && Keyword::find(&self.bytes[first.span.range()]).is_some_and(Keyword::starts_item)
        {
            return Some(format!("a keyword stands between quotes: `'{}'`", self.text(first)));
        }
        let item = if let TokenKind::Keyword(item) = self.item.kind { item } else { Keyword::End };
        let previous = self.line.last()?;
        let in_members = self.expects("(|");
        let is_next =
            |byte| self.found.is_some_and(|t| self.bytes.get(t.span.end as usize) == byte);
        let hint = match (item, previous.kind, self.found.map(|token| token.kind)) {
            (Keyword::End, ..) => "nothing may follow `'end'`",
            (Keyword::Table, ..) => "a table has one or more fields: `'table' Name(Field: Type)`",
            (Keyword::Var, ..) => "a var is declared as `'var' Name: Type`, and set by `Name <- 1`",
            (Keyword::Type, _, Some(TokenKind::Or)) => "functors follow each other without a bar",
            (Keyword::Token | Keyword::Skip, _, Some(TokenKind::String)) => {
                "a token pattern stands between backticks"
            }
            (_, _, Some(Define)) if is_next(Some(&b'-')) => {
                "`:-` is one token; put a blank between the colon and the comment"
            }
            (Keyword::Rule, _, Some(Define)) => "the head of a rule ends in `:`, not in `:-`",
            (_, _, Some(Equals)) if is_next(Some(&b'=')) => "compare with `eq(A, B)`",
            (_, Name, Some(Equals)) if in_members => {
                "define a local variable by `X :- E`, update a var by `V <- E`, compare by `eq(A, B)`"
            }
            (_, _, Some(Comma)) if in_members => "members follow each other without commas",
            (_, Comma, Some(Close | Arrow)) => "no comma follows the last argument",
            (_, Number, Some(Stop)) => "all numbers are integers",
            (_, Joker, Some(Name)) => "a name cannot start with `_`; write `_` alone",
            (Keyword::Rule | Keyword::Root, _, Some(Arrow)) if self.expects(")") => {
                "a call has one `->`, and cannot stand inside an expression or pattern"
            }
            (Keyword::Rule, Name | Close, Some(Colon)) => "start each rule with `'rule'`",
            (Keyword::Rule | Keyword::Root, ..) => return None,
            _ if in_members && self.expects(".") => {
                "a rule starts with `'rule'`, or else ends with a full stop"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
