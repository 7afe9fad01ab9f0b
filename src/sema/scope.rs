//! Nested symbol tables.
//!
//! Scopes form a tree. A name is looked up from the innermost scope outwards, and then in the
//! interfaces of the units that the module uses, the last one first.

use std::ops::Index;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::parse::ast::{Ident, Visibility};
use crate::sema::tree::*;
use crate::sema::{Checker, classes, misplaced, wording};
use crate::source::{Name, Span};

/// All symbol tables of one compilation.
#[derive(Default)]
pub struct Scopes {
    tables: PrimaryMap<ScopeId, Scope>,
    /// The types that add members to other types, oldest first.
    pub(super) helpers: Vec<StructureId>,
}

pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<ScopeId>,
    pub entries: FxHashMap<Name, Entry>,
}

#[derive(Clone, Copy)]
pub enum ScopeKind {
    /// A program, or one of a unit's two parts.
    Module(ModuleId),
    /// Predeclared names, and the names of units.
    Outer,
    Routine(RoutineId),
    /// The variable of an `on … do`, or what `{$if}` sees of a type that is not finished.
    Handler,
    /// The type parameters of a generic, each standing for its argument.
    Arguments,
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
    Constant(NamedId),
    Type(TypeId),
    Variable(VarId),
    /// A variable declared `absolute`.
    Alias(NamedId),
    Routines(Overloads),
    Builtin(Builtin),
    Label(LabelId),
    Unit(ModuleId),
    Field(FieldId),
    Property(PropertyId),
    /// One generic type, or the overloads of a generic routine.
    Generics(SmallVec<[GenericId; 4]>),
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
            Symbol::Field(_) => "field",
            Symbol::Property(_) => "property",
            Symbol::Generics(_) => "generic",
            Symbol::Error => "name",
        }
    }
}

impl Index<ScopeId> for Scopes {
    type Output = Scope;

    fn index(&self, id: ScopeId) -> &Scope {
        &self.tables[id]
    }
}

impl Scopes {
    pub(super) fn open(&mut self, kind: ScopeKind, parent: Option<ScopeId>) -> ScopeId {
        self.tables.push(Scope { kind, parent, entries: FxHashMap::default() })
    }

    pub(super) fn insert(&mut self, scope: ScopeId, name: Name, entry: Entry) {
        self.tables[scope].entries.insert(name, entry);
    }

    /// Enters a name that the source does not declare, and that a declaration may replace.
    pub(super) fn predeclare(&mut self, scope: ScopeId, name: Name, symbol: Symbol) {
        let entry = Entry { symbol, span: None, visibility: Visibility::Public };
        self.tables[scope].entries.entry(name).or_insert(entry);
    }

    /// Looks in one table only.
    pub fn find(&self, scope: ScopeId, name: Name) -> Option<Found> {
        let entry = self[scope].entries.get(&name)?;
        Some(Found { symbol: entry.symbol.clone(), scope, through: None })
    }

    /// The same, but a unit's two parts count as one scope.
    pub fn own_entry(&self, scope: ScopeId, name: Name) -> Option<&Entry> {
        let interface =
            self[scope].parent.filter(|_| matches!(self[scope].kind, ScopeKind::Module(_)));
        [scope].into_iter().chain(interface).find_map(|scope| self[scope].entries.get(&name))
    }

    /// The scope itself, then the one around it, and so on.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&inner| self[inner].parent)
    }

    /// The variables that a scope declares, in order.
    pub fn variables(&self, scope: ScopeId) -> Vec<VarId> {
        let symbols = self[scope].entries.values().map(|entry| &entry.symbol);
        let mut variables: Vec<_> = symbols
            .filter_map(|symbol| if let &Symbol::Variable(id) = symbol { Some(id) } else { None })
            .collect();
        variables.sort();
        variables
    }

    pub fn iter(&self) -> impl Iterator<Item = (ScopeId, &Scope)> {
        self.tables.iter()
    }
}

/// Runs `check` with `scope` as the innermost.
pub(super) fn within<T>(
    cx: &mut Checker,
    scope: ScopeId,
    check: impl FnOnce(&mut Checker) -> T,
) -> T {
    let outer = std::mem::replace(&mut cx.at.scope, scope);
    let result = check(cx);
    cx.at.scope = outer;
    result
}

/// The scopes that are searched from here, in order.
pub(super) fn visible_scopes<'c>(cx: &'c Checker) -> impl Iterator<Item = ScopeId> + use<'c> {
    let scopes: &Scopes = cx.scopes;
    scopes.outwards(cx.at.scope).chain(cx.module().imports.iter().rev().copied())
}

pub(super) fn lookup(cx: &Checker, name: Name) -> Option<Found> {
    let mut out_of_reach = None;
    let found = visible_scopes(cx).find_map(|scope| match cx.scopes[scope].kind {
        ScopeKind::With(value) => {
            let ty = classes::receiver_type(cx, value);
            let found = Found { through: Some(value), ..classes::visible_member(cx, ty, name)? };
            if classes::is_hidden_from_with(cx, ty, &found, name) {
                out_of_reach.get_or_insert(found);
                return None;
            }
            Some(found)
        }
        ScopeKind::Members(structure) => {
            classes::visible_member(cx, cx.types.structures[structure].ty, name)
        }
        _ => cx.scopes.find(scope, name),
    });
    found.or(out_of_reach)
}

/// Links a use of a name to the table in which it was found.
pub(super) fn note_reference(cx: &mut Checker, name: Ident, from: ScopeId, found: &Found) {
    if !cx.module().in_library {
        let from = if found.through.is_some() { found.scope } else { from };
        cx.tree.references.push(Reference { name, from, home: found.scope });
    }
}

/// Enters a name in the innermost scope, unless it is there already.
pub(super) fn declare(cx: &mut Checker, name: Ident, symbol: Symbol) {
    match cx.scopes.own_entry(cx.at.scope, name.name) {
        Some(Entry { symbol, span: Some(first), .. }) => {
            cx.report(wording::duplicate(cx.sources, name.span, *first, symbol.noun()))
        }
        _ => enter(cx, name, symbol),
    }
}

/// Enters a name in the innermost scope, in place of any entry that it has there.
pub(super) fn enter(cx: &mut Checker, name: Ident, symbol: Symbol) {
    if let ScopeKind::Module(module) = cx.scopes[cx.at.scope].kind
        && let Some(known) = cx.known.recognise(module, name.name, &symbol)
        && let Symbol::Routines(overloads) = &symbol
    {
        overloads.iter().for_each(|&routine| cx.tree[routine].known = Some(known));
    }
    if !cx.module().in_library {
        misplaced::note_declaration(cx, name, &symbol);
        let after = cx.tree.references.len();
        cx.tree.insertions.push(Insertion { name, scope: cx.at.scope, after });
    }
    let entry = Entry { symbol, span: Some(name.span), visibility: cx.at.visibility };
    cx.scopes.insert(cx.at.scope, name.name, entry);
}

pub(super) fn predeclare(cx: &mut Checker, scope: ScopeId, name: &str, symbol: Symbol) {
    cx.scopes.predeclare(scope, cx.names.intern(name), symbol);
}
