//! Sets of characters, and the alphabet that a pattern's sets cut all characters into.

use std::collections::BTreeMap;
use std::fmt;

const END: u32 = char::MAX as u32 + 1;

/// Sorted ranges that neither touch nor overlap. Each leaves out its end.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Chars(Vec<(u32, u32)>);

impl Chars {
    pub fn range(first: char, last: char) -> Chars {
        Chars(vec![(first.into(), u32::from(last) + 1)])
    }

    pub fn single(char: char) -> Chars {
        Chars::range(char, char)
    }

    pub fn union(parts: impl IntoIterator<Item = Chars>) -> Chars {
        let mut ranges: Vec<_> = parts.into_iter().flat_map(|part| part.0).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        Chars(ranges)
    }

    pub fn complement(&self) -> Chars {
        let starts = [0].into_iter().chain(self.0.iter().map(|range| range.1));
        Chars(
            starts
                .zip(self.0.iter().map(|range| range.0).chain([END]))
                .filter(|(start, end)| start < end)
                .collect(),
        )
    }

    fn has(&self, code: u32) -> bool {
        self.0
            .get(self.0.partition_point(|range| range.1 <= code))
            .is_some_and(|range| range.0 <= code)
    }

    pub fn contains(&self, char: char) -> bool {
        self.has(char.into())
    }

    pub fn members(&self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|&(start, end)| (start..end).filter_map(char::from_u32))
    }

    /// Its member, if it has just one.
    pub fn only(&self) -> Option<char> {
        match self.0[..] {
            [(start, end)] if end == start + 1 => char::from_u32(start),
            _ => None,
        }
    }

    /// Whether it is written by what it leaves out, as `.` and `[^a]` are.
    pub fn is_negated(&self) -> bool {
        self.has(END - 1)
    }

    /// With both cases of each ASCII letter.
    pub fn caseless(&self) -> Chars {
        let cases = ('a'..='z').map(|small| [small, small.to_ascii_uppercase()]);
        let present = cases.filter(|cases| cases.iter().any(|&char| self.contains(char)));
        Chars::union(present.flatten().map(Chars::single).chain([self.clone()]))
    }

    /// A member, visible if there is one.
    pub fn example(&self) -> Option<char> {
        ('!'..='~').find(|&char| self.contains(char)).or_else(|| self.members().next())
    }

    /// The fewest sets such that each of `sets` is a union of some of them.
    pub fn alphabet<'c>(sets: impl Iterator<Item = &'c Chars>) -> Vec<Chars> {
        let mut sets: Vec<_> = sets.collect();
        sets.sort();
        sets.dedup();
        let mut cuts: Vec<_> =
            sets.iter().flat_map(|set| &set.0).flat_map(|&(start, end)| [start, end]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut letters = BTreeMap::<Vec<usize>, Vec<Chars>>::new();
        for piece in cuts.windows(2) {
            let holders: Vec<_> =
                (0..sets.len()).filter(|&number| sets[number].has(piece[0])).collect();
            if !holders.is_empty() {
                letters.entry(holders).or_default().push(Chars(vec![(piece[0], piece[1])]));
            }
        }
        let mut letters: Vec<_> = letters
            .into_values()
            .map(Chars::union)
            .filter(|letter| letter.example().is_some())
            .collect();
        letters.sort();
        letters
    }
}

/// A character that can be seen, and has no blank in it.
pub fn visible(char: char) -> String {
    match char {
        ' ' => "␣".into(),
        'ε' | 'λ' | '␣' => format!("\\{char}"),
        _ if char.is_control() || char.is_whitespace() => char.escape_default().collect(),
        _ => char.into(),
    }
}

pub fn shown(word: &str) -> String {
    if word.is_empty() { "ε".into() } else { word.chars().map(visible).collect() }
}

/// One character as it is, or a class that reads back as the same set.
impl fmt::Display for Chars {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(char) = self.only() {
            return out.write_str(&visible(char));
        }
        let (mark, listed) =
            if self.is_negated() { ("^", self.complement()) } else { ("", self.clone()) };
        let (Some(&(least, _)), Some(&(_, limit))) = (listed.0.first(), listed.0.last()) else {
            return out.write_str(if self.is_negated() { r"[\s\S]" } else { r"[^\s\S]" });
        };
        let name = |code| match char::from_u32(code) {
            Some(char @ ('\\' | ']')) => format!("\\{char}"),
            Some('^') if code == least => "\\^".into(),
            Some('-') if code != least && code + 1 != limit => "\\-".into(),
            Some(char) => visible(char),
            None => format!("\\u{{{code:x}}}"),
        };
        let ranges = listed.0.iter().map(|&(start, end)| match end - start {
            1 => name(start),
            2 => name(start) + &name(start + 1),
            _ => format!("{}-{}", name(start), name(end - 1)),
        });
        write!(out, "[{mark}{}]", ranges.collect::<String>())
    }
}
