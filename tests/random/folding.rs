//! Programs that compute with known numbers only. The optimiser folds it all, while at `-O0` the
//! processor does the work, so the two check each other.

use crate::generator::Generator;

const INTEGER_EXPRESSIONS: &[&str] = &[
    "a + b, ' ', a - b, ' ', a * b, ' ', -a, ' ', abs(a), ' ', not a",
    "a div b, ' ', a mod b, ' ', qword(a) div qword(b), ' ', qword(a) mod qword(b)",
    "a and b, ' ', a or b, ' ', a xor b, ' ', a shl b, ' ', a shr b, ' ', longint(a) shr b",
    "a < b, a <= b, a = b, qword(a) < qword(b), qword(a) >= qword(b)",
    "shortint(a), ' ', byte(a), ' ', smallint(a), ' ', word(a), ' ', longint(a), ' ', cardinal(a)",
];

const REAL_EXPRESSIONS: &[&str] = &[
    "x + y, x - y, x * y, x / y, -x, abs(x), sqrt(abs(x))",
    "s + t, s - t, s * t, s / t, sqrt(abs(s)), s + y",
    "trunc(x / 4), ' ', round(x / 4), ' ', round(s / 4), x < y, s >= t, x = s",
];

pub fn program(seed: u64) -> String {
    let mut generator = Generator::new(seed);
    let mut text = String::from("var a, b: int64; x, y: double; s, t: single;\nbegin\n");
    for _ in 0..60 {
        let [a, b] = [(); 2].map(|()| {
            let near_power =
                (1i64 << generator.between(0, 63)).wrapping_add(generator.between(-2, 2));
            let any = generator.between(-i64::MAX, i64::MAX) >> generator.between(0, 63);
            generator.pick(&[near_power, near_power.wrapping_neg(), any])
        });
        // No division may fault.
        let b = if matches!(b, 0 | -1) { 3 } else { b };
        let (integers, reals) =
            (generator.pick(INTEGER_EXPRESSIONS), generator.pick(REAL_EXPRESSIONS));
        text += &format!("  a := ${a:x}; b := ${b:x}; x := a; y := b; s := a; t := b;\n");
        text += &format!("  writeln({integers}); writeln({reals});\n");
    }
    text + "end.\n"
}
