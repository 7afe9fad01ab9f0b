//! Prints the failure paths of checks.
//!
//! A failed check jumps to a *stub* after the function's last block. The stub is one call, whose
//! return address tells the line. It calls a *reporter*, which loads the arguments for the run-time
//! core and is shared by all checks with the same bounds and the value in the same place.

use super::Printer;
use super::code::Code;
use super::table::Unwinding;
use super::text::{Label, put};
use crate::ir::Position;
use crate::x86::expand::expand_moves;
use crate::x86::inst::{Fault, Move};
use crate::x86::operand::{Anchor, Cond, Operand};

pub struct Stub<'a> {
    label: Label,
    position: Position,
    unwinding: Unwinding,
    fault: Fault,
    arguments: &'a [Move],
}

impl<'a> Printer<'a> {
    pub(super) fn trap(
        &mut self,
        cond: Cond,
        fault: Fault,
        arguments: &'a [Move],
        position: Position,
    ) {
        let unwinding = self.unwinding();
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
            // A function that calls nothing has not aligned the stack, so the reporter must.
            let padding = if self.depth.is_multiple_of(16) { 8 } else { 0 };
            let unwinding = Unwinding { depth: self.depth + padding, ..stub.unwinding };
            self.start_row_at(stub.label, stub.position, unwinding);
            let reporter = self.reporter(&stub, padding > 0);
            self.code.call(reporter.into());
        }
    }

    /// Yields its name, which says all that it does.
    fn reporter(&mut self, stub: &Stub, aligns: bool) -> String {
        // The stub's return address is on the stack by then.
        self.depth += 8;
        let (name, routine) = match stub.fault {
            Fault::Range => (".Lrange", "rt_fail_range"),
            Fault::RangeOfLength => (".Llength", "rt_fail_range"),
            Fault::Division => (".Ldivision", "rt_fail_division"),
            Fault::Overflow => (".Loverflow", "rt_fail_overflow"),
        };
        let mut name = String::from(name) + if aligns { "_" } else { "" };
        for argument in stub.arguments {
            match argument.from {
                Operand::Reg(reg) => match reg.virtual_number() {
                    Some(word) => {
                        put!(
                            name,
                            ".at",
                            self.frame.offset(Anchor::Spills, self.depth) + 8 * word as u32
                        );
                    }
                    None => put!(name, ".", &reg.name(8)[1..]),
                },
                Operand::Imm(number) => {
                    put!(name, if number < 0 { ".m" } else { "." }, number.unsigned_abs())
                }
                other => unreachable!("a bound is not {other:?}"),
            }
        }
        if !self.shared.code.contains_key(&name) {
            let own = Code::Text { text: format!("{name}:\n"), comma: self.context.comma() };
            let outer = std::mem::replace(&mut self.code, own);
            expand_moves(stub.arguments).iter().for_each(|inst| self.instruction(inst));
            let mut text = String::new();
            std::mem::replace(&mut self.code, outer).finish(&name, &mut text);
            put!(text, if stub.fault == Fault::RangeOfLength { "\tdecq %rcx\n" } else { "" });
            put!(text, if aligns { "\tpushq (%rsp)\n" } else { "" }, "\tjmp ", routine, "\n");
            self.shared.code.insert(name.clone(), text);
        }
        name
    }
}
