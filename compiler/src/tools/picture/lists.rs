//! Tells the terms that are lists by their looks.
//!
//! A *chain* is a run of terms with one functor, each the last argument of the one before (or each
//! the first), that ends in a functor without arguments. It is a list if that end has one of the
//! customary names, or if the same kind of chain has several cells anywhere in the graph and never
//! branches, as the trees of an operator do.

use rustc_hash::FxHashMap;

use super::parse::{Graph, Value, ValueId};

const CUSTOMARY_ENDS: [&str; 3] = ["nil", "none", "empty"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Side {
    Last,
    First,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Chain<'a> {
    functor: &'a str,
    side: Side,
    end: &'a str,
}

#[derive(Clone, Copy, Default)]
struct Evidence {
    is_long: bool,
    branches: bool,
}

/// One cell, without its link to the others.
pub struct Element<'a> {
    pub functor: &'a str,
    pub arguments: &'a [ValueId],
}

pub struct Lists<'a> {
    graph: &'a Graph<'a>,
    /// For each value and each side, the chain that it starts.
    chains: Vec<[Option<Chain<'a>>; 2]>,
    evidence: FxHashMap<Chain<'a>, Evidence>,
}

impl Side {
    /// The link, and the other arguments.
    fn split(self, arguments: &[ValueId]) -> Option<(&ValueId, &[ValueId])> {
        match self {
            Self::Last => arguments.split_last(),
            Self::First => arguments.split_first(),
        }
        .filter(|(_, others)| !others.is_empty())
    }
}

impl<'a> Lists<'a> {
    pub fn of(graph: &'a Graph<'a>) -> Self {
        let chains = vec![[None; 2]; graph.values.len()];
        let mut lists = Self { graph, chains, evidence: FxHashMap::default() };
        // Arguments come after their term.
        for id in (0..graph.values.len()).rev() {
            lists.chains[id] = [Side::Last, Side::First].map(|side| lists.examine(id, side));
        }
        lists
    }

    fn examine(&mut self, id: ValueId, side: Side) -> Option<Chain<'a>> {
        let values = &self.graph.values;
        let Value::Term(functor, arguments) = &values[id] else { return None };
        let (&link, others) = side.split(arguments)?;
        let (chain, is_long) = match &values[link] {
            Value::Term(end, arguments) if arguments.is_empty() => {
                (Chain { functor, side, end }, false)
            }
            _ => (self.chains[link][side as usize].filter(|it| it.functor == *functor)?, true),
        };
        let is_own = |&id: &ValueId| matches!(values[id], Value::Term(name, _) if name == *functor);
        let evidence = self.evidence.entry(chain).or_default();
        evidence.is_long |= is_long;
        evidence.branches |= others.iter().any(is_own);
        Some(chain)
    }

    /// The elements in the order of the text, if the value is a list.
    pub fn elements(&self, mut id: ValueId) -> Option<Vec<Element<'a>>> {
        let Chain { side, .. } = self.chains[id].into_iter().flatten().find(|chain| {
            let Evidence { is_long, branches } = self.evidence[chain];
            chain.side == Side::Last && CUSTOMARY_ENDS.contains(&chain.end) || is_long && !branches
        })?;
        let mut elements = Vec::new();
        while let Value::Term(functor, arguments) = &self.graph.values[id]
            && let Some((&link, arguments)) = side.split(arguments)
        {
            elements.push(Element { functor, arguments });
            id = link;
        }
        if side == Side::First {
            elements.reverse();
        }
        Some(elements)
    }
}
