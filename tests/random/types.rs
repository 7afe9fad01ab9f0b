//! The types that generated programs use.

use Type::*;

pub type Name = &'static str;
pub type Fields = &'static [(Name, Type)];

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    /// With its name and its bounds.
    Int(Name, i64, i64),
    /// `qword`, which does not mix with signed numbers.
    Unsigned,
    /// An enumeration, a subrange or a character, with the bounds of `ord`.
    Ordinal(Name, i64, i64),
    Real(Name),
    Money,
    Boolean,
    /// With its largest member.
    Set(Name, i64),
    Text(Name),
    /// A `pchar` to eight or more letters. Capitals are in a variable, and small ones in a literal.
    Letters,
    Array(Name, i64, i64, &'static Type),
    /// An array whose index is an `Ordinal`.
    Table(Name, &'static Type, &'static Type),
    /// A dynamic array, whose length never changes.
    Dynamic(Name, i64, &'static Type),
    /// An open array, which is never empty.
    Open(&'static Type),
    Record(Name, Fields),
    /// A record whose fields overlap. The first covers all the others.
    Variant(Name, Fields),
    /// Never `nil`.
    Pointer(Name, &'static Type),
    /// Never `nil`.
    Class(Name, Fields),
    Procedural(Name),
}

pub const SHORTINT: Type = Int("shortint", -128, 127);
pub const BYTE: Type = Int("byte", 0, 255);
pub const SMALLINT: Type = Int("smallint", -32768, 32767);
pub const WORD: Type = Int("word", 0, 65535);
pub const LONGINT: Type = Int("longint", i32::MIN as i64, i32::MAX as i64);
pub const CARDINAL: Type = Int("cardinal", 0, u32::MAX as i64);
pub const INT64: Type = Int("int64", -i64::MAX, i64::MAX);
pub const INTEGERS: &[Type] = &[SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGINT, CARDINAL, INT64];
pub const CHAR: Type = Ordinal("char", 0, 255);
pub const DOUBLE: Type = Real("double");
pub const EXTENDED: Type = Real("extended");
pub const SINGLE: Type = Real("single");
pub const SHORT_STRING: Type = Text("TShort");
pub const ANSISTRING: Type = Text("ansistring");

impl Type {
    pub fn name(self) -> Name {
        match self {
            Unsigned => "qword",
            Money => "currency",
            Boolean => "boolean",
            Letters => "pchar",
            Open(element) => format!("array of {}", element.name()).leak(),
            Int(name, ..) | Ordinal(name, ..) | Real(name) | Set(name, _) | Text(name) => name,
            Array(name, ..) | Table(name, ..) | Dynamic(name, ..) | Record(name, _) => name,
            Variant(name, _) | Pointer(name, _) | Class(name, _) | Procedural(name) => name,
        }
    }

    /// The bounds of its integer index, and its element.
    pub fn as_array(self) -> Option<(i64, i64, Type)> {
        match self {
            Array(_, low, high, element) => Some((low, high, *element)),
            Dynamic(_, length, element) => Some((0, length - 1, *element)),
            _ => None,
        }
    }

    pub fn element(self) -> Option<Type> {
        match self {
            Array(.., element) | Table(.., element) | Dynamic(.., element) | Open(element) => {
                Some(*element)
            }
            _ => None,
        }
    }

    pub fn fields(self) -> Fields {
        match self {
            Record(_, fields) | Variant(_, fields) | Class(_, fields) => fields,
            _ => &[],
        }
    }

    pub fn is_int(self) -> bool {
        matches!(self, Int(..))
    }

    /// Whether its parts lie outside the variable.
    pub fn is_reference(self) -> bool {
        matches!(self, Pointer(..) | Dynamic(..) | Class(..) | Letters)
    }

    /// To assign to a dynamic array could free elements that a `var` parameter still names.
    pub fn is_assignable(self) -> bool {
        !matches!(self, Dynamic(..) | Open(_))
    }

    /// Whether every scalar in the variable itself passes a test.
    fn consists_of(self, test: fn(Type) -> bool) -> bool {
        match self {
            Array(.., element) | Table(.., element) | Open(element) => element.consists_of(test),
            Record(_, fields) | Variant(_, fields) => {
                fields.iter().all(|field| field.1.consists_of(test))
            }
            _ => test(self),
        }
    }

    pub fn is_counted(self) -> bool {
        !self.consists_of(|ty| !matches!(ty, ANSISTRING | Dynamic(..)))
    }

    /// Whether any bytes make a value of it.
    pub fn is_raw(self) -> bool {
        self.consists_of(|ty| matches!(ty, Int(..) | Unsigned | CHAR))
    }

    /// Whether zeros make a value of it.
    pub fn may_be_zeroed(self) -> bool {
        self.consists_of(|ty| match ty {
            Ordinal(_, low, high) => (low..=high).contains(&0),
            _ => !ty.is_reference() && !matches!(ty, Procedural(_)),
        })
    }

    /// How many scalars can be reached from it.
    pub fn weight(self) -> i64 {
        match self {
            Array(_, low, high, element) | Table(_, &Ordinal(_, low, high), element) => {
                (high - low + 1) * element.weight()
            }
            Dynamic(_, length, element) => length * element.weight(),
            Pointer(_, target) => target.weight(),
            _ => self.fields().iter().map(|field| field.1.weight()).sum::<i64>().max(1),
        }
    }
}
