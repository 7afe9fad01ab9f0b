//! Changing a user's source file: edits become bytes in the file's own encoding and with its own line
//! ends, and all other bytes stay.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

use similar::{Algorithm, DiffTag};

use crate::diagnostics::quote;
use crate::source::{FileId, SourceMap, Span};
use crate::toolchain::TemporaryFolder;

/// A part of a file, and the text to put in its place. A line ends in `\n` there.
pub type Edit = (Span, String);

/// What most of the file's lines end in.
pub fn line_end(sources: &SourceMap, file: FileId) -> &'static str {
    let (text, base) = (sources.bytes(file), sources.span(file).start);
    let mut counts = [("\r", 0), ("\r\n", 0), ("\n", 0_usize)];
    for at in memchr::memchr_iter(b'\n', text) {
        let saved = sources.saved_text(Span { start: base + at as u32, end: base + at as u32 + 1 });
        let is_pair = at > 0 && text[at - 1] == b'\r';
        counts[if is_pair {
            1
        } else if saved.contains(&b'\r') {
            0
        } else {
            2
        }]
        .1 += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(end, _)| end)
}

/// Whether the edits lie in `file`, and none overlaps another.
pub fn can_apply(sources: &SourceMap, file: FileId, edits: &[Edit]) -> bool {
    let (whole, mut spans) = (sources.span(file), Vec::from_iter(edits.iter().map(|edit| edit.0)));
    spans.sort_by_key(|span| (span.start, span.end));
    spans.iter().all(|it| whole.start <= it.start && it.start <= it.end && it.end <= whole.end)
        && spans.is_sorted_by(|first, second| first.end <= second.start)
}

/// The file as it would be saved after edits that [`can_apply`].
pub fn apply(sources: &SourceMap, file: FileId, edits: &[Edit]) -> Vec<u8> {
    let mut sorted: Vec<&Edit> = edits.iter().collect();
    sorted.sort_by_key(|(span, _)| (span.start, span.end));
    let (mut rest, line_end) = (sources.span(file), line_end(sources, file));
    let mut saved = sources.byte_order_mark(file).to_vec();
    for (span, text) in sorted {
        saved.extend(sources.saved_text(Span { end: span.start, ..rest }));
        saved.extend(sources.encode(file, &text.replace('\n', line_end)));
        rest.start = span.end;
    }
    saved.extend(sources.saved_text(rest));
    saved
}

/// Such as "add `;`".
pub fn describe(sources: &SourceMap, edits: &[Edit]) -> String {
    const MOST_SHOWN: usize = 3;
    let shown = |text: &[u8]| {
        if text.trim_ascii().is_empty() { "a blank".into() } else { quote(text.trim_ascii()) }
    };
    let mut steps: Vec<String> = Vec::new();
    for (span, text) in edits {
        let step = match (sources.text(*span), text.as_bytes()) {
            ([], new) => format!("add {}", shown(new)),
            (old, []) => format!("remove {}", shown(old)),
            (old, new) => format!("write {} for {}", shown(new), shown(old)),
        };
        if steps.len() < MOST_SHOWN && !steps.contains(&step) {
            steps.push(step);
        }
    }
    steps.join(", ")
}

/// Replaces the contents of the file that `path` leads to in one step, if they are still `old`. Its
/// permissions stay, and its owner as far as the user may say so.
pub fn replace_file(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let real = path.canonicalize()?;
    let about = real.metadata()?;
    if !about.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    // Renaming would get around the file's own permissions.
    if about.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    OpenOptions::new().write(true).open(&real)?;

    let folder = TemporaryFolder::new_in(&real.with_file_name(""))?;
    let draft = folder.path().join("text");
    let mut file = File::create(&draft)?;
    file.write_all(new)?;
    // Few may give a file away, but the members of its group may keep that.
    let _ = fchown(&file, Some(about.uid()), Some(about.gid()))
        .or_else(|_| fchown(&file, None, Some(about.gid())));
    file.set_permissions(about.permissions())?;
    file.sync_all()?;
    if fs::read(&real)? != old {
        return Err(io::Error::other("another program has changed it meanwhile"));
    }
    fs::rename(draft, real)
}

/// A unified diff of two versions of a file. It fits the file's bytes, unless those are UTF-16.
pub fn diff(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    const CONTEXT: usize = 3;
    let texts = [old, new].map(|saved| {
        let mut sources = SourceMap::default();
        let file = sources.add_saved(path, saved.to_vec(), None).ok();
        let wide = file.filter(|&file| sources.encode(file, " ").len() > 1);
        wide.map_or(saved, |file| &sources.bytes(file)[..]).to_vec()
    });
    let [old, new] =
        texts.each_ref().map(|text| Vec::from_iter(text.split_inclusive(|&it| it == b'\n')));
    let hunks = similar::group_diff_ops(
        similar::capture_diff_slices(Algorithm::Myers, &old, &new),
        CONTEXT,
    );
    let mut out = Vec::new();
    for hunk in hunks {
        let (Some(first), Some(last)) = (hunk.first(), hunk.last()) else { continue };
        if out.is_empty() {
            out.extend(format!("--- {0}\n+++ {0}\n", path.display()).bytes());
        }
        let lines = |start: usize, end: usize| {
            format!("{},{}", start + usize::from(end > start), end - start)
        };
        let before = lines(first.old_range().start, last.old_range().end);
        let after = lines(first.new_range().start, last.new_range().end);
        out.extend(format!("@@ -{before} +{after} @@\n").bytes());
        for (tag, gone, come) in hunk.iter().map(|step| step.as_tag_tuple()) {
            let signed: &[(u8, &[&[u8]])] = match tag {
                DiffTag::Equal => &[(b' ', &old[gone])],
                _ => &[(b'-', &old[gone]), (b'+', &new[come])],
            };
            for (sign, line) in
                signed.iter().flat_map(|(sign, all)| all.iter().map(move |it| (sign, it)))
            {
                out.push(*sign);
                out.extend(*line);
                if !line.ends_with(b"\n") {
                    out.extend(b"\n\\ No newline at end of file\n");
                }
            }
        }
    }
    out
}
