//! Holds our encoding of every row of the instruction table against the assembler's.
//!
//! The cases are made from the rows, so a new row is tested at once.

use std::ptr;

use super::{assert_same, settings};
use crate::ir::{self, FunctionId};
use crate::options::OptLevel;
use crate::x86::binary::{Assembler, MachineCode};
use crate::x86::isa::{Argument, Instruction, Kind, Memory, Mnemonic, Suffix};
use crate::x86::operand::Cond;
use crate::x86::register::{RAX, RCX, RSP, Reg};
use crate::x86::statement::{Label, Output, Statement, Symbol};
use crate::x86::text::{Assembly, Printer};
use crate::x86::{Context, pieces};

fn label(number: u32) -> Symbol {
    Symbol::Label(Label { function: FunctionId::from_u32(1), number })
}

fn far_away() -> Symbol {
    Symbol::Agreed("rt_exit")
}

fn general() -> impl Iterator<Item = Reg> {
    (0..16).map(Reg::new)
}

fn memories() -> Vec<Argument> {
    let mut all = vec![Memory { symbol: Some(far_away()), offset: -3, ..Memory::default() }];
    for (base, scale) in general().zip([1, 2, 4, 8].into_iter().cycle()) {
        all.extend([0, 127, -128, 128].map(|offset| Memory::based(base, offset)));
        all.push(Memory { symbol: Some(far_away()), ..Memory::based(base, 0) });
        all.push(Memory { index: Some((RCX, scale)), ..Memory::based(base, 0) });
        if base != RSP {
            let index = Some((base, scale));
            all.push(Memory { index, ..Memory::based(RAX, -129) });
            all.push(Memory { index, ..Memory::default() });
            all.push(Memory { index, symbol: Some(far_away()), offset: 8, base: None });
        }
    }
    all.into_iter().map(Argument::Mem).collect()
}

/// Arguments on both sides of every boundary that the encoding has.
fn samples(kind: Kind, suffix: Suffix) -> Vec<Argument> {
    let registers = || general().map(Argument::Reg);
    let sse = || (0..16).map(Reg::xmm).map(Argument::Reg);
    let numbers = |numbers: &[i64]| numbers.iter().copied().map(Argument::Imm).collect::<Vec<_>>();
    let address = vec![Argument::Address(far_away(), 5)];
    match kind {
        Kind::Reg | Kind::Reg32 | Kind::InOpcode => registers().collect(),
        Kind::Rm | Kind::Rm8 | Kind::Rm16 | Kind::Rm32 | Kind::Indirect => {
            registers().chain(memories()).collect()
        }
        Kind::Mem => memories(),
        Kind::Xmm | Kind::XmmOnly | Kind::Half | Kind::Third => sse().collect(),
        Kind::XmmRm | Kind::HalfRm => sse().chain(memories()).collect(),
        Kind::St => (0..8).map(Argument::Stacked).collect(),
        Kind::Top => vec![Argument::Stacked(0)],
        Kind::Acc => vec![Argument::Reg(RAX)],
        Kind::Cl => vec![Argument::Reg(RCX)],
        Kind::One => numbers(&[1]),
        Kind::Imm => match suffix {
            Suffix::Byte => numbers(&[0, 127, -128, 255]),
            Suffix::Word => numbers(&[0, 128, -129, 0x7fff, 0xffff]),
            Suffix::Long => [numbers(&[0, 128, -129, -1 << 31, 0xffff_ffff]), address].concat(),
            _ => [numbers(&[0, 128, -129, -1 << 31, 0x7fff_ffff]), address].concat(),
        },
        Kind::Imm8 => numbers(&[0, 1, -1, 127, -128]),
        Kind::Imm64 => numbers(&[1 << 32, i64::MIN, 0x0102_0304_0506_0708]),
        Kind::Count => numbers(&[0, 1, 2, 7]),
        Kind::Cc => Cond::ALL.iter().copied().map(Argument::Cond).collect(),
        Kind::Rel8 => vec![Argument::Target(label(0))],
        Kind::Rel32 => vec![Argument::Target(far_away())],
    }
}

/// Each sample of each operand comes at least three times, beside other samples of the others.
fn every_row(out: &mut dyn Output) {
    out.put(Statement::Align(16));
    let mut labels = 0;
    for &mnemonic in Mnemonic::ALL {
        for form in mnemonic.forms() {
            for &suffix in form.suffixes {
                let samples: Vec<_> = form.operands.iter().map(|&it| samples(it, suffix)).collect();
                let longest = samples.iter().map(Vec::len).max().unwrap_or(1);
                let mut is_tested = false;
                labels += 1;
                out.put(Statement::Define(label(labels)));
                for case in 0..3 * longest {
                    let pick = |(place, samples): (usize, &Vec<Argument>)| match &samples
                        [(case + case / longest * place * 3) % samples.len()]
                    {
                        Argument::Target(Symbol::Label(_)) => Argument::Target(label(labels)),
                        other => other.clone(),
                    };
                    let arguments: Vec<_> = samples.iter().enumerate().map(pick).collect();
                    let instruction = Instruction { mnemonic, suffix, arguments: &arguments };
                    is_tested |= ptr::eq(instruction.form(), form);
                    out.put(Statement::Instruction(instruction));
                }
                assert!(is_tested, "no case reaches {mnemonic:?} {suffix:?} {form:?}");
            }
        }
    }
}

/// Jumps that just reach and just do not, both ways, and across padding of every length.
fn jumps_of_every_length(out: &mut dyn Output) {
    out.put(Statement::Align(16));
    for (number, length) in (0..).step_by(2).zip((100..140).chain(100..140)) {
        let jump = |out: &mut dyn Output, to| {
            let arguments = [Argument::Cond(Cond::Less), Argument::Target(label(to))];
            out.instruction(Mnemonic::J, Suffix::Bare, &arguments);
        };
        out.put(Statement::Define(label(number)));
        jump(out, number + 1);
        if number >= 80 {
            out.put(Statement::Align(16));
        }
        (0..length).for_each(|_| out.instruction(Mnemonic::Ret, Suffix::Bare, &[]));
        out.put(Statement::Define(label(number + 1)));
        jump(out, number);
    }
}

fn assert_assembled_alike(write: fn(&mut dyn Output)) {
    let program = &ir::read("function @main()\nL0:\n  return").unwrap();
    let context = Context::new(program, settings(OptLevel::O2));
    let mut texts = pieces(&context, || Printer::new(&context), Printer::finish);
    let mut bytes = pieces(&context, Assembler::default, Assembler::finish);
    let (mut printer, mut assembler) = (Printer::new(&context), Assembler::default());
    write(&mut printer);
    write(&mut assembler);
    texts.insert(1, printer.finish());
    bytes.insert(1, assembler.finish());
    let text = Assembly::new(&context, texts);
    assert_same(text, &MachineCode { pieces: bytes, symbols: context.symbols, program });
}

#[test]
fn every_row_is_encoded_as_by_the_assembler() {
    assert_assembled_alike(every_row);
}

#[test]
fn the_same_jumps_are_long_as_for_the_assembler() {
    assert_assembled_alike(jumps_of_every_length);
}
