//! Parses a file item by item.
//!
//! A keyword such as `'action'` or `'rule'` starts an item wherever it stands, so the tokens are
//! cut there and each piece is parsed alone. No error, not even a missing bracket, can then reach
//! beyond its own rule or declaration.

use super::ast::{Clause, Declaration, DeclarationKind, File, Name, Rule};
use super::errors::SyntaxError;
use super::repair::ItemReader;
use super::{Keyword, Names, Token, TokenKind, lexer};
use crate::diagnostics::Diagnostic;
use crate::source::{FileId, Span};
use rayon::prelude::*;

/// For a file with fewer tokens, starting threads would cost more than it saves.
const PARALLEL_TOKENS: usize = 20_000;
/// The tree of an item with more tokens may be too deep to drop on a worker's small stack.
const SHALLOW_TOKENS: usize = 2_000;

pub enum Item {
    Module(Vec<Name>),
    Use(Vec<Name>),
    Export(Vec<Name>),
    End,
    Declaration(Box<DeclarationKind>),
    Rule(Box<Rule>),
}

/// Gives a tree for any bytes, with `Broken` nodes where it has added errors to `diagnostics`.
pub fn parse(
    id: FileId,
    bytes: &[u8],
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> File {
    let known = diagnostics.len();
    let lexer::Tokens { mut tokens, comments, is_cut_short } =
        lexer::scan(id, bytes, names, diagnostics);
    quote_bare_keywords(&mut tokens, bytes, diagnostics);
    let mut file = File {
        id,
        tokens: Vec::new(),
        comments,
        module: None,
        uses: None,
        exports: None,
        declarations: Vec::new(),
        end: None,
        has_errors: false,
        is_cut_short,
    };
    let pieces = cut(&tokens);
    let mut read_ahead = match tokens.len() < PARALLEL_TOKENS {
        true => Vec::new().into_iter(),
        false => read_sound_items(id, bytes, &pieces).into_iter(),
    };
    for (index, piece) in pieces.iter().enumerate() {
        if let Some(end) = file.end.take() {
            diagnostics.push(SyntaxError::TextAfterEnd { end }.at(piece[0].span));
        }
        let next = pieces.get(index + 1).map(|next| next[0]);
        let read = || ItemReader { file: id, bytes, next, diagnostics }.read(piece);
        let item = read_ahead.next().flatten().unwrap_or_else(read);
        let span = piece[0].span.to(piece[piece.len() - 1].span);
        if let Err(error) = add(&mut file, item, span) {
            diagnostics.push(error.at(piece[0].span));
        }
    }
    file.tokens = tokens;
    file.has_errors = diagnostics.len() > known;
    file
}

fn cut(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut pieces = Vec::new();
    while !tokens.is_empty() {
        pieces.extend(tokens.split_off(..item_length(tokens)));
    }
    pieces
}

/// On all cores. An item with errors is left out, so that they are reported in order.
fn read_sound_items(file: FileId, bytes: &[u8], pieces: &[&[Token]]) -> Vec<Option<Item>> {
    let read = |piece: &&[Token]| {
        let mut faults = Vec::new();
        let mut reader = ItemReader { file, bytes, next: None, diagnostics: &mut faults };
        let item = (piece.len() <= SHALLOW_TOKENS).then(|| reader.read(piece));
        item.filter(|_| faults.is_empty())
    };
    pieces.par_iter().with_min_len(256).map(read).collect()
}

fn item_length(tokens: &[Token]) -> usize {
    let in_type = matches!(tokens[0].kind, TokenKind::Keyword(Keyword::Type | Keyword::Class));
    let mut depth = 0_usize;
    let ends = |pair: &[Token]| {
        match pair[0].kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        match pair[1].kind {
            // `'var'` may also mark an argument of a functor.
            TokenKind::Keyword(Keyword::Var) if in_type && depth > 0 => {
                !matches!(pair[0].kind, TokenKind::Open | TokenKind::Comma)
            }
            TokenKind::Keyword(keyword) => keyword.starts_item(),
            _ => false,
        }
    };
    tokens.windows(2).position(ends).map_or(tokens.len(), |last| last + 1)
}

/// Reads `action Name` as `'action' Name` in a file that has no keyword at all.
/// No name is reserved, so only there is it certain that the quotes were left out.
fn quote_bare_keywords(tokens: &mut [Token], bytes: &[u8], diagnostics: &mut Vec<Diagnostic>) {
    if tokens.iter().any(|token| matches!(token.kind, TokenKind::Keyword(_))) {
        return;
    }
    for token in tokens {
        let text = &bytes[token.span.range()];
        let mut before = bytes[..token.span.start as usize].iter().rev();
        let opens_line = matches!(before.find(|b| !matches!(b, b' ' | b'\t')), None | Some(b'\n'));
        if let Some(keyword) = Keyword::find(text).filter(|k| opens_line && k.starts_item()) {
            diagnostics.push(SyntaxError::BareKeyword { text }.at(token.span));
            token.kind = TokenKind::Keyword(keyword);
        }
    }
}

/// Puts an item in its place, and also keeps what can be kept of one that is out of place.
fn add(file: &mut File, item: Item, span: Span) -> Result<(), SyntaxError<'static>> {
    let is_broken = |d: &Declaration| matches!(d.kind, DeclarationKind::Broken { .. });
    let is_late = file.declarations.last().is_some_and(|last| !is_broken(last));
    let (keyword, names, in_order, clause) = match item {
        Item::Declaration(kind) => {
            file.declarations.push(Declaration { span, kind: *kind });
            return Ok(());
        }
        Item::Rule(rule) => return add_rule(&mut file.declarations, *rule),
        Item::End => {
            file.end = Some(span);
            return Ok(());
        }
        Item::Module(names) => ("'module'", names, true, &mut file.module),
        Item::Use(names) => ("'use'", names, file.module.is_some(), &mut file.uses),
        Item::Export(names) => ("'export'", names, file.module.is_some(), &mut file.exports),
    };
    if let Some(first) = clause {
        first.names.extend(names);
        return Err(SyntaxError::RepeatedClause { keyword, first: first.span });
    }
    *clause = Some(Clause { span, names });
    match (in_order, is_late) {
        (false, _) => Err(SyntaxError::ClauseWithoutModule { keyword }),
        (true, true) => Err(SyntaxError::LateClause { keyword }),
        (true, false) => Ok(()),
    }
}

fn add_rule(declarations: &mut Vec<Declaration>, rule: Rule) -> Result<(), SyntaxError<'static>> {
    match declarations.last_mut() {
        Some(Declaration { span, kind: DeclarationKind::Predicate(predicate) }) => {
            *span = span.to(rule.span);
            let last = predicate.rules.last();
            let other = last.filter(|last| !last.has_keyword && last.head.is_some());
            let mixed = other.map(|other| SyntaxError::MixedRuleForms { other: other.span });
            predicate.rules.push(rule);
            mixed.map_or(Ok(()), Err)
        }
        Some(Declaration { span, kind: DeclarationKind::Broken { mentions, .. } }) => {
            *span = span.to(rule.span);
            mentions.extend(rule.head.map(|head| head.name));
            Ok(())
        }
        _ => {
            let mentions = rule.head.iter().map(|head| head.name).collect();
            let kind = DeclarationKind::Broken { name: None, mentions };
            declarations.push(Declaration { span: rule.span, kind });
            Err(SyntaxError::RuleWithoutPredicate)
        }
    }
}
