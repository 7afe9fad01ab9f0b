//! Parsing a file while it is being lexed, so that `{$if}` can ask what is declared.
//!
//! The machine needs no more than the next token, so it can rest at each question. What has been
//! read since the last one is handed out as [`Step`]s. A scope that opened and closed in between is
//! left out, and no token is read twice.

use super::ast::{Decl, Expr, Heading, Ident, Type, Use};
use super::builder::{Fragment, MAX_NESTING};
use super::machine::{Event, Machine};
use super::table::{Node, Nonterminal, Symbol};
use crate::diagnostics::quote;
use crate::dialect::Dialect;
use crate::lex::{Token, TokenKind, Tokens};
use crate::source::{Names, SourceMap};

/// A change to what names mean.
pub enum Step {
    ModuleName(Ident),
    Interface,
    Implementation,
    Uses(Vec<Use>),
    /// A section's labels, or one of its declarations.
    Decl(Decl),
    EndOfTypes,
    Heading {
        heading: Heading,
        may_have_body: bool,
    },
    /// The name of a property, or of a type within its own declaration.
    BareName(Ident),
    Enter(Scope),
    /// Leave all but so many of the scopes that have been entered.
    Leave(usize),
}

pub enum Scope {
    /// That of the last heading.
    Body,
    /// A record, object or class that is not finished.
    Members,
    With(Expr),
    Handler(Option<Ident>, Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Reading,
    /// At a syntax error.
    Stuck,
    Done,
}

/// A node that has been opened.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub node: Node,
    /// The indices of its first event and its first token.
    pub event: usize,
    pub token: usize,
    /// How many steps had been found, and how many scopes were open.
    steps: usize,
    scopes: usize,
}

/// A step, or the node of which to build it.
enum Found {
    Ready(Step),
    Node { start: Start, parent: Node },
    Name { token: usize },
}

pub struct Prefix {
    pub state: State,
    only_interface: bool,
    machine: Machine,
    events: Vec<Event>,
    /// How many tokens have been read.
    read: usize,
    open: Vec<Start>,
    scopes: usize,
    /// Those that have not been handed out, and the number of those that have.
    found: Vec<Found>,
    handed_out: usize,
}

impl Prefix {
    pub fn new(only_interface: bool) -> Self {
        Prefix {
            state: State::Reading,
            only_interface,
            machine: Machine::new(),
            events: Vec::new(),
            read: 0,
            open: Vec::new(),
            scopes: 0,
            found: Vec::new(),
            handed_out: 0,
        }
    }

    /// Reads on to the end of `tokens`, which start with those of the last call.
    pub fn read_on(
        &mut self,
        tokens: &[Token],
        dialect: Dialect,
        sources: &SourceMap,
        names: &mut Names,
    ) -> Vec<Step> {
        while self.state == State::Reading && self.read < tokens.len() {
            self.take(tokens[self.read].kind);
        }
        self.handed_out += self.found.len();
        let mut fragment = Fragment { events: &self.events, tokens, dialect, sources, names };
        let steps = self.found.drain(..).map(|found| match found {
            Found::Ready(step) => step,
            Found::Node { start, parent } => fragment.step(start, parent),
            Found::Name { token } => {
                let span = tokens[token].span;
                Step::BareName(Ident {
                    name: fragment.names.intern_bytes(sources.text(span)),
                    span,
                })
            }
        });
        steps.collect()
    }

    fn take(&mut self, token: TokenKind) {
        let first = self.events.len();
        if !self.machine.advance(token, &mut self.events) || self.scopes > MAX_NESTING as usize {
            self.state = State::Stuck;
            return;
        }
        self.machine.close_finished_nodes(&mut self.events);
        for index in first..self.events.len() {
            match self.events[index] {
                Event::Open(node) => self.opened(node, index),
                Event::Leaf(kind) => self.matched(kind),
                Event::Close => self.closed(),
            }
        }
        if self.open.is_empty() {
            self.state = State::Done;
        }
    }

    fn parent(&self) -> Node {
        self.open.last().map_or(Node::Module, |start| start.node)
    }

    fn enter(&mut self, scope: Found) {
        self.found.push(scope);
        self.scopes += 1;
    }

    fn opened(&mut self, node: Node, event: usize) {
        let (parent, steps) = (self.parent(), self.handed_out + self.found.len());
        let outer = self.open.len().checked_sub(2).map(|index| self.open[index]);
        self.open.push(Start { node, event, token: self.read, steps, scopes: self.scopes });
        match (parent, node) {
            (_, Node::Interface) => self.found.push(Found::Ready(Step::Interface)),
            (_, Node::Implementation) => {
                self.found.push(Found::Ready(Step::Implementation));
                self.state = if self.only_interface { State::Done } else { State::Reading };
            }
            (Node::Routine, Node::Block) => self.enter(Found::Ready(Step::Enter(Scope::Body))),
            (
                _,
                Node::RecordType
                | Node::ObjectType
                | Node::ClassType
                | Node::Helper
                | Node::InterfaceType,
            ) => {
                self.enter(Found::Ready(Step::Enter(Scope::Members)));
                let declaration = outer.filter(|outer| outer.node == Node::TypeDeclaration);
                self.found.extend(declaration.map(|start| Found::Name { token: start.token }));
            }
            _ => {}
        }
    }

    fn matched(&mut self, kind: TokenKind) {
        let start = *self.open.last().expect("every token is within the module");
        match (start.node, kind) {
            (Node::Handler, TokenKind::Do) => self.enter(Found::Node { start, parent: start.node }),
            (Node::Property | Node::PropertySection, TokenKind::Identifier) => {
                self.found.push(Found::Name { token: self.read });
            }
            _ => {}
        }
        self.read += 1;
    }

    fn closed(&mut self) {
        use Node::*;
        let start = self.open.pop().expect("a node that closes was opened");
        let parent = self.parent();
        if self.scopes > start.scopes {
            // Nobody has asked since, so what it declared no longer matters.
            self.found.truncate(start.steps.saturating_sub(self.handed_out));
            self.found.push(Found::Ready(Step::Leave(start.scopes)));
            self.scopes = start.scopes;
        }
        match (parent, start.node) {
            (
                _,
                UsesClause | LabelSection | ConstDeclaration | TypeDeclaration | VarDeclaration,
            )
            | (_, Fields)
            | (ProgramHeading | Unit, DottedName)
            | (Routine | RoutineHeader | Method, Heading) => {
                self.found.push(Found::Node { start, parent });
            }
            (WithStatement, Expression) => self.enter(Found::Node { start, parent }),
            (_, TypeSection) => self.found.push(Found::Ready(Step::EndOfTypes)),
            _ => {}
        }
    }
}

/// Whether the tokens form a module.
pub fn is_module(tokens: &Tokens) -> bool {
    Machine::new().run(&tokens.list, &mut ()).is_ok()
}

/// Parses the condition of an `{$if}`. As in Free Pascal, it ends at a `)` that closes nothing.
pub fn condition(tokens: &Tokens, sources: &SourceMap, names: &mut Names) -> Result<Expr, String> {
    expression(&tokens.list, tokens.dialect, sources, names)
}

/// The same for any tokens that end with `EndOfFile`.
pub fn expression(
    tokens: &[Token],
    dialect: Dialect,
    sources: &SourceMap,
    names: &mut Names,
) -> Result<Expr, String> {
    let end = Symbol::Terminal(TokenKind::Semicolon);
    let start = Symbol::Nonterminal(Nonterminal::named("expression"));
    let (mut machine, mut events, mut depth) = (Machine { stack: vec![end, start] }, Vec::new(), 0);
    for token in tokens {
        depth += i32::from(token.kind == TokenKind::LeftParen);
        depth -= i32::from(token.kind == TokenKind::RightParen);
        let is_end = token.kind == TokenKind::EndOfFile || depth < 0;
        if !machine.advance(if is_end { TokenKind::Semicolon } else { token.kind }, &mut events) {
            return Err(match sources.text(token.span) {
                [] => "this condition ends too early".to_owned(),
                text => format!("unexpected {} in this condition", quote(text)),
            });
        }
        if machine.stack.is_empty() {
            break;
        }
    }

    Fragment { events: &events, tokens, dialect, sources, names }.condition()
}
