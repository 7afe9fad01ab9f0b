//! Prints the code that builds and removes the frame, and tells a debugger of it.

use super::Printer;
use super::text::put;
use crate::ir::Position;
use crate::x86::operand::{Cond, Mem, Size};
use crate::x86::register::{RSP, Reg, SCRATCH};

/// A larger frame could reach past the guard below the stack, so its pages are probed this far apart.
const PROBE_DISTANCE: u32 = 256 * 1024;

impl Printer<'_> {
    /// The unwinder counts on the pushes coming first in their row.
    pub(super) fn prologue(&mut self, position: Position) {
        for &reg in &self.frame.saved {
            self.line(["push", "q"], &[(reg.into(), Size::Quad)]);
            self.set_depth(self.depth + 8);
            self.describe_saved(reg, self.depth);
        }
        let locals = self.frame.locals;
        if locals > PROBE_DISTANCE {
            let (again, probe) = (self.new_label(), Mem::based(RSP, 0).indexed(SCRATCH, 1));
            self.copy(Size::Quad, SCRATCH, 0.into());
            self.label_here(again);
            self.with_number("sub", PROBE_DISTANCE.into(), SCRATCH);
            self.line(["test", "b"], &[(0.into(), Size::Byte), (probe.into(), Size::Byte)]);
            self.with_number("cmp", -i64::from(locals - PROBE_DISTANCE), SCRATCH);
            self.jump_if(Cond::Greater, again);
        }
        if locals > 0 {
            self.with_number("sub", locals.into(), RSP);
            self.set_depth(self.depth + locals);
        }
        self.start_open_row(position);
    }

    pub(super) fn epilogue(&mut self) {
        if self.depth > 0 {
            if self.frame.locals > 0 {
                self.with_number("add", self.frame.locals.into(), RSP);
                self.set_depth(self.depth - self.frame.locals);
            }
            for &reg in self.frame.saved.iter().rev() {
                self.line(["pop", "q"], &[(reg.into(), Size::Quad)]);
                self.set_depth(self.depth - 8);
            }
        }
        self.line(["ret", ""], &[]);
    }

    fn with_number(&mut self, stem: &'static str, number: i64, reg: Reg) {
        self.line([stem, "q"], &[(number.into(), Size::Quad), (reg.into(), Size::Quad)]);
    }

    fn set_depth(&mut self, depth: u32) {
        self.depth = depth;
        self.described_depth = depth;
        if let Some(text) = self.debugger_text() {
            put!(*text, "\t.cfi_def_cfa_offset ", depth + 8, "\n");
        }
    }

    /// The register lies `depth` bytes below the return address, or with 0 is not saved at all.
    fn describe_saved(&mut self, reg: Reg, depth: u32) {
        match self.debugger_text() {
            Some(text) if depth == 0 => put!(*text, "\t.cfi_restore ", reg.name(8), "\n"),
            Some(text) => put!(*text, "\t.cfi_offset ", reg.name(8), ",-", depth + 8, "\n"),
            None => {}
        }
    }

    /// After code that does not fall through, tells the debugger again what the frame is like.
    pub(super) fn describe_frame(&mut self) {
        if self.described_depth != self.depth || self.depth == 0 && self.frame.size() > 0 {
            self.set_depth(self.depth);
            for (&reg, count) in self.frame.saved.iter().zip(1u32..) {
                self.describe_saved(reg, self.depth.min(8 * count));
            }
        }
    }
}
