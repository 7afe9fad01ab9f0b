//! What one round computes, as a graph without branches. Its values still have 64 bits.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::round::StreamId;
use crate::ir::{BinaryOp, Cell, Condition, LaneOp, Position, Ty, UnaryOp, Value};
use crate::opt::interval::Interval;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(u32);
entity_impl!(NodeId, "n");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Int(i64),
    /// The bits of an `f64`.
    Real(u64),
    Steady(Value),
    Ramp(Value),
    /// What memory held when the round began.
    Load(StreamId, Cell),
    /// What the last round left in one of the header's phis.
    Carried(Value),
    Unary(UnaryOp, NodeId),
    Binary(BinaryOp, NodeId, NodeId),
    Compare(Condition, NodeId, NodeId),
    /// The first operand is 0 or 1.
    Select(NodeId, NodeId, NodeId),
    /// `LaneOp::Min` or `LaneOp::Max`.
    Extreme(LaneOp, NodeId, NodeId),
    /// `Div` or `Rem` by a constant, with bounds on the dividend.
    Divide(BinaryOp, NodeId, i64, (i64, i64)),
    CountBits(NodeId),
    /// The operand. The scalar loop takes over unless it fits the cell.
    Fitting(Cell, NodeId),
}

#[derive(Clone, Copy)]
pub struct NodeData {
    pub node: Node,
    pub ty: Ty,
    pub bounds: Interval,
    /// The value matters only in the rounds in which this holds.
    pub when: NodeId,
    pub position: Position,
    /// It depends on a `Carried`.
    pub is_carried: bool,
    /// It depends on a real.
    pub has_reals: bool,
}

pub struct Graph {
    pub nodes: PrimaryMap<NodeId, NodeData>,
    /// These two are given to new nodes.
    pub when: NodeId,
    pub position: Position,
    leaves: FxHashMap<(Node, Ty), NodeId>,
}

pub const FALSE: NodeId = NodeId(0);
pub const TRUE: NodeId = NodeId(1);

impl std::ops::Index<NodeId> for Graph {
    type Output = NodeData;

    fn index(&self, id: NodeId) -> &NodeData {
        &self.nodes[id]
    }
}

impl Graph {
    pub fn new() -> Self {
        let (nodes, position, leaves) = Default::default();
        let mut graph = Self { nodes, when: TRUE, position, leaves };
        assert!([graph.int(0), graph.int(1)] == [FALSE, TRUE]);
        graph
    }

    pub fn add(&mut self, node: Node, ty: Ty, bounds: Interval) -> NodeId {
        let operands = match node {
            Node::Unary(_, x)
            | Node::Fitting(_, x)
            | Node::Divide(_, x, ..)
            | Node::CountBits(x) => &[x][..],
            Node::Binary(_, x, y) | Node::Compare(_, x, y) | Node::Extreme(_, x, y) => &[x, y],
            Node::Select(test, x, y) => &[test, x, y],
            _ => &[],
        };
        self.nodes.push(NodeData {
            node,
            ty,
            bounds: if ty == Ty::Int { bounds } else { Interval::ANY },
            when: self.when,
            position: self.position,
            is_carried: matches!(node, Node::Carried(_))
                || operands.iter().any(|&x| self[x].is_carried),
            has_reals: ty != Ty::Int || operands.iter().any(|&x| self[x].has_reals),
        })
    }

    /// A node without operands. Equal ones are one, and matter in every round.
    pub fn leaf(&mut self, node: Node, ty: Ty, bounds: Interval) -> NodeId {
        if let Some(&known) = self.leaves.get(&(node, ty)) {
            return known;
        }
        let id = self.add(node, ty, bounds);
        self.nodes[id].when = TRUE;
        self.leaves.insert((node, ty), id);
        id
    }

    pub fn int(&mut self, number: i64) -> NodeId {
        self.leaf(Node::Int(number), Ty::Int, Interval::only(number))
    }

    pub fn real(&mut self, ty: Ty, number: f64) -> NodeId {
        self.leaf(Node::Real(number.to_bits()), ty, Interval::ANY)
    }

    pub fn as_int(&self, id: NodeId) -> Option<i64> {
        if let Node::Int(number) = self[id].node { Some(number) } else { None }
    }

    /// Whether a node is younger than a load from a stream, and so may depend on it.
    pub fn may_use(&self, id: NodeId, stream: StreamId) -> bool {
        let is_load = |data: &NodeData| matches!(data.node, Node::Load(from, _) if from == stream);
        self.nodes.values().take(id.0 as usize + 1).any(is_load)
    }

    pub fn is_boolean(&self, id: NodeId) -> bool {
        Interval::BOOLEAN.contains(self[id].bounds)
    }

    pub fn unary(&mut self, op: UnaryOp, x: NodeId, ty: Ty) -> NodeId {
        let bounds = match op {
            UnaryOp::Wrap(cell) if Interval::of_cell(cell).contains(self[x].bounds) => return x,
            // Larger results are left to the scalar loop.
            UnaryOp::Trunc | UnaryOp::Round => Interval::of_cell(Cell::I32),
            _ => Interval::unary(op, self[x].bounds),
        };
        self.add(Node::Unary(op, x), ty, bounds)
    }

    pub fn fitting(&mut self, cell: Cell, x: NodeId) -> NodeId {
        let (room, own) = (Interval::of_cell(cell), self[x].bounds);
        if room.contains(own) {
            x
        } else {
            self.add(Node::Fitting(cell, x), Ty::Int, room.meet(own))
        }
    }

    pub fn binary(&mut self, op: BinaryOp, x: NodeId, y: NodeId) -> NodeId {
        use BinaryOp::*;
        match (op, x, y) {
            (Add | Or | Xor, FALSE, other) | (Add | Sub | Or | Xor, other, FALSE) => other,
            (And, TRUE, other) | (And, other, TRUE) if self.is_boolean(other) => other,
            (Or, TRUE, other) | (Or, other, TRUE) if self.is_boolean(other) => TRUE,
            _ => {
                let bounds = Interval::binary(op, self[x].bounds, self[y].bounds);
                self.add(Node::Binary(op, x, y), self[x].ty, bounds)
            }
        }
    }

    pub fn with(&mut self, op: BinaryOp, x: NodeId, number: i64) -> NodeId {
        let y = self.int(number);
        self.binary(op, x, y)
    }

    pub fn compare(&mut self, condition: Condition, x: NodeId, y: NodeId) -> NodeId {
        self.add(Node::Compare(condition, x, y), Ty::Int, Interval::BOOLEAN)
    }

    /// 1 if the value is not zero.
    pub fn truth(&mut self, x: NodeId) -> NodeId {
        if self.is_boolean(x) { x } else { self.compare(Condition::Ne, x, FALSE) }
    }

    pub fn not(&mut self, test: NodeId) -> NodeId {
        self.binary(BinaryOp::Xor, test, TRUE)
    }

    /// Whether a value is in one of some ranges.
    pub fn is_among(&mut self, x: NodeId, ranges: impl Iterator<Item = (i64, i64)>) -> NodeId {
        ranges.fold(FALSE, |found, (low, high)| {
            let (condition, x, y) = match low == high {
                true => (Condition::Eq, x, low),
                false => {
                    let distance = self.with(BinaryOp::Sub, x, low);
                    (Condition::BelowOrEq, distance, high.wrapping_sub(low))
                }
            };
            let y = self.int(y);
            let is_within = self.compare(condition, x, y);
            self.binary(BinaryOp::Or, found, is_within)
        })
    }

    /// Which extreme a test chooses, if it compares the two choices.
    pub fn chosen_extreme(&self, test: NodeId, yes: NodeId, no: NodeId) -> Option<LaneOp> {
        let condition = match self[test].node {
            Node::Compare(condition, x, y) if (x, y) == (yes, no) => condition,
            Node::Compare(condition, x, y) if (x, y) == (no, yes) => condition.swap(),
            _ => return None,
        };
        match (condition, self[yes].ty) {
            (Condition::Lt, _) | (Condition::Le, Ty::Int) => Some(LaneOp::Min),
            (Condition::Gt, _) | (Condition::Ge, Ty::Int) => Some(LaneOp::Max),
            _ => None,
        }
    }

    pub fn select(&mut self, test: NodeId, yes: NodeId, no: NodeId) -> NodeId {
        let ty = self[yes].ty;
        let extreme = |x, y| self.chosen_extreme(test, x, y).filter(|_| ty == Ty::Int);
        match (self[test].node, self[yes].node) {
            _ if yes == no || test == TRUE => yes,
            _ if (yes, no) == (TRUE, FALSE) => test,
            (Node::Binary(BinaryOp::Xor, opposite, TRUE), _) => self.select(opposite, no, yes),
            _ if let Some(op) = extreme(yes, no) => self.extreme(op, yes, no),
            // `if x + y < least then least := x + y`, where the assignment cuts
            (_, Node::Unary(UnaryOp::Wrap(cell), x))
                if self[no].is_carried
                    && let Some(op) = extreme(x, no) =>
            {
                let x = self.fitting(cell, x);
                self.extreme(op, x, no)
            }
            // `if (x < least) and other then least := x`
            (_, Node::Select(other, x, kept))
                if kept == no
                    && let Some(op) = extreme(x, no) =>
            {
                let better = self.extreme(op, x, no);
                self.select(other, better, no)
            }
            _ => self.add(Node::Select(test, yes, no), ty, self[yes].bounds.union(self[no].bounds)),
        }
    }

    pub fn extreme(&mut self, op: LaneOp, x: NodeId, y: NodeId) -> NodeId {
        let (x, y) = if self.as_int(x).is_some() { (y, x) } else { (x, y) };
        let (a, b) = (self[x].bounds, self[y].bounds);
        let pick = if op == LaneOp::Min { i64::min } else { i64::max };
        let node = self.saturated(op, x, y).unwrap_or(Node::Extreme(op, x, y));
        self.add(node, self[x].ty, Interval::new(pick(a.low, b.low), pick(a.high, b.high)))
    }

    /// Clamps an operand instead of a sum, so that the sum needs no wider lanes.
    fn saturated(&mut self, op: LaneOp, sum: NodeId, limit: NodeId) -> Option<Node> {
        let Node::Binary(sign, x, y) = self[sum].node else { return None };
        let (short, most) = (Interval::new(-0xffff, 0xffff), self.as_int(limit)?);
        if ![x, y, limit].iter().all(|&it| short.contains(self[it].bounds)) {
            return None;
        }
        let room = match (sign, self.as_int(y)) {
            (BinaryOp::Add, Some(addend)) => self.int(most - addend),
            (BinaryOp::Add, None) if op == LaneOp::Min => self.binary(BinaryOp::Sub, limit, y),
            (BinaryOp::Sub, None) if op == LaneOp::Max && most == 0 => y,
            _ => return None,
        };
        Some(Node::Binary(sign, self.extreme(op, x, room), y))
    }
}
