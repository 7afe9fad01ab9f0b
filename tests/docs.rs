//! The README and the pages under `docs` say what the product does, and name files that exist.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .chain([root().join("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

fn printed_by(command: &str, folder: &Path) -> String {
    let binary = Path::new(env!("CARGO_BIN_EXE_pascalina")).parent().unwrap();
    let path = format!("{}:{}", binary.display(), std::env::var("PATH").unwrap_or_default());
    let ended =
        Command::new("sh").args(["-c", command]).env("PATH", path).current_dir(folder).output();
    String::from_utf8(ended.unwrap().stdout).unwrap()
}

/// Runs each `$` line of a page's `console` blocks. A line `…` below it stands for any lines.
fn check_examples(page: &str, folder: &str, at_least: usize) {
    let page = fs::read_to_string(root().join(page)).unwrap();
    let blocks = page.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    assert!(examples.len() >= at_least);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let printed = printed_by(command, &root().join(folder));
        let (all, shown): (Vec<_>, Vec<_>) =
            (printed.trim_end().lines().collect(), shown.lines().collect());
        let mut rest = &all[..];
        for (number, part) in shown.split(|&line| line == "…").enumerate() {
            let last_start = if number == 0 { 0 } else { rest.len() };
            let at = (0..=last_start).find(|&at| rest[at..].starts_with(part));
            let at = at.unwrap_or_else(|| {
                panic!("`{command}` does not print\n{}\nbut\n{printed}", part.join("\n"))
            });
            rest = &rest[at + part.len()..];
        }
        assert!(shown.last() == Some(&"…") || rest.is_empty(), "`{command}` also prints {rest:#?}");
    }
}

#[test]
fn the_tour_shows_real_dumps() {
    check_examples("docs/tour.md", "samples", 12);
}

#[test]
fn the_pages_on_marking_show_real_marks() {
    check_examples("README.md", "docs/course", 1);
    check_examples("docs/marking.md", "docs/course", 1);
}

#[test]
fn every_file_that_a_page_names_exists() {
    let mut named = Vec::new();
    for (path, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        let links =
            links.filter(|link| !link.contains([':', ' ', '|', '`']) && link.contains(['.', '/']));
        named.extend(links.map(|link| path.with_file_name(link)));
        let is_ours = |word: &&str| {
            let top = word.split('/').next().unwrap();
            ["src", "runtime", "tests", "benches", "samples", "docs", "build"].contains(&top)
                && word.contains('/')
                && !word.contains([' ', '*', '\n'])
        };
        named.extend(text.split('`').filter(is_ours).map(|word| root().join(word)));
    }
    let missing: Vec<_> = named.iter().filter(|path| !path.exists()).collect();
    assert!(named.len() > 50 && missing.is_empty(), "{missing:#?}");
}
