//! Arguments against parameters.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, ParamMode};
use crate::sema::constant::Constant;
use crate::sema::expr::distance::{Distance, LAST_RESORT};
use crate::sema::expr::{brackets, conversions, distance, targets, user_operators};
use crate::sema::tree::*;
use crate::sema::types::{self, Convention, File, Ordinal, OrdinalKind, Param, Type};
use crate::sema::{Checker, expr, linkage, variants};
use crate::source::Span;

fn is_reference(param: Param) -> bool {
    matches!(param.mode, ParamMode::Var | ParamMode::Out)
}

/// Such as `2 arguments` or `1 to 3 arguments`.
pub fn count_of_arguments(least: usize, most: usize) -> String {
    match (least, most) {
        (0, 0) => "no arguments".into(),
        (1, 1) => "1 argument".into(),
        (1, usize::MAX) => "at least 1 argument".into(),
        (_, usize::MAX) => format!("at least {least} arguments"),
        _ if least == most => format!("{least} arguments"),
        _ => format!("{least} to {most} arguments"),
    }
}

/// Checks arguments for a call of any of these signatures, before one is chosen.
pub fn arguments(cx: &mut Checker, signatures: &[SignatureId], args: &[ast::Expr]) -> Vec<ExprId> {
    let argument = |(number, arg): (usize, &ast::Expr)| {
        let mut params =
            signatures.iter().filter_map(|&id| cx.types.signatures[id].params.get(number).copied());
        let procedural = params.clone().find(|param| {
            let in_brackets = matches!(arg.kind, ast::ExprKind::Brackets(_));
            let ty = cx.types.element(param.ty).filter(|_| in_brackets).unwrap_or(param.ty);
            matches!(cx.types[ty], Type::Routine(..) | Type::Error)
        });
        let is_for_c = |&id: &SignatureId| {
            cx.types.conventions[id] == Convention::Varargs
                && number >= cx.types.signatures[id].params.len()
        };
        if params.all(is_reference) && procedural.is_none() && !signatures.iter().any(is_for_c) {
            let meaning = targets::target_meaning(cx, arg);
            return expr::meaning_as_value(cx, meaning, arg.span);
        }
        expr::value_for(cx, arg, procedural.map_or(types::VOID, |param| param.ty))
    };
    let mut values = args.iter().enumerate().map(argument).collect();
    linkage::gather_varargs(cx, signatures, &mut values);
    values
}

fn required(cx: &Checker, signature: SignatureId) -> usize {
    cx.types.signatures[signature].params.iter().take_while(|param| param.default.is_none()).count()
}

pub fn takes(cx: &Checker, signature: SignatureId, count: usize) -> bool {
    (required(cx, signature)..=cx.types.signatures[signature].params.len()).contains(&count)
}

pub fn argument_distance(cx: &mut Checker, arg: ExprId, param: Param) -> Option<Distance> {
    if param.ty == types::VOID && cx.types.is_variant(cx.tree.ty(arg)) {
        variants::conversions::distance(cx, arg, types::BOOLEAN)
    } else if param.ty == types::VOID {
        Some(LAST_RESORT)
    } else if is_reference(param) || matches!(cx.types[param.ty], Type::File(_)) {
        reference_distance(cx, arg, param.ty).filter(|_| cx.tree.is_place(arg))
    } else {
        distance::distance(cx, arg, param.ty).or_else(|| {
            user_operators::conversion_operator(cx, arg, param.ty, false).map(|_| LAST_RESORT)
        })
    }
}

/// A `var` argument is not converted, so its type must be laid out as the parameter's is.
fn reference_distance(cx: &Checker, arg: ExprId, to: TypeId) -> Option<Distance> {
    let (types, from) = (&cx.types, cx.tree.ty(arg));
    let fits = match (types[from], types[to]) {
        _ if types.same(from, to) => return Some(Distance::from(from != to)),
        // These were one type in release 0.1. The routine gets a copy, which is then copied back.
        (Type::AnsiString, Type::UnicodeString) | (Type::UnicodeString, Type::AnsiString) => {
            return Some(LAST_RESORT / 2);
        }
        (Type::Ordinal(_), Type::Ordinal(_))
            if [[from, to], [to, from]].contains(&[types::CHAR, types::WIDECHAR]) =>
        {
            return Some(LAST_RESORT / 2);
        }
        (_, Type::Void) | (Type::Void, _) => true,
        // `desugar` lends a copy.
        _ if types.were_one_real(from, to) => return Some(LAST_RESORT / 2),
        _ if types.is_boolean(from) && types.is_boolean(to) => types.size(from) == types.size(to),
        (Type::Ordinal(a), Type::Ordinal(b)) => a.kind == b.kind && a.storage() == b.storage(),
        (Type::ShortString { .. }, Type::OpenString) => true,
        _ if types.is_variant(from) && types.is_variant(to) => true,
        // As under fpc's `{$V-}`, the routine is trusted to stay within the variable.
        (Type::ShortString { .. }, Type::ShortString { .. }) => true,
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
        (_, Type::Conformant { .. }) => conforms(cx, arg, to),
        _ => false,
    };
    fits.then_some(100)
}

/// Converts each argument for its parameter, and supplies the defaults.
pub fn bind_arguments(
    cx: &mut Checker,
    signature: SignatureId,
    args: &[ExprId],
    callee: Option<RoutineId>,
    span: Span,
) -> Vec<ExprId> {
    let count = cx.types.signatures[signature].params.len();
    if !takes(cx, signature, args.len()) {
        let name =
            callee.map_or("this routine".into(), |routine| format!("`{}`", cx.tree[routine].name));
        let given = if args.len() == 1 { "1 is".into() } else { format!("{} are", args.len()) };
        let message = format!(
            "{name} takes {}, but {given} given",
            count_of_arguments(required(cx, signature), count)
        );
        let error = cx
            .wording()
            .show_heading(Diagnostic::new(codes::ARGUMENT_COUNT, span, message), callee);
        cx.report(error);
        return Vec::new();
    }
    let errors = cx.diagnostics.len();
    let bind = |number: usize| {
        let param = cx.types.signatures[signature].params[number];
        match args.get(number) {
            Some(&arg) => bind(cx, arg, param),
            None => param.default.unwrap_or_else(|| cx.tree.error(span)),
        }
    };
    let bound = (0..count).map(bind).collect();
    for number in errors..cx.diagnostics.len() {
        if cx.diagnostics[number].code.is_error() {
            cx.diagnostics[number] =
                cx.wording().show_heading(cx.diagnostics[number].clone(), callee);
        }
    }
    bound
}

fn bind(cx: &mut Checker, arg: ExprId, param: Param) -> ExprId {
    if !is_reference(param) && !matches!(cx.types[param.ty], Type::Void | Type::File(_)) {
        return conversions::coerce(cx, arg, param.ty);
    }
    let arg = brackets::settle(cx, arg);
    let span = cx.tree.span(arg);
    let is_part =
        matches!(cx.tree[arg].kind, ExprKind::Slice { .. } | ExprKind::Builtin(Builtin::Slice, _));
    if cx.tree.is_error(arg) || (param.ty == types::VOID && !is_reference(param)) {
        return arg;
    }
    let is_array = matches!(cx.types[param.ty], Type::OpenArray(_));
    let shares_elements = is_part || (is_array && matches!(cx.type_of(arg), Type::DynamicArray(_)));
    if !cx.tree.is_place(arg) && !shares_elements {
        return cx.fail(cx.wording().needs_variable(param, span));
    }
    if reference_distance(cx, arg, param.ty).is_none() {
        let name = cx.spelling(param.name.span);
        let (found, wanted) = (cx.types.pascal(cx.tree.ty(arg)), cx.types.pascal(param.ty));
        let message = format!(
            "`{name}` is a `var` parameter, so it needs a variable of exactly the type `{wanted}`"
        );
        let error = Diagnostic::new(codes::BAD_VAR_ARGUMENT, span, message)
            .label(span, format!("this is `{found}`"));
        let error = cx.wording().point_at_declaration(error, arg);
        return cx.fail(error);
    }
    cx.tree[arg].is_changed |= is_part && is_reference(param);
    let arg = if is_reference(param) && !shares_elements {
        targets::require_writable(cx, arg)
    } else {
        arg
    };
    if is_array && !cx.tree.is_error(arg) {
        conversions::conversion(cx, Conversion::Array, arg, param.ty)
    } else {
        arg
    }
}

/// The argument's type fits a conformant array schema.
pub fn conforms(cx: &Checker, arg: ExprId, mut schema: TypeId) -> bool {
    let mut actual = cx.tree.ty(arg);
    if let (Some(Constant::String(text)), Type::Conformant { index, element, packed, .. }) =
        (cx.tree.constant_of(arg), cx.types[schema])
    {
        let range = cx.types.range(index);
        return packed
            && cx.types.is_char(element)
            && cx.types.is_integer(index)
            && range.contains(1)
            && range.contains(text.len() as i128);
    }
    while let Type::Conformant { index: allowed, element: inner, packed: wanted, .. } =
        cx.types[schema]
    {
        let (index, element, packed, fixed) = match cx.types[actual] {
            Type::Array { index, element, packed, .. } => (index, element, packed, true),
            Type::Conformant { index, element, packed, .. } => (index, element, packed, false),
            _ => return false,
        };
        let inside = !fixed || cx.types.range(allowed).covers(cx.types.range(index));
        let is_packed_row = actual != cx.tree.ty(arg) && cx.types.array_bits(actual).is_some();
        if is_packed_row
            || packed != wanted
            || cx.types.host(index) != cx.types.host(allowed)
            || !inside
        {
            return false;
        }
        (actual, schema) = (element, inner);
    }
    cx.types.same(actual, schema)
}

/// An argument for a conformant array keeps its own type, which supplies the bounds.
pub fn conformant_actual(cx: &mut Checker, arg: ExprId) -> ExprId {
    let Some(Constant::String(text)) = cx.tree.constant_of(arg) else { return arg };
    let index = cx.types.add(Type::Ordinal(Ordinal {
        kind: OrdinalKind::Integer,
        low: 1,
        high: text.len() as i128,
        size: 4,
    }));
    let array = cx.types.add(Type::Array { index, element: types::CHAR, packed: true, bits: None });
    conversions::convert_text(cx, arg, array)
}
