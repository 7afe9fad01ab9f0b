//! Cuts a text into tokens as lex does: the longest match, then the first rule.

mod buffers;
pub mod lex;
mod report;
#[cfg(test)]
mod tests;

use buffers::{Buffers, Crossing, Overflow};
pub use report::{answer, show_rules};

use super::expression::{Pattern, Regex};
use super::nfa::Nfa;
use super::report::Automata;
use crate::workbench::{Error, within_limit};

const MAX_READS: usize = 5_000_000;
const MAX_AUTOMATA: usize = 64;
/// Larger buffers are not drawn.
const MAX_DRAWN_BUFFER: usize = 32;
/// Reads beyond these are made, and not shown.
const MAX_SHOWN_READS: usize = 2000;

pub struct Rule {
    pub name: String,
    pub pattern: Pattern,
    /// What must follow, as in `r/s`. It counts for the longest match, and is then given back.
    context: Option<Pattern>,
    starts_line: bool,
    /// The start conditions in which it applies.
    conditions: Vec<String>,
    begins: Option<String>,
}

impl Rule {
    pub fn new(name: String, pattern: Pattern) -> Rule {
        let conditions = vec![lex::INITIAL.into()];
        Rule { name, pattern, context: None, starts_line: false, conditions, begins: None }
    }

    /// How many of the characters that matched are the lexeme: as many as can be.
    fn lexeme_length(&self, matched: &[char]) -> Result<Option<usize>, Error> {
        let Some(context) = &self.context else { return Ok(Some(matched.len())) };
        let (head, tail) = (Nfa::new(&[&self.pattern.regex])?, Nfa::new(&[&context.regex])?);
        within_limit(matched.len().pow(2), MAX_READS, "the characters that the scanner reads")?;
        let splits = |&at: &usize| tail.matches(&matched[at..]) && head.matches(&matched[..at]);
        Ok((1..=matched.len()).rev().find(splits))
    }
}

/// One character that the scanner looks at.
struct Read {
    /// None at the end of the input.
    char: Option<char>,
    crossing: Option<Crossing>,
    /// Where `forward` stands after it.
    forward: usize,
    /// In the minimal DFA; none if that is stuck.
    state: Option<usize>,
    /// The rules that match all that has been read.
    candidates: Vec<usize>,
}

struct Token {
    /// Counts characters from 1.
    at: usize,
    text: String,
    /// None for a character that starts no token.
    rule: Option<usize>,
    retracted: usize,
    working: Option<Working>,
}

struct Working {
    automaton: usize,
    reads: Vec<Read>,
    /// How many of the reads the winning rule matches.
    matched: usize,
    buffers: Option<String>,
}

pub struct Scanner<'r> {
    rules: &'r [Rule],
    /// One for each set of rules that have applied together.
    automata: Vec<(Vec<bool>, Automata)>,
}

impl<'r> Scanner<'r> {
    pub fn new(rules: &'r [Rule]) -> Result<Scanner<'r>, Error> {
        if rules.is_empty() {
            return Err(Error::Unsuitable("the file defines no token".into()));
        }
        let mut scanner = Scanner { rules, automata: Vec::new() };
        scanner.automaton(lex::INITIAL, true)?;
        Ok(scanner)
    }

    /// Those with which the text begins.
    pub fn first_automata(&self) -> &Automata {
        &self.automata[0].1
    }

    fn automaton(&mut self, condition: &str, starts_line: bool) -> Result<usize, Error> {
        let applies = |rule: &Rule| {
            (starts_line || !rule.starts_line) && rule.conditions.iter().any(|own| own == condition)
        };
        let active: Vec<_> = self.rules.iter().map(applies).collect();
        if let Some(number) = self.automata.iter().position(|known| known.0 == active) {
            return Ok(number);
        }
        within_limit(self.automata.len() + 1, MAX_AUTOMATA, "the scanner's automata")?;
        let pattern = |rule: &Rule| {
            let parts = [&rule.pattern].into_iter().chain(&rule.context).cloned().collect();
            if applies(rule) {
                Pattern::of(Regex::Sequence, parts)
            } else {
                Pattern::leaf(Regex::NOTHING)
            }
        };
        let patterns: Vec<_> = self.rules.iter().map(pattern).collect();
        let nfa = Nfa::new(&patterns.iter().map(|pattern| &pattern.regex).collect::<Vec<_>>())?;
        self.automata.push((active, Automata::new(nfa)?));
        Ok(self.automata.len() - 1)
    }

    /// Reads on until the automaton has no move.
    fn read_ahead(&self, automaton: usize, buffers: &mut Buffers) -> Result<Vec<Read>, Overflow> {
        let Automata { nfa, dfa, minimal, .. } = &self.automata[automaton].1;
        let (mut reads, mut states) = (Vec::new(), Some((0, 0)));
        while let Some((large, small)) = states {
            if !reads.is_empty() && minimal.states[small].moves.iter().all(Option::is_none) {
                break;
            }
            let (char, crossing) = buffers.read()?;
            states = char.and_then(|char| dfa.step(large, char).zip(minimal.step(small, char)));
            // The minimal DFA knows only the first of the rules that match.
            let members = states.map_or(&[][..], |(large, _)| &dfa.states[large].members);
            let candidates = members.iter().filter_map(|&member| nfa.accepts[member]).collect();
            let state = states.map(|(_, small)| small);
            reads.push(Read { char, crossing, forward: buffers.forward, state, candidates });
        }
        Ok(reads)
    }

    /// The rule that wins, how many characters it matches, and how many of those are the lexeme.
    fn choose(&self, reads: &[Read], chars: &[char]) -> Result<Option<[usize; 3]>, Error> {
        for (last, read) in reads.iter().enumerate().rev() {
            for &rule in &read.candidates {
                if let Some(length) = self.rules[rule].lexeme_length(&chars[..=last])? {
                    return Ok(Some([rule, last + 1, length]));
                }
            }
        }
        Ok(None)
    }

    /// The inner error is the place of a lexeme that buffers of this size cannot hold.
    fn scan(&mut self, text: &str, size: usize) -> Result<Result<Vec<Token>, usize>, Error> {
        let (mut buffers, mut tokens) = (Buffers::new(text, size), Vec::new());
        let (mut condition, mut starts_line, mut at, mut count) = (lex::INITIAL, true, 1, 0);
        loop {
            let automaton = self.automaton(condition, starts_line)?;
            let Ok(reads) = self.read_ahead(automaton, &mut buffers) else { return Ok(Err(at)) };
            let chars: Vec<_> = reads.iter().filter_map(|read| read.char).collect();
            if chars.is_empty() {
                return Ok(Ok(tokens));
            }
            count += reads.len();
            within_limit(count, MAX_READS, "the characters that the scanner reads")?;
            let found = self.choose(&reads, &chars)?;
            let (rule, matched, length) =
                found.map_or((None, 0, 1), |[rule, matched, length]| (Some(rule), matched, length));
            let forward = reads[length - 1].forward;
            let working = (count <= MAX_SHOWN_READS).then(|| {
                let is_at_end = chars.len() < reads.len();
                let buffers = (size <= MAX_DRAWN_BUFFER).then(|| buffers.picture(is_at_end));
                Working { automaton, reads, matched, buffers }
            });
            buffers.retract(forward);
            let text = chars[..length].iter().collect();
            tokens.push(Token { at, text, rule, retracted: chars.len() - length, working });
            condition =
                rule.and_then(|rule| self.rules[rule].begins.as_deref()).unwrap_or(condition);
            (starts_line, at) = (chars[length - 1] == '\n', at + length);
        }
    }
}
