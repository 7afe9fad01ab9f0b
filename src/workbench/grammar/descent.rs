//! The recursive-descent parser of an LL(1) grammar, as a Pascal program: one procedure a
//! nonterminal, which chooses a rule by its director set.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::read::unquoted;
use super::report::numbered;
use super::{analysis, nonterminal_name, terminal_name};
use crate::grammar::{Grammar, Nonterminal, RuleId, Sets, Symbol, Table, Terminal};
use crate::workbench::Error;

const FRAME: &str = include_str!("descent.pas");

/// Fails unless a predictive parser can take the grammar.
pub fn table(grammar: &Grammar, sets: &Sets, resolves: bool) -> Result<Table, Error> {
    let table = Table::new(grammar, sets);
    let Some(conflict) = table.conflicts().next() else { return Ok(table) };
    if let Some(&head) = analysis::left_recursive(grammar, sets).first() {
        let name = nonterminal_name(grammar, head);
        return Err(Error::Unsuitable(format!(
            "`{name}` is left-recursive, so an LL(1) parser would never end; see --transform left-recursion"
        )));
    }
    if resolves {
        return Ok(table);
    }
    let [first, second] = [0, 1].map(|choice| numbered(grammar, conflict.rules[choice]));
    Err(Error::Unsuitable(format!(
        "the grammar is not LL(1): with {} next, it could take {first} or {second}\n\
         --transform left-factor may help, and --resolve takes the first choice",
        terminal_name(grammar, conflict.terminal)
    )))
}

/// Pascal ignores case and has no primes, so `E'` is `ParseEPrime`, and `e` after `E` is `ParseE2`.
pub fn procedure_names(grammar: &Grammar) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let name = |head| {
        let spelled = nonterminal_name(grammar, head).replace('\'', " prime ");
        let words =
            spelled.split(|char: char| !char.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        let mut stem: String = words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
        stem.truncate(100);
        let numbered = |number| {
            if number == 1 { format!("Parse{stem}") } else { format!("Parse{stem}{number}") }
        };
        (1..).map(numbered).find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    grammar.nonterminals().map(name).collect()
}

/// The end of the input is the empty string. Bytes beyond ASCII go by number, so that no
/// compiler's idea of the source's encoding matters.
fn literal(grammar: &Grammar, terminal: Terminal) -> String {
    if terminal == Terminal::END {
        return "EndOfInput".into();
    }
    let name = terminal_name(grammar, terminal);
    let is_twin = |other| terminal_name(grammar, other) == unquoted(name);
    let text = if grammar.terminals().skip(1).any(is_twin) { name } else { unquoted(name) };
    let is_plain = |byte: &u8| byte.is_ascii_graphic();
    let piece = |bytes: &[u8]| match is_plain(&bytes[0]) {
        true => format!("'{}'", String::from_utf8_lossy(bytes).replace('\'', "''")),
        false => bytes.iter().map(|byte| format!("#{byte}")).collect(),
    };
    text.as_bytes().chunk_by(|a, b| is_plain(a) == is_plain(b)).map(piece).collect()
}

pub fn program(grammar: &Grammar, table: &Table) -> String {
    let (names, reachable) = (procedure_names(grammar), analysis::reachable(grammar));
    let heads = || grammar.nonterminals().filter(|head| reachable[head.0]);
    let mut code: String =
        heads().map(|head| format!("procedure {}; forward;\n", names[head.0])).collect();
    for head in heads() {
        code += "\n";
        let rules: Vec<_> =
            grammar.rules().filter(|rule| rule.1.head == head).map(|rule| rule.0).collect();
        for &rule in &rules {
            let _ = writeln!(code, "// {}", numbered(grammar, rule).replace(char::is_control, " "));
        }
        let _ = write!(code, "procedure {};\nbegin\n  ", names[head.0]);
        for &rule in &rules {
            code += &branch(grammar, table, &names, rule);
        }
        code += "Reject\nend;\n";
    }
    let has_dollar =
        grammar.terminals().skip(1).any(|it| unquoted(terminal_name(grammar, it)) == "$");
    let frame = FRAME.lines().filter(|line| !(has_dollar && line.contains("'$'")));
    let line = |line: &str| match line {
        "{ procedures }" => code.clone(),
        "  { start }" => format!("  {};\n", names[Nonterminal::START.0]),
        _ => format!("{line}\n"),
    };
    frame.map(line).collect()
}

/// `if Next = … then begin … end else `, or nothing for a rule that no symbol chooses.
fn branch(grammar: &Grammar, table: &Table, names: &[String], id: RuleId) -> String {
    let rule = grammar.rule(id);
    let terminals = grammar.terminals().skip(1).chain([Terminal::END]);
    let chosen = terminals.filter(|&next| table.cell(rule.head, next).first() == Some(&id));
    let tests: Vec<_> = chosen.map(|next| format!("Next = {}", literal(grammar, next))).collect();
    let condition = match &tests[..] {
        [] => return String::new(),
        [only] => only.clone(),
        _ => {
            let lines: Vec<_> =
                tests.chunks(4).map(|line| format!("({})", line.join(") or ("))).collect();
            lines.join("\n    or ")
        }
    };
    let call = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(terminal) => format!(";\n    Expect({})", literal(grammar, terminal)),
        Symbol::Nonterminal(inner) => format!(";\n    {}", names[inner.0]),
    };
    let calls: String = rule.body.iter().map(call).collect();
    format!("if {condition} then\n  begin\n    Apply({}){calls}\n  end\n  else ", id.0 + 1)
}
