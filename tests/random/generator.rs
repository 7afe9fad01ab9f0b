//! Writes a program: its variables, its routines, and a main part that prints checksums.
//!
//! Every program ends soon and has one meaning. Arithmetic never overflows, a routine calls only
//! earlier ones or itself with a smaller depth, a loop's counter changes nowhere else, and a
//! function that is called inside an expression changes nothing outside itself.

use crate::types::{self, INTEGERS, LONGINT, OTHERS, PAIR, Type};

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Global,
    Local,
    /// A `var` parameter, or a field inside `with`.
    Alias,
    ReadOnly,
    /// Only loops change it. A global one has its bit for `Routine::counters`.
    Counter(u8),
    /// The counter of a running loop, with its bounds.
    Counting(i64, i64),
}

#[derive(Clone, Default)]
pub struct Routine {
    pub name: String,
    /// Each with whether it is a `var` parameter. A first one, for the depth, is not listed.
    pub params: Vec<(Type, bool)>,
    pub result: Option<Type>,
    pub is_pure: bool,
    /// Roughly how many statements a call runs.
    pub cost: u64,
    /// The global counters that it changes.
    pub counters: u8,
}

/// The state of the routine whose statements are being written.
#[derive(Clone, Default)]
pub struct Body {
    pub routine: Routine,
    /// Where its own variables start in the scope.
    pub first_variable: usize,
    /// How often the present statement may run in one call.
    pub repeats: u64,
    pub busy_counters: u8,
    pub labels: u32,
    pub may_recurse: bool,
    pub can_break: bool,
    pub can_exit: bool,
    pub can_goto: bool,
}

#[derive(Default)]
pub struct Generator {
    state: u64,
    text: String,
    indent: usize,
    names: u32,
    pub scope: Vec<Variable>,
    pub routines: Vec<Routine>,
    pub body: Body,
    pub uses_exceptions: bool,
    /// Some indices are not forced into bounds, and `{$R+}` catches them.
    pub risks_faults: bool,
}

pub const LABELS: u32 = 6;

const MIX: &str = "\
procedure Mix(n: int64);
begin checksum := (checksum * 31 + n mod 1000000007 + 1000000007) mod 1000000007 end;
procedure MixText(const s: ansistring);
var i: longint;
begin for i := 1 to length(s) do Mix(ord(s[i])) end;";

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    generator.uses_exceptions = generator.one_in(4);
    let odds = if generator.uses_exceptions { 2 } else { 6 };
    generator.risks_faults = generator.one_in(odds);
    generator.declarations();
    for _ in 0..generator.between(2, 6) {
        generator.routine(0);
    }
    generator.main();
    generator.text
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, ..Self::default() }
    }

    /// By SplitMix64, so that a seed gives the same program everywhere.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        low.wrapping_add_unsigned((bits ^ bits >> 31) % (high.abs_diff(low) + 1))
    }

    pub fn one_in(&mut self, odds: i64) -> bool {
        self.between(1, odds) == 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.between(0, items.len() as i64 - 1) as usize].clone()
    }

    pub fn line(&mut self, line: impl AsRef<str>) {
        self.text += &format!("{}{}\n", "  ".repeat(self.indent), line.as_ref());
    }

    pub fn nested(&mut self, open: impl AsRef<str>, inside: impl FnOnce(&mut Self), close: &str) {
        self.line(open);
        self.indent += 1;
        inside(self);
        self.indent -= 1;
        if !close.is_empty() {
            self.line(close);
        }
    }

    fn add_variable(&mut self, prefix: &str, ty: Type, role: Role) -> String {
        self.names += 1;
        let name = format!("{prefix}{}", self.names);
        self.scope.push(Variable { name: name.clone(), ty, role });
        name
    }

    fn declare(&mut self, prefix: &str, ty: Type, role: Role) {
        let name = self.add_variable(prefix, ty, role);
        self.line(format!("var {name}: {};", ty.name()));
    }

    fn any_type(&mut self) -> Type {
        let types = self.pick(&[INTEGERS, INTEGERS, OTHERS]);
        self.pick(types)
    }

    fn declare_counters(&mut self, bits: [u8; 3]) {
        for bit in bits {
            let ty = self.pick(&[types::SHORTINT, types::SMALLINT, LONGINT, LONGINT, types::INT64]);
            self.declare("i", ty, Role::Counter(bit));
        }
    }

    fn declare_labels(&mut self) {
        let labels: Vec<_> = (0..=LABELS).map(|label| format!("L{label}")).collect();
        self.line(format!("label {};", labels.join(", ")));
    }

    fn declarations(&mut self) {
        self.line("{$mode objfpc}{$H+}{$goto on}");
        if self.risks_faults {
            self.line(if self.uses_exceptions { "{$R+} uses SysUtils;" } else { "{$R+}" });
        }
        if self.uses_exceptions {
            self.line("type EStop = class end;");
        }
        for ty in OTHERS {
            if let Some(definition) = ty.definition() {
                self.line(format!("type {} = {definition};", ty.name()));
            }
        }
        self.line("var checksum: int64; zero, z0, z1: longint;");
        for &ty in INTEGERS.iter().chain(OTHERS) {
            self.declare("g", ty, Role::Global);
        }
        for _ in 0..self.between(0, 8) {
            let ty = self.any_type();
            self.declare("g", ty, Role::Global);
        }
        self.declare_counters([1, 2, 4]);
        self.line(MIX);
    }

    fn routine(&mut self, depth: u32) {
        let (first_variable, first_routine) = (self.scope.len(), self.routines.len());
        let routine = self.heading();
        self.declare_labels();
        let first_local = self.scope.len();
        let most = self.pick(&[2, 5, 20]);
        // Values of the full width need no extension, so they take other paths through the back end.
        let is_wide = self.one_in(3);
        for _ in 0..self.between(1, most) {
            let ty = if is_wide { types::INT64 } else { self.any_type() };
            self.declare("v", ty, Role::Local);
        }
        self.declare_counters([0; 3]);
        if depth < 2 && self.one_in(3) {
            self.nested("", |inner| inner.routine(depth + 1), "");
        }
        let may_recurse = self.one_in(3);
        self.body = Body { routine, first_variable, repeats: 1, may_recurse, ..Body::default() };
        self.nested("begin", |body| body.routine_body(first_local), "end;");
        self.scope.truncate(first_variable);
        self.routines.truncate(first_routine);
        self.routines.push(self.body.routine.clone());
    }

    fn heading(&mut self) -> Routine {
        let is_pure = self.one_in(3);
        let result_types = self.pick(&[INTEGERS, INTEGERS, &[PAIR]]);
        let result = (is_pure || self.one_in(2)).then(|| self.pick(result_types));
        let mut texts =
            vec![format!("{}: longint", self.add_variable("depth", LONGINT, Role::ReadOnly))];
        let name = format!("Routine{}", self.names);
        let mut params = Vec::new();
        let most = self.pick(&[2, 3, 9]);
        for _ in 0..self.between(0, most) {
            let ty = self.any_type();
            let (mode, role) = match self.one_in(2) {
                true if is_pure => ("const ", Role::ReadOnly),
                true => ("var ", Role::Alias),
                false => ("", Role::Local),
            };
            texts.push(format!("{mode}{}: {}", self.add_variable("p", ty, role), ty.name()));
            params.push((ty, role == Role::Alias));
        }
        self.line(match result {
            Some(ty) => format!("function {name}({}): {};", texts.join("; "), ty.name()),
            None => format!("procedure {name}({});", texts.join("; ")),
        });
        Routine { name, params, result, is_pure, cost: 1, counters: 0 }
    }

    /// The first global of a type.
    pub fn global_of(&self, ty: Type) -> Variable {
        self.scope.iter().find(|variable| variable.ty == ty).expect("each type has one").clone()
    }

    fn routine_body(&mut self, first_local: usize) {
        let locals: Vec<_> = self.scope[first_local..].to_vec();
        for Variable { name, ty, role } in &locals {
            let is_copied = *role == Role::Local && (!ty.is_int() || self.one_in(2));
            let first =
                if is_copied { self.global_of(*ty).name } else { self.between(0, 9).to_string() };
            self.line(format!("{name} := {first};"));
        }
        self.set_result();
        (self.body.can_exit, self.body.can_goto) = (true, true);
        let depth = self.between(0, 3) as u32;
        self.statements(depth);
        self.line("L0: ;");
        for local in locals.iter().filter(|local| local.ty.is_int()) {
            match self.body.routine.result {
                Some(ty) if ty.is_int() => {
                    self.line(format!(
                        "Result := {}(Result xor int64({}) mod 1000);",
                        ty.name(),
                        local.name
                    ));
                }
                _ if self.body.routine.is_pure => {}
                _ => self.line(format!("Mix({});", local.name)),
            }
        }
        if self.one_in(4) {
            self.recurse();
        }
    }

    pub fn set_result(&mut self) {
        if let Some(ty) = self.body.routine.result {
            let value = self.value(ty);
            self.line(format!("Result := {value};"));
        }
    }

    fn main(&mut self) {
        let globals = self.scope.clone();
        let parts = |generator: &mut Self, each: fn(&mut Self, &str, Type)| {
            for global in globals.iter().filter(|global| global.role == Role::Global) {
                generator.for_each_part(&global.name, global.ty, 0, each);
            }
        };
        self.nested("procedure Report;\nbegin", |g| parts(g, Self::mix), "writeln(checksum)\nend;");
        self.declare_labels();
        self.body = Body { repeats: 1, can_goto: !self.uses_exceptions, ..Body::default() };
        let sections = |generator: &mut Self| {
            generator.line("zero := ParamCount;");
            parts(generator, Self::initialise);
            for index in (0..generator.routines.len()).chain([usize::MAX; 2]) {
                let routine = generator.routines.get(index).cloned();
                generator.guarded(|generator| match routine {
                    Some(routine) => (0..2).for_each(|_| generator.call(&routine, None)),
                    None => generator.statements(3),
                });
                generator.line("Report;");
            }
            generator.line("L0: Report");
        };
        self.nested("begin", sections, "end.");
    }

    fn guarded(&mut self, inside: impl FnOnce(&mut Self)) {
        match self.uses_exceptions {
            true => self.nested("try", inside, "except Mix(1) end;"),
            false => inside(self),
        }
    }

    /// Writes a statement for each scalar in a variable.
    fn for_each_part(
        &mut self,
        place: &str,
        ty: Type,
        depth: u32,
        each: fn(&mut Self, &str, Type),
    ) {
        each(self, place, ty);
        if let Some((low, high, element)) = ty.as_array() {
            let place = format!("{place}[z{depth}]");
            let inside =
                |generator: &mut Self| generator.for_each_part(&place, element, depth + 1, each);
            self.nested(format!("for z{depth} := {low} to {high} do begin"), inside, "end;");
        } else if let Type::Record(_, fields) = ty {
            for &(name, ty) in fields {
                self.for_each_part(&format!("{place}.{name}"), ty, depth, each);
            }
        } else if let Type::Pointer(_, target) = ty {
            self.for_each_part(&format!("{place}^"), *target, depth, each);
        }
    }

    /// `zero` comes from `ParamCount`, so no compiler can know it.
    fn initialise(&mut self, place: &str, ty: Type) {
        let counters = ["z0", "z1"].into_iter().filter(|counter| place.contains(counter));
        let varying = counters.chain(["zero"]).collect::<Vec<_>>().join(" * 3 + ");
        let (factor, start) = (self.pick(&[1, -7, 40503, 2654435761_i64]), self.constant().text);
        match ty {
            Type::Int(..) | Type::Unsigned if !self.one_in(8) => self.line(format!(
                "{place} := {}({start} xor (int64({varying}) * ({factor})));",
                ty.name()
            )),
            Type::Real(_) => self.line(format!("{place} := ({varying} + {}) / 4;", factor % 9)),
            Type::Set(..) => self.line(format!("{place} := [1, 4..9, 30];")),
            Type::Text(_) => self.line(format!("{place} := 'pascal';")),
            Type::Dynamic(_, length, _) => self.line(format!("SetLength({place}, {length});")),
            Type::Pointer(_, target) => {
                self.line(format!("new({place}); {place}^ := {};", self.global_of(*target).name));
            }
            _ => {}
        }
    }

    fn mix(&mut self, place: &str, ty: Type) {
        self.line(match ty {
            Type::Int(..) | Type::Unsigned => format!("Mix(int64({place}));"),
            Type::Real(_) => format!("Mix(trunc({place} * 1048576));"),
            Type::Boolean => format!("Mix(ord({place}));"),
            Type::Set(_, high) => {
                format!("for z0 := 0 to {high} do if z0 in {place} then Mix(z0);")
            }
            Type::Text(_) => format!("MixText({place});"),
            _ => return,
        });
    }
}
