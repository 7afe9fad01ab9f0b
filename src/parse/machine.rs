//! The LL(1) stack machine.
//!
//! The stack holds what the rest of the input must match. A nonterminal on top is replaced by the
//! body of the rule that the table predicts for the next token, and a terminal on top must be that
//! token. What comes of a run is up to its observer: a tree, a trace, or only a yes or no.

use super::table::{Node, Nonterminal, Rule, Symbol};
use crate::lex::{Class, Token, TokenKind};

const TRIAL_DEPTH: usize = 400;

/// Watches the machine's steps.
pub trait Observer {
    /// Whether to be told where nodes end.
    const CLOSES_NODES: bool = false;

    /// `below` is the stack under the symbol that the step takes off.
    fn expand(&mut self, _below: &[Symbol], _head: Nonterminal, _rule: &Rule) {}
    fn shift(&mut self, _below: &[Symbol], _terminal: TokenKind) {}
    fn close(&mut self) {}
}

/// Only recognises.
impl Observer for () {}

#[derive(Clone)]
pub struct Machine {
    pub stack: Vec<Symbol>,
}

impl Machine {
    pub fn new() -> Self {
        Machine { stack: vec![Symbol::Nonterminal(Nonterminal::START)] }
    }

    /// Takes steps until `token` is matched. After a failure the stack is of no more use.
    #[inline]
    pub fn advance<O: Observer>(&mut self, token: TokenKind, observer: &mut O) -> bool {
        while let Some(top) = self.stack.pop() {
            match top {
                Symbol::Nonterminal(head) => {
                    let Some(rule) = head.predict(token) else { return false };
                    observer.expand(&self.stack, head, rule);
                    if O::CLOSES_NODES && rule.node.is_some() {
                        self.stack.push(Symbol::Close);
                    }
                    // Bodies are too short to be worth a call of `memcpy`.
                    rule.reversed_body.iter().for_each(|&symbol| self.stack.push(symbol));
                }
                Symbol::Terminal(terminal) => {
                    let is_soft_name =
                        || terminal == TokenKind::Identifier && token.class() == Class::Soft;
                    if terminal != token && !is_soft_name() {
                        return false;
                    }
                    observer.shift(&self.stack, terminal);
                    return true;
                }
                Symbol::Close => observer.close(),
            }
        }
        false
    }

    /// Ends the nodes that have all their children, which otherwise wait for the next token.
    pub fn close_finished_nodes(&mut self, observer: &mut impl Observer) {
        while self.stack.pop_if(|top| *top == Symbol::Close).is_some() {
            observer.close();
        }
    }

    /// Whether `token` may come next.
    pub fn accepts(&self, token: TokenKind) -> bool {
        self.top().advance(token, &mut ())
    }

    /// A copy for a short trial, which cannot dig deeper into the stack than this.
    pub fn top(&self) -> Machine {
        Machine { stack: self.stack[self.stack.len().saturating_sub(TRIAL_DEPTH)..].to_vec() }
    }

    /// Whether [`Machine::top`] leaves something out.
    pub fn is_deep(&self) -> bool {
        self.stack.len() > TRIAL_DEPTH
    }

    /// Whether the final `.` has been matched. What follows it is not read.
    pub fn has_accepted(&self) -> bool {
        self.stack.iter().rev().all(|&symbol| symbol == Symbol::Close)
    }

    /// Runs to the end of the module, and gives the number of tokens matched: all of the module's,
    /// or as `Err` those before a syntax error.
    pub fn run(mut self, tokens: &[Token], observer: &mut impl Observer) -> Result<usize, usize> {
        for (index, token) in tokens.iter().enumerate() {
            if !self.advance(token.kind, observer) {
                return Err(index);
            }
            if token.kind == TokenKind::Dot && self.has_accepted() {
                self.close_finished_nodes(observer);
                return Ok(index + 1);
            }
        }
        Err(tokens.len())
    }
}

/// One item of the flat parse tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Open(Node),
    /// The next token, matched as this terminal.
    Leaf(TokenKind),
    Close,
}

impl Observer for Vec<Event> {
    const CLOSES_NODES: bool = true;

    fn expand(&mut self, _: &[Symbol], _: Nonterminal, rule: &Rule) {
        if let Some(node) = rule.node {
            self.push(Event::Open(node));
        }
    }

    fn shift(&mut self, _: &[Symbol], terminal: TokenKind) {
        self.push(Event::Leaf(terminal));
    }

    fn close(&mut self) {
        self.push(Event::Close);
    }
}
