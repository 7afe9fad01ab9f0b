//! The LL(1) table, which the build script computes from `pascal.ebnf`.

#[cfg(not(prepared))]
use crate::grammar::{NONTERMINALS, RULES};
use crate::lex::TokenKind;

#[cfg(prepared)]
include!(concat!(env!("OUT_DIR"), "/table.rs"));

macro_rules! nodes {
    ($($node:ident)*) => {
        /// The rules of the grammar that leave a node in the parse tree.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Node { $($node),* }

        #[cfg(not(prepared))]
        impl Node {
            pub const ALL: &[Node] = &[$(Node::$node),*];
        }
    };
}

nodes! {
    Module Program ProgramHeading Unit Interface Implementation UsesClause UsedUnit DottedName Block
    LabelSection ConstSection ConstDeclaration TypeSection TypeDeclaration VarSection VarDeclaration
    Hint Routine RoutineHeader Directive Linkage Heading OperatorName ResultType Parameters
    ParameterGroup Type Definition SimpleType PointerType RoutineType ArrayType IndexType SetType
    FileType RecordType ObjectType ClassType Helper Parents Fields Visibility Method VariantPart
    Variant Property Specifier Statements Statement IfStatement CaseStatement CaseArm WhileStatement
    RepeatStatement ForStatement WithStatement GotoStatement TryStatement Handler RaiseStatement
    Expression SimpleExpression Term Factor Indices Arguments Argument Brackets Range Parentheses
    TypeList TypeGroup InterfaceType PropertySection
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nonterminal(pub u16);

/// What the machine's stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(TokenKind),
    Nonterminal(Nonterminal),
    /// Lies under the body of a rule, to mark where its node ends.
    Close,
}

#[derive(Debug)]
pub struct Row {
    pub name: &'static str,
    /// The rule that leads to a shortest sentence.
    pub shortest: u16,
    /// A rule for each kind of token, or a number that is no rule's.
    pub cells: [u16; TokenKind::ALL.len()],
}

pub struct Rule {
    pub node: Option<Node>,
    /// In the order in which it is pushed.
    pub reversed_body: &'static [Symbol],
}

impl Nonterminal {
    pub const START: Nonterminal = Nonterminal(0);

    pub fn named(name: &str) -> Nonterminal {
        let index = NONTERMINALS.iter().position(|row| row.name == name);
        Nonterminal(index.expect("the grammar has this rule") as _)
    }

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
    /// `if_statement` for `IfStatement`.
    pub fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_ascii_uppercase() && !name.is_empty() {
                name.push('_');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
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
