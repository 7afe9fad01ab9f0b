//! Errors from 800: what `--strict` rejects.

use super::Code::{self, Error};

pub const STRICT_MODE: Code = Error(800);
pub const STRICT_NAME: Code = Error(801);
pub const STRICT_DECLARATION: Code = Error(802);
pub const STRICT_OPERATOR: Code = Error(803);
pub const STRICT_STATEMENT: Code = Error(804);
