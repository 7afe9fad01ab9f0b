//! From the edit that mends an error to the words that explain it.

use super::Recovery;
use super::edits::{Cause, Edit};
use super::expected::{Expected, name_of};
use super::layout::Layout;
use crate::diagnostics::{Diagnostic, codes, quote};
use crate::lex::{TokenKind, TokenKind::*, kind_of_word};
use crate::parse::classics::assignment_for_equals;
use crate::source::Span;

fn spelling(kinds: &[TokenKind]) -> String {
    let words: Vec<&str> = kinds.iter().map(|kind| kind.spelling()).collect();
    words.join(" ").replace(" ;", ";").replace(" .", ".").replace(") )", "))")
}

impl Recovery<'_> {
    pub(super) fn explain(&self, edit: &Edit, error: usize) -> Diagnostic {
        let machine = self.state_at(edit.at).machine;
        let expected = Expected::by(&machine);
        let first = self.list[edit.at];
        let span = first.span.to(self.list[edit.end().saturating_sub(1).max(edit.at)].span);
        match (edit.cause, edit.removed, &edit.inserted[..]) {
            (Cause::SemicolonBeforeElse, ..) => self.semicolon_before_else(edit.at),
            (Cause::Extension, ..) => Diagnostic::nonstandard(span, &self.quoted(edit.at)),
            (Cause::ReservedWord, ..) => self.reserved_word(edit.at),
            (Cause::Spelling, _, meant) => self.misspelt(span, meant),
            (Cause::Unknown, ..) => self.unexpected(edit.at, &expected),
            (_, 0, [End | Until, ..]) => self.missing_end(edit),
            (_, 0, [Begin | Repeat]) if edit.at + 2 < error => self.missing_begin(edit, error),
            (_, 0, _) => self.missing(edit, &expected),
            (_, _, []) => self.extra(edit.at, error, &expected),
            (_, _, [Equal]) if first.kind == Assign => assignment_for_equals(span),
            (_, _, [Assign]) if first.kind == Equal => Diagnostic::new(
                codes::EQUALS_OR_ASSIGNMENT,
                span,
                "`=` compares; to assign, write `:=`",
            )
            .label(span, "write `:=`")
            .edit(span, ":="),
            (_, _, meant) => self.wrong(edit.at, meant[0], &expected),
        }
    }

    fn quoted(&self, index: usize) -> String {
        match self.list[index] {
            token if token.kind == EndOfFile => "the end of the file".to_owned(),
            token if token.span.is_empty() => name_of(token.kind),
            token => quote(self.sources.text(token.span)),
        }
    }

    /// The place just after the token before `index`.
    fn gap_before(&self, index: usize) -> Span {
        let before = index.checked_sub(1).map(|previous| self.list[previous].span.end);
        Span::at(before.unwrap_or(self.list[index].span.start))
    }

    /// The token at `index`, or for the end of the file, the place after the last token.
    fn place_of(&self, index: usize) -> Span {
        if self.list[index].kind == EndOfFile {
            self.gap_before(index)
        } else {
            self.list[index].span
        }
    }

    fn semicolon_before_else(&self, index: usize) -> Diagnostic {
        let span = self.list[index].span;
        let message = "`;` ends the `if` statement, so this `else` belongs to nothing";
        Diagnostic::new(codes::SEMICOLON_BEFORE_ELSE, span, message)
            .label(span, "remove this `;`")
            .label(self.list[index + 1].span, "this needs an `if` that is still open")
            .edit(span, "")
    }

    fn reserved_word(&self, index: usize) -> Diagnostic {
        let (span, word) = (self.list[index].span, self.quoted(index));
        let message = format!("{word} is a reserved word, so it cannot be a name");
        Diagnostic::new(codes::RESERVED_WORD_AS_NAME, span, message)
            .label(span, "choose another name")
    }

    fn misspelt(&self, span: Span, meant: &[TokenKind]) -> Diagnostic {
        let (written, meant) = (quote(self.sources.text(span)), spelling(meant));
        Diagnostic::new(codes::MISSPELT_KEYWORD, span, format!("{written} should be `{meant}`"))
            .label(span, format!("write `{meant}`"))
            .edit(span, meant)
    }

    /// A habit from elsewhere, which is told by the tokens at the error whatever edit mends it.
    pub(super) fn classic_at(&self, error: usize) -> Option<Diagnostic> {
        let machine = self.state_at(error).machine;
        let (expected, before) = (Expected::by(&machine), error.checked_sub(1)?);
        let (previous, found, span) =
            (self.list[before].kind, self.list[error].kind, self.list[error].span);
        let declares = self
            .list
            .get(error + 2)
            .is_some_and(|token| matches!(token.kind, Colon | Comma | Assign));
        let on_one_line =
            self.sources.line_of(self.list[before].span.start) == self.sources.line_of(span.start);
        let help = match (previous, found) {
            (Colon, Array | Record | Set | File | Caret) if expected.phrase() == Some("a type") => {
                let message = "the type here must be given by its name";
                let help =
                    "declare it in a `type` section, as in `type row = array[1..9] of real;`";
                return Some(Diagnostic::new(codes::UNNAMED_RESULT_TYPE, span, message).help(help));
            }
            (Identifier, _) if self.spells(before, "return") && on_one_line => {
                "a function gives its result with `exit(value)`, or by assigning to its own name"
            }
            (_, Identifier) if self.spells(error, "step") && expected.has(Do) => {
                "a `for` loop always counts by one; use `while` for another step"
            }
            (_, Var)
                if declares
                    && (previous == For || expected.has(While) && self.is_indented(error)) =>
            {
                "variables are declared in a `var` section, before the `begin` of the routine"
            }
            (_, Plus | Minus) if self.list[error + 1].kind == found && expected.has(Assign) => {
                "count up with `inc(i)`, and down with `dec(i)`"
            }
            (Semicolon, Uses) if expected.has(Procedure) => {
                "one `uses` lists all the units, and comes before any declaration"
            }
            _ => return None,
        };
        Some(self.unexpected(error, &expected).help(help))
    }

    pub(super) fn is_indented(&self, index: usize) -> bool {
        self.sources.column_of(self.list[index].span.start) > 1
    }

    fn unexpected(&self, index: usize, expected: &Expected) -> Diagnostic {
        let (span, wanted) = (self.place_of(index), expected.describe());
        let is_extension = |&index: &usize| {
            let text = self.sources.text(self.list[index].span);
            let spelt = || kind_of_word(text, text.len());
            self.list[index].kind == Identifier && !matches!(spelt(), Identifier | Read | Write)
        };
        let mut near = (index.saturating_sub(1)..=index).filter(|_| self.dialect.standard);
        if let Some(word) = near.find(is_extension) {
            return Diagnostic::nonstandard(self.list[word].span, &self.quoted(word));
        }
        if self.list.len() == 1 {
            let error =
                Diagnostic::new(codes::UNEXPECTED_TOKEN, span, "this file holds no program");
            return error.help("the shortest program is `begin end.`");
        }
        let message = format!("expected {wanted}, found {}", self.quoted(index));
        let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, span, message);
        match self.list[index].kind {
            EndOfFile => self.with_open_block(error.label(span, "the text stops here"), index),
            Else => error.help(LONELY_ELSE),
            _ => error,
        }
    }

    fn missing(&self, edit: &Edit, expected: &Expected) -> Diagnostic {
        let kind = edit.inserted[0];
        let starts_statement = expected.has(While) && !matches!(kind, Semicolon);
        let is_leading = edit.at == 0
            || starts_statement
            || self.list[edit.at - 1].kind == Semicolon
            || kind.is_word() && !matches!(kind, Then | Do | Of | To | Identifier);
        let (span, place) = match is_leading {
            true => (self.place_of(edit.at), format!("before {}", self.quoted(edit.at))),
            false => (self.gap_before(edit.at), format!("after {}", self.quoted(edit.at - 1))),
        };
        let what = match &edit.inserted[..] {
            [Identifier] if starts_statement => "a name",
            [Identifier] => expected.phrase().unwrap_or("a name"),
            [Plus] => "an operator",
            [Colon, Identifier] => "`:` and a type",
            kinds => {
                let text = spelling(kinds);
                let (at, addition) = match kind.is_word() {
                    true if kind == Begin => {
                        // It stands under the start of its statement, or of its routine's sections.
                        let is_model = |&index: &usize| {
                            let kind = self.list[index].kind;
                            expected.has(While)
                                || matches!(
                                    kind,
                                    Var | Const | Type | Procedure | Function | Program
                                )
                        };
                        self.insertion(edit.at, &text, (0..edit.at).rfind(is_model))
                    }
                    true if is_leading => (Span::at(span.start), format!("{text} ")),
                    true => (span, format!(" {text}")),
                    false => (span, text.clone()),
                };
                return Diagnostic::new(
                    codes::MISSING_TOKEN,
                    span,
                    format!("missing `{text}` {place}"),
                )
                .label(
                    span,
                    format!("add `{text}` {}", if is_leading { "before this" } else { "here" }),
                )
                .edit(at, addition);
            }
        };
        Diagnostic::new(codes::MISSING_TOKEN, span, format!("expected {what} {place}"))
    }

    fn layout_to(&self, index: usize) -> Layout {
        Layout::new(&self.list[..=index], self.base.next, self.sources)
    }

    fn with_open_block(&self, error: Diagnostic, index: usize) -> Diagnostic {
        match self.layout_to(index).opener_before(index) {
            Some(opener) => {
                let remark = format!("this {} is still open", self.quoted(opener));
                error.label(self.list[opener].span, remark)
            }
            None => error,
        }
    }

    fn missing_end(&self, edit: &Edit) -> Diagnostic {
        let span = self.place_of(edit.at);
        let closer = edit.inserted[0].spelling();
        let opener = self.layout_to(edit.at).opener_before(edit.at);
        let message = match opener {
            Some(opener) => {
                let line = self.sources.line_of(self.list[opener].span.start).1;
                format!("the {} on line {line} has no `{closer}`", self.quoted(opener))
            }
            None => format!("missing `{closer}` before {}", self.quoted(edit.at)),
        };
        let error =
            self.with_open_block(Diagnostic::new(codes::MISSING_END, span, message), edit.at);
        if edit.inserted.contains(&Identifier) {
            return error.label(span, "add `until` and a condition before this");
        }
        let text = spelling(&edit.inserted);
        let (at, addition) = self.insertion(edit.at, &text, opener);
        let place = if span.is_empty() { "here" } else { "before this" };
        error.label(span, format!("add `{text}` {place}")).edit(at, addition)
    }

    /// Puts `text` before the token at `index`. Between two lines it gets one of its own, indented
    /// like that of the token `model`.
    fn insertion(&self, index: usize, text: &str, model: Option<usize>) -> (Span, String) {
        let line_of = |offset| {
            let (file, line) = self.sources.line_of(offset);
            self.sources.line_span(file, line)
        };
        let blanks = |line| {
            let bytes = self.sources.text(line).iter().take_while(|byte| b" \t".contains(byte));
            bytes.map(|&byte| char::from(byte)).collect::<String>()
        };
        let (start, gap) = (self.list[index].span.start, self.gap_before(index));
        let indent = blanks(line_of(self.list[model.unwrap_or(index)].span.start));
        let rest = Span { start: gap.start, end: line_of(gap.start).end };
        let (line, is_last) = (line_of(start), self.list[index].kind == EndOfFile);
        if is_last || rest.end < start && self.sources.text(rest).trim_ascii().is_empty() {
            (gap, format!("\n{indent}{text}"))
        } else if line.start + blanks(line).len() as u32 == start {
            (Span::at(line.start), format!("{indent}{text}\n"))
        } else {
            (Span::at(start), format!("{}{text} ", if gap.start == start { " " } else { "" }))
        }
    }

    /// The token at `index`, with its line if nothing else of use is on it.
    fn removal(&self, index: usize) -> Span {
        let span = self.list[index].span;
        let (file, number) = self.sources.line_of(span.start);
        let (line, word) = (self.sources.line_text(file, number), self.sources.text(span));
        let follows_semicolon = index > 0 && self.list[index - 1].kind == Semicolon;
        match line.trim_ascii().strip_prefix(word) {
            Some(rest) if rest.is_empty() || rest == b";" && follows_semicolon => Span {
                start: self.sources.line_span(file, number).start,
                end: self.sources.line_span(file, number + 1).start,
            },
            _ => span,
        }
    }

    fn missing_begin(&self, edit: &Edit, error: usize) -> Diagnostic {
        let (span, opener) = (self.list[edit.at].span, edit.inserted[0].spelling());
        let message = format!("the indentation shows a block here, but its `{opener}` is missing");
        let line = self.sources.line_of(self.list[error].span.start).1;
        let (at, addition) = self.insertion(edit.at, opener, edit.at.checked_sub(1));
        Diagnostic::new(codes::EXTRA_END, span, message)
            .label(span, format!("add `{opener}` before this"))
            .help(format!("without it, the blocks stop making sense on line {line}"))
            .edit(at, addition)
    }

    fn extra(&self, index: usize, error: usize, expected: &Expected) -> Diagnostic {
        let (span, found) = (self.list[index].span, self.quoted(index));
        let (code, message) = match self.list[index].kind {
            End | Until => (codes::EXTRA_END, format!("this {found} is one too many")),
            Begin | Repeat if index < error => {
                (codes::MISSING_END, format!("this {found} is never closed"))
            }
            RightParen | RightBracket if !expected.has(Comma) => {
                (codes::EXTRA_TOKEN, format!("this {found} closes no bracket"))
            }
            Else => return self.unexpected(index, expected),
            _ if index < error => {
                (codes::EXTRA_TOKEN, format!("this {found} does not belong here"))
            }
            _ => (codes::EXTRA_TOKEN, format!("expected {}, found {found}", expected.describe())),
        };
        Diagnostic::new(code, span, message)
            .label(span, "remove this")
            .edit(self.removal(index), "")
    }

    fn wrong(&self, index: usize, meant: TokenKind, expected: &Expected) -> Diagnostic {
        let (span, found) = (self.list[index].span, self.quoted(index));
        let wanted = match meant {
            Identifier => expected.phrase().unwrap_or("a name").to_owned(),
            Plus => "an operator".to_owned(),
            _ => name_of(meant),
        };
        let error =
            Diagnostic::new(codes::WRONG_TOKEN, span, format!("expected {wanted}, found {found}"));
        match (self.list[index].kind, meant) {
            (word, Identifier) if word.is_word() => error.label(span, "this is a reserved word"),
            (_, Identifier | Plus) => error,
            (old, new) => {
                let text = new.spelling();
                let padded =
                    if new.is_word() && !old.is_word() { format!(" {text} ") } else { text.into() };
                error.label(span, format!("write {wanted}")).edit(span, padded)
            }
        }
    }
}

const LONELY_ELSE: &str = "no `if` is open here; to put several statements after `then`, enclose them in `begin` and `end`";
