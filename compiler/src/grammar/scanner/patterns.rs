//! Literals and token patterns as regular expressions over bytes.

use crate::check::model::TokenPattern;
use crate::diagnostics::Diagnostic;
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

/// A literal, and then a byte that is no letter.
pub fn bounded_literal(bytes: &[u8]) -> Hir {
    let mut others =
        ClassBytes::new([ClassBytesRange::new(b'A', b'Z'), ClassBytesRange::new(b'a', b'z')]);
    others.negate();
    Hir::concat(vec![Hir::literal(bytes), Hir::class(Class::Bytes(others))])
}

pub fn parse(pattern: &TokenPattern) -> Result<Hir, Diagnostic> {
    match regex_syntax::ParserBuilder::new().utf8(false).build().parse(&pattern.text) {
        Ok(hir) => Ok(tolerant(&hir, false)),
        Err(error) => Err(Diagnostic::error("invalid token pattern")
            .label(pattern.span, "")
            .note(error.to_string())),
    }
}

/// Lets the inside of comments and strings be in any encoding. A class such as `[^"]`, which has
/// every character beyond ASCII, takes every such byte where it is `repeated` at will. That
/// changes nothing for UTF-8, and makes the automaton smaller.
fn tolerant(hir: &Hir, repeated: bool) -> Hir {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class))
            if repeated
                && (class.ranges().last())
                    .is_some_and(|last| last.start() <= '\u{80}' && last.end() == char::MAX) =>
        {
            let byte = |character: char| u8::try_from(character).unwrap_or(u8::MAX);
            let ranges =
                class.iter().map(|it| ClassBytesRange::new(byte(it.start()), byte(it.end())));
            Hir::class(Class::Bytes(ClassBytes::new(ranges)))
        }
        HirKind::Capture(capture) => tolerant(&capture.sub, repeated),
        HirKind::Alternation(all) => {
            Hir::alternation(all.iter().map(|hir| tolerant(hir, repeated)).collect())
        }
        HirKind::Concat(all) => Hir::concat(all.iter().map(|hir| tolerant(hir, false)).collect()),
        HirKind::Repetition(repetition) => {
            let &Repetition { min, max, greedy, ref sub } = repetition;
            let repeat = |min, max, sub| {
                Hir::repetition(Repetition { min, max, greedy, sub: Box::new(sub) })
            };
            match (min, max) {
                (0, None) => repeat(0, None, tolerant(sub, true)),
                (_, None) if matches!(sub.kind(), HirKind::Class(_)) => Hir::concat(vec![
                    repeat(min, Some(min), Hir::clone(sub)),
                    repeat(0, None, tolerant(sub, true)),
                ]),
                _ => repeat(min, max, tolerant(sub, false)),
            }
        }
        _ => hir.clone(),
    }
}

/// Whether some match holds this ASCII byte.
pub fn may_hold(hir: &Hir, byte: u8) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&byte),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&char::from(byte)))
        }
        other => other.subs().iter().any(|hir| may_hold(hir, byte)),
    }
}

/// Whether every match holds this byte.
pub fn must_hold(hir: &Hir, byte: u8) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&byte),
        HirKind::Repetition(Repetition { min: 0, .. }) => false,
        HirKind::Alternation(all) => all.iter().all(|hir| must_hold(hir, byte)),
        other => other.subs().iter().any(|hir| must_hold(hir, byte)),
    }
}

/// A rough measure of an expression, with its counted repetitions written out.
pub fn size(hir: &Hir) -> usize {
    let inner = hir.kind().subs().iter().map(size).fold(1, usize::saturating_add);
    match hir.kind() {
        HirKind::Repetition(it) => inner.saturating_mul(it.max.unwrap_or(it.min).max(1) as usize),
        _ => inner,
    }
}
