//! Reads an automaton's text: declarations such as `start: q0`, and a table or a list of moves.
//!
//! A move is `q0 a q1`, `q0, a -> q1`, `q0 -a-> q1`, `q0 -> q1 : a` or `δ(q0, a) = {q1, q2}`.

use super::draft::{Draft, Marked, members};
use super::table;
use crate::workbench::Error;

const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "↦", "="];

pub struct Line<'t> {
    place: String,
    pub text: &'t str,
}

impl Line<'_> {
    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        Error::malformed(&self.place, self.text, offset, message)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Declared {
    Starts,
    Accepting,
    States,
    Alphabet,
    /// A heading, such as `transitions:`.
    Nothing,
}

fn declaration(line: &str) -> Option<(Declared, &str)> {
    let line = line.trim();
    let (key, value) = line.split_once([':', '=']).or_else(|| {
        // Without a colon, `start a q1` is a move.
        line.split_once(' ').filter(|(key, value)| {
            key.len() > 2 && transition(line).is_none() && !value.contains("  ")
        })
    })?;
    let key = key.trim().to_lowercase();
    let stem = key.trim_end_matches("(s)").trim_end_matches("states").trim_end_matches("state");
    let has_sign = line.contains([':', '=']);
    let declared = match stem.trim_end_matches([' ', '_', '-']) {
        "start" | "starts" | "starting" | "initial" | "init" => Declared::Starts,
        "accept" | "accepts" | "accepting" | "final" | "finals" => Declared::Accepting,
        _ if !has_sign => return None,
        "q0" | "q₀" | "s0" | "s" if line.contains('=') => Declared::Starts,
        "f" | "end" if line.contains('=') || key == "end" || !value.contains(' ') => {
            Declared::Accepting
        }
        "" if key == "states" => Declared::States,
        "q" if line.contains('=') => Declared::States,
        "alphabet" | "σ" | "∑" | "sigma" | "symbols" | "inputs" => Declared::Alphabet,
        "transitions" | "moves" | "delta" | "δ" if value.trim().is_empty() => Declared::Nothing,
        _ => return None,
    };
    Some((declared, value))
}

/// A move's source, symbols and targets.
pub fn transition(line: &str) -> Option<[&str; 3]> {
    let line = line.trim();
    let is_name = |text: &str| {
        let name = Marked::new(text).name;
        !name.is_empty() && !name.contains([',', '(', ' ', '\t', ':'])
    };
    let words = table::words(line);
    if let [(_, from), (_, on), (_, to), ref rest @ ..] = words[..]
        && rest.first().is_none_or(|(_, word)| *word == "#" || word.starts_with("//"))
        && is_name(from)
        && (!ARROWS.contains(&on) || on == "=")
        && !ARROWS
            .iter()
            .any(|arrow| on.len() > arrow.len() + 1 && on.starts_with('-') && on.ends_with(arrow))
    {
        return Some([from, on, to]);
    }
    if let [(_, from), (_, arrow), (_, to), (_, ":" | "on"), (_, on)] = words[..]
        && ARROWS.contains(&arrow)
    {
        return Some([from, on, to]);
    }
    let line = line.trim_end_matches([';', '.']);
    let arrow = ARROWS.iter().filter_map(|arrow| Some((line.rfind(arrow)?, arrow.len())));
    let arrow = arrow.filter(|&(at, _)| at > 0).max_by_key(|&(at, length)| (at + length, length));
    let bracketed = |text: &'_ str| -> Option<(usize, usize)> {
        let open = text.find('(').filter(|&open| text[..open].chars().all(char::is_alphabetic))?;
        text.ends_with(')').then_some((open + 1, text.len() - 1))
    };
    let (head, to) = match arrow {
        Some((at, length)) => (line[..at].trim(), &line[at + length..]),
        None => bracketed(line).map_or(line, |(start, end)| &line[start..end]).rsplit_once(',')?,
    };
    let head = bracketed(head).map_or(head, |(start, end)| &head[start..end]);
    let skipped = head.len() - head.trim_start_matches(['-', '>', ' ']).len();
    let (from, on) = head.split_at(skipped + head[skipped..].find([',', ' ', '\t', '-'])?);
    let on = on.trim().strip_prefix(',').unwrap_or(on).trim();
    let bare = Some(on.trim_matches(['-', ' '])).filter(|bare| !bare.is_empty());
    let (on, to) = (bare.unwrap_or(&on[..on.ceil_char_boundary(1)]), to.trim());
    (is_name(from) && !on.is_empty() && !to.is_empty()).then_some([from, on, to])
}

/// Gives the form in which the moves were written.
pub fn read(file: &str, text: &str, draft: &mut Draft) -> Result<&'static str, Error> {
    let (mut declarations, mut body) = (Vec::new(), Vec::new());
    for (number, text) in (1..).zip(text.lines()) {
        let line = Line { place: format!("{file}:{number}"), text };
        let is_comment = text.trim_start().starts_with('#') || text.trim_start().starts_with("//");
        if is_comment || table::is_rule(text) {
            continue;
        } else if let Some((declared, value)) = declaration(text) {
            declarations.push((declared, value.split(" #").next().unwrap_or(value), line));
        } else if body.is_empty() && table::is_title(text) {
            draft.remarks.note(format!("`{}` is read as a title", text.trim()));
        } else {
            body.push(line);
        }
    }
    let named = declarations.iter().filter(|declaration| declaration.0 != Declared::Alphabet);
    let named: Vec<_> = named.flat_map(|declaration| members(declaration.1)).collect();
    let is_table = table::is_table(&body, &named);
    if is_table {
        table::read(&body, draft)?;
    } else {
        read_moves(&body, &named, draft)?;
    }
    for (declared, value, line) in declarations {
        if matches!(declared, Declared::Alphabet | Declared::Nothing) {
            continue;
        }
        let whole = draft.find(value).map(|_| value);
        for name in whole.map_or_else(|| members(value).collect(), |whole| vec![whole]) {
            let is_new = draft.find(name).is_none() && declared != Declared::States;
            if is_new && is_table {
                let offset = line.text.rfind(name).unwrap_or(0);
                return Err(line.error(offset, format!("the table has no row for `{name}`")));
            } else if is_new && !body.is_empty() {
                draft.remarks.warn(format!("`{name}` is declared, but no move has it"));
            }
            let (starts, accepts) = (declared == Declared::Starts, declared == Declared::Accepting);
            draft.marked_state(&Marked { name, starts, accepts })?;
        }
    }
    Ok(if is_table { "a table" } else { "a list of moves" })
}

fn read_moves(body: &[Line], declared: &[&str], draft: &mut Draft) -> Result<(), Error> {
    let expected =
        "expected a move such as `q0 a q1` or `q0 a {q1, q2}`, or `start:` or `accept:` and states";
    let mut moves = Vec::new();
    let is_name = |name: &str| {
        let name = Marked::new(name).name;
        !name.is_empty() && !name.contains([':', '=', '[', ']', '(', ')', '#'])
    };
    for line in body {
        let step = transition(line.text).filter(|step| members(step[2]).all(is_name));
        moves.push(step.ok_or_else(|| line.error(0, expected))?);
    }
    let sources: rustc_hash::FxHashSet<_> = moves.iter().map(|step| step[0]).collect();
    let is_state = |name: &str| sources.contains(name) || declared.contains(&name);
    if !moves.is_empty() && moves.iter().all(|[_, on, to]| is_state(on) && !is_state(to)) {
        let message = "the symbol seems to come last; write each move as `from symbol to`";
        return Err(body[0].error(0, message));
    }
    for [from, on, to] in moves {
        let (from, labels) = (draft.marked_state(&Marked::new(from))?, draft.labels(on)?);
        for target in members(to) {
            let to = draft.marked_state(&Marked::new(target))?;
            labels.iter().try_for_each(|on| draft.add_move(from, on, to))?;
        }
    }
    Ok(())
}
