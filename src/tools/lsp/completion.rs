//! Completion: the members after a dot, the units in a `uses` clause, or else what is in scope.

use lsp_types::{self as lsp, CompletionItem, CompletionItemKind as Kind};

use super::navigation::summary;
use super::workspace::{Checked, Workspace};
use super::{Answer, builtins, cursor};
use crate::driver::Analysis;
use crate::lex::{Class, Token, TokenKind};
use crate::library;
use crate::parse::ast::RoutineKind;
use crate::sema::questions::Offer;
use crate::sema::scope::{ScopeKind, Symbol};
use crate::source::{LIBRARY_START, Span};
use crate::tools::files;

pub fn complete(
    workspace: &mut Workspace,
    params: lsp::CompletionParams,
) -> Answer<Option<lsp::CompletionResponse>> {
    let cursor = params.text_document_position;
    workspace.with_check(&cursor.text_document.uri, |workspace, checked| {
        let offset = workspace.ruler(checked, checked.file).offset(cursor.position);
        Ok(Some(items(workspace, checked, offset).unwrap_or_default().into()))
    })
}

fn items(workspace: &Workspace, checked: &mut Checked, offset: u32) -> Option<Vec<CompletionItem>> {
    let whole = checked.analysis.sources.span(checked.file);
    let (tokens, analysis) = checked.tokens(&workspace.options);
    if cursor::is_in_text(tokens, &analysis.sources, whole.start, offset) {
        return None;
    }
    // This goes by the text, since the `.)` of `f(p.)` is one token.
    let text = analysis.sources.text(Span { end: offset, ..whole });
    let typed =
        text.iter().rev().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
    let initial = text.get(text.len() - typed).map(u8::to_ascii_lowercase);
    let earlier = text[..text.len() - typed].trim_ascii_end();
    let passed = cursor::before(tokens, offset - typed as u32);
    let last_end = passed.last().map_or(whole.start, |last| last.span.end);
    let dot = whole.start + earlier.len() as u32;
    let follows_dot = earlier.ends_with(b".")
        && passed.last().is_some_and(|it| it.kind == TokenKind::Dot || last_end + 1 == dot);
    if initial.is_some_and(|first| first.is_ascii_digit()) {
        return None;
    }
    let place = cursor::place(analysis, offset)?;
    let is_in_list =
        |it: &&Token| it.kind.may_be_name() || matches!(it.kind, TokenKind::Comma | TokenKind::Dot);
    if passed.iter().rev().find(|it| !is_in_list(it)).is_some_and(|it| it.kind == TokenKind::Uses) {
        return Some(units(analysis));
    }
    if follows_dot {
        let whole = cursor::designator(cursor::before(tokens, dot - 1), tokens, analysis)?;
        let offers = analysis.ask(|program, around| program.members(place, &whole, around));
        return Some(offers.iter().filter_map(|offer| item(analysis, offer)).collect());
    }

    let offers = analysis.ask(|program, around| program.visible(place, around));
    // The editor narrows the list as the word grows.
    let fits = |word: &str| initial.is_none_or(|first| word.as_bytes().first() == Some(&first));
    let is_ahead = |offer: &Offer| {
        let table = &analysis.program.scopes[offer.scope];
        let declared = table.entries.get(&offer.name).and_then(|entry| entry.span);
        !matches!(table.kind, ScopeKind::Members(_))
            && declared.is_some_and(|it| it.end >= offset && it.end <= whole.end)
    };
    let offers = offers.iter().filter(|it| fits(analysis.names.text(it.name)) && !is_ahead(it));
    let is_reserved = |kind: &&TokenKind| {
        matches!(kind.class(), Class::Standard | Class::Extended | Class::Object)
    };
    let keywords = TokenKind::ALL.iter().filter(is_reserved).map(|kind| kind.spelling());
    let keywords = keywords.filter(|word| fits(word)).map(|word| plain(word.into(), Kind::KEYWORD));
    Some(offers.filter_map(|offer| item(analysis, offer)).chain(keywords).collect())
}

fn plain(label: String, kind: Kind) -> CompletionItem {
    let sort_text = Some(format!("1{}", label.to_ascii_lowercase()));
    CompletionItem { label, kind: Some(kind), sort_text, ..Default::default() }
}

/// The standard ones, and the files beside the module.
fn units(analysis: &Analysis) -> Vec<CompletionItem> {
    const MOST_ENTRIES: usize = 2000;
    let own = analysis.sources.path(analysis.sources.file_of(0));
    let beside =
        files::list(&own.with_file_name(""), &["pas", "pp"], 0, MOST_ENTRIES).unwrap_or_default();
    let beside = beside.iter().filter(|&it| it != own).filter_map(|it| it.file_stem()?.to_str());
    let is_annex = |title: &str| {
        crate::sema::known::ANNEXES.iter().any(|it| it.0.name().eq_ignore_ascii_case(title))
    };
    let standard = library::titles().filter(|title| !is_annex(title)).map(String::from);
    standard.chain(beside.map(String::from)).map(|name| plain(name, Kind::MODULE)).collect()
}

/// `None` for what cannot be written as a name, such as an operator.
fn item(analysis: &Analysis, Offer { name, symbol, scope }: &Offer) -> Option<CompletionItem> {
    let Analysis { program, sources, names, .. } = analysis;
    let declared = program.scopes[*scope].entries.get(name).and_then(|entry| entry.span);
    let lower = names.text(*name).split('<').next()?;
    let label = match *symbol {
        Symbol::Builtin(builtin) => builtins::spelling(builtin).into(),
        Symbol::Constant(it) => program.tree[it].name.clone(),
        Symbol::Variable(it) => program.tree[it].name.clone(),
        _ => {
            declared.map_or(lower.into(), |span| String::from_utf8_lossy(sources.text(span)).into())
        }
    };
    let label = if label.eq_ignore_ascii_case(lower) { label } else { lower.into() };
    let kind = match symbol {
        Symbol::Constant(_) => Kind::CONSTANT,
        Symbol::Type(_) | Symbol::Generics(_) => Kind::CLASS,
        Symbol::Routines(overloads) => match &program.tree[overloads[0]] {
            routine if routine.kind == RoutineKind::Operator => return None,
            routine if routine.kind == RoutineKind::Constructor => Kind::CONSTRUCTOR,
            routine if routine.method.is_some() => Kind::METHOD,
            _ => Kind::FUNCTION,
        },
        Symbol::Builtin(_) => Kind::FUNCTION,
        Symbol::Unit(_) => Kind::MODULE,
        Symbol::Field(_) => Kind::FIELD,
        Symbol::Property(_) => Kind::PROPERTY,
        _ => Kind::VARIABLE,
    };
    let detail = summary(analysis, &label, symbol).lines().next().map(String::from);
    // The program's own names come first, and the library's thousands last.
    let rank = declared.map_or(1, |span| if span.start < LIBRARY_START { 0 } else { 2 });
    let sort_text = Some(format!("{rank}{lower}"));
    lower
        .starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        .then(|| CompletionItem { detail, sort_text, ..plain(label, kind) })
}
