//! Reductions in lanes: each lane keeps a total of its own, and after the loop they are folded into one.

use LaneOp::*;

use super::code::{Carried, Step, StepId};
use super::graph::{Node, NodeId};
use super::lanes::Translator;
use super::reductions::{Outcome, Reduction};
use crate::ir::{BinaryOp, Cell, LaneOp};
use crate::opt::interval::Interval;

pub struct Total {
    /// Its number in `Code::carried`.
    pub carried: usize,
    /// The combination of two vectors of totals.
    pub merged: StepId,
    /// An integer whose low bits, as this cell, are the combination of all lanes.
    pub folded: StepId,
    pub cell: Cell,
    /// By how much the term of each round was too small.
    pub bias: i64,
}

/// What a round adds to the totals.
struct Share {
    lanes: StepId,
    /// Of the totals.
    cell: Cell,
    bias: i64,
    is_negated: bool,
}

impl Translator<'_> {
    pub fn total(&mut self, reduction: &Reduction) -> Option<Total> {
        let Reduction { op, term, outcome, .. } = *reduction;
        let size = if let Outcome::Combined(cell) = outcome { cell.size() } else { 8 };
        let Share { lanes, cell, bias, is_negated } = match op {
            Add => self.addend(term, size)?,
            _ => {
                let needs_whole = size > self.code.lane || matches!(op, Min | Max);
                let bounds = if needs_whole { self.whole(term)? } else { Interval::only(0) };
                Share {
                    lanes: self.lanes(term)?,
                    cell: self.cell_for(bounds)?,
                    bias: 0,
                    is_negated: false,
                }
            }
        };
        let code = &mut self.code;
        let idle = match op {
            Min => Interval::of_cell(cell).high,
            Max => Interval::of_cell(cell).low,
            And => -1,
            _ => 0,
        };
        let (carried, first) = (code.carried.len(), code.constant(cell, idle));
        let [own, partner] =
            [Step::Carried(carried), Step::Partner].map(|it| code.add(it, code.unit.cell));
        let next = self.combine(if is_negated { Sub } else { op }, cell, own, lanes)?;
        self.code.carried.push(Carried { first, next });
        let (merged, folded) = (self.combine(op, cell, own, partner)?, self.fold(op, cell, own)?);
        Some(Total { carried, merged, folded, cell, bias })
    }

    fn combine(&mut self, op: LaneOp, cell: Cell, x: StepId, y: StepId) -> Option<StepId> {
        match op {
            Min | Max => self.code.extreme(op, cell, x, y),
            _ => self.code.op(op, cell, &[x, y]),
        }
    }

    /// Each step halves the number of lanes that matter.
    fn fold(&mut self, op: LaneOp, cell: Cell, mut totals: StepId) -> Option<StepId> {
        let mut distance = self.code.unit.cell.size() / 2;
        while distance >= cell.size() {
            let others = match distance {
                16 => self.code.plain(Reverse, Cell::I64, &[totals]),
                8 => self.code.plain(Exchange, Cell::I64, &[totals]),
                _ => self.code.shift(Shr, Cell::I64, totals, 8 * i64::from(distance)),
            };
            totals = self.combine(op, cell, totals, others)?;
            distance /= 2;
        }
        Some(self.code.add(Step::Lanes(First, Cell::I64, [totals][..].into()), Cell::I64))
    }

    /// The share of a sum of which `size` bytes matter.
    fn addend(&mut self, term: NodeId, size: u8) -> Option<Share> {
        let (graph, lane) = (self.graph, self.code.lane);
        let share = |lanes, cell| Share { lanes, cell, bias: 0, is_negated: false };
        // The guard allows 2³⁰ rounds, so 32 bits can count them.
        let size = if graph[term].bounds.magnitude() <= 1 { size.min(4) } else { size };
        if size <= lane {
            let cell = self.code.signed();
            let is_test = matches!(graph[term].node, Node::Compare(..) | Node::Select(..));
            if is_test && graph.is_boolean(term) && !self.mask(term)?.is_opposite {
                return Some(Share { is_negated: true, ..share(self.plain_mask(term)?, cell) });
            }
            return Some(share(self.lanes(term)?, cell));
        }
        let mut pairs = None;
        if let (2, Node::Binary(BinaryOp::Mul, x, y)) = (lane, graph[term].node)
            && Interval::of_cell(Cell::I16).contains(graph[x].bounds.union(graph[y].bounds))
        {
            pairs = Some(([self.lanes(x)?, self.lanes(y)?], 0, graph[term].bounds.low));
        } else if lane == 2 {
            let (lanes, bias) = self.moved_into(term, Cell::I16)?;
            pairs = Some(([lanes, self.code.constant(Cell::I16, 1)], bias, i16::MIN.into()));
        }
        let (halves, bias) = match pairs {
            Some((factors, bias, least)) => {
                let sums = self.code.op(MulPairs, Cell::I16, &factors)?;
                if size == 4 {
                    return Some(Share { bias, ..share(sums, Cell::I32) });
                }
                let raise = self.code.constant(Cell::I32, -2 * least);
                (self.code.plain(Add, Cell::I32, &[sums, raise]), bias + least)
            }
            None => self.moved_into(term, self.code.unsigned())?,
        };
        let code = &mut self.code;
        let sums = if lane == 1 {
            code.op(SumGroups, Cell::U8, &[halves])?
        } else {
            let low = code.constant(Cell::I64, 0xffff_ffff);
            let parts = [code.binary(And, halves, low), code.shift(Shr, Cell::I64, halves, 32)];
            code.plain(Add, Cell::I64, &parts)
        };
        Some(Share { bias, ..share(sums, Cell::I64) })
    }

    /// A value less a constant, so that it fits a cell of the lane's size, and that constant.
    fn moved_into(&mut self, term: NodeId, cell: Cell) -> Option<(StepId, i64)> {
        let own = Some(self.bounds(term)).filter(|&own| self.is_told_apart(own));
        let (bounds, room) = (own.or_else(|| self.fit(term))?, Interval::of_cell(cell));
        let bias = if room.contains(bounds) { 0 } else { bounds.low.wrapping_sub(room.low) };
        let lanes = self.lanes(term)?;
        Some((self.code.with(Add, lanes, bias.wrapping_neg()), bias))
    }
}
