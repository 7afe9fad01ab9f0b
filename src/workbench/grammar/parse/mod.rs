//! Parsing one input by one of eight methods. Each shows its own work and yields a tree; the
//! derivation and the translation are read off the tree.

mod backtrack;
mod bottom_up;
mod charts;
mod input;
mod repair;
mod top_down;
mod tree;

use serde_json::{Value as Json, json};

pub use input::Input;
pub use tree::Tree;

use super::lr::{self, Automaton, Lookahead};
use super::machine::Machine;
use super::scheme::Scheme;
use super::{attributes, descent};
use crate::grammar::{Grammar, Sets, Table};
use crate::workbench::document::Document;
use crate::workbench::{Answer, Error};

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
    Descent,
    Stack,
}

/// A grammar and what to parse with it.
struct Task<'t> {
    grammar: &'t Grammar,
    sets: &'t Sets,
    scheme: &'t Scheme,
    input: &'t Input,
    shows_steps: bool,
}

/// What a parser did.
struct Run {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    steps: usize,
    /// None if the input is rejected, and two if it is seen to be ambiguous.
    trees: Vec<Tree>,
    errors: Vec<String>,
    remark: Option<String>,
    /// What the actions have written, if the trace has a column for it.
    output: Option<String>,
}

impl Run {
    fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Run {
        Run {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            steps: 0,
            trees: Vec::new(),
            errors: Vec::new(),
            remark: None,
            output: None,
        }
    }

    /// For a machine with a stack.
    fn tracing(has_output: bool) -> Run {
        let header = ["stack", "input", "action"].into_iter().chain(has_output.then_some("output"));
        Run { output: has_output.then(String::new), ..Run::new(header) }
    }

    fn write<'t>(&mut self, texts: impl IntoIterator<Item = &'t str>) {
        if let Some(output) = self.output.as_mut().filter(|_| self.steps < MAX_SHOWN_ROWS) {
            texts.into_iter().for_each(|text| output.extend([" ", text]));
        }
    }

    fn step(&mut self, row: impl FnOnce() -> Vec<String>) -> Result<(), Error> {
        self.steps += 1;
        if self.steps <= MAX_SHOWN_ROWS {
            let output = self.output.as_ref().map(|output| output.trim_start().to_owned());
            self.rows.push(row().into_iter().chain(output).collect());
        }
        crate::workbench::within_limit(self.steps, MAX_STEPS, "the parser's steps")
    }
}

impl Task<'_> {
    /// `None` if the method's table has conflicts that may not be resolved.
    fn run(&self, method: Method, resolves: bool) -> Result<Option<Run>, Error> {
        let Task { grammar, sets, .. } = *self;
        match method {
            Method::Ll1 if !resolves && Table::new(grammar, sets).conflicts().next().is_some() => {
                Ok(None)
            }
            Method::Ll1 => self.predict(&descent::table(grammar, sets, resolves)?).map(Some),
            Method::Descent => self.descend(&descent::table(grammar, sets, resolves)?).map(Some),
            Method::Stack => self.run_machine(&descent::table(grammar, sets, resolves)?).map(Some),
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

    /// The JSON has all the trees, and the rest of the first one's description.
    fn describe(
        &self,
        trees: &mut [Tree],
        is_top_down: bool,
        document: &mut Document,
        json: &mut Json,
    ) -> Result<(), Error> {
        let described = trees.iter_mut().map(|tree| tree.describe(self, is_top_down, document));
        let found = described.collect::<Result<Vec<_>, _>>()?;
        for (key, value) in found.first().and_then(|first| first.as_object()).into_iter().flatten()
        {
            json[key] = value.clone();
        }
        json["trees"] = found.iter().map(|parse| parse["tree"].clone()).collect();
        Ok(())
    }
}

/// How to parse, and what to show.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub method: Option<Method>,
    pub resolves: bool,
    pub shows_steps: bool,
    pub repairs: bool,
}

pub fn answer(
    grammar: &Grammar,
    scheme: &Scheme,
    input: &Input,
    Options { method, resolves, shows_steps, repairs }: Options,
    mut document: Document,
) -> Result<Answer, Error> {
    let task = Task { grammar, scheme, sets: &Sets::new(grammar), input, shows_steps };
    let candidates = method
        .map_or(vec![Method::Ll1, Method::Slr, Method::Lalr, Method::Earley], |method| {
            vec![method]
        });
    let attempt = |&method: &Method| Some((method, task.run(method, resolves).transpose()?));
    let name = |method| format!("{method:?}").to_lowercase();
    let Some((method, run)) = candidates.iter().find_map(attempt) else {
        let class = match candidates[0] {
            Method::Slr => "SLR(1)",
            Method::Lalr => "LALR(1)",
            _ => "LL(1)",
        };
        let advice = "without --parse the conflicts are explained; --method earley takes any grammar, and --resolve takes the first choice";
        return Err(Error::Unsuitable(format!("the grammar is not {class}\n{advice}")));
    };
    let Run { header, rows, steps, mut trees, errors, remark, .. } = run?;
    let mut json = json!({ "method": name(method), "accepted": !trees.is_empty(), "rules": [], "errors": errors, "steps": rows });
    if shows_steps && method == Method::Ll1 {
        json["synchronising_sets"] = task.synchronising_sets(&mut document);
    }
    if shows_steps && method == Method::Stack {
        let table = &Table::new(grammar, task.sets);
        json["control_table"] = Machine { grammar, scheme, table }.describe(&mut document);
    }
    document.heading(format!("Parsing by {}", name(method)));
    remark.into_iter().for_each(|remark| document.say(remark));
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
    if scheme.has_equations() {
        attributes::classify(grammar, scheme, &mut document, &mut json);
    }
    let is_top_down = !matches!(method, Method::Slr | Method::Lalr | Method::Cyk);
    task.describe(&mut trees, is_top_down, &mut document, &mut json)?;
    if repairs {
        json["repair"] = repair::repair(grammar, input, &mut document)?;
    }
    Ok(Answer { document, json, is_yes: !trees.is_empty() })
}

/// Shows the two trees of a sentence that has them.
pub fn show_trees(
    grammar: &Grammar,
    input: &Input,
    shows_steps: bool,
    answer: &mut Answer,
) -> Result<(), Error> {
    let task =
        Task { grammar, scheme: &Scheme::default(), sets: &Sets::new(grammar), input, shows_steps };
    task.describe(&mut task.earley()?.trees, true, &mut answer.document, &mut answer.json)
}
