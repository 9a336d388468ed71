//! Removes the rules that can be part of no sentence.

use super::rules::{Rules, START_RULE, SymbolId};
use super::{Options, USELESS_NONTERM};
use crate::check::model::Program;
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use index_vec::IndexVec;

const ENDLESS_HINT: &str = "a recursive nonterm needs a rule that ends the recursion";

/// Returns a warning for each nonterm that loses all its rules.
pub fn remove(
    program: &Program,
    rules: &mut Rules,
    options: &Options,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let derives_text: IndexVec<SymbolId, bool> = (rules.shortest_derivations().iter_enumerated())
        .map(|(symbol, shortest)| rules.is_token(symbol) || shortest.is_some())
        .collect();
    let start = rules.rules[START_RULE].head;
    if !derives_text[start] {
        return Err(no_sentence(program, rules, &derives_text));
    }
    let mentioned = reachable(rules);
    rules.rules.retain(|rule| rule.body.iter().all(|&symbol| derives_text[symbol]));
    let reached = reachable(rules);
    rules.rules.retain(|rule| reached[rule.head]);

    let mut warnings = Vec::new();
    for symbol in rules.symbols.indices().filter(|&it| !rules.is_token(it) && !reached[it]) {
        let span = declaration(program, rules, symbol);
        if (options.is_silenced)(USELESS_NONTERM, span) {
            continue;
        }
        let name = &rules.symbols[symbol].name;
        let warning = |fault| Diagnostic::warning(USELESS_NONTERM, format!("`{name}` {fault}"));
        warnings.push(if !derives_text[symbol] {
            warning("derives no text")
                .label(span, "each of its rules needs a nonterm that never ends")
                .note(format!("{ENDLESS_HINT}; rules that use `{name}` are left out of the parser"))
        } else if mentioned[symbol] {
            warning("is part of no sentence")
                .label(span, "it is used only by rules that derive no text")
        } else {
            warning("is part of no sentence").label(span, "no rule leads here from the root")
        });
    }
    Ok(warnings)
}

fn reachable(rules: &Rules) -> IndexVec<SymbolId, bool> {
    let by_head = rules.by_head();
    let mut reached = rules.for_each_symbol(false);
    let mut pending = vec![rules.rules[START_RULE].head];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut reached[symbol], true) {
            pending.extend(by_head[symbol].iter().flat_map(|&rule| &rules.rules[rule].body));
        }
    }
    reached
}

fn declaration(program: &Program, rules: &Rules, nonterm: SymbolId) -> Span {
    let predicate = rules.symbols[nonterm].predicate.expect("every nonterm has a predicate");
    program.predicates[predicate].origin.expect("every nonterm is declared").name
}

/// Follows the blame from the root down to a nonterm that needs itself.
fn no_sentence(
    program: &Program,
    rules: &Rules,
    derives_text: &IndexVec<SymbolId, bool>,
) -> Diagnostic {
    let by_head = rules.by_head();
    let mut seen = rules.for_each_symbol(false);
    let mut culprit = rules.rules[START_RULE].head;
    while !std::mem::replace(&mut seen[culprit], true) {
        let body = by_head[culprit].iter().flat_map(|&rule| &rules.rules[rule].body);
        culprit = body.copied().find(|&symbol| !derives_text[symbol]).unwrap_or(culprit);
    }
    let name = &rules.symbols[culprit].name;
    Diagnostic::error("the root derives no sentence")
        .label(rules.source(program, START_RULE).span, "no input would ever be accepted")
        .label(declaration(program, rules, culprit), format!("`{name}` never ends"))
        .note(ENDLESS_HINT)
}
