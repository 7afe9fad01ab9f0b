//! Reads a transition table: a header of symbols, and a row for each state.
//!
//! Cells are set apart by bars, tabs, semicolons or commas, or else by blanks. Then an empty cell
//! shows only in where the others stand, so a short row is read by its columns.

use rustc_hash::FxHashSet;

use super::draft::{Draft, MAX_LABELS, Marked, members};
use super::lines::{Line, transition};
use crate::workbench::{Error, braces, within_limit};

const BARS: [char; 4] = ['|', '│', '║', '┃'];
/// The words that stand over the column of states.
const CORNER: &str = "state states present current next input inputs symbol symbols δ δd δn delta";
/// Over a last column that says whether each state accepts.
const VERDICT: [&str; 7] = ["accept", "accepts", "accepting", "accept?", "final", "final?", "⊣"];

/// Its offset in the line, and its text.
type Cell<'t> = (usize, &'t str);

/// Also an empty line.
pub fn is_rule(line: &str) -> bool {
    line.chars().all(|char| " \t-=+|:_—;,".contains(char) || ('─'..='╿').contains(&char))
        && (line.trim().is_empty()
            || !line.contains([' ', '\t'])
            || line.contains("--")
            || !line.contains(['+', '-', '=']))
}

fn is_corner(cell: &str) -> bool {
    let is_word =
        |word: &str| word == "Q" || CORNER.split(' ').any(|own| own == word.to_lowercase());
    cell.split(['/', '\\', ' ', ':']).find(|word| !word.is_empty()).is_some_and(is_word)
}

/// A line above the table, or the upper half of a header such as `STATE  INPUT SYMBOL`.
pub fn is_title(line: &str) -> bool {
    let words: Vec<_> =
        line.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let titles = ["automaton", "dfa", "nfa", "table", "exercise", "example", "figure", "fig"];
    let is_header = line.contains(BARS) || line.trim().contains("  ") || line.contains('\t');
    let is_upper_half = words.len() > 1
        && words.iter().all(|word| word.len() > 2 && is_corner(word))
        && line
            .chars()
            .all(|char| char.is_alphabetic() || char.is_whitespace() || BARS.contains(&char));
    is_upper_half || !is_header && words.iter().any(|word| titles.contains(&&*word.to_lowercase()))
}

/// Splits at `is_separator`, except within `{…}`, `[…]` and quotes.
fn split(line: &str, is_separator: impl Fn(char) -> bool) -> Vec<Cell<'_>> {
    let (mut cells, mut start, mut resume) = (Vec::new(), 0, 0);
    for (at, char) in line.char_indices() {
        let closer = ["{}", "[]", "\"\""].iter().find(|pair| pair.starts_with(char));
        let rest = &line[at + char.len_utf8()..];
        if at < resume {
        } else if is_separator(char) {
            cells.push((start, &line[start..at]));
            start = at + char.len_utf8();
        } else if let Some(closer) = closer
            && !rest.starts_with("  ")
            && let Some(length) = rest[..rest.floor_char_boundary(1000)].find(&closer[1..])
            && (!rest[..length].contains("  ") && !rest[..length].trim().is_empty())
        {
            resume = at + length + 2;
        }
    }
    cells.push((start, &line[start..]));
    let trim = |(start, text): Cell<'_>| {
        (start + text.len() - text.trim_start().len(), start + text.trim_end().len())
    };
    cells.into_iter().map(trim).map(|(start, end)| (start, &line[start..end.max(start)])).collect()
}

/// What blanks set apart. `1, 7` is one word.
pub fn words(line: &str) -> Vec<Cell<'_>> {
    let mut words: Vec<Cell> = Vec::new();
    for (start, text) in
        split(line, char::is_whitespace).into_iter().filter(|cell| !cell.1.is_empty())
    {
        match words.last_mut() {
            Some((first, last))
                if last.len() > 1 && last.ends_with(',') && *first + last.len() + 1 == start =>
            {
                *last = &line[*first..start + text.len()];
            }
            _ => words.push((start, text)),
        }
    }
    words
}

/// What two blanks or more set apart.
fn phrases(line: &str) -> Vec<Cell<'_>> {
    let mut phrases: Vec<Cell> = Vec::new();
    for (start, word) in words(line) {
        match phrases.last_mut() {
            Some((first, last)) if *first + last.len() + 1 == start => {
                *last = &line[*first..start + word.len()]
            }
            _ => phrases.push((start, word)),
        }
    }
    phrases
}

/// The `0` of a heading such as `Next state for input 0`, `δ(q,0)` or `x=0`.
fn symbol_of(heading: &str) -> &str {
    let symbol = match heading.strip_prefix("δ(").and_then(|pair| pair.strip_suffix(')')) {
        Some(pair) => pair.split_once(',').map(|pair| pair.1),
        None if is_corner(heading) => heading.rsplit_once(' ').map(|pair| pair.1),
        None => heading
            .split_once('=')
            .filter(|pair| pair.0.parse().is_ok_and(char::is_alphabetic))
            .map(|pair| pair.1),
    };
    symbol.map(str::trim).filter(|symbol| !symbol.is_empty()).unwrap_or(heading)
}

struct Table<'t> {
    header: Vec<Cell<'t>>,
    /// Each starts with its state.
    rows: Vec<Vec<Cell<'t>>>,
    /// The header's first cell was a word such as `state`, or empty, and has been taken off.
    had_corner: bool,
    is_delimited: bool,
}

impl<'t> Table<'t> {
    fn new(lines: &[Line<'t>]) -> Table<'t> {
        let delimited = [&BARS[..], &['\t'], &[';'], &[',']].into_iter().find_map(|separators| {
            let cells = |line: &Line<'t>| split(line.text, |char| separators.contains(&char));
            let mut rows: Vec<_> = lines.iter().map(cells).collect();
            let is_blank = |column| {
                rows.iter().all(|row| row.get(column).is_none_or(|cell: &Cell| cell.1.is_empty()))
            };
            let blank: Vec<_> = (0..rows[0].len()).map(is_blank).collect();
            let has_all = rows.iter().all(|row| row.len() > 1 || separators == ['\t']);
            for row in &mut rows {
                let mut is_blank = blank.iter().copied();
                row.retain(|_| is_blank.next() != Some(true));
            }
            // With one bar after the states, or tabs that only line words up, blanks part the cells.
            let is_plain = |cell: &Cell| is_corner(cell.1) || words(cell.1).len() <= 1;
            let has_gaps =
                rows[0].iter().skip(2).any(|cell| cell.1.is_empty()) && separators == ['\t'];
            (has_all && rows[0].len() > 1 && rows[0].iter().all(is_plain) && !has_gaps)
                .then_some(rows)
        });
        let is_delimited = delimited.is_some();
        let mut rows = delimited.unwrap_or_else(|| {
            let has_bars = lines.iter().all(|line| line.text.contains(BARS));
            let is_bar = |cell: &Cell| has_bars && cell.1.chars().all(|char| BARS.contains(&char));
            lines
                .iter()
                .map(|line| words(line.text).into_iter().filter(|cell| !is_bar(cell)).collect())
                .collect()
        });
        let mut header = rows.remove(0);
        let phrases = phrases(lines[0].text);
        let has_phrases = !is_delimited
            && phrases.len() > 1
            && phrases.iter().all(|cell| is_corner(cell.1) && cell.1.contains(' '));
        if has_phrases {
            header = phrases;
        }
        let is_mark = |row: &[Cell]| row.len() > 1 && Marked::new(row[0].1).name.is_empty();
        if is_delimited && header.len() > 2 && rows.iter().all(|row| is_mark(row)) {
            header.remove(0);
        }
        let has_marks = !is_delimited || rows.iter().all(|row| is_mark(row));
        for (row, line) in rows.iter_mut().zip(&lines[1..]) {
            while has_marks && is_mark(row) {
                let ((start, _), (at, name)) = (row.remove(0), row[0]);
                row[0] = (at, &line.text[start.min(at)..at + name.len()]);
            }
        }
        let had_corner = header.first().is_some_and(|cell| cell.1.is_empty() || is_corner(cell.1));
        if had_corner {
            let mut last = header.remove(0);
            // The further words of `Present state` and `State / Input`.
            while let Some(&next) = header.first()
                && !is_delimited
                && !has_phrases
                && next.0 == last.0 + last.1.len() + 1
                && (is_corner(next.1) && next.1 != "Q"
                    || ["/", "\\"].contains(&next.1)
                        && header.get(1).is_some_and(|cell| is_corner(cell.1) || cell.1 == "Σ"))
            {
                last = header.remove(0);
                if header.first().is_some_and(|cell| cell.1 == "Σ") {
                    header.remove(0);
                }
            }
        }
        Table { header, rows, had_corner, is_delimited }
    }

    fn names(&self) -> impl Iterator<Item = &'t str> {
        self.rows.iter().map(|row| state_of(row).name)
    }
}

/// The marks may have stood in a cell of their own.
fn state_of<'t>(row: &[Cell<'t>]) -> Marked<'t> {
    let text = row.first().map_or("", |cell| cell.1);
    let (marks, name) =
        text.rsplit_once(|char| BARS.contains(&char) || "\t;".contains(char)).unwrap_or(("", text));
    let (marks, name) =
        (Marked::new(marks), Marked::new(name.trim_start_matches(',').trim_matches('"')));
    Marked {
        starts: marks.starts | name.starts,
        accepts: marks.accepts | name.accepts,
        name: name.name.trim_start_matches(','),
    }
}

/// Whether these lines are a table, and no list of moves. A table of two symbols looks much like one.
pub fn is_table(lines: &[Line], declared: &[&str]) -> bool {
    let Some(first) = lines.first() else { return false };
    let table = Table::new(lines);
    let names: FxHashSet<_> = table.names().collect();
    let Some([from, ..]) = transition(first.text) else {
        let first = table.header.first().map_or("", |cell| cell.1);
        let has_only_symbols =
            table.header.iter().all(|cell| cell.1.chars().count() == 1 || cell.1 == "eps");
        let is_state = names.contains(first) || declared.contains(&first);
        let has_arrow = table.header.iter().any(|cell| ["->", "→"].contains(&cell.1));
        return table.had_corner
            || !is_state && !has_arrow
            || has_only_symbols && names.len() == table.rows.len();
    };
    let has_bars = lines.iter().all(|line| line.text.contains(BARS)) && table.is_delimited;
    let is_target = |cell: &Cell| members(cell.1).all(|name| names.contains(name));
    let has_rows = !names.is_empty()
        && names.len() == table.rows.len()
        && table.rows.iter().all(|row| row.get(1).is_none_or(is_target));
    let is_state =
        names.contains(from) || declared.contains(&from) || Marked::new(from).name != from;
    let is_wider = table.rows.iter().any(|row| row.len() > table.header.len());
    table.had_corner && !is_state
        || has_bars && lines.len() > 1
        || has_rows && (!is_state || is_wider)
}

fn verdict(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "1" | "yes" | "y" | "true" | "*" | "+" | "✓" | "accept" => Some(true),
        "0" | "no" | "n" | "false" | "" | "-" | "reject" => Some(false),
        _ => None,
    }
}

pub fn read(lines: &[Line], draft: &mut Draft) -> Result<(), Error> {
    let mut table = Table::new(lines);
    if table.rows.is_empty() {
        return Err(lines[0].error(0, "expected a table with rows, or a move such as `q0 a q1`"));
    }
    within_limit(table.header.len(), MAX_LABELS, "the symbols")?;
    let widest = table.rows.iter().map(Vec::len).max().unwrap_or(0);
    if !table.had_corner && !table.header.is_empty() && widest <= table.header.len() {
        let is_over_states = |row: &Vec<Cell>| {
            row.first().is_some_and(|cell| table.header[0].0 < cell.0 + cell.1.len())
        };
        if table.is_delimited || table.rows.iter().any(is_over_states) {
            let corner = table.header.remove(0).1;
            draft
                .remarks
                .note(format!("`{corner}` is read as the heading of the column of states"));
        }
    }
    let ends_in_verdict = |row: &Vec<Cell>| {
        row.len() == table.header.len() + 2 && verdict(row[row.len() - 1].1).is_some()
    };
    if table.rows.iter().all(ends_in_verdict) {
        table.header.push((lines[0].text.len(), ""));
    }
    let has_verdicts = table
        .header
        .last()
        .is_some_and(|cell| cell.1.is_empty() || VERDICT.contains(&&*cell.1.to_lowercase()));
    if has_verdicts {
        draft.remarks.note("the last column is read as whether each state accepts");
    }
    let symbols = &table.header[..table.header.len() - usize::from(has_verdicts)];
    let mut columns = Vec::new();
    for (number, &(at, symbol)) in symbols.iter().enumerate() {
        if symbol.is_empty() || symbols[..number].iter().any(|other| other.1 == symbol) {
            return Err(lines[0].error(at, "each column needs a symbol of its own"));
        }
        columns.push(draft.labels(symbol_of(symbol))?);
    }
    for (row, line) in table.rows.iter().zip(&lines[1..]) {
        let state = state_of(row);
        if state.name.is_empty() || draft.find(state.name).is_some() {
            let message =
                "expected the row of a new state; several targets go in one cell, as in `{q0, q1}`";
            return Err(line.error(0, message));
        }
        draft.marked_state(&state)?;
    }
    for (from, (row, line)) in table.rows.iter().zip(&lines[1..]).enumerate() {
        for (column, (at, cell)) in placed(&table, &row[1..], [&lines[0], line])? {
            let Some(labels) = columns.get(column) else {
                let accepts =
                    verdict(cell).ok_or_else(|| line.error(at, "expected 1 or 0, yes or no"))?;
                draft.marked_state(&Marked { name: state_of(row).name, starts: false, accepts })?;
                continue;
            };
            // After the subset construction, a state's name may be a set, and `∅` may be a state.
            let whole = draft.find(cell).map(|_| cell);
            for name in whole.map_or_else(|| members(cell).collect(), |whole| vec![whole]) {
                let name = draft.find(name).map_or_else(|| Marked::new(name).name, |_| name);
                if name.is_empty() {
                    return Err(line.error(at, "expected states, or `-` for none"));
                } else if draft.find(name).is_none() {
                    draft.remarks.warn(format!(
                        "`{name}` has no row, so it has no moves and does not accept"
                    ));
                }
                let to = draft.state(name)?;
                labels.iter().try_for_each(|on| draft.add_move(from, on, to))?;
            }
        }
    }
    Ok(())
}

/// The column of each cell of a row.
fn placed<'t>(
    table: &Table,
    cells: &[Cell<'t>],
    [head, line]: [&Line; 2],
) -> Result<Vec<(usize, Cell<'t>)>, Error> {
    let count = table.header.len();
    if let Some(extra) = cells.iter().skip(count).find(|cell| !cell.1.is_empty()) {
        let symbols = braces(table.header.iter().map(|cell| cell.1));
        return Err(line.error(
            extra.0,
            format!("this row has more cells than the header has symbols: {symbols}"),
        ));
    }
    if table.is_delimited || cells.len() == count {
        return Ok(cells.iter().copied().enumerate().take(count).collect());
    }
    let extent = |line: &Line, (at, text): Cell| {
        let advance =
            |column: usize, char| if char == '\t' { column / 8 * 8 + 8 } else { column + 1 };
        let start = line.text[..at].chars().fold(0, advance);
        start..start + text.chars().count().max(1)
    };
    let heads: Vec<_> = table.header.iter().map(|&cell| extent(head, cell)).collect();
    let mut placed: Vec<(usize, Cell)> = Vec::new();
    for &cell in cells {
        let own = extent(line, cell);
        let mut above = (0..count)
            .filter(|&column| heads[column].start < own.end && own.start < heads[column].end);
        let only = above
            .next()
            .filter(|&column| heads[column].start == own.start || above.next().is_none());
        match only {
            Some(column) if placed.last().is_none_or(|last| last.0 < column) => {
                placed.push((column, cell))
            }
            _ => {
                return Err(line.error(
                    cell.0,
                    "this cell stands under no one symbol; write `-` in each empty cell",
                ));
            }
        }
    }
    Ok(placed)
}
