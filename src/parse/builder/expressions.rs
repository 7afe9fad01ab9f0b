//! Expressions.

use super::{Builder, MAX_NESTING};
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{Token, TokenKind as T, literal};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // expression = simple_expression { _relational_operator simple_expression } .
    pub(super) fn expression(&mut self) -> Expr {
        let first = self.next;
        let mut expr = self.node(Node::Expression, |b| {
            let left = b.simple_expression();
            b.chain(left, relational_operator, Self::simple_expression)
        });
        if self.is_damaged_from(first) {
            expr.kind = ExprKind::Error;
        } else if let Some(error) = expr.certainly_unbracketed().filter(|_| !self.in_condition) {
            self.diagnostics.push(error);
            expr.kind = ExprKind::Error;
        }
        expr
    }

    // simple_expression = term { _adding_operator term } .
    pub(super) fn simple_expression(&mut self) -> Expr {
        self.node(Node::SimpleExpression, |b| {
            let left = b.term(true);
            b.chain(left, adding_operator, |b| b.term(false))
        })
    }

    // term = factor { _multiplying_operator factor } .
    /// The standard allows a sign only before the `leading` term, and applies it to all of it.
    fn term(&mut self, leading: bool) -> Expr {
        const SIGNS: [T; 2] = [T::Plus, T::Minus];
        self.node(Node::Term, |b| {
            let starts_with = |sign| b.sees_all(&[Event::Open(Node::Factor), Event::Leaf(sign)]);
            if leading && b.dialect.sign_takes_term && SIGNS.into_iter().any(starts_with) {
                let (sign, left) = b.node(Node::Factor, |b| (b.one_of(&SIGNS), b.factor()));
                return unary(sign, b.chain(left, multiplying_operator, Self::factor));
            }
            let left = b.factor();
            b.chain(left, multiplying_operator, Self::factor)
        })
    }

    // factor = _operand { '**' [ '-' ] _operand } | ( 'not' | '-' | '+' | '@' ) factor .
    fn factor(&mut self) -> Expr {
        let inside = |b: &mut Self| {
            let first = b.next;
            if let Some(operator) = b.eat_one_of(&[T::Not, T::Minus, T::Plus, T::At]) {
                if b.dialect.standard && operator.kind != T::Not {
                    let error = Diagnostic::nonstandard(operator.span, "a sign after an operator");
                    b.report_from(first, error);
                }
                return unary(operator, b.factor());
            }
            let base = b.operand();
            let power = |kind| (kind == T::StarStar).then_some(BinaryOp::Power);
            b.chain(base, power, |b| match b.eat_one_of(&[T::Minus]) {
                Some(sign) => unary(sign, b.operand()),
                None => b.operand(),
            })
        };
        let first = self.next;
        let factor = self.nested(Node::Factor, |b| b.node(Node::Factor, inside));
        factor.unwrap_or_else(|| Expr { kind: ExprKind::Error, span: self.span_from(first) })
    }

    /// `left { operator operand }`.
    #[inline]
    fn chain(
        &mut self,
        left: Expr,
        operator: impl Fn(T) -> Option<BinaryOp>,
        operand: impl Fn(&mut Self) -> Expr,
    ) -> Expr {
        if self.peek() == Event::Close {
            return left;
        }
        let mut operations = Vec::with_capacity(1);
        while let Some((op, token)) = self.meaning(&operator) {
            operations.push(Operation { op, op_span: token.span, right: operand(self) });
        }
        let span = left.span.to(self.tokens[self.next - 1].span);
        Expr { kind: ExprKind::Chain(Box::new(left), operations.into()), span }
    }

    // _operand = NAME { _selector }
    //     | ( INTEGER | REAL ) [ '.' NAME { _selector } ]
    //     | 'nil' [ '^' ] | brackets
    //     | STRING [ ( indices | '.' NAME ) { _selector } ]
    //     | ( parentheses | _inherited | 'string' | 'specialize' NAME ) { _selector } .
    /// The machine has seen to it that each kind of operand has only the selectors that it may.
    pub(super) fn operand(&mut self) -> Expr {
        let first = self.next;
        let kind = match self.peek() {
            Event::Open(Node::Brackets) => self.brackets(),
            Event::Open(Node::Parentheses) => self.parentheses(),
            Event::Leaf(T::Inherited) => self.inherited(),
            _ => {
                self.eat(T::Specialize);
                let token = self.one_of(&[
                    T::Identifier,
                    T::Integer,
                    T::Real,
                    T::Quoted,
                    T::Nil,
                    T::StringKeyword,
                ]);
                let atom = self.atom(token);
                return self.selectors(first, atom);
            }
        };
        self.selectors(first, Expr { kind, span: self.span_from(first) })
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
            T::Quoted => {
                if text.contains(&b'#') && literal::has_wide_code(text) {
                    // Its type counts as mentioned, which brings in the library's part for it.
                    self.names.intern("unicodestring");
                }
                literal::string(text).map(|bytes| ExprKind::String(bytes.into()))
            }
            T::Nil => Some(ExprKind::Nil),
            T::File => Some(ExprKind::FileKeyword),
            _ => Some(ExprKind::StringKeyword),
        };
        Expr { kind: kind.unwrap_or(ExprKind::Error), span }
    }

    // _inherited = 'inherited' [ NAME | 'specialize' NAME ] .
    fn inherited(&mut self) -> ExprKind {
        self.token(T::Inherited);
        self.eat(T::Specialize);
        ExprKind::Inherited(self.sees(T::Identifier).then(|| self.name()))
    }

    /// `{ _selector }` after `expr`, which starts with the token `first`.
    #[inline]
    pub(super) fn selectors(&mut self, first: usize, mut expr: Expr) -> Expr {
        let outer = self.depth;
        while let Event::Leaf(T::Dot | T::Caret)
        | Event::Open(Node::Indices | Node::Arguments | Node::TypeList) = self.peek()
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

    // _selector = '.' [ 'specialize' ] NAME | '^' | indices | arguments | type_list .
    fn selector(&mut self, base: Box<Expr>) -> ExprKind {
        if self.eat(T::Dot) {
            ExprKind::Field(base, self.specialized_name())
        } else if self.eat(T::Caret) {
            ExprKind::Deref(base)
        } else if self.at(Node::Indices) {
            ExprKind::Index(base, self.indices())
        } else if self.at(Node::TypeList) {
            self.type_arguments(base)
        } else {
            ExprKind::Call(base, self.arguments())
        }
    }

    // indices = '[' _ranges ']' .
    pub(super) fn indices(&mut self) -> Box<[Expr]> {
        let index = |b: &mut Self| {
            let first = b.next;
            match b.range() {
                Range { low, high: None } => low,
                part => Expr { kind: ExprKind::Brackets([part].into()), span: b.span_from(first) },
            }
        };
        self.node(Node::Indices, |b| {
            b.token(T::LeftBracket);
            let indices = b.list(Node::Range, T::Comma, index);
            b.token(T::RightBracket);
            indices.into()
        })
    }

    // arguments = '(' [ argument { ',' argument } ] ')' .
    fn arguments(&mut self) -> Box<[Expr]> {
        self.node(Node::Arguments, |b| {
            b.token(T::LeftParen);
            let arguments = b.list(Node::Argument, T::Comma, Self::argument);
            b.token(T::RightParen);
            arguments.into()
        })
    }

    // argument = expression [ ':' expression [ ':' expression ] ] | 'file' [ arguments ] .
    fn argument(&mut self) -> Expr {
        self.node(Node::Argument, |b| {
            let first = b.next;
            if let Some(keyword) = b.eat_one_of(&[T::File]) {
                let file = b.atom(keyword);
                return b.selectors(first, file);
            }
            let value = b.expression();
            let Some(width) = b.after(T::Colon, Self::expression) else { return value };
            let decimals = b.after(T::Colon, Self::expression).map(Box::new);
            let (value, width) = (Box::new(value), Box::new(width));
            Expr { kind: ExprKind::Formatted { value, width, decimals }, span: b.span_from(first) }
        })
    }

    // brackets = '[' [ _ranges ] ']' .
    fn brackets(&mut self) -> ExprKind {
        self.node(Node::Brackets, |b| {
            b.token(T::LeftBracket);
            let ranges = b.ranges();
            b.token(T::RightBracket);
            ExprKind::Brackets(ranges.into())
        })
    }

    // _ranges = range { ',' range } .
    pub(super) fn ranges(&mut self) -> Vec<Range> {
        self.list(Node::Range, T::Comma, Self::range)
    }

    // range = expression [ '..' expression ] .
    fn range(&mut self) -> Range {
        self.node(Node::Range, |b| Range {
            low: b.expression(),
            high: b.after(T::DotDot, Self::expression),
        })
    }

    // parentheses = '(' [ expression ( _more_items | ':' expression { ';' [ _field_value ] } ) ] ')' .
    fn parentheses(&mut self) -> ExprKind {
        self.node(Node::Parentheses, |b| {
            b.token(T::LeftParen);
            let first = b.next;
            let Some(leading) = b.optional(Node::Expression, Self::expression) else {
                b.token(T::RightParen);
                return ExprKind::Parens(Box::default());
            };
            let Some(colon) = b.eat_one_of(&[T::Colon]) else {
                let items = b.more_items(first, leading);
                b.token(T::RightParen);
                return ExprKind::Parens(items);
            };
            let (value, mut others) = (b.expression(), Vec::new());
            while b.eat(T::Semicolon) {
                others.extend(b.sees(T::Identifier).then(|| b.field_value()));
            }
            b.token(T::RightParen);
            if let Some(name) = super::types::as_ident(&leading) {
                return ExprKind::Record([(name, value)].into_iter().chain(others).collect());
            }
            let message = "expected an operator or `)`, found `:`";
            b.report_from(first, Diagnostic::new(codes::UNEXPECTED_TOKEN, colon.span, message));
            ExprKind::Error
        })
    }

    // _more_items = [ ':=' expression ] { ',' expression [ ':=' expression ] } .
    /// Gives them after `leading`, which starts with the token `first`.
    fn more_items(&mut self, first: usize, leading: Expr) -> Box<[Expr]> {
        let mut items = vec![self.valued_item(first, leading)];
        while self.eat(T::Comma) {
            let (first, item) = (self.next, self.expression());
            items.push(self.valued_item(first, item));
        }
        items.into()
    }

    /// `name := value`, which in an enumeration means `name = value`, or else `name` alone.
    fn valued_item(&mut self, first: usize, name: Expr) -> Expr {
        let Some(Token { span: op_span, .. }) = self.eat_one_of(&[T::Assign]) else { return name };
        let operation = Operation { op: BinaryOp::Eq, op_span, right: self.expression() };
        let span = self.span_from(first);
        if self.in_type {
            return Expr { kind: ExprKind::Chain(Box::new(name), Box::new([operation])), span };
        }
        self.report_from(first, crate::parse::classics::assignment_for_equals(op_span));
        Expr { kind: ExprKind::Error, span }
    }

    // _field_value = NAME ':' expression .
    fn field_value(&mut self) -> (Ident, Expr) {
        let name = self.name();
        self.token(T::Colon);
        (name, self.expression())
    }
}

// _relational_operator = '=' | '<>' | '<' | '<=' | '>' | '>=' | 'in' .
fn relational_operator(kind: T) -> Option<BinaryOp> {
    Some(match kind {
        T::Equal => BinaryOp::Eq,
        T::NotEqual => BinaryOp::Ne,
        T::Less => BinaryOp::Lt,
        T::LessEqual => BinaryOp::Le,
        T::Greater => BinaryOp::Gt,
        T::GreaterEqual => BinaryOp::Ge,
        T::In => BinaryOp::In,

        _ => return None,
    })
}

// _adding_operator = '+' | '-' | 'or' | 'xor' .
fn adding_operator(kind: T) -> Option<BinaryOp> {
    Some(match kind {
        T::Plus => BinaryOp::Add,
        T::Minus => BinaryOp::Sub,
        T::Or => BinaryOp::Or,
        T::Xor => BinaryOp::Xor,

        _ => return None,
    })
}

// _multiplying_operator = '*' | '/' | 'div' | 'mod' | 'and' | 'shl' | 'shr' | '><' | 'is' | 'as' .
fn multiplying_operator(kind: T) -> Option<BinaryOp> {
    Some(match kind {
        T::Star => BinaryOp::Mul,
        T::Slash => BinaryOp::Divide,
        T::Div => BinaryOp::Div,
        T::Mod => BinaryOp::Mod,
        T::And => BinaryOp::And,
        T::Shl => BinaryOp::Shl,
        T::Shr => BinaryOp::Shr,
        T::GreaterLess => BinaryOp::SymmetricDifference,
        T::Is => BinaryOp::Is,
        T::As => BinaryOp::As,
        _ => return None,
    })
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
