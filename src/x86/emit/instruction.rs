//! Finds the machine's instructions for each expanded one.

use super::Emitter;
use super::vectors::is_wide_at;
use crate::x86::inst::{Callee, Division, Inst, Op};
use crate::x86::isa::Mnemonic::{self, *};
use crate::x86::isa::Suffix::{self, Bare, Long, Quad, Singles};
use crate::x86::isa::{Argument, Memory};
use crate::x86::operand::{Anchor, Cond, Mem, Operand, Size};
use crate::x86::register::{RAX, RDX, RSP, Reg};
use crate::x86::statement::{Output, Symbol};
use crate::x86::x87::X87;

/// The instruction for an operation in place.
fn in_place(op: Op, size: Size) -> (Mnemonic, Suffix) {
    let mnemonic = match (op, size) {
        (Op::Store, Size::Vector) => return (Movups, Bare),
        (Op::Compare, Size::Single) => return (Ucomiss, Bare),
        (Op::Compare, Size::Double) => return (Ucomisd, Bare),
        (Op::And, _) if !size.is_int() => return (And, Singles),
        (Op::Xor, _) if !size.is_int() => return (Xor, Singles),
        (Op::Store, _) => Mov,
        (Op::Add, _) => Add,
        (Op::Sub, _) => Sub,
        (Op::Mul, _) if size.is_int() => Imul,
        (Op::MulHigh { signed: true }, _) => Imul,
        (Op::Mul | Op::MulHigh { .. }, _) => Mul,
        (Op::RealDivide, _) => Div,
        (Op::And, _) => And,
        (Op::Or, _) => Or,
        (Op::Xor, _) => Xor,
        (Op::Shl, _) => Shl,
        (Op::Shr, _) => Shr,
        (Op::Sar, _) => Sar,
        (Op::Ror, _) => Ror,
        (Op::Neg, _) => Neg,
        (Op::Not, _) => Not,
        (Op::Min, _) => Min,
        (Op::Max, _) => Max,
        (Op::Sqrt, _) => Sqrt,
        (Op::Compare, _) => Cmp,
        (Op::Test, _) => Test,
        (Op::BitTest, _) => Bt,
        _ => unreachable!("{op:?} does not work in place"),
    };
    (mnemonic, Suffix::of(size))
}

/// The instruction that writes its destination from one operand, perhaps of another size.
fn conversion(op: Op, size: Size) -> (Mnemonic, Suffix) {
    match (op, size) {
        (Op::Lea, Size::Long) => (Lea, Long),
        (Op::Lea, _) => (Lea, Quad),
        (Op::SignExtend, Size::Byte) => (Movsb, Quad),
        (Op::SignExtend, Size::Word) => (Movsw, Quad),
        (Op::SignExtend, _) => (Movsl, Quad),
        (Op::ZeroExtend, Size::Byte) => (Movzb, Long),
        (Op::ZeroExtend, Size::Word) => (Movzw, Long),
        (Op::ZeroExtend, _) => (Mov, Long),
        (Op::IntToReal, Size::Single) => (Cvtsi2ss, Quad),
        (Op::IntToReal, _) => (Cvtsi2sd, Quad),
        (Op::RealToReal, Size::Single) => (Cvtsd2ss, Bare),
        (Op::RealToReal, _) => (Cvtss2sd, Bare),
        (Op::Trunc, Size::Single) => (Cvttss2si, Bare),
        (Op::Trunc, _) => (Cvttsd2si, Bare),
        (Op::Round, Size::Single) => (Cvtss2si, Bare),
        (Op::Round, _) => (Cvtsd2si, Bare),
        (Op::BitsOfReal | Op::RealOfBits, Size::Single) => (Movd, Bare),
        (Op::BitsOfReal | Op::RealOfBits, _) => (Movq, Bare),
        _ => unreachable!("{op:?} has no destination of its own"),
    }
}

/// Loads a register by the shortest instruction that will do.
pub fn load(out: &mut dyn Output, size: Size, dst: Reg, from: Argument) {
    let (mnemonic, suffix, from) = match from {
        Argument::Imm(_) if !size.is_int() => (Xor, Singles, Argument::Reg(dst)),
        Argument::Reg(_) if !size.is_int() => (Movaps, Bare, from),
        _ if size == Size::Vector => (Movups, Bare, from),
        // A 32-bit move is shorter, and clears the upper half.
        Argument::Address(..) | Argument::Imm(0..=0xffff_ffff) => (Mov, Long, from),
        Argument::Imm(number) if i32::try_from(number).is_err() => (Movabs, Quad, from),
        _ => (Mov, Suffix::of(size), from),
    };
    out.instruction(mnemonic, suffix, &[from, Argument::Reg(dst)]);
}

impl Emitter<'_> {
    /// Any instruction that stays within its block.
    pub(super) fn instruction(&mut self, inst: &Inst) {
        self.is_wide = is_wide_at(inst, self.is_wide);
        if self.vector_instruction(inst) {
            return;
        }
        let Inst { op, size, left, right, .. } = *inst;
        let suffix = Suffix::of(size);
        match (op, inst.dst) {
            (Op::Call(callee, _), _) => self.call(callee),
            (Op::X87(form), _) => self.x87(form, left),
            (Op::Divide(division, _), _) => self.divide(division, suffix, left),
            (Op::Move, Some(dst)) => self.copy(size, dst, left),
            (Op::Set(cond), Some(dst)) => self.set(cond, dst),
            (Op::Mul, Some(dst)) => self.op(Imul, suffix, [right, left, dst.into()]),
            (Op::Mul, None) if right.is_short_constant() => {
                self.op(Imul, suffix, [right, left, left]);
            }
            (_, Some(dst)) => {
                let (mnemonic, suffix) = conversion(op, size);
                self.op(mnemonic, suffix, [left, dst.into()]);
            }
            (Op::MoveIf(cond), None) if size.is_int() => {
                let arguments = [Argument::Cond(cond), self.argument(right), self.argument(left)];
                self.exactly(Cmov, suffix, &arguments);
            }
            (Op::MoveIf(cond), None) => {
                let dst = left.reg().expect("a conditional move is to a register");
                self.unless(cond.negate(), |this| this.copy(size, dst, right));
            }
            (Op::Length, None) => {
                let pointer = left.reg().expect("a length is taken in a register");
                self.op(Test, Quad, [left, left]);
                self.unless(Cond::Equal, |this| {
                    this.copy(size, pointer, Mem::based(pointer, -8).into())
                });
            }
            (Op::Compare, None) if right == Operand::Imm(0) && !left.is_mem() => {
                self.op(Test, suffix, [left, left]);
            }
            (_, None) => match (in_place(op, size), right) {
                ((mnemonic, suffix), Operand::None) => self.op(mnemonic, suffix, [left]),
                ((mnemonic, suffix), _) => self.op(mnemonic, suffix, [right, left]),
            },
        }
    }

    fn x87(&mut self, form: X87, memory: Operand) {
        let (mnemonic, arguments): (_, &[_]) = match form {
            X87::Planned(_) => unreachable!("`x87::place` has replaced it"),
            X87::Plain(mnemonic) if memory.is_mem() => return self.op(mnemonic, Bare, [memory]),
            X87::Plain(mnemonic) => (mnemonic, &[]),
            X87::On(mnemonic, depth) => (mnemonic, &[Argument::Stacked(depth)]),
            X87::ToTop(mnemonic, depth) => (mnemonic, &[depth, 0].map(Argument::Stacked)),
            X87::FromTop(mnemonic, depth) => (mnemonic, &[0, depth].map(Argument::Stacked)),
        };
        self.exactly(mnemonic, Bare, arguments);
    }

    /// Emits code with a jump over it.
    pub(super) fn unless(&mut self, cond: Cond, emit: impl FnOnce(&mut Self)) {
        let after = self.new_label();
        self.jump_if(cond, after);
        emit(self);
        self.label_here(after);
    }

    fn divide(&mut self, division: Division, suffix: Suffix, divisor: Operand) {
        match division {
            Division::Signed => {
                self.op(Cqto, Bare, []);
                self.op(Idiv, Quad, [divisor]);
            }
            Division::Unsigned => {
                self.op(Xor, Long, [RDX.into(), RDX.into()]);
                self.op(Div, suffix, [divisor]);
            }
            Division::Short => {
                let done = self.new_label();
                self.copy(Size::Long, RDX, RAX.into());
                self.op(Or, Long, [divisor, RDX.into()]);
                self.unless(Cond::NoSign, |this| {
                    this.divide(Division::Signed, Quad, divisor);
                    this.jump(done, None);
                });
                self.divide(Division::Unsigned, Long, divisor);
                self.label_here(done);
            }
        }
    }

    fn set(&mut self, cond: Cond, dst: Reg) {
        self.exactly(Set, Bare, &[Argument::Cond(cond), Argument::Reg(dst)]);
        if let Cond::RealEqual | Cond::RealNotEqual = cond {
            let of_nan = Operand::Imm((cond == Cond::RealNotEqual).into());
            self.unless(Cond::NoParity, |this| this.copy(Size::Long, dst, of_nan));
        }
    }

    pub(super) fn copy(&mut self, size: Size, dst: Reg, from: Operand) {
        match from {
            Operand::Address(anchor, offset) if anchor.is_on_stack() => {
                self.op(Lea, Quad, [Mem::at(anchor, offset).into(), dst.into()]);
            }
            _ => {
                self.label_in_place = None;
                let from = self.argument(from);
                load(self.out, size, dst, from);
            }
        }
    }

    fn call(&mut self, callee: Callee) {
        let target = match callee {
            Callee::Function(id) => Argument::Target(Symbol::Function(id)),
            Callee::Extern(id) => Argument::Target(Symbol::Extern(id)),
            Callee::Memcpy => Argument::Target(Symbol::Agreed("memcpy")),
            Callee::Memset => Argument::Target(Symbol::Agreed("memset")),
            Callee::Indirect => Argument::Reg(RAX),
        };
        self.exactly(Call, Bare, &[target]);
    }

    /// Operands are in the assembler's order, the destination last.
    pub(super) fn op<const N: usize>(
        &mut self,
        mnemonic: Mnemonic,
        suffix: Suffix,
        operands: [Operand; N],
    ) {
        self.exactly(mnemonic, suffix, &operands.map(|operand| self.argument(operand)));
    }

    pub(super) fn exactly(&mut self, mnemonic: Mnemonic, suffix: Suffix, arguments: &[Argument]) {
        self.label_in_place = None;
        self.out.instruction(mnemonic, suffix, arguments);
    }

    /// An operand, now that the frame is laid out.
    pub(super) fn argument(&self, operand: Operand) -> Argument {
        match operand {
            Operand::None => unreachable!("an instruction has the operands that it needs"),
            Operand::Reg(reg) => Argument::Reg(reg),
            Operand::Imm(number) => Argument::Imm(number),
            Operand::Address(anchor, offset) => Argument::Address(
                self.symbol(anchor).expect("only `lea` forms an address on the stack"),
                offset,
            ),
            Operand::Mem(Mem { anchor, base, index, scale, offset }) => Argument::Mem(Memory {
                symbol: self.symbol(anchor),
                offset: offset.wrapping_add_unsigned(self.frame.offset(anchor, self.depth)),
                base: if anchor.is_on_stack() { Some(RSP) } else { base },
                index: index.map(|index| (index, scale)),
            }),
        }
    }

    fn symbol(&self, anchor: Anchor) -> Option<Symbol> {
        match anchor {
            Anchor::Global(id) => Some(Symbol::Global(id)),
            Anchor::Function(id) => Some(Symbol::Function(id)),
            Anchor::HasAvx2 => Some(Symbol::Agreed("rt_has_avx2")),
            Anchor::Constant(index) => {
                Some(Symbol::Constant(super::halves(self.function.constants[index as usize])))
            }
            _ => None,
        }
    }
}
