//! The routines that Pascal cannot declare, because they take any type or any number of
//! arguments. Each checks its own arguments and spells itself out in the typed tree.

mod arrays;
mod control;
mod files;
mod memory;
mod numbers;
mod text;

use super::Checker;
use super::expr::count_of_arguments;
use super::tree::{ExprId, Stmt};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::source::Span;

pub struct Builtin {
    pub name: &'static str,
    least: usize,
    most: usize,
    check: fn(&mut Checker, Call) -> Outcome,
}

#[derive(Clone, Copy)]
struct Call<'c> {
    name: &'static str,
    args: &'c [ast::Expr],
    span: Span,
}

/// `None` after a mistake, which has been reported.
type Outcome = Option<ExprId>;

const ANY: usize = usize::MAX;

macro_rules! builtins {
    ($($name:literal $least:expr, $most:expr => $check:path;)*) => {
        pub const BUILTINS: &[Builtin] = &[$(Builtin { name: $name, least: $least, most: $most, check: $check }),*];
    };
}

builtins! {
    "abs" 1, 1 => numbers::abs;
    "chr" 1, 1 => numbers::chr;
    "dec" 1, 2 => numbers::step_variable;
    "inc" 1, 2 => numbers::step_variable;
    "odd" 1, 1 => numbers::odd;
    "ord" 1, 1 => numbers::ord;
    "pi" 0, 0 => numbers::pi;
    "pred" 1, 1 => numbers::neighbour;
    "round" 1, 1 => numbers::to_integer;
    "sqr" 1, 1 => numbers::sqr;
    "sqrt" 1, 1 => numbers::sqrt;
    "succ" 1, 1 => numbers::neighbour;
    "trunc" 1, 1 => numbers::to_integer;
    "exclude" 2, 2 => numbers::change_set;
    "include" 2, 2 => numbers::change_set;

    "concat" 1, ANY => arrays::concat;
    "copy" 1, 3 => arrays::copy;
    "delete" 3, 3 => arrays::delete;
    "high" 1, 1 => arrays::bound;
    "insert" 3, 3 => arrays::insert;
    "length" 1, 1 => arrays::length;
    "low" 1, 1 => arrays::bound;
    "pack" 3, 3 => arrays::repack;
    "setlength" 2, ANY => arrays::set_length;
    "slice" 2, 2 => arrays::slice;
    "unpack" 3, 3 => arrays::repack;

    "get" 1, 1 => files::move_window;
    "page" 0, 1 => files::page;
    "put" 1, 1 => files::move_window;
    "read" 0, ANY => files::read;
    "readln" 0, ANY => files::read;
    "write" 0, ANY => files::write;
    "writeln" 0, ANY => files::write;

    "readstr" 2, ANY => text::read_str;
    "str" 2, 2 => text::str;
    "val" 2, 3 => text::val;
    "writestr" 2, ANY => text::write_str;

    "addr" 1, 1 => memory::addr;
    "assigned" 1, 1 => memory::assigned;
    "bitsizeof" 1, 1 => memory::bit_size_of;
    "default" 1, 1 => memory::default;
    "dispose" 1, ANY => memory::dispose;
    "finalize" 1, 2 => memory::manage;
    "initialize" 1, 2 => memory::manage;
    "new" 1, ANY => memory::new;
    "sizeof" 1, 1 => memory::size_of;
    "typeof" 1, 1 => memory::type_of;

    "assert" 1, 2 => control::assert;
    "break" 0, 0 => control::leave_loop;
    "continue" 0, 0 => control::leave_loop;
    "exit" 0, 1 => control::exit;
    "fail" 0, 0 => control::fail;
}

impl Checker<'_> {
    pub(super) fn call_builtin(
        &mut self,
        builtin: &Builtin,
        args: &[ast::Expr],
        span: Span,
    ) -> ExprId {
        let &Builtin { name, least, most, check } = builtin;
        if !(least..=most).contains(&args.len()) {
            self.check_loosely(args);
            let message =
                format!("`{name}` takes {}, not {}", count_of_arguments(least, most), args.len());
            return self.error(codes::ARGUMENT_COUNT, span, message);
        }
        match check(self, Call { name, args, span }) {
            Some(result) => self.relocate(result, span),
            None => self.error_expr(span),
        }
    }

    /// `None` for an expression whose mistake has been reported.
    fn sound(&self, value: ExprId) -> Outcome {
        (!self.is_error(value)).then_some(value)
    }

    fn operand(&mut self, arg: &ast::Expr) -> Outcome {
        let value = self.value(arg);
        self.sound(value)
    }

    fn changed_operand(&mut self, arg: &ast::Expr) -> Outcome {
        let place = self.target_of(arg);
        self.sound(place)
    }

    /// Reports that `call` needs `wanted` in place of `value`.
    fn reject<T>(&mut self, call: Call, wanted: &str, value: ExprId) -> Option<T> {
        let message =
            format!("`{}` needs {wanted}, not `{}`", call.name, self.value_type_text(value));
        let error = self.point_at_declaration(
            Diagnostic::new(codes::BAD_ARGUMENT, self.span(value), message),
            value,
        );
        self.report(error);
        None
    }

    fn procedure(&mut self, statements: Vec<Stmt>, call: Call) -> Outcome {
        Some(self.sequence(statements, None, call.span))
    }
}
