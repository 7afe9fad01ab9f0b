//! When an address may be read or written although the program would not have, and when two
//! accesses may overlap.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::is_indirect;
use crate::ir::{
    Address, Base, BinaryOp, BlockId, Cell, Function, FunctionId, GlobalId, Inst, Program, Value,
};
use crate::opt::Context;
use crate::opt::alias::Footprint;
use crate::opt::call_graph::CallGraph;

/// Whether a cell is at a fixed place inside a variable. A constant index may well be out of bounds,
/// in code that never runs.
pub fn can_read(function: &Function, context: &Context, cell: Cell, at: Address) -> bool {
    let size = match at.base {
        Base::Slot(slot) => function.slots[slot].size,
        Base::Global(global) => context.globals[global].size,
        Base::Pointer(_) => return false,
    };
    at.index.is_none() && at.offset >= 0 && at.offset as u64 + u64::from(cell.size()) <= size
}

/// Whether an address that can be read can be written as well. A pointer of unknown origin may lead
/// to a literal, where even a store of what is there already faults. And such a store could
/// undo another thread's.
pub fn can_write(function: &Function, context: &Context, at: Address) -> bool {
    if context.aliases.has_threads {
        return false;
    }
    let is_constant = |global| context.globals[global].read_only;
    is_writable(function, context.aliases.doubtful_params[context.id], &is_constant, at)
}

fn is_writable(
    function: &Function,
    doubtful_params: Footprint,
    is_constant: &impl Fn(GlobalId) -> bool,
    at: Address,
) -> bool {
    match at.base {
        Base::Slot(_) => true,
        Base::Global(global) => !is_constant(global),
        Base::Pointer(_) if at.region.is_writable() => true,
        Base::Pointer(pointer) => match *function.inst(pointer) {
            Inst::AddressOf(inner) => is_writable(function, doubtful_params, is_constant, inner),
            Inst::Param(index) => {
                let param = Footprint::param(index as usize);
                param.meets(Footprint::PARAMS) && !param.meets(doubtful_params)
            }
            _ => false,
        },
    }
}

/// For each function, the parameters through which some caller may pass read-only memory.
pub fn doubtful_params(
    program: &Program,
    graph: &CallGraph,
) -> SecondaryMap<FunctionId, Footprint> {
    let mut doubtful = SecondaryMap::new();
    for id in program.functions.keys().filter(|&id| graph.has_address_taken[id]) {
        doubtful[id] = Footprint::PARAMS;
    }
    let is_constant = |global| program.globals[global].read_only;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &id in graph.bottom_up.iter().rev() {
            let caller = &program.functions[id];
            for &(call, callee) in graph.calls(id) {
                let Inst::Call(_, arguments) = caller.inst(call) else { continue };
                for (index, &argument) in arguments.iter().enumerate() {
                    let (param, at) =
                        (Footprint::param(index), Address::new(Base::Pointer(argument), 0));
                    if !param.meets(doubtful[callee])
                        && !is_writable(caller, doubtful[id], &is_constant, at)
                    {
                        doubtful[callee] |= param;
                        changed |= graph.is_recursive(callee);
                    }
                }
            }
        }
    }
    doubtful
}

/// Which values are known to be `nil` or to point to a string or a dynamic array. Any other may be
/// a number that the program casts to a string only under some test.
pub struct Counted {
    /// The instructions that show a value to be one, once they have run.
    witnesses: FxHashMap<Value, SmallVec<[Value; 2]>>,
}

impl Counted {
    /// How many phis in a row are looked through.
    const DEPTH: u32 = 3;

    pub fn new(function: &Function, context: &Context) -> Self {
        let holds_one = |at: Address| match at.base {
            Base::Slot(slot) => function.slots[slot].is_counted,
            Base::Global(global) => context.globals[global].is_counted,
            Base::Pointer(_) => false,
        };
        let mut witnesses = FxHashMap::<_, SmallVec<_>>::default();
        for value in function.insts() {
            let counted = match *function.inst(value) {
                Inst::Length(operand) => operand,
                Inst::Load(Cell::I64, from) if holds_one(from) => value,
                Inst::Store(Cell::I64, to, stored) if holds_one(to) => stored,
                _ => continue,
            };
            witnesses.entry(counted).or_default().push(value);
        }
        Self { witnesses }
    }

    /// Whether the length of a value may be read at the end of a block. `has_run` tells whether an
    /// instruction is sure to have run by the end of a block.
    pub fn can_measure(
        &self,
        function: &Function,
        value: Value,
        block: BlockId,
        has_run: &impl Fn(Value, BlockId) -> bool,
    ) -> bool {
        self.is_known(function, (block, value), has_run, Self::DEPTH)
    }

    fn is_known(
        &self,
        function: &Function,
        (block, value): (BlockId, Value),
        has_run: &impl Fn(Value, BlockId) -> bool,
        depth: u32,
    ) -> bool {
        let mut witnesses = self.witnesses.get(&value).into_iter().flatten();
        witnesses.any(|&witness| has_run(witness, block))
            || match function.inst(value) {
                Inst::Phi(inputs) if depth > 0 && inputs.len() <= 4 => {
                    inputs.iter().all(|&input| self.is_known(function, input, has_run, depth - 1))
                }
                other => *other == Inst::Int(0),
            }
    }
}

/// Whether two addresses may lie in one variable, whatever their indices are.
pub fn may_share_a_variable(x: Address, y: Address) -> bool {
    x.base == y.base || is_indirect(x) || is_indirect(y)
}

/// Whether the addresses alone leave open that two areas share a byte; `alias` knows more about
/// pointers. An index may run past the end of an array into the rest of its variable, but it does
/// step by whole elements.
pub fn may_overlap(
    function: &Function,
    (x, x_size): (Address, u32),
    (y, y_size): (Address, u32),
) -> bool {
    if x.base != y.base {
        return may_share_a_variable(x, y);
    }
    let distance = i64::from(y.offset) - i64::from(x.offset);
    if (x.index, x.scale) == (y.index, y.scale) {
        return distance < x_size.into() && -distance < y_size.into();
    }
    let stride = |address: Address| {
        address.index.map_or(0, |index| factor(function, index, 3) * i64::from(address.scale))
    };
    let period = gcd(stride(x), stride(y)).max(1);
    !(x_size.into()..=period - i64::from(y_size)).contains(&distance.rem_euclid(period))
}

/// A number of which an index is a multiple.
fn factor(function: &Function, index: Value, depth: u32) -> i64 {
    let Inst::Binary(op, x, y) = *function.inst(index) else { return 1 };
    match (op, function.as_int(y)) {
        (BinaryOp::Mul, Some(n @ 1..=0xffff_ffff)) => n,
        (BinaryOp::Shl, Some(n @ 0..32)) => 1 << n,
        (BinaryOp::Add, None) if depth > 0 => {
            gcd(factor(function, x, depth - 1), factor(function, y, depth - 1))
        }
        _ => 1,
    }
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
