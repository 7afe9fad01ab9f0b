//! The values of typed constants and initialised variables, as the bytes they start with.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::{self, Ident, RoutineBinding};
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Real, Type};

impl Data {
    fn write(&mut self, offset: u64, bytes: &[u8]) {
        let (start, end) = (offset as usize, offset as usize + bytes.len());
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }
        self.bytes[start..end].copy_from_slice(bytes);
    }

    fn link(&mut self, offset: u64, link: Link) {
        self.write(offset, &[0; 8]);
        self.links.push((offset, link));
    }
}

impl Checker<'_> {
    pub(super) fn initial_data(&mut self, value: &ast::Expr, ty: TypeId) -> Box<Data> {
        let mut data = Box::<Data>::default();
        self.constant_context(|checker| checker.fill(&mut data, 0, value, ty));
        data
    }

    fn fill(&mut self, data: &mut Data, offset: u64, value: &ast::Expr, ty: TypeId) {
        use ast::ExprKind::{Brackets, Parens, Record};
        match (self.types[ty], &value.kind) {
            (Type::Error, _) | (_, ast::ExprKind::Error) => {}
            (Type::Array { index, element, .. }, Parens(items)) => {
                let count = self.types.range(index).count();
                if count == items.len() as i128 {
                    self.fill_elements(data, offset, items.iter(), element);
                } else if let [text] = &**items
                    && self.types.is_char(element)
                {
                    self.fill(data, offset, text, ty);
                } else {
                    let message =
                        format!("the array has {count} elements, but {} are given", items.len());
                    self.error(codes::BAD_INITIAL_VALUE, value.span, message);
                }
            }
            (Type::DynamicArray(element), Parens(items)) => {
                self.fill_dynamic(data, offset, items.iter(), element)
            }
            (Type::DynamicArray(element), Brackets(items))
                if items.iter().all(|item| item.high.is_none()) =>
            {
                self.fill_dynamic(data, offset, items.iter().map(|item| &item.low), element);
            }
            (Type::Record(_), Record(fields)) => self.fill_fields(data, offset, fields, ty),
            (Type::Record(_), Parens(items)) if items.is_empty() => {}
            (Type::Array { element, .. }, _) if !self.types.is_char(element) => {
                let message = "an array's values are written in round brackets: `(1, 2, 3)`";
                self.error(codes::BAD_INITIAL_VALUE, value.span, message);
            }
            (Type::Record(_), _) => {
                let message = "a record's values are written with their names: `(x: 1; y: 2)`";
                self.error(codes::BAD_INITIAL_VALUE, value.span, message);
            }
            _ => {
                let value = self.value_as(value, ty);
                self.fill_value(data, offset, value);
            }
        }
    }

    fn fill_elements<'e>(
        &mut self,
        data: &mut Data,
        offset: u64,
        items: impl Iterator<Item = &'e ast::Expr>,
        element: TypeId,
    ) {
        let size = self.types.size(element);
        for (number, item) in (0..).zip(items) {
            self.fill(data, offset + number * size, item, element);
        }
    }

    fn fill_dynamic<'e>(
        &mut self,
        data: &mut Data,
        offset: u64,
        items: impl ExactSizeIterator<Item = &'e ast::Expr>,
        element: TypeId,
    ) {
        let (mut elements, count) = (Data::default(), items.len() as u64);
        self.fill_elements(&mut elements, 0, items, element);
        if count > 0 {
            elements.write(count * self.types.size(element), &[]);
            data.link(offset, Link::Elements(elements, count));
        }
    }

    fn fill_fields(
        &mut self,
        data: &mut Data,
        offset: u64,
        fields: &[(Ident, ast::Expr)],
        record: TypeId,
    ) {
        for (number, (name, value)) in fields.iter().enumerate() {
            if let Some((first, _)) =
                fields[..number].iter().find(|(earlier, _)| earlier.name == name.name)
            {
                let message = format!("`{}` is given two values", self.spelling(name.span));
                self.report(
                    Diagnostic::new(codes::BAD_INITIAL_VALUE, name.span, message)
                        .label(first.span, "the first"),
                );
                continue;
            }
            match self.visible_member(record, name.name).map(|found| found.symbol) {
                Some(Symbol::Field { ty, offset: within, .. }) => {
                    self.fill(data, offset + within, value, ty)
                }
                _ => self.report_no_member(record, *name),
            }
        }
    }

    fn fill_value(&mut self, data: &mut Data, offset: u64, value: ExprId) {
        if let Some(link) = self.link_of(value) {
            return data.link(offset, link);
        }
        let (ty, size) = (self.type_of(value), self.types.size(self.ty(value)) as usize);
        let value = self.require_constant(value);
        match (self.constant_of(value), ty) {
            (None, _) => {}
            (Some(Constant::Integer(value)), _) => data.write(offset, &value.to_le_bytes()[..size]),
            (Some(&Constant::Real(value, _)), Type::Real(Real::Single)) => {
                data.write(offset, &(value as f32).to_le_bytes())
            }
            (Some(Constant::Real(value, _)), _) => data.write(offset, &value.to_le_bytes()),
            (Some(Constant::Set(bits)), _) => {
                let first =
                    if let Type::Set { first_byte, .. } = ty { first_byte.into() } else { 0 };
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
            (Some(Constant::String(text)), _) => data.link(offset, Link::Characters(text.clone())),
        }
    }

    /// The address that the linker can give for a value.
    fn link_of(&self, value: ExprId) -> Option<Link> {
        match self.exprs[value].kind {
            ExprKind::Table(class) => Some(Link::Table(class)),
            ExprKind::Closure(Callee::Direct(routine), None)
                if matches!(self.type_of(value), Type::Routine(_, RoutineBinding::Plain)) =>
            {
                Some(Link::Routine(routine))
            }
            ExprKind::Convert(Conversion::Wrap, inner) if self.types.size(self.ty(value)) == 8 => {
                self.link_of(inner)
            }
            ExprKind::Convert(Conversion::Characters, text) => match self.constant_of(text) {
                Some(Constant::String(text)) => Some(Link::Characters(text.clone())),
                _ => self.link_to(text),
            },
            ExprKind::AddressOf(place) => self.link_to(place),
            _ => None,
        }
    }

    fn link_to(&self, place: ExprId) -> Option<Link> {
        let (whole, offset) = match self.exprs[place].kind {
            ExprKind::Variable(variable) if self.variables[variable].owner.is_none() => {
                return Some(Link::Variable(variable, 0));
            }
            ExprKind::Field { record, offset, .. } => (record, offset),
            ExprKind::Element { array, index, .. } => {
                let (low, element) = match self.type_of(array) {
                    Type::Array { index, element, .. } => (self.types.range(index).low, element),
                    Type::ShortString { .. } => (0, types::CHAR),
                    _ => return None,
                };
                let before = u64::try_from(self.integer_of(index)? - low).ok()?;
                (array, before.checked_mul(self.types.size(element))?)
            }
            _ => return None,
        };
        let Link::Variable(variable, start) = self.link_to(whole)? else { return None };
        Some(Link::Variable(variable, start.checked_add(offset)?))
    }
}
