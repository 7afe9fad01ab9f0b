//! Components of `bitpacked` variables. `lower` reads and writes them, but they have no address.

use crate::desugar::Desugarer;
use crate::desugar::tree::*;

pub fn is_packed(cx: &Desugarer, place: ExprId) -> bool {
    match cx.exprs[place].kind {
        ExprKind::Field { record, number: Some(number), .. } => {
            cx.types.field_bits(cx.ty(record), number).is_some()
        }
        ExprKind::Element { array, .. } => cx.types.array_bits(cx.ty(array)).is_some(),
        ExprKind::Reinterpret(inner) => is_packed(cx, inner),
        _ => false,
    }
}

/// The same component whatever changes later, found by the address of the whole.
pub fn pin(cx: &mut Desugarer, place: ExprId, before: &mut Vec<Stmt>) -> ExprId {
    let kind = match cx.exprs[place].kind {
        ExprKind::Field { record, offset, number } => {
            ExprKind::Field { record: cx.pin(record, before), offset, number }
        }
        ExprKind::Element { array, index, checked, unique } => {
            let array = cx.pin(array, before);
            ExprKind::Element { array, index: cx.save(index, before), checked, unique }
        }
        ExprKind::Reinterpret(inner) => ExprKind::Reinterpret(pin(cx, inner, before)),
        _ => unreachable!("only these are packed"),
    };
    cx.node(kind, cx.ty(place), cx.span(place))
}
