//! Parameter lists and directives, and whether a body repeats the heading that announced it.

use crate::diagnostics::codes;
use crate::dialect::Feature;
use crate::parse::ast::*;
use crate::sema::tree::RoutineId;
use crate::strict::declarations::{self, Level};
use crate::strict::{Inspector, operators};

pub fn directives<'h>(cx: &Inspector, heading: &'h Heading, word: &str) -> Vec<&'h Directive> {
    heading.directives.iter().filter(|it| cx.names.text(it.word.name) == word).collect()
}

pub fn says(cx: &Inspector, heading: &Heading, word: &str) -> bool {
    !directives(cx, heading, word).is_empty()
}

/// One outside any type, which may be the body of a method.
pub fn check_routine(cx: &mut Inspector, routine: &Routine, level: Level) {
    let heading = &routine.heading;
    let is_special = matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor);
    if heading.owner.is_empty() && (is_special || heading.of_class) {
        cx.reject_declaration(
            heading.name.span,
            "only a method is a constructor, a destructor or has `class`",
        );
    }
    if level == Level::Interface && says(cx, heading, "local") {
        cx.reject_declaration(heading.name.span, "a routine of an interface cannot be `local`");
    }
    if routine.body.is_some()
        && ["assembler", "nostackframe"].iter().any(|word| says(cx, heading, word))
    {
        cx.reject_declaration(
            heading.name.span,
            "`assembler` and `nostackframe` are for a body in assembly language",
        );
    }
    let id = cx.routines.get(&heading.name.span).copied();
    let foreign = id.filter(|_| says(cx, heading, "cdecl"));
    cx.called_as_c.extend(foreign);
    match id.and_then(|id| Some((id, cx.announced.remove(&id)?))) {
        Some((id, first)) if routine.body.is_some() => check_repetition(cx, id, &first, heading),
        _ if heading.owner.is_empty() => check_heading(cx, heading),
        _ => {}
    }
}

/// The first heading of any routine.
pub fn check_heading(cx: &mut Inspector, heading: &Heading) {
    check_signature(cx, &heading.signature);
    if let Some(&id) = cx.routines.get(&heading.name.span) {
        cx.announced.insert(id, heading.clone());
        if heading.kind == RoutineKind::Operator {
            operators::check_operator(cx, id, heading);
        }
    }
    for word in ["deprecated", "message"] {
        if let [_, again, ..] = directives(cx, heading, word)[..] {
            cx.reject_declaration(again.word.span, format!("a routine says `{word}` only once"));
        }
    }
    let is_special = matches!(heading.kind, RoutineKind::Constructor | RoutineKind::Destructor);
    if is_special && says(cx, heading, "cdecl") {
        cx.reject_declaration(heading.name.span, "a constructor or destructor cannot be `cdecl`");
    }
    for other in ["override", "inline"] {
        if says(cx, heading, "virtual") && says(cx, heading, other) {
            cx.reject_declaration(
                heading.name.span,
                format!("`virtual` does not go with `{other}`"),
            );
        }
    }
}

/// Each parameter's name and mode, and whether it has a default.
pub fn parameters(groups: &[ParamGroup]) -> Vec<(Ident, ParamMode, bool)> {
    let of_group = |group: &ParamGroup| match group {
        ParamGroup::Data { mode, names, default, .. } => {
            names.iter().map(|&name| (name, *mode, default.is_some())).collect()
        }
        ParamGroup::Routine(heading) => vec![(heading.name, ParamMode::Value, false)],
    };
    groups.iter().flat_map(of_group).collect()
}

pub fn check_signature(cx: &mut Inspector, signature: &Signature) {
    let groups = signature.params.as_deref().unwrap_or_default();
    for group in groups {
        match group {
            ParamGroup::Routine(heading) => {
                let instead = "declare a procedural type";
                cx.require(Feature::NestedProcVars, heading.span, "headings as parameters", instead)
            }
            ParamGroup::Data { mode, names, ty, default } => {
                if let (ParamMode::Out, Some(first)) = (mode, names.first()) {
                    cx.require(Feature::Out, first.span, "`out` parameters", "write `var`");
                }
                if let Some(value) = default {
                    cx.require(Feature::DefaultParameters, value.span, "default parameters", "");
                    if names.len() > 1 {
                        cx.reject_declaration(value.span, "a default is for one parameter only");
                    }
                }
                ty.iter().for_each(|ty| check_parameter_type(cx, ty));
            }
        }
    }
    signature.result.iter().for_each(|ty| require_name(cx, ty));
    let all = parameters(groups);
    for (number, &(name, ..)) in all.iter().enumerate() {
        if all[..number].iter().any(|earlier| earlier.0.name == name.name) {
            let problem = format!("two parameters cannot both be `{}`", cx.spelling(name.span));
            cx.reject(codes::STRICT_NAME, name.span, problem, "");
        }
    }
}

fn check_parameter_type(cx: &mut Inspector, denoter: &Type) {
    match &denoter.kind {
        TypeKind::Array { indices, element, .. } if indices.is_empty() => require_name(cx, element),
        TypeKind::ArrayOfConst if !cx.dialect().wide_integer => {
            let problem = "this mode does not have `array of const`";
            cx.reject(codes::STRICT_MODE, denoter.span, problem, "use `{$mode objfpc}`")
        }
        TypeKind::ArrayOfConst => {}
        TypeKind::Conformant { .. } => {
            let help = "use an open array: `array of` and a type";
            cx.reject(
                codes::STRICT_DECLARATION,
                denoter.span,
                "there are no conformant arrays",
                help,
            )
        }
        _ => require_name(cx, denoter),
    }
}

pub fn require_name(cx: &mut Inspector, denoter: &Type) {
    if !matches!(denoter.kind, TypeKind::Named(_) | TypeKind::File { element: None, .. }) {
        let help = format!(
            "declare it above, as in `type T = {};`, and write `T` here",
            cx.spelling(denoter.span)
        );
        cx.reject(
            codes::STRICT_DECLARATION,
            denoter.span,
            "a heading gives each type by its name",
            help,
        );
    }
    declarations::check_not_helper(cx, denoter);
}

fn check_repetition(cx: &mut Inspector, id: RoutineId, first: &Heading, second: &Heading) {
    let [old, new] =
        [first, second].map(|it| parameters(it.signature.params.as_deref().unwrap_or_default()));
    let pairs = || old.iter().zip(&new);
    let is_short = new.len() < old.len()
        || first.signature.result.is_some() && second.signature.result.is_none();
    let must_repeat = cx.has(Feature::RepeatForward);
    let convention =
        |heading| ["cdecl", "stdcall"].into_iter().find(|word| says(cx, heading, word));
    let difference = if is_short && must_repeat {
        "its parameters and its result"
    } else if first.of_class != second.of_class && first.kind != RoutineKind::Operator {
        "its `class`"
    } else if pairs().any(|(old, new)| old.1 != new.1) {
        "each `const` and `var`"
    } else if must_repeat && pairs().any(|(old, new)| old.0.name != new.0.name) {
        "the names of its parameters"
    } else if pairs().any(|(old, new)| new.2 && !old.2) {
        "its defaults, or none"
    } else if convention(first).zip(convention(second)).is_some_and(|(old, new)| old != new) {
        "its calling convention"
    } else if says(cx, second, "local") && !says(cx, first, "forward") && second.owner.is_empty() {
        return cx
            .reject_declaration(second.name.span, "a routine of an interface cannot be `local`");
    } else if cx.tree[id].is_virtual() && says(cx, second, "inline") && says(cx, first, "virtual") {
        return cx.reject_declaration(second.name.span, "`virtual` does not go with `inline`");
    } else {
        return;
    };
    let problem =
        format!("the heading of a body repeats the one that announced it, with {difference}");
    let line = cx.sources.line_of(first.span.start).1;
    cx.reject(
        codes::STRICT_DECLARATION,
        second.name.span,
        problem,
        format!("copy the heading of line {line}"),
    );
}
