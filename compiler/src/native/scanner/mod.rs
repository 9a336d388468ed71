//! Classic scanners: flex rules in `.t` and `.b` files.

mod assembly;
mod files;
mod flex;
mod header;
mod reserved;

pub use files::{Files, find};
pub use flex::generate;
pub use header::{attribute_words, header};

use crate::check::model::{PredicateKind, Program};

/// The names that Gentle 97 and flex gave these files.
pub const HEADER_NAME: &str = "gen.h";
pub const CODE_NAME: &str = "lex.yy.c";

/// Whether the program has a grammar, and no pattern that selects the built-in scanner.
pub fn may_be_classic(model: &Program) -> bool {
    let mut kinds = model.predicates.iter().map(|predicate| &predicate.kind);
    model.has_grammar
        && model.skips.is_empty()
        && !kinds.any(|kind| matches!(kind, PredicateKind::Token { pattern: Some(_) }))
}
