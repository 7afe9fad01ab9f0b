//! The type brackets of generics, and names that may have them.

use super::Builder;
use super::types::as_ident;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::table::Node;
use crate::source::{Name, Span};

/// What stands between type brackets, before it is known whether it declares or specialises.
pub(super) struct TypeList {
    groups: Vec<(Vec<Type>, Vec<Constraint>)>,
    /// The index of its first token.
    first: usize,
    pub span: Span,
}

/// A dotted name.
pub(super) struct Path {
    pub parts: Vec<Ident>,
    /// Each list, with the number of the part that it follows.
    pub lists: Vec<(usize, TypeList)>,
}

impl Builder<'_> {
    // dotted_name = NAME { _qualifier } | 'specialize' NAME { _qualifier } .
    // _qualifier = '.' [ 'specialize' ] NAME | type_list .
    pub(super) fn dotted_name(&mut self) -> Path {
        self.node(Node::DottedName, |b| b.parts(Self::specialized_name))
    }

    /// `[ 'specialize' ] NAME`.
    pub(super) fn specialized_name(&mut self) -> Ident {
        self.eat(T::Specialize);
        self.name()
    }

    /// `part { '.' part | type_list }`.
    pub(super) fn parts(&mut self, part: impl Fn(&mut Self) -> Ident) -> Path {
        let mut path = Path { parts: vec![part(self)], lists: Vec::new() };
        loop {
            if self.eat(T::Dot) {
                path.parts.push(part(self));
            } else if self.at(Node::TypeList) {
                let last = path.parts.len() - 1;
                path.lists.push((last, self.type_list(&mut path.parts[last].name)));
            } else {
                return path;
            }
        }
    }

    // type_list = '⟨' type_group { ';' type_group } '⟩' .
    /// Also adds the brackets to the `name` before them.
    fn type_list(&mut self, name: &mut Name) -> TypeList {
        let first = self.next;
        let inside = |b: &mut Self| {
            b.token(T::TypeOpen);
            let groups = b.separated(T::Semicolon, Self::type_group);
            b.token(T::TypeClose);
            groups
        };
        let groups =
            self.nested(Node::TypeList, |b| b.node(Node::TypeList, inside)).unwrap_or_default();
        let count: usize = groups.iter().map(|(types, _)| types.len()).sum();
        let text = format!("{}<{}>", self.names.text(*name), ",".repeat(count.saturating_sub(1)));
        *name = self.names.intern(&text);
        self.doubt_names_from(first);
        TypeList { groups, first, span: self.span_from(first) }
    }

    // type_group = result_type { ',' result_type } [ ':' _constraint { ',' _constraint } ] .
    fn type_group(&mut self) -> (Vec<Type>, Vec<Constraint>) {
        self.node(Node::TypeGroup, |b| {
            let types = b.separated(T::Comma, Self::result_type);
            let constraints = b.after(T::Colon, |b| b.separated(T::Comma, Self::constraint));
            (types, constraints.unwrap_or_default())
        })
    }

    // _constraint = 'class' | 'record' | 'constructor' | dotted_name .
    fn constraint(&mut self) -> Constraint {
        let word = self.meaning(|word| match word {
            T::Class => Some(Constraint::Class),
            T::Record => Some(Constraint::Record),
            T::Constructor => Some(Constraint::Constructor),
            _ => None,
        });
        word.map_or_else(|| Constraint::Type(self.type_name()), |(constraint, _)| constraint)
    }

    /// `[ type_list ]` after the name of a type that is being declared.
    pub(super) fn type_parameters_after(&mut self, name: &mut Ident) -> Vec<TypeParams> {
        let list = self.optional(Node::TypeList, |b| b.type_list(&mut name.name));
        list.map_or(Vec::new(), |list| self.type_parameters(list))
    }

    pub(super) fn type_parameters(&mut self, list: TypeList) -> Vec<TypeParams> {
        let mut name = |ty: Type| {
            let name = if let TypeKind::Named(name) = &ty.kind { as_ident(name) } else { None };
            name.unwrap_or_else(|| {
                let message = "expected a plain name, since these brackets declare type parameters";
                let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, ty.span, message);
                self.report_from(list.first, error);
                Ident { name: self.names.intern(&format!("?{}", ty.span.start)), span: ty.span }
            })
        };
        let group = |(types, constraints): (Vec<Type>, _)| TypeParams {
            names: types.into_iter().map(&mut name).collect(),
            constraints,
        };
        list.groups.into_iter().map(group).collect()
    }

    /// `generic`, whose name has its brackets already, with the arguments in `list`.
    pub(super) fn specialized(&mut self, generic: Box<Expr>, list: TypeList) -> ExprKind {
        match <[_; 1]>::try_from(list.groups) {
            Ok([(types, constraints)]) if constraints.is_empty() => {
                ExprKind::Specialize(generic, types.into())
            }
            _ => {
                let message = "expected only types and commas, since these brackets give arguments";
                let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, list.span, message);
                self.report_from(list.first, error);
                ExprKind::Error
            }
        }
    }

    /// A `type_list` as a selector.
    pub(super) fn type_arguments(&mut self, mut generic: Box<Expr>) -> ExprKind {
        let (ExprKind::Name(name)
        | ExprKind::Field(_, Ident { name, .. })
        | ExprKind::Inherited(Some(Ident { name, .. }))) = &mut generic.kind
        else {
            // The lexer marks only the brackets after a name, so recovery has been at work.
            self.skip(Node::TypeList);
            return ExprKind::Error;
        };
        let list = self.type_list(name);
        self.specialized(generic, list)
    }

    /// The parts of a name that cannot be a generic's.
    pub(super) fn without_lists(&mut self, path: Path) -> Vec<Ident> {
        if let Some((_, list)) = path.lists.first() {
            let message = "this name cannot have type brackets";
            self.report_from(list.first, Diagnostic::new(codes::EXTRA_TOKEN, list.span, message));
        }
        path.parts
    }
}
