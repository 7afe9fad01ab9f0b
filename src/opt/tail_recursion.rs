//! Turns a function's call of itself, when that is the last thing it does, into a jump to its start.
//! In `f := f(n - 1) + f(n - 2)` the second call goes the same way, and a running sum collects what
//! would have been added to its result.
//!
//! Endless recursion should overflow the stack and be reported, not hang. So a function is left
//! alone if it has no other way to return, and a sum is made only where another call remains.

use super::edit::{block_like, for_each_phi, phi_input};
use super::interval::Interval;
use super::peephole::Builder;
use super::{Context, jumps, peephole};
use crate::ir::{
    Base, BinaryOp, BlockId, Callee, Cell, Function, Inst, Terminator, Ty, UnaryOp, Value,
};

/// How many joins may lie between a call and the return.
const MAX_JUMPS: u32 = 6;

#[derive(Clone, Copy)]
struct Tail {
    block: BlockId,
    call: Value,
    /// What is added to the call's result.
    addend: Option<Value>,
    /// What the result is cut to.
    cell: Cell,
}

pub fn run(function: &mut Function, context: &Context) {
    let is_own_call = |value: Value| matches!(function.inst(value), Inst::Call(Callee::Function(id), _) if *id == context.id);
    let calls = function.insts().filter(|&value| is_own_call(value)).count();
    if calls == 0 || function.has_pads() || lends_a_slot(function) {
        return;
    }
    let mut tails: Vec<Tail> =
        function.layout.iter().filter_map(|&block| tail(function, block, is_own_call)).collect();
    // Cutting a result changes nothing if every result of the function is cut that way.
    let Some(cell) = tails.iter().map(|tail| tail.cell).min_by_key(|cell| cell.size()) else {
        return;
    };
    let can_sum = calls > tails.len();
    tails.retain(|tail| tail.cell == cell && (can_sum || tail.addend.is_none()));
    if tails.is_empty() || !returns_within(function, Interval::of_cell(cell)) {
        return;
    }
    let mut changed = function.clone();
    let header = make_loop(&mut changed, &mut tails);
    if tails.iter().any(|tail| tail.addend.is_some()) {
        keep_sum(&mut changed, header, &tails, cell);
    }
    let flow = changed.flow();
    let returns =
        |&block: &BlockId| matches!(changed.blocks[block].terminator, Terminator::Return(_));
    if flow.graph.order().iter().any(returns) {
        *function = changed;
        jumps::simplify(function);
        peephole::run(function);
    }
}

/// The next round would reuse a slot that an argument may still point to.
fn lends_a_slot(function: &Function) -> bool {
    function.insts().any(|value| {
        matches!(function.inst(value), Inst::AddressOf(at) if matches!(at.base, Base::Slot(_)))
    })
}

fn tail(function: &Function, block: BlockId, is_own_call: impl Fn(Value) -> bool) -> Option<Tail> {
    let insts = &function.blocks[block].insts;
    let place = insts.iter().rposition(|&value| is_own_call(value))?;
    let mut tail = Tail { block, call: insts[place], addend: None, cell: Cell::I64 };
    let mut result = tail.call;
    for &value in &insts[place + 1..] {
        match *function.inst(value) {
            Inst::Unary(UnaryOp::Wrap(cell), x) if x == result && tail.cell == Cell::I64 => {
                tail.cell = cell
            }
            Inst::Binary(BinaryOp::Add, x, y)
                if function.ty(value) == Ty::Int && result == tail.call =>
            {
                tail.addend = Some(if x == result { y } else { x })
                    .filter(|_| (x == result) != (y == result));
                tail.addend?;
            }
            _ => return None,
        }
        result = value;
    }
    is_returned(function, block, result).then_some(tail)
}

/// Whether the function ends right after a block, with this result or with none.
fn is_returned(function: &Function, mut block: BlockId, mut result: Value) -> bool {
    for _ in 0..MAX_JUMPS {
        match function.blocks[block].terminator {
            Terminator::Return(value) => return value.is_none_or(|value| value == result),
            Terminator::Jump(next) if function.phis(next) == function.blocks[next].insts => {
                let carries = |phi: &Value| phi_input(function, *phi, block) == result;
                result = function.phis(next).iter().copied().find(carries).unwrap_or(result);
                block = next;
            }
            _ => break,
        }
    }
    false
}

fn returns_within(function: &Function, bounds: Interval) -> bool {
    fn is_within(function: &Function, value: Value, bounds: Interval, depth: u32) -> bool {
        match function.inst(value) {
            Inst::Phi(inputs) if depth > 0 && inputs.len() <= 8 => {
                inputs.iter().all(|input| is_within(function, input.1, bounds, depth - 1))
            }
            _ => bounds.contains(Interval::evident(function, value)),
        }
    }
    function.layout.iter().all(|&block| match function.blocks[block].terminator {
        Terminator::Return(Some(value)) => is_within(function, value, bounds, MAX_JUMPS),
        _ => true,
    })
}

/// Returns the loop's header. The entry's code moves there, since nothing may jump to the entry.
fn make_loop(function: &mut Function, tails: &mut [Tail]) -> BlockId {
    let entry = function.entry();
    let header = block_like(function, entry, Terminator::Unreachable);
    let body = std::mem::take(&mut function.blocks[entry].insts);
    function.blocks[header].terminator =
        std::mem::replace(&mut function.blocks[entry].terminator, Terminator::Jump(header));
    let moved = |block| if block == entry { header } else { block };
    tails.iter_mut().for_each(|tail| tail.block = moved(tail.block));
    for successor in function.blocks[header].terminator.successors() {
        for_each_phi(function, successor, |inputs| {
            inputs.iter_mut().for_each(|input| input.0 = moved(input.0));
        });
    }
    // Each parameter's value becomes a phi, so that its users need not change.
    let phis = std::mem::take(&mut function.params);
    function.blocks[header].insts = [&phis[..], &body].concat();
    for (index, &phi) in phis.iter().enumerate() {
        let param = function.add_param(function.ty(phi));
        function
            .param_names
            .iter_mut()
            .filter(|named| named.0 == phi)
            .for_each(|named| named.0 = param);
        let mut inputs = vec![(entry, param)];
        for tail in &*tails {
            if let Inst::Call(_, arguments) = function.inst(tail.call) {
                inputs.push((tail.block, arguments[index]));
            }
        }
        function.values[phi].inst = Inst::Phi(inputs);
    }
    for tail in tails {
        let block = &mut function.blocks[tail.block];
        let place = block.insts.iter().rposition(|&value| value == tail.call);
        block.insts.truncate(place.expect("a tail call is in its block"));
        block.terminator = Terminator::Jump(header);
    }
    header
}

fn keep_sum(function: &mut Function, header: BlockId, tails: &[Tail], cell: Cell) {
    let sum = function.new_value(Inst::Phi(Vec::new()), Some(Ty::Int), function.position);
    function.blocks[header].insts.insert(0, sum);
    let mut inputs = vec![(function.entry(), function.int(0))];
    let mut builder = Builder::new(function);
    for tail in tails {
        inputs.push((
            tail.block,
            tail.addend.map_or(sum, |addend| builder.binary(BinaryOp::Add, sum, addend)),
        ));
        builder.append_to(tail.block);
    }
    for block in builder.function.layout.clone() {
        if let Terminator::Return(Some(result)) = builder.function.blocks[block].terminator {
            let total = builder.binary(BinaryOp::Add, sum, result);
            let total = builder.emit(Inst::Unary(UnaryOp::Wrap(cell), total), Some(Ty::Int));
            builder.append_to(block);
            builder.function.blocks[block].terminator = Terminator::Return(Some(total));
        }
    }
    function.values[sum].inst = Inst::Phi(inputs);
}
