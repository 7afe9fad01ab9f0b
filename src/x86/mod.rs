//! The back end: from three-address code to x86-64 assembly text.
//!
//! Functions are compiled in parallel, each by the steps in `compile`. `docs/back-end.md` gives an
//! overview.

mod allocate;
mod assembly;
mod data;
mod dwarf;
mod expand;
mod frame;
mod inst;
mod layout;
mod moves;
mod operand;
mod peephole;
mod print;
mod register;
mod select;
mod symbols;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use crate::ir::{FunctionId, Origin, Position, Program};
use crate::options::OptLevel;
pub use assembly::Assembly;
use frame::Frame;
use layout::Layout;
use print::Printed;
use symbols::Symbols;

/// Yields the text of a line of source, or `None` to leave it out of the listing.
pub type SourceLine<'a> = &'a (dyn Fn(Position) -> Option<String> + Sync);

#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub opt_level: OptLevel,
    pub debug_info: bool,
    /// Asks for a listing: one text for people to read, with the source in comments.
    pub source_line: Option<SourceLine<'a>>,
}

/// What the steps know of the whole program.
struct Context<'a> {
    program: &'a Program,
    settings: Settings<'a>,
    symbols: Symbols<'a>,
    file_numbers: Vec<u32>,
}

impl Context<'_> {
    fn is_listing(&self) -> bool {
        self.settings.source_line.is_some()
    }

    /// Whether we encode the instructions, rather than the assembler.
    fn is_encoded(&self) -> bool {
        !self.is_listing() && !self.settings.debug_info
    }

    /// What separates operands.
    fn comma(&self) -> &'static str {
        if self.is_listing() { ", " } else { "," }
    }
}

/// The user's functions come first.
pub fn emit(program: &Program, settings: Settings) -> Assembly {
    let context = Context {
        program,
        settings,
        symbols: Symbols::new(program),
        file_numbers: dwarf::file_numbers(program),
    };
    let mut order: Vec<_> = program.functions.keys().collect();
    order.sort_by_key(|&id| program.functions[id].origin != Origin::User);
    let each = |&id: &FunctionId| {
        let (printed, frame) = compile(&context, id);
        ((id, printed), (id, frame))
    };
    let (functions, frames): (Vec<_>, Vec<_>) = order.par_iter().map(each).unzip();
    let debug_info = settings.debug_info.then(|| dwarf::debug_info(&context, &frames));
    Assembly::new(&context, &functions, &debug_info.unwrap_or_default())
}

fn compile(context: &Context, id: FunctionId) -> (Printed, Frame) {
    let source = &context.program.functions[id];
    let level = context.settings.opt_level;
    let optimise = level > OptLevel::O0;

    let mut function = select::select(context.program, source, level);
    let frameless = if optimise { frame::expose_early_exits(&mut function) } else { Vec::new() };
    allocate::allocate(&mut function, &frameless);
    let frame = Frame::new(&function, source, &frameless);
    expand::expand(&mut function);
    if optimise {
        peephole::improve(&mut function);
    }
    let layout = Layout::new(&function, &frame, optimise || !context.settings.debug_info);
    if level == OptLevel::O2 {
        layout.copy_short_tails(&mut function);
    }
    (print::print(context, id, &function, &frame, &layout), frame)
}
