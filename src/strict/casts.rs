//! Casts and conversions that fpc does not make.

use crate::parse::ast::RoutineBinding;
use crate::sema::tree::*;
use crate::sema::types::{Ordinal, OrdinalKind, Real, StructureKind, Type};
use crate::strict::Inspector;
use crate::strict::statements::reject;

pub fn check_cast(cx: &mut Inspector, cast: ExprId, operand: ExprId) {
    let (tree, types) = (cx.tree, cx.types);
    let (from, to) = (tree.ty(operand), tree.ty(cast));
    let (is_constant, is_delphi) =
        (tree.constant_of(operand).is_some(), cx.dialect().bare_generics);
    let differ_in_size = types.size(from) != types.size(to);
    let is_enum = |ty| types.ordinal(ty).is_some_and(|it| matches!(it.kind, OrdinalKind::Enum(_)));
    let is_wrong = match (types[from], types[to]) {
        (Type::Ordinal(_), Type::Pointer(_)) => {
            !is_constant
                && !is_delphi
                && (is_enum(from) || types.is_char(from) && types.is_pchar(to))
        }
        (Type::Ordinal(_), Type::Class(_)) | (Type::Class(_), Type::Ordinal(_)) => {
            differ_in_size && !is_delphi && !is_constant && tree.is_place(operand)
        }
        (
            Type::Ordinal(_) | Type::Real(Real::Single | Real::Double),
            Type::Real(Real::Single | Real::Double),
        ) => is_delphi && differ_in_size && tree.is_place(operand),
        (Type::Ordinal(_), Type::Record(_)) => {
            is_constant && !is_delphi && matches!(tree[operand].kind, ExprKind::Literal)
        }
        (Type::Set { .. }, Type::Ordinal(_)) | (Type::Ordinal(_), Type::Set { .. }) => {
            !is_constant && declared_size(cx, operand).is_some_and(|size| size != types.size(to))
        }
        (Type::Record(ours), Type::Record(theirs)) => {
            let is_object = |id| types.structures[id].kind == StructureKind::Object;
            is_object(ours)
                && is_object(theirs)
                && differ_in_size
                && types.descent(ours, theirs).or(types.descent(theirs, ours)).is_none()
        }
        _ => false,
    };
    if is_wrong {
        let problem =
            format!("`{}` cannot be cast to `{}` here", types.pascal(from), types.pascal(to));
        reject(cx, tree.span(cast), problem, "");
    }
}

/// For fpc, a sum of sets has the size of its operands, and one of integers eight bytes.
fn declared_size(cx: &Inspector, mut value: ExprId) -> Option<u64> {
    while let ExprKind::Binary(Binary { left, .. }) = cx.tree[value].kind {
        if cx.types.is_integer(cx.tree.ty(value)) {
            return matches!(cx.tree[value].kind, ExprKind::Binary(it) if matches!(it.operation, Operation::Arithmetic(BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul))).then_some(8);
        }
        value = cx.tree.as_written(left);
    }
    cx.tree.is_place(value).then(|| cx.types.size(cx.tree.ty(value)))
}

pub fn check_conversion(cx: &mut Inspector, converted: ExprId, operand: ExprId) {
    let (tree, types) = (cx.tree, cx.types);
    let (from, to) = (tree.ty(operand), tree.ty(converted));
    let is_wrong = match (types[from], types[to]) {
        (Type::Array { .. }, Type::DynamicArray(_)) => {
            cx.dialect().bare_generics && tree.is_place(operand)
        }
        (Type::Array { bits: Some(_), .. }, Type::OpenArray(_)) => true,
        (Type::AnsiString, Type::OpenArray(element)) => types.is_char(element),
        (Type::Routine(_, RoutineBinding::Plain), Type::Routine(_, RoutineBinding::Nested)) => {
            tree.is_place(operand)
        }
        (Type::Pointer(_), Type::Routine(..)) => {
            !cx.dialect().turbo_procedurals
                && matches!(tree[tree.as_written(operand)].kind, ExprKind::Routine { routine, receiver: None, .. } if tree[routine].bound_method().is_some())
        }
        (Type::Ordinal(_), Type::Ordinal(range @ Ordinal { kind: OrdinalKind::Enum(_), .. })) => {
            cx.dialect().bare_generics
                && tree.integer_of(operand).is_some_and(|it| !range.contains(it))
        }
        _ => false,
    };
    if is_wrong {
        let problem = format!("`{}` does not become `{}`", types.pascal(from), types.pascal(to));
        reject(cx, tree.span(converted), problem, "");
    }
}
