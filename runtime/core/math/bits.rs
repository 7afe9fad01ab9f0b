//! Operations on bits that Pascal has no operator for.

/// The place that `Bsf` and `Bsr` give for no bit.
const NONE: u64 = 255;

#[unsafe(no_mangle)]
extern "C" fn rt_count_bits(value: u64) -> u64 {
    value.count_ones().into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_lowest_bit(value: u64) -> u64 {
    if value == 0 { NONE } else { value.trailing_zeros().into() }
}

#[unsafe(no_mangle)]
extern "C" fn rt_highest_bit(value: u64) -> u64 {
    value.checked_ilog2().map_or(NONE, u64::from)
}

#[unsafe(no_mangle)]
extern "C" fn rt_reverse_bytes(value: u64) -> u64 {
    value.swap_bytes()
}

#[unsafe(no_mangle)]
extern "C" fn rt_shift_signed(value: i64, count: u32) -> i64 {
    value.wrapping_shr(count)
}
