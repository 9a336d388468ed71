//! All readings of a split parse at once: Tomita's graph-structured stack.
//!
//! A node is a state after some number of tokens, its *level*. An edge leads from a node down to
//! the one below it, and stands for the phrase between them; a reading is a path from a node of
//! the latest level down to the parser's own stack, whose states are the first nodes. Readings
//! that reach one state at one level share its node, so the time is polynomial for any grammar.
//!
//! A reduction follows every path of its rule's length. When it adds an edge to a node that has
//! already been reduced from, the paths through that edge are followed too, also those that reach
//! it by empty phrases (Nozohoor-Farshi's correction).

use std::collections::HashMap;

use super::stack::Stack;
use super::tables::Tables;
use crate::abi::grammar::{Action, Step};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum NodeId {
    /// The state at this index of the parser's stack.
    Stacked(usize),
    Own(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EdgeId {
    /// The symbol that led to the state at this index of the parser's stack.
    Stacked(usize),
    Own(usize),
}

struct Node {
    state: u32,
    /// Its oldest edge, from which the others are linked.
    edge: usize,
    /// Its latest edge for an empty phrase, from which the others are linked.
    empty_edge: Option<usize>,
    /// Whether only one path leads down from here; known once the level is complete.
    is_single: bool,
}

struct Edge {
    below: NodeId,
    sibling: Option<usize>,
    empty_sibling: Option<usize>,
    /// The first derivation: a shift or a reduction, and a range of `parts` for the latter.
    action: Action,
    parts: std::ops::Range<usize>,
    is_ambiguous: bool,
}

/// A reduction to make along the paths from a node; with `through`, only those with that edge.
struct Task {
    node: NodeId,
    through: Option<(usize, usize)>,
}

pub struct Forest<'a> {
    tables: &'a Tables,
    stack: &'a Stack,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The edges of the right-hand sides of derivations, last first.
    parts: Vec<EdgeId>,
    /// The first node of the latest level.
    level: usize,
    /// In the first level, also the top of the parser's stack.
    stacked_top: Option<usize>,
    /// The edges of the latest level that are not the oldest of their nodes.
    later_edges: HashMap<(usize, NodeId), usize>,
    tasks: Vec<Task>,
    /// The shifts that the latest level allows: from where, and to which state.
    shifts: Vec<(NodeId, u32)>,
    /// While paths are followed: the one so far, and the edges yet to try, with their depths.
    path: Vec<EdgeId>,
    branches: Vec<(usize, EdgeId, bool)>,
}

impl<'a> Forest<'a> {
    pub fn new(tables: &'a Tables, stack: &'a Stack) -> Self {
        Self {
            tables,
            stack,
            nodes: Vec::with_capacity(32),
            edges: Vec::with_capacity(32),
            parts: Vec::with_capacity(64),
            level: 0,
            stacked_top: Some(stack.depth()),
            later_edges: HashMap::new(),
            tasks: Vec::new(),
            shifts: Vec::new(),
            path: Vec::new(),
            branches: Vec::new(),
        }
    }

    /// The states of the latest level.
    pub fn states(&self) -> impl Iterator<Item = u32> {
        self.nodes[self.level..].iter().map(|node| node.state)
    }

    fn state(&self, node: NodeId) -> u32 {
        match node {
            NodeId::Stacked(index) => self.stack.state(index),
            NodeId::Own(node) => self.nodes[node].state,
        }
    }

    fn below(&self, edge: EdgeId) -> NodeId {
        match edge {
            EdgeId::Stacked(index) => NodeId::Stacked(index - 1),
            EdgeId::Own(edge) => self.edges[edge].below,
        }
    }

    /// Makes all reductions that a token allows, and shifts it wherever it fits. If it fits
    /// nowhere, the result is false and the level stays. `number` counts the tokens read.
    pub fn advance(&mut self, token: u32, number: u32) -> bool {
        let stacked = self.stacked_top.map(NodeId::Stacked);
        let level = stacked.into_iter().chain((self.level..self.nodes.len()).map(NodeId::Own));
        self.tasks.extend(level.map(|node| Task { node, through: None }));
        let grammar = self.tables.grammar;
        while let Some(task) = self.tasks.pop() {
            let state = self.state(task.node);
            self.tables.states[state as usize].visited.set(number);
            let action = grammar.action(state, token);
            let actions = match action.step() {
                Step::Split { split } => &grammar.splits[split as usize],
                _ => std::slice::from_ref(&action),
            };
            for &action in actions {
                match action.step() {
                    Step::Shift { state } if task.through.is_none() => {
                        self.shifts.push((task.node, state));
                    }
                    Step::Rename { head } => self.reduce(&task, action, head, 1),
                    Step::Reduce { rule } => {
                        let rule = grammar.rules[rule as usize];
                        self.reduce(&task, action, rule.head, rule.length as usize);
                    }
                    _ => {}
                }
            }
        }
        if self.shifts.is_empty() {
            return false;
        }
        self.find_single_paths();
        (self.level, self.stacked_top) = (self.nodes.len(), None);
        self.later_edges = HashMap::new();
        self.path.clear();
        while let Some((below, state)) = self.shifts.pop() {
            self.link(state, below, Step::Shift { state }.into());
        }
        self.tasks.clear();
        true
    }

    fn reduce(&mut self, task: &Task, action: Action, head: u32, length: usize) {
        self.path.clear();
        let (mut node, mut owes_edge) = (task.node, task.through.is_some());
        loop {
            if self.path.len() < length {
                self.branch(node, task.through.filter(|_| owes_edge));
            } else if !owes_edge {
                self.link(self.tables.grammar.goto(self.state(node), head), node, action);
            }
            let Some((depth, edge, still_owes)) = self.branches.pop() else { return };
            self.path.truncate(depth);
            self.path.push(edge);
            (node, owes_edge) = (self.below(edge), still_owes);
        }
    }

    /// Notes the edges by which the path can go on from a node. If it has yet to take a certain
    /// edge of the latest level, it must stay in that level until then.
    fn branch(&mut self, node: NodeId, owed: Option<(usize, usize)>) {
        let (depth, edges) = (self.path.len(), &self.edges);
        match (node, owed) {
            (NodeId::Stacked(index), None) => {
                self.branches.push((depth, EdgeId::Stacked(index), false))
            }
            (NodeId::Stacked(_), Some(_)) => {}
            (NodeId::Own(node), None) => {
                let all =
                    std::iter::successors(Some(self.nodes[node].edge), |&it| edges[it].sibling);
                self.branches.extend(all.map(|edge| (depth, EdgeId::Own(edge), false)));
            }
            (NodeId::Own(node), Some((owner, owed))) => {
                let empty = std::iter::successors(self.nodes[node].empty_edge, |&it| {
                    edges[it].empty_sibling
                });
                let others = empty.filter(|&edge| edge != owed);
                self.branches.extend(others.map(|edge| (depth, EdgeId::Own(edge), true)));
                self.branches.extend((node == owner).then_some((depth, EdgeId::Own(owed), false)));
            }
        }
    }

    /// Records that `action`, with `path` as its right-hand side, leads from `below` to a state
    /// in the latest level.
    fn link(&mut self, state: u32, below: NodeId, action: Action) {
        let edge = self.edges.len();
        let known = (self.level..self.nodes.len()).find(|&node| self.nodes[node].state == state);
        let mut sibling = None;
        if let Some(node) = known {
            let oldest = self.nodes[node].edge;
            let same = match self.edges[oldest].below == below {
                true => oldest,
                false => *self.later_edges.entry((node, below)).or_insert(edge),
            };
            if let Some(same) = self.edges.get_mut(same) {
                same.is_ambiguous |=
                    same.action != action || self.parts[same.parts.clone()] != self.path;
                return;
            }
            sibling = self.edges[oldest].sibling.replace(edge);
            // Nodes without an empty phrase below them cannot reach the new edge.
            let concerned = (self.level..self.nodes.len())
                .filter(|&other| other == node || self.nodes[other].empty_edge.is_some());
            let through = Some((node, edge));
            self.tasks.extend(concerned.map(|other| Task { node: NodeId::Own(other), through }));
        } else {
            self.tasks.push(Task { node: NodeId::Own(self.nodes.len()), through: None });
            self.nodes.push(Node { state, edge, empty_edge: None, is_single: false });
        }
        let node = known.unwrap_or(self.nodes.len() - 1);
        let is_empty = matches!(below, NodeId::Own(below) if below >= self.level);
        let empty_sibling = is_empty.then(|| self.nodes[node].empty_edge.replace(edge)).flatten();
        let parts = self.parts.len()..self.parts.len() + self.path.len();
        self.parts.extend_from_slice(&self.path);
        self.edges.push(Edge { below, sibling, empty_sibling, action, parts, is_ambiguous: false });
    }

    /// The oldest edge of a node leads to an older node, so one pass in order will do.
    fn find_single_paths(&mut self) {
        for node in self.level..self.nodes.len() {
            let edge = &self.edges[self.nodes[node].edge];
            self.nodes[node].is_single = edge.sibling.is_none()
                && match edge.below {
                    NodeId::Stacked(_) => true,
                    NodeId::Own(below) => self.nodes[below].is_single,
                };
        }
    }

    /// Whether the latest shift has left one reading.
    pub fn has_one_reading(&mut self) -> bool {
        self.find_single_paths();
        matches!(&self.nodes[self.level..], [node] if node.is_single)
    }

    /// The shifts and reductions by which a deterministic parser would have come from the split
    /// to the first node of the latest level, and whether a phrase on the way has two derivations.
    pub fn history(&self) -> (Vec<Action>, bool) {
        let oldest_edge = |node| match node {
            NodeId::Own(node) => self.nodes.get(node).map(|node: &Node| node.edge),
            NodeId::Stacked(_) => None,
        };
        let first = oldest_edge(NodeId::Own(self.level)).filter(|_| self.stacked_top.is_none());
        let (mut history, mut is_ambiguous) = (Vec::new(), false);
        let mut pending = Vec::new();
        // Each phrase before its parts, and from right to left: the reverse of what is wanted.
        for edge in std::iter::successors(first, |&edge| oldest_edge(self.edges[edge].below)) {
            pending.push(EdgeId::Own(edge));
            while let Some(edge) = pending.pop() {
                let EdgeId::Own(edge) = edge else { continue };
                let edge = &self.edges[edge];
                is_ambiguous |= edge.is_ambiguous;
                history.push(edge.action);
                pending.extend(self.parts[edge.parts.clone()].iter().rev());
            }
        }
        history.reverse();
        (history, is_ambiguous)
    }
}
