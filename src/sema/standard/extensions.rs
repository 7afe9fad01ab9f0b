//! Extensions that show in the syntax tree. The parser reads one grammar for all modes.

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast::*;
use crate::sema::Checker;
use crate::source::Span;

impl Checker<'_> {
    pub(in crate::sema) fn reject_extensions(&mut self, module: &Module) {
        if !self.is_standard() {
            return;
        }
        match (&module.kind, module.name) {
            (ModuleKind::Unit { .. }, name) => {
                name.into_iter().for_each(|name| self.extension(name.span, "a unit"))
            }
            (ModuleKind::Program { uses, block, .. }, name) => {
                if name.is_none() {
                    self.extension(block.begin, "a program without a `program` heading");
                }
                uses.iter().take(1).for_each(|clause| self.extension(clause.name.span, "`uses`"));
                self.standard_block(block);
            }
        }
    }

    fn standard_block(&mut self, block: &Block) {
        let mut next_rank = 0;
        for decl in &block.decls {
            let (rank, span) = match decl {
                Decl::Labels(span, _) => (0, *span),
                Decl::Consts(span, _) => (1, *span),
                Decl::Types(span, _) => (2, *span),
                Decl::Vars(span, _) => (3, *span),
                Decl::Routine(routine) => (4, routine.heading.span),
            };
            if rank < next_rank {
                self.extension(span, "a section that is repeated, or out of the order `label`, `const`, `type`, `var`, routines,");
            }
            next_rank = next_rank.max((rank + 1).min(4));
            self.standard_section(decl);
        }
        block.body.iter().for_each(|statement| self.standard_statement(statement));
        self.check_goto_targets(block);
    }

    fn standard_section(&mut self, decl: &Decl) {
        match decl {
            Decl::Labels(_, labels) => {
                for label in labels {
                    if !self.names.text(label.name).parse().is_ok_and(|number: u32| number <= 9999)
                    {
                        self.extension(label.span, "a label that is not a number from 0 to 9999");
                    }
                }
            }
            Decl::Consts(_, decls) => decls.iter().for_each(|decl| match &decl.ty {
                Some(ty) => self.extension(ty.span, "a constant with a type"),
                None => self.standard_constant(&decl.value),
            }),
            Decl::Types(_, decls) => decls.iter().for_each(|decl| match decl.distinct {
                true => self.extension(decl.name.span, "`= type`"),
                false => self.standard_type(&decl.ty),
            }),
            Decl::Vars(_, decls) => {
                for decl in decls {
                    self.standard_type(&decl.ty);
                    decl.init
                        .iter()
                        .for_each(|value| self.extension(value.span, "a variable's initial value"));
                    decl.absolute
                        .iter()
                        .for_each(|target| self.extension(target.span, "`absolute`"));
                }
            }
            Decl::Routine(routine) => {
                self.standard_heading(&routine.heading);
                routine.block().iter().for_each(|block| self.standard_block(block));
            }
        }
    }

    fn standard_heading(&mut self, heading: &Heading) {
        if !matches!(heading.kind, RoutineKind::Procedure | RoutineKind::Function)
            || !heading.owner.is_empty()
        {
            return self.extension(heading.span, "a method or an operator");
        }
        for (number, directive) in heading.directives.iter().enumerate() {
            if number > 0 || self.names.text(directive.word.name) != "forward" {
                self.extension(directive.word.span, "any directive but one `forward`");
            }
        }
        heading.signature.result.iter().for_each(|result| self.standard_type_name(result));
        if heading.signature.params.as_ref().is_some_and(Vec::is_empty) {
            self.extension(heading.name.span, "an empty list of parameters");
        }
        for group in heading.signature.params.iter().flatten() {
            match group {
                ParamGroup::Routine(heading) => self.standard_heading(heading),
                ParamGroup::Data {
                    mode: ParamMode::Value | ParamMode::Var,
                    ty: Some(ty),
                    default: None,
                    ..
                } => self.standard_schema(ty),
                ParamGroup::Data { names, .. } => {
                    names.iter().take(1).for_each(|name| {
                        self.extension(name.span, "a `const`, `out`, untyped or default parameter")
                    });
                }
            }
        }
    }

    fn standard_schema(&mut self, ty: &Type) {
        let TypeKind::Conformant { packed, bounds, element } = &ty.kind else {
            return self.standard_type_name(ty);
        };
        bounds.iter().for_each(|bounds| self.standard_type_name(&bounds.index));
        if *packed && (bounds.len() > 1 || matches!(element.kind, TypeKind::Conformant { .. })) {
            self.extension(ty.span, "a packed conformant array of several dimensions");
        }
        self.standard_schema(element);
    }

    fn standard_type_name(&mut self, ty: &Type) {
        match &ty.kind {
            TypeKind::Named(name) if matches!(name.kind, ExprKind::Name(_) | ExprKind::Error) => {}
            TypeKind::Error => {}
            _ => self.extension(ty.span, "anything but the name of a type here"),
        }
    }

    fn standard_type(&mut self, ty: &Type) {
        let what = match &ty.kind {
            TypeKind::Named(_) | TypeKind::Error => return self.standard_type_name(ty),
            TypeKind::Pointer(target) => return self.standard_type_name(target),
            TypeKind::Subrange(low, high) => {
                return [low, high].into_iter().for_each(|bound| self.standard_constant(bound));
            }
            TypeKind::Enum(items) if items.iter().all(|item| item.1.is_none()) => return,
            TypeKind::Array { indices, element, .. } if !indices.is_empty() => {
                return indices
                    .iter()
                    .chain([&**element])
                    .for_each(|part| self.standard_type(part));
            }
            TypeKind::Set { element, .. } | TypeKind::File { element: Some(element), .. } => {
                return self.standard_type(element);
            }
            TypeKind::Structure(record) if matches!(record.kind, StructureKind::Record) => {
                return self.standard_fields(&record.members, ty.span);
            }
            TypeKind::Conformant { .. } => return,
            TypeKind::Enum(_) => "an enumeration with given values",
            TypeKind::Array { .. } | TypeKind::ArrayOfConst => "an array without bounds",
            TypeKind::File { .. } => "a file without a component type",
            TypeKind::ShortString(_) => "a string type",
            TypeKind::Routine { .. } => "a procedural type",
            TypeKind::Structure(_) | TypeKind::ForwardClass | TypeKind::ClassReference(_) => {
                "a class or an object"
            }
        };
        self.extension(ty.span, what);
    }

    fn standard_fields(&mut self, members: &[Member], record: Span) {
        for member in members {
            match member {
                Member::Fields { ty, of_class: false, .. } => self.standard_type(ty),
                Member::Variants(part) => {
                    self.standard_type_name(&part.ty);
                    for (labels, members) in &part.variants {
                        self.standard_labels(labels);
                        self.standard_fields(members, record);
                    }
                }
                _ => return self.extension(record, "a record with more than fields"),
            }
        }
    }

    fn standard_labels(&mut self, labels: &[Range]) {
        for label in labels {
            self.standard_constant(&label.low);
            label.high.iter().for_each(|high| {
                self.extension(label.low.span.to(high.span), "a range as a label")
            });
        }
    }

    pub(in crate::sema) fn standard_tag(&mut self, tag: &Expr) {
        if self.is_standard() {
            self.standard_constant(tag);
        }
    }

    fn standard_constant(&mut self, constant: &Expr) {
        let unsigned = match &constant.kind {
            ExprKind::Unary(UnaryOp::Plus | UnaryOp::Minus, operand) => operand,
            _ => constant,
        };
        match unsigned.kind {
            ExprKind::Integer { .. }
            | ExprKind::Real(_)
            | ExprKind::String(_)
            | ExprKind::Name(_)
            | ExprKind::Error => self.standard_expr(unsigned),
            _ => self.extension(constant.span, "an expression in place of a constant"),
        }
    }

    fn standard_statement(&mut self, statement: &Stmt) {
        let span = statement.span;
        match &statement.kind {
            StmtKind::Assign { op: Some(_), .. } => {
                self.extension(span, "an assignment such as `+=`")
            }
            StmtKind::Assign { target, value, .. } => {
                [target, value].into_iter().for_each(|side| self.standard_expr(side))
            }
            StmtKind::Expr(expr) | StmtKind::While(expr, _) | StmtKind::Repeat(_, expr) => {
                self.standard_expr(expr)
            }
            StmtKind::If { arms, .. } => arms.iter().for_each(|arm| self.standard_expr(&arm.0)),
            StmtKind::Case { selector, arms, otherwise } => {
                self.standard_expr(selector);
                arms.iter().for_each(|arm| self.standard_labels(&arm.0));
                if otherwise.is_some() || arms.is_empty() {
                    let at =
                        otherwise.iter().flatten().next().map_or(selector.span, |first| first.span);
                    self.extension(at, "a `case` with an `else` part, or without labels,");
                }
            }
            StmtKind::For(heading) => [&heading.first, &heading.last]
                .into_iter()
                .for_each(|limit| self.standard_expr(limit)),
            StmtKind::With(records, _) => {
                records.iter().for_each(|record| self.standard_variable(record))
            }
            StmtKind::ForIn { collection, .. } => self.extension(collection.span, "`for … in`"),
            StmtKind::TryFinally(..) | StmtKind::TryExcept { .. } | StmtKind::Raise(_) => {
                self.extension(span, "an exception")
            }
            StmtKind::Empty
            | StmtKind::Labelled(..)
            | StmtKind::Compound(_)
            | StmtKind::Goto(_)
            | StmtKind::Error => {}
        }
        super::jumps::parts(statement)
            .into_iter()
            .flatten()
            .for_each(|part| self.standard_statement(part));
    }

    /// What a selector or a `with` applies to.
    fn standard_variable(&mut self, expr: &Expr) {
        use ExprKind::*;
        match expr.kind {
            Name(_) | Field(..) | Index(..) | Deref(_) | Error => self.standard_expr(expr),
            _ => self.extension(expr.span, "selecting from a value that is not a variable"),
        }
    }

    fn standard_expr(&mut self, expr: &Expr) {
        use ExprKind::*;
        let span = expr.span;
        match &expr.kind {
            &Integer { value, .. } if value > i32::MAX as u64 => {
                self.report(Diagnostic::new(
                    codes::OUT_OF_RANGE,
                    span,
                    format!("{value} is greater than `maxint`"),
                ));
            }
            Field(whole, _) | Deref(whole) => self.standard_variable(whole),
            Index(whole, indices) => {
                self.standard_variable(whole);
                indices.iter().for_each(|index| self.standard_expr(index));
            }
            Call(callee, args) if args.is_empty() || !matches!(callee.kind, Name(_)) => {
                self.extension(span, "this form of call")
            }
            Call(_, parts) | Parens(parts) => {
                parts.iter().for_each(|part| self.standard_expr(part))
            }
            Formatted { value, width, decimals } => {
                [value, width].into_iter().chain(decimals).for_each(|part| self.standard_expr(part))
            }
            Unary(UnaryOp::AddressOf, _) => self.extension(span, "taking an address"),
            Unary(_, operand) => self.standard_expr(operand),
            Chain(first, rest) => {
                self.standard_expr(first);
                for (number, Operation { op, op_span, right }) in rest.iter().enumerate() {
                    use BinaryOp::*;
                    match op {
                        Xor | SymmetricDifference | Shl | Shr | As | Power | Is => {
                            self.extension(*op_span, "this operator")
                        }
                        Eq | Ne | Lt | Le | Gt | Ge | In if number > 0 => {
                            self.extension(*op_span, "a second comparison without brackets")
                        }
                        _ => self.standard_expr(right),
                    }
                }
            }
            Brackets(items) => items
                .iter()
                .flat_map(|item| [Some(&item.low), item.high.as_ref()])
                .flatten()
                .for_each(|bound| self.standard_expr(bound)),
            _ => {}
        }
    }
}
