//! Prints the code that builds and removes the frame, and tells a debugger of it.

use super::Printer;
use super::text::put;
use crate::ir::Position;

/// A larger frame could reach past the guard below the stack, so its pages are probed this far apart.
const PROBE_DISTANCE: u32 = 256 * 1024;

impl Printer<'_> {
    /// The unwinder counts on the pushes coming first in their row.
    pub(super) fn prologue(&mut self, position: Position) {
        for &reg in &self.frame.saved {
            put!(self.code, "\tpushq ", reg.name(8), "\n");
            self.grow(8);
            if self.context.settings.debug_info {
                put!(self.code, "\t.cfi_offset ", reg.name(8), ",-", self.depth + 8, "\n");
            }
        }
        let locals = self.frame.locals;
        if locals > PROBE_DISTANCE {
            let again = self.new_label();
            put!(
                self.code,
                "\txorl %r11d,%r11d\n",
                again,
                ":\n\tsubq $",
                PROBE_DISTANCE,
                ",%r11\n"
            );
            put!(
                self.code,
                "\ttestb $0,(%rsp,%r11)\n\tcmpq $-",
                locals - PROBE_DISTANCE,
                ",%r11\n"
            );
            put!(self.code, "\tjg ", again, "\n");
        }
        if locals > 0 {
            put!(self.code, "\tsubq $", locals, ",%rsp\n");
            self.grow(locals);
        }
        self.start_open_row(position);
    }

    pub(super) fn epilogue(&mut self) {
        if self.depth > 0 {
            if self.frame.locals > 0 {
                put!(self.code, "\taddq $", self.frame.locals, ",%rsp\n");
                self.set_depth(self.depth - self.frame.locals);
            }
            for &reg in self.frame.saved.iter().rev() {
                put!(self.code, "\tpopq ", reg.name(8), "\n");
                self.set_depth(self.depth - 8);
            }
        }
        put!(self.code, "\tret\n");
    }

    fn grow(&mut self, bytes: u32) {
        self.set_depth(self.depth + bytes);
    }

    fn set_depth(&mut self, depth: u32) {
        self.depth = depth;
        self.described_depth = depth;
        if self.context.settings.debug_info {
            put!(self.code, "\t.cfi_def_cfa_offset ", depth + 8, "\n");
        }
    }

    /// After code that does not fall through, tells the debugger again what the frame is like.
    pub(super) fn describe_frame(&mut self) {
        if !self.context.settings.debug_info || self.described_depth == self.depth && self.depth > 0
        {
            return;
        }
        self.set_depth(self.depth);
        for (&reg, above) in self.frame.saved.iter().zip(2u32..) {
            if self.depth == 0 {
                put!(self.code, "\t.cfi_restore ", reg.name(8), "\n");
            } else {
                put!(self.code, "\t.cfi_offset ", reg.name(8), ",-", 8 * above, "\n");
            }
        }
    }
}
