//! Calls whose routine is chosen at run time: virtual methods and procedural variables.
//!
//! The routines that one call may reach are a family, with one signature. Such a call is only written
//! after all of them, so none can reach itself.

use crate::declarations::field_list;
use crate::features::Feature::*;
use crate::generator::{Generator, Role, Variable};
use crate::routines::Routine;
use crate::types::Type;

const ROUTINE: Type = Type::Procedural("TRoutine");
const METHOD: Type = Type::Procedural("TMethodValue");

pub struct Family {
    ty: Type,
    signature: Routine,
}

impl Generator {
    pub fn declare_families(&mut self) -> Vec<Family> {
        let mut families = Vec::new();
        if self.has(Classes) {
            let (fields, signature) = (self.any_fields(), self.signature());
            let (list, method) = (field_list(fields), signature.heading("Act"));
            let ty = self.define(
                Type::Class("TBase", fields),
                format!("class {list}{method}; virtual; end"),
            );
            self.line(format!("type TDerived = class(TBase) {method}; override; end;"));
            if self.has(ProceduralValues) {
                self.define(METHOD, signature.heading("") + " of object");
            }
            families.push(Family { ty, signature });
        }
        if self.has(ProceduralValues) {
            let signature = self.signature();
            families.push(Family { ty: self.define(ROUTINE, signature.heading("")), signature });
            self.targets = vec![self.fresh("Target"), self.fresh("Target")];
        }
        families
    }

    pub fn write_families(&mut self, families: Vec<Family>) {
        // Until the targets are declared, procedural values can only be copied.
        let targets = std::mem::take(&mut self.targets);
        for Family { ty, signature } in families {
            let [first, second] = match ty {
                ROUTINE => [0, 1].map(|index| {
                    let routine = Routine { name: targets[index].clone(), ..signature.clone() };
                    self.write_routine(&routine.heading(&routine.name), routine, None)
                }),
                _ => self.write_methods(ty, &signature),
            };
            let (cost, changes) = (first.cost.max(second.cost), first.changes | second.changes);
            let through = |name: &str, ty| Routine {
                name: name.to_owned(),
                through: Some(ty),
                cost,
                changes,
                ..signature.clone()
            };
            self.routines.push(through(if ty == ROUTINE { "" } else { ".Act" }, ty));
            if ty != ROUTINE && self.has(ProceduralValues) {
                self.routines.push(through("", METHOD));
            }
        }
        self.targets = targets;
    }

    fn write_methods(&mut self, class: Type, signature: &Routine) -> [Routine; 2] {
        let outer = self.scope.len();
        let field =
            |&(name, ty): &(&str, Type)| Variable { name: name.into(), ty, role: Role::Alias };
        self.scope.extend(class.fields().iter().map(field));
        let base = self.write_routine(&signature.heading("TBase.Act"), signature.clone(), None);
        self.routines.push(Routine { name: "inherited Act".to_owned(), ..base.clone() });
        let derived =
            self.write_routine(&signature.heading("TDerived.Act"), signature.clone(), None);
        self.routines.pop();
        self.scope.truncate(outer);
        [base, derived]
    }

    pub fn new_object(&mut self) -> String {
        self.pick(&["TBase.Create", "TDerived.Create"]).to_owned()
    }

    /// A first value may rely on no variable but the first of an earlier type.
    pub fn routine_value(&mut self, ty: Type, is_first: bool) -> String {
        let at = self.mode.address_of_routine();
        if !is_first && (self.targets.is_empty() || self.one_in(2)) {
            self.read(ty)
        } else if ty == METHOD {
            let class = self.type_that(|ty| matches!(ty, Type::Class(..)));
            format!("{at}{}.Act", self.global_of(class))
        } else {
            format!("{at}{}", self.pick(&self.targets.clone()))
        }
    }
}
