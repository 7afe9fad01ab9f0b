//! Variables and their parts: `r.f`, `a[i]`, `p^` and `@v`.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident};
use crate::sema::classes::properties;
use crate::sema::constant::Constant;
use crate::sema::declare::type_denoters;
use crate::sema::expr::{
    Meaning, Owner, brackets, calls, conversions, leaves, targets, truths, wide,
};
use crate::sema::tree::*;
use crate::sema::types::{self, File, Ordinal, Real, Type};
use crate::sema::{Checker, classes, expr, modules, scope, variants};
use crate::source::Span;

/// The value that a selector follows. `f.x` and `f[i]` inside `f` mean its result, if a call
/// would lack arguments or the dialect says so.
pub fn whole_value(cx: &mut Checker, meaning: Meaning, span: Span) -> ExprId {
    if let Meaning::Routines(overloads, owner) = &meaning
        && let Some(result) = expr::own_result(cx, overloads, *owner)
        && (cx.at.nesting.in_target
            || !expr::is_plain_function(cx, cx.tree[overloads[0]].signature))
    {
        return leaves::variable(cx, result, span);
    }
    let value = expr::meaning_as_value(cx, meaning, span);
    let value = expr::call_if_bare(cx, value);
    type_denoters::resolve_forward_type(cx, cx.tree.ty(value));

    brackets::settle(cx, value)
}

pub fn selection(cx: &mut Checker, whole: &ast::Expr, name: Ident, span: Span) -> Meaning {
    let meaning = modules::unit_before_its_namesake(cx, whole, name);
    let value = match meaning.map_or_else(|| expr::meaning_of(cx, whole), Meaning::Unit) {
        Meaning::Unit(unit) => {
            let is_wide = matches!(whole.kind, ast::ExprKind::Name(unit) if cx.scopes.find(ScopeId::WIDE, unit).is_some());
            let own = is_wide.then(|| cx.scopes.find(ScopeId::WIDE, name.name)).flatten();
            let Some(found) = own.or_else(|| modules::unit_member(cx, unit, name)) else {
                let message = format!(
                    "`{}` declares no `{}`",
                    cx.spelling(whole.span),
                    cx.spelling(name.span)
                );
                return Meaning::Value(cx.error(codes::NO_SUCH_MEMBER, name.span, message));
            };
            scope::note_reference(cx, name, found.scope, &found);
            return expr::symbol_meaning(cx, found, Owner::None, span);
        }
        Meaning::Type(ty) => return classes::type_member(cx, ty, name, span),
        meaning => whole_value(cx, meaning, whole.span),
    };
    if let Some(member) = variants::operations::member(cx, value, name) {
        return member;
    }
    // Delphi lets `p.f` stand for `p^.f`, and it can mean nothing else.
    let value = match cx.type_of(value) {
        Type::Pointer(target) if matches!(cx.types[target], Type::Record(_)) => {
            cx.tree.add(ExprKind::Deref { pointer: value, implied: true }, target, whole.span)
        }
        _ => value,
    };
    classes::member(cx, classes::receiver_type(cx, value), Owner::Value(value), name, span)
}

/// The record or instance whose fields an owner offers.
pub fn instance(cx: &mut Checker, owner: Owner, span: Span) -> ExprId {
    match owner.value() {
        Some(whole) if matches!(cx.type_of(whole), Type::Class(_) | Type::Record(_)) => whole,
        _ if let Owner::Type(ty) = owner
            && matches!(cx.types[ty], Type::Record(_)) =>
        {
            let name = cx.types.pascal(ty);
            let message = format!("`{name}` is a type, so its fields hold no values");
            let help = format!("declare a variable, as in `var r: {name};`, and use its fields");
            cx.fail(Diagnostic::new(codes::NEEDS_INSTANCE, span, message).help(help))
        }
        _ => classes::report_needs_instance(cx, "field", span),
    }
}

pub fn field(cx: &mut Checker, owner: Owner, field: FieldId, span: Span) -> ExprId {
    let whole = instance(cx, owner, span);
    if cx.tree.is_error(whole) {
        return whole;
    }
    cx.tree.add(ExprKind::Field { whole, field }, cx.types.field(field).ty, span)
}

pub fn indexing(cx: &mut Checker, whole: &ast::Expr, indices: &[ast::Expr], span: Span) -> Meaning {
    let mut value = match expr::meaning_of(cx, whole) {
        Meaning::Property(property, owner, None) if cx.tree[property].indices.is_some() => {
            return properties::index_property(cx, property, owner, indices);
        }
        meaning => whole_value(cx, meaning, whole.span),
    };
    for (number, index) in indices.iter().enumerate() {
        if cx.types.is_variant(cx.tree.ty(value)) {
            return variants::operations::element(cx, value, &indices[number..], span);
        }
        if cx.types.structure(cx.tree.ty(value)).is_some()
            && let Some(property) = properties::default_property(cx, cx.tree.ty(value))
        {
            return properties::index_property(
                cx,
                property,
                Owner::Value(value),
                &indices[number..],
            );
        }
        if let ast::ExprKind::Brackets(ranges) = &index.kind
            && let [ast::Range { low, high: Some(high) }] = &**ranges
        {
            return Meaning::Value(part_of_array(cx, value, [low, high], span));
        }
        let in_target = std::mem::take(&mut cx.at.nesting.in_target);
        let index = expr::value(cx, index);
        cx.at.nesting.in_target = in_target;
        value = element(cx, value, index, span);
    }
    Meaning::Value(value)
}

fn element(cx: &mut Checker, array: ExprId, index: ExprId, span: Span) -> ExprId {
    let ty = cx.tree.ty(array);
    let (index_type, element) = match cx.types[ty] {
        Type::Error => return array,
        _ if ty == types::UNICODE_LITERAL => {
            let array = wide::literal_as_wide(cx, array);
            return element(cx, array, index, span);
        }
        Type::Pointer(target)
            if cx.dialect().turbo_procedurals && matches!(cx.types[target], Type::Array { .. }) =>
        {
            let array =
                cx.tree.add(ExprKind::Deref { pointer: array, implied: true }, target, span);
            return element(cx, array, index, span);
        }
        // For fpc it is an array of bytes.
        Type::Real(Real::Real48) => {
            let bytes = conversions::conversion(cx, Conversion::View, array, types::REAL48_BYTES);
            return element(cx, bytes, index, span);
        }
        Type::AnsiString | Type::UnicodeString if cx.switches(span).zero_based_strings => {
            let (index, one) = (
                conversions::coerce(cx, index, types::INT64),
                leaves::integer_literal(cx, 1, span),
            );
            let index = expr::operators::binary(cx, ast::BinaryOp::Add, index, one, span);
            let character = cx.types.element(ty).expect("it is a string");
            return cx.tree.add(ExprKind::Element { array, index }, character, span);
        }
        Type::Pointer(target) if target != types::VOID => (types::INT64, target),
        Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
            (index, element)
        }
        _ if let Some(element) = cx.types.element(ty) => (types::INT64, element),
        _ => {
            let message = format!("a value of type `{}` cannot be indexed", cx.types.pascal(ty));
            let error = Diagnostic::new(codes::NOT_INDEXABLE, cx.tree.span(index), message);
            return cx.fail(cx.wording().point_at_declaration(error, array));
        }
    };
    let index = wide::as_character(cx, index);
    let (host, index) = (cx.types.host(index_type), truths::plain_truth(cx, index));
    let index = if cx.types.host(cx.tree.ty(index)) == host {
        index
    } else {
        conversions::coerce(cx, index, host)
    };
    if let (Some(value), Type::Array { .. }) = (cx.tree.integer_of(index), cx.types[ty]) {
        let range = cx.types.range(index_type);
        if !range.contains(value) && cx.module().checks_index_in(range, span) {
            let (value, range) =
                (cx.types.ordinal_text(range.kind, value), cx.types.range_text(range));
            let misfit = Diagnostic::new(
                conversions::misfit_code(cx, span),
                cx.tree.span(index),
                format!("index {value} is outside {range}"),
            );
            cx.report(cx.wording().point_at_declaration(misfit, array));
        }
    }
    cx.tree.add(ExprKind::Element { array, index }, element, span)
}

/// `a[i..j]`, which only an open array parameter can take.
fn part_of_array(cx: &mut Checker, array: ExprId, bounds: [&ast::Expr; 2], span: Span) -> ExprId {
    let [low, high] = bounds.map(|bound| expr::value(cx, bound));
    let ends = [low, high].map(|index| element(cx, array, index, span));
    if ends.iter().any(|&end| cx.tree.is_error(end)) {
        return cx.tree.error(span);
    }
    if cx.types.array_bits(cx.tree.ty(array)).is_some() {
        return report_no_address(cx, ends[0]);
    }
    if cx.tree[low].has_effects {
        return cx.error(
            codes::BAD_ARGUMENT,
            cx.tree.span(low),
            "a part of an array cannot start at a call; put it in a variable",
        );
    }
    let open = cx.types.add(Type::OpenArray(cx.tree.ty(ends[0])));
    cx.tree.add(ExprKind::Slice { array, low, high }, open, span)
}

pub fn dereference(cx: &mut Checker, pointer: &ast::Expr, span: Span) -> ExprId {
    let meaning = expr::meaning_of(cx, pointer);
    let pointer = whole_value(cx, meaning, pointer.span);
    let ty = cx.tree.ty(pointer);
    match (cx.types[ty], cx.types.component(ty)) {
        (Type::Error, _) => pointer,
        (Type::Pointer(target), _) => {
            cx.tree.add(ExprKind::Deref { pointer, implied: false }, target, span)
        }
        (Type::Nil, _) => {
            cx.tree.add(ExprKind::Deref { pointer, implied: false }, types::VOID, span)
        }
        (_, Some(component)) => cx.tree.add(ExprKind::Buffer(pointer), component, span),
        _ => {
            let message = format!("`^` needs a pointer, and this is `{}`", cx.types.pascal(ty));
            let mut error = Diagnostic::new(codes::NOT_A_POINTER, span, message);
            if cx.types.is_number(ty) {
                error = error
                    .help("`sqr(x)` is a square, and with `uses Math`, `Power(x, y)` is any power");
            }
            cx.fail(cx.wording().point_at_declaration(error, pointer))
        }
    }
}

/// `@operand`.
pub fn address(cx: &mut Checker, operand: &ast::Expr, hint: TypeId, span: Span) -> ExprId {
    if let ast::ExprKind::Parens(inner) = &operand.kind
        && let [inner] = &**inner
    {
        return address(cx, inner, hint, span);
    }
    let place = match expr::meaning_of(cx, operand) {
        Meaning::Routines(overloads, owner) => {
            return calls::routine_value(cx, &overloads, owner, hint, span);
        }
        meaning => expr::meaning_as_value(cx, meaning, operand.span),
    };
    let place = match cx.tree[place].kind {
        ExprKind::Constant(constant) if let Some(home) = cx.tree[constant].home => {
            leaves::variable(cx, home, operand.span)
        }
        _ => place,
    };
    match cx.type_of(place) {
        Type::Error => place,
        _ if cx.tree.packed_bits(cx.types, place).is_some() => report_no_address(cx, place),
        Type::Routine(..) if cx.dialect().turbo_procedurals => {
            conversions::conversion(cx, Conversion::View, place, types::POINTER)
        }
        _ if let Some(address) = fixed_address(cx, place).filter(|_| cx.at.in_constant) => {
            cx.tree.add_folded(
                ExprKind::AddressOf(place),
                types::POINTER,
                span,
                Some(Constant::Integer(address)),
            )
        }
        _ if cx.tree.is_place(place) => {
            cx.tree[place].is_changed = targets::obstacle_to_writing(cx, place).is_none();
            // As under fpc's `{$T-}`, the address goes with any pointer type; see `coerce`.
            let target = closed_type(cx, cx.tree.ty(place));
            let pointer = cx.types.pointer_to(target);
            cx.tree.add(ExprKind::AddressOf(place), pointer, span)
        }
        _ => cx.error(
            codes::NOT_ASSIGNABLE,
            operand.span,
            "only a variable or a routine has an address",
        ),
    }
}

pub fn report_no_address(cx: &mut Checker, place: ExprId) -> ExprId {
    let span = cx.tree.span(place);
    let message = format!("`{}` is packed into bits, so it has no address", cx.spelling(span));
    cx.fail(Diagnostic::new(codes::NOT_ASSIGNABLE, span, message).help("copy it to a variable"))
}

/// The address of `PRecord(nil)^.field`, by which programs find a field's offset.
fn fixed_address(cx: &Checker, place: ExprId) -> Option<i128> {
    match cx.tree[place].kind {
        ExprKind::Deref { pointer, .. } => cx.tree.integer_of(pointer),
        ExprKind::Alias(alias) => fixed_address(cx, cx.tree[alias].value),
        ExprKind::Cast(Conversion::View, inner) => fixed_address(cx, inner),
        ExprKind::Field { whole, field } => {
            let start = if let Type::Class(_) = cx.type_of(whole) {
                cx.tree.integer_of(whole)
            } else {
                fixed_address(cx, whole)
            };
            Some(start? + i128::from(cx.types.field(field).offset))
        }
        _ => None,
    }
}

/// An open parameter's length does not go with its address, so that points to the longest.
pub fn closed_type(cx: &mut Checker, ty: TypeId) -> TypeId {
    match cx.types[ty] {
        Type::OpenString | Type::StringView => types::SHORTSTRING,
        Type::File(File::AnyTyped) => types::UNTYPED_FILE,
        Type::OpenArray(element) => {
            let high = (types::MAX_DATA_SIZE / cx.types.size(element).max(1)).max(1) - 1;
            let range = Ordinal { high: high.into(), ..Ordinal::integer(4, false) };
            let index = cx.types.add(Type::Ordinal(range));
            cx.types.add(Type::Array { index, element, packed: false, bits: None })
        }
        _ => ty,
    }
}
