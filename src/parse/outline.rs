//! Parses a standard unit without the statements of its routines. A program reaches few of them, so
//! each body is parsed only when `sema` asks for it.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::ast::{self, Block, ModuleKind, Stmt};
use super::parse;
use crate::diagnostics::Diagnostic;
use crate::lex::{Token, TokenKind, Tokens};
use crate::source::{Names, SourceMap};

/// The tokens that an outline leaves out.
pub struct Bodies {
    tokens: Tokens,
    /// From each routine's `begin` to its `end`, by the place of the `begin` in the source.
    ranges: FxHashMap<u32, RangeInclusive<usize>>,
}

/// Gives a module in which the blocks of all routines are empty. Its text must be free of mistakes.
pub fn outline(
    tokens: Tokens,
    sources: &SourceMap,
    names: &mut Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> (ast::Module, Bodies) {
    let list = tokens.as_slice();
    let (mut kept, mut ranges, mut next) = (Vec::new(), FxHashMap::default(), 0);
    while let Some(range) = next_body(list, next) {
        kept.extend_from_slice(&list[next..=*range.start()]);
        next = *range.end();
        ranges.insert(list[*range.start()].span.start, range);
    }
    kept.extend_from_slice(&list[next..]);
    let module = parse(&tokens.excerpt(kept), sources, names, diagnostics);
    (module, Bodies { tokens, ranges })
}

/// Among declarations, a `begin` starts a routine's body, unless its `end` is that of the unit.
fn next_body(tokens: &[Token], from: usize) -> Option<RangeInclusive<usize>> {
    use TokenKind::{Begin, Case, End, Initialization, Semicolon, Try};
    let first =
        (from..tokens.len()).find(|&at| matches!(tokens[at].kind, Begin | Initialization))?;
    let mut depth = 0;
    let last = (first..tokens.len()).find(|&at| {
        match tokens[at].kind {
            Begin | Case | Try | Initialization => depth += 1,
            End => depth -= 1,
            _ => {}
        }
        depth == 0
    })?;
    (tokens[last + 1].kind == Semicolon).then_some(first..=last)
}

impl Bodies {
    /// The statements of a routine's `block`.
    pub fn parse(
        &self,
        block: &Block,
        sources: &SourceMap,
        names: &mut Names,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Stmt> {
        // With a full stop after it, a body is a program.
        let mut list = self.tokens.as_slice()[self.ranges[&block.begin.start].clone()].to_vec();
        let ending = [TokenKind::Dot, TokenKind::EndOfFile];
        list.extend(ending.map(|kind| Token { kind, span: block.end }));
        match parse(&self.tokens.excerpt(list), sources, names, diagnostics).kind {
            ModuleKind::Program { block, .. } => block.body,
            ModuleKind::Unit { .. } => unreachable!("the text starts with `begin`"),
        }
    }
}
