//! What may come next, in words: "an expression" rather than its twenty first tokens.

use crate::lex::{TokenKind, TokenKind::*};
use crate::parse::machine::Machine;

/// The tokens that the machine would accept next.
pub struct Expected<'a> {
    machine: &'a Machine,
}

impl<'a> Expected<'a> {
    pub fn by(machine: &'a Machine) -> Self {
        Expected { machine }
    }

    pub fn has(&self, kind: TokenKind) -> bool {
        self.machine.accepts(kind)
    }

    /// What a name would be the start of.
    pub fn phrase(&self) -> Option<&'static str> {
        Some(match () {
            _ if self.has(While) => "a statement",
            _ if self.has(Record) || self.has(StringKeyword) && !self.has(Integer) => "a type",
            _ if self.has(Real) => "an expression",
            _ if self.has(Integer) => "a label",
            _ if self.has(Identifier) => "a name",
            _ => return None,
        })
    }

    pub fn describe(&self) -> String {
        /// Those that go on with a construct. Any other token starts or extends one that is optional.
        #[rustfmt::skip]
        const NAMED: &[TokenKind] = &[
            Assign, Then, Do, Of, To, Downto, Comma, Colon, Semicolon, RightParen, RightBracket,
            Until, Except, Finally, End, Interface, Implementation, TypeClose,
        ];
        let mut items: Vec<String> = Vec::new();
        match self.phrase() {
            Some(whole @ ("a statement" | "a type" | "an expression")) => return whole.to_owned(),
            _ if self.has(Begin) => return "a declaration or `begin`".to_owned(),
            None if self.has(Procedure) => return "a declaration".to_owned(),
            other => items.extend(other.map(str::to_owned)),
        }
        let mut kinds: Vec<TokenKind> =
            NAMED.iter().copied().filter(|&kind| self.has(kind)).collect();
        if self.has(Assign) && self.has(Semicolon) {
            return "`:=` or the end of the statement".to_owned();
        }
        if kinds == [Of] && self.has(LeftBracket) && !self.has(Plus) {
            kinds.insert(0, LeftBracket);
        }
        if kinds.is_empty() || kinds == [Colon] {
            let rest = [Equal, Dot, LeftParen, Quoted, Object, For, Array, Private];
            kinds
                .extend(rest.into_iter().find(|&kind| self.has(kind)).filter(|_| items.is_empty()));
        }
        items.extend(kinds.into_iter().map(name_of));
        match items.split_last() {
            Some((last, [])) => last.clone(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
            None => "something else".to_owned(),
        }
    }
}

/// A token that was not written, in a message.
pub fn name_of(kind: TokenKind) -> String {
    match kind {
        Identifier => "a name".to_owned(),
        Quoted => "a string".to_owned(),
        TypeOpen => "`<`".to_owned(),
        TypeClose => "`>`".to_owned(),
        _ => format!("`{}`", kind.spelling()),
    }
}
