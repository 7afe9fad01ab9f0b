//! Routines, their headings and their parameters.

use super::Builder;
use super::generics::Path;
use crate::lex::TokenKind as T;
use crate::parse::ast::*;
use crate::parse::machine::Event;
use crate::parse::table::Node;

impl Builder<'_> {
    // routine = [ 'class' | 'generic' [ 'class' ] ] heading _directives { _export ';' _more_directives }
    //     ( block ';' | linkage ';' _more_directives ) .
    pub(super) fn routine(&mut self) -> Routine {
        self.node(Node::Routine, |b| {
            b.eat(T::Generic);
            let of_class = b.eat(T::Class);
            let heading = b.heading_with_directives(of_class);
            let block = b.optional(Node::Block, |b| {
                let block = b.nested(Node::Block, Self::block);
                b.token(T::Semicolon);
                block
            });
            Routine { heading, body: block.flatten().map(Body::Parsed) }
        })
    }

    // routine_header = [ 'generic' ] heading _directives { _export ';' _more_directives }
    //     [ linkage ';' _more_directives ] .
    pub(super) fn routine_header(&mut self) -> Routine {
        let heading = self.node(Node::RoutineHeader, |b| {
            b.eat(T::Generic);
            b.heading_with_directives(false)
        });
        Routine { heading, body: None }
    }

    pub(super) fn heading_with_directives(&mut self, of_class: bool) -> Heading {
        let (mut heading, directives) = (self.heading(), self.directives());
        heading.signature.directives = directives.iter().map(|directive| directive.word).collect();
        Heading { of_class, directives, ..heading }
    }

    // _directives = { directive } ';' _more_directives .
    // _more_directives = { ( directive | _attributes ) [ ';' ] } .
    /// Also the linkage that may follow, and the directives after that.
    fn directives(&mut self) -> Vec<Directive> {
        let mut directives = Vec::new();
        loop {
            match self.peek() {
                Event::Open(Node::Directive) => directives.push(self.directive()),
                Event::Open(Node::Linkage) => directives.push(self.linkage()),
                Event::Leaf(T::Public) => directives.extend(self.export()),
                _ if self.eat(T::LeftBracket) => directives.extend(self.attributes()),
                _ if self.eat(T::Semicolon) => {}
                _ => return directives,
            }
        }
    }

    // directive = DIRECTIVE [ ':' STRING ] | HINT [ STRING ] | 'message' ( INTEGER | STRING | NAME ) | 'enumerator' NAME
    //     | 'dispid' [ '-' ] ( INTEGER | NAME ) .
    fn directive(&mut self) -> Directive {
        self.node(Node::Directive, |b| {
            let word = b.one_of(&[T::Directive, T::Hint, T::Message, T::Enumerator, T::DispId]);
            b.eat_one_of(&[T::Colon, T::Minus]);
            Directive { word: b.name_of(word), args: b.link_words() }
        })
    }

    // linkage = 'forward' | _import .
    fn linkage(&mut self) -> Directive {
        self.node(Node::Linkage, |b| {
            let word = b.one_of(&[T::Forward, T::External]);
            Directive { word: b.name_of(word), args: b.link_words() }
        })
    }

    // heading = ( 'procedure' | 'constructor' | 'destructor' ) dotted_name [ parameters ]
    //     | 'function' dotted_name [ parameters ] [ ':' result_type ]
    //     | 'operator' operator_name parameters [ [ NAME ] ':' result_type ] .
    pub(super) fn heading(&mut self) -> Heading {
        self.node(Node::Heading, |b| {
            let first = b.next;
            let kind = b.meaning(|keyword| match keyword {
                T::Procedure => Some(RoutineKind::Procedure),
                T::Function => Some(RoutineKind::Function),
                T::Constructor => Some(RoutineKind::Constructor),
                T::Destructor => Some(RoutineKind::Destructor),
                T::Operator => Some(RoutineKind::Operator),
                _ => None,
            });
            let (kind, _) = kind.expect("a heading starts with its keyword");
            let Path { parts: mut owner, lists } = match kind {
                RoutineKind::Operator => b.operator_name(),
                _ => b.dotted_name(),
            };
            let name = owner.pop().expect("a dotted name has a last part");
            let (mut type_params, mut owner_params) = (Vec::new(), Vec::new());
            for (part, list) in lists {
                let params = if part == owner.len() { &mut type_params } else { &mut owner_params };
                params.extend(b.type_parameters(list));
            }
            let (signature, span) = (b.signature(), b.span_from(first));
            Heading {
                kind,
                of_class: false,
                owner,
                name,
                type_params,
                owner_params,
                signature,
                directives: Vec::new(),
                span,
            }
        })
    }

    // operator_name = _operator_path .
    // _operator_path = NAME [ type_list ] [ '.' _operator_path ] | ':=' | 'not' | '**'
    //     | _relational_operator | _adding_operator | _multiplying_operator .
    fn operator_name(&mut self) -> Path {
        self.node(Node::OperatorName, |b| {
            b.parts(|b| {
                let (_, name_or_operator) = b.meaning(Some).expect("this rule has only tokens");
                b.name_of(name_or_operator)
            })
        })
    }

    /// What follows a routine's name, or the keyword of a procedural type.
    pub(super) fn signature(&mut self) -> Signature {
        let params =
            self.optional(Node::Parameters, |b| b.nested(Node::Parameters, Self::parameters));
        let result_name = self.sees(T::Identifier).then(|| self.name());
        let result = self.after(T::Colon, Self::result_type);
        Signature { params: params.flatten(), result_name, result, directives: Vec::new() }
    }

    // result_type = dotted_name | 'string' [ '[' expression ']' ] .
    pub(super) fn result_type(&mut self) -> Type {
        self.node(Node::ResultType, |b| {
            if b.at(Node::DottedName) {
                return b.type_name();
            }
            b.spanned_type(|b| {
                let keyword = b.token(T::StringKeyword);
                if !b.eat(T::LeftBracket) {
                    let name = Expr { kind: ExprKind::StringKeyword, span: keyword.span };
                    return TypeKind::Named(Box::new(name));
                }
                let length = b.expression();
                b.token(T::RightBracket);
                TypeKind::ShortString(Box::new(length))
            })
        })
    }

    // parameters = '(' [ _parameter_groups ] ')' .
    fn parameters(&mut self) -> Vec<ParamGroup> {
        self.node(Node::Parameters, |b| {
            let first = b.next;
            b.token(T::LeftParen);
            let groups = b.parameter_groups();
            b.token(T::RightParen);
            b.doubt_names_from(first);
            groups
        })
    }

    // _parameter_groups = parameter_group { ';' parameter_group } .
    pub(super) fn parameter_groups(&mut self) -> Vec<ParamGroup> {
        self.list(Node::ParameterGroup, T::Semicolon, Self::parameter_group)
    }

    // parameter_group = _names ':' type [ '=' expression ]
    //     | ( 'var' | 'const' | 'constref' | 'out' ) _names [ ':' type [ '=' expression ] ]
    //     | heading .
    fn parameter_group(&mut self) -> ParamGroup {
        self.node(Node::ParameterGroup, |b| {
            if b.at(Node::Heading) {
                return ParamGroup::Routine(b.heading());
            }
            let mode = b.meaning(|keyword| match keyword {
                T::Var => Some(ParamMode::Var),
                T::Const => Some(ParamMode::Const),
                T::ConstRef => Some(ParamMode::ConstRef),
                T::Out => Some(ParamMode::Out),
                _ => None,
            });
            ParamGroup::Data {
                mode: mode.map_or(ParamMode::Value, |(mode, _)| mode),
                names: b.names(),
                ty: b.after(T::Colon, Self::r#type),
                default: b.after(T::Equal, Self::expression),
            }
        })
    }
}
