//! Interfaces: their declarations, their GUIDs, and asking for them with `is` and `as`.
//!
//! An interface is a structure that has only methods and properties, so its members are found and
//! called as those of a class are. `implementing` ties a class to the interfaces that it lists.

pub mod implementing;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Member, RoutineKind};
use crate::sema::constant::Constant;
use crate::sema::expr::leaves;
use crate::sema::known::{self, Known};
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Counting, Identity, Structure, StructureKind, Type};
use crate::sema::{Checker, declare, expr, on_demand};
use crate::source::Span;

/// The bytes of a `TGuid`.
pub type Guid = [u8; 16];

/// That of an interface which is declared here without a parent.
pub fn kind_at(cx: &Checker, span: Span) -> StructureKind {
    let is_corba = cx.switches(span).corba_interfaces;
    StructureKind::Interface(if is_corba { Counting::Corba } else { Counting::Com })
}

/// Checks what an interface says before its members. Does nothing for any other structure.
pub fn begin_interface(cx: &mut Checker, id: StructureId, source: &ast::Structure, span: Span) {
    let was_announced = cx.types.structures[id].was_announced;
    let ast::StructureKind::Interface(identity) = &source.kind else { return };
    let Structure { kind: own, ty, parent, .. } = cx.types.structures[id];
    let kind = parent.map_or(own, |parent| cx.types.structures[parent].kind);
    let StructureKind::Interface(counting) = kind else { return };
    if kind != own {
        // Whatever was declared since the announcement has been laid out for the other kind.
        if was_announced {
            let message =
                "this interface is announced as COM and declared as CORBA, or the reverse";
            cx.error(codes::BAD_INTERFACE, span, message);
        }
        cx.types.structures[id].kind = kind;
        cx.types.redefine(ty, Type::Interface(id, counting));
    }
    cx.types.structures[id].identity = identity.as_ref().and_then(|it| identify(cx, it, counting));
    for (span, what) in source.members.iter().filter_map(misfit) {
        cx.error(codes::BAD_INTERFACE, span, format!("an interface cannot have {what}"));
    }
}

pub fn dispatch_root(cx: &mut Checker) -> Option<TypeId> {
    let name = cx.names.intern(known::DISPATCH_ROOT);
    on_demand::declare_mentioned(cx, &ast::Mentions { names: vec![name] });
    match cx.scopes.find(cx.tree[ModuleId::SYSTEM].interface, name)?.symbol {
        Symbol::Type(ty) => Some(ty),
        _ => None,
    }
}

/// The error for a use of what `home` declares, if that is a `dispinterface`.
pub fn needs_automation(cx: &Checker, home: ScopeId, span: Span) -> Option<Diagnostic> {
    let ScopeKind::Members(owner) = cx.scopes[home].kind else { return None };
    cx.types.structures[owner].is_dispatch.then(|| {
        let message =
            "a member of a `dispinterface` is reached through OLE automation, which Linux lacks";
        Diagnostic::new(codes::BAD_INTERFACE, span, message).help("declare an `interface` instead")
    })
}

fn misfit(member: &Member) -> Option<(Span, &'static str)> {
    Some(match member {
        Member::Method(heading) if heading.of_class => (heading.span, "a class method"),
        Member::Method(heading) if !heading.type_params.is_empty() => {
            (heading.span, "a generic method")
        }
        Member::Method(heading) => match heading.kind {
            RoutineKind::Procedure | RoutineKind::Function => return None,
            _ => (heading.span, "a constructor, a destructor or an operator"),
        },
        Member::Property(property) if property.of_class => (property.name.span, "a class property"),
        Member::Property(_) | Member::Resolution(_) => return None,
        Member::Visibility(_, span) => (*span, "sections: all its members are public"),
        Member::Fields { names, .. } => (names[0].span, "fields"),
        Member::Variants(part) => (part.span, "fields"),
        Member::Decl(ast::Decl::Consts(span, _) | ast::Decl::Types(span, _)) => {
            (*span, "constants or types")
        }
        Member::Decl(_) => return None,
    })
}

fn identify(cx: &mut Checker, written: &ast::Expr, counting: Counting) -> Option<Identity> {
    let value = declare::constant(cx, written);
    let text = leaves::text_constant(cx, value);
    match (text, counting) {
        _ if cx.tree.is_error(value) => None,
        (Some(text), Counting::Corba) => Some(Identity { text, guid: None }),
        (Some(text), Counting::Com) if let Some(guid) = parse_guid(&text) => {
            let guid = Some(guid_constant(cx, guid, written.span));
            Some(Identity { text: text.to_ascii_uppercase().into(), guid })
        }
        _ => {
            report_bad_guid(cx, written.span);
            None
        }
    }
}

fn report_bad_guid(cx: &mut Checker, span: Span) {
    let error = Diagnostic::new(codes::BAD_INTERFACE, span, "this is not a GUID");
    cx.report(error.help("write one like '{6F9619FF-8B86-D011-B42D-00C04FC964FF}'"));
}

fn parse_guid(text: &[u8]) -> Option<Guid> {
    let inside = str::from_utf8(text).ok()?.strip_prefix('{')?.strip_suffix('}')?;
    let is_well_formed = inside.split('-').map(str::len).eq([8, 4, 4, 4, 12])
        && inside.bytes().all(|byte| byte == b'-' || byte.is_ascii_hexdigit());
    let digits = inside.replace('-', "");
    let mut bytes =
        u128::from_str_radix(&digits, 16).ok().filter(|_| is_well_formed)?.to_be_bytes();
    // The first three groups are numbers.
    [0..4, 4..6, 6..8].into_iter().for_each(|number| bytes[number].reverse());
    Some(bytes)
}

/// The GUID that a constant string spells, if it is wanted as a `TGuid`.
pub fn spelt_guid(cx: &Checker, value: ExprId, wanted: TypeId) -> Option<Guid> {
    let is_corba_name = matches!(cx.tree[value].kind, ExprKind::Interface(_));
    let is_wanted = cx.known.ty(Known::TGuid) == Some(wanted) && !is_corba_name;
    parse_guid(&leaves::text_constant(cx, value).filter(|_| is_wanted)?)
}

pub fn guid_constant(cx: &mut Checker, guid: Guid, span: Span) -> VarId {
    let ty = cx.known.ty(Known::TGuid).expect("System declares it before any interface");
    let initial = Some(Box::new(Data { bytes: guid.into(), links: Vec::new() }));
    let constant = Variable::new(String::new(), span, ty, Role::ReadOnly);
    cx.tree.variables.push(Variable { initial, ..constant })
}

pub fn guid_of(types: &types::Types, interface: StructureId) -> Option<Guid> {
    let identity = types.structures[interface].identity.as_ref();
    parse_guid(&identity.filter(|it| it.guid.is_some())?.text)
}

/// The constant that the name of an interface stands for.
pub fn named_guid(cx: &Checker, value: ExprId) -> Option<VarId> {
    let ExprKind::Interface(interface) = cx.tree[value].kind else { return None };
    cx.types.structures[interface].identity.as_ref()?.guid
}

/// The value of a typed constant that is a `TGuid`: a string, or the name of an interface.
pub fn constant_guid(cx: &mut Checker, written: &ast::Expr, ty: TypeId) -> Guid {
    let value = expr::value(cx, written);
    let guid = match cx.tree[value].kind {
        ExprKind::Interface(interface) => guid_of(cx.types, interface),
        _ => spelt_guid(cx, value, ty),
    };
    if guid.is_none() && !cx.tree.is_error(value) {
        report_bad_guid(cx, written.span);
    }
    guid.unwrap_or_default()
}

/// Gives a method that has just been declared the next place in its interface's tables.
pub fn add_method(cx: &mut Checker, of: StructureId, routine: RoutineId, heading: &ast::Heading) {
    let Structure { virtuals, scope, .. } = &mut cx.types.structures[of];
    cx.tree[routine].code = Code::InInterface(virtuals.len() as u32);
    virtuals.push(routine);
    if let Some(Symbol::Routines(all)) =
        cx.scopes.find(*scope, heading.name.name).map(|it| it.symbol)
        && all.len() > 1
        && cx.dialect().turbo_procedurals
        && !all.iter().any(|&method| cx.tree[method].overloads_outer)
    {
        let message = "in this mode, methods of one name must be declared `overload`";
        cx.error(codes::BAD_INTERFACE, heading.name.span, message);
    }
}

/// The name of an interface as a value.
pub fn identity(cx: &mut Checker, interface: StructureId, span: Span) -> ExprId {
    let kind = ExprKind::Interface(interface);
    match cx.types.structures[interface].identity.clone() {
        Some(Identity { guid: Some(guid), .. }) => cx.tree.add(kind, cx.tree[guid].ty, span),
        Some(Identity { text, .. }) => {
            cx.tree.add_folded(kind, types::STRINGVIEW, span, Some(Constant::String(text)))
        }
        None => {
            let name = cx.types.pascal(cx.types.structures[interface].ty);
            let message = format!("`{name}` has no GUID, so nothing can be asked for it");
            let help =
                "write one after `interface`, such as ['{6F9619FF-8B86-D011-B42D-00C04FC964FF}']";
            cx.fail(Diagnostic::new(codes::BAD_INTERFACE, span, message).help(help))
        }
    }
}

/// The type that `value as wanted` has, if one of the two is an interface and it can be asked.
pub fn tested_type(cx: &Checker, value: ExprId, wanted: ExprId) -> Option<TypeId> {
    use Counting::Com;
    let target = match (&cx.tree[wanted].kind, cx.type_of(wanted)) {
        (&ExprKind::Interface(interface), _) => cx.types.structures[interface].ty,
        (_, Type::ClassReference(class)) => class,
        _ => return None,
    };
    match (cx.type_of(value), cx.types[target]) {
        (Type::Class(_), Type::Interface(..))
        | (Type::Interface(_, Com), Type::Interface(_, Com) | Type::Class(_)) => Some(target),
        _ => None,
    }
}
