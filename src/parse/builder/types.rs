//! Types, and the members of records, objects and classes.

use super::Builder;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    /// Builds a type from the tokens that `kind` takes.
    fn spanned_type(&mut self, kind: impl FnOnce(&mut Self) -> TypeKind) -> Type {
        let first = self.next;
        Type { kind: kind(self), span: self.span_from(first) }
    }

    fn nested_type(&mut self, kind: impl FnOnce(&mut Self) -> TypeKind) -> Type {
        // If recovery made up its first token, it may be another kind of type altogether.
        let is_written = !self.tokens[self.next].span.is_empty();
        let declares_names = |kind: &TypeKind| matches!(kind, TypeKind::Structure(_));
        self.spanned_type(|b| {
            b.nested(kind)
                .filter(|kind| is_written || declares_names(kind))
                .unwrap_or(TypeKind::Error)
        })
    }

    pub(super) fn ty(&mut self) -> Type {
        self.nested_type(|b| b.node(Node::Type, Self::type_kind))
    }

    /// The right side of a type declaration, and whether it asks for a distinct type.
    pub(super) fn definition(&mut self) -> (bool, Type) {
        let mut distinct = false;
        let ty = self.nested_type(|b| {
            b.node(Node::Definition, |b| {
                distinct = b.eat(T::Type) && b.at(Node::Type);
                if distinct { b.ty().kind } else { b.type_kind() }
            })
        });
        (distinct, ty)
    }

    fn type_kind(&mut self) -> TypeKind {
        let packed = self.eat(T::Packed) || self.eat(T::BitPacked);
        let Event::Open(node) = self.peek() else { unreachable!("each kind of type has a node") };
        match node {
            Node::SimpleType => return self.simple_type().kind,
            Node::Helper => return self.helper(),
            _ => {}
        }
        self.node(node, |b| {
            b.leaf();
            match node {
                Node::PointerType => TypeKind::Pointer(Box::new(b.nested_type(Self::type_kind))),
                Node::RoutineType => b.routine_type(),
                Node::ArrayType => b.array_type(packed),
                Node::SetType => {
                    b.leaf();
                    TypeKind::Set { packed, element: Box::new(b.ty()) }
                }
                Node::FileType => {
                    TypeKind::File { packed, element: b.after(T::Of, Self::ty).map(Box::new) }
                }
                _ if b.at(Node::Helper) => b.helper(),
                Node::RecordType => b.structure(StructureKind::Record, packed, Vec::new()),
                Node::ObjectType => {
                    let parents = b.parents();
                    b.structure(StructureKind::Object, packed, parents)
                }
                _ => b.class_type(packed),
            }
        })
    }

    fn simple_type(&mut self) -> Type {
        let first = self.next;
        let outer = std::mem::replace(&mut self.in_type, true);
        let (low, high) = self.node(Node::SimpleType, |b| {
            (b.simple_expression(), b.after(T::DotDot, Self::simple_expression))
        });
        self.in_type = outer;
        let kind = match (low, high) {
            // The names of a damaged enumeration are still wanted.
            (Expr { kind: ExprKind::Parens(_), .. }, None) if self.is_damaged_from(first) => {
                self.salvaged_enumeration(first)
            }
            _ if self.is_damaged_from(first) => TypeKind::Error,
            (low, Some(high)) => TypeKind::Subrange(Box::new(low), Box::new(high)),
            (Expr { kind: ExprKind::Parens(items), .. }, None) if !items.is_empty() => {
                let items = items.into_iter().map(|item| self.enum_item(item, first));
                items.collect::<Option<_>>().map_or(TypeKind::Error, TypeKind::Enum)
            }
            (Expr { kind: ExprKind::Index(base, indices), .. }, None)
                if matches!(base.kind, ExprKind::StringKeyword) && indices.len() == 1 =>
            {
                TypeKind::ShortString(Box::new(indices.into_vec().remove(0)))
            }
            (name, None) => TypeKind::Named(Box::new(name)),
        };
        Type { kind, span: self.span_from(first) }
    }

    fn salvaged_enumeration(&mut self, first: usize) -> TypeKind {
        let pairs = self.tokens[first..self.next].windows(2);
        let items = pairs.filter(|pair| {
            matches!(pair[0].kind, T::LeftParen | T::Comma)
                && pair[1].kind.may_be_name()
                && !pair[1].span.is_empty()
        });
        let names: Vec<_> = items.map(|pair| (self.ident_of(pair[1]), None)).collect();
        if names.is_empty() { TypeKind::Error } else { TypeKind::Enum(names) }
    }

    /// `name`, or `name = value`, which reads as a comparison.
    fn enum_item(&mut self, item: Expr, first: usize) -> Option<(Ident, Option<Expr>)> {
        let span = item.span;
        let (name, value) = match item.kind {
            ExprKind::Chain(name, rest)
                if matches!(*rest, [Operation { op: BinaryOp::Eq, .. }]) =>
            {
                (*name, rest.into_iter().next().map(|operation| operation.right))
            }
            _ => (item, None),
        };
        let ident = as_ident(&name);
        if ident.is_none() {
            let message = "expected a name, since these brackets make an enumeration";
            self.report_from(first, Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message));
        }
        Some((ident?, value))
    }

    /// A dotted name as a type.
    pub(super) fn type_name(&mut self) -> Type {
        let parts = self.dotted_name();
        self.named_type(parts)
    }

    pub(super) fn named_type(&mut self, parts: Vec<Ident>) -> Type {
        let span = parts[0].span.to(parts[parts.len() - 1].span);
        if parts.len() > super::MAX_NESTING as usize {
            self.too_deep.get_or_insert(span);
        }
        if self.too_deep.is_some() || parts.iter().any(|part| part.span.is_empty()) {
            return Type { kind: TypeKind::Error, span };
        }
        let first = Expr { kind: ExprKind::Name(parts[0].name), span: parts[0].span };
        let name = parts[1..].iter().fold(first, |outer, &part| Expr {
            span: outer.span.to(part.span),
            kind: ExprKind::Field(Box::new(outer), part),
        });
        Type { kind: TypeKind::Named(Box::new(name)), span }
    }

    pub(super) fn result_type(&mut self) -> Type {
        self.node(Node::ResultType, |b| {
            if b.at(Node::DottedName) {
                return b.type_name();
            }
            b.spanned_type(|b| {
                let keyword = Expr { kind: ExprKind::StringKeyword, span: b.leaf().span };
                let length = b.after(T::LeftBracket, |b| Box::new(b.expression()));
                b.eat(T::RightBracket);
                length.map_or_else(|| TypeKind::Named(Box::new(keyword)), TypeKind::ShortString)
            })
        })
    }

    fn routine_type(&mut self) -> TypeKind {
        let signature = Box::new(self.signature());
        let binding = match self.peek() {
            Event::Leaf(T::Of) => RoutineBinding::Method,
            Event::Leaf(T::Is) => RoutineBinding::Nested,
            _ => RoutineBinding::Plain,
        };
        while self.peek() != Event::Close {
            self.leaf();
        }
        TypeKind::Routine { signature, binding }
    }

    fn array_type(&mut self, packed: bool) -> TypeKind {
        let first = self.next;
        let (mut indices, mut bounds, mut separators) = (Vec::new(), Vec::new(), Vec::new());
        let mut more = self.eat(T::LeftBracket);
        while more {
            let (index, of_bounds) = self
                .node(Node::IndexType, |b| (b.simple_type(), b.after(T::Colon, Self::type_name)));
            match of_bounds {
                Some(ty) => bounds.push(conformant_bounds(&index, ty).ok_or(index.span)),
                None => indices.push(index),
            }
            separators.extend(Some(self.leaf()).filter(|token| token.kind != T::RightBracket));
            more = self.at(Node::IndexType);
        }
        let conformant = !bounds.is_empty();
        let bounds: Result<Vec<_>, _> = bounds.into_iter().collect();
        let misplaced = if conformant { T::Comma } else { T::Semicolon };
        let mistake = match (&bounds, indices.first()) {
            (Err(span), _) => Some((*span, "expected a range, and no `:` after it")),
            (_, Some(index)) if conformant => Some((index.span, "expected `low..high: type`")),
            _ => separators.iter().find(|token| token.kind == misplaced).map(|token| {
                (token.span, if conformant { "expected `;`" } else { "expected `,` or `]`" })
            }),
        };
        if let Some((span, message)) = mistake {
            self.report_from(first, Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message));
        }
        self.leaf();
        if self.eat(T::Const) {
            return TypeKind::ArrayOfConst;
        }
        let element = Box::new(self.ty());
        match bounds {
            Ok(bounds) if conformant && mistake.is_none() => {
                TypeKind::Conformant { packed, bounds, element }
            }
            _ if mistake.is_some() => TypeKind::Error,
            _ => TypeKind::Array { packed, indices, element },
        }
    }

    fn class_type(&mut self, packed: bool) -> TypeKind {
        if self.eat(T::Of) {
            return TypeKind::ClassReference(Box::new(self.type_name()));
        }
        while self.eat(T::Directive) {}
        if self.peek() == Event::Close {
            return TypeKind::ForwardClass;
        }
        let parents = self.parents();
        self.structure(StructureKind::Class, packed, parents)
    }

    fn helper(&mut self) -> TypeKind {
        self.node(Node::Helper, |b| {
            b.leaf();
            let parents = b.parents();
            b.leaf();
            let kind = StructureKind::Helper(b.result_type());
            b.structure(kind, false, parents)
        })
    }

    fn parents(&mut self) -> Vec<Type> {
        if !self.at(Node::Parents) {
            return Vec::new();
        }
        self.node(Node::Parents, |b| {
            b.leaf();
            let parents = b.list(Node::DottedName, T::Comma, Self::type_name);
            b.leaf();
            parents
        })
    }

    fn structure(&mut self, kind: StructureKind, packed: bool, parents: Vec<Type>) -> TypeKind {
        let members = self.members();
        self.eat(T::End);
        TypeKind::Structure(Box::new(Structure { kind, packed, parents, members }))
    }

    fn members(&mut self) -> Vec<Member> {
        let mut members = Vec::new();
        // Set by `class`: for the next method or property, or for all fields of a `class var`.
        let mut of_class = false;
        loop {
            let member = match self.peek() {
                Event::Close | Event::Leaf(T::End | T::RightParen) => return members,
                Event::Leaf(_) => {
                    self.member_keyword(&mut of_class, members.last_mut());
                    continue;
                }
                Event::Open(Node::Fields) => {
                    let (names, ty) = self.node(Node::Fields, Self::typed_names);
                    members.push(Member::Fields { names, ty, of_class });
                    continue;
                }
                Event::Open(Node::Visibility) => self.node(Node::Visibility, Self::visibility),
                Event::Open(Node::Method) => {
                    Member::Method(self.node(Node::Method, |b| b.heading_with_directives(of_class)))
                }
                Event::Open(Node::Property) => {
                    Member::Property(Box::new(self.node(Node::Property, |b| b.property(of_class))))
                }
                Event::Open(Node::VariantPart) => {
                    members.extend(self.nested(Self::variant_part).map(Member::Variants));
                    continue;
                }
                Event::Open(_) => Member::Decl(self.declaration().expect("a section comes next")),
            };
            members.push(member);
            of_class = false;
        }
    }

    /// A token between members. `static` applies to the fields before it.
    fn member_keyword(&mut self, of_class: &mut bool, last: Option<&mut Member>) {
        let token = self.leaf();
        match (token.kind, last) {
            (T::Class, _) => {
                *of_class = true;
                self.eat(T::Var);
            }
            (T::Var, _) => *of_class = false,
            (T::Directive, Some(Member::Fields { of_class, .. })) => {
                *of_class |= self.sources.text(token.span).eq_ignore_ascii_case(b"static");
            }
            _ => {}
        }
    }

    fn visibility(&mut self) -> Member {
        let first = self.next;
        let visibility = match (self.eat(T::Strict), self.leaf().kind) {
            (true, T::Private) => Visibility::StrictPrivate,
            (true, _) => Visibility::StrictProtected,
            (false, T::Private) => Visibility::Private,
            (false, T::Protected) => Visibility::Protected,
            (false, _) => Visibility::Public,
        };
        Member::Visibility(visibility, self.span_from(first))
    }

    fn variant_part(&mut self) -> VariantPart {
        self.node(Node::VariantPart, |b| {
            let first = b.next;
            b.leaf();
            let (leading, trailing) = (b.simple_type(), b.after(T::Colon, Self::simple_type));
            let tag = match &leading.kind {
                TypeKind::Named(name) if trailing.is_some() => as_ident(name),
                _ => None,
            };
            if tag.is_none() && trailing.is_some() {
                let message = "expected the name of the tag field";
                b.report_from(
                    first,
                    Diagnostic::new(codes::UNEXPECTED_TOKEN, leading.span, message),
                );
            }
            b.leaf();
            let variants =
                b.list(Node::Variant, T::Semicolon, |b| b.node(Node::Variant, Self::variant));
            VariantPart { tag, ty: trailing.unwrap_or(leading), variants, span: b.span_from(first) }
        })
    }

    fn variant(&mut self) -> (Vec<Range>, Vec<Member>) {
        let labels = self.ranges();
        self.leaf();
        self.leaf();
        let members = self.members();
        self.leaf();
        (labels, members)
    }

    fn property(&mut self, of_class: bool) -> Property {
        self.leaf();
        let mut property = Property {
            name: self.ident(),
            of_class,
            params: self.after(T::LeftBracket, Self::parameter_groups).unwrap_or_default(),
            ty: self.after(T::Colon, Self::result_type),
            index: None,
            read: Vec::new(),
            write: Vec::new(),
            is_default: false,
        };
        loop {
            match self.peek() {
                Event::Open(Node::Specifier) => {
                    self.node(Node::Specifier, |b| match b.leaf().kind {
                        T::Read => property.read = b.dotted_name(),
                        T::Write => property.write = b.dotted_name(),
                        T::Index => property.index = Some(b.expression()),
                        T::NoDefault => {}
                        // These only matter to components that are saved to a stream.
                        _ => b.skip(),
                    })
                }
                Event::Open(_) => self.skip(),
                Event::Leaf(_) => property.is_default |= self.leaf().kind == T::Default,
                Event::Close => return property,
            }
        }
    }
}

fn as_ident(expr: &Expr) -> Option<Ident> {
    match expr.kind {
        ExprKind::Name(name) => Some(Ident { name, span: expr.span }),
        _ => None,
    }
}

fn conformant_bounds(range: &Type, index: Type) -> Option<ConformantBounds> {
    let TypeKind::Subrange(low, high) = &range.kind else { return None };
    Some(ConformantBounds { low: as_ident(low)?, high: as_ident(high)?, index })
}
