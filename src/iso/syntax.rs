//! Extensions that show in the syntax tree. The parser reads one grammar for all modes.

use rustc_hash::FxHashMap;

use crate::diagnostics::{Diagnostic, codes};
use crate::iso::{Inspector, jumps, names, type_rules};
use crate::parse::ast::*;
use crate::source::Span;

pub fn reject_extensions(cx: &mut Inspector, module: &Module) {
    match (&module.kind, module.name) {
        (ModuleKind::Unit { .. }, name) => {
            name.into_iter().for_each(|name| cx.extension(name.span, "a unit"))
        }
        (ModuleKind::Program { uses, block, .. }, name) => {
            if name.is_none() {
                cx.extension(block.begin, "a program without a `program` heading");
            }
            uses.iter().take(1).for_each(|clause| cx.extension(clause.name.span, "`uses`"));
            standard_block(cx, block);
        }
    }
}

fn standard_block(cx: &mut Inspector, block: &Block) {
    let mut next_rank = 0;
    for decl in &block.decls {
        let (rank, span) = match decl {
            Decl::Labels(span, _) => (0, *span),
            Decl::Consts(span, _) => (1, *span),
            Decl::Types(span, _) => (2, *span),
            Decl::Vars(span, _) | Decl::Properties(span, _) => (3, *span),
            Decl::Routine(routine) => (4, routine.heading.span),
        };
        if rank < next_rank {
            cx.extension(span, "a section that is repeated, or out of the order `label`, `const`, `type`, `var`, routines,");
        }
        next_rank = next_rank.max((rank + 1).min(4));
        standard_section(cx, decl);
    }
    check_routine_names(cx, block);
    block.body.iter().for_each(|statement| standard_statement(cx, statement));
    jumps::check_goto_targets(cx, block);
}

fn standard_section(cx: &mut Inspector, decl: &Decl) {
    match decl {
        Decl::Properties(span, _) => cx.extension(*span, "a property"),
        Decl::Labels(_, labels) => {
            for label in labels {
                if !cx.names.text(label.name).parse().is_ok_and(|number: u32| number <= 9999) {
                    cx.extension(label.span, "a label that is not a number from 0 to 9999");
                }
            }
        }
        Decl::Consts(_, decls) => decls.iter().for_each(|decl| match &decl.ty {
            Some(ty) => cx.extension(ty.span, "a constant with a type"),
            None => standard_constant(cx, &decl.value),
        }),
        Decl::Types(_, decls) => decls.iter().for_each(|decl| match decl.distinct {
            true => cx.extension(decl.name.span, "`= type`"),
            false => standard_type(cx, &decl.ty),
        }),
        Decl::Vars(_, decls) => {
            for decl in decls {
                standard_type(cx, &decl.ty);
                decl.init
                    .iter()
                    .for_each(|value| cx.extension(value.span, "a variable's initial value"));
                decl.absolute.iter().for_each(|target| cx.extension(target.span, "`absolute`"));
            }
        }
        Decl::Routine(routine) => {
            standard_heading(cx, &routine.heading);
            routine.block().into_iter().for_each(|block| standard_block(cx, block));
        }
    }
}

/// One name is one routine, and the block of one that was declared `forward` has only that name for
/// its heading.
fn check_routine_names(cx: &mut Inspector, block: &Block) {
    let mut waiting = FxHashMap::default();
    for decl in &block.decls {
        let Decl::Routine(routine) = decl else { continue };
        let Heading { name, kind, ref signature, span, .. } = routine.heading;
        let is_bare = signature.params.is_none() && signature.result.is_none();
        match waiting.insert(name.name, routine.body.is_none().then_some(kind)) {
            None => {}
            Some(Some(announced)) if routine.body.is_some() && is_bare && announced == kind => {}
            Some(Some(_)) if routine.body.is_some() => {
                cx.extension(span, "repeating the parameters or result type of a `forward` routine")
            }
            Some(_) if cx.diagnostics.iter().any(|found| found.span == name.span) => {}
            Some(_) => cx.extension(name.span, "a second routine of the same name"),
        }
    }
}

fn standard_heading(cx: &mut Inspector, heading: &Heading) {
    if !matches!(heading.kind, RoutineKind::Procedure | RoutineKind::Function)
        || !heading.owner.is_empty()
    {
        return cx.extension(heading.span, "a method or an operator");
    }
    for (number, directive) in heading.directives.iter().enumerate() {
        if number > 0 || cx.names.text(directive.word.name) != "forward" {
            cx.extension(directive.word.span, "any directive but one `forward`");
        }
    }
    heading.signature.result.iter().for_each(|result| {
        standard_type_name(cx, result);
        type_rules::check_result_type(cx, result);
    });
    names::check_parameter_names(cx, heading.signature.params.as_deref().unwrap_or_default());
    if heading.signature.params.as_ref().is_some_and(Vec::is_empty) {
        cx.extension(heading.name.span, "an empty list of parameters");
    }
    for group in heading.signature.params.iter().flatten() {
        match group {
            ParamGroup::Routine(heading) => standard_heading(cx, heading),
            ParamGroup::Data {
                mode: ParamMode::Value | ParamMode::Var,
                ty: Some(ty),
                default: None,
                ..
            } => standard_schema(cx, ty),
            ParamGroup::Data { names, .. } => {
                names.iter().take(1).for_each(|name| {
                    cx.extension(name.span, "a `const`, `out`, untyped or default parameter")
                });
            }
        }
    }
}

fn standard_schema(cx: &mut Inspector, ty: &Type) {
    let TypeKind::Conformant { packed, bounds, element } = &ty.kind else {
        return standard_type_name(cx, ty);
    };
    bounds.iter().for_each(|bounds| standard_type_name(cx, &bounds.index));
    if *packed && (bounds.len() > 1 || matches!(element.kind, TypeKind::Conformant { .. })) {
        cx.extension(ty.span, "a packed conformant array of several dimensions");
    }
    standard_schema(cx, element);
}

fn standard_type_name(cx: &mut Inspector, ty: &Type) {
    match &ty.kind {
        TypeKind::Named(name) if matches!(name.kind, ExprKind::Name(_) | ExprKind::Error) => {}
        TypeKind::Error => {}
        _ => cx.extension(ty.span, "anything but the name of a type here"),
    }
}

fn standard_type(cx: &mut Inspector, ty: &Type) {
    let what = match &ty.kind {
        TypeKind::Named(_) | TypeKind::Error => return standard_type_name(cx, ty),
        TypeKind::Pointer(target) => return standard_type_name(cx, target),
        TypeKind::Subrange(low, high) => {
            return [low, high].into_iter().for_each(|bound| standard_constant(cx, bound));
        }
        TypeKind::Enum(items) if items.iter().all(|item| item.1.is_none()) => return,
        TypeKind::Array { indices, element, .. } if !indices.is_empty() => {
            return indices.iter().chain([&**element]).for_each(|part| standard_type(cx, part));
        }
        TypeKind::Set { element, .. } | TypeKind::File { element: Some(element), .. } => {
            return standard_type(cx, element);
        }
        TypeKind::Structure(record) if matches!(record.kind, StructureKind::Record) => {
            return standard_fields(cx, &record.members, ty.span);
        }
        TypeKind::Conformant { .. } => return,
        TypeKind::Enum(_) => "an enumeration with given values",
        TypeKind::Array { .. } | TypeKind::ArrayOfConst => "an array without bounds",
        TypeKind::File { .. } => "a file without a component type",
        TypeKind::ShortString(_) => "a string type",
        TypeKind::Routine { .. } => "a procedural type",
        TypeKind::ForwardInterface => "an interface",
        TypeKind::Structure(_) | TypeKind::ForwardClass | TypeKind::ClassReference(_) => {
            "a class or an object"
        }
    };
    cx.extension(ty.span, what);
}

fn standard_fields(cx: &mut Inspector, members: &[Member], record: Span) {
    for member in members {
        match member {
            Member::Fields { ty, of_class: false, .. } => standard_type(cx, ty),
            Member::Variants(part) => {
                standard_type_name(cx, &part.ty);
                for (labels, members) in &part.variants {
                    standard_labels(cx, labels);
                    standard_fields(cx, members, record);
                }
            }
            _ => return cx.extension(record, "a record with more than fields"),
        }
    }
}

fn standard_labels(cx: &mut Inspector, labels: &[Range]) {
    for label in labels {
        standard_constant(cx, &label.low);
        label
            .high
            .iter()
            .for_each(|high| cx.extension(label.low.span.to(high.span), "a range as a label"));
    }
}

fn standard_constant(cx: &mut Inspector, constant: &Expr) {
    let unsigned = match &constant.kind {
        ExprKind::Unary(UnaryOp::Plus | UnaryOp::Minus, operand) => operand,
        _ => constant,
    };
    match unsigned.kind {
        ExprKind::Integer { .. }
        | ExprKind::Real(_)
        | ExprKind::String(_)
        | ExprKind::Name(_)
        | ExprKind::Error => standard_expr(cx, unsigned),
        _ => cx.extension(constant.span, "an expression in place of a constant"),
    }
}

fn standard_statement(cx: &mut Inspector, statement: &Stmt) {
    let span = statement.span;
    match &statement.kind {
        StmtKind::Assign { op: Some(_), .. } => cx.extension(span, "an assignment such as `+=`"),
        StmtKind::Assign { target, value, .. } => {
            [target, value].into_iter().for_each(|side| standard_expr(cx, side))
        }
        StmtKind::Expr(expr) | StmtKind::While(expr, _) | StmtKind::Repeat(_, expr) => {
            standard_expr(cx, expr)
        }
        StmtKind::If { arms, .. } => arms.iter().for_each(|arm| standard_expr(cx, &arm.0)),
        StmtKind::Case { selector, arms, otherwise } => {
            standard_expr(cx, selector);
            arms.iter().for_each(|arm| standard_labels(cx, &arm.0));
            if otherwise.is_some() || arms.is_empty() {
                let at =
                    otherwise.iter().flatten().next().map_or(selector.span, |first| first.span);
                cx.extension(at, "a `case` with an `else` part, or without labels,");
            }
        }
        StmtKind::For(heading) => {
            [&heading.first, &heading.last].into_iter().for_each(|limit| standard_expr(cx, limit))
        }
        StmtKind::With(records, _) => {
            records.iter().for_each(|record| standard_variable(cx, record))
        }
        StmtKind::ForIn { collection, .. } => cx.extension(collection.span, "`for … in`"),
        StmtKind::TryFinally(..) | StmtKind::TryExcept { .. } | StmtKind::Raise(_) => {
            cx.extension(span, "an exception")
        }
        StmtKind::Empty
        | StmtKind::Labelled(..)
        | StmtKind::Compound(_)
        | StmtKind::Goto(_)
        | StmtKind::Error => {}
    }
    jumps::parts(statement).into_iter().flatten().for_each(|part| standard_statement(cx, part));
}

/// What a selector or a `with` applies to.
fn standard_variable(cx: &mut Inspector, expr: &Expr) {
    use ExprKind::*;
    match expr.kind {
        Name(_) | Field(..) | Index(..) | Deref(_) | Error => standard_expr(cx, expr),
        _ => cx.extension(expr.span, "selecting from a value that is not a variable"),
    }
}

fn standard_expr(cx: &mut Inspector, expr: &Expr) {
    use ExprKind::*;
    let span = expr.span;
    match &expr.kind {
        &Integer { value, .. } if value > i32::MAX as u64 => {
            cx.report(Diagnostic::new(
                codes::OUT_OF_RANGE,
                span,
                format!("{value} is greater than `maxint`"),
            ));
        }
        Field(whole, _) | Deref(whole) => standard_variable(cx, whole),
        Index(whole, indices) => {
            standard_variable(cx, whole);
            indices.iter().for_each(|index| standard_expr(cx, index));
        }
        Call(callee, args) if args.is_empty() || !matches!(callee.kind, Name(_)) => {
            cx.extension(span, "this form of call")
        }
        Call(_, parts) | Parens(parts) => parts.iter().for_each(|part| standard_expr(cx, part)),
        Formatted { value, width, decimals } => {
            [value, width].into_iter().chain(decimals).for_each(|part| standard_expr(cx, part))
        }
        Unary(UnaryOp::AddressOf, _) => cx.extension(span, "taking an address"),
        Unary(_, operand) => standard_expr(cx, operand),
        Chain(first, rest) => {
            standard_expr(cx, first);
            for (number, Operation { op, op_span, right }) in rest.iter().enumerate() {
                use BinaryOp::*;
                match op {
                    Xor | SymmetricDifference | Shl | Shr | As | Power | Is => {
                        cx.extension(*op_span, "this operator")
                    }
                    Eq | Ne | Lt | Le | Gt | Ge | In if number > 0 => {
                        cx.extension(*op_span, "a second comparison without brackets")
                    }
                    _ => standard_expr(cx, right),
                }
            }
        }
        Brackets(items) => items
            .iter()
            .flat_map(|item| [Some(&item.low), item.high.as_ref()])
            .flatten()
            .for_each(|bound| standard_expr(cx, bound)),
        _ => {}
    }
}
