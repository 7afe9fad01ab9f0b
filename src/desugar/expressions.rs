//! Expressions. Most have a form of their own in the core tree as well.

use smallvec::SmallVec;

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, builtins, calls, classes, conversions, interfaces, operators};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::types::{self, File, Type};
use crate::source::Span;
use typed::ExprKind as Source;

pub fn exprs_of(cx: &mut Desugarer, list: &[typed::ExprId]) -> Vec<ExprId> {
    list.iter().map(|&id| expr(cx, id)).collect()
}

/// A chain of operators may be of any length, so this goes down its left operands in a loop.
pub fn expr(cx: &mut Desugarer, id: typed::ExprId) -> ExprId {
    let (mut first, mut waiting) = (id, SmallVec::<[typed::ExprId; 8]>::new());
    while let Source::Binary(typed::Binary { left: operand, .. })
    | Source::Convert(_, operand)
    | Source::Cast(_, operand) = cx.tree[first].kind
        && cx.tree.constant_of(first).is_none()
    {
        waiting.push(std::mem::replace(&mut first, operand));
    }
    let mut result = primary(cx, first);
    result = as_used(cx, first, result);
    for id in waiting.into_iter().rev() {
        let ty = cx.tree.ty(id);
        result = match cx.tree[id].kind {
            Source::Binary(source) => {
                let right = expr(cx, source.right);
                operators::binary(cx, source, result, right, ty)
            }
            Source::Convert(how, _) | Source::Cast(how, _) => {
                conversions::convert(cx, how, result, ty)
            }
            _ => unreachable!("only these wait for an operand"),
        };
        result = as_used(cx, id, result);
    }
    result
}

/// Gives `result` the place in the source of `id`, and prepares it for a change if one is coming.
fn as_used(cx: &mut Desugarer, id: typed::ExprId, mut result: ExprId) -> ExprId {
    let typed::Expr { span, is_changed, .. } = cx.tree[id];
    if cx.span(result) != span {
        result = cx.relocate(result, span);
    }
    if is_changed {
        unshare(cx, result);
    }
    result
}

/// Writing to a character of an `ansistring` must not show in the string's other holders.
fn unshare(cx: &mut Desugarer, place: ExprId) {
    match cx.exprs[place].kind {
        ExprKind::Reinterpret(inner)
        | ExprKind::Part { whole: inner, .. }
        | ExprKind::Convert(Conversion::Array, inner) => unshare(cx, inner),

        ExprKind::Element { array, index, checked, .. }
            if matches!(cx.type_of(array), Type::AnsiString | Type::UnicodeString) =>
        {
            cx.exprs[place].kind = ExprKind::Element { array, index, checked, unique: true };
        }
        _ => {}
    }
}

fn primary(cx: &mut Desugarer, id: typed::ExprId) -> ExprId {
    let typed::Expr { ty, span, .. } = cx.tree[id];
    if let Some(constant) = cx.tree.constant_of(id) {
        return conversions::constant(cx, constant.clone(), ty, span);
    }
    match cx.tree[id].kind.clone() {
        Source::Variable(variable) => cx.variable(variable, span),
        Source::Alias(alias) => expr(cx, cx.tree[alias].value),
        Source::Again(earlier) => cx.supplied[&earlier],
        Source::Item => cx.supplied[&id],
        Source::Class(class) => classes::table(cx, class, span),
        Source::Interface(interface) => {
            interfaces::guid(cx, interface, span).expect("its string would be a constant")
        }
        // A variable of the type, which is never read.
        Source::TypeName => {
            let nowhere = cx.ordinal(0, types::NIL, span);
            cx.target(nowhere, ty)
        }

        Source::Field { whole, field } => {
            let whole = expr(cx, whole);
            declared_field(cx, whole, field, span)
        }
        Source::Element { array, index } => {
            let (array, index) = (expr(cx, array), expr(cx, index));
            let checked = match cx.type_of(array) {
                Type::Pointer(_) => false,
                Type::Array { index, .. } => {
                    cx.module().checks_index_in(cx.types.range(index), span)
                }
                _ => cx.module().checks_indices(span),
            };
            cx.node(ExprKind::Element { array, index, checked, unique: false }, ty, span)
        }
        Source::Slice { array, low, high } => {
            let [array, low, high] = [array, low, high].map(|part| expr(cx, part));
            slice(cx, array, low, high, ty, span)
        }
        Source::Deref { pointer, .. } => {
            let pointer = expr(cx, pointer);
            follow(cx, pointer, ty, span)
        }
        Source::Buffer(file) => {
            let file = expr(cx, file);
            let buffer = if cx.type_of(file) == Type::File(File::Text) {
                Known::TextBuffer
            } else {
                Known::FileBuffer
            };
            let address = calls::call_system(cx, buffer, &[file], span);
            let address = calls::with_io_check(cx, address);
            cx.target(address, ty)
        }
        Source::Property(used) => {
            let opened = classes::open_property(cx, &used, span);
            classes::read_property(cx, &opened)
        }

        Source::AddressOf(place) => {
            let place = expr(cx, place);
            cx.node(ExprKind::AddressOf(place), ty, span)
        }
        Source::Routine { routine, receiver, is_direct } => {
            let receiver = receiver.map(|receiver| expr(cx, receiver));
            calls::closure(cx, routine, is_direct, receiver, ty, span)
        }
        Source::Call(source) => calls::call(cx, &source, ty, span),
        Source::CallValue { callee, args } => {
            let (callee, args) = (expr(cx, callee), exprs_of(cx, &args));
            let Type::Routine(signature, _) = cx.type_of(callee) else {
                unreachable!("sema calls only routines")
            };

            calls::finish_call(cx, Callee::Value(callee), signature, args, span)
        }
        Source::NothingInherited => cx.sequence(Vec::new(), None, span),
        Source::Builtin(builtin, args) => builtins::builtin(cx, builtin, &args, ty, span),

        Source::Unary(op, operand) => {
            let operand = expr(cx, operand);
            operators::unary(cx, op, operand, ty, span)
        }
        Source::Brackets(items) => {
            let items = items
                .iter()
                .map(|&(low, high)| (expr(cx, low), high.map(|high| expr(cx, high))))
                .collect();
            cx.node(ExprKind::Brackets(items), ty, span)
        }
        Source::Elements(items) => {
            let items = exprs_of(cx, &items);
            cx.node(ExprKind::Elements(items.into()), ty, span)
        }

        Source::Literal | Source::Constant(_) => unreachable!("its value is known"),
        Source::Binary(_) | Source::Convert(..) | Source::Cast(..) => {
            unreachable!("`expr` has gone past it")
        }
        Source::Formatted { .. } | Source::Received { .. } => {
            unreachable!("its built-in takes it apart")
        }
        Source::Error => unreachable!("a program with errors is not compiled"),
    }
}

fn follow(cx: &mut Desugarer, pointer: ExprId, ty: TypeId, span: Span) -> ExprId {
    cx.node(ExprKind::Deref { pointer, checked: cx.module().checks_everything() }, ty, span)
}

pub fn declared_field(cx: &mut Desugarer, whole: ExprId, id: typed::FieldId, span: Span) -> ExprId {
    let types::Field { ty, offset, .. } = *cx.types.field(id);
    field(cx, whole, ty, offset, Some(id.number as usize), span)
}

/// Of a record, or of the instance that a reference leads to.
pub fn field(
    cx: &mut Desugarer,
    whole: ExprId,
    ty: TypeId,
    offset: u64,
    number: Option<usize>,
    span: Span,
) -> ExprId {
    let record = if let Type::Class(_) = cx.type_of(whole) {
        follow(cx, whole, types::VOID, span)
    } else {
        whole
    };
    cx.node(ExprKind::Field { record, offset, number }, ty, span)
}

/// `array[low..high]` as an `open` array. An empty one may start anywhere, so nothing is checked.
fn slice(
    cx: &mut Desugarer,
    array: ExprId,
    low: ExprId,
    high: ExprId,
    open: TypeId,
    span: Span,
) -> ExprId {
    let element = cx.types.element(open).expect("it is an array");
    let (first, from) = (cx.element(array, low, element, span), cx.integer(0, span));
    let whole = cx.conversion(Conversion::Array, first, open);
    let difference = cx.compute(BinaryOp::Sub, high, low);
    let count = cx.offset_by(difference, 1);
    cx.node(ExprKind::Part { whole, from, count }, open, span)
}
