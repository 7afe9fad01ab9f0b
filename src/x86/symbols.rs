//! The symbols of functions and globals: their Pascal names, unless those mean something else to
//! the assembler, the linker or the run-time core.

use std::borrow::Cow;

use cranelift_entity::PrimaryMap;

use super::statement::Symbol;
use crate::ir::{FunctionId, GlobalId, Program};

/// The core and the linker also own all names that start with these.
const RESERVED_PREFIXES: [&str; 3] = ["_", "rt_", "pascalina_"];
const RESERVED: [&str; 9] =
    ["memcpy", "memmove", "memset", "memcmp", "bcmp", "strlen", "end", "etext", "edata"];

pub struct Symbols<'a> {
    pub functions: PrimaryMap<FunctionId, Cow<'a, str>>,
    globals: PrimaryMap<GlobalId, Cow<'a, str>>,
    program: &'a Program,
}

impl<'a> Symbols<'a> {
    pub fn new(program: &'a Program) -> Self {
        // C's names have no dot, and any of them may be taken.
        let symbol = |name: &'a String| match symbol(name) {
            Cow::Borrowed(name) if program.outside.links.is_some() && !name.contains('.') => {
                format!("{name}$1").into()
            }
            other => other,
        };
        Self {
            functions: program.functions.values().map(|function| symbol(&function.name)).collect(),
            globals: program.globals.values().map(|global| symbol(&global.name)).collect(),
            program,
        }
    }

    /// `None` for a symbol that stays out of the executable's table.
    pub fn name(&self, symbol: &Symbol) -> Option<&str> {
        match *symbol {
            Symbol::Function(id) => Some(&self.functions[id]),
            Symbol::Global(id) => Some(&self.globals[id]),
            Symbol::Extern(id) => Some(&self.program.externs[id].symbol),
            Symbol::Agreed(name) => Some(name),
            _ => None,
        }
    }
}

/// No name ends in `$1`, since repeated names count from 2. Registers start with `%`, so `rax` is free.
pub fn symbol(name: &str) -> Cow<'_, str> {
    if RESERVED.contains(&name) || RESERVED_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
        format!("{name}$1").into()
    } else if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        format!("_{name}$0").into()
    } else {
        name.into()
    }
}
