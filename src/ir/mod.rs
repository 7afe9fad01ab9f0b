//! Three-address code in SSA form.
//!
//! A function is a graph of basic blocks. An instruction and the value that it yields share one
//! index. Variables start out in memory, as slots and globals; `opt` turns them into values.
//!
//! Besides its entry, a function may have *landing pads*: blocks that the run-time unwinder enters
//! from the side, for an exception or a `goto` out of a nested routine. A pad is a root of the flow
//! graph, as the entry is. No value is live into it, so only memory carries data there.

mod analyses;
pub mod debug;
mod flow;
mod function;
mod inst;
mod loops;
mod operands;
mod outside;
mod region;
mod symbols;
mod text;
mod vectors;
mod verify;

use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

pub use crate::effects::Effects;
pub use analyses::Flow;
pub use flow::{Dominators, FlowGraph};
pub use inst::*;
pub use loops::{Loop, Loops};
pub use outside::Outside;
pub use region::Region;
pub use symbols::{symbol_for, written_name};
pub use text::{Snapshot, listing, print_function, slot_names};
#[cfg(test)]
pub use text::{print, read};
pub use vectors::{LaneOp, VectorUnit};
pub use verify::{verify, verify_function};

macro_rules! indices {
    ($($(#[$doc:meta])* $name:ident $prefix:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);
        entity_impl!($name, $prefix);
    )*};
}

indices! {
    /// An instruction, and the value that it yields.
    Value "t";
    BlockId "L";
    /// A variable in a function's frame.
    SlotId "slot";
    GlobalId "global";
    FunctionId "function";
    /// A routine of the run-time core.
    ExternId "extern";
    DebugTypeId "type";
    LoopId "loop";
}

/// A whole program, with the parts of its units that it reaches.
#[derive(Clone, Debug)]
pub struct Program {
    pub functions: PrimaryMap<FunctionId, Function>,
    pub globals: PrimaryMap<GlobalId, Global>,
    pub externs: PrimaryMap<ExternId, Extern>,
    /// Runs the units' initialisation and the main program. Nothing in the program calls it.
    pub main: FunctionId,
    pub stack_size: u64,
    /// The names of the source files, for `Position`.
    pub files: Vec<String>,
    /// The texts that each `Subject` has one of.
    pub subjects: Vec<String>,
    /// Empty without `-g`.
    pub debug_types: PrimaryMap<DebugTypeId, debug::Type>,
    pub outside: Outside,
}

/// A line of source. Line 0 is no line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub file: u16,
    pub line: u32,
    /// For inlined code, one more than the index of its call in `Function::inlined_calls`; else 0.
    pub inlined: u16,
    pub subject: Subject,
}

/// What the report of a fault names, by its place in `Program::subjects`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    None,
    /// What a check is about.
    Value(u16),
    /// What is nil, if the instruction finds that something is.
    Pointer(u16),
}

/// A call that was replaced by the callee's code. Fault reports still list it.
#[derive(Clone, Debug)]
pub struct InlinedCall {
    pub callee: String,
    pub origin: Origin,
    /// Where the call was, which may itself be in inlined code.
    pub position: Position,
}

/// Who wrote a function or global. Dumps show only the user's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    Library,
}

#[derive(Clone, Debug)]
pub struct Function {
    /// As written, such as `Solve`, `Solve.Try` or `TStack.Push`: letters, digits, `_`, `.` and
    /// `$`. Unique among functions and globals; a repeated name ends in `$2`, `$3`…
    pub name: String,
    pub origin: Origin,
    pub position: Position,
    /// `Inst::Param` values, which are in no block.
    pub params: Vec<Value>,
    /// What the parameters stand for in the source, for a reader.
    pub param_names: Vec<(Value, String)>,
    pub result: Option<Ty>,
    /// Declared `inline`.
    pub inline_hint: bool,
    /// It may be one of the user's exit procedures or `finalization`s, which run after a fault too.
    pub runs_at_exit: bool,
    /// A caller may handle an exception that leaves it. The optimiser finds this out.
    pub is_caught: bool,
    /// The rounding mode or the exception mask may have been changed while it runs. Likewise.
    pub runs_in_any_mode: bool,
    /// It calls `setjmp`, so it may go on from there again. Its variables must stay in memory.
    pub is_reentered: bool,
    /// The pad that only releases the function's variables, and then unwinds further.
    pub releasing_pad: Option<BlockId>,
    /// As the optimiser guesses it.
    pub heat: Heat,
    pub slots: PrimaryMap<SlotId, Slot>,
    pub values: PrimaryMap<Value, ValueData>,
    /// The first block is the entry, and nothing jumps to it.
    pub blocks: PrimaryMap<BlockId, Block>,
    /// The blocks that exist, in the order in which they are printed and emitted.
    pub layout: Vec<BlockId>,
    /// Present with `-g`.
    pub debug: Option<debug::Function>,
    pub inlined_calls: Vec<InlinedCall>,
    /// The value of each constant, by its type and bits, so that equal constants are one value.
    constants: FxHashMap<(Ty, u64), Value>,
    flow: Option<Arc<Flow>>,
}

/// How much of the program's time a function is likely to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heat {
    Plain,
    /// Recursive, or called from a loop, however indirectly.
    Warm,
}

#[derive(Clone, Debug)]
pub struct ValueData {
    pub inst: Inst,
    /// `None` for an instruction that yields nothing.
    pub ty: Option<Ty>,
    pub position: Position,
}

#[derive(Clone, Debug)]
pub struct Block {
    /// Phis come first.
    pub insts: Vec<Value>,
    pub terminator: Terminator,
    /// Where the terminator comes from.
    pub position: Position,
    /// Where the unwinder lands when a call, check or fault in this block raises. Nothing jumps
    /// to a pad.
    pub pad: Option<BlockId>,
}

/// Its contents are undefined when the function is entered.
#[derive(Clone, Debug)]
pub struct Slot {
    /// As written, or empty for the compiler's own. Need not be unique.
    pub name: String,
    pub size: u64,
    pub align: u8,
    /// It is one ansistring or dynamic array, so whatever it holds has a length.
    pub is_counted: bool,
}

#[derive(Clone, Debug)]
pub struct Global {
    /// Formed like a function's name.
    pub name: String,
    pub origin: Origin,
    pub size: u64,
    pub align: u8,
    pub read_only: bool,
    /// As for a slot.
    pub is_counted: bool,
    /// The first bytes; the rest are zero.
    pub bytes: Vec<u8>,
    /// Addresses that the linker writes over eight of those bytes, by increasing offset.
    pub addresses: Vec<(u64, Link)>,
    /// Present with `-g` for a user's variable.
    pub debug: Option<debug::Global>,
}

/// An address that is known once the program is linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    Global(GlobalId, i64),
    /// A variable or a routine from elsewhere.
    Extern(ExternId, i64),
    Function(FunctionId),
}

#[derive(Clone, Debug)]
pub struct Extern {
    /// Starts with `rt_`, unless it is only linked to.
    pub symbol: String,
    pub effects: Effects,
}

impl Extern {
    /// Whether a call of it is no instruction, and only keeps the optimiser from moving memory past it.
    pub fn is_barrier(&self) -> bool {
        self.symbol == "rt_barrier"
    }

    /// Whether it does what `LaneOp::CountBits` does. Baseline processors have no instruction for that.
    pub fn counts_bits(&self) -> bool {
        self.symbol == "rt_count_bits"
    }
}
