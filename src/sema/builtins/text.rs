//! Between strings and values: `Str`, `Val`, `WriteStr` and `ReadStr`.

use super::{Call, Outcome};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::tree::*;
use crate::sema::types::{self, OrdinalKind, Real, Type};

/// Writes the items to a text file in memory, and assigns what it then holds.
fn format(checker: &mut Checker, target: &ast::Expr, items: &[ast::Expr], call: Call) -> Outcome {
    let file = checker.temporary(types::TEXT, call.span);
    let mut statements = vec![
        Stmt::new(StmtKind::Finalize(file), call.span),
        checker.run_system("OpenTextWriter", &[file], call.span),
    ];
    for item in items {
        let item = checker.item(item);
        checker.write_item(file, item, &mut statements);
    }
    let place = checker.changed_operand(target)?;
    let ty = checker.ty(place);
    if !checker.types.is_string(ty) && !checker.types.is_char_array(ty) {
        return checker.reject(call, "a string variable", place);
    }
    let text = checker.call_system("CloseTextWriter", &[file], call.span);
    statements.push(checker.checked_assignment(place, text));
    checker.procedure(statements, call)
}

pub fn str(checker: &mut Checker, call: Call) -> Outcome {
    format(checker, &call.args[1], &call.args[..1], call)
}

pub fn write_str(checker: &mut Checker, call: Call) -> Outcome {
    format(checker, &call.args[0], &call.args[1..], call)
}

pub fn read_str(checker: &mut Checker, call: Call) -> Outcome {
    let file = checker.temporary(types::TEXT, call.span);
    let text = checker.value_as(&call.args[0], types::STRINGVIEW);
    let mut statements = vec![
        Stmt::new(StmtKind::Finalize(file), call.span),
        checker.run_system("OpenTextReader", &[file, text], call.span),
    ];
    for arg in &call.args[1..] {
        let place = checker.target_of(arg);
        checker.read_item(file, place, &mut statements);
    }
    checker.procedure(statements, call)
}

pub fn val(checker: &mut Checker, call: Call) -> Outcome {
    let span = call.span;
    let text = checker.value_as(&call.args[0], types::STRINGVIEW);
    let place = checker.changed_operand(&call.args[1]);
    let report = call.args.get(2).map(|report| checker.changed_operand(report));
    let (place, code) = (place?, checker.temporary(types::INT64, span));
    let ty = checker.ty(place);
    let value = match checker.types[ty] {
        Type::Ordinal(range) if range.kind == OrdinalKind::Integer => {
            let size = checker.integer(range.size.into(), span);
            checker.call_system(
                if range.is_signed() { "ValInt" } else { "ValUnsigned" },
                &[text, size, code],
                span,
            )
        }
        Type::Ordinal(range) if range.kind != OrdinalKind::Char => {
            let names = checker.item_names(range.kind, span);
            let number = checker.call_system("ValEnum", &[text, names, code], span);
            checker.wrap(number, ty)
        }
        Type::Real(Real::Currency) => checker.call_system("ValCurrency", &[text, code], span),
        Type::Real(_) => checker.call_system("ValReal", &[text, code], span),
        _ => return checker.reject(call, "a number or an enumeration to store into", place),
    };
    let mut statements = vec![checker.assign(place, value)];
    if let Some(report) = report {
        let report = report?;
        if !checker.types.is_integer(checker.ty(report)) {
            return checker.reject(call, "an integer variable for the error's position", report);
        }
        statements.push(checker.assign(report, code));
    }
    checker.procedure(statements, call)
}
