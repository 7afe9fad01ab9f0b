//! `pascalina grammar` as a whole, and the programs that it writes.

use std::fs;

use serde_json::Value as Json;

use super::{root, shell, text};

#[test]
fn the_recursive_descent_program_parses_as_the_table_does() {
    let folder = tempfile::tempdir().unwrap();
    let rules = "E -> T E'\nE' -> ≤ T E' | ε\nT -> ( E ) | <a list> | e\ne -> ' | }\n<a list> -> begin | '|'";
    fs::write(folder.path().join("g.txt"), rules).unwrap();
    let built = shell(
        "pascalina grammar g.txt --recursive-descent >p.pas && pascalina p.pas -o p",
        folder.path(),
    );
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let long = "| ≤ ".repeat(100) + "'";
    let inputs = ["begin", " ( ' ≤ } ) ≤ | $", &long, "", "( begin", "begin begin", "≤", "x"];
    for (number, input) in inputs.into_iter().enumerate() {
        fs::write(folder.path().join("input"), format!("{input}\n")).unwrap();
        let table =
            text("pascalina grammar g.txt --parse \"$(cat input)\" --format json", folder.path());
        // The long input's tree is deeper than serde_json reads.
        let rules =
            table.rsplit("\"rules\": ").next().and_then(|rest| rest.split_inclusive(']').next());
        let rules: Vec<Json> = serde_json::from_str(rules.unwrap()).unwrap();
        let run = shell("./p <input", folder.path());
        assert_eq!(run.status.code(), Some(i32::from(number > 2)), "{input}");
        assert_eq!(rules.is_empty(), number > 2, "{input}");
        if run.status.success() {
            let numbers: Vec<_> = rules.iter().map(Json::to_string).collect();
            assert_eq!(String::from_utf8(run.stdout).unwrap(), numbers.join(" ") + "\n");
        }
    }
}

#[test]
fn a_bare_grammar_has_its_notes_on_standard_error() {
    let samples = root().join("samples/workbench");
    for (file, first, note) in [
        ("compact.txt", "E -> T E'\n", "`E+T` is several symbols"),
        ("postfix.txt", "E -> T R\n", "has no actions"),
    ] {
        let output =
            shell(&format!("pascalina grammar {file} --transform left-recursion"), &samples);
        assert!(output.stdout.starts_with(first.as_bytes()), "{file}");
        assert!(String::from_utf8(output.stderr).unwrap().contains(note), "{file}");
    }
}
