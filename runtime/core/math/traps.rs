//! Which failures of real arithmetic stop the program. Each has a mask bit in the SSE control register;
//! a masked one gives an infinity or a NaN instead.

use core::arch::asm;

use crate::fault::{self, code};

const INVALID: u32 = 1;
const ZERO_DIVIDE: u32 = 4;
const OVERFLOW: u32 = 8;
const ALL: u32 = 0x3f;
const MASK_SHIFT: u32 = 7;

#[unsafe(no_mangle)]
extern "C" fn rt_real_control() -> u64 {
    let mut control = 0u32;
    // SAFETY: the instruction writes only `control`.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack)) };
    control.into()
}

/// Also clears the flags of past failures, which the kernel would blame for the next trap.
#[unsafe(no_mangle)]
extern "C" fn rt_set_real_control(control: u64) {
    let control = control as u32 & 0xffff & !ALL;
    // SAFETY: the core's own arithmetic is right under any masks, and the rounding is the program's choice.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const control, options(nostack)) };
}

pub fn clear_flags() {
    rt_set_real_control(rt_real_control());
}

#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn enable() {
    rt_set_real_control(((ALL & !(INVALID | ZERO_DIVIDE | OVERFLOW)) << MASK_SHIFT).into());
}

#[cold]
fn fail(trap: u32, code: i64, cause: &str, masked_result: f64) -> f64 {
    if rt_real_control() as u32 >> MASK_SHIFT & trap == 0 {
        fault::stop(code, cause.as_bytes());
    }
    masked_result
}

pub fn invalid(cause: &str) -> f64 {
    fail(INVALID, code::INVALID_REAL, cause, f64::NAN)
}

pub fn division_by_zero() -> f64 {
    fail(ZERO_DIVIDE, code::REAL_DIVISION_BY_ZERO, "division by zero", f64::INFINITY)
}

pub fn overflow() -> f64 {
    fail(OVERFLOW, code::REAL_OVERFLOW, "real overflow: the result is too large", f64::INFINITY)
}

/// The logarithm of a number that has none, or `None` for a positive and finite one.
#[inline(always)]
pub fn improper_logarithm(x: f64) -> Option<f64> {
    // Comparing a NaN could itself trap, so the bits are compared instead.
    match x.to_bits() {
        1..0x7ff0_0000_0000_0000 => None,
        _ if x.abs().to_bits() == 0 => Some(fail(
            ZERO_DIVIDE,
            code::REAL_DIVISION_BY_ZERO,
            "logarithm of zero",
            f64::NEG_INFINITY,
        )),
        _ if x.is_sign_negative() && !x.is_nan() => Some(invalid("logarithm of a negative number")),
        _ => Some(x),
    }
}
