//! Reals of 80 bits, taken apart. Every real is read and written as one of these.

const BIAS: i64 = 16383;
const SIGN: u16 = 0x8000;
/// The exponent of infinities and NaNs.
const SPECIAL: u16 = 0x7fff;
const LEADING_BIT: u64 = 1 << 63;

/// As memory holds it. Unlike a double's, the mantissa shows its leading bit.
#[repr(C, packed)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extended {
    mantissa: u64,
    sign_and_exponent: u16,
}

impl From<f64> for Extended {
    fn from(double: f64) -> Self {
        let bits = double.to_bits();
        let fraction = bits << 12 >> 1;
        let (mantissa, exponent) = match (bits >> 52) as u16 & 0x7ff {
            0 if fraction == 0 => (0, 0),
            0 => (
                fraction << fraction.leading_zeros(),
                16383 - 1022 - fraction.leading_zeros() as u16,
            ),
            0x7ff => (LEADING_BIT | fraction, SPECIAL),
            exponent => (LEADING_BIT | fraction, exponent + (16383 - 1023)),
        };
        Self { mantissa, sign_and_exponent: exponent }.with_sign(double.is_sign_negative())
    }
}

impl Extended {
    pub const INFINITY: Self = Self { mantissa: LEADING_BIT, sign_and_exponent: SPECIAL };
    pub const NAN: Self = Self { mantissa: 3 << 62, sign_and_exponent: SPECIAL };

    /// The nearest to `mantissa` × 2^`exponent`, whose leading bit is set. The last bits of the mantissa
    /// may be wrong, so what is within `doubt` of a half counts as one, and goes to even.
    pub fn nearest(mantissa: u128, exponent: i64, doubt: u128) -> Self {
        let field = exponent + 127 + BIAS;
        let dropped = (64 + (1 - field).max(0)).min(129) as u32;
        let kept = mantissa.unbounded_shr(dropped);
        let rest = mantissa - kept.unbounded_shl(dropped);
        let is_up = dropped <= 128 && {
            let half = 1 << (dropped - 1);
            if rest.abs_diff(half) <= doubt { kept & 1 == 1 } else { rest > half }
        };
        let kept = kept + u128::from(is_up);
        let carry = (kept >> 64) as u32;
        let (mantissa, field) = ((kept >> carry) as u64, field.max(1) + i64::from(carry));
        match field {
            _ if mantissa < LEADING_BIT => Self { mantissa, sign_and_exponent: 0 },
            ..0x7fff => Self { mantissa, sign_and_exponent: field as u16 },
            _ => Self::INFINITY,
        }
    }

    /// Of a magnitude.
    pub fn with_sign(self, is_negative: bool) -> Self {
        Self { sign_and_exponent: self.sign_and_exponent | (SIGN * u16::from(is_negative)), ..self }
    }

    pub fn is_negative(self) -> bool {
        self.sign_and_exponent & SIGN != 0
    }

    pub fn is_infinite(self) -> bool {
        self.with_sign(true) == Self::INFINITY.with_sign(true)
    }

    /// A finite magnitude as mantissa × 2^exponent. The unit takes a missing leading bit for a NaN.
    pub fn parts(self) -> Option<(u64, i64)> {
        let field = self.sign_and_exponent & !SIGN;
        (field == 0 || field != SPECIAL && self.mantissa >= LEADING_BIT)
            .then(|| (self.mantissa, i64::from(field.max(1)) - BIAS - 63))
    }

    pub fn to_bytes(self) -> [u8; 10] {
        let bits = u128::from(self.sign_and_exponent) << 64 | u128::from(self.mantissa);
        core::array::from_fn(|index| bits.to_le_bytes()[index])
    }
}
