//! Single nodes of a parse tree that is still growing, for `{$if}`.

use super::{Builder, MAX_NESTING};
use crate::diagnostics::Diagnostic;
use crate::dialect::Dialect;
use crate::lex::Token;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::prefix::{Scope, Start, Step};
use crate::parse::table::Node;
use crate::source::{Names, SourceMap};

pub(in crate::parse) struct Fragment<'a> {
    pub events: &'a [Event],
    pub tokens: &'a [Token],
    pub dialect: Dialect,
    pub sources: &'a SourceMap,
    pub names: &'a mut Names,
}

impl Fragment<'_> {
    /// Starts at these indices.
    fn build<T>(
        &mut self,
        (event, token): (usize, usize),
        build: impl FnOnce(&mut Builder) -> T,
    ) -> (T, Vec<Diagnostic>) {
        let (mut damaged, mut diagnostics) = (Vec::new(), Vec::new());
        let mut builder = Builder {
            events: &self.events[event..],
            tokens: self.tokens,
            next: token,
            suspects: &[],
            damaged: &mut damaged,
            depth: 0,
            too_deep: None,
            in_type: false,
            in_condition: false,
            dialect: self.dialect,
            sources: self.sources,
            names: self.names,
            diagnostics: &mut diagnostics,
        };
        (build(&mut builder), diagnostics)
    }

    /// Its mistakes are reported when the whole file is parsed.
    pub fn step(&mut self, start: Start, parent: Node) -> Step {
        let span = self.tokens[start.token].span;
        let build = |b: &mut Builder| match start.node {
            Node::DottedName => Step::ModuleName(b.module_name()),
            Node::UsesClause => Step::Uses(b.uses_clause()),
            Node::LabelSection => Step::Decl(b.label_section()),
            Node::ConstDeclaration => Step::Decl(Decl::Consts(span, vec![b.const_declaration()])),
            Node::TypeDeclaration => Step::Decl(Decl::Types(span, vec![b.type_declaration()])),
            Node::VarDeclaration => Step::Decl(Decl::Vars(span, vec![b.var_declaration()])),
            Node::Fields => {
                let (names, ty) = b.fields();
                Step::Decl(Decl::Vars(
                    span,
                    vec![VarDecl { names, ty, init: None, absolute: None, directives: Vec::new() }],
                ))
            }
            Node::Heading => {
                Step::Heading { heading: b.heading(), may_have_body: parent == Node::Routine }
            }
            Node::Expression => Step::Enter(Scope::With(b.expression())),
            Node::Handler => {
                b.open(Node::Handler);
                let (variable, class) = b.handled_class();
                Step::Enter(Scope::Handler(variable, class))
            }
            other => unreachable!("{other:?} declares nothing"),
        };
        self.build((start.event, start.token), build).0
    }

    pub fn condition(&mut self) -> Result<Expr, String> {
        let (expr, diagnostics) = self.build((0, 0), |b| {
            b.in_condition = true;
            Some(b.expression()).filter(|_| b.too_deep.is_none())
        });
        match diagnostics.into_iter().next() {
            Some(mistake) => Err(mistake.message),
            None => expr.ok_or(format!("this condition nests more than {MAX_NESTING} levels deep")),
        }
    }
}
