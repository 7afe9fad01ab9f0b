//! Computes the parser's LL(1) table from the grammar file, and writes it as Rust.

use std::fmt::Write;
use std::{env, fs, path::Path};

use crate::context_free::{Grammar, Nonterminal, RuleId, Sets, Symbol, Table, Terminal, ebnf};
use crate::token_kind::{Class, TokenKind};

const GRAMMAR_FILE: &str = "src/parse/pascal.ebnf";

pub fn build() {
    println!("cargo::rerun-if-changed={GRAMMAR_FILE}");
    let text = fs::read_to_string(GRAMMAR_FILE).expect("the grammar file is readable");
    let mut grammar =
        ebnf::read(&text).unwrap_or_else(|why| panic!("{GRAMMAR_FILE}: {why}")).grammar;
    let columns: Vec<Terminal> =
        TokenKind::ALL.iter().map(|kind| grammar.terminal(kind.spelling())).collect();
    let generator =
        Generator { table: Table::new(&grammar, &Sets::new(&grammar)), grammar, columns };
    let code = generator.code().expect("writing to a string cannot fail");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("table.rs"), code).expect("OUT_DIR is writable");
}

struct Generator {
    grammar: Grammar,
    table: Table,
    /// The terminal of each kind of token.
    columns: Vec<Terminal>,
}

impl Generator {
    fn code(&self) -> Result<String, std::fmt::Error> {
        let Generator { grammar, .. } = self;
        let mut out = String::new();
        let nodes: Vec<String> =
            grammar.nonterminals().filter_map(|head| self.node(head)).collect();
        writeln!(out, "/// The rules of the grammar that leave a node in the parse tree.")?;
        writeln!(out, "#[derive(Clone, Copy, Debug, PartialEq, Eq)]")?;
        writeln!(out, "pub enum Node {{ {} }}", nodes.join(", "))?;
        let heads = grammar.nonterminals().filter(|&head| self.node(head).is_some());
        let names: Vec<&str> = heads.map(|head| grammar.name(Symbol::Nonterminal(head))).collect();
        writeln!(out, "static NODE_NAMES: [&str; {}] = {names:?};", names.len())?;

        writeln!(out, "static NONTERMINALS: [Row; {}] = [", grammar.nonterminals().len())?;
        for (head, shortest) in grammar.nonterminals().zip(grammar.shortest_rules()) {
            let name = grammar.name(Symbol::Nonterminal(head));
            let (RuleId(shortest), _) = shortest.expect("every nonterminal derives a sentence");
            let cells: Vec<usize> = (0..self.columns.len()).map(|c| self.cell(head, c)).collect();
            writeln!(out, "Row {{ name: {name:?}, shortest: {shortest}, cells: {cells:?} }},")?;
        }
        writeln!(out, "];")?;

        writeln!(out, "static RULES: [Rule; {}] = [", grammar.rules().len())?;
        for (_, rule) in grammar.rules() {
            let node = self.node(rule.head).map_or("None".into(), |n| format!("Some(Node::{n})"));
            let body: Vec<String> = rule.body.iter().rev().map(|&s| self.symbol(s)).collect();
            writeln!(out, "Rule {{ node: {node}, reversed_body: &[{}] }},", body.join(", "))?;
        }
        writeln!(out, "];")?;
        Ok(out)
    }

    /// The rule to apply, or `u16::MAX`. A soft keyword without an entry takes that of a name.
    fn cell(&self, head: Nonterminal, column: usize) -> usize {
        let entry = |column: usize| self.table.cell(head, self.columns[column]).first();
        let is_soft = TokenKind::ALL[column].class() == Class::Soft;
        let as_name = entry(TokenKind::Identifier as usize).filter(|_| is_soft);
        entry(column).or(as_name).map_or(u16::MAX.into(), |rule| rule.0)
    }

    /// `IfStatement` for `if_statement`.
    fn node(&self, head: Nonterminal) -> Option<String> {
        let name = self.grammar.name(Symbol::Nonterminal(head));
        let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
        let leaves_node = !name.starts_with('_') && ebnf::written_rule(name) == name;
        leaves_node.then(|| name.split('_').map(capitalized).collect())
    }

    fn symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Nonterminal(Nonterminal(index)) => {
                format!("Symbol::Nonterminal(Nonterminal({index}))")
            }
            Symbol::Terminal(terminal) => {
                let column = self.columns.iter().position(|&known| known == terminal);
                let name = self.grammar.name(symbol);
                let column = column.unwrap_or_else(|| panic!("no token is spelt `{name}`"));
                format!("Symbol::Terminal(TokenKind::{:?})", TokenKind::ALL[column])
            }
        }
    }
}
