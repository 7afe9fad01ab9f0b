//! The regular expressions of Pascal's tokens, from which logos makes an automaton, and the loop
//! that runs it.
//!
//! No variant has a field or a callback, which keeps the automaton a fifth faster. Comments and
//! unusual strings are matched by their opening only: where they end depends on the dialect, and a
//! search for one byte finds it sooner than an automaton does.

use std::ops::Range;

use logos::Logos;

use super::scanner::Text;
use super::{Token, TokenKind, words};

/// What more there is to do about a lexeme than to take it as a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Treatment {
    Plain,
    /// Not in the standard.
    Extended,
    /// How C and its heirs write an operator.
    Foreign,
    /// Plain, unless it is long or what follows goes on with it.
    Literal,
    Special,
}

macro_rules! lexemes {
    ($($treatment:ident { $($(#[$pattern:meta])+ $name:ident => $kind:ident,)* })*) => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
        #[logos(utf8 = false, skip br"[ \t\n\r\x0B\x0C\x00]+")]
        pub(super) enum Lexeme { $($($(#[$pattern])+ $name,)*)* }

        const ROWS: &[(TokenKind, Treatment)] = &[$($((TokenKind::$kind, Treatment::$treatment),)*)*];
    };
}

impl Lexeme {
    /// The kind of token that it usually makes.
    pub fn kind(self) -> TokenKind {
        ROWS[self as usize].0
    }

    pub fn treatment(self) -> Treatment {
        ROWS[self as usize].1
    }
}

/// Whether a symbol of this kind is a token with no more ado.
pub(super) const fn is_plain(kind: TokenKind) -> bool {
    let mut row = 0;
    while row < ROWS.len() && ROWS[row].0 as u8 != kind as u8 {
        row += 1;
    }
    row < ROWS.len() && matches!(ROWS[row].1, Treatment::Plain)
}

lexemes! {
    Plain {
        #[token(b";")] Semicolon => Semicolon,
        #[token(b",")] Comma => Comma,
        #[token(b":")] Colon => Colon,
        #[token(b":=")] Assign => Assign,
        #[token(b"=")] Equal => Equal,
        #[token(b"..")] DotDot => DotDot,
        #[token(b"(")] LeftParen => LeftParen,
        #[token(b")")] RightParen => RightParen,
        #[token(b"[")] #[token(b"(.")] LeftBracket => LeftBracket,
        #[token(b"]")] #[token(b".)")] RightBracket => RightBracket,
        #[token(b"+")] Plus => Plus,
        #[token(b"-")] Minus => Minus,
        #[token(b"*")] Star => Star,
        #[token(b"/")] Slash => Slash,
        #[token(b"<>")] NotEqual => NotEqual,
        #[token(b"<")] Less => Less,
        #[token(b"<=")] LessEqual => LessEqual,
        #[token(b">")] Greater => Greater,
        #[token(b">=")] GreaterEqual => GreaterEqual,
    }
    Extended {
        #[token(b"**")] StarStar => StarStar,
        #[token(b"><")] GreaterLess => GreaterLess,
        #[token(b"<<")] LessLess => Shl,
        #[token(b">>")] GreaterGreater => Shr,
        #[token(b"+=")] PlusAssign => PlusAssign,
        #[token(b"-=")] MinusAssign => MinusAssign,
        #[token(b"*=")] StarAssign => StarAssign,
        #[token(b"/=")] SlashAssign => SlashAssign,
    }
    Foreign {
        #[token(b"==")] EqualEqual => Equal,
        #[token(b"!=")] BangEqual => NotEqual,
        #[token(b"&&")] #[token(b"&")] Ampersands => And,
        #[token(b"||")] #[token(b"|")] Bars => Or,
        #[token(b"!")] Bang => Not,
        #[token(b"%")] Percent => Mod,
    }
    Literal {
        #[regex(b"[0-9]+")] Digits => Integer,
        #[regex(br"\$[0-9A-Fa-f]+|%[01]+|&[0-7]+")] BitPattern => Integer,
        #[regex(br"[0-9]+(\.[0-9]+|(\.[0-9]*)?[eE][+-]?[0-9][0-9]?[0-9]?)")] Fraction => Real,
        #[regex(br"'[ -&(-~]+'")] AsciiString => Quoted,
    }
    Special {
        #[regex(b"[A-Za-z_][A-Za-z0-9_]*")] Word => Identifier,
        #[regex(b"&[A-Za-z_][A-Za-z0-9_]*")] EscapedWord => Identifier,

        #[regex(br"[0-9]+(\.[0-9]*)?[eE][+-]?[0-9][0-9][0-9][0-9]+")] LongExponent => Real,
        #[token(b"'")] #[regex(br"#[0-9$%&]")] StringStart => Quoted,

        #[token(b".")] Dot => Dot,
        /// A pointer's arrow, or the start of a control character such as `^M`.
        #[token(b"^")] Caret => Caret,
        #[token(b"@")] At => At,

        #[token(b"{")] #[token(b"(*")] CommentStart => EndOfFile,
        #[token(b"//")] LineCommentStart => EndOfFile,
        /// Ctrl-Z, with which DOS ended a text file.
        #[token(b"\x1A")] EndOfText => EndOfFile,
    }
}

/// How far the hot loop has come.
pub(super) enum Reached {
    Offset(usize),
    /// A lexeme that needs more thought than it gives, or `None` for text that is no lexeme.
    Stop(Option<Lexeme>, Range<usize>),
}

/// The hot loop: adds to `tokens` until a stop or the end of `part`. `unsettled` gets the indices
/// of words that may yet turn out to be names. If `is_careful`, it stops at each word and literal.
///
/// This is the automaton's only caller, so that the automaton is compiled into it.
#[inline(never)]
pub(super) fn take_tokens(
    text: Text,
    part: Range<usize>,
    is_careful: bool,
    tokens: &mut Vec<Token>,
    unsettled: &mut Vec<u32>,
) -> Reached {
    let mut lexer = Lexeme::lexer(text.bytes);
    lexer.bump(part.start);
    while let Some(found) = lexer.next() {
        let Range { start, end } = lexer.span();
        let stop = Reached::Stop(found.ok(), start..end);
        let Ok(lexeme) = found else { return stop };
        let mut kind = lexeme.kind();
        if lexeme == Lexeme::Word && !is_careful {
            kind = words::kind_or(&text.bytes[start..], end - start, TokenKind::Identifier);
            if !kind.is_settled() {
                if kind == TokenKind::Asm {
                    return stop;
                }
                unsettled.push(tokens.len() as u32);
            }
        } else if lexeme.treatment() != Treatment::Plain
            && (is_careful || !is_simple_literal(lexeme, text, start, end))
        {
            return stop;
        }
        tokens.push(Token { kind, span: text.span(start, end) });
        if end >= part.end {
            return Reached::Offset(end);
        }
        lexer.bump(leading_blanks(lexer.remainder()));
    }
    Reached::Offset(text.bytes.len())
}

/// Whether this is a literal too short to be out of range, which nothing after it goes on with.
#[inline(always)]
fn is_simple_literal(lexeme: Lexeme, text: Text, start: usize, end: usize) -> bool {
    /// A bit for each byte below 64 that may go on with a literal.
    const JOINING: u64 = 1 << b'.' | 1 << b'\'' | 1 << b'#';
    let next = text.byte(end);
    let is_whole = (next < 64) & (JOINING >> (next % 64) & 1 == 0) | (next == b']');
    let longest = if lexeme.kind() == TokenKind::Integer { 17 } else { 1000 };
    (lexeme.treatment() == Treatment::Literal) & (end - start <= longest)
        && (is_whole || text.bytes[end..].starts_with(b".."))
}

/// The length of the line end and the blanks at the start of `text`, up to eight bytes.
///
/// The automaton skips blanks with a loop, whose last branch is mostly mispredicted, since blanks come
/// in runs of all lengths. Looking at eight bytes in one word takes no branch.
#[inline(always)]
pub(super) fn leading_blanks(text: &[u8]) -> usize {
    let Some(&bytes) = text.first_chunk() else { return 0 };
    let line_end = u64::from(text[0] == b'\n') * u64::from(b'\n' ^ b' ');
    (u64::from_le_bytes(bytes) ^ u64::from_le_bytes([b' '; 8]) ^ line_end).trailing_zeros() as usize
        / 8
}
