//! The types that hold counted references. Their variables start as zero and are released at their end.

use super::{Type, Types};
use crate::sema::tree::{RoutineId, StructureId, TypeId};

/// The kinds of counted reference. Each has its own way to be retained and released.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    String,
    /// A dynamic array of these elements.
    Array(TypeId),
    File,
    /// The object counts for itself, so a release may run its destructor.
    Interface,
}

/// Where a managed value has its references.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Managed {
    /// It is one.
    Reference(Counted),
    Fields(StructureId),
    Elements {
        index: TypeId,
        element: TypeId,
    },
}

/// What a value holds at any depth. Of two parts, the later kind decides for the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holds {
    PlainData,
    /// Counted references, none of them to a file.
    References,
    Files,
}

/// The operators by which a record takes part in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Management {
    Initialize,
    Finalize,
    AddRef,
    Copy,
}

impl Counted {
    pub(super) fn holds(self) -> Holds {
        match self {
            Counted::String | Counted::Array(_) => Holds::References,
            Counted::Interface => Holds::References,
            Counted::File => Holds::Files,
        }
    }
}

impl Type {
    /// The kind of counted reference that a value of this type is.
    pub(super) fn counted(self) -> Option<Counted> {
        use Type::*;
        match self {
            AnsiString | UnicodeString => Some(Counted::String),
            DynamicArray(element) => Some(Counted::Array(element)),
            File(super::File::AnyTyped) => None,
            File(_) => Some(Counted::File),
            Interface(_, super::Counting::Com) => Some(Counted::Interface),
            Interface(_, super::Counting::Corba) => None,
            Error | Void | Brackets | Nil | Ordinal(_) | Real(_) | Set { .. } => None,
            Pointer(_) | Class(_) | ClassReference(_) | Routine(..) => None,
            ShortString { .. } | OpenString | StringView => None,
            Record(_) | Array { .. } | OpenArray(_) | Conformant { .. } => None,
        }
    }
}

impl Types {
    pub fn holds(&self, id: TypeId) -> Holds {
        self.layout(id).holds
    }

    pub fn is_managed(&self, id: TypeId) -> bool {
        self.layout(id).is_managed()
    }

    pub fn is_variant(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Record(record) if self.structures[record].is_variant)
    }

    pub fn operator(&self, record: StructureId, operation: Management) -> Option<RoutineId> {
        self.structures[record].operators[operation as usize]
    }

    /// Its own memory has a record with management operators. So each such value must be initialised
    /// once and finalised once, where any other can be emptied again and again.
    pub fn has_operators(&self, id: TypeId) -> bool {
        self.layout(id).is_managed() && self.with_operators.contains(id)
    }

    pub fn managed(&self, id: TypeId) -> Option<Managed> {
        match self[id] {
            _ if !self.is_managed(id) => None,
            Type::Record(record) => Some(Managed::Fields(record)),
            Type::Array { index, element, .. } => Some(Managed::Elements { index, element }),
            // Its type does not say how many elements there are, and they are the caller's.
            Type::OpenArray(_) | Type::Conformant { .. } => None,
            ty => ty.counted().map(Managed::Reference),
        }
    }
}
