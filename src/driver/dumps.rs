//! The dumps that draw on more than one stage.

use super::Failure;
use super::session::Session;
use crate::options::{OptLevel, Options};
use crate::sema::dump::SymbolTable;
use crate::source::SourceMap;
use crate::workbench::page::Page;
use crate::{ir, lower, opt, x86};

pub fn symbols(tables: &[SymbolTable]) -> String {
    tables.iter().map(ToString::to_string).collect()
}

/// The tables, with the place that `lower` gave each variable.
pub fn placed(mut tables: Vec<SymbolTable>, places: &lower::Places) -> Vec<SymbolTable> {
    let place = |variable| places.get(&variable).map_or("unused".into(), String::clone);
    tables.iter_mut().for_each(|table| table.place(place));
    tables
}

/// Gives the lines of the user's files, and none of the library's.
fn source_lines(sources: &SourceMap) -> impl Fn(ir::Position) -> Option<String> + Sync {
    let files: Vec<_> = sources.files().collect();
    move |position| {
        let file = files[usize::from(position.file)];
        (!sources.is_library(file))
            .then(|| String::from_utf8_lossy(sources.line_text(file, position.line)).into_owned())
    }
}

pub fn code(code: &ir::Program, sources: &SourceMap, options: &Options) -> String {
    let heading = match options.opt_level {
        OptLevel::O0 => "# Three-address code before optimisation. -O2 shows it after.\n",
        _ => {
            "# Three-address code after optimisation. -O0 shows it before, and\n# --emit passes what each pass changes.\n"
        }
    };
    format!("{heading}\n{}", ir::listing(code, &source_lines(sources)))
}

/// Optimises the code, and shows it at the start and what each pass changed.
pub fn passes(code: &mut ir::Program, sources: &SourceMap, options: &Options) -> String {
    let mut text = format!("=== after lower ===\n{}", ir::listing(code, &source_lines(sources)));
    let mut shown = ir::Snapshot::of(code);
    let mut observer = |pass: &str, code: &ir::Program| {
        let now = ir::Snapshot::of(code);
        if now != shown {
            text += &format!("\n=== after {pass} ===\n{}", now.changes_since(&shown));
            shown = now;
        }
    };
    opt::optimise(code, options.opt_level, Some(&mut observer));
    text
}

/// Assembly for a reader, with the user's source lines as comments.
pub fn listing(code: &ir::Program, sources: &SourceMap, options: &Options) -> x86::Assembly {
    let Options { opt_level, debug_info, .. } = *options;
    x86::assembly(
        code,
        x86::Settings { opt_level, debug_info, source_line: Some(&source_lines(sources)) },
    )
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
