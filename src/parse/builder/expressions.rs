//! Expressions.

use super::{Builder, MAX_NESTING};
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{Token, TokenKind as T, literal};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

fn binary_operator(kind: T) -> BinaryOp {
    match kind {
        T::Plus => BinaryOp::Add,
        T::Minus => BinaryOp::Sub,
        T::Or => BinaryOp::Or,
        T::Xor => BinaryOp::Xor,
        T::GreaterLess => BinaryOp::SymmetricDifference,
        T::Star => BinaryOp::Mul,
        T::Slash => BinaryOp::Divide,
        T::Div => BinaryOp::Div,
        T::Mod => BinaryOp::Mod,
        T::And => BinaryOp::And,
        T::Shl => BinaryOp::Shl,
        T::Shr => BinaryOp::Shr,
        T::As => BinaryOp::As,
        T::StarStar => BinaryOp::Power,
        T::Equal => BinaryOp::Eq,
        T::NotEqual => BinaryOp::Ne,
        T::Less => BinaryOp::Lt,
        T::LessEqual => BinaryOp::Le,
        T::Greater => BinaryOp::Gt,
        T::GreaterEqual => BinaryOp::Ge,
        T::In => BinaryOp::In,
        T::Is => BinaryOp::Is,
        _ => unreachable!("the grammar has an operator here"),
    }
}

impl Builder<'_> {
    pub(super) fn expression(&mut self) -> Expr {
        let first = self.next;
        let mut expr = self.node(Node::Expression, |b| {
            let left = b.simple_expression();
            b.chain(left, Self::simple_expression)
        });
        if self.is_damaged_from(first) {
            expr.kind = ExprKind::Error;
        } else if let Some(error) = expr.certainly_unbracketed() {
            self.diagnostics.push(error);
            expr.kind = ExprKind::Error;
        }
        expr
    }

    pub(super) fn simple_expression(&mut self) -> Expr {
        self.node(Node::SimpleExpression, |b| {
            let left = b.term(true);
            b.chain(left, |b| b.term(false))
        })
    }

    /// The standard allows a sign only before the `leading` term, and applies it to all of it.
    fn term(&mut self, leading: bool) -> Expr {
        self.node(Node::Term, |b| {
            let is_signed = matches!(b.events[1], Event::Leaf(T::Plus | T::Minus));
            if !(is_signed && leading && b.dialect.standard) {
                let left = b.factor();
                return b.chain(left, Self::factor);
            }
            let (sign, left) = b.node(Node::Factor, |b| (b.leaf(), b.factor()));
            unary(sign, b.chain(left, Self::factor))
        })
    }

    /// `left`, or its chain with the operators and operands that remain in this node.
    #[inline]
    fn chain(&mut self, left: Expr, operand: impl Fn(&mut Self) -> Expr) -> Expr {
        if self.peek() == Event::Close {
            return left;
        }
        let mut operations = Vec::with_capacity(1);
        while self.peek() != Event::Close {
            let Token { kind, span: op_span } = self.leaf();
            operations.push(Operation { op: binary_operator(kind), op_span, right: operand(self) });
        }
        let span = left.span.to(self.tokens[self.next - 1].span);
        Expr { kind: ExprKind::Chain(Box::new(left), operations.into()), span }
    }

    fn factor(&mut self) -> Expr {
        let first = self.next;
        let factor = self.nested(|b| b.node(Node::Factor, Self::factor_inside));
        factor.unwrap_or_else(|| Expr { kind: ExprKind::Error, span: self.span_from(first) })
    }

    fn factor_inside(&mut self) -> Expr {
        if let Event::Leaf(T::Not | T::Minus | T::Plus | T::At) = self.peek() {
            let operator = self.leaf();
            if self.dialect.standard && operator.kind != T::Not {
                let error = Diagnostic::nonstandard(operator.span, "a sign after an operator");
                self.report_from(self.next - 1, error);
            }
            return unary(operator, self.factor());
        }
        let base = self.operand();
        self.chain(base, |b| match b.peek() {
            Event::Leaf(T::Minus) => unary(b.leaf(), b.operand()),
            _ => b.operand(),
        })
    }

    /// A primary and its selectors.
    pub(super) fn operand(&mut self) -> Expr {
        let first = self.next;
        let mut expr = self.primary();
        let outer = self.depth;
        while let Event::Leaf(T::Dot | T::Caret) | Event::Open(Node::Indices | Node::Arguments) =
            self.peek()
        {
            // Each selector holds the one before it, so it deepens the tree.
            self.depth += 1;
            if self.depth > MAX_NESTING {
                self.too_deep.get_or_insert(expr.span);
                expr.kind = ExprKind::Error;
            }
            expr = Expr { kind: self.selector(Box::new(expr)), span: self.span_from(first) };
        }
        self.depth = outer;
        expr
    }

    fn selector(&mut self, base: Box<Expr>) -> ExprKind {
        match self.peek() {
            Event::Open(Node::Indices) => {
                ExprKind::Index(base, self.enclosed(Node::Indices, Node::Range, Self::index))
            }
            Event::Open(_) => {
                ExprKind::Call(base, self.enclosed(Node::Arguments, Node::Argument, Self::argument))
            }
            _ => match self.leaf().kind {
                T::Dot => ExprKind::Field(base, self.ident()),
                _ => ExprKind::Deref(base),
            },
        }
    }

    /// A list between brackets.
    fn enclosed<I>(&mut self, node: Node, item: Node, build: fn(&mut Self) -> I) -> Box<[I]> {
        self.node(node, |b| {
            b.leaf();
            let items = b.list(item, T::Comma, build);
            b.leaf();
            items.into()
        })
    }

    fn primary(&mut self) -> Expr {
        let first = self.next;
        let kind = match self.peek() {
            Event::Open(Node::Brackets) => {
                ExprKind::Brackets(self.enclosed(Node::Brackets, Node::Range, Self::range))
            }
            Event::Open(_) => self.node(Node::Parentheses, Self::parentheses),
            Event::Leaf(T::Inherited) => {
                self.leaf();
                let has_name = self.peek() == Event::Leaf(T::Identifier);
                ExprKind::Inherited(has_name.then(|| self.ident()))
            }
            _ => {
                let token = self.leaf();
                return self.atom(token);
            }
        };
        Expr { kind, span: self.span_from(first) }
    }

    /// An expression of one token. A literal without a value has been reported by the lexer.
    pub(super) fn atom(&mut self, Token { kind, span }: Token) -> Expr {
        let text = self.sources.text(span);
        let kind = match kind {
            _ if text.is_empty() => None,
            T::Identifier => Some(ExprKind::Name(self.names.intern_bytes(text))),
            T::Integer => literal::integer(text)
                .map(|value| ExprKind::Integer { value, decimal: text[0].is_ascii_digit() }),
            T::Real => literal::real(text).map(ExprKind::Real),
            T::Quoted => literal::string(text).map(|bytes| ExprKind::String(bytes.into())),
            T::Nil => Some(ExprKind::Nil),
            T::File => Some(ExprKind::FileKeyword),
            _ => Some(ExprKind::StringKeyword),
        };
        Expr { kind: kind.unwrap_or(ExprKind::Error), span }
    }

    fn argument(&mut self) -> Expr {
        self.node(Node::Argument, |b| {
            if !b.at(Node::Expression) {
                return b.operand();
            }
            let (first, value) = (b.next, b.expression());
            let Some(width) = b.after(T::Colon, Self::expression) else { return value };
            let decimals = b.after(T::Colon, Self::expression).map(Box::new);
            let (value, width) = (Box::new(value), Box::new(width));
            Expr { kind: ExprKind::Formatted { value, width, decimals }, span: b.span_from(first) }
        })
    }

    pub(super) fn ranges(&mut self) -> Vec<Range> {
        self.list(Node::Range, T::Comma, Self::range)
    }

    fn index(&mut self) -> Expr {
        let first = self.next;
        match self.range() {
            Range { low, high: None } => low,
            part => Expr { kind: ExprKind::Brackets([part].into()), span: self.span_from(first) },
        }
    }

    fn range(&mut self) -> Range {
        self.node(Node::Range, |b| Range {
            low: b.expression(),
            high: b.after(T::DotDot, Self::expression),
        })
    }

    fn parentheses(&mut self) -> ExprKind {
        self.leaf();
        let mut items = Vec::with_capacity(1);
        while self.at(Node::Expression) {
            let (first, item) = (self.next, self.expression());
            items.push(match self.peek() {
                Event::Leaf(T::Colon) => return self.record_constant(first, item),
                Event::Leaf(T::Assign) => self.valued_item(first, item),
                _ => item,
            });
            self.eat(T::Comma);
        }
        self.leaf();
        ExprKind::Parens(items.into())
    }

    /// `name := value`, which in an enumeration means `name = value`.
    fn valued_item(&mut self, first: usize, name: Expr) -> Expr {
        let op_span = self.leaf().span;
        let operation = Operation { op: BinaryOp::Eq, op_span, right: self.expression() };
        let span = self.span_from(first);
        if self.in_type {
            return Expr { kind: ExprKind::Chain(Box::new(name), Box::new([operation])), span };
        }
        self.report_from(first, crate::parse::classics::assignment_for_equals(op_span));
        Expr { kind: ExprKind::Error, span }
    }

    fn record_constant(&mut self, first: usize, leading: Expr) -> ExprKind {
        let colon = self.leaf().span;
        let value = self.expression();
        let mut fields = Vec::new();
        if let ExprKind::Name(name) = leading.kind {
            fields.push((Ident { name, span: leading.span }, value));
        }
        let has_first_field = !fields.is_empty();
        while self.leaf().kind == T::Semicolon {
            if self.peek() == Event::Leaf(T::Identifier) {
                let name = self.ident();
                self.leaf();
                fields.push((name, self.expression()));
            }
        }
        if has_first_field {
            return ExprKind::Record(fields.into());
        }
        let message = "expected an operator or `)`, found `:`";
        self.report_from(first, Diagnostic::new(codes::UNEXPECTED_TOKEN, colon, message));
        ExprKind::Error
    }
}

fn unary(operator: Token, operand: Expr) -> Expr {
    let op = match operator.kind {
        T::Plus => UnaryOp::Plus,
        T::Minus => UnaryOp::Minus,
        T::Not => UnaryOp::Not,
        _ => UnaryOp::AddressOf,
    };
    Expr { span: operator.span.to(operand.span), kind: ExprKind::Unary(op, Box::new(operand)) }
}
