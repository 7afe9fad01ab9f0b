//! Arguments against parameters.

use super::conversions::{Distance, LAST_RESORT};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, ParamMode};
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::tree::*;
use crate::sema::types::{self, File, Ordinal, OrdinalKind, Param, Type};
use crate::source::Span;

fn is_reference(param: Param) -> bool {
    matches!(param.mode, ParamMode::Var | ParamMode::Out)
}

/// Such as `2 arguments` or `1 to 3 arguments`.
pub(in crate::sema) fn count_of_arguments(least: usize, most: usize) -> String {
    match (least, most) {
        (0, 0) => "no arguments".into(),
        (1, 1) => "1 argument".into(),
        (1, usize::MAX) => "at least 1 argument".into(),
        (_, usize::MAX) => format!("at least {least} arguments"),
        _ if least == most => format!("{least} arguments"),
        _ => format!("{least} to {most} arguments"),
    }
}

impl Checker<'_> {
    /// Checks arguments for a call of any of these signatures, before one is chosen.
    pub(in crate::sema) fn arguments(
        &mut self,
        signatures: &[SignatureId],
        args: &[ast::Expr],
    ) -> Vec<ExprId> {
        let argument = |(number, arg): (usize, &ast::Expr)| {
            let mut params = signatures
                .iter()
                .filter_map(|&id| self.types.signatures[id].params.get(number).copied());
            let procedural = params
                .clone()
                .find(|param| matches!(self.types[param.ty], Type::Routine(..) | Type::Error));
            if params.all(is_reference) && procedural.is_none() && !self.dialect().standard {
                let meaning = self.target_meaning(arg);
                return self.meaning_as_value(meaning, arg.span);
            }
            self.value_for(arg, procedural.map_or(types::VOID, |param| param.ty))
        };
        args.iter().enumerate().map(argument).collect()
    }

    fn required(&self, signature: SignatureId) -> usize {
        self.types.signatures[signature]
            .params
            .iter()
            .take_while(|param| param.default.is_none())
            .count()
    }

    pub(super) fn takes(&self, signature: SignatureId, count: usize) -> bool {
        (self.required(signature)..=self.types.signatures[signature].params.len()).contains(&count)
    }

    pub(in crate::sema) fn argument_distance(
        &mut self,
        arg: ExprId,
        param: Param,
    ) -> Option<Distance> {
        if param.ty == types::VOID {
            Some(LAST_RESORT)
        } else if is_reference(param) || matches!(self.types[param.ty], Type::File(_)) {
            self.reference_distance(arg, param.ty).filter(|_| self.exprs[arg].kind.is_place())
        } else {
            self.distance(arg, param.ty)
                .or_else(|| self.conversion_operator(arg, param.ty, false).map(|_| LAST_RESORT))
        }
    }

    /// A `var` argument is not converted, so its type must be laid out as the parameter's is.
    fn reference_distance(&self, arg: ExprId, to: TypeId) -> Option<Distance> {
        let (types, from) = (&self.types, self.ty(arg));
        let fits = match (types[from], types[to]) {
            _ if types.same(from, to) => return Some(Distance::from(from != to)),
            (_, Type::Void) | (Type::Void, _) => true,
            (Type::Ordinal(a), Type::Ordinal(b)) => a.kind == b.kind && a.storage() == b.storage(),
            (Type::ShortString { .. }, Type::OpenString) => true,
            // Only where the callee cannot write past the variable's end.
            (Type::ShortString { capacity: have }, Type::ShortString { capacity }) => {
                have >= capacity || self.dialect().turbo_procedurals
            }
            (Type::OpenString, Type::ShortString { .. }) => true,
            (Type::File(File::Of(_) | File::AnyTyped), Type::File(File::AnyTyped)) => true,
            (Type::File(File::Of(_) | File::AnyTyped), Type::File(File::Untyped)) => {
                return Some(200);
            }
            (Type::Pointer(_), Type::Pointer(types::VOID))
            | (Type::Pointer(types::VOID), Type::Pointer(_)) => true,
            (Type::Record(a), Type::Record(b)) | (Type::Class(a), Type::Class(b)) => {
                types.descent(a, b).is_some()
            }
            (_, Type::OpenArray(element)) => {
                let own = types.element(from).filter(|_| !types.is_string(from));
                types.same(from, element) || own.is_some_and(|own| types.same(own, element))
            }
            (_, Type::Conformant { .. }) => self.conforms(arg, to),
            _ => false,
        };
        fits.then_some(100)
    }

    /// Converts each argument for its parameter, and supplies the defaults.
    pub(in crate::sema) fn bind_arguments(
        &mut self,
        signature: SignatureId,
        args: &[ExprId],
        callee: Option<RoutineId>,
        span: Span,
    ) -> Vec<ExprId> {
        let count = self.types.signatures[signature].params.len();
        if !self.takes(signature, args.len()) {
            let name = callee.map_or("this routine".into(), |routine| {
                format!("`{}`", self.routines[routine].name)
            });
            let given = if args.len() == 1 { "1 is".into() } else { format!("{} are", args.len()) };
            let message = format!(
                "{name} takes {}, but {given} given",
                count_of_arguments(self.required(signature), count)
            );
            let error =
                self.show_heading(Diagnostic::new(codes::ARGUMENT_COUNT, span, message), callee);
            self.report(error);
            return Vec::new();
        }
        let errors = self.diagnostics.len();
        let bind = |number: usize| {
            let param = self.types.signatures[signature].params[number];
            match args.get(number) {
                Some(&arg) => self.bind(arg, param),
                None => param.default.unwrap_or_else(|| self.error_expr(span)),
            }
        };
        let bound = (0..count).map(bind).collect();
        for number in errors..self.diagnostics.len() {
            if self.diagnostics[number].code.is_error() {
                self.diagnostics[number] =
                    self.show_heading(self.diagnostics[number].clone(), callee);
            }
        }
        bound
    }

    fn show_heading(&self, error: Diagnostic, callee: Option<RoutineId>) -> Diagnostic {
        match callee {
            Some(routine) if !self.routines[routine].in_library => {
                error.label(self.routines[routine].span, self.heading_text(routine))
            }
            Some(routine) if error.help.is_none() => {
                error.help(format!("it is declared as `{}`", self.heading_text(routine)))
            }
            _ => error,
        }
    }

    fn bind(&mut self, arg: ExprId, param: Param) -> ExprId {
        if !is_reference(param) && !matches!(self.types[param.ty], Type::Void | Type::File(_)) {
            return self.coerce(arg, param.ty);
        }
        let arg = self.settle(arg);
        let span = self.span(arg);
        let is_part = matches!(
            (&self.exprs[arg].kind, self.type_of(arg)),
            (ExprKind::Part { .. }, Type::OpenArray(_))
        );
        if self.is_error(arg) || (param.ty == types::VOID && !is_reference(param)) {
            return arg;
        }
        let name = self.spelling(param.name.span);
        if !self.exprs[arg].kind.is_place() && !is_part {
            let message = format!("`{name}` is a `var` parameter, so it needs a variable");
            return self.fail(
                Diagnostic::new(codes::BAD_VAR_ARGUMENT, span, message)
                    .label(span, "this is only a value"),
            );
        }
        if self.reference_distance(arg, param.ty).is_none() {
            let (found, wanted) = (self.types.pascal(self.ty(arg)), self.types.pascal(param.ty));
            let message = format!(
                "`{name}` is a `var` parameter, so it needs a variable of exactly the type `{wanted}`"
            );
            let error = Diagnostic::new(codes::BAD_VAR_ARGUMENT, span, message)
                .label(span, format!("this is `{found}`"));
            let error = self.point_at_declaration(error, arg);
            return self.fail(error);
        }
        let is_array = matches!(self.types[param.ty], Type::OpenArray(_));
        let shares_elements =
            is_part || (is_array && matches!(self.type_of(arg), Type::DynamicArray(_)));
        let arg =
            if is_reference(param) && !shares_elements { self.require_writable(arg) } else { arg };
        if is_array && !self.is_error(arg) {
            self.conversion(Conversion::Array, arg, param.ty)
        } else {
            arg
        }
    }

    /// The argument's type fits a conformant array schema.
    pub(super) fn conforms(&self, arg: ExprId, mut schema: TypeId) -> bool {
        let mut actual = self.ty(arg);
        if let (Some(Constant::String(text)), Type::Conformant { index, element, packed, .. }) =
            (self.constant_of(arg), self.types[schema])
        {
            let range = self.types.range(index);
            return packed
                && self.types.is_char(element)
                && self.types.is_integer(index)
                && range.contains(1)
                && range.contains(text.len() as i128);
        }
        while let Type::Conformant { index: allowed, element: inner, packed: wanted, .. } =
            self.types[schema]
        {
            let (index, element, packed, fixed) = match self.types[actual] {
                Type::Array { index, element, packed } => (index, element, packed, true),
                Type::Conformant { index, element, packed, .. } => (index, element, packed, false),
                _ => return false,
            };
            let inside = !fixed || self.types.range(allowed).covers(self.types.range(index));
            if packed != wanted || self.types.host(index) != self.types.host(allowed) || !inside {
                return false;
            }
            (actual, schema) = (element, inner);
        }
        self.types.same(actual, schema)
    }

    /// An argument for a conformant array keeps its own type, which supplies the bounds.
    pub(super) fn conformant_actual(&mut self, arg: ExprId) -> ExprId {
        let Some(Constant::String(text)) = self.constant_of(arg) else { return arg };
        let index = self.types.add(Type::Ordinal(Ordinal {
            kind: OrdinalKind::Integer,
            low: 1,
            high: text.len() as i128,
            size: 4,
        }));
        let array = self.types.add(Type::Array { index, element: types::CHAR, packed: true });
        self.convert_text(arg, array)
    }
}
