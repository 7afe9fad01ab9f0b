//! Calls, and routines as values.

use smallvec::{SmallVec, smallvec};

use super::builder::{Builder, beyond, through};
use super::early::Turn;
use super::routine::{Passing, passing};
use super::{Job, cell};
use crate::desugar::tree::{Callee, Code, ExprId, ExprKind, Receiver, RoutineId, SignatureId};
use crate::ir::{self, Address, Cell, Condition, Inst, Terminator, Ty, Value};
use crate::parse::ast::{ParamMode, RoutineBinding};
use crate::sema::known::Known;
use crate::sema::types::{File, Holds, Param, Type, VOID};

impl<'p> Builder<'_, 'p> {
    pub fn callee(&mut self, routine: RoutineId) -> ir::Callee {
        let Code::External(symbol, effects) = &self.tree.routines[routine].code else {
            return ir::Callee::Function(self.shared.function(Job::Routine(routine)));
        };
        ir::Callee::Extern(self.shared.external(symbol, *effects))
    }

    pub fn call_with(
        &mut self,
        callee: ir::Callee,
        args: Vec<Value>,
        result: Option<Ty>,
    ) -> Option<Value> {
        let call = self.function.append(
            self.block,
            Inst::Call(callee, args.into()),
            result,
            self.position,
        );
        result.map(|_| call)
    }

    /// Calls a routine of the System unit whose parameters and result are scalars.
    pub fn call_hook(&mut self, routine: RoutineId, args: &[Value]) -> Option<Value> {
        let result =
            cell(self.types, self.types.signatures[self.tree.routines[routine].signature].result);
        let callee = self.callee(routine);
        self.call_with(callee, args.to_vec(), result.map(Cell::ty))
    }

    /// A result that is no scalar is written to `area`. A counted reference comes back owned.
    pub fn call(
        &mut self,
        id: ExprId,
        callee: Callee,
        args: &[ExprId],
        area: Option<Address>,
    ) -> Option<Value> {
        let (Callee::Direct(routine) | Callee::Virtual(routine)) = callee else {
            return self.call_value(id, callee, args, area);
        };
        if let Some(result) = self.call_import(id, routine, args, area) {
            return result;
        }
        let routine = &self.tree.routines[routine];
        match routine.known {
            Some(Known::HasThreads) => return Some(self.int(self.tree.needs.threads.into())),
            Some(Known::SetJmp) => self.function.is_reentered = true,
            _ => {}
        }
        let has_receiver = routine.method.is_some_and(|method| method.receiver != Receiver::None);
        let (receiver, args) = args.split_at(has_receiver.into());
        let (receiver, values) = self.arguments(callee, receiver.first().copied(), args);
        self.move_to(self.expr(id).span);
        let result = self.invoke(callee, receiver, values, area);
        if routine.no_return {
            self.end(Terminator::Unreachable);
            self.begin_unreachable();
        }
        result
    }

    /// Calls a named routine with arguments that have been evaluated.
    pub fn invoke(
        &mut self,
        callee: Callee,
        receiver: Option<Value>,
        values: Vec<Value>,
        area: Option<Address>,
    ) -> Option<Value> {
        let signature = self.signature_of(callee);
        match (callee, receiver) {
            (Callee::Virtual(method), Some(on)) => {
                self.call_virtual(method, on, |builder, target| {
                    builder.finish_call(target, signature, area, receiver, &values)
                })
            }
            (Callee::Direct(routine), _) => {
                let (target, context) =
                    (self.callee(routine), receiver.or_else(|| self.link_for(routine)));
                self.finish_call(target, signature, area, context, &values)
            }
            _ => unreachable!("a virtual method has a receiver, and a value has no name"),
        }
    }

    pub fn finish_call(
        &mut self,
        target: ir::Callee,
        signature: SignatureId,
        area: Option<Address>,
        context: Option<Value>,
        values: &[Value],
    ) -> Option<Value> {
        let area = area.map(|area| self.pointer(area));
        let result = cell(self.types, self.types.signatures[signature].result).map(Cell::ty);
        self.call_with(
            target,
            area.into_iter().chain(context).chain(values.iter().copied()).collect(),
            result,
        )
    }

    fn link_for(&mut self, routine: RoutineId) -> Option<Value> {
        let frame = self.frame_of(self.shared.frames.link(routine)?);
        Some(self.pointer(frame))
    }

    fn call_value(
        &mut self,
        id: ExprId,
        callee: Callee,
        args: &[ExprId],
        area: Option<Address>,
    ) -> Option<Value> {
        let Callee::Value(value) = callee else { unreachable!("the caller has matched it") };
        let Type::Routine(signature, binding) = self.type_of(value) else {
            unreachable!("sema calls only routines")
        };
        if binding == RoutineBinding::Plain {
            let (code, values) = self.arguments(callee, Some(value), args);

            self.move_to(self.expr(id).span);
            return self.call_address(code.expect("it was given"), signature, area, &values);
        }
        let (values, closure) = self.in_order(&[(value, Turn::Locate)], |builder| {
            (builder.arguments(callee, None, args).1, builder.place(value))
        });
        self.move_to(self.expr(id).span);
        let (code, context) = (
            ir::Callee::Indirect(self.load(Cell::I64, closure)),
            self.load(Cell::I64, beyond(closure, 8)),
        );
        if binding == RoutineBinding::Method {
            return self.finish_call(code, signature, area, Some(context), &values);
        }
        // A routine without a static link takes no argument for one.
        let result = cell(self.types, self.expr(id).ty)
            .map(|cell| (cell, self.scratch(cell.size().into(), cell.align())));
        let [linked, plain, done] = [(); 3].map(|()| self.new_block());
        let has_link = self.compare_with(Condition::Ne, context, 0);
        self.end(Terminator::Branch(has_link, linked, plain));
        for (block, link) in [(linked, Some(context)), (plain, None)] {
            self.begin(block);
            if let (Some(value), Some((cell, slot))) =
                (self.finish_call(code, signature, area, link, &values), result)
            {
                self.store(cell, slot, value);
            }
            self.jump(done);
        }
        self.begin(done);
        result.map(|(cell, slot)| self.load(cell, slot))
    }

    /// The address of a routine's code, and its `Self`, its static link or nil.
    pub fn closure(&mut self, callee: Callee, receiver: Option<ExprId>) -> (Value, Value) {
        let receiver = receiver.map(|receiver| self.value(receiver));
        match (callee, receiver) {
            (Callee::Virtual(method), Some(receiver)) => {
                (self.virtual_code(method, receiver), receiver)
            }
            (Callee::Direct(routine), _) => {
                let code = self.shared.routine_link(routine);
                let context =
                    receiver.or_else(|| self.link_for(routine)).unwrap_or_else(|| self.int(0));
                (self.linked_address(code), context)
            }
            _ => unreachable!("a virtual method has a receiver, and a value is a closure already"),
        }
    }

    pub fn signature_of(&self, callee: Callee) -> SignatureId {
        match callee {
            Callee::Direct(routine) | Callee::Virtual(routine) => {
                self.tree.routines[routine].signature
            }
            Callee::Value(value) => match self.type_of(value) {
                Type::Routine(signature, _) => signature,
                _ => unreachable!("sema calls only routines"),
            },
        }
    }

    /// Evaluates a method's `Self` and the declared arguments.
    pub fn arguments(
        &mut self,
        callee: Callee,
        receiver: Option<ExprId>,
        args: &[ExprId],
    ) -> (Option<Value>, Vec<Value>) {
        let bound =
            args.iter().copied().zip(&self.types.signatures[self.signature_of(callee)].params);
        let plan = self.argument_order(callee, receiver, args);
        self.in_order(&[], |builder| {
            for (arg, _) in bound.clone().filter(|(_, param)| param.mode == ParamMode::Out) {
                builder.empty(arg);
            }
            builder.in_order(&plan, |builder| {
                let values = bound.flat_map(|(arg, &param)| builder.argument(arg, param)).collect();
                (receiver.map(|receiver| builder.value(receiver)), values)
            })
        })
    }

    /// The caller releases what an `out` argument refers to, before it evaluates the others.
    fn empty(&mut self, arg: ExprId) {
        let (ty, elements) = match self.type_of(arg) {
            Type::OpenArray(element) => (element, true),
            _ => (self.expr(arg).ty, false),
        };
        if self.types.holds(ty) != Holds::References {
            return;
        }
        self.before_calls(arg, Turn::Locate);
        if elements {
            let [first, count] = self.counted_elements(arg);
            self.finalize_elements(through(first), count, ty);
        } else {
            let variable = self.place(arg);
            self.finalize(variable, ty);
            self.start(variable, ty);
        }
    }

    fn argument(&mut self, arg: ExprId, param: Param) -> SmallVec<[Value; 2]> {
        let ty = self.expr(arg).ty;
        let kind = passing(self.types, param.mode, param.ty);
        let address = match (kind, self.types[param.ty]) {
            (Passing::Scalar, _) => return smallvec![self.value(arg)],
            (_, Type::StringView) => {
                let text = self.text(arg);
                return smallvec![text.pointer, text.length];
            }
            (_, Type::OpenArray(VOID)) if let ExprKind::Elements(items) = &self.expr(arg).kind => {
                return self.with_parts(arg, |builder| {
                    items.iter().map(|&item| builder.value(item)).collect()
                });
            }
            (_, Type::OpenArray(VOID)) => return smallvec![],
            (_, Type::OpenArray(_)) => {
                let (first, last) = self.elements(arg);
                return smallvec![first, last];
            }
            (_, Type::ShortString { .. }) => self.short_argument(arg),
            _ => self.place(arg),
        };
        let mut values = smallvec![self.pointer(address)];
        match (self.types[param.ty], self.types[ty]) {
            (Type::OpenString, _) => values.push(self.capacity(arg)),
            (Type::File(File::AnyTyped), Type::File(File::Of(component))) => {
                values.push(self.int(self.types.size(component) as i64))
            }
            (Type::File(File::AnyTyped), _) => values.push(self.open_number(arg)),
            _ => {}
        }
        let (mut schema, mut actual) = (param.ty, ty);
        while let (Type::Conformant { element, .. }, Some(inner)) =
            (self.types[schema], self.types.element(actual))
        {
            let (low, high) = self.bounds(actual);
            values.extend([low, high]);
            (schema, actual) = (element, inner);
        }
        values
    }
}
