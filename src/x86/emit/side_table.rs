//! Emits a function's side table, which `runtime/core/unwind.rs` reads and describes.
//!
//! Only an instruction that can fault or call is ever looked up, so a row starts only where such an
//! instruction differs from the one before, or where the frame changes its size.

use rustc_hash::FxHashMap;

use crate::ir::{self, Origin, Position, Subject};
use crate::x86::statement::{Label, Output, Section, Statement, Symbol, Value};

const ROW_BYTES: usize = 12;
const SCOPE_BYTES: usize = 28;
/// A row has its scope in the low bits of a word, and the number of its subject above them.
const SCOPE_BITS: u32 = 20;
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

/// Puts rows, scopes and names under `label`, and then the routine's entry in the list of all.
pub fn emit(
    source: &ir::Function,
    texts: &[String],
    label: Label,
    rows: &[Row],
    out: &mut dyn Output,
) {
    let offset = |label: Option<Label>| label.map_or(Value::Number(0), Value::Offset);
    let mut scopes = Scopes::default();
    let mut values = Vec::with_capacity(3 * rows.len());
    let (mut subjects, mut numbers) = (Vec::new(), FxHashMap::default());
    for row in rows {
        let mut scope = scopes.index(row.position, row.unwinding) as u32;
        if let Subject::Value(text) | Subject::Pointer(text) = row.position.subject
            && numbers.len() + 1 < 1 << (u32::BITS - SCOPE_BITS)
        {
            let next = numbers.len() as u32 + 1;
            let number = *numbers.entry(text).or_insert_with(|| {
                subjects.extend(texts[usize::from(text)].bytes().chain([0]));
                next
            });
            scope |= number << SCOPE_BITS;
        }
        values.extend([offset(row.start), row.position.line.into(), scope.into()]);
    }
    out.put(Statement::Align(4));
    out.put(Statement::Define(Symbol::Label(label)));
    out.put(Statement::Longs(&values));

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
            names.extend(ir::written_name(name).bytes().chain([0]));
            // The subjects follow the first name.
            names.append(&mut subjects);
            offset
        });
        let Unwinding { depth, saves_bp, pad } = scope.unwinding;
        let flags =
            (IS_LIBRARY * u32::from(origin == Origin::Library)) | (SAVES_BP * u32::from(saves_bp));
        out.put(Statement::Longs(&[
            Value::Number(name as u64),
            Symbol::File(scope.file).into(),
            Value::Number(caller as u64),
            line.into(),
            depth.into(),
            offset(pad.map(|number| Label { number, ..label })),
            flags.into(),
        ]));
    }
    out.put(Statement::Characters(&names));

    out.put(Statement::Section(Section::Routines));
    out.put(Statement::Align(4));
    out.put(Statement::Longs(&[
        Symbol::Function(label.function).into(),
        Value::Length(label.function),
        Symbol::Label(label).into(),
        Value::Number(rows.len() as u64),
    ]));
}
