//! Input far beyond any real program gets a short diagnostic.

use crate::Folder;
use crate::fuzz::Random;

#[track_caller]
fn is_refused(text: impl AsRef<[u8]>, code: &str) {
    let said = Folder::with("p.pas", text).pascalina("p.pas");
    assert!(said.errors.len() < 40_000, "{} bytes of errors", said.errors.len());
    said.fails(1, code);
}

#[test]
fn deep_nesting_of_every_kind() {
    const DEPTH: usize = 20_000;
    let nested =
        |open: &str, core: &str, close: &str| open.repeat(DEPTH) + core + &close.repeat(DEPTH);
    for body in [
        nested("begin ", "", " end"),
        nested("if true then ", "", ""),
        nested("1: ", "", ""),
        nested("f(", "1", ")"),
        format!("x := {}", nested("(", "1", ")")),
        format!("x := {}", nested("[", "1", "]")),
        format!("x := {}", nested("-", "1", "")),
        format!("with {} do", nested("r, ", "r", "")),
    ] {
        is_refused(format!("begin {body} end."), "E0112");
    }
    for declarations in [
        nested("procedure p; ", "", "begin end; "),
        nested("procedure p(", "x: real", ")") + "; forward;",
        format!("type t = {};", nested("array of ", "real", "")),
        format!("type t = {};", nested("^ ", "real", "")),
        format!("type t = {};", nested("record x: ", "real", " end")),
        format!("type t = record {} end;", nested("case byte of 0: (", "", ")")),
        format!("function f: {}; forward;", nested("a.", "b", "")),
    ] {
        is_refused(format!("{declarations} begin end."), "E0112");
    }
}

#[test]
fn brackets_and_blocks_that_never_close() {
    is_refused(format!("begin x := {}", "(".repeat(100_000)), "the end of the file");
    is_refused("begin ".repeat(100_000), "the end of the file");
    is_refused("{".repeat(100_000), "E0005");
    is_refused("{$ifdef fpc}".repeat(10_000), "E0022");
}

#[test]
fn expansion_without_end() {
    is_refused("{$I p.pas}{$I p.pas}", "E0024");
    let doubling: String =
        (1..31).map(|n| format!("{{$define m{n} := m{0} m{0}}}", n - 1)).collect();
    is_refused(format!("{{$macro on}}{{$define m0 := ;}}{doubling} begin m30 end."), "E0024");
    is_refused("{$define a := a + a}{$if a}{$endif} begin end.", "E0020");
}

#[test]
fn noise() {
    let mut random = Random::new(1);
    is_refused((0..2 << 20).map(|_| random.below(256) as u8).collect::<Vec<_>>(), "error");
    let words = ["begin", "end", "if", "then", "x", "1", ";", ":=", "(", ")", "var", ",", "\n"];
    let soup: Vec<&str> = (0..50_000).map(|_| words[random.below(words.len())]).collect();
    is_refused(soup.join(" "), "stopped after 50 errors");
}

#[test]
fn a_source_that_never_ends() {
    Folder::with("p.pas", "").pascalina("check /dev/zero").fails(2, "up to 256 MB");
}
