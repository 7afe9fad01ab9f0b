//! The state of the function being made, and the small steps that add instructions to it.

use rustc_hash::FxHashMap;

use super::early::EarlyOperands;
use super::managed::Holder;
use super::order::Weight;
use super::subjects::Followed;
use super::unwinding::Cleanup;
use super::{Job, Lowering};
use crate::desugar::tree::{self, ExprId, LabelId, RoutineId, TypeId, VarId};
use crate::extended::{self, Extended};
use crate::ir::*;
use crate::sema::types::{Type, Types};
use crate::source::Span;

pub struct Builder<'l, 'p> {
    pub shared: &'l mut Lowering<'p>,
    pub tree: &'p tree::Program,
    pub types: &'p Types,
    pub function: Function,
    /// The routine being lowered; for a function of the compiler's own, the main routine.
    pub routine: RoutineId,
    /// Where instructions are added.
    pub block: BlockId,
    pub position: Position,
    pub followed: Followed,
    /// The last value that was checked for an assignment, and that one's target.
    pub assigned: Option<(ExprId, Span)>,
    /// The landing pad of the blocks that are begun from now on.
    pub pad: Option<BlockId>,
    pub slots: FxHashMap<VarId, SlotId>,
    /// The variables that nested routines use, together in one slot.
    pub frame: Option<SlotId>,
    pub static_link: Option<SlotId>,
    pub labels: FxHashMap<LabelId, BlockId>,
    pub loops: Vec<Loop>,
    /// The `finally` parts that are still to run, outermost first.
    pub cleanups: Vec<Cleanup>,
    pub epilogue: BlockId,
    /// Everything that the function must release as it ends.
    pub holders: Vec<Holder>,
    /// Temporaries in use by the statements being lowered, and those free for the next.
    pub busy: Vec<(TypeId, SlotId)>,
    pub spare: FxHashMap<TypeId, Vec<SlotId>>,
    pub early_operands: EarlyOperands,
    pub weights: FxHashMap<ExprId, Weight>,
}

#[derive(Clone, Copy)]
pub struct Loop {
    pub next: BlockId,
    pub done: BlockId,
    /// How many `finally` parts are outside it.
    pub depth: usize,
}

impl<'l, 'p> Builder<'l, 'p> {
    pub fn run(shared: &'l mut Lowering<'p>, id: FunctionId, job: Job) -> Function {
        let mut function = shared.program.functions[id].clone();
        let position = function.position;
        let (entry, epilogue) =
            (function.new_block(position, None), function.new_block(position, None));
        function.layout.push(entry);
        let tree = shared.tree;
        let mut builder = Builder {
            shared,
            tree,
            types: &tree.types,
            function,
            routine: if let Job::Routine(routine) = job { routine } else { tree.main },
            block: entry,
            position,
            followed: Followed::default(),
            assigned: None,
            pad: None,
            slots: FxHashMap::default(),
            frame: None,
            static_link: None,
            labels: FxHashMap::default(),
            loops: Vec::new(),
            cleanups: Vec::new(),
            epilogue,
            holders: Vec::new(),
            busy: Vec::new(),
            spare: FxHashMap::default(),
            early_operands: EarlyOperands::default(),
            weights: FxHashMap::default(),
        };
        match job {
            Job::Routine(_) => builder.routine_body(),
            Job::Callback(routine) => builder.callback(routine),
            _ => builder.counting_function(job),
        }
        builder.note_slots();
        builder.function
    }

    pub fn type_of(&self, id: ExprId) -> Type {
        self.types[self.expr(id).ty]
    }

    pub fn scalar(&self, ty: TypeId) -> Cell {
        super::cell(self.types, ty).expect("sema allows only a scalar here")
    }

    pub fn move_to(&mut self, span: Span) {
        self.position = Position { subject: self.position.subject, ..self.shared.position(span) };
    }

    pub fn new_block(&mut self) -> BlockId {
        self.function.new_block(self.position, None)
    }

    /// Goes on in `block`, after the current one has been ended.
    pub fn begin(&mut self, block: BlockId) {
        self.function.blocks[block].pad = self.pad;
        self.function.layout.push(block);
        self.block = block;
    }

    pub fn end(&mut self, terminator: Terminator) {
        let block = &mut self.function.blocks[self.block];
        (block.terminator, block.position) = (terminator, self.position);
    }

    pub fn jump(&mut self, target: BlockId) {
        self.end(Terminator::Jump(target));
    }

    /// Falls through into `block`.
    pub fn enter(&mut self, block: BlockId) {
        self.jump(block);
        self.begin(block);
    }

    pub fn enter_new(&mut self) -> BlockId {
        let block = self.new_block();
        self.enter(block);
        block
    }

    /// After a jump, gives any statements that follow somewhere to go.
    pub fn begin_unreachable(&mut self) {
        let block = self.new_block();
        self.begin(block);
    }

    pub fn when(&mut self, condition: Value, then: impl FnOnce(&mut Self)) {
        let (taken, done) = (self.new_block(), self.new_block());
        self.end(Terminator::Branch(condition, taken, done));
        self.begin(taken);
        then(self);
        self.enter(done);
    }

    pub fn emit(&mut self, inst: Inst, ty: Ty) -> Value {
        let position = self.position_of(&inst);
        self.function.append(self.block, inst, Some(ty), position)
    }

    pub fn effect(&mut self, inst: Inst) {
        let position = self.position_of(&inst);
        self.function.append(self.block, inst, None, position);
    }

    pub fn int(&mut self, number: i64) -> Value {
        self.function.int(number)
    }

    pub fn real(&mut self, ty: Ty, number: Extended) -> Value {
        match extended::exact_double(number) {
            None if ty == Ty::F80 => self.emit(Inst::Extended(extended::to_bytes(number)), ty),
            _ => self.function.real(ty, extended::nearest_double(number)),
        }
    }

    pub fn unary(&mut self, op: UnaryOp, operand: Value) -> Value {
        self.emit(Inst::Unary(op, operand), self.function.ty(operand))
    }

    /// Leaves out operations with 0 and 1, which addressing and sets would be full of.
    pub fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Value {
        use BinaryOp::*;
        match (op, self.function.as_int(left), self.function.as_int(right)) {
            (Add | Sub | Or | Xor, _, Some(0)) | (Mul, _, Some(1)) | (And, Some(0), _) => left,
            (Or | Xor, Some(0), _) | (And, _, Some(0)) => right,
            _ => self.emit(Inst::Binary(op, left, right), self.function.ty(left)),
        }
    }

    pub fn binary_with(&mut self, op: BinaryOp, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.binary(op, left, right)
    }

    pub fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Value {
        self.emit(Inst::Compare(condition, left, right), Ty::Int)
    }

    pub fn compare_with(&mut self, condition: Condition, left: Value, right: i64) -> Value {
        let right = self.int(right);
        self.compare(condition, left, right)
    }

    pub fn select(&mut self, condition: Value, then: Value, otherwise: Value) -> Value {
        self.emit(Inst::Select(condition, then, otherwise), self.function.ty(then))
    }

    /// The nearest value in `low..=high`.
    pub fn clamp(&mut self, value: Value, low: Value, high: Value) -> Value {
        let above = self.compare(Condition::Gt, value, high);
        let value = self.select(above, high, value);
        let below = self.compare(Condition::Lt, value, low);
        self.select(below, low, value)
    }

    pub fn load(&mut self, cell: Cell, from: Address) -> Value {
        self.emit(Inst::Load(cell, from), cell.ty())
    }

    pub fn store(&mut self, cell: Cell, to: Address, value: Value) {
        self.effect(Inst::Store(cell, to, value));
    }

    pub fn store_int(&mut self, cell: Cell, to: Address, number: i64) {
        let value = self.int(number);
        self.store(cell, to, value);
    }

    pub fn copy_bytes(&mut self, to: Address, from: Address, size: u64) {
        if size > 0 {
            self.effect(Inst::CopyBytes { to, from, size: size as u32 });
        }
    }

    pub fn zero(&mut self, to: Address, ty: TypeId) {
        match (super::cell(self.types, ty), self.types.size(ty)) {
            (Some(cell), _) => {
                let zero = self.function.constant(cell.ty(), 0);
                self.store(cell, to, zero);
            }
            (None, 0) => {}
            (None, size) => self.effect(Inst::ZeroBytes { to, size: size as u32 }),
        }
    }

    pub fn pointer(&mut self, address: Address) -> Value {
        match address {
            Address { base: Base::Pointer(pointer), index: None, offset: 0, .. } => pointer,
            // Whoever is given the address of a field may go on to the next.
            _ => self.emit(
                Inst::AddressOf(Address { region: address.region.whole(), ..address }),
                Ty::Int,
            ),
        }
    }

    /// A slot that nothing else will use.
    pub fn scratch(&mut self, size: u64, align: u8) -> Address {
        in_slot(self.function.new_slot(String::new(), size, align))
    }

    /// Room for a value until the end of the statement. It does not count references.
    pub fn temporary(&mut self, ty: TypeId) -> Address {
        let layout = self.types.layout(ty);
        // Sharing keeps frames small; a small slot of its own is more easily kept in registers.
        if layout.size <= 64 || layout.is_managed() {
            return self.scratch(layout.size, layout.align);
        }
        in_slot(self.borrow_slot(ty).0)
    }

    /// A slot for this type until the end of the statement, and whether it is a new one.
    pub fn borrow_slot(&mut self, ty: TypeId) -> (SlotId, bool) {
        let layout = self.types.layout(ty);
        let spare = self.spare.get_mut(&ty).and_then(Vec::pop);
        let slot = spare
            .unwrap_or_else(|| self.function.new_slot(String::new(), layout.size, layout.align));
        self.busy.push((ty, slot));
        (slot, spare.is_none())
    }
}

pub fn in_slot(slot: SlotId) -> Address {
    Address::new(Base::Slot(slot), 0)
}

pub fn through(pointer: Value) -> Address {
    Address::new(Base::Pointer(pointer), 0)
}

/// `bytes` further on, within one variable.
pub fn beyond(address: Address, bytes: u64) -> Address {
    Address { offset: address.offset.wrapping_add(bytes as i32), ..address }
}
