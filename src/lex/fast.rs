//! The fast path, for processors with AVX2: takes the common tokens a `window` at a time, with no
//! branch that depends on their kinds, and passes over plain comments.
//!
//! The automaton remains the definition. It takes whatever this path does not know, and a test
//! holds the two against each other.

use std::hint::select_unpredictable;
use std::mem::MaybeUninit;

use super::lexeme::{self, Reached, take_tokens};
use super::scanner::{Scanner, Text};
use super::window::{self, WIDTH, Window};
use super::{PieceKind, Token, TokenKind, TokenKind::*, words};
use crate::source::Span;

/// A window, and the bytes that the look-up of its last word may read.
const REACH: usize = WIDTH + 16;

/// Two tokens in a row need the automaton if the first has a bit that the second minds.
#[derive(Clone, Copy)]
struct Traits {
    has: u8,
    minds: u8,
    is_unsettled: u8,
}

const ANY: u8 = 1;
const IS_END: u8 = 2;
const IS_NO_OPERAND: u8 = 4;

static TRAITS: [Traits; 256] = {
    let mut all = [Traits { has: 0, minds: 0, is_unsettled: 0 }; 256];
    let mut index = 0;
    while index < TokenKind::ALL.len() {
        let kind = TokenKind::ALL[index];
        all[kind as usize] = Traits {
            has: match kind {
                Identifier | RightParen | RightBracket | Caret => ANY,
                End => ANY | IS_NO_OPERAND | IS_END,
                _ => ANY | IS_NO_OPERAND,
            },
            minds: match kind {
                // `end.` is noted, and `^M` may be a character.
                Dot => IS_END,
                Caret => IS_NO_OPERAND,
                EndOfFile | Asm => ANY,
                _ if kind.is_symbol() && !lexeme::is_plain(kind) => ANY,
                _ => 0,
            },
            is_unsettled: !kind.is_settled() as u8,
        };
        index += 1;
    }
    all
};

/// By its first byte, the kind of a lexeme that is no keyword or symbol. `EndOfFile` stands for none.
static OPEN_KINDS: [TokenKind; 256] = {
    let (mut kinds, mut byte) = ([EndOfFile; 256], 0_u8);
    while byte.is_ascii() {
        kinds[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Identifier,
            b'0'..=b'9' | b'$' => Integer,
            b'\'' => Quoted,
            _ => EndOfFile,
        };
        byte += 1;
    }
    kinds
};

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("lzcnt")
}

impl Scanner<'_> {
    /// Goes on until a stop, or the end of the text.
    #[target_feature(enable = "avx2,bmi1,lzcnt")]
    pub(super) fn take_tokens_quickly(&mut self, text: Text, mut at: usize) -> Reached {
        while let Some(bytes) = text.bytes[at..].first_chunk::<REACH>() {
            let window = window::cut(bytes.first_chunk().expect("a window is shorter"));
            let obstacle = self.take_window(bytes, text.base + at as u32, &window);
            at += obstacle.unwrap_or(window.rest);
            if obstacle.is_none() && !window.is_blocked {
                continue;
            }
            let before = at;
            while let Some(end) = end_of_plain_comment(text.bytes, at) {
                self.pass_over(PieceKind::Comment, text, at, end);
                at = end + lexeme::leading_blanks(&text.bytes[end..]);
            }
            if at == before {
                match take_tokens(text, at..at + 1, false, &mut self.tokens, &mut self.unsettled) {
                    Reached::Offset(next) => at = next,
                    stop => return stop,
                }
            }
        }
        take_tokens(text, at..text.bytes.len(), false, &mut self.tokens, &mut self.unsettled)
    }

    /// Gives the start of a lexeme that it could not take.
    #[inline(always)]
    fn take_window(&mut self, bytes: &[u8; REACH], base: u32, window: &Window) -> Option<usize> {
        let Window { mut starts, mut ends, reals, .. } = *window;
        let (mut before, first) = (TRAITS[self.previous() as usize].has, self.tokens.len());
        let (tokens, unsettled) = (room(&mut self.tokens), room(&mut self.unsettled));
        let (mut taken, mut noted, mut obstacle) = (0, 0, None);
        while ends != 0 {
            let (start, last) = (starts.trailing_zeros() % 64, ends.trailing_zeros());
            let lexeme = &bytes[start as usize..];
            let is_real = reals >> last & 1 == 1;
            let open = select_unpredictable(is_real, Real, OPEN_KINDS[usize::from(lexeme[0])]);
            let kind = words::kind_or(lexeme, (last + 1 - start) as usize, open);
            let traits = &TRAITS[kind as usize];
            if before & traits.minds != 0 {
                obstacle = Some(start as usize);
                break;
            }
            let span = Span { start: base + start, end: base + last + 1 };
            tokens[taken % WIDTH].write(Token { kind, span });
            unsettled[noted % WIDTH].write((first + taken) as u32);
            (taken, noted) = (taken + 1, noted + usize::from(traits.is_unsettled));
            (starts, ends) = (starts & starts.wrapping_sub(1), ends & (ends - 1));
            before = traits.has;
        }
        // SAFETY: a window has at most `WIDTH` lexemes, so this many more of each have been written.
        unsafe {
            self.tokens.set_len(first + taken);
            self.unsettled.set_len(self.unsettled.len() + noted);
        }
        obstacle
    }
}

#[inline(always)]
fn room<T>(list: &mut Vec<T>) -> &mut [MaybeUninit<T>; WIDTH] {
    list.reserve(WIDTH);
    list.spare_capacity_mut().first_chunk_mut().expect("it has been reserved")
}

/// Of a comment that starts here, is no directive, and ends alike in all dialects but the standard's.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
fn end_of_plain_comment(text: &[u8], start: usize) -> Option<usize> {
    let (mut at, wanted) = match text[start..] {
        [b'{', b'$', ..] | [b'(', b'*', b'$', ..] => return None,
        [b'{', ..] => (start + 1, *b"{}"),
        [b'(', b'*', ..] => (start + 2, *b"(*"),
        [b'/', b'/', ..] => (start + 2, *b"\r\n"),
        _ => return None,
    };
    let found = loop {
        match window::find_either(text[at..].first_chunk()?, wanted) {
            Some(distance) => break at + distance,
            None => at += WIDTH,
        }
    };
    match text[found..] {
        [b'}', ..] => Some(found + 1),
        [b'*', b')', ..] => Some(found + 2),
        [b'\n', ..] | [b'\r', b'\n', ..] => Some(found),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::lex::{NoOracle, Settings, lex};
    use crate::source::SourceMap;

    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        " ", " ", " ", "\n  ", "\r\n", "\r", "\t", "\x0C", "\x08", "                                  ",
        "x", "e", "M", "Total_9", "end", "BEGIN", "of", "type", "const", "write", "string", "asm", "class",
        "implementation", "implementations", "a_name_that_is_longer_than_half_a_window", "é",
        "0", "42", "999999999999999", "18446744073709551616", "1.5", "2e9", "3E-", "$F", "$", "1", "1.", "%", "&", "#9",
        ".", ".", "(", "(", ")", ")", "*", "/", "[", "]", "^", "@", ":", "=", "<", ">", "+", "-", ",", ";", ";",
        ":=", "..", "!", "~", "`", "\"", "'", "'a'", "''", "'1. {end} (* 2x'", "'\x7F'",
        "{", "}", "{ a }", "(* b *)", "(*", "*)", "// c\n", "// d\r\n", "{$R+}", "(*$I-*)", "{$mode tp}",
    ];

    fn outcome(text: &str, is_plain: bool) -> String {
        let (mut sources, mut said) = (SourceMap::default(), Vec::new());
        let (file, settings) =
            (sources.add("t.pas", text), Settings { is_plain, ..Settings::default() });
        format!("{:?} {said:?}", lex(file, &mut sources, settings, &mut NoOracle, &mut said))
    }

    proptest! {
        #[test]
        fn the_automaton_alone_gives_the_same(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..150)) {
            let text = pieces.concat() + &" ".repeat(pieces.len() % 2 * 100);
            prop_assert_eq!(outcome(&text, false), outcome(&text, true));
        }
    }
}
