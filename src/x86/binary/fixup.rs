//! The ways to write an address into code or data. The build script uses this file too.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixup {
    /// Every address is below 2 GB, so it does not matter whether an instruction extends the sign.
    Absolute32,
    Absolute64,
    /// The distance from the place that is written.
    Relative32,
}

impl Fixup {
    pub fn length(self) -> u8 {
        if self == Self::Absolute64 { 8 } else { 4 }
    }

    /// Writes `target` at the start of `bytes`, whose address is `place`. `None` if it is out of reach.
    pub fn apply(self, bytes: &mut [u8], place: u64, target: u64) -> Option<()> {
        let short = |value: u64| i32::try_from(value as i64).ok().map(i32::to_le_bytes);
        match self {
            Self::Absolute32 => bytes[..4].copy_from_slice(&short(target)?),
            Self::Absolute64 => bytes[..8].copy_from_slice(&target.to_le_bytes()),
            Self::Relative32 => bytes[..4].copy_from_slice(&short(target.wrapping_sub(place))?),
        }
        Some(())
    }
}
