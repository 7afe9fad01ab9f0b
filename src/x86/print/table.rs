//! Writes a function's side table, which `runtime/core/unwind.rs` reads and describes.
//!
//! Only an instruction that can fault or call is ever looked up, so a row starts only where such an
//! instruction differs from the one before, or where the frame changes its size.

use rustc_hash::FxHashMap;

use super::code::Labels;
use super::text::{Label, Quoted, put};
use crate::ir::{self, Origin, Position};

const ROW_BYTES: usize = 12;
const SCOPE_BYTES: usize = 28;
const IS_LIBRARY: u32 = 1;
const SAVES_BP: u32 = 2;

/// What the unwinder needs to get past a frame, or into it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Unwinding {
    /// The bytes between `rsp` and the return address.
    pub depth: u32,
    pub saves_bp: bool,
    /// The number of its label.
    pub pad: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct Row {
    /// `None` is the start of the function.
    pub start: Option<Label>,
    pub position: Position,
    pub unwinding: Unwinding,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Scope {
    file: u16,
    inlined: u16,
    unwinding: Unwinding,
}

#[derive(Default)]
struct Scopes {
    all: Vec<Scope>,
    indices: FxHashMap<Scope, usize>,
}

impl Scopes {
    fn index(&mut self, position: Position, unwinding: Unwinding) -> usize {
        let scope = Scope { file: position.file, inlined: position.inlined, unwinding };
        *self.indices.entry(scope).or_insert_with(|| {
            self.all.push(scope);
            self.all.len() - 1
        })
    }
}

/// The label of a source file's name.
pub fn file_label(file: usize) -> String {
    format!(".Lfile{file}")
}

pub fn table(source: &ir::Function, labels: &Labels, label: Label, rows: &[Row]) -> String {
    let mut text = String::with_capacity(rows.len() * 32 + 128);
    let mut scopes = Scopes::default();
    put!(text, "\t.p2align 2\n", label, ":");
    for line in rows.chunks(4) {
        let mut separator = "\n\t.long ";
        for row in line {
            put!(text, separator);
            match row.start {
                Some(start) => labels.put_offset(&mut text, start),
                None => put!(text, "0"),
            }
            put!(text, ",", row.position.line, ",", scopes.index(row.position, row.unwinding));
            separator = ",";
        }
    }
    let call_of =
        |scope: Scope| source.inlined_calls.get(usize::from(scope.inlined).checked_sub(1)?);
    let mut callers = Vec::new();
    while let Some(&scope) = scopes.all.get(callers.len()) {
        let caller = |call: &ir::InlinedCall| scopes.index(call.position, Unwinding::default()) + 1;
        callers.push(call_of(scope).map_or(0, caller));
    }

    let mut names = Vec::new();
    let mut offsets = FxHashMap::default();
    let first_name = rows.len() * ROW_BYTES + scopes.all.len() * SCOPE_BYTES;
    for (&scope, caller) in scopes.all.iter().zip(callers) {
        let (name, origin, line) = match call_of(scope) {
            Some(call) => (&call.callee, call.origin, call.position.line),
            None => (&source.name, source.origin, 0),
        };
        let name = *offsets.entry(name).or_insert_with(|| {
            let offset = first_name + names.len();
            names.extend(written_name(name).bytes().chain([0]));
            offset
        });
        let Unwinding { depth, saves_bp, pad } = scope.unwinding;
        put!(
            text,
            "\n\t.long ",
            name,
            ",",
            file_label(scope.file.into()),
            ",",
            caller,
            ",",
            line,
            ",",
            depth
        );
        put!(text, ",");
        match pad {
            Some(number) => labels.put_offset(&mut text, Label { number, ..label }),
            None => put!(text, "0"),
        }
        let flags =
            (IS_LIBRARY * u32::from(origin == Origin::Library)) | (SAVES_BP * u32::from(saves_bp));
        put!(text, ",", flags);
    }
    put!(text, "\n\t.ascii ", Quoted(&names), "\n");
    text
}

/// A name without the number that sets it apart from others like it.
pub fn written_name(name: &str) -> &str {
    match name.rsplit_once('$') {
        Some((written, number)) if !written.is_empty() && number.parse::<u32>().is_ok() => written,
        _ => name,
    }
}
