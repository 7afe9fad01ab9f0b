//! Programs and units.

use super::Builder;
use crate::diagnostics::Diagnostic;
use crate::lex::{TokenKind as T, literal};
use crate::parse::ast::*;
use crate::parse::table::Node;

impl Builder<'_> {
    // module = program | unit .
    pub(super) fn module(&mut self) -> (Option<Ident>, ModuleKind) {
        self.node(Node::Module, |b| if b.at(Node::Unit) { b.unit() } else { b.program() })
    }

    // program = [ program_heading ] [ uses_clause ] block '.' .
    fn program(&mut self) -> (Option<Ident>, ModuleKind) {
        self.node(Node::Program, |b| {
            let (name, params) = b.optional(Node::ProgramHeading, Self::program_heading).unzip();
            let uses = b.optional(Node::UsesClause, Self::uses_clause).unwrap_or_default();
            let block = b.block();
            b.token(T::Dot);
            (name, ModuleKind::Program { params: params.unwrap_or_default(), uses, block })
        })
    }

    // program_heading = 'program' dotted_name [ '(' [ _names ] ')' ] ';' .
    fn program_heading(&mut self) -> (Ident, Vec<Ident>) {
        self.node(Node::ProgramHeading, |b| {
            b.token(T::Program);
            let name = b.module_name();
            let (first, mut params) = (b.next, Vec::new());
            if b.eat(T::LeftParen) {
                if b.sees(T::Identifier) {
                    params = b.names();
                }
                b.token(T::RightParen);
                if params.is_empty() && b.dialect.standard {
                    let error = Diagnostic::nonstandard(b.span_from(first), "an empty list");
                    b.report_from(first, error);
                }
            }
            b.token(T::Semicolon);
            (name, params)
        })
    }

    // unit = 'unit' dotted_name { hint } ';' interface implementation _unit_ending '.' .
    // _unit_ending = [ ( 'initialization' | 'begin' ) statements ] [ 'finalization' statements ] 'end' .
    fn unit(&mut self) -> (Option<Ident>, ModuleKind) {
        self.node(Node::Unit, |b| {
            b.token(T::Unit);
            let name = b.module_name();
            b.hints();
            b.token(T::Semicolon);
            let (interface, implementation) = (b.interface(), b.implementation());
            let starts = b.eat(T::Initialization) || b.eat(T::Begin);
            let init = if starts { b.statements() } else { Vec::new() };
            let fini = b.after(T::Finalization, Self::statements).unwrap_or_default();
            b.token(T::End);
            b.token(T::Dot);
            (Some(name), ModuleKind::Unit { interface, implementation, init, fini })
        })
    }

    // interface = 'interface' [ uses_clause ] { _section | routine_header } .
    fn interface(&mut self) -> Section {
        self.node(Node::Interface, |b| {
            b.token(T::Interface);
            let uses = b.optional(Node::UsesClause, Self::uses_clause).unwrap_or_default();
            Section { uses, decls: b.declarations() }
        })
    }

    // implementation = 'implementation' [ uses_clause ] { _section | routine } .
    fn implementation(&mut self) -> Section {
        self.node(Node::Implementation, |b| {
            b.token(T::Implementation);
            let uses = b.optional(Node::UsesClause, Self::uses_clause).unwrap_or_default();
            Section { uses, decls: b.declarations() }
        })
    }

    // uses_clause = 'uses' used_unit { ',' used_unit } ';' .
    pub(super) fn uses_clause(&mut self) -> Vec<Use> {
        self.node(Node::UsesClause, |b| {
            b.token(T::Uses);
            let mut uses = b.list(Node::UsedUnit, T::Comma, Self::used_unit);
            b.token(T::Semicolon);
            uses.retain(|used| !used.name.span.is_empty());
            uses
        })
    }

    // used_unit = dotted_name [ 'in' STRING ] .
    fn used_unit(&mut self) -> Use {
        self.node(Node::UsedUnit, |b| {
            let name = b.module_name();
            let path = b.after(T::In, |b| b.token(T::Quoted).span);
            Use { name, path: path.and_then(|span| literal::string(b.sources.text(span))) }
        })
    }

    /// A dotted name as one identifier.
    pub(super) fn module_name(&mut self) -> Ident {
        let first = self.next;
        let parts = self.plain_name();
        let texts: Vec<&str> = parts.iter().map(|part| self.names.text(part.name)).collect();
        Ident { name: self.names.intern(&texts.join(".")), span: self.span_from(first) }
    }

    /// A `dotted_name` in a place where no generic can be meant.
    pub(super) fn plain_name(&mut self) -> Vec<Ident> {
        let path = self.dotted_name();
        self.without_lists(path)
    }

    // _names = NAME { ',' NAME } .
    pub(super) fn names(&mut self) -> Vec<Ident> {
        self.separated(T::Comma, Self::name)
    }
}
