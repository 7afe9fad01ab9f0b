//! From tokens to plain alternatives: expands EBNF and ranges, and drops the empty word's spellings.
//!
//! `( α | β )` becomes `P → α | β`, `[ α ]` becomes `P → α | ε`, and `{ α }` becomes `P → α P | ε`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::guess::{is_postfix, pairs, quotes_terminals};
use super::lines::{ARROWS, Layout};
use super::names::{EMPTY, Names, angled, is_empty_word, is_short, is_special, label, unquoted};
use super::tokens::{Kind, Letters, Rule, Style, Token, class};
use super::{MAX_SYMBOLS, Notation, Notes, Source};
use crate::workbench::{Error, within_limit};

pub const MAX_NESTING: usize = 100;
const ELLIPSES: [&str; 4] = ["...", "…", "..", "⋯"];
/// Some books write the empty word so, but more often these are terminals.
const PERHAPS_EMPTY: [&str; 7] = ["e", "#", "^", "∅", "empty", "lambda", "null"];

#[derive(Clone)]
pub struct Occurrence {
    pub name: String,
    /// With its subscript.
    pub label: String,
    pub is_nonterminal: bool,
}

impl Occurrence {
    fn new(name: impl Into<String>, is_nonterminal: bool) -> Occurrence {
        let name = name.into();
        Occurrence { label: name.clone(), name, is_nonterminal }
    }
}

#[derive(Clone)]
pub enum Item<'t> {
    Symbol(Occurrence),
    Action(Token<'t>),
}

type Body<'t> = Vec<Item<'t>>;

pub struct Alternative<'t> {
    pub head: Occurrence,
    pub items: Body<'t>,
}

impl Alternative<'_> {
    pub fn symbols(&self) -> impl Iterator<Item = &Occurrence> {
        self.items.iter().filter_map(|it| if let Item::Symbol(it) = it { Some(it) } else { None })
    }
}

struct Expander<'e, 't> {
    source: Source<'e>,
    names: &'e Names,
    style: Style,
    notes: &'e mut Notes,
    /// The file quotes its terminals, so a bare sign belongs to EBNF.
    has_quotes: bool,
    /// The words that stand beside another symbol somewhere.
    in_company: FxHashSet<&'t str>,
    /// The rule being read, and the rules made for its brackets.
    head: String,
    parts: Vec<Alternative<'t>>,
    made: FxHashMap<String, usize>,
    size: usize,
}

pub fn expand<'t>(
    source: Source,
    layout: &Layout,
    rules: Vec<Rule<'t>>,
    names: &Names,
    style: Style,
    notes: &mut Notes,
) -> Result<Vec<Alternative<'t>>, Error> {
    let neighbours = rules.iter().flat_map(|rule| rule.tokens.array_windows());
    let is_plain = |token: &Token| {
        token.is_symbol() && !(style.notation == Notation::Ebnf && "()[]{}".contains(token.text))
    };
    let in_company =
        neighbours.filter(|pair| pair.iter().all(is_plain)).flat_map(|[a, b]| [a.text, b.text]);
    let mut expander = Expander {
        source,
        names,
        style,
        notes,
        has_quotes: quotes_terminals(&rules),
        in_company: in_company.collect(),
        head: String::new(),
        parts: Vec::new(),
        made: FxHashMap::default(),
        size: 0,
    };
    let mut all: Vec<Alternative> = Vec::new();
    for (mut rule, written) in rules.into_iter().zip(&layout.rules) {
        let name = names.nonterminal(rule.head).unwrap_or(rule.head);
        let label = names.head(rule.head).unwrap_or(rule.head).into();
        let head = Occurrence { name: name.into(), label, is_nonterminal: true };
        expander.head = name.into();
        expander.check_numbers(written.number, &rule.tokens, all.len());
        rule.tokens.retain(|token| token.kind != Kind::Number);
        if all.first().is_none_or(|first| first.head.name == name) {
            rule.tokens = without_end_marks(&rule.tokens);
        }
        let bodies = expander.choice(&rule.tokens, 0)?;
        all.extend(bodies.into_iter().map(|items| Alternative { head: head.clone(), items }));
        all.append(&mut expander.parts);
    }
    let size = all.iter().map(|alternative| alternative.items.len() + 1).sum();
    within_limit(size, MAX_SYMBOLS, "the grammar's symbols")?;
    Ok(all)
}

/// A body of the start symbol may end in `$`.
fn without_end_marks<'t>(tokens: &[Token<'t>]) -> Vec<Token<'t>> {
    let is_last = |place: usize| tokens.get(place + 1).is_none_or(|next| !next.is_symbol());
    let kept = (0..tokens.len()).filter(|&place| !(tokens[place].is("$") && is_last(place)));
    kept.map(|place| tokens[place]).collect()
}

fn terminal<'t>(name: impl Into<String>) -> Body<'t> {
    vec![Item::Symbol(Occurrence::new(name, false))]
}

/// The character that is a whole alternative.
fn lone_char(tokens: &[Token]) -> Option<char> {
    let [only] = tokens else { return None };
    unquoted(only.text).parse().ok().filter(|char: &char| char.is_ascii_alphanumeric())
}

fn range(low: char, high: char) -> Option<std::ops::RangeInclusive<char>> {
    (low < high && (low..=high).all(|char| char.is_ascii_alphanumeric())).then_some(low..=high)
}

impl<'t> Expander<'_, 't> {
    fn check_numbers(&mut self, leading: Option<&str>, tokens: &[Token], before: usize) {
        let bodies = tokens.split(|token| token.kind == Kind::Bar).zip(before + 1..);
        let trailing = bodies.filter_map(|(body, ours)| {
            let number = body.iter().find(|token| token.kind == Kind::Number)?;
            Some((number.text.trim_matches(['(', ')']).rsplit([',', ' ']).next()?, ours))
        });
        for (theirs, ours) in leading.map(|number| (number, before + 1)).into_iter().chain(trailing)
        {
            if theirs.parse() != Ok(ours) {
                let note = format!(
                    "Each alternative has a number, from 1 on: the file's rule {theirs} is rule {ours} here."
                );
                self.notes.add("numbers", note);
            }
        }
    }

    /// For each opening bracket of EBNF, the place of the closing one. In a file that quotes
    /// nothing, round brackets that would group nothing are terminals, as in `F -> ( E )`.
    fn groups(&mut self, tokens: &[Token]) -> FxHashMap<usize, usize> {
        if self.style.notation != Notation::Ebnf {
            return FxHashMap::default();
        }
        let mut groups = FxHashMap::default();
        for (open, close) in pairs(tokens) {
            let (mut place, mut parts, mut has_bar) = (open + 1, 0, false);
            while place < close {
                has_bar |= tokens[place].kind == Kind::Bar;
                (place, parts) = (groups.get(&place).unwrap_or(&place) + 1, parts + 1);
            }
            let groups_something =
                has_bar || is_postfix(tokens, close + 1) || (self.style.is_stated && parts > 1);
            if !tokens[open].is("(") || self.has_quotes || groups_something {
                groups.insert(open, close);
            } else {
                let note = "Round brackets that hold no `|` are terminals. In a file that quotes its terminals, all bare brackets group.";
                self.notes.add("round", note.into());
            }
        }
        groups
    }

    fn choice(&mut self, tokens: &[Token<'t>], depth: usize) -> Result<Vec<Body<'t>>, Error> {
        within_limit(depth, MAX_NESTING, "the nesting of brackets")?;
        let groups = self.groups(tokens);
        let (mut spans, mut start, mut place) = (Vec::new(), 0, 0);
        while place <= tokens.len() {
            if tokens.get(place).is_none_or(|token| token.kind == Kind::Bar) {
                spans.push(&tokens[start..place]);
                start = place + 1;
            }
            place = groups.get(&place).unwrap_or(&place) + 1;
        }
        let mut bodies = Vec::new();
        for index in 0..spans.len() {
            match self.range_at(&spans, index) {
                Some(chars) => bodies.extend(chars.into_iter().map(terminal)),
                None => bodies.push(self.sequence(spans[index], depth)?),
            }
        }
        self.size += bodies.len();
        within_limit(self.size, MAX_SYMBOLS, "the grammar's symbols")?;
        Ok(bodies)
    }

    /// The terminals that an alternative stands for in `0 | 1 | ... | 9` or in `"a" .. "z"`.
    fn range_at(&mut self, spans: &[&[Token]], index: usize) -> Option<Vec<String>> {
        let is_dots = |token: &Token| ELLIPSES.iter().any(|dots| token.is(dots));
        let (model, chars): (_, Vec<_>) = match spans[index] {
            [low, dots, high] if is_dots(dots) && self.style.notation == Notation::Ebnf => {
                (low, range(lone_char(&[*low])?, lone_char(&[*high])?)?.collect())
            }
            [dots] if is_dots(dots) => {
                let (before, after) = (spans[..index].last()?, spans.get(index + 1)?);
                let (low, high) = (lone_char(before)?, lone_char(after)?);
                let between = range(low, high)?.filter(|char| ![low, high].contains(char));
                self.notes.add("range", format!("`{low} | {} | {high}` is a range.", dots.text));
                (&before[0], between.collect())
            }
            _ => return None,
        };
        let spelled = |char: char| match self.style.notation {
            Notation::Ebnf => self.literal(&format!("'{char}'")),
            _ => model.text.replace(unquoted(model.text), &char.to_string()),
        };
        let names: Vec<_> = chars.into_iter().map(spelled).collect();
        names.iter().all(|name| self.names.head(name).is_none()).then_some(names)
    }

    fn sequence(&mut self, tokens: &[Token<'t>], depth: usize) -> Result<Body<'t>, Error> {
        let (groups, is_ebnf) = (self.groups(tokens), self.style.notation == Notation::Ebnf);
        let is_alone = tokens.iter().filter(|token| token.is_symbol()).count() == 1;
        let (mut body, mut place) = (Vec::new(), 0);
        while let Some(&token) = tokens.get(place) {
            let mut bodies = match groups.get(&place) {
                Some(&close) => {
                    let inner = self.choice(&tokens[place + 1..close], depth + 1)?;
                    place = close;
                    match token.text {
                        "{" => vec![self.part(inner, true, true)],
                        "[" => vec![self.part(inner, false, true)],
                        _ => inner,
                    }
                }
                None => self.single(token, is_alone)?,
            };
            place += 1;
            let is_bare_sign = |at: usize| {
                tokens.get(at).is_some_and(|it| ["*", "+", "?"].iter().any(|sign| it.is(sign)))
            };
            let is_operand =
                !token.is_symbol() || token.text.len() > 1 || !"+-*".contains(token.text);
            if is_ebnf
                && is_operand
                && (is_postfix(tokens, place) || self.has_quotes && is_bare_sign(place))
            {
                let sign = tokens[place].text;
                if sign == "+" {
                    bodies = vec![self.inlined(bodies)];
                    body.extend(bodies[0].clone());
                }
                bodies = vec![self.part(bodies, sign != "?", true)];
                place += 1;
            }
            body.extend(self.inlined(bodies));
            within_limit(body.len(), MAX_SYMBOLS, "the grammar's symbols")?;
        }
        Ok(body)
    }

    fn inlined(&mut self, mut bodies: Vec<Body<'t>>) -> Body<'t> {
        if bodies.len() == 1 { bodies.remove(0) } else { self.part(bodies, false, false) }
    }

    /// A new nonterminal such as `E.1` for these bodies.
    fn part(&mut self, mut bodies: Vec<Body<'t>>, repeats: bool, is_optional: bool) -> Body<'t> {
        let end = angled(&self.head).and_then(|_| self.head.char_indices().last());
        let (stem, close) = self.head.split_at(end.map_or(self.head.len(), |(at, _)| at));
        let count = self.made.entry(self.head.clone()).or_default();
        let name = loop {
            *count += 1;
            let name = format!("{stem}.{count}{close}");
            if self.names.head(&name).is_none() {
                break name;
            }
        };
        let head = Occurrence::new(name, true);
        if is_optional {
            bodies.retain(|body| !body.is_empty());
        }
        if repeats {
            bodies.iter_mut().for_each(|body| body.push(Item::Symbol(head.clone())));
        }
        bodies.extend(is_optional.then(Vec::new));
        self.size += bodies.iter().map(Vec::len).sum::<usize>() / 2;
        self.parts
            .extend(bodies.into_iter().map(|items| Alternative { head: head.clone(), items }));
        vec![Item::Symbol(head)]
    }

    /// The name of a quoted terminal. It keeps its quotes in the spaced notation, and wherever it
    /// could be taken for something else.
    fn literal(&self, text: &str) -> String {
        let inner = unquoted(text).replace(char::is_whitespace, "␣");
        let is_taken = inner == "$" || self.names.head(&inner).is_some();
        match self.style.notation {
            _ if is_special(&inner) => inner,
            Notation::Ebnf if is_taken => format!("'{inner}'"),
            Notation::Ebnf => inner,
            _ => text.into(),
        }
    }

    /// The choices that one token stands for.
    fn single(&mut self, token: Token<'t>, is_alone: bool) -> Result<Vec<Body<'t>>, Error> {
        let Token { kind, text, .. } = token;
        let symbol = |name: &str, is_nonterminal| {
            let label = self.names.head(text).unwrap_or(text).into();
            vec![Item::Symbol(Occurrence { name: name.into(), label, is_nonterminal })]
        };
        let is_ebnf = self.style.notation == Notation::Ebnf;
        let is_named_empty = angled(text).is_some_and(|it| it.0 == "empty" || is_empty_word(it.0));
        Ok(vec![match kind {
            Kind::Output | Kind::Formula | Kind::Equations => vec![Item::Action(token)],
            Kind::Class => {
                let chars = class(text).into_iter().flatten().flat_map(|it| it[0]..=it[2]);
                return Ok(chars
                    .map(|it| terminal(self.literal(&format!("'{}'", it as char))))
                    .collect());
            }
            _ if let Some(name) = self.names.nonterminal(text) => symbol(name, true),
            Kind::Quoted => terminal(self.literal(text)),
            Kind::Angled if is_named_empty => Vec::new(),
            Kind::Angled => {
                let advice = "give it one, or for a terminal leave out the brackets or give --notation spaced";
                return self.source.fail(text, format!("`{text}` has no rule: {advice}"));
            }
            _ if ARROWS.contains(&text) => {
                let advice = "a second arrow: give each rule a line, or quote the terminal";
                return self.source.fail(text, advice);
            }
            _ if text == "$" => {
                return self
                    .source
                    .fail(text, "`$` is the end of the input; write `'$'` for a terminal");
            }
            _ if is_ebnf
                && (["[", "]", "{", "}"].contains(&text)
                    || self.has_quotes && "()".contains(text)) =>
            {
                return self
                    .source
                    .fail(text, format!("this `{text}` has no partner; for a terminal, quote it"));
            }
            _ if is_ebnf && self.has_quotes && [".", ";"].contains(&text) => {
                let advice = "give each rule a line, or quote the terminal";
                return self.source.fail(text, format!("this `{text}` ends the rule: {advice}"));
            }
            _ if is_ebnf && self.has_quotes && text == "," => Vec::new(),
            _ if EMPTY.contains(&text) => {
                if !is_alone {
                    let note = format!(
                        "`{text}` is the empty word, even beside other symbols. For a terminal, write `'{text}'`."
                    );
                    self.notes.add("empty beside", note);
                }
                Vec::new()
            }
            _ if is_alone && is_empty_word(text) && !self.in_company.contains(text) => {
                self.notes.add(
                    "empty",
                    format!("`{text}` is the empty word. For a terminal, write `'{text}'`."),
                );
                Vec::new()
            }
            _ if text == "||" && token.is_joined => {
                self.notes
                    .add("or", "`||` is a terminal. For an empty alternative, write `ε`.".into());
                symbol(text, false)
            }
            _ if self.names.is_label(text) => symbol(&label(text).0, false),
            _ if is_short(text)
                && self.names.has_capitals()
                && self.style.letters != Letters::OneSymbol =>
            {
                let note = format!(
                    "`{text}` is a nonterminal without a rule, so it derives nothing. For a terminal, write `'{text}'`."
                );
                self.notes.add("capital", note);
                symbol(text, true)
            }
            _ => {
                let looks_empty = PERHAPS_EMPTY.contains(&text) && !self.in_company.contains(text);
                if is_alone && (is_empty_word(text) || looks_empty) {
                    self.notes.add(
                        "not empty",
                        format!("`{text}` is a terminal. For the empty word, write `ε`."),
                    );
                }
                symbol(text, false)
            }
        }])
    }
}
