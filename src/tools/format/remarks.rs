//! Fits the comments and directives in between the tokens.
//!
//! A remark that follows code on its line stays there, and one that starts a line still starts one.
//! Some text cannot be laid out: a branch that is off, and the inside of a comment of several lines.
//! So that it stays in line with its surroundings, those keep their indentation too.

use rustc_hash::FxHashMap;

use super::{Bend, Gap, Place};
use crate::lex::{PieceKind, TokenKind};
use crate::source::Span;
use crate::tools::files::Lexed;

/// A token or a remark, and what to put before it.
pub struct Item {
    pub kind: PieceKind,
    pub span: Span,
    /// The blanks that stand before it now.
    pub blanks: Span,
    pub before: Before,
    pub bend: Bend,
    pub indent: Indent,
    pub is_keyword: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Before {
    Nothing,
    Space,
    Line,
    EmptyLine,
}

/// Of an item that starts a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Indent {
    Level(u32),
    /// At least this, and deeper than the line of a bracket that is open.
    Hanging(u32),
    AsWritten,
}

impl Before {
    pub fn is_break(self) -> bool {
        matches!(self, Before::Line | Before::EmptyLine)
    }
}

impl Place {
    fn starts_line(self) -> bool {
        !matches!(self.gap, Gap::Glue | Gap::Space)
    }

    fn indentation(self) -> Indent {
        if self.starts_line() { Indent::Level(self.indent) } else { Indent::Hanging(self.indent) }
    }
}

struct Arranger<'a> {
    lexed: &'a Lexed,
    items: Vec<Item>,
    /// The level of the last statement or declaration.
    level: u32,
}

/// All of the file but its blanks. The last item is what follows the module, and may be empty.
pub fn arrange(lexed: &Lexed, places: &[Place]) -> Vec<Item> {
    let (list, whole) = (lexed.tokens.as_slice(), lexed.sources.span(lexed.file));
    let numbers: FxHashMap<u32, usize> = list
        .iter()
        .zip(0..places.len())
        .map(|(token, number)| (token.span.start, number))
        .collect();
    let last = Place { gap: Gap::Line, bend: Bend::Never, indent: 0, is_keyword: false };
    let mut arranger = Arranger { lexed, items: Vec::new(), level: 0 };
    // The first of the remarks that wait for their token, and the next token of the module.
    let (mut waiting, mut next) = (0, 0);
    let (mut escape, mut epilogue) = (None, Span::at(whole.end));
    for piece in lexed.tokens.pieces(lexed.file, &lexed.sources) {
        match piece.kind {
            PieceKind::Blank | PieceKind::ByteOrderMark => {}
            PieceKind::Escape => escape = Some(piece.span),
            PieceKind::Epilogue => epilogue = piece.span,
            PieceKind::Token(_) => {
                let number = numbers.get(&piece.span.start).copied();
                let place = number.map_or(last, |number| places[number]);
                // Tokens from a macro or an include file may come first.
                let first = places.get(next).copied().unwrap_or(place);
                arranger.push(piece.kind, escape.take().map_or(piece.span, |it| it.to(piece.span)));
                arranger.settle(waiting, first, place);
                (waiting, next) = (arranger.items.len(), number.map_or(next, |number| number + 1));
            }
            kind => arranger.push(kind, piece.span),
        }
    }
    arranger.push(PieceKind::Epilogue, epilogue);
    arranger.settle(waiting, last, last);
    let mut items = arranger.items;
    items[0].before = Before::Nothing;
    if let [.., before, end] = &mut items[..] {
        if lexed.sources.text(end.span).trim_ascii().is_empty() {
            (end.blanks.end, end.span) = (whole.end, Span::at(whole.end));
            end.before = Before::Line;
        } else if before.kind == PieceKind::Token(TokenKind::Dot) {
            end.before = Before::Nothing;
        }
    }
    items
}

impl Arranger<'_> {
    fn text(&self, span: Span) -> &[u8] {
        self.lexed.sources.text(span)
    }

    /// Adds an item with the gap that its author gave it.
    fn push(&mut self, kind: PieceKind, span: Span) {
        let start = self.lexed.sources.span(self.lexed.file).start;
        let blanks =
            Span { start: self.items.last().map_or(start, |it| it.span.end), end: span.start };
        let before = match self.text(blanks).iter().filter(|&&byte| byte == b'\n').count() {
            0 if self.items.is_empty() => Before::Line,
            0 if blanks.is_empty() => Before::Nothing,
            0 => Before::Space,
            1 => Before::Line,
            _ => Before::EmptyLine,
        };
        let (bend, indent) = (Bend::Never, Indent::Level(0));
        self.items.push(Item { kind, span, blanks, before, bend, indent, is_keyword: false });
    }

    /// The name of a directive, in lower case.
    fn directive(&self, item: &Item) -> Option<Vec<u8>> {
        let text = Some(self.text(item.span)).filter(|_| item.kind == PieceKind::Directive)?;
        let name = text.iter().skip_while(|byte| !byte.is_ascii_alphabetic());
        Some(
            name.take_while(|byte| byte.is_ascii_alphabetic())
                .map(u8::to_ascii_lowercase)
                .collect(),
        )
    }

    fn ends_a_branch(&self, item: &Item) -> bool {
        let names: [&[u8]; 4] = [b"el", b"endif", b"endc", b"ifend"];
        self.directive(item).is_some_and(|name| names.iter().any(|start| name.starts_with(start)))
    }

    fn is_fixed(&self, item: &Item) -> bool {
        let is_conditional = self.directive(item).is_some_and(|name| name.starts_with(b"if"));
        is_conditional || self.ends_a_branch(item) || self.text(item.span).contains(&b'\n')
    }

    fn column(&self, item: &Item) -> usize {
        self.text(item.blanks).iter().rev().take_while(|&&byte| byte != b'\n').count()
    }

    /// Lays out the remarks from `items[first]` on, and the token after them, which goes to `place`.
    fn settle(&mut self, first: usize, foreign: Place, place: Place) {
        let token = self.items.len() - 1;
        // Indented comments at the end of a section belong to it, and not to what follows.
        let trails = |item: &Item| {
            let next = &self.items[token];
            let is_deeper = next.before.is_break() && self.column(item) > self.column(next);
            item.kind == PieceKind::Comment
                && (!item.before.is_break() || is_deeper && !self.is_fixed(item))
                && item.before != Before::EmptyLine
        };
        let may_trail =
            place.starts_line() && place.gap != Gap::Closer && self.level > place.indent;
        let trailing = self.items[first..token].iter().take_while(|it| may_trail && trails(it));
        let leading = first + trailing.count();

        let mut has_code = first > 0;
        for number in first..token {
            let item = &self.items[number];
            let shares_line = self.items[number + 1..].iter().all(|it| !it.before.is_break());
            let indent = match item.kind {
                _ if self.is_fixed(item) => Indent::AsWritten,
                PieceKind::Macro => foreign.indentation(),
                _ if number < leading => Indent::Level(self.level),
                _ if place.gap == Gap::Closer && !shares_line => Indent::Level(place.indent + 1),
                _ => place.indentation(),
            };
            has_code &= !item.before.is_break() && !self.text(item.span).contains(&b'\n');
            has_code |= item.kind == PieceKind::Macro;
            let follows_bracket = matches!(
                self.text(Span { start: item.span.start.saturating_sub(1), end: item.span.start }),
                b"(" | b"["
            );
            let is_spaced = item.kind == PieceKind::Comment && !follows_bracket
                || item.kind == PieceKind::Macro && foreign.gap == Gap::Space;
            let item = &mut self.items[number];
            item.indent = indent;
            if item.before == Before::Nothing && is_spaced {
                item.before = Before::Space;
            }
        }

        let (written, is_alone) = (self.items[token].before, first == token);
        let before = match place.gap {
            Gap::Glue | Gap::Space
                if written.is_break() && (!is_alone || place.bend != Bend::Never) =>
            {
                written
            }
            Gap::Space => Before::Space,
            Gap::Glue if !is_alone => written,
            // `(1.)` would end in a square bracket.
            Gap::Glue if first > 0 && self.ends_in_point(&self.items[first - 1]) => Before::Space,
            Gap::Glue => Before::Nothing,
            _ if !has_code && !written.is_break() => Before::Space,
            Gap::Closer => Before::Line,
            _ if written.is_break() => written,
            _ => Before::Line,
        };
        let item = &mut self.items[token];
        (item.before, item.indent, item.is_keyword) =
            (before, place.indentation(), place.is_keyword);
        item.bend = if is_alone { place.bend } else { Bend::Never };
        self.level = if place.starts_line() { place.indent } else { self.level };

        let breaks = |from: usize| (from..=token).filter(|&it| self.items[it].before.is_break());
        let changed = match place.gap {
            Gap::Tight => breaks(first).next().map(|number| (number, Before::Line)),
            Gap::Paragraph => {
                let own: Vec<_> =
                    breaks(leading).skip_while(|&it| self.ends_a_branch(&self.items[it])).collect();
                let has_one = own.iter().any(|&it| self.items[it].before == Before::EmptyLine);
                // A directive right under a heading belongs to it, as `{$mode}` does.
                let is_own = |&&number: &&usize| {
                    self.items[number].kind != PieceKind::Directive
                        || self.is_fixed(&self.items[number])
                };
                let is_first = first == 0;
                own.iter()
                    .find(is_own)
                    .filter(|_| !has_one && !is_first)
                    .map(|&it| (it, Before::EmptyLine))
            }
            _ => None,
        };
        if let Some((number, before)) = changed {
            self.items[number].before = before;
        }
    }

    fn ends_in_point(&self, item: &Item) -> bool {
        item.kind == PieceKind::Token(TokenKind::Real) && self.text(item.span).ends_with(b".")
    }
}
