//! Calls of C, and callbacks from it, by the rules in `system_v`.
//!
//! The back end has only our own convention, which agrees with C's on scalars. So both directions are
//! said in scalars: six integers fill the registers, and any further ones lie on the stack in order.

use smallvec::SmallVec;

use super::builder::{Builder, beyond, through};
use super::runtime;
use super::system_v::{self, INTEGER_REGISTERS, Place, Places, Returned, Shape};
use crate::desugar::tree::{Callee, Code, ExprId, RoutineId, SignatureId};
use crate::ir::{self, Address, Cell, Inst, Terminator, Ty, UnaryOp, Value};
use crate::sema::types::Convention;

/// Each argument by its number, with the places of its words.
type Plan = Vec<(usize, Shape, SmallVec<[Place; 2]>)>;

impl Builder<'_, '_> {
    /// Whether a plain procedural value or an imported routine of this signature may be C's.
    pub fn may_be_c(&self, signature: SignatureId) -> bool {
        self.shared.links_c() && self.types.conventions[signature] != Convention::Own
            || self.types.is_variadic(signature)
    }

    /// `None` unless the routine is imported. The result is as that of `call`.
    pub fn call_import(
        &mut self,
        id: ExprId,
        routine: RoutineId,
        args: &[ExprId],
        area: Option<Address>,
    ) -> Option<Option<Value>> {
        let Code::Imported(_) = self.tree.routines[routine].code else { return None };
        let (_, values) = self.arguments(Callee::Direct(routine), None, args);
        self.move_to(self.expr(id).span);
        let (link, signature) =
            (self.shared.routine_link(routine), self.tree.routines[routine].signature);
        let code = self.linked_address(link);
        Some(self.call_address(code, signature, area, &values))
    }

    fn plan(&self, signature: SignatureId, more: &[Value], result: &Returned) -> (Plan, Places) {
        let mut shapes = system_v::shapes(self.types, signature);
        let extra = more.get(shapes.len()..).unwrap_or_default();
        shapes.extend(
            extra.iter().map(|&it| (Shape::Scalar(Cell::holding(self.function.ty(it))), false)),
        );
        let mut numbered: Vec<_> = shapes.into_iter().enumerate().collect();
        numbered.sort_by_key(|(_, (_, is_bound))| *is_bound);
        let mut places =
            Places { integers: matches!(result, Returned::Memory).into(), ..Places::default() };
        let placed = |(number, (shape, _))| (number, shape, places.next(self.types, shape));
        (numbered.into_iter().map(placed).collect(), places)
    }

    fn bits(&mut self, value: Value, ty: Ty) -> Value {
        if self.function.ty(value) == ty {
            value
        } else {
            self.emit(Inst::Unary(UnaryOp::Bits, value), ty)
        }
    }

    /// Room for a value and the rest of its last word.
    fn room_for_words(&mut self, count: usize) -> Address {
        let (room, size) = (self.scratch(8 * count as u64, 16), 8 * count as u32);
        if size > 0 {
            self.effect(Inst::ZeroBytes { to: room, size });
        }
        room
    }

    /// Calls C's routine at `code` with arguments that have been evaluated as for one of ours.
    pub fn call_c(
        &mut self,
        code: Value,
        signature: SignatureId,
        area: Option<Address>,
        values: &[Value],
    ) -> Option<Value> {
        let result = self.types.signatures[signature].result;
        let returned = system_v::returned(self.types, result);
        let (plan, places) = self.plan(signature, values, &returned);
        let zero = self.int(0);
        let (mut integers, mut reals) = (vec![zero; INTEGER_REGISTERS], vec![zero; places.reals]);
        let mut stack = vec![zero; places.stack];
        if let (Returned::Memory, Some(area)) = (&returned, area) {
            integers[0] = self.pointer(area);
        }
        for (number, shape, places) in plan {
            let room = match shape {
                Shape::Bytes(ty) => {
                    let room = self.room_for_words(places.len());
                    self.copy_bytes(room, through(values[number]), self.types.size(ty));
                    Some(room)
                }
                Shape::Scalar(Cell::F80) => {
                    let room = self.room_for_words(2);
                    self.store(Cell::F80, room, values[number]);
                    Some(room)
                }
                Shape::Scalar(_) => None,
            };
            for (place, offset) in places.into_iter().zip((0..).step_by(8)) {
                let word =
                    room.map_or(values[number], |room| self.load(Cell::I64, beyond(room, offset)));
                match place {
                    Place::Integer(register) => integers[register] = word,
                    Place::Sse(register) if room.is_none() => reals[register] = word,
                    Place::Sse(register) => reals[register] = self.bits(word, Ty::F64),
                    Place::Stack(position) => stack[position] = self.bits(word, Ty::Int),
                }
            }
        }
        let registers = self.scratch(32, 8);
        let own = vec![code, self.pointer(registers), self.int(stack.len() as i64)];
        let trampoline = self.core_callee(runtime::CALL_C);
        let ty = match returned {
            Returned::Scalar(cell) => Some(cell.ty()),
            Returned::Extended => Some(Ty::F80),
            _ => None,
        };
        let value = self.call_with(trampoline, [integers, reals, own, stack].concat(), ty);
        match (returned, value, area) {
            // C leaves the upper bits of a small integer as they happen to be.
            (Returned::Scalar(cell), Some(value), _)
                if cell.ty() == Ty::Int && cell != Cell::I64 =>
            {
                return Some(self.unary(UnaryOp::Wrap(cell), value));
            }
            (Returned::Scalar(_), ..) => return value,
            (Returned::Extended, Some(value), Some(area)) => self.store(Cell::F80, area, value),
            (Returned::Words(words), _, Some(area)) => {
                for (register, offset) in words.into_iter().zip([0, 8]) {
                    let size = (self.types.size(result) - offset).min(8);
                    self.copy_bytes(beyond(area, offset), beyond(registers, 8 * register), size);
                }
            }
            _ => {}
        }
        None
    }

    /// The body of the function that C is given in place of a routine.
    pub fn callback(&mut self, routine: RoutineId) {
        let signature = self.tree.routines[routine].signature;
        let result = self.types.signatures[signature].result;
        let returned = system_v::returned(self.types, result);
        let (mut plan, places) = self.plan(signature, &[], &returned);
        let mut real_types = vec![Ty::F64; places.reals];
        for (_, shape, places) in &plan {
            if let (Shape::Scalar(cell), &[Place::Sse(register)]) = (shape, &places[..]) {
                real_types[register] = cell.ty();
            }
        }
        let mut params = |types: Vec<Ty>| {
            Vec::from_iter(types.into_iter().map(|ty| self.function.add_param(ty)))
        };
        let (integers, reals) = (params(vec![Ty::Int; INTEGER_REGISTERS]), params(real_types));
        let stack = params(vec![Ty::Int; places.stack]);
        let word = |place| match place {
            Place::Integer(register) => integers[register],
            Place::Sse(register) => reals[register],
            Place::Stack(position) => stack[position],
        };

        if let Some(adoption) = self.tree.needs.adoption {
            self.call_hook(adoption, &[]);
        }
        plan.sort_by_key(|argument| argument.0);
        let mut values = Vec::new();
        for (_, shape, places) in plan {
            values.push(match shape {
                Shape::Scalar(Cell::I64) => word(places[0]),
                Shape::Scalar(cell) if cell.ty() == Ty::Int => {
                    self.unary(UnaryOp::Wrap(cell), word(places[0]))
                }
                Shape::Scalar(cell) if cell != Cell::F80 => self.bits(word(places[0]), cell.ty()),
                _ => {
                    let room = self.room_for_words(places.len());
                    for (&place, offset) in places.iter().zip((0..).step_by(8)) {
                        let bits = self.bits(word(place), Ty::Int);
                        self.store(Cell::I64, beyond(room, offset), bits);
                    }
                    match shape {
                        Shape::Scalar(cell) => self.load(cell, room),
                        Shape::Bytes(_) => self.pointer(room),
                    }
                }
            });
        }
        let area = match returned {
            Returned::Nothing | Returned::Scalar(_) => None,
            Returned::Memory => Some(through(integers[0])),
            Returned::Extended | Returned::Words(_) => Some(self.room_for_words(2)),
        };
        let value = self.invoke(Callee::Direct(routine), None, values, area);
        let value = match (returned, area) {
            (Returned::Memory, _) => Some(integers[0]),
            (Returned::Extended, Some(area)) => Some(self.load(Cell::F80, area)),
            (Returned::Words(words), Some(area)) => {
                let registers = self.room_for_words(4);
                for (register, offset) in words.into_iter().zip([0, 8]) {
                    self.copy_bytes(beyond(registers, 8 * register), beyond(area, offset), 8);
                }
                let registers = self.pointer(registers);
                self.run_core(runtime::ANSWER_C, &[registers]);
                None
            }
            _ => value,
        };
        self.function.result = value.map(|value| self.function.ty(value));
        self.end(Terminator::Return(value));
    }

    pub fn call_address(
        &mut self,
        code: Value,
        signature: SignatureId,
        area: Option<Address>,
        values: &[Value],
    ) -> Option<Value> {
        if self.may_be_c(signature) {
            return self.call_c(code, signature, area, values);
        }
        self.finish_call(ir::Callee::Indirect(code), signature, area, None, values)
    }
}
