//! Text that goes between bytes and UTF-16, or from one code page to another, by calls of SysWide.
//! What stays UTF-16 is left to `lower`.

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, conversions};
use crate::sema::known::Known;
use crate::sema::types::{self, Type};
use crate::source::{CodePage, Span};

fn page_of(cx: &mut Desugarer, ty: TypeId, span: Span) -> ExprId {
    cx.integer(cx.types.code_page(ty).0.into(), span)
}

/// `None` if the characters stay as they are.
pub fn convert(cx: &mut Desugarer, value: ExprId, to: TypeId) -> Option<ExprId> {
    let (from, span) = (cx.ty(value), cx.span(value));
    let [have, want] = [from, to].map(|ty| cx.types.code_page(ty));
    let result = match (cx.types.is_wide_text(from), cx.types.is_wide_text(to), cx.types[to]) {
        (true, false, Type::Ordinal(_)) if cx.types.is_char(to) => {
            calls::call_system(cx, Known::NarrowedChar, &[value], span)
        }
        (_, _, Type::Ordinal(_)) => return None,
        (false, true, _) if cx.types.is_text(from) => {
            calls::call_system(cx, Known::Widened, &[value], span)
        }
        (true, false, _) if cx.types.is_text(to) => {
            let page = page_of(cx, to, span);
            calls::call_system(cx, Known::Narrowed, &[value, page], span)
        }
        (false, false, Type::AnsiString)
            if cx.types[from] == Type::AnsiString
                && have != want
                && ![have, want].contains(&CodePage::RAW) =>
        {
            let page = page_of(cx, to, span);
            calls::call_system(cx, Known::Recoded, &[value, page], span)
        }
        _ => return None,
    };
    if !cx.types.same(cx.ty(result), to) {
        return Some(conversions::fit(cx, result, to));
    }
    cx.exprs[result].ty = to;
    Some(result)
}

pub fn compare_coded(
    cx: &mut Desugarer,
    relation: Relation,
    left: ExprId,
    right: ExprId,
) -> ExprId {
    let order = calls::call_system(cx, Known::CompareCoded, &[left, right], cx.span(left));
    cx.compare_to(relation, order, 0)
}

/// An empty string has no code page, so one that has grown is given that of its variable.
pub fn mark_page(cx: &mut Desugarer, place: ExprId) -> Option<Stmt> {
    let (ty, span) = (cx.ty(place), cx.span(place));
    (cx.types.code_page(ty).is_declared() && !cx.exprs[place].has_effects).then(|| {
        let page = page_of(cx, ty, span);
        calls::run_system(cx, Known::MarkCodePage, &[place, page], span)
    })
}

/// A module in UTF-8 tells that the program's text is.
pub fn declare_source(cx: &mut Desugarer) -> Option<Stmt> {
    let (module, span) = (cx.module(), cx.tree[cx.routine].span);
    let mut switches = module.switches.changes().iter();
    let is_utf8 =
        module.statements == cx.routine && switches.any(|(_, now)| now.code_page == CodePage::UTF8);
    is_utf8.then(|| calls::run_system(cx, Known::UseUtf8, &[], span))
}

/// Strings that go to or from a text file may have to change their code page.
fn converts_pages(cx: &Desugarer) -> bool {
    cx.known.converts_code_pages() && !cx.module().in_library
}

/// The routine that writes a text, unless its bytes go out as they are.
pub fn writer(cx: &Desugarer, ty: TypeId) -> Option<Known> {
    let is_coded = cx.types[ty] == Type::AnsiString || cx.types.code_page(ty).is_declared();
    match () {
        () if cx.types.is_wide_text(ty) => Some(Known::WriteWide),
        () => (is_coded && converts_pages(cx)).then_some(Known::WriteCoded),
    }
}

/// The value for a variable of this type, unless that takes the file's bytes as they are.
pub fn read(cx: &mut Desugarer, file: ExprId, ty: TypeId, span: Span) -> Option<ExprId> {
    let is_coded = cx.types[ty] == Type::AnsiString
        && (converts_pages(cx) || cx.types.code_page(ty).is_declared());
    if is_coded {
        let page = page_of(cx, ty, span);
        return Some(calls::call_system(cx, Known::ReadCoded, &[file, page], span));
    }
    let routine = if cx.types.is_wide_char(ty) { Known::ReadWideChar } else { Known::ReadWide };
    cx.types.is_wide_text(ty).then(|| calls::call_system(cx, routine, &[file], span))
}

/// A literal as the string that has its code page.
pub fn with_own_page(cx: &mut Desugarer, value: ExprId) -> ExprId {
    if cx.type_of(value) != Type::StringView {
        return value;
    }
    let ty = cx.types.with_code_page(types::ANSISTRING, cx.types.code_page(cx.ty(value)));
    conversions::fit(cx, value, ty)
}
