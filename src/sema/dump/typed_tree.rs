//! `--emit typed-tree`: the user's routines as `sema` has understood them.
//!
//! A row has a node, then its type after a colon, its value if that is constant, and for a name the
//! line of its definition.

use std::fmt::Write;

use crate::parse::ast;
use crate::sema;
use crate::sema::dump::View;
use crate::sema::tree::*;
use crate::sema::types;
use crate::source::{SourceMap, Span};

pub fn typed_tree(program: &sema::Program, sources: &SourceMap) -> String {
    let view = View::new(program, sources);
    let mut bodies: Vec<_> =
        view.tree.bodies.values().filter(|body| !view.tree[body.routine].in_library).collect();
    bodies.sort_by_key(|body| view.tree[body.routine].module);
    let mut text = String::new();
    for body in bodies {
        text += if text.is_empty() { "" } else { "\n" };
        view.write_body(body, &mut text);
    }
    text
}

impl View<'_> {
    fn write_body(self, body: &Body, out: &mut String) {
        let routine = &self.tree[body.routine];
        let module = &self.tree[routine.module];
        let title = match module.is_unit {
            false if module.statements == body.routine => format!("program {}", routine.name),
            true if module.statements == body.routine
                || module.finalization == Some(body.routine) =>
            {
                routine.name.clone()
            }
            _ => format!(
                "{} {} : {}",
                self.routine_word(body.routine),
                routine.name,
                self.types.function_expression(routine.signature)
            ),
        };
        let (mut depths, mut rows) = (vec![0], vec![title]);
        let mut pending: Vec<_> =
            body.statements.iter().rev().map(|statement| (1, Part::Stmt(statement))).collect();
        while let Some((depth, part)) = pending.pop() {
            let (row, within) = match part {
                Part::Stmt(statement) => (self.statement_row(statement), statement.parts()),
                Part::Expr(expr) => (self.expression_row(expr), self.operands(expr)),
            };
            depths.push(depth);
            rows.push(row);
            pending.extend(within.into_iter().rev().map(|part| (depth + 1, part)));
        }
        for (prefix, row) in crate::parse::branches(&depths).iter().zip(rows) {
            _ = writeln!(out, "{prefix}{row}");
        }
    }

    fn operands(self, expr: ExprId) -> Vec<Part<'static>> {
        let mut operands = Vec::new();
        self.tree[expr].kind.for_each_operand(|operand| operands.push(Part::Expr(operand)));
        operands
    }

    fn line(self, span: Span) -> u32 {
        self.sources.line_of(span.start).1
    }

    fn statement_row(self, statement: &Stmt) -> String {
        let label = |label: LabelId| self.spelling(self.tree[label].name.span);
        let words = match statement.kind {
            StmtKind::Block(_) => "begin",
            StmtKind::Labelled(id, ..) => &format!("label {}", label(id)),
            StmtKind::Assign { .. } => "assign",
            StmtKind::Update { .. } => "update",
            StmtKind::Call(_) => "do",
            StmtKind::If { .. } => "if",
            StmtKind::Case { .. } => "case",
            StmtKind::While(..) => "while",
            StmtKind::Repeat(..) => "repeat",
            StmtKind::For { downward: false, .. } => "for to",
            StmtKind::For { downward: true, .. } => "for downto",
            StmtKind::ForIn(_) => "for in",
            StmtKind::With(..) => "with",
            StmtKind::Goto(id) => &format!("goto {}", label(id)),
            StmtKind::TryFinally(..) => "try finally",
            StmtKind::TryExcept { .. } => "try except",
            StmtKind::Raise(_) => "raise",
        };
        format!("{words}  (line {})", self.line(statement.span))
    }

    fn expression_row(self, id: ExprId) -> String {
        let (mut row, definition) = self.node(id);
        let ty = self.tree.ty(id);
        if ty != types::VOID {
            _ = write!(row, " : {}", self.types.pascal(ty));
        }
        let value = self.constant_text(id);
        if !value.is_empty() && !matches!(self.tree[id].kind, ExprKind::Literal) {
            _ = write!(row, " = {value}");
        }
        if let Some(span) = definition {
            let (file, line) = self.sources.line_of(span.start);
            let file_name = self.sources.path(file).display();
            _ = if file == self.sources.file_of(self.tree.span(id).start) {
                write!(row, "  → line {line}")
            } else {
                write!(row, "  → {file_name}:{line}")
            };
        }
        row
    }

    /// What a node is, and where the name that it uses is defined.
    fn node(self, id: ExprId) -> (String, Option<Span>) {
        let tree = self.tree;
        let named = |noun: &str, name: &str, span: Option<Span>| (format!("{noun} {name}"), span);
        let routine = |noun: &str, id: RoutineId| named(noun, &tree[id].name, Some(tree[id].span));
        let words = match tree[id].kind {
            ExprKind::Constant(it) => return named("constant", &tree[it].name, tree[it].span),
            ExprKind::Alias(it) => return named("variable", &tree[it].name, tree[it].span),
            ExprKind::Variable(it) => {
                return named("variable", &tree[it].name, Some(tree[it].span));
            }
            ExprKind::Field { field, .. } => {
                let field = self.types.field(field);
                return named("field", &field.name, Some(field.span));
            }
            ExprKind::Property(ref used) => {
                let name = tree[used.property].name.span;
                return named("property", &self.spelling(name), Some(name));
            }
            ExprKind::TypeName => return ("type".into(), self.types.declaration(tree.ty(id))),
            ExprKind::Class(class) => {
                return ("class".into(), self.types.declaration(self.types.structures[class].ty));
            }
            ExprKind::Interface(it) => {
                return ("interface".into(), self.types.declaration(self.types.structures[it].ty));
            }
            ExprKind::Routine { routine: id, .. } => return routine("routine", id),
            ExprKind::Call(ref call) => {
                return routine(if call.is_direct { "call" } else { "virtual call" }, call.routine);
            }

            ExprKind::Error => "error",
            ExprKind::Literal => &self.constant_text(id),
            ExprKind::Element { .. } => "element",
            ExprKind::Slice { .. } => "slice",
            ExprKind::Deref { .. } | ExprKind::Buffer(_) => "^",
            ExprKind::Again(earlier) => &format!("again {}", self.spelling(tree.span(earlier))),
            ExprKind::Item => "item",
            ExprKind::AddressOf(_) | ExprKind::Unary(ast::UnaryOp::AddressOf, _) => "@",
            ExprKind::CallValue { .. } => "call",
            ExprKind::NothingInherited => "inherited",
            ExprKind::Builtin(builtin, _) => builtin.name(),
            ExprKind::Formatted { .. } => "with width",
            ExprKind::Received { .. } => "read into",
            ExprKind::Convert(_, operand) => {
                &format!("convert from {}", self.types.pascal(tree.ty(operand)))
            }
            ExprKind::Cast(_, operand) => {
                &format!("cast from {}", self.types.pascal(tree.ty(operand)))
            }
            ExprKind::Unary(ast::UnaryOp::Plus, _) => "+",
            ExprKind::Unary(ast::UnaryOp::Minus, _) => "-",
            ExprKind::Unary(ast::UnaryOp::Not, _) => "not",
            ExprKind::Binary(binary) => crate::sema::expr::operators::symbol(binary.op),
            ExprKind::Brackets(_) => "set",
            ExprKind::Elements(_) => "elements",
        };
        (words.into(), None)
    }
}
