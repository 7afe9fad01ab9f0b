//! The names that a file gives to an automaton's states and symbols.
//!
//! The algorithms know only characters, so a symbol such as `digit` goes through them as a
//! character for private use.

use super::chars::Chars;
use crate::workbench::{Error, within_limit};

const MAX_SYMBOLS: usize = 1000;
/// Every second character is used, so that no two of them make a range.
const FIRST_SYMBOL: usize = 0xf0000;

#[derive(Default)]
pub struct Names {
    /// Without any, states are numbered.
    pub states: Vec<String>,
    symbols: Vec<String>,
}

fn stand_in(number: usize) -> char {
    char::from_u32((FIRST_SYMBOL + 2 * number) as u32).expect("the symbols are limited")
}

impl Names {
    pub fn state(&self, state: usize) -> String {
        self.states.get(state).cloned().unwrap_or_else(|| state.to_string())
    }

    pub fn add_symbol(&mut self, name: &str) -> Result<char, Error> {
        if let Some(char) = self.char_of(name) {
            return Ok(char);
        }
        within_limit(self.symbols.len() + 1, MAX_SYMBOLS, "the symbols")?;
        self.symbols.push(name.into());
        Ok(stand_in(self.symbols.len() - 1))
    }

    pub fn symbols(&self) -> impl Iterator<Item = (&str, char)> {
        self.symbols.iter().enumerate().map(|(number, name)| (&**name, stand_in(number)))
    }

    pub fn char_of(&self, name: &str) -> Option<char> {
        self.symbols().find(|symbol| symbol.0 == name).map(|symbol| symbol.1)
    }

    pub fn name_of(&self, char: char) -> Option<&str> {
        let number =
            (char as usize).checked_sub(FIRST_SYMBOL).filter(|offset| offset % 2 == 0)? / 2;
        self.symbols.get(number).map(String::as_str)
    }

    /// With each symbol's name in place of its character.
    pub fn spell(&self, text: &str) -> String {
        text.chars().map(|char| self.name_of(char).map_or(char.into(), String::from)).collect()
    }

    pub fn label(&self, on: Option<&Chars>) -> String {
        on.map_or("ε".into(), |on| self.spell(&on.to_string()))
    }

    /// Symbols that have names are set apart by blanks.
    pub fn word(&self, word: &str) -> String {
        if self.symbols.is_empty() || word.is_empty() {
            return word.into();
        }
        word.chars().map(|char| self.spell(&char.to_string())).collect::<Vec<_>>().join(" ")
    }
}
