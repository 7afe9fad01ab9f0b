//! The `{$…}` switches that may change from one place in a file to the next.

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::dialect::Dialect;
use crate::source::CodePage;

/// Which release's sizes and bit patterns the types have, so that its data files stay readable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Layout {
    /// Those of Free Pascal.
    #[default]
    Default,
    /// Those of release 0.1, where `extended` is a `double`.
    Release01,
}

impl Layout {
    /// As `--layout` and `{$layout}` spell them.
    pub(crate) const NAMES: &[(&str, Layout)] =
        &[("default", Layout::Default), ("0.1", Layout::Release01)];
}

/// The switches in force at one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// `{$interfaces corba}`: an interface without a parent counts no references.
    pub corba_interfaces: bool,
    /// `{$M}`: a class's members are `published` until it says otherwise, and so are its descendants'.
    pub publishes: bool,
    /// `{$scopedenums}`.
    pub scoped_enums: bool,
    /// `{$packrecords}`, `{$A}`: the most that a field is aligned to. `None` is natural alignment.
    pub record_alignment: Option<u8>,
    /// `{$packenum}`, `{$Z}`: the least size of an enumeration.
    pub enum_size: u8,
    /// `{$packset}`: a set takes as many of these bytes as it needs. `None` is 4 or 32 bytes.
    pub set_unit: Option<u8>,
    /// `{$P}`: a `var` parameter of the type `shortstring` is an `openstring`.
    pub open_strings: bool,
    /// `{$T}`: `@x` points to the type of `x`.
    pub typed_addresses: bool,

    /// `{$zerobasedstrings}`: the first character of a long string has the index 0.
    pub zero_based_strings: bool,
    /// `{$minfpconstprec 64}`: no literal is a `single`.
    pub double_literals: bool,
    /// `{$bitpacking}`: `packed` is `bitpacked`.
    pub bit_packing: bool,
    /// `{$codepage}`, or a byte order mark: what the bytes of literals mean.
    pub code_page: CodePage,
    /// `{$codepage utf8}`: a literal beyond ASCII is UTF-16.
    pub wide_literals: bool,
    /// `{$X}`: a function may be called as a procedure. Only `--strict` asks, as for the next.
    pub drops_results: bool,
    /// `{$V}`: a short string for a `var` parameter has its very type. `None` leaves it to the mode.
    pub exact_strings: Option<bool>,
    /// `{$layout}`, `--layout`.
    pub layout: Layout,
}

impl Switches {
    /// The switches at the start of a file.
    pub(super) fn new(dialect: Dialect, settings: Settings) -> Self {
        let mut switches = Switches {
            range_checks: None,
            overflow_checks: None,
            io_checks: true,
            complete_booleans: false,
            long_strings: false,
            assertions: false,
            writable_constants: true,
            scoped_enums: false,
            publishes: false,
            corba_interfaces: false,
            record_alignment: None,
            enum_size: 4,
            set_unit: None,
            open_strings: false,
            typed_addresses: false,
            zero_based_strings: false,
            double_literals: false,
            bit_packing: false,
            code_page: CodePage::SYSTEM,
            wide_literals: false,
            drops_results: true,
            exact_strings: None,
            layout: settings.layout,
        };
        switches.adopt(dialect);
        settings.switches.iter().for_each(|&(letter, on)| switches.set(letter, on));
        switches
    }

    /// Resets the switches whose default depends on the dialect.
    pub(super) fn adopt(&mut self, dialect: Dialect) {
        self.long_strings = dialect.long_strings;
        self.enum_size = dialect.enum_size;
        self.set_unit = dialect.packed_sets.then_some(1);
        self.bit_packing = dialect.bit_packing;
    }

    /// Obeys `{$R+}` and its kin. The other letters meant something under DOS.
    pub(super) fn set(&mut self, letter: char, on: bool) {
        match letter.to_ascii_uppercase() {
            'A' => self.record_alignment = Some(if on { 4 } else { 1 }),
            'B' => self.complete_booleans = on,
            'C' => self.assertions = on,
            'H' => self.long_strings = on,
            'I' => self.io_checks = on,
            'J' => self.writable_constants = on,
            'M' => self.publishes = on,
            'P' => self.open_strings = on,
            'T' => self.typed_addresses = on,
            'Q' => self.overflow_checks = Some(on),
            'R' => self.range_checks = Some(on),
            'V' => self.exact_strings = Some(on),
            'X' => self.drops_results = on,
            'Z' => self.enum_size = if on { 4 } else { 1 },
            _ => {}
        }
    }

    /// For `{$ifopt}`.
    pub(super) fn is_on(&self, letter: char) -> bool {
        match letter.to_ascii_uppercase() {
            'B' => self.complete_booleans,
            'C' => self.assertions,
            'H' => self.long_strings,
            'I' => self.io_checks,
            'J' => self.writable_constants,
            'M' => self.publishes,
            'P' => self.open_strings,
            'T' => self.typed_addresses,
            'Q' => self.overflow_checks == Some(true),
            'R' => self.range_checks == Some(true),
            other => other == 'X',
        }
    }
}

/// The switches at every place of one program or unit, its include files too.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SwitchMap {
    /// Each entry holds from its offset to the next one's. Sorted, and never empty.
    changes: Vec<(u32, Switches)>,
}

impl SwitchMap {
    /// Of two changes at one offset, the later wins.
    pub fn new(mut changes: Vec<(u32, Switches)>) -> Self {
        changes.sort_by_key(|&(offset, _)| offset);
        SwitchMap { changes }
    }

    pub fn change(&mut self, offset: u32, switches: Switches) {
        let after = self.changes.partition_point(|&(start, _)| start <= offset);
        self.changes.insert(after, (offset, switches));
    }

    pub fn changes(&self) -> &[(u32, Switches)] {
        &self.changes
    }

    pub fn at(&self, offset: u32) -> Switches {
        let after = self.changes.partition_point(|&(start, _)| start <= offset);
        self.changes[after.saturating_sub(1)].1
    }
}
