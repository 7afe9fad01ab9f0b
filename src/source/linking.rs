//! What a program asks the linker for.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LinkRequest {
    /// `{$linklib m}` or `external 'm'`.
    Library(String),
    /// `{$L name}`, in a file of that folder.
    Object { name: String, near: PathBuf },
    /// `{$librarypath}` or `{$objectpath}`.
    Folder(PathBuf),
}
