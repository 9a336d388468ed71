//! From a program's grammar rules to the tables of its scanner and parser.
//!
//! Here a *rule* is a production: a head and a row of symbols. [`rules`] gathers them and drops the
//! useless ones, [`automaton`] builds the LR(0) states, [`lookahead`] adds the LALR(1) sets,
//! [`decisions`] settles conflicts as yacc does, [`loops`] keeps the result from running in
//! circles, and [`tables`] packs it. [`scanner`] builds the automaton for literals and patterns.

mod automaton;
mod bits;
mod components;
mod conflicts;
mod decisions;
mod examples;
mod lookahead;
mod loops;
mod meaning;
mod packing;
mod rules;
mod scanner;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;
mod useless;

pub use tokens::{Token, TokenKind, tokens};

use crate::check::model::{PredicateId, Program};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use gently_runtime::abi;

/// The names of this stage's warnings.
pub const USELESS_NONTERM: &str = "useless-nonterm";
pub const GRAMMAR_CONFLICT: &str = "grammar-conflict";

#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// Whether conflicts split the parse instead of being settled.
    pub glr: bool,
    /// Whether the scanner is made of `.t` and `.b` files.
    pub classic_scanner: bool,
    /// Whether a literal that holds a blank matches only before something other than a letter.
    pub word_boundary: bool,
    /// Whether the warning of this name is switched off at this place.
    pub is_silenced: &'a dyn Fn(&str, Span) -> bool,
    /// Whether the rules of this nonterm are to have code even if they only pass words on.
    pub is_watched: &'a dyn Fn(PredicateId) -> bool,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            glr: false,
            classic_scanner: false,
            word_boundary: false,
            is_silenced: &|_, _| false,
            is_watched: &|_| false,
        }
    }
}

#[derive(Debug)]
pub struct Grammar {
    pub tables: abi::grammar::Grammar,
    /// The rules that need code, each as a predicate and an index into its rules. The tables call
    /// the `k`th as `EntryId(k)`.
    pub actions: Vec<(PredicateId, usize)>,
}

/// Builds the scanner and parser of a program that was checked without errors. There are none if
/// the program has no grammar, or if one of the diagnostics is an error.
pub fn build(program: &Program, options: &Options) -> (Option<Grammar>, Vec<Diagnostic>) {
    let Some(root) = program.root.filter(|_| program.has_grammar) else {
        return (None, Vec::new());
    };
    let mut diagnostics = Vec::new();
    match build_from(program, root, options, &mut diagnostics) {
        Ok(grammar) => (Some(grammar), diagnostics),
        Err(error) => {
            diagnostics.push(error);
            (None, diagnostics)
        }
    }
}

fn build_from(
    program: &Program,
    root: PredicateId,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Grammar, Diagnostic> {
    let tokens = tokens(program);
    let scanner = scanner::build(program, &tokens, options)?;
    let mut rules = rules::gather(program, root, &tokens);
    warnings.extend(useless::remove(program, &mut rules, options)?);
    let too_large = |limit| automaton::refusal(limit, program.predicates[root].rules[0].span);
    let automaton = automaton::build(&rules).map_err(too_large)?;
    let lookaheads = lookahead::compute(&rules, &automaton).map_err(too_large)?;
    let mut decisions = decisions::settle(&rules, &automaton, &lookaheads, options.glr);
    loops::open(&rules, &automaton, &mut decisions);
    warnings.extend(conflicts::explain(program, &rules, &automaton, &decisions, options));
    let (mut tables, actions) =
        tables::assemble(program, &rules, &automaton, &decisions, options.is_watched);
    tables.scanner = scanner;
    Ok(Grammar { tables, actions })
}
