//! Strings of UTF-16 units. They are counted as long strings are, and their length is in units.

use core::ptr;

use crate::counted::{Counted, HEADER};
use crate::heap;
use crate::string::{deleted_part, insertion_offset, rt_ansi_release};

/// Units as compiled code passes them. The pointer may be anything when the length is 0.
#[repr(C)]
#[derive(Clone, Copy)]
struct Units {
    start: *const u16,
    length: usize,
}

impl Units {
    fn of(string: Counted) -> Self {
        Self { start: string.elements().cast(), length: string.length() }
    }

    fn iter(self) -> impl Iterator<Item = u16> {
        // SAFETY: the program vouches for them. In a packed record they may lie anywhere.
        (0..self.length).map(move |number| unsafe { self.start.add(number).read_unaligned() })
    }
}

fn unit(string: Counted, offset: usize) -> *mut u8 {
    string.elements().wrapping_add(2 * offset)
}

/// Gives a string a new length, and its holder the only reference. New units are undefined.
fn resize(string: Counted, length: usize) -> Counted {
    if length == 0 {
        rt_ansi_release(string);
        return Counted::NIL;
    }
    let (kept, size) =
        (2 * string.length().min(length), length.saturating_mul(2).saturating_add(HEADER + 2));
    // SAFETY: both strings have at least `kept` bytes, and the new one room for a closing zero.
    unsafe {
        let block = if !string.is_unique() {
            let block = heap::allocate(size);
            ptr::copy(string.elements(), block.add(HEADER), kept);
            rt_ansi_release(string);
            block
        } else if length > string.length() && size <= heap::capacity(string.block()) {
            string.block()
        } else {
            heap::resize(string.block(), HEADER + kept, size)
        };
        block.add(size - 2).cast::<u16>().write(0);
        Counted::in_block(block, length)
    }
}

#[inline(never)]
fn insert(part: Units, string: &mut Counted, at: usize) {
    if part.length == 0 {
        return;
    }
    let (old, length) = (*string, string.length());
    // A second reference keeps a part of the string itself where it is.
    let is_within = (part.start as usize).wrapping_sub(old.elements() as usize) < 2 * length;
    if is_within {
        crate::counted::rt_retain(old);
    }
    let own = resize(old, length + part.length);
    // SAFETY: the string now has room, and `part` lies outside it.
    unsafe {
        if at < length {
            ptr::copy(unit(own, at), unit(own, at + part.length), 2 * (length - at));
        }
        ptr::copy(part.start.cast(), unit(own, at), 2 * part.length);
    }
    *string = own;
    if is_within {
        rt_ansi_release(old);
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_append(string: &mut Counted, tail: Units) {
    insert(tail, string, string.length());
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_insert(part: Counted, string: &mut Counted, position: i64) {
    insert(Units::of(part), string, insertion_offset(position, string.length()));
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_delete(string: &mut Counted, position: i64, count: i64) {
    let length = string.length();
    let Some((at, count)) = deleted_part(position, count, length) else { return };
    let own = rt_wide_unique(*string);
    // SAFETY: the units move within the string.
    unsafe { ptr::copy(unit(own, at + count), unit(own, at), 2 * (length - at - count)) };
    *string = resize(own, length - count);
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_set_length(string: &mut Counted, length: i64) {
    let (old, length) = (string.length(), length.max(0) as usize);
    *string = resize(*string, length);
    if length > old {
        // SAFETY: these units are the end of the string.
        unsafe { unit(*string, old).write_bytes(0, 2 * (length - old)) };
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_unique(string: Counted) -> Counted {
    if string.is_unique() { string } else { resize(string, string.length()) }
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_compare(left: Units, right: Units) -> i64 {
    left.iter().cmp(right.iter()) as i64
}

#[unsafe(no_mangle)]
extern "C" fn rt_wide_length(units: Units) -> usize {
    if units.start.is_null() { 0 } else { units.iter().take_while(|&unit| unit != 0).count() }
}
