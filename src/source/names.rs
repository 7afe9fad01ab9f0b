//! Identifiers, interned without regard to letter case.

use hashbrown::HashTable;
use serde::{Deserialize, Serialize};

/// An identifier as a number. `Count` and `COUNT` are the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name(u32);

impl Name {
    pub(crate) fn index(self) -> u32 {
        self.0
    }
}

/// The names of one compilation.
#[derive(Default)]
pub struct Names {
    /// Those that have been interned, whether or not the vocabulary has them.
    table: HashTable<Name>,
    texts: Texts,
}

#[derive(Default)]
struct Texts {
    /// The names with the first numbers.
    vocabulary: Vocabulary,
    /// The lower-case text of the others, end to end.
    letters: String,
    ranges: Vec<(u32, u32)>,
}

/// Names that were interned when the compiler was built, and so cost a compilation nothing.
#[derive(Clone, Copy, Default)]
pub struct Vocabulary {
    pub letters: &'static str,
    pub ranges: &'static [(u32, u32)],
    /// A hash table of the names' numbers with linear probing. Its length is a power of two.
    pub slots: &'static [u32],
}

impl Vocabulary {
    const FREE: u32 = u32::MAX;

    fn get(&self, name: Name) -> &'static str {
        let (start, end) = self.ranges[name.0 as usize];
        &self.letters[start as usize..end as usize]
    }

    pub fn find(&self, text: &[u8]) -> Option<Name> {
        let numbers = probes(text, self.slots.len()).map(|slot| self.slots[slot]);
        let mut names = numbers.take_while(|&number| number != Self::FREE).map(Name);
        names.find(|&name| self.get(name).as_bytes().eq_ignore_ascii_case(text))
    }
}

fn probes(text: &[u8], slots: usize) -> impl Iterator<Item = usize> {
    let first = hash(text) as usize;
    (0..slots).map(move |step| first.wrapping_add(step) & (slots - 1))
}

impl Texts {
    fn get(&self, name: Name) -> &str {
        let Some(own) = (name.0 as usize).checked_sub(self.vocabulary.ranges.len()) else {
            return self.vocabulary.get(name);
        };
        let (start, end) = self.ranges[own];
        &self.letters[start as usize..end as usize]
    }

    fn push(&mut self, text: &str) -> Name {
        let start = self.letters.len();
        self.letters.push_str(text);
        self.letters[start..].make_ascii_lowercase();
        self.ranges.push((start as u32, self.letters.len() as u32));
        Name((self.vocabulary.ranges.len() + self.ranges.len() - 1) as u32)
    }
}

impl Names {
    pub(crate) fn starting_with(vocabulary: &Vocabulary) -> Self {
        let texts = Texts { vocabulary: *vocabulary, ..Texts::default() };
        Names { table: HashTable::new(), texts }
    }

    pub(crate) fn start_with(&self, vocabulary: &Vocabulary) -> bool {
        std::ptr::eq(self.texts.vocabulary.letters, vocabulary.letters)
    }

    pub fn intern(&mut self, text: &str) -> Name {
        self.intern_bytes(text.as_bytes())
    }

    /// Interns an identifier straight from the source.
    pub fn intern_bytes(&mut self, text: &[u8]) -> Name {
        self.find(text).unwrap_or_else(|| {
            let known = self.texts.vocabulary.find(text);
            let name = known.unwrap_or_else(|| self.texts.push(&String::from_utf8_lossy(text)));
            let rehash = |&name: &Name| hash(self.texts.get(name).as_bytes());
            self.table.insert_unique(rehash(&name), name, rehash);
            name
        })
    }

    fn find(&self, text: &[u8]) -> Option<Name> {
        let same = |&name: &Name| {
            let lower = self.texts.get(name).as_bytes();
            lower.len() == text.len()
                && lower.iter().zip(text).all(|(l, t)| *l == t.to_ascii_lowercase())
        };
        self.table.find(hash(text), same).copied()
    }

    /// The name in lower case.
    pub fn text(&self, name: Name) -> &str {
        self.texts.get(name)
    }

    /// For the build script: the Rust expression for a [`Vocabulary`] of these names.
    #[cfg(not(prepared))]
    pub fn vocabulary_as_rust(&self) -> String {
        let Texts { letters, ranges, .. } = &self.texts;
        let mut slots = vec![Vocabulary::FREE; (2 * ranges.len()).next_power_of_two()];
        for number in 0..ranges.len() as u32 {
            let mut probes = probes(self.text(Name(number)).as_bytes(), slots.len());
            let free = probes.find(|&slot| slots[slot] == Vocabulary::FREE);
            slots[free.expect("half of the slots stay free")] = number;
        }
        format!("Vocabulary {{ letters: {letters:?}, ranges: &{ranges:?}, slots: &{slots:?} }}")
    }
}

/// Bit 5 is all that tells a capital from a small letter, so setting it ignores case.
fn hash(text: &[u8]) -> u64 {
    let mix = |hash: u64, &byte: &u8| {
        (hash.rotate_left(23) ^ u64::from(byte | 0x20)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    let hash = text.iter().fold(0, mix);
    hash ^ (hash >> 32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letter_case_makes_no_difference() {
        let mut names = Names::default();
        let first: Vec<Name> = (0..1000).map(|n| names.intern(&format!("Count_{n}"))).collect();
        for (n, &name) in first.iter().enumerate() {
            assert_eq!(names.intern(&format!("COUNT_{n}")), name);
            assert_eq!(names.text(name), format!("count_{n}"));
        }
    }
}
