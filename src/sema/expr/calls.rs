//! Calls, the choice among overloads, and routines as values.

use super::conversions::{Distance, LAST_RESORT};
use super::{Meaning, Owner};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::Checker;
use crate::sema::builtins::{BUILTINS, Builtin};
use crate::sema::constant::Constant;
use crate::sema::scope::{Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::{Name, Span};

impl Checker<'_> {
    pub(super) fn call(&mut self, callee: &ast::Expr, args: &[ast::Expr], span: Span) -> ExprId {
        if let Some(array) = self.array_constructor(callee) {
            let element = self.types.element(array).unwrap_or(types::ERROR);
            let elements = args.iter().map(|arg| self.value_as(arg, element)).collect();
            return self.node(ExprKind::Elements(elements), array, span);
        }
        let meaning = self.meaning(callee);
        if let Meaning::Type(ty) = meaning {
            self.standard_unless(true, span, "a cast");
            return self.cast(ty, args, span);
        }
        let in_target = std::mem::take(&mut self.at.nesting.in_target);
        let call = match (&callee.kind, meaning) {
            (&ast::ExprKind::Name(name), Meaning::Routines(overloads, Owner::None))
                if let Some(builtin) = self.overloaded_builtin(name, &overloads) =>
            {
                self.call_routines_or(builtin, &overloads, args, span)
            }
            (_, meaning) => self.call_meaning(meaning, args, callee.span, span),
        };
        self.at.nesting.in_target = in_target;
        call
    }

    /// The built-in that the program's routines add to, if they are declared `overload`.
    fn overloaded_builtin(&self, name: Name, overloads: &[RoutineId]) -> Option<&'static Builtin> {
        if overloads.iter().any(|&routine| self.routines[routine].in_library)
            || !overloads.iter().any(|&routine| self.facts[routine].overloads_outer)
        {
            return None;
        }
        BUILTINS.iter().find(|builtin| builtin.name == self.names.text(name))
    }

    /// Calls one of `overloads` if the arguments fit it without the help of a conversion operator.
    fn call_routines_or(
        &mut self,
        builtin: &Builtin,
        overloads: &[RoutineId],
        args: &[ast::Expr],
        span: Span,
    ) -> ExprId {
        // A built-in checks the arguments again. Nested calls must not double that work at each level.
        let has_width = args.iter().any(|arg| matches!(arg.kind, ast::ExprKind::Formatted { .. }));
        if !has_width && !self.calls_of_builtins.contains(&span) {
            let said = self.diagnostics.len();
            let signatures: Vec<_> =
                overloads.iter().map(|&routine| self.routines[routine].signature).collect();
            let values = self.arguments(&signatures, args);
            let is_wrong = self.diagnostics[said..].iter().any(|found| found.code.is_error());
            if is_wrong
                || self
                    .nearest(overloads, &values)
                    .is_some_and(|(distance, _)| distance < LAST_RESORT)
            {
                return self.call_overloaded(overloads, Owner::None, &values, span);
            }
            self.diagnostics.truncate(said);
            self.calls_of_builtins.insert(span);
        }
        self.call_builtin(builtin, args, span)
    }

    /// The dynamic array type `T` of `T.Create`.
    fn array_constructor(&self, callee: &ast::Expr) -> Option<TypeId> {
        let ast::ExprKind::Field(whole, member) = &callee.kind else { return None };
        let (&ast::ExprKind::Name(name), "create") = (&whole.kind, self.names.text(member.name))
        else {
            return None;
        };
        let Symbol::Type(ty) = self.lookup(name)?.symbol else { return None };
        matches!(self.types[ty], Type::DynamicArray(_)).then_some(ty)
    }

    pub(in crate::sema) fn call_meaning(
        &mut self,
        meaning: Meaning,
        args: &[ast::Expr],
        name: Span,
        span: Span,
    ) -> ExprId {
        let noun = self.describe(&meaning);
        let value = match meaning {
            Meaning::Builtin(builtin) => return self.call_builtin(builtin, args, span),
            Meaning::Routines(overloads, owner) => {
                return self.call_routines(&overloads, owner, args, span);
            }
            meaning => self.meaning_as_value(meaning, name),
        };
        match self.type_of(value) {
            Type::Routine(..) => self.call_value(value, args, span),
            Type::Error => {
                self.check_loosely(args);
                value
            }
            _ => {
                let message =
                    format!("`{}` is {noun}, not a procedure or function", self.spelling(name));
                let error = self.point_at_declaration(
                    Diagnostic::new(codes::NOT_CALLABLE, name, message),
                    value,
                );
                let is_array = self.types.element(self.ty(value)).is_some() && !args.is_empty();
                self.fail(if is_array {
                    error.help("an index goes in square brackets")
                } else {
                    error
                })
            }
        }
    }

    /// Looks for mistakes in the arguments of a call that is itself wrong.
    pub(in crate::sema) fn check_loosely(&mut self, args: &[ast::Expr]) {
        for arg in args {
            match &arg.kind {
                ast::ExprKind::Formatted { value, .. } => _ = self.meaning(value),
                _ => _ = self.meaning(arg),
            }
        }
    }

    pub(in crate::sema) fn call_routines(
        &mut self,
        overloads: &[RoutineId],
        owner: Owner,
        args: &[ast::Expr],
        span: Span,
    ) -> ExprId {
        let signatures: Vec<_> =
            overloads.iter().map(|&routine| self.routines[routine].signature).collect();
        let args = self.arguments(&signatures, args);
        self.call_overloaded(overloads, owner, &args, span)
    }

    pub(in crate::sema) fn call_overloaded(
        &mut self,
        overloads: &[RoutineId],
        owner: Owner,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let mut fitting = overloads
            .iter()
            .filter(|&&routine| self.takes(self.routines[routine].signature, args.len()));
        let chosen = match (overloads, fitting.next(), fitting.next()) {
            (&[only], ..) | (_, Some(&only), None) => Some(only),
            _ if args.iter().any(|&arg| self.is_error(arg)) => return self.error_expr(span),
            _ => self.closest(overloads, args),
        };
        match chosen {
            Some(routine) => self.call_routine(routine, owner, args, span),
            None => self.report_no_overload(overloads, args, span),
        }
    }

    /// The routine whose parameters are nearest to the arguments; of equals, the first.
    pub(super) fn closest(
        &mut self,
        overloads: &[RoutineId],
        args: &[ExprId],
    ) -> Option<RoutineId> {
        self.nearest(overloads, args).map(|(_, routine)| routine)
    }

    fn nearest(
        &mut self,
        overloads: &[RoutineId],
        args: &[ExprId],
    ) -> Option<(Distance, RoutineId)> {
        let mut best: Option<(Distance, RoutineId)> = None;
        for &routine in overloads {
            let signature = self.routines[routine].signature;
            if !self.takes(signature, args.len()) {
                continue;
            }
            let total = (0..args.len()).try_fold(0, |total: Distance, number| {
                let param = self.types.signatures[signature].params[number];
                Some(total.saturating_add(self.argument_distance(args[number], param)?))
            });
            if let Some(total) = total.filter(|&total| best.is_none_or(|(least, _)| total < least))
            {
                best = Some((total, routine));
            }
        }
        best
    }

    fn report_no_overload(
        &mut self,
        overloads: &[RoutineId],
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let given: Vec<_> = args.iter().map(|&arg| self.value_type_text(arg)).collect();
        let name = &self.routines[overloads[0]].name;
        let message = format!("no version of `{name}` takes ({})", given.join(", "));
        let versions: Vec<_> =
            overloads.iter().take(8).map(|&routine| self.heading_text(routine)).collect();
        self.fail(
            Diagnostic::new(codes::NO_OVERLOAD, span, message)
                .help(format!("it is declared as\n{}", versions.join("\n"))),
        )
    }

    /// A routine declared `overload` lets those of the same name in outer scopes show through.
    pub(super) fn add_outer_overloads(&self, name: Name, home: ScopeId, overloads: &mut Overloads) {
        let shows_outer = |overloads: &[RoutineId]| {
            overloads.iter().any(|&routine| self.facts[routine].overloads_outer)
        };
        if !shows_outer(overloads) || self.routines[overloads[0]].method.is_some() {
            return;
        }
        for found in self
            .visible_scopes()
            .skip_while(|&scope| scope != home)
            .skip(1)
            .filter_map(|scope| self.lookup_in(scope, name))
        {
            let Symbol::Routines(mut outer) = found.symbol else { return };
            let goes_on = shows_outer(&outer) || self.routines[outer[0]].in_library;
            outer.retain(|routine| !overloads.contains(routine));
            overloads.extend(outer);
            if !goes_on {
                return;
            }
        }
    }

    pub(in crate::sema) fn call_routine(
        &mut self,
        routine: RoutineId,
        owner: Owner,
        args: &[ExprId],
        span: Span,
    ) -> ExprId {
        let Routine { signature, method, .. } = self.routines[routine];
        self.standard_arguments(signature, args, Some(routine), span);
        let args = self.bind_arguments(signature, args, Some(routine), span);
        if method.is_some_and(|method| method.receiver != Receiver::None) {
            return self.call_method(routine, owner, args, span);
        }
        if let Some(value) = self.fold_library_call(routine, &args, span) {
            return value;
        }
        if let Some(power) = self.power_by_logarithm(routine, &args, span) {
            return power;
        }
        let call = self.finish_call(Callee::Direct(routine), signature, args, span);
        if self.facts[routine].checks_io { self.with_io_check(call) } else { call }
    }

    pub(in crate::sema) fn call_value(
        &mut self,
        value: ExprId,
        args: &[ast::Expr],
        span: Span,
    ) -> ExprId {
        let Type::Routine(signature, _) = self.type_of(value) else { return self.error_expr(span) };
        let args = self.arguments(&[signature], args);
        self.standard_arguments(signature, &args, None, span);
        let args = self.bind_arguments(signature, &args, None, span);
        self.finish_call(Callee::Value(value), signature, args, span)
    }

    pub(in crate::sema) fn finish_call(
        &mut self,
        callee: Callee,
        signature: SignatureId,
        args: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        self.note_call(callee);
        self.node(
            ExprKind::Call(callee, args.into()),
            self.types.signatures[signature].result,
            span,
        )
    }

    pub(in crate::sema) fn note_call(&mut self, callee: Callee) {
        let caller = &mut self.routines[self.at.routine];
        match callee {
            Callee::Direct(routine) => {
                caller.callees.push(routine);
                self.reach(routine);
            }
            Callee::Virtual(_) | Callee::Value(_) => caller.calls_indirectly = true,
        }
    }

    /// Under `{$I+}`, stops the program if `call` failed.
    pub(in crate::sema) fn with_io_check(&mut self, call: ExprId) -> ExprId {
        let span = self.span(call);
        if !self.switches(span).io_checks {
            return call;
        }
        let mut statements = Vec::new();
        let result = (self.ty(call) != types::VOID).then(|| self.save(call, &mut statements));
        if result.is_none() {
            statements.push(self.evaluate(call));
        }
        statements.push(self.run_system("CheckIO", &[], span));
        self.sequence(statements, result, span)
    }

    /// fpc allows a few of System's functions in constants.
    fn fold_library_call(
        &mut self,
        routine: RoutineId,
        args: &[ExprId],
        span: Span,
    ) -> Option<ExprId> {
        let Routine { ref name, in_library, signature, .. } = self.routines[routine];
        let (&[arg], true) = (args, in_library && self.at.in_constant) else { return None };
        let result = self.types.signatures[signature].result;
        let half = self.types.size(self.ty(arg)) * 4;
        match (name.to_ascii_lowercase().as_str(), self.constant_of(arg)?) {
            (name, &Constant::Real(x, _)) => {
                let value = match name {
                    "sin" => x.sin(),
                    "cos" => x.cos(),
                    "arctan" => x.atan(),
                    "exp" => x.exp(),
                    "ln" => x.ln(),
                    "int" => x.trunc(),
                    "frac" => x.fract(),
                    _ => return None,
                };
                Some(self.real(value, result, span))
            }
            (name, &Constant::Integer(n)) => {
                let (low, high) = (n & ((1 << half) - 1), (n >> half) & ((1 << half) - 1));
                let value = match name {
                    "lo" => low,
                    "hi" => high,
                    "swap" => low << half | high,
                    "upcase" => (n as u8).to_ascii_uppercase().into(),
                    _ => return None,
                };
                Some(self.ordinal(value, result, span))
            }
            _ => None,
        }
    }

    /// A routine as a value, picking the overload that suits `hint`.
    pub(super) fn routine_value(
        &mut self,
        overloads: &[RoutineId],
        owner: Owner,
        hint: TypeId,
        span: Span,
    ) -> ExprId {
        let suits = |&routine: &RoutineId| matches!(self.types[hint], Type::Routine(wanted, _) if self.types.same_signature(self.routines[routine].signature, wanted));
        let routine = overloads.iter().copied().find(suits).unwrap_or(overloads[0]);
        let Routine { method, parent, .. } = self.routines[routine];
        if method.is_some_and(|method| method.receiver != Receiver::None) {
            return self.method_value(routine, owner, span);
        }
        let binding = if parent.is_some() { RoutineBinding::Nested } else { RoutineBinding::Plain };
        self.closure(Callee::Direct(routine), None, binding, span)
    }

    pub(in crate::sema) fn closure(
        &mut self,
        callee: Callee,
        receiver: Option<ExprId>,
        binding: RoutineBinding,
        span: Span,
    ) -> ExprId {
        let (Callee::Direct(routine) | Callee::Virtual(routine)) = callee else {
            unreachable!("a value is a closure already")
        };
        self.take_address(routine);
        let ty = self.types.add(Type::Routine(self.routines[routine].signature, binding));
        self.node(ExprKind::Closure(callee, receiver), ty, span)
    }

    pub(in crate::sema) fn take_address(&mut self, routine: RoutineId) {
        self.routines[routine].address_taken = true;
        self.reach(routine);
    }
}
