//! Strings: short ones (a length byte, then the characters), long ones (counted and copied on write),
//! and arrays of characters. Whatever a routine only reads, it takes as a [`View`].

use core::ptr;

use crate::counted::{Counted, HEADER};
use crate::view::View;
use crate::{heap, memory};

/// The size of the block for a long string, with its header and its closing zero.
fn block_size(length: usize) -> usize {
    length.saturating_add(HEADER + 1)
}

/// # Safety
/// The block must have the size for this length.
#[inline(always)]
unsafe fn finish(block: *mut u8, length: usize) -> Counted {
    // SAFETY: passed on to the caller.
    unsafe {
        *block.add(HEADER + length) = 0;
        Counted::in_block(block, length)
    }
}

/// The same for a string that stays in its block, and so keeps its code page.
///
/// # Safety
/// The string must be unique, and its block have the size for this length.
#[inline(always)]
unsafe fn end_at(string: Counted, length: usize) -> Counted {
    // SAFETY: passed on to the caller.
    unsafe {
        *string.elements().add(length) = 0;
        string.set_length(length);
    }
    string
}

/// A new long string of the parts, one after the other.
#[inline(always)]
fn join<const N: usize>(parts: [View; N]) -> Counted {
    join_with_room(parts, 0)
}

/// The same, in a block that can take `room` more characters.
#[inline(always)]
fn join_with_room<const N: usize>(parts: [View; N], room: usize) -> Counted {
    let length: usize = parts.iter().map(|part| part.length).sum();
    if length == 0 {
        return Counted::NIL;
    }
    // SAFETY: the block has room for all the parts.
    unsafe {
        let string = finish(heap::allocate(block_size(length + room)), length);
        parts.iter().fold(string.elements(), |to, part| {
            ptr::copy(part.start, to, part.length);
            to.add(part.length)
        });
        string
    }
}

/// A new long string of the low bytes of a word. The length must be from 1 to 8.
#[inline(always)]
pub fn from_word(characters: u64, length: usize) -> Counted {
    let block = heap::allocate(block_size(8));
    // SAFETY: the block has room for eight characters.
    unsafe {
        block.add(HEADER).cast::<u64>().write(characters);
        finish(block, length.min(8))
    }
}

fn view(string: Counted) -> View {
    View { start: string.elements(), length: string.length() }
}

/// Whether the holder may lengthen the string where it is.
#[inline(always)]
fn has_room(string: Counted, length: usize) -> bool {
    // SAFETY: a unique string is a live heap block.
    string.is_unique() && length + HEADER < unsafe { heap::capacity(string.block()) }
}

/// Gives a string a new length, and its holder the only reference. New characters are undefined.
/// The length must not be 0.
fn resize(string: Counted, length: usize) -> Counted {
    let (kept, page) = (string.length().min(length), string.code_page());
    // SAFETY: both strings have at least `kept` characters.
    let own = unsafe {
        if string.is_unique() {
            finish(heap::resize(string.block(), HEADER + kept, block_size(length)), length)
        } else {
            let copy = finish(heap::allocate(block_size(length)), length);
            ptr::copy(string.elements(), copy.elements(), kept);
            rt_ansi_release(string);
            copy
        }
    };
    if page != 0 {
        own.set_code_page(page);
    }
    own
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_ansi_new(text: View) -> Counted {
    join([text])
}

#[unsafe(no_mangle)]
extern "C" fn rt_ansi_concat(left: View, right: View, room: usize) -> Counted {
    join_with_room([left, right], room)
}

/// The concatenation that is to replace `old`, made in `old`'s own block if that is one of the two.
#[unsafe(no_mangle)]
extern "C" fn rt_ansi_join(left: View, right: View, mut old: Counted) -> Counted {
    let is_old = |part: View| old.is_unique() && old.is_exactly(part.start, part.length);
    if is_old(left) {
        rt_ansi_append(&mut old, right);
    } else if is_old(right) {
        rt_ansi_insert(left, &mut old, 1);
    } else {
        rt_ansi_release(core::mem::replace(&mut old, join([left, right])));
    }
    old
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_ansi_release(string: Counted) {
    string.release(|| {});
}

#[unsafe(no_mangle)]
extern "C" fn rt_ansi_unique(string: Counted) -> Counted {
    if string.length() == 0 { string } else { resize(string, string.length()) }
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_ansi_set_length(string: &mut Counted, length: i64) {
    if length <= 0 {
        return rt_ansi_release(core::mem::replace(string, Counted::NIL));
    }
    let (old, length) = (string.length(), length as usize);
    *string = resize(*string, length);
    if length > old {
        // SAFETY: these characters are the end of the string.
        unsafe { string.elements().add(old).write_bytes(0, length - old) };
    }
}

/// Appends to a string that has no room. One that is appended to mostly will be again, so a short one
/// skips the smallest blocks.
#[inline(never)]
fn outgrow(string: &mut Counted, tail: View) {
    const SHORT: usize = 128;
    const LEAST_ROOM: usize = 24;
    let length = string.length() + tail.length;
    if length > SHORT || tail.length == 0 {
        return rt_ansi_insert(tail, string, i64::MAX);
    }
    let longer = join_with_room([view(*string), tail], LEAST_ROOM.max(length / 2));
    longer.set_code_page(string.code_page());
    rt_ansi_release(core::mem::replace(string, longer));
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_ansi_append(string: &mut Counted, tail: View) {
    let (old, length) = (*string, string.length());
    if !has_room(old, length + tail.length) {
        return outgrow(string, tail);
    }
    // SAFETY: the block has room.
    unsafe {
        end_at(old, length + tail.length);
        ptr::copy(tail.start, old.elements().add(length), tail.length);
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_ansi_append_char(string: &mut Counted, character: u64) {
    #[cold]
    #[inline(never)]
    fn grow(string: &mut Counted, character: u8) {
        outgrow(string, View::from(&[character][..]));
    }

    let (old, length) = (*string, string.length());
    if !has_room(old, length + 1) {
        return grow(string, character as u8);
    }
    // SAFETY: the block has room.
    unsafe { *end_at(old, length + 1).elements().add(length) = character as u8 };
}

/// The offset at which `Insert` puts its text, given Pascal's position.
pub fn insertion_offset(position: i64, length: usize) -> usize {
    (position.max(1) as usize - 1).min(length)
}

/// The offset and count of what `Delete` removes, if anything.
pub fn deleted_part(position: i64, count: i64, length: usize) -> Option<(usize, usize)> {
    let offset = usize::try_from(position).ok()?.checked_sub(1)?;
    (offset < length && count > 0).then(|| (offset, (count as usize).min(length - offset)))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn rt_ansi_insert(part: View, string: &mut Counted, position: i64) {
    if part.length == 0 {
        return;
    }
    let (old, length) = (*string, string.length());
    let at = insertion_offset(position, length);
    if (part.start as usize).wrapping_sub(old.elements() as usize) < length {
        let whole = view(old);
        *string = join([View::from(&whole[..at]), part, View::from(&whole[at..])]);
        return rt_ansi_release(old);
    }
    *string = resize(old, length + part.length);
    // SAFETY: the string now has room, and `part` lies outside it.
    unsafe {
        let place = string.elements().add(at);
        ptr::copy(place, place.add(part.length), length - at);
        ptr::copy(part.start, place, part.length);
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_ansi_delete(string: &mut Counted, position: i64, count: i64) {
    let length = string.length();
    let Some((at, count)) = deleted_part(position, count, length) else { return };
    if count == length {
        return rt_ansi_set_length(string, 0);
    }
    let own = resize(*string, length);
    // SAFETY: the characters move within the string, which only gets shorter.
    unsafe {
        ptr::copy(own.elements().add(at + count), own.elements().add(at), length - at - count);
        *string = end_at(own, length - count);
    }
}

/// A short string variable, as Pascal's `OpenString` passes it.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Short {
    start: *mut u8,
    pub capacity: usize,
}

impl Short {
    fn length(self) -> usize {
        // SAFETY: the variable starts with its length.
        usize::from(unsafe { *self.start }).min(self.capacity)
    }

    fn character(self, offset: usize) -> *mut u8 {
        self.start.wrapping_add(1 + offset)
    }

    /// Replaces everything from `offset` on with as much of `text` as fits.
    #[inline(always)]
    pub fn put(self, offset: usize, text: View) {
        let count = text.length.min(self.capacity - offset);
        // SAFETY: the characters stay within the capacity.
        unsafe {
            *self.start = (offset + count) as u8;
            ptr::copy(text.start, self.character(offset), count);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_short_assign(string: Short, text: View) {
    string.put(0, text);
}

#[unsafe(no_mangle)]
extern "C" fn rt_short_append(string: Short, tail: View) {
    string.put(string.length(), tail);
}

#[unsafe(no_mangle)]
extern "C" fn rt_short_insert(part: View, string: Short, position: i64) {
    let at = insertion_offset(position, string.length());
    let mut tail = crate::buffer::Buffer::<255>::new();
    tail.extend(&part);
    tail.extend(&View { start: string.character(at), length: string.length() - at });
    string.put(at, View::from(&*tail));
}

#[unsafe(no_mangle)]
extern "C" fn rt_short_delete(string: Short, position: i64, count: i64) {
    if let Some((at, count)) = deleted_part(position, count, string.length()) {
        string.put(
            at,
            View { start: string.character(at + count), length: string.length() - at - count },
        );
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_string_compare(left: View, right: View) -> i64 {
    match memory::first_difference(&left, &right) {
        0 => left.length as i64 - right.length as i64,
        difference => difference.into(),
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_string_equal(left: View, right: View) -> u64 {
    (left.length == right.length && memory::first_difference(&left, &right) == 0).into()
}

/// `Pos`: the position of `part` at or after position `from`, or 0.
#[unsafe(no_mangle)]
extern "C" fn rt_string_position(part: View, text: View, from: usize) -> usize {
    let found = text.get(from.wrapping_sub(1)..).and_then(|rest| match *part {
        [character] => memory::find_either(rest, character, character),
        _ => memory::find(&part, rest),
    });
    found.map_or(0, |offset| from + offset)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_pchar_length(text: *const u8) -> usize {
    // SAFETY: the program vouches for the closing zero.
    if text.is_null() { 0 } else { unsafe { memory::strlen(text) } }
}

#[unsafe(no_mangle)]
extern "C" fn rt_chars_length(characters: View) -> usize {
    memory::find_either(&characters, 0, 0).unwrap_or(characters.length)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_chars_assign(to: *mut u8, size: usize, text: View) {
    let count = text.length.min(size);
    // SAFETY: the array has `size` characters.
    unsafe {
        ptr::copy(text.start, to, count);
        to.add(count).write_bytes(0, size - count);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        /// A second reference is taken now and then, and must never see a change.
        #[test]
        fn edits_agree_with_a_vector(edits in prop::collection::vec((0..5, "[a-z]{0,40}", -3..60i64, -3..30i64), 0..40)) {
            let _alone = crate::global::exclusive();
            let before = heap::live_blocks();
            let (mut string, mut model, mut shared) = (Counted::NIL, Vec::new(), Vec::new());
            for (edit, text, position, count) in edits {
                let at = insertion_offset(position, model.len());
                match edit {
                    0 => {
                        rt_ansi_append(&mut string, text.as_bytes().into());
                        model.extend(text.bytes());
                    }
                    1 => {
                        rt_ansi_insert(text.as_bytes().into(), &mut string, position);
                        model.splice(at..at, text.bytes());
                    }
                    2 if model.len() < 1000 => {
                        let itself = view(string);
                        rt_ansi_append(&mut string, itself);
                        model.extend_from_within(..);
                    }
                    3 => {
                        rt_ansi_delete(&mut string, position, count);
                        model = (1..).zip(model).filter(|(i, _)| position < 1 || !(position..position + count).contains(i)).map(|(_, c)| c).collect();
                    }
                    _ => {
                        crate::counted::rt_retain(string);
                        shared.push((string, model.clone()));
                    }
                }
            }
            shared.push((string, model));
            for (string, model) in shared {
                prop_assert_eq!(&*view(string), &model[..]);
                rt_ansi_release(string);
            }
            prop_assert_eq!(heap::live_blocks(), before);
        }
    }
}
