//! The input of a parse, as terminals.

use super::super::terminal_name;
use crate::grammar::{Grammar, Terminal};
use crate::workbench::{Error, within_limit};

const MAX_LENGTH: usize = 500;
/// How many symbols of the rest a row of a trace shows.
const SHOWN_LENGTH: usize = 30;

/// A number in the input stands for the first of these that the grammar has.
const NUMBER_NAMES: [&str; 9] =
    ["num", "number", "digit", "int", "integer", "const", "n", "id", "i"];

/// Each terminal with the text that stood for it.
pub struct Input(pub Vec<(Terminal, String)>);

impl Input {
    /// A word that is no terminal is cut into terminals if it can be, as `id+id` or `aabb` can.
    /// Otherwise it becomes a terminal that no rule has.
    pub fn read(grammar: &mut Grammar, text: &str) -> Result<Input, Error> {
        let mut words: Vec<_> = text
            .split_whitespace()
            .filter(|word| !["ε", "λ"].contains(word) || find(grammar, word).is_some())
            .collect();
        words.pop_if(|last| *last == "$");
        let mut tokens = Vec::new();
        for word in words {
            let pieces = cut(grammar, word)
                .unwrap_or_else(|| vec![(grammar.terminal(&format!("‹{word}›")), word.into())]);
            tokens.extend(pieces);
            within_limit(tokens.len(), MAX_LENGTH, "the input's symbols")?;
        }
        Ok(Input(tokens))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn at(&self, position: usize) -> Terminal {
        self.0.get(position).map_or(Terminal::END, |token| token.0)
    }

    pub fn text(&self, position: usize) -> &str {
        self.0.get(position).map_or("$", |token| &token.1)
    }

    pub fn rest(&self, position: usize) -> String {
        let shown: Vec<_> = (position..=self.len())
            .take(SHOWN_LENGTH)
            .map(|position| self.text(position))
            .collect();
        shown.join(" ") + if position + SHOWN_LENGTH <= self.len() { " …" } else { "" }
    }

    /// Such as ``at symbol 3, `+` ``.
    pub fn place(&self, position: usize) -> String {
        if position < self.len() {
            format!("at symbol {}, `{}`", position + 1, self.text(position))
        } else {
            "at the end of the input".into()
        }
    }
}

fn find(grammar: &Grammar, name: &str) -> Option<Terminal> {
    let unquoted = |terminal| {
        terminal_name(grammar, terminal).strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])
    };
    let mut terminals = grammar.terminals().skip(1);
    terminals.find(|&terminal| {
        terminal_name(grammar, terminal) == name || unquoted(terminal) == Some(name)
    })
}

/// Takes the longest terminal or number each time.
fn cut(grammar: &Grammar, mut word: &str) -> Option<Vec<(Terminal, String)>> {
    let number = NUMBER_NAMES.iter().find_map(|name| {
        grammar
            .terminals()
            .find(|&terminal| terminal_name(grammar, terminal).eq_ignore_ascii_case(name))
    });
    let longest_name = grammar
        .terminals()
        .map(|terminal| terminal_name(grammar, terminal).len())
        .max()
        .unwrap_or(0);
    let mut pieces = Vec::new();
    while !word.is_empty() && pieces.len() <= MAX_LENGTH {
        let named = (1..=word.len().min(longest_name))
            .rev()
            .find_map(|length| Some((find(grammar, word.get(..length)?)?, length)));
        let digits = word.len()
            - word.trim_start_matches(|char: char| char.is_ascii_digit() || char == '.').len();
        let (terminal, length) =
            named.or(number.zip(word[..digits].parse::<f64>().ok().map(|_| digits)))?;
        pieces.push((terminal, word[..length].to_owned()));
        word = &word[length..];
    }
    Some(pieces)
}
