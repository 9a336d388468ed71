//! Plans the choice among rules as a decision graph.
//!
//! This is Maranget's matrix algorithm ("Compiling pattern matching to good decision trees"),
//! with two changes.
//!
//! A *state* is the list of rules that may still match, each with the tests that it still needs.
//! Its node makes the first test of its first rule, and equal states share one node.
//!
//! A rule's body may fail, and the rules after it must then be tried. The body is compiled once,
//! however many paths reach it, so it has one successor: the join of what remains on those paths.
//! Rules are finished in order, because only earlier rules lead to a later one.
//!
//! Some sets of rules have no small graph. The work has a budget that is linear in the size of
//! the patterns; past it, the caller plans shorter runs of the rules.

use super::layout::functors_of;
use super::patterns::top_functor;
use crate::check::model::{FunctorId, Pattern, Program, TypeId};
use index_vec::{IndexVec, define_index_type};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

define_index_type! { pub struct PathId = u32; }
define_index_type! { pub struct NodeId = u32; }

/// Each node loads its part of the input from the top, so deeper patterns are matched alone.
const DEEPEST_PATH: usize = 24;

/// A part of the inputs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Path {
    Input(usize),
    Argument { of: PathId, functor: FunctorId, position: usize },
}

pub enum Node {
    Switch {
        path: PathId,
        ty: TypeId,
        cases: Vec<(FunctorId, NodeId)>,
        otherwise: NodeId,
    },
    /// The rule with this index matches.
    Rule(usize),
    NoMatch,
}

pub struct Candidate<'a> {
    pub patterns: &'a [Pattern],
    pub can_fail: bool,
}

pub struct Plan {
    pub paths: IndexVec<PathId, Path>,
    pub nodes: IndexVec<NodeId, Node>,
    pub start: NodeId,
    /// For each rule that can be reached, where to go on if its body fails.
    pub after_failure: Vec<Option<NodeId>>,
}

const NO_MATCH: NodeId = NodeId::from_raw_unchecked(0);

type Test = (PathId, FunctorId);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    rule: usize,
    /// A test stands before those of the parts below it.
    tests: SmallVec<[Test; 2]>,
}

struct Planner<'a> {
    model: &'a Program,
    candidates: &'a [Candidate<'a>],
    plan: Plan,
    path_ids: FxHashMap<Path, PathId>,
    states: FxHashMap<Vec<Row>, NodeId>,
    unplanned: Vec<(NodeId, Vec<Row>)>,
    /// For each rule, what remains after it in each state that reaches it.
    remainders: Vec<Vec<Vec<Row>>>,
    work_left: usize,
}

/// Nothing if the graph would be too large.
pub fn plan(model: &Program, candidates: &[Candidate<'_>]) -> Option<Plan> {
    let nodes = IndexVec::from_vec(vec![Node::NoMatch]);
    let mut planner = Planner {
        model,
        candidates,
        plan: Plan { paths: IndexVec::new(), nodes, start: NO_MATCH, after_failure: Vec::new() },
        path_ids: FxHashMap::default(),
        states: FxHashMap::default(),
        unplanned: Vec::new(),
        remainders: vec![Vec::new(); candidates.len()],
        work_left: 0,
    };
    let rows = (0..candidates.len()).map(|rule| planner.row(rule)).collect::<Option<Vec<_>>>()?;
    let size = size_of_rows(&rows);
    planner.work_left = 64 * size + 256;
    planner.plan.start = planner.node(rows.clone())?;
    for rule in 0..rows.len() {
        while let Some((node, state)) = planner.unplanned.pop() {
            planner.plan.nodes[node] = planner.decide(state)?;
            if planner.plan.nodes.len() > 4 * size + 16 {
                return None;
            }
        }
        let remainders = std::mem::take(&mut planner.remainders[rule]);
        let successor = match remainders.is_empty() {
            true => None,
            false => Some(planner.node(join(&rows, rule, &remainders))?),
        };
        planner.plan.after_failure.push(successor);
    }
    Some(planner.plan)
}

impl Planner<'_> {
    fn row(&mut self, rule: usize) -> Option<Row> {
        let mut row = Row { rule, tests: SmallVec::new() };
        for (input, pattern) in self.candidates[rule].patterns.iter().enumerate() {
            self.add_tests(pattern, Path::Input(input), 0, &mut row)?;
        }
        Some(row)
    }

    fn add_tests(
        &mut self,
        pattern: &Pattern,
        path: Path,
        depth: usize,
        row: &mut Row,
    ) -> Option<()> {
        let Some((functor, arguments)) = top_functor(pattern) else { return Some(()) };
        if depth > DEEPEST_PATH {
            return None;
        }
        let of = *self.path_ids.entry(path).or_insert_with(|| self.plan.paths.push(path));
        if functors_of(self.model, pattern.ty).len() > 1 {
            row.tests.push((of, functor));
        }
        arguments.iter().enumerate().try_for_each(|(position, argument)| {
            self.add_tests(argument, Path::Argument { of, functor, position }, depth + 1, row)
        })
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }

    fn node(&mut self, mut state: Vec<Row>) -> Option<NodeId> {
        let decides = |row: &Row| row.tests.is_empty() && !self.candidates[row.rule].can_fail;
        if let Some(last) = state.iter().position(decides) {
            state.truncate(last + 1);
        }
        if state.is_empty() {
            return Some(NO_MATCH);
        }
        self.spend(size_of_rows(&state))?;
        Some(*self.states.entry(state).or_insert_with_key(|state| {
            let node = self.plan.nodes.push(Node::NoMatch);
            self.unplanned.push((node, state.clone()));
            node
        }))
    }

    fn decide(&mut self, mut state: Vec<Row>) -> Option<Node> {
        let Some(&(path, first)) = state[0].tests.first() else {
            let rule = state.remove(0).rule;
            self.remainders[rule].push(state);
            return Some(Node::Rule(rule));
        };
        let mut cases: Vec<(FunctorId, Vec<Row>)> = Vec::new();
        let mut case_of: FxHashMap<FunctorId, usize> = FxHashMap::default();
        let mut indifferent: Vec<Row> = Vec::new();
        for mut row in state {
            if let Some(test) = row.tests.iter().position(|test| test.0 == path) {
                let (_, functor) = row.tests.remove(test);
                let case = *case_of.entry(functor).or_insert(cases.len());
                if case == cases.len() {
                    self.spend(indifferent.len())?;
                    cases.push((functor, indifferent.clone()));
                }
                cases[case].1.push(row);
            } else {
                self.spend(cases.len())?;
                cases.iter_mut().for_each(|(_, rows)| rows.push(row.clone()));
                indifferent.push(row);
            }
        }
        let ty = self.model.functors[first].owner;
        let is_complete = cases.len() == functors_of(self.model, ty).len();
        let otherwise = if is_complete { NO_MATCH } else { self.node(indifferent)? };
        let cases = cases.into_iter().map(|(functor, rows)| Some((functor, self.node(rows)?)));
        Some(Node::Switch { path, ty, cases: cases.collect::<Option<_>>()?, otherwise })
    }
}

/// The state that is right after `rule` has failed, whichever of the remainders held.
fn join(rows: &[Row], rule: usize, remainders: &[Vec<Row>]) -> Vec<Row> {
    let mut all: Vec<&Row> = remainders.iter().flatten().collect();
    all.sort_by_key(|row| row.rule);
    let joined = all.chunk_by(|left, right| left.rule == right.rule).map(|versions| {
        let mut row = rows[versions[0].rule].clone();
        if versions.len() == remainders.len() {
            row.tests.retain(|test| versions.iter().any(|version| version.tests.contains(test)));
        } else {
            // Some path has refuted the rule, by a test that another may have passed.
            row.tests.retain(|test| !rows[rule].tests.contains(test));
        }
        row
    });
    joined.collect()
}

fn size_of_rows(rows: &[Row]) -> usize {
    rows.iter().map(|row| 1 + row.tests.len()).sum()
}
