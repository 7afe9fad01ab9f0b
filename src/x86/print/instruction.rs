//! Spells expanded instructions in the AT&T syntax of the GNU assembler.

use std::borrow::Cow;

use super::Printer;
use super::code::{Argument, Mnemonic, Symbol};
use super::vectors::lane_mnemonic;
use crate::x86::inst::{Callee, Division, Inst, Op};
use crate::x86::operand::{Anchor, Cond, Mem, Operand, Size};
use crate::x86::register::{RAX, RDX, RSP, Reg};

/// How a mnemonic says the size of its operands.
fn suffix(size: Size) -> &'static str {
    match size {
        Size::Byte => "b",
        Size::Word => "w",
        Size::Long => "l",
        Size::Quad => "q",
        Size::Single => "ss",
        Size::Double => "sd",
        Size::Vector => "ups",
    }
}

/// The mnemonic of an operation in place, without its suffix.
fn stem(op: Op, size: Size) -> &'static str {
    match op {
        Op::Store => "mov",
        Op::Add => "add",
        Op::Sub => "sub",
        Op::Mul if size.is_int() => "imul",
        Op::Mul => "mul",
        Op::And => "and",
        Op::Or => "or",
        Op::Xor => "xor",
        Op::Shl => "shl",
        Op::Shr => "shr",
        Op::Sar => "sar",
        Op::Ror => "ror",
        Op::Neg => "neg",
        Op::Not => "not",
        Op::RealDivide => "div",
        Op::MulHigh { signed: true } => "imul",
        Op::MulHigh { .. } => "mul",
        Op::Min => "min",
        Op::Max => "max",
        Op::Sqrt => "sqrt",
        Op::Compare if size.is_int() => "cmp",
        Op::Compare => "ucomi",
        Op::Test => "test",
        Op::BitTest => "bt",
        _ => unreachable!("{op:?} does not work in place"),
    }
}

impl<'a> Printer<'a> {
    /// Any instruction that stays within its block.
    pub(super) fn instruction(&mut self, inst: &Inst) {
        let Inst { op, size, left, right, .. } = *inst;
        match (op, inst.dst) {
            (Op::Call(callee, _), _) => self.call(callee),
            (Op::Divide(division, _), _) => self.divide(division, size, left),
            (Op::Move, Some(dst)) => self.copy(size, dst, left),
            (Op::Set(cond), Some(dst)) => self.set(cond, dst),
            (Op::Mul, Some(dst)) => {
                self.line(
                    ["imul", suffix(size)],
                    &[(right, size), (left, size), (dst.into(), size)],
                );
            }
            (Op::Splat(cell), Some(dst)) => self.splat(cell, dst, left),
            (Op::Lanes(op, cell), _) => {
                self.line(lane_mnemonic(op, cell), &[(right, size), (left, size)])
            }
            (_, Some(dst)) => self.conversion(op, size, dst, left),
            (Op::MoveIf(cond), None) if size.is_int() => {
                self.line(["cmov", cond.suffix()], &[(right, size), (left, size)]);
            }
            (Op::MoveIf(cond), None) => {
                let dst = left.reg().expect("a conditional move is to a register");
                self.unless(cond.negate(), |this| this.copy(size, dst, right));
            }
            (Op::Length, None) => {
                let pointer = left.reg().expect("a length is taken in a register");
                self.line(["test", "q"], &[(left, size), (left, size)]);
                self.unless(Cond::Equal, |this| {
                    this.copy(size, pointer, Mem::based(pointer, -8).into())
                });
            }
            (Op::Compare, None) if right == Operand::Imm(0) && !left.is_mem() => {
                self.line(["test", suffix(size)], &[(left, size), (left, size)]);
            }
            (Op::And | Op::Xor, None) if !size.is_int() => {
                self.line([stem(op, size), "ps"], &[(right, size), (left, size)]);
            }
            (_, None) if right == Operand::None => {
                self.line([stem(op, size), suffix(size)], &[(left, size)])
            }
            (_, None) => {
                let right_size = if op.is_shift() { Size::Byte } else { size };
                self.line([stem(op, size), suffix(size)], &[(right, right_size), (left, size)]);
            }
        }
    }

    /// Prints code with a jump over it.
    pub(super) fn unless(&mut self, cond: Cond, print: impl FnOnce(&mut Self)) {
        let after = self.new_label();
        self.jump_if(cond, after);
        print(self);
        self.label_here(after);
    }

    fn divide(&mut self, division: Division, size: Size, divisor: Operand) {
        let edx = (RDX.into(), Size::Long);
        match division {
            Division::Signed => {
                self.line(["cqto", ""], &[]);
                self.line(["idiv", "q"], &[(divisor, size)]);
            }
            Division::Unsigned => {
                self.line(["xor", "l"], &[edx, edx]);
                self.line(["div", suffix(size)], &[(divisor, size)]);
            }
            Division::Short => {
                let done = self.new_label();
                self.copy(Size::Long, RDX, RAX.into());
                self.line(["or", "l"], &[(divisor, Size::Long), edx]);
                self.unless(Cond::NoSign, |this| {
                    this.divide(Division::Signed, size, divisor);
                    this.jump(done, None);
                });
                self.divide(Division::Unsigned, Size::Long, divisor);
                self.label_here(done);
            }
        }
    }

    fn set(&mut self, cond: Cond, dst: Reg) {
        self.line(["set", cond.suffix()], &[(dst.into(), Size::Byte)]);
        if let Cond::RealEqual | Cond::RealNotEqual = cond {
            let of_nan = Operand::Imm((cond == Cond::RealNotEqual).into());
            self.unless(Cond::NoParity, |this| this.copy(Size::Long, dst, of_nan));
        }
    }

    pub(super) fn copy(&mut self, size: Size, dst: Reg, from: Operand) {
        let (mnemonic, from, size) = match from {
            Operand::Imm(_) if !size.is_int() => (["xor", "ps"], dst.into(), size),
            Operand::Reg(_) if !size.is_int() => (["movaps", ""], from, size),
            Operand::Address(anchor, offset) if anchor.is_on_stack() => {
                (["leaq", ""], Mem::at(anchor, offset).into(), Size::Quad)
            }
            // A 32-bit move is shorter, and clears the upper half.
            Operand::Address(..) | Operand::Imm(0..=0xffff_ffff) => {
                (["mov", "l"], from, Size::Long)
            }
            Operand::Imm(_) if !from.is_short_constant() => (["movabs", "q"], from, Size::Quad),
            _ => (["mov", suffix(size)], from, size),
        };
        self.line(mnemonic, &[(from, size), (dst.into(), size)]);
    }

    /// An instruction that writes its destination from one operand, perhaps of another size.
    fn conversion(&mut self, op: Op, size: Size, dst: Reg, from: Operand) {
        use Size::*;
        let (mnemonic, from_size, to_size) = match (op, size) {
            (Op::Lea, Long) => ("leal", Quad, Long),
            (Op::Lea, _) => ("leaq", Quad, Quad),
            (Op::SignExtend, Byte) => ("movsbq", Byte, Quad),
            (Op::SignExtend, Word) => ("movswq", Word, Quad),
            (Op::SignExtend, _) => ("movslq", Long, Quad),
            (Op::ZeroExtend, Byte) => ("movzbl", Byte, Long),
            (Op::ZeroExtend, Word) => ("movzwl", Word, Long),
            (Op::ZeroExtend, _) => return self.copy(Long, dst, from),
            (Op::IntToReal, Single) => ("cvtsi2ssq", Quad, size),
            (Op::IntToReal, _) => ("cvtsi2sdq", Quad, size),
            (Op::RealToReal, Single) => ("cvtsd2ss", size, size),
            (Op::RealToReal, _) => ("cvtss2sd", size, size),
            (Op::Trunc, Single) => ("cvttss2si", size, Quad),
            (Op::Trunc, _) => ("cvttsd2si", size, Quad),
            (Op::Round, Single) => ("cvtss2si", size, Quad),
            (Op::Round, _) => ("cvtsd2si", size, Quad),
            (Op::SignBits, _) => ("pmovmskb", size, Long),
            (Op::BitsOfReal | Op::RealOfBits, Single) => ("movd", Long, Long),
            (Op::BitsOfReal | Op::RealOfBits, _) => ("movq", Quad, Quad),
            _ => unreachable!("{op:?} has no destination of its own"),
        };
        self.line([mnemonic, ""], &[(from, from_size), (dst.into(), to_size)]);
    }

    fn call(&mut self, callee: Callee) {
        self.label_in_place = None;
        let target = match callee {
            Callee::Function(id) => &*self.context.symbols.functions[id],
            Callee::Extern(id) => &self.context.program.externs[id].symbol,
            Callee::Memcpy => "memcpy",
            Callee::Memset => "memset",
            Callee::Indirect => return self.code.indirect("call", Argument::Reg(RAX, Size::Quad)),
        };
        self.code.call(target.into());
    }

    /// Operands are in the assembler's order, the destination last.
    pub(super) fn line(&mut self, mnemonic: Mnemonic, operands: &[(Operand, Size)]) {
        self.label_in_place = None;
        match *operands {
            [] => self.code.instruction(mnemonic, &[]),
            [a] => self.code.instruction(mnemonic, &[self.argument(a)]),
            [a, b] => self.code.instruction(mnemonic, &[self.argument(a), self.argument(b)]),
            _ => {
                let arguments: Vec<_> = operands.iter().map(|&each| self.argument(each)).collect();
                self.code.instruction(mnemonic, &arguments);
            }
        }
    }

    fn argument(&self, (operand, size): (Operand, Size)) -> Argument<'a> {
        match operand {
            Operand::None => unreachable!("an instruction has the operands that it prints"),
            Operand::Reg(reg) => Argument::Reg(reg, size),
            Operand::Imm(number) => Argument::Imm(number),
            Operand::Address(anchor, offset) => Argument::Address(
                self.symbol(anchor).expect("only `lea` forms an address on the stack"),
                offset,
            ),
            Operand::Mem(Mem { anchor, base, index, scale, offset }) => Argument::Mem {
                symbol: self.symbol(anchor),
                offset: offset.wrapping_add_unsigned(self.frame.offset(anchor, self.depth)),
                base: if anchor.is_on_stack() { Some(RSP) } else { base },
                index: index.map(|index| (index, scale)),
            },
        }
    }

    fn symbol(&self, anchor: Anchor) -> Option<Symbol<'a>> {
        let symbols = &self.context.symbols;
        match anchor {
            Anchor::Global(id) => Some(Symbol::Named(Cow::Borrowed(&symbols.globals[id]))),
            Anchor::Function(id) => Some(Symbol::Named(Cow::Borrowed(&symbols.functions[id]))),
            Anchor::Constant(index) => Some(Symbol::Bits(self.function.constants[index as usize])),
            _ => None,
        }
    }
}
