//! Warnings from 300: the likely mistakes that `lint` finds.

use super::Code::{self, Warning};

pub const LOST_CHANGE: Code = Warning(300);
pub const MISLEADING_INDENTATION: Code = Warning(301);
pub const DANGLING_ELSE: Code = Warning(302);
pub const RESULT_NOT_ALWAYS_SET: Code = Warning(303);
pub const RESULT_READ_EARLY: Code = Warning(304);
pub const EMPTY_LOOP: Code = Warning(305);
pub const INDEX_OUTSIDE: Code = Warning(306);
pub const CHANGED_COUNTER: Code = Warning(307);
pub const CONSTANT_CONDITION: Code = Warning(308);
pub const SELF_ASSIGNMENT: Code = Warning(309);
pub const NUMBER_FOR_CONDITION: Code = Warning(310);
pub const REAL_EQUALITY: Code = Warning(311);
pub const DISCARDED_RESULT: Code = Warning(312);
pub const UNREAD_SHADOW: Code = Warning(313);
pub const UNREAD_VARIABLE: Code = Warning(314);
pub const EMPTY_ARRAY: Code = Warning(315);
pub const CREATE_ON_INSTANCE: Code = Warning(316);
pub const ENDLESS_LOOP: Code = Warning(317);

/// Those that are shown only when asked for, because too many of their findings are no mistake.
pub const OFF_BY_DEFAULT: &[Code] = &[UNREAD_VARIABLE];
