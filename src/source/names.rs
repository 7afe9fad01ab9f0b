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

    #[cfg(test)]
    pub fn name(&self, number: u32) -> Name {
        Name(number)
    }

    pub fn find(&self, text: &[u8]) -> Option<Name> {
        let numbers = probes(text, self.slots.len()).map(|slot| self.slots[slot]);
        let mut names = numbers.take_while(|&number| number != Self::FREE).map(Name);
        names.find(|&name| is_spelling_of(self.get(name), text))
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
        Names { texts, ..Names::default() }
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
        let same = |&name: &Name| is_spelling_of(self.texts.get(name), text);
        self.table.find(hash(text), same).copied()
    }

    /// The names that have been interned: those that the user's files spell, until `sema` starts.
    pub fn mentioned(&self) -> impl Iterator<Item = Name> {
        self.table.iter().copied()
    }

    pub(crate) fn in_vocabulary(&self, text: &str) -> Option<Name> {
        self.texts.vocabulary.find(text.as_bytes())
    }

    pub fn is_mentioned(&self, text: &str) -> bool {
        self.find(text.as_bytes()).is_some()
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

/// Gives the bytes in words, with two overlapping loads in place of a loop over the last few. For
/// texts of one length, the words are equal only if the bytes are.
#[inline(always)]
fn words(text: &[u8]) -> impl Iterator<Item = u64> {
    let last = match (text.last_chunk(), text.first_chunk().zip(text.last_chunk()), text) {
        (Some(&bytes), ..) => u64::from_le_bytes(bytes),
        (_, Some((&low, &high)), _) => {
            u64::from(u32::from_le_bytes(low)) | u64::from(u32::from_le_bytes(high)) << 32
        }
        (.., []) => 0,
        _ => {
            u64::from_le_bytes([text[0], text[text.len() / 2], text[text.len() - 1], 0, 0, 0, 0, 0])
        }
    };
    let whole = text[..text.len().saturating_sub(1)].as_chunks().0;
    whole.iter().map(|&bytes| u64::from_le_bytes(bytes)).chain([last])
}

const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

/// Eight bytes with their capitals made small. Each sum carries into a byte's top bit from a bound on.
#[inline(always)]
fn lowered(word: u64) -> u64 {
    let from = |bound: u8| (word & (0x7F * EACH_BYTE)) + u64::from(0x80 - bound) * EACH_BYTE;
    word | (from(b'A') & !from(b'Z' + 1) & !word & (0x80 * EACH_BYTE)) >> 2
}

#[inline(always)]
fn is_spelling_of(lower: &str, text: &[u8]) -> bool {
    lower.len() == text.len()
        && words(lower.as_bytes()).zip(words(text)).all(|(known, word)| known == lowered(word))
}

/// Bit 5 is all that tells a capital from a small letter, so setting it ignores case.
#[inline(always)]
fn hash(text: &[u8]) -> u64 {
    words(text).fold(text.len() as u64, |hash, word| {
        let product = u128::from(hash ^ (word | (0x20 * EACH_BYTE))) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_of_a_name_counts() {
        let mut names = Names::default();
        for length in 1..30 {
            let plain = names.intern(&"z".repeat(length));
            for (at, other) in
                (0..length).flat_map(|at| ["Z", "[", "{", "a"].map(|other| (at, other)))
            {
                let changed = "z".repeat(at) + other + &"z".repeat(length - at - 1);
                let name = names.intern(&changed);
                assert_eq!(
                    (name == plain, names.text(name)),
                    (other == "Z", &*changed.to_lowercase())
                );
            }
        }
    }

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
