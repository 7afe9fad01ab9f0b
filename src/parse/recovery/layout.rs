//! What the indentation says about blocks.
//!
//! A missing `end` shows only where the routine ends, and the machine would take one anywhere before
//! that. But people indent as they mean. So blocks are paired here by their keywords, each place where
//! the indentation disagrees is a misfit, and an edit is likely if it leaves fewer misfits.

use super::edits::Edit;
use crate::lex::{Token, TokenKind, TokenKind::*};
use crate::source::SourceMap;

/// How many misfits, counting back from the error, are looked into.
const MOST_MISFITS: usize = 16;
pub const COST_OF_A_MISFIT: i32 = 3;
const TAB_WIDTH: u32 = 8;

pub fn bounds_a_block(kind: TokenKind) -> bool {
    matches!(kind, Begin | End | Case | Record | Repeat | Until | Try)
}

/// A token, and the line that it stands on.
#[derive(Clone, Copy)]
struct Placed {
    kind: TokenKind,
    /// In the list of all tokens.
    index: usize,
    /// The index of the line's first token.
    line: usize,
    indent: u32,
}

enum Misfit {
    /// A line within the block is indented as if the block were over.
    Outside { opener: Placed, token: Placed },
    /// The block's end does not stand under its beginning, or it has none.
    Stray { opener: Option<Placed>, closer: Placed },
    /// A statement is not indented like the one before it.
    Step,
}

struct Block {
    opener: Placed,
    /// The indentation of the first line within, and of the last statement that began a line.
    body: Option<u32>,
    statement: Option<u32>,
    /// The first statement stands on the opener's line.
    starts_inline: bool,
    is_left: bool,
}

pub struct Layout {
    /// A run of the tokens, from the index `first`.
    tokens: Vec<Placed>,
    first: usize,
    misfits: Vec<Misfit>,
}

impl Layout {
    pub fn new(list: &[Token], first: usize, sources: &SourceMap) -> Self {
        let mut tokens = Vec::with_capacity(list.len() - first);
        let (mut place, mut line, mut indent) = (None, first, 0);
        for (index, token) in list.iter().enumerate().skip(first) {
            let here = sources.line_of(token.span.start);
            if place.replace(here) != Some(here) {
                (line, indent) = (index, indentation(sources.line_text(here.0, here.1)));
            }
            tokens.push(Placed { kind: token.kind, index, line, indent });
        }
        Layout { misfits: pair(&tokens).0, tokens, first }
    }

    fn at(&self, index: usize) -> Placed {
        self.tokens[index - self.first]
    }

    /// The index of the keyword of the innermost block that is open before `index`.
    pub fn opener_before(&self, index: usize) -> Option<usize> {
        pair(&self.tokens[..index - self.first]).1.last().map(|block| block.opener.index)
    }

    /// Edits that would do away with a misfit before the error.
    pub fn edits(&self, error: usize) -> Vec<Edit> {
        let mut edits = Vec::new();
        let place = |misfit: &&Misfit| match misfit {
            Misfit::Outside { token, .. } | Misfit::Stray { closer: token, .. } => {
                token.index <= error
            }
            Misfit::Step => false,
        };
        for misfit in self.misfits.iter().rev().filter(place).take(MOST_MISFITS) {
            match *misfit {
                Misfit::Outside { opener, token } => self.close_before(opener, token, &mut edits),
                Misfit::Stray { opener, closer } => {
                    let stands_alone = closer.line == closer.index;
                    edits.push(Edit::new(closer.index, 1, &[], if stands_alone { 4 } else { 6 }));
                    edits.push(Edit::new(closer.index, 1, &[Semicolon], 10));
                    self.open_for(closer, &mut edits);
                    if let Some(opener) = opener {
                        self.close_before(opener, closer, &mut edits);
                    }
                }
                Misfit::Step => {}
            }
        }
        edits.retain(|edit| edit.end() < self.first + self.tokens.len());
        edits
    }

    fn close_before(&self, opener: Placed, token: Placed, edits: &mut Vec<Edit>) {
        let closing: &[_] = if opener.kind == Repeat { &[Until, Identifier] } else { &[End] };
        edits.push(Edit::new(token.index, 0, closing, 3));
        edits.push(Edit::new(token.index, 0, &[closing, &[Semicolon]].concat(), 3));
        edits.push(Edit::new(token.index, 1, closing, 6));
        edits.push(Edit::new(opener.index, 1, &[], 7));
        edits.push(Edit::new(opener.index, 1, &[Identifier], 10));
        edits.push(Edit::new(opener.index, 1, &[Semicolon], 10));
    }

    /// A block that ends at `closer` would begin where the lines above it start to be deeper.
    fn open_for(&self, closer: Placed, edits: &mut Vec<Edit>) {
        let above = self.tokens[..closer.line - self.first].iter().rev();
        let deeper = above.take_while(|token| token.indent > closer.indent).count();
        let (start, opener) =
            (closer.line - deeper, if closer.kind == Until { Repeat } else { Begin });
        edits.push(Edit::new(start, 0, &[opener], if deeper > 0 { 3 } else { 8 }));
        if start > self.first {
            edits.push(Edit::new(start - 1, 1, &[opener], 7));
        }
    }

    /// Positive if the edit makes the blocks fit the indentation less, and negative if better.
    pub fn cost(&self, edit: &Edit) -> i32 {
        let (start, end) = (edit.at - self.first, edit.end() - self.first);
        let removed = self.tokens[start..end].iter().map(|token| token.kind);
        if !removed.chain(edit.inserted.iter().copied()).any(bounds_a_block) {
            return 0;
        }
        let mut place = self.tokens[start];
        if edit.removed == 0 && place.line == edit.at && edit.at > self.first {
            // Between two lines it gets a line of its own, indented as it should be.
            let model = match edit.inserted[0] {
                End | Until if place.kind != Semicolon => self.opener_before(edit.at),
                Begin | Repeat => Some(self.line_that_holds(place)),
                _ => None,
            };
            if let Some(model) = model {
                place = Placed { line: usize::MAX, indent: self.at(model).indent, ..place };
            }
        }
        let inserted = edit.inserted.iter().map(|&kind| Placed { kind, ..place });
        let mut edited = self.tokens.clone();
        edited.splice(start..end, inserted);
        COST_OF_A_MISFIT * (pair(&edited).0.len() as i32 - self.misfits.len() as i32)
    }

    /// The nearest token above that is indented less than `token`, or else itself. Some
    /// indent `begin` and `end` themselves, so an `end` below that is deeper than that comes first.
    fn line_that_holds(&self, token: Placed) -> usize {
        let mut above = self.tokens[..token.index - self.first].iter().rev();
        let is_outer = |other: &&Placed| other.indent < token.indent;
        let Some(holder) = above.find(is_outer) else { return token.index };
        let below = self.tokens[token.index - self.first..].iter().find(is_outer);
        below.filter(|it| it.kind == End && it.indent > holder.indent).unwrap_or(holder).index
    }
}

pub fn indentation(line: &[u8]) -> u32 {
    line.iter().take_while(|byte| b" \t".contains(byte)).fold(0, |column, &byte| match byte {
        b'\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
        _ => column + 1,
    })
}

/// The misfits among `tokens`, and the blocks left open.
fn pair(tokens: &[Placed]) -> (Vec<Misfit>, Vec<Block>) {
    let (mut misfits, mut open) = (Vec::new(), Vec::<Block>::new());
    for (position, &token) in tokens.iter().enumerate() {
        let previous = tokens[position.saturating_sub(1)];
        let next = tokens.get(position + 1).copied().unwrap_or(token);
        let starts_line = previous.line != token.line;
        if matches!(token.kind, End | Until) {
            let opener = open.pop().map(|block| block.opener);
            let fits = opener.is_some_and(|opener| {
                (opener.kind == Repeat) == (token.kind == Until)
                    && (opener.line == token.line || starts_line && opener.indent == token.indent)
            });
            misfits.extend((!fits).then_some(Misfit::Stray { opener, closer: token }));
            continue;
        }
        if starts_line && let Some(block) = open.last_mut() {
            misfits.extend(block.meet_line(previous.kind, token, next.kind));
        }
        let in_record = open.last().is_some_and(|block| block.opener.kind == Record);
        let opens = match token.kind {
            Begin | Record | Repeat | Try => true,
            Case => !in_record,
            Class | Object => previous.kind == Equal && !matches!(next.kind, Semicolon | Of),
            _ => false,
        };
        if opens {
            let starts_inline = next.line == token.line && matches!(token.kind, Begin | Repeat);
            open.push(Block {
                opener: token,
                body: None,
                statement: None,
                starts_inline,
                is_left: false,
            });
        }
    }
    (misfits, open)
}

impl Block {
    /// Takes note of a line that starts within this block, with `token`.
    fn meet_line(&mut self, previous: TokenKind, token: Placed, next: TokenKind) -> Option<Misfit> {
        let is_heading = matches!(token.kind, Except | Finally | Private | Protected | Public)
            || matches!(token.kind, Else | Otherwise) && self.opener.kind == Case
            || next == Colon && matches!(self.opener.kind, Begin | Repeat);
        if is_heading {
            self.statement = None;
            return None;
        }
        let (opener, body) = (self.opener, *self.body.get_or_insert(token.indent));
        let is_level =
            token.indent == opener.indent && (body > opener.indent || self.starts_inline);
        if (token.indent < opener.indent || is_level) && !std::mem::replace(&mut self.is_left, true)
        {
            return Some(Misfit::Outside { opener, token });
        }
        let starts_statement = previous == Semicolon || previous == opener.kind;
        let last = starts_statement.then(|| self.statement.replace(token.indent)).flatten();
        last.filter(|&indent| indent != token.indent).map(|_| Misfit::Step)
    }
}
