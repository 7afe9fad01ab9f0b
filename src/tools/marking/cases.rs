//! The cases, and when an output counts as the expected one.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use super::failure;
use crate::driver::Failure;
use crate::source::SourceMap;
use crate::tools::files;

pub struct Case {
    pub name: String,
    /// A copy of `NAME.in`, as Linux would have saved it.
    pub input: PathBuf,
    pub expected: Vec<u8>,
}

/// The first line in which an output is wrong. `None` stands for the end of the text.
pub struct Difference {
    pub line: usize,
    pub expected: Option<String>,
    pub actual: Option<String>,
}

/// Reads the cases in `folder`, and copies their inputs to `scratch`. A case may have no input.
pub fn load(folder: &Path, scratch: &Path) -> Result<Vec<Case>, Failure> {
    let list = |extension| {
        let listed = files::list(folder, &[extension], usize::MAX, usize::MAX);
        listed.map_err(|cause| Failure::Read { path: folder.into(), cause })
    };
    let (mut inputs, mut cases) = (list("in")?, Vec::new());
    for output in list("out")? {
        let stem = output.with_extension("");
        let input = inputs.iter().position(|input| input.with_extension("") == stem);
        let text = input.map_or(Ok(Vec::new()), |place| read(&inputs.remove(place)))?;
        let input = scratch.join(format!("input{}", cases.len()));
        fs::write(&input, text)
            .map_err(|cause| failure(format!("cannot write '{}': {cause}", input.display())))?;
        let name = stem.strip_prefix(folder).unwrap_or(&stem).to_string_lossy().into_owned();
        cases.push(Case { name, input, expected: read(&output)? });
    }
    if let Some(input) = inputs.first() {
        let (input, output) = (input.display(), input.with_extension("out"));
        return Err(failure(format!("'{input}' has no '{}' beside it", output.display())));
    }
    if cases.is_empty() {
        let folder = folder.display();
        return Err(failure(format!(
            "'{folder}' holds no case: give each a NAME.in and a NAME.out"
        )));
    }
    Ok(cases)
}

/// A file as source files are read, and without the CRs and the Ctrl-Z of other systems.
fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut sources = SourceMap::default();
    let file =
        sources.load(path, None).map_err(|cause| Failure::Read { path: path.into(), cause })?;
    let mut text = sources.bytes(file).to_vec();
    text.retain(|&byte| byte != b'\r');
    text.pop_if(|last| *last == 0x1A);
    Ok(text)
}

/// Without the blanks at their ends, and without the empty lines at the end.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text).trim_ascii_end();
    let ended = text.split(|&byte| byte == b'\n').filter(move |_| !text.is_empty());
    let all =
        ended.flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&it| it == b'\r'));
    all.map(<[u8]>::trim_ascii_end)
}

pub fn compare(expected: &[u8], actual: &[u8]) -> Option<Difference> {
    let (mut expected, mut actual) = (lines(expected), lines(actual));
    let pairs = std::iter::repeat_with(|| (expected.next(), actual.next()));
    let mut pairs = (1..).zip(pairs.take_while(|pair| *pair != (None, None)));
    let (line, (expected, actual)) = pairs.find(|(_, (expected, actual))| expected != actual)?;
    let shared = expected
        .zip(actual)
        .map_or(0, |(a, b)| a.iter().zip(b).take_while(|(a, b)| a == b).count());
    let [expected, actual] = [expected, actual].map(|text| Some(excerpt(text?, shared)));
    Some(Difference { line, expected, actual })
}

/// A line, or if that is long, the part around the byte `at`.
fn excerpt(line: &[u8], at: usize) -> String {
    const LONGEST: usize = 120;
    let boundary = |at: usize| {
        let is_inside = |&at: &usize| line.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
        (at..at + 3).find(|at| !is_inside(at)).unwrap_or(at).min(line.len())
    };
    let start = if at < LONGEST * 3 / 4 { 0 } else { boundary(at - LONGEST / 2) };
    let end = boundary(start + LONGEST);
    let dots = |is_cut| if is_cut { "…" } else { "" };
    format!(
        "{}{}{}",
        dots(start > 0),
        String::from_utf8_lossy(&line[start..end]),
        dots(end < line.len())
    )
}

impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [expected, actual] = [&self.expected, &self.actual].map(|line| match line.as_deref() {
            None => "the end of the output".to_owned(),
            Some("") => "an empty line".to_owned(),
            Some(text) => format!("`{text}`"),
        });
        write!(out, "line {}: expected {expected}, got {actual}", self.line)
    }
}
