//! Prints a finished function as assembly text, with its side table.

mod instruction;
mod prologue;
mod switch;
pub mod table;
pub mod text;
mod traps;
mod vectors;

use std::collections::BTreeMap;

use cranelift_entity::{EntityRef, EntitySet};

use super::Context;
use super::frame::Frame;
use super::inst::{Block, BlockId, Function, Inst, Op};
use super::layout::Layout;
use super::operand::{Cond, Operand};
use super::register::RBP;
use crate::ir::{self, FunctionId, LoopId, Position};
use crate::options::OptLevel;
use table::{Row, Unwinding};
use text::{Label, put};

/// A function's text, by the section that it belongs in.
pub struct Printed {
    pub code: String,
    pub read_only: String,
    /// Its entry in the unwinder's list of routines.
    pub routine: String,
    pub shared: Shared,
    /// Where in `code` the position changes. Filled only for a listing.
    pub positions: Vec<(usize, Position)>,
}

/// Definitions that functions may have in common, by their label.
#[derive(Default)]
pub struct Shared {
    pub code: BTreeMap<String, String>,
    pub read_only: BTreeMap<String, String>,
}

struct Printer<'a> {
    context: &'a Context<'a>,
    id: FunctionId,
    function: &'a Function,
    frame: &'a Frame,
    layout: &'a Layout,
    code: String,
    data: String,
    shared: Shared,
    /// The next number for a label. The first are those of the blocks.
    labels: u32,
    /// The latest label of a block, and where in `code` it ends.
    last_label: Option<(Label, usize)>,
    /// The bytes between `rsp` and the return address.
    depth: u32,
    /// The depth that the debugger was last told.
    described_depth: u32,
    pad: Option<BlockId>,
    rows: Vec<Row>,
    /// Nothing in the last row can fault yet, so it can still take any position.
    is_row_open: bool,
    stubs: Vec<traps::Stub<'a>>,
    position: Position,
    is_in_body: bool,
    positions: Vec<(usize, Position)>,
}

/// The label after a function's last instruction.
pub fn end_label(id: FunctionId) -> String {
    format!(".L{}_end", id.index())
}

fn constant_label(bits: u128) -> String {
    format!(".Lbits.{bits:x}")
}

pub fn print(
    context: &Context,
    id: FunctionId,
    function: &Function,
    frame: &Frame,
    layout: &Layout,
) -> Printed {
    let source = &context.program.functions[id];
    let size: usize = function.blocks.values().map(|block| block.insts.len()).sum();
    let mut printer = Printer {
        context,
        id,
        function,
        frame,
        layout,
        code: String::with_capacity(24 * size + 200),
        data: String::new(),
        shared: Shared::default(),
        labels: function.blocks.len() as u32,
        last_label: None,
        depth: 0,
        described_depth: 0,
        pad: None,
        rows: vec![Row { start: None, position: source.position, unwinding: Unwinding::default() }],
        is_row_open: frame.size() == 0,
        stubs: Vec::new(),
        position: Position::default(),
        is_in_body: false,
        positions: Vec::new(),
    };
    printer.heading(source);
    printer.blocks();
    printer.stubs();
    printer.finish(source)
}

/// Whether the unwinder may be asked about an instruction, other than for a stack overflow.
fn may_fault(inst: &Inst) -> bool {
    let is_wild = |operand| matches!(operand, Operand::Mem(mem) if mem.has_registers());
    match inst.op {
        Op::Lea => false,
        Op::Call(..) | Op::Divide(..) | Op::Length => true,
        Op::Move | Op::Store => is_wild(inst.left),
        _ => !inst.size.is_int() || is_wild(inst.left) || is_wild(inst.right),
    }
}

impl<'a> Printer<'a> {
    fn heading(&mut self, source: &ir::Function) {
        let symbol = &*self.context.symbols.functions[self.id];
        if self.context.settings.opt_level == OptLevel::O2 {
            put!(self.code, "\t.p2align 4\n");
        }
        put!(self.code, "\t.type ", symbol, ",@function\n");
        if self.id == self.context.program.main {
            put!(self.code, "\t.globl pascalina_main\npascalina_main:\n");
        }
        put!(self.code, symbol, ":\n");
        if self.context.settings.debug_info {
            put!(self.code, "\t.cfi_startproc\n");
            if self.id == self.context.program.main {
                put!(self.code, "\t.cfi_undefined %rip\n");
            }
        }
        self.locate(source.position);
    }

    fn finish(mut self, source: &ir::Function) -> Printed {
        let (symbol, end) = (&*self.context.symbols.functions[self.id], end_label(self.id));
        if self.context.settings.debug_info {
            put!(self.code, "\t.cfi_endproc\n");
        }
        put!(self.code, end, ":\n\t.size ", symbol, ",.-", symbol, "\n");
        for &bits in &self.function.constants {
            let label = constant_label(bits);
            let text = match (bits as u64, (bits >> 64) as u64) {
                (low, 0) => format!("\t.p2align 3\n{label}:\n\t.quad {low:#x}\n"),
                (low, high) => format!("\t.p2align 4\n{label}:\n\t.quad {low:#x},{high:#x}\n"),
            };
            self.shared.read_only.insert(label, text);
        }
        let table = self.new_label();
        put!(self.data, table::table(source, symbol, table, &self.rows));
        let mut routine = String::new();
        put!(
            routine,
            "\t.long ",
            symbol,
            ",",
            end,
            "-",
            symbol,
            ",",
            table,
            ",",
            self.rows.len(),
            "\n"
        );
        let Self { code, data, shared, positions, .. } = self;
        Printed { code, read_only: data, routine, shared, positions }
    }

    fn label(&self, block: BlockId) -> Label {
        Label { function: self.id.as_u32(), number: self.layout.target(block).as_u32() }
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label { function: self.id.as_u32(), number: self.labels - 1 }
    }

    fn blocks(&mut self) {
        let order = &self.layout.order;
        let mut jumped_to = EntitySet::with_capacity(self.function.blocks.len());
        for (index, &id) in order.iter().enumerate() {
            let block = &self.function.blocks[id];
            let is_switch = matches!(block.terminator().op, Op::Switch(_));
            let targets = block.successors.iter().map(|&next| self.layout.target(next));
            let is_jump = |target: &BlockId| is_switch || order.get(index + 1) != Some(target);
            jumped_to.extend(targets.filter(is_jump).chain(block.pad));
        }
        let mut aligned = EntitySet::new();
        for (index, &id) in order.iter().enumerate() {
            if jumped_to.contains(id) {
                if self.is_worth_aligning(id, &mut aligned) {
                    put!(self.code, "\t.p2align 4\n");
                }
                put!(self.code, self.label(id), ":\n");
                self.last_label = Some((self.label(id), self.code.len()));
            }
            self.block(id, order.get(index + 1).map(|&next| self.label(next)));
        }
    }

    /// Whether a block is the top of an innermost loop: the first of it that is jumped to.
    fn is_worth_aligning(&self, id: BlockId, aligned: &mut EntitySet<LoopId>) -> bool {
        let around = self.function.blocks[id].innermost_loop;
        self.context.settings.opt_level == OptLevel::O2
            && around.is_some_and(|id| self.function.loops[id].is_innermost && aligned.insert(id))
    }

    fn block(&mut self, id: BlockId, next: Option<Label>) {
        let block = &self.function.blocks[id];
        let has_prologue = self.frame.has_prologue(self.function, id);
        let position = self.context.program.functions[self.id].position;
        self.depth = if self.frame.exists_in(id) && !has_prologue { self.frame.size() } else { 0 };
        self.pad = None;
        if id != self.function.entry() {
            self.describe_frame();
            if has_prologue || self.rows.last().is_some_and(|row| row.unwinding.depth != self.depth)
            {
                self.start_open_row(position);
            }
        }
        if has_prologue {
            self.prologue(position);
        }
        self.pad = block.pad;
        let mut after_call = false;
        for inst in &block.insts {
            if inst.op != Op::Jump || next != Some(self.label(block.successors[0])) {
                self.locate(inst.position);
            }
            if may_fault(inst) {
                self.cover(inst.position);
            }
            match inst.op {
                Op::Trap(cond, fault, moves) => {
                    self.trap(cond, fault, &self.function.moves[moves.range()], inst.position);
                }
                Op::Jump => self.jump(self.label(block.successors[0]), next),
                Op::Branch(cond) => self.branch(cond, block, next),
                Op::Switch(index) => {
                    let targets: Vec<_> =
                        block.successors.iter().map(|&to| self.label(to)).collect();
                    self.switch(inst.left, &self.function.switches[index as usize], &targets, next);
                }
                Op::Return(_) => self.epilogue(),
                Op::Unreachable if after_call => {}
                Op::Unreachable => put!(self.code, "\tud2\n"),
                _ => self.instruction(inst),
            }
            after_call = matches!(inst.op, Op::Call(..));
        }
    }

    /// If both ways need a jump, the likelier gets the first.
    fn branch(&mut self, cond: Cond, block: &Block, next: Option<Label>) {
        let [yes, no] = [0, 1].map(|index| block.successors[index]);
        let prefers_no = self.function.blocks[no].frequency > self.function.blocks[yes].frequency;
        let (yes, no) = (self.label(yes), self.label(no));
        let is_reversed = next == Some(yes) || next != Some(no) && prefers_no;
        let (cond, yes, no) = if is_reversed { (cond.negate(), no, yes) } else { (cond, yes, no) };
        if yes != no {
            self.jump_if(cond, yes);
        }
        self.jump(no, next);
    }

    fn jump(&mut self, target: Label, next: Option<Label>) {
        if next != Some(target) {
            put!(self.code, "\tjmp ", target, "\n");
        }
    }

    fn jump_if(&mut self, cond: Cond, target: Label) {
        match cond {
            Cond::RealEqual => {
                let unordered = self.new_label();
                put!(self.code, "\tjp ", unordered, "\n\tje ", target, "\n", unordered, ":\n");
            }
            Cond::RealNotEqual => put!(self.code, "\tjne ", target, "\n\tjp ", target, "\n"),
            _ => put!(self.code, "\tj", cond.suffix(), " ", target, "\n"),
        }
    }

    /// Tells the debugger and the reader of a listing which line the next code comes from.
    fn locate(&mut self, position: Position) {
        if position.line == 0 || std::mem::replace(&mut self.position, position) == position {
            return;
        }
        let settings = self.context.settings;
        if let Some(source_line) = settings.source_line {
            self.positions.push((self.code.len(), position));
            if let Some(text) = source_line(position) {
                put!(self.code, "# ", position.line, ": ");
                let harmless = |c: char| if c.is_control() { ' ' } else { c };
                self.code.extend(text.trim().chars().take(100).map(harmless).chain(['\n']));
            }
        }
        if settings.debug_info {
            put!(self.code, "\t.loc ", u32::from(position.file) + 1, " ", position.line);
            // Code on the heading's line stores the parameters, so a breakpoint belongs after it.
            let heading = self.context.program.functions[self.id].position;
            let starts_body = position != heading && !std::mem::replace(&mut self.is_in_body, true);
            put!(self.code, if starts_body { " prologue_end\n" } else { "\n" });
        }
    }

    fn unwinding(&self) -> Unwinding {
        let saves_bp = self.depth > 0 && self.frame.saved.first() == Some(&RBP);
        Unwinding { depth: self.depth, saves_bp, pad: self.pad.map(BlockId::as_u32) }
    }

    /// Makes sure that the table is right about the next instruction.
    fn cover(&mut self, position: Position) {
        let unwinding = self.unwinding();
        let last = self.rows.last_mut().expect("the first row is always there");
        if std::mem::take(&mut self.is_row_open) {
            *last = Row { position, unwinding, ..*last };
        } else if (last.position, last.unwinding) != (position, unwinding) {
            self.start_open_row(position);
            self.is_row_open = false;
        }
    }

    fn start_open_row(&mut self, position: Position) {
        let label = match self.last_label {
            Some((label, end)) if end == self.code.len() => label,
            _ => {
                let label = self.new_label();
                put!(self.code, label, ":\n");
                label
            }
        };
        self.rows.push(Row { start: Some(label), position, unwinding: self.unwinding() });
        self.is_row_open = true;
    }

    fn start_row_at(&mut self, label: Label, position: Position, unwinding: Unwinding) {
        if self
            .rows
            .last()
            .is_some_and(|last| (last.position, last.unwinding) != (position, unwinding))
        {
            self.rows.push(Row { start: Some(label), position, unwinding });
        }
    }
}
