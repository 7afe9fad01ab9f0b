//! Expressions as books and slides print them.
//!
//! Where the characters themselves could hardly be meant, they are read as the book means them,
//! with a note. Where they could, they stay characters, with a warning that says how to get the other.

use super::{Blanks, Notation, Reader, STARS, Stop};
use crate::workbench::regex::chars::Chars;
use crate::workbench::regex::expression::{Pattern, Regex};

pub const DASHES: [char; 4] = ['−', '–', '‐', '‑'];
const JOINERS: [char; 5] = ['·', '⋅', '∙', '∘', '•'];
const ELLIPSES: [&str; 7] = ["..", "...", "....", "…", "⋯", "···", "⋅⋅⋅"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// Regular definitions use these without defining them.
const WHITE_SPACE: [(&str, char); 4] =
    [("blank", ' '), ("space", ' '), ("tab", '\t'), ("newline", '\n')];
/// A branch that is read as a whole is looked for within this many bytes.
const SHORT: usize = 40;

pub fn is_name_char(char: char) -> bool {
    char.is_alphabetic() || char.is_ascii_digit() || char == '_'
}

pub fn spells_empty_word(text: &str) -> bool {
    let spellings = "ε ϵ ɛ 𝜀 𝜖 λ Λ ∈ € ξ Є є eps epsilon Epsilon EPSILON lambda \\epsilon \\lambda";
    spellings.split(' ').any(|spelling| spelling == text)
}

/// Whether counting up from one digit or letter leads to the other.
pub fn is_run(first: char, last: char) -> bool {
    let kind = |char: char| (char.is_ascii(), char.is_numeric(), char.is_uppercase());
    first < last && first.is_alphanumeric() && last.is_alphanumeric() && kind(first) == kind(last)
}

/// Without blanks and quotes.
fn packed(text: &str) -> String {
    text.chars().filter(|&char| !char.is_whitespace() && !"'\"‘’“”".contains(char)).collect()
}

fn only(text: &str) -> Option<char> {
    text.parse().ok()
}

impl<'r> Reader<'r> {
    pub(super) fn note_operator(&mut self, char: char, meaning: &str) {
        let advice = format!("write `\\{char}` for the character");
        self.remarks.note(format!("`{char}` is read as {meaning}; {advice}"));
    }

    pub(super) fn starts_operand(&self, text: &str) -> bool {
        text.trim_start().starts_with(|char| {
            !self.is_bar(char) && !STARS.contains(&char) && !")+?⁺".contains(char)
        })
    }

    /// What comes before the next bar or `)`, if that is near.
    fn short_branch(&self, text: &'r str) -> Option<&'r str> {
        let near = &text[..text.floor_char_boundary(SHORT)];
        let end = near.find(|char| self.is_bar(char) || char == ')');
        end.or((near.len() == text.len()).then_some(text.len())).map(|end| &text[..end])
    }

    /// The `…` of `0|1|…|9` with its last branch. It takes the place of the branches that lead up to it.
    pub(super) fn range(
        &mut self,
        branches: &mut Vec<(&'r str, Pattern)>,
    ) -> Result<Option<Pattern>, Stop> {
        let Some(text) = self.short_branch(self.rest()) else { return Ok(None) };
        let own = packed(text);
        let dots = own.trim_matches(char::is_alphanumeric);
        let is_quoted = text.contains(['"', '“']) && own == dots;
        if !ELLIPSES.contains(&dots) || is_quoted || self.style.notation == Notation::Lex {
            return Ok(None);
        }
        let (left, right) = own.split_once(dots).expect("the dots are part of the text");
        let mut after = &self.rest()[text.len()..];
        let earlier = |branches: &[(&str, Pattern)]| only(&packed(branches.last()?.0));
        let first = if left.is_empty() { earlier(branches) } else { only(left) };
        let mut last = only(right);
        if right.is_empty()
            && let Some(next) = after.strip_prefix(|char| self.is_bar(char))
            && let Some(branch) = self.short_branch(next)
        {
            (last, after) = (only(&packed(branch)), &next[branch.len()..]);
        }
        // `a..z` and `ab|a..|b` are sound expressions as they stand.
        let may_be_dots = dots.is_ascii() && !self.is_textbook();
        let goes_on =
            earlier(branches).zip(first).is_some_and(|(before, first)| is_run(before, first));
        let is_meant =
            own == dots || dots != ".." && (left.is_empty() || right.is_empty() || goes_on);
        let ends = first.zip(last).filter(|&(first, last)| is_run(first, last));
        let Some((mut first, last)) = ends.filter(|_| is_meant || !may_be_dots) else {
            let example = "a range is written `a|b|...|z` or `[a-z]`";
            if own == dots && dots != ".." && !branches.is_empty() && !may_be_dots {
                return self.fail(self.at, &format!("these dots have no clear ends; {example}"));
            } else if may_be_dots && (ends.is_some() || dots != "..") {
                self.remarks.warn(format!("in `{own}` each dot is any character; {example}"));
            } else if !dots.is_ascii() && own != dots {
                self.remarks.warn(format!("in `{own}` the dots are characters; {example}"));
            }
            return Ok(None);
        };
        if left.is_empty() {
            branches.pop();
        }
        let distance = |from: char, to: char| u32::from(to) - u32::from(from);
        let is_before = |char, by, first| is_run(char, first) && distance(char, first) == by;
        let counts_in_twos = first.is_ascii_digit()
            && distance(first, last) % 2 == 0
            && earlier(branches).is_some_and(|char| is_before(char, 2, first));
        let step = 1 + u32::from(counts_in_twos);
        while let Some(char) = earlier(branches).filter(|&char| is_before(char, step, first)) {
            first = char;
            branches.pop();
        }
        let chars = match counts_in_twos {
            true => Chars::union((first..=last).step_by(2).map(Chars::single)),
            false => Chars::range(first, last),
        };
        self.remarks.note(format!("the dots from `{first}` to `{last}` are read as `{chars}`"));
        self.is_spaced_out |= text.trim() != text;
        self.skip_to(after);
        Ok(Some(self.leaf(chars)))
    }

    /// A branch that means something else as a whole: a spelling of ε, or signs such as `+` and `**`.
    pub(super) fn whole_branch(&mut self, depth: usize) -> Option<Pattern> {
        let rest = self.rest();
        let is_alone = |sign: &str| {
            let after = rest.trim_start().strip_prefix(sign).map(str::trim_start);
            after.is_some_and(|after| after.is_empty() || after.starts_with('|'))
        };
        let bracket = ["(", ")", "[", "{"].into_iter().find(|sign| is_alone(sign));
        let text = match bracket.filter(|_| depth == 0 && self.is_textbook()) {
            Some(_) => rest.split('|').next()?,
            None => self.short_branch(rest)?,
        };
        let word = text.trim();
        let is_one_of_several = text.len() < rest.len() || self.at > self.excerpt.range.start;
        let is_sign = |char| "+-*/<>=!?&%^:.".contains(char);
        let cannot_repeat = word.starts_with(['+', '*', '?']) && word.chars().all(is_sign);
        let has_minus =
            || self.excerpt.text().contains(|char| char == '-' || DASHES.contains(&char));
        let pattern = if self.known.iter().any(|known| known.name == word) {
            return None;
        } else if spells_empty_word(word) && !"εϵɛ𝜀𝜖λ".contains(word) && is_one_of_several
        {
            if !self.is_textbook() && word != "∈" && !word.starts_with('\\') {
                self.remarks
                    .warn(format!("`{word}` is read as it is spelled; the empty word is `ε`"));
                return None;
            }
            self.remarks.note(format!("`{word}` is read as `ε`; put it in quotes for the text"));
            Pattern::leaf(Regex::EMPTY_WORD)
        } else if ["φ", "ϕ", "Φ", "Ø", "ø"].contains(&word) {
            self.remarks.warn(format!("`{word}` is read as a letter; the empty language is `∅`"));
            return None;
        } else if self.is_textbook() && (cannot_repeat || depth == 0 && bracket.is_some())
            || cannot_repeat && is_one_of_several && has_minus()
        {
            self.remarks.note(format!("`{word}` stands alone, so it is read as it is spelled"));
            self.is_spaced_out |= word != text;
            self.letters(word)
        } else {
            return None;
        };
        self.at += text.len();
        Some(pattern)
    }

    /// Blanks that are ignored, `·` between operands, and the anchors of `^…$`.
    pub(super) fn skip_separators(&mut self, depth: usize, is_first: bool) {
        if self.style.blanks == Blanks::Ignored {
            let is_separator = |char: char| char.is_whitespace() || JOINERS.contains(&char);
            self.skip_to(self.rest().trim_start_matches(is_separator));
        }
        let whole = self.excerpt.text().trim();
        let is_anchored = whole.starts_with('^') && whole.ends_with('$') && !whole.ends_with("\\$");
        if is_anchored && depth == 0 && self.style.notation != Notation::Lex {
            let is_last =
                |rest: &&str| rest.trim().is_empty() || rest.trim_start().starts_with('|');
            let opening = self.rest().strip_prefix('^').filter(|_| is_first);
            if let Some(rest) = opening.or_else(|| self.rest().strip_prefix('$').filter(is_last)) {
                self.remarks.note(
                    "`^` and `$` are read as anchors, which change nothing, as the whole word must \
                     match; write `\\^` and `\\$` for the characters",
                );
                self.skip_to(rest);
                return self.skip_separators(depth, false);
            }
        }
        let rest = self.rest();
        let spaced = if self.style.blanks == Blanks::Kept { rest } else { rest.trim_start() };
        if let Some(after) = spaced.strip_prefix(JOINERS)
            && !is_first
            && self.starts_operand(after)
        {
            self.note_operator(spaced.chars().next().expect("it is a joiner"), "concatenation");
            self.is_spaced_out |= spaced.len() < rest.len() || after.starts_with(' ');
            self.skip_to(after);
        }
    }

    /// The digits of a raised count, as in `a³`.
    pub(super) fn exponent(&mut self) -> String {
        let mut digits = String::new();
        while let Some(digit) = SUPERSCRIPTS.iter().position(|&raised| self.peek() == Some(raised))
            && self.is_textbook()
        {
            self.note_operator(SUPERSCRIPTS[digit], "a count");
            self.next();
            digits += &digit.to_string();
        }
        digits
    }

    /// Many books write `a+b` for `a|b`.
    pub(super) fn doubt_plus(&mut self) {
        let is_spaced = self.before(self.at).ends_with(' ');
        if self.style.notation != Notation::Lex
            && self.starts_operand(&self.rest()[1..])
            && (is_spaced
                || !self.is_textbook() && !self.excerpt.text().contains(['|', '[', '\\', '{', '?']))
        {
            self.remarks.warn("`+` is read as \"one or more\"; with --plus-is-union it is `|`");
        }
    }

    pub(super) fn dot(&mut self, start: usize) -> Chars {
        let is_repeated = self.rest().starts_with(['*', '+']);
        if self.is_textbook() && !is_repeated {
            self.remarks.note("`.` is read as a dot; write `[^\\n]` for any character");
            return Chars::single('.');
        }
        let (before, rest) = (self.before(start), self.rest());
        let is_between = !before.is_empty() && !before.ends_with(['.', '|', '\\']);
        if self.style.notation == Notation::Plain
            && is_between
            && self.starts_operand(rest)
            && !rest.starts_with('.')
        {
            self.remarks.warn(
                "`.` is read as any character; write `\\.` for a dot, and `·` or nothing for \
                 concatenation",
            );
        }
        Chars::single('\n').complement()
    }

    pub(super) fn dash(&mut self, dash: char) -> char {
        if self.style.notation == Notation::Plain {
            self.remarks.warn(format!("`{dash}` is another character than the keyboard's `-`"));
            return dash;
        }
        self.note_operator(dash, "`-`");
        '-'
    }

    /// What a character stands for that is no operator here.
    pub(super) fn character(&mut self, char: char, start: usize) -> char {
        let (before, rest) = (self.before(start), self.rest());
        let is_plain =
            self.style.notation != Notation::Lex && !(before.is_empty() && rest.is_empty());
        let is_raised =
            rest.starts_with(|next: char| "*+{".contains(next) || next.is_ascii_digit());
        let warning = match char {
            '␣' => return ' ',
            _ if DASHES.contains(&char) => return self.dash(char),
            ' ' | '\t' if self.style.blanks == Blanks::Unsaid => {
                "a blank is read as a character, shown as ␣; with --ignore-blanks it only separates"
            }
            '^' if is_plain && before.is_empty() => {
                "`^` is read as a character; no anchor is needed, as the whole word must match"
            }
            '$' if is_plain && rest.is_empty() => {
                "`$` is read as a character; no anchor is needed, as the whole word must match"
            }
            '^' if is_plain && is_raised => {
                "`^` is read as a character; a power is written `a*`, `a+` or `a{3}`"
            }
            '\'' if is_plain && rest.chars().nth(1) == Some('\'') => {
                "`'` is read as a character; text is quoted with `\"`"
            }
            ',' if is_plain && before.ends_with(char::is_alphanumeric) && before.contains('(') => {
                "`,` is read as a character; a choice is written with `|`"
            }
            _ if is_plain && SUPERSCRIPTS.contains(&char) => {
                "a raised digit is read as a character; a count is written `a{3}`"
            }
            '\u{300}'..='\u{36f}' => {
                "an accent is a character apart from its letter here; type the letter again"
            }
            'Σ' if is_plain => "`Σ` is read as a letter; spell the alphabet out, as in `(a|b)`",
            '…' | '⋯' if is_plain => "`…` is read as a character; a range is written `a|b|…|z`",
            '∈' if is_plain => "`∈` is read as a character; the empty word is `ε`",
            _ => return char,
        };
        self.remarks.warn(warning);
        char
    }

    /// The opening mark and the text of the quotation that comes next.
    pub(super) fn quotation(&self) -> Option<(char, &'r str)> {
        let open = self.peek()?;
        let inside = &self.rest()[open.len_utf8()..];
        let closers: &[char] = match open {
            '"' => &['"'],
            '“' | '”' | '„' => &['”', '“', '"'],
            '‘' | '’' => &['’', '\''],
            '\'' if self.is_textbook() => &['\''],
            _ => return None,
        };
        let mut is_escaped = false;
        let length = inside.find(|char| {
            let closes = !is_escaped && closers.contains(&char);
            is_escaped = !is_escaped && char == '\\' && self.style.notation == Notation::Lex;
            closes
        })?;
        let text = &inside[..length];
        // In `“[^”]*”` and `' letter* '` the marks are part of the token.
        let is_pattern = text.contains("[^")
            || text.contains(char::is_alphanumeric) && text.contains(['*', '+', ' ', '|'])
            || text == ".*";
        (open == '"' || !text.is_empty() && !is_pattern).then_some((open, text))
    }

    /// The longest name of a definition that `text` starts with.
    fn name_at(&self, text: &str) -> Option<(usize, usize)> {
        let names = self.known.iter().enumerate();
        let found = names.filter(|(_, known)| !known.is_keyword && text.starts_with(&known.name));
        found.map(|(number, known)| (number, known.name.len())).max_by_key(|found| found.1)
    }

    /// A name without braces. In `LD*` and `digitdigit*` a word is wholly made of names.
    pub(super) fn bare_name(&mut self) -> Result<Option<Pattern>, Stop> {
        let (before, rest) = (self.before(self.at), self.rest());
        let continues_word = before.ends_with(is_name_char) && rest.starts_with(is_name_char);
        let follows_name =
            self.uses.last().is_some_and(|&last| before.ends_with(&self.known[last].name));
        if continues_word && !follows_name || self.style.notation == Notation::Lex {
            return Ok(None);
        }
        let mut after = rest;
        while let Some((_, length)) = self.name_at(after) {
            after = &after[length..];
            if !after.starts_with(is_name_char) {
                break;
            }
        }
        let is_whole = !after.starts_with(is_name_char) || rest.starts_with('<');
        let word = &rest[..rest.find(|char| !is_name_char(char)).unwrap_or(rest.len())];
        let is_branch = (before.trim_end().is_empty() || before.trim_end().ends_with(['|', '(']))
            && self.short_branch(rest).is_some_and(|branch| branch.trim() == word);
        match self.name_at(rest).filter(|_| is_whole) {
            // `begin → begin | BEGIN` does not use itself.
            Some((number, _)) if is_branch && self.is_own_name(number) => {}
            Some((number, length)) if self.is_textbook() => {
                return self.use_definition(number, length).map(Some);
            }
            Some((number, _)) if self.style.blanks != Blanks::Kept && !self.is_own_name(number) => {
                let name = &self.known[number].name;
                self.remarks.warn(format!(
                    "`{name}` is read as it is spelled; write `{{{name}}}` for the definition"
                ));
            }
            None if self.is_textbook() => {
                if let Some(&(_, char)) = WHITE_SPACE.iter().find(|(name, _)| *name == word) {
                    let chars = Chars::single(char);
                    self.remarks.note(format!("`{word}` is read as the character {chars}"));
                    self.at += word.len();
                    return Ok(Some(self.leaf(chars)));
                }
                if word.len() > 2 && !is_branch && word.starts_with(char::is_alphabetic) {
                    self.remarks
                        .warn(format!("`{word}` is not defined, so it is read as it is spelled"));
                }
            }
            _ => {}
        }
        Ok(None)
    }

    fn is_own_name(&self, number: usize) -> bool {
        let head = &self.excerpt.line[..self.excerpt.range.start];
        head.split(|char| !is_name_char(char)).any(|word| word == self.known[number].name)
    }
}
