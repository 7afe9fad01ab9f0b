//! Text in memory that stands in for files, such as an editor has.

use std::collections::BTreeMap;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

/// The contents of some files, to be read in place of what the disk has. The files need not exist.
#[derive(Clone, Debug, Default)]
pub struct Buffers {
    by_real_path: BTreeMap<PathBuf, Arc<[u8]>>,
}

impl Buffers {
    /// `contents` are the bytes as they would be saved.
    pub fn insert(&mut self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        self.by_real_path.insert(real_path(path.as_ref()), contents.into().into());
    }

    pub fn remove(&mut self, path: impl AsRef<Path>) {
        self.by_real_path.remove(&real_path(path.as_ref()));
    }

    pub(super) fn get(&self, path: &Path) -> Option<&[u8]> {
        if self.by_real_path.is_empty() {
            return None;
        }
        self.by_real_path.get(&real_path(path)).map(|contents| &contents[..])
    }

    /// The path of a buffer that is `path` but for letter case.
    pub(super) fn find(&self, path: &Path) -> Option<PathBuf> {
        if self.by_real_path.is_empty() {
            return None;
        }
        let wanted = real_path(path);
        if self.by_real_path.contains_key(&wanted) {
            return Some(path.to_owned());
        }
        let mut paths = self.by_real_path.keys();
        let found = paths.find(|other| other.as_os_str().eq_ignore_ascii_case(&wanted))?;
        // Messages name a file as the user named its folder.
        let beside = path.with_file_name(found.file_name()?);
        Some(if real_path(&beside) == *found { beside } else { found.clone() })
    }
}

/// One spelling for all paths of a file, even if it or some of its folders do not exist.
pub fn real_path(path: &Path) -> PathBuf {
    let mut real = PathBuf::new();
    for part in path::absolute(path).as_deref().unwrap_or(path).components() {
        match part {
            Component::ParentDir => _ = real.pop(),
            _ => real.push(part),
        }
        real = real.canonicalize().unwrap_or(real);
    }
    real
}
