//! Statements.

use super::Builder;
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    /// Empty statements are left out.
    pub(super) fn statements(&mut self) -> Vec<Stmt> {
        self.node(Node::Statements, |b| {
            let mut statements = Vec::new();
            loop {
                let statement = b.statement();
                if !matches!(statement.kind, StmtKind::Empty) {
                    statements.push(statement);
                }
                if !b.eat(T::Semicolon) {
                    return statements;
                }
            }
        })
    }

    fn statement(&mut self) -> Stmt {
        let first = self.next;
        let kind = self.nested(|b| b.node(Node::Statement, Self::statement_kind));
        let span = if self.next == first { self.tokens[first].span } else { self.span_from(first) };
        Stmt { kind: kind.unwrap_or(StmtKind::Error), span }
    }

    fn boxed_statement(&mut self) -> Box<Stmt> {
        Box::new(self.statement())
    }

    fn statement_kind(&mut self) -> StmtKind {
        match self.peek() {
            Event::Close => StmtKind::Empty,
            Event::Leaf(T::Integer | T::Identifier) if self.events[1] == Event::Leaf(T::Colon) => {
                let label = self.label();
                self.leaf();
                if self.is_damaged_from(self.next - 2) {
                    return self.statement().kind;
                }
                StmtKind::Labelled(label, self.boxed_statement())
            }
            Event::Leaf(T::Begin) => {
                self.leaf();
                let statements = self.statements();
                self.leaf();
                StmtKind::Compound(statements)
            }
            Event::Leaf(_) | Event::Open(Node::Parentheses) => self.assignment_or_call(),
            Event::Open(Node::IfStatement) => self.if_statement(),
            Event::Open(node) => self.node(node, |b| b.keyword_statement()),
        }
    }

    fn keyword_statement(&mut self) -> StmtKind {
        match self.leaf().kind {
            T::Case => self.case_statement(),
            T::While => StmtKind::While(self.condition(), self.boxed_statement()),
            T::Repeat => {
                let body = self.statements();
                self.leaf();
                StmtKind::Repeat(body, self.expression())
            }
            T::For => self.for_statement(),
            T::With => {
                let records = self.list(Node::Expression, T::Comma, Self::expression);
                self.leaf();
                // Each record opens a scope within the last one's.
                let outer = self.depth;
                self.depth = self.depth.saturating_add(records.len() as u32 - 1);
                let body = self.boxed_statement();
                self.depth = outer;
                StmtKind::With(records, body)
            }
            T::Goto => match self.label() {
                label if label.span.is_empty() => StmtKind::Error,
                label => StmtKind::Goto(label),
            },
            T::Try => self.try_statement(),
            _ => {
                let exception = self.optional(Node::Expression, Self::expression);
                if self.eat(T::RaiseAt) {
                    self.list(Node::Expression, T::Comma, Self::skip);
                }
                StmtKind::Raise(exception)
            }
        }
    }

    /// An expression, and the `then`, `do` or `of` after it.
    fn condition(&mut self) -> Expr {
        let condition = self.expression();
        self.leaf();
        condition
    }

    fn assignment_or_call(&mut self) -> StmtKind {
        let first = self.next;
        let target = match self.after(T::At, Self::operand) {
            Some(operand) => Expr {
                kind: ExprKind::Unary(UnaryOp::AddressOf, Box::new(operand)),
                span: self.span_from(first),
            },
            None => self.operand(),
        };
        let kind = match self.peek() {
            Event::Close => StmtKind::Expr(target),
            _ => {
                let op = match self.leaf().kind {
                    T::PlusAssign => Some(BinaryOp::Add),
                    T::MinusAssign => Some(BinaryOp::Sub),
                    T::StarAssign => Some(BinaryOp::Mul),
                    T::SlashAssign => Some(BinaryOp::Divide),
                    _ => None,
                };
                StmtKind::Assign { target, op, value: self.expression() }
            }
        };
        if self.is_damaged_from(first) { StmtKind::Error } else { kind }
    }

    /// The parse tree nests each `else if` in the last. This loop makes a list of them.
    fn if_statement(&mut self) -> StmtKind {
        const ELSE_IF: [Event; 2] = [Event::Open(Node::Statement), Event::Open(Node::IfStatement)];
        let mut arms = Vec::with_capacity(1);
        let otherwise = loop {
            self.open(Node::IfStatement);
            self.leaf();
            arms.push((self.condition(), self.statement()));
            if !self.eat(T::Else) {
                break None;
            }
            if !self.events.starts_with(&ELSE_IF) {
                break Some(self.boxed_statement());
            }
            self.open(Node::Statement);
        };
        (1..2 * arms.len()).for_each(|_| self.close());
        StmtKind::If { arms, otherwise }
    }

    fn case_statement(&mut self) -> StmtKind {
        let selector = self.condition();
        let arms = self.list(Node::CaseArm, T::Semicolon, |b| {
            b.node(Node::CaseArm, |b| {
                let labels = b.ranges();
                b.leaf();
                (labels, b.statement())
            })
        });
        let otherwise = (self.eat(T::Else) || self.eat(T::Otherwise)).then(|| self.statements());
        self.leaf();
        StmtKind::Case { selector, arms, otherwise }
    }

    fn for_statement(&mut self) -> StmtKind {
        let start = self.next;
        let mut variable = self.operand();
        if self.is_damaged_from(start) {
            variable.kind = ExprKind::Error;
        }
        if self.leaf().kind == T::In {
            let collection = self.condition();
            return StmtKind::ForIn { variable, collection, body: self.boxed_statement() };
        }
        let first = self.expression();
        let downward = self.leaf().kind == T::Downto;
        let (last, body) = (self.condition(), self.statement());
        StmtKind::For(Box::new(For { variable, first, downward, last, body }))
    }

    fn try_statement(&mut self) -> StmtKind {
        let body = self.statements();
        let kind = if self.leaf().kind == T::Finally {
            StmtKind::TryFinally(body, self.statements())
        } else {
            let handlers = self.list(Node::Handler, T::Semicolon, Self::handler);
            self.eat(T::Else);
            let otherwise = self.optional(Node::Statements, Self::statements);
            StmtKind::TryExcept { body, handlers, otherwise }
        };
        self.leaf();
        kind
    }

    fn handler(&mut self) -> Handler {
        self.node(Node::Handler, |b| {
            b.leaf();
            let leading = b.dotted_name();
            let (variable, class) = match b.after(T::Colon, Self::type_name) {
                Some(class) => (leading.last().copied(), class),
                None => (None, b.named_type(leading)),
            };
            b.leaf();
            Handler { variable, class, body: b.statement() }
        })
    }
}
