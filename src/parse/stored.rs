//! The pieces in which the build script stores the standard units, and `library` loads them.

use serde::{Deserialize, Serialize};

use super::ast::{Decl, Ident};
use crate::source::{Name, Span};

/// One constant, type, list of variables or routine.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StoredDecl {
    pub decl: Decl,
    pub in_interface: bool,
    /// Those outside its body.
    pub mentions: Mentions,
    /// For its routines and methods whose headings in the implementation only repeat it.
    pub bodies: Vec<StoredBody>,
}

/// The names in some text.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Mentions {
    pub names: Vec<Name>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct StoredBody {
    /// The routine's name in the interface.
    pub announced: Span,
    /// Its name in the implementation.
    pub name: Ident,
    pub block: StoredBlock,
}

/// The place of a block and its mentions among the encoded trees.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct StoredBlock {
    pub start: u32,
    pub end: u32,
}

impl StoredDecl {
    #[cfg(not(prepared))]
    pub fn has_body_for(&self, heading: &super::ast::Heading) -> bool {
        self.bodies.iter().any(|body| body.announced == heading.name.span)
    }

    /// Makes one section of types in a row, since those may point to one another.
    pub fn join(all: impl IntoIterator<Item = Self>) -> (Vec<Decl>, Vec<StoredBody>) {
        let (mut decls, mut bodies) = (Vec::new(), Vec::new());
        for stored in all {
            bodies.extend(stored.bodies);
            match (decls.last_mut(), stored.decl) {
                (Some(Decl::Types(_, types)), Decl::Types(_, more)) => types.extend(more),
                (_, decl) => decls.push(decl),
            }
        }
        (decls, bodies)
    }
}
