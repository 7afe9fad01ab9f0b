//! Emits global variables and constants.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::ir::{Global, GlobalId, Link, Origin, Program};
use crate::x86::statement::{Output, Section, Statement, Symbol, Value};

/// Large arrays start on a cache line, and smaller ones where SSE moves never straddle two.
fn alignment(global: &Global) -> u32 {
    let wanted = match global.size {
        _ if global.read_only => 1,
        256.. => 64,
        16.. => 16,
        _ => 1,
    };
    u32::from(global.align).max(wanted)
}

fn section(global: &Global) -> Section {
    if global.read_only {
        Section::ReadOnly
    } else if global.addresses.is_empty() && global.bytes.iter().all(|&byte| byte == 0) {
        Section::Zeros
    } else {
        Section::Data
    }
}

pub fn globals(program: &Program, constants: &BTreeSet<[u64; 2]>, out: &mut dyn Output) {
    let mut globals: Vec<_> =
        program.globals.iter().map(|(id, global)| (section(global), id, global)).collect();
    // Small variables stay together, so that they share pages and cache lines.
    globals.sort_by_key(|(_, _, global)| (global.size >= 256, global.origin != Origin::User));
    for wanted in [Section::ReadOnly, Section::Data, Section::Zeros] {
        let members = || globals.iter().filter(|(section, ..)| *section == wanted);
        let largest = members().map(|(_, _, global)| alignment(global)).fold(16, u32::max);
        out.put(Statement::Section(wanted));
        out.put(Statement::Align(largest));
        if wanted == Section::ReadOnly {
            own_constants(program, constants, out);
        }
        members().for_each(|&(_, id, global)| self::global(id, global, out));
    }
}

/// Those that are no globals: of instructions, of the side table, and for the run-time core.
fn own_constants(program: &Program, constants: &BTreeSet<[u64; 2]>, out: &mut dyn Output) {
    // Vectors come first, where they are aligned.
    let (vectors, scalars): (Vec<_>, Vec<_>) = constants.iter().partition(|[_, high]| *high != 0);
    for (group, length) in [(vectors, 2), (scalars, 1)] {
        for bits in group {
            out.put(Statement::Define(Symbol::Constant(bits)));
            out.put(Statement::Quads(&bits.map(Value::Number)[..length]));
        }
    }
    out.put(Statement::Define(Symbol::Agreed("pascalina_stack_size")));
    out.put(Statement::Quads(&[Value::Number(program.stack_size)]));
    if let Some(bytes) = program.outside.thread_bytes {
        out.put(Statement::Define(Symbol::Agreed("pascalina_thread_size")));
        out.put(Statement::Quads(&[Value::Number(bytes)]));
    }
    for (file, name) in program.files.iter().enumerate() {
        out.put(Statement::Define(Symbol::File(file as u16)));
        out.put(Statement::Characters(&[name.as_bytes(), b"\0"].concat()));
    }
}

fn address(link: Link) -> Value {
    match link {
        Link::Function(id) => Symbol::Function(id).into(),
        Link::Global(id, offset) => Value::Address(Symbol::Global(id), offset),
        Link::Extern(id, offset) => Value::Address(Symbol::Extern(id), offset),
    }
}

fn global(id: GlobalId, global: &Global, out: &mut dyn Output) {
    if alignment(global) > 1 {
        out.put(Statement::Align(alignment(global)));
    }
    out.put(Statement::Define(Symbol::Global(id)));
    let mut done = 0;
    for &(offset, link) in &global.addresses {
        bytes(global, done..offset, out);
        out.put(Statement::Quads(&[address(link)]));
        done = offset + 8;
    }
    // Even an empty variable has an address of its own.
    bytes(global, done..global.size.max(1), out);
}

fn bytes(global: &Global, range: Range<u64>, out: &mut dyn Output) {
    let given = global.bytes.get(range.start as usize..global.bytes.len().min(range.end as usize));
    let given = given.unwrap_or_default();
    let given = &given[..given.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    out.put(Statement::Characters(given));
    let zeros = range.end - range.start - given.len() as u64;
    if zeros > 0 {
        out.put(Statement::Zeros(zeros));
    }
}
