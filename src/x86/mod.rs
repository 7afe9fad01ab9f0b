//! The back end: from three-address code to x86-64 assembly, as text or as machine code.
//!
//! Functions are compiled in parallel, each by the steps in `compile`. `docs/back-end.md` gives an
//! overview.

mod allocate;
mod binary;
mod dwarf;
mod emit;
mod expand;
mod frame;
mod inst;
mod isa;
mod layout;
mod moves;
mod operand;
mod peephole;
mod register;
mod select;
mod statement;
mod symbols;
#[cfg(test)]
mod tests;
mod text;
mod x87;

use rayon::prelude::*;

use crate::ir::{self, FunctionId, Origin, Position, Program};
use crate::options::OptLevel;
use binary::Assembler;
pub use binary::{Fixup, MachineCode, Place, pad_code};
use emit::Shared;
use frame::Frame;
use layout::Layout;
pub use select::vector_units;
pub use statement::{BySection, Section, Symbol};
use statement::{Output, Statement};
use symbols::Symbols;
pub use text::Assembly;
use text::Printer;

/// Yields the text of a line of source, or `None` to leave it out of the listing.
pub type SourceLine<'a> = &'a (dyn Fn(Position) -> Option<String> + Sync);

#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub opt_level: OptLevel,
    pub debug_info: bool,
    /// Asks for a listing: text with the source and headings in comments.
    pub source_line: Option<SourceLine<'a>>,
}

/// What the steps know of the whole program.
struct Context<'a> {
    program: &'a Program,
    settings: Settings<'a>,
    symbols: Symbols<'a>,
    file_numbers: Vec<u32>,
}

impl<'a> Context<'a> {
    fn new(program: &'a Program, settings: Settings<'a>) -> Self {
        let (symbols, file_numbers) = (Symbols::new(program), dwarf::file_numbers(program));
        Self { program, settings, symbols, file_numbers }
    }

    fn is_listing(&self) -> bool {
        self.settings.source_line.is_some()
    }
}

/// The program as text, for `as` and for people.
pub fn assembly(program: &Program, settings: Settings) -> Assembly {
    let context = Context::new(program, settings);
    Assembly::new(&context, pieces(&context, || Printer::new(&context), Printer::finish))
}

/// The same program as bytes, for our own linker.
pub fn machine_code<'a>(program: &'a Program, settings: Settings<'a>) -> MachineCode<'a> {
    let context = Context::new(program, settings);
    let pieces = pieces(&context, Assembler::default, Assembler::finish);
    MachineCode { pieces, symbols: context.symbols, program }
}

/// A piece for each function, the user's first, and one for all else.
fn pieces<O: Output, Piece: Send>(
    context: &Context,
    start: impl Fn() -> O + Sync,
    finish: impl Fn(O) -> Piece + Sync,
) -> Vec<Piece> {
    let program = context.program;
    let (users, library): (Vec<_>, Vec<_>) =
        program.functions.keys().partition(|&id| holds_users_code(&program.functions[id]));
    let each = |id: &FunctionId| {
        let mut out = start();
        if users.first() == Some(id) {
            out.put(Statement::Heading("The program"));
        } else if library.first() == Some(id) {
            out.put(Statement::Heading("The routines of the standard units that it uses"));
        }
        let (shared, frame) = compile(context, *id, &mut out);
        (finish(out), (shared, (*id, frame)))
    };
    let (mut pieces, (needs, frames)): (Vec<_>, (Vec<_>, Vec<_>)) =
        users.par_iter().chain(&library).map(each).collect();

    let (mut out, mut shared) = (start(), Shared::default());
    needs.into_iter().for_each(|more| shared.add(more));
    emit::rest(program, &shared, &mut out);
    if context.settings.debug_info {
        dwarf::describe(program, &frames, &mut out);
    }
    pieces.push(finish(out));
    pieces
}

/// The main program, for one, is often inlined in the library's routine that starts it.
fn holds_users_code(function: &ir::Function) -> bool {
    let inlined = function.inlined_calls.iter().map(|call| call.origin);
    inlined.chain([function.origin]).any(|origin| origin == Origin::User)
}

fn compile(context: &Context, id: FunctionId, out: &mut dyn Output) -> (Shared, Frame) {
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
    (emit::function(context, id, &function, &frame, &layout, out), frame)
}
