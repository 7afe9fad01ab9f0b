//! `ReadKey` and `KeyPressed`. A terminal sends a special key as an escape sequence; programs expect
//! #0 and then the key's code on the IBM PC.

use crate::buffer::Buffer;
use crate::file::{self, Variable};
use crate::global::Global;
use crate::number::integer;
use crate::sys::{self, Event, TerminalMode};

const ESCAPE: u8 = 27;
const END_OF_FILE: u8 = 26;
/// A sequence arrives in one burst, so an escape followed by this many silent milliseconds is the key itself.
const SEQUENCE_GAP: isize = 25;
/// How long a terminal may take to answer a question.
const ANSWER_TIME: isize = 200;

/// The terminal's settings as we found them; `None` if the input is no terminal.
static ORIGINAL: Global<Option<TerminalMode>> = Global::new(None);
static IS_RAW: Global<bool> = Global::new(false);
/// Keys that have been decoded but not yet read.
static QUEUE: Global<Buffer<64>> = Global::new(Buffer::new());
/// `ReadKey` has just met the end of the input.
static WAS_AT_END: Global<bool> = Global::new(false);

pub fn start() {
    ORIGINAL.set(sys::terminal_mode(sys::STDIN));
}

pub fn is_terminal() -> bool {
    ORIGINAL.get().is_some()
}

/// Makes keys arrive at once and without echo. Ctrl-C keeps its meaning.
fn enter_raw_mode() {
    const CANONICAL_ECHO: u32 = 0o12;
    const TIME: usize = 5;
    const MINIMUM: usize = 6;
    if let Some(mut mode) = ORIGINAL.get()
        && !IS_RAW.replace(true)
    {
        mode.local &= !CANONICAL_ECHO;
        (mode.characters[TIME], mode.characters[MINIMUM]) = (0, 1);
        sys::set_terminal_mode(sys::STDIN, &mode);
    }
}

pub fn restore() {
    if let Some(mode) = ORIGINAL.get()
        && IS_RAW.replace(false)
    {
        sys::set_terminal_mode(sys::STDIN, &mode);
    }
}

fn byte_within(milliseconds: isize) -> Option<u8> {
    let mut byte = [0];
    (sys::wait_for(sys::STDIN, Event::Readable, milliseconds)
        && sys::read(sys::STDIN, &mut byte) == Ok(1))
    .then_some(byte[0])
}

/// `ESC [ 5 ; 3 R` has the numbers 5 and 3, and ends in `R`.
struct Sequence {
    numbers: (usize, usize),
    last: u8,
}

impl Sequence {
    /// Reads what follows the bracket.
    fn read(mut next: impl FnMut() -> Option<u8>) -> Option<Self> {
        let mut text = Buffer::<16>::new();
        loop {
            match next()? {
                byte @ (b'0'..=b'9' | b';' | b'[') => text.push(byte),
                last => {
                    let mut parts = text.split(|&byte| byte == b';');
                    let mut number = || {
                        parts
                            .next()
                            .and_then(|part| integer::parse_unsigned(part).ok())
                            .unwrap_or(0) as usize
                    };
                    return Some(Self { numbers: (number(), number()), last });
                }
            }
        }
    }

    fn scan_code(&self) -> Option<u8> {
        const F1: u8 = 59;
        Some(match (self.last, self.numbers.0) {
            (b'A', _) => 72,
            (b'B', _) => 80,
            (b'C', _) => 77,
            (b'D', _) => 75,
            (b'H', _) | (b'~', 1 | 7) => 71,
            (b'F', _) | (b'~', 4 | 8) => 79,
            (b'Z', _) => 15,
            (b'~', 2) => 82,
            (b'~', 3) => 83,
            (b'~', 5) => 73,
            (b'~', 6) => 81,
            (key @ b'P'..=b'S', _) => F1 + (key - b'P'),
            (b'~', key @ 11..=15) => F1 + key as u8 - 11,
            (b'~', key @ 17..=21) => F1 + 5 + key as u8 - 17,
            (b'~', key @ 23..=24) => 133 + key as u8 - 23,
            _ => return None,
        })
    }
}

fn enqueue(keys: &[u8]) {
    QUEUE.with(|queue| queue.extend(keys));
}

fn dequeue() -> Option<u8> {
    let queue = QUEUE.replace(Buffer::new());
    let (&key, rest) = queue.split_first()?;
    enqueue(rest);
    Some(key)
}

/// Queues the key that starts with `first`. An escape sequence is handed back instead.
fn decode(first: u8, mut next: impl FnMut() -> Option<u8>) -> Option<Sequence> {
    const DELETE: u8 = 127;
    match first {
        ESCAPE => match next() {
            Some(b'[' | b'O') => return Sequence::read(next),
            Some(other) => {
                enqueue(&[ESCAPE]);
                return decode(other, next);
            }
            None => enqueue(&[ESCAPE]),
        },
        b'\n' => enqueue(b"\r"),
        DELETE => enqueue(b"\x08"),
        key => enqueue(&[key]),
    }
    None
}

fn enqueue_special(sequence: Option<Sequence>) {
    if let Some(code) = sequence.and_then(|sequence| sequence.scan_code()) {
        enqueue(&[0, code]);
    }
}

/// Asks the terminal for the cursor's column and row, from 1. Keys typed meanwhile are kept.
pub fn ask_for_cursor() -> Option<(usize, usize)> {
    ORIGINAL.get()?;
    enter_raw_mode();
    sys::write_all(sys::STDOUT, b"\x1b[6n").ok()?;
    loop {
        match decode(byte_within(ANSWER_TIME)?, || byte_within(SEQUENCE_GAP)) {
            Some(Sequence { numbers: (row, column), last: b'R' }) => return Some((column, row)),
            other => enqueue_special(other),
        }
    }
}

/// Decodes one more key if it comes in time, and says whether any input came.
fn fetch(input: &mut Variable, milliseconds: isize) -> bool {
    let mut next = |milliseconds| match is_terminal() && !file::has_read_ahead(input) {
        true => byte_within(milliseconds),
        false => file::read_standard_byte(input),
    };
    let Some(first) = next(milliseconds) else { return false };
    enqueue_special(decode(first, || next(SEQUENCE_GAP)));
    true
}

fn is_queue_empty() -> bool {
    QUEUE.with(|queue| queue.is_empty())
}

fn prepare_to_wait() {
    file::rt_flush_standard_files();
    enter_raw_mode();
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_key(input: &mut Variable) -> u64 {
    prepare_to_wait();
    while is_queue_empty() && fetch(input, -1) {}
    let key = dequeue();
    WAS_AT_END.set(key.is_none());
    key.unwrap_or(END_OF_FILE).into()
}

/// The end of a pipe counts as a key, except just after `ReadKey` has given it. So both
/// `repeat until KeyPressed` and `while KeyPressed do ReadKey` come to an end.
#[unsafe(no_mangle)]
extern "C" fn rt_key_pressed(input: &mut Variable) -> u64 {
    prepare_to_wait();
    if is_terminal() {
        while is_queue_empty() && fetch(input, 0) {}
        return (!is_queue_empty()).into();
    }
    let is_ready = !is_queue_empty()
        || file::has_read_ahead(input)
        || sys::wait_for(sys::STDIN, Event::Readable, 0);
    (is_ready && !WAS_AT_END.replace(false)).into()
}
