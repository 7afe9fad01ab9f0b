//! Text that is no token: what it was probably meant to be, and which token to go on with.

use super::comment::end_of_comment;
use super::scanner::{Scanner, Text, is_word_byte};
use super::{Token, TokenKind, TokenKind::*, literal, lost_quote, words};
use crate::diagnostics::{Diagnostic, Rival, codes, quote};
use crate::source::{Span, likely_encoding};

/// What a word processor or a typeset handout puts for a symbol.
enum Typographic {
    Quote,
    Space,
    Symbol(TokenKind),
}

fn typographic(character: char) -> Option<(Typographic, &'static str)> {
    use Typographic::{Quote, Space, Symbol};
    Some(match character {
        '‘' | '’' | '‚' | '‛' | '′' | '´' | '`' | 'ʼ' | '＇' => {
            (Quote, "a typographic quote")
        }
        '“' | '”' | '„' | '«' | '»' => (Quote, "a typographic quote"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => (Space, "a no-break space"),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
            (Space, "an invisible character")
        }
        '‐'..='―' | '−' => (Symbol(Minus), "a typographic dash"),
        '×' | '∗' | '·' => (Symbol(Star), "a multiplication sign"),
        '÷' => (Symbol(Slash), "a division sign"),
        '≤' => (Symbol(LessEqual), "a mathematical sign"),
        '≥' => (Symbol(GreaterEqual), "a mathematical sign"),
        '≠' => (Symbol(NotEqual), "a mathematical sign"),
        '←' | '≔' => (Symbol(Assign), "a mathematical sign"),
        '↑' | 'ˆ' => (Symbol(Caret), "a typographic arrow"),
        '…' | '‥' => (Symbol(DotDot), "an ellipsis"),
        '；' | '\u{37e}' => (Symbol(Semicolon), "a look-alike of the semicolon"),
        '，' => (Symbol(Comma), "a full-width comma"),
        '：' => (Symbol(Colon), "a full-width colon"),
        '（' => (Symbol(LeftParen), "a full-width bracket"),
        '）' => (Symbol(RightParen), "a full-width bracket"),
        _ if character.is_whitespace() => (Space, "a typographic space"),
        _ => return None,
    })
}

/// The character at the start of `bytes` and its length. A byte that is not UTF-8 is read as in
/// the Windows code pages, which agree on the typographic characters.
fn character(bytes: &[u8]) -> Option<(char, usize)> {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
    if let Some(character) = chunk.valid().chars().next() {
        return Some((character, character.len_utf8()));
    }
    let legacy = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes[..1]).0;
    let is_letter = bytes[0] >= 0xC0;
    Some((if is_letter { 'é' } else { legacy.chars().next()? }, 1))
}

/// The end of the run of characters from `from` that pass `test`.
fn run_end(text: Text, mut from: usize, test: impl Fn(char) -> bool) -> usize {
    while let Some((_, length)) = character(&text.bytes[from..]).filter(|&(c, _)| test(c)) {
        from += length;
    }
    from
}

fn is_name_character(character: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&character);
    character == '_' || is_accent || character.is_alphanumeric() && typographic(character).is_none()
}

impl Scanner<'_> {
    /// Reports the text at `start`, which begins no token. Returns where to go on.
    pub(super) fn stray_text(&mut self, text: Text, start: usize) -> usize {
        let (found, length) = character(&text.bytes[start..]).expect("the lexer found a byte");
        let span = text.span(start, start + length);
        match typographic(found) {
            _ if found == '"' => self.wrongly_quoted(text, start, length, None),
            Some((Typographic::Quote, what)) => {
                self.wrongly_quoted(text, start, length, Some(what))
            }
            Some((Typographic::Space, what)) => {
                let end = run_end(text, start, |c| c == found || c == ' ');
                let is_first = !self.has_reported_spaces;
                self.has_reported_spaces = true;
                if is_first {
                    self.report(self.pasted_spaces(text, start, length, what));
                }
                end
            }
            Some((Typographic::Symbol(kind), what)) => {
                self.report(pasted(span, what, kind.spelling()).edit(span, kind.spelling()).sure());
                self.push(kind, span);
                start + length
            }
            None if is_name_character(found) => self.accented_name(text, start),
            None => self.bad_character(text, start, found),
        }
    }

    /// Such spaces come by the hundred, so the file gets one error, whose edits mend them all.
    fn pasted_spaces(&self, text: Text, start: usize, length: usize, what: &str) -> Diagnostic {
        let span = text.span(start, start + length);
        let message = format!("this is {what}, which Pascal does not take for a blank");
        let mut error = Diagnostic::new(codes::TYPOGRAPHIC_CHARACTER, span, message)
            .label(span, "type a plain space here")
            .sure();
        let (space, mut at) = (&text.bytes[start..start + length], start);
        // Those in strings and comments are the author's own.
        while let rest @ [first, ..] = &text.bytes[at..] {
            at = match rest {
                [b'\'', ..] => at + literal::part(rest).map_or(1, |part| part.1),
                [b'{', ..] | [b'(', b'*', ..] => end_of_comment(text.bytes, at, self.dialect)
                    .map_or(text.bytes.len(), |(_, end)| end),
                [b'/', b'/', ..] => at + memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
                _ if rest.starts_with(space) => {
                    error = error.edit(text.span(at, at + length), " ");
                    at + length
                }
                _ if first.is_ascii() => at + 1,
                _ => at + character(rest).map_or(1, |(_, length)| length),
            };
        }
        match error.edits.len() {
            1 => error.help(PASTED),
            count => error.help(format!("{PASTED}; this file has {count} of them")),
        }
    }

    /// A string between double quotes or, with a description, typographic ones.
    fn wrongly_quoted(
        &mut self,
        text: Text,
        start: usize,
        open: usize,
        what: Option<&str>,
    ) -> usize {
        let is_quote = |c| match what {
            None => c == '"',
            Some(_) => c == '\'' || matches!(typographic(c), Some((Typographic::Quote, _))),
        };
        let stop = run_end(text, start + open, |c| !is_quote(c) && c != '\n' && c != '\r');
        let close = character(&text.bytes[stop..]).filter(|&(c, _)| is_quote(c));
        let end = stop + close.map_or(0, |(_, length)| length);
        let span = text.span(start, end);
        let mut error = match what {
            Some(what) => pasted(text.span(start, start + open), what, "'"),
            None => Diagnostic::new(codes::DOUBLE_QUOTES, span, "strings take single quotes")
                .label(span, "write `'` in place of each `\"`"),
        };
        if close.is_some() {
            // The text between them may be in any encoding, so the edits leave it alone.
            error = error.edit(text.span(start, start + open), "'");
            for at in (start + open..stop).filter(|&at| text.bytes[at] == b'\'') {
                error = error.edit(text.span(at, at), "'");
            }
            error = error.edit(text.span(stop, end), "'").sure();
        } else {
            self.damaged.push((self.tokens.len(), span));
        }
        self.report(error);
        self.push(Quoted, span);
        end
    }

    /// The whole word becomes one name, and is reported where it first appears.
    fn accented_name(&mut self, text: Text, start: usize) -> usize {
        let end = run_end(text, start, is_name_character);
        let mut span = text.span(start, end);
        let touches = |token: &mut Token| token.kind.is_word() && token.span.end == span.start;
        if let Some(first_letters) = self.tokens.pop_if(touches) {
            span.start = first_letters.span.start;
            self.unsettled.pop_if(|index| *index as usize == self.tokens.len());
        }
        let name = self.sources.text(span);
        if self.accented_names.insert(name.to_ascii_lowercase()) {
            let message =
                format!("the name {} has a letter outside the English alphabet", quote(name));
            let (_, length) = character(&text.bytes[start..]).expect("a letter starts here");
            let letter = text.span(start, start + length);
            let error = Diagnostic::new(codes::ACCENTED_NAME, span, message)
                .label(letter, "not one of `a` to `z`")
                .help("names are made of unaccented Latin letters, digits and `_`");
            self.report(error);
        }
        self.push(Identifier, span);
        end
    }

    fn bad_character(&mut self, text: Text, start: usize, found: char) -> usize {
        let end = run_end(text, start, |c| c == found);
        let span = text.span(start, end);
        let shown = match found.is_control() {
            true => format!("the control character #{}", u32::from(found)),
            false => format!("`{found}`"),
        };
        let advice = match found {
            '}' => "no comment is open here",
            '#' => "a character's code must follow, as in `#13`; a comment is written `{ … }`",
            '$' => "hexadecimal digits must follow, as in `$FF`",
            '\\' => "division is written `/` or `div`",
            _ => "remove it, or put it in a string or a comment",
        };
        let message = format!("{shown} has no meaning in Pascal");
        self.report_damage(
            Diagnostic::new(codes::BAD_CHARACTER, span, message).label(span, advice),
        );
        end
    }

    pub(super) fn foreign_operator(&mut self, meant: TokenKind, span: Span) {
        let (written, pascal) = (quote(self.sources.text(span)), meant.spelling());
        let message = format!("{written} is not an operator of Pascal");
        let padding = |start: u32| {
            let neighbour = self.sources.text(Span { start, end: start + 1 });
            if meant.is_word() && !matches!(neighbour, b" " | b"(") { " " } else { "" }
        };
        let before = padding(span.start.saturating_sub(1));
        let replacement = format!("{before}{pascal}{}", padding(span.end));
        let mut error = Diagnostic::new(codes::FOREIGN_OPERATOR, span, message)
            .label(span, format!("write `{pascal}`"))
            .edit(span, replacement)
            .likely(Vec::new());
        if matches!(meant, And | Or) {
            error =
                error.help(format!("put each comparison in brackets: `(a > 1) {pascal} (b < 2)`"));
        }
        self.report_damage(error);
    }

    /// Reports `3ab` and `3.0.4`, and returns their end. `1to` and `2div` are two tokens.
    pub(super) fn malformed_number(
        &mut self,
        text: Text,
        start: usize,
        end: usize,
    ) -> Option<usize> {
        let word_end = text.word_end(end);
        let second_point = text.byte(end) == b'.' && text.byte(end + 1).is_ascii_digit();
        let has_tail =
            word_end > end && words::kind_of_word(&text.bytes[end..], word_end - end).may_be_name();
        if !second_point && !has_tail {
            return None;
        }
        let mut stop = word_end;
        while text.byte(stop) == b'.' && text.byte(stop + 1).is_ascii_digit() {
            stop = text.word_end(stop + 1);
        }
        let (written, span) = (&text.bytes[start..stop], text.span(start, stop));
        let advice = match written {
            _ if second_point => "a number has one decimal point at most".to_owned(),
            [b'0', b'x' | b'X', ..] => "hexadecimal numbers start with `$`, as in `$FF`".to_owned(),
            _ => "a name cannot start with a digit, and a product needs its `*`".to_owned(),
        };
        let message = format!("{} is neither a number nor a name", quote(written));
        self.report_damage(
            Diagnostic::new(codes::MALFORMED_NUMBER, span, message).label(span, advice),
        );
        // An empty name fits wherever a name or a number does, and stands for an error.
        self.push(Identifier, Span::at(span.start));
        Some(stop)
    }

    pub(super) fn check_standard_number(&mut self, digits: &[u8], next: u8, span: Span) {
        let lacks_fraction = |at: usize| !digits.get(at + 1).is_some_and(u8::is_ascii_digit);
        if !digits[0].is_ascii_digit() {
            self.nonstandard(span, "a number in another base than ten");
        } else if digits.iter().position(|&byte| byte == b'.').is_some_and(lacks_fraction) {
            self.nonstandard(span, "a decimal point without a digit after it");
        } else if is_word_byte(next) {
            self.nonstandard(span, "a word straight after a number");
        }
    }

    pub(super) fn out_of_range(&mut self, span: Span, what: &str) {
        let message = format!("{} is too large for {what}", quote(self.sources.text(span)));
        self.report(Diagnostic::new(codes::LITERAL_OUT_OF_RANGE, span, message));
    }

    pub(super) fn unclosed_string(&mut self, span: Span) {
        let error =
            Diagnostic::new(codes::UNCLOSED_STRING, span, "this string has no closing quote")
                .label(span, "a string must end on the line where it starts")
                .help("a quote inside a string is written twice: `'it''s'`");
        let (file, line) = self.sources.line_of(span.start);
        let line = self.sources.line_span(file, line);
        let text = self.sources.text(line).trim_ascii_end();
        let places = lost_quote::places(text, self.sources.bytes(file));
        let mut rivals = (0..).zip(places).map(|(doubt, at)| Rival {
            doubt,
            edits: vec![(Span::at(line.start + at as u32), "'".to_owned())],
        });
        self.report_damage(match rivals.next() {
            Some(Rival { edits, .. }) => Diagnostic { edits, ..error }.likely(rivals.collect()),
            None => error,
        });
    }

    /// Warns, once, of a string that is not UTF-8.
    pub(super) fn check_encoding(&mut self, inner: &[u8], span: Span) {
        if self.warned_of_encoding || str::from_utf8(inner).is_ok() {
            return;
        }
        self.warned_of_encoding = true;
        let likely = likely_encoding(self.sources.bytes(self.sources.file_of(span.start)));
        let message = format!("this string is not UTF-8; the file seems to be in {likely}");
        let warning = Diagnostic::new(codes::LEGACY_ENCODING, span, message)
            .label(span, "its bytes are kept as they are, and may print garbled")
            .help(format!("compile with `--encoding {likely}` to convert it to UTF-8"));
        self.report(warning);
    }

    /// In ISO mode, reports `what` as an extension.
    pub(super) fn nonstandard(&mut self, span: Span, what: &str) {
        if self.dialect.standard {
            self.report(Diagnostic::nonstandard(span, what));
        }
    }
}

const PASTED: &str = "text pasted from a word processor, a PDF or a web page often has these";

fn pasted(span: Span, what: &str, plain: &str) -> Diagnostic {
    Diagnostic::new(codes::TYPOGRAPHIC_CHARACTER, span, format!("this is {what}, not `{plain}`"))
        .label(span, format!("type `{plain}` in its place"))
        .help(PASTED)
}
