//! An automaton while it is being read, and how its states and symbols are spelled.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::workbench::regex::chars::Chars;
use crate::workbench::regex::expression::Regex;
use crate::workbench::regex::names::Names;
use crate::workbench::regex::nfa::{MAX_STATES, Nfa};
use crate::workbench::regex::remarks::Remarks;
use crate::workbench::regex::syntax::{self, Blanks, Excerpt, Style, is_run, spells_empty_word};
use crate::workbench::{Error, braces, within_limit};

const MAX_MOVES: usize = 100_000;
pub const MAX_LABELS: usize = 1000;
const START_MARKS: [&str; 9] = ["-->", "->", "=>", "→", "⟶", "⇒", "➔", "▶", ">"];
const ACCEPT_MARKS: [&str; 5] = ["*", "∗", "⋆", "<-", "←"];

/// What a move reads; none for ε.
pub type Label = Option<Chars>;

#[derive(Default)]
pub struct Draft {
    nfa: Nfa,
    names: Names,
    numbers: FxHashMap<String, usize>,
    moves: FxHashSet<(usize, Label, usize)>,
    labels: FxHashSet<Label>,
    pub remarks: Remarks,
}

/// A state's name without the marks around it.
#[derive(Default)]
pub struct Marked<'t> {
    pub name: &'t str,
    pub starts: bool,
    pub accepts: bool,
}

impl Marked<'_> {
    /// As in `→ A`, `*q1`, `q1*` and `(q1)`, or with `-` for the start and `+` for accepting.
    pub fn new(text: &str) -> Marked<'_> {
        let mut marked = Marked { name: text.trim(), ..Marked::default() };
        loop {
            let name = marked.name;
            let strip = |marks: &[&str]| {
                let ends = |mark: &&str| name.strip_suffix(mark).filter(|_| *mark != ">");
                marks.iter().find_map(|mark| name.strip_prefix(mark).or_else(|| ends(mark)))
            };
            let circled =
                || name.strip_prefix('(')?.strip_suffix(')').filter(|name| !name.contains(','));
            let (rest, starts, accepts) = if let Some(rest) = strip(&["±", "↔", "<->"]) {
                (rest, true, true)
            } else if let Some(rest) = strip(&START_MARKS) {
                (rest, true, false)
            } else if let Some(rest) = strip(&ACCEPT_MARKS).or(strip(&["+"])).or_else(circled) {
                (rest, false, true)
            } else if let Some(rest) = strip(&["-"]) {
                (rest, true, false)
            } else {
                return marked;
            };
            marked = Marked {
                name: rest.trim(),
                starts: marked.starts | starts,
                accepts: marked.accepts | accepts,
            };
        }
    }
}

/// The states of `q1`, `{q1, q2}`, `q1,q2` or `∅`.
pub fn members(text: &str) -> impl Iterator<Item = &str> {
    let is_nothing = |name: &str| {
        ["", "-", "--", "—", "–", "−", "_", "∅", "Ø", "ø", "φ", "ϕ", "Φ"].contains(&name)
    };
    text.split([',', ' ', '\t', '{', '}', '"']).filter(move |name| !is_nothing(name))
}

impl Draft {
    pub fn count(&self) -> usize {
        self.nfa.moves.len()
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&name.replace(' ', "")).copied()
    }

    pub fn state(&mut self, name: &str) -> Result<usize, Error> {
        if let Some(state) = self.find(name) {
            return Ok(state);
        }
        let (state, name) = (self.nfa.moves.len(), name.replace(' ', ""));
        within_limit(state + 1, MAX_STATES, "the automaton's states")?;
        self.numbers.insert(name.clone(), state);
        self.names.states.push(name);
        self.nfa.moves.push(Vec::new());
        self.nfa.accepts.push(None);
        Ok(state)
    }

    pub fn marked_state(&mut self, marked: &Marked) -> Result<usize, Error> {
        let state = self.state(marked.name)?;
        self.nfa.starts.extend(marked.starts.then_some(state));
        if marked.accepts {
            self.nfa.accepts[state] = Some(0);
        }
        Ok(state)
    }

    pub fn add_move(&mut self, from: usize, on: &Label, to: usize) -> Result<(), Error> {
        if self.moves.insert((from, on.clone(), to)) {
            self.nfa.moves[from].push((on.clone(), to));
            self.labels.insert(on.clone());
        }
        within_limit(self.labels.len(), MAX_LABELS, "the symbols")?;
        within_limit(self.moves.len(), MAX_MOVES, "the automaton's moves")
    }

    /// One label, or several as in `a,b`.
    pub fn labels(&mut self, text: &str) -> Result<Vec<Label>, Error> {
        let text = text.trim();
        let list = text.strip_prefix('{').and_then(|list| list.strip_suffix('}')).unwrap_or(text);
        let parts: Vec<_> = list.split([',', '|']).map(str::trim).collect();
        match characters(text).is_some() || parts.contains(&"") {
            true => Ok(vec![self.label(text)?]),
            false => parts.into_iter().map(|part| self.label(part)).collect(),
        }
    }

    fn label(&mut self, text: &str) -> Result<Label, Error> {
        if spells_empty_word(text) {
            if text != "ε" {
                self.remarks
                    .note(format!("`{text}` is read as ε; put it in quotes for the symbol"));
            }
            return Ok(None);
        }
        Ok(Some(match characters(text) {
            Some(chars) => chars,
            None => Chars::single(self.names.add_symbol(unquoted(text).unwrap_or(text))?),
        }))
    }

    pub fn finish(self, remarks: &mut Remarks) -> Result<(Nfa, Names), Error> {
        let Draft { mut nfa, names, .. } = self;
        remarks.extend(self.remarks, None);
        if nfa.moves.is_empty() {
            return Err(Error::Unsuitable("the file has no state".into()));
        }
        nfa.starts.sort_unstable();
        nfa.starts.dedup();
        if nfa.starts.is_empty() {
            let first = names.state(0);
            remarks.note(format!("no state is marked by `→` or `start:`, so {first} is the start"));
            nfa.starts.push(0);
        }
        if nfa.accepts.iter().all(Option::is_none) {
            remarks.warn("no state accepts; mark one with `*`, or add a line `accept: …`");
        }
        let (mut is_reached, mut pending) = (vec![false; nfa.moves.len()], nfa.starts.clone());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                pending.extend(nfa.moves[state].iter().map(|step| step.1));
            }
        }
        let unreached = names.states.iter().zip(is_reached).filter(|state| !state.1);
        let unreached: Vec<_> = unreached.map(|state| state.0).collect();
        if !unreached.is_empty() {
            let unreached = braces(unreached);
            remarks.warn(format!("these states cannot be reached, and are left out: {unreached}"));
        }
        for (name, _) in names.symbols() {
            if name.chars().all(|char| nfa.names_char(char)) {
                remarks.warn(format!("`{name}` is read as one symbol, and not as its characters"));
            }
        }
        let is_alone = |char| nfa.labels().any(|label| label.only() == Some(char));
        if is_alone('e') && !nfa.names_char('d') && !nfa.names_char('f') && !is_alone('.') {
            remarks.warn("`e` is read as a letter; a move that reads nothing is on `ε` or `eps`");
        }
        Ok((nfa, names))
    }
}

fn unquoted(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(['\'', '"', '‘', '“'])?.strip_suffix(['\'', '"', '’', '”'])?;
    (!inside.is_empty()).then_some(inside)
}

/// One character, also in quotes or after `\`; a class; or a range such as `a-z` and `0..9`.
pub fn characters(text: &str) -> Option<Chars> {
    if let Ok(char) = unquoted(text).unwrap_or(text).parse() {
        return Some(Chars::single(if text == "␣" { ' ' } else { char }));
    }
    let mut inside = text.chars();
    if let (Some(first), Some(last)) = (inside.next(), inside.next_back())
        && ["-", "–", "..", "...", "…"].contains(&inside.as_str())
        && is_run(first, last)
    {
        return Some(Chars::range(first, last));
    }
    let text = Some(text).filter(|text| text.starts_with(['[', '\\']))?;
    let style = Style { blanks: Blanks::Kept, ..Style::default() };
    match &*syntax::read(&Excerpt::argument(text), style, &[]).ok()?.pattern.regex {
        Regex::Chars(chars) => Some(chars.clone()),
        _ => None,
    }
}
