//! Programs of loops that the vectoriser acts on, or nearly does.
//!
//! Each loop is a procedure over three arrays. It is called with ranges of every length, with numbers
//! of every size, so that some sums overflow their lanes, and with one array for two parameters.

use crate::generator::Generator;

/// In the order of the cases of `Fill`.
const TYPES: [&str; 10] = [
    "shortint", "byte", "smallint", "word", "longint", "longword", "int64", "single", "double",
    "char",
];
const CHAR: usize = 9;
const LOOPS: usize = 8;

const PRELUDE: &str = "{$mode objfpc}{$H+}{$R-}{$Q-}
uses Math;
var seed, hash: qword; turn: longint;
function Next(bits: longint): int64;
begin
  seed := seed * 6364136223846793005 + 1442695040888963407;
  Result := SarInt64(int64(seed), 64 - bits);
  if seed shr 20 and 63 = 0 then Result := int64(1) shl (bits - 1) - int64(seed shr 30 and 1)
end;
procedure Fill(p: pointer; kind: longint);
const Sizes: array[0..5] of byte = (3, 8, 12, 16, 32, 64);
var i: longint; x: int64;
begin
  for i := 0 to 299 do
  begin
    x := Next(Sizes[turn mod 6]);
    case kind of
      0, 1, 9: pbyte(p)[i] := x;
      2, 3: pword(p)[i] := x;
      4, 5: plongint(p)[i] := x;
      6: pint64(p)[i] := x;
      7: psingle(p)[i] := x mod 4000000000 / 4;
      8: pdouble(p)[i] := x mod 40000000000 / 3
    end
  end
end;
procedure Mix(p: pbyte; size: longint);
var i: longint;
begin
  for i := 0 to size - 1 do hash := hash * 31 + p[i]
end;";

#[derive(Clone, Copy, PartialEq)]
enum Storage {
    Global,
    Reference,
    Dynamic,
    DynamicReference,
    Open,
    Pointer,
    Text,
}

struct Loop<'a> {
    random: &'a mut Generator,
    /// The names of the arrays, with their types.
    arrays: Vec<(String, usize)>,
    has_second_counter: bool,
}

fn is_real(ty: usize) -> bool {
    matches!(TYPES[ty], "single" | "double")
}

pub fn program(seed: u64) -> String {
    let mut random = Generator::new(seed);
    let (mut text, mut main) = (format!("{{ Seed {seed} }}\n{PRELUDE}\n"), String::new());
    for number in 0..LOOPS {
        let (declarations, calls) = procedure(&mut random, number);
        text += &declarations;
        main += &format!(
            "  for turn := 0 to 17 do\n  begin\n{calls}  end;\n  writeln({number}, ' ', hash);\n"
        );
    }
    text + "begin\n" + &main + "end.\n"
}

/// The declarations for one loop, and the statements that try it once.
fn procedure(random: &mut Generator, number: usize) -> (String, String) {
    use Storage::*;
    let storage =
        random.pick(&[Global, Global, Reference, Dynamic, DynamicReference, Open, Pointer, Text]);
    let usual = random.pick(&[0, 1, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, CHAR]);
    let types = [(); 3].map(|()| match storage {
        Text => CHAR,
        _ if random.one_in(5) => random.between(0, 9) as usize,
        _ => usual,
    });
    let (mut text, mut before, mut after) = (String::new(), String::new(), String::new());
    let (mut parameters, mut arguments, mut arrays) = (String::new(), String::new(), Vec::new());
    for (index, &ty) in types.iter().enumerate() {
        let (name, element) = (format!("a{number}{index}"), TYPES[ty]);
        let twin = types.iter().position(|&other| other == ty).expect("it is one of them");
        let is_counted = matches!(storage, Dynamic | DynamicReference | Text);
        let definition = match storage {
            _ if twin < index => format!("Ta{number}{twin}"),
            Text => "ansistring".to_owned(),
            _ if is_counted => format!("array of {element}"),
            _ => format!("array[0..299] of {element}"),
        };
        text +=
            &format!("type T{name} = {definition}; P{name} = ^{element};\nvar {name}: T{name};\n");
        let first = format!("@{name}[{}]", u8::from(storage == Text));
        if is_counted {
            before += &format!("    SetLength({name}, 300);\n");
        }
        before += &format!("    Fill({first}, {ty});\n");
        after += &format!("    Mix(pbyte({first}), 300 * sizeof({element}));\n");
        let passed = if random.one_in(4) { format!("a{number}{twin}") } else { name.clone() };
        let (parameter, argument) = match storage {
            Global => Default::default(),
            Dynamic => (format!("p{index}: T{name}; "), format!("{passed}, ")),
            Open => (format!("var p{index}: array of {element}; "), format!("{passed}, ")),
            Pointer => {
                (format!("p{index}: P{name}; "), format!("@{passed}[turn mod {}], ", 2 * index + 1))
            }
            _ => (format!("var p{index}: T{name}; "), format!("{passed}, ")),
        };
        (parameters, arguments) = (parameters + &parameter, arguments + &argument);
        arrays.push((if storage == Global { name } else { format!("p{index}") }, ty));
    }
    if storage == Text {
        before += &format!("    if odd(turn) then a{number}1 := a{number}0;\n");
    }
    let has_second_counter = random.one_in(6);
    let totals = ["smallint", "byte", "longint", "longint", "longword", "int64", "int64"];
    let [s, t, k] = [(); 3].map(|()| random.pick(&totals));
    let counter = random.pick(&["longint", "longint", "smallint", "int64"]);
    let body = Loop { random, arrays, has_second_counter }.statement();
    text += &format!(
        "procedure L{number}({parameters}from, upto: {counter}; k: {k}; d: longint);\n\
         var i, j: {counter}; s: {s}; t: {t};\nbegin\n  s := Next(9); t := Next(33); j := from;\n\
         {body}\n  hash := (hash * 7 + qword(s)) * 7 + qword(t) + qword(j)\nend;\n"
    );
    let range =
        "45 + Next(3), 145 + Next(8) mod 100, Next(2 + turn * turn div 8), 20 + Next(6) mod 20";
    // A routine with two calls stays a routine of its own.
    let call = format!("    L{number}({arguments}{range});\n");
    let again =
        if random.one_in(2) { format!("    if turn < 0 then\n  {call}") } else { String::new() };
    (text, before + &call + &again + &after)
}

impl Loop<'_> {
    fn statement(&mut self) -> String {
        let count = self.random.pick(&[1, 1, 1, 2, 2, 3]);
        let mut body: String = (0..count).map(|_| format!("    {};\n", self.step(2))).collect();
        if self.random.one_in(8) {
            body.insert_str(0, &format!("    if {} = 77 then break;\n", self.integer(1)));
        }
        if self.has_second_counter {
            body += "    inc(j);\n";
        }
        match self.random.between(0, 5) {
            0 | 1 => format!("  for i := upto downto from do\n  begin\n{body}  end;"),
            2 => format!("  i := from;\n  while i < upto do\n  begin\n{body}    inc(i)\n  end;"),
            _ => format!("  for i := from to upto do\n  begin\n{body}  end;"),
        }
    }

    fn index(&mut self) -> &'static str {
        match self.random.between(0, 19) {
            0..4 if self.has_second_counter => "j",
            4 => self.random.pick(&["i - 1", "i + 1", "i - 9", "i + 33"]),
            5 => self.random.pick(&["i - d", "i + d", "290 - i", "from + d"]),
            _ => "i",
        }
    }

    /// Reals are read and written only at `i`, so that no value can grow from round to round.
    fn element(&mut self) -> (String, usize) {
        let (name, ty) = self.random.pick(&self.arrays);
        (format!("{name}[{}]", if is_real(ty) { "i" } else { self.index() }), ty)
    }

    fn step(&mut self, depth: u32) -> String {
        let total = self.random.pick(&["s", "t"]);
        match self.random.between(0, 13) {
            0..2 if depth > 0 => {
                format!("if {} then begin {} end", self.test(2), self.step(depth - 1))
            }
            2 if depth > 0 => {
                let (test, yes, no) = (self.test(2), self.step(depth - 1), self.step(depth - 1));
                format!("if {test} then begin {yes} end else {no}")
            }
            3 if depth > 1 => {
                let (value, one, other) = (self.leaf(), self.step(0), self.step(0));
                format!("case byte({value}) of 1, 3..9: begin {one} end; 200..255: {other} end")
            }
            4 | 5 => {
                let op = self.random.pick(&["+", "+", "+", "-", "xor", "or", "and"]);
                format!("{total} := {total} {op} {}", self.integer(2))
            }
            6 => {
                let (value, order) = (self.integer(1), self.random.pick(&["<", ">", "<=", ">="]));
                format!("if {value} {order} {total} then {total} := {value}")
            }
            7 => {
                let change = self.random.pick(&["# + 1", "# + 1", "# - 1", "i", "k", "1"]);
                format!("if {} then {total} := {}", self.test(1), change.replace('#', total))
            }
            _ => match self.element() {
                (place, CHAR) => format!("{place} := chr(byte({}))", self.integer(2)),
                (place, ty) if is_real(ty) => self.real_store(&place),
                (place, _) => format!("{place} := {}", self.integer(3)),
            },
        }
    }

    fn real_store(&mut self, place: &str) -> String {
        let (x, y) = (self.real(), self.real());
        match self.random.between(0, 7) {
            0 => format!("if {x} >= 0 then {place} := sqrt({x})"),
            1 => format!("if abs({y}) > 1.1 then {place} := {x} / {y}"),
            2 => format!("if {x} > {y} then {place} := {y} else {place} := -{x}"),
            3 => format!("{place} := max({x}, {y})"),
            4 => format!("{place} := {x} * 0.1 - {y}"),
            _ => format!("{place} := {x} * 0.5 + {y}"),
        }
    }

    fn real(&mut self) -> String {
        match self.element() {
            (place, ty) if is_real(ty) => place,
            _ => format!("(longint({}) / 2)", self.leaf()),
        }
    }

    fn leaf(&mut self) -> String {
        match (self.random.between(0, 11), self.element()) {
            (0, _) => "i".to_owned(),
            (1, _) => "k".to_owned(),
            (_, (place, CHAR)) => format!("ord({place})"),
            (_, (place, ty)) if is_real(ty) => {
                format!("{}({place})", self.random.pick(&["round", "trunc"]))
            }
            (_, (place, _)) => place,
        }
    }

    fn constant(&mut self) -> i64 {
        self.random.pick(&[
            1, 2, 3, 4, 5, 7, 10, 16, 97, 100, 127, 128, 255, 256, 1000, 32767, 65535, 1_000_003,
        ])
    }

    fn integer(&mut self, depth: u32) -> String {
        if depth == 0 || self.random.one_in(4) {
            return self.leaf();
        }
        let x = self.integer(depth - 1);
        let y = if self.random.one_in(2) {
            self.constant().to_string()
        } else {
            self.integer(depth - 1)
        };
        match self.random.between(0, 14) {
            0..6 => format!(
                "({x} {} {y})",
                self.random.pick(&["+", "+", "-", "-", "*", "and", "or", "xor"])
            ),
            6 | 7 => format!("({x} {} {})", self.random.pick(&["div", "mod"]), self.constant()),
            8 => {
                let count = self.random.pick(&["1", "3", "8", "17", "(d and 7)", "(i and 15)"]);
                format!("({x} {} {count})", self.random.pick(&["shl", "shr"]))
            }
            9 => format!("abs(int64({x}) - {y})"),
            10 | 11 => format!("{}(int64({x}), int64({y}))", self.random.pick(&["min", "max"])),
            12 => format!("{}({x})", self.random.pick(&TYPES[..7])),
            13 => format!("ord({})", self.test(0)),
            _ => format!(
                "{}({x}))",
                self.random.pick(&["popcnt(qword", "popcnt(byte", "(-int64", "(not int64"])
            ),
        }
    }

    fn test(&mut self, depth: u32) -> String {
        let (x, order) =
            (self.integer(depth.min(1)), self.random.pick(&["<", ">", "<=", ">=", "=", "<>"]));
        match self.random.between(0, 9) {
            0 | 1 if depth > 0 => {
                format!(
                    "({} {} {})",
                    self.test(depth - 1),
                    self.random.pick(&["and", "or"]),
                    self.test(0)
                )
            }
            2 => format!("({x} mod {} = 0)", self.constant()),
            3 => {
                let set = self.random.pick(&[
                    "97..122",
                    "1, 2, 5, 9, 21",
                    "0..3, 48..57, 65..90, 95, 250..255",
                ]);
                format!("(byte({x}) in [{set}])")
            }
            4 => format!("({} {order} {})", self.real(), self.real()),
            5 | 6 => format!("({x} {order} {})", self.random.pick(&[0, 0, 1, 100])),
            _ => format!("({x} {order} {})", self.integer(depth.min(1))),
        }
    }
}
