//! Writes a program: its variables, its routines, and a main part that prints checksums.
//!
//! Every program ends soon and has one meaning. Arithmetic never overflows, a routine calls only
//! earlier ones or itself with a smaller depth, and a loop's counter changes nowhere else. A function
//! that is called inside an expression changes nothing that the expression reads, except in `order`.

use crate::features::Feature::{self, *};
use crate::features::Mode;
use crate::guards::Guarded;
use crate::routines::Routine;
use crate::types::{self, LONGINT, Type};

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
    /// A `var` parameter, a field inside `with`, or what a guard has made valid.
    Alias,
    ReadOnly,
    /// Only loops change it. A global one has its bit for `Routine::changes`.
    Counter(u8),
    /// The counter of a running loop, with its bounds.
    Counting(i64, i64),
    /// Only `for … in` changes it.
    Cursor,
}

/// The state of the routine whose statements are being written.
#[derive(Clone, Default)]
pub struct Body {
    pub routine: Routine,
    /// Where its own variables start in the scope.
    pub first_variable: usize,
    pub first_guarded: usize,
    /// How often the present statement may run in one call.
    pub repeats: u64,
    /// The bits of the global counters and guarded variables that must not change here.
    pub pinned: u8,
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
    pub mode: Mode,
    pub features: Vec<Feature>,
    /// Each after those that it is made of.
    pub types: Vec<Type>,
    pub scope: Vec<Variable>,
    pub guarded: Vec<Guarded>,
    pub routines: Vec<Routine>,
    /// The routines that a procedural variable may hold.
    pub targets: Vec<String>,
    pub body: Body,
}

pub const LABELS: u32 = 4;

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    generator.choose_features();
    generator.line(format!("{{ Seed {seed}: {:?} }}", generator.features));
    generator.directives();
    generator.declare_types();
    let families = generator.declare_families();
    generator.declare_globals();
    generator.write_families(families);
    for _ in 0..generator.between(2, 4) {
        generator.routine(0);
    }
    generator.main();
    generator.text
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { state: seed, ..Self::default() }
    }

    pub fn into_text(self) -> String {
        self.text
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

    pub fn pick_any<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| self.pick(items))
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

    pub fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    pub fn add_variable(&mut self, prefix: &str, ty: Type, role: Role) -> String {
        let name = self.fresh(prefix);
        self.scope.push(Variable { name: name.clone(), ty, role });
        name
    }

    pub fn declare(&mut self, prefix: &str, ty: Type, role: Role) {
        let name = self.add_variable(prefix, ty, role);
        self.line(format!("var {name}: {};", ty.name()));
    }

    /// One of the program's types, or `longint` if none suits.
    pub fn type_that(&mut self, suits: impl Fn(Type) -> bool) -> Type {
        let types: Vec<_> = self.types.iter().copied().filter(|&ty| suits(ty)).collect();
        self.pick_any(&types).unwrap_or(LONGINT)
    }

    pub fn any_type(&mut self) -> Type {
        let is_int = self.one_in(3);
        self.type_that(|ty| ty.is_int() == is_int)
    }

    /// The first global of a type.
    pub fn global_of(&self, ty: Type) -> String {
        let is_it = |one: &&Variable| one.ty == ty && one.role == Role::Global;
        self.scope.iter().find(is_it).expect("each of the program's types has one").name.clone()
    }

    pub fn declare_counters(&mut self, bits: &[u8]) {
        for &bit in bits {
            let ty = self.pick(&[types::SHORTINT, types::SMALLINT, LONGINT, LONGINT, types::INT64]);
            self.declare("i", ty, Role::Counter(bit));
        }
    }

    pub fn declare_labels(&mut self) {
        let labels: Vec<_> = (0..=LABELS).map(|label| format!("L{label}")).collect();
        self.line(format!("label {};", labels.join(", ")));
    }

    fn directives(&mut self) {
        self.line(format!("{{$mode {}}}{{$goto on}}", self.mode.name()));
        if self.has(Faults) {
            self.features.retain(|&feature| feature != Wrapping);
            self.line("{$R+}");
        } else if self.has(Wrapping) {
            self.line("{$R-}{$Q-}");
        }
        if self.has(RealState) {
            self.line("uses SysUtils, Math;");
        } else if self.has(Faults) && self.has(Exceptions) {
            self.line("uses SysUtils;");
        }
        if self.has(Exceptions) {
            self.line("type EStop = class end;");
        }
    }

    fn declare_globals(&mut self) {
        self.declare_checksum();
        for ty in self.types.clone() {
            self.declare("g", ty, Role::Global);
        }
        for _ in 0..self.between(0, 5) {
            let ty = self.any_type();
            self.declare("g", ty, Role::Global);
        }
        if self.has(TypedConstants) {
            self.declare_constants(self.mode != Mode::Tp);
        }
        self.declare_counters(&[1, 2, 4]);
        self.declare_guarded(&[8, 16, 32]);
    }

    fn main(&mut self) {
        let globals: Vec<_> =
            self.scope.iter().filter(|one| one.role == Role::Global).cloned().collect();
        self.write_report(&globals);
        self.declare_labels();
        let can_goto = !self.has(Exceptions);
        self.body = Body { repeats: 1, can_goto, ..Body::default() };
        let sections = |generator: &mut Self| {
            generator.initialise_all(&globals);
            generator.set_exit_procedure();
            for index in (0..generator.routines.len()).chain([usize::MAX; 2]) {
                let routine = generator.routines.get(index).cloned();
                generator.caught(|generator| match routine {
                    Some(routine) => (0..2).for_each(|_| generator.call(&routine, None)),
                    None => generator.statements(2),
                });
                generator.line("Report;");
            }
            generator.line("L0: Report");
        };
        self.nested("begin", sections, "end.");
    }

    fn caught(&mut self, inside: impl FnOnce(&mut Self)) {
        match self.has(Exceptions) {
            true => self.nested("try", inside, "except Mix(1) end;"),
            false => inside(self),
        }
    }
}
