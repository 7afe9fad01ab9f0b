//! UTF-16 text and code pages: their literals, conversions and operators.
//!
//! A literal that fpc takes for UTF-16 keeps its UTF-8 here, under the type `UNICODE_LITERAL`. So it
//! is narrow beside narrow text and wide beside wide text, and nothing is lost either way. A constant
//! of a wide type holds its units, each with the low byte first.

use crate::lex::{Switches, literal};
use crate::parse::ast;
use crate::sema::constant::Constant;
use crate::sema::declare::type_denoters;
use crate::sema::expr::distance::{CHANGING, Distance, NARROWING, SAME, WIDENING};
use crate::sema::expr::operators::{self, Operator};
use crate::sema::expr::{conversions, leaves};
use crate::sema::tree::*;
use crate::sema::types::{self, Type, Types};
use crate::sema::{Checker, declare};
use crate::source::{CodePage, Span};

/// The type `AnsiString(page)`.
pub fn string_in_code_page(cx: &mut Checker, string: &ast::Expr, page: &ast::Expr) -> TypeId {
    let ty = type_denoters::named_type(cx, string);
    match (cx.types[ty], declare::ordinal_constant(cx, page)) {
        (Type::Error, _) | (_, None) => types::ERROR,
        (Type::AnsiString, Some((number, _))) if let Ok(number) = number.try_into() => {
            cx.types.with_code_page(ty, CodePage(number))
        }
        _ => type_denoters::bad_type(
            cx,
            page.span,
            "only an `ansistring` has a code page, from 0 to 65535",
        ),
    }
}

/// A literal beyond ASCII, if the source tells which characters it has.
pub fn coded_literal(cx: &mut Checker, bytes: &[u8], span: Span) -> Option<ExprId> {
    let (written, Switches { code_page: page, wide_literals, .. }) =
        (cx.sources.text(span), cx.switches(span));
    // A file that is UTF-8 may still name the page that it was once in.
    let is_utf8 = str::from_utf8(written).is_ok() && !written.is_ascii();
    let (text, ty) = if literal::has_wide_code(written) || is_utf8 && wide_literals {
        let page = if is_utf8 { CodePage::UTF8 } else { page };
        let units = literal::units(written, |quoted| page.decode(quoted));
        (CodePage::UTF8.encode(&units), types::UNICODE_LITERAL)
    } else if is_utf8 && page.is_declared() {
        (bytes.to_vec(), cx.types.with_code_page(types::STRINGVIEW, CodePage::UTF8))
    } else if page.is_legacy() && bytes.len() > 1 {
        (bytes.to_vec(), cx.types.with_code_page(types::STRINGVIEW, page))
    } else {
        return None;
    };
    Some(leaves::literal(cx, Constant::String(text.into()), ty, span))
}

/// Any constant text as UTF-16.
pub fn units(cx: &Checker, value: ExprId) -> Option<Vec<u16>> {
    let (ty, constant) = (cx.tree.ty(value), cx.tree.constant_of(value)?);
    match *constant {
        Constant::Integer(unit) if cx.types.is_wide_char(ty) => Some(vec![unit as u16]),
        Constant::String(ref bytes) if cx.types.is_wide_text(ty) => {
            Some(bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect())
        }
        _ => {
            let page = match (cx.types.code_page(ty), cx.switches(cx.tree.span(value)).code_page) {
                (page, _) | (_, page) if page.is_declared() => page,
                _ if cx.known.converts_code_pages() => CodePage::UTF8,
                _ => CodePage::SYSTEM,
            };
            Some(page.decode(&constant.as_text(cx.types.is_char(ty))?))
        }
    }
}

fn constant(units: &[u16]) -> Constant {
    Constant::String(units.iter().flat_map(|unit| unit.to_le_bytes()).collect())
}

fn only_unit(cx: &Checker, value: ExprId) -> Option<u16> {
    let is_utf8 = cx.type_of(value) == Type::StringView
        && cx.types.code_page(cx.tree.ty(value)) == CodePage::UTF8;
    let units = is_utf8.then(|| units(cx, value))??;
    if let [unit] = *units { Some(unit) } else { None }
}

/// A literal in UTF-8 of one unit as a `widechar`, and any other value as it is.
pub fn as_character(cx: &mut Checker, value: ExprId) -> ExprId {
    let Some(unit) = only_unit(cx, value) else { return value };
    let unit = Some(Constant::Integer(unit.into()));
    conversions::folded_conversion(cx, Conversion::Text, value, types::WIDECHAR, unit)
}

/// A Unicode literal as a `unicodestring`, and any other value as it is.
pub fn literal_as_wide(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.tree.ty(value) == types::UNICODE_LITERAL { widened(cx, value) } else { value }
}

/// Any text as a `unicodestring` or `widestring`.
pub fn widened(cx: &mut Checker, value: ExprId) -> ExprId {
    if cx.type_of(value) == Type::UnicodeString {
        return value;
    }
    let known = units(cx, value).map(|units| constant(&units));
    conversions::folded_conversion(cx, Conversion::Text, value, types::UNICODESTRING, known)
}

/// `None` leaves the question to the rules for other types.
pub fn distance(cx: &Checker, value: ExprId, to: TypeId) -> Option<Distance> {
    let (types, from) = (&cx.types, cx.tree.ty(value));
    let (is_literal, is_constant) =
        (from == types::UNICODE_LITERAL, cx.tree.constant_of(value).is_some());
    let is_wide_by_mode = is_constant
        && cx.dialect().wide_strings
        && (from == types::STRINGVIEW || from == types::CHAR);
    Some(match (types[from], types[to]) {
        _ if from == to => return None,
        (Type::AnsiString, Type::AnsiString) => match [from, to].map(|ty| types.code_page(ty)) {
            [have, want] if have == want => SAME,
            [_, CodePage::RAW] => SAME + 1,
            _ => SAME + 2,
        },
        (_, Type::StringView) if is_literal => 2 * WIDENING,
        (Type::StringView, Type::Ordinal(_)) if types.is_wide_char(to) => {
            only_unit(cx, value).map(|_| SAME)?
        }
        (Type::UnicodeString, Type::UnicodeString) | (_, Type::Ordinal(_)) => return None,
        (_, Type::Pointer(_)) if is_wide_by_mode && types.is_wide_pointer(to) => WIDENING - 1,
        (_, Type::UnicodeString) => {
            let distance = match types[from] {
                _ if is_literal || is_wide_by_mode => SAME + 1,
                _ if types.is_wide_text(from) => WIDENING + 10,
                Type::StringView => WIDENING + 2,
                _ if types.is_string(from) => NARROWING - 2,
                _ if types.is_text(from) => CHANGING + 3,
                _ => return None,
            };
            distance + Distance::from(to == types::WIDESTRING)
        }
        (Type::Array { index, .. }, Type::Pointer(_))
            if types.is_wide_array(from) && types.is_wide_pointer(to) =>
        {
            (types.range(index).low == 0).then_some(WIDENING)?
        }
        (Type::Pointer(_), Type::Pointer(_)) => return None,
        (_, Type::Pointer(_))
            if is_constant && types.is_wide_pointer(to) && types.is_any_text(from) =>
        {
            CHANGING + 5
        }
        (_, Type::Array { .. })
            if types.is_wide_array(to) && types.is_any_text(from) && !types.same(from, to) =>
        {
            2 * CHANGING
        }
        (_, Type::AnsiString | Type::StringView) if types.is_wide_text(from) => 2 * CHANGING,
        (_, Type::ShortString { .. } | Type::Array { .. })
            if types.is_wide_text(from) && types.is_text(to) =>
        {
            2 * CHANGING + 1
        }
        _ => return None,
    })
}

/// Makes a conversion that involves UTF-16 or a code page, and no other.
pub fn convert(cx: &mut Checker, value: ExprId, to: TypeId) -> Option<ExprId> {
    let (types, from) = (&cx.types, cx.tree.ty(value));
    let text = |cx: &mut Checker, value, known| {
        conversions::folded_conversion(cx, Conversion::Text, value, to, known)
    };
    Some(match (types[from], types[to]) {
        _ if from == to => return None,
        (Type::Ordinal(_), Type::Ordinal(_)) if types.is_wide_char(from) && types.is_char(to) => {
            let ascii = cx.tree.integer_of(value).filter(|&unit| unit < 128 || cx.at.in_constant);
            text(
                cx,
                value,
                ascii.map(|unit| Constant::Integer(if unit < 256 { unit } else { b'?'.into() })),
            )
        }
        (Type::Ordinal(_), Type::Ordinal(_)) if types.is_char(from) && types.is_wide_char(to) => {
            let unit = Constant::Integer(units(cx, value)?[0].into());
            conversions::folded_conversion(cx, Conversion::Ordinal, value, to, Some(unit))
        }
        (Type::StringView, Type::Ordinal(_)) => {
            let character = as_character(cx, value);
            conversions::convert_ordinal(cx, character, to)
        }
        (_, Type::Ordinal(_) | Type::OpenArray(_) | Type::Conformant { .. })
        | (Type::Pointer(_), Type::Pointer(_)) => return None,
        _ if !types.is_any_text(from) || !types.is_any_text(to) => return None,
        (_, Type::AnsiString) if !types.is_wide_text(from) => return recoded(cx, value, to),
        _ if types.same(from, to) => return None,
        (_, Type::Pointer(_)) if types.is_wide_pointer(to) => {
            let whole = if types.is_wide_array(from) { value } else { widened(cx, value) };
            conversions::conversion(cx, Conversion::Characters, whole, to)
        }
        (_, Type::UnicodeString) => {
            let known = units(cx, value).map(|units| constant(&units));
            text(cx, value, known)
        }
        _ if types.is_wide_array(to) => {
            let wide = widened(cx, value);
            text(cx, wide, cx.tree.constant_of(wide).cloned())
        }
        _ if !types.is_wide_text(from) => return None,
        (_, Type::AnsiString) => {
            // Beyond ASCII, the system's page is known only when the program runs.
            let (wide, page) = (widened(cx, value), cx.types.code_page(to));
            let is_fixed = |units: &Vec<u16>| {
                page.is_declared() || cx.at.in_constant || units.iter().all(|&unit| unit < 128)
            };
            let known = units(cx, wide)
                .filter(is_fixed)
                .map(|units| Constant::String(page.encode(&units).into()));
            text(cx, wide, known)
        }
        _ => {
            let narrow = conversions::convert(cx, value, types::ANSISTRING);
            conversions::convert(cx, narrow, to)
        }
    })
}

/// Narrow text as an `ansistring`, if their code pages differ.
fn recoded(cx: &mut Checker, value: ExprId, to: TypeId) -> Option<ExprId> {
    let [mut have, want] = [cx.tree.ty(value), to].map(|ty| cx.types.code_page(ty));
    let source = cx.switches(cx.tree.span(value)).code_page;
    // ASCII fits any page. Marked with a legacy one, it would pass that on to what is appended.
    let is_literal = cx.tree.constant_of(value).is_some() && cx.type_of(value) != Type::AnsiString;
    if is_literal
        && have == CodePage::SYSTEM
        && (want == CodePage::RAW || source == CodePage::UTF8 && !want.is_declared())
    {
        have = source;
    }
    if have == want {
        return None;
    }
    let Some(mut text) = leaves::text_constant(cx, value) else {
        let is_kept = [have, want].contains(&CodePage::RAW);
        return (!is_kept).then(|| conversions::conversion(cx, Conversion::Text, value, to));
    };
    let mut ty = to;
    if have.is_declared() && want.is_declared() {
        text = want.encode(&have.decode(&text)).into();
    } else if have.is_declared() {
        // As in fpc, the constant keeps its page in any variable that names none.
        ty = cx.types.with_code_page(types::ANSISTRING, have);
    }
    Some(conversions::folded_conversion(
        cx,
        Conversion::Text,
        value,
        ty,
        Some(Constant::String(text)),
    ))
}

/// `T(x)`, where that is more than another view of the same bytes.
pub fn cast(cx: &mut Checker, value: ExprId, to: TypeId) -> Option<ExprId> {
    let (types, from) = (&cx.types, cx.tree.ty(value));
    let is_text = types.is_any_text(from) && types.is_any_text(to);
    match (types[from], types[to]) {
        (Type::StringView, Type::Ordinal(_)) => {
            only_unit(cx, value)?;
            let character = as_character(cx, value);
            convert(cx, character, to).or_else(|| Some(conversions::wrap(cx, character, to)))
        }
        (Type::Pointer(_), Type::Pointer(_)) | (Type::Array { .. }, Type::Array { .. }) => None,
        (Type::Ordinal(_), Type::Pointer(_)) if cx.tree.constant_of(value).is_none() => None,
        (Type::UnicodeString, Type::Pointer(_)) if types.is_pchar(to) => {
            let narrow = conversions::convert(cx, value, types::ANSISTRING);
            Some(conversions::characters(cx, narrow, to))
        }

        (_, Type::StringView | Type::OpenString) => None,
        (_, Type::Pointer(_)) if !types.is_wide_pointer(to) => None,
        _ if is_text => convert(cx, value, to),
        _ => None,
    }
}

/// The type of a sum of constant narrow texts.
pub fn literal_sum(types: &Types, left: TypeId, right: TypeId) -> TypeId {
    let is_coded =
        |&ty: &TypeId| types[ty] == Type::StringView && types.code_page(ty).is_declared();
    [left, right].into_iter().find(is_coded).unwrap_or(types::STRINGVIEW)
}

/// `+` and the comparisons, where an operand is wide or has a code page.
pub fn operation(
    cx: &mut Checker,
    operator: Operator,
    left: ExprId,
    right: ExprId,
) -> Option<ExprId> {
    let (types, a, b) = (&cx.types, cx.tree.ty(left), cx.tree.ty(right));
    let relation = operators::relation(operator.op);
    if matches!(operator.op, ast::BinaryOp::Add | ast::BinaryOp::Sub)
        && types.is_wide_array(a)
        && types.is_integer(b)
    {
        let first = conversions::coerce(cx, left, types::PWIDECHAR);
        return Some(operators::binary(cx, operator.op, first, right, operator.at));
    }
    if relation.is_none() && operator.op != ast::BinaryOp::Add
        || !types.is_any_text(a)
        || !types.is_any_text(b)
    {
        return None;
    }
    if !types.is_wide_text(a) && !types.is_wide_text(b) {
        return coded_operation(cx, operator, [left, right]);
    }
    let Some(relation) = relation else {
        let [left, right] = [left, right].map(|side| widened(cx, side));
        let known = units(cx, left).zip(units(cx, right)).map(|(a, b)| constant(&[a, b].concat()));
        let ty = if b == types::UNICODESTRING { b } else { cx.tree.ty(left) };
        return Some(operators::operate(
            cx,
            operator,
            Operation::Concatenate,
            [left, right],
            ty,
            known,
        ));
    };
    if matches!((types[a], types[b]), (Type::Pointer(_), Type::Pointer(_))) {
        return None;
    }
    let mut sides = [left, right].map(|side| as_character(cx, side));
    let are_characters = sides.iter().all(|&side| cx.types.ordinal(cx.tree.ty(side)).is_some());
    sides = sides.map(|side| {
        if are_characters {
            conversions::convert(cx, side, types::WIDECHAR)
        } else {
            widened(cx, side)
        }
    });
    let order = units(cx, sides[0]).zip(units(cx, sides[1])).map(|(a, b)| a.cmp(&b));
    let holds = order.map(|order| Constant::truth(relation.holds(Some(order))));
    Some(operators::operate(
        cx,
        operator,
        Operation::Compare(relation),
        sides,
        types::BOOLEAN,
        holds,
    ))
}

/// Strings of one page are joined in it, and those of two in UTF-8. A constant takes the other's.
fn coded_operation(cx: &mut Checker, operator: Operator, sides: [ExprId; 2]) -> Option<ExprId> {
    let is_variable =
        |side| cx.type_of(side) == Type::AnsiString && cx.tree.constant_of(side).is_none();
    let pages = sides.map(|side| is_variable(side).then(|| cx.types.code_page(cx.tree.ty(side))));
    let leader = pages.iter().position(|page| page.is_some_and(|page| page != CodePage::SYSTEM))?;
    let is_mixed = matches!(pages, [Some(a), Some(b)] if a != b);
    let is_raw = pages.contains(&Some(CodePage::RAW));
    let is_legacy = pages.iter().flatten().any(|page| page.is_legacy());
    let ty = match cx.tree.ty(sides[leader]) {
        _ if is_raw => types::RAWBYTESTRING,
        _ if is_mixed && is_legacy => types::UTF8STRING,
        _ if is_mixed => cx.tree.ty(sides[0]),
        own => own,
    };
    let sides = sides.map(|side| {
        let changes = is_legacy
            && (cx.type_of(side) == Type::AnsiString || cx.tree.constant_of(side).is_some());
        if changes && !is_raw { conversions::convert(cx, side, ty) } else { side }
    });
    let Some(relation) = operators::relation(operator.op) else {
        return Some(operators::operate(cx, operator, Operation::Concatenate, sides, ty, None));
    };
    let (sides, operation) = match is_raw && pages.iter().all(Option::is_some) {
        true => (sides, Operation::CompareCoded(relation)),
        false => (
            sides.map(|side| conversions::convert_text(cx, side, types::STRINGVIEW)),
            Operation::Compare(relation),
        ),
    };
    Some(operators::operate(cx, operator, operation, sides, types::BOOLEAN, None))
}

/// The element of an `array of const` that holds wide text.
pub fn tagged(cx: &mut Checker, item: ExprId) -> (Tag, ExprId) {
    match cx.type_of(item) {
        Type::Ordinal(_) => (Tag::WideChar, item),
        Type::Pointer(_) => (Tag::PWideChar, item),
        Type::Array { index, .. } if cx.types.range(index).low == 0 => {
            (Tag::PWideChar, conversions::convert(cx, item, types::PWIDECHAR))
        }
        _ => (Tag::UnicodeString, widened(cx, item)),
    }
}
