//! A program may declare an operator only for operands on which it has no meaning yet.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::Heading;
use crate::sema::tree::{RoutineId, TypeId};
use crate::sema::types::{OrdinalKind, Type};
use crate::strict::Inspector;

/// Types as the built-in operators tell them apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Integer,
    Real,
    Boolean,
    Char,
    Enum,
    Set,
    String,
    CharArray,
    CharPointer,
    Pointer,
    Instance,
    DynamicArray,
    Routine,
    Other,
}

use Sort::*;

const NUMBERS: &[Sort] = &[Integer, Real];
const SCALARS: &[Sort] = &[Integer, Real, Boolean, Char];
const TEXTS: &[Sort] = &[Char, String, CharArray, CharPointer];
const POINTERS: &[Sort] = &[Pointer, CharPointer];
const REFERENCES: &[Sort] = &[Pointer, Instance];
const ORDER: &str = "= <> < <= > >=";

/// Left operands, right operands, and the operators that these have.
#[rustfmt::skip]
const BUILT_IN: &[(&[Sort], &[Sort], &[&str])] = &[
    (SCALARS,                SCALARS,          &[ORDER]),
    (NUMBERS,                NUMBERS,          &["+ - * /"]),
    (&[Integer],             &[Integer],       &["div mod and or xor shl shr"]),
    (&[Boolean],             &[Boolean],       &["and or xor"]),
    (&[Enum],                &[Enum],          &[ORDER, "+ -"]),
    (&[Enum],                &[Integer],       &[ORDER, "+ - * div mod and or xor shl shr"]),
    (&[Set],                 &[Set],           &[ORDER, "+ - * ><"]),
    (&[Integer, Boolean, Char, Enum], &[Set],  &["in"]),
    (TEXTS,                  TEXTS,            &[ORDER, "+"]),
    (POINTERS,               POINTERS,         &[ORDER, "-"]),
    (POINTERS,               &[Integer],       &["+ -"]),
    (&[CharArray],           &[Integer, CharPointer], &["+ -"]),
    (&[Integer],             POINTERS,         &["+"]),
    (REFERENCES,             REFERENCES,       &["= <>"]),
    (&[DynamicArray],        &[DynamicArray],  &["= <>"]),
    (&[Routine],             &[Routine, Pointer], &[ORDER]),
];

/// Delphi's names, with their symbols and their numbers of operands.
#[rustfmt::skip]
const WORDS: &[(&str, &str, usize)] = &[
    ("implicit", ":=", 1), ("negative", "-", 1), ("positive", "+", 1), ("logicalnot", "not", 1),
    ("add", "+", 2), ("subtract", "-", 2), ("multiply", "*", 2), ("divide", "/", 2),
    ("intdivide", "div", 2), ("modulus", "mod", 2), ("equal", "=", 2), ("notequal", "<>", 2),
    ("lessthan", "<", 2), ("lessthanorequal", "<=", 2), ("greaterthan", ">", 2),
    ("greaterthanorequal", ">=", 2),
];

fn sort(cx: &Inspector, ty: TypeId) -> Sort {
    let is_char = |ty| cx.types.ordinal(ty).is_some_and(|range| range.kind == OrdinalKind::Char);
    match cx.types[ty] {
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Integer => Integer,
            OrdinalKind::Boolean => Boolean,
            OrdinalKind::Char => Char,
            OrdinalKind::Enum(_) => Enum,
        },
        Type::Real(_) => Real,
        Type::Set { .. } => Set,
        Type::ShortString { .. } | Type::OpenString | Type::AnsiString | Type::UnicodeString => {
            String
        }
        Type::Array { element, .. } | Type::OpenArray(element) if is_char(element) => CharArray,
        Type::Pointer(target) if is_char(target) => CharPointer,
        Type::Pointer(_) => Pointer,
        Type::Class(_) | Type::Interface(..) => Instance,
        Type::DynamicArray(_) => DynamicArray,
        Type::Routine(..) => Routine,
        _ => Other,
    }
}

pub fn check_operator(cx: &mut Inspector, id: RoutineId, heading: &Heading) {
    let signature = &cx.types.signatures[cx.tree[id].signature];
    let operands: Vec<TypeId> = signature.params.iter().map(|param| param.ty).collect();
    let all = || operands.iter().copied().chain([signature.result]);
    if all().any(|ty| cx.types[ty] == Type::Error) {
        return;
    }
    let written = cx.names.text(heading.name.name);
    let word = WORDS.iter().find(|row| row.0 == written);
    let symbol = word.map_or(written, |row| row.1);
    let owner = cx.tree[id].method.map(|method| cx.types.structures[method.of].ty);
    let problem = match (symbol, &operands[..]) {
        ("initialize" | "finalize" | "addref" | "copy" | "enumerator", _) => return,
        _ if owner.is_some_and(|owner| !all().any(|ty| ty == owner)) => {
            "needs its own type as an operand or as its result"
        }
        _ if word.is_some_and(|row| row.2 != operands.len()) => "has another number of operands",
        (":=" | "explicit", &[from]) if converts(cx, from, signature.result, symbol != ":=") => {
            "has a meaning for these types already"
        }
        (":=" | "explicit", [_]) => return,
        ("+" | "-" | "inc" | "dec", &[only])
            if !matches!(sort(cx, only), Integer | Real | Boolean | Char | Enum) =>
        {
            return;
        }
        ("not", &[only]) if !matches!(sort(cx, only), Integer | Boolean | Char) => return,
        ("+" | "-" | "inc" | "dec" | "not", [_]) => "has a meaning for this type already",
        (":=" | "explicit" | "inc" | "dec" | "not", _) | (_, [] | [_] | [_, _, _, ..]) => {
            "has another number of operands"
        }
        (_, &[left, right]) if is_built_in(cx, symbol, [left, right].map(|it| sort(cx, it))) => {
            "has a meaning for these types already"
        }
        _ => return,
    };
    let problem = format!("the operator `{}` {problem}", cx.spelling(heading.name.span));
    cx.reject(codes::STRICT_OPERATOR, heading.name.span, problem, "");
}

fn is_built_in(cx: &Inspector, symbol: &str, [left, right]: [Sort; 2]) -> bool {
    let joins_arrays = symbol == "+" && left == DynamicArray && cx.has(Feature::ArrayOperators);
    joins_arrays
        || BUILT_IN.iter().any(|(lefts, rights, symbols)| {
            lefts.contains(&left)
                && rights.contains(&right)
                && symbols.iter().flat_map(|list| list.split(' ')).any(|known| known == symbol)
        })
}

fn converts(cx: &Inspector, from: TypeId, to: TypeId, is_explicit: bool) -> bool {
    match (sort(cx, from), sort(cx, to)) {
        _ if from == to => true,
        (Integer, Integer | Real) | (Real, Real) | (Char | String, String) => true,
        (Integer | Boolean | Char, Integer | Boolean | Char) => is_explicit,
        _ => false,
    }
}
