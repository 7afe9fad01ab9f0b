//! Encodes a function's instructions as the assembler would, and hands it the bytes.
//!
//! Reading mnemonics took the assembler a third of a long build. Now it only copies bytes, and notes
//! the relocations for the linker. A test holds the two to the same result.
//!
//! A jump has a short form and a long one, and which fits depends on the jumps that it spans. So
//! jumps and padding are *gaps* until the end. All jumps start short, and those that do not reach
//! grow until nothing changes (*relaxation*).

mod opcodes;

use super::code::Symbol;
use super::text::{Label, Quoted, put};
use crate::x86::operand::Cond;

/// Each round may make only one more jump grow. After this many, all do.
const MOST_ROUNDS: usize = 20;

/// The instructions that do nothing in 1 to 8 bytes.
const NOPS: [&[u8]; 8] = [
    b"\x90",
    b"\x66\x90",
    b"\x0f\x1f\x00",
    b"\x0f\x1f\x40\x00",
    b"\x0f\x1f\x44\x00\x00",
    b"\x66\x0f\x1f\x44\x00\x00",
    b"\x0f\x1f\x80\x00\x00\x00\x00",
    b"\x0f\x1f\x84\x00\x00\x00\x00\x00",
];

#[derive(Default)]
pub struct Encoder<'a> {
    /// The code without its gaps.
    bytes: Vec<u8>,
    gaps: Vec<Gap>,
    /// By their number.
    labels: Vec<Spot>,
    relocations: Vec<Relocation<'a>>,
}

/// A place in the code: after so many bytes and so many gaps.
#[derive(Clone, Copy, Default)]
struct Spot {
    bytes: u32,
    gaps: u32,
}

struct Gap {
    after_bytes: u32,
    filling: Filling,
}

#[derive(Clone, Copy)]
enum Filling {
    Jump { cond: Option<Cond>, target: u32, is_long: bool },
    Padding,
}

/// Four bytes that the linker fills.
struct Relocation<'a> {
    spot: Spot,
    kind: &'static str,
    symbol: Symbol<'a>,
    addend: i64,
}

const RELATIVE: &str = "R_X86_64_PC32";
/// Every address is below 2 GB, so it does not matter whether an instruction extends the sign.
const ABSOLUTE: &str = "R_X86_64_32S";

impl Filling {
    fn size(self, offset: u32) -> u32 {
        match self {
            Self::Jump { is_long: false, .. } => 2,
            Self::Jump { cond: None, .. } => 5,
            Self::Jump { .. } => 6,
            Self::Padding => offset.next_multiple_of(16) - offset,
        }
    }
}

impl<'a> Encoder<'a> {
    fn spot(&self) -> Spot {
        Spot { bytes: self.bytes.len() as u32, gaps: self.gaps.len() as u32 }
    }

    fn gap(&mut self, filling: Filling) {
        self.gaps.push(Gap { after_bytes: self.bytes.len() as u32, filling });
    }

    fn relocate(&mut self, kind: &'static str, symbol: Symbol<'a>, addend: i64) {
        self.relocations.push(Relocation { spot: self.spot(), kind, symbol, addend });
        self.bytes.extend([0; 4]);
    }

    pub fn call(&mut self, target: Symbol<'a>) {
        self.bytes.push(0xe8);
        self.relocate(RELATIVE, target, -4);
    }

    pub fn jump(&mut self, cond: Option<Cond>, target: Label) {
        self.gap(Filling::Jump { cond, target: target.number, is_long: false });
    }

    pub fn align(&mut self) {
        self.gap(Filling::Padding);
    }

    pub fn label(&mut self, label: Label) {
        let number = label.number as usize;
        self.labels.resize(self.labels.len().max(number + 1), Spot::default());
        self.labels[number] = self.spot();
    }

    /// Appends the directives for the function with this symbol. Yields the offsets of its labels.
    pub fn finish(mut self, symbol: &str, text: &mut String) -> Vec<u32> {
        let filled = self.relax();
        let offset = |spot: Spot| spot.bytes + filled[spot.gaps as usize];
        let labels: Vec<u32> = self.labels.iter().copied().map(offset).collect();
        put!(*text, "\t.ascii ", Quoted(&self.fill(&labels)), "\n");
        for relocation in &self.relocations {
            put!(
                *text,
                "\t.reloc ",
                symbol,
                "+",
                offset(relocation.spot),
                ",",
                relocation.kind,
                ","
            );
            relocation.symbol.put_plus(text, relocation.addend);
            put!(*text, "\n");
        }
        labels
    }

    /// Settles the form of each jump. Yields, for each number of gaps, how many bytes they take.
    fn relax(&mut self) -> Vec<u32> {
        let mut filled = vec![0; self.gaps.len() + 1];
        for round in 0.. {
            for (index, gap) in self.gaps.iter().enumerate() {
                filled[index + 1] =
                    filled[index] + gap.filling.size(gap.after_bytes + filled[index]);
            }
            let mut is_settled = true;
            for (gap, &through) in self.gaps.iter_mut().zip(&filled[1..]) {
                if let Filling::Jump { target, is_long: is_long @ false, .. } = &mut gap.filling {
                    let target = self.labels[*target as usize];
                    let to = target.bytes + filled[target.gaps as usize];
                    let distance = i64::from(to) - i64::from(gap.after_bytes + through);
                    *is_long = i8::try_from(distance).is_err() || round == MOST_ROUNDS;
                    is_settled &= !*is_long;
                }
            }
            if is_settled {
                break;
            }
        }
        filled
    }

    fn fill(&self, labels: &[u32]) -> Vec<u8> {
        let mut code = Vec::with_capacity(self.bytes.len() + 6 * self.gaps.len());
        let mut done = 0;
        for gap in &self.gaps {
            code.extend(&self.bytes[done..gap.after_bytes as usize]);
            done = gap.after_bytes as usize;
            let end = code.len() + gap.filling.size(code.len() as u32) as usize;
            if let Filling::Jump { cond, target, is_long } = gap.filling {
                match (cond.map(|cond| opcodes::condition_code(cond.suffix())), is_long) {
                    (None, false) => code.push(0xeb),
                    (None, true) => code.push(0xe9),
                    (Some(cond), false) => code.push(0x70 + cond),
                    (Some(cond), true) => code.extend([0x0f, 0x80 + cond]),
                }
                let distance = labels[target as usize].wrapping_sub(end as u32);
                code.extend(&distance.to_le_bytes()[..end - code.len()]);
            }
            while code.len() < end {
                code.extend(NOPS[(end - code.len()).min(NOPS.len()) - 1]);
            }
        }
        code.extend(&self.bytes[done..]);
        code
    }
}
