//! Statements.

use super::Builder;
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // statements = statement { ';' statement } .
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

    // statement = INTEGER ':' statement
    //     | NAME ( ':' statement | _assignment_or_call )
    //     | ( _inherited | parentheses | '@' NAME | 'string' | 'specialize' NAME ) _assignment_or_call
    //     | 'begin' statements 'end'
    //     | if_statement | case_statement | while_statement | repeat_statement | for_statement
    //     | with_statement | goto_statement | try_statement | raise_statement
    //     | ε .
    fn statement(&mut self) -> Stmt {
        let first = self.next;
        let inside = |b: &mut Self| match b.peek() {
            Event::Leaf(kind @ (T::Integer | T::Identifier)) => {
                let token = b.token(kind);
                if !b.eat(T::Colon) {
                    let name = b.atom(token);
                    let target = b.selectors(first, name);
                    return b.assignment_or_call(first, target);
                }
                let label = b.label_of(token);
                if b.is_damaged_from(first) {
                    return b.statement().kind;
                }
                StmtKind::Labelled(label, Box::new(b.statement()))
            }
            Event::Leaf(T::Inherited | T::StringKeyword | T::Specialize)
            | Event::Open(Node::Parentheses) => {
                let target = b.operand();
                b.assignment_or_call(first, target)
            }
            Event::Leaf(T::At) => {
                b.token(T::At);
                let kind = ExprKind::Unary(UnaryOp::AddressOf, Box::new(b.operand()));
                b.assignment_or_call(first, Expr { kind, span: b.span_from(first) })
            }
            Event::Leaf(T::Begin) => {
                b.token(T::Begin);
                let statements = b.statements();
                b.token(T::End);
                StmtKind::Compound(statements)
            }
            Event::Open(Node::IfStatement) => b.if_statement(),
            Event::Open(Node::CaseStatement) => b.case_statement(),
            Event::Open(Node::WhileStatement) => b.while_statement(),
            Event::Open(Node::RepeatStatement) => b.repeat_statement(),
            Event::Open(Node::ForStatement) => b.for_statement(),
            Event::Open(Node::WithStatement) => b.with_statement(),
            Event::Open(Node::GotoStatement) => b.goto_statement(),
            Event::Open(Node::TryStatement) => b.try_statement(),
            Event::Open(Node::RaiseStatement) => b.raise_statement(),
            _ => StmtKind::Empty,
        };
        let kind = self.nested(Node::Statement, |b| b.node(Node::Statement, inside));
        let span = if self.next == first { self.tokens[first].span } else { self.span_from(first) };
        Stmt { kind: kind.unwrap_or(StmtKind::Error), span }
    }

    // _assignment_or_call = { _selector } [ ( ':=' | '+=' | '-=' | '*=' | '/=' ) expression ] .
    /// `target` starts with the token `first`, and has taken the selectors.
    fn assignment_or_call(&mut self, first: usize, target: Expr) -> StmtKind {
        let assignment = self.meaning(|kind| match kind {
            T::Assign => Some(None),
            T::PlusAssign => Some(Some(BinaryOp::Add)),
            T::MinusAssign => Some(Some(BinaryOp::Sub)),
            T::StarAssign => Some(Some(BinaryOp::Mul)),
            T::SlashAssign => Some(Some(BinaryOp::Divide)),
            _ => None,
        });
        let kind = match assignment {
            Some((op, _)) => StmtKind::Assign { target, op, value: self.expression() },
            None => StmtKind::Expr(target),
        };
        if self.is_damaged_from(first) { StmtKind::Error } else { kind }
    }

    // if_statement = 'if' expression 'then' statement [ 'else' statement ] .
    /// The parse tree nests each `else if` in the last. This loop makes a list of them.
    fn if_statement(&mut self) -> StmtKind {
        const ELSE_IF: [Event; 2] = [Event::Open(Node::Statement), Event::Open(Node::IfStatement)];
        let mut arms = Vec::with_capacity(1);
        let otherwise = loop {
            self.open(Node::IfStatement);
            self.token(T::If);
            let condition = self.expression();
            self.token(T::Then);
            arms.push((condition, self.statement()));
            if !self.eat(T::Else) {
                break None;
            }
            if !self.sees_all(&ELSE_IF) {
                break Some(Box::new(self.statement()));
            }
            self.open(Node::Statement);
        };
        // Each arm has left its `if_statement` open, and each but the first a `statement` too.
        (1..2 * arms.len()).for_each(|_| self.close());
        StmtKind::If { arms, otherwise }
    }

    // case_statement = 'case' expression 'of' case_arm { ';' [ case_arm ] }
    //     [ ( 'else' | 'otherwise' ) statements ] 'end' .
    fn case_statement(&mut self) -> StmtKind {
        self.node(Node::CaseStatement, |b| {
            b.token(T::Case);
            let selector = b.expression();
            b.token(T::Of);
            let arms = b.list(Node::CaseArm, T::Semicolon, Self::case_arm);
            let otherwise = b.eat_one_of(&[T::Else, T::Otherwise]).map(|_| b.statements());
            b.token(T::End);
            StmtKind::Case { selector, arms, otherwise }
        })
    }

    // case_arm = _ranges ':' statement .
    fn case_arm(&mut self) -> (Vec<Range>, Stmt) {
        self.node(Node::CaseArm, |b| {
            let labels = b.ranges();
            b.token(T::Colon);
            (labels, b.statement())
        })
    }

    // while_statement = 'while' expression 'do' statement .
    fn while_statement(&mut self) -> StmtKind {
        self.node(Node::WhileStatement, |b| {
            b.token(T::While);
            let condition = b.expression();
            b.token(T::Do);
            StmtKind::While(condition, Box::new(b.statement()))
        })
    }

    // repeat_statement = 'repeat' statements 'until' expression .
    fn repeat_statement(&mut self) -> StmtKind {
        self.node(Node::RepeatStatement, |b| {
            b.token(T::Repeat);
            let body = b.statements();
            b.token(T::Until);
            StmtKind::Repeat(body, b.expression())
        })
    }

    // for_statement = 'for' NAME { _selector }
    //     ( ':=' expression ( 'to' | 'downto' ) expression | 'in' expression ) 'do' statement .
    fn for_statement(&mut self) -> StmtKind {
        self.node(Node::ForStatement, |b| {
            b.token(T::For);
            let (start, mut variable) = (b.next, b.operand());
            if b.is_damaged_from(start) {
                variable.kind = ExprKind::Error;
            }
            if let Some(collection) = b.after(T::In, Self::expression) {
                b.token(T::Do);
                return StmtKind::ForIn { variable, collection, body: Box::new(b.statement()) };
            }
            b.token(T::Assign);
            let first = b.expression();
            let downward = b.one_of(&[T::To, T::Downto]).kind == T::Downto;
            let last = b.expression();
            b.token(T::Do);
            StmtKind::For(Box::new(For { variable, first, downward, last, body: b.statement() }))
        })
    }

    // with_statement = 'with' expression { ',' expression } 'do' statement .
    fn with_statement(&mut self) -> StmtKind {
        self.node(Node::WithStatement, |b| {
            b.token(T::With);
            let records = b.separated(T::Comma, Self::expression);
            b.token(T::Do);
            // Each record opens a scope within the last one's.
            let outer = b.depth;
            b.depth = b.depth.saturating_add(records.len() as u32 - 1);
            let body = Box::new(b.statement());
            b.depth = outer;
            StmtKind::With(records, body)
        })
    }

    // goto_statement = 'goto' _label .
    fn goto_statement(&mut self) -> StmtKind {
        self.node(Node::GotoStatement, |b| {
            b.token(T::Goto);
            let label = b.label();
            if label.span.is_empty() { StmtKind::Error } else { StmtKind::Goto(label) }
        })
    }

    // try_statement = 'try' statements ( 'finally' statements | 'except' _handlers ) 'end' .
    fn try_statement(&mut self) -> StmtKind {
        self.node(Node::TryStatement, |b| {
            b.token(T::Try);
            let body = b.statements();
            let kind = if b.eat(T::Finally) {
                StmtKind::TryFinally(body, b.statements())
            } else {
                b.token(T::Except);
                let (handlers, otherwise) = b.handlers();
                StmtKind::TryExcept { body, handlers, otherwise }
            };
            b.token(T::End);
            kind
        })
    }

    // _handlers = handler { ';' [ handler ] } [ 'else' statements ] | statements .
    fn handlers(&mut self) -> (Vec<Handler>, Option<Vec<Stmt>>) {
        if !self.at(Node::Handler) {
            return (Vec::new(), Some(self.statements()));
        }
        let handlers = self.list(Node::Handler, T::Semicolon, Self::handler);
        (handlers, self.after(T::Else, Self::statements))
    }

    // handler = 'on' dotted_name [ ':' dotted_name ] 'do' statement .
    fn handler(&mut self) -> Handler {
        self.node(Node::Handler, |b| {
            let (variable, class) = b.handled_class();
            Handler { variable, class, body: b.statement() }
        })
    }

    /// A handler up to its `do`.
    pub(super) fn handled_class(&mut self) -> (Option<Ident>, Type) {
        self.token(T::On);
        let leading = self.dotted_name();
        let (variable, class) = match self.after(T::Colon, Self::type_name) {
            Some(class) => (self.without_lists(leading).last().copied(), class),
            None => (None, self.named_type(leading)),
        };
        self.token(T::Do);
        (variable, class)
    }

    // raise_statement = 'raise' [ expression [ 'at' expression [ ',' expression ] ] ] .
    fn raise_statement(&mut self) -> StmtKind {
        self.node(Node::RaiseStatement, |b| {
            b.token(T::Raise);
            let exception = b.optional(Node::Expression, Self::expression);
            if b.eat(T::RaiseAt) {
                b.separated(T::Comma, |b| b.skip(Node::Expression));
            }
            StmtKind::Raise(exception)
        })
    }
}
