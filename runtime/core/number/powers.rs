//! Multiplication by any power of ten that a real can need, to 128 bits. That is 58 more than the 21 digits
//! of an `extended` take, so the few wrong bits at the end do not show.

/// `mantissa` × 2^`exponent`, with the leading bit set.
#[derive(Clone, Copy)]
pub struct Wide {
    pub mantissa: u128,
    pub exponent: i64,
}

/// 5²⁷ is the highest power of five that 64 bits hold.
const STRIDE: usize = 27;
const STRIDES: usize = 186;

static SMALL_POWERS: [u64; STRIDE] = {
    let (mut powers, mut index) = ([1; STRIDE], 1);
    while index < STRIDE {
        powers[index] = powers[index - 1] * 5;
        index += 1;
    }
    powers
};

/// 5^(27 n) from n = -186, as the halves of its mantissa and its exponent. They are worked out in 192 bits.
static LARGE_POWERS: [([u64; 2], i16); 2 * STRIDES] = {
    const FACTOR: u128 = 5u128.pow(STRIDE as u32);
    let mut table = [([0; 2], 0); 2 * STRIDES];
    let mut direction = 0;
    while direction < 2 {
        let (mut words, mut exponent, mut n) = ([1 << 63, 0, 0], -127, 0);
        while n < STRIDES + direction {
            table[if direction == 0 { STRIDES + n } else { STRIDES - n }] =
                ([words[0], words[1]], exponent);
            // The product or quotient has four words, of which the first is not zero.
            let (mut next, mut carry, mut index) = ([0u64; 4], 0u128, 0);
            while index < 4 {
                if direction == 0 {
                    carry += if index < 3 { words[2 - index] as u128 * FACTOR } else { 0 };
                    (next[3 - index], carry) = (carry as u64, carry >> 64);
                } else {
                    carry = carry << 64 | if index < 3 { words[index] as u128 } else { 0 };
                    (next[index], carry) = ((carry / FACTOR) as u64, carry % FACTOR);
                }
                index += 1;
            }
            let shift = next[0].leading_zeros();
            index = 0;
            while index < 3 {
                words[index] = next[index] << shift | next[index + 1].unbounded_shr(64 - shift);
                index += 1;
            }
            exponent += if direction == 0 { 64 } else { 0 } - shift as i16;
            n += 1;
        }
        direction += 1;
    }
    table
};

impl Wide {
    /// `times_power_of_ten` leaves a mantissa that is too small by less than this.
    pub const DOUBT: u128 = 32;

    /// `number` is not zero.
    #[inline(always)]
    pub fn new(number: u128, exponent: i64) -> Self {
        let shift = number.leading_zeros();
        Self { mantissa: number << shift, exponent: exponent - i64::from(shift) }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let halves = |number: u128| (number >> 64, u128::from(number as u64));
        let ((a, b), (c, d)) = (halves(self.mantissa), halves(other.mantissa));
        let high = a * c + ((a * d) >> 64) + ((b * c) >> 64);
        Self::new(high, self.exponent + other.exponent + 128)
    }

    /// `mantissa` × 2^`exponent` × 10^`power`. For everyday numbers one multiplication gives it exactly.
    #[inline(always)]
    pub fn scaled(mantissa: u64, exponent: i64, power: i64) -> Self {
        match SMALL_POWERS.get(power as usize) {
            Some(&fives) => Self::new(u128::from(mantissa) * u128::from(fives), exponent + power),
            None => Self::new(mantissa.into(), exponent).times_power_of_ten(power),
        }
    }

    /// The power's magnitude is at most 5000.
    #[inline(always)]
    pub fn times_power_of_ten(self, power: i64) -> Self {
        let place = (power + (STRIDE * STRIDES) as i64) as usize;
        let product = self.times(Self::new(SMALL_POWERS[place % STRIDE].into(), power));
        if place / STRIDE == STRIDES {
            return product;
        }
        let ([high, low], exponent) = LARGE_POWERS[place / STRIDE];
        let mantissa = u128::from(high) << 64 | u128::from(low);
        product.times(Self { mantissa, exponent: exponent.into() })
    }
}
