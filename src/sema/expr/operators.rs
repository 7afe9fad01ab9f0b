//! Operators: which operands each takes, and what it then means.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::BinaryOp as Op;
use crate::parse::ast::{self, RoutineBinding};
use crate::sema::constant::Constant;
use crate::sema::expr::{
    brackets, conversions, distance, leaves, mismatches, numbers, truths, user_operators, wide,
};
use crate::sema::tree::*;
use crate::sema::types::{self, Type, Types};
use crate::sema::{Checker, classes, expr, variants};
use crate::source::Span;

/// A binary operator, and where it stands.
#[derive(Clone, Copy)]
pub struct Operator {
    pub op: Op,
    pub at: Span,
}

/// Each operator's symbol, and the word that Delphi declares it by.
pub const OPERATORS: &[(Op, &str, &str)] = &[
    (Op::Add, "+", "add"),
    (Op::Sub, "-", "subtract"),
    (Op::Mul, "*", "multiply"),
    (Op::Divide, "/", "divide"),
    (Op::Div, "div", "intdivide"),
    (Op::Mod, "mod", "modulus"),
    (Op::And, "and", "logicaland"),
    (Op::Or, "or", "logicalor"),
    (Op::Xor, "xor", "logicalxor"),
    (Op::Shl, "shl", "leftshift"),
    (Op::Shr, "shr", "rightshift"),
    (Op::Power, "**", "**"),
    (Op::SymmetricDifference, "><", "><"),
    (Op::Eq, "=", "equal"),
    (Op::Ne, "<>", "notequal"),
    (Op::Lt, "<", "lessthan"),
    (Op::Le, "<=", "lessthanorequal"),
    (Op::Gt, ">", "greaterthan"),
    (Op::Ge, ">=", "greaterthanorequal"),
    (Op::In, "in", "in"),
    (Op::Is, "is", "is"),
    (Op::As, "as", "as"),
];

pub fn symbol(op: Op) -> &'static str {
    OPERATORS.iter().find(|row| row.0 == op).expect("the table has every operator").1
}

pub fn relation(op: Op) -> Option<Relation> {
    Some(match op {
        Op::Eq => Relation::Eq,
        Op::Ne => Relation::Ne,
        Op::Lt => Relation::Lt,
        Op::Le => Relation::Le,
        Op::Gt => Relation::Gt,
        Op::Ge => Relation::Ge,
        _ => return None,
    })
}

pub fn unary(cx: &mut Checker, op: ast::UnaryOp, operand: &ast::Expr, span: Span) -> ExprId {
    use ast::UnaryOp::{Minus, Not, Plus};
    let value = expr::value(cx, operand);
    let value = conversions::unpacked_real(cx, value);
    let (ty, kind) = (cx.tree.ty(value), ExprKind::Unary(op, value));
    let (is_integer, constant) = (cx.types.is_integer(ty), cx.tree.constant_of(value).cloned());
    match op {
        _ if ty == types::ERROR => return value,
        _ if let Some(result) = variants::operations::unary(cx, op, value, span) => return result,
        Plus if is_integer && constant.is_none() => return cx.tree.add(kind, types::INT64, span),
        Plus if cx.types.is_number(ty) => return cx.tree.add_folded(kind, ty, span, constant),
        Minus if is_integer => {
            return numbers::apply(cx, kind, UnaryOp::Neg, value, types::INT64, span);
        }
        Minus if cx.types.is_real(ty) => {
            return numbers::apply(cx, kind, UnaryOp::Neg, value, ty, span);
        }
        Not if cx.types.is_boolean(ty) => {
            return numbers::apply(cx, kind, UnaryOp::Not, value, types::BOOLEAN, span);
        }
        Not if is_integer => {
            return numbers::apply(cx, kind, UnaryOp::Not, value, cx.types.storage_type(ty), span);
        }
        _ => {}
    }
    let symbol = match op {
        Plus => "+",
        Minus => "-",
        _ => "not",
    };
    if let Some(result) = user_operators::overloaded(cx, symbol, &[value], span) {
        return result;
    }
    let message = format!("`{symbol}` cannot be applied to `{}`", cx.wording().type_of(value));
    let error = Diagnostic::new(codes::BAD_OPERANDS, span, message);
    cx.fail(if op == Not {
        error.help("`not` binds tightest: to negate a comparison, write `not (a = b)`")
    } else {
        error
    })
}

/// Operators that are being applied from the left.
pub struct Chain {
    left: ExprId,
    /// The value of `left`, while that is a sum of constant texts. Giving each partial sum its own
    /// would copy the first text for each of the others.
    text: Option<Vec<u8>>,
}

impl Chain {
    pub fn new(first: ExprId) -> Chain {
        Chain { left: first, text: None }
    }

    pub fn left(&self) -> ExprId {
        self.left
    }

    pub fn finish(&mut self, tree: &mut Tree) -> ExprId {
        if let Some(text) = self.text.take() {
            tree.set_constant(self.left, Constant::String(text.into()));
        }
        self.left
    }
}

pub fn extend_chain(cx: &mut Checker, chain: &mut Chain, operator: Operator, right: ExprId) {
    if operator.op == Op::Add
        && let Some(more) = leaves::text_constant(cx, right)
        && let Some(mut text) =
            chain.text.take().or_else(|| Some(leaves::text_constant(cx, chain.left)?.to_vec()))
    {
        text.extend_from_slice(&more);
        let ty = wide::literal_sum(cx.types, cx.tree.ty(chain.left), cx.tree.ty(right));
        let left = operate(cx, operator, Operation::Concatenate, [chain.left, right], ty, None);
        *chain = Chain { left, text: Some(text) };
    } else {
        let left = chain.finish(cx.tree);
        chain.left = binary(cx, operator.op, left, right, operator.at);
    }
}

pub fn chain(
    cx: &mut Checker,
    whole: &ast::Expr,
    first: &ast::Expr,
    rest: &[ast::Operation],
) -> ExprId {
    let reported = cx.diagnostics.len();
    let mut so_far = Chain::new(expr::value_for(cx, first, types::VOID));
    for &ast::Operation { op, op_span, ref right } in rest {
        let hint = if matches!(cx.type_of(so_far.left), Type::Routine(..)) {
            cx.tree.ty(so_far.left)
        } else {
            types::VOID
        };
        let right = expr::value_for(cx, right, hint);
        extend_chain(cx, &mut so_far, Operator { op, at: op_span }, right);
    }
    let is_misread =
        cx.diagnostics[reported..].iter().any(|found| found.code == codes::BAD_OPERANDS);
    if let Some(cause) = is_misread.then(|| whole.unbracketed_comparisons()).flatten() {
        let mut found = cx.diagnostics.split_off(reported);
        found.retain(|found| found.code != codes::BAD_OPERANDS);
        cx.diagnostics.extend(found);
        return cx.fail(cause);
    }
    so_far.finish(cx.tree)
}

pub fn binary(cx: &mut Checker, op: Op, left: ExprId, right: ExprId, at: Span) -> ExprId {
    let span = cx.tree.span(left).to(cx.tree.span(right));
    // The program's own operator may take brackets as an array.
    let [a, b] = [left, right].map(|side| cx.tree.ty(side));
    let takes_brackets = [(a, b), (b, a)]
        .iter()
        .any(|&(one, other)| one == types::BRACKETS && cx.types.structure(other).is_some());
    if takes_brackets
        && let Some(call) = user_operators::overloaded(cx, symbol(op), &[left, right], span)
    {
        return call;
    }
    let [left, right] =
        [(left, b), (right, a)].map(|(side, other)| as_operand(cx, op, side, other));
    let (left, right) = match (cx.type_of(left), cx.type_of(right)) {
        (Type::DynamicArray(_), Type::Brackets) => {
            (left, conversions::coerce(cx, right, cx.tree.ty(left)))
        }
        (Type::Brackets, Type::DynamicArray(_)) => {
            (conversions::coerce(cx, left, cx.tree.ty(right)), right)
        }
        (_, Type::Brackets) if op == Op::In && !cx.at.in_constant => {
            (brackets::settle(cx, left), brackets::set_of_ranges(cx, right))
        }
        _ => (brackets::settle(cx, left), brackets::settle(cx, right)),
    };
    if cx.tree.is_error(left) || cx.tree.is_error(right) {
        return cx.tree.error(span);
    }
    if let Some(result) = variants::operations::binary(cx, op, [left, right], span) {
        return result;
    }
    if let Some(result) = wide::operation(cx, Operator { op, at }, left, right) {
        return result;
    }
    let left = if op == Op::In { wide::as_character(cx, left) } else { left };
    let built_in = match relation(op) {
        Some(relation) => comparison(cx, Operator { op, at }, relation, left, right),
        None => operation(cx, Operator { op, at }, left, right),
    };
    if let Some(result) =
        built_in.or_else(|| user_operators::overloaded(cx, symbol(op), &[left, right], span))
    {
        return result;
    }
    if let Some(equal) =
        (op == Op::Ne).then(|| user_operators::overloaded(cx, "=", &[left, right], span)).flatten()
    {
        return cx.tree.add(ExprKind::Unary(ast::UnaryOp::Not, equal), types::BOOLEAN, span);
    }
    let error = mismatches::bad_operands(cx, op, left, right, at);
    cx.fail(error)
}

/// An array of characters beside a number or an address is its own address. In the value of an
/// enumeration's item, other items are numbers.
fn as_operand(cx: &mut Checker, op: Op, value: ExprId, other: TypeId) -> ExprId {
    let ty = cx.tree.ty(value);
    match cx.types[ty] {
        Type::Array { index, .. }
            if cx.types.is_char_array(ty) && cx.types.range(index).low == 0 =>
        {
            let is_address = match op {
                Op::Add => cx.types.is_integer(other),
                Op::Sub => cx.types.is_integer(other) || cx.types.is_pchar(other),
                _ => other == types::NIL,
            };
            if is_address { conversions::characters(cx, value, types::PCHAR) } else { value }
        }
        Type::Ordinal(range)
            if cx.at.in_enumeration && matches!(range.kind, types::OrdinalKind::Enum(_)) =>
        {
            conversions::wrap(cx, value, types::LONGINT)
        }
        _ => value,
    }
}

/// The node for an operator whose meaning has been found.
pub fn operate(
    cx: &mut Checker,
    Operator { op, at }: Operator,
    operation: Operation,
    [left, right]: [ExprId; 2],
    ty: TypeId,
    value: Option<Constant>,
) -> ExprId {
    let span = cx.tree.span(left).to(cx.tree.span(right));
    cx.tree.add_folded(ExprKind::Binary(Binary { op, at, operation, left, right }), ty, span, value)
}

fn operation(cx: &mut Checker, operator: Operator, left: ExprId, right: ExprId) -> Option<ExprId> {
    let (types, a, b) = (&cx.types, cx.tree.ty(left), cx.tree.ty(right));
    let both = |test: fn(&Types, TypeId) -> bool| test(types, a) && test(types, b);
    match (operator.op, types[a], types[b]) {
        (Op::Is | Op::As, ..) => classes::class_test(cx, operator, left, right),
        (Op::In, Type::Ordinal(_), Type::Set { element, .. })
            if types.compatible_elements(a, element) =>
        {
            let left = truths::plain_truth(cx, left);
            let holds = match (cx.tree.integer_of(left), cx.tree.constant_of(right)) {
                (Some(member), Some(Constant::Set(bits))) => {
                    Some(Constant::truth(bits.contains(member)))
                }
                _ => None,
            };
            Some(operate(cx, operator, Operation::In, [left, right], types::BOOLEAN, holds))
        }
        (Op::Divide, ..) if both(Types::is_integer) => {
            cx.at.nesting.last_slash = Some(operator.at);
            numbers::real_operation(cx, operator, left, right)
        }
        _ if both(Types::is_integer) => numbers::integer_operation(cx, operator, left, right),
        _ if both(Types::is_number) => numbers::real_operation(cx, operator, left, right),
        (Op::And | Op::Or | Op::Xor, ..) if both(Types::is_boolean) => {
            Some(truths::logic(cx, operator, left, right))
        }
        (_, Type::Set { element: x, .. }, Type::Set { element: y, .. })
            if types.compatible_elements(x, y) =>
        {
            let op = match operator.op {
                Op::Add => BinaryOp::Add,
                Op::Sub => BinaryOp::Sub,
                Op::Mul => BinaryOp::Mul,
                Op::SymmetricDifference => BinaryOp::Xor,
                _ => return None,
            };
            let ty = common_set(cx, a, b);
            Some(numbers::arithmetic(cx, operator, op, left, right, ty))
        }
        (Op::Add | Op::Sub, Type::Pointer(_), _) if types.is_integer(b) => {
            Some(advance(cx, operator, [left, right], left, right))
        }
        (Op::Add, _, Type::Pointer(_)) if types.is_integer(a) => {
            Some(advance(cx, operator, [left, right], right, left))
        }
        (Op::Sub, Type::Pointer(_), Type::Pointer(_)) => {
            let addresses = cx.tree.integer_of(left).zip(cx.tree.integer_of(right));
            let steps = addresses
                .map(|(to, from)| Constant::Integer((to - from) / i128::from(types.stride(a))));
            Some(operate(cx, operator, Operation::Distance, [left, right], types::INT64, steps))
        }
        (Op::Add, ..) if both(Types::is_text) => Some(concatenate(cx, operator, left, right)),
        (Op::Add, Type::DynamicArray(_), Type::DynamicArray(_)) if types.same(a, b) => {
            Some(operate(cx, operator, Operation::Concatenate, [left, right], a, None))
        }
        _ => None,
    }
}

fn common_set(cx: &mut Checker, a: TypeId, b: TypeId) -> TypeId {
    match (cx.types[a], cx.types[b]) {
        (Type::Set { element: types::VOID, .. }, _) => b,
        (_, Type::Set { element: types::VOID, .. }) => a,
        (Type::Set { element, packed: first, .. }, Type::Set { packed: second, .. }) if a != b => {
            let host = cx.types.host(element);
            let element = if host == types::INT64 { types::BYTE } else { host };
            cx.types.add(Type::Set { element, first_byte: 0, size: 32, packed: first.or(second) })
        }
        _ => a,
    }
}

/// Moves a pointer by whole elements, or by bytes if it has no type, as that of `@x` has none.
fn advance(
    cx: &mut Checker,
    operator: Operator,
    operands: [ExprId; 2],
    pointer: ExprId,
    count: ExprId,
) -> ExprId {
    let ty = if matches!(cx.tree[pointer].kind, ExprKind::AddressOf(_)) {
        types::POINTER
    } else {
        cx.tree.ty(pointer)
    };
    let step = i128::from(cx.types.stride(ty)) * if operator.op == Op::Sub { -1 } else { 1 };
    let known = cx.tree.integer_of(pointer).zip(cx.tree.integer_of(count));
    let address = known.map(|(start, count)| {
        Constant::Integer(cx.types.wrap(start.wrapping_add(count.wrapping_mul(step)), ty))
    });
    operate(cx, operator, Operation::Advance, operands, ty, address)
}

fn concatenate(cx: &mut Checker, operator: Operator, left: ExprId, right: ExprId) -> ExprId {
    let kinds = [cx.type_of(left), cx.type_of(right)];
    let has_short =
        kinds.iter().any(|kind| matches!(kind, Type::ShortString { .. } | Type::OpenString));
    let has_long = kinds.iter().any(|kind| matches!(kind, Type::AnsiString | Type::Pointer(_)));
    // Under `{$H+}` a literal is an `ansistring`, and so is an array too long for a short one.
    let is_too_long = |&operand: &ExprId| {
        cx.type_of(operand) == Type::StringView
            || (cx.types.is_char_array(cx.tree.ty(operand))
                && cx.types.size(cx.tree.ty(operand)) > 255)
    };
    let stays_short = has_short && ![left, right].iter().any(is_too_long);
    let is_long = has_long || (!stays_short && cx.switches(cx.tree.span(left)).long_strings);
    let ty = if is_long { types::ANSISTRING } else { types::SHORTSTRING };
    operate(cx, operator, Operation::Concatenate, [left, right], ty, None)
}

fn comparison(
    cx: &mut Checker,
    operator: Operator,
    relation: Relation,
    left: ExprId,
    right: ExprId,
) -> Option<ExprId> {
    let (types, a, b) = (&cx.types, cx.tree.ty(left), cx.tree.ty(right));
    let is_equality = matches!(relation, Relation::Eq | Relation::Ne);
    let either_way =
        || distance::distance(cx, left, b).or(distance::distance(cx, right, a)).is_some();
    let (left, right) = match (types[a], types[b]) {
        _ if types.is_integer(a) && types.is_integer(b) => {
            let both_known =
                cx.tree.integer_of(left).is_some() && cx.tree.integer_of(right).is_some();
            match numbers::is_unsigned_pair(cx, left, right) && !cx.dialect().plain_arithmetic {
                _ if both_known => (left, right),
                true => (
                    conversions::wrap(cx, left, types::QWORD),
                    conversions::wrap(cx, right, types::QWORD),
                ),
                false if types.is_qword(a) => (conversions::wrap(cx, left, types::INT64), right),
                false => (left, right),
            }
        }
        _ if types.is_boolean(a) && types.is_boolean(b) => {
            return Some(truths::compare_truths(cx, operator, relation, left, right));
        }
        (Type::Ordinal(x), Type::Ordinal(y)) if x.kind == y.kind => (left, right),
        _ if types.is_number(a) && types.is_number(b) => {
            let [left, right] = [left, right].map(|side| numbers::plain_real(cx, side));
            let common = numbers::common_real(cx, left, right);
            if common == types::CURRENCY {
                let holds = numbers::counts(cx, [left, right])
                    .map(|[left, right]| Constant::truth(relation.holds(Some(left.cmp(&right)))));
                return Some(operate(
                    cx,
                    operator,
                    Operation::CompareCurrency(relation),
                    [left, right],
                    types::BOOLEAN,
                    holds,
                ));
            }
            (
                conversions::convert_number(cx, left, common),
                conversions::convert_number(cx, right, common),
            )
        }
        (Type::Set { element: x, .. }, Type::Set { element: y, .. })
            if types.compatible_elements(x, y)
                && !matches!(relation, Relation::Lt | Relation::Gt) =>
        {
            (left, right)
        }
        (Type::Pointer(_), Type::Pointer(_)) if either_way() => (left, right),
        // As in Turbo Pascal, a `pchar` equals the array that it points to, and no other.
        _ if is_equality
            && [(a, right), (b, left)].iter().any(|&(pointer, array)| {
                types.is_pchar(pointer)
                    && types.is_char_array(cx.tree.ty(array))
                    && cx.tree.is_place(array)
            }) =>
        {
            let pointer = if types.is_pchar(a) { a } else { b };
            (conversions::convert(cx, left, pointer), conversions::convert(cx, right, pointer))
        }
        _ if types.is_text(a) && types.is_text(b) => (
            conversions::convert_text(cx, left, types::STRINGVIEW),
            conversions::convert_text(cx, right, types::STRINGVIEW),
        ),
        (Type::Class(_), Type::Class(_)) if is_equality && either_way() => {
            let span = cx.tree.span(left).to(cx.tree.span(right));
            match user_operators::overloaded(cx, symbol(operator.op), &[left, right], span) {
                Some(call) => return Some(call),
                None => (left, right),
            }
        }
        (Type::Class(_), Type::Interface(..)) | (Type::Interface(..), Type::Class(_)) => {
            return None;
        }
        (Type::Interface(..), Type::Interface(..)) if is_equality && either_way() => {
            let span = cx.tree.span(left).to(cx.tree.span(right));
            match user_operators::overloaded(cx, symbol(operator.op), &[left, right], span) {
                Some(call) => return Some(call),
                None => (first_address(cx, left)?, first_address(cx, right)?),
            }
        }
        _ if is_equality && either_way() => (first_address(cx, left)?, first_address(cx, right)?),
        _ => return None,
    };
    let constants = cx.tree.constant_of(left).zip(cx.tree.constant_of(right));
    let holds = constants.and_then(|(left, right)| Constant::compare(relation, left, right));
    Some(operate(
        cx,
        operator,
        Operation::Compare(relation),
        [left, right],
        types::BOOLEAN,
        holds.map(Constant::truth),
    ))
}

/// The address that a value is or starts with, by which it is compared with `nil`.
pub fn first_address(cx: &mut Checker, value: ExprId) -> Option<ExprId> {
    match cx.type_of(value) {
        Type::Routine(_, RoutineBinding::Method | RoutineBinding::Nested)
        | Type::Interface(..)
        | Type::DynamicArray(_) => {
            Some(conversions::conversion(cx, Conversion::View, value, types::POINTER))
        }
        _ => cx.types.is_address(cx.tree.ty(value)).then_some(value),
    }
}
