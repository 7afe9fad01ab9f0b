//! Names that mean nothing: what the writer may have meant.

use super::Checker;
use super::scope::{ScopeKind, Symbol};
use super::tree::{ExprId, ScopeId};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::Ident;

/// Names from DOS and from Free Pascal that stand for something this compiler leaves out.
const UNSUPPORTED: &[(&[&str], &str)] = &[
    (
        &[
            "mem",
            "memw",
            "meml",
            "port",
            "portw",
            "portl",
            "intr",
            "msdos",
            "getintvec",
            "setintvec",
        ],
        "direct access to memory, ports and interrupts is",
    ),
    (&["variant", "olevariant"], "variants are"),
    (&["iinterface", "iunknown", "tinterfacedobject"], "interfaces are"),
    (&["tthread", "beginthread", "trtlcriticalsection"], "threads are"),
    (&["textrec", "ttextrec", "filerec"], "access to the inside of a file variable is"),
    (&["jmp_buf", "setjmp", "longjmp"], "long jumps are"),
    (&["typeinfo"], "run-time type information is"),
];

/// What other languages call things.
const FOREIGN: &[(&str, &str)] = &[
    ("int", "integer"),
    ("bool", "boolean"),
    ("float", "real"),
    ("long", "longint"),
    ("null", "nil"),
    ("print", "write"),
    ("printf", "write"),
    ("println", "writeln"),
    ("scanf", "read"),
    ("return", "exit"),
    ("len", "length"),
];

impl Checker<'_> {
    /// Recovery from a syntax error has dropped text, which may have declared things.
    pub(super) fn is_damaged(&self) -> bool {
        !self.modules[self.at.module].source.ast.damaged.is_empty()
    }

    /// The name's declaration may have been lost to a syntax error, here or in a unit.
    pub(super) fn was_skipped(&self, name: Ident) -> bool {
        let wanted = self.names.text(name.name).as_bytes();
        let damaged = self.modules.values().flat_map(|module| &module.source.ast.damaged);
        let mut texts = damaged.map(|&span| self.sources.text(span));
        let is_separator = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
        name.span.is_empty()
            || texts
                .any(|text| text.split(is_separator).any(|word| word.eq_ignore_ascii_case(wanted)))
    }

    /// Reports a name the first time only.
    pub(super) fn report_undeclared(&mut self, name: Ident) -> ExprId {
        let lacks_unit = self.modules[self.at.module].source.uses.contains(&None);
        let is_flooded = self.undeclared.len() > 200;
        if lacks_unit || is_flooded || !self.undeclared.insert(name.name) || self.was_skipped(name)
        {
            return self.error_expr(name.span);
        }
        let (text, lower) = (self.spelling(name.span), self.names.text(name.name));
        if let Some((_, subject)) = UNSUPPORTED.iter().find(|(names, _)| names.contains(&lower)) {
            return self.error(
                codes::UNSUPPORTED_NAME,
                name.span,
                format!("`{text}`: {subject} not supported"),
            );
        }
        let error =
            Diagnostic::new(codes::UNDECLARED, name.span, format!("`{text}` is not declared"));
        let scopes: Vec<_> =
            self.visible_scopes().flat_map(|scope| self.tables_of(scope)).collect();
        let foreign = FOREIGN.iter().find(|row| row.0 == lower).map(|row| row.1.to_owned());
        let error =
            if let Some(unit) = (self.unit_declaring)(lower).filter(|_| !self.dialect().standard) {
                error.help(format!("add `uses {unit};` after the program's heading"))
            } else if let Some(nearest) = foreign.or_else(|| self.nearest_name(name, &scopes)) {
                error.help(format!("did you mean `{nearest}`?")).edit(name.span, nearest)
            } else {
                error.help("a name must be declared before it is used, as in a `var` section")
            };
        self.fail(error)
    }

    fn tables_of(&self, scope: ScopeId) -> Vec<ScopeId> {
        let ty = match self.scopes[scope].kind {
            ScopeKind::With(value) => self.receiver_type(value),
            ScopeKind::Members(structure) => self.types.structures[structure].ty,
            _ => return vec![scope],
        };
        self.member_tables(ty).map(|structure| self.types.structures[structure].scope).collect()
    }

    /// The name in these scopes that is a slip or two away, as its declaration spells it.
    pub(super) fn nearest_name(&self, name: Ident, scopes: &[ScopeId]) -> Option<String> {
        let wanted = self.names.text(name.name);
        let allowed = wanted.len().min(64) / 3;
        let entries = scopes.iter().enumerate().flat_map(|(depth, &scope)| {
            self.scopes[scope].entries.iter().map(move |entry| (depth, entry))
        });
        let candidates = entries.filter(|(_, (_, entry))| {
            !matches!(entry.symbol, Symbol::Error | Symbol::Label(_) | Symbol::Unit(_))
        });
        let scored = candidates.filter_map(|(depth, (&other, entry))| {
            let text = self.names.text(other);
            let distance = (text.len().abs_diff(wanted.len()) <= allowed && text.len() <= 64)
                .then(|| strsim::osa_distance(wanted, text))?;
            (1..=allowed).contains(&distance).then_some((distance, depth, text, entry.span))
        });
        let (_, _, text, span) =
            scored.min_by_key(|&(distance, depth, text, _)| (distance, depth, text))?;
        Some(span.map_or(text.into(), |span| self.spelling(span)))
    }
}
