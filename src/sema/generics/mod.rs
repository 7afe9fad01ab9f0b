//! Generics: types and routines that have types as parameters.
//!
//! A generic's declaration is only kept, as the syntax tree that it is. Each new list of arguments
//! makes an *instance*: the tree is checked by the usual rules, in the scope where it was written,
//! with each parameter as a name for its argument. So no later stage meets a generic.
//!
//! An instance is declared where it is first named (`instances`), and gets its bodies when all
//! modules have been read (`bodies`).

pub mod bodies;
mod constraints;
mod instances;
pub mod names;
pub mod unused;

use std::rc::Rc;

use cranelift_entity::PrimaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub use instances::{as_type, specialise};

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, RoutineKind, TypeKind};
use crate::sema::declare::routines;
use crate::sema::scope::{Found, ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::{Checker, scope, wording};
use crate::source::{Name, Span};

/// The generics of one compilation, and their instances.
#[derive(Default)]
pub struct Generics {
    all: PrimaryMap<GenericId, Generic>,
    /// Each under its name with brackets, and under that without.
    by_name: FxHashMap<Name, Vec<GenericId>>,
    instances: PrimaryMap<InstanceId, Instance>,
    by_arguments: FxHashMap<(GenericId, Rc<[TypeId]>), InstanceId>,
    structures: FxHashMap<TypeId, InstanceId>,
    /// The instances that are waiting for their bodies.
    unfinished: Vec<InstanceId>,
    /// A routine does not wait until it is used, since another overload may be chosen.
    unused_routines: FxHashMap<RoutineId, InstanceId>,
    /// What has been found within instances, and has not been passed on.
    findings: Vec<Diagnostic>,
    said: FxHashSet<(Span, String)>,
    /// Where the stack stood when the outermost of the instances being declared was begun.
    stack_base: Option<usize>,
    /// A limit has been reached and reported, so no more instances are made.
    is_exhausted: bool,
    /// See `unused`.
    is_trial: bool,
}

struct Generic {
    name: Ident,
    form: Form,
    /// Where it is declared.
    module: ModuleId,
    scope: ScopeId,
    routine: RoutineId,
    structure: Option<StructureId>,
    /// A routine's own, or those of a type's methods.
    bodies: Vec<Rc<bodies::Kept>>,
    /// Some instance has had its bodies checked.
    is_checked: bool,
}

#[derive(Clone)]
enum Form {
    Type(Rc<ast::TypeDecl>),
    Routine(Rc<ast::Heading>),
}

struct Instance {
    generic: GenericId,
    /// Such as `TList<LongInt>`.
    title: String,
    /// Holds its arguments.
    scope: ScopeId,
    made: Made,
    /// Where it was first named, and the instance whose text that is.
    site: Span,
    cause: Option<InstanceId>,
    /// The first module to be initialised among those that name it.
    user: ModuleId,
    class_routines: Vec<RoutineId>,
}

#[derive(Clone)]
enum Made {
    /// It is being declared, and cannot name itself.
    NotYet,
    Type(TypeId),
    Routine(RoutineId),
    /// The argument with this number breaks a constraint, which asks for this.
    Refused(usize, Rc<str>),
}

impl Form {
    fn params(&self) -> &[ast::TypeParams] {
        match self {
            Form::Type(decl) => &decl.params,
            Form::Routine(heading) => &heading.type_params,
        }
    }
}

fn param_names(groups: &[ast::TypeParams]) -> impl Iterator<Item = Ident> {
    groups.iter().flat_map(|group| &group.names).copied()
}

impl Generics {
    /// The type is a structure that is an instance.
    pub fn has_made(&self, ty: TypeId) -> bool {
        self.structures.contains_key(&ty)
    }
}

pub fn declare_type(cx: &mut Checker, decl: &ast::TypeDecl) {
    let problem = match &decl.ty.kind {
        TypeKind::Structure(it) if matches!(it.kind, ast::StructureKind::Helper(_)) => {
            Some("a helper cannot be generic")
        }
        TypeKind::Structure(_) | TypeKind::Array { .. } | TypeKind::Routine { .. } => None,
        TypeKind::Named(_) | TypeKind::Error => None,
        TypeKind::ForwardClass | TypeKind::ForwardInterface => {
            Some("a generic cannot be announced before its declaration")
        }
        _ => {
            Some("only a class, interface, object, record, array or procedural type can be generic")
        }
    };
    let symbol = match add(cx, decl.name, Form::Type(Rc::new(decl.clone())), problem) {
        Some(generic) => Symbol::Generics([generic].into_iter().collect()),
        None => Symbol::Error,
    };
    scope::declare(cx, decl.name, symbol);
}

/// Declares a generic routine or method in the innermost scope, beside any others of its name.
pub fn declare_heading(cx: &mut Checker, heading: &ast::Heading) -> Option<GenericId> {
    let says = |word| routines::has_directive(cx, heading, word);
    let problem = if !matches!(heading.kind, RoutineKind::Procedure | RoutineKind::Function) {
        Some("only a procedure or a function can be a generic routine")
    } else if ["virtual", "dynamic", "override", "abstract"].into_iter().any(says) {
        Some("a generic method cannot be virtual")
    } else if matches!(cx.scopes[cx.at.scope].kind, ScopeKind::Routine(_)) {
        Some("a generic routine cannot be nested in another routine")
    } else {
        None
    };
    let name = heading.name;
    let Some(generic) = add(cx, name, Form::Routine(Rc::new(heading.clone())), problem) else {
        scope::enter(cx, name, Symbol::Error);
        return None;
    };
    let mut overloads = own_routines(cx, cx.at.scope, name);
    if overloads.is_empty() {
        scope::declare(cx, name, Symbol::Generics([generic].into_iter().collect()));
    } else if let Some((_, twin)) = overloads.iter().find(|it| same_params(cx, &it.1, heading)) {
        let noun = "generic with the same parameters";
        cx.report(wording::duplicate(cx.sources, name.span, twin.name.span, noun));
    } else {
        let all = overloads.drain(..).map(|(generic, _)| generic).chain([generic]);
        scope::enter(cx, name, Symbol::Generics(all.collect()));
    }
    Some(generic)
}

fn add(cx: &mut Checker, name: Ident, form: Form, problem: Option<&str>) -> Option<GenericId> {
    let nested = cx.at.instance.map(|_| "a generic cannot be declared inside another");
    if let Some(problem) = problem.or(nested) {
        cx.error(codes::BAD_GENERIC, name.span, problem);
        return None;
    }
    let mut seen = FxHashMap::default();
    for param in param_names(form.params()) {
        if let Some(first) = seen.insert(param.name, param.span) {
            cx.report(wording::duplicate(cx.sources, param.span, first, "type parameter"));
        }
    }
    let generic = cx.generics.all.push(Generic {
        name,
        form,
        module: cx.at.module,
        scope: cx.at.scope,
        routine: cx.at.routine,
        structure: cx.at.structure,
        bodies: Vec::new(),
        is_checked: false,
    });
    for name in [name.name, bare_name(cx, name.name)] {
        cx.generics.by_name.entry(name).or_default().push(generic);
    }
    Some(generic)
}

/// The name without its brackets.
fn bare_name(cx: &mut Checker, name: Name) -> Name {
    let bare = cx.names.text(name).split('<').next().unwrap_or_default().to_owned();
    cx.names.intern(&bare)
}

/// The generic routines that one scope declares under a name.
fn own_routines(cx: &Checker, scope: ScopeId, name: Ident) -> Vec<(GenericId, Rc<ast::Heading>)> {
    let entry = cx.scopes.own_entry(scope, name.name);
    let Some(Symbol::Generics(generics)) = entry.map(|entry| &entry.symbol) else {
        return Vec::new();
    };
    let heading = |&generic: &GenericId| match &cx.generics.all[generic].form {
        Form::Routine(heading) => Some((generic, heading.clone())),
        Form::Type(_) => None,
    };
    generics.iter().filter_map(heading).collect()
}

/// Two places have the same text, but for blanks and letter case.
pub fn spelt_alike(cx: &Checker, a: Span, b: Span) -> bool {
    let letters = |span| {
        let text = cx.sources.text(span).iter();
        text.filter(|byte| !byte.is_ascii_whitespace()).map(u8::to_ascii_lowercase)
    };
    letters(a).eq(letters(b))
}

/// Without arguments there are no types to compare, so this goes by how they are written.
fn same_params(cx: &Checker, a: &ast::Heading, b: &ast::Heading) -> bool {
    let denoters = |heading: &ast::Heading| -> Vec<Span> {
        let groups = heading.signature.params.iter().flatten();
        let each = groups.flat_map(|group| match group {
            ast::ParamGroup::Data { names, ty, .. } => {
                vec![ty.as_ref().map_or(Span::at(names[0].span.start), |ty| ty.span); names.len()]
            }
            ast::ParamGroup::Routine(heading) => vec![heading.span],
        });
        each.collect()
    };
    let (a, b) = (denoters(a), denoters(b));
    a.len() == b.len() && a.into_iter().zip(b).all(|(a, b)| spelt_alike(cx, a, b))
}

/// As in fpc, a generic of a unit's interface may not use the code and data of its implementation.
pub fn require_exported(cx: &mut Checker, instance: InstanceId, name: Ident, found: &Found) {
    let Module { implementation, in_library, .. } = *cx.module();
    let declared = cx.generics.all[cx.generics.instances[instance].generic].scope;
    if found.scope == implementation
        && !in_library
        && matches!(found.symbol, Symbol::Routines(_) | Symbol::Variable(_))
        && cx.scopes.outwards(declared).all(|scope| scope != implementation)
    {
        let message = format!(
            "a generic of the interface cannot use `{}`, which is only in the implementation",
            cx.spelling(name.span)
        );
        cx.report(
            Diagnostic::new(codes::BAD_GENERIC, name.span, message)
                .help("declare it in the interface too"),
        );
    }
}

/// For a name that is not declared: the error, if it only has the wrong number of type arguments.
pub fn wrong_brackets(cx: &mut Checker, name: Ident) -> Option<Diagnostic> {
    let bare = bare_name(cx, name.name);
    let text = cx.spelling(name.span);
    let error = |message| Diagnostic::new(codes::BAD_GENERIC, name.span, message);
    let others = cx.generics.by_name.get(&bare).into_iter().flatten();
    let mut others = others.map(|&generic| &cx.generics.all[generic]);
    let Some(generic) = others.rfind(|generic| scope::lookup(cx, generic.name.name).is_some())
    else {
        let found = scope::lookup(cx, bare)?;
        return Some(error(format!("`{text}` is a {}, not a generic", found.symbol.noun())));
    };
    let params: Vec<_> =
        param_names(generic.form.params()).map(|it| cx.spelling(it.span)).collect();
    let message = match params.len() {
        1 => format!("`{text}` is a generic, and needs 1 type argument"),
        count => format!("`{text}` is a generic, and needs {count} type arguments"),
    };
    let word = if cx.dialect().bare_generics { "" } else { "specialize " };
    let help = format!("write `{word}{text}<{}>`, with a type for each name", params.join(", "));
    Some(cx.wording().point_at(error(message).help(help), generic.name.span, "declared here"))
}
