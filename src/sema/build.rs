//! Making nodes of the typed tree, and the small pieces from which larger forms are spelt out.

use super::constant::{Constant, Extended, extended};
use super::scope::Symbol;
use super::tree::*;
use super::types::{self, Type};
use super::{Checker, Uses};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn node(&mut self, kind: ExprKind, ty: TypeId, span: Span) -> ExprId {
        let mut has_effects = match &kind {
            ExprKind::Call(Callee::Direct(routine), _) => !matches!(
                self.routines[*routine].code,
                Code::External(_, Effects::Pure | Effects::Reads)
            ),
            ExprKind::Call(..) | ExprKind::Construct { .. } => true,
            ExprKind::Sequence(..) | ExprKind::Allocate { .. } => true,
            _ => false,
        };
        kind.for_each_operand(|operand| has_effects |= self.exprs[operand].has_effects);
        self.exprs.push(Expr { kind, ty, span, has_effects })
    }

    pub(super) fn ty(&self, expr: ExprId) -> TypeId {
        self.exprs[expr].ty
    }

    pub(super) fn type_of(&self, expr: ExprId) -> Type {
        self.types[self.ty(expr)]
    }

    pub(super) fn span(&self, expr: ExprId) -> Span {
        self.exprs[expr].span
    }

    pub(super) fn is_error(&self, expr: ExprId) -> bool {
        self.ty(expr) == types::ERROR
    }

    pub(super) fn error_expr(&mut self, span: Span) -> ExprId {
        self.node(ExprKind::Error, types::ERROR, span)
    }

    /// The same expression, written at another place.
    pub(super) fn relocate(&mut self, expr: ExprId, span: Span) -> ExprId {
        self.exprs.push(Expr { span, ..self.exprs[expr].clone() })
    }

    pub(super) fn constant_of(&self, expr: ExprId) -> Option<&Constant> {
        match &self.exprs[expr].kind {
            ExprKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub(super) fn integer_of(&self, expr: ExprId) -> Option<i128> {
        match self.constant_of(expr)? {
            &Constant::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn ordinal(&mut self, value: i128, ty: TypeId, span: Span) -> ExprId {
        self.node(ExprKind::Constant(Constant::Integer(value)), ty, span)
    }

    /// An integer constant, of the narrowest type that holds it.
    pub(super) fn integer(&mut self, value: i128, span: Span) -> ExprId {
        self.ordinal(value, self.types.narrowest_integer(value, value), span)
    }

    pub(super) fn boolean(&mut self, value: bool, span: Span) -> ExprId {
        self.ordinal(value.into(), types::BOOLEAN, span)
    }

    pub(super) fn real(&mut self, value: f64, ty: TypeId, span: Span) -> ExprId {
        self.precise_real(value, extended(value), ty, span)
    }

    pub(super) fn precise_real(
        &mut self,
        value: f64,
        precise: Extended,
        ty: TypeId,
        span: Span,
    ) -> ExprId {
        let constant = match (self.types[ty], f64::from(value as f32)) {
            (Type::Real(types::Real::Single), single) => Constant::Real(single, extended(single)),
            _ => Constant::Real(value, precise),
        };
        self.node(ExprKind::Constant(constant), ty, span)
    }

    pub(super) fn string(&mut self, text: &[u8], span: Span) -> ExprId {
        self.node(ExprKind::Constant(Constant::String(text.into())), types::STRINGVIEW, span)
    }

    pub(super) fn new_variable(
        &mut self,
        name: String,
        span: Span,
        ty: TypeId,
        role: Role,
    ) -> VarId {
        self.variable_uses.push(Uses::default());
        self.variables.push(Variable {
            name,
            span,
            ty,
            owner: None,
            role,
            captured: false,
            initial: None,
        })
    }

    /// Puts a variable in the frame of the routine being checked.
    pub(super) fn make_local(&mut self, variable: VarId) {
        self.variables[variable].owner = Some(self.at.routine);
        self.routines[self.at.routine].locals.push(variable);
    }

    pub(super) fn variable(&mut self, variable: VarId, span: Span) -> ExprId {
        self.note_use(variable);
        self.node(ExprKind::Variable(variable), self.variables[variable].ty, span)
    }

    pub(super) fn note_use(&mut self, id: VarId) {
        let variable = &mut self.variables[id];
        let home = variable.owner.unwrap_or(self.modules[self.at.module].statements);
        let elsewhere = home != self.at.routine;
        variable.captured |= elsewhere && variable.owner.is_some();
        self.variable_uses[id].mentioned = true;
        self.variable_uses[id].escapes |= elsewhere;
        let mut ty = variable.ty;
        while let Type::Conformant { low, high, element, .. } = self.types[ty] {
            self.note_use(low);
            self.note_use(high);
            ty = element;
        }
    }

    /// Notes the variables of an expression that was made in an enclosing routine.
    pub(super) fn note_uses_in(&mut self, expr: ExprId) {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match self.exprs[expr].kind {
                ExprKind::Variable(variable) => self.note_use(variable),
                ref kind => kind.for_each_operand(|operand| pending.push(operand)),
            }
        }
    }

    pub(super) fn temporary(&mut self, ty: TypeId, span: Span) -> ExprId {
        let variable = self.new_variable(String::new(), span, ty, Role::Temporary);
        self.make_local(variable);
        self.variable(variable, span)
    }

    pub(super) fn address_of(&mut self, place: ExprId) -> ExprId {
        let pointer = self.types.pointer_to(self.ty(place));
        self.node(ExprKind::AddressOf(place), pointer, self.span(place))
    }

    /// What an address points to, seen as `ty`.
    pub(super) fn target(&mut self, pointer: ExprId, ty: TypeId) -> ExprId {
        self.node(ExprKind::Deref { pointer, checked: false }, ty, self.span(pointer))
    }

    pub(super) fn reinterpret(&mut self, expr: ExprId, ty: TypeId) -> ExprId {
        self.node(ExprKind::Reinterpret(expr), ty, self.span(expr))
    }

    pub(super) fn compare(&mut self, relation: Relation, left: ExprId, right: ExprId) -> ExprId {
        let span = self.span(left).to(self.span(right));
        let constants = self.constant_of(left).zip(self.constant_of(right));
        match constants.and_then(|(left, right)| Constant::compare(relation, left, right)) {
            Some(holds) => self.boolean(holds, span),
            None => self.node(ExprKind::Compare(relation, left, right), types::BOOLEAN, span),
        }
    }

    pub(super) fn compare_to(&mut self, relation: Relation, left: ExprId, right: i128) -> ExprId {
        let right = self.ordinal(right, self.ty(left), self.span(left));
        self.compare(relation, left, right)
    }

    /// Unchecked 64-bit arithmetic, for the compiler's own sums.
    pub(super) fn compute(&mut self, op: BinaryOp, left: ExprId, right: ExprId) -> ExprId {
        self.arithmetic(op, left, right, types::INT64, false)
    }

    pub(super) fn offset_by(&mut self, expr: ExprId, amount: i128) -> ExprId {
        let amount = self.integer(amount, self.span(expr));
        self.compute(BinaryOp::Add, expr, amount)
    }

    /// `target := value`, with the conversion that assignment makes.
    pub(super) fn assign(&mut self, target: ExprId, value: ExprId) -> Stmt {
        let value = self.coerce(value, self.ty(target));
        Stmt::new(StmtKind::Assign(target, value), self.span(target))
    }

    pub(super) fn evaluate(&self, expr: ExprId) -> Stmt {
        Stmt::new(StmtKind::Evaluate(expr), self.span(expr))
    }

    pub(super) fn sequence(
        &mut self,
        statements: Vec<Stmt>,
        value: Option<ExprId>,
        span: Span,
    ) -> ExprId {
        match value {
            Some(value) if statements.is_empty() => value,
            _ => {
                let ty = value.map_or(types::VOID, |value| self.ty(value));
                self.node(ExprKind::Sequence(statements.into(), value), ty, span)
            }
        }
    }

    /// Copies a value into a temporary.
    pub(super) fn save(&mut self, value: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        let ty = match self.type_of(value) {
            Type::StringView => types::ANSISTRING,
            Type::OpenString => types::SHORTSTRING,
            _ => self.ty(value),
        };
        let temporary = self.temporary(ty, self.span(value));
        before.push(self.assign(temporary, value));
        temporary
    }

    /// An expression for the same place or value, whatever changes later.
    pub(super) fn pin(&mut self, expr: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        let mut root = expr;
        while let ExprKind::Field { record: inner, .. } | ExprKind::Reinterpret(inner) =
            self.exprs[root].kind
        {
            root = inner;
        }
        match self.exprs[root].kind {
            ExprKind::Variable(_) | ExprKind::Constant(_) | ExprKind::Error => expr,
            ref kind if kind.is_place() => self.pin_address(expr, before),
            _ => self.save(expr, before),
        }
    }

    pub(super) fn pin_address(&mut self, place: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        let address = self.address_of(place);
        let pointer = self.save(address, before);
        self.target(pointer, self.ty(place))
    }

    /// An expression that may be evaluated many times in place of one that must be evaluated once.
    pub(super) fn once(&mut self, expr: ExprId, before: &mut Vec<Stmt>) -> ExprId {
        if self.exprs[expr].has_effects { self.pin(expr, before) } else { expr }
    }

    /// Something that the compiler relies on a standard unit to declare, in either of its parts.
    /// System is searched first, and has nearly all of them.
    fn system_symbol(&mut self, name: &str) -> Symbol {
        let wanted = self.names.intern(name);
        let units = self.modules.values().filter(|module| module.source.in_library());
        let mut scopes = units.flat_map(|unit| [unit.implementation, unit.interface]);
        let found = scopes.find_map(|scope| self.lookup_in(scope, wanted));
        found.unwrap_or_else(|| panic!("a standard unit declares {name}")).symbol
    }

    pub(super) fn system_routine(&mut self, name: &str) -> RoutineId {
        let Symbol::Routines(routines) = self.system_symbol(name) else {
            panic!("System's {name} is a routine")
        };
        self.note_call(Callee::Direct(routines[0]));
        routines[0]
    }

    pub(super) fn reaches_system_routine(&mut self, name: &str) -> bool {
        matches!(self.system_symbol(name), Symbol::Routines(routines)
            if matches!(self.routines[routines[0]].code, Code::Body { .. }))
    }

    /// Whether this is System's `ExitProc`, and not a variable of the user's with that name.
    pub(super) fn is_exit_proc(&mut self, variable: VarId) -> bool {
        self.variables[variable].name == "ExitProc"
            && matches!(self.system_symbol("ExitProc"), Symbol::Variable(own) if own == variable)
    }

    pub(super) fn system_type(&mut self, name: &str) -> TypeId {
        let Symbol::Type(ty) = self.system_symbol(name) else {
            panic!("System's {name} is a type")
        };
        ty
    }

    pub(super) fn system_variable(&mut self, name: &str, span: Span) -> ExprId {
        let Symbol::Variable(variable) = self.system_symbol(name) else {
            panic!("System's {name} is a variable")
        };
        self.variable(variable, span)
    }

    pub(super) fn call_system(&mut self, name: &str, args: &[ExprId], span: Span) -> ExprId {
        let routine = self.system_routine(name);
        let signature = self.routines[routine].signature;
        let args = self.bind_arguments(signature, args, None, span);
        let result = self.types.signatures[signature].result;
        self.node(ExprKind::Call(Callee::Direct(routine), args.into()), result, span)
    }

    /// `call_system` as a statement.
    pub(super) fn run_system(&mut self, name: &str, args: &[ExprId], span: Span) -> Stmt {
        let call = self.call_system(name, args, span);
        self.evaluate(call)
    }

    /// Stops the program with fpc's exit code for the mistake.
    pub(super) fn fault(&mut self, exit_code: u8, cause: &str, span: Span) -> Stmt {
        let args = [self.integer(exit_code.into(), span), self.string(cause.as_bytes(), span)];
        self.run_system("Fault", &args, span)
    }
}
