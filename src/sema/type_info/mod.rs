//! Run-time type information: the constants that `TypeInfo` points to.
//!
//! A type is described when something asks, and its description leads to those of its parts. Each is
//! an ordinary hidden constant, so only those that the program reaches are compiled. It holds the
//! kind, the name as a short string, and at the next multiple of 8 the `TTypeData` of unit TypInfo.

pub mod classes;
pub mod kinds;

use rustc_hash::FxHashMap;

use crate::parse::ast::{Ident, ParamMode, Visibility};
use crate::sema::generics::names;
use crate::sema::tree::*;
use crate::sema::types::{self, Ordinal, OrdinalKind, Param, Real, Signature, Type, Types};
use crate::sema::{Checker, interfaces};
use crate::source::Span;

/// The offsets of the fields of `TTypeData`.
mod field {
    pub const SIZE: u64 = 0;
    pub const INITIALIZE: u64 = 8;
    pub const FINALIZE: u64 = 16;
    pub const RELATED: u64 = 24;
    pub const CLASS: u64 = 32;
    /// A class is not managed, and an array has no GUID.
    pub const COPY: u64 = CLASS;
    pub const INDEX: u64 = GUID;
    pub const PROPERTIES: u64 = 40;
    pub const WIDE_BOUNDS: u64 = 48;
    pub const GUID: u64 = 64;
    pub const ORD_TYPE: u64 = 80;
    pub const FLOAT_TYPE: u64 = 84;
    pub const BOUNDS: u64 = 88;
    pub const PROPERTY_COUNT: u64 = 96;
    pub const MAX_LENGTH: u64 = 100;
    /// Short strings end to end: an enumeration's items, and then the unit's name.
    pub const NAMES: u64 = 104;
}

#[derive(Default)]
pub struct Descriptions {
    constants: FxHashMap<TypeId, VarId>,
    /// A type may be asked about before its declaration has ended, so these are filled later.
    empty: Vec<(TypeId, VarId)>,
}

/// What the members of a structure have until it says otherwise.
pub fn first_visibility(cx: &mut Checker, id: StructureId, span: Span) -> Visibility {
    let types::Structure { kind, parent, .. } = cx.types.structures[id];
    let inherits = parent.is_some_and(|parent| cx.types.structures[parent].publishes);
    let publishes =
        kind == types::StructureKind::Class && (inherits || cx.switches(span).publishes);
    cx.types.structures[id].publishes = publishes;
    if publishes { Visibility::Published } else { Visibility::Public }
}

/// Checks something that release 0.1 passed over, and that therefore must not stop a program.
pub fn leniently<T>(cx: &mut Checker, check: impl FnOnce(&mut Checker) -> T) -> T {
    let (said, reported) = (cx.diagnostics.len(), std::mem::take(cx.reported));
    let result = check(cx);
    cx.diagnostics.truncate(said);
    *cx.reported = reported;
    result
}

/// The names of such an enumeration cannot be found by their values.
pub fn has_gaps(types: &Types, ty: TypeId) -> bool {
    let Some(OrdinalKind::Enum(id)) = types.ordinal(ty).map(|range| range.kind) else {
        return false;
    };
    types.enums[id].items.windows(2).any(|pair| pair[1].1 != pair[0].1 + 1)
}

pub fn description(cx: &mut Checker, ty: TypeId) -> VarId {
    let ty = match ty {
        types::INTEGER16 => types::SMALLINT,
        types::INTEGER32 => types::LONGINT,
        _ => ty,
    };
    *cx.descriptions.constants.entry(ty).or_insert_with(|| {
        let constant = Variable::new(String::new(), Span::default(), types::INT64, Role::ReadOnly);
        let constant = cx.tree.variables.push(constant);
        cx.descriptions.empty.push((ty, constant));
        constant
    })
}

pub fn finish_descriptions(cx: &mut Checker) {
    while let Some((ty, constant)) = cx.descriptions.empty.pop() {
        let name = match cx.types.class_name(ty) {
            "" => String::new(),
            name if cx.types.declaration(ty).is_some() => name.into(),
            _ => names::own_name(cx, ty),
        };
        let mut whole = Data::default();
        whole.bytes.push(kinds::kind_of(cx.types, ty) as u8);
        whole.bytes.extend(short_string(name.as_bytes()));
        let (start, data) = (whole.bytes.len().next_multiple_of(8) as u64, type_data(cx, ty));
        whole.write(start, &data.bytes);
        whole.links.extend(data.links.into_iter().map(|(offset, link)| (start + offset, link)));
        fill(cx, constant, whole);
    }
}

/// Makes `constant` an array of words that holds the data.
pub fn fill(cx: &mut Checker, constant: VarId, data: Data) {
    let high = data.bytes.len() as i128 / 8;
    let index = cx.types.add(Type::Ordinal(Ordinal { high, ..Ordinal::integer(4, false) }));
    cx.tree[constant].ty =
        cx.types.add(Type::Array { index, element: types::INT64, packed: false, bits: None });
    cx.tree[constant].initial = Some(Box::new(data));
}

fn short_string(text: &[u8]) -> Vec<u8> {
    let text = &text[..text.len().min(255)];
    [&[text.len() as u8], text].concat()
}

fn type_data(cx: &mut Checker, ty: TypeId) -> Data {
    let (mut data, size, mut names) = (Data::default(), cx.types.size(ty), Vec::new());
    data.write(field::SIZE, &size.to_le_bytes());
    if cx.types.is_managed(ty) {
        data.link(field::INITIALIZE, reflecting(cx, Reflection::Initialize(ty), None));
        data.link(field::FINALIZE, reflecting(cx, Reflection::Finalize(ty), None));
        let target = Ident { name: cx.names.intern("target"), span: Span::default() };
        data.link(field::COPY, reflecting(cx, Reflection::Copy(ty), Some((target, ty))));
    }
    // `TOrdType` counts through the sizes, the signed type of each first.
    let ord_type = |is_signed: bool| [2 * size.clamp(1, 8).ilog2() as u8 + u8::from(!is_signed)];
    let related = match cx.types[ty] {
        Type::Ordinal(range @ Ordinal { kind, low, high, .. }) => {
            data.write(field::ORD_TYPE, &ord_type(range.is_signed()));
            data.write(
                field::BOUNDS,
                [low as i32, high as i32].map(i32::to_le_bytes).as_flattened(),
            );
            data.write(
                field::WIDE_BOUNDS,
                [low as i64, high as i64].map(i64::to_le_bytes).as_flattened(),
            );
            let items = match kind {
                OrdinalKind::Enum(id) => &cx.types.enums[id].items[..],
                OrdinalKind::Boolean => &[("False".into(), 0), ("True".into(), 1)],
                _ => &[],
            };
            names.extend(items.iter().filter(|it| range.contains(it.1)).map(|it| it.0.clone()));
            Some(cx.types.host(ty)).filter(|&host| host != ty && !names.is_empty())
        }
        Type::Real(real) => {
            let kinds = [Real::Single, Real::Double, Real::Extended, Real::Comp, Real::Currency];
            data.write(
                field::FLOAT_TYPE,
                &[kinds.iter().position(|&it| it == real).unwrap_or(1) as u8],
            );
            None
        }
        Type::ShortString { capacity } => {
            data.write(field::MAX_LENGTH, &[capacity]);
            None
        }
        Type::Set { element, first_byte, .. } => {
            data.write(field::BOUNDS, &[first_byte * 8]);
            data.write(field::ORD_TYPE, &ord_type(false));
            Some(element)
        }
        Type::AnsiString => {
            data.write(field::MAX_LENGTH, &cx.types.code_page(ty).0.to_le_bytes());
            None
        }
        Type::Array { index, element, .. } => {
            data.link(field::INDEX, Link::Variable(description(cx, index), 0));
            Some(element)
        }
        Type::DynamicArray(element) => Some(element),
        Type::Pointer(target) | Type::ClassReference(target) => Some(target),
        Type::Class(id) | Type::Interface(id, _) => {
            if let Type::Class(_) = cx.types[ty] {
                data.link(field::CLASS, Link::Table(id));
                classes::list_properties(cx, id, &mut data);
            }
            data.write(field::GUID, &interfaces::guid_of(cx.types, id).unwrap_or_default());
            names.push(classes::unit_name(cx, id));
            cx.types.structures[id].parent.map(|parent| cx.types.structures[parent].ty)
        }
        _ => None,
    };
    if let Some(related) = related.filter(|&related| related != types::VOID) {
        data.link(field::RELATED, Link::Variable(description(cx, related), 0));
    }
    let names = names.iter().flat_map(|name| short_string(name.as_bytes()));
    data.write(field::NAMES, &names.chain([0]).collect::<Vec<_>>());
    data
}

/// A new routine, which `desugar` will spell out. `value` is its `var` parameter, if it has one.
fn reflecting(cx: &mut Checker, what: Reflection, value: Option<(Ident, TypeId)>) -> Link {
    let span = value.map_or(Span::default(), |(name, _)| name.span);
    let param = |(name, ty)| Param {
        name,
        mode: ParamMode::Var,
        ty,
        denoter: span,
        default: None,
        grouped: false,
    };
    let params = value.into_iter().map(param).collect();
    let signature = cx.types.signatures.push(Signature { params, result: types::VOID });
    let routine = Routine::new("TypeInfo.access".into(), span, signature, ModuleId::SYSTEM, true);
    Link::Routine(cx.tree.routines.push(Routine { code: Code::Reflecting(what), ..routine }))
}
