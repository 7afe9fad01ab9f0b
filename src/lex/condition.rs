//! The value of the expression in `{$if …}`, by operator precedence.
//!
//! Names have no meaning yet when the lexer runs. A name stands for a macro's text, or for the
//! literal that the tokens so far declare it to be: `const Debug = true`.

use rustc_hash::FxHashMap;

use super::TokenKind::{self, *};
use super::lexeme::{Lexeme, take_common_tokens};
use super::scanner::{Scanner, Text};
use super::{Token, literal};
use crate::diagnostics::quote;

const MAX_DEPTH: u32 = 100;

/// A truth value is 0 or 1. `Err` tells why there is no value, which matters only if the
/// expression needs it: `defined(X) and (X > 2)`.
type Value = Result<i64, String>;

/// The names declared among the tokens, as far as those have been searched.
#[derive(Default)]
pub(super) struct Declarations {
    searched: usize,
    /// By name in lower case, the index of the token after it.
    places: FxHashMap<Vec<u8>, usize>,
}

struct Condition<'a> {
    scanner: &'a Scanner<'a>,
    /// Last first.
    tokens: Vec<(TokenKind, &'a [u8])>,
    depth: u32,
}

impl Scanner<'_> {
    pub(super) fn evaluate(&mut self, expression: &[u8]) -> Result<bool, String> {
        self.note_new_declarations();
        Ok(self.value_of(expression, 0)? != 0)
    }

    fn value_of(&self, expression: &[u8], depth: u32) -> Value {
        let (text, mut list, mut from) = (Text { bytes: expression, base: 0 }, Vec::new(), 0);
        while let Some(stop) = take_common_tokens(text, from, false, &mut list, &mut Vec::new()) {
            let kind = stop.lexeme.map(Lexeme::kind).filter(|&kind| kind != EndOfFile);
            list.push(Token {
                kind: kind.unwrap_or(Quoted),
                span: text.span(stop.start, stop.end),
            });
            from = stop.end;
        }
        let with_text =
            |&Token { kind, span }| (kind, &expression[span.start as usize..span.end as usize]);
        let tokens = list.iter().rev().map(with_text).collect();
        let mut condition = Condition { scanner: self, tokens, depth };
        let value = condition.expression(0)?;
        condition.expect(EndOfFile)?;
        value
    }

    fn note_new_declarations(&mut self) {
        let Declarations { searched, places } = &mut self.declarations;
        for (index, window) in self.tokens.windows(3).enumerate().skip(*searched) {
            let (before, word, after) = (window[0].kind, window[1], window[2].kind);
            let is_place = matches!(before, Procedure | Function)
                || matches!(before, Semicolon | Comma | Const | Type | Var)
                    && matches!(after, Equal | Colon | Comma);
            if is_place {
                places.insert(self.sources.text(word.span).to_ascii_lowercase(), index + 2);
            }
            *searched = index + 1;
        }
    }

    /// The tokens after the last declaration of `name`.
    fn declaration_of(&self, name: &[u8]) -> Option<&[Token]> {
        self.tokens.get(*self.declarations.places.get(&name.to_ascii_lowercase())?..)
    }

    fn value_of_name(&self, name: &[u8], depth: u32) -> Value {
        let lower = String::from_utf8_lossy(name).to_ascii_lowercase();
        if let Some((text, _)) = self.symbols.macro_named(&lower) {
            return self.value_of(&text, depth);
        }
        match (lower.as_str(), self.declaration_of(name)) {
            (_, Some([equal, value @ ..])) if equal.kind == Equal && !value.is_empty() => {
                let last = value.iter().take_while(|token| token.kind != Semicolon).last();
                let span = value[0].span.to(last.unwrap_or(&value[0]).span);
                self.value_of(self.sources.text(span), depth)
            }
            ("true", _) => Ok(1),
            ("false", _) => Ok(0),
            ("maxint", _) if !self.dialect.wide_integer => Ok(i16::MAX.into()),
            ("maxint" | "maxlongint", _) => Ok(i32::MAX.into()),
            _ => Err(format!("{} is neither a macro nor a constant of this file", quote(name))),
        }
    }

    fn size_of(&self, name: &str) -> Option<i64> {
        Some(match name {
            "byte" | "shortint" | "char" | "ansichar" | "boolean" => 1,
            "word" | "smallint" | "widechar" => 2,
            "integer" if !self.dialect.wide_integer => 2,
            "integer" | "longint" | "longword" | "cardinal" | "dword" | "single" => 4,
            "int64" | "qword" | "uint64" | "pointer" | "ptrint" | "ptruint" | "sizeint" => 8,
            "nativeint" | "nativeuint" | "real" | "double" | "extended" | "currency" | "comp" => 8,
            _ => return None,
        })
    }
}

/// The outer `Result` of these methods is for mistakes of syntax.
impl<'a> Condition<'a> {
    fn peek(&self) -> TokenKind {
        self.tokens.last().map_or(EndOfFile, |token| token.0)
    }

    fn next(&mut self) -> (TokenKind, &'a [u8]) {
        self.tokens.pop().unwrap_or((EndOfFile, b""))
    }

    fn expect(&mut self, kind: TokenKind) -> Result<(), String> {
        let (found, text) = self.next();
        if found == kind { Ok(()) } else { Err(unexpected(text)) }
    }

    fn expression(&mut self, weakest: u8) -> Result<Value, String> {
        let mut left = self.operand()?;
        while let Some(strength) = precedence(self.peek()).filter(|&p| p >= weakest) {
            let operator = self.next().0;
            let right = self.expression(strength + 1)?;
            left = left.and_then(|left| apply(operator, left, right));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Value, String> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err("this condition nests too deep, or a macro refers to itself".to_owned());
        }
        let too_large = || "the number is too large".to_owned();
        let value = match self.next() {
            (Not, _) => self.operand()?.map(|value| (value == 0).into()),
            (Minus, _) => self.operand()?.map(i64::wrapping_neg),
            (Integer, text) => literal::integer(text).map(|n| n as i64).ok_or_else(too_large),
            (Real, text) => literal::real(text).map(|n| n as i64).ok_or_else(too_large),
            (LeftParen, _) => {
                let inner = self.expression(0)?;
                self.expect(RightParen)?;
                inner
            }
            (kind, name) if kind.may_be_name() => self.name(name)?,
            (_, text) => return Err(unexpected(text)),
        };
        self.depth -= 1;
        Ok(value)
    }

    fn name(&mut self, name: &[u8]) -> Result<Value, String> {
        let (scanner, function) = (self.scanner, name.to_ascii_lowercase());
        if !matches!(&function[..], b"defined" | b"undefined" | b"declared" | b"sizeof") {
            // Each level of names counts for much, since one name may mention many.
            return Ok(scanner.value_of_name(name, self.depth + MAX_DEPTH / 5));
        }
        let bracketed = self.tokens.pop_if(|token| token.0 == LeftParen).is_some();
        let argument = self.next().1;
        if bracketed {
            self.expect(RightParen)?;
        }
        let lower = String::from_utf8_lossy(argument).to_ascii_lowercase();
        let size = scanner.size_of(&lower);
        Ok(match &function[..] {
            b"defined" => Ok(scanner.symbols.is_defined(&lower).into()),
            b"undefined" => Ok((!scanner.symbols.is_defined(&lower)).into()),
            b"declared" => {
                Ok((size.is_some() || scanner.declaration_of(argument).is_some()).into())
            }
            _ => size.ok_or_else(|| format!("the size of {} is not known here", quote(argument))),
        })
    }
}

fn unexpected(text: &[u8]) -> String {
    match text {
        [] => "this condition ends too early".to_owned(),
        _ => format!("unexpected {} in this condition", quote(text)),
    }
}

fn precedence(operator: TokenKind) -> Option<u8> {
    match operator {
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual => Some(0),
        Plus | Minus | Or | Xor => Some(1),
        Star | Div | Mod | And | Shl | Shr => Some(2),
        _ => None,
    }
}

fn apply(operator: TokenKind, left: i64, right: Value) -> Value {
    let right = match (operator, left) {
        (And, 0) => return Ok(0),
        (Or, 1) => right.unwrap_or(1),
        _ => right?,
    };
    let by_zero = || "division by zero in this condition".to_owned();
    Ok(match operator {
        Equal => (left == right).into(),
        NotEqual => (left != right).into(),
        Less => (left < right).into(),
        LessEqual => (left <= right).into(),
        Greater => (left > right).into(),
        GreaterEqual => (left >= right).into(),
        Plus => left.wrapping_add(right),
        Minus => left.wrapping_sub(right),
        Star => left.wrapping_mul(right),
        Div => left.checked_div(right).ok_or_else(by_zero)?,
        Mod => left.checked_rem(right).ok_or_else(by_zero)?,
        Shl => left.wrapping_shl(right as u32),
        Shr => left.wrapping_shr(right as u32),
        And => left & right,
        Or => left | right,
        _ => left ^ right,
    })
}
