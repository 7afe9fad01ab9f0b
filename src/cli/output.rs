//! Writing text: to standard output, to standard error, and to files that appear whole.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use crate::driver::Failure;
use crate::toolchain::TemporaryFolder;

/// A reader that has seen enough, as `head` does, is no failure.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Environment(format!("cannot write to standard output: {cause}").into()))
        }
        _ => Ok(()),
    }
}

/// If standard error fails, there is nowhere left to say so.
pub fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Replaces a file in one step. A device or a pipe is written to instead.
pub fn write_file(path: &Path, text: &[u8]) -> Result<(), Failure> {
    let replace = || {
        let folder = TemporaryFolder::new_in(&Path::new(".").join(path).with_file_name(""))?;
        let draft = folder.path().join("text");
        fs::write(&draft, text).and_then(|()| fs::rename(&draft, path))
    };
    let is_special =
        path.starts_with("/dev") || path.metadata().is_ok_and(|found| !found.is_file());
    if is_special { fs::write(path, text) } else { replace() }.map_err(|cause| {
        Failure::Environment(format!("cannot write '{}': {}", path.display(), cause.kind()).into())
    })
}

/// A rule for make. Each file but the first also gets an empty rule, so that removing one of them
/// does not stop the build.
pub fn dependency_rule(target: &Path, files: &[&Path]) -> Vec<u8> {
    let names: Vec<Vec<u8>> = files.iter().map(|file| escaped(file.as_os_str())).collect();
    let mut rule = [escaped(target.as_os_str()), names.join(&b' ')].join(&b": "[..]);
    rule.push(b'\n');
    for name in names.iter().skip(1) {
        rule.extend(name.iter().chain(b":\n"));
    }
    rule
}

fn escaped(name: &OsStr) -> Vec<u8> {
    let escape = |&byte: &u8| match byte {
        b' ' | b'\t' | b'#' | b':' => vec![b'\\', byte],
        b'$' => vec![b'$', b'$'],
        _ => vec![byte],
    };
    name.as_bytes().iter().flat_map(escape).collect()
}
