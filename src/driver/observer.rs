//! Watches the pipeline: times the stages, and makes the dumps and the page of `--emit`.

use std::time::Duration;

use super::{Emit, dumps};
use crate::lex::{self, Tokens};
use crate::options::Options;
use crate::parse::{self, ast};
use crate::sema::dump::SymbolTable;
use crate::source::SourceMap;
use crate::workbench::page::Page;
use crate::{ir, lower, sema};

/// What a stage has made.
pub enum Product<'a> {
    Tokens(&'a Tokens),
    Syntax(&'a Tokens, &'a ast::Module),
    Typed(&'a sema::Program),
    /// With the places of the variables, if they are wanted.
    Lowered(&'a ir::Program, Option<&'a lower::Places>),
    /// The code after the pass of this name.
    Pass(&'a str, &'a ir::Program),
    Optimised(&'a ir::Program),
}

#[derive(Default)]
pub struct Observer {
    pub wanted: Option<Emit>,
    /// The dump, once it is whole.
    pub text: Option<String>,
    pub timings: Vec<(&'static str, Duration)>,
    // What is kept from one stage for a dump that needs later ones too.
    tables: Option<Vec<SymbolTable>>,
    passes: Option<dumps::Passes>,
    page: Page,
}

impl Observer {
    pub fn new(wanted: Option<Emit>) -> Self {
        Observer { wanted, ..Self::default() }
    }

    /// The times of one stage add up over all units.
    pub fn add_time(&mut self, stage: &'static str, time: Duration) {
        match self.timings.iter_mut().find(|(name, _)| *name == stage) {
            Some((_, total)) => *total += time,
            None => self.timings.push((stage, time)),
        }
    }

    /// The optimiser is quicker if nobody looks between its passes.
    pub fn watches_passes(&self) -> bool {
        matches!(self.wanted, Some(Emit::Passes | Emit::Html))
    }

    pub fn wants_places(&self) -> bool {
        self.tables.is_some()
    }

    pub fn show(&mut self, product: Product, sources: &SourceMap, options: &Options) {
        use Product::*;
        let Some(wanted) = self.wanted else { return };
        let Observer { text, tables, passes, page, .. } = self;
        let mut placed = |places| dumps::placed(tables.take().unwrap_or_default(), places);
        match (wanted, product) {
            (Emit::Tokens, Tokens(tokens)) => *text = Some(lex::dump_tokens(tokens, sources)),
            (Emit::Trace, Syntax(tokens, _)) => *text = Some(parse::dump_trace(tokens, sources)),
            (Emit::ParseTree, Syntax(tokens, _)) => {
                *text = Some(parse::dump_parse_tree(tokens, sources))
            }
            (Emit::Ast, Syntax(_, module)) => *text = Some(parse::dump_ast(module, sources)),
            (Emit::Scopes, Typed(typed)) => *text = Some(sema::dump::scope_steps(typed, sources)),
            (Emit::TypedTree, Typed(typed)) => *text = Some(sema::dump::typed_tree(typed, sources)),
            (Emit::Ir, Optimised(code)) => *text = Some(dumps::code(code, sources, options)),
            (Emit::Asm, Optimised(code)) => {
                *text = Some(dumps::listing(code, sources, options).into_text())
            }

            (Emit::Symbols | Emit::Html, Typed(typed)) => {
                *tables = Some(sema::dump::symbol_tables(typed, sources))
            }
            (Emit::Symbols, Lowered(_, Some(places))) => {
                *text = Some(dumps::symbols(&placed(places)))
            }

            (Emit::Passes, Lowered(code, _)) => *passes = Some(dumps::Passes::new(code, sources)),
            (Emit::Passes, Pass(name, code)) => {
                passes.iter_mut().for_each(|dump| dump.add(name, code))
            }
            (Emit::Passes, Optimised(_)) => *text = passes.take().map(|dump| dump.text),

            (Emit::Html, Syntax(tokens, module)) => page.add_syntax(tokens, module, sources),
            (Emit::Html, Lowered(code, Some(places))) => {
                page.add_symbols(&placed(places), sources);
                page.add_pass("lower", code);
            }
            (Emit::Html, Pass(name, code)) => page.add_pass(name, code),
            (Emit::Html, Optimised(code)) => {
                page.add_assembly(&dumps::listing(code, sources, options), sources);
                *text = Some(page.html(sources));
            }
            _ => {}
        }
    }

    /// Gives the dump. A program with errors has symbol tables too, though without places.
    pub fn finish(&mut self) -> Option<String> {
        let tables = self.tables.take().filter(|_| self.wanted == Some(Emit::Symbols));
        self.text.take().or_else(|| Some(dumps::symbols(&tables?)))
    }
}
