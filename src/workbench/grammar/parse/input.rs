//! The input of a parse, as terminals.

use crate::grammar::{Grammar, Terminal};
use crate::workbench::grammar::read::{is_empty_word, straighten, unquoted};
use crate::workbench::grammar::terminal_name;
use crate::workbench::input::clean;
use crate::workbench::{Error, within_limit};

const MAX_LENGTH: usize = 500;
/// How many symbols of the rest a row of a trace shows.
const SHOWN_LENGTH: usize = 30;

/// A number in the input stands for the first of these that the grammar has.
const NUMBER_NAMES: [&str; 9] =
    ["num", "number", "digit", "int", "integer", "const", "n", "id", "i"];
/// And among attribute rules, a name for the first of these.
const NAME_NAMES: [&str; 5] = ["id", "ident", "identifier", "name", "var"];
const END_MARKS: [char; 4] = ['$', '#', '⊣', '↵'];
/// What a word processor makes of signs.
const LOOKALIKES: [(&str, &str); 4] = [("−", "-"), ("–", "-"), ("∗", "*"), ("×", "*")];

/// Each terminal with the text that stood for it.
pub struct Input(pub Vec<(Terminal, String)>);

/// A grammar's terminals, for cutting words into them.
struct Cutter<'g> {
    grammar: &'g Grammar,
    number: Option<Terminal>,
    name: Option<Terminal>,
    longest: usize,
}

impl Input {
    /// A word is cut into terminals, as `id+id` or `aabb` can be. What fits none becomes a terminal
    /// that no rule has.
    pub fn read(grammar: &mut Grammar, text: &str, has_names: bool) -> Result<Input, Error> {
        let named = |names: &[&str]| {
            let is_named =
                |terminal, name| terminal_name(grammar, terminal).eq_ignore_ascii_case(name);
            names.iter().find_map(|&name| grammar.terminals().find(|&it| is_named(it, name)))
        };
        let lengths = grammar.terminals().map(|terminal| terminal_name(grammar, terminal).len());
        let cutter = Cutter {
            grammar,
            number: named(&NUMBER_NAMES),
            name: named(&NAME_NAMES).filter(|_| has_names),
            longest: lengths.max().unwrap_or(0) + 2,
        };
        let text = straighten(&clean(text));
        let mut words: Vec<_> = text.split_whitespace().collect();
        let is_alone = words.len() == 1;
        let is_nothing = |word: &str| ["ε", "λ"].contains(&word) || is_alone && is_empty_word(word);
        words.retain(|word| !is_nothing(word) || cutter.find(word).is_some());
        let has_end = words.pop_if(|last| *last == "$").is_some();
        let mut pieces = Vec::new();
        words.into_iter().take(MAX_LENGTH + 2).for_each(|word| cutter.cut(word, &mut pieces));
        pieces.pop_if(|last| {
            !has_end && last.0.is_none() && last.1.strip_prefix(END_MARKS) == Some("")
        });
        within_limit(pieces.len(), MAX_LENGTH, "the input's symbols")?;
        let token = |(terminal, text): (Option<Terminal>, &str)| {
            (terminal.unwrap_or_else(|| grammar.terminal(&format!("‹{text}›"))), text.to_owned())
        };
        Ok(Input(pieces.into_iter().map(token).collect()))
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

    pub fn texts(&self) -> Vec<&str> {
        self.0.iter().map(|token| &*token.1).collect()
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

type Piece<'t> = (Option<Terminal>, &'t str);

impl Cutter<'_> {
    fn find(&self, text: &str) -> Option<Terminal> {
        let names =
            || self.grammar.terminals().skip(1).map(|it| (it, terminal_name(self.grammar, it)));
        let are_alike =
            |name| LOOKALIKES.contains(&(name, text)) || LOOKALIKES.contains(&(text, name));
        let exact = names().find(|&(_, name)| name == text || unquoted(name) == text);
        exact.or_else(|| names().find(|&(_, name)| are_alike(unquoted(name)))).map(|found| found.0)
    }

    /// The longest terminal or number with which `text` starts.
    fn first(&self, text: &str) -> Option<(Terminal, usize)> {
        let span = |test: fn(char) -> bool| text.len() - text.trim_start_matches(test).len();
        let mut lengths = (1..=text.len().min(self.longest)).rev();
        let named = lengths.find_map(|length| Some((self.find(text.get(..length)?)?, length)));
        let letters = span(|char| char.is_alphanumeric() || char == '_');
        let is_name =
            text.starts_with(char::is_alphabetic) && named.is_none_or(|it| it.1 < letters);
        let digits = span(|char| char.is_ascii_digit() || char == '.');
        let number = self.number.zip(text[..digits].parse::<f64>().ok().map(|_| digits));
        self.name.zip(is_name.then_some(letters)).or(named).or(number)
    }

    /// Where terminals are words, a word that is not made of them stays whole.
    fn cut<'t>(&self, word: &'t str, pieces: &mut Vec<Piece<'t>>) {
        let is_word = |terminal| {
            let name = unquoted(terminal_name(self.grammar, terminal));
            name.chars().filter(|char| char.is_alphanumeric()).count() > 1
        };
        let has_words = self.grammar.terminals().any(is_word);
        let is_letter = |char: char| has_words && char.is_alphanumeric();
        // The pieces so far, and the place, at the start of this run of letters.
        let (mut at, mut run) = (0, (pieces.len(), 0));
        while let Some(next) = word[at..].chars().next().filter(|_| pieces.len() <= MAX_LENGTH + 1)
        {
            if !(is_letter(next) && word[..at].ends_with(is_letter)) {
                run = (pieces.len(), at);
            }
            let (terminal, end) = match self.first(&word[at..]) {
                Some((terminal, length)) => (Some(terminal), at + length),
                None if is_letter(next) => {
                    let end = word.len() - word[at..].trim_start_matches(is_letter).len();
                    pieces.truncate(run.0);
                    at = run.1;
                    (None, end)
                }
                None => (None, at + next.len_utf8()),
            };
            pieces.push((terminal, &word[at..end]));
            at = end;
        }
    }
}
