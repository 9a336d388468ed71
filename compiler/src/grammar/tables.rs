//! Puts the settled automaton into the form that the runtime reads.

use super::automaton::Automaton;
use super::decisions::{Choice, Decisions};
use super::meaning;
use super::packing::{Row, pack};
use super::rules::{RuleId, Rules, START_RULE, SymbolId};
use crate::check::model::{PredicateId, Program};
use gently_runtime::abi::description::{EntryId, TypeId};
use gently_runtime::abi::grammar::{
    Action, Cell, END_TOKEN, Grammar, Meaning, NO_ROW, Rule, State, Step, Symbol,
};
use rustc_hash::FxHashMap;

/// Returns the tables, without a scanner, and the rules that they call.
pub fn assemble(
    program: &Program,
    rules: &Rules,
    automaton: &Automaton,
    decisions: &Decisions,
    is_watched: &dyn Fn(PredicateId) -> bool,
) -> (Grammar, Vec<(PredicateId, usize)>) {
    let mut actions = Vec::new();
    let mut grammar = Grammar {
        symbols: rules.symbols.indices().map(|id| symbol(program, rules, id)).collect(),
        token_count: rules.token_count as u32,
        error_token: rules.error_token.map(SymbolId::raw),
        rules: rules
            .rules
            .indices()
            .map(|id| rule(program, rules, id, is_watched, &mut actions))
            .collect(),
        ..Grammar::default()
    };

    let mut known_splits = FxHashMap::default();
    let mut action_rows: Vec<Row> = Vec::new();
    for decision in decisions {
        let cell = |&(token, choice): &(SymbolId, Choice)| {
            if choice != Choice::Split {
                return (token.raw(), shortcut(&grammar.rules, step(choice)).0);
            }
            let choices = decision.conflicts[&token].iter();
            let choices: Vec<Action> = choices.map(|&choice| step(choice).into()).collect();
            let split = *known_splits.entry(choices).or_insert_with_key(|choices| {
                grammar.splits.push(choices.clone());
                grammar.splits.len() as u32 - 1
            });
            (token.raw(), Action::from(Step::Split { split }).0)
        };
        action_rows.push(decision.listed.iter().map(cell).collect());
    }
    let goto_rows: Vec<Row> = (automaton.iter())
        .map(|state| state.gotos().iter().map(|&(it, to)| (nonterm(rules, it), to.raw())).collect())
        .collect();
    let (cells, gotos) = (pack(&action_rows), pack(&goto_rows));

    for (id, state) in automaton.iter_enumerated() {
        let item = state.kernel[0];
        let seen = rules.rules[item.rule].body[..item.dot as usize].last();
        grammar.states.push(State {
            symbol: seen.map_or(END_TOKEN, |symbol| symbol.raw()),
            row: cells.starts[id.index()].unwrap_or(NO_ROW),
            default: shortcut(&grammar.rules, step(decisions[id].default)),
            goto_row: gotos.starts[id.index()].unwrap_or(0),
        });
    }
    let cell = |cell: &Option<(u32, u32)>| {
        let (token, action) = cell.unwrap_or((u32::MAX, 0));
        Cell { token, action: Action(action) }
    };
    let padding = std::iter::repeat_n(&None, rules.token_count);
    grammar.cells = cells.cells.iter().chain(padding).map(cell).collect();
    grammar.gotos = gotos.cells.iter().map(|cell| cell.map_or(0, |(_, state)| state)).collect();
    (grammar, actions)
}

fn symbol(program: &Program, rules: &Rules, id: SymbolId) -> Symbol {
    let symbol = &rules.symbols[id];
    let outputs = symbol.predicate.iter().flat_map(|&it| &program.predicates[it].outputs);
    let outputs = outputs.map(|output| TypeId(output.ty.raw())).collect();
    Symbol { name: symbol.name.clone(), outputs }
}

fn nonterm(rules: &Rules, symbol: SymbolId) -> u32 {
    symbol.raw() - rules.token_count as u32
}

fn rule(
    program: &Program,
    rules: &Rules,
    id: RuleId,
    is_watched: &dyn Fn(PredicateId) -> bool,
    actions: &mut Vec<(PredicateId, usize)>,
) -> Rule {
    let head = nonterm(rules, rules.rules[id].head);
    let length = rules.rules[id].body.len() as u32;
    if id == START_RULE {
        let meaning = Meaning::Copy { position: 0, outputs: 1 };
        return Rule { head, length, words: length, results: 1, meaning };
    }
    let source = rules.source(program, id);
    let copy = meaning::as_copy(source).filter(|_| !is_watched(rules.predicate(id)));
    let meaning = copy.unwrap_or_else(|| {
        actions.push((rules.predicate(id), rules.rules[id].index));
        Meaning::Call { entry: EntryId(actions.len() as u32 - 1) }
    });
    let words = source.symbols.iter().map(|symbol| meaning::words(&symbol.kind)).sum();
    Rule { head, length, words, results: 1 + source.outputs.len() as u32, meaning }
}

fn step(choice: Choice) -> Step {
    match choice {
        Choice::Shift(state) => Step::Shift { state: state.raw() },
        Choice::Reduce(START_RULE) => Step::Accept,
        Choice::Reduce(rule) => Step::Reduce { rule: rule.raw() },
        Choice::Error => Step::Error,
        Choice::Split => unreachable!("a split is neither a default nor part of a split"),
    }
}

/// Turns a reduction that leaves the words as they are into a renaming.
fn shortcut(rules: &[Rule], step: Step) -> Action {
    if let Step::Reduce { rule } = step
        && let Rule { head, length: 1, words, results, meaning } = rules[rule as usize]
        && words == results
        && meaning == (Meaning::Copy { position: 0, outputs: 1 })
    {
        return Step::Rename { head }.into();
    }
    step.into()
}
