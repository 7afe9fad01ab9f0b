//! The routines of the run-time core that lowered code calls. The others are declared in System.

use super::builder::Builder;
use crate::desugar::tree::TypeId;
use crate::ir::{Callee, Effects, Inst, Ty, Value};

/// In the signatures, `text` is two arguments, a pointer and a length.
#[derive(Clone, Copy)]
pub struct Core(&'static str, Effects);

/// `(text, text) → negative, 0 or positive`
pub const STRING_COMPARE: Core = Core("rt_string_compare", Effects::Reads);
/// `(text, text) → boolean`
pub const STRING_EQUAL: Core = Core("rt_string_equal", Effects::Reads);
/// `(pchar) → length`
pub const PCHAR_LENGTH: Core = Core("rt_pchar_length", Effects::Reads);
/// `(text) → length up to the first #0`
pub const CHARS_LENGTH: Core = Core("rt_chars_length", Effects::Reads);
/// `(array, size, text)`
pub const CHARS_ASSIGN: Core = Core("rt_chars_assign", Effects::Writes);
/// `(short string, capacity, text)`
pub const SHORT_ASSIGN: Core = Core("rt_short_assign", Effects::Writes);
pub const SHORT_APPEND: Core = Core("rt_short_append", Effects::Writes);
/// `(text) → ansistring`
pub const ANSI_NEW: Core = Core("rt_ansi_new", Effects::Allocates);
/// `(text, text, room) → ansistring`, with room for that many more characters
pub const ANSI_CONCAT: Core = Core("rt_ansi_concat", Effects::Allocates);
/// `(text, text, ansistring) → ansistring`, which takes the place of the one given
pub const ANSI_JOIN: Core = Core("rt_ansi_join", Effects::Writes);
/// `(variable, text)`
pub const ANSI_APPEND: Core = Core("rt_ansi_append", Effects::Writes);
/// `(variable, char)`
pub const ANSI_APPEND_CHAR: Core = Core("rt_ansi_append_char", Effects::Writes);
/// `(ansistring) → the same characters, unshared`
pub const ANSI_UNIQUE: Core = Core("rt_ansi_unique", Effects::Allocates);
/// `(ansistring, code page)`
pub const MARK_CODE_PAGE: Core = Core("rt_mark_code_page", Effects::Outputs);
/// `(ansistring) → code page`
pub const CODE_PAGE: Core = Core("rt_code_page", Effects::Outputs);
/// `(variable, text)`, where the length of this and the next texts is in units of two bytes
pub const WIDE_APPEND: Core = Core("rt_wide_append", Effects::Writes);
/// `(text, text) → negative, 0 or positive`
pub const WIDE_COMPARE: Core = Core("rt_wide_compare", Effects::Reads);
/// `(text) → length up to the first #0`
pub const WIDE_LENGTH: Core = Core("rt_wide_length", Effects::Reads);
/// `(unicodestring) → the same characters, unshared`
pub const WIDE_UNIQUE: Core = Core("rt_wide_unique", Effects::Allocates);
pub const ANSI_RELEASE: Core = Core("rt_ansi_release", Effects::Counts);
/// `(ansistring or dynamic array)`
pub const RETAIN: Core = Core("rt_retain", Effects::Counts);
pub const FILE_RETAIN: Core = Core("rt_file_retain", Effects::Counts);
pub const FILE_RELEASE: Core = Core("rt_file_release", Effects::Counts);
/// `(array, element)`, where `element` is a `Datum::Element`
pub const ARRAY_RELEASE: Core = Core("rt_array_release", Effects::Counts);
/// `(variable, element, length)`
pub const ARRAY_SET_LENGTH: Core = Core("rt_array_set_length", Effects::Writes);
/// `(element, first, count) → array`
pub const ARRAY_NEW: Core = Core("rt_array_new", Effects::Writes);
/// `(array, element, from, count) → array`
pub const ARRAY_COPY: Core = Core("rt_array_copy", Effects::Writes);
/// `(variable, element, first, count, at)`
pub const ARRAY_INSERT: Core = Core("rt_array_insert", Effects::Writes);
/// `(variable, element, first, count, first, count)`
pub const ARRAY_JOIN: Core = Core("rt_array_join", Effects::Writes);
/// `(variable, element, from, count)`
pub const ARRAY_DELETE: Core = Core("rt_array_delete", Effects::Writes);
/// `(size) → pointer`
pub const NEW: Core = Core("rt_new", Effects::Allocates);
pub const NEW_CHECKED: Core = Core("rt_new_checked", Effects::Writes);
/// `(pointer)`
pub const DISPOSE: Core = Core("rt_dispose", Effects::Allocates);
pub const DISPOSE_CHECKED: Core = Core("rt_dispose_checked", Effects::Writes);
pub const CHECK_POINTER: Core = Core("rt_check_pointer", Effects::Outputs);
/// `(exit code, text)`
pub const FAIL: Core = Core("rt_fail", Effects::Outputs);

/// Under `--leaks`, the twin of a routine that makes or frees a block of the program's own.
pub fn traced(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "rt_new" | "rt_new_checked" => "rt_new_traced",
        "rt_get_memory" => "rt_get_memory_traced",
        "rt_get_zeroed_memory" => "rt_get_zeroed_memory_traced",
        "rt_resize_memory" => "rt_resize_memory_traced",
        "rt_free_memory" => "rt_free_memory_traced",
        "rt_dispose" => "rt_dispose_traced",
        "rt_dispose_checked" => "rt_dispose_checked_traced",
        _ => return None,
    })
}
/// `() → pointer`, to the running thread's `threadvar`s
pub const THREAD_VARIABLES: Core = Core("rt_thread_variables", Effects::Pure);
/// See `Extern::is_barrier`.
pub const BARRIER: Core = Core("rt_barrier", Effects::Anything);
/// `(6 integers, reals…, code, results, count, words…)`: see `runtime/core/foreign.rs`
pub const CALL_C: Core = Core("rt_call_c", Effects::Anything);
/// `(results)`
pub const ANSWER_C: Core = Core("rt_answer_c", Effects::Anything);

impl Builder<'_, '_> {
    /// The core calls back to count an array's elements, and for some that may run any code.
    pub fn array_routine(&self, routine: Core, element: TypeId) -> Core {
        if self.types.runs_code(element) { Core(routine.0, Effects::Anything) } else { routine }
    }

    pub fn core_callee(&mut self, Core(symbol, effects): Core) -> Callee {
        Callee::Extern(self.shared.external(symbol, effects))
    }

    fn core_call(&mut self, routine: Core, args: &[Value]) -> Inst {
        Inst::Call(self.core_callee(routine), args.into())
    }

    pub fn run_core(&mut self, routine: Core, args: &[Value]) {
        let call = self.core_call(routine, args);
        self.effect(call);
    }

    pub fn ask_core(&mut self, routine: Core, args: &[Value]) -> Value {
        let call = self.core_call(routine, args);
        self.emit(call, Ty::Int)
    }
}
