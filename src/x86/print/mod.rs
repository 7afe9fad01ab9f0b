//! Prints a finished function as assembly text, with its side table.

mod code;
mod encoder;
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
use code::{Code, Symbol};
use encoder::Encoder;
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
    code: Code<'a>,
    jump_tables: Vec<(Label, Vec<Label>)>,
    shared: Shared,
    /// The next number for a label. The first are those of the blocks.
    labels: u32,
    /// A label that no instruction follows yet.
    label_in_place: Option<Label>,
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

pub fn print(
    context: &Context,
    id: FunctionId,
    function: &Function,
    frame: &Frame,
    layout: &Layout,
) -> Printed {
    let source = &context.program.functions[id];
    let code = if context.is_encoded() {
        Code::Encoded(Encoder::default())
    } else {
        Code::Text { text: String::new(), comma: context.comma() }
    };
    let mut printer = Printer {
        context,
        id,
        function,
        frame,
        layout,
        code,
        jump_tables: Vec::new(),
        shared: Shared::default(),
        labels: function.blocks.len() as u32,
        label_in_place: None,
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
    printer.start(source);
    printer.blocks();
    printer.stubs();
    printer.finish(source)
}

/// The label and the definition of a constant.
fn constant(bits: u128) -> (String, String) {
    let mut label = String::new();
    Symbol::Bits(bits).put_plus(&mut label, 0);
    let text = match (bits as u64, (bits >> 64) as u64) {
        (low, 0) => format!("\t.p2align 3\n{label}:\n\t.quad {low:#x}\n"),
        (low, high) => format!("\t.p2align 4\n{label}:\n\t.quad {low:#x},{high:#x}\n"),
    };
    (label, text)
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
    /// Where directives for a debugger go, if there is one.
    fn debugger_text(&mut self) -> Option<&mut String> {
        self.code.text().filter(|_| self.context.settings.debug_info)
    }

    fn start(&mut self, source: &ir::Function) {
        let is_main = self.id == self.context.program.main;
        if let Some(text) = self.debugger_text() {
            put!(*text, "\t.cfi_startproc\n", if is_main { "\t.cfi_undefined %rip\n" } else { "" });
        }
        self.locate(source.position);
    }

    fn heading(&self, symbol: &str) -> String {
        let mut text = String::new();
        if self.context.settings.opt_level == OptLevel::O2 {
            put!(text, "\t.p2align 4\n");
        }
        put!(text, "\t.type ", symbol, ",@function\n");
        if self.id == self.context.program.main {
            put!(text, "\t.globl pascalina_main\npascalina_main:\n");
        }
        put!(text, symbol, ":\n");
        text
    }

    fn finish(mut self, source: &ir::Function) -> Printed {
        let (symbol, end) = (&*self.context.symbols.functions[self.id], end_label(self.id));
        if let Some(text) = self.debugger_text() {
            put!(*text, "\t.cfi_endproc\n");
        }
        let (table, mut code) = (self.new_label(), self.heading(symbol));
        self.positions.iter_mut().for_each(|(offset, _)| *offset += code.len());
        let labels = self.code.finish(symbol, &mut code);
        put!(code, end, ":\n\t.size ", symbol, ",.-", symbol, "\n");
        self.shared.read_only.extend(self.function.constants.iter().copied().map(constant));

        let mut read_only = table::table(source, &labels, table, &self.rows);
        for (label, entries) in self.jump_tables {
            put!(read_only, "\t.p2align 3\n", label, ":");
            for (index, entry) in entries.into_iter().enumerate() {
                put!(read_only, if index % 8 == 0 { "\n\t.quad " } else { "," });
                labels.put_address(&mut read_only, entry);
            }
            put!(read_only, "\n");
        }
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
        Printed { code, read_only, routine, shared: self.shared, positions: self.positions }
    }

    fn label_here(&mut self, label: Label) {
        self.code.label(label);
        self.label_in_place = Some(label);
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
                    self.code.align();
                }
                self.label_here(self.label(id));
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
                Op::Unreachable => self.line(["ud2", ""], &[]),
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
            self.label_in_place = None;
            self.code.jump(None, target);
        }
    }

    fn jump_if(&mut self, cond: Cond, target: Label) {
        self.label_in_place = None;
        match cond {
            Cond::RealEqual => self.unless(Cond::Parity, |this| this.jump_if(Cond::Equal, target)),
            Cond::RealNotEqual => {
                self.jump_if(Cond::NotEqual, target);
                self.jump_if(Cond::Parity, target);
            }
            _ => self.code.jump(Some(cond), target),
        }
    }

    /// Tells the debugger and the reader of a listing which line the next code comes from.
    fn locate(&mut self, position: Position) {
        let Some(text) = self.code.text() else { return };
        if position.line == 0 || std::mem::replace(&mut self.position, position) == position {
            return;
        }
        let settings = self.context.settings;
        if let Some(source_line) = settings.source_line {
            self.positions.push((text.len(), position));
            if let Some(line) = source_line(position) {
                put!(*text, "# ", position.line, ": ");
                let harmless = |c: char| if c.is_control() { ' ' } else { c };
                text.extend(line.trim().chars().take(100).map(harmless).chain(['\n']));
            }
        }
        if settings.debug_info {
            // Code on the heading's line stores the parameters, so a breakpoint belongs after it.
            let heading = self.context.program.functions[self.id].position;
            let starts_body = position != heading && !std::mem::replace(&mut self.is_in_body, true);
            put!(
                *text,
                "\t.loc ",
                self.context.file_numbers[usize::from(position.file)],
                " ",
                position.line
            );
            put!(*text, if starts_body { " prologue_end\n" } else { "\n" });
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
        let label = self.label_in_place.unwrap_or_else(|| {
            let label = self.new_label();
            self.label_here(label);
            label
        });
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
