//! Computes the parser's LL(1) table from the grammar file. The script's own parser uses it as it
//! is, and the compiler's gets it written as Rust.

use std::fmt::Write;
use std::sync::LazyLock;

use crate::context_free::{self as cf, Grammar, RuleId, Sets, Table, Terminal, ebnf};
use crate::lex::{Class, TokenKind};
use crate::parse::GRAMMAR;
use crate::parse::table::{Node, Nonterminal, Row, Rule, Symbol};

pub static NONTERMINALS: LazyLock<Vec<Row>> = LazyLock::new(|| GENERATOR.rows());
pub static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| GENERATOR.rules());
static GENERATOR: LazyLock<Generator> = LazyLock::new(Generator::new);

pub fn build() {
    crate::output::write("table.rs", code().expect("writing to a string cannot fail"));
}

fn code() -> Result<String, std::fmt::Error> {
    let mut out = String::new();
    writeln!(out, "static NONTERMINALS: [Row; {}] = {:?};", NONTERMINALS.len(), *NONTERMINALS)?;
    writeln!(out, "static RULES: [Rule; {}] = [", RULES.len())?;
    for Rule { node, reversed_body } in RULES.iter() {
        let node = node.map_or("None".into(), |node| format!("Some(Node::{node:?})"));
        let body = reversed_body.iter().map(|symbol| match symbol {
            Symbol::Terminal(kind) => format!("Symbol::Terminal(TokenKind::{kind:?}),"),
            _ => format!("Symbol::{symbol:?},"),
        });
        writeln!(out, "Rule {{ node: {node}, reversed_body: &[{}] }},", String::from_iter(body))?;
    }
    writeln!(out, "];")?;
    Ok(out)
}

struct Generator {
    grammar: Grammar,
    table: Table,
    /// The terminal of each kind of token.
    columns: Vec<Terminal>,
}

impl Generator {
    fn new() -> Self {
        let mut grammar =
            ebnf::read(GRAMMAR).unwrap_or_else(|why| panic!("pascal.ebnf: {why}")).grammar;
        let columns = TokenKind::ALL.iter().map(|kind| grammar.terminal(kind.spelling())).collect();
        Generator { table: Table::new(&grammar, &Sets::new(&grammar)), grammar, columns }
    }

    fn rows(&'static self) -> Vec<Row> {
        let row = |(head, shortest): (cf::Nonterminal, Option<(RuleId, _)>)| Row {
            name: self.grammar.name(cf::Symbol::Nonterminal(head)),
            shortest: shortest.expect("every nonterminal derives a sentence").0.0 as u16,
            cells: std::array::from_fn(|column| self.cell(head, column)),
        };
        self.grammar.nonterminals().zip(self.grammar.shortest_rules()).map(row).collect()
    }

    fn rules(&self) -> Vec<Rule> {
        let rules = self.grammar.rules().map(|(_, rule)| Rule {
            node: self.node(rule.head),
            reversed_body: Vec::from_iter(rule.body.iter().rev().map(|&s| self.symbol(s))).leak(),
        });
        rules.collect()
    }

    /// The rule to apply, or `u16::MAX`. A soft keyword without an entry takes that of a name.
    fn cell(&self, head: cf::Nonterminal, column: usize) -> u16 {
        let entry = |column: usize| self.table.cell(head, self.columns[column]).first();
        let is_soft = TokenKind::ALL[column].class() == Class::Soft;
        let as_name = entry(TokenKind::Identifier as usize).filter(|_| is_soft);
        entry(column).or(as_name).map_or(u16::MAX, |rule| rule.0 as u16)
    }

    fn node(&self, head: cf::Nonterminal) -> Option<Node> {
        let name = self.grammar.name(cf::Symbol::Nonterminal(head));
        let leaves_node = !name.starts_with('_') && ebnf::written_rule(name) == name;
        leaves_node.then(|| {
            let node = Node::ALL.iter().find(|node| node.name() == name);
            *node.unwrap_or_else(|| panic!("the rule `{name}` needs a `Node` in parse/table.rs"))
        })
    }

    fn symbol(&self, symbol: cf::Symbol) -> Symbol {
        match symbol {
            cf::Symbol::Nonterminal(cf::Nonterminal(index)) => {
                let index = index.try_into().expect("`Nonterminal` has room for all nonterminals");
                Symbol::Nonterminal(Nonterminal(index))
            }
            cf::Symbol::Terminal(terminal) => {
                let column = self.columns.iter().position(|&known| known == terminal);
                let name = self.grammar.name(symbol);
                let column = column.unwrap_or_else(|| panic!("no token is spelt `{name}`"));
                Symbol::Terminal(TokenKind::ALL[column])
            }
        }
    }
}
