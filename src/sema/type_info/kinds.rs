//! The kind of a type, as `GetTypeKind` gives it.

use crate::parse::ast::RoutineBinding;
use crate::sema::tree::TypeId;
use crate::sema::types::{self, Counting, OrdinalKind, StructureKind, Type, Types};

/// The items of System's `TTypeKind` that some type has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Unknown = 0,
    Integer = 1,
    Char = 2,
    Enumeration = 3,
    Float = 4,
    Set = 5,
    Method = 6,
    ShortString = 7,
    AnsiString = 9,
    WideString = 10,
    Variant = 11,
    Array = 12,
    Record = 13,
    Interface = 14,
    Class = 15,
    Object = 16,
    WideChar = 17,
    Bool = 18,
    Int64 = 19,
    QWord = 20,
    DynamicArray = 21,
    CorbaInterface = 22,
    Routine = 23,
    UnicodeString = 24,
    Helper = 26,
    File = 27,
    ClassReference = 28,
    Pointer = 29,
}

pub fn kind_of(types: &Types, ty: TypeId) -> Kind {
    match types[ty] {
        Type::Error | Type::Void | Type::Brackets => Kind::Unknown,
        Type::Ordinal(range) => match range.kind {
            OrdinalKind::Integer if range.size < 8 => Kind::Integer,
            OrdinalKind::Integer if types.is_qword(ty) => Kind::QWord,
            OrdinalKind::Integer => Kind::Int64,
            OrdinalKind::Boolean => Kind::Bool,
            OrdinalKind::Char if range.size == 2 => Kind::WideChar,
            OrdinalKind::Char => Kind::Char,
            OrdinalKind::Enum(_) => Kind::Enumeration,
        },
        Type::Real(_) => Kind::Float,
        Type::ShortString { .. } | Type::OpenString | Type::StringView => Kind::ShortString,
        Type::AnsiString => Kind::AnsiString,
        Type::UnicodeString if ty == types::WIDESTRING => Kind::WideString,
        Type::UnicodeString => Kind::UnicodeString,
        Type::Array { .. } | Type::OpenArray(_) | Type::Conformant { .. } => Kind::Array,
        Type::DynamicArray(_) => Kind::DynamicArray,
        Type::Set { .. } => Kind::Set,
        Type::Pointer(_) | Type::Nil => Kind::Pointer,
        Type::File(_) => Kind::File,
        Type::Record(_) if types.is_variant(ty) => Kind::Variant,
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
