//! The dumps that draw on more than one stage.

use crate::options::{OptLevel, Options};
use crate::sema::dump::SymbolTable;
use crate::source::SourceMap;
use crate::{ir, lower, x86};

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

/// The code at the start, and what each pass changed.
pub struct Passes {
    pub text: String,
    shown: ir::Snapshot,
}

impl Passes {
    pub fn new(code: &ir::Program, sources: &SourceMap) -> Self {
        let text = format!("=== after lower ===\n{}", ir::listing(code, &source_lines(sources)));
        Passes { text, shown: ir::Snapshot::of(code) }
    }

    pub fn add(&mut self, pass: &str, code: &ir::Program) {
        let now = ir::Snapshot::of(code);
        if now != self.shown {
            self.text += &format!("\n=== after {pass} ===\n{}", now.changes_since(&self.shown));
            self.shown = now;
        }
    }
}

/// Assembly for a reader, with the user's source lines as comments.
pub fn listing(code: &ir::Program, sources: &SourceMap, options: &Options) -> x86::Assembly {
    let Options { opt_level, debug_info, .. } = *options;
    x86::assembly(
        code,
        x86::Settings { opt_level, debug_info, source_line: Some(&source_lines(sources)) },
    )
}
