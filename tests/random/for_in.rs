//! `for … in` over arrays, sets, strings and ordinal types.

use crate::expressions::Use;
use crate::features::Feature::ForIn;
use crate::generator::{Generator, Role, Variable};
use crate::types::{BYTE, CHAR, Type};

/// The type of the variable that runs through a value.
fn cursor_type(ty: Type) -> Option<Type> {
    match ty {
        Type::Set(..) => Some(BYTE),
        Type::Text(_) => Some(CHAR),
        Type::Ordinal(..) if ty != CHAR => Some(ty),
        // Over an array of arrays, fpc runs through the innermost elements.
        _ => ty
            .element()
            .filter(|one| one.element().is_none() && !matches!(one, Type::Procedural(_))),
    }
}

impl Generator {
    pub fn declare_cursors(&mut self) {
        for _ in 0..if self.has(ForIn) { 2 } else { 0 } {
            if let Some(ty) = cursor_type(self.type_that(|ty| cursor_type(ty).is_some())) {
                self.declare("e", ty, Role::Cursor);
            }
        }
    }

    pub fn for_in(&mut self, depth: u32) {
        let own = self.body.first_variable..self.scope.len();
        let free: Vec<_> = own.filter(|&index| self.scope[index].role == Role::Cursor).collect();
        let Some(index) = self.pick_any(&free) else { return };
        let Variable { name, ty, .. } = self.scope[index].clone();
        let Some((place, whole)) = self.place(Use::Read, |whole| cursor_type(whole) == Some(ty))
        else {
            return;
        };
        // fpc runs through a copy of such an array, so nothing may change it meanwhile.
        let is_plain =
            |one: &Variable| one.name == place && matches!(one.role, Role::Global | Role::Local);
        let is_copied =
            matches!(whole, Type::Array(..) | Type::Table(..)) && !self.scope.iter().any(is_plain);
        let source = if whole == ty { ty.name().to_owned() } else { place };
        let outer = self.body.clone();
        self.scope[index].role = Role::ReadOnly;
        self.body.repeats *= 20;
        self.body.can_break = true;
        let inside = |this: &mut Self| {
            if !this.body.routine.is_pure {
                let number = this.measure(&name, ty).text;
                this.line(format!("Mix({number});"));
            }
            if !is_copied {
                this.statements(depth);
            }
        };
        self.nested(format!("for {name} in {source} do begin"), inside, "end;");
        (self.body.repeats, self.body.can_break) = (outer.repeats, outer.can_break);
        self.scope[index].role = Role::Cursor;
        // The language leaves the variable of a finished loop undefined.
        let value = self.literal(ty).unwrap_or_else(|| self.global_of(ty));
        let value = if ty.fields().is_empty() { value } else { self.global_of(ty) };
        self.line(format!("{name} := {value};"));
    }
}
