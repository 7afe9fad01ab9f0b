//! From items to lines: breaks those that are too long, lines up the comments at their ends, and
//! says which blanks have to change.

use super::Bend;
use super::remarks::{Before, Indent, Item};
use crate::lex::{PieceKind, TokenKind::*};
use crate::source::SourceMap;
use crate::tools::files::Lexed;
use crate::tools::rewrite::{self, Edit};

const WIDTH: usize = 100;
const STEP: usize = 2;
/// A line is not broken before it has this much text, if that can be helped.
const SHORTEST: usize = 24;
/// Deeper blocks are indented no further.
const DEEPEST: u32 = 60;

/// A comment at the end of a line of code.
struct Trailer {
    item: usize,
    line: usize,
    /// Where the code ends.
    column: usize,
}

pub fn edits(lexed: &Lexed, mut items: Vec<Item>) -> Vec<Edit> {
    let sources = &lexed.sources;
    let (mut gaps, mut trailers) = (Vec::<String>::with_capacity(items.len()), Vec::new());
    // The level of the current line, and of the line of each open bracket.
    let (mut level, mut brackets) = (0, Vec::<u32>::new());
    let (mut line, mut column) = (0, 0);
    for number in 0..items.len() {
        let item = &items[number];
        let mut gap = String::from(match item.before {
            Before::Nothing => "",
            Before::Space => " ",
            Before::Line => "\n",
            Before::EmptyLine => "\n\n",
        });
        if item.before.is_break() || number == 0 {
            level = match (item.indent, brackets.last()) {
                (Indent::Hanging(_), Some(&opening)) if depth_change(item) < 0 => opening,
                (Indent::Hanging(least), Some(&opening)) => least.max(opening + 1),

                (Indent::Hanging(level) | Indent::Level(level), _) => level,
                (Indent::AsWritten, _) => level,
            };
            let indentation = match item.indent {
                Indent::AsWritten => own_indentation(sources.text(item.blanks)),
                _ => " ".repeat(STEP * level.min(DEEPEST) as usize),
            };
            (line, column) = (line + gap.len(), indentation.len());
            gap += &indentation;
            if let Some(distance) = best_break(sources, &items[number..], column) {
                items[number + distance].before = Before::Line;
            }
        } else {
            let ends_line = items.get(number + 1).is_some_and(|next| next.before.is_break());
            let follows_code = matches!(items[number - 1].kind, PieceKind::Token(_));
            let is_short = !sources.text(item.span).contains(&b'\n');
            if item.kind == PieceKind::Comment && ends_line && follows_code && is_short {
                trailers.push(Trailer { item: number, line, column });
            }
            column += gap.len();
        }
        gaps.push(gap);
        let (item, text) = (&items[number], sources.text(items[number].span));
        match depth_change(item) {
            1 => brackets.push(level),
            -1 => _ = brackets.pop(),
            _ => {}
        }
        (line, column) = match memchr::memrchr(b'\n', text) {
            Some(at) => (line + 2, width(&text[at + 1..])),
            None => (line, column + width(text)),
        };
    }
    for run in trailers.chunk_by(|first, second| first.line + 1 == second.line) {
        let end = run.iter().map(|trailer| trailer.column).max().unwrap_or(0);
        let fits = |it: &Trailer| end + width(sources.text(items[it.item].span)) < WIDTH;
        if run.iter().all(fits) {
            run.iter().for_each(|it| gaps[it.item] = " ".repeat(end - it.column + 1));
        }
    }
    changes(lexed, &items, gaps)
}

fn own_indentation(blanks: &[u8]) -> String {
    let last_line = blanks.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    last_line.iter().filter(|byte| b" \t".contains(byte)).map(|&byte| char::from(byte)).collect()
}

/// In characters. A legacy code page has a byte for each.
fn width(text: &[u8]) -> usize {
    str::from_utf8(text).map_or(text.len(), |text| text.chars().count())
}

fn depth_change(item: &Item) -> i32 {
    match item.kind {
        PieceKind::Token(LeftParen | LeftBracket) => 1,
        PieceKind::Token(RightParen | RightBracket) => -1,
        _ => 0,
    }
}

/// Where to break the line that starts with `items[0]` in the column `start`, if it is too long:
/// within the fewest brackets, at the weakest operator, and as late as that allows.
fn best_break(sources: &SourceMap, items: &[Item], start: usize) -> Option<usize> {
    let (mut column, mut depth, mut is_over) = (start, 0, false);
    let mut best = None;
    for (number, item) in items.iter().enumerate() {
        let text = sources.text(item.span);
        if number > 0 && item.before.is_break() || text.contains(&b'\n') {
            break;
        }
        if let (Bend::Wraps(strength), true) = (item.bend, number > 0) {
            let badness = (column < start + SHORTEST, depth, strength);
            if best.is_none_or(|(least, _)| badness <= least) {
                best = Some((badness, number));
            }
        }
        column += usize::from(number > 0 && item.before == Before::Space) + width(text);
        depth += depth_change(item);
        is_over |= column > WIDTH && matches!(item.kind, PieceKind::Token(_));
        if let (Some((_, number)), true) = (best, is_over) {
            return Some(number);
        }
    }
    None
}

/// The edits that give each item its gap, and each keyword small letters.
fn changes(Lexed { sources, file, .. }: &Lexed, items: &[Item], gaps: Vec<String>) -> Vec<Edit> {
    let (line_end, mut edits) = (rewrite::line_end(sources, *file), Vec::new());
    for (item, gap) in items.iter().zip(gaps) {
        if sources.saved_text(item.blanks) != sources.encode(*file, &gap.replace('\n', line_end)) {
            edits.push((item.blanks, gap));
        }
        let text = sources.text(item.span);
        if item.is_keyword && text.iter().any(u8::is_ascii_uppercase) {
            edits.push((item.span, String::from_utf8_lossy(text).to_ascii_lowercase()));
        }
    }
    edits
}
