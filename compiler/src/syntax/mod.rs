//! From the bytes of one file to its syntax tree, which holds no meaning yet.

pub mod ast;
mod errors;
mod lexer;
mod names;
mod parser;
mod repair;
mod token;

lalrpop_util::lalrpop_mod!(
    // The generated code repeats its imports in modules that do not need them all.
    #[allow(unused_imports, clippy::all, clippy::undocumented_unsafe_blocks)]
    grammar,
    "/syntax/grammar.rs"
);

pub use names::{Names, Word};
pub use parser::parse;
pub use token::{Keyword, Token, TokenKind};
