//! How reals are rounded, and which of their failures stop the program. The SSE unit and the x87 unit each
//! have a control register with a mask bit for each failure; a masked one gives an infinity or a NaN instead.

use core::arch::asm;

const INVALID: u32 = 1;
const ZERO_DIVIDE: u32 = 4;
const OVERFLOW: u32 = 8;
const ALL: u32 = 0x3f;
const USUAL_MASKS: u32 = ALL & !(INVALID | ZERO_DIVIDE | OVERFLOW);

const MASK_SHIFT: u32 = 7;
/// The SSE unit's ways to round, and to take small numbers for zero.
const SSE_ROUNDING: u32 = 0xe040;
/// The x87 unit's way to round and its precision, and their values for the nearest of 64 bits.
const X87_ROUNDING: u16 = 0xf00;
const X87_USUAL: u16 = 0x1300 | USUAL_MASKS as u16;

per_thread! {
    /// As the program has set it. Generated code changes the register itself for a moment, to truncate.
    static X87_CONTROL: u16 = X87_USUAL;
    static ROUNDS_AS_USUAL: bool = true;
}

/// What a new thread inherits.
#[cfg(threads)]
pub fn controls() -> (u32, u16) {
    (rt_real_control() as u32, X87_CONTROL.get())
}

#[unsafe(no_mangle)]
extern "C" fn rt_real_control() -> u64 {
    let mut control = 0u32;
    // SAFETY: the instruction writes only `control`.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack)) };
    control.into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_x87_control() -> u64 {
    X87_CONTROL.get().into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_set_real_control(control: u64) {
    set(control as u32, X87_CONTROL.get());
}

#[unsafe(no_mangle)]
extern "C" fn rt_set_x87_control(control: u64) {
    set(rt_real_control() as u32, control as u16);
}

/// Also clears the flags of past failures, which would be blamed for the next trap, and empties the stack of
/// the x87 unit.
pub fn set(sse: u32, x87: u16) {
    let sse = sse & 0xffff & !ALL;
    X87_CONTROL.set(x87);
    ROUNDS_AS_USUAL.set(sse & SSE_ROUNDING == 0 && (x87 ^ X87_USUAL) & X87_ROUNDING == 0);
    // SAFETY: the core's own arithmetic is right under any masks, and the rounding is the program's choice.
    // No caller has a value on that stack which it still needs.
    unsafe {
        asm!(
            "ldmxcsr [{}]; fninit; fldcw [{}]",
            in(reg) &raw const sse, in(reg) &raw const x87, options(nostack),
        );
    }
}

/// After a fault, which may have come in the middle of an expression.
pub fn clear_flags() {
    rt_set_real_control(rt_real_control());
}

#[cfg_attr(test, expect(dead_code, reason = "tests have no entry point"))]
pub fn enable() {
    set(USUAL_MASKS << MASK_SHIFT, X87_USUAL);
}

#[inline(always)]
pub fn rounds_as_usual() -> bool {
    ROUNDS_AS_USUAL.get()
}
