//! The user's three-address code for a reader: `--emit ir` and `--emit passes`.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use similar::{Algorithm, ChangeTag, DiffOp};

use super::print::{declare_global, print_function};
use crate::ir::{Function, Origin, Position, Program};

/// Gives the text of a line of the source, unless that is the library's.
pub type SourceLine<'a> = &'a dyn Fn(Position) -> Option<String>;

/// How many unchanged lines stand on each side of a change.
const CONTEXT: usize = 2;

fn globals(program: &Program) -> Vec<String> {
    let own = program.globals.values().filter(|global| global.origin == Origin::User);
    own.map(|global| declare_global(program, global)).collect()
}

fn functions(program: &Program) -> impl Iterator<Item = &Function> {
    program.functions.values().filter(|function| function.origin == Origin::User)
}

/// The code, with each line of the source as a comment above what comes from it.
pub fn listing(program: &Program, source_line: SourceLine) -> String {
    let mut parts = vec![globals(program).into_iter().map(|line| line + "\n").collect::<String>()];
    for function in functions(program) {
        let heading = (function.position.file, function.position.line);
        let (mut text, mut shown) = (String::new(), (0, 0));
        let lines = print_function(program, function);
        let has_other_lines = lines.iter().any(|line| line.position.line > heading.1);
        for line in lines {
            let place = (line.position.file, line.position.line);
            let is_prologue = place == heading && has_other_lines;
            if line.block.is_some()
                && place.1 > 0
                && place != shown
                && !is_prologue
                && let Some(source) = source_line(line.position)
            {
                let source: String = source.trim().chars().take(90).collect();
                _ = writeln!(text, "  # {}: {source}", place.1);
                shown = place;
            }
            _ = writeln!(text, "{}", line.text);
        }
        parts.push(text);
    }
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// The user's code at one moment, in parts that have a name.
#[derive(PartialEq)]
pub struct Snapshot(Vec<(String, Vec<String>)>);

impl Snapshot {
    pub fn of(program: &Program) -> Snapshot {
        let text = |function: &Function| {
            let lines = print_function(program, function).into_iter().map(|line| line.text);
            (format!("@{}", function.name), lines.collect())
        };
        Snapshot(
            [("globals".into(), globals(program))]
                .into_iter()
                .chain(functions(program).map(text))
                .collect(),
        )
    }

    /// The lines that have gone, marked `-`, and the new ones, marked `+`, with a few around them.
    pub fn changes_since(&self, before: &Snapshot) -> String {
        let mut old: FxHashMap<_, _> =
            before.0.iter().map(|(name, lines)| (name, &lines[..])).collect();
        let mut text = String::new();
        for (name, lines) in &self.0 {
            match old.remove(name).unwrap_or_default() {
                same if same == lines => {}
                earlier => write_changes(name, earlier, lines, &mut text),
            }
        }
        for (name, _) in before.0.iter().filter(|(name, _)| old.contains_key(name)) {
            _ = writeln!(text, "- all of {name}");
        }
        text
    }
}

fn write_changes(name: &str, old: &[String], new: &[String], out: &mut String) {
    // Temporaries are numbered down the text, so one new line would seem to change all below it.
    let [masked_old, masked_new] = [old, new]
        .map(|lines| lines.iter().map(|line| without_temporaries(line)).collect::<Vec<_>>());
    let operations = if masked_old == masked_new {
        differences(old, new)
    } else {
        differences(&masked_old, &masked_new)
    };
    _ = writeln!(out, "in {name}:");
    for (number, group) in similar::group_diff_ops(operations, CONTEXT).iter().enumerate() {
        *out += if number > 0 { "    …\n" } else { "" };
        for change in group.iter().flat_map(|operation| operation.iter_changes(old, new)) {
            _ = match (change.tag(), change.new_index()) {
                (ChangeTag::Equal, Some(kept)) => writeln!(out, "  {}", new[kept]),
                (ChangeTag::Insert, _) => writeln!(out, "+ {}", change.value()),
                _ => writeln!(out, "- {}", change.value()),
            };
        }
    }
}

/// Finding the fewest changes can take the square of a function's length, so one that is huge is
/// compared only by its beginning and its end.
fn differences(old: &[String], new: &[String]) -> Vec<DiffOp> {
    const LONGEST: usize = 10_000;
    let deadline = (old.len() + new.len() > LONGEST).then(std::time::Instant::now);
    similar::capture_diff_slices_deadline(Algorithm::Myers, old, new, deadline)
}

fn without_temporaries(line: &str) -> String {
    let is_temporary =
        |word: &str| word.strip_prefix('t').is_some_and(|digits| digits.parse::<u32>().is_ok());
    let words = line.split_inclusive(|char: char| !char.is_alphanumeric());
    let masked =
        words.map(|word| match word.trim_end_matches(|char: char| !char.is_alphanumeric()) {
            name if is_temporary(name) => &word[name.len()..],
            _ => word,
        });
    masked.collect()
}
