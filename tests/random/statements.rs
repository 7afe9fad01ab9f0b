//! Random statements.

use crate::expressions::Use;
use crate::features::Feature::{self, *};
use crate::generator::{Generator, LABELS, Role, Variable};
use crate::types::Type;

type Simple = fn(&mut Generator);

/// The simple statements that a feature brings, each with whether a pure routine may have it.
const OF_FEATURES: &[(Feature, bool, Simple)] = &[
    (Reals, true, |this| this.assign(|ty| matches!(ty, Type::Real(_)))),
    (Currency, true, |this| this.assign(|ty| ty == Type::Money)),
    (Strings, true, Generator::change_text),
    (Ordinals, true, Generator::step_ordinal),
    (Variants, true, Generator::copy_within),
    (Variants, true, Generator::copy_within),
    (Records, true, Generator::copy_within),
    (Literals, false, Generator::change_letters),
    (ParameterModes, false, Generator::overwrite),
    (SideEffects, false, Generator::ordered),
    (Guards, true, Generator::change_guarded),
    (RawMemory, true, Generator::fill),
    (RawMemory, true, Generator::move_bytes),
    (Wrapping, true, Generator::wrapping_store),
    (Faults, false, Generator::risk),
    (ForeignTypes, false, Generator::use_foreign_type),
    (RealState, false, Generator::real_states),
];

impl Generator {
    pub fn statements(&mut self, depth: u32) {
        for _ in 0..self.between(2, 3 + i64::from(depth)) {
            self.body.routine.cost += self.body.repeats;
            match depth.checked_sub(1).filter(|_| !self.one_in(3)) {
                Some(depth) => self.compound(depth),
                None => self.simple(),
            }
        }
    }

    fn block(&mut self, open: String, depth: u32, close: &str) {
        self.nested(open, |generator| generator.statements(depth), close);
    }

    fn simple(&mut self) {
        let is_pure = self.body.routine.is_pure;
        if self.between(0, 4) < 2 {
            let suits = |row: &&(Feature, bool, Simple)| self.has(row.0) && (row.1 || !is_pure);
            let rows: Vec<_> = OF_FEATURES.iter().filter(suits).collect();
            if let Some((.., write)) = self.pick_any(&rows) {
                return write(self);
            }
        }
        match self.between(0, 18) {
            0..=2 => {
                if let Some(routine) = self.callable(|routine| routine.is_pure || !is_pure) {
                    self.call(&routine, None);
                }
            }
            3 => self.recurse(),
            4 => self.jump(),
            5 | 6 => self.idiom(),
            8 if !is_pure => {
                let number = self.number(2).text;
                self.line(format!("Mix({number});"));
            }
            9 => self.set_result(),
            10 | 11 if !is_pure => self.overwrite(),
            10..=14 => self.assign(Type::is_assignable),
            _ => self.assign(Type::is_int),
        }
    }

    pub fn assign(&mut self, wanted: impl Fn(Type) -> bool) {
        let Some((place, ty)) = self.place(Use::Write, wanted) else { return };
        let line = match ty {
            Type::Real(_) => {
                let value = self.real(2);
                format!("{place} := {value}; if abs({place}) > 1000 then {place} := 1.5;")
            }
            Type::Int(name, ..) if self.one_in(3) => {
                let (op, step) = (self.pick(&["+", "-"]), self.number(1).text);
                let old = if name == "int64" { "longint" } else { "int64" };
                format!("{place} := {name}({old}({place}) {op} longint({step}));")
            }
            _ => format!("{place} := {};", self.value(ty)),
        };
        self.line(line);
    }

    /// An assignment of one part of a variable to another, which it may overlap.
    fn copy_within(&mut self) {
        let has_twins = |ty: Type| twins(ty).next().is_some();
        let Some((place, ty)) = self.place(Use::Write, has_twins) else { return };
        let (to, from) = self.pick(&twins(ty).collect::<Vec<_>>());
        self.line(format!("{place}.{to} := {place}.{from};"));
    }

    /// An assignment between two looks at something that it may change under another name.
    fn overwrite(&mut self) {
        let is_plain = |ty| matches!(ty, Type::Int(..) | Type::Record(..) | Type::Array(..));
        let own = self.scope[self.body.first_variable..].iter();
        let mut targets: Vec<_> = own
            .filter(|one| one.role == Role::Alias && is_plain(one.ty))
            .map(|one| (one.name.clone(), one.ty))
            .collect();
        targets.extend(self.place(Use::Write, is_plain));
        if targets.is_empty() {
            return;
        }
        let (target, ty) = self.pick(&targets);
        let alike = self.scope.iter().filter(|one| one.ty == ty).map(|one| one.name.clone());
        let name = self.pick(&alike.chain([target.clone()]).collect::<Vec<_>>());
        let (seen, value) = (self.measure(&name, ty).text, self.value(ty));
        self.line(format!("Mix({seen}); {target} := {value}; Mix({seen});"));
    }

    /// Shapes that optimisers look for.
    fn idiom(&mut self) {
        let Some((x, ty)) = self.place(Use::Write, Type::is_int) else { return };
        let Some((y, _)) = self.place(Use::Write, |other| other == ty) else { return };
        let (comparison, value) = (self.pick(&["<", ">", "<=", ">="]), self.value(ty));
        let line = match self.between(0, 4) {
            0 => format!("if {y} {comparison} {x} then {x} := {y};"),
            1 => format!("if {x} {comparison} {y} then begin {x} := {y}; {y} := {value} end;"),
            2 => format!("if {} then {x} := {y} else {x} := {value};", self.condition(0)),
            3 => format!("if {} then {x} := 1 else {y} := 2;", self.condition(0)),
            _ => format!("if ({x} < 100) and {} then inc({x});", self.condition(0)),
        };
        self.line(line);
    }

    fn jump(&mut self) {
        let can_raise = self.has(Exceptions) && !self.body.routine.is_pure;
        let jumps = [
            (self.body.can_break, "break"),
            (self.body.can_break, "continue"),
            (self.body.can_exit, "exit"),
            (self.body.can_goto && self.body.can_exit, "goto L0"),
            (can_raise, "raise EStop.Create"),
        ];
        if let (true, jump) = self.pick(&jumps) {
            let condition = self.condition(1);
            self.line(format!("if {condition} then {jump};"));
        }
    }

    fn compound(&mut self, depth: u32) {
        if self.sometimes(Guards, 4) {
            return self.guarded_block(depth);
        } else if self.sometimes(ForIn, 4) {
            return self.for_in(depth);
        }
        match self.between(0, 14) {
            0..=3 => {
                let open = format!("if {} then begin", self.condition(2));
                if self.one_in(2) {
                    return self.block(open, depth, "end;");
                }
                self.block(open, depth, "");
                self.block("end else begin".to_owned(), depth, "end;");
            }
            4 if self.sometimes(Ordinals, 2) => self.ordinal_case(),
            4 => self.case(depth),
            5 => self.with(depth),
            10 if !self.body.routine.is_pure => self.churn(),
            8 | 9 if !self.body.routine.is_pure => self.sweep(),
            6 | 7 if self.has(Exceptions) && !self.body.routine.is_pure => self.handler(depth),
            _ => self.repetition(depth),
        }
    }

    fn case(&mut self, depth: u32) {
        let selector = self.number(1).text;
        self.line(format!("case int64({selector}) mod 16 of"));
        let mut label = self.between(-4, 0);
        for _ in 0..self.between(1, 6) {
            let last = label + self.pick(&[0, 0, 0, 2]);
            let arm = |this: &mut Self| {
                if this.one_in(4) {
                    this.statements(depth.saturating_sub(1))
                } else {
                    this.simple()
                }
            };
            self.nested(format!("{label}..{last}: begin"), arm, "end;");
            label = last + self.between(1, 2);
        }
        self.block("else".to_owned(), 0, "end;");
    }

    fn ordinal_case(&mut self) {
        let ty = self.type_that(|ty| matches!(ty, Type::Ordinal(..)));
        let mut labels: Vec<_> = (0..4).filter_map(|_| self.literal(ty)).collect();
        labels.sort();
        labels.dedup();
        let selector = self.read(ty);
        self.line(format!("case {selector} of"));
        for label in labels {
            self.nested(format!("{label}: begin"), Self::simple, "end;");
        }
        self.line("end;");
    }

    fn with(&mut self, depth: u32) {
        let Some((place, ty)) = self.place(Use::Write, |ty| !ty.fields().is_empty()) else {
            return;
        };
        let fields = ty.fields();
        let outer = self.scope.len();
        let field =
            |&(name, ty): &(&str, Type)| Variable { name: name.into(), ty, role: Role::Alias };
        self.scope.extend(fields.iter().map(field));
        self.block(format!("with {place} do begin"), depth, "end;");
        self.scope.truncate(outer);
    }

    fn handler(&mut self, depth: u32) {
        let outer = self.body.clone();
        self.body.can_goto = false;
        self.block("try".to_owned(), depth, "");
        let kind = self.pick(&["except", "finally"]);
        (self.body.can_break, self.body.can_exit) = (false, false);
        self.block(kind.to_owned(), 0, "end;");
        (self.body.can_break, self.body.can_exit) = (outer.can_break, outer.can_exit);
        self.body.can_goto = outer.can_goto;
    }

    /// A loop over arrays that a compiler may vectorise, though the arrays may overlap and the sums
    /// may overflow. It is run twice, to look worth the effort.
    fn sweep(&mut self) {
        let is_row = |ty: Type| {
            ty.as_array().is_some_and(|(low, high, element)| {
                high - low > 15 && matches!(element, Type::Int(..) | Type::Real(_))
            })
        };
        let Some((target, ty)) = self.place(Use::Write, is_row) else { return };
        let Some((low, high, element)) = ty.as_array() else { return };
        let other = self.read(ty);
        let source = if self.one_in(2) { target.clone() } else { self.read(ty) };
        let shift = self.pick(&["0", "1", "-1", "(zero + 2)", "(zero - 1)"]);
        let (x, y) = (format!("{target}[z0]"), format!("{source}[z0 + {shift}]"));
        let operands = [
            format!("{other}[z0]"),
            format!("{other}[{}]", self.between(low, high)),
            self.read(element),
            "3".to_owned(),
        ];
        let (z, name) = (self.pick(&operands), element.name());
        let (op, comparison) =
            (self.pick(&["+", "-", "xor", "and"]), self.pick(&["<", ">", "<=", "<>"]));
        let statement = match (element, self.between(0, 3)) {
            (Type::Real(_), 0) => format!("if {y} > {x} then {x} := {y}"),
            (Type::Real(_), _) => format!("{x} := ({y} - {z}) * 0.5"),
            (_, 0) => format!("begin {x} := {z}; {target}[z0 + {shift}] := {other}[z0 + 1] end"),
            (Type::Int("int64", ..), _) => format!("{x} := {y} xor {z}"),
            (_, 1) => format!("{x} := {name}(int64({y}) {op} {z})"),
            _ => format!("if {y} + {z} {comparison} {x} then {x} := {name}({y} + {z})"),
        };
        let (first, last) = (self.within(low + 2, low + 3), self.within(high - 3, high - 2));
        let range = self.pick(&[format!("{first} to {last}"), format!("{last} downto {first}")]);
        self.body.routine.cost += 40 * self.body.repeats;
        self.line(format!("for z1 := zero to 1 do for z0 := {range} do {statement};"));
        if self.has(Faults) && self.one_in(3) {
            self.line(format!(
                "for z1 := zero to 1 do for z0 := {low} to {high} + z1 do {x} := {z};"
            ));
        }
    }

    /// A loop that changes many variables in place, so that some are changed where they were spilt.
    fn churn(&mut self) {
        let is_changeable = |one: &&Variable| {
            matches!(one.ty, Type::Int(..))
                && matches!(one.role, Role::Global | Role::Local | Role::Alias)
        };
        let variables: Vec<_> = self.scope.iter().filter(is_changeable).cloned().collect();
        let steps = |generator: &mut Self| {
            for _ in 0..generator.between(4, 24) {
                let Variable { name, ty, .. } = generator.pick(&variables);
                let operands =
                    [name.clone(), generator.pick(&variables).name, "2".into(), "z1".into()];
                let (other, count) =
                    (generator.pick(&operands), generator.pick(&[1, 1, 3, 31, 33]));
                let value = match generator.pick(&["+", "-", "*", "xor", "or", "shl", "shr"]) {
                    op @ ("shl" | "shr") => format!("int64({name}) {op} {count}"),
                    op @ ("xor" | "or") => format!("int64({name}) {op} int64({other})"),
                    op => format!("int64(longint({name})) {op} longint({other})"),
                };
                generator.line(format!("{name} := {}({value});", ty.name()));
                if generator.one_in(12) {
                    generator.line(format!("Mix({name});"));
                }
            }
        };
        self.nested("for z1 := zero to 2 do begin", steps, "end;");
        self.body.routine.cost += 60 * self.body.repeats;
    }

    fn repetition(&mut self, depth: u32) {
        let is_free = |&index: &usize| match self.scope[index].role {
            Role::Counter(0) => index >= self.body.first_variable,
            Role::Counter(_) => !self.body.routine.is_pure,
            _ => false,
        };
        let free: Vec<usize> = (0..self.scope.len()).filter(is_free).collect();
        if free.is_empty() {
            return self.simple();
        }
        let index = self.pick(&free);
        let Variable { name, role: role @ Role::Counter(bit), .. } = self.scope[index].clone()
        else {
            unreachable!("only counters are free");
        };
        let low = self.between(-1, 2);
        let high = low + self.pick(&[0, 2, 3, 5, 7, 17]);
        let bounds = [(low, low + 1), (high - 1, high)].map(|(least, most)| match self.one_in(2) {
            true => self.within(least, most),
            false => self.between(least, most).to_string(),
        });
        let outer = self.body.clone();
        self.scope[index].role = Role::Counting(low - 1, high + 1);
        self.body.repeats *= (high - low + 2) as u64;
        self.body.pinned |= bit;
        self.body.routine.changes |= bit;
        self.loop_with(&name, bounds, high, depth);
        self.scope[index].role = role;
        (self.body.repeats, self.body.pinned) = (outer.repeats, outer.pinned);
        self.body.can_break = outer.can_break;
    }

    /// Each form keeps the counter within one of its bounds.
    fn loop_with(&mut self, counter: &str, [first, last]: [String; 2], high: i64, depth: u32) {
        let form = self.between(0, 8);
        // A `continue` would skip the step of the forms that end with one.
        self.body.can_break = form < 7;
        match form {
            0..=2 => {
                self.block(format!("for {counter} := {first} to {last} do begin"), depth, "end;")
            }
            3 => self.block(
                format!("for {counter} := {last} downto {first} do begin"),
                depth,
                "end;",
            ),
            4 => {
                let test = format!("({counter} < {high}) and {}", self.condition(0));
                self.block(
                    format!("{counter} := {first}; while {test} do begin inc({counter});"),
                    depth,
                    "end;",
                );
            }
            5 | 6 => {
                let open = format!(
                    "{counter} := {high}; while {counter} > {first} do begin dec({counter});"
                );
                self.block(open, depth, "end;");
            }
            7 if self.body.can_goto && self.body.labels < LABELS => {
                self.body.labels += 2;
                let (top, middle, test) =
                    (self.body.labels - 1, self.body.labels, self.condition(0));
                self.block(
                    format!("{counter} := {first}; if {test} then goto L{middle}; L{top}:"),
                    0,
                    "",
                );
                let close = format!("; inc({counter}); if {counter} <= {high} then goto L{top};");
                self.block(format!("; L{middle}:"), depth, &close);
            }
            _ => {
                let close =
                    format!("inc({counter}, {}); until {counter} > {last};", self.between(1, 2));
                self.block(format!("{counter} := {first}; repeat"), depth, &close);
            }
        }
        // The language leaves the counter of a finished `for` undefined.
        if form <= 3 {
            self.line(format!("{counter} := {high};"));
        }
    }
}

/// The pairs of a record's fields that have one type.
fn twins(ty: Type) -> impl Iterator<Item = (&'static str, &'static str)> {
    let pairs = ty.fields().iter().flat_map(move |a| ty.fields().iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.0 != b.0 && a.1 == b.1).map(|(a, b)| (a.0, b.0))
}
