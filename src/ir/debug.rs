//! What a debugger needs to know of the source's variables and types.

use super::{DebugTypeId, Position, SlotId};

#[derive(Clone, Debug)]
pub struct Function {
    pub result: Option<DebugTypeId>,
    /// Parameters first, in order.
    pub variables: Vec<Variable>,
}

/// A parameter or local. Its place is right for as long as the slot stays in memory, as at `-O0`.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: DebugTypeId,
    pub is_param: bool,
    pub slot: SlotId,
    pub offset: u64,
    /// The slot holds the variable's address.
    pub by_reference: bool,
}

#[derive(Clone, Debug)]
pub struct Global {
    pub name: String,
    pub ty: DebugTypeId,
    pub position: Position,
}

#[derive(Clone, Debug)]
pub struct Type {
    /// Empty for a type without a name.
    pub name: String,
    pub size: u64,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Signed,
    Unsigned,
    Boolean,
    Char,
    Real,
    Enum(Vec<(String, i64)>),
    Array {
        index: DebugTypeId,
        low: i64,
        high: i64,
        element: DebugTypeId,
    },
    /// Each field's name, offset and type.
    Record(Vec<(String, u64, DebugTypeId)>),
    Pointer(Option<DebugTypeId>),
    /// Bit 0 stands for `low`.
    Set {
        element: DebugTypeId,
        low: i64,
        high: i64,
    },
    /// A length byte, then `size - 1` characters.
    ShortString,
    /// Nil, or a pointer to characters that end in a zero, with their count at offset -8.
    AnsiString,
    /// Nil, or a pointer to elements, with their count at offset -8.
    DynamicArray(DebugTypeId),
}
