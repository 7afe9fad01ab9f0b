//! What an editor asks of a checked program: which names, members or routines could be meant at a
//! place. The answers come from the rules that check the program, so the two cannot disagree.

use rustc_hash::FxHashSet;

use crate::parse::ast::{self, Ident};
use crate::sema::expr::{Meaning, places};
use crate::sema::scope::{Found, Overloads, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{OrdinalKind, Type};
use crate::sema::{Checker, Context, Environment, Program};
use crate::sema::{classes, expr, modules, on_demand, scope, suggest};
use crate::source::{Name, Span};

#[derive(Clone, Copy)]
pub struct Place {
    pub module: ModuleId,
    pub routine: RoutineId,
    pub scope: ScopeId,
}

/// A name that may be written, and the table that it is in.
pub struct Offer {
    pub name: Name,
    pub symbol: Symbol,
    pub scope: ScopeId,
}

pub enum Callee {
    Routines(Overloads),
    Builtin(Builtin),
    /// A procedural value.
    Value(SignatureId),
}

impl Program {
    fn at<T>(
        &mut self,
        Place { module, routine, scope }: Place,
        environment: &mut Environment,
        ask: impl FnOnce(&mut Checker) -> T,
    ) -> T {
        let references = self.tree.references.len();
        let cx = &mut Checker::new(self, environment);
        on_demand::declare_everything(cx);
        cx.at = Context::new(module, scope, routine);
        cx.at.structure = cx.tree.enclosing(routine).find_map(|it| Some(cx.tree[it].method?.of));
        let answer = ask(cx);
        cx.tree.references.truncate(references);
        answer
    }

    /// The names that are in scope.
    pub fn visible(&mut self, place: Place, environment: &mut Environment) -> Vec<Offer> {
        self.at(place, environment, |cx| {
            let tables = scope::visible_scopes(cx).flat_map(|scope| suggest::tables_of(cx, scope));
            offers(cx, tables, |name| scope::lookup(cx, name))
        })
    }

    /// The names that may follow `whole` and a dot.
    pub fn members(
        &mut self,
        place: Place,
        whole: &ast::Expr,
        environment: &mut Environment,
    ) -> Vec<Offer> {
        self.at(place, environment, |cx| match expr::meaning_of(cx, whole) {
            Meaning::Unit(unit) => {
                let tables =
                    [cx.tree[unit].implementation, cx.tree[unit].interface, ScopeId::STANDARD];
                let find =
                    |name| modules::unit_member(cx, unit, Ident { name, span: Span::default() });
                offers(cx, tables.into_iter(), find)
            }
            Meaning::Type(ty) => members_of_type(cx, ty),
            meaning => {
                let value = places::whole_value(cx, meaning, whole.span);
                match cx.type_of(value) {
                    Type::Pointer(to) if matches!(cx.types[to], Type::Record(_)) => members(cx, to),
                    _ => members(cx, classes::receiver_type(cx, value)),
                }
            }
        })
    }

    /// What `callee` and a bracket would call.
    pub fn callee(
        &mut self,
        place: Place,
        callee: &ast::Expr,
        environment: &mut Environment,
    ) -> Option<Callee> {
        self.at(place, environment, |cx| match expr::meaning_of(cx, callee) {
            Meaning::Routines(overloads, _) => Some(Callee::Routines(overloads)),
            Meaning::Builtin(builtin) => Some(Callee::Builtin(builtin)),
            meaning => {
                let value = expr::meaning_as_value(cx, meaning, callee.span);
                let Type::Routine(signature, _) = cx.type_of(value) else { return None };
                Some(Callee::Value(signature))
            }
        })
    }
}

/// Each name of these tables that `find` can find, as it finds it.
fn offers(
    cx: &Checker,
    tables: impl Iterator<Item = ScopeId>,
    find: impl Fn(Name) -> Option<Found>,
) -> Vec<Offer> {
    let mut seen = FxHashSet::default();
    let names = tables.flat_map(|table| cx.scopes[table].entries.keys().copied());
    let found =
        names.filter(|&name| seen.insert(name)).filter_map(|name| Some((name, find(name)?)));
    found.map(|(name, Found { symbol, scope, .. })| Offer { name, symbol, scope }).collect()
}

fn members(cx: &Checker, ty: TypeId) -> Vec<Offer> {
    let tables =
        classes::member_tables(cx, ty).map(|structure| cx.types.structures[structure].scope);
    offers(cx, tables, |name| classes::visible_member(cx, ty, name))
}

fn members_of_type(cx: &mut Checker, ty: TypeId) -> Vec<Offer> {
    let mut found = members(cx, ty);
    found.retain(|offer| !matches!(offer.symbol, Symbol::Field(_)));
    if let Some(OrdinalKind::Enum(id)) = cx.types.ordinal(ty).map(|range| range.kind) {
        found.extend(cx.types.enums[id].constants.iter().map(|&item| Offer {
            name: cx.names.intern(&cx.tree[item].name),
            symbol: Symbol::Constant(item),
            scope: ScopeId::STANDARD,
        }));
    }
    found
}
