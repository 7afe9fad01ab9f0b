//! The dumps that watch the optimiser at work, or set the source beside the assembly.

use super::Failure;
use super::session::Session;
use crate::options::Options;
use crate::sema::dump::SymbolTable;
use crate::source::SourceMap;
use crate::workbench::page::Page;
use crate::{ir, opt, x86};

/// Optimises the code, and shows it at the start and after each pass that changed it.
pub fn passes(code: &mut ir::Program, options: &Options) -> String {
    let mut shown = ir::print(code, true);
    let mut text = format!("=== after lower ===\n{shown}");
    let mut observer = |pass: &str, code: &ir::Program| {
        let now = ir::print(code, true);
        if now != shown {
            text += &format!("\n=== after {pass} ===\n{now}");
            shown = now;
        }
    };
    opt::optimise(code, options.opt_level, Some(&mut observer));
    text
}

/// Assembly for a reader, with the user's source lines as comments.
pub fn listing(code: &ir::Program, sources: &SourceMap, options: &Options) -> x86::Assembly {
    let files: Vec<_> = sources.files().collect();
    let source_line = |position: ir::Position| {
        let file = files[usize::from(position.file)];
        (!sources.is_library(file))
            .then(|| String::from_utf8_lossy(sources.line_text(file, position.line)).into_owned())
    };
    let Options { opt_level, debug_info, .. } = *options;
    x86::assembly(code, x86::Settings { opt_level, debug_info, source_line: Some(&source_line) })
}

/// Runs the stages after `lower` for the page of `--emit html`.
pub fn finish_page(
    session: &mut Session,
    mut page: Page,
    tables: &[SymbolTable],
    mut code: ir::Program,
) -> Result<(), Failure> {
    page.add_symbols(tables, &session.sources);
    page.add_pass("lower", &code);
    let mut observer = |pass: &str, code: &ir::Program| page.add_pass(pass, code);
    session.stage("opt", |s| opt::optimise(&mut code, s.options.opt_level, Some(&mut observer)));
    session.stage("x86", |s| page.add_assembly(&listing(&code, &s.sources, s.options), &s.sources));
    session.emit(|s| page.html(&s.sources))
}
