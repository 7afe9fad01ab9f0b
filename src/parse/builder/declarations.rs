//! Blocks, and the sections that declare labels, constants, types and variables.

use super::Builder;
use crate::lex::{Token, TokenKind as T, literal};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // block = { _section | routine } 'begin' statements 'end' .
    pub(super) fn block(&mut self) -> Block {
        self.node(Node::Block, |b| Block {
            decls: b.declarations(),
            begin: b.token(T::Begin).span,
            body: b.statements(),
            end: b.token(T::End).span,
        })
    }

    /// The sections and routines that come next.
    pub(super) fn declarations(&mut self) -> Vec<Decl> {
        let declaration = || match self.peek() {
            Event::Open(Node::Routine) => Some(Decl::Routine(Box::new(self.routine()))),
            Event::Open(Node::RoutineHeader) => {
                Some(Decl::Routine(Box::new(self.routine_header())))
            }
            _ => self.section(),
        };
        std::iter::from_fn(declaration).collect()
    }

    // _section = label_section | const_section | type_section | var_section | property_section .
    fn section(&mut self) -> Option<Decl> {
        Some(match self.peek() {
            Event::Open(Node::LabelSection) => self.label_section(),
            Event::Open(Node::ConstSection) => self.const_section(),
            Event::Open(Node::TypeSection) => self.type_section(),
            Event::Open(Node::VarSection) => self.var_section(),
            Event::Open(Node::PropertySection) => self.property_section(),
            _ => return None,
        })
    }

    // label_section = 'label' _label { ',' _label } ';' .
    pub(super) fn label_section(&mut self) -> Decl {
        self.node(Node::LabelSection, |b| {
            let keyword = b.token(T::Label);
            let labels = b.separated(T::Comma, Self::label);
            b.token(T::Semicolon);
            Decl::Labels(keyword.span, labels)
        })
    }

    // _label = INTEGER | NAME .
    pub(super) fn label(&mut self) -> Label {
        let token = self.one_of(&[T::Integer, T::Identifier]);
        self.label_of(token)
    }

    pub(super) fn label_of(&mut self, token: Token) -> Label {
        match literal::integer(self.sources.text(token.span)) {
            Some(number) if token.kind == T::Integer && !token.span.is_empty() => {
                Ident { name: self.names.intern(&number.to_string()), span: token.span }
            }
            _ => self.name_of(token),
        }
    }

    // const_section = ( 'const' | 'resourcestring' ) const_declaration { const_declaration } .
    pub(super) fn const_section(&mut self) -> Decl {
        self.node(Node::ConstSection, |b| {
            let keyword = b.one_of(&[T::Const, T::ResourceString]);
            let next = || b.optional(Node::ConstDeclaration, Self::const_declaration);
            Decl::Consts(keyword.span, std::iter::from_fn(next).collect())
        })
    }

    // const_declaration = NAME [ ':' type [ ';' DIRECTIVE ] ] '=' expression { hint } ';' .
    pub(super) fn const_declaration(&mut self) -> ConstDecl {
        self.node(Node::ConstDeclaration, |b| {
            let (name, mut ty) = (b.name(), b.after(T::Colon, Self::r#type));
            b.after(T::Semicolon, |b| b.convention(ty.as_mut()));
            b.token(T::Equal);
            let value = b.expression();
            b.hints();
            b.token(T::Semicolon);
            ConstDecl { name, ty, value }
        })
    }

    // type_section = 'type' type_declaration { type_declaration | DIRECTIVE ';' } .
    pub(super) fn type_section(&mut self) -> Decl {
        self.node(Node::TypeSection, |b| {
            let keyword = b.token(T::Type);
            let mut types = Vec::new();
            while let Some(mut declaration) =
                b.optional(Node::TypeDeclaration, Self::type_declaration)
            {
                while b.convention(Some(&mut declaration.ty)).is_some() {
                    b.token(T::Semicolon);
                }
                types.push(declaration);
            }
            Decl::Types(keyword.span, types)
        })
    }

    // type_declaration = [ GENERIC ] NAME [ type_list ] '=' definition { hint } ';' .
    pub(super) fn type_declaration(&mut self) -> TypeDecl {
        self.node(Node::TypeDeclaration, |b| {
            b.eat(T::GenericType);
            let (first, mut name) = (b.next, b.name());
            let params = b.type_parameters_after(&mut name);
            b.token(T::Equal);
            let (distinct, ty) = b.definition();
            b.doubt_names_from(first);
            b.hints();
            b.token(T::Semicolon);
            TypeDecl { name, params, distinct, ty }
        })
    }

    // var_section = ( 'var' | 'threadvar' ) var_declaration { var_declaration | _var_directive ';' } .
    fn var_section(&mut self) -> Decl {
        self.node(Node::VarSection, |b| {
            let keyword = b.one_of(&[T::Var, T::ThreadVar]);
            let mut variables = Vec::new();
            while let Some(mut declaration) =
                b.optional(Node::VarDeclaration, Self::var_declaration)
            {
                while let Some(directive) = b.var_directive(&mut declaration) {
                    declaration.directives.push(directive);
                    b.token(T::Semicolon);
                }
                variables.push(declaration);
            }
            Decl::Vars(keyword.span, variables)
        })
    }

    // _var_directive = DIRECTIVE [ '=' expression ] | _import | _export .
    fn var_directive(&mut self, declaration: &mut VarDecl) -> Option<Directive> {
        let Some(word) = self.convention(Some(&mut declaration.ty)) else {
            return self.import().or_else(|| self.export());
        };
        declaration.init = self.after(T::Equal, Self::expression).or(declaration.init.take());
        Some(Directive { word, args: Vec::new() })
    }

    // var_declaration = _names ':' type { hint } [ ( '=' | 'absolute' ) expression { hint } | _import ] ';' .
    pub(super) fn var_declaration(&mut self) -> VarDecl {
        self.node(Node::VarDeclaration, |b| {
            let names = b.names();
            b.token(T::Colon);
            let ty = b.r#type();
            b.hints();
            let init = b.after(T::Equal, Self::expression);
            let absolute = b.after(T::Absolute, Self::expression);
            b.hints();
            let directives = Vec::from_iter(b.import());
            b.token(T::Semicolon);
            VarDecl { names, ty, init, absolute, directives }
        })
    }

    // hint = HINT [ STRING ] .
    pub(super) fn hint(&mut self) {
        self.skip(Node::Hint);
    }

    pub(super) fn hints(&mut self) {
        while self.at(Node::Hint) {
            self.hint();
        }
    }
}
