//! Selects calls, returns and the arrival of parameters, by the System V convention. Reals of 80 bits
//! come after the other arguments, in a way of their own: see `extended`.

use smallvec::SmallVec;

use super::Selector;
use crate::ir::{self, Value};
use crate::x86::inst::{Callee, Move, Op};
use crate::x86::operand::{Anchor, Mem, Operand, Size};
use crate::x86::register::{INT_ARGUMENTS, RAX, REAL_ARGUMENTS, Reg, XMM0};

/// Hands out the places of arguments, from first to last.
#[derive(Default)]
struct Places {
    ints: usize,
    reals: usize,
    stack: u32,
}

enum Place {
    Register(Reg),
    Stack(i32),
}

impl Places {
    fn next(&mut self, size: Size) -> Place {
        if size.is_int() && self.ints < INT_ARGUMENTS.len() {
            self.ints += 1;
            Place::Register(INT_ARGUMENTS[self.ints - 1])
        } else if !size.is_int() && self.reals < REAL_ARGUMENTS {
            self.reals += 1;
            Place::Register(Reg::xmm(self.reals - 1))
        } else {
            self.stack += 8;
            Place::Stack(self.stack as i32 - 8)
        }
    }
}

impl Selector<'_> {
    pub(super) fn receive_parameters(&mut self) {
        let mut places = Places::default();
        let mut moves = SmallVec::<[Move; 8]>::new();
        for &param in self.source.params.iter().filter(|&&param| !self.is_extended(param)) {
            let size = self.size_of(param).whole();
            let from = match places.next(size) {
                Place::Register(reg) => reg.into(),
                Place::Stack(offset) => Mem::at(Anchor::Incoming, offset).into(),
            };
            moves.extend(self.values[param].reg.map(|to| Move { to, from, size }));
        }
        let moves = self.move_list(moves);
        self.emit_bare(Op::Moves(moves));
        self.receive_extended(places.stack);
    }

    pub(super) fn call(&mut self, value: Value, callee: ir::Callee, arguments: &[Value]) {
        if matches!(callee, ir::Callee::Extern(id) if self.program.externs[id].is_barrier()) {
            return;
        }
        let mut places = Places::default();
        let mut moves = SmallVec::<[Move; 8]>::new();
        for &argument in arguments {
            if self.is_extended(argument) {
                continue;
            }
            let size = self.size_of(argument);
            match places.next(size) {
                Place::Register(reg) => moves.push(self.move_to(reg, argument)),
                Place::Stack(offset) => {
                    let argument = self.reg_or_imm(argument, size);
                    self.emit(Op::Store, size.whole(), Mem::at(Anchor::Outgoing, offset), argument);
                }
            }
        }
        self.function.outgoing = self.function.outgoing.max(places.stack);
        self.pass_extended(callee, arguments, places.stack);
        let callee = match callee {
            ir::Callee::Function(id) => Callee::Function(id),
            ir::Callee::Extern(id) => Callee::Extern(id),
            ir::Callee::Indirect(address) => {
                moves.push(self.move_to(RAX, address));
                Callee::Indirect
            }
        };
        let call = Op::Call(callee, self.move_list(moves));
        match self.values[value].demand {
            _ if self.is_extended(value) => {
                self.emit_bare(call);
                self.take_extended_result(value);
            }
            Some(size) => self.define(value, call, size.whole(), Operand::None, Operand::None),
            None => self.emit_bare(call),
        }
    }

    pub(super) fn return_(&mut self, result: Option<Value>) {
        self.return_extended(result);
        let step = result.filter(|&result| !self.is_extended(result)).map(|result| {
            self.move_to(if self.size_of(result).is_int() { RAX } else { XMM0 }, result)
        });
        let moves = self.move_list(step);
        self.emit_bare(Op::Return(moves));
    }
}
