//! `Read`, `ReadLn`, `Eof` and `Eoln` on text files. A line ends with LF, CR LF or CR.

use super::error::{self, Failed, Io, code};
use super::{Access, Device, File, Variable, standard};
use crate::buffer::Buffer;
use crate::counted::Counted;
use crate::global::Global;
use crate::memory;
use crate::number::extended::Extended;
use crate::number::{BadCharacter, enumeration, integer, real};
use crate::string::{self, Short};
use crate::view::View;

/// What reading a character gives at the end of the file.
const END_OF_FILE: u8 = 26;

/// `--checks all`: the end of the file is no zero.
static NEEDS_NUMBERS: Global<bool> = Global::new(false);

#[unsafe(no_mangle)]
extern "C" fn rt_require_numbers() {
    NEEDS_NUMBERS.set(true);
}

pub(super) type Word = Buffer<255>;

pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_blank(byte: u8) -> bool {
    byte <= b' '
}

impl File {
    /// Skips bytes, and gives the first that is not to be skipped.
    fn skip(&mut self, is_skipped: impl Fn(u8) -> bool) -> Io<Option<u8>> {
        loop {
            match self.peek()? {
                Some(byte) if is_skipped(byte) => self.position += 1,
                other => return Ok(other),
            }
        }
    }

    /// Moves the next byte to the word, if it belongs there.
    pub(super) fn accept(&mut self, word: &mut Word, belongs: impl Fn(u8) -> bool) -> Io<bool> {
        let byte = self.peek()?.filter(|&byte| belongs(byte));
        if let Some(byte) = byte {
            word.push(byte);
            self.position += 1;
        }
        Ok(byte.is_some())
    }

    pub(super) fn read_word(&mut self, word: &mut Word) -> Io<()> {
        self.skip(is_blank)?;
        while self.accept(word, |byte| !is_blank(byte))? {}
        Ok(())
    }

    /// fpc reads a whole word as a number, and takes the end of the file for a zero.
    fn read_number<T: Default>(
        &mut self,
        syntax: standard::Syntax,
        parse: impl Fn(&[u8]) -> Result<T, BadCharacter>,
    ) -> Io<T> {
        let mut word = Word::new();
        if standard::applies() {
            self.skip(is_blank)?;
            self.read_standard_number(syntax, &mut word)?;
        } else {
            self.read_word(&mut word)?;
        }
        if word.is_empty() && NEEDS_NUMBERS.get() {
            Err(unexpected(syntax.name(), b""))
        } else if word.is_empty() {
            Ok(T::default())
        } else {
            parse(&word).map_err(|_| unexpected(syntax.name(), &word))
        }
    }

    /// Passes the rest of the line to `take` piece by piece, up to `limit` characters.
    fn read_line(&mut self, mut limit: usize, mut take: impl FnMut(View)) -> Io<()> {
        while limit > 0 {
            let bytes = self.available(1)?;
            let bytes = &bytes[..bytes.len().min(limit)];
            let end = memory::find_either(bytes, b'\n', b'\r');
            let count = end.unwrap_or(bytes.len());
            take(bytes[..count].into());
            self.position += count;
            limit -= count;
            if end.is_some() || count == 0 {
                break;
            }
        }
        Ok(())
    }

    /// Takes one character, or one line end.
    pub(super) fn advance(&mut self) -> Io<()> {
        if let Some(byte) = self.peek()? {
            self.position += 1;
            if byte == b'\r' && self.peek()? == Some(b'\n') {
                self.position += 1;
            }
        }
        Ok(())
    }

    /// Reads an integer of under 16 digits that lies in the buffer with a blank after it: nearly all do.
    #[inline(always)]
    fn read_plain_integer(&mut self) -> Option<i64> {
        const SCALES: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
        let bytes = self.unread();
        let start = bytes.iter().position(|&byte| !is_blank(byte))?;
        let is_negative = bytes[start] == b'-';
        let start = start + usize::from(is_negative);
        let digits: &[u8; 16] = bytes.get(start..)?.first_chunk()?;
        let (mut value, mut count) = integer::leading_digits(*digits.first_chunk()?);
        if count == 8 {
            let (rest, more) = integer::leading_digits(*digits.last_chunk()?);
            (value, count) = (value * SCALES.get(more)? + rest, count + more);
        }
        if count == 0 || !is_blank(*digits.get(count)?) {
            return None;
        }
        self.position += start + count;
        Some(if is_negative { -(value as i64) } else { value as i64 })
    }
}

impl Variable {
    /// The next byte, if it is in the buffer already.
    #[inline(always)]
    fn next_byte(&mut self) -> Option<u8> {
        self.ready()?.unread().first().copied()
    }
}

#[cold]
pub(super) fn unexpected(expected: &str, word: &[u8]) -> Failed {
    let cause = match word {
        [] => message!("expected ", expected, " but the input has ended"),
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => message!(
            "expected ",
            expected,
            " but read a byte-order mark: save the input as UTF-8 without one"
        ),
        _ => message!("expected ", expected, " but read '", word, "'"),
    };
    error::fail(code::BAD_VALUE, &cause)
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_signed(variable: &mut Variable) -> i64 {
    #[inline(never)]
    fn slowly(variable: &mut Variable) -> i64 {
        variable
            .attempt(|file| {
                file.read_number(standard::Syntax::Integer, |word| integer::parse_signed(word, 8))
            })
            .unwrap_or(0)
    }

    variable.ready().and_then(File::read_plain_integer).unwrap_or_else(|| slowly(variable))
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_unsigned(variable: &mut Variable) -> u64 {
    if let Some(file) = variable.ready() {
        let start = file.position;
        match file.read_plain_integer() {
            Some(value @ 0..) => return value as u64,
            _ => file.position = start,
        }
    }
    variable
        .attempt(|file| file.read_number(standard::Syntax::Unsigned, integer::parse_unsigned))
        .unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_real(variable: &mut Variable, result: &mut Extended) {
    let value = variable.attempt(|file| {
        // For a real, fpc's zero at the end of the file needs at least a blank before that end.
        let bytes = file.available(1)?;
        if bytes.is_empty() {
            return Err(unexpected(standard::Syntax::Real.name(), b""));
        }
        let start = bytes.iter().take_while(|&&byte| is_blank(byte)).count();
        if let Some(length) = bytes[start..].iter().position(|&byte| is_blank(byte))
            && !standard::applies()
            && let Ok(value) = real::parse(&bytes[start..start + length])
        {
            file.position += start + length;
            return Ok(value);
        }
        file.read_number(standard::Syntax::Real, real::parse)
    });
    *result = value.unwrap_or_default();
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_currency(variable: &mut Variable) -> i64 {
    variable
        .attempt(|file| file.read_number(standard::Syntax::Real, real::parse_currency))
        .unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_enumeration(variable: &mut Variable, names: View) -> i64 {
    let value = variable.attempt(|file| {
        let mut word = Word::new();
        file.read_word(&mut word)?;
        enumeration::parse(&word, &names)
            .map_err(|_| unexpected("a value of the enumeration", &word))
    });
    value.unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_char(variable: &mut Variable) -> u64 {
    #[inline(never)]
    fn slowly(variable: &mut Variable) -> u64 {
        let character = variable.attempt(|file| {
            if standard::applies() {
                return file.read_standard_char();
            }
            let byte = file.peek()?;
            file.position += usize::from(byte.is_some());
            Ok(byte.unwrap_or(END_OF_FILE))
        });
        character.unwrap_or(0).into()
    }

    match variable.next_byte() {
        Some(byte) if !standard::applies() => {
            variable.file().position += 1;
            byte.into()
        }
        _ => slowly(variable),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_short(variable: &mut Variable, string: Short) {
    let mut length = 0;
    string.put(0, b""[..].into());
    variable.attempt(|file| {
        file.read_line(string.capacity, |piece| {
            string.put(length, piece);
            length += piece.length;
        })
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_ansi(variable: &mut Variable, string: &mut Counted) {
    string::rt_ansi_set_length(string, 0);
    variable.attempt(|file| {
        file.read_line(usize::MAX, |piece| match string.length() {
            0 => *string = string::rt_ansi_new(piece),
            _ => string::rt_ansi_append(string, piece),
        })
    });
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_read_chars(variable: &mut Variable, first: *mut u8, high: i64) {
    // SAFETY: an open array has `high + 1` elements.
    let characters = unsafe { core::slice::from_raw_parts_mut(first, (high + 1) as usize) };
    let mut length = 0;
    variable.attempt(|file| {
        file.read_line(characters.len(), |piece| {
            characters[length..][..piece.length].copy_from_slice(&piece);
            length += piece.length;
        })
    });
    if let Some(end) = characters.get_mut(length) {
        *end = 0;
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_read_line_end(variable: &mut Variable) {
    #[inline(never)]
    fn slowly(file: &mut File) -> Io<()> {
        file.check_not_at_end()?;
        file.read_line(usize::MAX, |_| {})?;
        file.advance()
    }

    match variable.ready() {
        Some(file) if file.unread().first() == Some(&b'\n') => file.position += 1,
        _ => _ = variable.attempt(slowly),
    }
}

/// Serves every kind of file. After an error the answer is yes, so that loops end.
#[unsafe(no_mangle)]
extern "C" fn rt_eof(variable: &mut Variable) -> u64 {
    #[inline(never)]
    fn slowly(variable: &mut Variable) -> u64 {
        let at_end = variable.attempt(|file| match (file.access, file.device) {
            (Access::Write, Device::Own(_) | Device::Inherited(_))
                if standard::applies() || !file.is_text =>
            {
                Ok(true)
            }
            _ if file.is_text => Ok(file.peek()?.is_none()),
            _ => file.lacks_record(),
        });
        at_end.unwrap_or(true).into()
    }

    match variable.ready() {
        Some(file) if file.position + file.record_size <= file.read_end => 0,
        _ => slowly(variable),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_eoln(variable: &mut Variable) -> u64 {
    #[inline(never)]
    fn slowly(variable: &mut Variable) -> u64 {
        let next = variable.attempt(|file| file.check_not_at_end().and_then(|()| file.peek()));
        next.flatten().is_none_or(is_line_end).into()
    }

    variable.next_byte().map_or_else(|| slowly(variable), |byte| is_line_end(byte).into())
}

#[unsafe(no_mangle)]
extern "C" fn rt_seek_eof(variable: &mut Variable) -> u64 {
    variable
        .attempt(|file| file.skip(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')))
        .flatten()
        .is_none()
        .into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_seek_eoln(variable: &mut Variable) -> u64 {
    variable
        .attempt(|file| file.skip(|byte| matches!(byte, b' ' | b'\t')))
        .flatten()
        .is_none_or(is_line_end)
        .into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_open_text_reader(variable: &mut Variable, text: View) {
    variable.clear();
    let file = variable.file();
    file.buffer.reserve(text.length);
    file.buffer.all().copy_from_slice(&text);
    (file.device, file.access, file.read_end) = (Device::Memory, Access::Read, text.length);
}
