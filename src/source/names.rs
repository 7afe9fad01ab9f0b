//! Identifiers, interned without regard to letter case.

/// An identifier as a number. `Count` and `COUNT` are the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(u32);

/// The names of one compilation.
#[derive(Default)]
pub struct Names {
    numbers: rustc_hash::FxHashMap<Box<str>, Name>,
    texts: Vec<Box<str>>,
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        let lower: Box<str> = text.to_ascii_lowercase().into();
        *self.numbers.entry(lower).or_insert_with_key(|lower| {
            self.texts.push(lower.clone());
            Name(self.texts.len() as u32 - 1)
        })
    }

    /// The name in lower case.
    pub fn text(&self, name: Name) -> &str {
        &self.texts[name.0 as usize]
    }
}
