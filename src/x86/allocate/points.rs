//! Numbers the moments of a function, in the order of its blocks.
//!
//! An instruction has three *points*: it reads its operands, destroys its clobbered registers, and
//! writes its results. Each block starts with three more, for what is live into it.

use cranelift_entity::{EntityRef, PrimaryMap};

use crate::ir::LoopId;
use crate::x86::inst::{BlockId, Function, Op};

pub type Point = u32;

/// Added to an instruction's first point, at which it reads.
pub const CLOBBER: Point = 1;
pub const WRITE: Point = 2;
pub const NEXT: Point = 3;

/// The first point of the instruction that a point belongs to.
pub fn instruction_of(point: Point) -> Point {
    point - point % NEXT
}

/// The points from `start` up to, but without, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
}

impl Segment {
    pub fn at(point: Point) -> Self {
        Self { start: point, end: point + 1 }
    }

    pub fn contains(self, point: Point) -> bool {
        self.start <= point && point < self.end
    }
}

pub struct Points {
    /// Of each block, and then the end.
    starts: Vec<Point>,
    /// From the first to the last point of each loop.
    pub loops: PrimaryMap<LoopId, Segment>,
}

impl Points {
    pub fn new(function: &Function) -> Self {
        let mut starts = Vec::with_capacity(function.blocks.len() + 1);
        let mut next = 0;
        for block in function.blocks.values() {
            starts.push(next);
            next += NEXT * (block.insts.len() as Point + 1);
        }
        starts.push(next);
        let mut points = Self { starts, loops: PrimaryMap::new() };
        points.loops = points.extents_of_loops(function);
        points
    }

    fn extents_of_loops(&self, function: &Function) -> PrimaryMap<LoopId, Segment> {
        let mut loops: PrimaryMap<LoopId, Segment> =
            function.loops.values().map(|each| self.entry_of_loop(function, each.header)).collect();
        let widen = |extent: &mut Segment, by: Segment| {
            *extent = Segment { start: extent.start.min(by.start), end: extent.end.max(by.end) };
        };
        for (id, block) in &function.blocks {
            if let Some(around) = block.innermost_loop {
                widen(&mut loops[around], self.block(id));
            }
        }
        for (id, each) in &function.loops {
            if let Some(parent) = each.parent {
                let inner = loops[id];
                widen(&mut loops[parent], inner);
            }
        }
        loops
    }

    /// The header, with the moves before it that start the loop's variables off.
    fn entry_of_loop(&self, function: &Function, header: BlockId) -> Segment {
        let mut extent = self.block(header);
        let before = &function.blocks[BlockId::new(header.index() - 1)];
        if let [.., moves, _] = before.insts[..]
            && matches!(moves.op, Op::Moves(_))
            && before.successors[..] == [header]
        {
            extent.start -= 2 * NEXT;
        }
        extent
    }

    pub fn end(&self) -> Point {
        self.starts[self.starts.len() - 1]
    }

    pub fn block(&self, block: BlockId) -> Segment {
        Segment { start: self.starts[block.index()], end: self.starts[block.index() + 1] }
    }

    pub fn block_at(&self, point: Point) -> BlockId {
        BlockId::new(self.starts.partition_point(|&start| start <= point) - 1)
    }

    /// The first point of each instruction of a block.
    pub fn instructions(&self, block: BlockId) -> impl Iterator<Item = Point> + use<> {
        let Segment { start, end } = self.block(block);
        (start + NEXT..end).step_by(NEXT as usize)
    }
}
