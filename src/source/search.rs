//! Finding a file by a name written on another system.

use std::path::{Path, PathBuf};

/// The file `name` within `folder`. Letter case need not match.
pub fn find_file(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.is_file() {
        return Some(exact);
    }
    let mut parts = Path::new(name).iter();
    let found = parts.try_fold(folder.to_owned(), |path, part| entry_of(&path, part.as_ref()))?;
    found.is_file().then_some(found)
}

fn entry_of(folder: &Path, name: &Path) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let entries = listed.read_dir().ok()?.flatten().map(|entry| entry.file_name());
    // The least one, so that the choice does not depend on the folder's order.
    entries.filter(|entry| entry.eq_ignore_ascii_case(name)).min().map(|entry| folder.join(entry))
}
