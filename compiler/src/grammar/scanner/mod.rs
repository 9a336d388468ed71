//! The built-in scanner: one automaton for literals, patterns and layout.

mod automaton;
mod patterns;

use super::Options;
use super::tokens::{Token, TokenKind, first_pattern};
use crate::check::model::{Program, TokenPattern};
use crate::diagnostics::Diagnostic;
use gently_runtime::abi::grammar::{FIRST_TOKEN, Lexeme, Scanner};
use regex_syntax::hir::Hir;

/// Nothing if the program has a classic scanner.
pub fn build(
    program: &Program,
    tokens: &[Token],
    options: &Options,
) -> Result<Option<Scanner>, Diagnostic> {
    match first_pattern(program, tokens) {
        Some(pattern) => refuse_mixing(program, tokens, pattern, options)?,
        None if options.classic_scanner => return Ok(None),
        None => {}
    }
    // In the order in which matches of one length win.
    let mut literals: Vec<(&[u8], Lexeme)> = Vec::new();
    let mut lexemes: Vec<(Hir, Lexeme)> = Vec::new();
    let mut written: Vec<_> = program.skips.iter().map(|skip| (skip, None)).collect();
    for (token, number) in tokens.iter().zip(FIRST_TOKEN..) {
        written.extend(token.pattern(program).map(|pattern| (pattern, Some(number))));
        if let TokenKind::Literal(bytes) = &token.kind {
            let peeks = options.word_boundary && bytes.contains(&b' ');
            let holds_line_feeds = bytes.contains(&b'\n');
            let lexeme = Lexeme { token: Some(number), is_literal: true, holds_line_feeds, peeks };
            if peeks {
                lexemes.push((patterns::bounded_literal(bytes), lexeme));
            } else {
                literals.push((bytes, lexeme));
            }
        }
    }
    written.sort_by_key(|(pattern, _)| pattern.span);
    for &(pattern, token) in &written {
        let hir = patterns::parse(pattern)?;
        let holds_line_feeds = patterns::may_hold(&hir, b'\n');
        lexemes.push((hir, Lexeme { token, is_literal: false, holds_line_feeds, peeks: false }));
    }
    let needs_carriage_returns = literals.iter().any(|(bytes, _)| bytes.contains(&b'\r'))
        || (lexemes.iter())
            .any(|(hir, lexeme)| lexeme.token.is_some() && patterns::must_hold(hir, b'\r'));
    for byte in *b" \t\r\n" {
        let holds_line_feeds = byte == b'\n';
        let lexeme = Lexeme { token: None, is_literal: false, holds_line_feeds, peeks: false };
        lexemes.push((Hir::literal([byte]), lexeme));
    }

    let (literals, first): (Vec<&[u8]>, Vec<Lexeme>) = literals.into_iter().unzip();
    let (expressions, rest): (Vec<Hir>, Vec<Lexeme>) = lexemes.into_iter().unzip();
    let lexemes = [first, rest].concat();
    match automaton::build(&literals, &expressions) {
        Some(scanner) => Ok(Some(Scanner { lexemes, needs_carriage_returns, ..scanner })),
        None => Err(too_large(tokens, written.iter().map(|&(pattern, _)| pattern))),
    }
}

fn refuse_mixing(
    program: &Program,
    tokens: &[Token],
    pattern: &TokenPattern,
    options: &Options,
) -> Result<(), Diagnostic> {
    const RULE: &str = "a program takes its scanner from patterns, or from `.t` and `.b` files";
    for token in tokens.iter().filter(|token| token.pattern(program).is_none()) {
        let TokenKind::Declared { predicate, name } = &token.kind else { continue };
        // Recovery makes the error token up, which it can do only for one without outputs.
        if !(token.is_error(program) && program.predicates[*predicate].outputs.is_empty()) {
            return Err(Diagnostic::error(format!("token `{name}` has no pattern"))
                .label(token.span, "this needs a pattern too, as in = `[a-z]+`")
                .label(pattern.span, "this pattern selects the built-in scanner")
                .note(RULE));
        }
    }
    if options.classic_scanner {
        return Err(Diagnostic::error("token patterns are mixed with classic scanner files")
            .label(pattern.span, "a pattern, but there are `.t` or `.b` files beside this file")
            .note(RULE));
    }
    Ok(())
}

fn too_large<'a>(tokens: &[Token], written: impl Iterator<Item = &'a TokenPattern>) -> Diagnostic {
    let limit = format!(
        "the automaton for all tokens may have {} states and take {} MB",
        automaton::MAXIMUM_STATES,
        automaton::MAXIMUM_BYTES >> 20
    );
    let error = Diagnostic::error("the scanner is too large").note(limit);
    let size =
        |pattern: &TokenPattern| patterns::parse(pattern).map_or(0, |it| patterns::size(&it));
    let length = |token: &Token| match &token.kind {
        TokenKind::Literal(bytes) => bytes.len(),
        TokenKind::Declared { .. } => 0,
    };
    let literals_fit = tokens.iter().map(length).sum::<usize>() < automaton::MAXIMUM_STATES;
    match written.max_by_key(|pattern| size(pattern)).filter(|_| literals_fit) {
        Some(pattern) => error
            .label(pattern.span, "this is the largest pattern")
            .note("counted repetitions such as {20} multiply the states; use * or + instead"),
        None => tokens.last().into_iter().fold(error, |error, token| {
            error.label(token.span, "each byte of each literal may need a state")
        }),
    }
}
