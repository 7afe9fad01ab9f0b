//! Tells a file's notation. Blanks separate the symbols unless something in the rules makes no
//! sense that way, so a file in the spaced notation keeps its meaning.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bodies::MAX_NESTING;
use super::lines::Layout;
use super::names::{
    Names, is_angled, is_empty_word, is_keyword, is_name_char, is_short, is_special, is_wordlike,
    label, unquoted,
};
use super::tokens::{self, Kind, Letters, Rule, Style, Token};
use super::{Notation, Notes, Source};
use crate::workbench::Error;

fn all_tokens<'r, 't>(rules: &'r [Rule<'t>]) -> impl Iterator<Item = &'r Token<'t>> {
    rules.iter().flat_map(|rule| &rule.tokens)
}

fn words<'t>(rules: &[Rule<'t>]) -> impl Iterator<Item = &'t str> {
    all_tokens(rules).filter(|token| token.kind == Kind::Word).map(|token| token.text)
}

fn runs(word: &str) -> impl Iterator<Item = &str> {
    word.split(|char| !is_name_char(char) && char != '\'').filter(|run| !run.is_empty())
}

/// Whether the file quotes its terminals, and not just those that must be quoted.
pub fn quotes_terminals(rules: &[Rule]) -> bool {
    let is_needless = |name| !is_special(name) && name != "$";
    all_tokens(rules).any(|token| token.kind == Kind::Quoted && is_needless(unquoted(token.text)))
}

pub fn style(
    source: Source,
    layout: &Layout,
    names: &Names,
    stated: Notation,
    notes: &mut Notes,
) -> Result<Style, Error> {
    let cut = |style| tokens::cut(source, layout, names, style);
    let spaced = cut(Style::SPACED)?;
    let pairs = || spaced.iter().flat_map(|rule| rule.tokens.array_windows());
    let symbol_pairs = || pairs().filter(|[a, b]| a.is_symbol() && b.is_symbol());
    let has_blanks = symbol_pairs().any(|[_, second]| !second.is_joined);
    let run_together = letters_together(&spaced, names, has_blanks);
    let letters = match run_together.is_some() || (names.are_short && !has_blanks) {
        true => Letters::ApartButWords,
        false => Letters::OneSymbol,
    };
    let style = |notation, letters| Style { notation, letters, is_stated: stated == notation };
    let ebnf = style(Notation::Ebnf, run_together.map_or(Letters::OneSymbol, |_| letters));
    let chosen = match stated {
        Notation::Spaced => return Ok(style(stated, Letters::OneSymbol)),
        Notation::Compact => style(stated, Letters::ApartButKeywords),
        Notation::Ebnf => return Ok(ebnf),
        Notation::Auto => {
            let bracketed = cut(ebnf).unwrap_or_default();
            if let Some(sign) = sign_of_ebnf(&bracketed, names, layout.is_free_form) {
                let note = format!(
                    "`{sign}` is EBNF, so brackets repeat, make optional and group. \
                     With --notation spaced or compact they are terminals."
                );
                notes.add("notation", note);
                return Ok(ebnf);
            }
            let joined = symbol_pairs()
                .find(|[a, b]| b.is_joined && (a.kind == Kind::Angled || b.kind == Kind::Angled));
            let braced = all_tokens(&spaced).filter(|token| token.kind == Kind::Output);
            let sign = run_together
                .or_else(|| words(&spaced).find(|word| has_signs_together(word, names)))
                .map(str::to_owned)
                .or(joined.map(|[a, b]| [a.text, b.text].concat()))
                .or_else(|| {
                    let mut texts = braced.map(|token| token.text);
                    texts.find(|text| has_signs_together(text, names)).map(str::to_owned)
                });
            let Some(sign) = sign else {
                doubt_words(&spaced, names, has_blanks, notes);
                doubt_brackets(&bracketed, &spaced, notes);
                return Ok(Style::SPACED);
            };
            let note = format!(
                "`{sign}` is several symbols. With --notation spaced, only blanks separate symbols."
            );
            notes.add("notation", note);
            let compact = style(Notation::Compact, letters);
            doubt_brackets(&bracketed, &cut(compact)?, notes);
            compact
        }
    };
    let is_whole = |word: &&str| {
        word.len() > 1
            && word.chars().all(|char| char.is_ascii_lowercase())
            && names.head(word).is_none()
            && !is_empty_word(word)
    };
    if let Some(word) = words(&cut(chosen)?).find(is_whole).filter(|_| names.are_short) {
        notes.add(
            "word",
            format!("`{word}` is one terminal. For several, put blanks between them."),
        );
    }
    Ok(chosen)
}

/// `<item>`, or a class such as `[A-Z]`: one terminal, whatever letters it has.
fn is_enclosed(word: &str) -> bool {
    is_angled(word) || word.starts_with('[') && word.ends_with(']') && word.contains(['-', '^'])
}

/// A word such as `aSb` or `TE'`. Where blanks separate other symbols, `Dec` or `T1` counts only if
/// no rule would use its nonterminal otherwise, and `LT` only if no terminal is in capitals.
fn letters_together<'t>(rules: &[Rule<'t>], names: &Names, has_blanks: bool) -> Option<&'t str> {
    let used: FxHashSet<_> = words(rules).chain([rules[0].head]).collect();
    let is_capitals = |word: &str| word.len() > 1 && word.chars().all(char::is_uppercase);
    let has_stranger =
        |run: &str| run.chars().any(|char| char.is_uppercase() && !names.is_initial(char));
    let has_capital_terminals = used.iter().any(|word| is_capitals(word) && has_stranger(word));
    let is_sure = |run: &str| {
        let initial = &run[..run.chars().next().map_or(0, char::len_utf8)];
        let is_name = (run.len() > 2 && run.chars().skip(1).all(char::is_lowercase))
            || (is_short(run) && !label(run).1.is_empty());
        let is_needed = !used.contains(initial) && names.head(initial).is_some();
        let may_be_terminal = is_name || (has_capital_terminals && is_capitals(run));
        !has_stranger(run) && (is_needed || !may_be_terminal)
    };
    // `E'` without a rule is a slip, and no sign of a notation.
    let is_primed = |run: &str| is_short(run) && run.ends_with('\'');
    let is_sign = |run| names.are_several(run) && !is_primed(run) && (!has_blanks || is_sure(run));
    words(rules).find(|word| names.are_short && !is_enclosed(word) && runs(word).any(is_sign))
}

/// `(E)`, `expr+term`; but not `end-expr`, `\item` or `</item>`.
fn has_signs_together(word: &str, names: &Names) -> bool {
    let is_nonterminal = |run: &str| names.nonterminal(run).is_some();
    let is_compound =
        word.split(['-', '.']).all(|part| !part.is_empty() && part.chars().all(is_name_char))
            && !runs(word).all(is_nonterminal)
            && runs(word).any(|run| run.len() > 2);
    let is_marked = word.starts_with(['\\', '#', '@', '%']) && word.len() > 3;
    !is_nonterminal(word)
        && runs(word).any(is_nonterminal)
        && !(is_compound || is_marked || is_enclosed(word) && word.len() > 3)
}

fn doubt_words(rules: &[Rule], names: &Names, has_blanks: bool, notes: &mut Notes) {
    let is_terminal = |word: &&str| names.nonterminal(word).is_none() && !is_empty_word(word);
    let letters: FxHashSet<char> = words(rules).filter_map(|word| word.parse().ok()).collect();
    for word in words(rules).filter(is_terminal) {
        let is_of_terminals =
            word.chars().all(|char| char.is_alphanumeric() && letters.contains(&char));
        let is_string =
            word.chars().count() > 1 && (is_of_terminals || !has_blanks && !is_wordlike(word));
        if names.has_capitals() && is_short(word) && label(word).1.is_empty() {
            let note = format!(
                "`{word}` has no rule, so it is a terminal. With --notation compact, each capital is a nonterminal."
            );
            notes.add("capital", note);
        } else if is_angled(word) && word.contains(char::is_alphabetic) {
            notes.add("angles", format!("`{word}` has no rule, so it is a terminal."));
        } else if names.are_short
            && !is_keyword(word)
            && (is_string || runs(word).any(|run| names.are_several(run)))
        {
            let note = format!(
                "`{word}` is one terminal. If it is meant as several symbols, put blanks between them, or give --notation compact."
            );
            notes.add("word", note);
        }
    }
}

/// The places of the brackets that pair up, down to a depth that is just too great.
pub fn pairs(tokens: &[Token]) -> Vec<(usize, usize)> {
    let (mut open, mut pairs) = (Vec::new(), Vec::new());
    for (place, token) in tokens.iter().enumerate() {
        for [opening, closing] in [["(", ")"], ["[", "]"], ["{", "}"]] {
            if token.is(opening) {
                open.push(place);
            } else if token.is(closing) {
                let partner = open.pop_if(|at| tokens[*at].is(opening));
                pairs.extend(
                    partner.filter(|_| open.len() <= MAX_NESTING + 1).map(|at| (at, place)),
                );
            }
        }
    }
    pairs
}

fn written(tokens: &[Token]) -> String {
    let shown =
        tokens.iter().take(12).map(|it| [if it.is_joined { "" } else { " " }, it.text].concat());
    shown.collect::<String>().trim().to_owned() + if tokens.len() > 12 { " …" } else { "" }
}

/// A `*`, `+` or `?` that clings to what comes before it, and has no operand after it.
pub fn is_postfix(tokens: &[Token], place: usize) -> bool {
    let ends = |next: &Token| !next.is_joined || !next.is_symbol() || ")]}".contains(next.text);
    tokens
        .get(place)
        .is_some_and(|sign| sign.is_joined && ["*", "+", "?"].iter().any(|it| sign.is(it)))
        && tokens.get(place + 1).is_none_or(ends)
}

fn sign_of_ebnf(rules: &[Rule], names: &Names, is_free_form: bool) -> Option<String> {
    let is_bare_sign = |word: &str| !word.starts_with(is_name_char) && !"()[]{},*+?".contains(word);
    let brackets_are_meta =
        is_free_form || quotes_terminals(rules) && !words(rules).any(is_bare_sign);
    let is_nonterminal =
        |token: &Token| token.kind != Kind::Quoted && names.head(token.text).is_some();
    rules.iter().find_map(|Rule { head, tokens }| {
        let is_sign = |&(open, close): &(usize, usize)| {
            let inner = &tokens[open + 1..close];
            let (Some(first), Some(last)) = (inner.first(), inner.last()) else { return false };
            let has_choice = inner.iter().any(|token| token.kind == Kind::Bar)
                && first.kind != Kind::Bar
                && last.kind != Kind::Bar;
            let is_recursive = inner.iter().any(|token| token.text == *head);
            // `T { + T }`, `S [ else S ]`.
            let repeats = open > 0 && last.is_symbol() && tokens[open - 1].text == last.text;
            let separates = inner.len() > 1 && [",", ";", "else"].contains(&unquoted(first.text));
            let is_tight = tokens[open + 1..=close].iter().all(|token| token.is_joined);
            let has_nonterminal = inner.iter().any(is_nonterminal);
            let is_named = is_tight && has_nonterminal && !is_short(last.text) && !is_recursive;
            let adds = inner.len() > 1 && has_nonterminal && ["+", "*"].contains(&first.text);
            let is_output = is_tight
                && !has_nonterminal
                && !(separates || inner.len() > 1 && first.kind == Kind::Quoted);
            has_choice
                || match tokens[open].text {
                    "{" if is_output => false,
                    "{" => {
                        brackets_are_meta
                            || separates
                            || adds
                            || is_named
                            || (repeats && (inner.len() > 1 || !is_recursive))
                    }
                    "[" => {
                        let is_sign = inner.len() == 1 && (first.is("-") || first.is("+"));
                        let is_tail = inner.len() == 2 && repeats && !is_nonterminal(first);
                        brackets_are_meta || separates || is_sign || is_tail
                    }
                    _ => is_postfix(tokens, close + 1) && (!is_recursive || brackets_are_meta),
                }
        };
        let repeated = (1..tokens.len()).find(|&place| {
            let operand = &tokens[place - 1];
            let is_name =
                is_nonterminal(operand) && !is_short(operand.text) && operand.text != *head;
            is_postfix(tokens, place) && (is_name || brackets_are_meta && operand.text.len() > 1)
        });
        let found = pairs(tokens).into_iter().find(is_sign).or(repeated.map(|at| (at - 1, at)));
        found.map(|(open, close)| written(&tokens[open..=close]))
    })
}

fn doubt_brackets(bracketed: &[Rule], chosen: &[Rule], notes: &mut Notes) {
    let is_output =
        |text: &str| all_tokens(chosen).any(|it| it.kind == Kind::Output && it.text == text);
    for Rule { tokens, .. } in bracketed {
        let is_doubtful = |&(open, close): &(usize, usize)| {
            let inner = &tokens[open + 1..close];
            !tokens[open].is("(")
                && inner.iter().all(|token| token.kind != Kind::Bar)
                && inner.iter().any(|token| token.text.contains(char::is_alphanumeric))
        };
        if let Some((open, close)) = pairs(tokens).into_iter().find(is_doubtful) {
            let text = written(&tokens[open..=close]);
            let other = if tokens[open].is("{") { "a repetition" } else { "an option" };
            let taken = match is_output(&text) {
                true => format!("`{text}` is an action that outputs its text"),
                false => format!("The brackets of `{text}` are terminals"),
            };
            return notes.add("brackets", format!("{taken}. With --notation ebnf it is {other}."));
        }
    }
}

/// Turns `/` into a bar where division makes no sense: beside the empty word, in a rule that could
/// never end, or among one-letter nonterminals that would have no choice at all.
pub fn slashes(rules: &mut [Rule], names: &Names, style: Style, notes: &mut Notes) {
    if style.notation == Notation::Spaced {
        rules.iter_mut().for_each(part_slashes);
    }
    let mut lines = FxHashMap::<&str, usize>::default();
    let head = |rule: &Rule| names.nonterminal(rule.head).unwrap_or_default();
    rules.iter().for_each(|rule| *lines.entry(head(rule)).or_default() += 1);
    let has_bars = all_tokens(rules).any(|token| token.kind == Kind::Bar);
    let has_choice = has_bars || lines.len() < rules.len() || style.notation == Notation::Ebnf;
    let pieces = |rule: &Rule| -> Vec<Vec<String>> {
        let symbols = |piece: &[Token]| {
            piece.iter().filter(|it| it.is_symbol()).map(|it| it.text.to_owned()).collect()
        };
        rule.tokens.split(|token| token.is("/")).map(symbols).collect()
    };
    let may_separate = |rule: &Rule| {
        let pieces = pieces(rule);
        let is_inside =
            |(open, close)| rule.tokens[open..close].iter().any(|it: &Token| it.is("/"));
        pieces.len() > 1
            && pieces.iter().all(|piece| !piece.is_empty())
            && pieces.array_windows().all(|[a, b]| a != b)
            && rule.tokens.iter().all(|token| token.kind != Kind::Bar)
            && !pairs(&rule.tokens).into_iter().any(is_inside)
    };
    let must_separate = |rule: &Rule| {
        let is_endless =
            lines[head(rule)] == 1 && rule.tokens.iter().any(|it| it.text == rule.head);
        let has_empty =
            pieces(rule).iter().any(|it| matches!(&it[..], [only] if is_empty_word(only)));
        may_separate(rule) && (has_empty || is_endless || (!has_choice && names.are_short))
    };
    let all_separate = !has_bars && rules.iter().any(must_separate);
    for rule in rules.iter_mut().filter(|rule| may_separate(rule)) {
        let text = written(&rule.tokens);
        if all_separate || must_separate(rule) {
            rule.tokens.iter_mut().filter(|it| it.is("/")).for_each(|it| it.kind = Kind::Bar);
            let note = format!(
                "In `{text}`, `/` separates alternatives. With --notation spaced it is a terminal."
            );
            notes.add("slash", note);
        } else if !has_bars {
            notes.add(
                "division",
                format!("In `{text}`, `/` is a terminal. For alternatives, write `|`."),
            );
        }
    }
}

/// Parts `a/ε` and `a/b`, where the word is the rule's whole text, at their slashes.
fn part_slashes(rule: &mut Rule) {
    let [Token { kind: Kind::Word, text, .. }] = rule.tokens[..] else { return };
    if text
        .split('/')
        .all(|part| part.chars().count() == 1 || is_empty_word(part) || is_keyword(part))
    {
        let parts = text.split_inclusive('/').flat_map(|part| {
            let (symbol, slash) = part.split_at(part.trim_end_matches('/').len());
            [symbol, slash]
        });
        let token = |text| Token { kind: Kind::Word, text, is_joined: true };
        rule.tokens = parts.filter(|part| !part.is_empty()).map(token).collect();
    }
}
