//! Which inputs the heads of a set of rules cover, and which rules no input reaches.
//!
//! The inputs are split by the functor at one position after another, as for a decision tree
//! (Maranget, "Warnings for pattern matching"). Each part keeps the rules that may still match
//! it, each with the tests that remain. A rule with no test left, and none but such rules before
//! it, is reached; if its body cannot fail, it hides the rest. A part that runs out of rules is a
//! missing case.
//!
//! The problem is NP-hard, so the search has a budget in proportion to the patterns. The cases
//! found until it runs out are true ones, but no rule is then called unreachable.

use crate::check::model::{FunctorId, Pattern, PatternKind, Program, Rule, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

const BASE_BUDGET: usize = 20_000;
const BUDGET_FOR_EACH_FUNCTOR: usize = 200;
const DEEPEST_SEARCH: usize = 30_000;
const MOST_EXAMPLES: usize = 20;
const MOST_HIDERS: usize = 4;
const LONGEST_EXAMPLE: usize = 200;

/// A pattern for each input.
pub type Example = Vec<String>;

/// Rules are known by their index among those that were given.
#[derive(Default)]
pub struct Coverage {
    /// Inputs that match no head, the simplest first.
    pub missing: Vec<Example>,
    /// Inputs that match only rules that can fail, and the last of those.
    pub fallible: Option<(Example, usize)>,
    /// Each rule that no input reaches, with some of those that hide it.
    pub unreachable: Vec<(usize, Hiders)>,
}

pub type Hiders = SmallVec<[usize; MOST_HIDERS]>;

/// A subterm of the inputs. The inputs themselves come first.
type Position = usize;

#[derive(Clone, Copy)]
struct Test<'a> {
    position: Position,
    functor: FunctorId,
    arguments: &'a [Pattern],
}

#[derive(Clone)]
struct Row<'a> {
    rule: usize,
    tests: SmallVec<[Test<'a>; 2]>,
}

impl<'a> Row<'a> {
    fn add_tests(&mut self, first: Position, patterns: &'a [Pattern]) {
        for (position, pattern) in (first..).zip(patterns) {
            if let PatternKind::Functor { functor, ref arguments } = pattern.unnamed().kind {
                self.tests.push(Test { position, functor, arguments });
            }
        }
    }
}

/// All rules have inputs of the same types; `can_fail` tells it for the body of each.
pub fn cover(program: &Program, rules: &[&Rule], can_fail: &[bool]) -> Coverage {
    let inputs = rules.first().map_or(0, |rule| rule.inputs.len());
    let mut rows = Vec::with_capacity(rules.len());
    for (index, rule) in rules.iter().enumerate() {
        rows.push(Row { rule: index, tests: SmallVec::new() });
        rows[index].add_tests(0, &rule.inputs);
    }
    let size: usize = rules.iter().map(|rule| 1 + count_functors(&rule.inputs)).sum();
    let mut search = Search {
        program,
        can_fail,
        inputs,
        budget: BASE_BUDGET + BUDGET_FOR_EACH_FUNCTOR * size,
        decisions: Vec::new(),
        reached: vec![false; rules.len()],
        hiders: vec![Hiders::new(); rules.len()],
        result: Coverage::default(),
    };
    if search.explore(&rows, inputs, None).is_some() {
        let hidden = search.hiders.into_iter().enumerate();
        search.result.unreachable = hidden.filter(|&(rule, _)| !search.reached[rule]).collect();
    }
    search.result.missing.sort_by_key(|example| example.concat().matches('(').count());
    search.result
}

fn count_functors(patterns: &[Pattern]) -> usize {
    let count = |pattern: &Pattern| match &pattern.unnamed().kind {
        PatternKind::Functor { arguments, .. } => 1 + count_functors(arguments),
        _ => 0,
    };
    patterns.iter().map(count).sum()
}

/// The functor that the current part of the inputs has at a position.
#[derive(Clone, Copy)]
struct Decision {
    position: Position,
    functor: FunctorId,
    first_argument: Position,
}

struct Search<'a> {
    program: &'a Program,
    can_fail: &'a [bool],
    inputs: usize,
    budget: usize,
    decisions: Vec<Decision>,
    reached: Vec<bool>,
    hiders: Vec<Hiders>,
    result: Coverage,
}

impl Search<'_> {
    fn spend(&mut self, rows: &[Row]) -> Option<()> {
        let cost = 1 + rows.iter().map(|row| 1 + row.tests.len()).sum::<usize>();
        self.budget = self.budget.checked_sub(cost)?;
        (self.decisions.len() < DEEPEST_SEARCH).then_some(())
    }

    /// `free` is the first position that is not in use, and `failed` the last rule that matched
    /// all of this part. Gives nothing once the budget has run out.
    fn explore(
        &mut self,
        mut rows: &[Row],
        free: Position,
        mut failed: Option<usize>,
    ) -> Option<()> {
        self.spend(rows)?;
        while let [first, rest @ ..] = rows {
            if let Some(&test) = first.tests.first() {
                return self.split(rows, test, free, failed);
            }
            self.reached[first.rule] = true;
            if !self.can_fail[first.rule] {
                for row in rest {
                    let hiders = &mut self.hiders[row.rule];
                    if hiders.len() < MOST_HIDERS && !hiders.contains(&first.rule) {
                        hiders.push(first.rule);
                    }
                }
                return Some(());
            }
            (rows, failed) = (rest, Some(first.rule));
        }
        match failed {
            None if self.result.missing.len() < MOST_EXAMPLES => {
                self.result.missing.push(self.example());
            }
            Some(rule) if self.result.fallible.is_none() => {
                self.result.fallible = Some((self.example(), rule));
            }
            _ => {}
        }
        Some(())
    }

    fn split(
        &mut self,
        rows: &[Row],
        by: Test,
        free: Position,
        failed: Option<usize>,
    ) -> Option<()> {
        let (program, position) = (self.program, by.position);
        let (mut testing, mut indifferent) = (Vec::with_capacity(rows.len()), Vec::new());
        for row in rows {
            let mut row = row.clone();
            match row.tests.iter().position(|test| test.position == position) {
                Some(index) => {
                    let test = row.tests.remove(index);
                    row.add_tests(free, test.arguments);
                    testing.push((test.functor, row));
                }
                None => indifferent.push(row),
            }
        }
        testing.sort_by_key(|&(functor, _)| functor);
        let mut part = Vec::new();
        let mut tested = FxHashSet::default();
        for group in testing.chunk_by(|one, other| one.0 == other.0) {
            part.clear();
            part.extend(group.iter().map(|(_, row)| row).chain(&indifferent).cloned());
            part.sort_by_key(|row| row.rule);
            tested.insert(group[0].0);
            self.assume(position, group[0].0, &part, free, failed)?;
        }
        let TypeKind::Term { functors } = &program.types[program.functors[by.functor].owner].kind
        else {
            return None;
        };
        // The other functors all fare alike: more than one is tried only to name missing cases.
        for &functor in functors.iter().filter(|functor| !tested.contains(functor)) {
            let known = self.result.missing.len();
            self.assume(position, functor, &indifferent, free, failed)?;
            if self.result.missing.len() == known {
                break;
            }
        }
        Some(())
    }

    fn assume(
        &mut self,
        position: Position,
        functor: FunctorId,
        rows: &[Row],
        free: Position,
        failed: Option<usize>,
    ) -> Option<()> {
        self.decisions.push(Decision { position, functor, first_argument: free });
        self.explore(rows, free + self.program.functors[functor].arguments.len(), failed)?;
        self.decisions.pop().map(drop)
    }

    fn example(&self) -> Example {
        let decisions = self.decisions.iter().map(|one| (one.position, *one)).collect();
        let text = |position| {
            let mut text = String::new();
            self.write_example(&decisions, position, &mut text);
            text
        };
        (0..self.inputs).map(text).collect()
    }

    fn write_example(
        &self,
        decisions: &FxHashMap<Position, Decision>,
        at: Position,
        text: &mut String,
    ) {
        let Some(decision) = decisions.get(&at) else { return text.push('_') };
        if text.len() > LONGEST_EXAMPLE {
            return text.push('…');
        }
        let functor = &self.program.functors[decision.functor];
        text.push_str(&functor.name);
        for index in 0..functor.arguments.len() {
            text.push_str(if index == 0 { "(" } else { ", " });
            self.write_example(decisions, decision.first_argument + index, text);
        }
        text.extend((!functor.arguments.is_empty()).then_some(')'));
    }
}
