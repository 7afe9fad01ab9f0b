//! `pascalina lsp`.

mod client;

use std::process::Command;

use client::Client;
use serde_json::{Value, json};

use super::{Folder, PASCALINA};

const SHAPES: &str = "unit Shapes; {$mode objfpc}
interface
type
  TColour = (Red, Green);
  TShape = class
  private
    Secret: integer;
  public
    Width: integer; // in pixels
    function Area(Scale: integer): integer; virtual;
  end;
{ Makes one. }
function Make(Size: integer; Colour: TColour): TShape; overload;
function Make: TShape; overload;
implementation
{$I shapes.inc}
end.
";
const BODIES: &str = "function TShape.Area(Scale: integer): integer;
begin Result := Width * Scale + Secret end;
function Make(Size: integer; Colour: TColour): TShape;
begin Result := TShape.Create; Result.Width := Size + ord(Colour) end;
function Make: TShape;
begin Result := Make(1, TColour.Red) end;
";
const MAIN: &str = "{$mode objfpc} uses Shapes;\r
type TSquare = class(TShape) function Area(Scale: integer): integer; override; end;\r
function TSquare.Area(Scale: integer): integer;\r
var all: array[1..2] of TShape;\r
begin\r
  all[1] := Self; Result := all[1].Width * Scale;\r
  \r
end;\r
var box: TShape;\r
begin\r
  box := Make(2, Red); write('😀😀', box.Area(box.Width));\r
end.\r
";

/// The line and UTF-16 column at which `part` starts.
fn at(text: &str, part: &str) -> (usize, usize) {
    let before = &text[..text.find(part).unwrap()];
    (before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count())
}

fn project() -> (Folder, Client) {
    let folder = Folder::with("shapes.pas", SHAPES).and("shapes.inc", BODIES).and("main.pas", MAIN);
    let client = Client::start(folder.0.path());
    (folder, client)
}

fn start_of(range: &Value) -> (usize, usize) {
    let [line, column] =
        ["line", "character"].map(|it| range["start"][it].as_u64().unwrap() as usize);
    (line, column)
}

fn place(location: &Value) -> (&str, (usize, usize)) {
    (location["uri"].as_str().unwrap().rsplit('/').next().unwrap(), start_of(&location["range"]))
}

fn texts<'a>(list: &'a Value, key: &str) -> Vec<&'a str> {
    list.as_array()
        .unwrap_or_else(|| panic!("{list}"))
        .iter()
        .map(|it| it[key].as_str().unwrap())
        .collect()
}

#[test]
fn diagnostics_follow_the_buffers_and_offer_their_edits() {
    let (_folder, mut client) = project();
    client.open("main.pas", MAIN);
    let width = at(MAIN, "Width))");
    client.edit("main.pas", width, 5, "Wdith");
    let fixes = client.ask("codeAction", "main.pas", width, "");
    assert_eq!(texts(&fixes, "title"), ["Write `Width` for `Wdith`"]);
    assert_eq!(start_of(&client.diagnostics["main.pas"][0]["range"]), width);

    // An unsaved unit counts, and an include file is checked within its unit.
    client.open("shapes.pas", &SHAPES.replace("Width: ", "Width, Wdith: "));
    client.open("shapes.inc", &BODIES.replace("+ Secret", "+ Nothing"));
    client.request("workspace/symbol", json!({ "query": "" }));
    assert_eq!(client.diagnostics["main.pas"], json!([]));
    assert_eq!(texts(&client.diagnostics["shapes.inc"], "code"), ["E0200"]);
    client
        .notify("textDocument/didClose", json!({ "textDocument": client.document("shapes.inc") }));
    let symbols = client.request("workspace/symbol", json!({ "query": "wdit" }));
    assert_eq!(
        (texts(&symbols, "name"), &client.diagnostics["shapes.inc"]),
        (vec!["Wdith"], &json!([]))
    );
    assert_eq!(client.finish(), Some(0));
}

#[test]
fn finds_declarations_and_uses_across_units() {
    let (_folder, mut client) = project();
    client.open("shapes.pas", SHAPES);
    let hover = client.ask("hover", "main.pas", at(MAIN, "Width))"), "");
    assert_eq!(hover["contents"]["value"], "```pascal\nWidth: integer\n```\n\nin pixels");
    let hover = client.ask("hover", "main.pas", at(MAIN, "Make"), "");
    let heading =
        "```pascal\nfunction Make(Size: integer; Colour: TColour): TShape\n```\n\nMakes one.";
    assert_eq!(hover["contents"]["value"], heading);
    let found = client.ask("definition", "main.pas", at(MAIN, "Make"), "");
    assert_eq!(place(&found), ("shapes.pas", at(SHAPES, "Make(")));
    let found = client.ask("implementation", "main.pas", at(MAIN, "Make"), "");
    assert_eq!(place(&found), ("shapes.inc", at(BODIES, "Make(")));

    let counts = [("Area", 5), ("TShape", 10), ("Red", 3), ("Make:", 2), ("Size", 3), ("Width", 5)];
    for (name, count) in counts {
        let uses = client.ask("references", "shapes.pas", at(SHAPES, name), "");
        assert_eq!(uses.as_array().unwrap().len(), count, "{name}: {uses:#}");
    }
    let symbols = client.ask("documentSymbol", "main.pas", (0, 0), "");
    assert_eq!(texts(&symbols, "name"), ["TSquare", "Area", "TSquare.Area", "all", "box"]);
}

#[test]
fn renames_only_if_every_name_keeps_its_meaning() {
    let (_folder, mut client) = project();
    client.open("shapes.pas", SHAPES);
    let renamed = client.ask("rename", "shapes.pas", at(SHAPES, "Width"), "Breadth");
    let changes = renamed["changes"].as_object().unwrap_or_else(|| panic!("{renamed}"));
    let counts = Vec::from_iter(changes.values().map(|edits| edits.as_array().unwrap().len()));
    assert_eq!(counts, [2, 2, 1]);
    assert_eq!(start_of(&changes.values().next().unwrap()[1]["range"]), at(MAIN, "Width))"));
    let refusals =
        [("Scale", "another meaning"), ("Secret", "no longer compile"), ("end", "reserved")];
    for (name, why) in refusals {
        let refusal = client.ask("rename", "shapes.pas", at(SHAPES, "Width"), name);
        assert!(refusal.as_str().is_some_and(|it| it.contains(why)), "{name}: {refusal}");
    }
    let refusal = client.ask("rename", "main.pas", at(MAIN, "write"), "say");
    assert!(refusal.as_str().unwrap().contains("given by the language"));
}

#[test]
fn completes_and_helps_in_lines_that_do_not_parse() {
    let (_folder, mut client) = project();
    client.open("main.pas", MAIN);
    let mut typing = |what: &str, before: &str, after: &str| {
        client.edit("main.pas", (6, 0), 200, &format!("  {before}{after}"));
        client.ask(what, "main.pas", (6, 2 + before.len()), "")
    };
    let lines = [
        ("all[ord(Red) + 1].", "", "Width", "Secret"),
        ("if (1 > Make.", "", "Area", "box"),
        ("writeln(Self.", ")", "Free", "all"),
        ("TColour.", "", "Green", "Make"),
        ("Shapes.M", "", "Make", "all"),
        ("Result := ", "", "Scale", "box"),
        ("wr", "", "WriteLn", "Scale"),
    ];
    for (before, after, offered, withheld) in lines {
        let items = typing("completion", before, after);
        let labels = texts(&items, "label");
        assert!(labels.contains(&offered) && !labels.contains(&withheld), "{before}: {labels:?}");
    }
    assert_eq!(typing("completion", "write('all.", "')"), json!([]));
    let help = typing("signatureHelp", "all[1] := Make(abs(1), ", "");
    assert_eq!(texts(&help["signatures"], "label")[1], "function Make: TShape");
    assert_eq!((&help["activeSignature"], &help["activeParameter"]), (&json!(0), &json!(1)));
    let help = typing("signatureHelp", "writeln(copy('a,b', (1", "");
    assert_eq!(help["signatures"][0]["parameters"][1]["label"], "index: integer");
    assert_eq!(help["activeParameter"], 1);
}

#[test]
fn survives_bad_messages_and_any_position() {
    let (_folder, mut client) = project();
    client.send("{ not JSON");
    assert_eq!(client.receive()["error"]["code"], -32700);
    client.notify("textDocument/didChange", json!(5));
    assert!(client.request("textDocument/hover", json!([])).is_string());
    assert!(client.request("no/such", json!({})).is_string());
    assert!(
        client.ask("hover", "missing.pas", (0, 0), "").as_str().unwrap().contains("cannot read")
    );
    let open = json!({ "method": "textDocument/didOpen", "params": { "textDocument": {
        "uri": "untitled:half", "languageId": "", "version": 1, "text": "begin write('HALF', x) end." } } });
    client.send(&open.to_string().replace("HALF", "\\ud83d"));
    assert_eq!(start_of(&client.receive()["params"]["diagnostics"][0]["range"]), (0, 17));

    client.open("main.pas", MAIN);
    let requests = [
        "hover",
        "completion",
        "signatureHelp",
        "references",
        "codeAction",
        "documentSymbol",
        "formatting",
    ];
    for (line, column) in [(10, 31), (99, 99), (5, 12), (1, 20), (0, 3)] {
        client.edit("main.pas", (line, column), 9, "(.'😀{");
        for what in requests {
            let answer = client.ask(what, "main.pas", (line, column + 1), "");
            assert!(!answer.is_string(), "{what}: {answer}");
        }
    }
    assert_eq!(client.finish(), Some(0));
}

#[test]
#[ignore = "needs Neovim"]
fn serves_neovim() {
    let text = "VAR n:integer;\r\nBEGIN write('😀'); n = 1; write(n) END.\r\n";
    let folder = Folder::with("p.pas", text).and("client.lua", include_str!("neovim.lua"));
    let mut editor = Command::new("nvim");
    editor.args([
        "--headless",
        "-u",
        "NONE",
        "-n",
        "-i",
        "NONE",
        "p.pas",
        "+luafile client.lua",
        "+qall!",
    ]);
    editor
        .env("PASCALINA", PASCALINA)
        .envs(["HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|it| (it, folder.0.path())));
    let said = super::Said::from(editor.current_dir(folder.0.path()).output().unwrap());
    let saved =
        "var\n  count: integer;\n\nbegin\n  write('😀');\n  count := 1;\n  write(count)\nend.\n";
    assert_eq!(folder.read("p.pas"), saved.replace('\n', "\r\n"), "{said:#?}");
}
