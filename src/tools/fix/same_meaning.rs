//! Whether two ways to mend a mistake come to the same: `f((a))` and `f(a)`, or `a; end` and `a end`.

use super::Subject;
use crate::lex::{Token, TokenKind, TokenKind::*};
use crate::tools::files::Lexed;

/// The texts of a file's tokens, without the brackets and semicolons that change nothing.
pub fn essence(subject: &Subject, saved: &[u8]) -> Option<Vec<Vec<u8>>> {
    let lexed = Lexed::new(subject.path, &subject.buffers_with(saved), subject.options).ok()?;
    let list = lexed.tokens.as_slice();
    let (mut kept, mut open) = (Vec::<Token>::new(), Vec::new());
    for (index, &token) in list.iter().enumerate() {
        let next = list.get(index + 1).map_or(EndOfFile, |next| next.kind);
        let before =
            |kept: &[Token], at: usize| at.checked_sub(1).map_or(EndOfFile, |at| kept[at].kind);
        match token.kind {
            LeftParen => open.push(kept.len()),
            RightParen => {
                if let Some(start) = open.pop()
                    && is_idle(before(&kept, start), &kept[start + 1..], next)
                {
                    kept.remove(start);
                    continue;
                }
            }
            Semicolon if matches!(next, Semicolon | End | Until) => continue,
            Semicolon if matches!(before(&kept, kept.len()), Begin | Repeat) => continue,
            _ => {}
        }
        kept.push(token);
    }
    let text = |token: &Token| match (token.kind, lexed.sources.text(token.span)) {
        (Quoted, text) => text.to_vec(),
        (_, text) => text.to_ascii_lowercase(),
    };
    Some(kept.iter().map(text).collect())
}

/// Whether brackets around `inner` change nothing, between these two neighbours.
fn is_idle(before: TokenKind, inner: &[Token], after: TokenKind) -> bool {
    let is_call = before.may_be_name() || matches!(before, RightParen | RightBracket | Caret);
    let mut depth = 0;
    let outermost = inner.iter().filter(|token| {
        depth -= i32::from(matches!(token.kind, RightParen | RightBracket));
        let is_outermost = depth == 0;
        depth += i32::from(matches!(token.kind, LeftParen | LeftBracket));
        is_outermost
    });
    let is_bracket = |kind| matches!(kind, LeftParen | RightParen | LeftBracket | RightBracket);
    let bindings = outermost.map(|it| if is_bracket(it.kind) { OPERAND } else { binding(it.kind) });
    let loosest = bindings.min().unwrap_or(SEPARATOR);
    // Operators of one strength group from the left.
    !is_call && loosest > binding(before) && loosest >= binding(after)
}

const SEPARATOR: u8 = 0;
const OPERAND: u8 = 5;

/// How tightly a token holds what stands beside it.
fn binding(kind: TokenKind) -> u8 {
    match kind {
        Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual | In | Is => 1,
        Plus | Minus | Or | Xor | GreaterLess => 2,
        Star | Slash | Div | Mod | And | Shl | Shr | As => 3,
        Not | At | StarStar => 4,
        Comma | Colon | Semicolon | Assign | DotDot => SEPARATOR,
        If | Then | While | Do | Until | Case | Of | To | Downto | Else | End => SEPARATOR,
        LeftParen | RightParen | LeftBracket | RightBracket => SEPARATOR,
        _ => OPERAND,
    }
}
