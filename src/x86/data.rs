//! Prints global variables and constants.

use super::Context;
use super::print::text::{Quoted, put};
use crate::ir::{Global, Link, Origin};

/// Large arrays start on a cache line, and smaller ones where SSE moves never straddle two.
fn alignment(global: &Global) -> u64 {
    let wanted = match global.size {
        _ if global.read_only => 1,
        256.. => 64,
        16.. => 16,
        _ => 1,
    };
    u64::from(global.align).max(wanted)
}

fn section(global: &Global) -> &'static str {
    if global.read_only {
        ".rodata"
    } else if global.addresses.is_empty() && global.bytes.iter().all(|&byte| byte == 0) {
        ".bss"
    } else {
        ".data"
    }
}

/// With `export`, other parts of the program can refer to them.
pub fn globals(context: &Context, export: bool) -> String {
    let mut text = String::new();
    put!(text, "\t.section .rodata\n\t.p2align 3\n\t.globl pascalina_stack_size\n");
    put!(text, "pascalina_stack_size:\n\t.quad ", context.program.stack_size, "\n");
    let mut globals: Vec<_> =
        context.program.globals.iter().map(|(id, global)| (section(global), id, global)).collect();
    // Small variables stay together, so that they share pages and cache lines.
    globals.sort_by_key(|&(section, _, global)| {
        (section, global.size >= 256, global.origin != Origin::User)
    });
    let mut current = ".rodata";
    for (section, id, global) in globals {
        if std::mem::replace(&mut current, section) != section {
            put!(text, "\t.section ", section, "\n");
        }
        let symbol = &*context.symbols.globals[id];
        if export {
            put!(text, "\t.globl ", symbol, "\n");
        }
        if alignment(global) > 1 {
            put!(text, "\t.balign ", alignment(global), "\n");
        }
        put!(text, symbol, ":\n");
        contents(context, global, &mut text);
    }
    text
}

fn contents(context: &Context, global: &Global, text: &mut String) {
    let mut done = 0;
    for &(offset, link) in &global.addresses {
        bytes(global, done..offset, text);
        match link {
            Link::Function(id) => put!(*text, "\t.quad ", &*context.symbols.functions[id], "\n"),
            Link::Global(id, offset) => {
                let sign = if offset < 0 { "" } else { "+" };
                put!(*text, "\t.quad ", &*context.symbols.globals[id], sign, offset, "\n");
            }
        }
        done = offset + 8;
    }
    // Even an empty variable has an address of its own.
    bytes(global, done..global.size.max(1), text);
}

fn bytes(global: &Global, range: std::ops::Range<u64>, text: &mut String) {
    let given = global.bytes.get(range.start as usize..global.bytes.len().min(range.end as usize));
    let given = given.unwrap_or_default();
    let given = &given[..given.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)];
    for line in given.chunks(64) {
        put!(*text, "\t.ascii ", Quoted(line), "\n");
    }
    let zeros = range.end - range.start - given.len() as u64;
    if zeros > 0 {
        put!(*text, "\t.zero ", zeros, "\n");
    }
}
