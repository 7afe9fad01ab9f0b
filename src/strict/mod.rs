//! `--strict`: what Free Pascal 3.2.2 rejects, and this compiler otherwise takes in its plain meaning.
//!
//! As `iso` does for the standard, this walks the syntax tree and the typed tree of a program that
//! `sema` has accepted. A rule speaks only where fpc surely objects.

mod arguments;
mod casts;
mod declarations;
mod expressions;
mod headings;
mod helpers;
mod members;
mod names;
mod operators;
mod statements;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostics::{Code, Diagnostic, codes};
use crate::dialect::{Dialect, Feature};
use crate::parse::ast;
use crate::sema;
use crate::sema::Environment;
use crate::sema::scope::{Scopes, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{OrdinalKind, Type, Types};
use crate::sema::wording;
use crate::source::{Names, SourceMap, Span};

pub fn check(modules: &[sema::Source], program: &sema::Program, environment: &mut Environment) {
    let sema::Program { types, tree, scopes, .. } = program;
    let Environment { sources, names, diagnostics, .. } = environment;
    if diagnostics.iter().any(|found| found.code.is_error()) {
        return;
    }
    let written = tree.routines.iter().filter(|(_, routine)| !routine.in_library);
    let declared =
        types.structures.iter().filter_map(|(id, it)| Some((types.declaration(it.ty)?, id)));
    let cx = &mut Inspector {
        module: ModuleId::SYSTEM,
        routine: tree[ModuleId::SYSTEM].statements,
        types,
        tree,
        scopes,
        sources,
        names,
        diagnostics,
        uses: tree.references.iter().map(|&found| (found.name.span, found)).collect(),
        routines: written.flat_map(|(id, it)| [(it.span, id), (it.heading, id)]).collect(),
        structures: declared.collect(),
        announced: FxHashMap::default(),
        sections: FxHashMap::default(),
        sealed: FxHashSet::default(),
        finals: FxHashSet::default(),
        called_as_c: FxHashSet::default(),
    };
    for (source, module) in modules.iter().zip(tree.modules.keys()).filter(|it| !it.0.in_library) {
        if source
            .ast
            .name
            .is_some_and(|name| cx.sources.is_packaged(cx.sources.file_of(name.span.start)))
        {
            continue;
        }
        cx.module = module;
        declarations::check_module(cx, &source.ast);
        names::check_names(cx, &source.ast);
        statements::check_bodies(cx);
    }
}

/// The walk over the user's modules.
struct Inspector<'a> {
    module: ModuleId,
    /// The one whose statements are being looked at.
    routine: RoutineId,
    types: &'a Types,
    tree: &'a Tree,
    scopes: &'a Scopes,
    sources: &'a SourceMap,
    names: &'a Names,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Each use of a name, by its place.
    uses: FxHashMap<Span, Reference>,
    /// By the place of the name in each heading or declaration. A generic has one of its instances.
    routines: FxHashMap<Span, RoutineId>,
    structures: FxHashMap<Span, StructureId>,
    /// The first heading of each routine whose body is still to come.
    announced: FxHashMap<RoutineId, ast::Heading>,
    /// For the name of each constant and variable, the keyword of its section.
    sections: FxHashMap<Span, Span>,
    sealed: FxHashSet<StructureId>,
    finals: FxHashSet<RoutineId>,
    called_as_c: FxHashSet<RoutineId>,
}

impl<'a> Inspector<'a> {
    fn module(&self) -> &'a Module {
        &self.tree[self.module]
    }

    fn dialect(&self) -> Dialect {
        self.module().dialect
    }

    fn has(&self, feature: Feature) -> bool {
        self.dialect().features.has(feature)
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.types[self.tree.ty(expr)]
    }

    fn spelling(&self, span: Span) -> String {
        wording::spelling(self.sources, span)
    }

    /// The type that a denoter names, if it is a plain name.
    fn named_type(&self, denoter: &ast::Type) -> Option<TypeId> {
        let used = self.uses.get(&denoter.span)?;
        match self.scopes.find(used.home, used.name.name)?.symbol {
            Symbol::Type(ty) => Some(ty),
            _ => None,
        }
    }

    /// An enumeration whose values do not follow one another.
    fn has_gaps(&self, ty: TypeId) -> bool {
        let Some(OrdinalKind::Enum(id)) = self.types.ordinal(ty).map(|it| it.kind) else {
            return false;
        };
        let items = &self.types.enums[id].items;
        self.types.enums[id].ty == ty && items.windows(2).any(|pair| pair[1].1 > pair[0].1 + 1)
    }

    /// Whether this word is the last thing before a place.
    fn follows_word(&self, at: Span, word: &str) -> bool {
        let start = self.sources.span(self.sources.file_of(at.start)).start;
        let before = self.sources.text(Span { start, end: at.start }).trim_ascii_end();
        let last = before.rsplit(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_').next();
        last.is_some_and(|last| last.eq_ignore_ascii_case(word.as_bytes()))
    }

    /// `problem` ends the sentence "in Free Pascal, …". An empty `help` is none.
    fn reject(&mut self, code: Code, span: Span, problem: impl AsRef<str>, help: impl AsRef<str>) {
        let message = format!("in Free Pascal, {}", problem.as_ref());
        let error = Diagnostic::new(code, span, message).label(span, "`--strict` rejects this");
        let help = help.as_ref();
        self.diagnostics.push(if help.is_empty() { error } else { error.help(help) });
    }

    fn reject_declaration(&mut self, span: Span, problem: impl AsRef<str>) {
        self.reject(codes::STRICT_DECLARATION, span, problem, "");
    }

    /// A constant that is out of range is an error there, and elsewhere a warning.
    fn checks_constants(&self, at: Span) -> bool {
        self.dialect().bare_generics || self.module().switches(at).range_checks == Some(true)
    }

    /// Reports `what` unless the mode has that feature.
    fn require(&mut self, feature: Feature, span: Span, what: &str, instead: &str) {
        if !self.has(feature) {
            let switch =
                format!("write `{{$modeswitch {}}}` at the top of the file", feature.switch());
            let help = if instead.is_empty() { switch } else { format!("{instead}, or {switch}") };
            self.reject(codes::STRICT_MODE, span, format!("this mode does not have {what}"), help);
        }
    }
}
