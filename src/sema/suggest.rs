//! Names that mean nothing: what the writer may have meant.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::Ident;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, classes, generics, misplaced, on_demand, scope};
use crate::source::{Name, Span};

/// The mistakes that are reported only the first time.
#[derive(Default)]
pub struct Reported {
    pub undeclared: FxHashSet<Name>,
    /// Where each of those was used, in case its declaration is still to come.
    pub missed: FxHashMap<Name, (Span, ScopeId)>,
    /// With the type that lacks each.
    pub missing_members: FxHashSet<(TypeId, Name)>,
    /// What to say of a routine if it never gets its body, since that was probably meant as one.
    pub mismatched_headings: FxHashMap<RoutineId, Diagnostic>,
}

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
    (&["tthread", "beginthread", "trtlcriticalsection"], "threads are"),
    (&["textrec", "ttextrec", "filerec"], "access to the inside of a file variable is"),
    (&["jmp_buf", "setjmp", "longjmp"], "long jumps are"),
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

/// The name's declaration may have been lost to a syntax error, here or in a unit.
pub fn was_skipped(cx: &Checker, name: Ident) -> bool {
    let wanted = cx.names.text(name.name).as_bytes();
    let damaged = cx.tree.modules.values().flat_map(|module| &module.damaged);
    let mut texts = damaged.map(|&span| cx.sources.text(span));
    let is_separator = |byte: &u8| !byte.is_ascii_alphanumeric() && *byte != b'_';
    name.span.is_empty()
        || texts.any(|text| text.split(is_separator).any(|word| word.eq_ignore_ascii_case(wanted)))
}

/// Reports a name the first time only.
pub fn report_undeclared(cx: &mut Checker, name: Ident) -> ExprId {
    let lacks_unit = cx.module().lacks_unit;
    let is_flooded = cx.reported.undeclared.len() > 200;
    if lacks_unit
        || is_flooded
        || !cx.reported.undeclared.insert(name.name)
        || was_skipped(cx, name)
    {
        return cx.tree.error(name.span);
    }
    if let Some(error) = generics::wrong_brackets(cx, name) {
        return cx.fail(error);
    }
    on_demand::declare_everything(cx);
    cx.reported.missed.insert(name.name, (name.span, cx.at.scope));
    let (text, lower) = (cx.spelling(name.span), cx.names.text(name.name));
    if let Some((_, subject)) = UNSUPPORTED.iter().find(|(names, _)| names.contains(&lower)) {
        return cx.error(
            codes::UNSUPPORTED_NAME,
            name.span,
            format!("`{text}`: {subject} not supported"),
        );
    }
    let error = Diagnostic::new(codes::UNDECLARED, name.span, format!("`{text}` is not declared"));
    let scopes: Vec<_> = scope::visible_scopes(cx).flat_map(|scope| tables_of(cx, scope)).collect();
    let foreign = FOREIGN.iter().find(|row| row.0 == lower).map(|row| row.1.to_owned());
    let error = if let Some(path) = misplaced::path_to_field(cx, name) {
        error.help(format!("`{text}` is a field; say whose: `{path}`"))
    } else if let Some(unit) = (cx.unit_declaring)(lower).filter(|_| cx.dialect().has_units) {
        error.help(format!("add `uses {unit};` after the program's heading"))
    } else if let Some(nearest) = foreign.or_else(|| nearest_name(cx, name, &scopes)) {
        error.help(format!("did you mean `{nearest}`?")).edit(name.span, nearest)
    } else {
        error.help("a name must be declared before it is used, as in a `var` section")
    };
    cx.fail(error)
}

pub fn tables_of(cx: &Checker, scope: ScopeId) -> Vec<ScopeId> {
    let ty = match cx.scopes[scope].kind {
        ScopeKind::With(value) => classes::receiver_type(cx, value),
        ScopeKind::Members(structure) => cx.types.structures[structure].ty,
        _ if scope == ScopeId::PRIVATE => return Vec::new(),
        _ => return vec![scope],
    };
    classes::member_tables(cx, ty).map(|structure| cx.types.structures[structure].scope).collect()
}

/// The name in these scopes that is a slip or two away, as its declaration spells it.
pub fn nearest_name(cx: &Checker, name: Ident, scopes: &[ScopeId]) -> Option<String> {
    let wanted = cx.names.text(name.name);
    let allowed = wanted.len().min(64) / 3;
    let entries = scopes.iter().enumerate().flat_map(|(depth, &scope)| {
        cx.scopes[scope].entries.iter().map(move |entry| (depth, entry))
    });
    let candidates = entries.filter(|(_, (_, entry))| {
        !matches!(entry.symbol, Symbol::Error | Symbol::Label(_) | Symbol::Unit(_))
    });
    let scored = candidates.filter_map(|(depth, (&other, entry))| {
        let text = cx.names.text(other);
        let distance = (text.len().abs_diff(wanted.len()) <= allowed && text.len() <= 64)
            .then(|| strsim::osa_distance(wanted, text))?;
        let distance = if text.ends_with('>') == wanted.ends_with('>') { distance } else { 0 };
        (1..=allowed).contains(&distance).then_some((distance, depth, text, entry.span))
    });
    let (_, _, text, span) =
        scored.min_by_key(|&(distance, depth, text, _)| (distance, depth, text))?;
    Some(span.map_or(text.into(), |span| cx.spelling(span)))
}
