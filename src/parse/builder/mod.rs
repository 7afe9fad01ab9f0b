//! From the flat parse tree to the AST.
//!
//! The machine has made every decision, so this is a walk over a tree that is known to fit the
//! grammar. It joins lists, reads literals, interns names, and limits how deep the AST nests.
//!
//! Each function stands under its rule of `pascal.ebnf`, and takes the rule's children in order, by
//! their kinds: `token(T::Then)` takes a `then`, and `expression()` an expression.

mod declarations;
mod expressions;
mod fragments;
mod generics;
mod interfaces;
mod linkage;
mod modules;
mod routines;
mod statements;
mod structures;
mod types;

pub(super) use fragments::Fragment;

use super::ParseTree;
use super::ast::{Block, Ident, ModuleKind};
use super::machine::Event;
use super::table::Node;
use crate::diagnostics::{Diagnostic, codes};
use crate::dialect::Dialect;
use crate::lex::{Token, TokenKind};
use crate::source::{Names, SourceMap, Span};

/// How deep statements, expressions, types and routines may nest within one another.
pub const MAX_NESTING: u32 = 2000;

const DISAGREES: &str = "the builder must follow the grammar";

pub(super) fn build(
    tree: &mut ParseTree,
    dialect: Dialect,
    sources: &SourceMap,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Option<Ident>, ModuleKind) {
    let mut builder = Builder {
        events: &tree.events,
        tokens: &tree.tokens,
        next: 0,
        suspects: &tree.suspects,
        damaged: &mut tree.damaged,
        depth: 0,
        too_deep: None,
        in_type: false,
        in_condition: false,
        dialect,
        sources,
        names,
        diagnostics,
    };
    let (name, kind) = builder.module();
    let Some(span) = builder.too_deep else { return (name, kind) };
    let message = format!("this nests more than {MAX_NESTING} levels deep");
    let error = Diagnostic::new(codes::NESTING_TOO_DEEP, span, message);
    diagnostics.push(error.help("move the inner part into a routine, a type or a variable"));
    let block = Block { decls: Vec::new(), body: Vec::new(), begin: span, end: span };
    (name, ModuleKind::Program { params: Vec::new(), uses: Vec::new(), block })
}

struct Builder<'a> {
    /// Those not yet walked.
    events: &'a [Event],
    tokens: &'a [Token],
    /// The index of the next token.
    next: usize,
    suspects: &'a [usize],
    damaged: &'a mut Vec<Span>,
    depth: u32,
    too_deep: Option<Span>,
    /// The expression being built stands for a type, so it may be an enumeration.
    in_type: bool,
    /// It is the condition of an `{$if}`, in which a truth may be compared with a number.
    in_condition: bool,
    dialect: Dialect,
    sources: &'a SourceMap,
    names: &'a mut Names,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Builder<'_> {
    fn peek(&self) -> Event {
        self.events[0]
    }

    fn step(&mut self) {
        self.events = &self.events[1..];
    }

    fn at(&self, node: Node) -> bool {
        self.peek() == Event::Open(node)
    }

    fn sees(&self, kind: TokenKind) -> bool {
        self.peek() == Event::Leaf(kind)
    }

    fn sees_all(&self, events: &[Event]) -> bool {
        self.events.starts_with(events)
    }

    #[track_caller]
    fn open(&mut self, node: Node) {
        debug_assert_eq!(self.peek(), Event::Open(node), "{DISAGREES}");
        self.step();
    }

    #[track_caller]
    fn close(&mut self) {
        debug_assert_eq!(self.peek(), Event::Close, "{DISAGREES}");
        self.step();
    }

    /// Walks the inside of the node that comes next.
    #[inline]
    fn node<T>(&mut self, node: Node, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.open(node);
        let built = inside(self);
        self.close();
        built
    }

    fn optional<T>(&mut self, node: Node, build: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.at(node).then(|| build(self))
    }

    /// Builds the nodes of one kind that come next, with or without `separator` between them.
    fn list<T>(
        &mut self,
        node: Node,
        separator: TokenKind,
        mut build: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        let mut items = Vec::new();
        loop {
            if self.at(node) {
                // Most lists have one item, and a vector would start with room for four.
                items.reserve_exact(usize::from(items.is_empty()));
                items.push(build(self));
            } else if !self.eat(separator) {
                return items;
            } else if self.dialect.standard && self.sees(separator) {
                let span = self.tokens[self.next].span;
                self.report_from(self.next - 1, Diagnostic::nonstandard(span, "a second `;` here"));
            }
        }
    }

    /// `item { separator item }`.
    fn separated<T>(&mut self, separator: TokenKind, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.eat(separator) {
            items.push(item(self));
        }
        items
    }

    /// Takes the token that comes next, if `of_kind` gives it a meaning.
    #[inline]
    fn meaning<T>(&mut self, of_kind: impl FnOnce(TokenKind) -> Option<T>) -> Option<(T, Token)> {
        let Event::Leaf(kind) = self.peek() else { return None };
        let meaning = of_kind(kind)?;
        self.step();
        self.next += 1;
        Some((meaning, Token { kind, span: self.tokens[self.next - 1].span }))
    }

    #[inline]
    fn eat_one_of(&mut self, kinds: &[TokenKind]) -> Option<Token> {
        self.meaning(|kind| kinds.contains(&kind).then_some(())).map(|((), token)| token)
    }

    #[inline]
    fn eat(&mut self, kind: TokenKind) -> bool {
        self.eat_one_of(&[kind]).is_some()
    }

    #[inline]
    #[track_caller]
    fn one_of(&mut self, kinds: &[TokenKind]) -> Token {
        self.eat_one_of(kinds).expect(DISAGREES)
    }

    #[inline]
    #[track_caller]
    fn token(&mut self, kind: TokenKind) -> Token {
        self.one_of(&[kind])
    }

    /// Builds what follows `kind`, if that comes next.
    fn after<T>(&mut self, kind: TokenKind, build: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.eat(kind).then(|| build(self))
    }

    /// Passes over a node that leaves nothing in the AST.
    fn skip(&mut self, node: Node) {
        self.open(node);
        let mut depth = 1_usize;
        while depth > 0 {
            match self.peek() {
                Event::Open(_) => depth += 1,
                Event::Leaf(_) => self.next += 1,
                Event::Close => depth -= 1,
            }
            self.step();
        }
    }

    /// Builds `node` one level deeper, or passes over it at the limit.
    #[inline]
    fn nested<T>(&mut self, node: Node, build: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= MAX_NESTING {
            self.too_deep.get_or_insert(self.tokens[self.next].span);
            self.skip(node);
            return None;
        }
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        Some(built)
    }

    /// From the token at index `first` to the last one taken.
    fn span_from(&self, first: usize) -> Span {
        self.tokens[first].span.to(self.tokens[self.next - 1].span)
    }

    /// Whether recovery had a hand in the tokens from `first` to the last one taken.
    fn is_damaged_from(&self, first: usize) -> bool {
        let later = &self.suspects[self.suspects.partition_point(|&index| index < first)..];
        later.first().is_some_and(|&index| index < self.next)
    }

    /// After a guess within a declaration, any of its names may have been meant as one that it declares.
    fn doubt_names_from(&mut self, first: usize) {
        if self.is_damaged_from(first) {
            self.damaged.push(self.span_from(first));
        }
    }

    /// Reports a mistake that the grammar lets through, unless recovery may have made it.
    fn report_from(&mut self, first: usize, diagnostic: Diagnostic) {
        if !self.is_damaged_from(first) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// `NAME`.
    fn name(&mut self) -> Ident {
        let token = self.token(TokenKind::Identifier);
        self.name_of(token)
    }

    fn name_of(&mut self, Token { span, .. }: Token) -> Ident {
        let name = match self.sources.text(span) {
            // A name that recovery made up is unlike every other.
            [] => self.names.intern(&format!("?{}", self.next)),
            text => self.names.intern_bytes(text),
        };
        Ident { name, span }
    }
}
