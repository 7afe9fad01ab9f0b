//! `read`, `write` and their kin, as one call of the System unit for each item.

use super::{Call, Outcome};
use crate::diagnostics::{Diagnostic, codes};
use crate::parse::ast;
use crate::sema::Checker;
use crate::sema::expr::Meaning;
use crate::sema::tree::*;
use crate::sema::types::{self, File, OrdinalKind, Real, Type};
use crate::source::Span;

/// What the System unit takes for a width or a number of decimals that was not given.
const ABSENT: i128 = i64::MIN as i128;

/// `value:width:decimals`.
pub(super) struct Item<'c> {
    value: ExprId,
    width: Option<&'c ast::Expr>,
    decimals: Option<&'c ast::Expr>,
}

impl Checker<'_> {
    pub(super) fn item<'c>(&mut self, arg: &'c ast::Expr) -> Item<'c> {
        match &arg.kind {
            ast::ExprKind::Formatted { value, width, decimals } => {
                Item { value: self.value(value), width: Some(width), decimals: decimals.as_deref() }
            }
            _ => Item { value: self.value(arg), width: None, decimals: None },
        }
    }

    pub(super) fn check_io(&mut self, span: Span, statements: &mut Vec<Stmt>) {
        if self.switches(span).io_checks {
            statements.push(self.run_system("CheckIO", &[], span));
        }
    }

    /// The names of an enumeration or of `boolean`, in the form that the System unit reads.
    pub(super) fn item_names(&mut self, kind: OrdinalKind, span: Span) -> ExprId {
        let OrdinalKind::Enum(id) = kind else { return self.string(b"FALSE,TRUE", span) };
        let mut next = 0;
        let names: Vec<_> = (self.types.enums[id].items.iter())
            .map(|(name, value)| {
                if std::mem::replace(&mut next, value + 1) == *value {
                    name.clone()
                } else {
                    format!("{name}={value}")
                }
            })
            .collect();
        self.string(names.join(",").as_bytes(), span)
    }

    pub(super) fn write_item(&mut self, file: ExprId, item: Item, statements: &mut Vec<Stmt>) {
        let (ty, span) = (self.ty(item.value), self.span(item.value));
        self.standard_item(item.value, false);
        let [width, decimals] = [item.width, item.decimals].map(|given| match given {
            Some(given) => self.value_as(given, types::INT64),
            None => self.ordinal(ABSENT, types::INT64, span),
        });
        let [value, width] = if self.exprs[width].has_effects || self.exprs[decimals].has_effects {
            [item.value, width].map(|earlier| self.once(earlier, statements))
        } else {
            [item.value, width]
        };
        if let Some(decimals) =
            item.decimals.filter(|_| !self.types.is_real(ty) && ty != types::ERROR)
        {
            let message =
                format!("only a real has decimals, and this is `{}`", self.value_type_text(value));
            self.report(
                Diagnostic::new(codes::BAD_ARGUMENT, decimals.span, message)
                    .label(span, "this is not a real"),
            );
        }
        let (routine, args) = match self.types[ty] {
            Type::Error => return,
            Type::Ordinal(range) => match range.kind {
                OrdinalKind::Integer if self.types.is_qword(ty) => {
                    ("WriteUnsigned", vec![file, value, width])
                }
                OrdinalKind::Integer => {
                    ("WriteInt", vec![file, self.wrap(value, types::INT64), width])
                }
                OrdinalKind::Char => ("WriteChar", vec![file, value, width]),
                OrdinalKind::Boolean => ("WriteBoolean", vec![file, value, width]),
                kind => (
                    "WriteEnum",
                    vec![file, self.wrap(value, types::INT64), self.item_names(kind, span), width],
                ),
            },
            Type::Real(Real::Currency) => ("WriteCurrency", vec![file, value, width, decimals]),
            Type::Real(real) => (
                "WriteReal",
                vec![
                    file,
                    value,
                    width,
                    decimals,
                    self.integer((real == Real::Single).into(), span),
                ],
            ),
            _ if self.types.is_text(ty) => ("WriteString", vec![file, value, width]),
            _ => return self.report_not_text("written", value),
        };
        statements.push(self.run_system(routine, &args, span));
    }

    pub(super) fn read_item(&mut self, file: ExprId, place: ExprId, statements: &mut Vec<Stmt>) {
        let (ty, span) = (self.ty(place), self.span(place));
        self.standard_item(place, true);
        let value = match self.types[ty] {
            Type::Error => return,
            Type::Ordinal(range) => match range.kind {
                OrdinalKind::Integer if self.types.is_qword(ty) => {
                    self.call_system("ReadUnsigned", &[file], span)
                }
                OrdinalKind::Integer => self.call_system("ReadInt", &[file], span),
                OrdinalKind::Char => self.call_system("ReadChar", &[file], span),
                kind => {
                    let names = self.item_names(kind, span);
                    let number = self.call_system("ReadEnum", &[file, names], span);
                    self.wrap(number, self.types.host(ty))
                }
            },
            Type::Real(Real::Currency) => self.call_system("ReadCurrency", &[file], span),
            Type::Real(_) => self.call_system("ReadReal", &[file], span),
            kind => {
                let routine = match kind {
                    Type::AnsiString => "ReadAnsi",
                    Type::ShortString { .. } | Type::OpenString => "ReadShort",
                    _ if self.types.is_char_array(ty) => "ReadChars",
                    _ => return self.report_not_text("read", place),
                };
                statements.push(self.run_system(routine, &[file, place], span));
                return self.check_io(span, statements);
            }
        };
        // A failed read must be reported before its value is found not to fit.
        let value = if self.checks_ranges(span) { self.with_io_check(value) } else { value };
        statements.push(self.assign(place, value));
        if !self.checks_ranges(span) {
            self.check_io(span, statements);
        }
    }

    fn report_not_text(&mut self, verb: &str, value: ExprId) {
        let message = format!("`{}` cannot be {verb} as text", self.types.pascal(self.ty(value)));
        let error = self.point_at_declaration(
            Diagnostic::new(codes::CANNOT_READ_OR_WRITE, self.span(value), message),
            value,
        );
        self.report(error.help(match self.type_of(value) {
            Type::Record(_) | Type::Class(_) => "take its fields one by one",
            Type::Set { .. } => "test its members one by one, with `in`",
            Type::Pointer(_) => "follow the pointer, with `^`",
            _ if self.types.element(self.ty(value)).is_some() => {
                "take its elements one by one, in a `for` loop"
            }
            _ => "text holds numbers, characters, strings, booleans and enumerations",
        }));
    }

    /// The file that `read` or `write` works on: their first argument, or else `standard`.
    /// Tells whether that argument was the file.
    fn file_argument(
        &mut self,
        first: Option<ExprId>,
        standard: &str,
        call: Call,
        statements: &mut Vec<Stmt>,
    ) -> Option<(ExprId, bool)> {
        let Some(file) = first.filter(|&first| matches!(self.type_of(first), Type::File(_))) else {
            self.standard_unless(
                call.args.is_empty() && !call.name.ends_with("ln"),
                call.span,
                "leaving out all items",
            );
            self.require_in_heading(standard, call.span);
            return Some((self.system_variable(standard, call.span), false));
        };
        self.standard_unless(
            call.args.len() == 1 && !call.name.ends_with("ln"),
            call.span,
            "leaving out all items",
        );
        match self.type_of(file) {
            Type::File(File::Text) => {}
            Type::File(File::Of(_)) if !call.name.ends_with("ln") => {}
            Type::File(File::Of(_)) => return self.reject(call, "a `text` file", file),
            _ => return self.reject(call, "a `text` file or a `file of` some type", file),
        }
        Some((
            if call.args.len() > 2 {
                self.pin(file, statements)
            } else {
                self.once(file, statements)
            },
            true,
        ))
    }
}

/// `write` and `writeln`.
pub fn write(checker: &mut Checker, call: Call) -> Outcome {
    let mut statements = Vec::new();
    let mut items: Vec<_> = call.args.iter().map(|arg| checker.item(arg)).collect();
    let first = items.first().filter(|first| first.width.is_none()).map(|first| first.value);
    let (file, is_given) = checker.file_argument(first, "Output", call, &mut statements)?;
    for item in items.drain(usize::from(is_given)..) {
        let Type::File(File::Of(component)) = checker.type_of(file) else {
            checker.write_item(file, item, &mut statements);
            continue;
        };
        if let Some(width) = item.width {
            checker.error(
                codes::BAD_ARGUMENT,
                width.span,
                "only what is written to a `text` file has a width",
            );
        }
        checker.standard_assignment(item.value, component);
        let value = checker.coerce(item.value, component);
        statements.push(checker.run_system("WriteRecord", &[file, value], call.span));
    }
    if call.name == "writeln" {
        statements.push(checker.run_system("WriteLine", &[file], call.span));
    }
    checker.check_io(call.span, &mut statements);
    checker.procedure(statements, call)
}

/// `read` and `readln`.
pub fn read(checker: &mut Checker, call: Call) -> Outcome {
    let mut statements = Vec::new();
    let meanings: Vec<_> =
        call.args.iter().map(|arg| (checker.target_meaning(arg), arg.span)).collect();
    let first = meanings
        .first()
        .and_then(|(first, _)| if let &Meaning::Value(first) = first { Some(first) } else { None });
    let (file, is_given) = checker.file_argument(first, "Input", call, &mut statements)?;
    for (meaning, span) in meanings.into_iter().skip(is_given.into()) {
        let place = checker.meaning_as_target(meaning, span);
        let Type::File(File::Of(component)) = checker.type_of(file) else {
            checker.read_item(file, place, &mut statements);
            continue;
        };
        let component_value = checker.target(file, component);
        checker.standard_assignment(component_value, checker.ty(place));
        let is_direct = checker.types.same(component, checker.ty(place));
        let buffer = if is_direct { place } else { checker.temporary(component, span) };
        statements.push(checker.run_system("ReadRecord", &[file, buffer], span));
        checker.check_io(span, &mut statements);
        if !is_direct {
            statements.push(checker.assign(place, buffer));
        }
    }
    if call.name == "readln" {
        statements.push(checker.run_system("ReadLine", &[file], call.span));
        checker.check_io(call.span, &mut statements);
    }
    checker.procedure(statements, call)
}

/// `get` and `put`.
pub fn move_window(checker: &mut Checker, call: Call) -> Outcome {
    let file = checker.operand(&call.args[0])?;
    let routine = match (call.name, checker.type_of(file)) {
        ("get", Type::File(File::Text)) => "GetText",
        ("put", Type::File(File::Text)) => "PutText",
        ("get", Type::File(File::Of(_))) => "GetRecord",
        (_, Type::File(File::Of(_))) => "PutRecord",
        _ => return checker.reject(call, "a `text` file or a `file of` some type", file),
    };
    let operation = checker.call_system(routine, &[file], call.span);
    Some(checker.with_io_check(operation))
}

pub fn page(checker: &mut Checker, call: Call) -> Outcome {
    let file = match call.args.first() {
        Some(file) => checker.operand(file)?,
        None => {
            checker.require_in_heading("Output", call.span);
            checker.system_variable("Output", call.span)
        }
    };
    if checker.type_of(file) != Type::File(File::Text) {
        return checker.reject(call, "a `text` file", file);
    }
    let operation = checker.call_system("PageText", &[file], call.span);
    Some(checker.with_io_check(operation))
}
