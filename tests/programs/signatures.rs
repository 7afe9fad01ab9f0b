//! Generates routines with random signatures, in C and in Pascal, that call each other.
//!
//! Each C routine checks its arguments, passes them on to a Pascal callback, which checks them again,
//! and checks that one's result before it returns it. A wrong value prints the routine's number.

use std::fmt::Write;

/// In Pascal, in C, and whether it is a real.
const SCALARS: [(&str, &str, bool); 9] = [
    ("ShortInt", "signed char", false),
    ("Byte", "unsigned char", false),
    ("SmallInt", "short", false),
    ("LongInt", "int", false),
    ("Int64", "long", false),
    ("Single", "float", true),
    ("Single", "float", true),
    ("Double", "double", true),
    ("CExtended", "long double", true),
];

struct Type {
    pascal: String,
    c: String,
    /// The way to each scalar in it, which both languages spell alike, and that one's kind.
    parts: Vec<(String, usize)>,
}

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    /// For each part of a variable, its name and a number that fits.
    fn values(&mut self, name: &str, ty: &Type) -> Vec<(String, String)> {
        let value = |(path, kind): &(String, usize)| {
            let (pascal, _, is_real) = SCALARS[*kind];
            let sign = if pascal != "Byte" && self.below(2) == 0 { "-" } else { "" };
            let fraction = if is_real { ".5" } else { "" };
            (format!("{name}{path}"), format!("{sign}{}{fraction}", 1 + self.below(120)))
        };
        ty.parts.iter().map(value).collect()
    }
}

fn records(random: &mut Random, pascal: &mut String, c: &mut String) -> Vec<Type> {
    let scalar = |(kind, &(pascal, c, _)): (usize, &(&str, &str, bool))| Type {
        pascal: pascal.into(),
        c: c.into(),
        parts: vec![(String::new(), kind)],
    };
    let mut types: Vec<Type> = SCALARS.iter().enumerate().map(scalar).collect();
    for number in 0..40 {
        let is_packed = random.below(8) == 0;
        let (packed, attribute) =
            if is_packed { ("packed ", "__attribute__((packed))") } else { ("", "") };
        write!(pascal, "type R{number} = {packed}record").unwrap();
        write!(c, "typedef struct {attribute} {{").unwrap();
        let mut parts = Vec::new();
        for field in 0..=random.below(3) {
            let among = if random.below(6) == 0 { types.len() } else { SCALARS.len() };
            let inner = &types[random.below(among)];
            let (bounds, length, indices) = match random.below(5) {
                0 => ("array[0..1] of ", "[2]", &["[0]", "[1]"][..]),
                _ => ("", "", &[""][..]),
            };
            write!(pascal, " f{field}: {bounds}{};", inner.pascal).unwrap();
            write!(c, " {} f{field}{length};", inner.c).unwrap();
            for index in indices {
                let within =
                    |(path, kind): &(String, _)| (format!(".f{field}{index}{path}"), *kind);
                parts.extend(inner.parts.iter().map(within));
            }
        }
        writeln!(pascal, " end;").unwrap();
        writeln!(c, " }} R{number};").unwrap();
        types.push(Type { pascal: format!("R{number}"), c: format!("R{number}"), parts });
    }
    types
}

/// A program that links `other.o` and prints `done`, and the source of that object.
pub fn generate(seed: u64, count: usize) -> (String, String) {
    let mut pascal = String::from("{$mode objfpc}{$packrecords c}{$L other.o}\n");
    let mut c = String::from("void wrong(int);\n");
    let random = &mut Random(seed);
    let types = records(random, &mut pascal, &mut c);
    pascal += "procedure wrong(n: LongInt); cdecl; public; begin WriteLn(n) end;\n";
    for n in 0..count {
        let mut pick = |_| {
            let among = if random.below(2) == 0 { types.len() } else { SCALARS.len() };
            &types[random.below(among)]
        };
        let (result, params): (_, Vec<_>) = (pick(0), (0..=n % 14).map(pick).collect());
        let named = || params.iter().enumerate().map(|(index, ty)| (format!("a{index}"), ty));
        let arguments: Vec<_> = named().flat_map(|(name, ty)| random.values(&name, ty)).collect();
        let answer = random.values("r", result);
        let each = |values: &[(String, String)], form: &str| -> String {
            let line =
                |(name, value): &(String, String)| form.replace('@', name).replace('#', value);
            values.iter().map(line).collect()
        };
        let list = |items: Vec<String>, separator| items.join(separator);
        let names = list(named().map(|(name, _)| name).collect(), ", ");

        let heading = list(named().map(|(name, ty)| format!("{} {name}", ty.c)).collect(), ", ");
        let check = format!("if (@ != #) wrong({n}); ");
        let (ty, before, after) = (&result.c, each(&arguments, &check), each(&answer, &check));
        writeln!(c, "{ty} (*back{n})({heading});").unwrap();
        writeln!(
            c,
            "{ty} f{n}({heading}) {{ {before}{ty} r = back{n}({names}); {after}return r; }}"
        )
        .unwrap();

        let heading =
            list(named().map(|(name, ty)| format!("{name}: {}", ty.pascal)).collect(), "; ");
        let (ty, check) = (&result.pascal, format!("if @ <> # then wrong({n}); "));
        let (before, after) = (each(&arguments, &check), each(&answer, &check));
        let (given, made) = (each(&arguments, "@ := #; "), each(&answer, "@ := #; "));
        writeln!(
            pascal,
            "var back{n}: Pointer; cvar; external;
             function f{n}({heading}): {ty}; cdecl; external;
             function g{n}({heading}): {ty}; cdecl; var r: {ty}; begin {before}{made}Result := r end;
             procedure t{n}; var {heading}; r: {ty}; begin back{n} := @g{n}; {given}r := f{n}({names}); {after}end;"
        )
        .unwrap();
    }
    let calls: String = (0..count).map(|n| format!("t{n}; ")).collect();
    (format!("{pascal}begin {calls}Write('done') end.\n"), c)
}
