//! Routines: their parameters of every mode, their bodies, and calls of them.

use crate::declarations::keep;
use crate::expressions::Use;
use crate::features::Feature::*;
use crate::generator::{Body, Generator, Role, Variable};
use crate::types::{ANSISTRING, INT64, LONGINT, Type};

/// Roughly how many statements one call statement, with all its repeats, may run.
const MAX_COST: u64 = 5_000;
const MAX_DEPTH: i64 = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Value,
    Const,
    Var,
    Out,
    Untyped,
}

#[derive(Clone)]
pub struct Parameter {
    name: String,
    ty: Type,
    passing: Passing,
}

#[derive(Clone, Default)]
pub struct Routine {
    pub name: String,
    /// The type of the object or procedural variable that a call goes through.
    pub through: Option<Type>,
    /// A first one, for the depth, is not listed.
    pub params: Vec<Parameter>,
    pub result: Option<Type>,
    pub is_pure: bool,
    /// Roughly how many statements a call runs.
    pub cost: u64,
    /// The bits of the global counters and guarded variables that it changes.
    pub changes: u8,
}

impl Routine {
    pub fn heading(&self, name: &str) -> String {
        let param = |Parameter { name, ty, passing }: &Parameter| match passing {
            Passing::Value => format!("; {name}: {}", ty.name()),
            Passing::Const => format!("; const {name}: {}", ty.name()),
            Passing::Var => format!("; var {name}: {}", ty.name()),
            Passing::Out => format!("; out {name}: {}", ty.name()),
            Passing::Untyped => format!("; var {name}"),
        };
        let params: String = self.params.iter().map(param).collect();
        match self.result {
            Some(ty) => format!("function {name}(depth: longint{params}): {}", ty.name()),
            None => format!("procedure {name}(depth: longint{params})"),
        }
    }
}

impl Generator {
    pub fn signature(&mut self) -> Routine {
        let is_pure = self.one_in(3);
        let has_result = is_pure || self.one_in(2) || self.has(SideEffects);
        let result = has_result.then(|| self.result_type());
        let most = self.pick(&[2, 3, 9]);
        let mut params: Vec<Parameter> = Vec::new();
        for _ in 0..self.between(0, most) {
            // Parameters of one type may be one variable.
            let ty = match params.last() {
                Some(last) if self.one_in(3) => last.ty,
                _ if self.sometimes(OpenArrays, 3) => self.open_array_type(),
                _ => self.any_type(),
            };
            let passing = self.passing(ty, is_pure);
            params.push(Parameter { name: self.fresh("p"), ty, passing });
        }
        let name = self.fresh("Routine");
        Routine { name, params, result, is_pure, cost: 1, ..Routine::default() }
    }

    fn result_type(&mut self) -> Type {
        match self.between(0, 3) {
            0 => self.type_that(Type::is_int),
            1 => self.type_that(|ty| matches!(ty, Type::Text(_) | Type::Real(_))),
            _ => self.type_that(|ty| ty.is_assignable() && !matches!(ty, Type::Procedural(_))),
        }
    }

    fn open_array_type(&mut self) -> Type {
        let array = self.type_that(|ty| ty.as_array().is_some());
        let other = self.part_type(5);
        let element = array.element().filter(|_| !self.one_in(3)).unwrap_or(other);
        // A list of characters or routines in brackets has other meanings too.
        let is_plain = !matches!(element, Type::Procedural(_) | Type::Letters);
        Type::Open(keep(if is_plain { element } else { LONGINT }))
    }

    fn passing(&mut self, ty: Type, is_pure: bool) -> Passing {
        let is_open = matches!(ty, Type::Open(_));
        let may_be_var = !is_open || self.types.iter().any(|one| is_array_of(*one, ty));
        let choice = self.between(0, if self.has(ParameterModes) { 7 } else { 3 });
        match choice {
            0 | 1 => Passing::Value,
            _ if is_pure => Passing::Const,
            // A counted one could be released while the routine still reads it.
            4 | 5 if !ty.is_counted() => Passing::Const,
            6 if self.mode.is_object_pascal()
                && !is_open
                && (!ty.is_counted() || ty == ANSISTRING) =>
            {
                Passing::Out
            }
            7 if !is_open && !matches!(ty, Type::Procedural(_)) => Passing::Untyped,
            _ if may_be_var => Passing::Var,
            _ => Passing::Value,
        }
    }

    pub fn routine(&mut self, depth: u32) {
        let routine = self.signature();
        let heading = routine.heading(&routine.name);
        let routine = self.write_routine(&heading, routine, Some(depth));
        self.routines.push(routine);
    }

    /// Only a routine with a `depth` of nesting has inner ones, or calls itself.
    pub fn write_routine(
        &mut self,
        heading: &str,
        routine: Routine,
        depth: Option<u32>,
    ) -> Routine {
        let (first_variable, first_routine) = (self.scope.len(), self.routines.len());
        let first_guarded = self.guarded.len();
        self.line(format!("{heading};"));
        self.scope.push(Variable { name: "depth".into(), ty: LONGINT, role: Role::ReadOnly });
        for Parameter { name, ty, passing } in routine.params.clone() {
            let (name, role) = match passing {
                Passing::Value => (name, Role::Local),
                Passing::Const => (name, Role::ReadOnly),
                // The caller's variable is emptied at a moment that the language leaves open.
                Passing::Out if ty.is_counted() => continue,
                Passing::Var | Passing::Out => (name, Role::Alias),
                Passing::Untyped => (format!("{}({name})", ty.name()), Role::Alias),
            };
            self.scope.push(Variable { name, ty, role });
        }
        self.declare_labels();
        if self.sometimes(TypedConstants, 3) {
            self.declare_constants(false);
        }
        let first_local = self.scope.len();
        self.declare_locals();
        if let Some(depth @ 0..2) = depth
            && self.one_in(4)
        {
            self.nested("", |inner| inner.routine(depth + 1), "");
        }
        let may_recurse = depth.is_some() && self.one_in(3);
        self.body = Body {
            routine,
            first_variable,
            first_guarded,
            repeats: 1,
            may_recurse,
            ..Body::default()
        };
        self.nested("begin", |body| body.routine_body(first_local), "end;");
        self.scope.truncate(first_variable);
        self.guarded.truncate(first_guarded);
        self.routines.truncate(first_routine);
        self.body.routine.clone()
    }

    fn declare_locals(&mut self) {
        let most = self.pick(&[2, 3, 5, 14]);
        // Values of the full width need no extension, so they take other paths through the back end.
        let is_wide = self.one_in(5);
        for _ in 0..self.between(1, most) {
            let ty = if is_wide { INT64 } else { self.any_type() };
            self.declare("v", ty, Role::Local);
        }
        if self.sometimes(Variants, 2) {
            let ty = self.type_that(|ty| matches!(ty, Type::Variant(..)));
            self.declare("v", ty, Role::Local);
        }
        self.declare_counters(&[0; 2]);
        self.declare_cursors();
        if self.one_in(2) {
            self.declare_guarded(&[0]);
        }
    }

    fn routine_body(&mut self, first_local: usize) {
        let locals: Vec<_> = self.scope[first_local..].to_vec();
        let outs = self.body.routine.params.clone().into_iter();
        for Parameter { name, ty, .. } in outs.filter(|param| param.passing == Passing::Out) {
            self.line(format!("{name} := {};", self.global_of(ty)));
        }
        for Variable { name, ty, role } in &locals {
            let is_copied = !ty.is_int() || *role == Role::Local && self.one_in(2);
            let first = match *role {
                Role::Cursor if !self.types.contains(ty) => self.literal(*ty).unwrap(),
                _ if is_copied => self.global_of(*ty),
                _ => self.between(0, 9).to_string(),
            };
            self.line(format!("{name} := {first};"));
        }
        self.initialise_guarded(self.body.first_guarded);
        self.leave_a_trace();
        self.set_result();
        (self.body.can_exit, self.body.can_goto) = (true, true);
        let depth = self.between(0, 2) as u32;
        self.statements(depth);
        self.line("L0: ;");
        let own = self.scope[self.body.first_variable..].to_vec();
        own.iter().for_each(|variable| self.show(variable));
        if self.one_in(4) {
            self.recurse();
        }
    }

    /// Lets what a routine has done to a variable be seen outside.
    fn show(&mut self, Variable { name, ty, role }: &Variable) {
        let result = self.body.routine.result;
        match result {
            Some(result) if result.is_int() && self.mode.is_object_pascal() && self.one_in(2) => {
                let number = self.measure(name, *ty).text;
                self.line(format!(
                    "Result := {}(Result xor int64({number}) mod 1000);",
                    result.name()
                ));
            }
            _ if self.body.routine.is_pure || !ty.is_assignable() => {}
            _ if !matches!(role, Role::Local | Role::ReadOnly) => {}
            _ if ty.weight() <= 4 && !matches!(ty, Type::Variant(..)) => self.mix_all(name, *ty),
            _ => self.line(format!("{} := {name};", self.global_of(*ty))),
        }
    }

    fn result_name(&self) -> String {
        let routine = &self.body.routine;
        if self.mode.is_object_pascal() { "Result".to_owned() } else { routine.name.clone() }
    }

    pub fn set_result(&mut self) {
        if let Some(ty) = self.body.routine.result {
            let value = self.value(ty);
            self.line(format!("{} := {value};", self.result_name()));
        }
    }

    pub fn callable(&mut self, suits: impl Fn(&Routine) -> bool) -> Option<Routine> {
        let is_callable = |routine: &&Routine| {
            suits(routine)
                && routine.cost * self.body.repeats <= MAX_COST
                && routine.changes & self.body.pinned == 0
        };
        let routines: Vec<_> = self.routines.iter().filter(is_callable).cloned().collect();
        self.pick_any(&routines).filter(|_| !self.one_in(4))
    }

    /// A call that changes nothing that an expression could read.
    pub fn pure_call(&mut self, suits: impl Fn(Type) -> bool) -> Option<(String, Type)> {
        let routine = self.callable(|one| one.is_pure && one.result.is_some_and(&suits))?;
        Some((self.call_text(&routine, None), routine.result?))
    }

    pub fn call_text(&mut self, routine: &Routine, depth: Option<String>) -> String {
        self.body.routine.cost += routine.cost * self.body.repeats;
        self.body.routine.changes |= routine.changes;
        // Calls within arguments could nest without end.
        let routines = std::mem::take(&mut self.routines);
        let mut arguments = vec![depth.unwrap_or_else(|| self.between(0, MAX_DEPTH).to_string())];
        arguments.extend(routine.params.iter().map(|param| self.argument(param)));
        let receiver = routine.through.map(|ty| self.read(ty)).unwrap_or_default();
        self.routines = routines;
        format!("{receiver}{}({})", routine.name, arguments.join(", "))
    }

    fn argument(&mut self, &Parameter { ty, passing, .. }: &Parameter) -> String {
        match (ty, passing) {
            (Type::Open(element), _) => self.open_argument(*element, passing == Passing::Var),
            (ANSISTRING, Passing::Out) => "spare".to_owned(),
            (_, Passing::Value) => self.value(ty),
            // The routine knows this variable by its own name too.
            _ if self.one_in(2) => self.global_of(ty),
            (_, Passing::Const) => self.value(ty),
            _ => match self.place(Use::Write, |found| found == ty) {
                Some((place, _)) => place,
                None => self.global_of(ty),
            },
        }
    }

    fn open_argument(&mut self, element: Type, is_var: bool) -> String {
        let open = Type::Open(keep(element));
        let purpose = if is_var { Use::Write } else { Use::Read };
        match self.place(purpose, |ty| ty == open || is_array_of(ty, open)) {
            Some((place, ty)) if is_var || !self.one_in(3) => match ty.as_array() {
                Some((low, high, _)) if self.one_in(3) => {
                    format!("{place}[{}..{high}]", self.between(low, high))
                }
                _ => place,
            },
            _ if is_var => {
                let ty = self.type_that(|ty| is_array_of(ty, open));
                self.global_of(ty)
            }
            _ => self.list_of(element),
        }
    }

    pub fn list_of(&mut self, element: Type) -> String {
        let items: Vec<_> = (0..self.between(1, 4)).map(|_| self.value(element)).collect();
        format!("[{}]", items.join(", "))
    }

    /// The result goes to a whole variable, whose place the call cannot change.
    pub fn call(&mut self, routine: &Routine, depth: Option<String>) {
        let is_recursive = depth.is_some();
        let call = self.call_text(routine, depth);
        match routine.result.and_then(|ty| self.whole_variable(ty)) {
            _ if is_recursive && routine.result.is_some() => {
                self.line(format!("{} := {call};", self.result_name()))
            }
            Some(target) => self.line(format!("{target} := {call};")),
            None => self.line(format!("{call};")),
        }
        if routine.params.iter().any(|one| (one.ty, one.passing) == (ANSISTRING, Passing::Out)) {
            self.line("MixText(spare);");
        }
    }

    pub fn whole_variable(&mut self, ty: Type) -> Option<String> {
        let (place, _) = self.place(Use::Write, |found| found == ty)?;
        (!place.contains(['[', '^', '.'])).then_some(place)
    }

    pub fn recurse(&mut self) {
        // What is pinned here may be changed further down.
        if self.body.may_recurse && self.body.repeats == 1 && self.body.pinned == 0 {
            self.body.may_recurse = false;
            let routine = self.body.routine.clone();
            let call = |this: &mut Self| this.call(&routine, Some("depth - 1".to_owned()));
            self.nested("if depth > 0 then begin", call, "end;");
            self.body.routine.cost *= MAX_DEPTH as u64;
        }
    }
}

fn is_array_of(ty: Type, open: Type) -> bool {
    ty.as_array().is_some() && ty.element() == open.element()
}
