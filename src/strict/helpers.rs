//! What each kind of helper may extend and hold.

use crate::dialect::Feature;
use crate::parse::ast::{self, Member, RoutineKind, Visibility};
use crate::sema::scope::Symbol;
use crate::sema::tree::{Routine, RoutineId, TypeId};
use crate::sema::types::{StructureKind, Type};
use crate::source::Span;
use crate::strict::Inspector;
use crate::strict::members::{self, Owner};
use crate::strict::statements::reject;
use crate::strict::{declarations, headings};

/// The word before `helper`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Class,
    Record,
    Type,
}

pub fn check_helper(cx: &mut Inspector, owner: Owner, target: &ast::Type, span: Span, at: Span) {
    let written = Span { start: at.end, end: target.span.start.max(span.start) };
    let words = members::first_words(cx, written);
    let kind = match words.iter().find(|word| ["class", "record", "type"].contains(&word.as_str()))
    {
        Some(word) if word == "class" => Kind::Class,
        Some(word) if word == "record" => Kind::Record,
        Some(_) => Kind::Type,
        None => return,
    };
    match kind {
        Kind::Class => cx.require(Feature::Class, at, "class helpers", "use `{$mode objfpc}`"),
        Kind::Record => cx.require(Feature::AdvancedRecords, at, "record helpers", ""),
        Kind::Type => cx.require(Feature::TypeHelpers, at, "type helpers", ""),
    }
    if kind == Kind::Record && cx.dialect().bare_generics && !owner.source.parents.is_empty() {
        cx.reject_declaration(at, "a record helper has no parent in `delphi` mode");
    }
    let extended = owner.id.and_then(|id| extended_type(cx, cx.types.structures[id].ty));
    if let Some(problem) = extended.and_then(|ty| misfit(cx, kind, ty)) {
        cx.reject_declaration(target.span, problem);
    }
    let parent = owner.id.and_then(|id| cx.types.structures[id].parent);
    let inherited = parent.and_then(|parent| extended_type(cx, cx.types.structures[parent].ty));
    if let (Some(ours), Some(theirs)) = (extended, inherited) {
        let descent = cx.types.structure(ours).zip(cx.types.structure(theirs));
        if !cx.types.same(ours, theirs)
            && descent.is_none_or(|(a, b)| cx.types.descent(a, b).is_none())
        {
            cx.reject_declaration(
                target.span,
                "a helper extends what its parent does, or a descendant of that",
            );
        }
    }
    let is_for_class = kind == Kind::Class
        || extended.is_none_or(|ty| matches!(cx.types[ty], Type::Class(_) | Type::Interface(..)));
    owner.source.members.iter().for_each(|member| check_member(cx, member, is_for_class));
}

/// Of any routine.
pub fn check_call(cx: &mut Inspector, callee: RoutineId, at: Span) {
    let helped =
        |routine: RoutineId| extended_type(cx, cx.types.structures[cx.tree[routine].method?.of].ty);
    let own = cx.tree.enclosing(cx.routine).find_map(helped);
    let Routine { visibility, module, in_library, ref name, .. } = cx.tree[callee];
    let is_closed = |visibility| !matches!(visibility, Visibility::Public | Visibility::Published);
    let is_in_closed_section = cx.tree[callee].method.is_some_and(|method| {
        let helper = &cx.types.structures[method.of];
        let mut around = cx.scopes[helper.scope]
            .parent
            .into_iter()
            .flat_map(|it| cx.scopes[it].entries.values());
        helped(callee).is_some()
            && around.any(|it| {
                matches!(it.symbol, Symbol::Type(ty) if ty == helper.ty) && is_closed(it.visibility)
            })
    });
    let is_hidden =
        (is_closed(visibility) || is_in_closed_section) && module != cx.module && !in_library;
    if is_hidden
        && own.is_none()
        && helped(callee).is_some()
        && cx.tree[cx.routine].method.is_none()
    {
        reject(cx, at, format!("`{name}` or its helper is not public"), "");
    }
}

fn extended_type(cx: &Inspector, helper: TypeId) -> Option<TypeId> {
    match cx.types.structures[cx.types.structure(helper)?].kind {
        StructureKind::Helper(target) => Some(target).filter(|&it| cx.types[it] != Type::Error),
        _ => None,
    }
}

fn misfit(cx: &Inspector, kind: Kind, target: TypeId) -> Option<&'static str> {
    Some(match (kind, cx.types[target]) {
        _ if declarations::is_helper(cx, target) => "a helper extends no other helper",
        (Kind::Class, Type::Class(_)) | (Kind::Record, Type::Record(_)) => return None,
        (Kind::Class, _) => "a class helper extends a class",
        (Kind::Record, Type::Class(_)) => "a record helper extends no class",
        (Kind::Record, _) if !cx.dialect().bare_generics => "a record helper extends a record",
        (_, Type::Routine(..) | Type::File(_)) => "no helper extends a procedural type or a file",
        _ => return None,
    })
}

fn check_member(cx: &mut Inspector, member: &Member, is_for_class: bool) {
    let (at, problem) = match member {
        Member::Fields { names, of_class: false, .. } if let Some(first) = names.first() => {
            (first.span, "a helper has no fields")
        }
        Member::Method(heading) => (
            heading.name.span,
            match heading.kind {
                RoutineKind::Destructor => "a helper has no destructor",
                RoutineKind::Constructor if heading.of_class => "a helper has no class constructor",
                _ if headings::says(cx, heading, "message") && cx.has(Feature::FreePascal) => {
                    "a helper has no `message` methods"
                }
                _ if !is_for_class
                    && let Some(problem) = members::misfit_in_record(cx, heading) =>
                {
                    problem
                }
                _ => return,
            },
        ),
        _ => return,
    };
    cx.reject_declaration(at, problem);
}
