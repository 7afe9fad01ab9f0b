//! Variables and their parts: `r.f`, `a[i]`, `p^`, `@v`, and what may be assigned to.

use super::{Meaning, Owner};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ParamMode};
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, File, Ordinal, Type};
use crate::source::Span;

impl Checker<'_> {
    /// The value that a selector follows. `f.x` and `f[i]` inside `f` mean its result, if a call
    /// would lack arguments or the dialect says so.
    fn whole_value(&mut self, meaning: Meaning, span: Span) -> ExprId {
        if let Meaning::Routines(overloads, owner) = &meaning
            && let Some(result) = self.own_result(overloads, *owner)
            && !self.dialect().standard
            && (self.at.nesting.in_target
                || !self.is_plain_function(self.routines[overloads[0]].signature))
        {
            return self.variable(result, span);
        }
        let value = self.meaning_as_value(meaning, span);
        self.resolve_forward_type(self.ty(value));
        self.standard_whole(value);
        self.settle(value)
    }

    pub(super) fn selection(&mut self, whole: &ast::Expr, name: Ident, span: Span) -> Meaning {
        let value = match self.meaning(whole) {
            Meaning::Unit(unit) => {
                let Some(found) = self.unit_member(unit, name) else {
                    let message = format!(
                        "`{}` declares no `{}`",
                        self.spelling(whole.span),
                        self.spelling(name.span)
                    );
                    return Meaning::Value(self.error(codes::NO_SUCH_MEMBER, name.span, message));
                };
                return self.symbol_meaning(found, Owner::None, span);
            }
            Meaning::Type(ty) => return self.type_member(ty, name, span),
            meaning => self.whole_value(meaning, whole.span),
        };
        // Delphi lets `p.f` stand for `p^.f`, and it can mean nothing else.
        let value = match self.type_of(value) {
            Type::Pointer(target)
                if matches!(self.types[target], Type::Record(_)) && !self.dialect().standard =>
            {
                self.follow(value, target, whole.span)
            }
            _ => value,
        };
        self.member(self.receiver_type(value), Owner::Value(value), name, span)
    }

    pub(in crate::sema) fn field(
        &mut self,
        owner: Owner,
        ty: TypeId,
        offset: u64,
        number: Option<usize>,
        span: Span,
    ) -> ExprId {
        let record = match owner {
            Owner::Value(value) | Owner::Implicit(value) | Owner::Inherited(value) => {
                match self.type_of(value) {
                    Type::Class(_) => Some(self.follow(value, types::VOID, span)),
                    Type::Record(_) => Some(value),
                    _ => None,
                }
            }
            Owner::None | Owner::Type(_) => None,
        };
        match record {
            Some(record) => self.node(ExprKind::Field { record, offset, number }, ty, span),
            None => self.report_needs_instance("field", span),
        }
    }

    pub(super) fn indexing(
        &mut self,
        whole: &ast::Expr,
        indices: &[ast::Expr],
        span: Span,
    ) -> Meaning {
        let mut value = match self.meaning(whole) {
            Meaning::Property(property, owner, None) if self.properties[property].is_indexed() => {
                return self.index_property(property, owner, indices);
            }
            meaning => self.whole_value(meaning, whole.span),
        };
        for (number, index) in indices.iter().enumerate() {
            if let Some(property) = self.default_property(self.ty(value)) {
                return self.index_property(property, Owner::Value(value), &indices[number..]);
            }
            if let ast::ExprKind::Brackets(ranges) = &index.kind
                && let [ast::Range { low, high: Some(high) }] = &**ranges
            {
                return Meaning::Value(self.part_of_array(value, [low, high], span));
            }
            let in_target = std::mem::take(&mut self.at.nesting.in_target);
            let index = self.value(index);
            self.at.nesting.in_target = in_target;
            value = self.element(value, index, span);
        }
        Meaning::Value(value)
    }

    pub(in crate::sema) fn element(&mut self, array: ExprId, index: ExprId, span: Span) -> ExprId {
        let mut checked = self.checks_indices(span);
        let ty = self.ty(array);
        let (index_type, element) = match self.types[ty] {
            Type::Error => return array,
            Type::Pointer(target)
                if self.dialect().turbo_procedurals
                    && matches!(self.types[target], Type::Array { .. }) =>
            {
                let array = self.follow(array, target, span);
                return self.element(array, index, span);
            }
            Type::Pointer(target) if target != types::VOID && !self.dialect().standard => {
                checked = false;
                (types::INT64, target)
            }
            Type::Array { index, element, .. } => {
                // Old programs declare `[0..0]` or `[1..1]` for an array of any length.
                let range = self.types.range(index);
                let stands_for_any = range.low == range.high
                    && matches!(range.low, 0 | 1)
                    && !self.dialect().standard;
                checked &= !stands_for_any || self.switches(span).range_checks == Some(true);
                (index, element)
            }
            Type::Conformant { index, element, .. } => (index, element),
            _ => match self.types.element(ty) {
                Some(element) => (types::INT64, element),
                None => {
                    let message =
                        format!("a value of type `{}` cannot be indexed", self.types.pascal(ty));
                    let error = Diagnostic::new(codes::NOT_INDEXABLE, self.span(index), message);
                    let error = self.point_at_declaration(error, array);
                    return self.fail(error);
                }
            },
        };
        let (host, index) = (self.types.host(index_type), self.plain_truth(index));
        let index =
            if self.types.host(self.ty(index)) == host { index } else { self.coerce(index, host) };
        if let (Some(value), Type::Array { .. }) = (self.integer_of(index), self.types[ty]) {
            let range = self.types.range(index_type);
            if checked && !range.contains(value) {
                let (value, range) =
                    (self.types.ordinal_text(range.kind, value), self.types.range_text(range));
                let code = if self.rejects_misfits(span) {
                    codes::OUT_OF_RANGE
                } else {
                    codes::CONSTANT_DOES_NOT_FIT
                };
                let warning = Diagnostic::new(
                    code,
                    self.span(index),
                    format!("index {value} is outside {range}"),
                );
                let warning = self.point_at_declaration(warning, array);
                self.report(warning);
            }
        }
        self.node(ExprKind::Element { array, index, checked, unique: false }, element, span)
    }

    /// `a[i..j]`, which only an open array parameter can take.
    fn part_of_array(&mut self, array: ExprId, bounds: [&ast::Expr; 2], span: Span) -> ExprId {
        self.standard_unless(true, span, "a part of an array");
        let [low, high] = bounds.map(|bound| self.value(bound));
        let ends = [low, high].map(|index| self.element(array, index, span));
        if ends.iter().any(|&end| self.is_error(end)) {
            return self.error_expr(span);
        }
        if self.exprs[low].has_effects {
            return self.error(
                codes::BAD_ARGUMENT,
                self.span(low),
                "a part of an array cannot start at a call; put it in a variable",
            );
        }
        // An empty part may start anywhere, so its first element is not checked.
        let element = self.ty(ends[0]);
        let first = self.node(
            ExprKind::Element { array, index: low, checked: false, unique: false },
            element,
            span,
        );
        let (open, from) = (self.types.add(Type::OpenArray(element)), self.integer(0, span));
        let whole = self.conversion(Conversion::Array, first, open);
        let difference = self.compute(BinaryOp::Sub, high, low);
        let count = self.offset_by(difference, 1);
        self.node(ExprKind::Part { whole, from, count }, open, span)
    }

    pub(super) fn dereference(&mut self, pointer: &ast::Expr, span: Span) -> ExprId {
        let meaning = self.meaning(pointer);
        let value = self.whole_value(meaning, pointer.span);
        let ty = self.ty(value);
        match (self.types[ty], self.types.component(ty)) {
            (Type::Error, _) => value,
            (Type::Pointer(target), _) => self.follow(value, target, span),
            (Type::File(kind), Some(component)) => {
                let buffer = if kind == File::Text { "TextBuffer" } else { "FileBuffer" };
                let address = self.call_system(buffer, &[value], span);
                let address = self.with_io_check(address);
                self.target(address, component)
            }
            _ => {
                let message =
                    format!("`^` needs a pointer, and this is `{}`", self.types.pascal(ty));
                let error = self.point_at_declaration(
                    Diagnostic::new(codes::NOT_A_POINTER, span, message),
                    value,
                );
                self.fail(error)
            }
        }
    }

    fn follow(&mut self, pointer: ExprId, ty: TypeId, span: Span) -> ExprId {
        self.node(ExprKind::Deref { pointer, checked: self.checks_everything() }, ty, span)
    }

    /// `@operand`.
    pub(in crate::sema) fn address(
        &mut self,
        operand: &ast::Expr,
        hint: TypeId,
        span: Span,
    ) -> ExprId {
        let place = match self.meaning(operand) {
            Meaning::Routines(overloads, owner) => {
                return self.routine_value(&overloads, owner, hint, span);
            }
            meaning => self.meaning_as_value(meaning, operand.span),
        };
        match self.type_of(place) {
            Type::Error => place,
            Type::Routine(..) if self.dialect().turbo_procedurals => {
                self.reinterpret(place, types::POINTER)
            }
            _ if let Some(address) = self.fixed_address(place).filter(|_| self.at.in_constant) => {
                self.ordinal(address, types::POINTER, span)
            }
            _ if self.exprs[place].kind.is_place() => {
                if self.obstacle_to_writing(place).is_none() {
                    self.unshare(place);
                }
                // As under fpc's `{$T-}`, the address goes with any pointer type; see `coerce`.
                let target = self.closed_type(self.ty(place));
                let pointer = self.types.pointer_to(target);
                self.node(ExprKind::AddressOf(place), pointer, span)
            }
            _ => self.error(
                codes::NOT_ASSIGNABLE,
                operand.span,
                "only a variable or a routine has an address",
            ),
        }
    }

    /// The address of `PRecord(nil)^.field`, by which programs find a field's offset.
    fn fixed_address(&self, place: ExprId) -> Option<i128> {
        match self.exprs[place].kind {
            ExprKind::Deref { pointer, .. } => self.integer_of(pointer),
            ExprKind::Field { record, offset, .. } => {
                Some(self.fixed_address(record)? + i128::from(offset))
            }
            _ => None,
        }
    }

    /// An open parameter's length does not go with its address, so that points to the longest.
    pub(in crate::sema) fn closed_type(&mut self, ty: TypeId) -> TypeId {
        match self.types[ty] {
            Type::OpenString | Type::StringView => types::SHORTSTRING,
            Type::File(File::AnyTyped) => types::UNTYPED_FILE,
            Type::OpenArray(element) => {
                let high = (types::MAX_DATA_SIZE / self.types.size(element).max(1)).max(1) - 1;
                let range = Ordinal { high: high.into(), ..Ordinal::integer(4, false) };
                let index = self.types.add(Type::Ordinal(range));
                self.types.add(Type::Array { index, element, packed: false })
            }
            _ => ty,
        }
    }

    /// The meaning of the left side of an assignment.
    pub(in crate::sema) fn target_meaning(&mut self, expr: &ast::Expr) -> Meaning {
        let outer = std::mem::replace(&mut self.at.nesting.in_target, true);
        let meaning = self.meaning(expr);
        self.at.nesting.in_target = outer;
        match &meaning {
            Meaning::Routines(overloads, owner) => match self.own_result(overloads, *owner) {
                Some(result) => Meaning::Value(self.variable(result, expr.span)),
                None => meaning,
            },
            _ => meaning,
        }
    }

    /// A variable that is about to be changed.
    pub(in crate::sema) fn target_of(&mut self, expr: &ast::Expr) -> ExprId {
        let meaning = self.target_meaning(expr);
        self.meaning_as_target(meaning, expr.span)
    }

    pub(in crate::sema) fn meaning_as_target(&mut self, meaning: Meaning, span: Span) -> ExprId {
        let place = match meaning {
            Meaning::Value(_) | Meaning::Property(..) => self.meaning_as_value(meaning, span),
            Meaning::Type(types::ERROR) => return self.error_expr(span),
            _ => {
                let message = format!(
                    "`{}` is {}, so it cannot be changed",
                    self.spelling(span),
                    self.describe(&meaning)
                );
                let error = Diagnostic::new(codes::NOT_ASSIGNABLE, span, message);
                return self.fail(match meaning {
                    Meaning::Routines(..) => {
                        error.help("only a function's own body can set its result")
                    }
                    _ => error,
                });
            }
        };
        self.require_writable(place)
    }

    pub(in crate::sema) fn require_writable(&mut self, place: ExprId) -> ExprId {
        let Some((reason, declared)) = self.obstacle_to_writing(place) else {
            self.unshare(place);
            self.standard_change(place);
            return place;
        };
        let span = self.span(place);
        let message = format!("`{}` cannot be changed: {reason}", self.spelling(span));
        let error = Diagnostic::new(codes::NOT_ASSIGNABLE, span, message);
        self.fail(
            declared.into_iter().fold(error, |error, declared| error.label(declared, "see here")),
        )
    }

    pub(super) fn obstacle_to_writing(
        &self,
        place: ExprId,
    ) -> Option<(&'static str, Option<Span>)> {
        match self.exprs[place].kind {
            ExprKind::Error | ExprKind::Deref { .. } => None,
            ExprKind::Field { record: whole, .. } | ExprKind::Reinterpret(whole) => {
                self.obstacle_to_writing(whole)
            }
            ExprKind::Element { array, .. } => match self.type_of(array) {
                Type::Pointer(_) | Type::DynamicArray(_) => None,
                _ => self.obstacle_to_writing(array),
            },
            ExprKind::Variable(id) => {
                let variable = &self.variables[id];
                let reason = match variable.role {
                    Role::Param(ParamMode::Const | ParamMode::ConstRef) => {
                        "it is a `const` parameter"
                    }
                    Role::Bound => "it is the bound of an array parameter",
                    Role::ReadOnly => "it is a constant",
                    _ => {
                        let &(_, heading) =
                            self.at.nesting.counters.iter().find(|counter| counter.0 == id)?;
                        return Some(("a `for` loop is counting with it", Some(heading)));
                    }
                };
                Some((reason, Some(variable.span)))
            }
            ExprKind::Constant(_) => Some(("it is a constant", None)),
            _ => Some(("it is a value, not a variable", None)),
        }
    }

    /// Writing to a character of an `ansistring` must not show in the string's other holders.
    pub(super) fn unshare(&mut self, place: ExprId) {
        match self.exprs[place].kind {
            ExprKind::Reinterpret(inner) => self.unshare(inner),
            ExprKind::Element { array, index, checked, .. }
                if self.type_of(array) == Type::AnsiString =>
            {
                self.exprs[place].kind = ExprKind::Element { array, index, checked, unique: true };
            }
            _ => {}
        }
    }

    /// The variable that a place is part of.
    pub(in crate::sema) fn root_variable(&self, mut place: ExprId) -> Option<VarId> {
        loop {
            match self.exprs[place].kind {
                ExprKind::Variable(variable) => return Some(variable),
                ExprKind::Field { record: whole, .. } | ExprKind::Reinterpret(whole) => {
                    place = whole
                }
                ExprKind::Element { array, .. }
                    if !matches!(self.type_of(array), Type::Pointer(_)) =>
                {
                    place = array
                }
                _ => return None,
            }
        }
    }

    /// Adds where the variable in `place` was declared, if the user can look there.
    pub(in crate::sema) fn point_at_declaration(
        &self,
        diagnostic: Diagnostic,
        place: ExprId,
    ) -> Diagnostic {
        match self.root_variable(place).map(|variable| &self.variables[variable]) {
            Some(variable) if !variable.name.is_empty() && !self.is_library_span(variable.span) => {
                let text = format!(
                    "`{}` is declared here as `{}`",
                    self.spelling(variable.span),
                    self.types.pascal(variable.ty)
                );
                diagnostic.label(variable.span, text)
            }
            _ => diagnostic,
        }
    }

    pub(in crate::sema) fn is_library_span(&self, span: Span) -> bool {
        self.sources.is_library(self.sources.file_of(span.start))
    }
}
