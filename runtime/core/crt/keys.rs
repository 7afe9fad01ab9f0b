//! What terminals send for their keys, and the codes that Pascal programs expect: #0 and then the key's
//! code on the IBM PC.
//!
//! The sequences of the Linux console, xterm, the VT100 and VT220, rxvt, screen and tmux hardly clash,
//! so all are understood at once, and no terminfo file is needed.

use crate::process;

#[derive(Clone, Copy)]
pub enum Key {
    Character(u8),
    /// Comes after #0.
    Special(u8),
}

/// If several are held, the later one here counts, as on the PC.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Modifier {
    None,
    Shift,
    Control,
    Alt,
}

/// A key's code with each modifier.
type Codes = [u8; 4];

const HOME: Codes = [71, 71, 119, 151];
const UP: Codes = [72, 72, 141, 152];
const PAGE_UP: Codes = [73, 73, 132, 153];
const LEFT: Codes = [75, 75, 115, 155];
const RIGHT: Codes = [77, 77, 116, 157];
const END: Codes = [79, 79, 117, 159];
const DOWN: Codes = [80, 80, 145, 160];
const PAGE_DOWN: Codes = [81, 81, 118, 161];
const INSERT: Codes = [82, 82, 146, 162];
const DELETE: Codes = [83, 83, 147, 163];
const BACK_TAB: Codes = [15, 15, 148, 165];

fn function_key(number: u8) -> Codes {
    match number {
        ..=10 => [59, 84, 94, 104].map(|f1| f1 + number - 1),
        _ => [133, 135, 137, 139].map(|f11| f11 + number - 11),
    }
}

/// The code of Alt with the key of a character. The PC numbers its keys along the rows.
pub fn with_alt(character: u8) -> Option<Key> {
    const ROWS: [(u8, &[u8]); 10] = [
        (120, b"1234567890-="),
        (120, b"!@#$%^&*()_+"),
        (16, b"qwertyuiop[]"),
        (26, b"{}"),
        (30, b"asdfghjkl;'`"),
        (39, b":\"~"),
        (43, b"\\zxcvbnm,./"),
        (43, b"|"),
        (51, b"<>?"),
        // Backspace, and the Linux console's Shift-Tab.
        (14, b"\x7f\t"),
    ];
    ROWS.iter().find_map(|&(first, row)| {
        let column = row.iter().position(|&key| key == character.to_ascii_lowercase())?;
        Some(Key::Special(first + column as u8))
    })
}

/// What follows the escape.
#[derive(Clone, Copy, PartialEq)]
pub enum Introducer {
    Bracket,
    /// The Linux console's F1 to F5.
    TwoBrackets,
    LetterO,
}

/// `ESC [ 5 ; 3 R` has the numbers 5 and 3, and ends in `R`. A missing number is 0.
pub struct Sequence {
    pub introducer: Introducer,
    pub numbers: [u16; 2],
    pub last: u8,
    /// rxvt sends one more escape in front for Alt.
    pub modifier: Modifier,
}

impl Sequence {
    fn modifier(&self) -> Modifier {
        // xterm's number is one more than a bit set: Shift, Alt, Control, Meta.
        let by_number = match self.numbers[usize::from(self.last == b'~' || self.numbers[1] != 0)] {
            0 | 1 => Modifier::None,
            number if (number - 1) & 0b1010 != 0 => Modifier::Alt,
            number if (number - 1) & 0b100 != 0 => Modifier::Control,
            _ => Modifier::Shift,
        };
        self.modifier.max(match (self.introducer, self.last) {
            (Introducer::Bracket, b'$' | b'a'..=b'd') => Modifier::Shift,
            (Introducer::Bracket, b'^' | b'@') | (_, b'a'..=b'd') => Modifier::Control,
            _ => by_number,
        })
    }

    pub fn key(&self) -> Option<Key> {
        let codes = match (self.introducer, self.last) {
            (Introducer::TwoBrackets, key @ b'A'..=b'E') => function_key(key - b'A' + 1),
            (Introducer::TwoBrackets, _) => return None,
            (Introducer::Bracket, b'~' | b'$' | b'^' | b'@') => {
                numbered_key(self.numbers[0].try_into().ok()?)?
            }
            (_, b'A' | b'a') => UP,
            (_, b'B' | b'b') => DOWN,
            (_, b'C' | b'c') => RIGHT,
            (_, b'D' | b'd') => LEFT,
            (_, b'H') => HOME,
            (_, b'F' | b'K') => END,
            (_, b'Z') => BACK_TAB,
            (_, key @ b'P'..=b'S') => function_key(key - b'P' + 1),
            // The middle of the keypad.
            (_, b'E' | b'G') => return Some(Key::Character(b'5')),
            (Introducer::Bracket, _) => return None,
            (Introducer::LetterO, key) => match keypad_function(key) {
                Some(number) => function_key(number),
                None if key == b'u' => return Some(Key::Character(b'5')),
                None if key == b'M' => return Some(Key::Character(b'\r')),
                None if b"jklmo".contains(&key) => return Some(Key::Character(key - b'j' + b'*')),
                None => keypad_movement(key)?,
            },
        };
        Some(Key::Special(codes[self.modifier() as usize]))
    }
}

/// The VT220's numbers, which have gaps where its rows of function keys do.
fn numbered_key(number: u8) -> Option<Codes> {
    // Its F13 to F20 are sent for F3 to F10 with Shift.
    let shifted = |number| {
        let [_, shift, control, alt] = function_key(number);
        [shift, shift, control, alt]
    };
    Some(match number {
        1 | 7 => HOME,
        2 => INSERT,
        3 => DELETE,
        4 | 8 => END,
        5 => PAGE_UP,
        6 => PAGE_DOWN,
        11..=15 => function_key(number - 10),
        17..=21 => function_key(number - 11),
        23..=24 => function_key(number - 12),
        25..=26 => shifted(number - 22),
        28..=29 => shifted(number - 23),
        31..=34 => shifted(number - 24),
        _ => return None,
    })
}

/// A VT100 has only four function keys, and terminfo lets its keypad stand for F5 to F10.
fn keypad_function(key: u8) -> Option<u8> {
    let index = b"tuvlwx".iter().position(|&known| known == key)?;
    process::environment().any(|entry| entry.starts_with(b"TERM=vt1")).then_some(5 + index as u8)
}

fn keypad_movement(key: u8) -> Option<Codes> {
    let index = b"npqrstvwxy".iter().position(|&known| known == key)?;
    Some([DELETE, INSERT, END, DOWN, PAGE_DOWN, LEFT, RIGHT, HOME, UP, PAGE_UP][index])
}
