//! `:=`, and `+=` with its kin.

use crate::diagnostics::codes;
use crate::parse::ast;
use crate::sema::classes::properties;
use crate::sema::expr::{Meaning, conversions, leaves, operators, targets};
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::sema::{Checker, expr, file_records};

pub fn assignment(
    cx: &mut Checker,
    target: &ast::Expr,
    op: Option<ast::BinaryOp>,
    value: &ast::Expr,
) -> Stmt {
    let span = target.span.to(value.span);
    let (target, value) = match targets::target_meaning(cx, target) {
        meaning if file_records::is_io_result(cx, &meaning) => {
            return file_records::assign_io_result(cx, op, value, span);
        }
        Meaning::Property(property, owner, indices) => {
            properties::assign_property(cx, property, owner, indices, op, value, target.span)
        }
        meaning => {
            let place = targets::meaning_as_target(cx, meaning, target.span);
            let mut value = expr::value_for(cx, value, cx.tree.ty(place));
            if let Some(op) = op {
                let old = leaves::again(cx, place);
                value = operators::binary(cx, op, old, value, span);
            }
            (place, assignable(cx, place, value))
        }
    };
    let kind = if op.is_some() {
        StmtKind::Update { target, value }
    } else {
        StmtKind::Assign { target, value }
    };
    Stmt { kind, span }
}

/// Converts a value for its assignment to `place`.
fn assignable(cx: &mut Checker, place: ExprId, value: ExprId) -> ExprId {
    match cx.type_of(place) {
        Type::Void | Type::OpenArray(_) | Type::StringView => {
            let message = "an untyped parameter or an open array cannot be assigned as a whole";
            return cx.error(codes::NOT_ASSIGNABLE, cx.tree.span(place), message);
        }
        Type::OpenString => return conversions::coerce(cx, value, types::STRINGVIEW),
        _ => {}
    }
    let said = cx.diagnostics.len();
    let converted = conversions::coerce(cx, value, cx.tree.ty(place));
    if cx.diagnostics.len() > said
        && cx.tree.root_variable(cx.types, place) != cx.tree.root_variable(cx.types, value)
    {
        cx.diagnostics[said] =
            cx.wording().point_at_declaration(cx.diagnostics[said].clone(), place);
    }
    converted
}
