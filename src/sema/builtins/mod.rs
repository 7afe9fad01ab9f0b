//! The routines that Pascal cannot declare, because they take any type or any number of
//! arguments. Each checks its own. They stay in the order of the source, converted where the
//! built-in needs one type.

mod arrays;
mod control;
mod files;
mod memory;
mod numbers;
mod text;
mod type_info;

use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::constant::Constant;
use crate::sema::expr::{Meaning, arguments, brackets, calls, leaves, places, targets};
use crate::sema::scope::Symbol;
use crate::sema::tree::*;
use crate::sema::types::Type;
use crate::sema::{Checker, classes, expr, scope, types};
use crate::source::Span;

/// A call whose arguments are yet to be checked.
#[derive(Clone, Copy)]
struct Invocation<'c> {
    builtin: Builtin,
    args: &'c [ast::Expr],
    span: Span,
}

/// `None` after a mistake, which has been reported.
type Outcome = Option<ExprId>;

const ANY: usize = usize::MAX;

struct Row {
    builtin: Builtin,
    name: &'static str,
    arguments: std::ops::RangeInclusive<usize>,
    check: fn(&mut Checker, Invocation) -> Outcome,
}

macro_rules! builtins {
    ($($builtin:ident $name:literal $arguments:expr => $check:path;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin { $($builtin),* }

        const TABLE: &[Row] =
            &[$(Row { builtin: Builtin::$builtin, name: $name, arguments: $arguments, check: $check }),*];
    };
}

builtins! {
    Abs "abs" 1..=1 => numbers::abs;
    Chr "chr" 1..=1 => numbers::chr;
    Dec "dec" 1..=2 => numbers::step_variable;
    Inc "inc" 1..=2 => numbers::step_variable;
    Odd "odd" 1..=1 => numbers::odd;
    Ord "ord" 1..=1 => numbers::ord;
    Pi "pi" 0..=0 => numbers::pi;
    Pred "pred" 1..=1 => numbers::neighbour;
    Round "round" 1..=1 => numbers::to_integer;
    Sqr "sqr" 1..=1 => numbers::sqr;
    Sqrt "sqrt" 1..=1 => numbers::sqrt;
    Succ "succ" 1..=1 => numbers::neighbour;
    Trunc "trunc" 1..=1 => numbers::to_integer;
    Exclude "exclude" 2..=2 => numbers::change_set;
    Include "include" 2..=2 => numbers::change_set;

    Concat "concat" 1..=ANY => arrays::concat;
    Copy "copy" 1..=3 => arrays::copy;
    Delete "delete" 3..=3 => arrays::delete;
    High "high" 1..=1 => arrays::bound;
    Insert "insert" 3..=3 => arrays::insert;
    Length "length" 1..=1 => arrays::length;
    Low "low" 1..=1 => arrays::bound;
    Pack "pack" 3..=3 => arrays::repack;
    SetLength "setlength" 2..=ANY => arrays::set_length;
    Slice "slice" 2..=2 => arrays::slice;
    Unpack "unpack" 3..=3 => arrays::repack;

    Get "get" 1..=1 => files::move_window;
    Page "page" 0..=1 => files::page;
    Put "put" 1..=1 => files::move_window;
    Read "read" 0..=ANY => files::read;
    ReadLn "readln" 0..=ANY => files::read;
    SetTextBuf "settextbuf" 2..=3 => files::set_text_buffer;
    Write "write" 0..=ANY => files::write;
    WriteLn "writeln" 0..=ANY => files::write;

    ReadStr "readstr" 2..=ANY => text::read_str;
    Str "str" 2..=2 => text::str;
    Val "val" 2..=3 => text::val;
    WriteStr "writestr" 2..=ANY => text::write_str;

    Addr "addr" 1..=1 => memory::addr;
    Aligned "aligned" 1..=1 => memory::itself;
    Unaligned "unaligned" 1..=1 => memory::itself;
    Assigned "assigned" 1..=1 => memory::assigned;
    BitSizeOf "bitsizeof" 1..=1 => memory::size_of;
    Default "default" 1..=1 => memory::default;
    Dispose "dispose" 1..=ANY => memory::dispose;
    Finalize "finalize" 1..=2 => memory::manage;
    Initialize "initialize" 1..=2 => memory::manage;

    New "new" 1..=ANY => memory::new;
    SizeOf "sizeof" 1..=1 => memory::size_of;
    TypeOf "typeof" 1..=1 => memory::type_of;

    GetTypeKind "gettypekind" 1..=1 => type_info::type_kind;
    IsManagedType "ismanagedtype" 1..=1 => type_info::is_managed_type;
    ResourceStringList "resourcestringlist" 0..=0 => type_info::resource_string_list;
    SizeOfElement "sizeofelement" 1..=1 => type_info::size_of_element;
    TypeInfo "typeinfo" 1..=1 => type_info::type_info;

    Assert "assert" 1..=2 => control::assert;
    Break "break" 0..=0 => control::leave_loop;
    Continue "continue" 0..=0 => control::leave_loop;
    CurrentRoutine "%currentroutine%" 0..=0 => control::current_routine;
    Exit "exit" 0..=1 => control::exit;
    Fail "fail" 0..=0 => control::fail;
}

impl Builtin {
    pub fn all() -> impl Iterator<Item = Builtin> {
        TABLE.iter().map(|row| row.builtin)
    }

    pub fn name(self) -> &'static str {
        TABLE[self as usize].name
    }
}

pub fn call_builtin(cx: &mut Checker, builtin: Builtin, args: &[ast::Expr], span: Span) -> ExprId {
    let Row { name, arguments, check, .. } = &TABLE[builtin as usize];
    if !arguments.contains(&args.len()) {
        calls::check_loosely(cx, args);
        let wanted = arguments::count_of_arguments(*arguments.start(), *arguments.end());
        return cx.error(
            codes::ARGUMENT_COUNT,
            span,
            format!("`{name}` takes {wanted}, not {}", args.len()),
        );
    }
    check(cx, Invocation { builtin, args, span }).unwrap_or_else(|| cx.tree.error(span))
}

impl Invocation<'_> {
    fn name(self) -> &'static str {
        self.builtin.name()
    }

    fn with(self, args: &[ExprId]) -> ExprKind {
        ExprKind::Builtin(self.builtin, args.into())
    }

    fn procedure(self, cx: &mut Checker, args: &[ExprId]) -> Outcome {
        self.function(cx, args, types::VOID, None)
    }

    fn function(
        self,
        cx: &mut Checker,
        args: &[ExprId],
        ty: TypeId,
        value: Option<Constant>,
    ) -> Outcome {
        Some(cx.tree.add_folded(self.with(args), ty, self.span, value))
    }

    /// Reports that the call needs `wanted` in place of `value`.
    fn reject<T>(self, cx: &mut Checker, wanted: &str, value: ExprId) -> Option<T> {
        let message =
            format!("`{}` needs {wanted}, not `{}`", self.name(), cx.wording().type_of(value));
        cx.report(cx.wording().point_at_declaration(
            Diagnostic::new(codes::BAD_ARGUMENT, cx.tree.span(value), message),
            value,
        ));
        None
    }
}

/// `None` for an expression whose mistake has been reported.
pub fn sound(cx: &Checker, value: ExprId) -> Outcome {
    (!cx.tree.is_error(value)).then_some(value)
}

pub fn operand(cx: &mut Checker, arg: &ast::Expr) -> Outcome {
    let value = expr::value(cx, arg);
    sound(cx, value)
}

pub fn changed_operand(cx: &mut Checker, arg: &ast::Expr) -> Outcome {
    let place = targets::target_of(cx, arg);
    sound(cx, place)
}

/// An argument that may be a type's name.
pub fn value_or_type(cx: &mut Checker, arg: &ast::Expr) -> Outcome {
    let value = match part_of_type(cx, arg).map_or_else(|| expr::meaning_of(cx, arg), Meaning::Type)
    {
        Meaning::Type(ty) => {
            let ty = places::closed_type(cx, ty);
            cx.tree.add(ExprKind::TypeName, ty, arg.span)
        }
        Meaning::Routines(overloads, owner)
            if let Some(result) = expr::own_result(cx, &overloads, owner) =>
        {
            leaves::variable(cx, result, arg.span)
        }
        meaning => expr::meaning_as_value(cx, meaning, arg.span),
    };
    let value = brackets::settle(cx, value);
    sound(cx, value)
}

/// The type that selectors lead to from a type's name, as in `SizeOf(PRecord^.list[0])`.
fn part_of_type(cx: &Checker, arg: &ast::Expr) -> Option<TypeId> {
    match &arg.kind {
        ast::ExprKind::Field(..) => Some(cx.types.field(field_of_type(cx, arg)?).ty),
        ast::ExprKind::Index(whole, indices) => {
            indices.iter().try_fold(type_or_part(cx, whole)?, |array, _| cx.types.element(array))
        }
        ast::ExprKind::Deref(pointer) => match cx.types[type_or_part(cx, pointer)?] {
            Type::Pointer(target) => Some(target),
            _ => None,
        },
        _ => None,
    }
}

fn type_or_part(cx: &Checker, arg: &ast::Expr) -> Option<TypeId> {
    let ast::ExprKind::Name(name) = arg.kind else { return part_of_type(cx, arg) };
    if let Symbol::Type(ty) = scope::lookup(cx, name)?.symbol { Some(ty) } else { None }
}

fn field_of_type(cx: &Checker, arg: &ast::Expr) -> Option<FieldId> {
    let ast::ExprKind::Field(whole, field) = &arg.kind else { return None };
    let ty = type_or_part(cx, whole)?;
    let Symbol::Field(field) = classes::visible_member(cx, ty, field.name)?.symbol else {
        return None;
    };
    Some(field)
}
