//! Built-ins on addresses, sizes and the heap.

use crate::diagnostics::codes;
use crate::parse::ast::{self, Ident, RoutineKind};
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::constant::{Bits, Constant};
use crate::sema::declare::type_denoters;
use crate::sema::expr::{Meaning, Owner, calls, conversions, leaves, operators, places, targets};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Structure, StructureKind, Type};
use crate::sema::{Checker, builtins, classes, declare, expr};

pub fn addr(cx: &mut Checker, call: Invocation) -> Outcome {
    let address = places::address(cx, &call.args[0], types::VOID, call.span);
    let address = conversions::coerce(cx, address, types::POINTER);
    let value = cx.tree.constant_of(builtins::sound(cx, address)?).cloned();
    call.function(cx, &[address], types::POINTER, value)
}

/// `aligned` and `unaligned`, which tell nothing that x86-64 needs to know.
pub fn itself(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = expr::designator(cx, &call.args[0]);
    builtins::sound(cx, value)
}

pub fn assigned(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = expr::designator(cx, &call.args[0]);
    let Some(address) = operators::first_address(cx, builtins::sound(cx, value)?) else {
        return call.reject(cx, "a pointer, an object or a procedural variable", value);
    };
    let known = cx.tree.integer_of(address).map(|address| Constant::truth(address != 0));
    call.function(cx, &[address], types::BOOLEAN, known)
}

/// `sizeof` and `bitsizeof`.
pub fn size_of(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    if call.builtin == Builtin::BitSizeOf
        && let Some(bits) =
            builtins::field_of_type(cx, &call.args[0]).and_then(|field| cx.types.field(field).bits)
    {
        return call.function(
            cx,
            &[value],
            types::INT64,
            Some(Constant::Integer(bits.width.into())),
        );
    }
    let bytes = match cx.type_of(value) {
        Type::Record(record) if !cx.types.structures[record].complete => {
            return call.reject(cx, "a type whose declaration has ended", value);
        }
        Type::OpenArray(_) | Type::Conformant { .. } | Type::OpenString => None,
        Type::Record(_) if call.builtin == Builtin::SizeOf && may_be_descendant(cx, value) => None,
        _ if call.builtin == Builtin::BitSizeOf
            && let Some(bits) = cx.tree.packed_bits(cx.types, value) =>
        {
            return call.function(cx, &[value], types::INT64, Some(Constant::Integer(bits.into())));
        }
        Type::StringView => leaves::text_constant(cx, value).map(|text| text.len() as i128),
        _ => Some(cx.types.size(cx.tree.ty(value)).min(i64::MAX as u64).into()),
    };
    let size = bytes.map(|bytes| {
        if call.builtin == Builtin::BitSizeOf { (bytes * 8).min(i64::MAX.into()) } else { bytes }
    });
    call.function(cx, &[value], types::INT64, size.map(Constant::Integer))
}

/// An `object` that a pointer or a parameter leads to has the size that its table tells.
fn may_be_descendant(cx: &Checker, value: ExprId) -> bool {
    let structure = cx.types.structure(cx.tree.ty(value)).map(|id| &cx.types.structures[id]);
    let is_indirect = match cx.tree[value].kind {
        ExprKind::Variable(variable) => {
            matches!(cx.tree[variable].role, Role::Param(mode) if mode != ast::ParamMode::Value)
        }
        ref kind => matches!(kind, ExprKind::Deref { .. }),
    };
    is_indirect
        && !cx.at.in_constant
        && structure.is_some_and(|object| object.table_offset.is_some())
}

pub fn type_of(cx: &mut Checker, call: Invocation) -> Outcome {
    let mut value = builtins::value_or_type(cx, &call.args[0])?;
    if cx
        .types
        .structure(cx.tree.ty(value))
        .is_none_or(|id| cx.types.structures[id].table_offset.is_none())
    {
        return call.reject(cx, "an object with virtual methods", value);
    }
    if let ExprKind::TypeName = cx.tree[value].kind {
        value = classes::class_value(cx, cx.tree.ty(value), call.span);
    }
    call.function(cx, &[value], types::POINTER, None)
}

pub fn default(cx: &mut Checker, call: Invocation) -> Outcome {
    let ty = type_denoters::named_type(cx, &call.args[0]);
    let ty = declare::require_storable(cx, ty, call.span);
    let zero = match cx.types[ty] {
        Type::Error => return None,
        Type::Record(_) | Type::Array { .. } => None,
        Type::Real(Real::Currency | Real::Comp) => Some(Constant::Integer(0)),
        Type::Real(_) => Some(Constant::real(0.0)),
        Type::Set { .. } => Some(Constant::Set(Bits::default())),
        _ if cx.types.is_string(ty) || cx.types[ty] == Type::UnicodeString => {
            Some(Constant::String([].into()))
        }
        _ => Some(Constant::Integer(0)),
    };
    let name = cx.tree.add(ExprKind::TypeName, ty, call.args[0].span);
    call.function(cx, &[name], ty, zero)
}

/// `Initialize` and `Finalize`, of one variable or of a count of them in a row.
pub fn manage(cx: &mut Checker, call: Invocation) -> Outcome {
    let place = builtins::changed_operand(cx, &call.args[0])?;
    let count = call.args.get(1).map(|count| expr::value_as(cx, count, types::INT64));
    call.procedure(cx, &[&[place], count.as_slice()].concat())
}

fn pointer_target(cx: &mut Checker, pointer: ExprId, call: Invocation) -> Option<TypeId> {
    match cx.type_of(pointer) {
        Type::Pointer(types::ERROR) => None,
        Type::Pointer(target) if target != types::VOID || call.builtin == Builtin::Dispose => {
            Some(target)
        }
        _ => call.reject(cx, "a pointer to some type", pointer),
    }
}

/// `new(p)`, `new(p, tags…)`, `new(p, Init(…))`, and the function `new(PType, …)`.
pub fn new(cx: &mut Checker, call: Invocation) -> Outcome {
    let first = &call.args[0];
    let (pointer, result) = match targets::target_meaning(cx, first) {
        Meaning::Type(ty) => (cx.tree.add(ExprKind::TypeName, ty, first.span), ty),
        meaning => (targets::meaning_as_target(cx, meaning, first.span), types::VOID),
    };
    let target = pointer_target(cx, builtins::sound(cx, pointer)?, call)?;
    let target = declare::require_storable(cx, target, call.span);
    let args = further_arguments(cx, pointer, target, RoutineKind::Constructor, call)?;
    call.function(cx, &args, result, None)
}

pub fn dispose(cx: &mut Checker, call: Invocation) -> Outcome {
    let pointer = builtins::operand(cx, &call.args[0])?;
    let pointer = if cx.tree.ty(pointer) == types::NIL {
        conversions::convert(cx, pointer, types::POINTER)
    } else {
        pointer
    };
    let target = pointer_target(cx, pointer, call)?;
    let args = further_arguments(cx, pointer, target, RoutineKind::Destructor, call)?;
    call.procedure(cx, &args)
}

/// After the pointer come the tags of a record's variants, or a call of an object's constructor or
/// destructor on an `Item`. Gives all the arguments.
fn further_arguments(
    cx: &mut Checker,
    pointer: ExprId,
    target: TypeId,
    kind: RoutineKind,
    call: Invocation,
) -> Option<Vec<ExprId>> {
    let structure = cx.types.structure(target).map(|id| &cx.types.structures[id]);
    if let ([method], Some(Structure { kind: StructureKind::Object, .. })) =
        (&call.args[1..], structure)
    {
        let object = cx.tree.add(ExprKind::Item, target, cx.tree.span(pointer));
        return Some(vec![pointer, special_method(cx, object, method, kind, call)?]);
    }
    let (mut args, mut part) =
        (vec![pointer], structure.and_then(|structure| structure.variants.clone()));
    for tag in &call.args[1..] {
        let Some(current) = part else {
            let message = format!("`{}` has no variant part for this tag", cx.types.pascal(target));
            cx.error(codes::BAD_ARGUMENT, tag.span, message);
            return None;
        };
        let tag =
            declare::constant_context(cx, |cx| expr::value_as(cx, tag, cx.types.host(current.ty)));
        let tag = declare::require_constant(cx, tag);
        part = current
            .select(cx.tree.integer_of(tag)?)
            .and_then(|number| current.variants[number].variants.clone());
        args.push(tag);
    }
    Some(args)
}

fn special_method(
    cx: &mut Checker,
    object: ExprId,
    source: &ast::Expr,
    kind: RoutineKind,
    call: Invocation,
) -> Outcome {
    let (callee, args) = match &source.kind {
        ast::ExprKind::Call(callee, args) => (&**callee, &**args),
        _ => (source, &[][..]),
    };
    let meaning = match callee.kind {
        ast::ExprKind::Name(name) => Some(classes::member(
            cx,
            cx.tree.ty(object),
            Owner::Value(object),
            Ident { name, span: callee.span },
            callee.span,
        )),
        _ => None,
    };
    match meaning {
        Some(Meaning::Routines(methods, owner)) if cx.tree[methods[0]].kind == kind => {
            Some(calls::call_routines(cx, &methods, owner, args, source.span))
        }
        Some(Meaning::Value(value)) if cx.tree.is_error(value) => None,
        _ => {
            let wanted =
                if kind == RoutineKind::Constructor { "constructor" } else { "destructor" };
            cx.error(
                codes::BAD_ARGUMENT,
                callee.span,
                format!("`{}` needs the object's {wanted} here", call.name()),
            );
            None
        }
    }
}
