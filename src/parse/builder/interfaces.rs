//! Interface types, and what a class says about their methods.

use super::Builder;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // interface_type = ( 'interface' | 'dispinterface' ) [ parents ] [ '[' expression ']' ] [ _members 'end' ] .
    pub(super) fn interface_type(&mut self) -> TypeKind {
        self.node(Node::InterfaceType, |b| {
            let is_dispatch = b.one_of(&[T::Interface, T::DispInterface]).kind == T::DispInterface;
            if b.peek() == Event::Close {
                return TypeKind::ForwardInterface;
            }
            let parents = b.optional(Node::Parents, Self::parents).unwrap_or_default();
            let identity = b.after(T::LeftBracket, Self::expression);
            b.eat(T::RightBracket);
            let mut ty =
                b.structure(StructureKind::Interface(identity), Packing::Unpacked, parents);
            if let TypeKind::Structure(structure) = &mut ty {
                structure.is_dispatch = is_dispatch;
            }
            ty
        })
    }

    /// Whether the `method` that comes next is a keyword, a dotted name and `=`.
    pub(super) fn at_resolution(&self) -> bool {
        let mut kinds = self.tokens[self.next..].iter().map(|token| token.kind);
        let ends_name =
            |kind: &T| matches!(kind, T::Semicolon | T::LeftParen | T::Colon | T::Equal);
        matches!(kinds.next(), Some(T::Procedure | T::Function))
            && kinds.find(ends_name) == Some(T::Equal)
    }

    /// `heading '=' NAME ';'`.
    pub(super) fn resolution(&mut self) -> Option<Resolution> {
        let first = self.next;
        let mut path = self.node(Node::Heading, |b| {
            b.one_of(&[T::Procedure, T::Function]);
            b.dotted_name()
        });
        let stand_in = self.stand_in()?;
        let method = path.parts.pop()?;
        if path.parts.is_empty() {
            self.report_bad_resolution(first);
            return None;
        }
        Some(Resolution { interface: self.named_type(path), method, stand_in })
    }

    /// `[ '=' NAME ';' ]`.
    pub(super) fn stand_in(&mut self) -> Option<Ident> {
        let name = self.after(T::Equal, Self::name)?;
        self.token(T::Semicolon);
        Some(name)
    }

    pub(super) fn report_bad_resolution(&mut self, first: usize) {
        let message = "expected only `Interface.Method` before this `=`";
        let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, self.span_from(first), message);
        self.report_from(first, error);
    }
}
