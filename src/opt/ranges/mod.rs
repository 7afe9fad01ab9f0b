//! Range analysis: proves checks, cuts to a narrow type and comparisons needless, and makes
//! divisions cheaper.
//!
//! It walks down the dominator tree, learning from each definition, branch and check that it
//! passes. A function with loops is walked twice; `phis` says why.

pub mod divide;
mod knowledge;
mod phis;

use knowledge::Knowledge;
use phis::Phis;

use super::edit::{map_operands, original, propagate_copies_to_phis};
use super::interval::Interval;
use super::loops::vectorise::MAX_BLOCKS;
use super::peephole::Builder;
use crate::ir::{BinaryOp, BlockId, Check, Function, Inst, Terminator, Ty, UnaryOp, Value};

#[derive(Clone, Copy)]
enum Divisions {
    /// What replaces a division hides its bounds, so that waits for the last walk.
    Keep,
    /// In a loop that may be vectorised, one by a constant only gets its bounds noted.
    Postpone,
    Simplify,
}

pub fn run(function: &mut Function) {
    let flow = function.flow();
    let graph = &flow.graph;
    let dominators = flow.dominators();
    let mut phis = Phis::new(function, graph, dominators);
    let mut known = Knowledge::new(function);
    let mut builder = Builder::new(function);
    for is_last in [false, true].into_iter().filter(|&is_last| is_last || graph.has_cycle()) {
        for &block in dominators.preorder() {
            known.enter(block, dominators);
            if let [from] = *graph.predecessors(block) {
                assume_edge(builder.function, &mut known, from, block);
            }
            let around = graph
                .has_cycle()
                .then(|| flow.loops())
                .and_then(|it| Some(&it.all[it.innermost(block)?]));
            let divisions = match around {
                _ if !is_last => Divisions::Keep,
                Some(it) if it.height == 1 && it.blocks.len() <= MAX_BLOCKS => Divisions::Postpone,
                _ => Divisions::Simplify,
            };
            builder.rebuild(block, |builder, value| {
                if let Inst::Phi(_) = builder.function.inst(value) {
                    phis.define(builder.function, &mut known, block, value);
                    builder.insts.push(value);
                } else {
                    visit(builder, &mut known, value, divisions);
                }
            });
            leave(builder.function, &mut known, &mut phis, block);
        }
    }
    propagate_copies_to_phis(function);
    divide::share_quotients(function);
}

fn assume_edge(function: &Function, known: &mut Knowledge, from: BlockId, to: BlockId) {
    if let Terminator::Branch(test, yes, no) = function.blocks[from].terminator
        && yes != no
    {
        known.assume(function, test, to == yes);
    }
}

fn leave(function: &mut Function, known: &mut Knowledge, phis: &mut Phis, block: BlockId) {
    for to in function.blocks[block].terminator.successors() {
        if phis.follows_edges_to(function, to) {
            known.suppose(|known| {
                assume_edge(function, known, block, to);
                phis.follow(function, known, block, to);
            });
        }
    }
}

fn visit(builder: &mut Builder, known: &mut Knowledge, value: Value, divisions: Divisions) {
    map_operands(builder.function, value, original);
    let function = &*builder.function;
    if let Inst::Check(check) = *function.inst(value) {
        return builder.insts.extend((!passes(function, known, check)).then_some(value));
    }
    if function.values[value].ty != Some(Ty::Int) {
        return builder.insts.push(value);
    }
    let bounds = Interval::of_inst(function, value, |operand| known.bounds(function, operand));
    define(function, known, value, bounds);
    let Some(simpler) = simplify(builder, known, value, bounds, divisions) else {
        return builder.insts.push(value);
    };
    builder.function.values[value].inst = simpler;
    builder.push(value);
    known.narrow(original(builder.function, value), bounds);
}

/// Whether a check is sure to pass. Either way, what it checks holds afterwards.
fn passes(function: &Function, known: &mut Knowledge, check: Check) -> bool {
    match check {
        Check::Range { value, low, high, .. } => {
            let mut passes = true;
            for (x, y) in [(low, value), (value, high)] {
                if !known.is_at_most(function, x, y, 0) {
                    known.assume_at_most(function, x, y, 0);
                    passes = false;
                }
            }
            passes
        }
        _ if Interval::passes(check, |operand| known.bounds(function, operand)) => true,
        Check::Divisor(divisor) => {
            known.exclude(function, divisor, 0);
            false
        }
        Check::NoOverflow { .. } => false,
    }
}

fn define(function: &Function, known: &mut Knowledge, value: Value, bounds: Interval) {
    use BinaryOp::*;
    known.define(value, bounds);
    let of = |operand| known.bounds(function, operand);
    let (ceiling, slack) = match *function.inst(value) {
        Inst::Binary(Add, x, y) => {
            if Interval::exact(Add, of(x), of(y)).is_some()
                && let Some(term) = function.as_int(y).and_then(|n| known.term(x).plus(n))
            {
                known.define_as(value, term);
            }
            return;
        }
        Inst::Binary(Sub, x, y)
            if of(y).low >= 0 && Interval::exact(Sub, of(x), of(y)).is_some() =>
        {
            (x, -of(y).low)
        }
        Inst::Binary(Rem | UnsignedRem, _, y) if of(y).low >= 0 => (y, -1),
        Inst::Binary(Div | Shr | Sar | And, x, y) if of(x).low >= 0 && of(y).low >= 0 => (x, 0),
        Inst::Unary(UnaryOp::Wrap(cell), x) if of(x).low >= Interval::of_cell(cell).low => (x, 0),
        _ => return,
    };
    if function.as_int(ceiling).is_none() {
        known.assume_at_most(function, value, ceiling, slack);
    }
}

fn simplify(
    builder: &mut Builder,
    known: &Knowledge,
    value: Value,
    bounds: Interval,
    divisions: Divisions,
) -> Option<Inst> {
    let function = &*builder.function;
    let of = |operand| known.bounds(function, operand);
    Some(match *function.inst(value) {
        Inst::Unary(UnaryOp::Wrap(cell), x) if Interval::of_cell(cell).contains(of(x)) => {
            Inst::Copy(x)
        }
        Inst::Unary(UnaryOp::Abs, x) if of(x).low >= 0 => Inst::Copy(x),
        Inst::Binary(BinaryOp::And, x, y) if of(x).is_covered_by(function.as_int(y)?) => {
            Inst::Copy(x)
        }
        Inst::Compare(condition, x, y) if function.ty(x) == Ty::Int => {
            let holds = known.decide(function, condition, x, y)?;
            Inst::Copy(builder.int(holds.into()))
        }
        Inst::Binary(op, x, y) if op.is_division() && !matches!(divisions, Divisions::Keep) => {
            let (x, y) = ((x, of(x)), (y, of(y)));
            match divide::postponed(function, op, x, y.0) {
                Some(division) if matches!(divisions, Divisions::Postpone) => {
                    Inst::DivideBy(division)
                }
                _ => divide::simplify(builder, op, x, y)?,
            }
        }
        _ => Inst::Copy(builder.int(bounds.as_constant()?)),
    })
}
