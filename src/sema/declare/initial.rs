//! The values of typed constants and initialised variables, as the bytes they start with.

use crate::diagnostics::{Diagnostic, codes};
use crate::extended;
use crate::parse::ast::{self, Ident, RoutineBinding};
use crate::sema::constant::{Constant, real48_bytes};
use crate::sema::known::Known;
use crate::sema::scope::{Found, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};
use crate::sema::{Checker, classes, declare, expr, interfaces, scope};

impl Data {
    pub(in crate::sema) fn write(&mut self, offset: u64, bytes: &[u8]) {
        let (start, end) = (offset as usize, offset as usize + bytes.len());
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }
        self.bytes[start..end].copy_from_slice(bytes);
    }

    /// Sets `width` bits that are still zero, from the `first` after `offset`, to those of `value`.
    fn write_bits(&mut self, offset: u64, first: u64, width: u8, value: &Data) {
        let bit = |number: u64| {
            value.bytes.get(number as usize / 8).map_or(0, |byte| byte >> (number % 8) & 1)
        };
        for (from, to) in (0..width.into()).zip(first..) {
            let at = offset + to / 8;
            let old = self.bytes.get(at as usize).copied().unwrap_or(0);
            self.write(at, &[old | bit(from) << (to % 8)]);
        }
    }

    pub(in crate::sema) fn link(&mut self, offset: u64, link: Link) {
        self.write(offset, &[0; 8]);
        self.links.push((offset, link));
    }
}

pub fn initial_data(cx: &mut Checker, value: &ast::Expr, ty: TypeId) -> Box<Data> {
    let mut data = Box::<Data>::default();
    declare::constant_context(cx, |cx| fill(cx, &mut data, 0, value, ty));
    data
}

fn fill(cx: &mut Checker, data: &mut Data, offset: u64, value: &ast::Expr, ty: TypeId) {
    use ast::ExprKind::{Brackets, Parens, Record};
    match (cx.types[ty], &value.kind) {
        (Type::Error, _) | (_, ast::ExprKind::Error) => {}
        (Type::Array { index, element, bits, .. }, Parens(items)) => {
            let count = cx.types.range(index).count();
            if let Some(width) = bits.filter(|_| count == items.len() as i128) {
                for (number, item) in (0..).zip(items) {
                    data.write_bits(
                        offset,
                        number * u64::from(width),
                        width,
                        &initial_data(cx, item, element),
                    );
                }
            } else if count == items.len() as i128 {
                fill_elements(cx, data, offset, items.iter(), element);
            } else if let [text] = &**items
                && cx.types.is_any_text(ty)
            {
                fill(cx, data, offset, text, ty);
            } else {
                let message =
                    format!("the array has {count} elements, but {} are given", items.len());
                cx.error(codes::BAD_INITIAL_VALUE, value.span, message);
            }
        }
        (Type::Real(Real::Real48), Parens(items)) if items.len() > 1 => {
            fill(cx, data, offset, value, types::REAL48_BYTES)
        }
        (Type::DynamicArray(element), Parens(items)) => {
            fill_dynamic(cx, data, offset, items.iter(), element)
        }
        (Type::DynamicArray(element), Brackets(items))
            if items.iter().all(|item| item.high.is_none()) =>
        {
            fill_dynamic(cx, data, offset, items.iter().map(|item| &item.low), element);
        }
        (Type::Record(_), Record(fields)) => fill_fields(cx, data, offset, fields, ty),
        (Type::Record(_), Parens(items)) if items.is_empty() => {
            fill_fields(cx, data, offset, &[], ty)
        }
        (Type::Array { .. }, _) if !cx.types.is_any_text(ty) => {
            let message = "an array's values are written in round brackets: `(1, 2, 3)`";
            cx.error(codes::BAD_INITIAL_VALUE, value.span, message);
        }
        (Type::Record(_), _) if cx.known.ty(Known::TGuid) == Some(ty) => {
            data.write(offset, &interfaces::constant_guid(cx, value, ty));
        }
        (Type::Record(_), _) => {
            let message = "a record's values are written with their names: `(x: 1; y: 2)`";
            cx.error(codes::BAD_INITIAL_VALUE, value.span, message);
        }
        _ => {
            let value = expr::value_as(cx, value, ty);
            fill_value(cx, data, offset, value);
        }
    }
}

fn fill_elements<'e>(
    cx: &mut Checker,
    data: &mut Data,
    offset: u64,
    items: impl Iterator<Item = &'e ast::Expr>,
    element: TypeId,
) {
    let size = cx.types.size(element);
    for (number, item) in (0..).zip(items) {
        fill(cx, data, offset + number * size, item, element);
    }
}

fn fill_dynamic<'e>(
    cx: &mut Checker,
    data: &mut Data,
    offset: u64,
    items: impl ExactSizeIterator<Item = &'e ast::Expr>,
    element: TypeId,
) {
    let (mut elements, count) = (Data::default(), items.len() as u64);
    fill_elements(cx, &mut elements, 0, items, element);
    if count > 0 {
        elements.write(count * cx.types.size(element), &[]);
        data.link(offset, Link::Elements(elements, count));
    }
}

fn fill_fields(
    cx: &mut Checker,
    data: &mut Data,
    offset: u64,
    fields: &[(Ident, ast::Expr)],
    record: TypeId,
) {
    // An `object` with an initial value needs no constructor to give it its type.
    if let Some(object) = cx.types.structure(record)
        && let Some(table) = cx.types.structures[object].table_offset
    {
        data.link(offset + table, Link::Table(object));
    }
    for (number, (name, value)) in fields.iter().enumerate() {
        if let Some((first, _)) =
            fields[..number].iter().find(|(earlier, _)| earlier.name == name.name)
        {
            let message = format!("`{}` is given two values", cx.spelling(name.span));
            cx.report(
                Diagnostic::new(codes::BAD_INITIAL_VALUE, name.span, message)
                    .label(first.span, "the first"),
            );
            continue;
        }
        match classes::visible_member(cx, record, name.name) {
            Some(found @ Found { symbol: Symbol::Field(field), .. }) => {
                scope::note_reference(cx, *name, found.scope, &found);
                let types::Field { ty, offset: within, bits, .. } = *cx.types.field(field);
                match bits {
                    Some(bits) => data.write_bits(
                        offset + within,
                        bits.shift.into(),
                        bits.width,
                        &initial_data(cx, value, ty),
                    ),
                    None => fill(cx, data, offset + within, value, ty),
                }
            }
            _ => classes::report_no_member(cx, record, *name),
        }
    }
}

fn fill_value(cx: &mut Checker, data: &mut Data, offset: u64, value: ExprId) {
    if let Some(link) = link_of(cx, value) {
        return data.link(offset, link);
    }
    let (ty, size) = (cx.type_of(value), cx.types.size(cx.tree.ty(value)) as usize);
    let value = declare::require_constant(cx, value);
    match (cx.tree.constant_of(value), ty) {
        (None, _) => {}
        (Some(Constant::Integer(value)), _) => data.write(offset, &value.to_le_bytes()[..size]),
        (Some(&Constant::Real(value)), _) => match ty {
            Type::Real(Real::Single) => {
                data.write(offset, &extended::nearest_single(value).to_le_bytes())
            }
            Type::Real(Real::Extended) => data.write(offset, &extended::to_bytes(value)),
            Type::Real(Real::Real48) => data.write(offset, &real48_bytes(value)),
            _ => data.write(offset, &extended::nearest_double(value).to_le_bytes()),
        },
        (Some(Constant::Set(bits)), _) => {
            let first = if let Type::Set { first_byte, .. } = ty { first_byte.into() } else { 0 };
            data.write(offset, &bits.0.map(u64::to_le_bytes).as_flattened()[first..][..size]);
        }
        (Some(Constant::String(text)), Type::ShortString { .. }) => {
            data.write(offset, &[text.len() as u8]);
            data.write(offset + 1, text);
        }
        (Some(Constant::String(text)), Type::Array { .. }) => {
            data.write(offset, &text[..text.len().min(size)])
        }
        (Some(Constant::String(text)), _) if text.is_empty() => {}
        (Some(Constant::String(text)), _) => data
            .link(offset, Link::Characters(text.clone(), cx.types.stored_page(cx.tree.ty(value)))),
    }
}

/// The address that the linker can give for a value.
fn link_of(cx: &Checker, value: ExprId) -> Option<Link> {
    use Conversion::{Bits, Characters, Rename};
    match cx.tree[value].kind {
        ExprKind::Class(class) => Some(Link::Table(class)),
        ExprKind::Routine { routine, receiver: None, .. }
            if matches!(cx.type_of(value), Type::Routine(_, RoutineBinding::Plain)) =>
        {
            Some(Link::Routine(routine))
        }
        ExprKind::Convert(Bits | Rename, inner) | ExprKind::Cast(Bits | Rename, inner)
            if cx.types.size(cx.tree.ty(value)) == 8 =>
        {
            link_of(cx, inner)
        }
        ExprKind::Convert(Characters, text) | ExprKind::Cast(Characters, text) => {
            match cx.tree.constant_of(text) {
                Some(Constant::String(bytes)) => {
                    Some(Link::Characters(bytes.clone(), cx.types.stored_page(cx.tree.ty(text))))
                }
                _ => link_to(cx, text),
            }
        }
        ExprKind::AddressOf(place) => link_to(cx, place),
        ExprKind::Builtin(Builtin::Addr | Builtin::TypeOf, ref args) => link_of(cx, args[0]),
        _ => None,
    }
}

fn link_to(cx: &Checker, place: ExprId) -> Option<Link> {
    let (whole, offset) = match cx.tree[place].kind {
        ExprKind::Variable(variable) if cx.tree[variable].owner.is_none() => {
            return Some(Link::Variable(variable, 0));
        }
        ExprKind::Alias(alias) => (cx.tree[alias].value, 0),
        ExprKind::Convert(Conversion::View, whole) | ExprKind::Cast(Conversion::View, whole) => {
            (whole, 0)
        }
        ExprKind::Field { whole, field } if matches!(cx.type_of(whole), Type::Record(_)) => {
            (whole, cx.types.field(field).offset)
        }
        ExprKind::Element { array, index, .. } => {
            let (low, element) = match cx.type_of(array) {
                Type::Array { index, element, .. } => (cx.types.range(index).low, element),
                Type::ShortString { .. } => (0, types::CHAR),
                _ => return None,
            };
            let before = u64::try_from(cx.tree.integer_of(index)? - low).ok()?;
            (array, before.checked_mul(cx.types.size(element))?)
        }
        _ => return None,
    };
    let Link::Variable(variable, start) = link_to(cx, whole)? else { return None };
    Some(Link::Variable(variable, start.checked_add(offset)?))
}
