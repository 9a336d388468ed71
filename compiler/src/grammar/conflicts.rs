//! Explains conflicts: one warning for each pair of rules, however many states and tokens it has.

use super::automaton::{Automaton, StateId};
use super::decisions::{Choice, Decisions};
use super::examples::Examples;
use super::rules::{RuleId, Rules, START_RULE, SymbolId};
use super::{GRAMMAR_CONFLICT, Options};
use crate::check::model::{Program, SymbolKind};
use crate::diagnostics::{Diagnostic, count, list};
use crate::source::Span;
use std::collections::{BTreeMap, BTreeSet};

/// How many conflicts are shown; the rest are counted.
const SHOWN_CONFLICTS: usize = 10;

/// What a reduction loses to, or under GLR runs beside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rival {
    Shift(RuleId),
    Reduce(RuleId),
}

struct Conflict {
    tokens: BTreeSet<SymbolId>,
    /// The case that the shortest input reaches.
    state: StateId,
    token: SymbolId,
    /// How much of a shifting rival has been seen there.
    dot: u32,
}

struct Explainer<'a> {
    program: &'a Program,
    rules: &'a Rules,
    decisions: &'a Decisions,
    examples: Examples<'a>,
}

pub fn explain(
    program: &Program,
    rules: &Rules,
    automaton: &Automaton,
    decisions: &Decisions,
    options: &Options,
) -> Vec<Diagnostic> {
    if decisions.iter().all(|decision| decision.conflicts.is_empty()) {
        return Vec::new();
    }
    let explainer =
        Explainer { program, rules, decisions, examples: Examples::new(rules, automaton) };
    let is_silenced = |rule| (options.is_silenced)(GRAMMAR_CONFLICT, explainer.span(rule));
    let mut conflicts = explainer.group(automaton);
    conflicts.retain(|&(rule, Rival::Shift(rival) | Rival::Reduce(rival)), _| {
        !is_silenced(rule) && !is_silenced(rival)
    });
    let shown = conflicts.iter().take(SHOWN_CONFLICTS);
    let mut warnings: Vec<Diagnostic> =
        shown.map(|(&(rule, rival), conflict)| explainer.warning(rule, rival, conflict)).collect();
    if let Some(&(next, _)) = conflicts.keys().nth(SHOWN_CONFLICTS) {
        let rest = count(conflicts.len() - SHOWN_CONFLICTS, "more conflict");
        let title = format!("the grammar has {rest}");
        warnings.push(
            Diagnostic::warning(GRAMMAR_CONFLICT, title)
                .label(explainer.span(next), "the next one concerns this rule")
                .help("resolve or silence those above to see more"),
        );
    }
    warnings
}

impl Explainer<'_> {
    fn group(&self, automaton: &Automaton) -> BTreeMap<(RuleId, Rival), Conflict> {
        let mut groups: BTreeMap<(RuleId, Rival), Conflict> = BTreeMap::new();
        for (state, decision) in self.decisions.iter_enumerated() {
            for (&token, choices) in &decision.conflicts {
                let (rival, dot) = match choices[0] {
                    Choice::Shift(target) => {
                        // A rule that is under way says more than one that starts with the token.
                        let kernel = &automaton[target].kernel;
                        let item = kernel.iter().find(|item| item.dot > 1).unwrap_or(&kernel[0]);
                        (Rival::Shift(item.rule), item.dot - 1)
                    }
                    Choice::Reduce(rule) => (Rival::Reduce(rule), 0),
                    Choice::Split | Choice::Error => continue,
                };
                for choice in &choices[1..] {
                    let &Choice::Reduce(rule) = choice else { continue };
                    let fresh = Conflict { tokens: BTreeSet::new(), state, token, dot };
                    let conflict = groups.entry((rule, rival)).or_insert(fresh);
                    conflict.tokens.insert(token);
                    if self.examples.length(state) < self.examples.length(conflict.state) {
                        (conflict.state, conflict.token, conflict.dot) = (state, token, dot);
                    }
                }
            }
        }
        groups
    }

    fn span(&self, rule: RuleId) -> Span {
        self.rules.source(self.program, rule).span
    }

    fn name(&self, symbol: SymbolId) -> &str {
        &self.rules.symbols[symbol].name
    }

    fn head(&self, rule: RuleId) -> &str {
        self.name(self.rules.rules[rule].head)
    }

    fn warning(&self, rule: RuleId, rival: Rival, conflict: &Conflict) -> Diagnostic {
        let (head, token) = (self.head(rule), self.name(conflict.token));
        let ends = |rule: RuleId| match self.rules.rules[rule].body.len() {
            0 => format!("an empty `{}` can stand before {token}", self.head(rule)),
            _ => format!("this rule for `{}` can end before {token}", self.head(rule)),
        };
        let (kind, rival_span, rival_text) = match rival {
            Rival::Shift(shifter) => {
                let symbols = self.rules.source(self.program, shifter).symbols.iter();
                let mut symbols = symbols.filter(|it| !matches!(it.kind, SymbolKind::Position(_)));
                let symbol = symbols.nth(conflict.dot as usize).filter(|_| shifter != START_RULE);
                let span = symbol.map_or(self.span(shifter), |symbol| symbol.span);
                ("shift/reduce", span, format!("`{}` can take it here", self.head(shifter)))
            }
            Rival::Reduce(other) => ("reduce/reduce", self.span(other), ends(other)),
        };
        let outcome = match self.decisions[conflict.state].choice(conflict.token) {
            Choice::Split => "the parser follows both readings; \
                 an input that fits both is refused as ambiguous"
                .into(),
            Choice::Shift(_) => format!("settled by shifting: `{head}` does not end there"),
            Choice::Reduce(winner) if rival == Rival::Reduce(winner) => {
                format!("settled for the earlier rule, of `{}`", self.head(winner))
            }
            Choice::Reduce(winner) => format!(
                "settled for a later rule, of `{}`: the earlier one would be applied for ever",
                self.head(winner)
            ),
            Choice::Error => {
                "settled as a syntax error: the rules would be applied for ever".into()
            }
        };
        let tokens = conflict.tokens.iter().map(|&token| self.name(token).to_owned());
        let title = format!("{kind} conflict on {}", list(tokens, "and"));
        Diagnostic::warning(GRAMMAR_CONFLICT, title)
            .label(self.span(rule), ends(rule))
            .label(rival_span, rival_text)
            .note(format!("for example: {}• {token}", self.examples.input(conflict.state)))
            .note(outcome)
    }
}
