//! `pascalina lsp`: a language server.
//!
//! A check takes milliseconds, so nothing is incremental: after an edit the program is checked anew,
//! and the old trees are dropped whole, names and all. Diagnostics wait until no message does.
//!
//! All of it runs on one thread. The command's allocator leaves a block with the thread that frees
//! it, so handing messages from a reader to a worker would make memory grow without end.

mod builtins;
mod completion;
mod cursor;
mod index;
mod navigation;
mod outline;
mod positions;
mod problems;
mod rename;
mod signatures;
mod transport;
mod workspace;

use std::panic::{self, AssertUnwindSafe};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::*;
use problems::Publisher;
use serde_json::Value;
use transport::Transport;
use workspace::Workspace;

use crate::driver::Failure;
use crate::options::Options;

/// Why a request has no answer.
struct Refusal(ErrorCode, String);

type Answer<T> = Result<T, Refusal>;

/// The message is for the user.
fn refuse<T>(message: impl Into<String>) -> Answer<T> {
    Err(Refusal(ErrorCode::RequestFailed, message.into()))
}

#[derive(PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    phase: Phase,
    workspace: Workspace,
    publisher: Publisher,
}

/// Serves until the editor says `exit` or goes away. Needs the large stack of the stages.
pub fn serve(options: Options) -> Result<(), Failure> {
    let broken = |cause| Failure::Environment(format!("cannot talk to the editor: {cause}").into());
    let mut transport = Transport::new().map_err(broken)?;
    let (workspace, publisher) = (Workspace::new(options), Publisher::default());
    let mut server = Server { phase: Phase::Starting, workspace, publisher };
    loop {
        if !transport.has_input() {
            transport.send_all(server.diagnostics()).map_err(broken)?;
        }
        match transport.receive().map_err(broken)? {
            Some(Message::Request(request)) => {
                // Whoever waits for these two is in the middle of a line, which has errors anyway.
                let is_urgent = [asked::Completion::METHOD, asked::SignatureHelpRequest::METHOD];
                if !is_urgent.contains(&&*request.method) {
                    transport.send_all(server.diagnostics()).map_err(broken)?;
                }
                transport.send_all([server.respond(request).into()]).map_err(broken)?;
            }
            Some(Message::Notification(news)) if news.method != told::Exit::METHOD => {
                guarded(|| server.take_note(news));
            }
            Some(Message::Response(_)) => {}
            _ if server.phase == Phase::ShutDown => return Ok(()),
            // The protocol asks for status 1.
            _ => return Err(Failure::Source),
        }
    }
}

/// A bug costs one answer, and not the session.
fn guarded<T>(work: impl FnOnce() -> T) -> Option<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}

impl Server {
    fn diagnostics(&mut self) -> Vec<Message> {
        let changed = self.publisher.changes(&mut self.workspace).into_iter();
        changed
            .map(|it| Notification::new(told::PublishDiagnostics::METHOD.into(), it).into())
            .collect()
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = guarded(|| self.answer(&method, params)).unwrap_or_else(|| {
            Err(Refusal(ErrorCode::InternalError, format!("a bug in pascalina stopped `{method}`")))
        });
        match answer {
            Ok(value) => Response { id, response_result: Ok(value) },
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer<Value> {
        let wrong = |code, message: &str| Err(Refusal(code, message.into()));
        macro_rules! handlers {
            ($($request:ident => $handler:path,)*) => {
                match method {
                    $(asked::$request::METHOD => {
                        handle::<asked::$request>(params, |it| $handler(&mut self.workspace, it))
                    })*
                    _ => wrong(ErrorCode::MethodNotFound, &format!("`{method}` is not supported")),
                }
            };
        }
        match (&self.phase, method) {
            (Phase::Starting, asked::Initialize::METHOD) => {
                self.workspace.meet(&params);
                self.phase = Phase::Serving;
                Ok(to_json(introduction()))
            }
            (Phase::Starting, _) => {
                wrong(ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Phase::ShutDown, _) => wrong(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, asked::Initialize::METHOD) => wrong(ErrorCode::InvalidRequest, "it is initialised"),
            (_, asked::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ => handlers! {
                CodeActionRequest => problems::quick_fixes,
                Formatting => problems::formatting,
                HoverRequest => navigation::hover,
                GotoDefinition => navigation::definition,
                GotoDeclaration => navigation::declaration,
                GotoImplementation => navigation::implementation,
                References => navigation::references,
                DocumentHighlightRequest => navigation::highlights,
                PrepareRenameRequest => rename::prepare,
                Rename => rename::rename,
                Completion => completion::complete,
                SignatureHelpRequest => signatures::help,
                DocumentSymbolRequest => outline::of_document,
                WorkspaceSymbolRequest => outline::of_workspace,
            },
        }
    }

    /// A notification has no answer, so one that makes no sense is dropped.
    fn take_note(&mut self, Notification { method, params }: Notification) -> Option<()> {
        fn read<N: told::Notification>(params: Value) -> Option<N::Params> {
            serde_json::from_value(params).ok()
        }
        let workspace = Some(&mut self.workspace).filter(|_| self.phase == Phase::Serving)?;
        match &*method {
            told::DidOpenTextDocument::METHOD => {
                workspace.open(read::<told::DidOpenTextDocument>(params)?.text_document)
            }
            told::DidChangeTextDocument::METHOD => {
                workspace.change(read::<told::DidChangeTextDocument>(params)?)
            }
            told::DidCloseTextDocument::METHOD => {
                workspace.close(&read::<told::DidCloseTextDocument>(params)?.text_document.uri)
            }
            told::DidChangeWorkspaceFolders::METHOD => {
                workspace.change_folders(read::<told::DidChangeWorkspaceFolders>(params)?.event)
            }
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => {
                workspace.forget_all()
            }
            _ => {}
        }
        Some(())
    }
}

fn handle<R: asked::Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Answer<R::Result>,
) -> Answer<Value> {
    let params = serde_json::from_value(params)
        .map_err(|cause| Refusal(ErrorCode::InvalidParams, cause.to_string()))?;
    Ok(to_json(handler(params)?))
}

fn to_json(value: impl serde::Serialize) -> Value {
    serde_json::to_value(value).expect("the protocol's types are JSON")
}

fn introduction() -> InitializeResult {
    let characters = |all: &[&str]| Some(all.iter().map(|&it| it.to_owned()).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let kinds = vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(
            CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into(),
        ),
        document_formatting_provider: Some(OneOf::Left(true)),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        declaration_provider: Some(DeclarationCapability::Simple(true)),
        implementation_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        completion_provider: Some(CompletionOptions {
            trigger_characters: characters(&["."]),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters(&["(", ","]),
            ..Default::default()
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").into());
    InitializeResult {
        capabilities,
        server_info: Some(ServerInfo { name: "pascalina".into(), version }),
    }
}
