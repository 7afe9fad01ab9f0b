//! Calling methods, constructors and destructors.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Ident, RoutineBinding, RoutineKind};
use crate::sema::Checker;
use crate::sema::expr::{Meaning, Owner};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, StructureKind, Type};
use crate::source::Span;

impl Checker<'_> {
    /// The method whose body we are in, perhaps within a nested routine.
    fn own_method(&self) -> Option<(RoutineId, Method)> {
        let mut enclosing =
            std::iter::successors(Some(self.at.routine), |&inner| self.routines[inner].parent);
        enclosing.find_map(|routine| Some((routine, self.routines[routine].method?)))
    }

    /// `Self`.
    pub(super) fn own_receiver(&mut self, span: Span) -> Option<ExprId> {
        let (routine, method) = self.own_method()?;
        (method.receiver != Receiver::None)
            .then(|| self.variable(self.routines[routine].params[0], span))
    }

    pub(in crate::sema) fn inherited(&mut self, name: Option<Ident>, span: Span) -> Meaning {
        let Some((routine, method)) = self.own_method() else {
            return Meaning::Value(self.error(
                codes::NEEDS_INSTANCE,
                span,
                "`inherited` can only be used in a method",
            ));
        };
        let own = &self.types.structures[method.of];
        let parent = own.parent.map(|parent| self.types.structures[parent].ty);
        let owner = self.own_receiver(span).map_or(Owner::None, Owner::Inherited);
        match (name, parent) {
            (Some(name), Some(parent)) => self.member(parent, owner, name, span),
            (Some(_), None) => Meaning::Value(self.error(
                codes::BAD_PARENT,
                span,
                "this type has no parent to inherit from",
            )),
            (None, _) => Meaning::Value(self.same_call_in_parent(routine, parent, owner, span)),
        }
    }

    /// A bare `inherited` passes the method's own parameters on, and does nothing if no ancestor
    /// has such a method.
    fn same_call_in_parent(
        &mut self,
        routine: RoutineId,
        parent: Option<TypeId>,
        owner: Owner,
        span: Span,
    ) -> ExprId {
        let name = self.routines[routine].name.rsplit('.').next().unwrap_or_default().to_owned();
        let name = self.names.intern(&name);
        let found = parent.and_then(|parent| self.visible_member(parent, name));
        let Some(Symbol::Routines(mut methods)) = found.map(|found| found.symbol) else {
            return self.sequence(Vec::new(), None, span);
        };
        methods.retain(|&mut method| !matches!(self.routines[method].code, Code::Abstract));
        if methods.is_empty() {
            return self.sequence(Vec::new(), None, span);
        }
        let skipped = usize::from(matches!(owner, Owner::Inherited(_)));
        let params = self.routines[routine].params[skipped..].to_vec();
        let args: Vec<_> = params.into_iter().map(|param| self.variable(param, span)).collect();
        self.call_overloaded(&methods, owner, &args, span)
    }

    /// `args` are already bound to the method's parameters.
    pub(in crate::sema) fn call_method(
        &mut self,
        routine: RoutineId,
        owner: Owner,
        mut args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let Routine { kind, signature, method: Some(method), .. } = self.routines[routine] else {
            unreachable!("the caller has seen that it is a method")
        };
        let structure = self.types.structures[method.of].kind;
        let mut before = Vec::new();
        let mut result = None;
        let owner = match (kind, structure, owner) {
            (RoutineKind::Constructor, StructureKind::Class, Owner::Type(class)) => {
                self.warn_if_abstract(class, span);
                let class = self.class_value(class, span);
                return self.construct(class, Callee::Direct(routine), args, span);
            }
            (
                RoutineKind::Constructor,
                StructureKind::Class,
                Owner::Value(class) | Owner::Implicit(class) | Owner::Inherited(class),
            ) if matches!(self.type_of(class), Type::ClassReference(_)) => {
                let callee = self.dispatch(routine, owner, span);
                return self.construct(class, callee, args, span);
            }
            (
                RoutineKind::Constructor,
                StructureKind::Class,
                Owner::Value(object) | Owner::Implicit(object),
            ) if !self.is_self(object)
                || self.routines[self.at.routine].kind != RoutineKind::Constructor =>
            {
                let callee = self.dispatch(routine, owner, span);
                return self.construct(object, callee, args, span);
            }
            (RoutineKind::Constructor, StructureKind::Record, Owner::Type(record)) => {
                Owner::Value(*result.insert(self.temporary(record, span)))
            }
            (
                RoutineKind::Constructor,
                StructureKind::Object,
                Owner::Value(object) | Owner::Implicit(object),
            ) if !self.is_self(object) => {
                let object = self.once(object, &mut before);
                let table = self.class_value(self.ty(object), span);
                before.extend(self.table_field(object).map(|field| self.assign(field, table)));
                Owner::Value(object)
            }
            (
                RoutineKind::Destructor,
                StructureKind::Class,
                Owner::Value(object) | Owner::Implicit(object),
            ) if matches!(self.type_of(object), Type::Class(_)) => {
                return self.destroy(routine, object, args, span);
            }
            _ => owner,
        };
        let Some(receiver) = self.receiver(method, owner, span) else {
            return self.report_needs_instance("method", span);
        };
        args.insert(0, receiver);
        let callee = self.dispatch(routine, owner, span);
        let call = self.finish_call(callee, signature, args, span);
        if (kind, structure) == (RoutineKind::Constructor, StructureKind::Object) {
            before.push(self.evaluate(call));
            let succeeded = self.call_system("ConstructorSucceeded", &[], span);
            let succeeded = self.save(succeeded, &mut before);
            return self.sequence(before, Some(succeeded), span);
        }
        if before.is_empty() && result.is_none() {
            return call;
        }
        before.push(self.evaluate(call));
        self.sequence(before, result, span)
    }

    fn is_self(&self, value: ExprId) -> bool {
        let own = self.own_method().and_then(|(routine, _)| self.routines[routine].params.first());
        matches!(self.exprs[value].kind, ExprKind::Variable(variable) if own == Some(&variable))
    }

    /// The address or class that a method gets as `Self`.
    fn receiver(&mut self, method: Method, owner: Owner, span: Span) -> Option<ExprId> {
        let value = match (owner, method.receiver) {
            (Owner::Value(value) | Owner::Implicit(value) | Owner::Inherited(value), _) => value,
            (Owner::Type(class), Receiver::Class) => return Some(self.class_value(class, span)),
            _ => return None,
        };
        match (self.type_of(value), method.receiver, self.types.structures[method.of].kind) {
            (Type::ClassReference(_), Receiver::Class, _)
            | (Type::Class(_), Receiver::Instance, _) => Some(value),
            (Type::ClassReference(_), ..) => None,
            (_, Receiver::Class, _) => self.table_field(value),
            (_, _, StructureKind::Helper(target)) => {
                let value = self.coerce(value, target);
                Some(self.address_of(value))
            }
            _ => Some(self.address_of(value)),
        }
    }

    fn dispatch(&mut self, routine: RoutineId, owner: Owner, span: Span) -> Callee {
        let is_virtual = self.routines[routine].method.is_some_and(|method| method.slot.is_some());
        if is_virtual && !matches!(owner, Owner::Inherited(_)) {
            return Callee::Virtual(routine);
        }
        if let Code::Abstract = self.routines[routine].code {
            let message = format!(
                "`{}` is abstract, so there is nothing to call",
                self.routines[routine].name
            );
            let error = Diagnostic::new(codes::ABSTRACT_CALL, span, message);
            let declared = self.routines[routine].span;
            self.report(if self.is_library_span(declared) {
                error
            } else {
                error.label(declared, "declared abstract here")
            });
        }
        Callee::Direct(routine)
    }

    fn construct(
        &mut self,
        class: ExprId,
        constructor: Callee,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let is_instance = matches!(self.type_of(class), Type::Class(_));
        let hooks = Construction {
            allocate: (!is_instance).then(|| self.system_routine("AllocateInstance")),
            finish: self.system_routine("FinishInstance"),
            undo: self.system_routine("UndoInstance"),
        };
        self.note_call(constructor);
        self.node(
            ExprKind::Construct { class, constructor, args: args.into(), hooks },
            self.receiver_type(class),
            span,
        )
    }

    fn warn_if_abstract(&mut self, class: TypeId, span: Span) {
        let Some(structure) = self.types.structure(class) else { return };
        let virtuals = &self.types.structures[structure].virtuals;
        if let Some(&missing) =
            virtuals.iter().find(|&&method| matches!(self.routines[method].code, Code::Abstract))
        {
            let message = format!(
                "`{}` does not override the abstract method `{}`",
                self.types.pascal(class),
                self.routines[missing].name
            );
            self.report(
                Diagnostic::new(codes::ABSTRACT_INSTANCE, span, message)
                    .help("calling that method on this instance stops the program"),
            );
        }
    }

    /// A destructor called on an instance, not through `inherited`, also frees it.
    fn destroy(
        &mut self,
        destructor: RoutineId,
        object: ExprId,
        mut args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let mut statements = Vec::new();
        let object = self.save(object, &mut statements);
        statements.push(self.run_system("BeginDestruction", &[object], span));
        args.insert(0, object);
        let callee = self.dispatch(destructor, Owner::Value(object), span);
        let call = self.finish_call(callee, self.routines[destructor].signature, args, span);
        statements.push(self.evaluate(call));
        statements.push(self.run_system("EndDestruction", &[object], span));
        self.sequence(statements, None, span)
    }

    /// A method pointer, or without an instance just the address of the code.
    pub(in crate::sema) fn method_value(
        &mut self,
        routine: RoutineId,
        owner: Owner,
        span: Span,
    ) -> ExprId {
        let method =
            self.routines[routine].method.expect("the caller has seen that it is a method");
        let Some(receiver) = self.receiver(method, owner, span) else {
            let code = self.closure(Callee::Direct(routine), None, RoutineBinding::Plain, span);
            return self.wrap(code, types::POINTER);
        };
        let callee = self.dispatch(routine, owner, span);
        self.closure(callee, Some(receiver), RoutineBinding::Method, span)
    }
}
