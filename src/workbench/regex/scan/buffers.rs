//! A scanner's input as a pair of buffers, each with a sentinel at its end.
//!
//! One test for `eof` finds both the end of a buffer and the end of the input. When `forward`
//! leaves one buffer, the other is filled again, so the start of a long lexeme can be lost.

use std::str::Chars;

use crate::workbench::regex::chars::visible;

pub struct Buffers<'t> {
    /// Both buffers, end to end.
    cells: Vec<Cell>,
    /// The characters that one buffer holds.
    size: usize,
    unread: Chars<'t>,
    /// The buffer that was filled last.
    newest: usize,
    /// Absent until the lexeme's first character is read.
    lexeme_begin: Option<usize>,
    pub forward: usize,
}

#[derive(Clone, Copy)]
enum Cell {
    Unused,
    Char(char),
    Eof,
}

/// What it took to read a character.
#[derive(Clone, Copy, PartialEq)]
pub enum Crossing {
    Fills(usize),
    /// After a retraction, this buffer already holds what comes next.
    Returns(usize),
}

/// Filling a buffer would overwrite the start of the lexeme.
#[derive(Debug)]
pub struct Overflow;

impl<'t> Buffers<'t> {
    pub fn new(text: &'t str, size: usize) -> Buffers<'t> {
        let mut cells = vec![Cell::Unused; 2 * (size + 1)];
        (cells[size], cells[2 * size + 1]) = (Cell::Eof, Cell::Eof);
        let mut buffers = Buffers {
            cells,
            size,
            unread: text.chars(),
            newest: 0,
            lexeme_begin: None,
            forward: 0,
        };
        buffers.fill(0);
        buffers
    }

    fn fill(&mut self, buffer: usize) {
        self.newest = buffer;
        for cell in &mut self.cells[buffer * (self.size + 1)..][..self.size] {
            let Some(char) = self.unread.next() else {
                *cell = Cell::Eof;
                break;
            };
            *cell = Cell::Char(char);
        }
    }

    /// The next character, or none at the end of the input.
    pub fn read(&mut self) -> Result<(Option<char>, Option<Crossing>), Overflow> {
        let (length, mut crossing) = (self.size + 1, None);
        loop {
            if let Cell::Char(char) = self.cells[self.forward] {
                self.lexeme_begin.get_or_insert(self.forward);
                self.forward += 1;
                return Ok((Some(char), crossing));
            } else if self.forward % length < self.size {
                return Ok((None, crossing));
            }
            let other = 1 - self.forward / length;
            crossing = Some(if other == self.newest {
                Crossing::Returns(other)
            } else if self.lexeme_begin.is_some_and(|begin| begin / length == other) {
                return Err(Overflow);
            } else {
                self.fill(other);
                Crossing::Fills(other)
            });
            self.forward = other * length;
        }
    }

    /// Ends the lexeme at a place where `forward` has been since it began.
    pub fn retract(&mut self, forward: usize) {
        (self.lexeme_begin, self.forward) = (None, forward);
    }

    /// The cells, with arrows to the lexeme's start and to the last cell that was looked at.
    pub fn picture(&self, is_at_end: bool) -> String {
        let (mut row, mut columns) = (String::new(), Vec::new());
        for (number, cell) in self.cells.iter().enumerate() {
            row += if number % (self.size + 1) == 0 { "│ " } else { "" };
            columns.push(row.chars().count());
            row += &match *cell {
                Cell::Unused => "  ".into(),
                Cell::Char(char) => visible(char) + " ",
                Cell::Eof => "eof ".into(),
            };
        }
        let arrow = |cell: usize, name| format!("{}↑ {name}\n", " ".repeat(columns[cell]));
        let begin = self.lexeme_begin.map(|begin| arrow(begin, "lexemeBegin"));
        let forward = arrow(self.forward - usize::from(!is_at_end), "forward");
        format!("{row}│\n{}{forward}", begin.unwrap_or_default())
    }
}
