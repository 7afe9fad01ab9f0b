//! `-v…` and `-Se…` through the `fpc` link: which remarks are shown, and which stop the build.
//!
//! fpc has warnings, notes and hints where we have only warnings. A makefile that stops on warnings
//! must not stop on what fpc calls less, or does not mention.

use crate::diagnostics::{Code, Rank};

#[derive(Default)]
pub struct Verbosity {
    /// `None` until a flag says.
    shown: Option<Vec<Rank>>,
    fatal: Vec<Rank>,
}

impl Verbosity {
    pub fn notice(&mut self, flag: &str) {
        if let Some(letters) = flag.strip_prefix("-v") {
            change(self.shown.get_or_insert_default(), letters);
        } else if let Some((_, letters)) = flag.strip_prefix("-S").and_then(|it| it.split_once('e'))
        {
            change(&mut self.fatal, letters);
        }
    }

    /// As in fpc, what is not shown stops nothing.
    pub fn flags(&self) -> Vec<String> {
        let is_shown = |rank| self.shown.as_ref().is_none_or(|shown| shown.contains(&rank));
        let is_kept =
            |rank| is_shown(rank) && (self.fatal.is_empty() || self.fatal.contains(&rank));
        let warnings = Code::all().filter(|code| !code.is_error() && !is_kept(code.rank()));
        warnings.map(|code| format!("-Wno-{code}")).collect()
    }
}

fn change(ranks: &mut Vec<Rank>, letters: &str) {
    use Rank::{Hint, Note, Warning};
    // The numbers of messages follow an `m`.
    let letters = letters.split('m').next().unwrap_or_default();
    for (letter, sign, _) in super::letters(letters) {
        let named: &[Rank] = match letter.to_ascii_lowercase() {
            'w' => &[Warning],
            'n' => &[Note],
            'h' => &[Hint],
            'a' | '0' => &[Warning, Note, Hint],
            _ => &[],
        };
        ranks.retain(|rank| !named.contains(rank));
        if sign == '+' && letter != '0' {
            ranks.extend(named);
        }
    }
}
