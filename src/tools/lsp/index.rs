//! Every name in the user's files, with what it stands for.
//!
//! `sema` has noted each declaration and each look-up. Added here are the names that it only
//! compares with others: those in the heading of a body, in `uses` clauses, and their like.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use crate::driver::Analysis;
use crate::parse::ast::{self, Decl, Heading, Ident, Member, ModuleKind, ParamGroup, TypeKind};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::Way;
use crate::source::{Name, Span};

#[derive(Clone)]
pub struct Occurrence {
    pub span: Span,
    /// Of overloads, only the one that is meant.
    pub symbol: Symbol,
    pub target: Target,
    /// It declares the name, or repeats a declaration.
    pub declares: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Declared(Span),
    /// As `WriteLn` and `Result` are.
    Predeclared(ScopeId, Name),
}

#[derive(Default)]
pub struct Index {
    /// In the order of their places.
    occurrences: Vec<Occurrence>,
    /// Declarations that must have one name, such as a method and its override. Each leads to
    /// another, and the last stands for them all.
    kin: FxHashMap<Target, Target>,
}

struct Builder<'a> {
    analysis: &'a Analysis,
    tree: &'a Tree,
    index: Index,
    /// The calls and routine values, in the order of their starts.
    calls: Vec<(Span, RoutineId)>,
    /// The parameters of each heading, by the place of its name.
    parameters: FxHashMap<Span, Vec<Ident>>,
}

impl Index {
    pub fn new(analysis: &Analysis) -> Index {
        let (index, calls, parameters) = Default::default();
        let mut builder =
            Builder { analysis, tree: &analysis.program.tree, index, calls, parameters };
        builder.add_noted();
        let modules = analysis.modules.iter().enumerate().filter(|(_, source)| !source.in_library);
        modules.for_each(|(number, source)| builder.add_module(ModuleId::new(number), source));
        builder.index.sort();
        builder.add_second_headings();
        builder.join_methods();
        builder.index.sort();
        builder.index
    }

    /// The text of a generic occurs once for each instance, of which the first counts.
    fn sort(&mut self) {
        self.occurrences.retain(|it| !it.span.is_empty());
        self.occurrences.sort_by_key(|it| it.span.start);
        self.occurrences.dedup_by_key(|it| it.span.start);
    }

    /// The name that a cursor at `offset` is in or just behind.
    pub fn at(&self, offset: u32) -> Option<&Occurrence> {
        let after = self.occurrences.partition_point(|it| it.span.start <= offset);
        self.occurrences[..after].last().filter(|it| offset <= it.span.end)
    }

    pub fn family(&self, target: Target) -> Target {
        std::iter::successors(Some(target), |it| self.kin.get(it).copied()).last().unwrap_or(target)
    }

    /// The occurrences of `target` and its kin.
    pub fn uses(&self, target: Target) -> impl Iterator<Item = &Occurrence> {
        let family = self.family(target);
        self.occurrences.iter().filter(move |it| self.family(it.target) == family)
    }

    fn join(&mut self, a: Span, b: Span) {
        let [a, b] = [a, b].map(|span| self.family(Target::Declared(span)));
        // The standard units come last, so a family with a member there is known by that one.
        match (a, b) {
            (Target::Declared(x), Target::Declared(y)) if x.start < y.start => {
                _ = self.kin.insert(a, b)
            }
            _ if a != b => _ = self.kin.insert(b, a),
            _ => {}
        }
    }
}

impl Builder<'_> {
    fn add_noted(&mut self) {
        let Builder { tree, analysis, .. } = *self;
        for expr in tree.expressions().filter(|expr| expr.span.start < crate::source::LIBRARY_START)
        {
            match expr.kind {
                ExprKind::Call(Call { routine, .. }) | ExprKind::Routine { routine, .. } => {
                    self.calls.push((expr.span, routine))
                }
                // `TColour.Red` is found without a table.
                ExprKind::Constant(item)
                    if let Named { name, span: Some(declared), .. } = &tree[item] =>
                {
                    let start = expr.span.end.saturating_sub(name.len() as u32);
                    let tail = Span { start, ..expr.span };
                    if start > expr.span.start
                        && analysis.sources.text(tail).eq_ignore_ascii_case(name.as_bytes())
                    {
                        self.push(tail, Symbol::Constant(item), *declared, false);
                    }
                }
                _ => {}
            }
        }
        self.calls.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        for insertion in &tree.insertions {
            self.add(insertion.name, insertion.scope, true);
        }
        for &Reference { name, home, .. } in &tree.references {
            self.add(name, home, false);
        }
    }

    fn push(&mut self, span: Span, symbol: Symbol, declared: Span, declares: bool) {
        let target = Target::Declared(declared);
        self.index.occurrences.push(Occurrence { span, symbol, target, declares });
    }

    /// `name` has been found in the table `home`.
    fn add(&mut self, name: Ident, home: ScopeId, declares: bool) {
        let Some(entry) = self.analysis.program.scopes.own_entry(home, name.name) else { return };
        let (symbol, declared) = match entry.symbol {
            Symbol::Routines(ref overloads) => {
                let routine = self.overload(name, overloads);
                (Symbol::Routines([routine].into_iter().collect()), Some(self.tree[routine].span))
            }
            // One that only changes the visibility has the name of the one that it inherits.
            Symbol::Property(property) => {
                (entry.symbol.clone(), Some(self.tree[property].name.span))
            }
            Symbol::Unit(unit) => (entry.symbol.clone(), self.tree[unit].name.map(|it| it.span)),
            _ => (entry.symbol.clone(), entry.span),
        };
        let target = declared.map_or(Target::Predeclared(home, name.name), Target::Declared);
        self.index.occurrences.push(Occurrence { span: name.span, symbol, target, declares });
    }

    /// The one that is declared or called here, or whose result this is.
    fn overload(&self, name: Ident, overloads: &[RoutineId]) -> RoutineId {
        /// How many calls may start between a call's own start and its routine's name.
        const REACH: usize = 32;
        let tree = self.tree;
        if let [only] = *overloads
            && !tree[only].overloads_outer
        {
            return only;
        }
        let declared = overloads.iter().copied().find(|&routine| tree[routine].span == name.span);
        let text = self.analysis.sources.text(name.span);
        let called = || {
            let before = self.calls.partition_point(|(span, _)| span.start <= name.span.start);
            let mut around = self.calls[..before].iter().rev().take(REACH);
            let is_named = |routine: RoutineId| {
                self.analysis.sources.text(tree[routine].span).eq_ignore_ascii_case(text)
            };
            around
                .find(|&&(span, routine): &&(Span, RoutineId)| {
                    span.end >= name.span.end && is_named(routine)
                })
                .map(|it| it.1)
        };
        let enclosing = || {
            let is_around = |&routine: &RoutineId| {
                let Code::Body(body) = tree[routine].code else { return false };
                (tree[routine].heading.start..tree[body].end.end).contains(&name.span.start)
            };
            overloads.iter().copied().find(is_around)
        };
        declared.or_else(called).or_else(enclosing).unwrap_or(overloads[0])
    }

    fn add_module(&mut self, id: ModuleId, source: &crate::sema::Source) {
        let module = &self.tree[id];
        source
            .ast
            .name
            .into_iter()
            .for_each(|it| self.push(it.span, Symbol::Unit(id), it.span, true));
        for &(name, variable) in &module.parameters {
            let each = variable.into_iter();
            each.for_each(|it| {
                self.push(name.span, Symbol::Variable(it), self.tree[it].span, false)
            });
        }
        let parts = match &source.ast.kind {
            ModuleKind::Program { uses, block, .. } => vec![(uses, &block.decls)],
            ModuleKind::Unit { interface, implementation, .. } => {
                vec![
                    (&interface.uses, &interface.decls),
                    (&implementation.uses, &implementation.decls),
                ]
            }
        };
        for (clause, unit) in parts.iter().flat_map(|part| part.0).zip(&source.uses) {
            if let Some(unit) = unit.map(ModuleId::new)
                && let Some(name) = self.tree[unit].name
            {
                self.push(clause.name.span, Symbol::Unit(unit), name.span, false);
            }
        }
        parts.iter().for_each(|part| self.add_declarations(part.1, module.implementation));
    }

    /// `global` is the module's table.
    fn add_declarations(&mut self, decls: &[Decl], global: ScopeId) {
        for decl in decls {
            match decl {
                Decl::Routine(routine) => {
                    self.add_heading(&routine.heading, global);
                    routine
                        .block()
                        .into_iter()
                        .for_each(|it| self.add_declarations(&it.decls, global));
                }
                Decl::Types(_, types) => {
                    let mut announced = FxHashMap::default();
                    for ast::TypeDecl { name, ty, .. } in types {
                        match &ty.kind {
                            TypeKind::ForwardClass | TypeKind::ForwardInterface => {
                                announced.insert(name.name, name.span);
                            }
                            TypeKind::Structure(structure) => {
                                self.add_members(&structure.members, global);
                                announced
                                    .get(&name.name)
                                    .into_iter()
                                    .for_each(|it| self.repeat(*it, name.span));
                            }
                            _ => {}
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// The declaration at `first` is completed at `again`.
    fn repeat(&mut self, first: Span, again: Span) {
        let same = self.index.occurrences.iter().find(|it| it.span == first).cloned();
        self.index.occurrences.extend(same.map(|it| Occurrence { span: again, ..it }));
        self.index.join(first, again);
    }

    fn add_members(&mut self, members: &[Member], global: ScopeId) {
        for member in members {
            match member {
                Member::Method(heading) => self.add_heading(heading, global),
                Member::Decl(decl) => self.add_declarations(std::slice::from_ref(decl), global),
                _ => {}
            }
        }
    }

    fn add_heading(&mut self, heading: &Heading, mut table: ScopeId) {
        let names = heading.signature.params.iter().flatten().flat_map(|group| match group {
            ParamGroup::Data { names, .. } => &names[..],
            ParamGroup::Routine(heading) => std::slice::from_ref(&heading.name),
        });
        self.parameters.insert(heading.name.span, names.copied().collect());
        let Analysis { program, names, .. } = self.analysis;
        for &owner in &heading.owner {
            // The body of a generic's method may leave out the brackets.
            let is_meant =
                |name: &Name| names.text(*name).split('<').next() == Some(names.text(owner.name));
            let generic = || {
                program
                    .scopes
                    .outwards(table)
                    .find_map(|it| program.scopes[it].entries.keys().copied().find(is_meant))
            };
            let name =
                program.scopes.own_entry(table, owner.name).map(|_| owner.name).or_else(generic);
            let Some(name) = name else { return };
            self.add(Ident { name, ..owner }, table, false);
            let symbol = program.scopes.own_entry(table, name).map(|entry| &entry.symbol);
            let Some(&Symbol::Type(ty)) = symbol else { return };
            table =
                program.types.structure(ty).map_or(table, |it| program.types.structures[it].scope);
        }
    }

    /// The name above a body that was announced elsewhere, and the parameters of the announcement.
    fn add_second_headings(&mut self) {
        let mut more = Vec::new();
        for (id, routine) in self.tree.routines.iter() {
            let [first, second] =
                [routine.span, routine.heading].map(|it| self.parameters.get(&it));
            let (Some(first), Some(second), true) =
                (first, second, routine.span != routine.heading)
            else {
                continue;
            };
            let (symbol, target) =
                (Symbol::Routines([id].into_iter().collect()), Target::Declared(routine.span));
            more.push(Occurrence { span: routine.heading, symbol, target, declares: true });
            for (announced, own) in first.iter().zip(second).filter(|(a, b)| a.name == b.name) {
                let same = self.index.at(own.span.start).cloned();
                more.extend(same.map(|it| Occurrence { span: announced.span, ..it }));
            }
        }
        self.index.occurrences.append(&mut more);
    }

    /// A method has the name of the one that it overrides or implements.
    fn join_methods(&mut self) {
        let (structures, tree) = (&self.analysis.program.types.structures, self.tree);
        for structure in structures.values().filter(|it| !tree[it.module].in_library) {
            let inherited = structure.parent.map_or(&[][..], |parent| &structures[parent].virtuals);
            let mut pairs: Vec<_> = structure.virtuals.iter().zip(inherited).collect();
            for listed in &structure.interfaces {
                if let Way::Methods { methods, .. } = &listed.way {
                    pairs.extend(methods.iter().zip(&structures[listed.interface].virtuals));
                }
            }
            let text = |span| self.analysis.sources.text(span);
            for (own, other) in pairs.into_iter().map(|(&a, &b)| (tree[a].span, tree[b].span)) {
                if text(own).eq_ignore_ascii_case(text(other)) {
                    self.index.join(own, other);
                }
            }
        }
    }
}
