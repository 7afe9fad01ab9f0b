//! Reads the equations of an action.
//!
//! ```text
//! action    = { statement [ ";" | "," ] }
//! statement = attribute ( "=" | ":=" ) value | call | "if" value [ "then" ] block [ "else" block ]
//! block     = statement | "{" action "}"
//! ```

use super::{Attribute, Equation, Expression, PRINTERS, Value};
use crate::workbench::grammar::read::label;

const MAX_WORDS: usize = 400;

const LONG_SIGNS: [&str; 10] = [":=", "<-", "==", "!=", "<>", "<=", ">=", "||", "&&", "**"];
const SPELLINGS: [(&str, &str); 19] = [
    (":=", "="),
    ("<-", "="),
    ("←", "="),
    ("==", "="),
    ("!=", "<>"),
    ("≠", "<>"),
    ("≤", "<="),
    ("≥", ">="),
    ("&&", "and"),
    ("!", "not"),
    ("**", "^"),
    ("↑", "^"),
    ("×", "*"),
    ("∗", "*"),
    ("·", "*"),
    ("−", "-"),
    ("–", "-"),
    ("‖", "||"),
    ("%", "mod"),
];
/// The binary operators, from the loosest.
const LEVELS: [&[&str]; 7] = [
    &["or"],
    &["and"],
    &["=", "<>", "<", "<=", ">", ">="],
    &["||"],
    &["+", "-"],
    &["*", "/", "div", "mod"],
    &["^"],
];

/// The name of each symbol of a rule, the head first, and the stem and subscript that it is written with.
pub struct Occurrences<'r>(pub Vec<(&'r str, (String, String))>);

fn words(text: &str) -> Result<Vec<&str>, String> {
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let span = |from: usize, test: &dyn Fn(char) -> bool| {
            rest.len() - rest[from..].trim_start_matches(test).len()
        };
        let is_name = |char: char| char.is_alphanumeric() || "_'".contains(char);
        let angled = rest.find('>').filter(|&end| {
            let is_inner = |char| is_name(char) || " -".contains(char);
            first == '<'
                && span(1, &is_inner) == end
                && rest[span(end + 1, &is_name)..].starts_with('.')
        });
        let length = match first {
            '\'' | '"' => {
                rest[1..].find(first).ok_or("a string in this action is never closed")? + 2
            }
            '0'..='9' => span(0, &|char| char.is_ascii_digit() || char == '.'),
            _ if is_name(first) => span(0, &is_name),
            _ if let Some(end) = angled => span(end + 1, &is_name),
            _ => LONG_SIGNS
                .iter()
                .find(|it| rest.starts_with(*it))
                .map_or(first.len_utf8(), |it| it.len()),
        };
        let word = &rest[..length];
        words.push(SPELLINGS.iter().find(|pair| pair.0 == word).map_or(word, |pair| pair.1));
        rest = rest[length..].trim_start();
        if words.len() > MAX_WORDS {
            return Err(format!("an action may have {MAX_WORDS} words and signs"));
        }
    }
    Ok(words)
}

impl Occurrences<'_> {
    pub fn read(&self, text: &str) -> Result<Vec<Equation>, String> {
        let words = words(text)?;
        let mut reader =
            Reader { occurrences: self, all: &words, rest: &words, unlabelled: Vec::new() };
        reader.statements("")
    }

    fn places(&self, test: impl Fn(&(&str, (String, String))) -> bool) -> Vec<usize> {
        (0..self.0.len()).filter(|&place| test(&self.0[place])).collect()
    }
}

struct Reader<'r> {
    occurrences: &'r Occurrences<'r>,
    all: &'r [&'r str],
    rest: &'r [&'r str],
    /// The uses, in this statement, of symbols that the rule has twice and does not tell apart.
    unlabelled: Vec<&'r str>,
}

impl<'r> Reader<'r> {
    /// Empty at the end.
    fn peek(&self, ahead: usize) -> &'r str {
        self.rest.get(ahead).copied().unwrap_or_default()
    }

    fn next(&mut self) -> &'r str {
        self.rest.split_off_first().copied().unwrap_or_default()
    }

    fn takes(&mut self, word: &str) -> bool {
        let is_next = self.peek(0) == word;
        if is_next {
            self.next();
        }
        is_next
    }

    fn fail<T>(&self, expected: &str) -> Result<T, String> {
        Err(match self.peek(0) {
            "" => format!("expected {expected} before the end of this action"),
            found => format!("expected {expected} in this action, but found `{found}`"),
        })
    }

    fn expect(&mut self, word: &str) -> Result<(), String> {
        if self.takes(word) { Ok(()) } else { self.fail(&format!("`{word}`")) }
    }

    fn statements(&mut self, end: &str) -> Result<Vec<Equation>, String> {
        let mut equations = Vec::new();
        while !self.takes(end) {
            if !self.takes(";") && !self.takes(",") {
                equations.extend(self.statement()?);
            }
        }
        Ok(equations)
    }

    fn statement(&mut self) -> Result<Vec<Equation>, String> {
        self.unlabelled.clear();
        if self.takes("{") {
            return self.statements("}");
        }
        if self.takes("if") {
            return self.conditional();
        }
        let (target, value) = match self.peek(1) {
            "." => {
                let target = self.attribute(true)?;
                self.expect("=")?;
                (Some(target), self.value()?)
            }
            "(" => (None, self.operand()?),
            _ if PRINTERS.contains(&self.peek(0)) => {
                (None, Expression::Apply(self.next().into(), vec![self.value()?]))
            }
            _ => return self.fail("an attribute such as `E.val`, or a call"),
        };
        Ok(vec![Equation { target, value }])
    }

    /// Each attribute that a branch defines gets one equation, with the condition in it.
    fn conditional(&mut self) -> Result<Vec<Equation>, String> {
        let condition = self.binary(0)?;
        self.takes("then");
        let yes = self.statement()?;
        if self.peek(1) == "else" {
            self.takes(";");
        }
        let mut no = if self.takes("else") { self.statement()? } else { Vec::new() };
        let nothing = || Expression::Constant(Value::Unknown);
        let choose = |yes, no| Expression::If([condition.clone(), yes, no].into());
        let mut equations = Vec::new();
        for Equation { target, value } in yes {
            let other = no.iter().position(|other| target.is_some() && other.target == target);
            let other = other.map_or_else(nothing, |at| no.remove(at).value);
            equations.push(Equation { target, value: choose(value, other) });
        }
        let only_else = |it: Equation| Equation { value: choose(nothing(), it.value), ..it };
        equations.extend(no.into_iter().map(only_else));
        Ok(equations)
    }

    /// `E1` is the symbol written so, or else the first `E` of the body. In
    /// `E -> E + E { E.v = E.v + E.v }`, the target is the head and the uses are the body's in turn.
    fn attribute(&mut self, is_target: bool) -> Result<Attribute, String> {
        let (word, _, name) = (self.next(), self.next(), self.next());
        if !name.starts_with(char::is_alphabetic) {
            return Err(format!("expected the name of an attribute after `{word}.`"));
        }
        let written = label(word);
        let exact = self.occurrences.places(|symbol| symbol.1 == written);
        let mut in_body = self.occurrences.places(|symbol| symbol.0 == written.0);
        let is_head = in_body.first() == Some(&0);
        in_body.retain(|&place| place > 0);
        let has_subscripts =
            self.all.iter().map(|it| label(it)).any(|it| it.0 == word && !it.1.is_empty());
        let place = match (&exact[..], written.1.parse::<usize>()) {
            (&[only], _) => Some(only),
            ([], Ok(0)) => is_head.then_some(0),
            ([], Ok(number)) => in_body.get(number - 1).copied(),
            ([], _) => in_body.first().copied().filter(|_| in_body.len() == 1),
            ([0, ..], _) if is_target || has_subscripts => Some(0),
            (_, _) if is_target => {
                return Err(format!(
                    "this rule has `{word}` twice; tell them apart as `{word}1` and `{word}2`"
                ));
            }
            _ => {
                let earlier = self.unlabelled.iter().filter(|&&other| other == word).count();
                self.unlabelled.push(word);
                in_body.get(earlier).or(in_body.last()).copied()
            }
        };
        let place =
            place.ok_or(format!("`{word}` in `{word}.{name}` is not a symbol of this rule"))?;
        Ok(Attribute { place, name: name.into() })
    }

    fn value(&mut self) -> Result<Expression, String> {
        let is_if = self.takes("if");
        let first = self.binary(0)?;
        let between = match is_if {
            true => {
                self.takes("then");
                "else"
            }
            false if self.takes("?") => ":",
            false => return Ok(first),
        };
        let yes = self.value()?;
        self.expect(between)?;
        Ok(Expression::If([first, yes, self.value()?].into()))
    }

    fn binary(&mut self, lowest: usize) -> Result<Expression, String> {
        let mut left = match self.peek(0) {
            "-" => Expression::Apply(self.next().into(), vec![self.binary(LEVELS.len() - 1)?]),
            "not" => Expression::Apply(self.next().into(), vec![self.binary(2)?]),
            _ => self.operand()?,
        };
        while let Some(level) =
            (lowest..LEVELS.len()).find(|&it| LEVELS[it].contains(&self.peek(0)))
        {
            let operator = self.next();
            let right = self.binary(level + usize::from(operator != "^"))?;
            left = Expression::Apply(operator.into(), vec![left, right]);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Expression, String> {
        if self.takes("(") {
            let inner = self.value()?;
            return self.expect(")").map(|()| inner);
        }
        if self.peek(1) == "." {
            return self.attribute(false).map(Expression::Attribute);
        }
        if self.peek(2) == "(" {
            self.takes("new");
        }
        let word = self.peek(0);
        let constant = match word {
            _ if word.starts_with(['\'', '"']) => Value::Text(word[1..word.len() - 1].into()),
            _ if !word.starts_with(char::is_alphanumeric) => return self.fail("a value"),
            "ε" => Value::Text(String::new()),
            _ => Value::from_text(word),
        };
        self.next();
        if !word.starts_with(char::is_alphabetic) || !self.takes("(") {
            return Ok(Expression::Constant(constant));
        }
        let mut arguments = Vec::new();
        while !self.takes(")") {
            if !arguments.is_empty() && !self.takes(",") {
                return self.fail("`,` or `)`");
            }
            arguments.push(self.argument()?);
        }
        Ok(Expression::Apply(word.into(), arguments))
    }

    /// A sign alone is its own text, as in `mknode(+, …)`. So are values side by side joined, as in
    /// `gen(E.place '=' T.place)`.
    fn argument(&mut self) -> Result<Expression, String> {
        if [",", ")"].contains(&self.peek(1)) && "+-*/^<>=".contains(self.peek(0)) {
            return Ok(Expression::Constant(Value::Text(self.next().into())));
        }
        let mut parts = vec![self.value()?];
        while self.peek(0).starts_with(|char: char| char.is_alphanumeric() || "'\"".contains(char))
        {
            parts.push(self.value()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::Apply(" ".into(), parts) })
    }
}
