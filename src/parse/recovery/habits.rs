//! Habits from mathematics and from other dialects. The tokens at the error tell each, and also how
//! to go on without a second message.

use super::Recovery;
use super::edits::{Cause, Edit};
use super::expected::Expected;
use crate::diagnostics::{Diagnostic, codes};
use crate::lex::{TokenKind, TokenKind::*};
use crate::source::Span;

const DECLARE_ABOVE: &str = "declare the variable above, in a `var` section before the `begin`";

impl Recovery<'_> {
    pub(super) fn habit_at(&self, error: usize) -> Option<(Edit, Diagnostic)> {
        let before = error.checked_sub(1)?;
        let kind = |index: usize| self.list.get(index).map_or(EndOfFile, |token| token.kind);
        let span = |index: usize| self.list[index].span;
        let text = |index: usize| String::from_utf8_lossy(self.sources.text(span(index)));
        let machine = self.state_at(error).machine;
        let expected = Expected::by(&machine);
        let is_in = |rule: &str| machine.stack.iter().any(|symbol| symbol.name().starts_with(rule));
        let said = |at: Span, message: &str| Diagnostic::new(codes::UNEXPECTED_TOKEN, at, message);
        let guess = |at: usize, end: usize, inserted: &[TokenKind]| {
            Edit::new(at, end - at, inserted, 0).because(Cause::Unknown)
        };
        // The first of these kinds on the error's line.
        let next_of = |kinds: &[TokenKind]| {
            let mut line = (error + 1..self.list.len()).take_while(|&it| !self.starts_line(it));
            line.find(|&index| kinds.contains(&kind(index)))
        };
        let declares =
            kind(error + 1).may_be_name() && matches!(kind(error + 2), Colon | Comma | Assign | In);
        let is_number = |index| matches!(kind(index), Integer | Real);
        let is_word =
            |word| kind(before) == Identifier && self.spells(before, word) && expected.has(Assign);
        let inline = || {
            let message =
                "a `var` among the statements is PascalABC.NET or Delphi 10, not Free Pascal";
            said(span(error), message).help(DECLARE_ABOVE)
        };
        Some(match (kind(before), kind(error)) {
            (previous, Var) if declares && (previous == For || is_word("foreach")) => {
                (guess(before, next_of(&[Assign, In])?, &[For, Identifier]), inline())
            }
            (_, Var) if declares && expected.has(While) && self.is_indented(error) => {
                (guess(error, next_of(&[Semicolon, End])?, &[]), inline())
            }
            (Identifier, Integer | Identifier) if is_word("loop") && next_of(&[Do]).is_some() => {
                let message = "`loop` is PascalABC.NET, not Free Pascal";
                let help = format!("count with `for`: `for i := 1 to {} do`", text(error));
                (guess(before, error, &[While]), said(span(before), message).help(help))
            }
            (Caret, Integer | Real) if !self.starts_line(error) && is_in("statements") => {
                let said = power(span(before));
                let is_plain = error >= 3
                    && kind(error - 2) == Identifier
                    && !matches!(kind(error - 3), Dot | At);
                let said = match is_plain && text(error) == "2" {
                    true => {
                        let square = format!("sqr({})", text(error - 2));
                        said.label(span(before), format!("write `{square}`"))
                            .edit(span(error - 2).to(span(error)), square)
                            .likely(Vec::new())
                    }
                    false => said,
                };
                (guess(before, error, &[Star]), said)
            }
            (_, Caret) if is_number(before) && is_in("statements") => {
                (guess(error, error + 1, &[Star]), power(span(error)))
            }
            (Integer, Comma)
                if kind(error + 1) == Integer
                    && span(before).end == span(error).start
                    && span(error).end == span(error + 1).start
                    && !expected.has(DotDot) =>
            {
                let meant = format!("{}.{}", text(before), text(error + 1));
                let said = said(span(error), "a real has a point before its decimals, not a comma")
                    .label(span(error), format!("write `{meant}`"));
                (guess(error, error + 2, &[]), said.edit(span(error), ".").likely(Vec::new()))
            }
            (Integer | Real, LeftParen)
                if span(before).end == span(error).start && is_in("statements") =>
            {
                let gap = Span::at(span(error).start);
                (
                    guess(error, error, &[Star]),
                    said(gap, "a product needs its `*`")
                        .label(gap, "add `*` here")
                        .edit(gap, " * "),
                )
            }
            (Of | Semicolon, Less | LessEqual | Greater | GreaterEqual | Equal | NotEqual)
                if is_in("case_statement") && kind(error + 2) == Colon && !expected.has(While) =>
            {
                let said =
                    said(span(error), "a label of `case` is a value or a range, not a comparison");
                (
                    guess(error, error + 1, &[]),
                    said.help("write a range, such as `91..100`, or use `if`"),
                )
            }
            (previous, found @ (Semicolon | Var | Const))
                if is_in("statements") && is_in("arguments") =>
            {
                let is_typed = |at: usize| {
                    kind(at - 1) == Colon && matches!(kind(at), Identifier | StringKeyword)
                };
                let close = next_of(&[RightParen, LeftParen, Assign])
                    .filter(|&it| kind(it) == RightParen && is_typed(it - 1))?;
                let inserted: &[_] = if found == Semicolon { &[] } else { &[Identifier] };
                if found == Semicolon && !is_typed(before)
                    || found != Semicolon && !matches!(previous, LeftParen | Comma)
                {
                    return None;
                }
                let said = said(
                    span(error).to(span(close - 1)),
                    "a call gives values, without types",
                )
                .help(
                    "types and `var` stand only in the routine's heading; a call has only `(a, b)`",
                );
                (guess(error, close, inserted), said)
            }
            _ => return None,
        })
    }
}

fn power(caret: Span) -> Diagnostic {
    Diagnostic::new(codes::UNEXPECTED_TOKEN, caret, "`^` follows a pointer, and is no power")
        .help("`sqr(x)` is a square, and with `uses Math`, `Power(x, y)` is any power")
}
