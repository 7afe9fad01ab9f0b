//! From the types that the source writes to type expressions.

use crate::diagnostics::{Diagnostic, codes};
use crate::lex::Layout;
use crate::parse::ast::{self, Ident, TypeKind};

use crate::sema::constant::Constant;
use crate::sema::declare::{records, signatures};
use crate::sema::expr::{Meaning, leaves, places, wide};
use crate::sema::scope::{Found, Symbol};
use crate::sema::tree::*;
use crate::sema::types::{self, Enum, File, Holds, Ordinal, OrdinalKind, Type};
use crate::sema::{Checker, declare, expr, generics, interfaces, scope, stored};
use crate::source::Span;

pub fn declare_types(cx: &mut Checker, decls: &[ast::TypeDecl]) {
    let outer = std::mem::take(&mut cx.at.forward_types);
    decls.iter().for_each(|decl| declare_type(cx, decl));
    resolve_forward_types(cx, 0);
    cx.at.forward_types = outer;
}

pub fn declare_type(cx: &mut Checker, decl: &ast::TypeDecl) {
    match &decl.ty.kind {
        _ if !decl.params.is_empty() => generics::declare_type(cx, decl),
        TypeKind::Structure(structure) => {
            _ = records::structure_type(cx, structure, decl.ty.span, Some(decl.name))
        }
        TypeKind::ForwardClass => {
            _ = records::begin_structure(cx, types::StructureKind::Class, Some(decl.name))
        }
        TypeKind::ForwardInterface => {
            _ = records::begin_structure(cx, interfaces::kind_at(cx, decl.ty.span), Some(decl.name))
        }
        _ => name_type(cx, decl),
    }
}

fn name_type(cx: &mut Checker, decl: &ast::TypeDecl) {
    let mut ty = match decl.ty.kind {
        // A record may give itself another name.
        TypeKind::Named(_) if cx.at.structure.is_some() => {
            let ty = any_type(cx, &decl.ty);
            places::closed_type(cx, ty)
        }
        _ => type_denoter(cx, &decl.ty),
    };
    if decl.distinct && ty != types::ERROR && cx.types.structure(ty).is_none() {
        ty = cx.types.add_distinct(ty);
    }
    cx.types.give_name(ty, cx.spelling(decl.name.span), decl.name.span);
    scope::declare(cx, decl.name, Symbol::Type(ty));
}

/// A type outside a `type` section, where nothing can be declared later.
pub fn complete_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let pending = cx.at.forward_types.len();
    let ty = type_denoter(cx, denoter);
    resolve_forward_types(cx, pending);
    ty
}

/// A constant may follow a pointer before the end of the pointer's `type` section.
pub fn resolve_forward_type(cx: &mut Checker, ty: TypeId) {
    if let Some(number) = cx.at.forward_types.iter().position(|forward| forward.0 == ty) {
        let last = cx.at.forward_types.len() - 1;
        cx.at.forward_types.swap(number, last);
        resolve_forward_types(cx, last);
    }
}

pub fn resolve_forward_types(cx: &mut Checker, from: usize) {
    while cx.at.forward_types.len() > from {
        for (id, denoter, scope) in cx.at.forward_types.split_off(from) {
            let target = scope::within(cx, scope, |cx| any_type(cx, &denoter));
            let target = places::closed_type(cx, target);
            let ty = match (cx.types[id], cx.types[target]) {
                (Type::Pointer(_), _) => Type::Pointer(target),
                (_, Type::Class(_) | Type::Error) => Type::ClassReference(target),
                _ => {
                    let message = format!("`{}` is not a class", cx.types.pascal(target));
                    cx.error(codes::BAD_TYPE, denoter.span, message);
                    continue;
                }
            };
            cx.types.redefine(id, ty);
        }
    }
}

/// A type that a variable or component could have.
pub fn type_denoter(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let ty = any_type(cx, denoter);
    let span = denoter.span;
    match cx.types[ty] {
        Type::OpenString | Type::StringView | Type::File(File::AnyTyped) => {
            bad_type(cx, span, "only a parameter can have this type")
        }
        Type::Record(structure) if !cx.types.structures[structure].complete => {
            let name = cx.types.pascal(ty);
            cx.report(
                Diagnostic::new(
                    codes::RECURSIVE_TYPE,
                    span,
                    format!("`{name}` cannot contain itself"),
                )
                .help(format!("keep a pointer to it instead: `^{name}`")),
            );
            types::ERROR
        }
        _ => ty,
    }
}

/// Also the types that only a parameter or a pointer's target can have.
pub fn any_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let span = denoter.span;
    match &denoter.kind {
        TypeKind::Named(name)
            if let ast::ExprKind::Call(string, page) = &name.kind
                && let [page] = &**page =>
        {
            wide::string_in_code_page(cx, string, page)
        }
        TypeKind::Named(name) => named_type(cx, name),
        TypeKind::Subrange(low, high) => subrange(cx, low, high, span),
        TypeKind::Enum(items) => enumeration(cx, items, span),
        TypeKind::ShortString(capacity) => match declare::ordinal_constant(cx, capacity) {
            Some((capacity @ 1..=255, _)) => {
                cx.types.add(Type::ShortString { capacity: capacity as u8 })
            }
            Some(_) => bad_type(
                cx,
                capacity.span,
                "a short string holds 1 to 255 characters; an `ansistring` holds any number",
            ),
            None => types::ERROR,
        },
        TypeKind::Pointer(target) => forward_type(cx, Type::Pointer(types::ERROR), target),
        TypeKind::ClassReference(class) => {
            forward_type(cx, Type::ClassReference(types::ERROR), class)
        }
        TypeKind::Array { indices, element, .. } if indices.is_empty() => {
            // A record may hold a dynamic array of itself.
            let element = match element.kind {
                TypeKind::Named(_) => any_type(cx, element),
                _ => type_denoter(cx, element),
            };
            let element = declare::require_storable(cx, element, span);
            cx.types.add(Type::DynamicArray(element))
        }
        &TypeKind::Array { packed, ref indices, ref element } => {
            let indices: Vec<_> = indices.iter().map(|index| index_type(cx, index)).collect();
            let element = type_denoter(cx, element);
            let (packs_bits, packed) = (packs_bits(cx, packed, span), packed.is_packed());
            indices.into_iter().rev().fold(element, |element, index| match (index, element) {
                (types::ERROR, _) | (_, types::ERROR) => types::ERROR,
                _ => {
                    let bits = cx.types.element_bits(element).filter(|_| packs_bits);
                    cx.types.add(Type::Array { index, element, packed, bits })
                }
            })
        }
        &TypeKind::Set { packed, ref element } => set_type(cx, element, packed),
        TypeKind::File { element: None, .. } => stored_type(cx, types::UNTYPED_FILE, span),
        TypeKind::File { element: Some(component), .. } => file_type(cx, component),
        TypeKind::Structure(structure) => records::structure_type(cx, structure, span, None),
        &TypeKind::Routine { signature: ref source, binding } => {
            let signature = signatures::signature(cx, source);
            if binding == ast::RoutineBinding::Plain {
                crate::sema::linkage::allow_more_arguments(cx, signature, source);
            }
            cx.types.add(Type::Routine(signature, binding))
        }
        TypeKind::Conformant { .. } | TypeKind::ArrayOfConst => {
            bad_type(cx, span, "only a parameter can have this type")
        }
        TypeKind::ForwardClass => bad_type(cx, span, "a class needs a name of its own"),
        TypeKind::ForwardInterface => bad_type(cx, span, "an interface needs a name of its own"),
        TypeKind::Error => types::ERROR,
    }
}

pub fn packs_bits(cx: &Checker, packing: ast::Packing, at: Span) -> bool {
    let switches = cx.switches(at);
    switches.layout == Layout::Default
        && (packing == ast::Packing::BitPacked || packing.is_packed() && switches.bit_packing)
}

pub fn bad_type(cx: &mut Checker, span: Span, message: &str) -> TypeId {
    cx.error(codes::BAD_TYPE, span, message);
    types::ERROR
}

fn forward_type(cx: &mut Checker, ty: Type, target: &ast::Type) -> TypeId {
    let id = cx.types.add(ty);
    cx.at.forward_types.push((id, target.clone(), cx.at.scope));
    id
}

/// What the name of `ty` means at a place, which depends on `{$layout}`.
pub fn stored_type(cx: &mut Checker, ty: TypeId, at: Span) -> TypeId {
    match cx.switches(at).layout {
        Layout::Default => ty,
        Layout::Release01 => cx.types.as_in_release01(ty),
    }
}

pub fn named_type(cx: &mut Checker, name: &ast::Expr) -> TypeId {
    if let ast::ExprKind::Name(word) = name.kind
        && let Some(found) = scope::lookup(cx, word)
    {
        let word = Ident { name: word, span: name.span };
        match found.symbol {
            Symbol::Field(_) | Symbol::Property(_) => return type_behind_field(cx, word),
            Symbol::Routines(ref all) if cx.tree[all[0]].method.is_some() => {
                return type_behind_field(cx, word);
            }
            Symbol::Type(ty) if found.through.is_none() => {
                scope::note_reference(cx, word, cx.at.scope, &found);
                return stored_type(cx, ty, name.span);
            }
            _ => {}
        }
    }
    match expr::meaning_of(cx, name) {
        Meaning::Type(ty) => ty,
        Meaning::Value(value) if cx.tree.is_error(value) => types::ERROR,
        meaning => {
            let message = format!(
                "`{}` is {}, not a type",
                cx.spelling(name.span),
                expr::describe(cx, &meaning)
            );
            cx.error(codes::NOT_A_TYPE, name.span, message);
            types::ERROR
        }
    }
}

/// A member may be named after a type, as in `date: date`, and does not hide it.
fn type_behind_field(cx: &mut Checker, name: Ident) -> TypeId {
    let is_type = |found: &Found| matches!(found.symbol, Symbol::Type(_));
    let outer = scope::visible_scopes(cx)
        .filter_map(|scope| cx.scopes.find(scope, name.name))
        .find(is_type);
    let Some(found @ Found { symbol: Symbol::Type(ty), .. }) = outer else {
        cx.error(
            codes::NOT_A_TYPE,
            name.span,
            format!("`{}` is a field, not a type", cx.spelling(name.span)),
        );
        return types::ERROR;
    };
    scope::note_reference(cx, name, cx.at.scope, &found);
    stored_type(cx, ty, name.span)
}

fn index_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let said = cx.diagnostics.len();
    let ty = ordinal_type(cx, denoter);
    let is_varying =
        |error: &&mut Diagnostic| [codes::NOT_CONSTANT, codes::NOT_A_TYPE].contains(&error.code);
    for error in
        cx.diagnostics[said..].iter_mut().filter(is_varying).filter(|it| it.edits.is_empty())
    {
        error.help.get_or_insert(
            "for a size that is known only when the program runs, use `array of` and `SetLength`"
                .into(),
        );
    }
    ty
}

pub fn ordinal_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    if let TypeKind::Named(size) = &denoter.kind
        && let ast::ExprKind::Integer { value, .. } = size.kind
    {
        let error =
            Diagnostic::new(codes::NOT_A_TYPE, size.span, "a range is needed here, not a count")
                .label(size.span, format!("write `1..{value}`"));
        cx.report(error.edit(size.span, format!("1..{value}")));
        return types::ERROR;
    }
    let ty = type_denoter(cx, denoter);
    if ty == types::ERROR || cx.types.ordinal(ty).is_some() {
        return ty;
    }
    expr::report_not_ordinal(cx, ty, denoter.span);
    types::ERROR
}

fn subrange(cx: &mut Checker, low: &ast::Expr, high: &ast::Expr, span: Span) -> TypeId {
    let (Some((low, ty)), Some((high, high_ty))) =
        (declare::ordinal_constant(cx, low), declare::ordinal_constant(cx, high))
    else {
        return types::ERROR;
    };
    if cx.types.host(ty) != cx.types.host(high_ty) {
        let (first, second) = (cx.types.pascal(ty), cx.types.pascal(high_ty));
        let message =
            format!("the bounds of a range must have one type, not `{first}` and `{second}`");
        cx.error(codes::TYPE_MISMATCH, span, message);
        return types::ERROR;
    }
    let host = cx.types.range(ty);
    let size = match host.kind {
        OrdinalKind::Integer => cx.types.range(cx.types.narrowest_integer(low, high)).size,
        OrdinalKind::Char => host.size.max(cx.types.range(high_ty).size),
        _ => host.size,
    };
    let range = Ordinal { kind: host.kind, low, high, size };
    if low > high {
        let message = format!("the range {} is empty", cx.types.range_text(range));
        cx.report(
            Diagnostic::new(codes::EMPTY_RANGE, span, message).help("write the lower bound first"),
        );
        return types::ERROR;
    }
    if !range.storage().covers(range) {
        return bad_type(cx, span, "no integer type holds both of these bounds");
    }
    cx.types.add(Type::Ordinal(range))
}

fn enumeration(cx: &mut Checker, items: &[(Ident, Option<ast::Expr>)], span: Span) -> TypeId {
    let switches = cx.switches(span);
    let kind = OrdinalKind::Enum(cx.types.enums.next_key());
    let ty = cx.types.add(Type::Ordinal(Ordinal { kind, low: 0, high: 0, size: 4 }));
    let id = cx.types.enums.push(Enum { ty, items: Vec::new(), constants: Vec::new() });
    let (mut next, mut low, mut high) = (0, i128::MAX, i128::MIN);
    for (name, given) in items {
        let outer = std::mem::replace(&mut cx.at.in_enumeration, true);
        let given = given.as_ref().and_then(|value| declare::ordinal_constant(cx, value));
        cx.at.in_enumeration = outer;
        let value = given.map_or(next, |(value, _)| value);
        if i32::try_from(value).is_err() {
            return bad_type(cx, name.span, "an enumeration's values must fit in a `longint`");
        }
        (next, low, high) = (value + 1, low.min(value), high.max(value));
        let text = cx.spelling(name.span);
        let constant = leaves::literal(cx, Constant::Integer(value), ty, name.span);
        let constant = declare::give_name(cx, *name, constant);
        cx.types.enums[id].items.push((text, value));
        cx.types.enums[id].constants.push(constant);
        if !switches.scoped_enums {
            records::declare_outside_records(cx, *name, Symbol::Constant(constant));
        }
    }
    if items.is_empty() {
        return types::ERROR;
    }
    let needed = cx.types.range(cx.types.narrowest_integer(low, high)).size;
    cx.types.redefine(
        ty,
        Type::Ordinal(Ordinal { kind, low, high, size: needed.max(switches.enum_size) }),
    );
    ty
}

fn set_type(cx: &mut Checker, denoter: &ast::Type, packed: bool) -> TypeId {
    let element = ordinal_type(cx, denoter);
    match cx.types.ordinal(element) {
        Some(range) if range.low >= 0 && range.high <= 255 => {
            let switches = cx.switches(denoter.span);
            cx.types.set_of(element, switches.set_unit, switches.layout, Some(packed))
        }
        Some(range) => {
            let message =
                format!("a set's elements must lie in 0..255, not {}", cx.types.range_text(range));
            cx.report(
                Diagnostic::new(codes::BAD_TYPE, denoter.span, message)
                    .help("use `set of byte`, a subrange, or an array of booleans"),
            );
            types::ERROR
        }
        None => types::ERROR,
    }
}

fn file_type(cx: &mut Checker, denoter: &ast::Type) -> TypeId {
    let component = type_denoter(cx, denoter);
    let component = declare::require_storable(cx, component, denoter.span);
    match cx.types.holds(component) {
        Holds::PlainData => {}
        Holds::Files => return bad_type(cx, denoter.span, "a file cannot hold files"),
        Holds::References => {
            let message = "a file cannot hold an `ansistring` or a dynamic array, which are pointers; use `string[n]`";
            return bad_type(cx, denoter.span, message);
        }
    }
    stored::note_stored(cx, component, denoter.span);
    match cx.switches(denoter.span).layout {
        Layout::Default => cx.types.add(Type::File(File::Of(component))),
        Layout::Release01 => cx.types.bare_file(File::Of(component)),
    }
}
