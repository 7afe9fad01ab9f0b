//! The grammar for a table of operators: one nonterminal a priority.
//!
//! ```text
//! 1  left    + -
//! 2  left    * /
//! 3  prefix  -
//! 4  right   ^
//! operands   id num
//! ```
//!
//! The columns may come in any order. A higher number binds tighter; without numbers a later line does.

use super::read::{MAX_NAMES, quoted, straighten, unquoted};
use crate::workbench::{Error, within_limit};

/// Words that a heading or a row may have, and that are no operators.
const FILLERS: &str = "operator operators op priority priorities precedence level associativity \
    assoc associative binary infix type kind arity first last to";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Left,
    Right,
    NonAssociative,
    Prefix,
    Postfix,
}

#[derive(Default)]
struct Row<'t> {
    line: (usize, &'t str),
    priority: Option<u32>,
    form: Option<Form>,
    operators: Vec<&'t str>,
    /// Whether it says `highest`, or else `lowest`.
    is_highest: Option<bool>,
    are_operands: bool,
}

/// The rules as text, and a note on the order of the priorities.
pub struct Operators {
    pub text: String,
    pub notes: Vec<String>,
}

fn read_row(number: usize, line: &str) -> Row<'_> {
    let mut row = Row { line: (number, line), ..Row::default() };
    // Bars are the borders of a table if the line starts with one.
    let has_borders = line.trim_start().starts_with('|');
    let words = line.split_whitespace().filter(|&word| !(has_borders && word == "|"));
    let words: Vec<_> = words
        .flat_map(|it| if [",", "','"].contains(&it) { vec![it] } else { it.split(',').collect() })
        .collect();
    let is_rule =
        words.iter().all(|word| word.len() > 2 && word.chars().all(|it| "-=:|+".contains(it)));
    for &word in words.iter().filter(|word| !word.is_empty() && !is_rule) {
        let plain = word.trim_matches(['%', '(', ')', ':', '.']).to_lowercase();
        let form = match plain.split(['-', '_']).next().unwrap_or_default() {
            "left" | "l" | "ltr" | "infixl" => Form::Left,
            "right" | "r" | "rtl" | "infixr" => Form::Right,
            "none" | "non" | "nonassoc" | "nonassociative" => Form::NonAssociative,
            "prefix" | "unary" => Form::Prefix,
            "postfix" | "suffix" => Form::Postfix,
            other => {
                match other {
                    "highest" | "high" | "lowest" | "low" => {
                        _ = row.is_highest.get_or_insert(other.starts_with('h'))
                    }
                    "operand" | "operands" => row.are_operands = true,
                    _ if FILLERS.split_whitespace().any(|filler| filler == plain) => {}
                    _ if let Ok(priority) = plain.parse() => row.priority = Some(priority),
                    _ => row.operators.push(word),
                }
                continue;
            }
        };
        // `left to right` is left, `unary right` is prefix, and `unary postfix` is postfix.
        let rank = |form| [Form::Prefix, Form::Postfix].iter().position(|&unary| unary == form);
        row.form = row.form.filter(|&old| rank(old) >= rank(form)).or(Some(form));
    }
    row
}

pub fn grammar(file: &str, text: &str) -> Result<Operators, Error> {
    let text = straighten(text);
    let fail = |(number, line): (usize, &str), message: &str| {
        Err(Error::malformed(&format!("{file}:{number}"), line, 0, message))
    };
    let (mut rows, mut operands, mut starts_highest) = (Vec::<Row>::new(), Vec::new(), None);
    for (number, line) in (1..).zip(text.lines()).filter(|it| !it.1.trim_start().starts_with('#')) {
        let row = read_row(number, line);
        if row.are_operands {
            operands.extend(row.operators);
        } else if row.operators.is_empty() && row.form.is_some() {
            return fail(row.line, "this line has no operator");
        } else if row.operators.is_empty() {
            let says_last = line.contains("last") || !rows.is_empty();
            starts_highest =
                starts_highest.or(row.is_highest.map(|is_highest| is_highest != says_last));
        } else if row.form.is_none() {
            return fail(
                row.line,
                "expected one of left, right, none, prefix and postfix, as in `1 left + -`",
            );
        } else if rows
            .first()
            .is_some_and(|first| first.priority.is_some() != row.priority.is_some())
        {
            return fail(row.line, "either every line has a priority, or none has");
        } else {
            rows.push(row);
        }
    }
    within_limit(rows.len(), MAX_NAMES - 1, "the priorities")?;
    let Some(first_line) = rows.first().map(|row| row.line.0) else {
        return fail((1, ""), "the file has no operator; a line is such as `1 left + -`");
    };
    let has_numbers = rows[0].priority.is_some();
    rows.sort_by_key(|row| row.priority);
    let marked = [(&rows[0], true), (&rows[rows.len() - 1], false)];
    let by_mark = marked.iter().find_map(|&(row, is_first)| Some(row.is_highest? == is_first));
    let is_in_order = rows[0].priority
        == rows.iter().find(|it| it.line.0 == first_line).and_then(|it| it.priority);
    let is_reversed = by_mark.or(starts_highest.map(|highest| highest == is_in_order));
    if is_reversed == Some(true) {
        rows.reverse();
    }

    let mut levels: Vec<(Form, Vec<&str>)> = Vec::new();
    let is_binary = |form| !matches!(form, Form::Prefix | Form::Postfix);
    let mut seen = Vec::new();
    for same in rows.chunk_by(|a, b| has_numbers && a.priority == b.priority) {
        let mut same: Vec<_> = same.iter().filter_map(|row| Some((row.form?, row))).collect();
        same.sort_by_key(|&(form, row)| (form as u8, row.line.0));
        let start = levels.len();
        for (form, row) in same {
            for &operator in &row.operators {
                // After an operand, a parser could not tell a postfix operator from a binary one.
                let key = (unquoted(operator), form == Form::Prefix);
                if seen.contains(&key)
                    || ["(", ")"].contains(&key.0)
                    || operands.contains(&operator)
                {
                    return fail(
                        row.line,
                        &format!(
                            "`{operator}` already has a meaning, so the grammar would be ambiguous"
                        ),
                    );
                }
                seen.push(key);
                within_limit(seen.len(), MAX_NAMES, "the terminals")?;
            }
            match levels[start..].last_mut() {
                Some((other, operators)) if *other == form => operators.extend(&row.operators),
                Some(_) if is_binary(form) => {
                    return fail(row.line, "operators of one priority must have one associativity");
                }
                _ => levels.push((form, row.operators.clone())),
            }
        }
    }
    let order: Vec<_> = levels.iter().map(|level| level.1.join(" ")).collect();
    let mut note = format!("From the loosest to the tightest: `{}`.", order.join("`, `"));
    if is_reversed.is_none() && levels.len() > 1 {
        note += " For the other order, write `highest` in the line of the tightest.";
    }
    Ok(Operators { text: rules(&levels, &operands), notes: vec![note] })
}

fn rules(levels: &[(Form, Vec<&str>)], operands: &[&str]) -> String {
    let operands = if operands.is_empty() { &["id"] } else { operands };
    let terminals = || levels.iter().flat_map(|level| &level.1).chain(operands);
    let name = |level: usize| {
        let mut name = match (levels.len(), level) {
            (_, 0) => "E".to_owned(),
            (1 | 2, _) => ["T", "F"][level - 1].into(),
            _ => format!("E{level}"),
        };
        while terminals().any(|&terminal| unquoted(terminal) == name) {
            name.push('\'');
        }
        name
    };
    let mut text = String::new();
    for (level, (form, operators)) in levels.iter().enumerate() {
        let (own, next) = (name(level), name(level + 1));
        let body = |operator: &&str| {
            let operator = quoted(unquoted(operator));
            match form {
                Form::Left => format!("{own} {operator} {next} | "),
                Form::Right => format!("{next} {operator} {own} | "),
                Form::NonAssociative => format!("{next} {operator} {next} | "),
                Form::Prefix => format!("{operator} {own} | "),
                Form::Postfix => format!("{own} {operator} | "),
            }
        };
        text += &format!("{own} -> {}{next}\n", operators.iter().map(body).collect::<String>());
    }
    let operands: Vec<_> = operands.iter().map(|operand| quoted(unquoted(operand))).collect();
    text + &format!("{} -> ( {} ) | {}\n", name(levels.len()), name(0), operands.join(" | "))
}
