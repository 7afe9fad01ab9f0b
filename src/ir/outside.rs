//! What lies outside a program's code: other threads, and C.

use super::{Link, Program};
use crate::source::LinkRequest;

#[derive(Clone, Debug, Default)]
pub struct Outside {
    /// Present if it needs the core for threads: the bytes of each one's own variables.
    pub thread_bytes: Option<u64>,
    /// Present if it links C.
    pub links: Option<Vec<LinkRequest>>,
    /// The symbols that C may use.
    pub exports: Vec<(String, Link)>,
}

impl Program {
    /// Every address that stands in data, or that C may use.
    pub fn links(&self) -> impl Iterator<Item = Link> {
        let in_data = self.globals.values().flat_map(|global| &global.addresses);
        in_data.map(|address| address.1).chain(self.outside.exports.iter().map(|export| export.1))
    }

    pub fn has_threads(&self) -> bool {
        self.outside.thread_bytes.is_some()
    }

    /// Whether any code of the program may run during a call whose target is not known: in another
    /// thread, or after a `longjmp`.
    pub fn runs_anywhere(&self) -> bool {
        self.has_threads() || self.functions.values().any(|function| function.is_reentered)
    }
}
