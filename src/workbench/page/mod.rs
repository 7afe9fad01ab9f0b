//! `--emit html`: every stage of one program, side by side.
//!
//! The driver hands each stage's data to a `Page`, which keeps it as rows of text, each tied to a
//! row of the source. The rows reach the browser as JSON and are set as text, never as markup.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;
use serde_json::{Value as Json, json};

use super::document::{escape, page};
use crate::ir::{self, Origin, Position};
use crate::lex::Tokens;
use crate::parse::{self, ast};
use crate::sema::dump::SymbolTable;
use crate::source::SourceMap;
use crate::x86::Assembly;

/// A row of a pane: its text, and the file's number and line that it comes from.
type Row = (String, Option<(usize, u32)>);

#[derive(Default)]
pub struct Page {
    tokens: Vec<Row>,
    tree: Vec<Row>,
    symbols: Vec<Row>,
    assembly: Vec<Row>,
    /// Every version of every function. A pass that leaves a function alone shares its version.
    functions: Vec<Listing>,
    versions: FxHashMap<Listing, usize>,
    passes: Vec<(String, Vec<usize>)>,
}

/// A function's code, with its flow graph in terms of rows.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Listing {
    rows: Vec<Row>,
    /// The first and last row of each block.
    blocks: Vec<(usize, usize)>,
    /// From which block to which, and whether that is the first one's landing pad.
    edges: Vec<(usize, usize, bool)>,
}

fn at_offset(sources: &SourceMap, offset: u32) -> Option<(usize, u32)> {
    let (file, line) = sources.line_of(offset);
    Some((file.index(), line))
}

fn at_position(position: Position) -> Option<(usize, u32)> {
    (position.line > 0).then_some((position.file.into(), position.line))
}

impl Listing {
    fn new(program: &ir::Program, function: &ir::Function) -> Listing {
        let lines = ir::print_function(program, function);
        let (mut blocks, mut numbers) = (Vec::new(), vec![0; function.blocks.len()]);
        let mut first = 0;
        for run in lines.chunk_by(|a, b| a.block == b.block) {
            if let Some(block) = run[0].block {
                numbers[block.index()] = blocks.len();
                blocks.push((first, first + run.len() - 1));
            }
            first += run.len();
        }
        let mut edges = Vec::new();
        for &block in &function.layout {
            let ir::Block { terminator, pad, .. } = &function.blocks[block];
            let jumps = terminator.successors().into_iter().map(|next| (next, false));
            let targets = jumps.chain(pad.map(|pad| (pad, true)));
            edges.extend(
                targets
                    .map(|(next, is_pad)| (numbers[block.index()], numbers[next.index()], is_pad)),
            );
        }
        edges.sort_unstable();
        edges.dedup();
        Listing {
            rows: lines.into_iter().map(|line| (line.text, at_position(line.position))).collect(),
            blocks,
            edges,
        }
    }
}

impl Page {
    pub fn add_syntax(&mut self, tokens: &Tokens, module: &ast::Module, sources: &SourceMap) {
        let token = |token: &crate::lex::Token| {
            let text = format!(
                "{:<11} {}",
                token.kind.category(),
                String::from_utf8_lossy(sources.text(token.span))
            );
            (text, at_offset(sources, token.span.start))
        };
        self.tokens = tokens.as_slice().iter().map(token).collect();
        let rows = parse::ast_rows(module, sources);
        let branches = parse::branches(&rows.iter().map(|row| row.depth).collect::<Vec<_>>());
        // The pane is narrow, so a level takes one column of the three.
        let narrow = |branch: String| branch.chars().step_by(3).collect::<String>();
        let row = |(row, branch): (&parse::Row, String)| {
            (narrow(branch) + &row.text, at_offset(sources, row.span.start))
        };
        self.tree = rows.iter().zip(branches).map(row).collect();
    }

    pub fn add_symbols(&mut self, tables: &[SymbolTable], sources: &SourceMap) {
        for table in tables {
            let places = [None, None]
                .into_iter()
                .chain(table.rows.iter().map(|row| at_offset(sources, row.declared)))
                .chain([None]);
            self.symbols.extend(table.to_string().lines().map(String::from).zip(places));
        }
    }

    /// Keeps the code if it differs from that after the pass before.
    pub fn add_pass(&mut self, name: &str, program: &ir::Program) {
        let version = |function| {
            *self.versions.entry(Listing::new(program, function)).or_insert_with_key(|listing| {
                self.functions.push(listing.clone());
                self.functions.len() - 1
            })
        };
        let versions: Vec<_> = program
            .functions
            .values()
            .filter(|function| function.origin == Origin::User)
            .map(version)
            .collect();
        if self.passes.last().is_none_or(|(_, before)| *before != versions) {
            self.passes.push((name.into(), versions));
        }
    }

    /// The user's part comes first in a listing; the library's is left out.
    pub fn add_assembly(&mut self, assembly: &Assembly, sources: &SourceMap) {
        let files: Vec<_> = sources.files().collect();
        self.assembly = assembly
            .lines()
            .map(|(line, position)| (line.replace('\t', " "), position.and_then(at_position)))
            .collect();
        let is_users = |row: &Row| row.1.is_some_and(|(file, _)| !sources.is_library(files[file]));
        let last = self.assembly.iter().rposition(is_users).unwrap_or(0);
        let gap = self.assembly[last..].iter().position(|row| row.0.is_empty());
        self.assembly.truncate(gap.map_or(usize::MAX, |gap| last + gap));
    }

    pub fn html(&self, sources: &SourceMap) -> String {
        let (mut source, mut starts) = (Vec::new(), FxHashMap::default());
        let files: Vec<_> = sources.files().filter(|&file| !sources.is_library(file)).collect();
        for &file in &files {
            source.extend(
                (files.len() > 1)
                    .then(|| json!([format!("── {} ──", sources.path(file).display()), null])),
            );
            starts.insert(file.index(), source.len());
            let count = sources.line_of(sources.span(file).end).1;
            for line in 1..=count {
                source.push(json!([
                    format!(
                        "{line:>4}  {}",
                        String::from_utf8_lossy(sources.line_text(file, line))
                    ),
                    source.len()
                ]));
            }
        }
        let row = |(text, place): &Row| {
            json!([
                text,
                place.and_then(|(file, line)| Some(starts.get(&file)? + line as usize - 1))
            ])
        };
        let rows = |rows: &[Row]| rows.iter().map(row).collect::<Json>();
        let listing = |listing: &Listing| json!({ "rows": rows(&listing.rows), "blocks": listing.blocks, "edges": listing.edges });
        let data = json!({
            "source": source,
            "tokens": rows(&self.tokens),
            "tree": rows(&self.tree),
            "symbols": rows(&self.symbols),
            "assembly": rows(&self.assembly),
            "functions": self.functions.iter().map(listing).collect::<Json>(),
            "passes": self.passes,
        });
        let title =
            files.first().map_or(String::new(), |&file| sources.path(file).display().to_string());
        // With no `<` in it, the data cannot end its element or open a comment.
        let body = format!(
            "<h1>{}</h1>\n{}<script type=\"application/json\" id=\"stages\">{}</script>\n<script>\n{}{}</script>\n",
            escape(&title),
            include_str!("panes.html"),
            data.to_string().replace('<', "\\u003c"),
            include_str!("flow.js"),
            include_str!("page.js"),
        );
        page(&title, include_str!("page.css"), &body)
    }
}
