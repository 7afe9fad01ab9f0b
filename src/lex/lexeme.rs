//! The regular expressions of Pascal's tokens, from which logos makes an automaton.
//!
//! Comments and strings are matched by their opening only: where they end depends on the dialect,
//! and a search for one byte finds it faster than an automaton does.

use logos::Logos;

use super::TokenKind::{self, *};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(utf8 = false, skip br"[ \t\n\r\x0B\x0C\x00]+")]
pub(super) enum Lexeme {
    #[token(b";", |_| Semicolon)]
    #[token(b",", |_| Comma)]
    #[token(b":", |_| Colon)]
    #[token(b":=", |_| Assign)]
    #[token(b"=", |_| Equal)]
    #[token(b"..", |_| DotDot)]
    #[token(b"(", |_| LeftParen)]
    #[token(b")", |_| RightParen)]
    #[token(b"[", |_| LeftBracket)]
    #[token(b"(.", |_| LeftBracket)]
    #[token(b"]", |_| RightBracket)]
    #[token(b".)", |_| RightBracket)]
    #[token(b"+", |_| Plus)]
    #[token(b"-", |_| Minus)]
    #[token(b"*", |_| Star)]
    #[token(b"/", |_| Slash)]
    #[token(b"<>", |_| NotEqual)]
    #[token(b"<", |_| Less)]
    #[token(b"<=", |_| LessEqual)]
    #[token(b">", |_| Greater)]
    #[token(b">=", |_| GreaterEqual)]
    Symbol(TokenKind),

    /// Not in the standard.
    #[token(b"**", |_| StarStar)]
    #[token(b"><", |_| GreaterLess)]
    #[token(b"<<", |_| Shl)]
    #[token(b">>", |_| Shr)]
    #[token(b"+=", |_| PlusAssign)]
    #[token(b"-=", |_| MinusAssign)]
    #[token(b"*=", |_| StarAssign)]
    #[token(b"/=", |_| SlashAssign)]
    ExtendedSymbol(TokenKind),

    /// How C and its heirs write an operator.
    #[token(b"==", |_| Equal)]
    #[token(b"!=", |_| NotEqual)]
    #[token(b"&&", |_| And)]
    #[token(b"&", |_| And)]
    #[token(b"||", |_| Or)]
    #[token(b"|", |_| Or)]
    #[token(b"!", |_| Not)]
    #[token(b"%", |_| Mod)]
    ForeignSymbol(TokenKind),

    #[token(b".")]
    Period,
    /// A pointer's arrow, or the start of a control character such as `^M`.
    #[token(b"^")]
    Arrow,
    #[token(b"@")]
    AtSign,

    #[regex(b"[A-Za-z_][A-Za-z0-9_]*")]
    Word,
    /// `&begin` is a name.
    #[regex(b"&[A-Za-z_][A-Za-z0-9_]*")]
    EscapedWord,

    #[regex(b"[0-9]+")]
    Digits,
    #[regex(br"[0-9]+(\.[0-9]+|(\.[0-9]*)?[eE][+-]?[0-9]+)")]
    Fraction,
    #[regex(br"\$[0-9A-Fa-f]+|%[01]+|&[0-7]+")]
    BitPattern,

    #[token(b"'")]
    #[regex(br"#[0-9$%&]")]
    StringStart,

    #[token(b"{")]
    #[token(b"(*")]
    CommentStart,
    #[token(b"//")]
    LineCommentStart,

    /// Ctrl-Z, with which DOS ended a text file.
    #[token(b"\x1A")]
    EndOfText,
}
