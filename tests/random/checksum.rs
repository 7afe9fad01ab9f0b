//! Gives every scalar in a variable its first value, and mixes every one into the checksum.

use crate::features::Feature::{self, *};
use crate::generator::{Generator, Variable};
use crate::types::Type::{self, *};

/// `zero` comes from `ParamCount`, so no compiler can know it. Expressions never read `tally`.
const ALWAYS: &str = "\
var checksum, tally: int64; zero, z0, z1, z2, z3, z4, z8, z9: longint;
procedure Mix(n: int64);
begin checksum := (checksum * 31 + n mod 1000000007 + 1000000007) mod 1000000007 end;";

const WITH_FEATURE: &[(Feature, &str)] = &[
    (
        Strings,
        "var spare, lasting: ansistring; texts: array of ansistring;
procedure MixText(const s: ansistring); var i: longint;
begin for i := 1 to length(s) do Mix(ord(s[i])) end;",
    ),
    (
        Reals,
        "procedure MixReal(x: double); var bits: int64 absolute x; begin Mix(bits) end;
function Tame(x: double): double; begin if abs(x) > 1000 then Tame := 1.5 else Tame := x end;",
    ),
    (
        Extended,
        "procedure MixWide(x: extended);
var bits: packed record mantissa: int64; exponent: word end absolute x;
begin Mix(bits.mantissa); Mix(bits.exponent) end;",
    ),
    (
        ForeignTypes,
        "var flag8: bytebool; flag16: wordbool; flag32: longbool; flag64: qwordbool; plain16: boolean16;
  counted: comp;",
    ),
    (
        Currency,
        "procedure MixMoney(x: currency); var bits: int64 absolute x; begin Mix(bits) end;
function Thrifty(x: currency): currency;
begin if abs(x) > 99999999999999 then Thrifty := 2.5 else Thrifty := x end;",
    ),
    (SideEffects, "procedure MixBoth(m, n: int64); begin Mix(m); Mix(n) end;"),
    (Literals, "var capitals: array[0..15] of char; literal: ansistring;"),
    (RealState, "var nought, huge, loose: double;"),
];

type Visitor = fn(&mut Generator, &str, Type);

impl Generator {
    pub fn declare_checksum(&mut self) {
        self.line(ALWAYS);
        for &(feature, text) in WITH_FEATURE {
            if self.has(feature) {
                self.line(text);
            }
        }
    }

    pub fn write_report(&mut self, globals: &[Variable]) {
        let parts = |generator: &mut Self| {
            globals.iter().for_each(|global| generator.mix_all(&global.name, global.ty));
            generator.mix_guarded(0);
        };
        self.nested("procedure Report;\nbegin", parts, "writeln(checksum, ' ', tally)\nend;");
    }

    pub fn initialise_all(&mut self, globals: &[Variable]) {
        self.line("zero := ParamCount;");
        for (feature, text) in [
            (Strings, "lasting := 'kept' + chr(zero + 33);"),
            (Literals, "capitals := 'ABCDABCDABCDABCD'; literal := 'inastring';"),
            (RealState, "nought := zero; huge := nought + 1e300;"),
        ] {
            if self.has(feature) {
                self.line(text);
            }
        }
        for global in globals {
            self.for_each_part(&global.name, global.ty, 0, Self::initialise);
        }
        self.initialise_guarded(0);
    }

    pub fn mix_all(&mut self, place: &str, ty: Type) {
        self.body.routine.cost += ty.weight() as u64 * self.body.repeats;
        self.for_each_part(place, ty, 0, Self::mix);
    }

    /// Writes a statement for each scalar in a variable.
    fn for_each_part(&mut self, place: &str, ty: Type, depth: u32, each: Visitor) {
        each(self, place, ty);
        let (low, high, index, element) = match ty {
            Array(_, low, high, element) => (low, high, "", element),
            Dynamic(_, length, element) => (0, length - 1, "", element),
            Table(_, &Ordinal(name, low, high), element) => (low, high, name, element),
            Pointer(_, target) => {
                return self.for_each_part(&format!("{place}^"), *target, depth, each);
            }
            _ => {
                let count = if matches!(ty, Variant(..)) { 1 } else { usize::MAX };
                for &(name, ty) in ty.fields().iter().take(count) {
                    self.for_each_part(&format!("{place}.{name}"), ty, depth, each);
                }
                return;
            }
        };
        let place = format!("{place}[{index}(z{depth})]");
        let inside = |this: &mut Self| this.for_each_part(&place, *element, depth + 1, each);
        self.nested(format!("for z{depth} := {low} to {high} do begin"), inside, "end;");
    }

    fn initialise(&mut self, place: &str, ty: Type) {
        let counters = ["z0", "z1"].into_iter().filter(|counter| place.contains(counter));
        let varying = counters.chain(["zero"]).collect::<Vec<_>>().join(" * 3 + ");
        let (factor, start) = (self.pick(&[1, -7, 40503, 2654435761_i64]), self.constant().text);
        let value = match ty {
            Int(..) | Unsigned => {
                format!("{}({start} xor (int64({varying}) * ({factor})))", ty.name())
            }
            Real(_) => format!("(({varying}) mod 99 + {}) / 4", factor % 9),
            Text(_) => format!("'text' + chr(65 + ({varying}) and 15)"),
            Letters if self.one_in(2) => "@capitals[0]".to_owned(),
            Ordinal(..) | Money | Boolean | Set(..) | Letters => self.literal(ty).unwrap(),
            Class(..) => self.new_object(),
            Procedural(_) => self.routine_value(ty, true),
            Dynamic(_, length, _) => return self.line(format!("SetLength({place}, {length});")),
            Pointer(..) => return self.line(format!("new({place});")),
            _ => return,
        };
        self.line(format!("{place} := {value};"));
    }

    fn mix(&mut self, place: &str, ty: Type) {
        self.line(match ty {
            Int(..) | Unsigned => format!("Mix(int64({place}));"),
            Real("extended") => format!("MixWide({place});"),
            Real(_) => format!("MixReal({place});"),
            Money => format!("MixMoney({place});"),
            Boolean | Ordinal(..) => format!("Mix(ord({place}));"),
            Set(_, high) => format!("for z9 := 0 to {high} do if z9 in {place} then Mix(z9);"),
            Text(_) => format!("MixText({place});"),
            Letters => format!("for z9 := 0 to 7 do Mix(ord({place}[z9]));"),
            _ => return,
        });
    }
}
