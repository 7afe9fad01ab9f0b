//! Types, other than those that have members.

use super::Builder;
use super::generics::Path;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{Token, TokenKind as T};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;
use crate::source::Span;

impl Builder<'_> {
    // type = _unpacked_type | [ _packing ] _structured_type | 'class' 'of' dotted_name .
    pub(super) fn r#type(&mut self) -> Type {
        self.nested_type(Node::Type, |b| {
            b.node(Node::Type, |b| {
                if b.eat(T::Class) {
                    b.token(T::Of);
                    return TypeKind::ClassReference(Box::new(b.type_name()));
                }
                let packed = b.packing();
                b.unpacked_type().unwrap_or_else(|| b.structured_type(packed))
            })
        })
    }

    // definition = _unpacked_type
    //     | [ _packing ] ( _structured_type | class_type | object_type )
    //     | interface_type
    //     | 'type' ( type | helper ) .
    /// Also tells whether it asks for a distinct type.
    pub(super) fn definition(&mut self) -> (bool, Type) {
        let mut distinct = false;
        let ty = self.nested_type(Node::Definition, |b| {
            b.node(Node::Definition, |b| {
                if b.eat(T::Type) {
                    distinct = b.at(Node::Type);
                    return if distinct { b.r#type().kind } else { b.helper() };
                }
                let packed = b.packing();
                match b.peek() {
                    Event::Open(Node::ClassType) => b.class_type(packed),
                    Event::Open(Node::InterfaceType) => b.interface_type(),
                    Event::Open(Node::ObjectType) => b.object_type(packed),
                    _ => b.unpacked_type().unwrap_or_else(|| b.structured_type(packed)),
                }
            })
        });
        if matches!(&ty.kind, TypeKind::Named(name) if matches!(name.kind, ExprKind::Call(..))) {
            // `AnsiString(1251)` needs the library's part for code pages, as this name does.
            self.names.intern("rawbytestring");
        }
        (distinct, ty)
    }

    // _packing = 'packed' | 'bitpacked' .
    fn packing(&mut self) -> Packing {
        match self.eat_one_of(&[T::Packed, T::BitPacked]).map(|word| word.kind) {
            None => Packing::Unpacked,
            Some(T::Packed) => Packing::Packed,
            Some(_) => Packing::BitPacked,
        }
    }

    // _unpacked_type = simple_type | pointer_type | routine_type .
    fn unpacked_type(&mut self) -> Option<TypeKind> {
        match self.peek() {
            Event::Open(Node::SimpleType) => Some(self.simple_type().kind),
            Event::Open(Node::PointerType) => Some(self.pointer_type()),
            Event::Open(Node::RoutineType) => Some(self.routine_type()),
            _ => None,
        }
    }

    // _structured_type = array_type | record_type | set_type | file_type .
    fn structured_type(&mut self, packed: Packing) -> TypeKind {
        match self.peek() {
            Event::Open(Node::ArrayType) => self.array_type(packed),
            Event::Open(Node::RecordType) => self.record_type(packed),
            Event::Open(Node::SetType) => self.set_type(packed),
            _ => self.file_type(packed),
        }
    }

    // simple_type = simple_expression [ '..' simple_expression ] .
    pub(super) fn simple_type(&mut self) -> Type {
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
        let names: Vec<_> = items.map(|pair| (self.name_of(pair[1]), None)).collect();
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
        let path = self.dotted_name();
        self.named_type(path)
    }

    pub(super) fn named_type(&mut self, Path { parts, lists }: Path) -> Type {
        let last = parts[parts.len() - 1].span;
        let span = parts[0].span.to(last);
        if parts.len() > super::MAX_NESTING as usize {
            self.too_deep.get_or_insert(span);
        }
        if self.too_deep.is_some() || parts.iter().any(|part| part.span.is_empty()) {
            return Type { kind: TypeKind::Error, span };
        }
        let mut name = Expr { kind: ExprKind::Name(parts[0].name), span: parts[0].span };
        let mut lists = lists.into_iter().peekable();
        for (number, part) in parts.into_iter().enumerate() {
            if number > 0 {
                name = Expr {
                    span: name.span.to(part.span),
                    kind: ExprKind::Field(Box::new(name), part),
                };
            }
            while let Some((_, list)) = lists.next_if(|list| list.0 == number) {
                name = Expr {
                    span: name.span.to(list.span),
                    kind: self.specialized(Box::new(name), list),
                };
            }
        }
        Type { span: name.span, kind: TypeKind::Named(Box::new(name)) }
    }

    // pointer_type = '^' ( simple_type | pointer_type | file_type ) .
    fn pointer_type(&mut self) -> TypeKind {
        self.node(Node::PointerType, |b| {
            b.token(T::Caret);
            let Event::Open(target) = b.peek() else {
                unreachable!("each kind of type has a node")
            };
            let kind =
                |b: &mut Self| b.unpacked_type().unwrap_or_else(|| b.file_type(Packing::Unpacked));
            TypeKind::Pointer(Box::new(b.nested_type(target, kind)))
        })
    }

    // routine_type = ( 'procedure' [ parameters ] | 'function' [ parameters ] ':' result_type )
    //     [ 'of' 'object' | 'is' NAME ] { DIRECTIVE } .
    fn routine_type(&mut self) -> TypeKind {
        self.node(Node::RoutineType, |b| {
            b.one_of(&[T::Procedure, T::Function]);
            let mut signature = Box::new(b.signature());
            let binding = if b.eat(T::Of) {
                b.token(T::Object);
                RoutineBinding::Method
            } else if b.eat(T::Is) {
                b.token(T::Identifier);
                RoutineBinding::Nested
            } else {
                RoutineBinding::Plain
            };
            while let Some(word) = b.convention(None) {
                signature.directives.push(word);
            }
            TypeKind::Routine { signature, binding }
        })
    }

    // array_type = 'array' [ '[' index_type { ( ',' | ';' ) index_type } ']' ] 'of' ( type | 'const' ) .
    fn array_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::ArrayType, |b| {
            b.token(T::Array);
            let first = b.next;
            let (mut index_types, mut separators) = (Vec::new(), Vec::new());
            if b.eat(T::LeftBracket) {
                index_types.push(b.index_type());
                while let Some(separator) = b.eat_one_of(&[T::Comma, T::Semicolon]) {
                    separators.push(separator);
                    index_types.push(b.index_type());
                }
                b.token(T::RightBracket);
            }
            let shape = shape_of(index_types, &separators).map_err(|(span, message)| {
                b.report_from(first, Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message));
            });
            b.token(T::Of);
            if b.eat(T::Const) {
                return TypeKind::ArrayOfConst;
            }
            let element = Box::new(b.r#type());
            match shape {
                Ok(Shape::Fixed(indices)) => TypeKind::Array { packed, indices, element },
                Ok(Shape::Conformant(bounds)) => {
                    TypeKind::Conformant { packed: packed.is_packed(), bounds, element }
                }
                Err(()) => TypeKind::Error,
            }
        })
    }

    // index_type = simple_type [ ':' dotted_name ] .
    fn index_type(&mut self) -> (Type, Option<Type>) {
        self.node(Node::IndexType, |b| (b.simple_type(), b.after(T::Colon, Self::type_name)))
    }

    // set_type = 'set' 'of' type .
    fn set_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::SetType, |b| {
            b.token(T::Set);
            b.token(T::Of);
            TypeKind::Set { packed: packed.is_packed(), element: Box::new(b.r#type()) }
        })
    }

    // file_type = 'file' [ 'of' type ] .
    fn file_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::FileType, |b| {
            b.token(T::File);
            TypeKind::File {
                packed: packed.is_packed(),
                element: b.after(T::Of, Self::r#type).map(Box::new),
            }
        })
    }

    /// Builds a type from the tokens that `kind` takes.
    pub(super) fn spanned_type(&mut self, kind: impl FnOnce(&mut Self) -> TypeKind) -> Type {
        let first = self.next;
        Type { kind: kind(self), span: self.span_from(first) }
    }

    fn nested_type(&mut self, node: Node, kind: impl FnOnce(&mut Self) -> TypeKind) -> Type {
        // If recovery made up its first token, it may be another kind of type altogether.
        let is_written = !self.tokens[self.next].span.is_empty();
        let declares_names = |kind: &TypeKind| matches!(kind, TypeKind::Structure(_));
        self.spanned_type(|b| {
            b.nested(node, kind)
                .filter(|kind| is_written || declares_names(kind))
                .unwrap_or(TypeKind::Error)
        })
    }
}

/// What stands between an array's brackets.
enum Shape {
    Fixed(Vec<Type>),
    Conformant(Vec<ConformantBounds>),
}

/// The grammar lets the two kinds mix. `Err` has the place where they do, and what was expected.
fn shape_of(
    index_types: Vec<(Type, Option<Type>)>,
    separators: &[Token],
) -> Result<Shape, (Span, &'static str)> {
    let (mut indices, mut bounds) = (Vec::new(), Vec::new());
    for (index, of_bounds) in index_types {
        match of_bounds {
            Some(ty) => bounds.push(
                conformant_bounds(&index, ty)
                    .ok_or((index.span, "expected a range, and no `:` after it"))?,
            ),
            None => indices.push(index),
        }
    }
    let (shape, misplaced, expected) = match indices.first() {
        _ if bounds.is_empty() => (Shape::Fixed(indices), T::Semicolon, "expected `,` or `]`"),
        Some(index) => return Err((index.span, "expected `low..high: type`")),
        None => (Shape::Conformant(bounds), T::Comma, "expected `;`"),
    };
    match separators.iter().find(|separator| separator.kind == misplaced) {
        Some(separator) => Err((separator.span, expected)),
        None => Ok(shape),
    }
}

pub(super) fn as_ident(expr: &Expr) -> Option<Ident> {
    match expr.kind {
        ExprKind::Name(name) => Some(Ident { name, span: expr.span }),
        _ => None,
    }
}

fn conformant_bounds(range: &Type, index: Type) -> Option<ConformantBounds> {
    let TypeKind::Subrange(low, high) = &range.kind else { return None };
    Some(ConformantBounds { low: as_ident(low)?, high: as_ident(high)?, index })
}
