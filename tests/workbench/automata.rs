//! Expressions and automata as courses print them, and the drawings of graphs.

use std::fs;
use std::path::Path;

use super::{root, shell, text};

#[test]
#[ignore = "needs Chromium"]
fn every_label_of_a_drawing_is_large_clear_and_by_its_own_edge() {
    let commands = [
        r"regex '[a-z][a-z0-9]*|[0-9]+(\.[0-9]+)?'",
        "regex '(a|b)*a(a|b)(a|b)'",
        "regex --definitions tokens.txt --scan if",
        "regex '(a|b)*abb' --match abb",
        "automaton ends-in-01.txt",
        "automaton even.txt --match ab",
        "grammar expressions.txt",
    ];
    let samples = root().join("samples/workbench");
    let pages =
        commands.map(|command| text(&format!("pascalina {command} --format html"), &samples));
    let (pages, folder) = (pages.concat(), tempfile::tempdir().unwrap());
    let probe = format!("{pages}<script>{}</script>", include_str!("drawings.js"));
    fs::write(folder.path().join("probe.html"), probe).unwrap();
    let browser = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                   --disable-component-update --disable-sync --user-data-dir=profile --window-size=1366,768 \
                   $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --dump-dom \"file://$PWD/probe.html\"";
    let shown = text(&format!("timeout 240 {browser}"), folder.path());
    let result = shown.split("RESULT ").nth(1).and_then(|rest| rest.split('<').next());
    assert_eq!(result.map(str::trim), Some("13 graphs"));
}

fn json(command: &str, folder: &Path) -> serde_json::Value {
    serde_json::from_str(&text(&format!("pascalina {command} --format json"), folder)).unwrap()
}

#[test]
fn every_kind_of_file_may_be_saved_as_a_word_processor_saves_it() {
    let (samples, folder) = (root().join("samples/workbench"), tempfile::tempdir().unwrap());
    for (file, command) in [
        ("numbers.txt", "regex --match 3.14 --definitions"),
        ("tokens.l", "regex --scan 'if 1' --lex"),
        ("ends-in-01.txt", "automaton --match 101"),
        ("even.txt", "automaton --match aba"),
    ] {
        let clean = fs::read_to_string(samples.join(file)).unwrap();
        let pasted = format!("\u{feff}{clean}\n").replace(' ', "\u{a0}").replace('\n', "\r\n");
        let saved: Vec<u8> = pasted.encode_utf16().flat_map(u16::to_le_bytes).collect();
        fs::write(folder.path().join(file), saved).unwrap();
        let [ours, theirs] =
            [&*samples, folder.path()].map(|at| json(&format!("{command} {file}"), at));
        assert!(ours == theirs && ours["accepted"] == true, "{file}");
    }
}

#[test]
fn a_warning_that_the_output_has_no_place_for_goes_to_standard_error() {
    for (options, is_in_output) in
        [("", true), ("--format json", true), ("--grammar", false), ("--format dot", false)]
    {
        let output = shell(&format!("pascalina regex 'a b' {options}"), root());
        let warns = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8(bytes).unwrap().contains("--ignore-blanks"));
        assert_eq!(warns, [is_in_output, !is_in_output], "{options}");
    }
}

#[test]
fn the_expression_and_the_grammar_of_an_automaton_are_read_back() {
    let (samples, folder) = (root().join("samples/workbench"), tempfile::tempdir().unwrap());
    let answer = json("automaton even.txt --grammar", &samples);
    let command =
        format!("regex '{}' --equivalent 'b*(ab*ab*)*'", answer["regex"].as_str().unwrap());
    assert_eq!(json(&command, &samples)["equivalent"], true);
    fs::write(folder.path().join("g.txt"), answer["grammar"].as_str().unwrap()).unwrap();
    let parse = |input| json(&format!("grammar g.txt --parse '{input}'"), folder.path());
    assert_eq!([&parse("a b a")["accepted"], &parse("a b")["accepted"]], [true, false]);
}
