//! Finds out how much of each phi matters, so that narrow variables need no extension in loops.
//!
//! `sum := sum + x` on a `longint` is an addition and a sign extension, and the next round waits for
//! both. But if the loop only adds, multiplies and compares, it never looks at the upper half. The
//! extension is then made *lazy*: it moves to the rare users that want all 64 bits.
//!
//! Selection finds the same for other values as it goes, but it cannot see around a loop.

use cranelift_entity::{EntitySet, SecondaryMap};

use super::blocks::Skeleton;
use crate::ir::{BinaryOp, BlockId, Cell, Function, Inst, UnaryOp, Value};
use crate::x86::operand::Size;

const LONGS: [Cell; 2] = [Cell::I32, Cell::U32];

#[derive(Default)]
pub struct Widths {
    /// Phis and selects whose values always fit each of `LONGS`.
    longs: [EntitySet<Value>; 2],
    demands: SecondaryMap<Value, Option<Size>>,
    /// For an extension, how often it runs and how often users need it.
    frequencies: SecondaryMap<Value, (f32, f32)>,
}

impl Widths {
    /// `blocks` are the reachable ones.
    pub fn new(function: &Function, blocks: &[BlockId], skeleton: &Skeleton) -> Self {
        let mut widths = Self::default();
        let phis: Vec<_> = blocks.iter().flat_map(|&block| function.phis(block)).copied().collect();
        widths.find_longs(function, phis.clone());
        if phis.iter().any(|&phi| has_extended_argument(function, phi)) {
            widths.find_demands(function, blocks, skeleton);
        }
        widths
    }

    /// Whether a value is sure to be one that the cell can hold, so that its low bytes tell all. The
    /// upper bytes of its register may still be undefined.
    pub fn fits(&self, function: &Function, value: Value, cell: Cell) -> bool {
        let holds = |number: i64| cell.wrap(number) == number;
        match *function.inst(value) {
            Inst::Int(number) => holds(number),
            Inst::Compare(..) => true,
            Inst::Load(own, _) | Inst::Unary(UnaryOp::Wrap(own), _) => {
                own == cell || own.size() < cell.size() && holds(own.wrap(-1))
            }
            Inst::Binary(BinaryOp::And, _, mask) => {
                function.as_int(mask).is_some_and(|mask| mask >= 0 && holds(mask))
            }
            _ => LONGS
                .iter()
                .zip(&self.longs)
                .any(|(&long, all)| long == cell && all.contains(value)),
        }
    }

    /// The low bytes that matter of an integer phi.
    pub fn demand(&self, phi: Value) -> Size {
        self.demands[phi].unwrap_or(Size::Quad)
    }

    /// Whether an extension is better repeated by each user that needs it.
    pub fn is_lazy(&self, extension: Value) -> bool {
        let (made, needed) = self.frequencies[extension];
        2.0 * needed < made
    }

    /// Assumes it of all, and then withdraws it from those that can get a larger value.
    fn find_longs(&mut self, function: &Function, mut pending: Vec<Value>) {
        let mut choices = Vec::new();
        while let Some(value) = pending.pop() {
            if matches!(function.inst(value), Inst::Phi(_) | Inst::Select(..))
                && self.longs[0].insert(value)
            {
                for_each_choice(function.inst(value), |choice| {
                    choices.push((choice, value));
                    pending.push(choice);
                });
            }
        }
        choices.sort_unstable();
        self.longs[1] = self.longs[0].clone();
        for (index, cell) in LONGS.into_iter().enumerate() {
            let too_large =
                choices.iter().filter(|&&(choice, _)| !self.fits(function, choice, cell));
            pending.extend(too_large.map(|&(_, user)| user));
            while let Some(value) = pending.pop() {
                if self.longs[index].remove(value) {
                    let first = choices.partition_point(|&(choice, _)| choice < value);
                    let users = choices[first..].iter().take_while(|&&(choice, _)| choice == value);
                    pending.extend(users.map(|&(_, user)| user));
                }
            }
        }
    }

    /// Demands flow from users to operands until nothing grows.
    fn find_demands(&mut self, function: &Function, blocks: &[BlockId], skeleton: &Skeleton) {
        let mut demands = SecondaryMap::<Value, Option<Size>>::with_capacity(function.values.len());
        let mut pending = Vec::with_capacity(function.values.len());
        for &block in blocks {
            let block = &function.blocks[block];
            pending.extend(&block.insts);
            block.terminator.operand().inspect(|&operand| demands[operand] = Some(Size::Quad));
        }
        while let Some(user) = pending.pop() {
            self.for_each_demand(function, user, demands[user], |operand, size| {
                if demands[operand] < Some(size) {
                    demands[operand] = Some(size);
                    pending.push(operand);
                }
            });
        }
        self.demands = demands;
        self.frequencies = self.weigh_extensions(function, blocks, skeleton);
    }

    fn weigh_extensions(
        &self,
        function: &Function,
        blocks: &[BlockId],
        skeleton: &Skeleton,
    ) -> SecondaryMap<Value, (f32, f32)> {
        let mut frequencies = SecondaryMap::<Value, (f32, f32)>::new();
        for &id in blocks {
            let (block, frequency) = (&function.blocks[id], skeleton.frequency(id));
            let mut count = |operand, size, frequency| {
                if extension(function, operand).is_some_and(|cell| Size::of_cell(cell) < size) {
                    frequencies[operand].1 += frequency;
                }
            };
            for &user in &block.insts {
                if let Inst::Phi(arguments) = function.inst(user) {
                    for &(from, argument) in arguments {
                        count(argument, self.demand(user), skeleton.edge_frequency(from, id));
                    }
                } else {
                    self.for_each_demand(function, user, self.demands[user], |operand, size| {
                        count(operand, size, frequency)
                    });
                }
            }
            block.terminator.operand().inspect(|&operand| count(operand, Size::Quad, frequency));
            for &value in block.insts.iter().filter(|&&value| extension(function, value).is_some())
            {
                frequencies[value].0 = frequency;
            }
        }
        frequencies
    }

    /// Says how much of each operand it takes to get `demand` bytes of an instruction right.
    fn for_each_demand(
        &self,
        function: &Function,
        user: Value,
        demand: Option<Size>,
        mut each: impl FnMut(Value, Size),
    ) {
        use BinaryOp::*;
        let (inst, own) = (function.inst(user), demand.unwrap_or(Size::Byte).min(Size::Quad));
        let is_long = |value| self.fits(function, value, Cell::I32);
        let size = match *inst {
            Inst::Phi(_) | Inst::Copy(_) | Inst::Unary(UnaryOp::Neg | UnaryOp::Not, _) => own,
            Inst::Binary(Add | Sub | Mul | And | Or | Xor | Shl, ..) => own,
            Inst::Unary(UnaryOp::Wrap(cell), _) => own.min(Size::of_cell(cell)),
            // Selection compares such values by their low halves.
            Inst::Compare(_, left, right) if is_long(left) && is_long(right) => Size::Long,
            // And it shifts these as 32 bits.
            Inst::Binary(Shr, bits, count)
                if self.fits(function, bits, Cell::U32)
                    && matches!(function.as_int(count), Some(1..32)) =>
            {
                Size::Long
            }
            Inst::Select(condition, ..) => {
                each(condition, Size::Quad);
                own
            }
            Inst::Store(cell, address, _) => {
                Inst::AddressOf(address).for_each_operand(|operand| each(operand, Size::Quad));
                Size::of_cell(cell).min(Size::Quad)
            }
            _ => Size::Quad,
        };
        inst.for_each_operand(|operand| each(operand, size));
    }
}

/// The cell from which a value is extended.
fn extension(function: &Function, value: Value) -> Option<Cell> {
    match *function.inst(value) {
        Inst::Unary(UnaryOp::Wrap(cell), _) if cell.size() < 8 => Some(cell),
        _ => None,
    }
}

/// Visits the values that a phi or a select may yield.
fn for_each_choice(inst: &Inst, mut each: impl FnMut(Value)) {
    match *inst {
        Inst::Select(_, yes, no) => [yes, no].into_iter().for_each(each),
        _ => inst.for_each_operand(&mut each),
    }
}

fn has_extended_argument(function: &Function, phi: Value) -> bool {
    let mut found = false;
    function.inst(phi).for_each_operand(|argument| {
        found |= extension(function, argument).is_some()
            || matches!(function.inst(argument), Inst::Select(..));
    });
    found
}
