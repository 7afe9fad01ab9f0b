//! The workbench as its manual shows it, and the pages that it writes.

#[path = "workbench/automata.rs"]
mod automata;
#[path = "workbench/grammars.rs"]
mod grammars;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const HOSTILE: &str = "</script><img/src=x/onerror=document.title='broken'><!--";

fn shell(command: &str, folder: &Path) -> Output {
    let binary = Path::new(env!("CARGO_BIN_EXE_pascalina")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), std::env::var("PATH").unwrap_or_default());
    Command::new("sh").args(["-c", command]).env("PATH", path).current_dir(folder).output().unwrap()
}

fn text(command: &str, folder: &Path) -> String {
    String::from_utf8(shell(command, folder).stdout).unwrap()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A line `…` in the manual stands for any lines.
#[test]
fn the_manual_shows_what_the_commands_print() {
    let pages = ["docs/automata.md", "docs/grammars.md"];
    let manual = pages.map(|page| fs::read_to_string(root().join(page)).unwrap()).concat();
    let blocks = manual.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ pascalina ").skip(1)).collect();
    assert!(examples.len() >= 10);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let printed = text(&format!("pascalina {command}"), &root().join("samples/workbench"));
        let mut rest = printed.as_str();
        for part in shown.split('…').map(|part| part.trim_matches('\n')) {
            let at = rest
                .find(part)
                .unwrap_or_else(|| panic!("`{command}` does not print\n{part}\nbut\n{printed}"));
            rest = &rest[at + part.len()..];
        }
        assert!(
            shown.trim_end().ends_with('…') || rest.trim().is_empty(),
            "`{command}` also prints\n{rest}"
        );
    }
}

#[test]
fn a_no_still_gives_json() {
    let samples = root().join("samples/workbench");
    for (command, key) in [
        ("regex 'a*' --match b", "accepted"),
        ("regex 'a*' --equivalent 'a+'", "equivalent"),
        ("grammar expressions.txt --parse 'id + ?'", "accepted"),
    ] {
        let output = shell(&format!("pascalina {command} --format json"), &samples);
        let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!((output.status.code(), &json[key]), (Some(1), &false.into()), "{command}");
    }
}

#[test]
fn a_grammar_may_be_saved_as_windows_saves_it() {
    let folder = tempfile::tempdir().unwrap();
    let saved: Vec<u8> =
        "\u{feff}S → a S | ε\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("g.txt"), saved).unwrap();
    assert_eq!(
        text("pascalina grammar g.txt --transform useless", folder.path()),
        "S -> a S | ε\n"
    );
}

#[test]
fn the_grammar_of_an_expression_is_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let parse = |input| {
        let command = format!(
            "pascalina regex '(A|\\|)*$' --grammar >g.txt && pascalina grammar g.txt --parse '{input}'"
        );
        shell(&command, folder.path()).status.code()
    };
    assert_eq!([parse("A | A $ $"), parse("A |")], [Some(0), Some(1)]);
}

#[test]
fn the_only_conflict_of_pascal_is_the_dangling_else() {
    let report = text("pascalina grammar --pascal --format json", root());
    let json: serde_json::Value = serde_json::from_str(&report).unwrap();
    let conflicts = json["conflicts"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|conflict| conflict["class"] == "LL(1)");
    let examples: Vec<_> =
        conflicts.map(|conflict| conflict["example"].as_str().unwrap()).collect();
    assert!(matches!(examples[..], [only] if only.ends_with("then · else")), "{examples:?}");
}

/// A folder with the pages of a program and of a grammar that are full of markup.
fn hostile_pages() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let quoted = HOSTILE.replace('\'', "''");
    let filler = "  n := n * 3 + 1;\n".repeat(1000);
    let program = format!(
        "const s = '{quoted}';\nvar n: longint;\nbegin {{ {HOSTILE} }}\n  readln(n);\n  writeln(s, n + 42);\n{filler}  writeln(n)\nend.\n"
    );
    fs::write(folder.path().join("p.pas"), program).unwrap();
    fs::write(folder.path().join("g.txt"), format!("S -> {HOSTILE} S | a")).unwrap();
    let commands = "pascalina p.pas --emit html -o program.html && pascalina grammar g.txt --format html >grammar.html \
                    && pascalina grammar g.txt --parse \"$(cut -d' ' -f3 g.txt) a\" --format html >parse.html";
    assert!(shell(commands, folder.path()).status.success());
    folder
}

#[test]
fn the_users_text_stays_text() {
    let folder = hostile_pages();
    for name in ["program.html", "grammar.html", "parse.html"] {
        let page = fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(
            page.contains("onerror") && !page.contains("<img") && !page.contains("<!--"),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_arrow_keys_light_up_a_line_in_every_pane() {
    let folder = hostile_pages();
    let probe = r#"<script>
        const press = key => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key }));
        const lit = () => panes.filter(pane => pane.querySelector(".lit")).map(pane => pane.id).join(" ");
        const seen = [];
        for (let line = 1; line <= 5; line++) { press("ArrowDown"); seen.push(lit()); }
        press("ArrowLeft");
        const results = [seen[1], seen[4], chooser.length - chooser.selectedIndex, document.title];
        document.body.textContent = "RESULT " + results.join("; ") + ".";
    </script>"#;
    let page = fs::read_to_string(folder.path().join("program.html")).unwrap();
    fs::write(folder.path().join("probe.html"), page + probe).unwrap();
    let browser = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                   --disable-component-update --disable-sync --user-data-dir=profile \
                   $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/probe.html\"";
    let shown = text(&format!("timeout 120 {browser}"), folder.path());
    let result = shown.split("RESULT ").nth(1).and_then(|rest| rest.split('<').next());
    assert_eq!(
        result.map(str::trim),
        Some("source tokens tree symbols; source tokens tree code assembly; 2; p.pas.")
    );
}
