//! Modules, blocks, declarations and routines.

use super::Builder;
use crate::diagnostics::Diagnostic;
use crate::lex::{TokenKind as T, literal};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    pub(super) fn module(&mut self) -> (Option<Ident>, ModuleKind) {
        self.open(Node::Module);
        if self.at(Node::Unit) { self.unit() } else { self.program() }
    }

    fn program(&mut self) -> (Option<Ident>, ModuleKind) {
        self.open(Node::Program);
        let heading = self.optional(Node::ProgramHeading, Self::program_heading);
        let (name, params) = heading.map_or((None, Vec::new()), |(name, list)| (Some(name), list));
        (name, ModuleKind::Program { params, uses: self.uses_clause(), block: self.block() })
    }

    fn program_heading(&mut self) -> (Ident, Vec<Ident>) {
        self.node(Node::ProgramHeading, |b| {
            b.leaf();
            let name = b.module_name();
            let mut params = Vec::new();
            if b.eat(T::LeftParen) {
                let first = b.next - 1;
                if !b.eat(T::RightParen) {
                    params = b.idents(T::Comma);
                    b.leaf();
                } else if b.dialect.standard {
                    let error = Diagnostic::nonstandard(b.span_from(first), "an empty list");
                    b.report_from(first, error);
                }
            }
            b.leaf();
            (name, params)
        })
    }

    fn unit(&mut self) -> (Option<Ident>, ModuleKind) {
        self.open(Node::Unit);
        self.leaf();
        let name = self.module_name();
        self.hints();
        self.leaf();
        let [interface, implementation] = [Node::Interface, Node::Implementation].map(|part| {
            self.node(part, |b| {
                b.leaf();
                Section { uses: b.uses_clause(), decls: b.declarations() }
            })
        });
        let starts = self.eat(T::Initialization) || self.eat(T::Begin);
        let init = if starts { self.statements() } else { Vec::new() };
        let fini = self.after(T::Finalization, Self::statements).unwrap_or_default();
        (Some(name), ModuleKind::Unit { interface, implementation, init, fini })
    }

    /// A dotted name as one identifier.
    fn module_name(&mut self) -> Ident {
        let first = self.next;
        let parts = self.dotted_name();
        let texts: Vec<&str> = parts.iter().map(|part| self.names.text(part.name)).collect();
        Ident { name: self.names.intern(&texts.join(".")), span: self.span_from(first) }
    }

    fn uses_clause(&mut self) -> Vec<Use> {
        if !self.at(Node::UsesClause) {
            return Vec::new();
        }
        self.node(Node::UsesClause, |b| {
            b.leaf();
            let mut uses = b.list(Node::UsedUnit, T::Comma, |b| {
                b.node(Node::UsedUnit, |b| Use {
                    name: b.module_name(),
                    path: b
                        .after(T::In, |b| b.leaf().span)
                        .and_then(|span| literal::string(b.sources.text(span))),
                })
            });
            uses.retain(|used| !used.name.span.is_empty());
            b.leaf();
            uses
        })
    }

    fn block(&mut self) -> Block {
        self.node(Node::Block, |b| Block {
            decls: b.declarations(),
            begin: b.leaf().span,
            body: b.statements(),
            end: b.leaf().span,
        })
    }

    fn declarations(&mut self) -> Vec<Decl> {
        std::iter::from_fn(|| self.declaration()).collect()
    }

    pub(super) fn declaration(&mut self) -> Option<Decl> {
        let Event::Open(node) = self.peek() else { return None };
        if matches!(node, Node::Routine | Node::RoutineHeader) {
            return Some(Decl::Routine(Box::new(self.node(node, Self::routine))));
        }
        Some(self.node(node, |b| {
            let keyword = b.leaf().span;
            match node {
                Node::LabelSection => Decl::Labels(keyword, b.labels()),
                Node::ConstSection => Decl::Consts(keyword, b.section(Self::const_declaration)),
                Node::TypeSection => Decl::Types(keyword, b.section(Self::type_declaration)),
                _ => Decl::Vars(keyword, b.section(Self::var_declaration)),
            }
        }))
    }

    /// The declarations of a section, without the calling conventions between them.
    fn section<D>(&mut self, declaration: fn(&mut Self) -> D) -> Vec<D> {
        let mut declarations = Vec::new();
        loop {
            match self.peek() {
                Event::Open(node) => declarations.push(self.node(node, declaration)),
                Event::Leaf(_) => _ = self.leaf(),
                Event::Close => return declarations,
            }
        }
    }

    fn labels(&mut self) -> Vec<Label> {
        let mut labels = vec![self.label()];
        while self.leaf().kind == T::Comma {
            labels.push(self.label());
        }
        labels
    }

    pub(super) fn label(&mut self) -> Label {
        let token = self.leaf();
        match literal::integer(self.sources.text(token.span)) {
            Some(number) if token.kind == T::Integer && !token.span.is_empty() => {
                Ident { name: self.names.intern(&number.to_string()), span: token.span }
            }
            _ => self.ident_of(token),
        }
    }

    fn const_declaration(&mut self) -> ConstDecl {
        let (name, ty) = (self.ident(), self.after(T::Colon, Self::ty));
        self.leaf();
        let value = self.expression();
        self.hints();
        self.leaf();
        ConstDecl { name, ty, value }
    }

    fn type_declaration(&mut self) -> TypeDecl {
        let (first, name) = (self.next, self.ident());
        self.leaf();
        let (distinct, ty) = self.definition();
        self.doubt_names_from(first);
        self.hints();
        self.leaf();
        TypeDecl { name, distinct, ty }
    }

    fn var_declaration(&mut self) -> VarDecl {
        let (names, ty) = self.typed_names();
        let init = self.after(T::Equal, Self::expression);
        let absolute = self.after(T::Absolute, Self::expression);
        self.hints();
        self.leaf();
        VarDecl { names, ty, init, absolute }
    }

    /// `a, b: t`, and its hints.
    pub(super) fn typed_names(&mut self) -> (Vec<Ident>, Type) {
        let names = self.idents(T::Comma);
        self.leaf();
        let ty = self.ty();
        self.hints();
        (names, ty)
    }

    fn hints(&mut self) {
        while self.at(Node::Hint) {
            self.skip();
        }
    }

    fn routine(&mut self) -> Routine {
        let of_class = self.eat(T::Class);
        let heading = self.heading_with_directives(of_class);
        let block = self.optional(Node::Block, |b| b.nested(Self::block)).flatten();
        self.eat(T::Semicolon);
        Routine { heading, body: block.map(Body::Parsed) }
    }

    pub(super) fn heading_with_directives(&mut self, of_class: bool) -> Heading {
        let mut directives = Vec::new();
        let heading = self.heading();
        loop {
            match self.peek() {
                Event::Open(node @ (Node::Directive | Node::Linkage)) => {
                    directives.push(self.node(node, Self::directive));
                }
                Event::Leaf(T::Semicolon) => _ = self.leaf(),
                _ => return Heading { of_class, directives, ..heading },
            }
        }
    }

    /// The words `name` and `index` between the arguments of `external` are left out.
    fn directive(&mut self) -> Directive {
        let (word, mut args) = (self.ident(), Vec::new());
        while let Event::Leaf(_) = self.peek() {
            let token = self.leaf();
            let text = self.sources.text(token.span);
            if !text.eq_ignore_ascii_case(b"name") && !text.eq_ignore_ascii_case(b"index") {
                args.push(self.atom(token));
            }
        }
        Directive { word, args }
    }

    fn heading(&mut self) -> Heading {
        self.node(Node::Heading, |b| {
            let first = b.next;
            let kind = match b.leaf().kind {
                T::Procedure => RoutineKind::Procedure,
                T::Function => RoutineKind::Function,
                T::Constructor => RoutineKind::Constructor,
                T::Destructor => RoutineKind::Destructor,
                _ => RoutineKind::Operator,
            };
            let mut owner = match kind {
                RoutineKind::Operator => b.node(Node::OperatorName, |b| b.idents(T::Dot)),
                _ => b.dotted_name(),
            };
            let name = owner.pop().expect("a dotted name has a last part");
            let (signature, span) = (b.signature(), b.span_from(first));
            Heading { kind, of_class: false, owner, name, signature, directives: Vec::new(), span }
        })
    }

    pub(super) fn signature(&mut self) -> Signature {
        let params = self.optional(Node::Parameters, |b| b.nested(Self::parameters)).flatten();
        let result_name = (self.peek() == Event::Leaf(T::Identifier)).then(|| self.ident());
        Signature { params, result_name, result: self.after(T::Colon, Self::result_type) }
    }

    fn parameters(&mut self) -> Vec<ParamGroup> {
        self.node(Node::Parameters, |b| {
            let first = b.next;
            b.leaf();
            let groups = b.parameter_groups();
            b.doubt_names_from(first);
            groups
        })
    }

    /// Up to and with the closing bracket.
    pub(super) fn parameter_groups(&mut self) -> Vec<ParamGroup> {
        let groups = self.list(Node::ParameterGroup, T::Semicolon, |b| {
            b.node(Node::ParameterGroup, Self::parameter_group)
        });
        self.leaf();
        groups
    }

    fn parameter_group(&mut self) -> ParamGroup {
        let mode = match self.peek() {
            Event::Leaf(T::Identifier) => ParamMode::Value,
            Event::Leaf(_) => match self.leaf().kind {
                T::Var => ParamMode::Var,
                T::Const => ParamMode::Const,
                T::ConstRef => ParamMode::ConstRef,
                _ => ParamMode::Out,
            },
            _ => return ParamGroup::Routine(self.heading()),
        };
        let (names, ty) = (self.idents(T::Comma), self.after(T::Colon, Self::ty));
        ParamGroup::Data { mode, names, ty, default: self.after(T::Equal, Self::expression) }
    }
}
