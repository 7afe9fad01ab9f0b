//! Emits the code that builds and removes the frame, and tells a debugger of it.

use super::Emitter;
use crate::ir::Position;
use crate::x86::isa::Mnemonic::{Add, Cmp, Pop, Push, Ret, Sub, Test};
use crate::x86::isa::Suffix::{Bare, Byte, Quad};
use crate::x86::operand::{Cond, Mem, Size};
use crate::x86::register::{RSP, SCRATCH};
use crate::x86::statement::Note;

/// A larger frame could reach past the guard below the stack, so its pages are probed this far apart.
const PROBE_DISTANCE: u32 = 256 * 1024;

impl Emitter<'_> {
    /// The unwinder counts on the pushes coming first in their row.
    pub(super) fn prologue(&mut self, position: Position) {
        for &reg in &self.frame.saved {
            self.op(Push, Bare, [reg.into()]);
            self.set_depth(self.depth + 8);
            self.note(Note::Saved(reg, self.depth));
        }
        let locals = self.frame.locals;
        if locals > PROBE_DISTANCE {
            let (again, probe) = (self.new_label(), Mem::based(RSP, 0).indexed(SCRATCH, 1));
            self.copy(Size::Quad, SCRATCH, 0.into());
            self.label_here(again);
            self.op(Sub, Quad, [i64::from(PROBE_DISTANCE).into(), SCRATCH.into()]);
            self.op(Test, Byte, [0.into(), probe.into()]);
            self.op(Cmp, Quad, [(-i64::from(locals - PROBE_DISTANCE)).into(), SCRATCH.into()]);
            self.jump_if(Cond::Greater, again);
        }
        if locals > 0 {
            self.op(Sub, Quad, [i64::from(locals).into(), RSP.into()]);
            self.set_depth(self.depth + locals);
        }
        self.start_open_row(position);
    }

    pub(super) fn epilogue(&mut self) {
        if self.depth > 0 {
            if self.frame.locals > 0 {
                self.op(Add, Quad, [i64::from(self.frame.locals).into(), RSP.into()]);
                self.set_depth(self.depth - self.frame.locals);
            }
            for &reg in self.frame.saved.iter().rev() {
                self.op(Pop, Bare, [reg.into()]);
                self.set_depth(self.depth - 8);
            }
        }
        self.op(Ret, Bare, []);
    }

    fn set_depth(&mut self, depth: u32) {
        self.depth = depth;
        self.described_depth = depth;
        self.note(Note::Depth(depth));
    }

    /// After code that does not fall through, tells the debugger again what the frame is like.
    pub(super) fn describe_frame(&mut self) {
        if self.described_depth != self.depth || self.depth == 0 && self.frame.size() > 0 {
            self.set_depth(self.depth);
            for (&reg, count) in self.frame.saved.iter().zip(1u32..) {
                self.note(match self.depth.min(8 * count) {
                    0 => Note::NotSaved(reg),
                    depth => Note::Saved(reg, depth),
                });
            }
        }
    }
}
