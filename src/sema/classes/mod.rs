//! Classes, objects, and records with methods: finding members, and who may see them.

mod declare;
mod exceptions;
mod methods;
mod properties;

pub(super) use properties::Property;

use super::Checker;
use super::expr::{Meaning, Owner};
use super::scope::{Found, Symbol};
use super::tree::*;
use super::types::{self, OrdinalKind, StructureKind, Type};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Ident, Visibility};
use crate::source::{Name, Span};

impl Checker<'_> {
    /// The type whose members a value offers.
    pub(super) fn receiver_type(&self, value: ExprId) -> TypeId {
        match self.type_of(value) {
            Type::ClassReference(class) => class,
            _ => self.ty(value),
        }
    }

    /// The structures that give a type its members, nearest first: its helpers, then its ancestry.
    pub(super) fn member_tables(&self, ty: TypeId) -> impl Iterator<Item = StructureId> {
        let own = self.types.structure(ty);
        let helps = move |&&helper: &&StructureId| {
            let helper = &self.types.structures[helper];
            let StructureKind::Helper(target) = helper.kind else { return false };
            let interface = self.modules[helper.module].interface;
            let is_in_use = helper.module == self.at.module
                || self.modules[self.at.module].imports.contains(&interface);
            let descends = own
                .zip(self.types.structure(target))
                .is_some_and(|(own, target)| self.types.descent(own, target).is_some());
            let is_string = target == types::ANSISTRING && self.types.is_string(ty);
            is_in_use
                && ty != types::ERROR
                && (self.types.same(target, ty) || descends || is_string)
        };
        let helpers = self.helpers.iter().rev().filter(helps).copied();
        helpers.chain(own).flat_map(|structure| self.types.ancestry(structure))
    }

    pub(super) fn visible_member(&self, ty: TypeId, name: Name) -> Option<Found> {
        let mut visible = self.member_tables(ty).filter_map(|structure| {
            let scope = self.types.structures[structure].scope;
            let entry = self.scopes[scope].entries.get(&name)?;
            self.may_see(structure, entry.visibility).then(|| Found {
                symbol: entry.symbol.clone(),
                scope,
                through: None,
            })
        });
        let mut found = visible.next()?;
        if let Symbol::Routines(overloads) = &mut found.symbol {
            // An `overload` or an `override` leaves the ancestors' other methods of that name in view.
            while overloads.iter().any(|&method| self.facts[method].overloads_outer)
                && let Some(Symbol::Routines(mut inherited)) =
                    visible.next().map(|found| found.symbol)
            {
                let parameters =
                    |method: RoutineId| &self.types.signatures[self.routines[method].signature];
                inherited.retain(|&mut old| {
                    overloads
                        .iter()
                        .all(|&new| !self.types.same_parameters(parameters(old), parameters(new)))
                });
                overloads.extend(inherited);
            }
        }
        Some(found)
    }

    fn may_see(&self, structure: StructureId, visibility: Visibility) -> bool {
        let same_module = self.types.structures[structure].module == self.at.module;
        let descends = |from: StructureId| self.types.descent(from, structure).is_some();
        match visibility {
            Visibility::Public => true,
            Visibility::Private => same_module,
            Visibility::StrictPrivate => self.at.structure == Some(structure),
            Visibility::StrictProtected => self.at.structure.is_some_and(descends),
            Visibility::Protected => {
                let mut local = self
                    .types
                    .structures
                    .iter()
                    .filter(|(_, other)| other.module == self.at.module);
                same_module
                    || self.at.structure.is_some_and(descends)
                    || local.any(|(other, _)| descends(other))
            }
        }
    }

    pub(super) fn member(&mut self, ty: TypeId, owner: Owner, name: Ident, span: Span) -> Meaning {
        match self.visible_member(ty, name.name) {
            Some(found) => self.symbol_meaning(found, owner, span),
            None => {
                self.report_no_member(ty, name);
                Meaning::Value(self.error_expr(span))
            }
        }
    }

    /// `T.name`: a class's member, an ancestor's method within a method, or an enumeration's item.
    pub(super) fn type_member(&mut self, ty: TypeId, name: Ident, span: Span) -> Meaning {
        let ty = if let Type::ClassReference(class) = self.types[ty] { class } else { ty };
        if let Some(OrdinalKind::Enum(id)) = self.types.ordinal(ty).map(|range| range.kind) {
            let wanted = self.names.text(name.name);
            if let Some(&(_, value)) =
                self.types.enums[id].items.iter().find(|item| item.0.eq_ignore_ascii_case(wanted))
            {
                return Meaning::Value(self.ordinal(value, ty, span));
            }
        }
        let ancestor = self.types.structure(ty).filter(|&ancestor| {
            self.types.structures[ancestor].kind == StructureKind::Object
                && self.at.structure.is_some_and(|own| self.types.descent(own, ancestor).is_some())
        });
        let owner = ancestor
            .and_then(|_| self.own_receiver(span))
            .map_or(Owner::Type(ty), Owner::Inherited);
        self.member(ty, owner, name, span)
    }

    pub(super) fn report_no_member(&mut self, ty: TypeId, name: Ident) {
        // The methods of a string or a number come from a unit, which a mistake may have dropped.
        let needs_unit = self.types.is_string(ty) || self.types.ordinal(ty).is_some();
        let may_lack_unit =
            self.is_damaged() || self.modules[self.at.module].source.uses.contains(&None);
        if ty == types::ERROR
            || needs_unit && may_lack_unit
            || !self.missing_members.insert((ty, name.name))
            || self.was_skipped(name)
        {
            return;
        }
        let (text, owner) = (self.spelling(name.span), self.types.pascal(ty));
        let scopes: Vec<_> = self
            .member_tables(ty)
            .map(|structure| self.types.structures[structure].scope)
            .collect();
        if let Some(entry) =
            scopes.iter().find_map(|&scope| self.scopes[scope].entries.get(&name.name))
        {
            let (word, who) = match entry.visibility {
                Visibility::StrictPrivate => {
                    ("strict private", "only the type's own methods can use it")
                }
                Visibility::Private => {
                    ("private", "only the unit that declares the type can use it")
                }
                _ => ("protected", "only the type and its descendants can use it"),
            };
            if entry.visibility != Visibility::Public
                && self.visible_member(ty, name.name).is_none()
            {
                let error = Diagnostic::new(
                    codes::NOT_VISIBLE,
                    name.span,
                    format!("`{text}` is {word} in `{owner}`"),
                )
                .help(who);
                let declared = entry.span.filter(|&span| !self.is_library_span(span));
                return self.report(
                    declared
                        .into_iter()
                        .fold(error, |error, span| error.label(span, "declared here")),
                );
            }
        }
        let noun =
            match self.types.structure(ty).map(|structure| self.types.structures[structure].kind) {
                Some(StructureKind::Record) | None => "field",
                Some(_) => "member",
            };
        let mut error = Diagnostic::new(
            codes::NO_SUCH_MEMBER,
            name.span,
            format!("`{owner}` has no {noun} `{text}`"),
        );
        if let Some(declared) =
            self.types.declaration(ty).filter(|&span| !self.is_library_span(span))
        {
            error = error.label(declared, format!("`{owner}` is declared here"));
        }
        let error = match (self.nearest_name(name, &scopes), self.types[ty]) {
            (Some(nearest), _) => {
                error.help(format!("did you mean `{nearest}`?")).edit(name.span, nearest)
            }
            (None, Type::Pointer(_)) => error.help("follow the pointer first, with `^`"),
            (None, Type::Array { .. } | Type::DynamicArray(_)) => error
                .help("pick an element first, with `[…]`; `Length` gives the number of elements"),
            (None, Type::AnsiString) if scopes.is_empty() => {
                error.help("strings have methods with `uses SysUtils`")
            }
            _ => error,
        };
        self.report(error);
    }

    pub(super) fn report_needs_instance(&mut self, noun: &str, span: Span) -> ExprId {
        let message =
            format!("`{}` is a {noun} of an instance, and there is none here", self.spelling(span));
        let help =
            "use it through a variable, or declare it with `class` so that it belongs to the type";
        self.fail(Diagnostic::new(codes::NEEDS_INSTANCE, span, message).help(help))
    }

    /// A class as a value. Its table makes all of its virtual methods reachable.
    pub(super) fn class_value(&mut self, class: TypeId, span: Span) -> ExprId {
        let structure = self.types.structure(class).expect("only classes and objects have tables");
        self.reach_table(structure);
        let ty = self.types.add(Type::ClassReference(class));
        self.node(ExprKind::Table(structure), ty, span)
    }

    fn reach_table(&mut self, structure: StructureId) {
        for ancestor in self.types.ancestry(structure).collect::<Vec<_>>() {
            if self.types.structures[ancestor].complete && !self.reached_tables.insert(ancestor) {
                break;
            }
            for method in self.types.structures[ancestor].virtuals.clone() {
                self.take_address(method);
            }
        }
    }

    /// Where an instance keeps its class.
    pub(super) fn table_field(&mut self, instance: ExprId) -> Option<ExprId> {
        let (ty, span) = (self.ty(instance), self.span(instance));
        let offset = self.types.structures[self.types.structure(ty)?].table_offset?;
        let reference = self.types.add(Type::ClassReference(ty));
        Some(self.field(Owner::Value(instance), reference, offset, None, span))
    }

    /// `instance is class`, or with `converts`, `instance as class`.
    pub(super) fn class_test(
        &mut self,
        converts: bool,
        instance: ExprId,
        class: ExprId,
    ) -> Option<ExprId> {
        let (Type::Class(have), Type::ClassReference(wanted)) =
            (self.type_of(instance), self.type_of(class))
        else {
            return None;
        };
        let target = self.types.structure(wanted)?;
        self.types.descent(target, have).or(self.types.descent(have, target))?;
        let span = self.span(instance).to(self.span(class));
        let result = self.call_system(
            if converts { "InstanceAs" } else { "InstanceIs" },
            &[instance, class],
            span,
        );
        Some(if converts { self.wrap(result, wanted) } else { result })
    }
}
