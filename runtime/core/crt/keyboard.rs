//! `ReadKey` and `KeyPressed`: the terminal's mode, and cutting its bytes into keys.

use super::keys::{self, Introducer, Key, Modifier, Sequence};
use crate::buffer::Buffer;
use crate::file::{self, Variable};
use crate::global::Global;
use crate::sys::{self, Event, TerminalMode};
use crate::termination;

const ESCAPE: u8 = 27;
const END_OF_FILE: u8 = 26;
/// A sequence arrives in one burst, so an escape followed by this many silent milliseconds is the key itself.
const SEQUENCE_GAP: isize = 25;
/// A longer run of escapes is cut here, so that the queue can hold it.
const MOST_ESCAPES: usize = 16;
/// How long a terminal may take to answer a question.
const ANSWER_TIME: isize = 200;

/// The terminal's settings as we found them; `None` if the input is no terminal.
static ORIGINAL: Global<Option<TerminalMode>> = Global::new(None);
static IS_RAW: Global<bool> = Global::new(false);
/// How many of the bytes to come were typed before raw mode, when Enter still gave a line feed.
static TYPED_AHEAD: Global<usize> = Global::new(0);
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

const RETURN_TO_LINE_FEED: u32 = 0o400;

/// Makes every key arrive at once, unchanged and without echo. Only Ctrl-C keeps its meaning.
fn enter_raw_mode() {
    const CANONICAL_ECHO_EXTENSIONS: u32 = 0o100_012;
    /// Also a line feed to return, no return at all, and Ctrl-S and Ctrl-Q.
    const TRANSLATIONS: u32 = RETURN_TO_LINE_FEED | 0o100 | 0o200 | 0o2000;
    const QUIT: usize = 1;
    const TIME: usize = 5;
    const MINIMUM: usize = 6;
    const SUSPEND: usize = 10;
    if let Some(mut mode) = ORIGINAL.get()
        && !IS_RAW.get()
    {
        mode.local &= !CANONICAL_ECHO_EXTENSIONS;
        mode.input &= !TRANSLATIONS;
        (mode.characters[TIME], mode.characters[MINIMUM]) = (0, 1);
        (mode.characters[QUIT], mode.characters[SUSPEND]) = (0, 0);
        switch_mode(&mode, true);
        TYPED_AHEAD.set(sys::bytes_waiting(sys::STDIN));
    }
}

pub fn restore() {
    if let Some(mode) = ORIGINAL.get()
        && IS_RAW.get()
    {
        switch_mode(&mode, false);
    }
}

fn switch_mode(mode: &TerminalMode, is_raw: bool) {
    termination::undisturbed(|| {
        sys::set_terminal_mode(sys::STDIN, mode);
        IS_RAW.set(is_raw);
    });
}

/// Does for what was typed ahead in raw mode what the terminal does for a line.
pub fn end_lines(bytes: &mut [u8]) {
    if ORIGINAL.get().is_some_and(|mode| mode.input & RETURN_TO_LINE_FEED != 0) {
        bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
}

/// In input that is made of lines, their end stands for Enter.
fn as_typed(byte: u8) -> u8 {
    if byte == b'\n' { b'\r' } else { byte }
}

fn byte_within(milliseconds: isize) -> Option<u8> {
    let mut byte = [0];
    if !sys::wait_for(sys::STDIN, Event::Readable, milliseconds)
        || sys::read(sys::STDIN, &mut byte) != Ok(1)
    {
        return None;
    }
    let ahead = TYPED_AHEAD.replace(TYPED_AHEAD.get().saturating_sub(1));
    Some(if ahead > 0 { as_typed(byte[0]) } else { byte[0] })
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

fn enqueue_key(key: Option<Key>) {
    match key {
        Some(Key::Character(character)) => enqueue(&[character]),
        Some(Key::Special(code)) => enqueue(&[0, code]),
        None => {}
    }
}

/// Queues the key that starts with `first`. An escape sequence is handed back instead.
fn decode(first: u8, next: &mut dyn FnMut() -> Option<u8>) -> Option<Sequence> {
    const DELETE: u8 = 127;
    let (mut escapes, mut byte) = (0, Some(first));
    while byte == Some(ESCAPE) {
        (escapes, byte) = (escapes + 1, if escapes < MOST_ESCAPES { next() } else { None });
    }
    let (mut key, mut sequence) = (None, None);
    if let Some(byte) = byte {
        let with_alt = keys::with_alt(byte).filter(|_| escapes > 0);
        escapes -= usize::from(with_alt.is_some());
        match matches!(byte, b'[' | b'O').then_some(()).and(with_alt).and_then(|_| next()) {
            Some(third) => {
                let has_alt = escapes > 0 && is_terminal();
                escapes -= usize::from(has_alt);
                let modifier = if has_alt { Modifier::Alt } else { Modifier::None };
                sequence = read_sequence(byte, third, modifier, next);
            }
            None => key = with_alt.or(Some(Key::Character(if byte == DELETE { 8 } else { byte }))),
        }
    }
    (0..escapes).for_each(|_| enqueue(&[ESCAPE]));
    enqueue_key(key);
    sequence
}

fn read_sequence(
    second: u8,
    third: u8,
    modifier: Modifier,
    next: &mut dyn FnMut() -> Option<u8>,
) -> Option<Sequence> {
    let (introducer, mut last) = match (second, third) {
        (b'[', b'[') => (Introducer::TwoBrackets, next()?),
        (b'[', _) => (Introducer::Bracket, third),
        _ => (Introducer::LetterO, third),
    };
    let (mut numbers, mut index) = ([0u16; 2], 0);
    while (b'0'..=b'?').contains(&last) {
        match (last, numbers.get_mut(index)) {
            (b'0'..=b'9', Some(number)) => {
                *number = number.saturating_mul(10).saturating_add((last - b'0').into());
            }
            _ => index += 1,
        }
        last = next()?;
    }
    Some(Sequence { introducer, numbers, last, modifier })
}

/// Asks the terminal for the cursor's column and row, from 1. Keys typed meanwhile are kept.
pub fn ask_for_cursor() -> Option<(usize, usize)> {
    ORIGINAL.get()?;
    enter_raw_mode();
    sys::write_all(sys::STDOUT, b"\x1b[6n").ok()?;
    loop {
        match decode(byte_within(ANSWER_TIME)?, &mut || byte_within(SEQUENCE_GAP)) {
            Some(Sequence { numbers: [row, column], last: b'R', .. }) if row > 0 => {
                return Some((column.into(), row.into()));
            }
            other => enqueue_key(other.and_then(|sequence| sequence.key())),
        }
    }
}

/// Decodes one more key if it comes in time, and says whether any input came.
fn fetch(input: &mut Variable, milliseconds: isize) -> bool {
    let mut next = |milliseconds| match is_terminal() && !file::has_read_ahead(input) {
        true => byte_within(milliseconds),
        false => file::read_standard_byte(input).map(as_typed),
    };
    let Some(first) = next(milliseconds) else { return false };
    enqueue_key(decode(first, &mut || next(SEQUENCE_GAP)).and_then(|sequence| sequence.key()));
    true
}

fn is_queue_empty() -> bool {
    QUEUE.with(|queue| queue.is_empty())
}

fn prepare_to_wait() {
    enter_raw_mode();
    file::rt_flush_files();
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
