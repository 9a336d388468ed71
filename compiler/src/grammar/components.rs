//! Strongly connected components, by Tarjan's algorithm without recursion.

/// Calls `visit` with each component, after all those that it points to.
pub fn components(edges: &[Vec<u32>], mut visit: impl FnMut(&[u32])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For a node on `open`: the least height of that stack that the node is known to reach.
    let mut low = vec![UNSEEN; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    let mut walk = Vec::new();
    for root in 0..edges.len() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node as u32);
                low[node] = open.len();
                walk.push((node, open.len(), 0));
            }
            let Some(&mut (node, height, ref mut edge)) = walk.last_mut() else { break };
            match edges[node].get(*edge).map(|&next| next as usize) {
                Some(next) if low[next] == UNSEEN => entering = Some(next),
                Some(next) => {
                    low[node] = low[node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    walk.pop();
                    if low[node] == height {
                        visit(&open[height - 1..]);
                        open.drain(height - 1..).for_each(|member| low[member as usize] = DONE);
                    }
                }
            }
        }
    }
}

/// Which nodes lie on a cycle.
pub fn on_cycles(edges: &[Vec<u32>]) -> Vec<bool> {
    let mut cyclic = vec![false; edges.len()];
    components(edges, |component| {
        if component.len() > 1 || edges[component[0] as usize].contains(&component[0]) {
            component.iter().for_each(|&member| cyclic[member as usize] = true);
        }
    });
    cyclic
}
