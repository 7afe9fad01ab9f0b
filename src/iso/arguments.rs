//! The standard's rules on arguments, of the program's routines and of the required ones.

use crate::iso::{Inspector, names, statements, type_rules};
use crate::parse::ast::{self, ParamMode};
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, File, Param, Type, VariantPart};
use crate::source::Span;

pub fn check_call(cx: &mut Inspector, call: &Call, span: Span) {
    let Routine { signature, in_library, known, .. } = cx.tree[call.routine];
    if !in_library {
        return check_arguments(cx, signature, &call.args, Some(call.routine));
    }
    let is_given = |&&arg: &&ExprId| (span.start..span.end).contains(&cx.tree.span(arg).start);
    let name = cx.names.intern(&cx.tree[call.routine].name);
    match call.args.iter().filter(is_given).count() {
        0 if matches!(known, Some(Known::Eof | Known::Eoln)) => {
            names::require_in_heading(cx, cx.known.variable(Known::Input), span)
        }
        2.. if names::is_required(cx, name) => cx.extension(span, "this second argument"),
        _ => {}
    }
}

pub fn check_arguments(
    cx: &mut Inspector,
    signature: SignatureId,
    args: &[ExprId],
    callee: Option<RoutineId>,
) {
    let (tree, types) = (cx.tree, cx.types);
    for (number, (&converted, &param)) in
        args.iter().zip(&types.signatures[signature].params).enumerate()
    {
        let arg = tree.as_written(converted);
        match (param.mode, types[param.ty]) {
            _ if cx.tree.is_error(arg) => {}
            (ParamMode::Var, _) if tree[arg].is_parenthesised => {
                let error = cx.wording().needs_variable(param, tree.span(arg));
                cx.report(cx.wording().show_heading(error, callee));
            }
            (_, Type::Routine(wanted, _)) => check_procedure_argument(cx, arg, wanted),
            (_, Type::Conformant { .. }) => {
                let previous = tree.as_written(args[number - usize::from(param.grouped)]);
                check_array_argument(cx, arg, param, previous);
            }
            (ParamMode::Var, _) => {
                check_variable_argument(cx, arg);
                if cx.tree.ty(arg) != param.ty && param.ty != types::ERROR {
                    let wanted = types.pascal(param.ty);
                    cx.report_strict(
                        cx.tree.span(arg),
                        format!(
                            "a `var` argument must have the very type of its parameter, `{wanted}`"
                        ),
                    );
                }
            }
            _ => type_rules::check_assignment(cx, arg, param.ty),
        }
    }
}

fn check_procedure_argument(cx: &mut Inspector, arg: ExprId, wanted: SignatureId) {
    let span = cx.tree.span(arg);
    match (&cx.tree[arg].kind, cx.type_of(arg)) {
        (&ExprKind::Routine { routine, .. }, _) if cx.tree[routine].in_library => {
            cx.extension(span, "passing a required routine as an argument")
        }
        _ if cx.tree[arg].is_parenthesised => cx.extension(span, "a routine's name in brackets"),
        (ExprKind::Routine { .. } | ExprKind::Variable(_), Type::Routine(given, _))
            if are_congruent(cx, given, wanted) => {}
        _ => {
            let problem = "a routine's parameter list must be written as its formal parameter's is, group by group";
            cx.report_strict(span, problem.into());
        }
    }
}

/// Clause 6.6.3.6.
fn are_congruent(cx: &Inspector, a: SignatureId, b: SignatureId) -> bool {
    let (a, b) = (&cx.types.signatures[a], &cx.types.signatures[b]);
    let matches = |(a, b): (&Param, &Param)| {
        a.mode == b.mode && a.grouped == b.grouped && are_equivalent(cx, a.ty, b.ty)
    };
    a.result == b.result
        && a.params.len() == b.params.len()
        && a.params.iter().zip(&b.params).all(matches)
}

fn are_equivalent(cx: &Inspector, a: TypeId, b: TypeId) -> bool {
    match (cx.types[a], cx.types[b]) {
        (Type::Routine(a, _), Type::Routine(b, _)) => are_congruent(cx, a, b),
        (
            Type::Conformant { index: i, element: a, packed: p, .. },
            Type::Conformant { index: j, element: b, packed: q, .. },
        ) => i == j && p == q && are_equivalent(cx, a, b),
        _ => a == b,
    }
}

/// `previous` is the argument before it in its group, or itself.
fn check_array_argument(cx: &mut Inspector, arg: ExprId, param: Param, previous: ExprId) {
    let (mut actual, mut schema) = (cx.tree.ty(arg), param.ty);
    while let (Type::Conformant { element, .. }, Some(inner)) =
        (cx.types[schema], cx.types.element(actual))
    {
        (actual, schema) = (inner, element);
    }
    let is_literal = cx.tree.constant_of(arg).is_some();
    let problem = if actual != schema {
        "a conformant array's elements must have the very type that its parameter names"
    } else if cx.tree.ty(arg) != cx.tree.ty(previous)
        || (is_literal
            && type_rules::string_length(cx, arg) != type_rules::string_length(cx, previous))
    {
        "the arguments for one group of conformant arrays must have one type"
    } else if param.mode == ParamMode::Var {
        return check_variable_argument(cx, arg);
    } else if matches!(cx.type_of(arg), Type::Conformant { .. }) {
        "a conformant array cannot be passed on by value"
    } else {
        return;
    };
    cx.report_strict(cx.tree.span(arg), problem.into());
}

fn check_variable_argument(cx: &mut Inspector, arg: ExprId) {
    if statements::is_result(cx, arg) {
        return cx.report_strict(
            cx.tree.span(arg),
            "a function's result cannot be a `var` argument".into(),
        );
    }
    let (container, is_tag) = match cx.tree[arg].kind {
        ExprKind::Element { array, .. } => (array, false),
        ExprKind::Field { whole, field } => {
            let variants = cx.types.structures[field.of].variants.as_ref();
            (whole, variants.is_some_and(|part| has_tag(part, field.number as usize)))
        }
        _ => return,
    };
    let is_packed = match cx.type_of(container) {
        Type::Array { packed, .. } | Type::Conformant { packed, .. } => packed,
        Type::Record(record) => cx.types.structures[record].packed,
        _ => false,
    };
    if is_tag || is_packed {
        let what = if is_tag { "a tag field" } else { "a component of a packed variable" };
        cx.report_strict(cx.tree.span(arg), format!("{what} cannot be a `var` argument"));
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

pub fn check_builtin(
    cx: &mut Inspector,
    builtin: Builtin,
    args: &[ExprId],
    result: TypeId,
    span: Span,
) {
    use Builtin::*;
    let element = |arg: ExprId| cx.types.element(cx.tree.ty(arg));
    match builtin {
        Read | ReadLn | Write | WriteLn => check_transfer(cx, builtin, args, span),
        Page if args.is_empty() => {
            names::require_in_heading(cx, cx.known.variable(Known::Output), span)
        }
        Round | Trunc if cx.types.is_integer(cx.tree.ty(args[0])) => {
            cx.extension(span, "an integer argument here")
        }
        New if result != types::VOID => cx.extension(span, "`new` of a type"),
        New | Dispose => check_tags(cx, args[0], &args[1..]),
        Pack if element(args[0]) != element(args[2]) => cx.extension(span, PACKED_APART),
        Unpack if element(args[0]) != element(args[1]) => cx.extension(span, PACKED_APART),
        _ => {}
    }
}

const PACKED_APART: &str = "packing elements whose types are declared apart";

/// `read`, `readln`, `write` and `writeln`.
fn check_transfer(cx: &mut Inspector, builtin: Builtin, args: &[ExprId], span: Span) {
    let reads = matches!(builtin, Builtin::Read | Builtin::ReadLn);
    let (file, items) = match args {
        [first, items @ ..] if let Type::File(file) = cx.type_of(*first) => (file, items),
        items => {
            names::require_in_heading(
                cx,
                cx.known.variable(if reads { Known::Input } else { Known::Output }),
                span,
            );
            (File::Text, items)
        }
    };
    if items.is_empty() && matches!(builtin, Builtin::Read | Builtin::Write) {
        cx.extension(span, "leaving out all items");
    }
    for &item in items {
        match (file, &cx.tree[item].kind) {
            (File::Of(_), &ExprKind::Received { value, .. }) if cx.tree.is_error(value) => {}
            (File::Of(component), _) if reads => {
                let (length, found) = (
                    type_rules::string_type_length(cx, component),
                    format!("`{}`", cx.types.pascal(component)),
                );
                type_rules::check_assignable(
                    cx,
                    component,
                    length,
                    found,
                    cx.tree.ty(item),
                    cx.tree.span(args[0]),
                );
            }
            (File::Of(component), _) => type_rules::check_assignment(cx, item, component),
            (_, &ExprKind::Formatted { value, .. }) => check_text_item(cx, value, reads),
            _ => check_text_item(cx, item, reads),
        }
    }
}

/// An item of `read` or `write` on a `text` file.
fn check_text_item(cx: &mut Inspector, item: ExprId, is_read: bool) {
    let (types, ty) = (&cx.types, cx.tree.ty(item));
    let is_written = types.is_boolean(ty) || type_rules::string_length(cx, item).is_some();
    let is_plain = types.is_number(ty) || types.is_char(ty) || (is_written && !is_read);
    if !is_plain && (types.ordinal(ty).is_some() || types.is_text(ty)) {
        let what = format!(
            "{} `{}` as text",
            if is_read { "reading" } else { "writing" },
            cx.types.pascal(ty)
        );
        cx.extension(cx.tree.span(item), &what);
    }
}

/// The tags of `new` and `dispose` are plain constants, and each selects a variant.
fn check_tags(cx: &mut Inspector, pointer: ExprId, tags: &[ExprId]) {
    let Type::Pointer(record) = cx.type_of(pointer) else { return };
    let selected =
        cx.types.select_variants(record, tags.iter().filter_map(|&tag| cx.tree.integer_of(tag)));
    if let Some(&stray) = tags.get(selected.len()) {
        cx.extension(cx.tree.span(stray), "a tag that selects no variant");
    }
    for &tag in tags {
        let written = cx.tree.as_written(tag);
        let unsigned = match cx.tree[written].kind {
            ExprKind::Unary(ast::UnaryOp::Plus | ast::UnaryOp::Minus, operand) => operand,
            _ => written,
        };
        let is_bracketed = cx.tree[written].is_parenthesised || cx.tree[unsigned].is_parenthesised;
        if is_bracketed
            || !matches!(cx.tree[unsigned].kind, ExprKind::Literal | ExprKind::Constant(_))
        {
            cx.extension(cx.tree.span(tag), "an expression in place of a constant");
        }
    }
}
