//! The `{$…}` switches that may change from one place in a file to the next.

/// The switches in force at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switches {
    /// `{$R}`, `-Cr`. `None` leaves it to `--checks`.
    pub range_checks: Option<bool>,
    /// `{$Q}`, `-Co`. `None` leaves it to `--checks`.
    pub overflow_checks: Option<bool>,
    /// `{$I}`: a failed I/O operation stops the program.
    pub io_checks: bool,
    /// `{$B}`: `and` and `or` evaluate both operands.
    pub complete_booleans: bool,
    /// `{$H}`: `string` is `ansistring`.
    pub long_strings: bool,
    /// `{$C}`, `-Sa`.
    pub assertions: bool,
    /// `{$J}`: typed constants can be assigned.
    pub writable_constants: bool,
    /// `{$scopedenums}`.
    pub scoped_enums: bool,
    /// `{$packrecords}`, `{$A}`: the most that a field is aligned to. `None` is natural alignment.
    pub record_alignment: Option<u8>,
    /// `{$packenum}`, `{$Z}`: the least size of an enumeration.
    pub enum_size: u8,
    /// `{$packset 1}`.
    pub packed_sets: bool,
}

/// The switches at every place of one program or unit, its include files too.
#[derive(Clone, Debug)]
pub struct SwitchMap {
    /// Each entry holds from its offset to the next one's. Sorted, and never empty.
    changes: Vec<(u32, Switches)>,
}

impl SwitchMap {
    pub fn at(&self, offset: u32) -> Switches {
        let after = self.changes.partition_point(|&(start, _)| start <= offset);
        self.changes[after.saturating_sub(1)].1
    }
}
