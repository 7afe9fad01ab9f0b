//! Emits the failure paths of checks.
//!
//! A failed check jumps to a *stub* after the function's last block. The stub is one call, whose
//! return address tells the line. It calls a *reporter*, which loads the arguments for the run-time
//! core and is shared by all checks with the same bounds and the value in the same place.

use std::sync::Arc;

use super::Emitter;
use super::instruction::load;
use super::side_table::Unwinding;
use crate::ir::{Position, Subject};
use crate::x86::expand::expand_moves;
use crate::x86::inst::{Fault, Move};
use crate::x86::isa::Mnemonic::{Call, Dec, Jmp, Push};
use crate::x86::isa::Suffix::{Bare, Quad};
use crate::x86::isa::{Argument, Memory};
use crate::x86::operand::{Anchor, Cond, Operand};
use crate::x86::register::{RCX, RSP};
use crate::x86::statement::{Label, Output, Statement, Symbol};
use crate::x86::text::put::put;

pub struct Reporter {
    fault: Fault,
    /// A function that calls nothing has not aligned the stack, so the reporter must.
    aligns: bool,
    arguments: Vec<Move>,
    /// How far above `rsp` the spills are, once the stub has called.
    spills: u32,
}

pub struct Stub<'a> {
    label: Label,
    position: Position,
    unwinding: Unwinding,
    fault: Fault,
    arguments: &'a [Move],
}

impl<'a> Emitter<'a> {
    pub(super) fn trap(
        &mut self,
        cond: Cond,
        fault: Fault,
        arguments: &'a [Move],
        position: Position,
    ) {
        let unwinding = self.unwinding();
        let position =
            if let Subject::Value(_) = position.subject { position } else { position.plain() };
        let same = self.stubs.iter().rev().take(8).find(|stub| {
            (stub.position, stub.fault, stub.arguments) == (position, fault, arguments)
                && stub.unwinding == unwinding
        });
        let label = same.map(|stub| stub.label).unwrap_or_else(|| {
            let label = self.new_label();
            self.stubs.push(Stub { label, position, unwinding, fault, arguments });
            label
        });
        self.jump_if(cond, label);
    }

    pub(super) fn stubs(&mut self) {
        for stub in std::mem::take(&mut self.stubs) {
            self.depth = stub.unwinding.depth;
            self.locate(stub.position);
            self.label_here(stub.label);
            self.describe_frame();
            let padding = if self.depth.is_multiple_of(16) { 8 } else { 0 };
            let unwinding = Unwinding { depth: self.depth + padding, ..stub.unwinding };
            self.start_row_at(stub.label, stub.position, unwinding);
            let reporter = Reporter {
                fault: stub.fault,
                aligns: padding > 0,
                arguments: stub.arguments.into(),
                spills: self.frame.offset(Anchor::Spills, self.frame.size()) + 8,
            };
            let name = reporter.name();
            self.exactly(Call, Bare, &[Argument::Target(Symbol::Reporter(name.clone()))]);
            self.shared.reporters.insert(name, reporter);
        }
    }
}

impl Reporter {
    /// It says all that the reporter does.
    fn name(&self) -> Arc<str> {
        let mut name = String::from(match self.fault {
            Fault::Range => "range",
            Fault::RangeOfLength => "length",
            Fault::Division => "division",
            Fault::Overflow => "overflow",
        });
        put!(name, if self.aligns { "_" } else { "" });
        for argument in &self.arguments {
            match argument.from {
                Operand::Reg(reg) => match reg.virtual_number() {
                    Some(word) => put!(name, ".at", self.spills + 8 * word as u32),
                    None => put!(name, ".", &reg.name(8)[1..]),
                },
                Operand::Imm(number) => {
                    put!(name, if number < 0 { ".m" } else { "." }, number.unsigned_abs())
                }
                other => unreachable!("a bound is not {other:?}"),
            }
        }
        name.into()
    }

    pub fn emit(&self, name: &Arc<str>, out: &mut dyn Output) {
        let on_stack = |offset: i32| Argument::Mem(Memory::based(RSP, offset));
        out.put(Statement::Define(Symbol::Reporter(name.clone())));
        for step in expand_moves(&self.arguments) {
            let from = match step.left {
                Operand::Reg(reg) => Argument::Reg(reg),
                Operand::Imm(number) => Argument::Imm(number),
                Operand::Mem(spill) => on_stack(spill.offset.wrapping_add_unsigned(self.spills)),
                other => unreachable!("a bound is not {other:?}"),
            };
            load(out, step.size, step.dst.expect("arguments go to registers"), from);
        }
        if self.fault == Fault::RangeOfLength {
            out.instruction(Dec, Quad, &[Argument::Reg(RCX)]);
        }
        if self.aligns {
            out.instruction(Push, Bare, &[on_stack(0)]);
        }
        let routine = match self.fault {
            Fault::Range | Fault::RangeOfLength => "rt_fail_range",
            Fault::Division => "rt_fail_division",
            Fault::Overflow => "rt_fail_overflow",
        };
        out.instruction(Jmp, Bare, &[Argument::Target(Symbol::Agreed(routine))]);
    }
}
