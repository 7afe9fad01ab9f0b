//! Records, objects, classes and helpers, and their members.

use super::Builder;
use super::types::as_ident;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{Token, TokenKind as T};
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // record_type = 'record' ( _members 'end' | helper ) .
    pub(super) fn record_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::RecordType, |b| {
            b.token(T::Record);
            b.optional(Node::Helper, Self::helper)
                .unwrap_or_else(|| b.structure(StructureKind::Record, packed, Vec::new()))
        })
    }

    // object_type = 'object' { DIRECTIVE } [ parents ] _members 'end' .
    pub(super) fn object_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::ObjectType, |b| {
            b.token(T::Object);
            while b.eat(T::Directive) {}
            let parents = b.optional(Node::Parents, Self::parents).unwrap_or_default();
            b.structure(StructureKind::Object, packed, parents)
        })
    }

    // class_type = 'class' ( 'of' dotted_name | helper | { DIRECTIVE } [ parents ] [ _members 'end' ] ) .
    pub(super) fn class_type(&mut self, packed: Packing) -> TypeKind {
        self.node(Node::ClassType, |b| {
            b.token(T::Class);
            if b.eat(T::Of) {
                return TypeKind::ClassReference(Box::new(b.type_name()));
            }
            if b.at(Node::Helper) {
                return b.helper();
            }
            while b.eat(T::Directive) {}
            if b.peek() == Event::Close {
                return TypeKind::ForwardClass;
            }
            let parents = b.optional(Node::Parents, Self::parents).unwrap_or_default();
            b.structure(StructureKind::Class, packed, parents)
        })
    }

    // helper = 'helper' [ parents ] 'for' result_type _members 'end' .
    pub(super) fn helper(&mut self) -> TypeKind {
        self.node(Node::Helper, |b| {
            b.token(T::Helper);
            let parents = b.optional(Node::Parents, Self::parents).unwrap_or_default();
            b.token(T::For);
            let kind = StructureKind::Helper(b.result_type());
            b.structure(kind, Packing::Unpacked, parents)
        })
    }

    // parents = '(' dotted_name { ',' dotted_name } ')' .
    pub(super) fn parents(&mut self) -> Vec<Type> {
        self.node(Node::Parents, |b| {
            b.token(T::LeftParen);
            let parents = b.separated(T::Comma, Self::type_name);
            b.token(T::RightParen);
            parents
        })
    }

    /// `[ _members 'end' ]`.
    pub(super) fn structure(
        &mut self,
        kind: StructureKind,
        packed: Packing,
        parents: Vec<Type>,
    ) -> TypeKind {
        let members = self.members();
        self.eat(T::End);
        TypeKind::Structure(Box::new(Structure {
            kind,
            packed,
            parents,
            members,
            is_dispatch: false,
        }))
    }

    // _members = [ fields [ ';' { DIRECTIVE ';' } _members ] | variant_part | _keyword_members ] .
    // _keyword_members = ( visibility | 'var' | method | property ) _members
    //     | 'class' ( 'var' | 'threadvar' | method | property ) _members
    //     | 'generic' [ 'class' ] method _members
    //     | ( const_section | type_section ) [ _keyword_members ] .
    /// These rules recur at their ends, so they make one flat list of children.
    fn members(&mut self) -> Vec<Member> {
        let mut members = Vec::new();
        // Set by `class`, for the next method or property.
        let mut of_class = false;
        // The second keyword of a `class var` or `class threadvar` that is going on.
        let mut section = None;
        loop {
            let member = match self.peek() {
                Event::Open(Node::Visibility) => self.visibility(),
                Event::Open(Node::Method) if self.at_resolution() => {
                    let resolution = self.node(Node::Method, Self::resolution);
                    members.extend(resolution.map(|it| Member::Resolution(Box::new(it))));
                    continue;
                }
                Event::Open(Node::Method) => self.method(of_class),
                Event::Open(Node::Property) => Member::Property(Box::new(self.property(of_class))),
                Event::Open(Node::ConstSection) => Member::Decl(self.const_section()),
                Event::Open(Node::TypeSection) => Member::Decl(self.type_section()),
                Event::Open(Node::Fields) => {
                    let (names, mut ty) = self.fields();
                    let of_class = self.says_static(&mut ty) || section.is_some();
                    members.push(match section {
                        Some(Token { kind: T::ThreadVar, span }) => Member::Decl(Decl::Vars(
                            span,
                            vec![VarDecl {
                                names,
                                ty,
                                init: None,
                                absolute: None,
                                directives: Vec::new(),
                            }],
                        )),
                        _ => Member::Fields { names, ty, of_class },
                    });
                    continue;
                }
                Event::Open(Node::VariantPart) => {
                    let part = self.nested(Node::VariantPart, Self::variant_part);
                    members.extend(part.map(Member::Variants));
                    continue;
                }
                Event::Leaf(T::Class | T::Var) => {
                    let has_class = self.eat(T::Class);
                    section = self.eat_one_of(&[T::Var, T::ThreadVar]).filter(|_| has_class);
                    of_class = has_class && section.is_none();
                    continue;
                }
                _ if self.eat(T::Generic) => {
                    of_class = false;
                    continue;
                }
                _ => return members,
            };
            members.push(member);
            (of_class, section) = (false, None);
        }
    }

    /// `[ ';' { DIRECTIVE ';' } ]` after fields.
    fn says_static(&mut self, ty: &mut Type) -> bool {
        let mut is_static = false;
        self.eat(T::Semicolon);
        while let Some(word) = self.convention(Some(ty)) {
            is_static |= self.sources.text(word.span).eq_ignore_ascii_case(b"static");
            self.token(T::Semicolon);
        }
        is_static
    }

    // fields = _names ':' type { hint } .
    pub(super) fn fields(&mut self) -> (Vec<Ident>, Type) {
        self.node(Node::Fields, |b| {
            let names = b.names();
            b.token(T::Colon);
            let ty = b.r#type();
            b.hints();
            (names, ty)
        })
    }

    // visibility = [ 'strict' ] ( 'private' | 'protected' ) | 'public' | 'published' .
    fn visibility(&mut self) -> Member {
        self.node(Node::Visibility, |b| {
            let (first, is_strict) = (b.next, b.eat(T::Strict));
            let word = b.one_of(&[T::Private, T::Protected, T::Public, T::Published]);
            let visibility = match (is_strict, word.kind) {
                (true, T::Private) => Visibility::StrictPrivate,
                (true, _) => Visibility::StrictProtected,
                (false, T::Private) => Visibility::Private,
                (false, T::Protected) => Visibility::Protected,
                (false, T::Published) => Visibility::Published,
                (false, _) => Visibility::Public,
            };
            Member::Visibility(visibility, b.span_from(first))
        })
    }

    // method = heading ( _directives | '=' NAME ';' ) .
    fn method(&mut self, of_class: bool) -> Member {
        self.node(Node::Method, |b| {
            let (first, heading) = (b.next, b.heading_with_directives(of_class));
            if b.stand_in().is_some() {
                b.report_bad_resolution(first);
            }
            Member::Method(heading)
        })
    }

    // variant_part = 'case' simple_type [ ':' simple_type ] 'of' variant { ';' [ variant ] } .
    fn variant_part(&mut self) -> VariantPart {
        self.node(Node::VariantPart, |b| {
            let first = b.next;
            b.token(T::Case);
            let (leading, trailing) = (b.simple_type(), b.after(T::Colon, Self::simple_type));
            let tag = match &leading.kind {
                TypeKind::Named(name) if trailing.is_some() => as_ident(name),
                _ => None,
            };
            if tag.is_none() && trailing.is_some() {
                let message = "expected the name of the tag field";
                let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, leading.span, message);
                b.report_from(first, error);
            }
            b.token(T::Of);
            let variants = b.list(Node::Variant, T::Semicolon, Self::variant);
            VariantPart { tag, ty: trailing.unwrap_or(leading), variants, span: b.span_from(first) }
        })
    }

    // variant = _ranges ':' '(' _members ')' .
    fn variant(&mut self) -> (Vec<Range>, Vec<Member>) {
        self.node(Node::Variant, |b| {
            let labels = b.ranges();
            b.token(T::Colon);
            b.token(T::LeftParen);
            let members = b.members();
            b.token(T::RightParen);
            (labels, members)
        })
    }

    // property_section = 'property' _named_property { _named_property } .
    pub(super) fn property_section(&mut self) -> Decl {
        self.node(Node::PropertySection, |b| {
            let keyword = b.token(T::Property);
            let next = || b.sees(T::Identifier).then(|| b.named_property(false));
            Decl::Properties(keyword.span, std::iter::from_fn(next).collect())
        })
    }

    // property = 'property' _named_property .
    fn property(&mut self, of_class: bool) -> Property {
        self.node(Node::Property, |b| {
            b.token(T::Property);
            b.named_property(of_class)
        })
    }

    // _named_property = NAME [ '[' _parameter_groups ']' ] [ ':' result_type ] { specifier } ';'
    //     [ 'default' ';' ] { ( hint | 'enumerator' NAME ) ';' } .
    fn named_property(&mut self, of_class: bool) -> Property {
        let name = self.name();
        let params = self.after(T::LeftBracket, |b| {
            let params = b.parameter_groups();
            b.token(T::RightBracket);
            params
        });
        let mut property = Property {
            name,
            of_class,
            params: params.unwrap_or_default(),
            ty: self.after(T::Colon, Self::result_type),
            index: None,
            read: Vec::new(),
            write: Vec::new(),
            is_default: false,
            default: None,
            stored: None,
            implements: Vec::new(),
            enumerator: None,
        };
        while self.at(Node::Specifier) {
            self.specifier(&mut property);
        }
        self.token(T::Semicolon);
        property.is_default = self.after(T::Default, |b| b.token(T::Semicolon)).is_some();
        while self.at(Node::Hint) || self.sees(T::Enumerator) {
            self.hints();
            property.enumerator = self.after(T::Enumerator, Self::name).or(property.enumerator);
            self.token(T::Semicolon);
        }
        property
    }

    // specifier = ( 'read' | 'write' ) NAME { '.' NAME | indices }
    //     | ( 'index' | 'default' | 'stored' | 'dispid' ) expression
    //     | 'implements' dotted_name { ',' dotted_name }
    //     | 'nodefault' | 'readonly' | 'writeonly' .
    fn specifier(&mut self, property: &mut Property) {
        let words = [
            T::Read,
            T::Write,
            T::Index,
            T::Default,
            T::Stored,
            T::Implements,
            T::NoDefault,
            T::DispId,
            T::ReadOnly,
            T::WriteOnly,
        ];
        self.node(Node::Specifier, |b| match b.one_of(&words).kind {
            T::Read => property.read = b.accessor(),
            T::Write => property.write = b.accessor(),
            T::Index => property.index = Some(b.expression()),
            T::Implements => property.implements = b.separated(T::Comma, Self::type_name),
            T::Default => property.default = Some(Some(b.expression())),
            T::Stored => property.stored = Some(b.expression()),
            T::DispId => _ = b.expression(),
            T::ReadOnly | T::WriteOnly => {}
            _ => property.default = Some(None),
        })
    }

    /// `NAME { '.' NAME | indices }`.
    fn accessor(&mut self) -> Vec<PathPart> {
        let mut path = vec![PathPart::Name(self.name())];
        loop {
            if self.eat(T::Dot) {
                path.push(PathPart::Name(self.name()));
            } else if self.at(Node::Indices) {
                path.extend(self.indices().into_iter().map(PathPart::Index));
            } else {
                return path;
            }
        }
    }
}
