//! The operators that a program declares. Each is a routine, under a name that no identifier has.

use crate::parse::ast::{self, Ident, RoutineKind};
use crate::sema::expr::{Owner, calls, distance, operators, overloading};
use crate::sema::scope::{Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, scope};
use crate::source::Span;

const OTHER_OPERATOR_WORDS: &[(&str, &str)] = &[
    ("-", "negative"),
    ("+", "positive"),
    ("not", "logicalnot"),
    ("and", "bitwiseand"),
    ("or", "bitwiseor"),
    ("xor", "bitwisexor"),
    (":=", "implicit"),
];

/// The name that a routine is declared under. No identifier can have that of an operator or of a
/// class constructor.
pub fn routine_name(cx: &mut Checker, heading: &ast::Heading) -> Ident {
    if heading.of_class
        && matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor)
    {
        return Ident {
            name: cx.names.intern(&format!("class {:?}", heading.kind)),
            ..heading.name
        };
    }
    if heading.kind != RoutineKind::Operator {
        return heading.name;
    }
    let written = cx.names.text(heading.name.name);
    let mut words = operators::OPERATORS
        .iter()
        .map(|row| (row.1, row.2))
        .chain(OTHER_OPERATOR_WORDS.iter().copied());
    let symbol = words.find(|&(_, word)| word == written).map_or(written, |(symbol, _)| symbol);
    let name = format!("operator {symbol}");
    Ident { name: cx.names.intern(&name), span: heading.name.span }
}

/// The program's own declarations of an operator: in any scope, and in the given records.
pub fn operators_named(
    cx: &mut Checker,
    symbol: &str,
    types: impl Iterator<Item = TypeId>,
) -> Overloads {
    let name = cx.names.intern(&format!("operator {symbol}"));
    let members = types.filter_map(|ty| Some(cx.types.structures[cx.types.structure(ty)?].scope));
    let found =
        members.chain(scope::visible_scopes(cx)).filter_map(|scope| cx.scopes.find(scope, name));
    found
        .flat_map(|found| {
            if let Symbol::Routines(overloads) = found.symbol {
                overloads
            } else {
                Overloads::new()
            }
        })
        .collect()
}

pub fn overloaded(
    cx: &mut Checker,
    symbol: &str,
    operands: &[ExprId],
    span: Span,
) -> Option<ExprId> {
    let types: Vec<_> = operands.iter().map(|&operand| cx.tree.ty(operand)).collect();
    let candidates = operators_named(cx, symbol, types.into_iter());
    let operator = overloading::closest(cx, &candidates, operands)?;
    Some(call_operator(cx, operator, operands, span))
}

pub fn conversion_operator(
    cx: &mut Checker,
    value: ExprId,
    to: TypeId,
    explicit: bool,
) -> Option<RoutineId> {
    let types = [cx.tree.ty(value), to];
    let mut candidates = operators_named(cx, ":=", types.into_iter());
    if explicit {
        candidates.insert_many(0, operators_named(cx, "explicit", types.into_iter()));
    }
    let distance = |operator: RoutineId| {
        let signature = &cx.types.signatures[cx.tree[operator].signature];
        let yields = cx.types.same(signature.result, to)
            || (cx.types.is_string(signature.result) && cx.types.is_string(to));
        Some((
            distance::distance(cx, value, signature.params.first().filter(|_| yields)?.ty)?,
            operator,
        ))
    };
    Some(candidates.into_iter().filter_map(distance).min_by_key(|&(distance, _)| distance)?.1)
}

pub fn call_operator(
    cx: &mut Checker,
    operator: RoutineId,
    operands: &[ExprId],
    span: Span,
) -> ExprId {
    calls::call_routine(cx, operator, Owner::None, operands, span)
}
