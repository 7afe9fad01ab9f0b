//! Finding a file by a name written on another system.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rustc_hash::FxHashMap;

/// The entries of the folders that have been searched, by their names in lower case. A large
/// program asks each folder for hundreds of files that it does not have.
#[derive(Debug, Default)]
pub struct Listings(Mutex<FxHashMap<PathBuf, FxHashMap<OsString, OsString>>>);

impl Listings {
    /// The file `name` within `folder`. Letter case need not match.
    pub fn find_file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        if exact.is_file() {
            return Some(exact);
        }
        let mut parts = Path::new(name).iter().peekable();
        let mut found = folder.to_owned();
        while let Some(part) = parts.next() {
            let is_exact = parts.peek().is_some() && found.join(part).exists();
            found.push(if is_exact { part.into() } else { self.entry_of(&found, part.into())? });
        }
        found.is_file().then_some(found)
    }

    fn entry_of(&self, folder: &Path, name: OsString) -> Option<OsString> {
        let mut listings = self.0.lock().ok()?;
        let listing = listings.entry(folder.to_owned()).or_insert_with(|| {
            let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
            let entries = listed.read_dir().into_iter().flatten().flatten();
            let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
            // The least one wins, so that the choice does not depend on the folder's order.
            names.sort_unstable_by(|a, b| b.cmp(a));
            names.into_iter().map(|name| (name.to_ascii_lowercase(), name)).collect()
        });
        listing.get(&name.to_ascii_lowercase()).cloned()
    }
}
