//! Sets of memory, coarse enough to be a few words whatever the size of the program.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use cranelift_entity::EntityRef;

use crate::ir::{Region, SlotId};

/// One bit a class of memory. Where a function or program has more variables than bits, several
/// share one, which loses precision and nothing else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Footprint([u64; 4]);

const FIRST_FIELD: usize = 6;
const FIRST_PARAM: usize = FIRST_FIELD + 8;
const FIRST_SLOT: usize = FIRST_PARAM + Footprint::TRACKED_PARAMS;
const FIRST_GLOBAL: usize = 64;
const CLASSES: usize = 256;

impl Footprint {
    /// Later parameters count as unknown pointers.
    pub const TRACKED_PARAMS: usize = 16;
    pub const GLOBAL_CLASSES: usize = CLASSES - FIRST_GLOBAL;

    pub const NOTHING: Self = Self([0; 4]);
    /// Whatever is reached through a pointer of unknown origin.
    pub const HEAP: Self = Self([1, 0, 0, 0]);
    /// The lengths of ansistrings and dynamic arrays.
    pub const LENGTHS: Self = Self([2, 0, 0, 0]);
    /// The processor's rounding mode and exception mask.
    pub const MODE: Self = Self([4, 0, 0, 0]);
    /// Reference counts and free blocks.
    pub const BOOKKEEPING: Self = Self([8, 0, 0, 0]);
    const ELEMENTS: Self = Self([16, 0, 0, 0]);
    const ROWS: Self = Self([32, 0, 0, 0]);
    /// All that a `Region` can name.
    pub const REGIONS: Self = Self([(1 << FIRST_PARAM) - 16, 0, 0, 0]);
    /// Whatever is reached through the function's parameters.
    pub const PARAMS: Self = Self([(1 << FIRST_SLOT) - (1 << FIRST_PARAM), 0, 0, 0]);
    pub const SLOTS: Self = Self([!0 << FIRST_SLOT, 0, 0, 0]);
    /// What means the same to a function and to its caller.
    pub const SHARED: Self = Self([(1 << FIRST_PARAM) - 1, !0, !0, !0]);

    fn class(number: usize) -> Self {
        let mut words = [0; 4];
        words[number / 64] = 1 << (number % 64);
        Self(words)
    }

    pub fn param(index: usize) -> Self {
        if index < Self::TRACKED_PARAMS { Self::class(FIRST_PARAM + index) } else { Self::HEAP }
    }

    pub fn region(region: Region) -> Option<Self> {
        match region {
            Region::Unknown => None,
            Region::Elements | Region::Characters => Some(Self::ELEMENTS),
            Region::Rows => Some(Self::ROWS),
            Region::Fields(words) => Some(Self([u64::from(words) << FIRST_FIELD, 0, 0, 0])),
        }
    }

    pub fn slot(slot: SlotId) -> Self {
        Self::class(FIRST_SLOT + slot.index() % (FIRST_GLOBAL - FIRST_SLOT))
    }

    /// One of the `GLOBAL_CLASSES`.
    pub fn global(number: usize) -> Self {
        Self::class(FIRST_GLOBAL + number)
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NOTHING
    }
}

impl BitOr for Footprint {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]])
    }
}

impl BitAnd for Footprint {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self([a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]])
    }
}

impl BitOrAssign for Footprint {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}
