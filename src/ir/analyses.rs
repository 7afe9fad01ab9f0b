//! The analyses of a function's flow graph, kept from one pass to the next.
//!
//! Most passes leave the edges as they are. So a function keeps its last analyses with a list of the
//! edges that they were made from, and no pass has to say what it has changed.

use std::sync::{Arc, OnceLock};

use super::{BlockId, Dominators, FlowGraph, Function, Loops, Terminator};

#[derive(Debug)]
pub struct Flow {
    pub graph: FlowGraph,
    dominators: OnceLock<Dominators>,
    loops: OnceLock<Loops>,
    outline: Vec<Option<BlockId>>,
    blocks: usize,
}

impl Flow {
    #[inline]
    pub fn dominators(&self) -> &Dominators {
        self.dominators.get_or_init(|| Dominators::new(&self.graph))
    }

    #[inline]
    pub fn loops(&self) -> &Loops {
        self.loops.get_or_init(|| Loops::new(&self.graph, self.dominators()))
    }

    fn describes(&self, function: &Function) -> bool {
        let mut expected = self.outline.iter();
        let mut is_same = self.blocks == function.blocks.len();
        trace_outline(function, |item| is_same &= expected.next() == Some(&item));
        is_same && expected.next().is_none()
    }
}

/// Each block, its pad, its targets, and `None` to end them.
#[inline]
fn trace_outline(function: &Function, mut each: impl FnMut(Option<BlockId>)) {
    for &id in &function.layout {
        let block = &function.blocks[id];
        each(Some(id));
        each(block.pad);
        match block.terminator {
            Terminator::Jump(target) => each(Some(target)),
            Terminator::Branch(_, yes, no) => [yes, no].into_iter().map(Some).for_each(&mut each),
            Terminator::Switch { ref cases, default, .. } => {
                cases.iter().map(|case| case.target).chain([default]).map(Some).for_each(&mut each);
            }
            Terminator::Return(_) | Terminator::Unreachable => {}
        }
        each(None);
    }
}

impl Function {
    /// The flow graph as it is now. It does not follow later changes to the function.
    pub fn flow(&mut self) -> Arc<Flow> {
        if let Some(flow) = self.flow.as_ref().filter(|flow| flow.describes(self)) {
            return flow.clone();
        }
        let mut outline = Vec::with_capacity(5 * self.layout.len());
        trace_outline(self, |item| outline.push(item));
        let (dominators, loops) = Default::default();
        let (graph, blocks) = (FlowGraph::new(self), self.blocks.len());
        self.flow.insert(Arc::new(Flow { graph, dominators, loops, outline, blocks })).clone()
    }

    pub fn forget_flow(&mut self) {
        self.flow = None;
    }
}
