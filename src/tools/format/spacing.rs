//! The blanks between the tokens of one line, and where that line may break.

use super::structure::Kind;
use super::{Bend, Gap, Place};
use crate::lex::TokenKind::{self, *};
use crate::parse::table::Node;

/// Gives the tokens their places, one after the other.
#[derive(Default)]
pub struct Spacer {
    pub places: Vec<Place>,
    last: Option<TokenKind>,
    /// What the last token asks of the gap after it.
    glues_next: bool,
    bends_next: Option<Bend>,
}

impl Spacer {
    /// `before` is the part of `parent` that comes before the token.
    pub fn add(&mut self, kind: TokenKind, parent: Node, before: Option<Kind>, indent: u32) {
        let is_prefix = match kind {
            Caret => parent == Node::PointerType,
            Plus | Minus => parent == Node::Factor,
            _ => kind == At,
        };
        let is_width = kind == Colon && parent == Node::Argument;
        let glues_back = match kind {
            Semicolon => self.last != Some(Colon),
            // `1.` would be a real number.
            Dot => !matches!(self.last, Some(Integer | Real)),
            Comma | Colon | DotDot | RightParen | RightBracket | TypeOpen | TypeClose => true,
            Caret => !is_prefix,
            LeftParen => !matches!(parent, Node::Parentheses | Node::Variant),
            LeftBracket if self.last == Some(Semicolon) => false,
            LeftBracket => !matches!(parent, Node::Brackets | Node::InterfaceType),
            _ => false,
        };
        let strength = strength(kind, parent).filter(|_| before.is_some());
        let bend = match self.bends_next {
            _ if kind == RightParen && parent == Node::Parentheses => Bend::Kept,
            _ if matches!(kind, Semicolon | RightParen | RightBracket) => Bend::Never,
            Some(bend) => bend,
            None if strength.is_some() => Bend::Kept,
            None => Bend::Never,
        };
        let gap = if self.glues_next || glues_back { Gap::Glue } else { Gap::Space };
        let is_keyword = super::is_keyword(kind);
        self.places.push(Place { gap, bend, indent, is_keyword });

        self.last = Some(kind);
        self.glues_next = is_prefix
            || is_width
            || matches!(kind, LeftParen | LeftBracket | Dot | DotDot | TypeOpen);
        self.bends_next = match (kind, parent) {
            (_, Node::TypeList | Node::TypeGroup) => None,
            (Comma, _) => Some(Bend::Wraps(u8::from(parent == Node::ParameterGroup))),
            (Semicolon, Node::Parameters | Node::Parentheses | Node::Variant) => {
                Some(Bend::Wraps(0))
            }
            (LeftParen, _) | (LeftBracket, Node::Brackets) => Some(Bend::Kept),
            (Assign, Node::Statement) | (Equal, Node::ConstDeclaration | Node::VarDeclaration) => {
                Some(Bend::Kept)
            }
            _ => strength.map(Bend::Wraps),
        };
    }
}

/// How unwillingly a line breaks at a binary operator.
fn strength(kind: TokenKind, parent: Node) -> Option<u8> {
    match (kind, parent) {
        (Or | Xor, Node::SimpleExpression) => Some(2),
        (And, Node::Term) => Some(3),
        (_, Node::Expression) => Some(4),
        (_, Node::SimpleExpression) => Some(5),
        (_, Node::Term) => Some(6),
        _ => None,
    }
}
