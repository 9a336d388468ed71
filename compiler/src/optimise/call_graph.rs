//! Which functions call which, in strongly connected components (Tarjan's algorithm).

use crate::ir::{FunctionId, Program};
use index_vec::{IndexVec, index_vec};

pub struct CallGraph {
    /// One item for each call.
    pub callees: IndexVec<FunctionId, Vec<FunctionId>>,
    components: Vec<Vec<FunctionId>>,
    component_of: IndexVec<FunctionId, Option<u32>>,
}

impl CallGraph {
    pub fn of(program: &Program) -> Self {
        let mut graph = Self {
            callees: program
                .functions
                .iter()
                .map(|function| function.callees().collect())
                .collect(),
            components: Vec::new(),
            component_of: index_vec![None; program.functions.len()],
        };
        // The place of a function on `open`, and the lowest place that it is known to reach.
        let mut places: IndexVec<FunctionId, Option<(usize, usize)>> =
            index_vec![None; program.functions.len()];
        let mut open = Vec::new();
        for start in program.functions.indices() {
            let mut path: Vec<(FunctionId, usize)> = Vec::new();
            if places[start].is_none() {
                path.push((start, 0));
            }
            while let Some(&mut (function, ref mut next)) = path.last_mut() {
                let (place, lowest) = *places[function].get_or_insert_with(|| {
                    open.push(function);
                    (open.len() - 1, open.len() - 1)
                });
                let Some(&callee) = graph.callees[function].get(*next) else {
                    path.pop();
                    if lowest == place {
                        graph.add_component(open.split_off(place));
                    }
                    continue;
                };
                let Some((_, reached)) = places[callee] else {
                    path.push((callee, 0));
                    continue;
                };
                *next += 1;
                if graph.component_of[callee].is_none() {
                    places[function] = Some((place, lowest.min(reached)));
                }
            }
        }
        graph
    }

    fn add_component(&mut self, mut functions: Vec<FunctionId>) {
        functions.reverse();
        for &function in &functions {
            self.component_of[function] = Some(self.components.len() as u32);
        }
        self.components.push(functions);
    }

    /// Callees come before their callers.
    pub fn components(&self) -> &[Vec<FunctionId>] {
        &self.components
    }

    /// Whether a call of `callee` by `caller` can lead back to `caller`.
    pub fn is_recursive_call(&self, caller: FunctionId, callee: FunctionId) -> bool {
        self.component_of[caller] == self.component_of[callee]
    }
}
