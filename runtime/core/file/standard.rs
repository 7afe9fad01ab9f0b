//! What ISO 7185 adds to files: buffer variables with `get` and `put`, files without a name, program
//! parameters, its own syntax of numbers, and, when checks are on, its errors.
//!
//! Input is lazy: `get` only moves on, and `f^` is filled when the program looks at it. So a program can
//! prompt on a terminal before it waits.

use super::error::{Io, code};
use super::open::{self, Opening};
use super::read_text::{Word, is_line_end, unexpected};
use super::{Access, Bytes, Device, File, Variable};
use crate::global::Global;
use crate::process;
use crate::sys::{self, Call};
use crate::view::View;

const FORM_FEED: u8 = 12;

#[derive(Clone, Copy, PartialEq)]
enum Rules {
    FreePascal,
    /// Those of fpc's ISO mode, where a `get` at the end does nothing.
    Lenient,
    Standard,
    Checked,
}

static RULES: Global<Rules> = Global::new(Rules::FreePascal);

#[inline(always)]
pub fn applies() -> bool {
    RULES.get() != Rules::FreePascal
}

pub fn is_checked() -> bool {
    RULES.get() == Rules::Checked
}

#[unsafe(no_mangle)]
extern "C" fn rt_use_standard_rules(strict: u64, checked: u64) {
    RULES.set(match (strict, checked) {
        (0, _) => Rules::Lenient,
        (_, 0) => Rules::Standard,
        _ => Rules::Checked,
    });
}

/// The buffer variable, `f^`.
pub struct Window {
    bytes: Bytes,
    /// The place in the file whose component it holds. Any transfer thus makes it stale.
    place: Option<i64>,
}

impl Window {
    pub const EMPTY: Self = Self { bytes: Bytes::EMPTY, place: None };

    pub fn forget(&mut self) {
        self.place = None;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Integer,
    Unsigned,
    Real,
}

impl Syntax {
    pub fn name(self) -> &'static str {
        match self {
            Self::Integer => "an integer",
            Self::Unsigned => "an integer without a sign",
            Self::Real => "a number",
        }
    }
}

impl File {
    /// A file without a name lives in memory, and stays open from one `rewrite` or `reset` to the next.
    pub(super) fn open_temporary(&mut self, opening: Opening, access: Access) -> Io<()> {
        const CLOSE_ON_EXEC: usize = 1;
        let descriptor = match self.descriptor() {
            Some(descriptor) => descriptor,
            None if opening == Opening::Reset && is_checked() => {
                return Err(
                    self.fail(code::NOT_OPEN, "cannot be reset, as it has never been written")
                );
            }
            None => {
                // SAFETY: the label ends in a zero.
                let created = unsafe {
                    sys::call(Call::MemfdCreate, [c"pascal".as_ptr() as usize, CLOSE_ON_EXEC])
                };
                let descriptor = created.map_err(|errno| self.refused("create", errno))?;
                self.attach(Device::Own(descriptor), access);
                descriptor
            }
        };
        self.reposition(0)?;
        if opening == Opening::Rewrite {
            sys::truncate(descriptor, 0).map_err(|errno| self.refused("empty", errno))?;
        }
        (self.access, self.last_byte) = (access, b'\n');
        self.window.forget();
        Ok(())
    }

    pub(super) fn check_not_at_end(&mut self) -> Io<()> {
        if is_checked() && self.peek()?.is_none() { Err(self.past_end()) } else { Ok(()) }
    }

    /// Takes as much as forms a number, and leaves the rest of the word.
    pub(super) fn read_standard_number(&mut self, syntax: Syntax, word: &mut Word) -> Io<()> {
        let is_sign = |byte| matches!(byte, b'+' | b'-');
        let digits = |file: &mut Self, word: &mut Word| {
            let before = word.len();
            while file.accept(word, |byte| byte.is_ascii_digit())? {}
            if word.len() > before {
                return Ok(());
            }
            while file.accept(word, |byte| byte > b' ')? {}
            Err(unexpected(syntax.name(), word))
        };
        self.accept(word, is_sign)?;
        digits(self, word)?;
        if syntax == Syntax::Real && self.accept(word, |byte| byte == b'.')? {
            digits(self, word)?;
        }
        if syntax == Syntax::Real && self.accept(word, |byte| matches!(byte, b'e' | b'E'))? {
            self.accept(word, is_sign)?;
            digits(self, word)?;
        }
        Ok(())
    }

    /// Makes the window stand for the present place, and says whether it needs filling.
    fn move_window(&mut self, size: usize) -> bool {
        self.window.bytes.reserve(size);
        let is_stale = self.window.place.replace(self.place()) != Some(self.place());
        is_stale && self.access != Access::Write && self.device != Device::Closed
    }

    fn load_char(&mut self) -> Io<u8> {
        if self.move_window(1) {
            self.window.bytes.all()[0] =
                self.peek()?.filter(|&byte| !is_line_end(byte)).unwrap_or(b' ');
        }
        Ok(self.window.bytes.all()[0])
    }

    pub(super) fn read_standard_char(&mut self) -> Io<u8> {
        self.check_not_at_end()?;
        let character = self.load_char()?;
        self.advance().map(|()| character)
    }

    /// Reads the next record into the window. Only a window that was filled from here is left as it is.
    pub(super) fn take_record(&mut self) -> Io<*const u8> {
        let size = self.record_size;
        self.require_reading()?;
        if self.move_window(size) {
            let mut bytes = core::mem::replace(&mut self.window.bytes, Bytes::EMPTY);
            let result = self.read_whole(&mut bytes.all()[..size]);
            self.window.bytes = bytes;
            result?;
        } else {
            self.skip_record()?;
        }
        Ok(self.window.bytes.start)
    }

    fn skip_record(&mut self) -> Io<()> {
        if self.lacks_record()? {
            Err(self.past_end())
        } else {
            self.seek(self.place() + self.record_size as i64)
        }
    }

    fn load_record(&mut self) -> Io<()> {
        let place = self.place();
        if self.move_window(self.record_size) && !self.lacks_record()? {
            self.window.forget();
            self.take_record()?;
            self.seek(place)?;
        }
        Ok(())
    }

    fn put(&mut self) -> Io<()> {
        self.require_writing()?;
        if is_checked() && self.window.place != Some(self.place()) {
            return Err(self.fail(
                code::CANNOT_WRITE,
                "has nothing to `put`: its buffer variable is undefined",
            ));
        }
        self.window.bytes.reserve(self.record_size);
        self.write(&View { start: self.window.bytes.start, length: self.record_size })
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_text_buffer(variable: &mut Variable) -> *mut u8 {
    variable.file().window.bytes.reserve(1);
    variable.attempt(File::load_char);
    variable.file().window.bytes.start
}

#[unsafe(no_mangle)]
extern "C" fn rt_record_buffer(variable: &mut Variable, size: usize) -> *mut u8 {
    // Sixteen bytes at least, for the alignment.
    variable.file().window.bytes.reserve(size.max(1).next_multiple_of(16));
    variable.attempt(File::load_record);
    variable.file().window.bytes.start
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_char(variable: &mut Variable) {
    variable.attempt(|file| file.check_not_at_end().and_then(|()| file.advance()));
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_record(variable: &mut Variable) {
    variable.attempt(|file| {
        if RULES.get() == Rules::Lenient && file.lacks_record()? {
            Ok(())
        } else {
            file.skip_record()
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_put(variable: &mut Variable) {
    variable.attempt(File::put);
}

#[unsafe(no_mangle)]
extern "C" fn rt_page(variable: &mut Variable) {
    variable.attempt(|file| {
        file.require_writing()?;
        if !matches!(file.last_written(), b'\n' | FORM_FEED) {
            file.add(b"\n")?;
        }
        file.write(&[FORM_FEED])
    });
}

/// Names the file after an argument of the program, or else after its variable.
#[unsafe(no_mangle)]
extern "C" fn rt_bind_text(variable: &mut Variable, argument: usize, name: View) {
    open::rt_assign_text(variable, process::argument(argument).map_or(name, View::from));
}

#[unsafe(no_mangle)]
extern "C" fn rt_bind_records(
    variable: &mut Variable,
    _record_size: usize,
    argument: usize,
    name: View,
) {
    open::rt_assign(variable, process::argument(argument).map_or(name, View::from));
}
