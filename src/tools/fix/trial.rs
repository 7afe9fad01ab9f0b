//! Deciding among the edits that might mend a mistake, by checking the program with each.

use super::same_meaning::essence;
use super::{Subject, Version};
use crate::diagnostics::{Certainty, Code, Diagnostic, Rival, codes};
use crate::tools::rewrite::Edit;
use crate::tools::{is_lexical, is_syntax_error};

/// A message may name a line, which an edit may move.
fn gist(error: &Diagnostic) -> (Code, String) {
    (error.code, error.message.replace(|letter: char| letter.is_ascii_digit(), ""))
}

/// The errors of `after` that `before` did not have, or that were to be `mended`.
pub fn new_errors<'a>(
    before: &Version,
    mended: &[&Diagnostic],
    after: &'a Version,
) -> Vec<&'a Diagnostic> {
    let others = before.errors().filter(|&old| !mended.iter().any(|&it| std::ptr::eq(it, old)));
    let mut known: Vec<_> = others.map(gist).collect();
    // Where the list was cut short, what comes after it was there before.
    let last = before.errors().last().filter(|_| before.done.diagnostics.cut_short);
    let last = last.map(|last| before.line_of(last.span.start));
    let is_new = |error: &&Diagnostic| {
        let place = known.iter().position(|old| *old == gist(error));
        place.map(|place| known.swap_remove(place)).is_none()
            && last.is_none_or(|last| after.line_of(error.span.start) < last)
    };
    after.errors().filter(is_new).collect()
}

struct Tried {
    rival: Rival,
    after: Version,
    /// How many errors are left: of syntax, and in all.
    errors: (usize, usize),
}

/// The candidate that leaves the fewest errors and is the likeliest, unless another with a different
/// meaning does just as well. `candidates` come in the order of their doubts.
pub fn choose(
    subject: &Subject,
    before: &Version,
    mistake: &Diagnostic,
    candidates: Vec<Rival>,
) -> Option<(Vec<Edit>, Version)> {
    let mut tried: Vec<Tried> = Vec::new();
    for rival in candidates {
        if tried.iter().any(|it| it.errors == (0, 0) && it.rival.doubt < rival.doubt) {
            break;
        }
        let Some(after) = subject.check_edited(before, &rival.edits) else { continue };
        if holds(before, mistake, &rival, &after) {
            let syntax = after.errors().filter(|error| is_syntax_error(error)).count();
            tried.push(Tried { errors: (syntax, after.errors().count()), rival, after });
        }
    }
    // An `end` in the wrong place may quiet more errors than one where the indentation has it.
    let is_block = [codes::MISSING_END, codes::EXTRA_END].contains(&mistake.code);
    let rank = |it: &Tried| (is_block.then_some(it.rival.doubt), it.errors, it.rival.doubt);
    tried.sort_by_key(rank);
    let (best, others) = tried.split_first()?;
    let mut equals = others.iter().take_while(|other| rank(other) == rank(best));
    let meaning = |it: &Tried| essence(subject, &it.after.saved);
    if equals.any(|other| meaning(other) != meaning(best)) {
        return None;
    }
    tried.into_iter().next().map(|best| (best.rival.edits, best.after))
}

/// Whether the mistake is gone, and nothing speaks against the edit. Errors far from it may have
/// been hidden by the mistake.
fn holds(before: &Version, mistake: &Diagnostic, rival: &Rival, after: &Version) -> bool {
    let places = rival.edits.iter().map(|edit| edit.0).chain([mistake.span]);
    let lines: Vec<_> = places.map(|span| before.line_of(span.start)).collect();
    // A beginner may well slip twice in a line.
    let is_second_slip = |error: &Diagnostic| {
        let follows = [codes::UNBRACKETED_COMPARISONS, codes::UNDECLARED].contains(&error.code);
        let is_hidden = is_lexical(mistake) && mistake.code != codes::UNCLOSED_STRING;
        let lacks_semicolon = matches!(&error.edits[..], [(_, text)] if text == ";");
        gist(error) != gist(mistake)
            && (lacks_semicolon && is_lexical(mistake)
                || rival.doubt == 0
                    && (error.certainty == Certainty::Sure
                        || is_hidden && error.certainty != Certainty::Possible
                        || follows && !error.edits.is_empty()))
    };
    let syntax_errors = |it: &Version| it.errors().filter(|error| is_syntax_error(error)).count();
    let is_closer = syntax_errors(after) < syntax_errors(before);
    new_errors(before, &[mistake], after).into_iter().all(|error| {
        let is_near = lines.contains(&after.line_of(error.span.start));
        let was_hidden = mistake.code.is_error()
            && gist(error) != gist(mistake)
            && (is_closer || !is_syntax_error(error));
        is_second_slip(error) || was_hidden && !is_near
    })
}
