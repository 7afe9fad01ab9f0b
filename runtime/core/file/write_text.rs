//! `Write` and `WriteLn` on text files, and `Str`, which is the same on a file in memory.
//!
//! The common cases (room in the buffer, nothing to cut) store straight into the buffer; all else goes
//! through [`field`].

use core::ptr;

use super::error::{self, Io, code};
use super::{Access, Device, File, Variable, driver, standard};
use crate::counted::Counted;

use crate::number::enumeration;
use crate::number::extended::Extended;
use crate::number::integer::{self, Decimal, GROUP_LIMIT};
use crate::number::real::{self, Layout, Real};
use crate::view::View;
use crate::{fault, string};

/// A width or a number of decimals, which the program may have left out.
#[repr(transparent)]
#[derive(Clone, Copy, PartialEq)]
struct Width(i64);

impl Width {
    const ABSENT: Self = Self(i64::MIN);

    fn get(self) -> Option<i64> {
        if self == Self::ABSENT {
            return None;
        }
        if self.0 < 1 && standard::is_checked() {
            fault::stop(
                fault::code::RANGE,
                &message!("a field width or number of decimals must be at least 1, not ", self.0),
            );
        }
        Some(self.0)
    }

    /// ISO mode has a width for values written without one.
    fn or_standard(self, default: i64, variable: &mut Variable) -> Option<i64> {
        self.get().or(variable.file().is_standard().then_some(default))
    }
}

impl File {
    /// The standard's widths hold for its files, and not for `Str`.
    #[inline(always)]
    fn is_standard(&self) -> bool {
        standard::applies() && self.device != Device::Memory
    }

    /// Adds the blanks that `text` needs to reach the width.
    fn pad(&mut self, text: &[u8], width: Option<i64>) -> Io<()> {
        const BLANKS: [u8; 64] = [b' '; 64];
        let mut missing = (width.unwrap_or(0).max(0) as usize).saturating_sub(text.len());
        while missing > 0 {
            let count = missing.min(BLANKS.len());
            self.add(&BLANKS[..count])?;
            missing -= count;
        }
        Ok(())
    }
}

/// Writes text at the right of a field.
#[inline(never)]
fn field(variable: &mut Variable, text: &[u8], width: Option<i64>) {
    let size = text.len().max(width.unwrap_or(0).max(0) as usize);
    if let Some(file) = variable.ready()
        && file.room(size).is_some()
    {
        let (blanks, place) =
            file.buffer.all()[file.position..][..size].split_at_mut(size - text.len());
        blanks.fill(b' ');
        place.copy_from_slice(text);
        file.commit(size);
        return;
    }
    variable.attempt(|file| file.pad(text, width).and_then(|()| file.write(text)));
}

/// The same for text that the standard cuts to the width.
#[inline(never)]
fn cut_field(variable: &mut Variable, text: &[u8], width: Option<i64>) {
    match width {
        Some(width @ 0..) if variable.file().is_standard() => {
            field(variable, &text[..text.len().min(width as usize)], Some(width))
        }
        _ => field(variable, text, width),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_string(variable: &mut Variable, text: View, width: Width) {
    if width == Width::ABSENT
        && let Some(file) = variable.ready()
        && let Some(room) = file.room(text.length)
    {
        // SAFETY: the buffer has room.
        unsafe { ptr::copy(text.start, room, text.length) };
        return file.commit(text.length);
    }
    cut_field(variable, &text, width.get());
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_char(variable: &mut Variable, character: u64, width: Width) {
    #[inline(never)]
    fn slowly(variable: &mut Variable, character: u8, width: Width) {
        cut_field(variable, &[character], width.get());
    }

    if width == Width::ABSENT
        && let Some(file) = variable.ready()
        && let Some(room) = file.room(1)
    {
        // SAFETY: the buffer has room.
        unsafe { *room = character as u8 };
        return file.commit(1);
    }
    slowly(variable, character as u8, width);
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_line(variable: &mut Variable) {
    if driver::records_show()
        && let Some(end) = driver::line_end(variable)
    {
        return field(variable, &end[1..][..end[0].min(3).into()], None);
    }
    rt_write_char(variable, b'\n'.into(), Width::ABSENT);
}

const STANDARD_INTEGER_WIDTH: i64 = 11;

#[unsafe(no_mangle)]
extern "C" fn rt_write_signed(variable: &mut Variable, value: i64, width: Width) {
    #[inline(never)]
    fn slowly(variable: &mut Variable, value: i64, width: Width) {
        let width = width.or_standard(STANDARD_INTEGER_WIDTH, variable);
        field(variable, &Decimal::signed(value), width);
    }

    const WIDEST: usize = 32;
    let magnitude = value.unsigned_abs();
    let default = if standard::applies() && variable.file().is_standard() {
        STANDARD_INTEGER_WIDTH
    } else {
        1
    };
    let wanted = if width == Width::ABSENT { default } else { width.0 } as usize;
    if (1..=WIDEST).contains(&wanted)
        && magnitude < GROUP_LIMIT * GROUP_LIMIT
        && let Some(file) = variable.ready()
        && let Some(room) = file.room(2 * WIDEST)
    {
        let is_long = magnitude >= GROUP_LIMIT;
        let (head, count) =
            integer::short_decimal(if is_long { magnitude / GROUP_LIMIT } else { magnitude });
        let sign = usize::from(value < 0);
        let length = sign + count + 8 * usize::from(is_long);
        // SAFETY: the buffer has room for the blanks, a sign and two groups of digits.
        unsafe {
            room.cast::<[u8; WIDEST]>().write([b' '; WIDEST]);
            let start = room.add(wanted.saturating_sub(length));
            *start = b'-';
            start.add(sign).cast::<u64>().write_unaligned(head);
            if is_long {
                let tail = integer::padded_decimal(magnitude % GROUP_LIMIT);
                start.add(sign + count).cast::<u64>().write_unaligned(tail);
            }
        }
        file.commit(length.max(wanted));
        return;
    }
    slowly(variable, value, width);
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_unsigned(variable: &mut Variable, value: u64, width: Width) {
    match i64::try_from(value) {
        Ok(value) => rt_write_signed(variable, value, width),
        Err(_) => field(variable, &Decimal::unsigned(value), width.get()),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_boolean(variable: &mut Variable, value: u64, width: Width) {
    let width = width.or_standard(5, variable);
    let names = if variable.file().is_standard() { ["false", "true"] } else { ["FALSE", "TRUE"] };
    cut_field(variable, names[usize::from(value != 0)].as_bytes(), width);
}

fn write_real(variable: &mut Variable, real: Real, width: Width, decimals: Width) {
    let layout = Layout {
        width: width.get(),
        decimals: decimals.get(),
        is_standard: variable.file().is_standard(),
    };
    let mut text = real::Text::new();
    real::format(real, layout, &mut text);
    field(variable, &text, layout.width);
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_real(
    variable: &mut Variable,
    value: f64,
    width: Width,
    decimals: Width,
    is_single: u64,
) {
    let real = if is_single != 0 { Real::Single } else { Real::Double };
    write_real(variable, real(value.into()), width, decimals);
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_extended(
    variable: &mut Variable,
    value: &Extended,
    width: Width,
    decimals: Width,
    is_comp: u64,
) {
    let real = if is_comp != 0 { Real::Comp } else { Real::Extended };
    write_real(variable, real(*value), width, decimals);
}

#[unsafe(no_mangle)]
extern "C" fn rt_write_currency(
    variable: &mut Variable,
    value: i64,
    width: Width,
    decimals: Width,
) {
    write_real(variable, Real::Currency(value), width, decimals);
}

/// Unlike every other value, a name stands at the left of its field.
#[unsafe(no_mangle)]
extern "C" fn rt_write_enumeration(variable: &mut Variable, value: i64, names: View, width: Width) {
    let (name, width) = (enumeration::name(value, &names), width.get());
    variable.attempt(|file| {
        let name = name.ok_or_else(|| {
            error::fail(code::BAD_ENUMERATION, &message!("the enumeration has no value ", value))
        })?;
        file.add(name)?;
        file.pad(name, width)?;
        file.settle()
    });
}

per_thread! {
    /// The file that the last `Str` used, kept for the next.
    static SPARE_WRITER: *mut File = ptr::null_mut();
}

#[cfg(threads)]
pub fn drop_spare_writer() {
    Variable(SPARE_WRITER.replace(ptr::null_mut())).clear();
}

#[unsafe(no_mangle)]
extern "C" fn rt_open_text_writer(variable: &mut Variable) {
    if !variable.0.is_null() {
        variable.clear();
    }
    variable.0 = SPARE_WRITER.replace(ptr::null_mut());
    let file = variable.file();
    if file.buffer.capacity == 0 {
        file.buffer.reserve(size_of::<real::Text>());
    }
    (file.device, file.access, file.is_writing) = (Device::Memory, Access::Write, true);
    (file.position, file.write_end) = (0, file.buffer.capacity);
}

#[unsafe(no_mangle)]
extern "C" fn rt_close_text_writer(variable: &mut Variable) -> Counted {
    let file = variable.file();
    let text = string::rt_ansi_new(View { start: file.buffer.start, length: file.position });
    variable.0 = SPARE_WRITER.replace(variable.0);
    if !variable.0.is_null() {
        variable.clear();
    }
    text
}
