//! What surrounds a cursor in a line that is still being written.
//!
//! The parser may have dropped that line, so it is read from the tokens, backwards. Only the scope
//! comes from the checked program, since the routines around the line outlast its mistakes.

use crate::driver::Analysis;
use crate::lex::{Token, TokenKind::*, Tokens};
use crate::parse::{ast, prefix};
use crate::sema::questions::Place;
use crate::sema::scope::ScopeKind;
use crate::sema::tree::*;
use crate::source::{SourceMap, Span};

/// More than anybody writes before a dot, and too few to nest deeply.
const LONGEST: usize = 400;

/// The tokens that end at or before `offset`.
pub fn before(tokens: &Tokens, offset: u32) -> &[Token] {
    let list = tokens.as_slice();
    &list[..list.partition_point(|it| it.span.end <= offset && it.kind != EndOfFile)]
}

/// Whether `offset` is in a string or a comment. `start` is that of the file.
pub fn is_in_text(tokens: &Tokens, sources: &SourceMap, start: u32, offset: u32) -> bool {
    let passed = before(tokens, offset);
    let is_open =
        |it: &Token| sources.text(it.span).iter().filter(|&&byte| byte == b'\'').count() % 2 == 1;
    if passed.last().is_some_and(|it| it.kind == Quoted && it.span.end == offset && is_open(it)) {
        return true;
    }
    if let Some(token) = tokens.as_slice().get(passed.len()).filter(|it| it.span.start < offset) {
        return token.kind == Quoted;
    }
    let mut rest =
        sources.text(Span { start: passed.last().map_or(start, |it| it.span.end), end: offset });
    loop {
        let closing: &[u8] = match rest {
            [] => return false,
            [b'{', ..] => b"}",
            [b'(', b'*', ..] => b"*)",
            [b'/', b'/', ..] => b"\n",
            _ => &rest[..1],
        };
        let Some(at) = memchr::memmem::find(rest, closing) else { return true };
        rest = &rest[at + closing.len()..];
    }
}

/// The name with its selectors, such as `a[i].next^`, that `tokens` end in.
pub fn designator(tokens: &[Token], all: &Tokens, analysis: &mut Analysis) -> Option<ast::Expr> {
    let tokens = &tokens[tokens.len().saturating_sub(LONGEST)..];
    let kind_before = |index: usize| index.checked_sub(1).map_or(EndOfFile, |it| tokens[it].kind);
    let (mut start, mut depth) = (tokens.len(), 0);
    loop {
        let kind = kind_before(start);
        start = start.checked_sub(1)?;
        depth += i32::from(matches!(kind, RightParen | RightBracket | TypeClose));
        depth -= i32::from(matches!(kind, LeftParen | LeftBracket | TypeOpen));
        let previous = kind_before(start);
        let goes_on = match kind {
            _ if depth < 0 => return None,
            _ if depth > 0 => true,
            Dot | Caret | TypeOpen => true,
            LeftParen | LeftBracket => {
                previous.may_be_name()
                    || matches!(previous, RightParen | RightBracket | Caret | TypeClose)
            }
            _ => matches!(previous, Dot | Inherited | Specialize),
        };
        if !goes_on {
            break;
        }
    }
    let end = Token { kind: EndOfFile, span: Span::default() };
    let list = [&tokens[start..], &[end]].concat();
    prefix::expression(&list, all.dialect, &analysis.sources, &mut analysis.names).ok()
}

/// The innermost routine and scope at `offset`, which is in the module that was named.
pub fn place(Analysis { program, sources, .. }: &Analysis, offset: u32) -> Option<Place> {
    let tree = &program.tree;
    let (module, about) = tree.modules.iter().next_back()?;
    let is_outermost =
        |it: &Body| it.routine == about.statements || Some(it.routine) == about.finalization;
    let own = || tree.bodies.values().filter(|body| tree[body.routine].module == module);
    let holds = |it: &&Body| {
        !is_outermost(it) && (tree[it.routine].heading.start..=it.end.start).contains(&offset)
    };
    let innermost = own().filter(holds).max_by_key(|body| tree[body.routine].heading.start);
    let (routine, mut scope) =
        innermost.map_or((about.statements, about.implementation), |it| (it.routine, it.scope));

    // A statement that is not finished reaches to the next word.
    let reaches = |it: &&Stmt| {
        let between = Span { start: it.span.end, end: offset };
        it.span.start <= offset && sources.text(between).iter().all(|byte| !b";".contains(byte))
    };
    let bodies = own().filter(|body| {
        if innermost.is_some() { body.routine == routine } else { is_outermost(body) }
    });
    let mut around = bodies.flat_map(|body| &body.statements).filter(reaches).last();
    while let Some(statement) = around {
        let opens = |(_, table): &(ScopeId, &crate::sema::scope::Scope)| match (
            &statement.kind,
            table.kind,
        ) {
            (StmtKind::With(records, _), ScopeKind::With(opened)) => {
                let is_passed =
                    |record: ExprId| records.contains(&record) && tree.span(record).end < offset;
                matches!(tree[opened].kind, ExprKind::Again(record) if is_passed(record))
            }
            (StmtKind::TryExcept { handlers, .. }, ScopeKind::Handler) => {
                let entered = handlers.iter().rfind(|it| tree.span(it.class).end < offset);
                let span = entered.and_then(|it| it.variable).map(|it| tree[it].span);
                table.entries.values().any(|entry| entry.span == span)
            }
            _ => false,
        };
        if matches!(statement.kind, StmtKind::With(..) | StmtKind::TryExcept { .. }) {
            scope = program.scopes.iter().filter(opens).last().map_or(scope, |(id, _)| id);
        }
        let inner = statement
            .parts()
            .into_iter()
            .filter_map(|it| if let Part::Stmt(it) = it { Some(it) } else { None });
        around = inner.rev().find(reaches);
    }
    Some(Place { module, routine, scope })
}
