//! Built-ins that ask about a type.

use crate::parse::ast::RoutineBinding;
use crate::sema::builtins::{Invocation, Outcome};
use crate::sema::constant::Constant;
use crate::sema::known::Known;
use crate::sema::tree::*;
use crate::sema::types::{self, Counting, Holds, OrdinalKind, StructureKind, Type, Types};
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

pub fn type_kind(cx: &mut Checker, call: Invocation) -> Outcome {
    let value = builtins::value_or_type(cx, &call.args[0])?;
    let kind = Constant::Integer(kind_of(cx.types, cx.tree.ty(value)) as i128);
    call.function(cx, &[value], cx.known.ty(Known::TTypeKind)?, Some(kind))
}

/// The items of System's `TTypeKind` that some type has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Unknown = 0,
    Integer = 1,
    Char = 2,
    Enumeration = 3,
    Float = 4,
    Set = 5,
    Method = 6,
    ShortString = 7,
    AnsiString = 9,
    Array = 12,
    Record = 13,
    Interface = 14,
    Class = 15,
    Object = 16,
    Bool = 18,
    Int64 = 19,
    QWord = 20,
    DynamicArray = 21,
    CorbaInterface = 22,
    Routine = 23,
    Helper = 26,
    File = 27,
    ClassReference = 28,
    Pointer = 29,
}

fn kind_of(types: &Types, ty: TypeId) -> Kind {
    match types[ty] {
        Type::Error | Type::Void | Type::Brackets => Kind::Unknown,
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Integer if range.size < 8 => Kind::Integer,
            OrdinalKind::Integer if types.is_qword(ty) => Kind::QWord,
            OrdinalKind::Integer => Kind::Int64,
            OrdinalKind::Boolean => Kind::Bool,
            OrdinalKind::Char => Kind::Char,
            OrdinalKind::Enum(_) => Kind::Enumeration,
        },
        Type::Real(_) => Kind::Float,
        Type::ShortString { .. } | Type::OpenString | Type::StringView => Kind::ShortString,
        Type::AnsiString => Kind::AnsiString,
        Type::Array { .. } | Type::OpenArray(_) | Type::Conformant { .. } => Kind::Array,
        Type::DynamicArray(_) => Kind::DynamicArray,
        Type::Set { .. } => Kind::Set,
        Type::Pointer(_) | Type::Nil => Kind::Pointer,
        Type::File(_) => Kind::File,
        Type::Record(record) => match types.structures[record].kind {
            StructureKind::Object => Kind::Object,
            StructureKind::Helper(_) => Kind::Helper,
            _ => Kind::Record,
        },
        Type::Class(_) => Kind::Class,
        Type::ClassReference(_) => Kind::ClassReference,
        Type::Interface(_, Counting::Com) => Kind::Interface,
        Type::Interface(_, Counting::Corba) => Kind::CorbaInterface,
        Type::Routine(_, RoutineBinding::Method) => Kind::Method,
        Type::Routine(..) => Kind::Routine,
    }
}
