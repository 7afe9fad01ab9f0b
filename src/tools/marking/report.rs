//! The results: as text for people, as JSON for scripts, and as CSV for a spreadsheet.

use std::fmt::Write;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::process::Ending;
use super::{Mark, Verdict};
use crate::diagnostics::printable;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// Each program's score, and why a case failed
    Text,
    /// One object
    Json,
    /// A row for each program and case
    Csv,
}

pub struct Report {
    pub(super) programs: Vec<PathBuf>,
    pub(super) cases: Vec<String>,
    /// Those of the first program, then those of the second, and so on.
    pub(super) marks: Vec<Mark>,
}

impl Verdict {
    fn name(self) -> &'static str {
        match self {
            Verdict::Accepted => "accepted",
            Verdict::WrongAnswer => "wrong-answer",
            Verdict::TimeLimit => "time-limit",
            Verdict::MemoryLimit => "memory-limit",
            Verdict::RunTimeError => "run-time-error",
            Verdict::CompileError => "compile-error",
        }
    }
}

fn accepted(marks: &[Mark]) -> usize {
    marks.iter().filter(|mark| mark.verdict == Verdict::Accepted).count()
}

impl Report {
    pub fn is_all_accepted(&self) -> bool {
        accepted(&self.marks) == self.marks.len()
    }

    pub fn render(&self, format: Format) -> Vec<u8> {
        match format {
            Format::Text => self.text().into(),
            Format::Json => format!("{:#}\n", self.json()).into(),
            Format::Csv => self.csv().expect("a vector takes all"),
        }
    }

    fn by_program(&self) -> impl Iterator<Item = (String, &[Mark])> {
        let names = self.programs.iter().map(|path| path.to_string_lossy().into_owned());
        names.zip(self.marks.chunks(self.cases.len()))
    }

    fn rows(&self) -> impl Iterator<Item = (String, &String, &Mark)> {
        self.by_program().flat_map(|(program, marks)| {
            self.cases.iter().zip(marks).map(move |(case, mark)| (program.clone(), case, mark))
        })
    }

    fn text(&self) -> String {
        /// Of a compiler's or a program's complaint.
        const MOST_LINES: usize = 3;
        let (mut out, count) = (String::new(), self.cases.len());
        for (program, marks) in self.by_program() {
            _ = writeln!(out, "{}: {} of {count} accepted", printable(&program), accepted(marks));
            let failed =
                self.cases.iter().zip(marks).filter(|it| it.1.verdict != Verdict::Accepted);
            for (case, Mark { verdict, message, .. }) in failed {
                let shown =
                    message.lines().filter(|line| !line.starts_with("note:")).take(MOST_LINES);
                let shown = shown.map(|line| printable(line.trim_start()));
                let (name, message) = (verdict.name(), shown.collect::<Vec<_>>().join("\n    "));
                if *verdict == Verdict::CompileError {
                    _ = writeln!(out, "  {name}: {message}");
                    break;
                }
                _ = writeln!(out, "  {}: {name}: {message}", printable(case));
            }
        }
        let passed = self.by_program().filter(|(_, marks)| accepted(marks) == count).count();
        _ = writeln!(out, "programs that pass every case: {passed} of {}", self.programs.len());
        out
    }

    fn json(&self) -> Value {
        let results = self.rows().map(|(program, case, mark)| {
            let difference = mark.difference.as_ref();
            json!({
                "program": program,
                "case": case,
                "verdict": mark.verdict.name(),
                "message": mark.message,
                "seconds": mark.ran.map(|ran| ran.time.as_millis() as f64 / 1e3),
                "status": mark.ran.and_then(|ran| match ran.ending {
                    Ending::Exit(status) => Some(status),
                    _ => None,
                }),
                "line": difference.map(|it| it.line),
                "expected": difference.map(|it| &it.expected),
                "actual": difference.map(|it| &it.actual),
            })
        });
        let scores = self.by_program().map(|(program, marks)| {
            json!({ "program": program, "accepted": accepted(marks), "cases": marks.len() })
        });
        json!({ "results": Value::from_iter(results), "programs": Value::from_iter(scores) })
    }

    fn csv(&self) -> csv::Result<Vec<u8>> {
        let mut out = b"program,case,verdict,seconds,message\n".to_vec();
        // Some spreadsheets split at `;` or at blanks, so every cell is quoted.
        let mut table =
            csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(&mut out);
        for (program, case, mark) in self.rows() {
            let seconds =
                mark.ran.map_or(String::new(), |ran| format!("{:.3}", ran.time.as_secs_f64()));
            let message = mark.message.lines().next().unwrap_or_default();
            let verdict = mark.verdict.name().to_owned();
            table.write_record([
                as_text(&program),
                as_text(case),
                verdict,
                seconds,
                as_text(message),
            ])?;
        }
        table.flush()?;
        drop(table);
        Ok(out)
    }
}

/// Puts `'` before what a spreadsheet would take for a formula, a date or a fraction.
fn as_text(cell: &str) -> String {
    let cell = printable(cell).replace('\t', " ");
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    // Such a number is shown as it is written, which `007` is not.
    let is_whole_number =
        cell.len() <= 11 && cell.parse().is_ok_and(|it: u64| it.to_string() == cell);
    let is_numeric = cell.starts_with(|first: char| first.is_ascii_digit())
        && cell.bytes().all(|byte| byte.is_ascii_digit() || b"-/.,:%eE ".contains(&byte));
    if is_formula || is_numeric && !is_whole_number { format!("'{cell}") } else { cell }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_cell_is_shown_as_it_is_written() {
        let cells = ["7", "0", "007", "1-2", "1e5", "+1", "=A1", "a1"].map(super::as_text);
        assert_eq!(cells, ["7", "0", "'007", "'1-2", "'1e5", "'+1", "'=A1", "a1"]);
    }
}
