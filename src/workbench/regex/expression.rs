//! Regular expressions as trees, and their text.

use std::rc::Rc;

use super::chars::{Chars, visible};

#[derive(Debug, PartialEq, Eq)]
pub enum Regex {
    Chars(Chars),
    /// Without parts it is ε.
    Sequence(Vec<Rc<Regex>>),
    /// Without parts it matches nothing.
    Choice(Vec<Rc<Regex>>),
    /// `?` can be skipped, `+` can be repeated, and `*` both.
    Repeat {
        inner: Rc<Regex>,
        can_skip: bool,
        can_repeat: bool,
    },
    /// The use of a definition.
    Named(String, Rc<Regex>),
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Binding {
    Choice,
    Sequence,
    Operand,
}

pub fn operator(can_skip: bool, can_repeat: bool) -> char {
    match (can_skip, can_repeat) {
        (true, true) => '*',
        (true, false) => '?',
        (false, _) => '+',
    }
}

impl Regex {
    pub const EMPTY_WORD: Regex = Regex::Sequence(Vec::new());
    pub const NOTHING: Regex = Regex::Choice(Vec::new());

    /// Text that reads back as this expression, unless it is cut off after about `limit` bytes.
    pub fn text(&self, limit: usize) -> String {
        self.text_within(Binding::Choice, limit)
    }

    pub fn text_within(&self, context: Binding, limit: usize) -> String {
        let mut out = String::new();
        if self.write(context, limit, &mut out).is_none() {
            out += " …";
        }
        out
    }

    fn write(&self, context: Binding, limit: usize, out: &mut String) -> Option<()> {
        if out.len() > limit {
            return None;
        }
        let mut list = |parts: &[Rc<Regex>], binding, separator| {
            out.extend((binding < context).then_some('('));
            for (number, part) in parts.iter().enumerate() {
                out.extend((number > 0).then_some(separator));
                part.write(binding, limit, out)?;
            }
            out.extend((binding < context).then_some(')'));
            Some(())
        };
        match self {
            Regex::Sequence(parts) if parts.is_empty() => out.push('ε'),
            Regex::Choice(parts) if parts.is_empty() => out.push('∅'),
            Regex::Sequence(parts) => list(parts, Binding::Sequence, "")?,
            Regex::Choice(parts) => list(parts, Binding::Choice, "|")?,
            Regex::Chars(chars) => *out += &chars.only().map_or_else(|| chars.to_string(), literal),
            Regex::Named(name, _) => *out += &format!("{{{name}}}"),
            &Regex::Repeat { ref inner, can_skip, can_repeat } => {
                inner.write(Binding::Operand, limit, out)?;
                out.push(operator(can_skip, can_repeat));
            }
        }
        Some(())
    }
}

fn literal(char: char) -> String {
    let shown = visible(char);
    let is_sign = !char.is_ascii() && !char.is_alphabetic();
    let is_special = is_sign || r#"\|()[]{}*+?."^$ϵɛ𝜀𝜖"#.contains(char);
    if is_special && shown.chars().eq([char]) { format!("\\{char}") } else { shown }
}

/// An expression and how deeply it nests.
#[derive(Clone)]
pub struct Pattern {
    pub regex: Rc<Regex>,
    pub depth: usize,
}

impl Pattern {
    pub fn leaf(regex: Regex) -> Pattern {
        Pattern { regex: Rc::new(regex), depth: 1 }
    }

    pub fn of(make: fn(Vec<Rc<Regex>>) -> Regex, parts: Vec<Pattern>) -> Pattern {
        if let [only] = &parts[..] {
            return only.clone();
        }
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Pattern { regex: Rc::new(make(parts.into_iter().map(|part| part.regex).collect())), depth }
    }

    pub fn repeat(&self, can_skip: bool, can_repeat: bool) -> Pattern {
        let regex = Rc::new(Regex::Repeat { inner: self.regex.clone(), can_skip, can_repeat });
        Pattern { regex, depth: self.depth + 1 }
    }

    /// A name replaces another, so names at most double the depth, and are not counted.
    pub fn named(&self, name: &str) -> Pattern {
        let inner = if let Regex::Named(_, inner) = &*self.regex { inner } else { &self.regex };
        Pattern { regex: Rc::new(Regex::Named(name.into(), inner.clone())), depth: self.depth }
    }
}
