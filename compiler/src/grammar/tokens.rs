//! The tokens of a program, and their codes.

use crate::check::model::{PredicateId, PredicateKind, Program, SymbolKind, TokenPattern};
use crate::source::Span;
use gently_runtime::abi::grammar::FIRST_CODE;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
pub struct Token {
    /// What a classic scanner returns for it.
    pub code: u32,
    pub kind: TokenKind,
    /// The name in its declaration, or the first use of the literal.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    Declared { predicate: PredicateId, name: String },
    Literal(Vec<u8>),
}

impl Token {
    /// The pattern of a declared token that has one.
    pub(super) fn pattern<'a>(&self, program: &'a Program) -> Option<&'a TokenPattern> {
        let TokenKind::Declared { predicate, .. } = self.kind else { return None };
        match &program.predicates[predicate].kind {
            PredicateKind::Token { pattern } => pattern.as_ref(),
            _ => None,
        }
    }

    /// Whether this is the token that error recovery shifts.
    pub(super) fn is_error(&self, program: &Program) -> bool {
        matches!(&self.kind, TokenKind::Declared { name, .. } if name == "error")
            && self.pattern(program).is_none()
    }

    /// The token as it is written in a rule.
    pub(super) fn spelling(&self) -> String {
        let bytes = match &self.kind {
            TokenKind::Declared { name, .. } => return name.clone(),
            TokenKind::Literal(bytes) => bytes,
        };
        let mut text = String::from('"');
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                if character.is_control() || matches!(character, '"' | '\\') {
                    text.extend(character.escape_default());
                } else {
                    text.push(character);
                }
            }
            text.extend(chunk.invalid().escape_ascii().map(char::from));
        }
        text + "\""
    }
}

/// The declared tokens in their order, then the literals in the order of their first uses.
pub fn tokens(program: &Program) -> Vec<Token> {
    let mut declared = Vec::new();
    let mut uses = Vec::new();
    for (id, predicate) in program.predicates.iter_enumerated() {
        if let (PredicateKind::Token { .. }, Some(origin)) = (&predicate.kind, predicate.origin) {
            let kind = TokenKind::Declared { predicate: id, name: predicate.name.clone() };
            declared.push((origin.name, kind));
        }
        for symbol in predicate.rules.iter().flat_map(|rule| &rule.symbols) {
            if let SymbolKind::Literal(bytes) = &symbol.kind {
                uses.push((symbol.span, bytes));
            }
        }
    }
    uses.sort();
    let mut seen = FxHashSet::default();
    uses.retain(|&(_, bytes)| seen.insert(bytes));
    let literals = uses.into_iter().map(|(span, bytes)| (span, TokenKind::Literal(bytes.clone())));
    let all = declared.into_iter().chain(literals).zip(FIRST_CODE..);
    all.map(|((span, kind), code)| Token { code, kind, span }).collect()
}

/// The first token pattern or `'skip'` of the program.
pub(super) fn first_pattern<'a>(
    program: &'a Program,
    tokens: &[Token],
) -> Option<&'a TokenPattern> {
    let patterns = tokens.iter().filter_map(|token| token.pattern(program));
    patterns.chain(&program.skips).min_by_key(|pattern| pattern.span)
}
