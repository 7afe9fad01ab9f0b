//! Expressions, in the typed tree.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::sema::constant::{Bits, Constant};
use crate::sema::tree::*;
use crate::sema::types::{self, Holds, Type};
use crate::source::Span;
use crate::strict::statements::reject;
use crate::strict::{Inspector, arguments, casts, declarations, helpers, members};

pub fn check_whole(cx: &mut Inspector, whole: ExprId) {
    let mut pending = vec![whole];
    while let Some(id) = pending.pop() {
        check(cx, id);
        // `Addr(routine)` is another spelling of `@routine`.
        if !matches!(cx.tree[id].kind, ExprKind::Builtin(Builtin::Addr, _)) {
            cx.tree[id].kind.for_each_operand(|operand| pending.push(operand));
        }
    }
}

fn check(cx: &mut Inspector, id: ExprId) {
    let (tree, at) = (cx.tree, cx.tree.span(id));
    match tree[id].kind {
        ExprKind::Literal => declarations::check_number(cx, at),
        ExprKind::Constant(named)
            if matches!(tree.constant_of(id), Some(Constant::String(text)) if text.len() > 255)
                && cx.type_of(id) == Type::StringView
                && tree[named].home.is_none()
                && !cx.module().switches(at).long_strings =>
        {
            let problem = "a constant has at most 255 characters while strings are short";
            cx.reject(codes::STRICT_MODE, at, problem, "write `{$H+}` at the top of the file")
        }
        ExprKind::Field { whole, .. } => check_selection(cx, whole),
        ExprKind::Property(ref used) => {
            used.receiver.into_iter().for_each(|it| check_selection(cx, it))
        }
        ExprKind::Element { array, index } => check_index(cx, array, index),
        ExprKind::AddressOf(place) if matches!(tree[place].kind, ExprKind::Cast(_, it) if matches!(tree[it].kind, ExprKind::Call(_))) => {
            reject(cx, at, "a function's result has no address", "")
        }
        ExprKind::NothingInherited
            if cx.has(Feature::FreePascal)
                && members::overridden(cx, cx.routine)
                    .is_some_and(|it| matches!(tree[it].code, Code::Abstract)) =>
        {
            reject(cx, at, "`inherited` cannot call an abstract method", "leave it out")
        }
        ExprKind::Routine { routine, .. } => check_routine_value(cx, id, routine),
        ExprKind::Call(ref call) => {
            call.receiver.into_iter().for_each(|it| check_selection(cx, it));
            helpers::check_call(cx, call.routine, at);
            arguments::check_call(cx, Some(call.routine), tree[call.routine].signature, &call.args);
            if call.purpose != Purpose::Plain && declarations::is_helper(cx, tree.ty(id)) {
                reject(cx, at, "a helper is not the type of any value", "");
            }
        }
        ExprKind::CallValue { callee, ref args }
            if let Type::Routine(signature, _) = cx.type_of(callee) =>
        {
            arguments::check_call(cx, None, signature, args)
        }
        ExprKind::Builtin(builtin, ref args) => check_builtin(cx, id, builtin, args),
        ExprKind::Cast(_, operand) => casts::check_cast(cx, id, tree.as_written(operand)),
        ExprKind::Convert(_, operand) => casts::check_conversion(cx, id, operand),
        ExprKind::Binary(Binary { operation: Operation::Concatenate, at, .. })
            if matches!(cx.type_of(id), Type::DynamicArray(_)) && cx.sources.text(at) == b"+" =>
        {
            cx.require(Feature::ArrayOperators, at, "`+` on arrays", "call `Concat`")
        }
        ExprKind::Brackets(ref items) if matches!(cx.type_of(id), Type::Set { .. }) => {
            check_members(cx, items)
        }
        ExprKind::Binary(Binary { operation: Operation::In, right, .. })
            if let (ExprKind::Brackets(items), Type::Brackets) =
                (&tree[right].kind, cx.type_of(right)) =>
        {
            check_members(cx, items)
        }
        _ => {}
    }
}

fn check_selection(cx: &mut Inspector, whole: ExprId) {
    if let ExprKind::Deref { implied: true, pointer } = cx.tree[whole].kind {
        let at = cx.tree.span(pointer);
        let instead = format!("write `{}^.`", cx.spelling(at));
        cx.require(Feature::AutoDeref, at, "`.` after a pointer", &instead);
    }
}

fn check_index(cx: &mut Inspector, array: ExprId, index: ExprId) {
    let Some(value) = cx.tree.integer_of(index) else { return };
    let at = cx.tree.span(index);
    let is_outside = match cx.type_of(array) {
        Type::Array { index, .. } => {
            cx.checks_constants(at) && !cx.types.range(index).contains(value)
        }
        Type::ShortString { capacity } => {
            cx.checks_constants(at) && !(0..=capacity.into()).contains(&value)
        }
        Type::OpenArray(_) => value < 0,
        _ => false,
    };
    if is_outside {
        reject(cx, at, "a constant index outside its array is an error here", "");
    }
}

fn check_routine_value(cx: &mut Inspector, id: ExprId, routine: RoutineId) {
    let at = cx.tree.span(id);
    let text = cx.sources.text(at);
    let is_address =
        text.contains(&b'@') || text.len() > 4 && text[..4].eq_ignore_ascii_case(b"addr");
    let start = cx.sources.span(cx.sources.file_of(at.start)).start;
    let before = cx.sources.text(Span { start, end: at.start }).trim_ascii_end();
    let is_operand = before.len() > 5 && before[before.len() - 5..].eq_ignore_ascii_case(b"addr(");
    if matches!(cx.tree[routine].code, Code::Converting(_)) {
        reject(cx, at, "this routine's reals have other types than the procedural type's", "");
    } else if !is_address
        && !is_operand
        && !cx.dialect().turbo_procedurals
        && !cx.dialect().standard
    {
        let help = format!("write `@{}`", cx.spelling(at));
        cx.reject(codes::STRICT_MODE, at, "this mode needs `@` to take a routine as a value", help);
    }
}

fn check_builtin(cx: &mut Inspector, id: ExprId, builtin: Builtin, args: &[ExprId]) {
    let (tree, at) = (cx.tree, cx.tree.span(id));
    match (builtin, args) {
        (Builtin::Addr, _) => {}
        (Builtin::High, &[open])
            if cx.called_as_c.contains(&cx.routine)
                && matches!(cx.type_of(open), Type::OpenString | Type::OpenArray(_)) =>
        {
            reject(cx, at, "a `cdecl` routine is not told the length of an open parameter", "")
        }
        (Builtin::Read | Builtin::ReadLn, _)
            if let Some(&packed) =
                args.iter().find(|&&it| tree.packed_bits(cx.types, it).is_some())
                && !cx.dialect().standard_files =>
        {
            reject(
                cx,
                tree.span(packed),
                "nothing is read into packed bits",
                "read into a variable, and assign that",
            )
        }

        (Builtin::Default, _)
            if cx.types.holds(tree.ty(id)) == Holds::Files && cx.has(Feature::FreePascal) =>
        {
            reject(cx, at, "a file has no `Default`", "")
        }
        (Builtin::Val, &[_, number, ..]) if cx.types.is_boolean(tree.ty(number)) => {
            reject(cx, tree.span(number), "`Val` reads no boolean", "")
        }
        (Builtin::Assigned, &[class])
            if matches!(tree[tree.as_written(class)].kind, ExprKind::Class(_)) =>
        {
            reject(cx, at, "`Assigned` takes no name of a type", "")
        }
        _ => args
            .iter()
            .filter(|&&arg| tree[arg].is_changed)
            .for_each(|&arg| arguments::check_not_property(cx, arg)),
    }
}

fn check_members(cx: &mut Inspector, items: &[(ExprId, Option<ExprId>)]) {
    let is_wide = |&(low, high): &(ExprId, Option<ExprId>)| {
        [low, high.unwrap_or(low)].iter().any(|&it| {
            cx.tree.ty(cx.tree.as_written(it)) == types::WIDECHAR
                && cx.tree.constant_of(it).is_none()
        })
    };
    if let Some(item) = items.iter().find(|item| items.len() > 1 && is_wide(item)) {
        return reject(cx, cx.tree.span(item.0), "a set holds no `widechar`", "");
    }
    let mut seen = Bits::default();
    for &(low, high) in items {
        let value = |bound| u8::try_from(cx.tree.integer_of(bound)?).ok();
        let Some((first, last)) = value(low).zip(value(high.unwrap_or(low))) else { continue };
        if (first..=last).any(|member| seen.contains(member.into())) {
            return reject(cx, cx.tree.span(low), "a set lists each of its members once", "");
        }
        (first..=last).for_each(|member| seen.insert(member));
    }
}
