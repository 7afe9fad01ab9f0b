//! The screen: colours, the cursor and a window, by ANSI escape codes.
//!
//! A terminal can only wrap and scroll its whole width, so we keep a copy of every cell, and redraw a
//! narrower window from that. While the window is the whole screen, text goes out untouched. If the output
//! is no terminal the cursor is still followed, for `WhereX` and `WhereY`, but no codes are written.

use core::ops::Range;

use super::keyboard;
use crate::buffer::Buffer;
use crate::global::Global;
use crate::sys::{self, Errno};
use crate::{file, heap, termination};

/// Light grey on black, which we leave to the terminal's own colours.
const PLAIN: u8 = 7;
const ESCAPE: u8 = 27;
const DEFAULT_SIZE: (usize, usize) = (80, 25);

#[derive(Clone, Copy)]
struct Cell {
    /// One character in UTF-8, padded with zeros.
    text: [u8; 4],
    attribute: u8,
}

#[derive(Clone, Copy, PartialEq)]
enum Escape {
    Outside,
    Started,
    InParameters,
}

/// Columns and rows count from 0 on the whole screen.
struct Screen {
    is_terminal: bool,
    cells: &'static mut [Cell],
    width: usize,
    height: usize,
    columns: Range<usize>,
    rows: Range<usize>,
    /// One past the window after a character in its last column: as on a terminal, the next one wraps.
    column: usize,
    row: usize,
    /// False until the program has placed the cursor, or the terminal has said where it is.
    is_placed: bool,
    attribute: *const u8,
    /// The colours that the terminal is set to.
    shown: u8,
    /// Where we are in an escape code that the program writes itself.
    escape: Escape,
    output: Buffer<4096>,
    failure: Option<Errno>,
}

static SCREEN: Global<Option<Screen>> = Global::new(None);
/// Whether the colours and the cursor differ from normal. Kept apart, since a signal handler reads it.
static NEEDS_RESET: Global<(bool, bool)> = Global::new((false, false));

impl Screen {
    fn flush(&mut self) {
        self.failure = self.failure.or(sys::write_all(sys::STDOUT, &self.output).err());
        self.output.clear();
    }

    /// Sends a short piece to a terminal.
    fn send(&mut self, bytes: &[u8]) {
        if self.is_terminal {
            self.output.extend(bytes);
        }
        if self.output.len() > 4000 {
            self.flush();
        }
    }

    fn attribute(&self) -> u8 {
        // SAFETY: it points to a global variable of Crt.
        unsafe { *self.attribute }
    }

    fn show(&mut self, attribute: u8) {
        /// The PC has blue in the lowest bit, and ANSI has red.
        const COLOURS: [usize; 8] = [0, 4, 2, 6, 1, 5, 3, 7];
        if core::mem::replace(&mut self.shown, attribute) == attribute {
            return;
        }
        NEEDS_RESET.update(|(_, cursor)| (self.is_terminal && attribute != PLAIN, cursor));
        let mut code = Buffer::<24>::new();
        code.add("\x1b[0");
        if attribute & 15 != PLAIN || attribute & 0x70 != 0 {
            code.add(";").add(
                COLOURS[usize::from(attribute & 7)] + if attribute & 8 != 0 { 90 } else { 30 },
            );
        }
        if attribute & 0x70 != 0 {
            code.add(";").add(40 + COLOURS[usize::from(attribute >> 4 & 7)]);
        }
        self.send(code.add(if attribute & 0x80 != 0 { ";5m" } else { "m" }));
    }

    fn move_to(&mut self, column: usize, row: usize) {
        (self.column, self.row, self.is_placed) = (column, row, true);
        self.send(Buffer::<24>::new().add("\x1b[").add(row + 1).add(";").add(column + 1).add("H"));
    }

    fn find_cursor(&mut self) {
        if self.is_terminal && !core::mem::replace(&mut self.is_placed, true) {
            self.flush();
            if let Some((column, row)) = keyboard::ask_for_cursor() {
                (self.column, self.row) =
                    (column.clamp(1, self.width) - 1, row.clamp(1, self.height) - 1);
            }
        }
    }

    fn is_whole(&self) -> bool {
        self.columns.len() == self.width && self.rows.len() == self.height
    }

    fn blank(&mut self, columns: Range<usize>, row: usize) {
        let blank = Cell { text: *b" \0\0\0", attribute: self.attribute() };
        self.cells[row * self.width..][columns].fill(blank);
    }

    /// Draws these rows of the window from the cells.
    fn redraw(&mut self, rows: Range<usize>) {
        let (column, row) = (self.column, self.row);
        for row in rows {
            self.move_to(self.columns.start, row);
            for column in self.columns.clone() {
                let Cell { text, attribute } = self.cells[row * self.width + column];
                self.show(attribute);
                self.send(&text[..text.iter().take_while(|&&byte| byte != 0).count()]);
            }
        }
        self.show(self.attribute());
        self.move_to(column, row);
    }

    fn copy_row(&mut self, from: usize, to: usize) {
        let start = from * self.width + self.columns.start;
        self.cells
            .copy_within(start..start + self.columns.len(), to * self.width + self.columns.start);
    }

    fn delete_row(&mut self, row: usize) {
        (row + 1..self.rows.end).for_each(|row| self.copy_row(row, row - 1));
        self.blank(self.columns.clone(), self.rows.end - 1);
    }

    fn insert_row(&mut self, row: usize) {
        (row + 1..self.rows.end).rev().for_each(|row| self.copy_row(row - 1, row));
        self.blank(self.columns.clone(), row);
    }

    /// Brings the terminal up to date with the cells: by its own code if the window is the whole screen.
    fn update(&mut self, code: &[u8], rows: Range<usize>) {
        if self.is_whole() { self.send(code) } else { self.redraw(rows) }
    }

    fn new_line(&mut self) {
        self.column = self.columns.start;
        if self.row + 1 < self.rows.end {
            self.row += 1;
            self.update(b"", 0..0);
        } else {
            self.delete_row(self.rows.start);
            self.update(b"", self.rows.clone());
        }
    }

    /// Follows a byte's effect on the cells and the cursor, and says whether the terminal should get it.
    fn follow(&mut self, byte: u8) -> bool {
        match (self.escape, byte) {
            (_, ESCAPE) => self.escape = Escape::Started,
            (Escape::Started, b'[') | (Escape::InParameters, ..b'@') => {
                self.escape = Escape::InParameters
            }
            (Escape::Started | Escape::InParameters, _) => self.escape = Escape::Outside,
            (_, b'\n') => self.new_line(),
            (_, b'\r' | 8 | b'\t') => {
                self.column = match byte {
                    b'\r' => self.columns.start,
                    b'\t' => (self.column + 1).next_multiple_of(8).min(self.columns.end - 1),
                    _ => self.column.saturating_sub(1).max(self.columns.start),
                };
                self.update(b"", 0..0);
            }
            (_, ..b' ') => {}
            (_, 0x80..0xc0) => {
                let text =
                    &mut self.cells[self.row * self.width + self.column.saturating_sub(1)].text;
                if let Some(free) = text.iter_mut().find(|part| **part == 0) {
                    *free = byte;
                }
            }
            _ => {
                if self.column >= self.columns.end {
                    self.new_line();
                }
                self.cells[self.row * self.width + self.column] =
                    Cell { text: [byte, 0, 0, 0], attribute: self.attribute() };
                self.column += 1;
            }
        }
        self.is_whole() || !matches!(byte, b'\n' | b'\r' | 8 | b'\t')
    }
}

pub fn start(attribute: *const u8) {
    let is_terminal = sys::terminal_mode(sys::STDOUT).is_some();
    let (width, height) = sys::terminal_size(sys::STDOUT).unwrap_or(DEFAULT_SIZE);
    let first = heap::allocate_own(width * height * size_of::<Cell>()).cast::<Cell>();
    // SAFETY: the block has this size and is never freed, and any bytes are a valid cell.
    let cells = unsafe { core::slice::from_raw_parts_mut(first, width * height) };
    cells.fill(Cell { text: *b" \0\0\0", attribute: PLAIN });
    SCREEN.set(Some(Screen {
        is_terminal,
        cells,
        width,
        height,
        columns: 0..width,
        rows: 0..height,
        column: 0,
        row: 0,
        is_placed: false,
        attribute,
        shown: PLAIN,
        escape: Escape::Outside,
        output: Buffer::new(),
        failure: None,
    }));
}

fn draw<T: Default>(action: impl FnOnce(&mut Screen) -> T) -> T {
    termination::undisturbed(|| {
        SCREEN.with(|screen| {
            let Some(screen) = screen else { return T::default() };
            screen.show(screen.attribute());
            let result = action(screen);
            screen.flush();
            result
        })
    })
}

/// A command of Crt, which must come after the text written before it.
fn command<T: Default>(action: impl FnOnce(&mut Screen) -> T) -> T {
    file::flush_standard_files();
    draw(action)
}

pub fn write(bytes: &[u8]) -> Result<(), Errno> {
    let is_terminal = draw(|screen| {
        for &byte in bytes {
            if screen.follow(byte) {
                screen.send(&[byte]);
            }
        }
        screen.is_terminal
    });
    if !is_terminal {
        return sys::write_all(sys::STDOUT, bytes);
    }
    draw(|screen| screen.failure.take()).map_or(Ok(()), Err)
}

pub fn note_echo(bytes: &[u8]) {
    draw(|screen| bytes.iter().for_each(|&byte| _ = screen.follow(byte)));
}

pub fn restore() {
    let (colours, cursor) = NEEDS_RESET.take();
    let _ = sys::write_all(
        sys::STDOUT,
        &message!(if colours { "\x1b[0m" } else { "" }, if cursor { "\x1b[?25h" } else { "" }),
    );
}

#[unsafe(no_mangle)]
extern "C" fn rt_screen_width() -> usize {
    draw(|screen| screen.width)
}

#[unsafe(no_mangle)]
extern "C" fn rt_screen_height() -> usize {
    draw(|screen| screen.height)
}

/// Corners count from 1. Says whether the window is possible.
#[unsafe(no_mangle)]
extern "C" fn rt_set_window(left: usize, top: usize, right: usize, bottom: usize) -> u64 {
    command(|screen| {
        // Programs for the PC's 80 by 25 should work in a terminal of 24 rows too.
        let (right, bottom) = (right.min(screen.width), bottom.min(screen.height));
        let is_possible = (1..=right).contains(&left) && (1..=bottom).contains(&top);
        if is_possible {
            (screen.columns, screen.rows) = (left - 1..right, top - 1..bottom);
            screen.move_to(left - 1, top - 1);
        }
        is_possible.into()
    })
}

#[unsafe(no_mangle)]
extern "C" fn rt_go_to(column: usize, row: usize) {
    command(|screen| {
        if (1..=screen.columns.len()).contains(&column) && (1..=screen.rows.len()).contains(&row) {
            screen.move_to(screen.columns.start + column - 1, screen.rows.start + row - 1);
        }
    });
}

/// The cursor's column and row in the window, from 1.
fn cursor() -> (usize, usize) {
    command(|screen| {
        screen.find_cursor();
        let (column, row) =
            (screen.column - screen.columns.start + 1, screen.row - screen.rows.start + 1);
        if screen.column < screen.columns.end {
            (column, row)
        } else {
            (1, (row + 1).min(screen.rows.len()))
        }
    })
}

#[unsafe(no_mangle)]
extern "C" fn rt_cursor_column() -> usize {
    cursor().0
}

#[unsafe(no_mangle)]
extern "C" fn rt_cursor_row() -> usize {
    cursor().1
}

#[unsafe(no_mangle)]
extern "C" fn rt_clear_window() {
    command(|screen| {
        screen.rows.clone().for_each(|row| screen.blank(screen.columns.clone(), row));
        screen.update(b"\x1b[2J", screen.rows.clone());
        screen.move_to(screen.columns.start, screen.rows.start);
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_clear_to_line_end() {
    command(|screen| {
        screen.blank(screen.column..screen.columns.end, screen.row);
        screen.update(b"\x1b[K", screen.row..screen.row + 1);
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_insert_line() {
    command(|screen| {
        screen.insert_row(screen.row);
        // Saved and restored, because the code also moves the cursor to the first column.
        screen.update(b"\x1b7\x1b[L\x1b8", screen.row..screen.rows.end);
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_delete_line() {
    command(|screen| {
        screen.delete_row(screen.row);
        screen.update(b"\x1b7\x1b[M\x1b8", screen.row..screen.rows.end);
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_show_cursor(is_visible: u64) {
    command(|screen| {
        NEEDS_RESET.update(|(colours, _)| (colours, screen.is_terminal && is_visible == 0));
        screen.send(if is_visible != 0 { b"\x1b[?25h" } else { b"\x1b[?25l" });
    });
}
