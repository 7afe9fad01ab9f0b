//! What a class publishes: its properties for unit TypInfo, and its other members for `TObject`.

use super::{field, fill, finish_descriptions, reflecting};
use crate::parse::ast::Visibility;
use crate::sema::Checker;
use crate::sema::constant::Constant;
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::{self, Type};
use crate::source::{CodePage, Name, Span};

/// The sizes of TypInfo's `TPropInfo` and System's `TMember`, whose fields are written in order.
const PROPERTY_SIZE: u64 = 56;
const MEMBER_SIZE: u64 = 32;

/// The items of System's `TMemberKind`.
#[derive(Clone, Copy)]
enum MemberKind {
    Field,
    Method,
    NumberedMessage,
    NamedMessage,
}

pub fn unit_name(cx: &Checker, id: StructureId) -> String {
    let module = &cx.tree[cx.types.structures[id].module];
    module.name.map_or("Program".into(), |name| cx.spelling(name.span))
}

/// A class's own, in the order of their declarations.
fn published(cx: &Checker, class: StructureId) -> Vec<(Span, Name, Symbol)> {
    let entries = cx.scopes[cx.types.structures[class].scope].entries.iter();
    let mut members: Vec<_> = entries
        .filter(|(_, entry)| entry.visibility == Visibility::Published)
        .filter_map(|(&name, entry)| Some((entry.span?, name, entry.symbol.clone())))
        .collect();
    members.sort_by_key(|(span, ..)| span.start);
    members
}

fn put_text(data: &mut Data, offset: u64, text: &[u8]) {
    match text {
        [] => data.write(offset, &[0; 8]),
        _ => data.link(offset, Link::Characters(text.into(), CodePage::SYSTEM)),
    }
}

/// The inherited ones come first. One that is published again keeps its place.
pub fn list_properties(cx: &mut Checker, class: StructureId, data: &mut Data) {
    let mut all: Vec<(Span, Name, PropertyId)> = Vec::new();
    for ancestor in cx.types.ancestry(class).collect::<Vec<_>>().into_iter().rev() {
        for (span, name, symbol) in published(cx, ancestor) {
            let Symbol::Property(id) = symbol else { continue };
            match all.iter_mut().find(|earlier| earlier.1 == name) {
                _ if cx.tree[id].indices.is_some() => {}
                Some(earlier) => *earlier = (span, name, id),
                None => all.push((span, name, id)),
            }
        }
    }
    let mut list = Data::default();
    for (number, &(span, _, id)) in (0..).zip(&all) {
        let Property { ty, name, index, read, write, default, stored, .. } = cx.tree[id].clone();
        let at = number * PROPERTY_SIZE;
        list.link(at, Link::Variable(super::description(cx, ty), 0));
        let accessors = [
            read.map(|_| (Reflection::Read(id), ty)),
            write.map(|_| (Reflection::Write(id), ty)),
            if let Stored::If(test) = stored {
                Some((Reflection::Read(test), types::BOOLEAN))
            } else {
                None
            },
        ];
        for (offset, accessor) in [8, 16, 24].into_iter().zip(accessors) {
            let Some((what, ty)) = accessor else { continue };
            list.link(at + offset, reflecting(cx, what, Some((name, ty))));
        }
        let index = index.and_then(|index| cx.tree.integer_of(index)).unwrap_or(0) as i32;
        let is_never_stored = matches!(stored, Stored::Never);
        let is_empty_by_default =
            matches!(cx.types[ty], Type::Real(_) | Type::AnsiString | Type::ShortString { .. });
        let default = default.unwrap_or(if is_empty_by_default { 0 } else { i32::MIN });
        let numbers = [index, default, number as i32, is_never_stored.into()];
        list.write(at + 32, numbers.map(i32::to_le_bytes).as_flattened());
        put_text(&mut list, at + 48, cx.sources.text(span));
    }
    data.write(field::PROPERTY_COUNT, &(all.len() as i32).to_le_bytes());
    if !all.is_empty() {
        data.link(field::PROPERTIES, Link::Elements(list, all.len() as u64));
    }
}

/// What `TVmt.vMethodTable` points to, unless the class publishes no method.
fn own_methods(cx: &Checker, class: StructureId) -> Option<Link> {
    let (mut table, mut count) = (Data::default(), 0_u32);
    for (span, _, symbol) in published(cx, class) {
        let Symbol::Routines(methods) = symbol else { continue };
        let (name, at) = (cx.sources.text(span), 4 + 16 * u64::from(count));
        let name = &name[..name.len().min(255)];
        table.link(
            at,
            Link::Characters([&[name.len() as u8], name].concat().into(), CodePage::SYSTEM),
        );
        table.link(at + 8, Link::Routine(methods[0]));
        count += 1;
    }
    table.write(0, &count.to_le_bytes());
    (count > 0).then_some(Link::Elements(table, count.into()))
}

/// System's `TClassInfo`. It lists the inherited members too, after the class's own.
pub fn class_info(cx: &mut Checker, class: StructureId) -> VarId {
    let (mut members, mut count) = (Data::default(), 0);
    let mut add = |kind: MemberKind, name: &[u8], number: i64, link: Option<Link>| {
        let at = count * MEMBER_SIZE;
        put_text(&mut members, at, name);
        members.write(at + 8, [kind as i64, number, 0].map(i64::to_le_bytes).as_flattened());
        link.into_iter().for_each(|link| members.link(at + 24, link));
        count += 1;
    };
    for ancestor in cx.types.ancestry(class) {
        for (span, _, symbol) in published(cx, ancestor) {
            let name = cx.sources.text(span);
            match symbol {
                Symbol::Field(id)
                    if matches!(
                        cx.types[cx.types.field(id).ty],
                        Type::Class(_) | Type::Interface(..)
                    ) =>
                {
                    let types::Field { ty, offset, .. } = *cx.types.field(id);
                    let class = if let Type::Class(it) = cx.types[ty] {
                        Some(Link::Table(it))
                    } else {
                        None
                    };
                    add(MemberKind::Field, name, offset as i64, class)
                }
                Symbol::Routines(methods) => {
                    add(MemberKind::Method, name, 0, Some(Link::Routine(methods[0])))
                }
                _ => {}
            }
        }
        for (message, handler) in &cx.types.structures[ancestor].messages {
            let slot = cx.tree[*handler].method.and_then(|method| method.slot);
            let handler =
                slot.map_or(*handler, |it| cx.types.structures[class].virtuals[it as usize]);
            match message {
                &Constant::Integer(id) => {
                    add(MemberKind::NumberedMessage, b"", id as i64, Some(Link::Routine(handler)))
                }
                Constant::String(id) => {
                    add(MemberKind::NamedMessage, id, 0, Some(Link::Routine(handler)))
                }
                _ => {}
            }
        }
    }
    let (mut info, ty) = (Data::default(), cx.types.structures[class].ty);
    info.link(0, Link::Variable(super::description(cx, ty), 0));
    put_text(&mut info, 8, unit_name(cx, class).as_bytes());
    info.write(16, &[0; 16]);
    own_methods(cx, class).into_iter().for_each(|table| info.link(24, table));
    if count > 0 {
        info.link(16, Link::Elements(members, count));
    }
    let constant = Variable::new(String::new(), Span::default(), types::INT64, Role::ReadOnly);
    let constant = cx.tree.variables.push(constant);
    fill(cx, constant, info);
    finish_descriptions(cx);
    constant
}
