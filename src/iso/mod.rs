//! What ISO 7185 forbids beyond the other modes.
//!
//! The parser and `sema` accept the larger language in every mode. This then walks the syntax tree
//! and the typed tree of a standard program. It looks only at what they have accepted, so a mistake
//! is reported once. The standard's checks at run time are in `desugar/standard`.

mod arguments;
mod jumps;
mod names;
mod statements;
mod syntax;
mod type_rules;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostics::{Diagnostic, codes};
use crate::sema;
use crate::sema::Environment;
use crate::sema::known::KnownSymbols;
use crate::sema::scope::Scopes;
use crate::sema::tree::*;
use crate::sema::types::{Type, Types};
use crate::sema::wording::{self, Wording};
use crate::source::{Name, Names, SourceMap, Span};

/// Does nothing for the modules that are in another mode.
pub fn check(modules: &[sema::Source], program: &sema::Program, environment: &mut Environment) {
    let sema::Program { types, tree, scopes, known, .. } = program;
    for (source, module) in
        modules.iter().zip(tree.modules.keys()).filter(|(source, _)| source.ast.dialect.standard)
    {
        let Environment { sources, names, diagnostics, .. } = environment;
        let (lacking, threats) = Default::default();
        let uses = tree.references.iter().map(|&found| (found.name.span, found)).collect();
        let cx = &mut Inspector {
            types,
            tree,
            scopes,
            known,
            sources,
            names,
            diagnostics,
            module,
            uses,
            lacking,
            threats,
        };
        syntax::reject_extensions(cx, &source.ast);
        names::check_names(cx);
        type_rules::check_variant_parts(cx);
        statements::check_bodies(cx);
    }
}

/// The walk over one module.
struct Inspector<'a> {
    module: ModuleId,
    types: &'a Types,
    tree: &'a Tree,
    scopes: &'a Scopes,
    known: &'a KnownSymbols,
    sources: &'a SourceMap,
    names: &'a mut Names,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Each use of a name, by its place.
    uses: FxHashMap<Span, Reference>,
    /// The names that have been reported as no part of the standard, or of the program's heading.
    lacking: FxHashSet<Name>,
    /// Where a nested routine may change a variable.
    threats: FxHashMap<VarId, Span>,
}

impl Inspector<'_> {
    fn module(&self) -> &Module {
        &self.tree[self.module]
    }

    fn type_of(&self, expr: ExprId) -> Type {
        self.types[self.tree.ty(expr)]
    }

    fn spelling(&self, span: Span) -> String {
        wording::spelling(self.sources, span)
    }

    fn wording(&self) -> Wording<'_> {
        Wording { types: self.types, tree: self.tree, sources: self.sources }
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// `what` is the subject of "is an extension".
    fn extension(&mut self, span: Span, what: &str) {
        // The lexer and the parser see some extensions first.
        let line = self.sources.line_of(span.start);
        let is_same = |found: &Diagnostic| {
            found.code == codes::NONSTANDARD_SYNTAX
                && self.sources.line_of(found.span.start) == line
        };
        if self.diagnostics.iter().take(100).any(is_same) {
            return;
        }
        self.report(
            Diagnostic::new(
                codes::EXTENSION,
                span,
                format!("{what} is an extension, which ISO 7185 does not have"),
            )
            .help("the other modes accept it, such as `-M fpc`"),
        );
    }

    fn report_strict(&mut self, span: Span, problem: String) {
        let error = Diagnostic::new(codes::STRICT_TYPES, span, format!("in ISO 7185, {problem}"));
        self.report(error.help("the other modes accept this, as an extension"));
    }
}
