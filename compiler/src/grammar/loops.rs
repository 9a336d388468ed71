//! Keeps the parser from reducing for ever without shifting a token.
//!
//! That takes a nonterm that derives itself, or a circle of states linked by nullable nonterms.
//! Starting from each transition of either kind, the parser is played through with each token.
//! Where it comes back to where it was, a conflict on the way goes to its next choice; if there
//! is none left, the token becomes a syntax error.

use super::automaton::{Automaton, StateId};
use super::components::on_cycles;
use super::decisions::{Choice, Decisions};
use super::rules::{Rules, START_RULE, SymbolId};

pub fn open(rules: &Rules, automaton: &Automaton, decisions: &mut Decisions) {
    if decisions.iter().all(|decision| decision.conflicts.is_empty()) {
        return;
    }
    let suspects = suspects(rules, automaton);
    for token in (0..rules.token_count).map(SymbolId::new) {
        // A new choice may close a circle from a transition that was already played.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &suspect in &suspects {
                let Some(circle) = play(rules, automaton, decisions, suspect, token) else {
                    continue;
                };
                let next_choice = |&state: &StateId| {
                    let choices = decisions[state].conflicts.get(&token)?;
                    let taken = decisions[state].choice(token);
                    let next = choices.iter().skip_while(|&&choice| choice != taken).nth(1)?;
                    Some((state, *next))
                };
                let (state, choice) =
                    circle.iter().find_map(next_choice).unwrap_or((circle[0], Choice::Error));
                decisions[state].set(token, choice);
                changed = true;
            }
        }
    }
}

/// The transitions of which every endless run of reductions takes one again and again.
fn suspects(rules: &Rules, automaton: &Automaton) -> Vec<(StateId, StateId)> {
    let nullable = rules.nullable();
    let mut derives = vec![Vec::new(); rules.symbols.len()];
    for rule in &rules.rules {
        if let [first, rest @ ..] = rule.body.as_slice()
            && rest.iter().all(|&symbol| nullable[symbol])
        {
            derives[rule.head.index()].push(first.raw());
        }
    }
    let derives_itself = on_cycles(&derives);
    let empty_steps: Vec<Vec<u32>> = (automaton.iter())
        .map(|state| state.gotos().iter().filter(|(symbol, _)| nullable[*symbol]))
        .map(|gotos| gotos.map(|(_, target)| target.raw()).collect())
        .collect();
    let in_circle = on_cycles(&empty_steps);
    let mut suspects = Vec::new();
    for (id, state) in automaton.iter_enumerated() {
        for &(symbol, target) in state.gotos() {
            if derives_itself[symbol.index()] || (nullable[symbol] && in_circle[target.index()]) {
                suspects.push((id, target));
            }
        }
    }
    suspects
}

/// The states that the parser would go round, if it has these two on top of its stack.
fn play(
    rules: &Rules,
    automaton: &Automaton,
    decisions: &Decisions,
    (below, mut top): (StateId, StateId),
    token: SymbolId,
) -> Option<Vec<StateId>> {
    let mut trail: Vec<StateId> = Vec::new();
    // Each state of the stack, with the places in the trail of those that have lain right on it.
    let mut stack: Vec<(StateId, Vec<usize>)> = vec![(below, Vec::new())];
    loop {
        let ((_, beneath), lower) = stack.split_last_mut()?;
        let still_there = lower.iter().filter_map(|(_, above)| above.last());
        if let Some(&first) = beneath.iter().chain(still_there).find(|&&at| trail[at] == top) {
            return Some(trail.split_off(first));
        }
        beneath.push(trail.len());
        trail.push(top);
        stack.push((top, Vec::new()));
        let Choice::Reduce(rule) = decisions[top].choice(token) else { return None };
        let (head, length) = (rules.rules[rule].head, rules.rules[rule].body.len());
        if rule == START_RULE || length >= stack.len() {
            return None;
        }
        stack.truncate(stack.len() - length);
        top = automaton[stack.last()?.0].after(head);
    }
}
