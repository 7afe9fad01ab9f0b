//! `pascalina automaton`: an NFA or DFA from a file, determinised, minimised, run, and turned into
//! an expression.

mod draft;
mod jflap;
mod lines;
mod table;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use serde_json::Value as Json;

use super::chars::Chars;
use super::definitions::Scope;
use super::eliminate::{Elimination, Path, Term, eliminate};
use super::expression::{Binding, Pattern, Regex};
use super::names::Names;
use super::nfa::Nfa;
use super::questions::Questions;
use super::report::{Automata, counted};
use super::steps::MAX_CELL;
use super::syntax::{Blanks, Definition, Notation};
use crate::workbench::document::Document;
use crate::workbench::{Answer, Error, read_text};
use draft::Draft;

#[derive(clap::Args, Default)]
#[group(id = "automaton")]
pub struct Request {
    /// A transition table, lines `from symbol to` with `start:` and `accept:`, or JFLAP's .jff
    pub file: PathBuf,
    /// To find the expression, eliminate these states first
    #[arg(long, value_name = "STATES", value_delimiter = ',')]
    pub eliminate: Vec<String>,
    #[command(flatten)]
    pub questions: Questions,
}

pub fn answer(request: &Request) -> Result<Answer, Error> {
    answer_for(&read_text(&request.file)?, request)
}

fn answer_for(text: &str, request: &Request) -> Result<Answer, Error> {
    let file = request.file.to_string_lossy();
    let mut draft = Draft::default();
    let form = match text.trim_start().starts_with('<') && text.contains("<structure") {
        true => jflap::read(&file, text, &mut draft).map(|()| "a file of JFLAP")?,
        false => lines::read(&file, text, &mut draft)?,
    };
    let mut scope = Scope::new(request.questions.style());
    let (nfa, names) = draft.finish(&mut scope.remarks)?;
    define_symbols(&names, &mut scope);
    let automata = Automata::named(nfa, names)?;
    let question = request.questions.read(&automata, &mut scope)?;

    let mut answer =
        Answer { document: Document::new(&*file), json: automata.json(), is_yes: true };
    let (document, shows_steps) = (&mut answer.document, request.questions.steps);
    document.say(format!(
        "Read as {form}: {} of {}, over the alphabet {}",
        if automata.is_given_dfa { "a DFA" } else { "an NFA" },
        counted(automata.nfa.moves.len(), "state"),
        automata.alphabet(),
    ));
    automata.show_nfa_table(document);
    scope.remarks.report(document, &mut answer.json);
    answer.json["deterministic"] = automata.is_given_dfa.into();
    let found = expression(&automata, &request.eliminate)?;
    let result = found.as_ref().map(|(elimination, _)| elimination.result.text(usize::MAX));
    answer.json["regex"] = result.as_deref().map_or(Json::Null, Json::from);
    if shows_steps || question.is_none() {
        automata.draw_nfa(document);
        if !automata.is_given_dfa {
            automata.show_subsets(shows_steps, document);
        }
        automata.show_minimisation(shows_steps, document);
        document.heading("An expression, by eliminating states");
        if let Ok((elimination, states)) = &found
            && (shows_steps || !request.eliminate.is_empty())
        {
            show_elimination(elimination, states, document);
        }
        document.say(result.unwrap_or_else(|limit| format!("None is given: {limit}.")));
    }
    question.map_or(Ok(()), |question| question.answer("the automaton", &automata, &mut answer))?;
    Ok(answer)
}

/// Lets an expression use the symbols that have names.
fn define_symbols(names: &Names, scope: &mut Scope) {
    for (name, char) in names.symbols() {
        let pattern = Some(Pattern::leaf(Regex::Chars(Chars::single(char))));
        scope.known.push(Definition { name: name.into(), pattern, is_keyword: false });
        if scope.style.blanks != Blanks::Kept {
            (scope.style.notation, scope.style.blanks) = (Notation::Textbook, Blanks::Ignored);
        }
    }
}

/// The names are those of the states that were eliminated: the automaton's own, or if that passes
/// a limit, the minimal DFA's. The inner error tells of the limit.
type Found = Result<(Elimination, Vec<String>), String>;

fn expression(automata: &Automata, first: &[String]) -> Result<Found, Error> {
    let Automata { nfa, minimal, names, .. } = automata;
    let number = |name: &String| {
        let found = names.states.iter().position(|state| state == name.trim());
        found.ok_or_else(|| Error::Unsuitable(format!("there is no state `{name}` to eliminate")))
    };
    let order = first.iter().map(number).collect::<Result<Vec<_>, _>>()?;
    match eliminate(nfa, names, &order) {
        Ok(elimination) => return Ok(Ok((elimination, names.states.clone()))),
        Err(limit) if !order.is_empty() => return Err(limit),
        Err(_) => {}
    }
    let moves = minimal.states.iter().map(|state| {
        let moves = minimal.alphabet.iter().zip(&state.moves);
        moves.filter_map(|(on, &to)| Some((Some(on.clone()), to?))).collect()
    });
    let accepts = minimal.states.iter().map(|state| state.accepts).collect();
    let smaller = Nfa { moves: moves.collect(), starts: vec![0], accepts };
    let states = (0..minimal.states.len()).map(|state| automata.minimal_name(state)).collect();
    let found = eliminate(&smaller, names, &[]).map(|elimination| (elimination, states));
    Ok(found.map_err(|limit| limit.to_string().replace("error: ", "")))
}

fn show_elimination(elimination: &Elimination, states: &[String], document: &mut Document) {
    let name = |state: usize| {
        states.get(state).map_or_else(|| ["(start)", "(end)"][state - states.len()], String::as_str)
    };
    let text = |term: &Term| term.regex.text(2 * MAX_CELL);
    document.say(
        "A new start and a new end are added, and the moves between two states become one edge.",
    );
    let edges = elimination.first_edges.iter();
    let rows =
        edges.map(|(&(from, to), term)| vec![name(from).into(), name(to).into(), text(term)]);
    document.table(["from", "to", "edge"], rows);
    let rows = elimination.paths.iter().map(|Path { from, state, to, parts, result }| {
        let [entering, own_loop, leaving, old] = parts.each_ref().map(Option::as_ref);
        let part = |term: &Term| term.regex.text_within(Binding::Sequence, MAX_CELL);
        let starred = |term: &Term| term.regex.text_within(Binding::Operand, MAX_CELL) + "*";
        let path = [entering.map(part), own_loop.map(starred), leaving.map(part)];
        let path = path.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let states = [state, from, to].map(|&state| name(state).to_owned());
        [&states[..], &[path, old.map_or(String::new(), text), text(result)]].concat()
    });
    document.table(["remove", "from", "to", "in, loop, out", "or", "new edge"], rows);
    if elimination.is_cut_short {
        document.say("The later steps are left out.");
    }
}
