//! Built-ins that ask about a type.

use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::constant::Constant;
use crate::sema::expr::leaves;
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::type_info::{self, kinds::kind_of};
use crate::sema::types::{self, Holds};
use crate::sema::{Checker, builtins};

pub fn is_managed_type(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let is_managed = cx.types.holds(cx.tree.ty(value)) == Holds::References;
    call.function(cx, &[value], types::BOOLEAN, Some(Constant::truth(is_managed)))
}

/// The library's own: 0 for a type without elements, so that any instance of a generic can ask.
pub fn size_of_element(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let size = cx.types.element(cx.tree.ty(value)).map_or(0, |element| cx.types.size(element));
    call.function(cx, &[value], types::INT64, Some(Constant::Integer(size.into())))
}

/// The library's own.
pub fn resource_string_list(cx: &mut Checker, call: Invocation) -> Outcome {
    let table = crate::sema::resource_strings::table(cx);
    let table = leaves::variable(cx, table, call.span);
    Some(cx.tree.add(ExprKind::AddressOf(table), types::POINTER, call.span))
}

pub fn type_kind(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let kind = Constant::Integer(kind_of(cx.types, cx.tree.ty(value)) as i128);
    call.function(cx, &[value], cx.known.ty(Known::TTypeKind)?, Some(kind))
}

pub fn type_info(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    if type_info::has_gaps(cx.types, cx.tree.ty(value)) {
        return call.reject(cx, "a type other than an enumeration with gaps", value);
    }
    let description = type_info::description(cx, cx.tree.ty(value));
    let description = leaves::variable(cx, description, call.span);
    Some(cx.tree.add(ExprKind::AddressOf(description), types::POINTER, call.span))
}
