//! Functions worked out by the x87 unit, whose 64-bit mantissas keep a chain of operations exact enough
//! that `Power(10, 3)` and `Log10(1000)` come out whole. Its traps stay masked, so results are checked here.

use core::arch::asm;

use super::traps;

/// Runs instructions that start with the operands on the unit's stack, the last on top, and leave one result.
macro_rules! x87 {
    ($($operand:expr),+ => $($instruction:expr),+) => {{
        let mut result = 0f64;
        let operands = [$($operand),+];
        // SAFETY: the code reads the operands, writes the result, and leaves the unit's stack empty.
        unsafe {
            asm!(
                "2: fld qword ptr [{next}]", "add {next}, 8", "cmp {next}, {end}", "jb 2b",
                $($instruction,)+
                "fstp qword ptr [{result}]",
                next = inout(reg) operands.as_ptr() => _, end = in(reg) operands.as_ptr_range().end, result = in(reg) &raw mut result,
                out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
                out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack),
            );
        }
        result
    }};
}

/// Replaces the top of the stack by 2 to its power: `f2xm1` takes the fraction, and `fscale` the whole part.
macro_rules! power_of_two {
    () => {
        "fld st(0); frndint; fxch; fsub st, st(1); f2xm1; fld1; faddp st(1), st; fscale; fstp st(1)"
    };
}

fn finite(result: f64) -> f64 {
    if result.is_infinite() { traps::overflow().copysign(result) } else { result }
}

#[cold]
pub fn exp(x: f64) -> f64 {
    if x.is_infinite() {
        return x.max(0.0);
    }
    finite(x87!(x => "fldl2e; fmulp st(1), st", power_of_two!()))
}

pub fn ln(x: f64) -> f64 {
    x87!(x => "fldln2; fxch; fyl2x")
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_arctan2(y: f64, x: f64) -> f64 {
    x87!(y, x => "fpatan")
}

#[unsafe(no_mangle)]
extern "C" fn rt_arctan(x: f64) -> f64 {
    x87!(x => "fld1; fpatan")
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_logarithm(base: f64, x: f64) -> f64 {
    let improper = traps::improper_logarithm(x).or_else(|| traps::improper_logarithm(base));
    improper.unwrap_or_else(
        || x87!(x, base => "fld1; fxch; fyl2x; fld1; fdivrp st(1), st; fxch; fyl2x"),
    )
}

/// `ln(x) / ln(base)`. What may fault or is not finite is left to the steps as they were written.
#[unsafe(no_mangle)]
extern "C" fn rt_logarithm_quotient(x: f64, base: f64) -> f64 {
    let is_proper = |number: f64| number.is_finite() && number > 0.0;
    if is_proper(x) && is_proper(base) && base != 1.0 {
        x87!(base, x => "fldln2; fxch; fyl2x; fxch; fldln2; fxch; fyl2x; fdivp st(1), st")
    } else {
        let ln = |number| traps::improper_logarithm(number).unwrap_or_else(|| ln(number));
        ln(x) / ln(base)
    }
}

/// `exp(exponent * ln(base))`, which is how Pascal programs write a power.
#[unsafe(no_mangle)]
pub extern "C" fn rt_real_power(base: f64, exponent: f64) -> f64 {
    match traps::improper_logarithm(base) {
        Some(logarithm) => exp(exponent * logarithm),
        None => finite(x87!(exponent, base => "fyl2x", power_of_two!())),
    }
}

/// Squares and multiplies, from the exponent's lowest bit up.
#[unsafe(no_mangle)]
pub extern "C" fn rt_integer_power(base: f64, exponent: i64) -> f64 {
    if base == 0.0 && exponent < 0 {
        return 1.0 / base;
    }
    let mut value = base;
    // SAFETY: the code reads and writes `value`, and leaves the unit's stack empty.
    unsafe {
        asm!(
            "fld qword ptr [{value}]; fld1; test {bits}, {bits}; jns 2f; neg {bits}; fdiv st, st(1); fstp st(1); fld1",
            "2: shr {bits}, 1; jnc 3f; fmul st, st(1)",
            "3: jz 4f; fxch; fmul st, st(0); fxch; jmp 2b",
            "4: fstp qword ptr [{value}]; fstp st(0)",
            value = in(reg) &raw mut value, bits = inout(reg) exponent => _,
            out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
            out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack),
        );
    }
    if base.is_finite() { finite(value) } else { value }
}

#[unsafe(no_mangle)]
extern "C" fn rt_hypotenuse(x: f64, y: f64) -> f64 {
    x87!(x, y => "fmul st, st(0); fxch; fmul st, st(0); faddp st(1), st; fsqrt")
}
