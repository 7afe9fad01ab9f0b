//! Checks the rules that every stage may rely on: the shape of the flow graph, that a definition
//! dominates its uses, and the types of operands. Unreachable blocks are exempt from the last two.

use cranelift_entity::SecondaryMap;

use super::{
    Base, BinaryOp, BlockId, Callee, Cell, Dominators, FlowGraph, Function, Inst, LaneOp, Program,
    Terminator, Ty, UnaryOp, Value,
};

#[derive(Debug, thiserror::Error)]
#[error("in @{function}: {problem}")]
pub struct VerifyError {
    function: String,
    problem: String,
}

impl VerifyError {
    fn new(function: &Function, problem: String) -> Self {
        Self { function: function.name.clone(), problem }
    }
}

type Verdict = Result<(), String>;

pub fn verify(program: &Program) -> Result<(), VerifyError> {
    program.functions.values().try_for_each(|function| {
        verify_function(function)?;
        verify_calls(program, function).map_err(|problem| VerifyError::new(function, problem))
    })
}

/// All that can be checked without the rest of the program.
pub fn verify_function(function: &Function) -> Result<(), VerifyError> {
    let verdict = verify_shape(function).and_then(|()| verify_values(function));
    verdict.map_err(|problem| VerifyError::new(function, problem))
}

macro_rules! ensure {
    ($holds:expr, $($problem:tt)+) => {
        if !$holds {
            return Err(format!($($problem)+));
        }
    };
}

fn verify_shape(function: &Function) -> Verdict {
    ensure!(function.layout.first().copied() == function.blocks.keys().next(), "L0 is not first");
    ensure!(!function.layout.is_empty(), "there is no block");
    let mut exists = SecondaryMap::<BlockId, bool>::new();
    let mut is_root = SecondaryMap::<BlockId, bool>::new();
    let mut is_placed = SecondaryMap::<Value, bool>::new();
    is_root[function.entry()] = true;
    for &block in &function.layout {
        ensure!(!std::mem::replace(&mut exists[block], true), "{block} is laid out twice");
        if let Some(pad) = function.blocks[block].pad {
            ensure!(pad != function.entry(), "the entry is the pad of {block}");
            is_root[pad] = true;
        }
    }
    for &id in &function.layout {
        let block = &function.blocks[id];
        ensure!(block.pad.is_none_or(|pad| exists[pad]), "the pad of {id} does not exist");
        for target in block.terminator.successors() {
            ensure!(exists[target], "{id} jumps to {target}, which does not exist");
            ensure!(!is_root[target], "{id} jumps to {target}, which is the entry or a pad");
        }
        if let Terminator::Switch { cases, .. } = &block.terminator {
            let is_sorted = cases.iter().all(|case| case.low <= case.high)
                && cases.windows(2).all(|pair| pair[0].high < pair[1].low);
            ensure!(is_sorted, "the cases of {id} are not sorted and apart");
        }
        let phis = function.phis(id).len();
        ensure!(phis == 0 || !is_root[id], "{id} is the entry or a pad, and has a phi");
        for (index, &value) in block.insts.iter().enumerate() {
            let inst = function.inst(value);
            ensure!(!std::mem::replace(&mut is_placed[value], true), "{inst:?} is placed twice");
            ensure!(!inst.is_leaf(), "{inst:?} is in {id}, but belongs in no block");
            ensure!(index < phis || !matches!(inst, Inst::Phi(_)), "a phi of {id} comes late");
        }
    }
    Ok(())
}

fn verify_values(function: &Function) -> Verdict {
    let graph = FlowGraph::new(function);
    let dominators = Dominators::new(&graph);
    let mut places = SecondaryMap::<Value, Option<(BlockId, usize)>>::new();
    for &param in &function.params {
        places[param] = Some((function.entry(), 0));
    }
    for &block in graph.order() {
        for (&value, index) in function.blocks[block].insts.iter().zip(1..) {
            places[value] = Some((block, index));
        }
    }
    let is_available = |value: Value, block: BlockId, index: usize| match places[value] {
        _ if function.values[value].ty.is_none() => false,
        None => matches!(function.inst(value), Inst::Int(_) | Inst::Real(_)),
        Some((home, defined)) if home == block => defined < index,
        Some((home, _)) => dominators.dominates(home, block),
    };
    for &id in graph.order() {
        let block = &function.blocks[id];
        for (&value, index) in block.insts.iter().zip(1..) {
            let inst = function.inst(value);
            let mut is_defined = true;
            if let Inst::Phi(inputs) = inst {
                let live = || inputs.iter().filter(|input| graph.is_reachable(input.0));
                let mut sources: Vec<_> = live().map(|input| input.0).collect();
                let mut predecessors = graph.predecessors(id).to_vec();
                sources.sort_unstable();
                predecessors.sort_unstable();
                ensure!(
                    sources == predecessors,
                    "{inst:?} in {id} does not match {predecessors:?}"
                );
                is_defined = live().all(|&(from, input)| is_available(input, from, usize::MAX));
            } else {
                inst.for_each_operand(|operand| is_defined &= is_available(operand, id, index));
            }
            ensure!(is_defined, "{inst:?} in {id} has an operand that does not dominate it");
            ensure!(is_well_typed(function, value), "{inst:?} in {id} has wrong types");
        }
        let operand = block.terminator.operand();
        let is_defined = operand.is_none_or(|operand| is_available(operand, id, usize::MAX));
        ensure!(is_defined, "the terminator of {id} has an operand that does not dominate it");
        let wanted = match block.terminator {
            Terminator::Return(_) => function.result,
            _ => operand.and(Some(Ty::Int)),
        };
        let found = operand.map(|operand| function.ty(operand));
        ensure!(found == wanted, "the terminator of {id} has {found:?} for {wanted:?}");
    }
    Ok(())
}

fn is_well_typed(function: &Function, value: Value) -> bool {
    let result = function.values[value].ty;
    let ty = |operand: Value| Some(function.ty(operand));
    let is_int = |ty: Option<Ty>| ty == Some(Ty::Int);
    let is_real = |ty: Option<Ty>| matches!(ty, Some(Ty::F32 | Ty::F64 | Ty::F80));
    let inst = function.inst(value);
    let has_good_addresses = inst.addresses().all(|address| {
        let has_good_base = match address.base {
            Base::Slot(slot) => function.slots.is_valid(slot),
            Base::Global(_) => true,
            Base::Pointer(pointer) => is_int(ty(pointer)),
        };
        has_good_base
            && matches!(address.scale, 1 | 2 | 4 | 8)
            && address.index.is_none_or(|index| is_int(ty(index)))
    });
    has_good_addresses
        && match *inst {
            Inst::Int(_) | Inst::Real(_) | Inst::Param(_) => true,
            Inst::Extended(_) => result == Some(Ty::F80),
            Inst::Select(..) | Inst::Unary(UnaryOp::Bits, _) if result == Some(Ty::F80) => false,
            Inst::Phi(ref inputs) => inputs.iter().all(|&(_, a)| function.values[a].ty == result),
            Inst::Copy(a) => ty(a) == result,
            Inst::Unary(op, a) => match op {
                UnaryOp::Neg | UnaryOp::Abs => ty(a) == result,
                UnaryOp::Wrap(Cell::F32 | Cell::F64 | Cell::F80 | Cell::Vector | Cell::Wide) => {
                    false
                }
                UnaryOp::Not | UnaryOp::Wrap(_) => is_int(ty(a)) && is_int(result),
                UnaryOp::Sqrt => is_real(result) && ty(a) == result,
                UnaryOp::IntToReal => is_int(ty(a)) && is_real(result),
                UnaryOp::RealToReal => is_real(ty(a)) && is_real(result) && ty(a) != result,
                UnaryOp::Trunc | UnaryOp::Round => is_real(ty(a)) && is_int(result),
                UnaryOp::Bits => result.is_some() && is_int(ty(a)) != is_int(result),
            },
            Inst::Binary(op, a, b) => {
                let takes_reals =
                    matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div);
                ty(a) == result && ty(b) == result && (takes_reals || is_int(result))
            }
            Inst::Compare(condition, a, b) => {
                is_int(result) && ty(a) == ty(b) && (is_int(ty(a)) || !condition.is_unsigned())
            }
            Inst::Select(test, a, b) => is_int(ty(test)) && ty(a) == result && ty(b) == result,
            Inst::DivideBy(division) => is_int(ty(division.dividend)) && is_int(result),
            Inst::Lanes(op, cell, ref operands) => {
                let types: Vec<_> = operands.iter().map(|&operand| function.ty(operand)).collect();
                types.len() == op.arity() && are_lanes_well_typed(op, cell, &types, result)
            }
            Inst::AddressOf(_) | Inst::FunctionAddress(_) => is_int(result),
            Inst::Length(a) => is_int(ty(a)) && is_int(result),
            Inst::Load(cell, _) => result == Some(cell.ty()),
            Inst::Store(cell, _, a) => result.is_none() && ty(a) == Some(cell.ty()),
            Inst::CopyBytes { .. } | Inst::ZeroBytes { .. } => result.is_none(),
            Inst::Call(Callee::Indirect(target), _) => is_int(ty(target)),
            Inst::Call(..) => true,
            Inst::Check(_) => {
                let mut has_int_operands = true;
                inst.for_each_operand(|operand| has_int_operands &= is_int(ty(operand)));
                result.is_none() && has_int_operands
            }
        }
}

fn are_lanes_well_typed(op: LaneOp, cell: Cell, operands: &[Ty], result: Option<Ty>) -> bool {
    use LaneOp::*;
    let is_vector = |ty: Ty| matches!(ty, Ty::Vector | Ty::Wide);
    let count = |ty: Ty, lane: Cell| Cell::holding(ty).size() / lane.size();
    match (op, operands, result) {
        (HasWide, _, Some(Ty::Int)) | (EndWide, _, None) => true,
        (StoreWhere, &[Ty::Int, mask, stored], None) => is_vector(mask) && stored == mask,
        (LoadWhere, &[Ty::Int, mask], Some(result)) => is_vector(mask) && result == mask,
        (Splat, &[scalar], Some(result)) => scalar == cell.ty() && is_vector(result),
        (Shl | Shr | Sar, &[x, Ty::Int], Some(result)) => is_vector(x) && result == x,
        (From(from) | Trunc(from), &[x], Some(result)) => count(x, from) == count(result, cell),
        (First | Signs, &[x], Some(Ty::Int)) => is_vector(x),
        (_, _, Some(result)) => is_vector(result) && operands.iter().all(|&ty| ty == result),
        _ => false,
    }
}

fn verify_calls(program: &Program, function: &Function) -> Verdict {
    for value in function.insts() {
        if let Inst::Call(Callee::Function(callee), arguments) = function.inst(value) {
            let callee = &program.functions[*callee];
            ensure!(function.call_fits(value, callee), "{arguments:?} do not fit @{}", callee.name);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::read;

    #[test]
    fn each_broken_rule_is_named() {
        for (body, problem) in [
            ("goto L0", "is the entry or a pad"),
            ("goto L1", "does not exist"),
            ("t2 := t3\nt3 := 1\nreturn", "does not dominate"),
            ("t2 := t1 + 1.0\nreturn", "wrong types"),
            ("return t1", "the terminator of L0 has"),
            ("call @main()\nreturn", "do not fit"),
            ("switch t1 [2: L1, 1: L1] else L1\nL1:\nreturn", "not sorted"),
            ("goto L1\nL1:\nt2 := phi L1: 1\nreturn", "does not match"),
            ("goto L1\nL1: pad L2\nreturn\nL2:\nt2 := neg t1\nreturn", "does not dominate"),
        ] {
            let program = read(&format!("function @main(t1)\nL0:\n{body}")).unwrap();
            let error = verify(&program).unwrap_err().to_string();
            assert!(error.contains(problem), "{body}: {error}");
        }
    }
}
