//! Times the language server's answers on a program of 10,000 lines, each right after an edit, and
//! watches its memory over 10,000 edits.
//!
//! `cargo bench --bench editor [-- EDITS]`.

#[path = "../tests/cli/lsp/client.rs"]
mod client;

use std::time::Instant;
use std::{env, fs};

use client::Client;

const FILE: &str = "large.pas";
const ROUNDS: usize = 21;

const PART: &str = "\
type
  TItem# = record
    Key, Count: integer;
    Name: string;
  end;

function Total#(const Items: array of TItem#; Least: integer): integer;
var
  i: integer;
begin
  Result := 0;
  for i := 0 to High(Items) do
    if (Items[i].Key >= Least) and (Items[i].Name <> '') then
      Result := Result + Items[i].Count * Shared
    else
      WriteLn(Format('%d is left out', [Items[i].Key]));
  { here }
  Inc(Shared);
end;

";

fn program(lines: usize) -> String {
    let parts =
        (0..lines / PART.lines().count()).map(|number| PART.replace('#', &number.to_string()));
    let heading = "{$mode objfpc}{$H+}\nuses SysUtils, Classes;\nvar Shared: integer;\n";
    format!("{heading}{}begin\nend.\n", parts.collect::<String>())
}

/// Starts a server on a program, and gives the line to type in, which is in its middle.
fn start(folder: &tempfile::TempDir, lines: usize) -> (Client, usize) {
    let (mut client, text) = (Client::start(folder.path()), program(lines));
    client.open(FILE, &text);
    client.receive();
    assert_eq!(client.diagnostics[FILE], serde_json::json!([]));
    let mut later = text.lines().enumerate().skip(lines / 2);
    (client, later.find(|(_, line)| line.contains("{ here }")).unwrap().0)
}

fn time_answers(folder: &tempfile::TempDir) {
    // What is asked for, and the line as it has been typed. The cursor is at its end.
    let questions = [
        ("diagnostics", "i := 1;"),
        ("diagnostics", "if i > then Wirte(;"),
        ("codeAction", "i = 1;"),
        ("hover", "; Shared := i; i := Shared{};"),
        ("definition", "; Shared := i; i := Shared{};"),
        ("references", "; Shared := i; i := Shared{};"),
        ("rename", "; Shared := i; i := Least{};"),
        ("completion", "if Items[i]."),
        ("completion", "i := T"),
        ("signatureHelp", "WriteLn(Format('', "),
        ("documentSymbol", "i := 1;"),
        ("formatting", "i:=1;"),
    ];
    let (mut client, line) = start(folder, 10_000);
    println!("{:16}{:32}{:>10}{:>10}", "after an edit", "", "median", "slowest");
    for (what, typed) in questions {
        let time = |_| {
            let start = Instant::now();
            client.edit(FILE, (line, 0), 100, typed);
            let cursor = (line, typed.find('{').unwrap_or(typed.len()));
            let answer = if what == "diagnostics" {
                client.receive()
            } else {
                client.ask(what, FILE, cursor, "Other")
            };
            assert!(
                answer.is_object() || answer.as_array().is_some_and(|it| !it.is_empty()),
                "{what}: {answer}"
            );
            start.elapsed().as_secs_f64() * 1e3
        };
        let mut times = Vec::from_iter((0..ROUNDS).map(time));
        times.sort_by(f64::total_cmp);
        println!("{what:16}{typed:32}{:7.1} ms{:7.1} ms", times[ROUNDS / 2], times[ROUNDS - 1]);
    }
    client.finish();
}

/// Each edit brings a name that was never seen, and has its diagnostics and a completion.
fn watch_memory(folder: &tempfile::TempDir, edits: usize) {
    let (mut client, line) = start(folder, 1000);
    for number in 1..=edits {
        let typed = format!("{}unknown{number} := Items[i].", " ".repeat(number % 7));
        client.edit(FILE, (line, 0), 100, &typed);
        client.receive();
        client.ask("completion", FILE, (line, typed.len()), "");
        if number % edits.div_ceil(10) == 0 {
            let status =
                fs::read_to_string(format!("/proc/{}/status", client.server.id())).unwrap();
            let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
            println!("after {number:5} edits of 1,000 lines: {}", resident.trim());
        }
    }
    client.finish();
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    time_answers(&folder);
    watch_memory(&folder, env::args().find_map(|it| it.parse().ok()).unwrap_or(10_000));
}
