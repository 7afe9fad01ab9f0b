//! A diagnostic with its source lines, drawn by ariadne.
//!
//! Source files may hold any bytes and lines of any length. So ariadne is given an excerpt of each
//! file, in which the labelled lines are made printable and cut to size, and the others are empty.

use std::ops::Range;

use ariadne::{Color, Config, Fmt, Label, Report, ReportKind};

use super::Diagnostic;
use super::render::{place, printable, printable_char};
use crate::source::{FileId, SourceMap, Span};

/// How many bytes of a long line are shown before its first label, and how many in all.
const CONTEXT: u32 = 60;
const LONGEST_LINE: u32 = 160;

/// The text shown of one file.
struct Excerpt {
    file: FileId,
    text: String,
    /// Of `text`, in characters and in lines.
    length: usize,
    lines: u32,
    /// The part of the last line that is shown, and the position in `text` of each of its bytes.
    window: Span,
    positions: Vec<usize>,
}

impl Excerpt {
    fn new(file: FileId) -> Self {
        let window = Span::default();
        Excerpt { file, text: String::new(), length: 0, lines: 0, window, positions: Vec::new() }
    }

    fn push(&mut self, character: char) {
        self.text.push(character);
        self.length += 1;
    }

    /// Adds the first line of `span`, and gives the characters to underline. Spans come in order.
    fn show(&mut self, span: Span, sources: &SourceMap) -> Range<usize> {
        let line = sources.line_of(span.start).1;
        if line > self.lines {
            (self.lines + 1..line).for_each(|_| self.push('\n'));
            self.add_line(sources.line_span(self.file, line), span.start, sources);
            self.lines = line;
        }
        let Span { start, end } = self.window;
        let position = |offset: u32| self.positions[(offset.clamp(start, end) - start) as usize];
        position(span.start)..position(span.end).max(position(span.start) + 1)
    }

    fn add_line(&mut self, line: Span, focus: u32, sources: &SourceMap) {
        let is_long = line.end - line.start > LONGEST_LINE;
        let start =
            if is_long { focus.saturating_sub(CONTEXT).max(line.start) } else { line.start };
        self.window = Span { start, end: line.end.min(start + LONGEST_LINE) };
        self.positions.clear();
        if start > line.start {
            self.push('…');
        }
        for chunk in sources.text(self.window).utf8_chunks() {
            let valid = chunk.valid().chars().map(|c| (printable_char(c), c.len_utf8()));
            let invalid = chunk.invalid().iter().map(|_| (char::REPLACEMENT_CHARACTER, 1));
            for (character, bytes) in valid.chain(invalid) {
                self.positions.extend(std::iter::repeat_n(self.length, bytes));
                self.push(character);
            }
        }
        // Something to point at after the last character. ariadne would trim a plain blank.
        self.positions.push(self.length);
        self.push(if self.window.end < line.end { '…' } else { END_OF_LINE });
        self.push('\n');
    }
}

/// A character of private use, which is taken out again.
const END_OF_LINE: char = '\u{e000}';

pub(super) fn render(diagnostic: &Diagnostic, sources: &SourceMap, colour: bool) -> String {
    let tint = if diagnostic.code.is_error() { Color::Red } else { Color::Yellow };
    let title = diagnostic.title().fg(colour.then_some(tint));
    let mut out = format!("{title}: {}\n", printable(&diagnostic.message));
    let drawing = draw(diagnostic, sources, colour, tint);
    // ariadne's own title goes, and so do the lines that hold only its margin.
    for line in drawing.lines().skip(1).filter(|line| !is_margin(line)) {
        out += line.trim_end();
        out.push('\n');
    }
    if let Some(help) = &diagnostic.help {
        let lines: Vec<String> = help.lines().map(printable).collect();
        out +=
            &format!("{}: {}\n", "help".fg(colour.then_some(Color::Cyan)), lines.join("\n      "));
    }
    out + "\n"
}

fn is_margin(line: &str) -> bool {
    let mut in_escape = false;
    line.chars().all(|character| {
        let was_in_escape = in_escape;
        in_escape = character == '\x1b' || in_escape && character != 'm';
        was_in_escape || in_escape || matches!(character, ' ' | '│' | '─' | '╯')
    })
}

fn draw(diagnostic: &Diagnostic, sources: &SourceMap, colour: bool, tint: Color) -> String {
    let primary = diagnostic.span;
    let mut labels: Vec<(Span, &str)> =
        diagnostic.labels.iter().map(|(span, text)| (*span, text.as_str())).collect();
    let is_near = |span: Span| span.start <= primary.end + 1 && primary.start <= span.end + 1;
    if !labels.iter().any(|&(span, _)| is_near(span)) {
        labels.push((primary, "here"));
    }
    let home = sources.file_of(primary.start);
    labels.sort_by_key(|(span, _)| (sources.file_of(span.start) != home, span.start));

    let (mut excerpts, mut marks) = (Vec::new(), Vec::new());
    for group in labels.chunk_by(|a, b| sources.file_of(a.0.start) == sources.file_of(b.0.start)) {
        let mut excerpt = Excerpt::new(sources.file_of(group[0].0.start));
        let anchor = if excerpts.is_empty() { primary } else { group[0].0 };
        let name = format!("{}{END_OF_LINE}", place(sources, anchor.start));
        for &(span, text) in group {
            let label = Label::new((name.clone(), excerpt.show(span, sources)));
            let label = label.with_message(printable(text)).with_order(excerpts.len() as i32);
            marks.push(label.with_color(if is_near(span) { tint } else { Color::Blue }));
        }
        excerpts.push((name, excerpt.text));
    }
    let report = Report::build(ReportKind::Error, (excerpts[0].0.clone(), 0..0))
        .with_config(Config::default().with_color(colour));
    let mut drawing = Vec::new();
    let report = report.with_labels(marks).finish();
    report.write(ariadne::sources(excerpts), &mut drawing).expect("a vector takes all bytes");
    without_own_positions(&String::from_utf8_lossy(&drawing))
}

/// ariadne adds a position in the excerpt to each name, which already has the true one.
fn without_own_positions(drawing: &str) -> String {
    let mut parts = drawing.split(END_OF_LINE);
    let first = parts.next().unwrap_or_default();
    let is_position = |character: char| character == ':' || character.is_ascii_digit();
    parts.fold(first.to_owned(), |whole, part| whole + part.trim_start_matches(is_position))
}
