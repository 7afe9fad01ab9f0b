//! Codes 1 to 199: files, tokens, directives and syntax.

use super::Code::{self, Error, Warning};

pub const BAD_CHARACTER: Code = Error(1);
pub const TYPOGRAPHIC_CHARACTER: Code = Error(2);
pub const ACCENTED_NAME: Code = Error(3);
pub const UNCLOSED_STRING: Code = Error(4);
pub const UNCLOSED_COMMENT: Code = Error(5);
pub const MALFORMED_NUMBER: Code = Error(6);
pub const LITERAL_OUT_OF_RANGE: Code = Error(7);
pub const DOUBLE_QUOTES: Code = Error(8);
pub const FOREIGN_OPERATOR: Code = Error(9);
pub const LEGACY_ENCODING: Code = Warning(10);
pub const NONSTANDARD_SYNTAX: Code = Error(11);

pub const BAD_DIRECTIVE: Code = Error(20);
pub const UNKNOWN_DIRECTIVE: Code = Warning(21);
pub const UNBALANCED_CONDITIONAL: Code = Error(22);
pub const INCLUDE_NOT_FOUND: Code = Error(23);
pub const ENDLESS_EXPANSION: Code = Error(24);
pub const USER_ERROR: Code = Error(25);
pub const USER_WARNING: Code = Warning(26);

pub const UNEXPECTED_TOKEN: Code = Error(100);
pub const MISSING_TOKEN: Code = Error(101);
pub const EXTRA_TOKEN: Code = Error(102);
pub const WRONG_TOKEN: Code = Error(103);
pub const SEMICOLON_BEFORE_ELSE: Code = Error(104);
pub const EQUALS_OR_ASSIGNMENT: Code = Error(105);
pub const MISSPELT_KEYWORD: Code = Error(106);
pub const RESERVED_WORD_AS_NAME: Code = Error(107);
pub const MISSING_END: Code = Error(108);
pub const EXTRA_END: Code = Error(109);
pub const UNBRACKETED_COMPARISONS: Code = Error(110);
pub const UNSUPPORTED_SYNTAX: Code = Error(111);
pub const NESTING_TOO_DEEP: Code = Error(112);
pub const UNNAMED_RESULT_TYPE: Code = Error(113);
