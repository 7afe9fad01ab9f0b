//! Turns a finished function into statements: real instructions, labels, and its side table.

mod data;
mod instruction;
mod prologue;
pub mod side_table;
mod switch;
mod traps;
mod vectors;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use cranelift_entity::EntitySet;

use super::Context;
use super::frame::Frame;
use super::inst::{Block, BlockId, Function, Inst, Op};
use super::isa::Suffix::Bare;
use super::isa::{Argument, Mnemonic};
use super::layout::Layout;
use super::operand::{Cond, Operand};
use super::register::RBP;
use super::statement::{Label, Note, Output, Section, Statement, Symbol, Value};
use crate::ir::{self, FunctionId, LoopId, Position, Program, Subject};
use crate::options::OptLevel;
use side_table::{Row, Unwinding};
use traps::Reporter;

/// Functions and loops start at a multiple of this at `-O2`.
const CODE_ALIGNMENT: u32 = 16;

/// What functions refer to and may have in common. It is emitted once, after them all.
#[derive(Default)]
pub struct Shared {
    reporters: BTreeMap<Arc<str>, Reporter>,
    constants: BTreeSet<[u64; 2]>,
}

impl Shared {
    pub fn add(&mut self, other: Self) {
        self.reporters.extend(other.reporters);
        self.constants.extend(other.constants);
    }
}

struct Emitter<'a> {
    context: &'a Context<'a>,
    id: FunctionId,
    function: &'a Function,
    frame: &'a Frame,
    layout: &'a Layout,
    out: &'a mut dyn Output,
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
    /// The upper halves of the vector registers are in use.
    is_wide: bool,
}

pub fn function(
    context: &Context,
    id: FunctionId,
    function: &Function,
    frame: &Frame,
    layout: &Layout,
    out: &mut dyn Output,
) -> Shared {
    let source = &context.program.functions[id];
    let mut emitter = Emitter {
        context,
        id,
        function,
        frame,
        layout,
        out,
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
        is_wide: false,
    };
    emitter.start(source);
    emitter.blocks();
    emitter.stubs();
    emitter.finish(source)
}

/// All that is no function.
pub fn rest(program: &Program, shared: &Shared, out: &mut dyn Output) {
    if !shared.reporters.is_empty() {
        out.put(Statement::Heading("Where failed checks go"));
    }
    shared.reporters.iter().for_each(|(name, reporter)| reporter.emit(name, out));
    data::globals(program, &shared.constants, out);
}

fn halves(bits: u128) -> [u64; 2] {
    [bits as u64, (bits >> 64) as u64]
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

impl Emitter<'_> {
    /// Only with `-g`.
    fn note(&mut self, note: Note) {
        if self.context.settings.debug_info {
            self.out.put(Statement::Note(note));
        }
    }

    fn start(&mut self, source: &ir::Function) {
        let is_main = self.id == self.context.program.main;
        if self.context.settings.opt_level == OptLevel::O2 {
            self.out.put(Statement::Align(CODE_ALIGNMENT));
        }
        if is_main {
            self.out.put(Statement::Define(Symbol::Agreed("pascalina_main")));
        }
        self.out.put(Statement::Define(Symbol::Function(self.id)));
        self.note(Note::FrameStart);
        if is_main {
            self.note(Note::Outermost);
        }
        self.locate(source.position);
    }

    fn finish(mut self, source: &ir::Function) -> Shared {
        self.note(Note::FrameEnd);
        let table = self.new_label();
        self.out.put(Statement::End(self.id));
        self.out.put(Statement::Section(Section::ReadOnly));
        for (label, targets) in self.jump_tables {
            let entries: Vec<Value> =
                targets.into_iter().map(|to| Symbol::Label(to).into()).collect();
            self.out.put(Statement::Align(8));
            self.out.put(Statement::Define(Symbol::Label(label)));
            self.out.put(Statement::Quads(&entries));
        }
        side_table::emit(source, &self.context.program.subjects, table, &self.rows, self.out);
        self.shared.constants.extend(self.function.constants.iter().copied().map(halves));
        self.shared
    }

    fn label_here(&mut self, label: Label) {
        self.out.put(Statement::Define(Symbol::Label(label)));
        self.label_in_place = Some(label);
    }

    fn label(&self, block: BlockId) -> Label {
        Label { function: self.id, number: self.layout.target(block).as_u32() }
    }

    fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label { function: self.id, number: self.labels - 1 }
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
        let (mut aligned, wide) = (EntitySet::new(), vectors::wide_blocks(self.function));
        for (index, &id) in order.iter().enumerate() {
            self.is_wide = wide.contains(id);
            if jumped_to.contains(id) {
                if self.is_worth_aligning(id, &mut aligned) {
                    self.out.put(Statement::Align(CODE_ALIGNMENT));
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
            match inst.op {
                Op::Jump if next == Some(self.label(block.successors[0])) => continue,
                Op::Unreachable if after_call => continue,
                _ => self.locate(inst.position),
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
                Op::Unreachable => self.op(Mnemonic::Ud2, Bare, []),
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
            self.exactly(Mnemonic::Jmp, Bare, &[Argument::Target(Symbol::Label(target))]);
        }
    }

    fn jump_if(&mut self, cond: Cond, target: Label) {
        match cond {
            Cond::RealEqual => self.unless(Cond::Parity, |this| this.jump_if(Cond::Equal, target)),
            Cond::RealNotEqual => {
                self.jump_if(Cond::NotEqual, target);
                self.jump_if(Cond::Parity, target);
            }
            _ => {
                let target = Argument::Target(Symbol::Label(target));
                self.exactly(Mnemonic::J, Bare, &[Argument::Cond(cond), target]);
            }
        }
    }

    /// Tells the debugger and the reader of a listing which line the next code comes from.
    fn locate(&mut self, position: Position) {
        let position = position.plain();
        let is_wanted = self.context.settings.debug_info || self.context.is_listing();
        if is_wanted && position.line != 0 && position != self.position {
            self.position = position;
            // Code on the heading's line stores the parameters, so a breakpoint belongs after it.
            let heading = self.context.program.functions[self.id].position;
            let starts_body = position != heading && !std::mem::replace(&mut self.is_in_body, true);
            self.out.put(Statement::Note(Note::Line { position, starts_body }));
        }
    }

    fn unwinding(&self) -> Unwinding {
        let saves_bp = self.depth > 0 && self.frame.saved.first() == Some(&RBP);
        Unwinding { depth: self.depth, saves_bp, pad: self.pad.map(BlockId::as_u32) }
    }

    /// Makes sure that the table is right about the next instruction.
    fn cover(&mut self, position: Position) {
        // Only the stub of a check reports its subject.
        let position =
            if let Subject::Value(_) = position.subject { position.plain() } else { position };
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
