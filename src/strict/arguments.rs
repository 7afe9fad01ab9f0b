//! What may be given for a `var` parameter, and for one without a type.

use crate::parse::ast::ParamMode;
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Param, Type};
use crate::strict::Inspector;
use crate::strict::statements::reject;

pub fn check_call(
    cx: &mut Inspector,
    callee: Option<RoutineId>,
    signature: SignatureId,
    args: &[ExprId],
) {
    // A standard routine here may take in one version what fpc's takes in several.
    let is_users = callee.is_none_or(|routine| !cx.tree[routine].in_library);
    let params = &cx.types.signatures[signature].params;
    for (&param, &arg) in params.iter().zip(args) {
        if matches!(param.mode, ParamMode::Var | ParamMode::Out) {
            check_not_property(cx, arg);
            check_variable(cx, param, arg, is_users);
        } else if param.ty == types::VOID {
            check_untyped(cx, arg);
        }
    }
    if let (Some(routine), [file, name]) = (callee.filter(|_| !is_users), &params[..])
        && ["Reset", "Rewrite"].contains(&cx.tree[routine].name.as_str())
        && matches!(cx.types[file.ty], Type::File(_))
        && cx.types.is_string(name.ty)
        && !cx.dialect().standard_files
    {
        reject(
            cx,
            cx.tree.span(args[1]),
            "only `iso` mode opens a file by its name",
            "call `Assign` first",
        );
    }
}

pub fn check_not_property(cx: &mut Inspector, arg: ExprId) {
    let place = match cx.tree[arg].kind {
        ExprKind::Received { place, .. } => place,
        _ => arg,
    };
    if matches!(cx.tree[place].kind, ExprKind::Property(_)) {
        reject(
            cx,
            cx.tree.span(arg),
            "a property is no variable",
            "copy it to one, and assign it back afterwards",
        );
    }
}

fn check_variable(cx: &mut Inspector, param: Param, arg: ExprId, is_users: bool) {
    let (types, at) = (cx.types, cx.tree.span(arg));
    let written = cx.tree.as_written(arg);
    if cx.tree.packed_bits(types, arg).is_some()
        || matches!(types[param.ty], Type::OpenArray(_))
            && types.array_bits(cx.tree.ty(written)).is_some()
    {
        return reject(
            cx,
            at,
            "what is packed into bits has no address to give",
            "copy it to a variable",
        );
    }
    let (from, switches) = (cx.tree.ty(arg), cx.module().switches(at));
    let differs = match (types[from], types[param.ty]) {
        (Type::Ordinal(ours), Type::Ordinal(theirs)) => {
            let is_lenient = cx.dialect().free_for_variable && ours.size == theirs.size;
            ours != theirs
                && !is_lenient
                && matches!(ours.kind, OrdinalKind::Integer | OrdinalKind::Char)
        }
        (Type::Real(ours), Type::Real(theirs)) => ours != theirs,
        (Type::Class(ours), Type::Class(theirs)) => ours != theirs,
        (Type::AnsiString, Type::UnicodeString) | (Type::UnicodeString, Type::AnsiString) => true,
        (Type::ShortString { capacity: ours }, Type::ShortString { capacity: theirs }) => {
            ours != theirs && switches.exact_strings.unwrap_or(cx.dialect().turbo_procedurals)
        }
        _ => false,
    };
    if differs && is_users {
        let (name, wanted) = (cx.spelling(param.name.span), types.pascal(param.ty));
        let problem =
            format!("the `var` parameter `{name}` needs a variable of exactly the type `{wanted}`");
        reject(cx, at, problem, format!("this one is `{}`", types.pascal(from)));
    }
}

fn check_untyped(cx: &mut Inspector, arg: ExprId) {
    let (tree, mut value) = (cx.tree, cx.tree.as_written(arg));
    let is_cast_text = matches!(tree[value].kind, ExprKind::Cast(Conversion::Characters, text) if tree.constant_of(text).is_none());
    while let ExprKind::Cast(_, inner) | ExprKind::Convert(_, inner) = tree[value].kind {
        value = inner;
    }
    let is_number = cx.types.is_number(tree.ty(value)) && cx.types.is_number(tree.ty(arg));
    let is_computed = match tree[value].kind {
        ExprKind::AddressOf(_) => true,
        ExprKind::Literal | ExprKind::Constant(_) | ExprKind::Binary(_) => is_number,
        _ => false,
    };
    if is_computed || is_cast_text {
        reject(
            cx,
            tree.span(arg),
            "an untyped parameter needs something that has an address",
            "put the value in a variable",
        );
    }
}
