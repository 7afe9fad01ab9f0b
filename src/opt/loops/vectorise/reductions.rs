//! Recognises a variable that only gathers what the rounds compute: a sum, a minimum, the last place
//! where something held. Each lane can then gather its own share, in any order.
//!
//! Only integers qualify, since a sum of reals depends on its order.

use super::course::{Course, Linear};
use super::graph::{FALSE, Graph, Node, NodeId, TRUE};
use super::round::Round;
use crate::ir::{BinaryOp, Cell, Condition, Function, LaneOp, Ty, UnaryOp, Value};
use crate::opt::interval::Interval;

pub struct Reduction {
    pub phi: Value,
    /// How terms are combined: `Add`, `And`, `Or`, `Xor`, `Min` or `Max`.
    pub op: LaneOp,
    /// What each round contributes.
    pub term: NodeId,
    pub outcome: Outcome,
}

/// What the variable holds, given the combination of all terms.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// That combined with its first value, and cut to a cell.
    Combined(Cell),
    /// The combination itself, or this node, unless the former is `idle`: nothing was assigned.
    Assigned { idle: i64, steady: Option<NodeId> },
}

/// How many steps a search may take. Branches that share their ends could make it take very many.
const BUDGET: u32 = 200;

struct Search<'a> {
    graph: &'a mut Graph,
    own: NodeId,
    op: Option<LaneOp>,
    cell: Option<Cell>,
    assigned: Option<NodeId>,
    /// The variable is taken to be 0 or 1.
    is_flag: bool,
    budget: u32,
}

impl Reduction {
    /// `next` is what a round leaves in the phi.
    pub fn new(
        function: &Function,
        course: &Course,
        round: &mut Round,
        phi: Value,
        next: NodeId,
    ) -> Option<Self> {
        if function.ty(phi) != Ty::Int {
            return None;
        }
        let graph = &mut round.graph;
        graph.when = TRUE;
        let own = graph.leaf(Node::Carried(phi), Ty::Int, Interval::ANY);
        let mut search = Search {
            graph,
            own,
            op: None,
            cell: None,
            assigned: None,
            is_flag: false,
            budget: BUDGET,
        };
        if let Some(Some(term)) = search.term(next, false) {
            let (op, cell) = (search.op?, search.cell.unwrap_or(Cell::I64));
            // A cut commutes with the other operations, but not with these.
            let is_extreme = matches!(op, LaneOp::Min | LaneOp::Max);
            round.uncut.extend(search.is_flag.then(|| (Linear::of(phi), Interval::BOOLEAN)));
            let term = if is_extreme { graph.fitting(cell, term) } else { term };
            return Some(Self { phi, op, term, outcome: Outcome::Combined(cell) });
        }
        let (happens, value) = (search.assignment(next)?, search.assigned?);
        let Node::Ramp(ramp) = graph[value].node else {
            let outcome = Outcome::Assigned { idle: 0, steady: Some(value) };
            return Some(Self { phi, op: LaneOp::Or, term: happens, outcome });
        };
        // The last value of a ramp is its greatest, or its least.
        let (ramp, all) = (course.linear(function, ramp, None)?, Interval::of_cell(Cell::I32));
        let rises = course.stride(&ramp) * course.counted.step > 0;
        let (op, idle) = if rises { (LaneOp::Max, all.low) } else { (LaneOp::Min, all.high) };
        round.uncut.push((ramp, Interval::new(all.low + 1, all.high - 1)));
        let nothing = graph.int(idle);
        let term = graph.add(Node::Select(happens, value, nothing), Ty::Int, all);
        Some(Self { phi, op, term, outcome: Outcome::Assigned { idle, steady: None } })
    }
}

impl Search<'_> {
    /// What a value adds to the variable, if it adds anything. Either every step is cut to one cell
    /// in the end, or none is; `is_cut` says that a cut follows.
    fn term(&mut self, value: NodeId, is_cut: bool) -> Option<Option<NodeId>> {
        self.budget = self.budget.checked_sub(1)?;
        let (op, x, y) = match self.graph[value].node {
            _ if value == self.own => return Some(None),
            Node::Unary(UnaryOp::Wrap(cell), x) if *self.cell.get_or_insert(cell) == cell => {
                return self.term(x, true);
            }
            Node::Select(test, yes, no) if !self.graph[test].is_carried => {
                let terms = [self.term(yes, is_cut)?, self.term(no, is_cut)?];
                let nothing = self.nothing()?;
                let [yes, no] = terms.map(|term| term.unwrap_or(nothing));
                return Some(Some(self.graph.select(test, yes, no)));
            }
            // `all := all and x` and `any := any or x`, which look at x only if they must
            Node::Select(test, yes, no)
                if self.graph[test].node == Node::Compare(Condition::Ne, self.own, FALSE)
                    && self.graph.is_boolean(value)
                    && (no == FALSE || yes == TRUE) =>
            {
                self.is_flag = true;
                if no == FALSE { (LaneOp::And, self.own, yes) } else { (LaneOp::Or, self.own, no) }
            }
            Node::Binary(BinaryOp::Sub, x, y) if !self.graph[y].is_carried => {
                (LaneOp::Add, x, self.graph.unary(UnaryOp::Neg, y, Ty::Int))
            }
            Node::Binary(BinaryOp::Add, x, y) => (LaneOp::Add, x, y),
            Node::Binary(BinaryOp::And, x, y) => (LaneOp::And, x, y),
            Node::Binary(BinaryOp::Or, x, y) => (LaneOp::Or, x, y),
            Node::Binary(BinaryOp::Xor, x, y) => (LaneOp::Xor, x, y),
            Node::Extreme(op, x, y) => (op, x, y),
            _ => return None,
        };
        let (so_far, new) = if self.graph[x].is_carried { (x, y) } else { (y, x) };
        if *self.op.get_or_insert(op) != op
            || self.graph[new].is_carried
            || !is_cut && *self.cell.get_or_insert(Cell::I64) != Cell::I64
        {
            return None;
        }
        Some(Some(match self.term(so_far, is_cut)? {
            None => new,
            Some(old) if matches!(op, LaneOp::Min | LaneOp::Max) => {
                self.graph.extreme(op, old, new)
            }
            Some(old) => self.graph.binary(scalar_op(op), old, new),
        }))
    }

    /// The term that changes nothing.
    fn nothing(&mut self) -> Option<NodeId> {
        Some(match (self.op?, self.graph[self.own].node) {
            (LaneOp::Min | LaneOp::Max, Node::Carried(phi)) => {
                self.graph.leaf(Node::Steady(phi), Ty::Int, Interval::ANY)
            }
            (LaneOp::And, _) => self.graph.int(-1),
            _ => FALSE,
        })
    }

    /// The condition under which a value is not the variable's old one, but `assigned`.
    fn assignment(&mut self, value: NodeId) -> Option<NodeId> {
        self.budget = self.budget.checked_sub(1)?;
        match self.graph[value].node {
            _ if value == self.own => Some(FALSE),
            Node::Select(test, yes, no) => {
                let (yes, no) = (self.assignment(yes)?, self.assignment(no)?);
                Some(self.graph.select(test, yes, no))
            }
            Node::Int(_) | Node::Steady(_) | Node::Ramp(_) => {
                (*self.assigned.get_or_insert(value) == value).then_some(TRUE)
            }
            _ => None,
        }
    }
}

/// For an operation of a reduction other than `Min` and `Max`.
pub fn scalar_op(op: LaneOp) -> BinaryOp {
    match op {
        LaneOp::And => BinaryOp::And,
        LaneOp::Or => BinaryOp::Or,
        LaneOp::Xor => BinaryOp::Xor,
        _ => BinaryOp::Add,
    }
}
