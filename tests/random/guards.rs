//! Operands that are valid only under a test: what a pointer points to, an element of an array that is
//! resized, a quotient, a field of a tagged union.
//!
//! Such a variable is not in the scope. Under its test, what it guards is, and the variable is pinned:
//! no statement there may change it, nor call a routine that does.

use crate::expressions::{Number, Use};
use crate::features::Feature::*;
use crate::generator::{Generator, Role, Variable};
use crate::types::{ANSISTRING, LONGINT, Type};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// `nil`, or the only pointer to its block.
    Owner,
    /// `nil`, or the only reference to its object.
    Object,
    List,
    Divisor,
    /// A number, or else the address of a global variable or of a string's characters.
    Union,
}

#[derive(Clone)]
pub struct Guarded {
    name: String,
    kind: Kind,
    /// The type of what it guards.
    ty: Type,
    /// A global one has its bit for `Routine::changes`.
    bit: u8,
    is_pinned: bool,
}

impl Generator {
    pub fn declare_guarded(&mut self, bits: &[u8]) {
        for &bit in if self.has(Guards) { bits } else { &[] } {
            let class = self.type_that(|ty| matches!(ty, Type::Class(..)));
            let kinds =
                [Kind::Owner, Kind::Object, Kind::List, Kind::List, Kind::Divisor, Kind::Union];
            let (kind, ty) = match self.pick(&kinds) {
                Kind::Object if class != LONGINT => (Kind::Object, class),
                Kind::Divisor => (Kind::Divisor, LONGINT),
                kind @ (Kind::List | Kind::Union) if self.sometimes(Strings, 2) => {
                    (kind, ANSISTRING)
                }
                Kind::List => {
                    (Kind::List, self.type_that(|ty| ty.may_be_zeroed() && ty.weight() < 9))
                }
                Kind::Owner => (Kind::Owner, self.part_type(25)),
                _ => (Kind::Union, self.part_type(25)),
            };
            let (name, target) = (self.fresh("u"), ty.name());
            let definition = match kind {
                Kind::Owner => format!("^{target}"),
                Kind::Object | Kind::Divisor => target.to_owned(),
                Kind::List => format!("array of {target}"),
                Kind::Union => {
                    "record case tag: byte of 0: (number: int64); 1: (address: pointer) end".into()
                }
            };
            self.line(format!("var {name}: {definition};"));
            self.guarded.push(Guarded { name, kind, ty, bit, is_pinned: false });
        }
    }

    pub fn initialise_guarded(&mut self, first: usize) {
        for guarded in self.guarded.clone().into_iter().skip(first) {
            if matches!(guarded.kind, Kind::Owner | Kind::Object | Kind::List) {
                self.line(format!("{} := nil;", guarded.name));
            }
            self.change(&guarded, true);
        }
    }

    pub fn mix_guarded(&mut self, first: usize) {
        for guarded in self.guarded.clone().into_iter().skip(first) {
            let Guarded { name, kind, ty, .. } = &guarded;
            let (open, place, ty) = match kind {
                Kind::List => {
                    (format!("for z8 := 0 to high({name}) do begin"), format!("{name}[z8]"), *ty)
                }
                _ => {
                    let (test, operand) = self.test_of(&guarded);
                    (format!("if {test} then begin"), operand.name, operand.ty)
                }
            };
            self.nested(open, |this| this.mix_all(&place, ty), "end;");
        }
    }

    /// A test, and what is valid if it holds.
    fn test_of(&mut self, Guarded { name, kind, ty, .. }: &Guarded) -> (String, Variable) {
        let is_set = self.pick(&[format!("({name} <> nil)"), format!("assigned({name})")]);
        let (test, name, role) = match kind {
            Kind::Owner => (is_set, format!("{name}^"), Role::Alias),
            // A copy of the reference could outlive the object, so only a field is let out.
            Kind::Object => {
                let (field, ty) = ty.fields()[0];
                let name = format!("{name}.{field}");
                return (is_set, Variable { name, ty, role: Role::Alias });
            }
            Kind::List => {
                let least = self.between(0, 3);
                let index = self.pick(&[least.to_string(), format!("high({name}) - {least}")]);
                (format!("(length({name}) > {least})"), format!("{name}[{index}]"), Role::Alias)
            }
            Kind::Divisor => {
                let op = self.pick(&["div", "mod"]);
                (format!("({name} <> 0)"), format!("longint(70000 {op} {name})"), Role::ReadOnly)
            }
            Kind::Union if *ty == ANSISTRING => {
                (format!("({name}.tag = 1)"), format!("ansistring({name}.address)"), Role::ReadOnly)
            }
            Kind::Union => (
                format!("({name}.tag = 1)"),
                format!("{}({name}.address^)", ty.name()),
                Role::Alias,
            ),
        };
        (test, Variable { name, ty: *ty, role })
    }

    pub fn guarded_condition(&mut self) -> Option<String> {
        let guarded = self.pick_any(&self.guarded.clone())?;
        let (test, operand) = self.test_of(&guarded);
        let (number, other) = (self.measure(&operand.name, operand.ty).text, self.scalar().text);
        Some(match self.one_in(2) {
            true => format!("({test} and ({number} < {other}))"),
            false => format!("(not {test} or ({number} > {other}))"),
        })
    }

    pub fn guarded_block(&mut self, depth: u32) {
        let indices: Vec<_> = (0..self.guarded.len()).collect();
        let Some(index) = self.pick_any(&indices) else { return };
        let guarded = self.guarded[index].clone();
        let (test, operand) = self.test_of(&guarded);
        let Some((sum, ty)) = self.place(Use::Write, Type::is_int) else { return };
        let Number { text, .. } = self.measure(&operand.name, operand.ty);
        let step = format!("{sum} := {}(int64({sum}) xor {text});", ty.name());
        if self.one_in(3) && !self.body.routine.is_pure {
            self.body.routine.cost += 9 * self.body.repeats;
            return self.line(format!("for z1 := zero to 8 do if {test} then {step}"));
        }
        let pinned = self.body.pinned;
        self.body.pinned |= guarded.bit;
        self.guarded[index].is_pinned = true;
        self.scope.push(operand);
        let inside = |this: &mut Self| {
            this.line(step);
            this.statements(depth);
        };
        self.nested(format!("if {test} then begin"), inside, "end;");
        self.scope.pop();
        (self.guarded[index], self.body.pinned) = (guarded, pinned);
    }

    /// A variable that may be changed here, which is then taken to be changed.
    fn changeable(&mut self, suits: impl Fn(&Guarded) -> bool) -> Option<Guarded> {
        let may_change = |&(index, one): &(usize, &Guarded)| match one.bit {
            0 => index >= self.body.first_guarded,
            _ => !self.body.routine.is_pure,
        };
        let all = self.guarded.iter().enumerate().filter(may_change).map(|pair| pair.1);
        let free: Vec<_> = all.filter(|one| !one.is_pinned && suits(one)).cloned().collect();
        let guarded = self.pick_any(&free)?;
        self.body.routine.changes |= guarded.bit;
        Some(guarded)
    }

    pub fn change_guarded(&mut self) {
        if let Some(guarded) = self.changeable(|_| true) {
            self.change(&guarded, false);
        }
    }

    fn change(&mut self, Guarded { name, kind, ty, .. }: &Guarded, is_first: bool) {
        // Other guarded variables may have no value yet.
        let test =
            if is_first { format!("odd({})", self.scalar().text) } else { self.condition(0) };
        let line = match kind {
            Kind::Owner => format!(
                "if {name} <> nil then dispose({name}); {name} := nil; \
                 if {test} then begin new({name}); {name}^ := {} end;",
                self.global_of(*ty)
            ),
            Kind::Object => {
                let (field, field_type) = ty.fields()[0];
                format!(
                    "{name}.Free; {name} := nil; \
                     if {test} then begin {name} := {}; {name}.{field} := {} end;",
                    self.new_object(),
                    self.global_of(field_type)
                )
            }
            Kind::Divisor => format!("{name} := {};", self.within(-1, 2)),
            Kind::Union => {
                let address = match *ty {
                    ANSISTRING => "pointer(lasting)".to_owned(),
                    // In the modes where a routine needs no `@`, one gives a variable's routine.
                    Type::Procedural(..) if self.mode.address_of_routine().is_empty() => {
                        format!("@@{}", self.global_of(*ty))
                    }
                    _ => format!("@{}", self.global_of(*ty)),
                };
                format!(
                    "if {test} then begin {name}.tag := 1; {name}.address := {address} end \
                     else begin {name}.tag := 0; {name}.number := zero + {} end;",
                    self.between(0, 99)
                )
            }
            Kind::List if is_first => format!("SetLength({name}, {});", self.within(0, 5)),
            Kind::List => self.resize(name, *ty),
        };
        self.line(line);
    }

    fn resize(&mut self, list: &str, element: Type) -> String {
        let (count, at) = (self.within(0, 6), self.within(0, 3));
        let room = format!("if length({list}) < 20 then");
        match self.between(0, 6) {
            0 => format!("{list} := {};", self.list_of(element)),
            1 => format!("{list} := copy({list}, {at}, {count});"),
            2 => format!("delete({list}, {at}, {count});"),
            3 => format!("{room} insert({}, {list}, {at});", self.global_of(element)),
            4 => format!(
                "{room} begin SetLength({list}, length({list}) + 1); {list}[high({list})] := {} end;",
                self.value(element)
            ),
            _ => format!("SetLength({list}, {count});"),
        }
    }
}
