//! The built-in routines, as plain statements and calls of System.

pub mod arrays;
mod files;
mod memory;
mod numbers;
mod text;

use crate::desugar::tree::*;
use crate::desugar::{Desugarer, calls, expressions, file_records, operators};
use crate::sema::known::Known;
use crate::sema::tree::Builtin;
use crate::sema::{tree as typed, types};
use crate::source::Span;

/// A call of a built-in whose value is not constant. `sema/builtins` tells what its arguments are.
#[derive(Clone, Copy)]
pub struct Invocation<'c> {
    builtin: Builtin,
    args: &'c [typed::ExprId],
    ty: TypeId,
    span: Span,
}

impl Invocation<'_> {
    /// The first `N` arguments.
    fn operands<const N: usize>(self, cx: &mut Desugarer) -> [ExprId; N] {
        std::array::from_fn(|number| expressions::expr(cx, self.args[number]))
    }

    fn optional(self, cx: &mut Desugarer, number: usize) -> Option<ExprId> {
        self.args.get(number).map(|&arg| expressions::expr(cx, arg))
    }
}

pub fn builtin(
    cx: &mut Desugarer,
    builtin: Builtin,
    args: &[typed::ExprId],
    ty: TypeId,
    span: Span,
) -> ExprId {
    use Builtin::*;
    let call = Invocation { builtin, args, ty, span };
    let statements = match builtin {
        Abs | Chr | Odd | Ord | Pred | Round | Sqr | Sqrt | Succ | Trunc => {
            return numbers::numeric_function(cx, call);
        }
        Concat | Addr => return expressions::expr(cx, args[0]),
        Copy | Slice => return arrays::part(cx, call),
        High | Low | Length => return arrays::extent(cx, call),
        Assigned | BitSizeOf | Default | SizeOf | TypeOf => return memory::inquiry(cx, call),
        New => return memory::new_variable(cx, call),
        Pi | GetTypeKind | IsManagedType | SizeOfElement => unreachable!("its value is known"),

        Aligned | Unaligned | CurrentRoutine => unreachable!("sema has put its value in its place"),
        TypeInfo | ResourceStringList => unreachable!("sema has made it the address of a constant"),

        Inc | Dec => numbers::step_variable(cx, call),
        Include | Exclude => numbers::change_set(cx, call),
        SetLength => arrays::set_length(cx, call),
        Insert | Delete => vec![arrays::splice(cx, call)],
        Pack | Unpack => arrays::repack(cx, call),
        Write | WriteLn => files::write(cx, call),
        Read | ReadLn => files::read(cx, call),
        SetTextBuf => {
            let (operands, size) = (call.operands(cx), call.optional(cx, 2));
            file_records::set_text_buffer(cx, operands, size, span)
        }
        Get | Put | Page => files::move_window(cx, call),
        Str => text::format(cx, args[1], &args[..1], span),
        WriteStr => text::format(cx, args[0], &args[1..], span),
        ReadStr => text::read_str(cx, call),
        Val => text::val(cx, call),
        Dispose => memory::dispose(cx, call),
        Initialize | Finalize => memory::manage(cx, call),
        Assert => assert(cx, call),
        Break => vec![Stmt::new(StmtKind::Break, span)],
        Continue => vec![Stmt::new(StmtKind::Continue, span)],
        Exit => exit(cx, call),
        Fail => vec![
            calls::run_system(cx, Known::FailConstructor, &[], span),
            Stmt::new(StmtKind::Exit, span),
        ],
    };
    cx.sequence(statements, None, span)
}

fn exit(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let setting = call.optional(cx, 0).zip(cx.tree[cx.routine].result).map(|(value, result)| {
        Stmt::new(StmtKind::Assign(cx.variable(result, call.span), value), call.span)
    });
    setting.into_iter().chain([Stmt::new(StmtKind::Exit, call.span)]).collect()
}

fn assert(cx: &mut Desugarer, call: Invocation) -> Vec<Stmt> {
    let span = call.span;
    if !cx.switches(span).assertions {
        return Vec::new();
    }
    let [holds] = call.operands(cx);
    let message = call.optional(cx, 1).unwrap_or_else(|| cx.string(b"", span));
    let (file, line) = cx.sources.line_of(span.start);
    let file = cx.sources.path(file).file_name().unwrap_or_default().as_encoded_bytes();
    let args = [message, cx.string(file, span), cx.integer(line.into(), span)];
    let fails = operators::apply(cx, UnaryOp::Not, holds, types::BOOLEAN, span);
    let has_handler = cx.tree[cx.known.variable(Known::AssertErrorProc)].is_mentioned;
    let report = if has_handler { Known::ReportAssertion } else { Known::AssertFailed };
    vec![Stmt::when(fails, calls::run_system(cx, report, &args, span))]
}
