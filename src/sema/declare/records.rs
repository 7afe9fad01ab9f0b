//! The fields of records, objects and classes. `types/placement.rs` gives them their offsets.

use crate::diagnostics::codes;
use crate::parse::ast::{self, Ident, Member};
use crate::sema::classes::{inheritance, management, properties};
use crate::sema::declare::type_denoters;
use crate::sema::expr::places;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::stmt::case;
use crate::sema::tree::*;
use crate::sema::types::{
    self, Field, Holds, Layout, Rules, Structure, StructureKind, Type, Variant, VariantPart,
};
use crate::sema::{Checker, declare, generics, interfaces, scope, type_info, variants};
use crate::source::Span;

/// Declares the name first, so that members can mention their own type.
pub fn structure_type(
    cx: &mut Checker,
    source: &ast::Structure,
    span: Span,
    name: Option<Ident>,
) -> TypeId {
    let kind = kind_of(cx, source, span);
    let announced = name.and_then(|name| inheritance::announced(cx, name, kind));
    let id = announced.unwrap_or_else(|| begin_structure(cx, kind, name));
    cx.types.structures[id].was_announced = announced.is_some();
    define_structure(cx, id, source, span)
}

pub fn kind_of(cx: &mut Checker, source: &ast::Structure, span: Span) -> StructureKind {
    match &source.kind {
        ast::StructureKind::Record => StructureKind::Record,
        ast::StructureKind::Object => StructureKind::Object,
        ast::StructureKind::Class => StructureKind::Class,
        ast::StructureKind::Interface(_) => interfaces::kind_at(cx, span),
        ast::StructureKind::Helper(target) => {
            StructureKind::Helper(type_denoters::complete_type(cx, target))
        }
    }
}

/// Gives a structure that has been begun its parents and members.
pub fn define_structure(
    cx: &mut Checker,
    id: StructureId,
    source: &ast::Structure,
    span: Span,
) -> TypeId {
    cx.types.structures[id].packed = source.packed.is_packed();
    cx.types.structures[id].is_dispatch = source.is_dispatch;
    inheritance::inherit(cx, id, &source.parents);
    interfaces::begin_interface(cx, id, source, span);

    let outer = (cx.at.structure.replace(id), cx.at.visibility);
    cx.at.visibility = type_info::first_visibility(cx, id, span);
    let variants = scope::within(cx, cx.types.structures[id].scope, |cx| {
        let variants = members(cx, id, &source.members);
        for member in &source.members {
            if let Member::Decl(section) = member {
                inheritance::report_unfinished_classes(cx, section);
            }
        }
        interfaces::implementing::finish_class(cx, id, source);
        variants
    });
    (cx.at.structure, cx.at.visibility) = outer;

    let structure = &mut cx.types.structures[id];
    (structure.variants, structure.complete) = (variants, true);
    let (ty, switches) = (structure.ty, cx.switches(span));
    let rules = Rules {
        limit: if source.packed.is_packed() { Some(1) } else { switches.record_alignment },
        packs_bits: cx.types.structures[id].kind == StructureKind::Record
            && type_denoters::packs_bits(cx, source.packed, span),
        release: switches.layout,
    };
    let adds_table = inheritance::needs_table_pointer(cx, id);
    cx.types.place_fields(id, rules, adds_table);
    if let StructureKind::Helper(_) = cx.types.structures[id].kind {
        cx.types.structures[id].layout = Layout::plain(8, 8);
    }
    management::finish_structure(cx, id);
    variants::note_structure(cx, id);
    cx.types.redefine(ty, cx.types[ty]);
    ty
}

pub fn begin_structure(cx: &mut Checker, kind: StructureKind, name: Option<Ident>) -> StructureId {
    let id = cx.types.structures.next_key();
    let scope = cx.scopes.open(ScopeKind::Members(id), Some(cx.at.scope));
    cx.types.structures.push(Structure {
        kind,
        ty: types::ERROR,
        parent: None,
        scope,
        module: cx.at.module,
        packed: false,
        fields: Vec::new(),
        variants: None,
        layout: Layout::EMPTY,
        former_align: 1,
        has_moved: false,
        instance_size: 0,
        complete: false,
        was_announced: false,
        table_offset: None,
        virtuals: Vec::new(),
        default_property: None,
        interfaces: Vec::new(),
        identity: None,
        publishes: false,
        messages: Vec::new(),
        operators: [None; 4],
        is_variant: false,
        is_dispatch: false,
    });
    let ty = cx.types.add(match kind {
        StructureKind::Class => Type::Class(id),
        StructureKind::Interface(counting) => Type::Interface(id, counting),
        _ => Type::Record(id),
    });
    cx.types.structures[id].ty = ty;
    if let StructureKind::Helper(_) = kind {
        cx.scopes.helpers.push(id);
    }
    if let Some(name) = name {
        cx.types.give_name(ty, cx.spelling(name.span), name.span);
        if let ScopeKind::Members(outer) = cx.scopes[cx.at.scope].kind {
            let whole = format!(
                "{}.{}",
                cx.types.class_name(cx.types.structures[outer].ty),
                cx.spelling(name.span)
            );
            cx.types.class_names.insert(ty, whole);
        }
        if let Some(outer) =
            cx.at.structure.filter(|&it| cx.types.structures[it].scope == cx.at.scope)
        {
            let outer = cx.types.class_name(cx.types.structures[outer].ty);
            cx.types.class_names.insert(ty, format!("{outer}.{}", cx.spelling(name.span)));
        }
        scope::declare(cx, name, Symbol::Type(ty));
    }
    id
}

fn members(cx: &mut Checker, id: StructureId, members: &[Member]) -> Option<VariantPart> {
    let mut variants = None;
    for member in members {
        match member {
            Member::Visibility(visibility, _) => cx.at.visibility = *visibility,
            Member::Fields { names, ty, of_class } => {
                let ty = match ty.kind {
                    ast::TypeKind::Named(_) if *of_class => {
                        let ty = type_denoters::any_type(cx, ty);
                        places::closed_type(cx, ty)
                    }
                    _ => type_denoters::type_denoter(cx, ty),
                };
                for &name in names {
                    if *of_class {
                        declare::declare_global(cx, name, ty, Role::Plain);
                    } else {
                        add_field(cx, id, name, ty);
                    }
                }
            }
            Member::Variants(part) => variants = Some(variant_part(cx, id, part)),
            Member::Method(heading) if !heading.type_params.is_empty() => {
                _ = generics::declare_heading(cx, heading)
            }
            Member::Method(heading) => inheritance::declare_method(cx, id, heading),
            // It may name methods that follow it.
            Member::Resolution(_) => {}
            Member::Property(property) => properties::declare_property(cx, Some(id), property),
            Member::Decl(decl) => declare::declare_section(cx, decl),
        }
    }
    variants
}

fn add_field(cx: &mut Checker, id: StructureId, name: Ident, ty: TypeId) {
    let field = Field { name: cx.spelling(name.span), span: name.span, ty, offset: 0, bits: None };
    let number = cx.types.structures[id].fields.len();
    cx.types.structures[id].fields.push(field);
    scope::declare(cx, name, Symbol::Field(FieldId { of: id, number: number as u32 }));
}

fn variant_part(cx: &mut Checker, id: StructureId, part: &ast::VariantPart) -> VariantPart {
    let ty = type_denoters::ordinal_type(cx, &part.ty);
    let tag = part.tag.map(|tag| {
        add_field(cx, id, tag, ty);
        cx.types.structures[id].fields.len() - 1
    });
    let first = cx.types.structures[id].fields.len();
    let mut variants = Vec::new();
    for (labels, list) in &part.variants {
        let labels = labels
            .iter()
            .filter_map(|label| case::case_label(cx, label, ty)?.values(cx.tree))
            .collect();
        let start = cx.types.structures[id].fields.len();

        let nested = members(cx, id, list);
        let fields = &cx.types.structures[id].fields;
        variants.push(Variant { labels, fields: start..fields.len(), variants: nested });
    }
    let overlaid = cx.types.structures[id].fields[first..].iter();
    if overlaid.map(|field| cx.types.holds(field.ty)).max() == Some(Holds::References) {
        let message = "a variant cannot hold an `ansistring` or a dynamic array";
        cx.error(codes::BAD_TYPE, part.span, message);
    }
    VariantPart { tag, ty, span: part.ty.span, variants }
}

/// The constants of an enumeration in a field's type belong to the scope around the record.
pub fn declare_outside_records(cx: &mut Checker, name: Ident, symbol: Symbol) {
    let mut scope = cx.at.scope;
    while let (ScopeKind::Members(_), Some(parent)) =
        (cx.scopes[scope].kind, cx.scopes[scope].parent)
    {
        // Nothing outside an instance of a generic sees its scope, so there they are members too.
        if cx.at.instance.is_some() {
            cx.scopes.predeclare(scope, name.name, symbol.clone());
        }
        scope = parent;
    }
    scope::within(cx, scope, |cx| scope::declare(cx, name, symbol));
}
