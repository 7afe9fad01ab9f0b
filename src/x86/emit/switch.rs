//! Emits a `case` as a binary search over clusters: single ranges, and jump tables where the
//! labels are dense.

use super::Emitter;
use crate::x86::inst::Case;
use crate::x86::isa::Mnemonic::{Cmp, Jmp, Lea, Mov};
use crate::x86::isa::Suffix::{Bare, Quad};
use crate::x86::isa::{Argument, Memory};
use crate::x86::operand::{Cond, Mem, Operand, Size};
use crate::x86::register::{Reg, SCRATCH};
use crate::x86::statement::{Label, Symbol};

/// Fewer cases are found as fast by comparing.
const LEAST_CASES_IN_TABLE: usize = 4;
/// A table has at most this many entries for each case.
const ENTRIES_PER_CASE: i128 = 12;
const MOST_CLUSTERS_IN_A_ROW: usize = 3;

struct Switch<'a> {
    value: Operand,
    /// The label of each successor, the default first.
    targets: &'a [Label],
}

/// Takes each cluster as long as it stays dense.
fn clusters(mut cases: &[Case]) -> Vec<&[Case]> {
    let mut clusters = Vec::new();
    while let [first, ..] = cases {
        let is_dense = |&(index, case): &(usize, &Case)| {
            let entries = i128::from(case.high) - i128::from(first.low);
            entries < ENTRIES_PER_CASE * (index + 1).max(LEAST_CASES_IN_TABLE) as i128
                && is_small(first.low)
        };
        let dense = cases.iter().enumerate().take_while(is_dense).count();
        let (cluster, rest) = cases.split_at(if dense < LEAST_CASES_IN_TABLE { 1 } else { dense });
        clusters.push(cluster);
        cases = rest;
    }
    clusters
}

/// Small enough for an offset, as is the difference of two such.
fn is_small(number: i64) -> bool {
    (-1 << 30..1 << 30).contains(&number)
}

impl Emitter<'_> {
    /// Ends with a jump to the default, unless that comes `next`.
    pub(super) fn switch(
        &mut self,
        value: Operand,
        cases: &[Case],
        targets: &[Label],
        next: Option<Label>,
    ) {
        self.search(&Switch { value, targets }, &clusters(cases), next);
    }

    fn search(&mut self, switch: &Switch, clusters: &[&[Case]], next: Option<Label>) {
        if clusters.len() > MOST_CLUSTERS_IN_A_ROW {
            let (lower, upper) = clusters.split_at(clusters.len() / 2);
            let label = self.new_label();
            self.compare_with(switch.value, upper[0][0].low);
            self.jump_if(Cond::GreaterOrEqual, label);
            self.search(switch, lower, None);
            self.label_here(label);
            return self.search(switch, upper, next);
        }
        for (index, &cluster) in clusters.iter().enumerate() {
            match cluster {
                [case] => self.range(switch, case),
                _ if index + 1 == clusters.len() => {
                    return self.table(switch, cluster, switch.targets[0]);
                }
                _ => {
                    let outside = self.new_label();
                    self.table(switch, cluster, outside);
                    self.label_here(outside);
                }
            }
        }
        self.jump(switch.targets[0], next);
    }

    fn compare_with(&mut self, value: Operand, number: i64) {
        let mut number = Operand::Imm(number);
        if !number.is_short_constant() {
            self.copy(Size::Quad, SCRATCH, number);
            number = SCRATCH.into();
        }
        self.op(Cmp, Quad, [number, value]);
    }

    /// Compares `value - low` with `high - low`, and yields the register that holds the former.
    fn compare_rank(&mut self, value: Operand, low: i64, high: i64) -> Reg {
        let mut rank = value.reg().unwrap_or_else(|| {
            self.op(Mov, Quad, [value, SCRATCH.into()]);
            SCRATCH
        });
        if low != 0 {
            self.op(Lea, Quad, [Mem::based(rank, -low as i32).into(), SCRATCH.into()]);
            rank = SCRATCH;
        }
        self.compare_with(rank.into(), high - low);
        rank
    }

    fn range(&mut self, switch: &Switch, case: &Case) {
        let target = switch.targets[case.successor];
        if case.low == case.high {
            self.compare_with(switch.value, case.low);
            self.jump_if(Cond::Equal, target);
        } else if is_small(case.low) && is_small(case.high) {
            self.compare_rank(switch.value, case.low, case.high);
            self.jump_if(Cond::BelowOrEqual, target);
        } else {
            let outside = self.new_label();
            self.compare_with(switch.value, case.low);
            self.jump_if(Cond::Less, outside);
            self.compare_with(switch.value, case.high);
            self.jump_if(Cond::LessOrEqual, target);
            self.label_here(outside);
        }
    }

    fn table(&mut self, switch: &Switch, cases: &[Case], outside: Label) {
        let (low, high) = (cases[0].low, cases[cases.len() - 1].high);
        let rank = self.compare_rank(switch.value, low, high);
        self.jump_if(Cond::Above, outside);
        let table = self.new_label();
        let entry = Memory {
            symbol: Some(Symbol::Label(table)),
            index: Some((rank, 8)),
            ..Memory::default()
        };
        self.exactly(Jmp, Bare, &[Argument::Mem(entry)]);
        let mut entries = Vec::new();
        for case in cases {
            entries.resize((case.low - low) as usize, switch.targets[0]);
            entries.resize((case.high - low) as usize + 1, switch.targets[case.successor]);
        }
        self.jump_tables.push((table, entries));
    }
}
