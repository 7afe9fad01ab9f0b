//! Codes from 200: names, types, statements, classes, the standard and units.

use super::Code::{self, Error, Warning};

pub const UNDECLARED: Code = Error(200);
pub const DUPLICATE_NAME: Code = Error(201);
pub const NOT_A_TYPE: Code = Error(202);
pub const NOT_A_VALUE: Code = Error(203);
pub const NO_SUCH_MEMBER: Code = Error(204);
pub const NOT_CONSTANT: Code = Error(205);
pub const MISSING_BODY: Code = Error(206);
pub const HEADING_MISMATCH: Code = Error(207);
pub const BAD_LABEL: Code = Error(208);
pub const BAD_ROUTINE_DIRECTIVE: Code = Error(209);
pub const BAD_PARAMETER: Code = Error(210);
pub const BAD_INITIAL_VALUE: Code = Error(211);

pub const TYPE_MISMATCH: Code = Error(300);
pub const BAD_OPERANDS: Code = Error(301);
pub const NOT_ORDINAL: Code = Error(302);
pub const EMPTY_RANGE: Code = Error(303);
pub const BAD_TYPE: Code = Error(304);
pub const RECURSIVE_TYPE: Code = Error(305);
pub const DATA_TOO_LARGE: Code = Error(306);
pub const BAD_CAST: Code = Error(307);
pub const NOT_INDEXABLE: Code = Error(308);
pub const NOT_A_POINTER: Code = Error(309);
pub const OUT_OF_RANGE: Code = Error(310);
pub const DIVISION_BY_ZERO: Code = Error(311);
pub const REAL_FOR_INTEGER: Code = Error(312);
pub const NOT_A_CONDITION: Code = Error(313);

pub const NOT_ASSIGNABLE: Code = Error(400);
pub const NOT_CALLABLE: Code = Error(401);
pub const ARGUMENT_COUNT: Code = Error(402);
pub const NO_OVERLOAD: Code = Error(403);
pub const BAD_VAR_ARGUMENT: Code = Error(404);
pub const BAD_ARGUMENT: Code = Error(405);
pub const NOT_A_STATEMENT: Code = Error(406);
pub const DUPLICATE_CASE: Code = Error(407);
pub const BAD_FOR_VARIABLE: Code = Error(408);
pub const MISPLACED_JUMP: Code = Error(409);
pub const NOT_A_RECORD: Code = Error(410);
pub const NOT_ITERABLE: Code = Error(411);
pub const CANNOT_READ_OR_WRITE: Code = Error(412);

pub const NOT_VISIBLE: Code = Error(500);
pub const BAD_OVERRIDE: Code = Error(501);
pub const BAD_PARENT: Code = Error(502);
pub const NEEDS_INSTANCE: Code = Error(503);
pub const BAD_PROPERTY: Code = Error(504);
pub const ABSTRACT_CALL: Code = Error(505);
pub const BAD_EXCEPTION: Code = Error(506);
pub const BAD_GENERIC: Code = Error(507);
pub const UNMET_CONSTRAINT: Code = Error(508);
pub const ENDLESS_SPECIALISATION: Code = Error(509);
pub const BAD_INTERFACE: Code = Error(510);
pub const NOT_IMPLEMENTED: Code = Error(511);
pub const BAD_MANAGEMENT: Code = Error(512);

pub const EXTENSION: Code = Error(600);
pub const USED_BEFORE_DECLARATION: Code = Error(601);
pub const STRICT_TYPES: Code = Error(602);
pub const VARIANT_LABELS: Code = Error(603);
pub const PROGRAM_PARAMETER: Code = Error(604);

pub const UNIT_NOT_FOUND: Code = Error(700);
pub const UNIT_CYCLE: Code = Error(701);
pub const WRONG_MODULE: Code = Error(702);
pub const UNSUPPORTED_NAME: Code = Error(703);
pub const BAD_LINKAGE: Code = Error(710);

pub const UNUSED_VARIABLE: Code = Warning(200);
pub const READ_BEFORE_ASSIGNMENT: Code = Warning(201);
pub const RESULT_NOT_SET: Code = Warning(202);
pub const UNREACHABLE_CODE: Code = Warning(203);
pub const EMPTY_BODY: Code = Warning(204);
pub const CONSTANT_DOES_NOT_FIT: Code = Warning(205);
pub const ABSTRACT_INSTANCE: Code = Warning(206);
pub const HIDES_VIRTUAL: Code = Warning(207);
/// It never fails a build, since those that passed under release 0.1 must still pass.
pub const CHANGED_LAYOUT: Code = Warning(208);
/// Nor does this.
pub const NEEDS_OLD_LAYOUT: Code = Warning(209);
