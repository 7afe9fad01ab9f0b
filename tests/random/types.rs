//! The types that generated programs use.

use Type::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    /// With its name and its bounds.
    Int(&'static str, i64, i64),
    /// `qword`, which does not mix with signed numbers.
    Unsigned,
    Real(&'static str),
    Boolean,
    /// With its largest member.
    Set(&'static str, i64),
    Text(&'static str),
    Array(&'static str, i64, i64, &'static Type),
    /// A dynamic array, whose length never changes.
    Dynamic(&'static str, i64, &'static Type),
    Record(&'static str, &'static [(&'static str, Type)]),
    Pointer(&'static str, &'static Type),
}

pub const SHORTINT: Type = Int("shortint", -128, 127);
pub const BYTE: Type = Int("byte", 0, 255);
pub const SMALLINT: Type = Int("smallint", -32768, 32767);
pub const WORD: Type = Int("word", 0, 65535);
pub const LONGINT: Type = Int("longint", i32::MIN as i64, i32::MAX as i64);
pub const CARDINAL: Type = Int("cardinal", 0, u32::MAX as i64);
pub const INT64: Type = Int("int64", -i64::MAX, i64::MAX);
pub const DOUBLE: Type = Real("double");
pub const INTEGERS: &[Type] = &[SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGINT, CARDINAL, INT64];

const ROW: Type = Array("TRow", 1, 20, &LONGINT);
const WORDS: Type = Array("TWords", 0, 3, &WORD);
pub const PAIR: Type = Record("TPair", &[("first", LONGINT), ("second", SMALLINT), ("x", DOUBLE)]);
const ITEM: Type =
    Record("TItem", &[("tag", BYTE), ("size", INT64), ("parts", WORDS), ("pair", PAIR)]);

/// Each after those that it is made of.
pub const OTHERS: &[Type] = &[
    Unsigned,
    DOUBLE,
    Real("single"),
    Boolean,
    Set("TSmallSet", 31),
    Set("TLargeSet", 255),
    Text("TShort"),
    Text("ansistring"),
    ROW,
    WORDS,
    Array("TBytes", 0, 40, &BYTE),
    Array("TSigned", -8, 20, &SMALLINT),
    Array("TWide", 0, 20, &INT64),
    Array("TReals", 1, 20, &DOUBLE),
    Array("TGrid", 0, 5, &ROW),
    Dynamic("TList", 21, &LONGINT),
    PAIR,
    ITEM,
    Array("TItems", 1, 6, &ITEM),
    Pointer("PNumber", &LONGINT),
    Pointer("PPair", &PAIR),
];

impl Type {
    pub fn name(self) -> &'static str {
        match self {
            Unsigned => "qword",
            Boolean => "boolean",
            Int(name, ..) | Real(name) | Set(name, _) | Text(name) | Array(name, ..) => name,
            Dynamic(name, ..) | Record(name, _) | Pointer(name, _) => name,
        }
    }

    /// The right side of its declaration, if it needs one.
    pub fn definition(self) -> Option<String> {
        Some(match self {
            Set(_, high) => format!("set of 0..{high}"),
            Text("TShort") => "string[12]".to_owned(),
            Array(_, low, high, element) => format!("array[{low}..{high}] of {}", element.name()),
            Dynamic(_, _, element) => format!("array of {}", element.name()),
            Record(_, fields) => {
                let fields = fields.iter().map(|(name, ty)| format!("{name}: {}; ", ty.name()));
                format!("record {}end", fields.collect::<String>())
            }
            Pointer(_, target) => format!("^{}", target.name()),
            _ => return None,
        })
    }

    /// The bounds of its index, and its element.
    pub fn as_array(self) -> Option<(i64, i64, Type)> {
        match self {
            Array(_, low, high, element) => Some((low, high, *element)),
            Dynamic(_, length, element) => Some((0, length - 1, *element)),
            _ => None,
        }
    }

    pub fn is_int(self) -> bool {
        matches!(self, Int(..))
    }
}
