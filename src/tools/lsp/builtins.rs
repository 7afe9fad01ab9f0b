//! Headings for the routines that Pascal cannot declare, so that an editor can show them all the same.

use crate::sema::tree::Builtin;

/// The heading and the purpose of each. `…` is any number of arguments.
#[rustfmt::skip]
const TABLE: &[(&str, &str)] = &[
    ("function Abs(x: number): number", "x without its sign."),
    ("function Addr(var x): pointer", "The address of x."),
    ("procedure Assert(condition: boolean; message: string)", "Stops the program unless the condition holds. Only under {$C+}."),
    ("function Assigned(p: pointer): boolean", "Whether p is not nil."),
    ("procedure Break", "Leaves the innermost loop."),
    ("function Chr(code: byte): char", "The character with this code."),
    ("function Concat(parts…): string", "The parts, joined."),
    ("procedure Continue", "Starts the next round of the innermost loop."),
    ("function Copy(s: string; index: integer; count: integer): string", "A part of a string or a dynamic array."),
    ("procedure Dec(var x: ordinal; step: integer = 1)", "Makes x smaller."),
    ("function Default(T): T", "The zero of a type."),
    ("procedure Delete(var s: string; index: integer; count: integer)", "Takes a part out of a string or a dynamic array."),
    ("procedure Dispose(p: pointer)", "Gives back the variable that New has made."),
    ("procedure Exclude(var s: set; element)", "Takes an element out of a set."),
    ("procedure Exit(result)", "Leaves the routine, with this result if one is given."),
    ("function High(x): ordinal", "The last index of an array, or the last value of a type."),
    ("procedure Inc(var x: ordinal; step: integer = 1)", "Makes x larger."),
    ("procedure Include(var s: set; element)", "Puts an element into a set."),
    ("procedure Insert(part: string; var s: string; index: integer)", "Puts the part into s, before the index."),
    ("function Length(s): integer", "The number of characters in a string, or of elements in an array."),
    ("function Low(x): ordinal", "The first index of an array, or the first value of a type."),
    ("procedure New(var p: pointer)", "Makes a variable, and lets p point to it."),
    ("function Odd(x: integer): boolean", "Whether x is odd."),
    ("function Ord(x: ordinal): integer", "The number of a character or of an enumeration's value."),
    ("function Pi: real", "3.14159…"),
    ("function Pred(x: ordinal): ordinal", "The value before x."),
    ("procedure Read(variables…)", "Reads values. The first argument may be a file."),
    ("procedure ReadLn(variables…)", "Reads values, and skips the rest of the line. The first argument may be a file."),
    ("procedure ReadStr(s: string; variables…)", "Reads values from a string."),
    ("function Round(x: real): int64", "The nearest whole number. Halves go to the even one, except in ISO mode."),
    ("procedure SetLength(var a; lengths…)", "Gives a string or a dynamic array a new length."),
    ("function SizeOf(x): integer", "The bytes that a variable or a type takes."),
    ("function Sqr(x: number): number", "x times x."),
    ("function Sqrt(x: real): real", "The square root of x."),
    ("procedure Str(x: number; var s: string)", "Writes a number into a string."),
    ("function Succ(x: ordinal): ordinal", "The value after x."),
    ("function Trunc(x: real): int64", "x without its fraction."),
    ("procedure Val(s: string; var x: number; var code: integer)", "Reads a number from a string. The code is 0, or the place of the first wrong character."),
    ("procedure Write(values…)", "Prints values; x:8:2 gives a width and decimals. The first argument may be a file."),
    ("procedure WriteLn(values…)", "Prints values and ends the line; x:8:2 gives a width and decimals. The first argument may be a file."),
    ("procedure WriteStr(var s: string; values…)", "Prints values into a string."),
];

fn name_in(heading: &str) -> &str {
    heading.split([' ', '(', ':']).nth(1).unwrap_or_default()
}

fn row(builtin: Builtin) -> Option<&'static (&'static str, &'static str)> {
    TABLE.iter().find(|row| name_in(row.0).eq_ignore_ascii_case(builtin.name()))
}

pub fn spelling(builtin: Builtin) -> &'static str {
    row(builtin).map_or(builtin.name(), |row| name_in(row.0))
}

pub fn heading(builtin: Builtin) -> String {
    row(builtin).map_or_else(|| format!("{}(…)", builtin.name()), |row| row.0.into())
}

pub fn purpose(builtin: Builtin) -> Option<&'static str> {
    row(builtin).map(|row| row.1)
}
