//! Dynamic arrays. The compiler describes the element type, so one copy of each routine serves all.

use core::ptr;

use crate::counted::{Counted, HEADER};
use crate::fault::{self, code};
use crate::heap;

/// Counts or uncounts the references in the element at an address.
type Visitor = Option<extern "C" fn(*mut u8)>;

#[repr(C)]
struct Element {
    size: usize,
    retain: Visitor,
    release: Visitor,
}

impl Element {
    fn at(&self, array: Counted, index: usize) -> *mut u8 {
        array.elements().wrapping_add(index * self.size)
    }

    /// A multiple of 16, to align the elements. An impossible size comes out as the largest.
    fn block_size(&self, length: usize) -> usize {
        self.size.saturating_mul(length).saturating_add(HEADER + 15) & !15
    }

    fn visit(&self, visitor: Visitor, first: *mut u8, count: usize) {
        if let Some(visitor) = visitor {
            (0..count).for_each(|index| visitor(first.wrapping_add(index * self.size)));
        }
    }

    /// # Safety
    /// `from` must hold `count` elements, and `to` must have room for them elsewhere.
    unsafe fn copy(&self, from: *const u8, to: *mut u8, count: usize) {
        // SAFETY: passed on to the caller.
        unsafe { ptr::copy(from, to, count * self.size) };
        self.visit(self.retain, to, count);
    }

    /// An array whose elements are undefined. The length must not be 0.
    fn allocate(&self, length: usize) -> Counted {
        // SAFETY: the block has the size for this length.
        unsafe { Counted::in_block(heap::allocate(self.block_size(length)), length) }
    }

    /// Gives an array a new length, and its holder the only reference. New elements are undefined.
    /// The length must not be 0.
    fn resize(&self, array: Counted, length: usize) -> Counted {
        let kept = array.length().min(length);
        // SAFETY: both arrays have at least `kept` elements.
        unsafe {
            if array.is_unique() {
                self.visit(self.release, self.at(array, kept), array.length() - kept);
                let block =
                    heap::resize(array.block(), HEADER + kept * self.size, self.block_size(length));
                return Counted::in_block(block, length);
            }
            let copy = self.allocate(length);
            self.copy(array.elements(), copy.elements(), kept);
            rt_array_release(array, self);
            copy
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_array_release(array: Counted, element: &Element) {
    array.release(|| element.visit(element.release, array.elements(), array.length()));
}

#[unsafe(no_mangle)]
extern "C" fn rt_array_set_length(array: &mut Counted, element: &Element, length: i64) {
    let Ok(length) = usize::try_from(length) else {
        fault::stop(code::RANGE, &message!("an array cannot have the length ", length));
    };
    let old_length = array.length();
    if length == 0 {
        rt_array_release(core::mem::replace(array, Counted::NIL), element);
    } else if old_length == 0 {
        // SAFETY: the block has the size for this length.
        *array =
            unsafe { Counted::in_block(heap::allocate_zeroed(element.block_size(length)), length) };
    } else {
        *array = element.resize(*array, length);
        // SAFETY: these elements are the end of the array.
        unsafe {
            element
                .at(*array, old_length)
                .write_bytes(0, length.saturating_sub(old_length) * element.size)
        };
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_array_new(element: &Element, from: *const u8, count: i64) -> Counted {
    if count <= 0 {
        return Counted::NIL;
    }
    let array = element.allocate(count as usize);
    // SAFETY: the caller passes `count` elements.
    unsafe { element.copy(from, array.elements(), count as usize) };
    array
}

/// The part of `from..from + count` that exists, as a start and a count.
fn clamp(array: Counted, from: i64, count: i64) -> (usize, usize) {
    let length = array.length() as i64;
    let start = from.clamp(0, length);
    (start as usize, (from.saturating_add(count).clamp(start, length) - start) as usize)
}

#[unsafe(no_mangle)]
extern "C" fn rt_array_copy(array: Counted, element: &Element, from: i64, count: i64) -> Counted {
    let (start, count) = clamp(array, from, count);
    // SAFETY: these elements exist.
    unsafe { rt_array_new(element, element.at(array, start), count as i64) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_array_insert(
    array: &mut Counted,
    element: &Element,
    from: *const u8,
    count: i64,
    at: i64,
) {
    if count <= 0 {
        return;
    }
    let (old, length, count) = (*array, array.length(), count as usize);
    let at = at.clamp(0, length as i64) as usize;
    // An array that is inserted into itself must stay as it is until it has been read.
    let is_own_part =
        (old.elements().cast_const()..element.at(old, length).cast_const()).contains(&from);
    if is_own_part {
        crate::counted::rt_retain(old);
    }
    let new = element.resize(old, length + count);
    *array = new;
    // SAFETY: the array now has room for `count` more elements.
    unsafe {
        ptr::copy(element.at(new, at), element.at(new, at + count), (length - at) * element.size);
        element.copy(from, element.at(new, at), count);
    }
    if is_own_part {
        rt_array_release(old, element);
    }
}

/// Assigns a concatenation, which is made in the array's own block if that is one of the two parts.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_array_join(
    array: &mut Counted,
    element: &Element,
    left: *const u8,
    left_count: i64,
    right: *const u8,
    right_count: i64,
) {
    let old = *array;
    let is_old = |first, count: i64| old.is_unique() && old.is_exactly(first, count as usize);
    // SAFETY: the caller passes so many elements.
    unsafe {
        if is_old(left, left_count) {
            rt_array_insert(array, element, right, right_count, i64::MAX);
        } else if is_old(right, right_count) {
            rt_array_insert(array, element, left, left_count, 0);
        } else {
            *array = rt_array_new(element, left, left_count);
            rt_array_insert(array, element, right, right_count, i64::MAX);
            rt_array_release(old, element);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_array_delete(array: &mut Counted, element: &Element, from: i64, count: i64) {
    let (length, (start, count)) = (array.length(), clamp(*array, from, count));
    if count == 0 || from < 0 {
        return;
    }
    if count == length {
        return rt_array_set_length(array, element, 0);
    }
    let own = element.resize(*array, length);
    element.visit(element.release, element.at(own, start), count);
    // SAFETY: the elements move within the array, which only gets shorter.
    unsafe {
        ptr::copy(
            element.at(own, start + count),
            element.at(own, start),
            (length - start - count) * element.size,
        );
        *array = Counted::in_block(own.block(), length - count);
    }
}
