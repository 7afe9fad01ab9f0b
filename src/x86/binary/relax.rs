//! Chooses between the short and the long form of each jump, and fills in padding.
//!
//! Which form fits depends on the jumps and the padding that a jump spans. So both are *gaps* in the
//! code until it ends. All jumps start short, and those that do not reach grow until nothing
//! changes (*relaxation*).

use super::{Chunk, Piece};
use crate::x86::isa::Instruction;
use crate::x86::statement::{Label, Section};

/// Each sweep may make only one more jump grow. After this many, all do.
const MOST_SWEEPS: usize = 20;

/// The instructions that do nothing in 1 to 11 bytes.
const NOPS: [&[u8]; 11] = [
    b"\x90",
    b"\x66\x90",
    b"\x0f\x1f\x00",
    b"\x0f\x1f\x40\x00",
    b"\x0f\x1f\x44\x00\x00",
    b"\x66\x0f\x1f\x44\x00\x00",
    b"\x0f\x1f\x80\x00\x00\x00\x00",
    b"\x0f\x1f\x84\x00\x00\x00\x00\x00",
    b"\x66\x0f\x1f\x84\x00\x00\x00\x00\x00",
    b"\x66\x2e\x0f\x1f\x84\x00\x00\x00\x00\x00",
    b"\x66\x66\x2e\x0f\x1f\x84\x00\x00\x00\x00\x00",
];

const SHORT_JUMP: usize = 2;

/// Stands in the *draft* of the code as a few bytes, which are replaced when its size is known.
pub struct Gap {
    draft_start: usize,
    draft_end: usize,
    /// Where it starts and ends in the code, as far as is known.
    start: usize,
    end: usize,
    filling: Filling,
}

enum Filling {
    /// The draft holds the short form and then the long one.
    Jump {
        target: Label,
        is_long: bool,
    },
    Padding {
        alignment: usize,
    },
}

impl Gap {
    pub fn jump(draft: &mut Chunk, jump: Instruction, target: Label) -> Self {
        let (start, relocations) = (draft.size(), draft.relocations.len());
        jump.forms().for_each(|form| jump.encode(form, draft));
        draft.relocations.truncate(relocations);
        Self::new(start, draft, Filling::Jump { target, is_long: false })
    }

    /// It takes a byte of the draft, to tell the labels before it from those after.
    pub fn padding(draft: &mut Chunk, alignment: u32) -> Self {
        draft.bytes.push(0);
        Self::new(draft.size() - 1, draft, Filling::Padding { alignment: alignment as usize })
    }

    fn new(draft_start: usize, draft: &Chunk, filling: Filling) -> Self {
        Self { draft_start, draft_end: draft.size(), start: 0, end: 0, filling }
    }

    fn move_to(&mut self, start: usize) {
        self.start = start;
        self.end = match self.filling {
            Filling::Jump { is_long: false, .. } => start + SHORT_JUMP,
            Filling::Jump { .. } => start + (self.draft_end - self.draft_start - SHORT_JUMP),
            Filling::Padding { alignment } => start.next_multiple_of(alignment),
        };
    }
}

/// How many gaps precede an offset in the draft.
fn count_before(gaps: &[Gap], offset: usize) -> usize {
    gaps.partition_point(|gap| gap.draft_start < offset)
}

/// Where an offset in the draft lies in the code, given all the gaps before it.
fn moved(before: &[Gap], offset: usize) -> usize {
    before.last().map_or(offset, |gap| gap.end + (offset - gap.draft_end))
}

/// Replaces the draft of a piece's code, and moves all that points into it.
pub fn settle(piece: &mut Piece, mut gaps: Vec<Gap>) {
    relax(piece, &mut gaps);
    let Piece { chunks, symbols, labels, notes } = piece;
    let code = &mut chunks[Section::Text as usize];
    let places = labels.iter_mut().chain(symbols.iter_mut().map(|(_, place)| place));
    let offsets = (places.map(|place| &mut place.offset))
        .chain(notes.iter_mut().map(|(offset, _)| offset))
        .chain(code.relocations.iter_mut().map(|relocation| &mut relocation.offset));
    offsets.for_each(|offset| *offset = moved(&gaps[..count_before(&gaps, *offset)], *offset));

    let draft = std::mem::take(&mut code.bytes);
    code.bytes.reserve(moved(&gaps, draft.len()));
    let mut done = 0;
    for gap in gaps {
        code.bytes.extend(&draft[done..gap.draft_start]);
        done = gap.draft_end;
        match gap.filling {
            Filling::Jump { target, is_long } => {
                let (short, long) = draft[gap.draft_start..done].split_at(SHORT_JUMP);
                let (form, length) = if is_long { (long, 4) } else { (short, 1) };
                code.bytes.extend(&form[..form.len() - usize::from(length)]);
                code.number(labels[target.number as usize].offset as i64 - gap.end as i64, length);
            }
            Filling::Padding { .. } => pad_code(&mut code.bytes, gap.end),
        }
    }
    code.bytes.extend(&draft[done..]);
}

/// Lengthens code with instructions that do nothing.
pub fn pad_code(code: &mut Vec<u8>, length: usize) {
    while code.len() < length {
        code.extend(NOPS[(length - code.len()).min(NOPS.len()) - 1]);
    }
}

/// Sweeps over the gaps as the GNU assembler does, so that the same jumps end up long.
fn relax(piece: &Piece, gaps: &mut [Gap]) {
    // For each number of gaps, how many of those are padding.
    let mut paddings = vec![0];
    for index in 0..gaps.len() {
        let start = moved(&gaps[..index], gaps[index].draft_start);
        gaps[index].move_to(start);
        let is_padding = matches!(gaps[index].filling, Filling::Padding { .. });
        paddings.push(paddings[index] + u32::from(is_padding));
    }
    let labels: Vec<_> =
        piece.labels.iter().map(|label| (label.offset, count_before(gaps, label.offset))).collect();
    for sweep in 0.. {
        let mut is_settled = true;
        for index in 0..gaps.len() {
            let start = moved(&gaps[..index], gaps[index].draft_start);
            if let Filling::Jump { target, is_long: false } = gaps[index].filling {
                let (offset, count) = labels[target.number as usize];
                let mut to = moved(&gaps[..count], offset);
                // A label ahead will move as far as this jump has, unless padding takes that up.
                if count > index && paddings[count] == paddings[index] {
                    to += start - gaps[index].start;
                }
                let distance = to as i64 - (start + SHORT_JUMP) as i64;
                let reaches = if count > index { distance <= 127 } else { distance >= -128 };
                if !reaches || sweep == MOST_SWEEPS {
                    gaps[index].filling = Filling::Jump { target, is_long: true };
                    is_settled = false;
                }
            }
            gaps[index].move_to(start);
        }
        if is_settled {
            break;
        }
    }
}
