//! A routine's beginning and end: its parameters, its locals and its result.
//!
//! The arguments come in this order: the address for a result that is no scalar, the static link
//! or `Self`, and then the declared parameters.

use super::builder::{Builder, beyond, in_slot, through};
use super::managed::Holder;
use super::runtime;
use crate::desugar::tree::{Body, Code, Role, TypeId, VarId, Variable};
use crate::ir::{Address, BinaryOp, Cell, Terminator, Ty, Value};
use crate::parse::ast::ParamMode;
use crate::sema::types::{Field, File, Layout, StructureKind, Type, Types};

/// Locals up to this size start as zero. Clearing a larger array on every call would cost more
/// than the routine's own work.
const MAX_CLEARED_SIZE: u64 = 256;

/// How an argument travels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Scalar,
    /// As the address of the caller's variable or value.
    Reference,
    /// As an address, from which the callee makes its own copy.
    Copied,
    /// As an address and a number: an open array's last index, a view's length, an open string's
    /// capacity, or the size of a file's component.
    Open,
    /// As an address and the two bounds of each dimension.
    Conformant,
}

pub fn passing(types: &Types, mode: ParamMode, ty: TypeId) -> Passing {
    match (mode, types[ty]) {
        (
            _,
            Type::OpenArray(_) | Type::OpenString | Type::StringView | Type::File(File::AnyTyped),
        ) => Passing::Open,
        (_, Type::Conformant { .. }) => Passing::Conformant,
        (ParamMode::Var | ParamMode::Out | ParamMode::ConstRef, _)
        | (_, Type::Void | Type::File(_)) => Passing::Reference,
        _ if is_scalar(types, ty) => Passing::Scalar,
        (ParamMode::Const, _) if !fits_registers(types, ty) => Passing::Reference,
        (ParamMode::Const | ParamMode::Value, _) => Passing::Copied,
    }
}

/// fpc passes such a value in registers. So a `const` parameter keeps it, whatever becomes of the
/// caller's variable, and programs rely on that in calls like `Multiply(z, z, z)`.
pub fn fits_registers(types: &Types, ty: TypeId) -> bool {
    is_scalar(types, ty)
        || (!matches!(types[ty], Type::Array { .. })
            && types.size(ty) <= 16
            && !types.has_operators(ty)
            && is_register_part(types, ty, 0))
}

fn is_register_part(types: &Types, ty: TypeId, offset: u64) -> bool {
    match types[ty] {
        _ if !offset.is_multiple_of(types.layout(ty).align.into()) => false,
        Type::Record(record) => {
            let is_part = |field: &Field| is_register_part(types, field.ty, offset + field.offset);
            types.structures[record].kind == StructureKind::Record
                && types.all_fields(record).into_iter().all(is_part)
        }
        Type::Array { element, .. } => {
            let mut starts = (0..types.size(ty)).step_by(types.size(element).max(1) as usize);
            starts.all(|start| is_register_part(types, element, offset + start))
        }
        Type::Set { size, .. } => size <= 4,
        Type::File(_) => false,
        Type::Routine(..) => true,
        _ => is_scalar(types, ty),
    }
}

pub fn is_scalar(types: &Types, ty: TypeId) -> bool {
    super::cell(types, ty).is_some()
}

/// A variable's own memory holds the address of its value.
pub fn is_indirect(types: &Types, variable: &Variable) -> bool {
    match variable.role {
        Role::Param(mode) => {
            !matches!(passing(types, mode, variable.ty), Passing::Scalar | Passing::Copied)
        }
        Role::Result => !is_scalar(types, variable.ty),
        _ => false,
    }
}

/// The memory that a variable takes in its routine.
pub fn storage(types: &Types, variable: &Variable) -> Layout {
    match variable.role {
        Role::Param(mode) if passing(types, mode, variable.ty) == Passing::Open => {
            Layout::plain(16, 8)
        }
        _ if is_indirect(types, variable) => Layout::plain(8, 8),
        _ => types.layout(variable.ty),
    }
}

impl Builder<'_, '_> {
    pub fn routine_body(&mut self) {
        let routine = &self.tree.routines[self.routine];
        self.function.inline_hint = routine.inline;
        self.function.runs_at_exit = self.tree.has_exit_code
            && self.tree.address_taken.contains(self.routine)
            && !routine.in_library
            && routine.params.is_empty();
        self.function.result = routine
            .result
            .and_then(|result| super::cell(self.types, self.tree.variables[result].ty))
            .map(Cell::ty);
        if let Code::External(..) = routine.code {
            return self.forward_to_core();
        }
        let Body { statements, end, .. } = &self.tree.bodies[self.routine];
        // The entry block clears the temporaries, which are known only after the body.
        let entry = self.block;
        self.enter_new();
        self.receive_arguments();
        for &local in &routine.locals {
            self.prepare_local(local);
        }
        let first = self.function.layout.len();
        self.enter_new();
        statements.iter().for_each(|statement| self.statement(statement));
        self.move_to(*end);
        let body = first..self.function.layout.len();

        self.enter(self.epilogue);
        self.release_holders();
        let result = routine.result.filter(|_| self.function.result.is_some());
        let value = result.map(|result| {
            let home = self.home(result);
            self.load(self.scalar(self.tree.variables[result].ty), home)
        });
        self.end(Terminator::Return(value));
        if let Some(result) = result {
            self.own(result);
        }
        self.release_when_unwinding(body);

        (self.block, self.position) = (entry, self.function.position);
        self.clear_temporaries();
        self.describe_function();
    }

    /// An external routine whose address is taken needs a function of its own.
    fn forward_to_core(&mut self) {
        let signature = &self.types.signatures[self.tree.routines[self.routine].signature];
        let mut args = Vec::new();
        for param in &signature.params {
            let kind = passing(self.types, param.mode, param.ty);
            args.push(self.function.add_param(if kind == Passing::Scalar {
                self.scalar(param.ty).ty()
            } else {
                Ty::Int
            }));
            args.extend((kind == Passing::Open).then(|| self.function.add_param(Ty::Int)));
        }
        self.function.result = super::cell(self.types, signature.result).map(Cell::ty);
        let callee = self.callee(self.routine);
        let result = self.call_with(callee, args, self.function.result);
        self.end(Terminator::Return(result));
    }

    fn receive_arguments(&mut self) {
        let routine = &self.tree.routines[self.routine];
        let frame = self.shared.frames.layout(self.routine);
        self.frame =
            frame.map(|frame| self.function.new_slot("frame".into(), frame.size, frame.align));
        if let Some(result) = routine.result {
            let ty = self.tree.variables[result].ty;
            if is_scalar(self.types, ty) {
                let home = self.home(result);
                self.zero(home, ty);
            } else {
                let (home, address) = (self.home(result), self.function.add_param(Ty::Int));
                self.store(Cell::I64, home, address);
                self.name_params(0, "the address of the result");
                self.clear(through(address), ty, false);
            }
        }
        if self.shared.frames.link(self.routine).is_some() {
            let (link, slot) =
                (self.function.add_param(Ty::Int), self.function.new_slot("link".into(), 8, 8));
            self.static_link = Some(slot);
            self.name_params(self.function.params.len() - 1, "the static link");
            for slot in [Some(slot), self.frame].into_iter().flatten() {
                self.store(Cell::I64, in_slot(slot), link);
            }
        }
        for &param in &routine.params {
            let first = self.function.params.len();
            self.receive(param);
            self.name_params(first, &self.tree.variables[param].name);
        }
    }

    fn receive(&mut self, param: VarId) {
        let Variable { ty, role: Role::Param(mode), .. } = self.tree.variables[param] else {
            unreachable!("a routine's parameters have that role")
        };
        let (home, kind) = (self.home(param), passing(self.types, mode, ty));
        let cell = if kind == Passing::Scalar { self.scalar(ty) } else { Cell::I64 };
        let mut argument = self.function.add_param(cell.ty());
        match kind {
            Passing::Scalar | Passing::Reference => {}
            Passing::Copied => self.copy_argument(home, argument, ty),
            Passing::Open => {
                let number = self.function.add_param(Ty::Int);
                self.store(Cell::I64, beyond(home, 8), number);
                if let (ParamMode::Value, Type::OpenArray(element)) = (mode, self.types[ty]) {
                    let count = self.binary_with(BinaryOp::Add, number, 1);
                    argument = self.copy_to_heap(argument, count, element);
                }
            }
            Passing::Conformant => {
                let (mut element, mut count) = (ty, self.int(1));
                while let Type::Conformant { low, high, index, element: inner, .. } =
                    self.types[element]
                {
                    for bound in [low, high] {
                        let (home, value) = (self.home(bound), self.function.add_param(Ty::Int));
                        self.store(self.scalar(index), home, value);
                    }
                    let length = self.conformant_length(element);
                    (element, count) = (inner, self.binary(BinaryOp::Mul, length, count));
                }
                if mode == ParamMode::Value {
                    argument = self.copy_to_heap(argument, count, element);
                }
            }
        }
        if kind != Passing::Copied {
            self.store(cell, home, argument);
        }
        // Even a `const` copy holds its references, as the routine may change the original.
        let is_copy =
            kind == Passing::Copied || (kind == Passing::Scalar && mode == ParamMode::Value);
        if is_copy && self.types.is_managed(ty) && !self.borrows(param) {
            self.retain(home, ty);
            self.own(param);
        }
    }

    fn borrows(&mut self, param: VarId) -> bool {
        self.shared.is_optimised && self.shared.lending.can_borrow(self.tree, self.routine, param)
    }

    fn copy_argument(&mut self, home: Address, argument: Value, ty: TypeId) {
        match self.types[ty] {
            Type::ShortString { capacity } => {
                let (text, capacity) =
                    (self.short_text(through(argument)), self.int(capacity.into()));
                self.assign_short(home, capacity, text);
            }
            _ => self.copy_bytes(home, through(argument), self.types.size(ty)),
        }
    }

    /// A value parameter of unknown size is copied into a dynamic array.
    fn copy_to_heap(&mut self, first: Value, count: Value, element: TypeId) -> Value {
        let description = self.element_description(element);
        let copy = self.ask_core(
            self.array_routine(runtime::ARRAY_NEW, element),
            &[description, first, count],
        );
        let address = self.scratch(8, 8);
        self.store(Cell::I64, address, copy);
        self.holders.push(Holder::Elements(address, element));
        copy
    }

    fn prepare_local(&mut self, local: VarId) {
        let Variable { ty, role, .. } = self.tree.variables[local];
        if role == Role::Temporary && self.types.runs_code(ty) {
            let home = self.home(local);
            self.holders.push(Holder::Temporary(home, ty));
        } else if role == Role::Plain || self.types.is_managed(ty) {
            let home = self.home(local);
            self.clear(home, ty, true);
            self.start(home, ty);
            self.own(local);
        }
    }

    /// Gives a new variable its first value. The caller's temporary for a managed result has one.
    fn clear(&mut self, address: Address, ty: TypeId, is_new: bool) {
        let layout = self.types.layout(ty);
        match self.types[ty] {
            Type::ShortString { .. } => self.store_int(Cell::U8, address, 0),
            _ if !is_new && self.types.has_operators(ty) => {}
            _ if layout.size <= MAX_CLEARED_SIZE || (layout.is_managed() && is_new) => {
                self.zero(address, ty)
            }
            _ => {}
        }
    }

    /// Notes that a variable's references are released when the routine ends.
    fn own(&mut self, variable: VarId) {
        let ty = self.tree.variables[variable].ty;
        if self.types.is_managed(ty) {
            let home = self.home(variable);
            self.holders.push(Holder::Variable(home, ty));
        }
    }
}
