//! Arithmetic on `currency` that is not exact. As in fpc, it is done on counts of ten-thousandths in the x87
//! unit, whose mantissa holds any count, and nothing is rounded to a count before the end of the expression.

use core::arch::asm;

use super::traps;

/// The count that stands for 1.
static ONE: f64 = 10_000.0;

/// The sum of the three fields. An operand fills the one that suits it, and a result needs the last two.
#[repr(C)]
#[derive(Default)]
struct Unrounded {
    count: i64,
    high: f64,
    low: f64,
}

/// Runs instructions that start with the operands on the unit's stack, the last on top, and leave one result.
/// Its `count` is that result rounded, so it must be cleared before the result is an operand again.
macro_rules! x87 {
    ($($operand:ident),+ => $instructions:literal) => {{
        let mut result = Unrounded::default();
        // SAFETY: the code reads the operands, writes the result, and leaves the unit's stack empty.
        unsafe {
            asm!(
                $(concat!(
                    "fild qword ptr [{", stringify!($operand), "}];",
                    "fadd qword ptr [{", stringify!($operand), "} + 8];",
                    "fadd qword ptr [{", stringify!($operand), "} + 16]"
                ),)+
                concat!($instructions, " /* {one} */"),
                "fld st(0); fistp qword ptr [{result}]",
                "fst qword ptr [{result} + 8]; fsub qword ptr [{result} + 8]; fstp qword ptr [{result} + 16]",
                $($operand = in(reg) $operand,)+
                one = in(reg) &raw const ONE, result = in(reg) &raw mut result,
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack),
            );
        }
        result
    }};
}

/// The steps are numbered as in the compiler's `sema/expr/currency.rs`.
#[unsafe(no_mangle)]
extern "C" fn rt_currency_step(
    result: &mut Unrounded,
    step: u64,
    right: &Unrounded,
    left: &Unrounded,
) {
    let is_zero = |value: &Unrounded| value.count == 0 && value.high == 0.0;
    let high = |high| Unrounded { high, ..Unrounded::default() };
    let computed = match step {
        0 => x87!(left, right => "faddp st(1), st"),
        1 => x87!(left, right => "fsubp st(1), st"),
        2 => x87!(left, right => "fmulp st(1), st; fdiv qword ptr [{one}]"),
        3 if is_zero(right) && is_zero(left) => high(traps::invalid("division by zero (0 / 0)")),
        3 if is_zero(right) => high(traps::division_by_zero()),
        3 => x87!(left, right => "fdivp st(1), st; fmul qword ptr [{one}]"),
        4 => x87!(left, right => "fmulp st(1), st"),
        5 => x87!(left => "fabs"),
        _ => {
            x87!(left => "fdiv qword ptr [{one}]; fld1; fld st(1); fprem; fstp st(1); fsubp st(1), st")
        }
    };
    *result = Unrounded { count: 0, ..computed };
}

#[unsafe(no_mangle)]
extern "C" fn rt_currency_round(value: &Unrounded) -> i64 {
    let rounded = x87!(value => "");
    // The unit answers with the lowest integer for all that does not fit.
    if rounded.count == i64::MIN && rounded.high != i64::MIN as f64 {
        traps::invalid("this amount is too large for a `currency`");
    }
    rounded.count
}

#[unsafe(no_mangle)]
extern "C" fn rt_currency_as_real(value: &Unrounded) -> f64 {
    x87!(value => "fdiv qword ptr [{one}]").high
}
