//! Comparing and converting the letters `a` to `z` and `A` to `Z`.

use core::arch::x86_64::{__m128i, _mm_add_epi8, _mm_and_si128, _mm_cmplt_epi8, _mm_sub_epi8};
use core::slice;

use crate::counted::Counted;
use crate::memory::{self, splat};
use crate::string::rt_ansi_new;
use crate::view::View;

fn capitals(bytes: __m128i) -> __m128i {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe {
        // The small letters become the 26 lowest signed bytes.
        let moved = _mm_add_epi8(bytes, splat(0x80 - b'a'));
        let is_small = _mm_cmplt_epi8(moved, splat(0x80 + 26));
        _mm_sub_epi8(bytes, _mm_and_si128(is_small, splat(b'a' - b'A')))
    }
}

/// The difference of the first characters that differ, or else the sign of that of the lengths.
#[inline(always)]
fn order(left: &[u8], right: &[u8], at: Option<usize>, key: impl Fn(&u8) -> u8) -> i64 {
    match at {
        Some(at) => i64::from(key(&left[at])) - i64::from(key(&right[at])),
        None => left.len().cmp(&right.len()) as i64,
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_compare_with_case(left: View, right: View) -> i64 {
    order(&left, &right, memory::mismatch(&left, &right, |bytes| bytes), |&byte| byte)
}

#[unsafe(no_mangle)]
extern "C" fn rt_compare_without_case(left: View, right: View) -> i64 {
    order(&left, &right, memory::mismatch(&left, &right, capitals), u8::to_ascii_uppercase)
}

#[inline(always)]
fn changed(text: View, change: impl Fn(&mut [u8])) -> Counted {
    let string = rt_ansi_new(text);
    if text.length > 0 {
        // SAFETY: the string is new, and has this length.
        change(unsafe { slice::from_raw_parts_mut(string.elements(), text.length) });
    }
    string
}

#[unsafe(no_mangle)]
extern "C" fn rt_upper_case(text: View) -> Counted {
    changed(text, <[u8]>::make_ascii_uppercase)
}

#[unsafe(no_mangle)]
extern "C" fn rt_lower_case(text: View) -> Counted {
    changed(text, <[u8]>::make_ascii_lowercase)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn comparisons_agree_with_std(a in "[aA]{0,40}[@-\\{é]{0,3}", b in "[aA]{0,40}[@-\\{é]{0,3}") {
            let (left, right) = (a.as_bytes().into(), b.as_bytes().into());
            prop_assert_eq!(rt_compare_with_case(left, right).cmp(&0), a.cmp(&b));
            let expected = a.to_ascii_uppercase().cmp(&b.to_ascii_uppercase());
            prop_assert_eq!(rt_compare_without_case(left, right).cmp(&0), expected);
        }
    }
}
