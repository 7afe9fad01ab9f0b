//! Nested symbol tables.
//!
//! Scopes form a tree. A name is looked up from the innermost scope outwards, and then in the
//! interfaces of the units that the module uses, the last one first.

use smallvec::SmallVec;

use super::Checker;
use super::builtins::Builtin;
use super::tree::{
    ExprId, LabelId, ModuleId, PropertyId, RoutineId, ScopeId, StructureId, TypeId, VarId,
};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{Ident, Visibility};
use crate::source::{Name, Span};

pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    pub entries: rustc_hash::FxHashMap<Name, Entry>,
}

#[derive(Clone, Copy)]
pub enum ScopeKind {
    /// A program, or one of a unit's two parts.
    Module(ModuleId),
    /// Predeclared names, and the names of units.
    Outer,
    Routine(RoutineId),
    /// The variable of an `on … do`.
    Handler,
    /// A structure's own members, seen without an instance.
    Members(StructureId),
    /// Has no entries: it opens the members of a value, in a `with` or a method.
    With(ExprId),
}

#[derive(Clone)]
pub struct Entry {
    pub symbol: Symbol,
    /// `None` if predeclared.
    pub span: Option<Span>,
    pub visibility: Visibility,
}

pub type Overloads = SmallVec<[RoutineId; 4]>;

#[derive(Clone)]
pub enum Symbol {
    Constant(ExprId),
    Type(TypeId),
    Variable(VarId),
    /// A variable declared `absolute`.
    Alias(ExprId),
    Routines(Overloads),
    Builtin(&'static Builtin),
    Label(LabelId),
    Unit(ModuleId),
    Field {
        ty: TypeId,
        offset: u64,
        number: usize,
    },
    Property(PropertyId),
    /// Its declaration was wrong, and has been reported.
    Error,
}

/// A symbol, the table that holds it, and the value that a `with` or `Self` makes it a member of.
pub struct Found {
    pub symbol: Symbol,
    pub scope: ScopeId,
    pub through: Option<ExprId>,
}

impl Symbol {
    pub fn noun(&self) -> &'static str {
        match self {
            Symbol::Constant(_) => "constant",
            Symbol::Type(_) => "type",
            Symbol::Variable(_) | Symbol::Alias(_) => "variable",
            Symbol::Routines(_) | Symbol::Builtin(_) => "routine",
            Symbol::Label(_) => "label",
            Symbol::Unit(_) => "unit",
            Symbol::Field { .. } => "field",
            Symbol::Property(_) => "property",
            Symbol::Error => "name",
        }
    }
}

impl Checker<'_> {
    pub(super) fn new_scope(&mut self, kind: ScopeKind, parent: Option<ScopeId>) -> ScopeId {
        self.scopes.push(Scope { kind, parent, entries: Default::default() })
    }

    /// Runs `check` with `scope` as the innermost.
    pub(super) fn within<T>(&mut self, scope: ScopeId, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.at.scope, scope);
        let result = check(self);
        self.at.scope = outer;
        result
    }

    /// The scopes that are searched from here, in order.
    pub(super) fn visible_scopes(&self) -> impl Iterator<Item = ScopeId> {
        let nested = std::iter::successors(Some(self.at.scope), |&scope| self.scopes[scope].parent);
        nested.chain(self.modules[self.at.module].imports.iter().rev().copied())
    }

    pub(super) fn lookup(&self, name: Name) -> Option<Found> {
        self.visible_scopes().find_map(|scope| match self.scopes[scope].kind {
            ScopeKind::With(value) => {
                let found = self.visible_member(self.receiver_type(value), name)?;
                Some(Found { through: Some(value), ..found })
            }
            ScopeKind::Members(structure) => {
                self.visible_member(self.types.structures[structure].ty, name)
            }
            _ => self.lookup_in(scope, name),
        })
    }

    pub(super) fn lookup_in(&self, scope: ScopeId, name: Name) -> Option<Found> {
        let entry = self.scopes[scope].entries.get(&name)?;
        Some(Found { symbol: entry.symbol.clone(), scope, through: None })
    }

    /// The innermost scope's entry for a name. A unit's two parts count as one scope.
    pub(super) fn own_entry(&self, name: Name) -> Option<(ScopeId, &Entry)> {
        let scope = &self.scopes[self.at.scope];
        let interface = scope.parent.filter(|_| matches!(scope.kind, ScopeKind::Module(_)));
        let mut scopes = [self.at.scope].into_iter().chain(interface);
        scopes.find_map(|scope| Some((scope, self.scopes[scope].entries.get(&name)?)))
    }

    /// Enters a name in the innermost scope, unless it is there already.
    pub(super) fn declare(&mut self, name: Ident, symbol: Symbol) {
        self.standard_declaration(name);
        if let Some((_, first)) = self.own_entry(name.name)
            && let Some(first_span) = first.span
        {
            let noun = first.symbol.noun();
            return self.report_duplicate(name, first_span, noun);
        }
        self.enter(self.at.scope, name, symbol);
    }

    pub(super) fn enter(&mut self, scope: ScopeId, name: Ident, symbol: Symbol) {
        let entry = Entry { symbol, span: Some(name.span), visibility: self.at.visibility };
        self.scopes[scope].entries.insert(name.name, entry);
    }

    /// Enters a name that the source does not declare, and that a declaration may replace.
    pub(super) fn predeclare(&mut self, scope: ScopeId, name: &str, symbol: Symbol) {
        let entry = Entry { symbol, span: None, visibility: Visibility::Public };
        self.scopes[scope].entries.entry(self.names.intern(name)).or_insert(entry);
    }

    pub(super) fn report_duplicate(&mut self, name: Ident, first: Span, noun: &str) {
        let text = self.spelling(name.span);
        let mut error = Diagnostic::new(
            codes::DUPLICATE_NAME,
            name.span,
            format!("`{text}` is declared twice"),
        )
        .label(name.span, "declared again here")
        .label(first, format!("first declared here, as a {noun}"));
        if text != self.spelling(first) {
            error = error.help("Pascal does not tell upper case from lower case");
        }
        self.report(error);
    }
}
