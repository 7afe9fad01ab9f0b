//! The errors of Annex D that concern variants, and `new` and `dispose` with tags.
//!
//! At run time, a variant part is known by the address of its variants and its *height*: one more
//! than that of any variant part within it. So parts that start at the same address differ.

use crate::desugar::builtins::arrays;
use crate::desugar::standard::errors;
use crate::desugar::standard::errors::Access;
use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, standard};
use crate::sema::known::Known;
use crate::sema::tree as typed;
use crate::sema::types::{self, Type, VariantPart};
use crate::source::Span;

fn variants_of(cx: &Desugarer, ty: TypeId) -> Option<(StructureId, VariantPart)> {
    let record = cx.types.structure(ty)?;
    Some((record, cx.types.structures[record].variants.clone()?))
}

fn height_of_type(cx: &Desugarer, ty: TypeId) -> i128 {
    match cx.types[ty] {
        Type::Array { element, .. } => height_of_type(cx, element),
        Type::Record(record) => {
            let structure = &cx.types.structures[record];
            let fields = structure
                .fields
                .iter()
                .map(|field| height_of_type(cx, field.ty))
                .max()
                .unwrap_or(0);
            fields + structure.variants.as_ref().map_or(0, depth)
        }
        _ => 0,
    }
}

/// The address of a part's variants, their size, and its height.
fn describe_part(
    cx: &mut Desugarer,
    record: ExprId,
    structure: StructureId,
    part: &VariantPart,
    span: Span,
) -> [ExprId; 3] {
    let all = &cx.types.structures[structure].fields;
    let fields = part.variants.iter().flat_map(|variant| &all[variant.fields.clone()]);
    let start = fields.clone().map(|field| field.offset).min().unwrap_or(0);
    let end = fields.clone().map(|field| field.offset + cx.types.size(field.ty)).max().unwrap_or(0);
    let height = fields.map(|field| height_of_type(cx, field.ty)).max().unwrap_or(0) + depth(part);
    let area = cx.node(ExprKind::Field { record, offset: start, number: None }, types::BYTE, span);
    [area, cx.integer((end - start).into(), span), cx.integer(height, span)]
}

fn field_by_number(
    cx: &mut Desugarer,
    record: ExprId,
    structure: StructureId,
    number: usize,
    span: Span,
) -> ExprId {
    let types::Field { ty, offset, .. } = cx.types.structures[structure].fields[number];
    cx.node(ExprKind::Field { record, offset, number: Some(number) }, ty, span)
}

/// Which variant, from 1, a tag's value selects.
fn variant_number(
    cx: &mut Desugarer,
    part: &VariantPart,
    tag: ExprId,
    before: &mut Vec<Stmt>,
) -> ExprId {
    let span = cx.span(tag);
    let number = cx.temporary(types::INT64, span);
    let arms = (1..=part.variants.len() as i128).map(|value| {
        let value = cx.integer(value, span);
        cx.assign(number, value)
    });
    let arms: Vec<_> = arms.collect();
    let labels = part.variants.iter().enumerate().flat_map(|(arm, variant)| {
        variant.labels.iter().map(move |&(low, high)| (low as i64, high as i64, arm))
    });
    let mut labels: Vec<_> = labels.collect();
    labels.sort_unstable();
    let otherwise = calls::fault(cx, 201, "the tag's value selects no variant", span).into();
    before.push(Stmt::new(StmtKind::Case { selector: tag, labels, arms, otherwise }, span));
    number
}

/// Each variant on the way to a field must be active. Without a tag, writing makes it so.
pub fn watch_variants(
    cx: &mut Desugarer,
    record: ExprId,
    field: usize,
    access: Access,
    span: Span,
    before: &mut Vec<Stmt>,
) {
    let Some((structure, outermost)) = variants_of(cx, cx.ty(record)) else { return };
    let mut current = Some(&outermost);
    while let Some((part, number)) = current.and_then(|part| {
        Some((part, part.variants.iter().position(|variant| variant.fields.contains(&field))?))
    }) {
        let [area, size, height] = describe_part(cx, record, structure, part, span);
        let wanted = cx.integer(number as i128 + 1, span);
        let name = cx.types.structures[structure].fields[field].name.clone();
        let name = cx.string(name.as_bytes(), span);
        before.push(match part.tag {
            Some(tag) => {
                let tag = field_by_number(cx, record, structure, tag, span);
                let defined = calls::run_system(cx, Known::RequireTag, &[tag, name], span);
                let mut check = vec![defined];
                let active = variant_number(cx, part, tag, &mut check);
                check.push(calls::run_system(
                    cx,
                    Known::RequireVariant,
                    &[active, wanted, name],
                    span,
                ));
                Stmt::block(check, span)
            }
            None if access == Access::Read => {
                calls::run_system(cx, Known::RequireActive, &[area, height, wanted, name], span)
            }
            None => calls::run_system(cx, Known::Activate, &[area, size, height, wanted], span),
        });
        if access == Access::Refer {
            before.push(calls::run_system(cx, Known::ReferToVariant, &[area, height], span));
        }
        current = part.variants[number].variants.as_ref();
    }
}

/// If `target` is a tag field, activates the variant that `value` selects and gives the tag's place.
pub fn watch_tag(
    cx: &mut Desugarer,
    target: ExprId,
    value: ExprId,
    before: &mut Vec<Stmt>,
) -> Option<ExprId> {
    let ExprKind::Field { record, number: Some(field), .. } = cx.exprs[target].kind else {
        return None;
    };
    let (structure, outermost) = variants_of(cx, cx.ty(record))?;
    let mut part = &outermost;
    while part.tag != Some(field) {
        part = part
            .variants
            .iter()
            .find(|variant| variant.fields.contains(&field))?
            .variants
            .as_ref()?;
    }
    let span = cx.span(target);
    let record = errors::reached(cx, record, Access::Write, before);
    watch_variants(cx, record, field, Access::Write, span, before);
    let tag = field_by_number(cx, record, structure, field, span);
    let ([area, size, height], wanted) =
        (describe_part(cx, record, structure, part, span), variant_number(cx, part, value, before));
    // A record that was copied or read has its tag, but the shadow may not know its variant.
    let mut known = Vec::new();
    let active = variant_number(cx, part, tag, &mut known);
    known.push(calls::run_system(cx, Known::NoteActive, &[area, size, height, active], span));
    before.push(Stmt::when(
        calls::call_system(cx, Known::IsDefined, &[tag], span),
        Stmt::block(known, span),
    ));
    before.push(calls::run_system(cx, Known::Activate, &[area, size, height, wanted], span));
    Some(tag)
}

/// A variable made by `new` with tags has no value as a whole.
pub fn require_whole(cx: &mut Desugarer, place: ExprId, before: &mut Vec<Stmt>) {
    if let ExprKind::Deref { pointer, checked: true } = cx.exprs[place].kind
        && !cx.exprs[pointer].has_effects
        && variants_of(cx, cx.ty(place)).is_some()
    {
        before.push(calls::run_system(cx, Known::RequireWhole, &[pointer], cx.span(place)));
    }
}

/// What `new` or `dispose` does to the shadow of `object`.
pub fn standard_lifetime(
    cx: &mut Desugarer,
    object: ExprId,
    tags: &[typed::ExprId],
    is_new: bool,
) -> Vec<Stmt> {
    if !standard::checks_standard(cx) {
        return Vec::new();
    }
    let span = cx.span(object);
    let variants = cx
        .types
        .select_variants(cx.ty(object), tags.iter().filter_map(|&tag| cx.tree.integer_of(tag)));
    let args = [
        cx.address_of(object),
        arrays::bytes_in(cx, object),
        cx.integer(variants.len() as i128, span),
    ];
    let mut statements = vec![calls::run_system(
        cx,
        if is_new { Known::BeginVariable } else { Known::RequireSameTags },
        &args,
        span,
    )];
    if let Some((structure, outermost)) = variants_of(cx, cx.ty(object)) {
        let mut current = Some(&outermost);
        for number in variants {
            let Some(part) = current else { break };
            let [area, size, height] = describe_part(cx, object, structure, part, span);
            let args = [area, size, height, cx.integer(number as i128 + 1, span)];
            statements.push(calls::run_system(
                cx,
                if is_new { Known::FixVariant } else { Known::RequireFixed },
                &args,
                span,
            ));
            current = part.variants[number].variants.as_ref();
        }
    }
    statements
        .extend((!is_new).then(|| calls::run_system(cx, Known::EndVariable, &args[..2], span)));
    statements
}

/// How deeply a part's own variant parts are nested.
fn depth(part: &VariantPart) -> i128 {
    1 + part.variants.iter().flat_map(|variant| &variant.variants).map(depth).max().unwrap_or(0)
}
