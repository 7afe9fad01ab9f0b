//! Identifiers, interned without regard to letter case.

use hashbrown::HashTable;

/// An identifier as a number. `Count` and `COUNT` are the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(u32);

/// The names of one compilation.
#[derive(Default)]
pub struct Names {
    table: HashTable<Name>,
    texts: Texts,
}

/// Every name's lower-case text, end to end in one string.
#[derive(Default)]
struct Texts {
    letters: String,
    ranges: Vec<(u32, u32)>,
}

impl Texts {
    fn get(&self, name: Name) -> &str {
        let (start, end) = self.ranges[name.0 as usize];
        &self.letters[start as usize..end as usize]
    }

    fn push(&mut self, text: &str) -> Name {
        let start = self.letters.len();
        self.letters.push_str(text);
        self.letters[start..].make_ascii_lowercase();
        self.ranges.push((start as u32, self.letters.len() as u32));
        Name(self.ranges.len() as u32 - 1)
    }
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        self.intern_bytes(text.as_bytes())
    }

    /// Interns an identifier straight from the source.
    pub fn intern_bytes(&mut self, text: &[u8]) -> Name {
        self.find(text).unwrap_or_else(|| {
            let name = self.texts.push(&String::from_utf8_lossy(text));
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
