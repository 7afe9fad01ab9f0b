//! System's functions of 80 bits, which must give the very bits that fpc's do. The compiler includes this
//! file too, for constants.
//!
//! Rust has no such type, so each routine is written in instructions. It finds its arguments on the stack of
//! the x87 unit, the last on top, and leaves its result there. It may use four registers, and leaves those
//! below its arguments alone.

use core::arch::asm;

macro_rules! routines {
    ($($(#[$doc:meta])* $name:ident { $($instructions:tt)+ })*) => {$(
        $(#[$doc])*
        #[cfg_attr(any(test, not(prepared)), unsafe(no_mangle))]
        #[unsafe(naked)]
        unsafe extern "C" fn $name() {
            core::arch::naked_asm!($($instructions)+)
        }
    )*};
}

/// ln 2 in two parts. The first has 32 bits, so that its multiples are exact.
static LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
/// Beyond this, `exp` is 0 or too large.
static EXP_LIMIT: f32 = 20_000.0;

routines! {
    rt_sin { "fsin; ret" }
    rt_cos { "fcos; ret" }
    rt_arctan { "fld1; fpatan; ret" }
    rt_ln { "fldln2; fxch; fyl2x; ret" }
    rt_sqrt { "fsqrt; ret" }
    /// With x = n ln 2 + r, it is 2ⁿ × 2^(r / ln 2).
    rt_exp {
        "fld st(0); fabs; fld dword ptr [rip + {limit}]; fucomip st, st(1); fstp st(0); jb 4f",
        "fldl2e; fmul st, st(1); frndint",
        "fld st(0); fmul qword ptr [rip + {ln_2}]; fsubp st(2), st",
        "fld st(0); fmul qword ptr [rip + {ln_2} + 8]; fsubp st(2), st",
        "fxch; fldl2e; fmulp st(1), st",
        // `f2xm1` takes -1..1, which is just missed at times unless rounding is to the nearest.
        "fld st(0); fabs; fld1; fucomip st, st(1); jb 3f; fstp st(0)",
        "2: f2xm1; fld1; faddp st(1), st; fscale; fstp st(1); ret",
        "3: fdivr st, st(1); fadd st(2), st; fsubp st(1), st; jmp 2b",
        // Any base gives the same here, and so for an infinity or a NaN.
        "4: fld1; fscale; fstp st(1); ret",
        limit = sym EXP_LIMIT, ln_2 = sym LN_2
    }
}

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "the core itself needs only the first four")]
pub enum Function {
    Sin,
    Cos,
    Exp,
    Ln,
    ArcTan,
    Sqrt,
}

impl Function {
    /// The reals are as memory holds them.
    pub fn of(self, mut value: [u8; 10]) -> [u8; 10] {
        let routine = match self {
            Self::Sin => rt_sin,
            Self::Cos => rt_cos,
            Self::Exp => rt_exp,
            Self::Ln => rt_ln,
            Self::ArcTan => rt_arctan,
            Self::Sqrt => rt_sqrt,
        };
        // SAFETY: each routine replaces the top of the unit's stack, and changes no other register.
        unsafe {
            asm!(
                "fld tbyte ptr [{value}]; call {routine}; fstp tbyte ptr [{value}]",
                value = in(reg) &raw mut value, routine = in(reg) routine,
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _,
            );
        }
        value
    }
}
