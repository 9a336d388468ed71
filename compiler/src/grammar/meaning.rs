//! Finds the rules that only pass words on, which the parser does without calling any code.

use crate::check::model::{ExpressionKind, Pattern, PatternKind, Rule, SymbolKind};
use gently_runtime::abi::grammar::Meaning;

/// The copying that does all the work of a rule, if any does.
pub fn as_copy(rule: &Rule) -> Option<Meaning> {
    if !rule.members.is_empty() {
        return None;
    }
    let mut words_of_locals = vec![None; rule.locals.len()];
    let mut bind = |mut pattern: &Pattern, word: u32| loop {
        match &pattern.kind {
            PatternKind::Joker => return Some(()),
            PatternKind::Define { local, inner } => {
                words_of_locals[local.index()] = Some(word);
                match inner {
                    Some(inner) => pattern = inner,
                    None => return Some(()),
                }
            }
            PatternKind::Functor { .. } | PatternKind::Invalid => return None,
        }
    };
    let position = phrase_position(rule);
    let (mut latest_position, mut next) = (position, 0);
    for symbol in &rule.symbols {
        match &symbol.kind {
            SymbolKind::Position(pattern) => bind(pattern, latest_position)?,
            SymbolKind::Literal(_) => latest_position = next,
            SymbolKind::Call { outputs, .. } => {
                latest_position = next;
                outputs.iter().zip(next + 1..).try_for_each(|(it, word)| bind(it, word))?;
            }
        }
        next += words(&symbol.kind);
    }
    let mut sources = rule.outputs.iter().map(|output| match output.kind {
        ExpressionKind::Local(local) => words_of_locals[local.index()],
        _ => None,
    });
    let outputs = sources.next().unwrap_or(Some(1))?;
    let in_a_row = sources.zip(outputs + 1..).all(|(source, word)| source == Some(word));
    in_a_row.then_some(Meaning::Copy { position, outputs })
}

/// How many words of the parser's stack a symbol takes.
pub fn words(symbol: &SymbolKind) -> u32 {
    match symbol {
        SymbolKind::Position(_) => 0,
        SymbolKind::Literal(_) => 1,
        SymbolKind::Call { outputs, .. } => 1 + outputs.len() as u32,
    }
}

/// The word with the position of the first literal, or else of the first symbol.
fn phrase_position(rule: &Rule) -> u32 {
    let first_literal =
        rule.symbols.iter().position(|it| matches!(it.kind, SymbolKind::Literal(_)));
    rule.symbols[..first_literal.unwrap_or(0)].iter().map(|symbol| words(&symbol.kind)).sum()
}
