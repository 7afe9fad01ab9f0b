//! Finds the globals that are never written, which become constants, and those that are never
//! read, whose stores go.
//!
//! The second kind is common once `registers` has run: a global loop counter is then stored to but
//! no longer loaded, so it vanishes altogether.

use cranelift_entity::SecondaryMap;
use rayon::prelude::*;

use super::edit::retain_insts;
use super::safety::{may_fault, written_address};
use crate::ir::{Base, Function, GlobalId, Inst, Link, Program};

#[derive(Clone, Copy, Default)]
struct Usage {
    is_read: bool,
    is_written: bool,
}

/// A larger global of zeros is better left to take no room in the executable.
const MAX_ZEROS: u64 = 64;

pub fn simplify(program: &mut Program) {
    let usage = usage(program);
    for (id, global) in program.globals.iter_mut() {
        let is_compact = global.size <= global.bytes.len() as u64 + MAX_ZEROS;
        global.read_only |= !usage[id].is_written && is_compact;
    }
    program.functions.values_mut().into_slice().par_iter_mut().for_each(|function| {
        for index in 0..function.layout.len() {
            retain_insts(
                function,
                function.layout[index],
                |function, value| match written_address(function.inst(value))
                    .map(|address| address.base)
                {
                    Some(Base::Global(id)) => usage[id].is_read || may_fault(function, value),
                    _ => true,
                },
            );
        }
    });
}

fn usage(program: &Program) -> SecondaryMap<GlobalId, Usage> {
    let mut usage = SecondaryMap::<GlobalId, Usage>::new();
    let uses: Vec<_> = program.functions.as_values_slice().par_iter().map(uses).collect();
    for (id, one) in uses.into_iter().flatten() {
        usage[id].is_read |= one.is_read;
        usage[id].is_written |= one.is_written;
    }
    for link in program.links() {
        if let Link::Global(id, _) = link {
            usage[id] = Usage { is_read: true, is_written: true };
        }
    }
    usage
}

fn uses(function: &Function) -> Vec<(GlobalId, Usage)> {
    let mut uses = Vec::new();
    for inst in function.insts().map(|value| function.inst(value)) {
        // An instruction that writes has that address first.
        for (index, address) in inst.addresses().enumerate() {
            if let Base::Global(id) = address.base {
                let is_target = index == 0 && written_address(inst).is_some();
                let is_written = is_target || matches!(inst, Inst::AddressOf(_));
                uses.push((id, Usage { is_read: !is_target, is_written }));
            }
        }
    }
    uses
}
