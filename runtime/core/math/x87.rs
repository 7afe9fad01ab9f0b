//! The further routines of 80 bits that the library needs, called as those of `elementary` are. And the
//! way to those for a double.

use core::arch::asm;

use super::elementary::Function;
use crate::number::extended::Extended;

routines! {
    /// `Int`. Bits 10 and 11 of the control word make the unit round toward zero.
    rt_extended_whole_part {
        "fnstcw [rsp - 8]; movzx eax, word ptr [rsp - 8]; or eax, 0xc00; mov [rsp - 4], eax",
        "fldcw [rsp - 4]; frndint; fldcw [rsp - 8]; ret"
    }
    rt_arctan2 { "fpatan; ret" }
    rt_log2 { "fld1; fxch; fyl2x; ret" }
    // These three push a second result, unless the angle is beyond 2⁶³, which a flag then tells.
    rt_tan { "fptan; fnstsw ax; test ah, 4; jnz 2f; fstp st(0); 2: ret" }
    rt_cotan { "fptan; fnstsw ax; test ah, 4; jnz 2f; fdivrp st(1), st; 2: ret" }
    rt_sin_cos {
        "fsincos; fnstsw ax; test ah, 4; jz 2f; fld st(0)",
        "2: fstp tbyte ptr [rsi]; fstp tbyte ptr [rdi]; ret"
    }
}

/// The function's value in 80 bits, rounded to a double.
#[cold]
pub fn as_double(function: Function, x: f64) -> f64 {
    let (value, mut double) = (function.of(Extended::from(x).to_bytes()), 0f64);
    // SAFETY: the code reads `value`, writes `double`, and leaves the unit's stack as it was.
    unsafe {
        asm!(
            "fld tbyte ptr [{}]; fstp qword ptr [{}]; fwait",
            in(reg) &raw const value, in(reg) &raw mut double,
            out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
            out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack),
        );
    }
    double
}
