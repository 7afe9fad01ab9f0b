//! Splits one line of three-address code into words and signs.

use std::str::FromStr;

use logos::Logos;

use super::Spelled;

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct ReadError {
    pub line: u32,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, ReadError>;

/// The reader looks only at a token's text, so one class serves all.
#[derive(Logos)]
#[logos(skip r"[ \t\r]+")]
enum Token {
    #[regex(r"[@%a-zA-Z_][a-zA-Z0-9_.$']*")]
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?[fx]?|-inf[fx]?")]
    #[regex(r#""[^"]*""#)]
    #[regex(r"u?[<>]=?|<>|:=|&&|\.\.|[-+*/=?:,&()\[\]]")]
    Any,
}

pub struct Scanner<'a> {
    pub line: u32,
    /// Those not yet read, last first.
    tokens: Vec<&'a str>,
}

impl<'a> Scanner<'a> {
    /// A line that starts with `#` is a comment.
    pub fn new(line: u32, text: &'a str) -> Result<Self> {
        let mut scanner = Self { line, tokens: Vec::new() };
        if !text.trim_start().starts_with('#') {
            for (token, span) in Token::lexer(text).spanned() {
                token.map_err(|()| scanner.error("unexpected character".into()))?;
                scanner.tokens.push(&text[span]);
            }
        }
        scanner.tokens.reverse();
        Ok(scanner)
    }

    pub fn error(&self, message: String) -> ReadError {
        ReadError { line: self.line, message }
    }

    pub fn expected(&self, what: &str) -> ReadError {
        self.error(format!("expected {what}, found `{}`", self.peek(0)))
    }

    /// Empty at the end of the line.
    pub fn peek(&self, ahead: usize) -> &'a str {
        self.tokens.iter().rev().nth(ahead).copied().unwrap_or_default()
    }

    /// Reads the next token if `convert` makes something of it.
    pub fn accept<T>(&mut self, convert: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let converted = convert(self.peek(0))?;
        self.tokens.pop();
        Some(converted)
    }

    pub fn require<T>(
        &mut self,
        what: &str,
        convert: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T> {
        self.accept(convert).ok_or_else(|| self.expected(what))
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.accept(|next| (next == token).then_some(())).is_some()
    }

    /// Reads tokens that are given with blanks between them.
    pub fn expect(&mut self, tokens: &str) -> Result<()> {
        tokens.split(' ').try_for_each(|token| match self.eat(token) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{token}`"))),
        })
    }

    pub fn end(&self) -> Result<()> {
        if self.tokens.is_empty() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    pub(super) fn spelled<T: Spelled>(&mut self) -> Option<T> {
        self.accept(|next| T::SPELLINGS.iter().find(|row| row.1 == next).map(|row| row.0))
    }

    pub(super) fn require_spelled<T: Spelled>(&mut self, what: &str) -> Result<T> {
        self.spelled().ok_or_else(|| self.expected(what))
    }

    pub fn number<T: FromStr>(&mut self) -> Result<T> {
        self.require("a number", |next| next.parse().ok())
    }

    /// `+ 4`, `- 4` or nothing.
    pub fn displacement(&mut self) -> Result<i32> {
        if self.eat("-") {
            return self.require("a number", |next| format!("-{next}").parse().ok());
        }
        if self.eat("+") { self.number() } else { Ok(0) }
    }

    pub fn name(&mut self, sigil: char) -> Result<&'a str> {
        self.require(&format!("a name with `{sigil}`"), |next| next.strip_prefix(sigil))
    }

    pub fn size_and_align(&mut self) -> Result<(u64, u8)> {
        self.expect(": size")?;
        let size = self.number()?;
        self.expect(", align")?;
        Ok((size, self.number()?))
    }

    pub fn bytes(&mut self) -> Result<Vec<u8>> {
        self.require("bytes in quotes", |next| {
            let mut parts = next.strip_prefix('"')?.strip_suffix('"')?.split("\\x");
            let mut bytes = parts.next()?.as_bytes().to_vec();
            for part in parts {
                bytes.push(u8::from_str_radix(part.get(..2)?, 16).ok()?);
                bytes.extend(&part.as_bytes()[2..]);
            }
            Some(bytes)
        })
    }

    /// Items between commas, up to and including `close`.
    pub fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }
}
