//! The LL(1) table, which the build script computes from `pascal.ebnf`.

use crate::lex::TokenKind;

include!(concat!(env!("OUT_DIR"), "/table.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonterminal(u8);

/// What the machine's stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(TokenKind),
    Nonterminal(Nonterminal),
    /// Lies under the body of a rule, to mark where its node ends.
    Close,
}

struct Row {
    name: &'static str,
    /// The rule that leads to a shortest sentence.
    shortest: u16,
    /// A rule for each kind of token, or a number that is no rule's.
    cells: [u16; TokenKind::ALL.len()],
}

pub struct Rule {
    pub node: Option<Node>,
    /// In the order in which it is pushed.
    pub reversed_body: &'static [Symbol],
}

impl Nonterminal {
    pub const START: Nonterminal = Nonterminal(0);

    fn row(self) -> &'static Row {
        &NONTERMINALS[usize::from(self.0)]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }

    #[inline]
    pub fn predict(self, lookahead: TokenKind) -> Option<&'static Rule> {
        RULES.get(usize::from(self.row().cells[lookahead as usize]))
    }

    pub fn shortest_rule(self) -> &'static Rule {
        &RULES[usize::from(self.row().shortest)]
    }
}

impl Node {
    pub fn name(self) -> &'static str {
        NODE_NAMES[self as usize]
    }
}

impl Symbol {
    pub fn name(self) -> &'static str {
        match self {
            Symbol::Terminal(kind) => kind.spelling(),
            Symbol::Nonterminal(nonterminal) => nonterminal.name(),
            Symbol::Close => "",
        }
    }
}
