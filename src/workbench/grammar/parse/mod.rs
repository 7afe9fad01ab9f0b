//! Parsing one input by one of six methods. Each shows its own work and yields a tree; the
//! derivation and the translation are read off the tree.

mod bottom_up;
mod charts;
mod input;
mod top_down;
mod tree;

use serde_json::json;

pub use tree::Tree;

use super::lr::{self, Automaton, Lookahead};
use super::scheme::Scheme;
use crate::grammar::{Grammar, Sets, Table};
use crate::workbench::document::Document;
use crate::workbench::{Answer, Error};
use input::Input;

/// Later rows of a trace or chart are counted and not shown.
const MAX_SHOWN_ROWS: usize = 5_000;
const MAX_STEPS: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    Ll1,
    Slr,
    Lalr,
    Backtrack,
    Earley,
    Cyk,
}

/// A grammar and what to parse with it.
struct Task<'t> {
    grammar: &'t Grammar,
    sets: &'t Sets,
    input: &'t Input,
}

/// What a parser did.
struct Run {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    steps: usize,
    /// None if the input is rejected, and two if it is seen to be ambiguous.
    trees: Vec<Tree>,
    errors: Vec<String>,
}

impl Run {
    fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Run {
        Run {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            steps: 0,
            trees: Vec::new(),
            errors: Vec::new(),
        }
    }

    fn step(&mut self, row: impl FnOnce() -> Vec<String>) -> Result<(), Error> {
        self.steps += 1;
        self.rows.extend((self.steps <= MAX_SHOWN_ROWS).then(row));
        crate::workbench::within_limit(self.steps, MAX_STEPS, "the parser's steps")
    }
}

impl Task<'_> {
    /// `None` if the method's table has conflicts that may not be resolved.
    fn run(&self, method: Method, resolves: bool) -> Result<Option<Run>, Error> {
        let Task { grammar, sets, .. } = *self;
        match method {
            Method::Ll1 => {
                let table = Table::new(grammar, sets);
                (resolves || table.conflicts().next().is_none())
                    .then(|| self.predict(&table))
                    .transpose()
            }
            Method::Slr | Method::Lalr => {
                let automaton = Automaton::new(grammar, sets, false)?;
                let actions = automaton.actions(
                    grammar,
                    sets,
                    if method == Method::Slr { Lookahead::Follow } else { Lookahead::Own },
                );
                (resolves || lr::conflicts(&actions).next().is_none())
                    .then(|| self.shift_reduce(&automaton, &actions))
                    .transpose()
            }
            Method::Backtrack => self.backtrack().map(Some),
            Method::Earley => self.earley().map(Some),
            Method::Cyk => self.cyk().map(Some),
        }
    }
}

pub fn answer(
    mut grammar: Grammar,
    scheme: &Scheme,
    text: &str,
    method: Option<Method>,
    resolves: bool,
    mut document: Document,
) -> Result<Answer, Error> {
    let input = &Input::read(&mut grammar, text)?;
    let (grammar, sets) = (&grammar, &Sets::new(&grammar));
    let candidates = method
        .map_or(vec![Method::Ll1, Method::Slr, Method::Lalr, Method::Earley], |method| {
            vec![method]
        });
    let attempt = |&method: &Method| {
        Some((method, Task { grammar, sets, input }.run(method, resolves).transpose()?))
    };
    let name = |method| format!("{method:?}").to_lowercase();
    let Some((method, run)) = candidates.iter().find_map(attempt) else {
        let class = match candidates[0] {
            Method::Ll1 => "LL(1)",
            Method::Slr => "SLR(1)",
            _ => "LALR(1)",
        };
        let advice = "without --parse the conflicts are explained; --method earley takes any grammar, and --resolve takes the first choice";
        return Err(Error::Unsuitable(format!("the grammar is not {class}\n{advice}")));
    };
    let Run { header, rows, steps, mut trees, errors } = run?;
    let mut json = json!({ "method": name(method), "accepted": !trees.is_empty(), "rules": [], "errors": errors, "steps": rows });
    document.heading(format!("Parsing by {}", name(method)));
    document.table(header, rows);
    if steps > MAX_SHOWN_ROWS {
        document.say(format!("The other {} steps are left out.", steps - MAX_SHOWN_ROWS));
    }
    errors.iter().for_each(|error| document.say(format!("Error {error}.")));
    document.say(match trees.len() {
        0 => "The input is rejected.",
        1 => "The input is accepted.",
        _ => "The input is accepted, and is ambiguous: here are two of its trees.",
    });
    if matches!(method, Method::Earley | Method::Cyk) {
        json["ambiguous"] = (trees.len() > 1).into();
    }
    let is_top_down = matches!(method, Method::Ll1 | Method::Backtrack | Method::Earley);
    let found: Vec<_> = trees
        .iter_mut()
        .map(|tree| tree.describe(grammar, scheme, input, is_top_down, &mut document))
        .collect();
    for (key, value) in found.first().and_then(|first| first.as_object()).into_iter().flatten() {
        json[key] = value.clone();
    }
    json["trees"] = found.iter().map(|parse| parse["tree"].clone()).collect();
    Ok(Answer { document, json, is_yes: !trees.is_empty() })
}
