//! The directives that give a routine or a variable a name for the linker, or a calling convention.

use super::Builder;
use crate::lex::TokenKind as T;
use crate::parse::ast::*;

impl Builder<'_> {
    // _import = 'external' _link_words .
    pub(super) fn import(&mut self) -> Option<Directive> {
        self.link_directive(T::External)
    }

    // _export = 'public' _link_words .
    pub(super) fn export(&mut self) -> Option<Directive> {
        self.link_directive(T::Public)
    }

    fn link_directive(&mut self, word: T) -> Option<Directive> {
        let word = self.eat_one_of(&[word])?;
        Some(Directive { word: self.name_of(word), args: self.link_words() })
    }

    // _link_words = { ( STRING | NAME | INTEGER ) [ '+' ] } .
    pub(super) fn link_words(&mut self) -> Vec<Expr> {
        let (mut words, mut plus) = (Vec::<Expr>::new(), None);
        while let Some(token) = self.eat_one_of(&[T::Integer, T::Quoted, T::Identifier]) {
            let right = self.atom(token);
            let word = match plus.and_then(|op_span| Some((words.pop()?, op_span))) {
                Some((left, op_span)) => {
                    let (span, added) =
                        (left.span.to(right.span), Operation { op: BinaryOp::Add, op_span, right });
                    let (first, rest) = match left.kind {
                        ExprKind::Chain(first, rest) => (first, rest.into_vec()),
                        _ => (Box::new(left), Vec::new()),
                    };
                    let rest = rest.into_iter().chain([added]).collect();
                    Expr { kind: ExprKind::Chain(first, rest), span }
                }
                None => right,
            };
            words.push(word);
            plus = self.eat_one_of(&[T::Plus]).map(|sign| sign.span);
        }
        words
    }

    // _attributes = '[' _attribute { ',' _attribute } ']' .
    // _attribute = NAME [ ':' ] _link_words .
    /// After the opening bracket.
    pub(super) fn attributes(&mut self) -> Vec<Directive> {
        let attributes = self.separated(T::Comma, |b| {
            let word = b.name();
            b.eat(T::Colon);
            Directive { word, args: b.link_words() }
        });
        self.token(T::RightBracket);
        attributes
    }

    /// Takes a `DIRECTIVE` that follows the declaration of `ty`, and may be its calling convention.
    pub(super) fn convention(&mut self, mut ty: Option<&mut Type>) -> Option<Ident> {
        let word = self.eat_one_of(&[T::Directive]).map(|word| self.name_of(word))?;
        while let Some(Type { kind, .. }) = ty.take() {
            match kind {
                TypeKind::Routine { signature, .. } => signature.directives.push(word),
                TypeKind::Array { element, .. } => ty = Some(element),
                _ => {}
            }
        }
        Some(word)
    }
}
