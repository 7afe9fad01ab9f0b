//! Type expressions.
//!
//! Pascal tells types apart by name, so each type denoter in the source gets a `TypeId` of its own
//! and `a = b` shares one. Sizes are computed here, not in `lower`, because `sizeof` is a constant.

mod bits;
mod conventions;
mod interfaces;
mod layout;
mod managed;
mod placement;
mod relations;
mod release01;
mod structure;
mod text;
mod wide;

use std::ops::Index;

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap};
use rustc_hash::FxHashMap;

pub use bits::BitField;
pub use conventions::Convention;
pub use interfaces::{Counting, Identity, Implementation, Way};
pub use layout::{Layout, MAX_DATA_SIZE};
pub use managed::{Counted, Holds, Managed, Management};
pub use placement::Rules;
pub use structure::{Field, Structure, StructureKind, Variant, VariantPart};

use super::tree::{EnumId, ExprId, NamedId, SignatureId, StructureId, TypeId, VarId};
use crate::parse::ast::{Ident, ParamMode, RoutineBinding};
use crate::source::{CodePage, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// The type of a mistake. It is compatible with everything, so one mistake gives one message.
    Error,
    /// What a procedure returns, an untyped parameter holds and a plain `pointer` points to.
    Void,
    Ordinal(Ordinal),
    Real(Real),
    ShortString {
        capacity: u8,
    },
    /// A `var` parameter that takes a short string of any capacity.
    OpenString,
    /// Its code page is told by `Types::code_page`.
    AnsiString,
    /// A counted string of UTF-16 units.
    UnicodeString,
    /// Characters that are only read: a literal, or the library's parameter for any string.
    StringView,
    Array {
        index: TypeId,
        element: TypeId,
        packed: bool,
        /// What each element takes, if that is less than a variable of its type does.
        bits: Option<u8>,
    },
    DynamicArray(TypeId),
    OpenArray(TypeId),
    /// An array parameter whose bounds arrive in two variables.
    Conformant {
        low: VarId,
        high: VarId,
        index: TypeId,
        element: TypeId,
        packed: bool,
    },
    /// Memory holds `size` bytes of the 256-bit set, from `first_byte`. `[]` has `Void` elements.
    Set {
        element: TypeId,
        first_byte: u8,
        size: u8,
        packed: Option<bool>,
    },
    /// `[…]` before its use has shown whether it is a set or an array.
    Brackets,
    Pointer(TypeId),
    Nil,
    File(File),
    /// A record or an `object`.
    Record(StructureId),
    Class(StructureId),
    ClassReference(TypeId),
    Interface(StructureId, Counting),
    Routine(SignatureId, RoutineBinding),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ordinal {
    pub kind: OrdinalKind,
    pub low: i128,
    pub high: i128,
    pub size: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrdinalKind {
    Integer,
    Boolean,
    Char,
    Enum(EnumId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Real {
    Single,
    Double,
    /// The 80 bits of the x87 unit.
    Extended,
    /// A 64-bit count of ten-thousandths.
    Currency,
    /// A 64-bit integer that behaves as a real.
    Comp,
    /// Turbo Pascal's six bytes. It is only stored: what is done with one is done with a double.
    Real48,
}

impl Type {
    /// The processor computes with it as it is.
    pub fn is_floating(self) -> bool {
        matches!(self, Type::Real(Real::Single | Real::Double | Real::Extended))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum File {
    Text,
    Untyped,
    Of(TypeId),
    /// The library's parameter for any `file of`; the component's size travels with it.
    AnyTyped,
}

pub struct Enum {
    pub ty: TypeId,
    pub items: Vec<(String, i128)>,
    /// The definition of each item.
    pub constants: Vec<NamedId>,
}

#[derive(Clone)]
pub struct Signature {
    pub params: Vec<Param>,
    pub result: TypeId,
}

#[derive(Clone, Copy)]
pub struct Param {
    pub name: Ident,
    pub mode: ParamMode,
    pub ty: TypeId,
    /// Where its type is written.
    pub denoter: Span,
    pub default: Option<ExprId>,
    /// It shares the previous parameter's group, as `b` does in `a, b: integer`.
    pub grouped: bool,
}

impl Ordinal {
    /// The integer type that fills `size` bytes.
    pub const fn integer(size: u8, signed: bool) -> Ordinal {
        let count = 1_i128 << (size * 8);
        let low = if signed { -count / 2 } else { 0 };
        Ordinal { kind: OrdinalKind::Integer, low, high: low + count - 1, size }
    }

    pub fn is_signed(self) -> bool {
        self.low < 0
    }

    pub fn contains(self, value: i128) -> bool {
        (self.low..=self.high).contains(&value)
    }

    pub fn covers(self, other: Ordinal) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// All the values that a variable of this type has room for.
    pub fn storage(self) -> Ordinal {
        Ordinal::integer(self.size, self.is_signed())
    }

    /// What is left of `value` once it is stored.
    pub fn wrap(self, value: i128) -> i128 {
        let storage = self.storage();
        value.wrapping_sub(storage.low).rem_euclid(storage.high - storage.low + 1) + storage.low
    }

    pub fn count(self) -> i128 {
        self.high - self.low + 1
    }
}

/// Each row is a type's constant, its name if it has one, and the type.
macro_rules! predeclared_types {
    ($($id:ident $name:literal $ty:expr;)* $(_ $other_name:literal $other:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Number { $($id),* }
        $(pub const $id: TypeId = TypeId::at(Number::$id as u32);)*
        const PREDECLARED: &[(&str, Type)] = &[$(($name, $ty),)* $(($other_name, $other)),*];
    };
}

const fn integer(size: u8, signed: bool) -> Type {
    Type::Ordinal(Ordinal::integer(size, signed))
}

const fn boolean(size: u8) -> Type {
    Type::Ordinal(Ordinal { kind: OrdinalKind::Boolean, low: 0, high: 1, size })
}

/// As in C, true is stored with all bits set, and any value but 0 counts as true.
const fn c_boolean(size: u8) -> Type {
    Type::Ordinal(Ordinal { kind: OrdinalKind::Boolean, low: -1, high: 0, size })
}

predeclared_types! {
    ERROR "" Type::Error;
    VOID "" Type::Void;
    NIL "" Type::Nil;
    BRACKETS "" Type::Brackets;
    EMPTY_SET "" Type::Set { element: VOID, first_byte: 0, size: 32, packed: None };
    UNTYPED_FILE "" Type::File(File::Untyped);
    SHORTINT "shortint" integer(1, true);
    BYTE "byte" integer(1, false);
    SMALLINT "smallint" integer(2, true);
    WORD "word" integer(2, false);
    LONGINT "longint" integer(4, true);
    LONGWORD "longword" integer(4, false);
    INT64 "int64" integer(8, true);
    QWORD "qword" integer(8, false);
    INTEGER16 "integer" integer(2, true);
    INTEGER32 "integer" integer(4, true);
    BOOLEAN "boolean" boolean(1);
    CHAR "char" Type::Ordinal(Ordinal { kind: OrdinalKind::Char, low: 0, high: 255, size: 1 });
    SINGLE "single" Type::Real(Real::Single);
    DOUBLE "double" Type::Real(Real::Double);
    EXTENDED "extended" Type::Real(Real::Extended);
    CURRENCY "currency" Type::Real(Real::Currency);
    SHORTSTRING "shortstring" Type::ShortString { capacity: 255 };
    ANSISTRING "ansistring" Type::AnsiString;
    STRINGVIEW "stringview" Type::StringView;
    POINTER "pointer" Type::Pointer(VOID);
    PCHAR "pchar" Type::Pointer(CHAR);
    TEXT "text" Type::File(File::Text);
    WIDECHAR "widechar" Type::Ordinal(Ordinal { kind: OrdinalKind::Char, low: 0, high: 65535, size: 2 });
    PWIDECHAR "pwidechar" Type::Pointer(WIDECHAR);
    UNICODESTRING "unicodestring" Type::UnicodeString;
    WIDESTRING "widestring" Type::UnicodeString;
    UTF8STRING "utf8string" Type::AnsiString;
    RAWBYTESTRING "rawbytestring" Type::AnsiString;
    UNICODE_LITERAL "" Type::StringView;
    BARE_TEXT "" Type::File(File::Text);
    C_EXTENDED "cextended" Type::Real(Real::Extended);
    BOOLEAN8 "boolean8" boolean(1);
    BOOLEAN16 "boolean16" boolean(2);
    BOOLEAN32 "boolean32" boolean(4);
    // What arithmetic on a `comp` gives: fpc writes it as a `comp`, but does not round it.
    UNROUNDED_COMP "" Type::Real(Real::Extended);
    REAL48_INDEX "" Type::Ordinal(Ordinal { kind: OrdinalKind::Integer, low: 0, high: 5, size: 1 });
    REAL48_BYTES "" Type::Array { index: REAL48_INDEX, element: BYTE, packed: false, bits: None };
    EXTENDED_OF_RELEASE01 "" Type::Real(Real::Double);
    POINTER_OF_RELEASE01 "" Type::Pointer(EXTENDED_OF_RELEASE01);

    PINTEGER32 "pinteger" Type::Pointer(INTEGER32);
    _ "pinteger" Type::Pointer(INTEGER16);
    _ "real48" Type::Real(Real::Real48);
    _ "boolean64" boolean(8);
    _ "bytebool" c_boolean(1);
    _ "wordbool" c_boolean(2);
    _ "longbool" c_boolean(4);
    _ "qwordbool" c_boolean(8);
    _ "real" Type::Real(Real::Double);
    _ "comp" Type::Real(Real::Comp);
    _ "openstring" Type::OpenString;
    _ "typedfile" Type::File(File::AnyTyped);
}

fn is_predeclared(id: TypeId) -> bool {
    (id.as_u32() as usize) < PREDECLARED.len()
}

#[derive(Clone, Copy)]
struct Entry {
    ty: Type,
    layout: Layout,
    code_page: CodePage,
}

/// All types of one compilation.
pub struct Types {
    entries: PrimaryMap<TypeId, Entry>,
    /// The first name that a type was given.
    names: SecondaryMap<TypeId, Option<Box<str>>>,
    declarations: SecondaryMap<TypeId, Option<Span>>,
    pointers: FxHashMap<TypeId, TypeId>,
    /// What `ClassName` gives, where that is not the name.
    pub class_names: FxHashMap<TypeId, String>,
    has_bare_files: bool,
    /// Some array or record holds what `runs_code`.
    nests_code: bool,
    with_operators: EntitySet<TypeId>,
    /// The sets that release 0.1 gave other bytes.
    moved_sets: EntitySet<TypeId>,
    pub enums: PrimaryMap<EnumId, Enum>,
    pub structures: PrimaryMap<StructureId, Structure>,
    pub signatures: PrimaryMap<SignatureId, Signature>,
    pub conventions: SecondaryMap<SignatureId, Convention>,
    /// Some routine is `external`, so conventions may count.
    pub has_imports: bool,
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.entries[id].ty
    }
}

impl Default for Types {
    fn default() -> Types {
        let mut types = Types {
            entries: PrimaryMap::new(),
            names: SecondaryMap::new(),
            declarations: SecondaryMap::new(),
            pointers: FxHashMap::from_iter([(VOID, POINTER), (CHAR, PCHAR), (WIDECHAR, PWIDECHAR)]),
            has_bare_files: false,
            class_names: FxHashMap::default(),
            nests_code: false,
            with_operators: EntitySet::new(),
            moved_sets: EntitySet::new(),
            enums: PrimaryMap::new(),
            structures: PrimaryMap::new(),
            signatures: PrimaryMap::new(),
            conventions: SecondaryMap::new(),
            has_imports: false,
        };
        for &(name, ty) in PREDECLARED {
            let id = types.add(ty);
            types.names[id] = (!name.is_empty()).then(|| name.into());
        }
        for (id, page) in [
            (UTF8STRING, CodePage::UTF8),
            (UNICODE_LITERAL, CodePage::UTF8),
            (RAWBYTESTRING, CodePage::RAW),
        ] {
            types.entries[id].code_page = page;
        }
        types.entries[BARE_TEXT].layout = Layout::BARE_FILE;
        types.entries[C_EXTENDED].layout = Layout::plain(16, 16);
        types
    }
}

impl Types {
    /// The types that have a name before any declaration.
    pub fn predeclared() -> impl Iterator<Item = (&'static str, TypeId)> {
        let all = (0..).zip(PREDECLARED).map(|(number, &(name, _))| (name, TypeId::at(number)));
        all.filter(|(name, _)| !name.is_empty())
    }

    pub fn add(&mut self, ty: Type) -> TypeId {
        let layout = self.compute_layout(ty);
        self.note_components(self.entries.next_key(), ty);
        self.entries.push(Entry { ty, layout, code_page: CodePage::SYSTEM })
    }

    /// A new type that is like the other in all but its name.
    pub fn add_distinct(&mut self, other: TypeId) -> TypeId {
        self.note_components(self.entries.next_key(), self[other]);
        self.entries.push(self.entries[other])
    }

    /// Completes a type that was used before it was defined.
    pub fn redefine(&mut self, id: TypeId, ty: Type) {
        self.entries[id] = Entry { ty, layout: self.compute_layout(ty), ..self.entries[id] };
        self.note_components(id, ty);
    }

    pub fn pointer_to(&mut self, target: TypeId) -> TypeId {
        if let Some(&pointer) = self.pointers.get(&target) {
            return pointer;
        }
        let pointer = self.add(Type::Pointer(target));
        self.pointers.insert(target, pointer);
        pointer
    }

    pub fn no_parameters(&mut self) -> SignatureId {
        self.signatures.push(Signature { params: Vec::new(), result: VOID })
    }

    pub fn give_name(&mut self, id: TypeId, name: String, at: Span) {
        if !is_predeclared(id) && self.names[id].is_none() {
            (self.names[id], self.declarations[id]) = (Some(name.into()), Some(at));
        }
    }

    pub fn name(&self, id: TypeId) -> Option<&str> {
        self.names[id].as_deref()
    }

    pub fn class_name(&self, id: TypeId) -> &str {
        self.class_names.get(&id).map(String::as_str).or(self.name(id)).unwrap_or_default()
    }

    pub fn ordinal(&self, id: TypeId) -> Option<Ordinal> {
        match self[id] {
            Type::Ordinal(ordinal) => Some(ordinal),
            _ => None,
        }
    }

    /// The bounds of a type that is known to be ordinal, such as an array's index.
    pub fn range(&self, id: TypeId) -> Ordinal {
        self.ordinal(id).expect("sema lets only ordinal types through here")
    }

    fn has_kind(&self, id: TypeId, kind: OrdinalKind) -> bool {
        self.ordinal(id).is_some_and(|ordinal| ordinal.kind == kind)
    }

    pub fn is_integer(&self, id: TypeId) -> bool {
        self.has_kind(id, OrdinalKind::Integer)
    }

    pub fn is_boolean(&self, id: TypeId) -> bool {
        self.has_kind(id, OrdinalKind::Boolean)
    }

    /// `bytebool` and its kin, which hold -1 for true.
    pub fn is_c_boolean(&self, id: TypeId) -> bool {
        self.is_boolean(id) && self.range(id).is_signed()
    }

    /// Any boolean type but the plain one. All its values but 0 are the same truth.
    pub fn is_loose_boolean(&self, id: TypeId) -> bool {
        self.is_c_boolean(id) || self.is_boolean(id) && (id == BOOLEAN8 || self.size(id) > 1)
    }

    /// A conversion between these ordinal types gives any truth the bits that `to` has for true.
    pub fn normalises_truth(&self, from: TypeId, to: TypeId) -> bool {
        self.is_boolean(from)
            && (self.is_loose_boolean(from) || self.is_loose_boolean(to))
            && !(self.is_c_boolean(from) && self[from] == self[to])
    }

    /// Of one byte.
    pub fn is_char(&self, id: TypeId) -> bool {
        self.has_kind(id, OrdinalKind::Char) && self.size(id) == 1
    }

    /// Its values may be too large for `int64`.
    pub fn is_qword(&self, id: TypeId) -> bool {
        self.ordinal(id).is_some_and(|ordinal| ordinal.high > i64::MAX.into())
    }

    pub fn is_real(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Real(_))
    }

    pub fn is_number(&self, id: TypeId) -> bool {
        self.is_integer(id) || self.is_real(id)
    }

    pub fn is_string(&self, id: TypeId) -> bool {
        use Type::*;
        matches!(self[id], ShortString { .. } | OpenString | AnsiString | StringView)
    }

    pub fn is_char_array(&self, id: TypeId) -> bool {
        use Type::*;
        matches!(self[id], Array { element, bits: None, .. } | OpenArray(element) | Conformant { element, .. }
            if self.is_char(element))
    }

    pub fn is_pchar(&self, id: TypeId) -> bool {
        matches!(self[id], Type::Pointer(target) if self.is_char(target))
    }

    /// It can be read as a run of characters.
    pub fn is_text(&self, id: TypeId) -> bool {
        self.is_string(id) || self.is_char(id) || self.is_char_array(id) || self.is_pchar(id)
    }

    /// It is one machine address, without a reference count.
    pub fn is_address(&self, id: TypeId) -> bool {
        use Type::*;
        matches!(
            self[id],
            Pointer(_) | Nil | Class(_) | ClassReference(_) | Routine(_, RoutineBinding::Plain)
        )
    }

    /// What indexing yields.
    pub fn element(&self, id: TypeId) -> Option<TypeId> {
        use Type::*;
        match self[id] {
            Array { element, .. } | Conformant { element, .. } => Some(element),
            DynamicArray(element) | OpenArray(element) => Some(element),
            UnicodeString => Some(WIDECHAR),
            _ if self.is_string(id) => Some(CHAR),
            _ => None,
        }
    }

    pub fn structure(&self, id: TypeId) -> Option<StructureId> {
        match self[id] {
            Type::Record(structure) | Type::Class(structure) => Some(structure),
            Type::Interface(structure, _) => Some(structure),
            _ => None,
        }
    }

    /// The type that a subrange was cut from.
    pub fn host(&self, id: TypeId) -> TypeId {
        match self.ordinal(id).map(|ordinal| ordinal.kind) {
            Some(OrdinalKind::Integer) => INT64,
            Some(OrdinalKind::Boolean) => BOOLEAN,
            Some(OrdinalKind::Char) => CHAR,
            Some(OrdinalKind::Enum(enumeration)) => self.enums[enumeration].ty,
            None => id,
        }
    }

    /// What is left of `value` once it is stored as an ordinal or an address of this type.
    pub fn wrap(&self, value: i128, id: TypeId) -> i128 {
        self.ordinal(id).unwrap_or(Ordinal::integer(8, true)).wrap(value)
    }

    /// The predeclared integer type that takes the same room as an ordinal type.
    pub fn storage_type(&self, id: TypeId) -> TypeId {
        let storage = self.range(id).storage();
        self.narrowest_integer(storage.low, storage.high)
    }

    /// The narrowest predeclared integer type for `low..high`, trying signed before unsigned.
    pub fn narrowest_integer(&self, low: i128, high: i128) -> TypeId {
        let fits = |&id: &TypeId| self.range(id).contains(low) && self.range(id).contains(high);
        let types = [SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64, QWORD];
        types.into_iter().find(fits).unwrap_or(INT64)
    }
}
