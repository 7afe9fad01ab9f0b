//! The errors of Annex D that concern variants, and `new` and `dispose` with tags.
//!
//! At run time, a variant part is known by the address of its variants and its *height*: one more
//! than that of any variant part within it. So parts that start at the same address differ.

use super::errors::Access;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, Type, VariantPart};
use crate::source::Span;

impl Checker<'_> {
    fn variants_of(&self, ty: TypeId) -> Option<(StructureId, VariantPart)> {
        let record = self.types.structure(ty)?;
        Some((record, self.types.structures[record].variants.clone()?))
    }

    fn height_of_type(&self, ty: TypeId) -> i128 {
        match self.types[ty] {
            Type::Array { element, .. } => self.height_of_type(element),
            Type::Record(record) => {
                let structure = &self.types.structures[record];
                let fields = structure
                    .fields
                    .iter()
                    .map(|field| self.height_of_type(field.ty))
                    .max()
                    .unwrap_or(0);
                fields + structure.variants.as_ref().map_or(0, depth)
            }
            _ => 0,
        }
    }

    /// The address of a part's variants, their size, and its height.
    fn describe_part(
        &mut self,
        record: ExprId,
        structure: StructureId,
        part: &VariantPart,
        span: Span,
    ) -> [ExprId; 3] {
        let all = &self.types.structures[structure].fields;
        let fields = part.variants.iter().flat_map(|variant| &all[variant.fields.clone()]);
        let start = fields.clone().map(|field| field.offset).min().unwrap_or(0);
        let end =
            fields.clone().map(|field| field.offset + self.types.size(field.ty)).max().unwrap_or(0);
        let height =
            fields.map(|field| self.height_of_type(field.ty)).max().unwrap_or(0) + depth(part);
        let area =
            self.node(ExprKind::Field { record, offset: start, number: None }, types::BYTE, span);
        [area, self.integer((end - start).into(), span), self.integer(height, span)]
    }

    fn field_by_number(
        &mut self,
        record: ExprId,
        structure: StructureId,
        number: usize,
        span: Span,
    ) -> ExprId {
        let types::Field { ty, offset, .. } = self.types.structures[structure].fields[number];
        self.node(ExprKind::Field { record, offset, number: Some(number) }, ty, span)
    }

    /// Which variant, from 1, a tag's value selects.
    fn variant_number(
        &mut self,
        part: &VariantPart,
        tag: ExprId,
        before: &mut Vec<Stmt>,
    ) -> ExprId {
        let span = self.span(tag);
        let number = self.temporary(types::INT64, span);
        let arms = (1..=part.variants.len() as i128).map(|value| {
            let value = self.integer(value, span);
            self.assign(number, value)
        });
        let arms: Vec<_> = arms.collect();
        let labels = part.variants.iter().enumerate().flat_map(|(arm, variant)| {
            variant.labels.iter().map(move |&(low, high)| (low as i64, high as i64, arm))
        });
        let mut labels: Vec<_> = labels.collect();
        labels.sort_unstable();
        let otherwise = self.fault(201, "the tag's value selects no variant", span).into();
        before.push(Stmt::new(StmtKind::Case { selector: tag, labels, arms, otherwise }, span));
        number
    }

    /// Each variant on the way to a field must be active. Without a tag, writing makes it so.
    pub(super) fn watch_variants(
        &mut self,
        record: ExprId,
        field: usize,
        access: Access,
        span: Span,
        before: &mut Vec<Stmt>,
    ) {
        let Some((structure, outermost)) = self.variants_of(self.ty(record)) else { return };
        let mut current = Some(&outermost);
        while let Some((part, number)) = current.and_then(|part| {
            Some((part, part.variants.iter().position(|variant| variant.fields.contains(&field))?))
        }) {
            let [area, size, height] = self.describe_part(record, structure, part, span);
            let wanted = self.integer(number as i128 + 1, span);
            let name = self.types.structures[structure].fields[field].name.clone();
            let name = self.string(name.as_bytes(), span);
            before.push(match part.tag {
                Some(tag) => {
                    let tag = self.field_by_number(record, structure, tag, span);
                    let defined = self.run_system("RequireTag", &[tag, name], span);
                    let mut check = vec![defined];
                    let active = self.variant_number(part, tag, &mut check);
                    check.push(self.run_system("RequireVariant", &[active, wanted, name], span));
                    Stmt::block(check, span)
                }
                None if access == Access::Read => {
                    self.run_system("RequireActive", &[area, height, wanted, name], span)
                }
                None => self.run_system("Activate", &[area, size, height, wanted], span),
            });
            if access == Access::Refer {
                before.push(self.run_system("ReferToVariant", &[area, height], span));
            }
            current = part.variants[number].variants.as_ref();
        }
    }

    /// If `target` is a tag field, activates the variant that `value` selects and gives the tag's place.
    pub(super) fn watch_tag(
        &mut self,
        target: ExprId,
        value: ExprId,
        before: &mut Vec<Stmt>,
    ) -> Option<ExprId> {
        let ExprKind::Field { record, number: Some(field), .. } = self.exprs[target].kind else {
            return None;
        };
        let (structure, outermost) = self.variants_of(self.ty(record))?;
        let mut part = &outermost;
        while part.tag != Some(field) {
            part = part
                .variants
                .iter()
                .find(|variant| variant.fields.contains(&field))?
                .variants
                .as_ref()?;
        }
        let span = self.span(target);
        let record = self.reached(record, Access::Write, before);
        self.watch_variants(record, field, Access::Write, span, before);
        let tag = self.field_by_number(record, structure, field, span);
        let ([area, size, height], wanted) = (
            self.describe_part(record, structure, part, span),
            self.variant_number(part, value, before),
        );
        // A record that was copied or read has its tag, but the shadow may not know its variant.
        let mut known = Vec::new();
        let active = self.variant_number(part, tag, &mut known);
        known.push(self.run_system("NoteActive", &[area, size, height, active], span));
        before.push(Stmt::when(
            self.call_system("IsDefined", &[tag], span),
            Stmt::block(known, span),
        ));
        before.push(self.run_system("Activate", &[area, size, height, wanted], span));
        Some(tag)
    }

    /// A variable made by `new` with tags has no value as a whole.
    pub(super) fn require_whole(&mut self, place: ExprId, before: &mut Vec<Stmt>) {
        if let ExprKind::Deref { pointer, checked: true } = self.exprs[place].kind
            && !self.exprs[pointer].has_effects
            && self.variants_of(self.ty(place)).is_some()
        {
            before.push(self.run_system("RequireWhole", &[pointer], self.span(place)));
        }
    }

    /// What `new` or `dispose` does to the shadow of `object`. `variants` are those that its tags select.
    pub(in crate::sema) fn standard_lifetime(
        &mut self,
        object: ExprId,
        variants: &[usize],
        is_new: bool,
    ) -> Vec<Stmt> {
        if !self.checks_standard() {
            return Vec::new();
        }
        let span = self.span(object);
        let args = [
            self.address_of(object),
            self.bytes_in(object),
            self.integer(variants.len() as i128, span),
        ];
        let mut statements = vec![self.run_system(
            if is_new { "BeginVariable" } else { "RequireSameTags" },
            &args,
            span,
        )];
        if let Some((structure, outermost)) = self.variants_of(self.ty(object)) {
            let mut current = Some(&outermost);
            for &number in variants {
                let Some(part) = current else { break };
                let [area, size, height] = self.describe_part(object, structure, part, span);
                let args = [area, size, height, self.integer(number as i128 + 1, span)];
                statements.push(self.run_system(
                    if is_new { "FixVariant" } else { "RequireFixed" },
                    &args,
                    span,
                ));
                current = part.variants[number].variants.as_ref();
            }
        }
        statements.extend((!is_new).then(|| self.run_system("EndVariable", &args[..2], span)));
        statements
    }
}

/// How deeply a part's own variant parts are nested.
fn depth(part: &VariantPart) -> i128 {
    1 + part.variants.iter().flat_map(|variant| &variant.variants).map(depth).max().unwrap_or(0)
}
