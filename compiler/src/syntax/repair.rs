//! Reads one item, and makes the most of one that has syntax errors.
//!
//! In a rule or the root, the lines around an error are replaced by a gap token, which the grammar
//! takes for a member, and the item is parsed again. So further errors in it are found, and the
//! members that are sound are still checked. Of a declaration, at least the name is kept.

use super::ast::{Category, DeclarationKind, Member, MemberKind, Name, Predicate, Rule};
use super::errors::SyntaxError;
use super::grammar::ItemParser;
use super::parser::Item;
use super::{Keyword, Token, TokenKind};
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Span};
use lalrpop_util::ParseError;
use std::ops::Range;

/// The greatest depth of any tree. Later stages recurse, on a stack that is sized for it.
pub const DEEPEST_NESTING: usize = 25_000;
/// Each repair parses the item again.
const MOST_REPAIRS: usize = 20;

pub struct ItemReader<'a> {
    pub file: FileId,
    pub bytes: &'a [u8],
    /// The keyword that ends the item.
    pub next: Option<Token>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

struct Failure {
    /// The index of the token that does not fit, or the number of tokens.
    at: usize,
    expected: Vec<String>,
}

impl ItemReader<'_> {
    pub fn read(&mut self, tokens: &[Token]) -> Item {
        let first = tokens[0];
        let keyword = match first.kind {
            TokenKind::Keyword(Keyword::Class) => {
                self.diagnostics.push(SyntaxError::Class.at(first.span));
                return broken_declaration(tokens);
            }
            TokenKind::Keyword(Keyword::Reserved) => {
                // The lexer has reported any other than the two that are reserved.
                let text = &self.bytes[first.span.range()];
                if Keyword::find(&text[1..text.len() - 1]).is_some() {
                    self.diagnostics.push(SyntaxError::Reserved { text }.at(first.span));
                }
                return broken_declaration(tokens);
            }
            TokenKind::Keyword(keyword) => keyword,
            _ => Keyword::Reserved,
        };
        if let Some(span) = too_deep(tokens) {
            self.diagnostics.push(SyntaxError::TooDeep.at(span));
            return self.salvage(keyword, tokens, 0);
        }
        self.parse(tokens).unwrap_or_else(|failure| {
            self.report(tokens, &failure);
            let has_members = matches!(keyword, Keyword::Rule | Keyword::Root);
            let repaired = has_members.then(|| self.repair(tokens.to_vec(), failure.at)).flatten();
            repaired.unwrap_or_else(|| self.salvage(keyword, tokens, failure.at))
        })
    }

    fn parse(&self, tokens: &[Token]) -> Result<Item, Failure> {
        let input = tokens.iter().map(|token| (token.span.start, *token, token.span.end));
        ItemParser::new().parse(self.file, self.bytes, input).map_err(|error| {
            let index = |start: u32| tokens.partition_point(|token| token.span.start < start);
            let (at, expected) = match error {
                ParseError::UnrecognizedToken { token, expected } => (index(token.0), expected),
                ParseError::UnrecognizedEof { expected, .. } => (tokens.len(), expected),
                ParseError::ExtraToken { token } => (index(token.0), Vec::new()),
                ParseError::InvalidToken { .. } | ParseError::User { .. } => (0, Vec::new()),
            };
            Failure { at, expected }
        })
    }

    fn report(&mut self, tokens: &[Token], failure: &Failure) {
        let (before, after) = tokens.split_at(failure.at);
        let found = after.first().copied().or(self.next);
        if found.is_some_and(|token| matches!(token.kind, TokenKind::Invalid | TokenKind::Gap)) {
            return;
        }
        let mut open = Vec::new();
        for token in before {
            if token.kind.opens() {
                open.push(*token);
            } else if token.kind.opener().is_some() {
                open.pop();
            }
        }
        let line = (0..failure.at).rev().find(|&index| self.opens_line(tokens, index)).unwrap_or(0);
        let is_far = after.is_empty()
            || self.opens_line(tokens, failure.at)
            || after[0].kind.is_block_bracket()
            || after[0].kind.opener().is_some();
        let closed = found.and_then(|token| token.kind.opener());
        let span = found.map_or(tokens[tokens.len() - 1].span.after(), |token| token.span);
        let error = SyntaxError::Unexpected(super::errors::Unexpected {
            bytes: self.bytes,
            item: tokens[0],
            line: &before[line..],
            found,
            expected: &failure.expected,
            unclosed: open.pop().filter(|open| is_far && closed != Some(open.kind)),
        });
        self.diagnostics.push(error.at(span));
    }

    fn opens_line(&self, tokens: &[Token], index: usize) -> bool {
        index == 0
            || self.bytes[tokens[index - 1].span.end as usize..tokens[index].span.start as usize]
                .contains(&b'\n')
    }

    fn repair(&mut self, mut tokens: Vec<Token>, mut at: usize) -> Option<Item> {
        for _ in 0..MOST_REPAIRS {
            let damage = self.damage(&tokens, at)?;
            leave_gap(&mut tokens, damage);
            let failure = match self.parse(&tokens) {
                Ok(item) => return Some(item),
                Err(failure) => failure,
            };
            at = failure.at;
            // Brackets that still do not pair are most likely the same mistake.
            if tokens.get(at).is_none_or(|token| token.kind.is_block_bracket()) {
                break;
            }
            self.report(&tokens, &failure);
        }
        let is_doubtful = |t: &Token| t.kind.is_block_bracket() || t.kind == TokenKind::Gap;
        let doubtful = tokens.iter().position(is_doubtful)?..tokens.len();
        leave_gap(&mut tokens, doubtful);
        self.parse(&tokens).ok()
    }

    /// The run of whole members, mostly one line, that holds the error.
    fn damage(&self, tokens: &[Token], at: usize) -> Option<Range<usize>> {
        use TokenKind::{At, Close, CloseBracket, Colon, Gap, Invalid, Joker, Number, Open};
        let starts_member = |index: usize| {
            let (previous, this) = (tokens[index - 1].kind, tokens[index].kind);
            matches!(this, TokenKind::Name | TokenKind::String | TokenKind::Keyword(_) | At)
                && self.opens_line(tokens, index)
                && (matches!(previous, TokenKind::Name | TokenKind::String | Number | Joker)
                    || matches!(previous, Close | CloseBracket | Invalid | Gap))
        };
        let step = |index: usize| match tokens[index].kind {
            Open => 1,
            Close => -1,
            _ => 0,
        };
        let mut in_head = tokens[0].kind == TokenKind::Keyword(Keyword::Rule);
        let (mut start, mut depth) = (1, 0_isize);
        for (index, &Token { kind, .. }) in tokens.iter().enumerate().take(at).skip(1) {
            if depth == 0 && starts_member(index) {
                (start, in_head) = (index, in_head && index == 1);
            }
            depth += step(index);
            if kind.is_block_bracket() || kind == Gap || in_head && depth == 0 && kind == Colon {
                (start, in_head) = (index + 1, false);
            }
        }
        let mut first_line = None;
        let mut end = at;
        while end < tokens.len() && !tokens[end].kind.is_block_bracket() {
            if end > start && starts_member(end) {
                first_line.get_or_insert(end);
                if depth <= 0 {
                    break;
                }
            }
            depth += step(end);
            end += 1;
        }
        if depth > 0 {
            end = first_line.unwrap_or(end);
        }
        if start == end {
            // The error is in the brackets of a statement: all from the first of them is doubtful.
            start = tokens.iter().position(|token| token.kind.is_block_bracket())?;
            end = tokens.len();
        }
        Some(start..end)
    }

    /// What is certain about an item that cannot be parsed.
    fn salvage(&self, keyword: Keyword, tokens: &[Token], at: usize) -> Item {
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let members = vec![Member { span, kind: MemberKind::Broken }];
        let rule =
            |members, has_keyword| Rule { span, has_keyword, head: None, members, cost: None };
        let category = match keyword {
            Keyword::Module => return Item::Module(Vec::new()),
            Keyword::Use => return Item::Use(names(tokens)),
            Keyword::Export => return Item::Export(names(tokens)),
            Keyword::End => return Item::End,
            Keyword::Rule => return Item::Rule(Box::new(rule(members, true))),
            Keyword::Root => {
                let root = DeclarationKind::Root { keyword: tokens[0].span, members };
                return Item::Declaration(Box::new(root));
            }
            Keyword::Action => Category::Action,
            Keyword::Condition => Category::Condition,
            Keyword::Sweep => Category::Sweep,
            Keyword::Walk => Category::Walk,
            Keyword::Choice => Category::Choice,
            Keyword::Nonterm => Category::Nonterm,
            Keyword::Token => Category::Token,
            _ => return broken_declaration(tokens),
        };
        let Some(name) = declared_name(tokens) else { return broken_declaration(tokens) };
        // If the error lies in rules without keywords, the signature before them is sound.
        let rules_start = (2..at).find(|&index| self.opens_line(tokens, index));
        if let Some(Ok(Item::Declaration(mut kind))) = rules_start.map(|n| self.parse(&tokens[..n]))
            && let DeclarationKind::Predicate(predicate) = &mut *kind
        {
            predicate.rules.extend((category != Category::Token).then(|| rule(members, false)));
            return Item::Declaration(kind);
        }
        let predicate = Predicate { category, name, signature: None, pattern: None, rules: vec![] };
        Item::Declaration(Box::new(DeclarationKind::Predicate(predicate)))
    }
}

fn leave_gap(tokens: &mut Vec<Token>, range: Range<usize>) {
    let span = tokens[range.start].span.to(tokens[range.end - 1].span);
    let gap = Token { kind: TokenKind::Gap, span, ..tokens[0] };
    tokens.splice(range, [gap]);
}

fn names(tokens: &[Token]) -> Vec<Name> {
    let names = tokens.iter().filter(|token| token.kind == TokenKind::Name);
    names.map(|token| Name { word: token.word, span: token.span }).collect()
}

fn declared_name(tokens: &[Token]) -> Option<Name> {
    names(tokens.get(1..2)?).pop()
}

fn broken_declaration(tokens: &[Token]) -> Item {
    // In the other form of a table, a field's type comes first.
    let names_itself = match tokens[0].kind {
        TokenKind::Keyword(Keyword::Table) => tokens.get(2).is_some_and(|t| t.kind.opens()),
        kind => matches!(kind, TokenKind::Keyword(keyword) if keyword != Keyword::Reserved),
    };
    let name = declared_name(tokens).filter(|_| names_itself);
    Item::Declaration(Box::new(DeclarationKind::Broken { name, mentions: names(tokens) }))
}

/// Where the tree of an item would pass the greatest depth. Each bracket is a level, and so is
/// each operator, since a chain of them leans to the left.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    #[derive(Default)]
    struct Level {
        /// Of the term that is being read, and the depth of its deepest operand.
        operators: usize,
        operand: usize,
        deepest: usize,
    }
    if tokens.len() <= DEEPEST_NESTING {
        return None;
    }
    let mut outer = Vec::new();
    let mut level = Level::default();
    for pair in tokens.windows(2) {
        let Token { kind, span, .. } = pair[1];
        if kind.opens() {
            outer.push(std::mem::take(&mut level));
        } else if kind.opener().is_some() {
            let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
            level.operand = level.operand.max(inner.deepest + 1);
        } else if kind.is_operator() || kind == TokenKind::Colon && pair[0].kind != kind {
            level.operators += 1;
        } else if !matches!(kind, TokenKind::Name | TokenKind::Number | TokenKind::String)
            && !matches!(kind, TokenKind::Tick | TokenKind::Joker)
        {
            (level.operators, level.operand) = (0, 0);
        }
        level.deepest = level.deepest.max(level.operators + level.operand);
        if outer.len() + level.deepest > DEEPEST_NESTING {
            return Some(span);
        }
    }
    None
}
