//! What makefiles and editors ask fpc about itself: `-iV`, `-iTP` and their kin.

use std::env;

/// The letters after `-i`, and the answer. We speak for the release whose language we compile.
const ANSWERS: &[(&str, &str)] = &[
    ("V", "3.2.2"),
    ("W", "3.2.2"),
    ("D", "2021/05/16"),
    ("SO", "linux"),
    ("SP", "x86_64"),
    ("TO", "linux"),
    ("TP", "x86_64"),
    ("t", "Linux: Linux for x86-64"),
    ("a", "DEFAULT"),
    ("c", "ATHLON64"),
    ("f", "SSE64"),
];

/// The line that answers the questions among these flags, if there are any.
pub fn answer<'a>(flags: impl Iterator<Item = &'a str>) -> Result<Option<String>, String> {
    let mut answers = Vec::new();
    for flag in flags {
        match flag {
            "-i" => return Ok(Some(summary())),
            "-PP" => answers.push("x86_64".to_owned()),
            "-PB" => answers.extend(env::args().next()),
            _ => {}
        }
        let mut letters = flag.strip_prefix("-i").unwrap_or_default();
        while !letters.is_empty() {
            let (asked, answer) = (ANSWERS.iter().find(|row| letters.starts_with(row.0)))
                .ok_or_else(|| {
                    format!("`{flag}` asks nothing that is known; try -iV, -iTO or -iTP")
                })?;
            answers.push((*answer).to_owned());
            letters = &letters[asked.len()..];
        }
    }
    Ok((!answers.is_empty()).then(|| answers.join(" ") + "\n"))
}

fn summary() -> String {
    let own = env!("CARGO_PKG_VERSION");
    format!(
        "pascalina {own}, for the language of Free Pascal Compiler version 3.2.2\n\n\
        Compiler CPU target: x86_64\n\nSupported targets:\n  Linux for x86-64\n"
    )
}
