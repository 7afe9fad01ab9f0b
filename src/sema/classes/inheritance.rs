//! Declaring classes: parents, methods and their places in the table of virtual methods.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, ParamMode, RoutineKind};
use crate::sema::classes::{helpers, management, messages};
use crate::sema::declare::{bodies, routines, signatures, type_denoters};
use crate::sema::expr::leaves;
use crate::sema::known::Known;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Counting, Structure, StructureKind, Type};
use crate::sema::{Checker, interfaces, scope, suggest};
use crate::source::Span;

/// The class or interface that an earlier `name = class;` or `name = interface;` announced.
pub fn announced(cx: &Checker, name: Ident, kind: StructureKind) -> Option<StructureId> {
    let Symbol::Type(ty) = cx.scopes.own_entry(cx.at.scope, name.name)?.symbol else { return None };
    let (Type::Class(id) | Type::Interface(id, _)) = cx.types[ty] else { return None };
    let earlier = &cx.types.structures[id];
    (!earlier.complete && is_alike(earlier.kind, kind) && cx.at.structure != Some(id)).then_some(id)
}

fn is_alike(a: StructureKind, b: StructureKind) -> bool {
    std::mem::discriminant(&a) == std::mem::discriminant(&b)
}

/// Is called for each section, once all of its block's have been declared.
pub fn report_unfinished_classes(cx: &mut Checker, section: &ast::Decl) {
    if let ast::Decl::Types(_, decls) = section {
        decls.iter().for_each(|decl| report_unfinished_class(cx, decl));
    }
}

fn report_unfinished_class(cx: &mut Checker, decl: &ast::TypeDecl) {
    let (kind, noun) = match decl.ty.kind {
        ast::TypeKind::ForwardClass => (StructureKind::Class, "class"),
        ast::TypeKind::ForwardInterface => (interfaces::kind_at(cx, decl.ty.span), "interface"),
        _ => return,
    };
    if let Some(id) = announced(cx, decl.name, kind) {
        cx.types.structures[id].complete = true;
        let message = format!(
            "the {noun} `{}` is announced, but never declared",
            cx.spelling(decl.name.span)
        );
        cx.error(codes::MISSING_BODY, decl.name.span, message);
    }
}

pub fn inherit(cx: &mut Checker, id: StructureId, parents: &[ast::Type]) {
    let Structure { kind, ty, .. } = cx.types.structures[id];
    let parents: Vec<_> =
        parents.iter().map(|it| (type_denoters::type_denoter(cx, it), it.span)).collect();
    // A class that starts with an interface descends from `TObject`.
    let is_parent = |ty| kind != StructureKind::Class || cx.types.interface(ty).is_none();
    let (first, listed) =
        parents.split_at(parents.first().is_some_and(|it| is_parent(it.0)).into());
    let named = first.first().and_then(|&(ty, span)| parent(cx, ty, span, kind));
    interfaces::implementing::list_interfaces(cx, id, listed);
    let root = match kind {
        StructureKind::Class => cx.known.ty(Known::TObject),
        StructureKind::Interface(_) if cx.types.structures[id].is_dispatch => {
            interfaces::dispatch_root(cx)
        }
        StructureKind::Interface(Counting::Com) => cx.known.ty(Known::IUnknown),
        _ => None,
    };
    let root = root.filter(|&root| root != ty);
    let parent = named.or_else(|| cx.types.structure(root?));
    let Some(parent) = parent else {
        cx.types.structures[id].table_offset = (kind == StructureKind::Class).then_some(0);
        return;
    };
    let Structure { table_offset, ref virtuals, default_property, .. } =
        cx.types.structures[parent];

    let virtuals = virtuals.clone();
    let child = &mut cx.types.structures[id];
    (child.parent, child.table_offset) = (Some(parent), table_offset);
    (child.virtuals, child.default_property) = (virtuals, default_property);
}

fn parent(cx: &mut Checker, ty: TypeId, span: Span, kind: StructureKind) -> Option<StructureId> {
    let problem = match cx.types.structure(ty).map(|parent| (parent, &cx.types.structures[parent]))
    {
        _ if ty == types::ERROR => return None,
        Some((_, parent)) if !parent.complete => "is not yet fully declared",
        Some((id, parent)) if is_alike(parent.kind, kind) => {
            return Some(id);
        }
        _ if kind == StructureKind::Class => "is not a class",
        _ => "is not of the same kind",
    };
    let message = format!("`{}` {problem}, so it cannot be the parent", cx.types.pascal(ty));
    cx.error(codes::BAD_PARENT, span, message);
    None
}

/// An `object` gets its table pointer after the fields of the first type that needs one.
pub fn needs_table_pointer(cx: &Checker, id: StructureId) -> bool {
    let Structure { kind, scope, table_offset, ref virtuals, .. } = cx.types.structures[id];
    let has_special = cx.scopes[scope].entries.values().any(|entry| {
        matches!(&entry.symbol, Symbol::Routines(methods) if methods.iter().any(|&method| {
            matches!(cx.tree[method].kind, RoutineKind::Constructor | RoutineKind::Destructor)
        }))
    });
    kind == StructureKind::Object && table_offset.is_none() && (has_special || !virtuals.is_empty())
}

pub fn declare_method(cx: &mut Checker, of: StructureId, heading: &ast::Heading) {
    let signature = signatures::signature(cx, &heading.signature);
    let kind = cx.types.structures[of].kind;
    let inherited = overridden(cx, of, heading.name, signature);
    let routine = routines::new_routine(cx, heading, signature);
    let is_special = matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor);
    let is_static = routines::has_directive(cx, heading, "static")
        || heading.kind == RoutineKind::Operator
        || (is_special && heading.of_class);
    if is_special && heading.of_class {
        if cx.types.signatures[signature].params.is_empty() {
            cx.tree[cx.at.module].class_routines.push(routine);
        } else {
            cx.error(
                codes::BAD_PARAMETER,
                heading.name.span,
                "a class constructor or class destructor takes no parameters",
            );
        }
    }
    let receiver = match (heading.of_class, helpers::acting_kind(cx.types, of)) {
        (true, StructureKind::Class) if !is_static => Receiver::Class,
        (false, _) if !is_static => Receiver::Instance,
        _ => Receiver::None,
    };
    cx.tree[routine].method = Some(Method { of, receiver, slot: None });
    routines::apply_directives(cx, routine, heading);
    place_in_table(cx, routine, heading, inherited);
    management::note_operator(cx, of, routine, heading);
    messages::note_handler(cx, of, routine, heading);
    if let StructureKind::Interface(_) = kind {
        interfaces::add_method(cx, of, routine, heading);
    }
}

/// The ancestors' virtual method of this name, preferring one with this signature.
fn overridden(
    cx: &Checker,
    of: StructureId,
    name: Ident,
    signature: SignatureId,
) -> Option<RoutineId> {
    let entries = cx
        .types
        .ancestry(of)
        .skip(1)
        .filter_map(|ancestor| cx.scopes.find(cx.types.structures[ancestor].scope, name.name));
    let methods: Vec<_> = entries
        .flat_map(|found| {
            if let Symbol::Routines(methods) = found.symbol { methods } else { Default::default() }
        })
        .collect();
    let is_virtual =
        |&&method: &&RoutineId| cx.tree[method].method.is_some_and(|method| method.slot.is_some());
    let parameters = |id| &cx.types.signatures[id];
    let matches = |&&method: &&RoutineId| {
        cx.types.same_parameters(parameters(cx.tree[method].signature), parameters(signature))
    };
    methods.iter().filter(is_virtual).find(matches).or(methods.first()).copied()
}

fn place_in_table(
    cx: &mut Checker,
    routine: RoutineId,
    heading: &ast::Heading,
    inherited: Option<RoutineId>,
) {
    let Some(Method { of, receiver, .. }) = cx.tree[routine].method else { return };
    let kind = cx.types.structures[of].kind;
    let is_virtual = routines::has_directive(cx, heading, "virtual")
        || routines::has_directive(cx, heading, "dynamic");
    let overrides = routines::has_directive(cx, heading, "override");
    let is_abstract = routines::has_directive(cx, heading, "abstract");
    let span = heading.name.span;
    // Delphi lets a helper's methods say so, and it means nothing.
    if helpers::target(cx.types, of).is_some()
        && cx.dialect().turbo_procedurals
        && !is_abstract
        && (inherited.is_some() || !overrides)
    {
        return;
    }
    let old_slot = inherited.and_then(|old| cx.tree[old].method?.slot);
    let fits = inherited.is_some_and(|old| can_override(cx, routine, old));
    let can_be_virtual =
        matches!(kind, StructureKind::Class | StructureKind::Object) && receiver != Receiver::None;
    let slot = match old_slot {
        _ if (is_virtual || overrides) && !can_be_virtual => {
            cx.error(
                codes::BAD_ROUTINE_DIRECTIVE,
                span,
                "only a method of a class or object that is not static can be virtual",
            );
            None
        }
        Some(slot) if fits && (overrides || (is_virtual && kind == StructureKind::Object)) => {
            Some(slot)
        }
        _ if overrides => {
            report_bad_override(cx, routine, inherited);
            None
        }
        _ => {
            let is_deliberate = routines::has_directive(cx, heading, "reintroduce")
                || cx.tree[routine].overloads_outer;
            if let Some(old) = inherited.filter(|_| old_slot.is_some() && fits && !is_deliberate) {
                let message = format!(
                    "this hides the virtual method `{}`, and does not override it",
                    cx.tree[old].name
                );
                let word = if kind == StructureKind::Object { "virtual" } else { "override" };
                cx.report(
                    Diagnostic::new(codes::HIDES_VIRTUAL, span, message)
                        .help(format!("add `{word};`, or `reintroduce;` if it is meant")),
                );
            }
            is_virtual.then(|| cx.types.structures[of].virtuals.len() as u32)
        }
    };
    if let Some(slot) = slot {
        let virtuals = &mut cx.types.structures[of].virtuals;
        match virtuals.get_mut(slot as usize) {
            Some(entry) => *entry = routine,
            None => virtuals.push(routine),
        }
        cx.tree[routine].method = Some(Method { of, receiver, slot: Some(slot) });
        cx.tree[routine].overloads_outer |=
            overrides && inherited.is_some_and(|old| cx.tree[old].overloads_outer);
    } else if is_abstract && !overrides && !is_virtual {
        cx.error(
            codes::BAD_ROUTINE_DIRECTIVE,
            span,
            "only a virtual method can be abstract; write `virtual; abstract;`",
        );
    }
    if is_abstract {
        cx.tree[routine].code = Code::Abstract;
    }
}

fn can_override(cx: &Checker, new: RoutineId, old: RoutineId) -> bool {
    let [new, old] = [new, old].map(|routine| &cx.tree[routine]);
    let [ours, theirs] = [new, old].map(|routine| &cx.types.signatures[routine.signature]);
    let narrows_result = matches!((cx.types[ours.result], cx.types[theirs.result]),
        (Type::Class(ours), Type::Class(theirs)) if cx.types.descent(ours, theirs).is_some());
    let same_modes =
        ours.params.iter().zip(&theirs.params).all(|(ours, theirs)| ours.mode == theirs.mode);
    new.kind == old.kind
        && new.method.map(|method| method.receiver) == old.method.map(|method| method.receiver)
        && (cx.types.same_signature(new.signature, old.signature)
            || (narrows_result && same_modes && cx.types.same_parameters(ours, theirs)))
}

fn report_bad_override(cx: &mut Checker, routine: RoutineId, inherited: Option<RoutineId>) {
    let Routine { ref name, span, .. } = cx.tree[routine];
    let error = |problem: String| {
        Diagnostic::new(codes::BAD_OVERRIDE, span, format!("`{name}` cannot override: {problem}"))
    };
    let Some(old) = inherited else {
        let error = error("no ancestor has a method of that name".into());
        return cx.report(error.help("write `virtual` to start a new one"));
    };
    let (old_name, heading) = (&cx.tree[old].name, cx.wording().heading(old));
    let error = match cx.tree[old].method.and_then(|method| method.slot) {
        None => error(format!("`{old_name}` is not virtual"))
            .help("declare the ancestor's method `virtual`, or leave out `override`"),
        Some(_) => error(format!("its heading differs from that of `{old_name}`"))
            .help(format!("the ancestor declares `{heading}`")),
    };
    cx.report(cx.wording().point_at(error, cx.tree[old].span, "the ancestor's method"));
}

/// The type before the dot in a method's body. The path starts within `owner`, if there is one.
pub fn method_owner(
    cx: &mut Checker,
    mut owner: Option<StructureId>,
    path: &[Ident],
) -> Option<StructureId> {
    for &name in path {
        let found = match owner {
            Some(outer) => cx.scopes.find(cx.types.structures[outer].scope, name.name),
            None => scope::lookup(cx, name.name),
        };
        owner = match found.map(|found| found.symbol) {
            Some(Symbol::Type(types::ERROR) | Symbol::Error) => return None,
            Some(Symbol::Type(ty)) => {
                let is_own = |&id: &StructureId| cx.types.structures[id].module == cx.at.module;
                cx.types.structure(ty).filter(is_own).filter(|_| !cx.generics.has_made(ty))
            }
            Some(_) => None,
            None => {
                suggest::report_undeclared(cx, name);
                return None;
            }
        };
        if owner.is_none() {
            let message = format!(
                "`{}` is not a class, object or record of this file",
                cx.spelling(name.span)
            );
            cx.error(codes::NOT_A_TYPE, name.span, message);
            return None;
        }
    }
    owner
}

/// Brings a method's members into scope for its body, and gives its `Self`.
pub fn open_receiver(cx: &mut Checker, routine: RoutineId) -> Option<VarId> {
    let Method { of, receiver, .. } = cx.tree[routine].method?;
    let Structure { kind, ty, .. } = cx.types.structures[of];
    cx.at.structure = Some(of);
    cx.at.scope = open_enclosing(cx, of);
    let instance = if let StructureKind::Helper(target) = kind { target } else { ty };
    let (ty, mode) = match (receiver, cx.types[instance]) {
        (Receiver::None, _) => {
            cx.at.scope = cx.scopes.open(ScopeKind::Members(of), Some(cx.at.scope));
            return None;
        }
        (Receiver::Class, _) => (cx.types.add(Type::ClassReference(instance)), ParamMode::Value),
        (Receiver::Instance, Type::Class(_)) => (instance, ParamMode::Value),
        (Receiver::Instance, _) => (instance, ParamMode::Var),
    };
    let span = cx.tree[routine].span;
    let variable = bodies::add_parameter(cx, "Self".into(), span, ty, mode);
    let value = leaves::variable(cx, variable, span);
    cx.at.scope = cx.scopes.open(ScopeKind::With(value), Some(cx.at.scope));
    Some(variable)
}

/// The structure itself, then the one that it is declared in, and so on.
pub fn enclosing<'c>(
    cx: &'c Checker,
    inner: StructureId,
) -> impl Iterator<Item = StructureId> + use<'c> {
    let scopes: &scope::Scopes = cx.scopes;
    scopes.outwards(cx.types.structures[inner].scope).filter_map(|scope| match scopes[scope].kind {
        ScopeKind::Members(structure) => Some(structure),
        _ => None,
    })
}

/// A scope within the current one that shows the members of the types around `inner`.
pub fn open_enclosing(cx: &mut Checker, inner: StructureId) -> ScopeId {
    let around: Vec<_> = enclosing(cx, inner).skip(1).collect();
    let open = |outer, structure| cx.scopes.open(ScopeKind::Members(structure), Some(outer));
    around.into_iter().rev().fold(cx.at.scope, open)
}
