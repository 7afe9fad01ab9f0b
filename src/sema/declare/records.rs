//! The fields of records, objects and classes, and their offsets.

use crate::diagnostics::codes;
use crate::parse::ast::{self, Ident, Member, Visibility};
use crate::sema::Checker;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::sema::tree::{Role, StructureId, TypeId};
use crate::sema::types::{
    self, Field, Layout, Structure, StructureKind, Type, Variant, VariantPart,
};
use crate::source::Span;

impl<'a> Checker<'a> {
    /// Declares the name first, so that members can mention their own type.
    pub(super) fn structure_type(
        &mut self,
        source: &'a ast::Structure,
        span: Span,
        name: Option<Ident>,
    ) -> TypeId {
        let kind = match &source.kind {
            ast::StructureKind::Record => StructureKind::Record,
            ast::StructureKind::Object => StructureKind::Object,
            ast::StructureKind::Class => StructureKind::Class,
            ast::StructureKind::Helper(target) => StructureKind::Helper(self.complete_type(target)),
        };
        let announced = name
            .filter(|_| kind == StructureKind::Class)
            .and_then(|name| self.announced_class(name));
        let id = announced.unwrap_or_else(|| self.begin_structure(kind, name));
        self.types.structures[id].packed = source.packed;
        self.inherit(id, &source.parents);

        let outer = (self.at.structure.replace(id), self.at.visibility);
        self.at.visibility = Visibility::Public;
        let limit = if source.packed { Some(1) } else { self.switches(span).record_alignment };
        let variants = self.within(self.types.structures[id].scope, |checker| {
            checker.members(id, &source.members, limit.unwrap_or(u8::MAX))
        });
        (self.at.structure, self.at.visibility) = outer;

        self.add_table_pointer(id);
        let structure = &mut self.types.structures[id];
        (structure.variants, structure.complete) = (variants, true);
        let ty = structure.ty;
        self.types.redefine(ty, self.types[ty]);
        ty
    }

    pub(super) fn begin_structure(
        &mut self,
        kind: StructureKind,
        name: Option<Ident>,
    ) -> StructureId {
        let id = self.types.structures.next_key();
        let scope = self.new_scope(ScopeKind::Members(id), Some(self.at.scope));
        self.types.structures.push(Structure {
            kind,
            ty: types::ERROR,
            parent: None,
            scope,
            module: self.at.module,
            packed: false,
            fields: Vec::new(),
            variants: None,
            layout: Layout::EMPTY,
            complete: false,
            table_offset: None,
            virtuals: Vec::new(),
            default_property: None,
        });
        let ty = self.types.add(if kind == StructureKind::Class {
            Type::Class(id)
        } else {
            Type::Record(id)
        });
        self.types.structures[id].ty = ty;
        if let StructureKind::Helper(_) = kind {
            self.helpers.push(id);
        }
        if let Some(name) = name {
            self.types.give_name(ty, self.spelling(name.span), name.span);
            self.declare(name, Symbol::Type(ty));
        }
        id
    }

    /// No field is aligned to more than `limit`.
    fn members(
        &mut self,
        id: StructureId,
        members: &'a [Member],
        limit: u8,
    ) -> Option<VariantPart> {
        let mut variants = None;
        for member in members {
            match member {
                Member::Visibility(visibility, _) => self.at.visibility = *visibility,
                Member::Fields { names, ty, of_class } => {
                    let ty = self.type_denoter(ty);
                    for &name in names {
                        if *of_class {
                            self.declare_global(name, ty, Role::Plain);
                        } else {
                            self.add_field(id, name, ty, limit);
                        }
                    }
                }
                Member::Variants(part) => variants = Some(self.variant_part(id, part, limit)),
                Member::Method(heading) => self.declare_method(id, heading),
                Member::Property(property) => self.declare_property(id, property),
                Member::Decl(decl) => self.declare_section(decl, &mut Vec::new()),
            }
        }
        variants
    }

    fn add_field(&mut self, id: StructureId, name: Ident, ty: TypeId, limit: u8) {
        let layout = self.types.layout(ty);
        let offset = self.types.structures[id].layout.append(layout, limit);
        let field = Field { name: self.spelling(name.span), ty, offset };
        let number = self.types.structures[id].fields.len();
        self.types.structures[id].fields.push(field);
        self.declare(name, Symbol::Field { ty, offset, number });
    }

    /// Every variant is laid out from offset 0. They are then moved together to the first offset
    /// that suits the most aligned of their fields.
    fn variant_part(
        &mut self,
        id: StructureId,
        part: &'a ast::VariantPart,
        limit: u8,
    ) -> VariantPart {
        let ty = self.ordinal_type(&part.ty);
        let tag = part.tag.map(|tag| {
            self.add_field(id, tag, ty, limit);
            self.types.structures[id].fields.len() - 1
        });
        let (fixed, first) =
            (self.types.structures[id].layout, self.types.structures[id].fields.len());
        let mut union = Layout::EMPTY;
        let mut variants = Vec::new();
        for (labels, members) in &part.variants {
            let labels = labels.iter().filter_map(|label| self.case_label(label, ty)).collect();
            let start = self.types.structures[id].fields.len();
            self.types.structures[id].layout = Layout::EMPTY;
            let nested = self.members(id, members, limit);
            let Structure { layout, ref fields, .. } = self.types.structures[id];
            union = union.overlay(layout);
            variants.push(Variant { labels, fields: start..fields.len(), variants: nested });
        }
        if union.managed && !union.holds_file {
            let message = "a variant cannot hold an `ansistring` or a dynamic array";
            self.error(codes::BAD_TYPE, part.span, message);
        }
        let structure = &mut self.types.structures[id];
        structure.layout = fixed;
        let shift = structure.layout.append(union, limit);
        let entries = &mut self.scopes[structure.scope].entries;
        for (number, field) in structure.fields.iter_mut().enumerate().skip(first) {
            field.offset = field.offset.saturating_add(shift);
            if let Some(entry) = entries.get_mut(&self.names.intern(&field.name)) {
                entry.symbol = Symbol::Field { ty: field.ty, offset: field.offset, number };
            }
        }
        let checked = VariantPart { tag, ty, variants };
        self.standard_variants(&checked, part.ty.span);
        checked
    }

    /// The constants of an enumeration in a field's type belong to the scope around the record.
    pub(super) fn declare_outside_records(&mut self, name: Ident, symbol: Symbol) {
        let mut scope = self.at.scope;
        while let (ScopeKind::Members(_), Some(parent)) =
            (self.scopes[scope].kind, self.scopes[scope].parent)
        {
            scope = parent;
        }
        self.within(scope, |checker| checker.declare(name, symbol));
    }
}
