//! The date and the time that `{$I %DATE%}` and its kin stand for.

use std::time::{SystemTime, UNIX_EPOCH};

/// The last second of the year 9999.
const LATEST: u64 = 253_402_300_799;

/// In UTC.
#[derive(Debug, PartialEq)]
pub struct Moment {
    pub year: u64,
    pub month: u64,
    pub day: u64,
    pub hour: u64,
    pub minute: u64,
    pub second: u64,
}

impl Moment {
    /// Now, unless `SOURCE_DATE_EPOCH` asks for a build that can be repeated byte for byte.
    pub fn of_build() -> Moment {
        let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse().ok());
        let now = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        Moment::after_1970(fixed.unwrap_or_else(now).min(LATEST))
    }

    fn after_1970(seconds: u64) -> Moment {
        let (mut year, mut month, mut days) = (1970, 1, seconds / 86_400);
        while days >= days_in(year, month) {
            days -= days_in(year, month);
            (year, month) = (year + month / 12, month % 12 + 1);
        }
        let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
        Moment { year, month, day: days + 1, hour, minute, second }
    }
}

fn days_in(year: u64, month: u64) -> u64 {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + u64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leap_days_count() {
        let leap_day = Moment { year: 2000, month: 2, day: 29, hour: 1, minute: 2, second: 3 };
        assert_eq!(Moment::after_1970(951_786_123), leap_day);
        let last = Moment { year: 9999, month: 12, day: 31, hour: 23, minute: 59, second: 59 };
        assert_eq!(Moment::after_1970(LATEST), last);
    }
}
