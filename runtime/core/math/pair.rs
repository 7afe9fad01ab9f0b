//! Numbers of about 106 bits, as the sum of two doubles. The tables of the elementary functions are worked
//! out in this arithmetic, from their power series, while the core is being compiled.

#[derive(Clone, Copy)]
pub struct Pair {
    pub high: f64,
    pub low: f64,
}

/// The first 26 bits of the mantissa. The product of two such numbers is exact.
#[inline(always)]
pub const fn upper_half(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & (u64::MAX << 27))
}

impl Pair {
    pub const PI: Self = Self { high: core::f64::consts::PI, low: 1.224_646_799_147_353_2e-16 };
    pub const LN_2: Self = Self::of(2.0).ln();

    pub const fn of(x: f64) -> Self {
        Self { high: x, low: 0.0 }
    }

    /// The exact sum.
    #[inline(always)]
    pub const fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let b_part = high - a;
        Self { high, low: (a - (high - b_part)) + (b - b_part) }
    }

    pub const fn plus(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + self.low + other.low)
    }

    pub const fn times(self, other: Self) -> Self {
        let (a, b) = (upper_half(self.high), upper_half(other.high));
        let (a_rest, b_rest) = (self.high - a, other.high - b);
        let small = a_rest * b_rest + self.high * other.low + self.low * other.high;
        Self::sum(a * b, a * b_rest).plus(Self::sum(a_rest * b, small))
    }

    pub const fn over(self, divisor: f64) -> Self {
        let quotient = self.high / divisor;
        let rest = self.plus(Self::of(quotient).times(Self::of(-divisor)));
        Self::sum(quotient, rest.high / divisor)
    }

    /// The same number, divided so that the high part is `high`.
    pub const fn split_at(self, high: f64) -> Self {
        Self { high, low: (self.high - high) + self.low }
    }

    /// Sums a series whose terms go up by the factor x / n.
    pub const fn exp(self) -> Self {
        let (mut sum, mut term, mut n) = (Self::of(1.0), Self::of(1.0), 1.0);
        while n < 28.0 {
            term = term.times(self).over(n);
            sum = sum.plus(term);
            n += 1.0;
        }
        sum
    }

    /// 2 (z + z³/3 + z⁵/5 + …) with z = (x - 1) / (x + 1), for an x of few bits between ½ and 2.
    pub const fn ln(self) -> Self {
        let z = Self::of(self.high - 1.0).over(self.high + 1.0);
        let (mut sum, mut power, mut n) = (z, z, 3.0);
        while n < 64.0 {
            power = power.times(z).times(z);
            sum = sum.plus(power.over(n));
            n += 2.0;
        }
        sum.plus(sum)
    }

    pub const fn sin(self) -> Self {
        let (mut sum, mut term, mut n) = (self, self, 2.0);
        while n < 36.0 {
            term = term.times(self).times(self).over(-n * (n + 1.0));
            sum = sum.plus(term);
            n += 2.0;
        }
        sum
    }
}
