//! Moving, filling, comparing and searching bytes: `memcpy` and its kin, and System's routines on them.
//!
//! Most blocks are short, so each size class is handled by two loads and stores that may overlap, with
//! no loop. The two basic routines are in assembly because a compiler turns such loops into calls of
//! these very routines.

use core::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8,
};
use core::arch::{asm, naked_asm};
use core::{ptr, slice};

use crate::huge_pages::{self, HUGE_PAGE};
use crate::sys;

#[unsafe(naked)]
#[cfg_attr(not(test), unsafe(no_mangle))]
unsafe extern "C" fn memmove(to: *mut u8, from: *const u8, count: usize) -> *mut u8 {
    naked_asm!(
        "mov rax, rdi; cmp rdx, 16; jae 4f; cmp edx, 8; jae 3f; cmp edx, 4; jae 2f",
        // Up to 3 bytes: the first, the middle and the last.
        "test edx, edx; jz 9f; mov r8d, edx; shr r8d, 1",
        "movzx ecx, byte ptr [rsi]; movzx r9d, byte ptr [rsi+r8]; movzx esi, byte ptr [rsi+rdx-1]",
        "mov [rdi], cl; mov [rdi+r8], r9b; mov [rdi+rdx-1], sil",
        "9: ret",
        "2: mov ecx, [rsi]; mov esi, [rsi+rdx-4]; mov [rdi], ecx; mov [rdi+rdx-4], esi; ret",
        "3: mov rcx, [rsi]; mov rsi, [rsi+rdx-8]; mov [rdi], rcx; mov [rdi+rdx-8], rsi; ret",
        "4: movups xmm0, [rsi]; movups xmm3, [rsi+rdx-16]; cmp rdx, 32; jbe 6f",
        "movups xmm1, [rsi+16]; movups xmm2, [rsi+rdx-32]; cmp rdx, 64; ja 7f",
        "5: movups [rdi+16], xmm1; movups [rdi+rdx-32], xmm2",
        "6: movups [rdi], xmm0; movups [rdi+rdx-16], xmm3; ret",
        "7: cmp rdx, 128; ja 8f",
        "movups xmm4, [rsi+32]; movups xmm5, [rsi+48]; movups xmm6, [rsi+rdx-64]; movups xmm7, [rsi+rdx-48]",
        "movups [rdi+32], xmm4; movups [rdi+48], xmm5; movups [rdi+rdx-64], xmm6; movups [rdi+rdx-48], xmm7",
        "jmp 5b",
        // Long blocks: a loop with aligned stores does the middle; the two ends wait in registers. It goes
        // backwards if the destination starts inside the source.
        "8: mov rcx, rdi; sub rcx, rsi; cmp rcx, rdx; jb 23f",
        "mov r8, rcx; neg r8; cmp r8, rdx; jb 21f",
        // The blocks are apart. `rep movsb` is the quickest, but crawls unless they are aligned alike.
        "cmp rdx, 2048; jb 20f; test cl, 63; jnz 20f; mov rcx, rdx; rep movsb; ret",
        // A load waits for a recent store to the same place in another page, so run away from those.
        "20: test ecx, 0xf00; jz 23f",
        "21: movups xmm6, [rsi+rdx-64]; movups xmm7, [rsi+rdx-48]",
        "mov ecx, edi; neg ecx; and ecx, 15; lea r8, [rdx-64]",
        "22: movups xmm4, [rsi+rcx]; movups xmm5, [rsi+rcx+16]; movups xmm8, [rsi+rcx+32]; movups xmm9, [rsi+rcx+48]",
        "movaps [rdi+rcx], xmm4; movaps [rdi+rcx+16], xmm5; movaps [rdi+rcx+32], xmm8; movaps [rdi+rcx+48], xmm9",
        "add rcx, 64; cmp rcx, r8; jb 22b",
        "movups [rdi+rdx-64], xmm6; movups [rdi+rdx-48], xmm7; jmp 5b",
        "23: movups xmm6, [rsi+32]; movups xmm7, [rsi+48]; lea rcx, [rdi+rdx]; and rcx, -16; sub rcx, rdi",
        "24: movups xmm4, [rsi+rcx-16]; movups xmm5, [rsi+rcx-32]; movups xmm8, [rsi+rcx-48]; movups xmm9, [rsi+rcx-64]",
        "movaps [rdi+rcx-16], xmm4; movaps [rdi+rcx-32], xmm5; movaps [rdi+rcx-48], xmm8; movaps [rdi+rcx-64], xmm9",
        "sub rcx, 64; cmp rcx, 64; ja 24b",
        "movups [rdi+32], xmm6; movups [rdi+48], xmm7; jmp 5b",
    )
}

#[cfg(not(test))]
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn memcpy(to: *mut u8, from: *const u8, count: usize) -> *mut u8 {
    naked_asm!("jmp {}", sym memmove)
}

#[unsafe(naked)]
#[cfg_attr(not(test), unsafe(no_mangle))]
unsafe extern "C" fn memset(to: *mut u8, byte: i32, count: usize) -> *mut u8 {
    naked_asm!(
        "movzx esi, sil; mov rax, 0x0101010101010101; imul rsi, rax; mov rax, rdi",
        "cmp rdx, 16; jae 4f; cmp edx, 8; jae 3f; cmp edx, 4; jae 2f",
        "test edx, edx; jz 9f; mov [rdi], sil; mov [rdi+rdx-1], sil; shr edx, 1; mov [rdi+rdx], sil",
        "9: ret",
        "2: mov [rdi], esi; mov [rdi+rdx-4], esi; ret",
        "3: mov [rdi], rsi; mov [rdi+rdx-8], rsi; ret",
        "4: cmp rdx, 2048; jae 6f; movq xmm0, rsi; punpcklqdq xmm0, xmm0",
        "movups [rdi], xmm0; movups [rdi+rdx-16], xmm0; cmp edx, 32; jbe 9b",
        "movups [rdi+16], xmm0; movups [rdi+rdx-32], xmm0; cmp edx, 64; jbe 9b",
        "lea rdx, [rdi+rdx-32]; add rdi, 32; and rdi, -16",
        "5: movaps [rdi], xmm0; movaps [rdi+16], xmm0; add rdi, 32; cmp rdi, rdx; jb 5b; ret",
        "6: cmp rdx, {huge}; jb 7f",
        "push rbp; mov rbp, rsp; push rdi; push rsi; push rdx; push rax; mov rsi, rdx; call {announce}",
        "pop rax; pop rdx; pop rsi; pop rdi; pop rbp",
        "7: xchg rax, rsi; mov rcx, rdx; rep stosb; mov rax, rsi; ret",
        huge = const HUGE_PAGE,
        announce = sym announce_writing,
    )
}

extern "C" fn announce_writing(to: *mut u8, count: usize) {
    if count >= HUGE_PAGE {
        huge_pages::expect_dense(to.addr()..to.addr().saturating_add(count));
    }
}

const LANES: usize = 16;

fn load(chunk: &[u8; LANES]) -> __m128i {
    // SAFETY: the chunk has the size of a vector.
    unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) }
}

pub fn splat(byte: u8) -> __m128i {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe { _mm_set1_epi8(byte as i8) }
}

/// One bit for each lane in which the vectors agree.
fn equal_lanes(a: __m128i, b: __m128i) -> u16 {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(a, b)) as u16 }
}

/// A vector that starts with these bytes, of which there is at least one. Any lanes beyond them hold
/// whatever follows in memory. Most strings are short, and so take no loop over their bytes.
#[inline(always)]
fn load_some(bytes: &[u8]) -> __m128i {
    #[cold]
    fn copied(bytes: &[u8]) -> __m128i {
        load(&core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
    }

    if bytes.as_ptr().addr() % sys::PAGE > sys::PAGE - LANES {
        return copied(bytes);
    }
    let vector;
    // SAFETY: all sixteen bytes lie in the page of the first, which is mapped.
    unsafe {
        asm!("movdqu {}, [{}]", out(xmm_reg) vector, in(reg) bytes.as_ptr(), options(pure, readonly, nostack, preserves_flags));
    }
    vector
}

/// The first index below `count` whose lane `found` marks. It is given each multiple of 16.
#[inline(always)]
fn first_lane(count: usize, found: impl Fn(usize) -> u16) -> Option<usize> {
    let mut start = 0;
    while start < count {
        let lanes = found(start);
        if lanes != 0 {
            return Some(start + lanes.trailing_zeros() as usize).filter(|&index| index < count);
        }
        start += LANES;
    }
    None
}

/// The first index at which both slices have a byte, and their keys differ.
#[inline(always)]
pub fn mismatch(a: &[u8], b: &[u8], key: impl Fn(__m128i) -> __m128i) -> Option<usize> {
    let count = a.len().min(b.len());
    let (a, b) = (&a[..count], &b[..count]);
    first_lane(count, |at| !equal_lanes(key(load_some(&a[at..])), key(load_some(&b[at..]))))
}

/// The difference of the first bytes that differ, over the length of the shorter slice.
#[inline(always)]
pub fn first_difference(a: &[u8], b: &[u8]) -> i32 {
    mismatch(a, b, |bytes| bytes).map_or(0, |at| i32::from(a[at]) - i32::from(b[at]))
}

/// The index of the first byte that is `a` or `b`.
#[inline]
pub fn find_either(bytes: &[u8], a: u8, b: u8) -> Option<usize> {
    first_lane(bytes.len(), |at| {
        let some = load_some(&bytes[at..]);
        equal_lanes(some, splat(a)) | equal_lanes(some, splat(b))
    })
}

/// Tries sixteen places at once for the first and last bytes of `part`, and compares only where both fit.
pub fn find(part: &[u8], text: &[u8]) -> Option<usize> {
    let (&first, &last) = (part.first()?, part.last()?);
    let ends = text.get(part.len() - 1..)?;
    let stands_at = |at: usize| first_difference(&text[at..], part) == 0;
    let mut base = 0;
    while base < ends.len() {
        let mut candidates = equal_lanes(load_some(&text[base..]), splat(first))
            & equal_lanes(load_some(&ends[base..]), splat(last));
        while candidates != 0 {
            let at = base + candidates.trailing_zeros() as usize;
            if at < ends.len() && stands_at(at) {
                return Some(at);
            }
            candidates &= candidates - 1;
        }
        base += LANES;
    }
    None
}

#[cfg_attr(not(test), unsafe(no_mangle))]
unsafe extern "C" fn memcmp(a: *const u8, b: *const u8, count: usize) -> i32 {
    if count == 0 {
        return 0;
    }
    // SAFETY: both blocks have `count` bytes.
    unsafe { first_difference(slice::from_raw_parts(a, count), slice::from_raw_parts(b, count)) }
}

#[cfg(not(test))]
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn bcmp(a: *const u8, b: *const u8, count: usize) -> i32 {
    naked_asm!("jmp {}", sym memcmp)
}

#[cfg_attr(not(test), unsafe(no_mangle))]
pub unsafe extern "C" fn strlen(text: *const u8) -> usize {
    let mut length = 0;
    // SAFETY: the text ends in a zero. A volatile read keeps the loop from becoming a call of `strlen`.
    while unsafe { text.add(length).read_volatile() } != 0 {
        length += 1;
    }
    length
}

/// Pascal's counts are signed, and a negative one means nothing to do.
fn amount(count: i64) -> usize {
    count.max(0) as usize
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_move(from: *const u8, to: *mut u8, count: i64) {
    // SAFETY: the program vouches for both blocks.
    unsafe { memmove(to, from, amount(count)) };
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_fill_bytes(to: *mut u8, count: i64, value: u64) {
    // SAFETY: the program vouches for the block.
    unsafe { memset(to, value as i32, amount(count)) };
}

macro_rules! fill_with {
    ($name:ident, $element:ty) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(to: *mut $element, count: i64, value: u64) {
            announce_writing(to.cast(), amount(count).saturating_mul(size_of::<$element>()));
            for index in 0..amount(count) {
                // SAFETY: the program vouches for the block.
                unsafe { ptr::write_unaligned(to.add(index), value as $element) };
            }
        }
    };
}

fill_with!(rt_fill_words, u16);
fill_with!(rt_fill_dwords, u32);
fill_with!(rt_fill_qwords, u64);

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_compare_bytes(a: *const u8, b: *const u8, count: i64) -> i64 {
    // SAFETY: the program vouches for both blocks.
    unsafe { memcmp(a, b, amount(count)).signum().into() }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn sizes() -> impl Iterator<Item = usize> {
        (0..330).chain([2047, 2048, 2500])
    }

    #[test]
    fn moves_agree_with_std_at_every_overlap() {
        let original: Vec<u8> = (0..6800u32).map(|i| (i * 7 + i / 256) as u8).collect();
        for count in sizes() {
            for to in (60..140).chain([2788, 2800, 4200]) {
                let (mut ours, mut expected) = (original.clone(), original.clone());
                expected.copy_within(100..100 + count, to);
                let start = ours.as_mut_ptr();
                // SAFETY: both blocks lie in the vector.
                unsafe { memmove(start.add(to), start.add(100), count) };
                assert!(ours == expected, "{count} bytes to {to}");
            }
        }
    }

    #[test]
    fn fills_touch_exactly_their_block() {
        for count in sizes() {
            for at in 1..18 {
                let (mut ours, mut expected) = (vec![0; 2600], vec![0; 2600]);
                expected[at..at + count].fill(0xa5);
                // SAFETY: the block lies in the vector.
                unsafe { memset(ours.as_mut_ptr().add(at), 0x1a5, count) };
                assert!(ours == expected, "{count} bytes at {at}");
            }
        }
    }

    #[test]
    fn nothing_is_read_beyond_the_page() {
        let page = 0x3400_0000_0000;
        assert!(sys::map_at(page, sys::PAGE, 0));
        for count in 1..40 {
            // SAFETY: these are the last bytes of the page, which holds zeros.
            let end =
                unsafe { slice::from_raw_parts((page + sys::PAGE - count) as *const u8, count) };
            assert_eq!(first_difference(end, &[0; 40]), 0);
            assert_eq!((find_either(end, 1, 2), find(&[0, 1], end)), (None, None));
        }
    }

    proptest! {
        #[test]
        fn searches_agree_with_std(text in "[ab]{0,80}", part in "[ab]{1,7}") {
            prop_assert_eq!(find(part.as_bytes(), text.as_bytes()), text.find(&part));
        }

        #[test]
        fn comparisons_agree_with_std(a in "a{0,50}[abc]{0,5}", b in "a{0,50}[abc]{0,5}") {
            let shared = a.len().min(b.len());
            prop_assert_eq!(first_difference(a.as_bytes(), b.as_bytes()).cmp(&0), a[..shared].cmp(&b[..shared]));
            prop_assert_eq!(find_either(a.as_bytes(), b'b', b'c'), a.find(['b', 'c']));
        }
    }
}
