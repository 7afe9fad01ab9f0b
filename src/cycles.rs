//! Which nodes of a directed graph lie on a cycle, by Kosaraju's algorithm.
//!
//! One search orders the nodes by when it finishes with them. Taken from the last of those, a node's
//! strongly connected component is whatever reaches it and is in no component yet.

pub struct Cycles {
    /// A node comes after its successors, except within a cycle.
    pub postorder: Vec<usize>,
    pub is_on_cycle: Vec<bool>,
}

impl Cycles {
    /// The nodes are the numbers below `count`.
    pub fn new<Edges: Iterator<Item = usize>>(
        count: usize,
        successors: impl Fn(usize) -> Edges,
    ) -> Self {
        let (mut postorder, mut is_seen) = (Vec::new(), vec![false; count]);
        let mut stack: Vec<_> = (0..count).map(|node| (node, false)).collect();
        while let Some((node, is_finished)) = stack.pop() {
            if is_finished {
                postorder.push(node);
            } else if !std::mem::replace(&mut is_seen[node], true) {
                stack.push((node, true));
                stack.extend(successors(node).map(|next| (next, false)));
            }
        }

        let mut predecessors = vec![Vec::new(); count];
        for node in 0..count {
            successors(node).for_each(|next| predecessors[next].push(node));
        }
        let (mut component, mut pending) = (vec![None; count], Vec::new());
        for &leader in postorder.iter().rev() {
            pending.push(leader);
            while let Some(node) = pending.pop() {
                if component[node].is_none() {
                    component[node] = Some(leader);
                    pending.extend(&predecessors[node]);
                }
            }
        }
        let stays_inside = |node| successors(node).any(|next| component[next] == component[node]);
        Self { postorder, is_on_cycle: (0..count).map(stays_inside).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_nodes_that_reach_themselves_are_on_a_cycle() {
        let edges: [&[usize]; 6] = [&[1, 4], &[2], &[1, 3], &[], &[4, 3], &[0]];
        let cycles = Cycles::new(edges.len(), |node| edges[node].iter().copied());
        assert_eq!(cycles.is_on_cycle, [false, true, true, false, true, false]);
        let rank = |node| cycles.postorder.iter().position(|&other| other == node);
        assert!(rank(3) < rank(2) && rank(1) < rank(0) && rank(4) < rank(0) && rank(0) < rank(5));
    }
}
