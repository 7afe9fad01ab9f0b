//! The standard's rules on types. Two types are the same only if they come from one declaration.
//!
//! Each check here looks only at what the other modes accept, so a mistake is reported once.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{BinaryOp as Op, ParamMode};
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Param, Type, VariantPart};
use crate::source::Span;

impl Checker<'_> {
    /// The length of a `packed array[1..n] of char` with `n > 1`.
    fn string_type_length(&self, ty: TypeId) -> Option<i128> {
        let Type::Array { index, element: types::CHAR, packed: true } = self.types[ty] else {
            return None;
        };
        let range = self.types.range(index);
        (range.kind == OrdinalKind::Integer && range.low == 1 && range.high > 1)
            .then_some(range.high)
    }

    fn string_length(&self, value: ExprId) -> Option<i128> {
        match self.constant_of(value) {
            Some(Constant::String(text)) => Some(text.len() as i128),
            _ => self.string_type_length(self.ty(value)),
        }
    }

    /// Clause 6.4.5, and `nil`.
    fn is_compatible(&self, value: ExprId, other: TypeId) -> bool {
        let ty = self.ty(value);
        match (self.types[ty], self.types[other]) {
            (Type::Error, _)
            | (_, Type::Error)
            | (Type::Brackets, Type::Set { .. })
            | (Type::Nil, Type::Pointer(_)) => true,
            (Type::Ordinal(a), Type::Ordinal(b)) => a.kind == b.kind,
            (Type::Real(_), Type::Real(_)) => true,
            (Type::Set { packed: a, .. }, Type::Set { packed: b, .. }) => {
                a.zip(b).is_none_or(|(a, b)| a == b)
            }
            _ => {
                ty == other
                    || self
                        .string_length(value)
                        .is_some_and(|length| Some(length) == self.string_type_length(other))
            }
        }
    }

    fn report_strict(&mut self, span: Span, problem: String) {
        let error = Diagnostic::new(codes::STRICT_TYPES, span, format!("in ISO 7185, {problem}"));
        self.report(error.help("the other modes accept this, as an extension"));
    }

    pub(in crate::sema) fn standard_assignment(&mut self, value: ExprId, to: TypeId) {
        if !self.is_standard() || self.distance(value, to).is_none() {
            return;
        }
        let (span, widens) =
            (self.span(value), self.types.is_integer(self.ty(value)) && self.types.is_real(to));
        if self.types.layout(to).holds_file {
            self.report_strict(
                span,
                "a file cannot be assigned, nor anything that holds one".into(),
            );
        } else if !widens && !self.is_compatible(value, to) {
            let found = self.string_length(value).map_or_else(
                || format!("`{}`", self.value_type_text(value)),
                |length| format!("a string of {length} characters"),
            );
            let wanted = self.types.pascal(to);
            let apart = if found.trim_matches('`') == wanted {
                ", which is declared apart from it"
            } else {
                ""
            };
            self.report_strict(span, format!("{found} is not compatible with `{wanted}`{apart}"));
        }
    }

    /// For an operator that the other modes accept on these operands.
    pub(in crate::sema) fn standard_operands(
        &mut self,
        op: Op,
        left: ExprId,
        right: ExprId,
        at: Span,
    ) {
        if !self.is_standard() {
            return;
        }
        let (types, a, b) = (&self.types, self.ty(left), self.ty(right));
        let are_alike = self.is_compatible(left, b) || self.is_compatible(right, a);
        let is_allowed = match (op, types[a]) {
            (Op::In, _) => true,
            (Op::And | Op::Or, _) => types.is_boolean(a),
            _ if types.is_number(a) => types.is_number(b),
            (_, Type::Set { .. }) => are_alike,
            (Op::Add | Op::Sub | Op::Mul, _) => false,
            (_, Type::Pointer(_) | Type::Nil) => matches!(op, Op::Eq | Op::Ne) && are_alike,
            (_, Type::Ordinal(_)) => types.ordinal(b).is_some(),
            _ => {
                self.string_length(left).is_some()
                    && self.string_length(left) == self.string_length(right)
            }
        };
        if !is_allowed {
            let [first, second] = [left, right].map(|operand| self.value_type_text(operand));
            self.report_strict(
                at,
                format!("`{}` does not take `{first}` and `{second}`", self.spelling(at)),
            );
        }
    }

    pub(in crate::sema) fn standard_not(&mut self, operand: ExprId) {
        if self.is_standard() {
            self.report_strict(self.span(operand), "`not` takes only a boolean".into());
        }
    }

    /// What a selector applies to must be a variable: not a constant, nor a function's result.
    pub(in crate::sema) fn standard_whole(&mut self, whole: ExprId) {
        if self.is_standard() && !self.is_error(whole) && !self.exprs[whole].kind.is_place() {
            self.extension(self.span(whole), "selecting from a value that is not a variable");
        }
    }

    pub(in crate::sema) fn standard_result_type(&mut self, ty: TypeId, span: Span) {
        if self.is_standard()
            && !matches!(
                self.types[ty],
                Type::Ordinal(_) | Type::Real(_) | Type::Pointer(_) | Type::Error
            )
        {
            self.extension(span, "a function that returns an array, a record or a set");
        }
    }

    /// An item of `read` or `write` on a `text` file.
    pub(in crate::sema) fn standard_item(&mut self, item: ExprId, is_read: bool) {
        let (types, ty) = (&self.types, self.ty(item));
        let is_written = types.is_boolean(ty) || self.string_length(item).is_some();
        let is_plain = types.is_number(ty) || types.is_char(ty) || (is_written && !is_read);
        if self.is_standard() && !is_plain && (types.ordinal(ty).is_some() || types.is_text(ty)) {
            let what = format!(
                "{} `{}` as text",
                if is_read { "reading" } else { "writing" },
                self.types.pascal(ty)
            );
            self.extension(self.span(item), &what);
        }
    }

    /// Reports a use of a required routine that the standard has no place for.
    pub(in crate::sema) fn standard_unless(&mut self, is_extension: bool, span: Span, what: &str) {
        if is_extension && self.is_standard() {
            self.extension(span, what);
        }
    }

    pub(in crate::sema) fn standard_arguments(
        &mut self,
        signature: SignatureId,
        args: &[ExprId],
        callee: Option<RoutineId>,
        span: Span,
    ) {
        if !self.is_standard() {
            return;
        }
        if let Some(routine) = callee.filter(|&routine| self.routines[routine].in_library) {
            self.standard_unless(args.len() > 1, span, "this second argument");
            if args.is_empty() && self.routines[routine].name.starts_with("Eo") {
                self.require_in_heading("input", span);
            }
            return;
        }
        for (number, (&arg, param)) in
            args.iter().zip(self.types.signatures[signature].params.clone()).enumerate()
        {
            match (param.mode, self.types[param.ty]) {
                _ if self.argument_distance(arg, param).is_none() || self.is_error(arg) => {}
                (_, Type::Routine(wanted, _)) => self.standard_procedure_argument(arg, wanted),
                (_, Type::Conformant { .. }) => self.standard_array_argument(
                    arg,
                    param,
                    args[number - usize::from(param.grouped)],
                ),
                (ParamMode::Var, _) => {
                    self.standard_variable_argument(arg);
                    if self.ty(arg) != param.ty && param.ty != types::ERROR {
                        self.report_strict(
                            self.span(arg),
                            format!(
                                "a `var` argument must have the very type of its parameter, `{}`",
                                self.types.pascal(param.ty)
                            ),
                        );
                    }
                }
                _ => self.standard_assignment(arg, param.ty),
            }
        }
    }

    fn standard_procedure_argument(&mut self, arg: ExprId, wanted: SignatureId) {
        let span = self.span(arg);
        match (&self.exprs[arg].kind, self.type_of(arg)) {
            (&ExprKind::Closure(Callee::Direct(routine), _), _) if self.routines[routine].in_library => {
                self.extension(span, "passing a required routine as an argument");
            }
            (ExprKind::Closure(..) | ExprKind::Variable(_), Type::Routine(given, _)) if self.are_congruent(given, wanted) => {}
            _ => self.report_strict(span, "a routine's parameter list must be written as its formal parameter's is, group by group".into()),
        }
    }

    /// Clause 6.6.3.6.
    fn are_congruent(&self, a: SignatureId, b: SignatureId) -> bool {
        let (a, b) = (&self.types.signatures[a], &self.types.signatures[b]);
        let matches = |(a, b): (&Param, &Param)| {
            a.mode == b.mode && a.grouped == b.grouped && self.are_equivalent(a.ty, b.ty)
        };
        a.result == b.result
            && a.params.len() == b.params.len()
            && a.params.iter().zip(&b.params).all(matches)
    }

    fn are_equivalent(&self, a: TypeId, b: TypeId) -> bool {
        match (self.types[a], self.types[b]) {
            (Type::Routine(a, _), Type::Routine(b, _)) => self.are_congruent(a, b),
            (
                Type::Conformant { index: i, element: a, packed: p, .. },
                Type::Conformant { index: j, element: b, packed: q, .. },
            ) => i == j && p == q && self.are_equivalent(a, b),
            _ => a == b,
        }
    }

    /// `previous` is the argument before it in its group, or itself.
    fn standard_array_argument(&mut self, arg: ExprId, param: Param, previous: ExprId) {
        let (mut actual, mut schema) = (self.ty(arg), param.ty);
        while let (Type::Conformant { element, .. }, Some(inner)) =
            (self.types[schema], self.types.element(actual))
        {
            (actual, schema) = (inner, element);
        }
        let is_literal = self.constant_of(arg).is_some();
        let problem = if actual != schema {
            "a conformant array's elements must have the very type that its parameter names"
        } else if self.ty(arg) != self.ty(previous)
            || (is_literal && self.string_length(arg) != self.string_length(previous))
        {
            "the arguments for one group of conformant arrays must have one type"
        } else if param.mode == ParamMode::Var {
            return self.standard_variable_argument(arg);
        } else if matches!(self.type_of(arg), Type::Conformant { .. }) {
            "a conformant array cannot be passed on by value"
        } else {
            return;
        };
        self.report_strict(self.span(arg), problem.into());
    }

    fn standard_variable_argument(&mut self, arg: ExprId) {
        let (container, is_tag) = match self.exprs[arg].kind {
            ExprKind::Element { array, .. } => (array, false),
            ExprKind::Field { record, number, .. } => {
                let variants = self
                    .types
                    .structure(self.ty(record))
                    .and_then(|record| self.types.structures[record].variants.as_ref());
                (record, number.zip(variants).is_some_and(|(number, part)| has_tag(part, number)))
            }
            _ => return,
        };
        let is_packed = match self.type_of(container) {
            Type::Array { packed, .. } | Type::Conformant { packed, .. } => packed,
            Type::Record(record) => self.types.structures[record].packed,
            _ => false,
        };
        if is_tag || is_packed {
            let what = if is_tag { "a tag field" } else { "a component of a packed variable" };
            self.report_strict(self.span(arg), format!("{what} cannot be a `var` argument"));
        }
    }

    /// Each value of the tag's type selects exactly one variant.
    pub(in crate::sema) fn standard_variants(&mut self, part: &VariantPart, span: Span) {
        let (Some(range), true) = (self.types.ordinal(part.ty), self.is_standard()) else { return };
        let mut labels: Vec<_> =
            part.variants.iter().flat_map(|variant| &variant.labels).map(|label| label.0).collect();
        labels.sort_unstable();
        let first_gap = (range.low..=range.high)
            .zip(labels.iter().map(Some).chain([None]))
            .find(|&(value, label)| label != Some(&value));
        let (value, problem) = match (
            labels.iter().find(|&&label| !range.contains(label)),
            labels.windows(2).find(|pair| pair[0] == pair[1]),
            first_gap,
        ) {
            (Some(&outside), ..) => (outside, "is not a value of the tag's type"),
            (_, Some(pair), _) => (pair[0], "selects two variants"),
            (.., Some((missing, _))) => (missing, "selects no variant"),
            _ => return,
        };
        let message = format!("{} {problem}", self.types.ordinal_text(range.kind, value));
        self.report(
            Diagnostic::new(codes::VARIANT_LABELS, span, message)
                .help("in ISO 7185, each value of the tag's type needs exactly one variant"),
        );
    }
}

fn has_tag(part: &VariantPart, field: usize) -> bool {
    part.tag == Some(field)
        || part
            .variants
            .iter()
            .flat_map(|variant| &variant.variants)
            .any(|inner| has_tag(inner, field))
}
