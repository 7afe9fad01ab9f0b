//! Programs on components that are packed into bits, and on UTF-16 strings. Each prints the bytes of
//! its packed variables, so their layout is compared too.

use crate::generator::Generator;

const COUNT: i64 = 7;

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    generator.line(format!("{{ Seed {seed} }}{{$mode objfpc}}{{$H+}}{{$R-}}"));
    let places = generator.declare_packed();
    generator.line("var u, v: unicodestring; w: array[0..3] of widechar; i, k: longint;");
    generator.line("procedure Dump(const x; size: longint); var n: longint;");
    generator.line("begin for n := 0 to size - 1 do write(hexstr(pbyte(@x)[n], 2)); writeln end;");
    let round = |generator: &mut Generator| {
        for _ in 0..12 {
            generator.change_packed(&places);
            generator.change_wide();
        }
        generator.line("Dump(r, sizeof(r)); Dump(w, 8); Dump(pointer(u)^, 2 * length(u)); u := copy(u, 2, 30);");
    };
    generator.nested("begin for i := 1 to 7 do begin k := i * 5 mod 7 + 1;", round, "end end.");
    generator.into_text()
}

/// A component, and the least and greatest of its values.
type Place = (String, i64, i64);

impl Generator {
    fn bit_range(&mut self) -> (i64, i64) {
        let most = self.pick(&[3, 9, 17, 33, 56]);
        let high = (1 << self.between(1, most)) - 1;
        (if self.one_in(3) { -high - 1 } else { 0 }, high)
    }

    fn declare_packed(&mut self) -> Vec<Place> {
        let (mut places, mut fields) = (Vec::new(), String::new());
        for _ in 0..self.between(3, 8) {
            let (name, (low, high)) = (self.fresh("f"), self.bit_range());
            if self.one_in(3) {
                fields += &format!("{name}: bitpacked array[1..{COUNT}] of {low}..{high}; ");
                let constant = self.between(1, COUNT).to_string();
                places.extend(
                    ["i", "k", &constant].map(|index| (format!("r.{name}[{index}]"), low, high)),
                );
            } else {
                fields += &format!("{name}: {low}..{high}; ");
                places.push((format!("r.{name}"), low, high));
            }
        }
        self.line(format!("var r: bitpacked record {fields}end;"));
        places
    }

    fn change_packed(&mut self, places: &[Place]) {
        let [(target, low, high), (source, ..)] = [(); 2].map(|()| self.pick(places));
        let noise = self.between(0, 1 << 58);
        self.line(format!(
            "{target} := {low} + (int64({source}) xor ({noise} + i)) and {};",
            high - low
        ));
        self.line(format!("write({target}, ' ');"));
    }

    fn wide_text(&mut self, depth: u32) -> String {
        match self.between(0, if depth == 0 { 3 } else { 5 }) {
            0 | 1 => self.pick(&["u", "v"]).to_owned(),
            2 => format!(
                "unicodestring(#{}'a'#{})",
                self.between(256, 50_000),
                self.between(256, 999)
            ),
            3 => format!("unicodestring(widechar({} + i))", self.between(1, 50_000)),
            4 => format!("copy({}, k - 2, {})", self.wide_text(depth - 1), self.between(-1, 6)),
            _ => format!("({} + {})", self.wide_text(depth - 1), self.wide_text(depth - 1)),
        }
    }

    fn change_wide(&mut self) {
        let (target, x, y) = (self.pick(&["u", "v"]), self.wide_text(2), self.wide_text(1));
        let line = match self.between(0, 7) {
            0 => format!("{target} := {x};"),
            1 => format!("{target} := {target} + {x};"),
            2 => format!("{target} := {target} + {y} + {x};"),
            3 => format!("insert({x}, {target}, k);"),
            4 => format!("delete({target}, k, i);"),
            5 => format!("if length({target}) >= k then {target}[k] := widechar(300 * i);"),
            6 => format!("w := {x}; {target} := w;"),
            _ => format!("write({x} < {y}, {x} = {y}, pos({y}, {x}));"),
        };
        self.line(format!("{line} if length({target}) > 99 then setlength({target}, 9);"));
    }
}
