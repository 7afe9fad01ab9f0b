//! Explicit casts, `T(x)`.

use crate::diagnostics::{Diagnostic, codes};
use crate::lex::Layout;
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::constant::{Bits, Constant};
use crate::sema::expr::{brackets, conversions, distance, user_operators, wide};
use crate::sema::tree::*;
use crate::sema::types::{self, Counting, Ordinal, Real, Type};
use crate::sema::{Checker, expr, variants};
use crate::source::Span;

pub fn cast(cx: &mut Checker, to: TypeId, args: &[ast::Expr], span: Span) -> ExprId {
    let [operand] = args else {
        return cx.error(codes::BAD_CAST, span, "a cast takes exactly one value");
    };
    // `TMethod(m)` is the procedural variable itself, not what it returns.
    let is_method = matches!(cx.types[to], Type::Record(_)) && cx.types.size(to) == 16;
    let value = if is_method && cx.dialect().calls_bare_procedurals {
        let value = expr::designator(cx, operand);
        if cx.types.size(cx.tree.ty(value)) == 16 { value } else { expr::call_if_bare(cx, value) }
    } else if cx.types.is_address(to) && !matches!(cx.types[to], Type::Routine(..)) {
        expr::designator(cx, operand)
    } else {
        expr::value_for(cx, operand, to)
    };
    let converted = cast_value(cx, value, to);
    let (conversion, operand) = match cx.tree[converted].kind {
        ExprKind::Convert(conversion, operand) if converted != value => (conversion, operand),
        ExprKind::Error => return converted,
        _ => (Conversion::Rename, converted),
    };
    let constant = cx.tree.constant_of(converted).cloned();
    cx.tree.add_folded(ExprKind::Cast(conversion, operand), cx.tree.ty(converted), span, constant)
}

fn cast_value(cx: &mut Checker, value: ExprId, to: TypeId) -> ExprId {
    if cx.tree.ty(value) == types::BRACKETS && cx.types.ordinal(to).is_some() {
        let set = brackets::settle(cx, value);
        return cast_value(cx, set, to);
    }
    if cx.tree.ty(value) == types::BRACKETS
        && let Some(operator) = user_operators::conversion_operator(cx, value, to, true)
    {
        return user_operators::call_operator(cx, operator, &[value], cx.tree.span(value));
    }
    if cx.tree.ty(value) == types::BRACKETS || cx.tree.is_error(value) || to == types::ERROR {
        return conversions::coerce(cx, value, to);
    }
    if let Some(converted) = wide::cast(cx, value, to) {
        return converted;
    }
    if cx.tree.ty(value) != to
        && let Some(converted) = variants::conversions::convert(cx, value, to)
    {
        return converted;
    }
    let (from, span) = (cx.tree.ty(value), cx.tree.span(value));
    let types = &cx.types;
    let is_bits = |ty| types.ordinal(ty).is_some() || types.is_address(ty);
    let is_place = cx.tree.is_place(value);
    let same_size = types.size(from) == types.size(to) && types.size(to) > 0;
    match (types[from], types[to]) {
        (_, Type::OpenString | Type::StringView) => {}
        _ if types[from] == Type::Void || has_lost_its_type(cx, value) => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }

        (Type::Interface(_, Counting::Com), Type::Class(_)) if cx.dialect().casts_to_instance => {
            return conversions::conversion(cx, Conversion::Instance, value, to);
        }
        (Type::Class(_), Type::Interface(..)) => return conversions::coerce(cx, value, to),
        (Type::Ordinal(_), Type::Interface(..)) => {
            let address = conversions::wrap(cx, value, types::POINTER);
            return conversions::conversion(cx, Conversion::View, address, to);
        }
        (Type::Interface(..), Type::Ordinal(_)) if !same_size => {
            let address = conversions::conversion(cx, Conversion::View, value, types::POINTER);
            return conversions::wrap(cx, address, to);
        }
        // Only a variable keeps its bits.
        _ if types.is_boolean(from) && types.is_boolean(to) && !(same_size && is_place) => {
            return conversions::convert_ordinal(cx, value, to);
        }
        _ if is_bits(from) && is_bits(to) && is_place && same_size => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        // Turbo Pascal lets the first bytes of a variable be assigned.
        (Type::Ordinal(whole), Type::Ordinal(part))
            if is_place
                && part.size < whole.size
                && cx.at.nesting.in_target
                && cx.dialect().assigns_to_parts =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Ordinal(_), _)
            if types.is_char(from)
                && types.is_pchar(to)
                && cx.tree.constant_of(value).is_some() =>
        {
            return conversions::characters(cx, value, to);
        }
        _ if is_bits(from) && is_bits(to) => return conversions::wrap(cx, value, to),
        (Type::AnsiString | Type::StringView, _) if types.is_pchar(to) => {
            let text = conversions::coerce(cx, value, types::ANSISTRING);
            return conversions::characters(cx, text, to);
        }
        (Type::Array { .. } | Type::OpenArray(_), Type::Pointer(_))
            if types.is_char_array(from) =>
        {
            return conversions::characters(cx, value, to);
        }
        // fpc reinterprets a number of a real's own size only in Delphi mode.
        (Type::Ordinal(_), Type::Real(Real::Single | Real::Double))
            if same_size && cx.dialect().turbo_procedurals =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Real(_) | Type::Ordinal(_), Type::Real(_))
            if same_size
                && is_place
                && cx.dialect().reinterprets_reals
                && cx.switches(span).layout == Layout::Default =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        // The size of a computed set or integer is the compiler's choice, so it need not match.
        (Type::Set { element, packed, first_byte: own, size }, Type::Ordinal(range))
            if !is_place =>
        {
            let first_byte = if size == range.size { own } else { 0 };
            let fitted = cx.types.add(Type::Set { element, first_byte, size: range.size, packed });
            let fitted = conversions::convert(cx, value, fitted);
            let bits = match cx.tree.constant_of(fitted) {
                Some(Constant::Set(members)) => {
                    let bit = |member: i128| 1_i128 << (member - 8 * i128::from(first_byte));
                    let members = members.within_bytes(first_byte, range.size).members();
                    Some(Constant::Integer(range.wrap(members.map(bit).sum())))
                }
                _ => None,
            };
            return conversions::folded_conversion(cx, Conversion::View, fitted, to, bits);
        }
        (Type::Ordinal(_), Type::Set { first_byte, size: size @ (1 | 2 | 4 | 8), .. })
            if !is_place =>
        {
            let bits = cx.types.narrowest_integer(0, Ordinal::integer(size, false).high);
            let bits = conversions::wrap(cx, value, bits);
            let members = cx.tree.integer_of(bits).map(|bits| {
                let mut members = Bits::default();
                let set = (0..8 * size).filter(|&bit| bits >> bit & 1 == 1);
                set.for_each(|bit| members.insert(8 * first_byte + bit));
                Constant::Set(members)
            });
            return conversions::folded_conversion(cx, Conversion::View, bits, to, members);
        }
        (Type::Record(_), Type::Record(_)) | (Type::Array { .. }, Type::Array { .. })
            if same_size =>
        {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        _ if types.same(from, to) && is_place => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Ordinal(_), Type::Array { .. }) if same_size => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::DynamicArray(_), Type::Pointer(_)) if is_place => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        (Type::Array { .. }, Type::Pointer(_)) if same_size => {
            return conversions::conversion(cx, Conversion::View, value, to);
        }
        _ if distance::distance(cx, value, to).is_some() => {
            return conversions::convert(cx, value, to);
        }
        _ => {}
    }
    if let Some(operator) = user_operators::conversion_operator(cx, value, to, true) {
        return user_operators::call_operator(cx, operator, &[value], span);
    }
    let is_method = matches!(cx.types[from], Type::Routine(_, RoutineBinding::Method));
    let is_variable_length = matches!(cx.types[from], Type::OpenArray(_) | Type::Conformant { .. });
    let is_view =
        [from, to].iter().any(|&ty| matches!(cx.types[ty], Type::StringView | Type::OpenString));
    if !is_view && (same_size || is_variable_length || (is_method && cx.types.is_address(to))) {
        return conversions::conversion(cx, Conversion::View, value, to);
    }
    let (found, wanted) = (cx.wording().type_of(value), cx.types.pascal(to));
    let error =
        Diagnostic::new(codes::BAD_CAST, span, format!("`{found}` cannot be cast to `{wanted}`"));
    cx.fail(match () {
        () if cx.types.is_real(from) && cx.types.is_integer(to) => {
            error.help("`round` and `trunc` turn a real into an integer")
        }
        () if cx.types.is_string(from) || cx.types.is_string(to) => {
            error.help("`Val` and `Str` convert between strings and numbers")
        }
        () => error.help("a cast between unrelated types needs them to have the same size"),
    })
}

/// `(@x)^` under `{$T-}`, which is how a variable is seen as a type of another size.
fn has_lost_its_type(cx: &Checker, value: ExprId) -> bool {
    matches!(cx.tree[value].kind, ExprKind::Deref { pointer, .. }
        if matches!(cx.tree[pointer].kind, ExprKind::AddressOf(_)))
        && !cx.switches(cx.tree.span(value)).typed_addresses
}
