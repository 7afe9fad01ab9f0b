//! Signature help: the headings of what is being called, and the argument that the cursor is in.

use lsp_types::{self as lsp, ParameterInformation, ParameterLabel, SignatureInformation};

use super::navigation::{comment_on, summary};
use super::workspace::{Checked, Workspace};
use super::{Answer, builtins, cursor};
use crate::lex::TokenKind::*;
use crate::sema::questions::Callee;
use crate::sema::scope::Symbol;
use crate::sema::wording::spelling;

pub fn help(
    workspace: &mut Workspace,
    params: lsp::SignatureHelpParams,
) -> Answer<Option<lsp::SignatureHelp>> {
    let cursor = params.text_document_position_params;
    workspace.with_check(&cursor.text_document.uri, |workspace, checked| {
        let offset = workspace.ruler(checked, checked.file).offset(cursor.position);
        let Some((callee, argument)) = open_call(workspace, checked, offset) else {
            return Ok(None);
        };
        let analysis = &checked.analysis;
        let (tree, sources) = (&analysis.program.tree, &analysis.sources);
        let headings: Vec<(String, Option<String>)> = match callee {
            Callee::Builtin(it) => {
                vec![(builtins::heading(it), builtins::purpose(it).map(Into::into))]
            }
            Callee::Value(it) => {
                vec![(
                    analysis.program.types.heading("", it, Some(&|span| spelling(sources, span))),
                    None,
                )]
            }
            Callee::Routines(overloads) => Vec::from_iter(overloads.into_iter().map(|it| {
                let (name, symbol) = (
                    spelling(sources, tree[it].span),
                    Symbol::Routines([it].into_iter().collect()),
                );
                (summary(analysis, &name, &symbol), comment_on(sources, tree[it].span))
            })),
        };
        let signatures: Vec<_> = headings.into_iter().map(|it| signature(it, argument)).collect();
        let has_room =
            |it: &SignatureInformation| it.parameters.iter().flatten().count() as u32 > argument;
        let active = signatures.iter().position(has_room).unwrap_or(0);
        let active_parameter = signatures.get(active).and_then(|it| it.active_parameter);
        Ok(Some(lsp::SignatureHelp {
            signatures,
            active_signature: Some(active as u32),
            active_parameter,
        }))
    })
}

/// The innermost call whose bracket is open at `offset`, and how many of its arguments are done.
fn open_call(workspace: &Workspace, checked: &mut Checked, offset: u32) -> Option<(Callee, u32)> {
    let (tokens, analysis) = checked.tokens(&workspace.options);
    let (passed, place) = (cursor::before(tokens, offset), cursor::place(analysis, offset)?);
    let (mut depth, mut commas) = (0, 0);
    for (index, token) in passed.iter().enumerate().rev() {
        match token.kind {
            Semicolon | Begin | Then | Do | Else | Assign => return None,
            RightParen | RightBracket | TypeClose => depth += 1,
            LeftParen | LeftBracket | TypeOpen if depth > 0 => depth -= 1,
            Comma if depth == 0 => commas += 1,
            LeftParen
                if let Some(name) = cursor::designator(&passed[..index], tokens, analysis)
                    && let Some(callee) =
                        analysis.ask(|it, around| it.callee(place, &name, around)) =>
            {
                return Some((callee, commas));
            }
            LeftParen | LeftBracket => commas = 0,
            _ => {}
        }
    }
    None
}

fn signature((label, comment): (String, Option<String>), argument: u32) -> SignatureInformation {
    let list =
        label.split_once('(').and_then(|(_, rest)| rest.rsplit_once(')')).map_or("", |it| it.0);
    let mut depth = 0;
    let separates = |letter: char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ';' && depth == 0
    };
    let all: Vec<&str> = list.split(separates).map(str::trim).filter(|it| !it.is_empty()).collect();
    // `…` stands for any number of them.
    let last = all.iter().position(|it| it.ends_with('…')).map_or(argument, |it| it as u32);
    let information = |&text: &&str| ParameterInformation {
        label: ParameterLabel::Simple(text.into()),
        documentation: None,
    };
    let parameters = Some(all.iter().map(information).collect());
    let documentation = comment.map(lsp::Documentation::String);
    SignatureInformation {
        label,
        documentation,
        parameters,
        active_parameter: Some(argument.min(last)),
    }
}
