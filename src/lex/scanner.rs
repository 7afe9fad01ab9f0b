//! The loop that turns lexemes into tokens, and the state that directives change as it goes.

use rustc_hash::FxHashSet;

use super::conditional::{Conditional, Symbols};
use super::lexeme::{Lexeme, Reached, Treatment, take_tokens};
use super::literal::{self, Part};
use super::question::{Oracle, Told};
use super::{
    PieceKind, Settings, SwitchMap, Switches, Token, TokenKind, TokenKind::*, Tokens, fast, words,
};
use crate::diagnostics::{Diagnostic, MAX_ERRORS};
use crate::dialect::Dialect;
use crate::source::{CodePage, FileId, LinkRequest, Muted, SourceMap, Span};

/// Text being scanned: a file, or the body of a macro.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub bytes: &'a [u8],
    /// The offset of the first byte.
    pub base: u32,
}

impl Text<'_> {
    pub fn span(self, start: usize, end: usize) -> Span {
        Span { start: self.base + start as u32, end: self.base + end as u32 }
    }

    /// Past the end, a blank.
    pub fn byte(self, index: usize) -> u8 {
        self.bytes.get(index).copied().unwrap_or(b' ')
    }

    /// The end of the run of letters and digits that starts at `from`.
    pub fn word_end(self, from: usize) -> usize {
        from + self.bytes[from..].iter().take_while(|&&byte| is_word_byte(byte)).count()
    }
}

pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The keyword of the last section, as far as the tokens have been searched for one.
struct Section {
    searched: usize,
    brackets: u32,
    keyword: TokenKind,
}

pub(super) struct Scanner<'a> {
    pub sources: &'a mut SourceMap,
    pub settings: Settings<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    pub tokens: Vec<Token>,
    passed_over: Vec<(PieceKind, Span)>,
    /// The indices of words that may yet turn out to be names.
    pub unsettled: Vec<u32>,
    pub damaged: Vec<(usize, Span)>,
    pub doubtful: Vec<(usize, Diagnostic)>,
    past_end: bool,
    errors: usize,
    pub warned_of_encoding: bool,
    pub has_reported_spaces: bool,
    pub accented_names: FxHashSet<Vec<u8>>,
    section: Section,

    pub dialect: Dialect,
    pub switches: Switches,
    pub switch_changes: Vec<(u32, Switches)>,
    pub muted: Muted,
    pub links: Vec<LinkRequest>,
    /// What `{$push}` has saved.
    pub saved: Vec<(Switches, Muted)>,
    pub symbols: Symbols,
    pub oracle: &'a mut dyn Oracle,
    pub told: Told,
    pub conditionals: Vec<Conditional>,
    /// How many include files and macros are open, and how many have been.
    pub depth: u32,
    pub expansions: u32,
}

impl<'a> Scanner<'a> {
    pub fn new(
        sources: &'a mut SourceMap,
        settings: Settings<'a>,
        oracle: &'a mut dyn Oracle,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let dialect = settings.mode.dialect();
        Scanner {
            sources,
            settings,
            diagnostics,
            tokens: Vec::new(),
            passed_over: Vec::new(),
            unsettled: Vec::new(),
            damaged: Vec::new(),
            doubtful: Vec::new(),
            past_end: false,
            errors: 0,
            warned_of_encoding: false,
            has_reported_spaces: false,
            accented_names: FxHashSet::default(),
            section: Section { searched: 0, brackets: 0, keyword: Begin },
            dialect,
            switches: Switches::new(dialect, settings),
            switch_changes: Vec::new(),
            muted: Muted::default(),
            links: Vec::new(),
            saved: Vec::new(),
            symbols: Symbols::new(settings),
            oracle,
            told: Told::default(),
            conditionals: Vec::new(),
            depth: 0,
            expansions: 0,
        }
    }

    pub fn run(mut self, file: FileId) -> Tokens {
        self.tokens.reserve(self.sources.bytes(file).len() / 3);
        self.obey_given_directives(self.sources.span(file).start);
        self.scan_file(file);
        self.check_conditionals_closed();
        self.push(EndOfFile, Span::at(self.sources.span(file).end));
        let mut settler = words::Settler::default();
        settler.settle(&mut self.tokens, &self.unsettled, self.dialect);
        if settler.uses_generics || self.dialect.bare_generics {
            self.mark_type_brackets();
        }
        let Scanner { tokens: list, passed_over, dialect, links, damaged, doubtful, .. } = self;
        let switches = SwitchMap::new(self.switch_changes);
        Tokens { list, passed_over, dialect, switches, links, damaged, doubtful }
    }

    pub fn scan_file(&mut self, file: FileId) {
        let (bytes, base) = (self.sources.bytes(file).clone(), self.sources.span(file).start);
        if self.sources.is_marked_as_unicode(file) {
            self.switches.code_page = CodePage::UTF8;
        }
        self.record_switches(base);
        self.scan(Text { bytes: &bytes, base });
    }

    pub fn scan(&mut self, text: Text) {
        let mut from = 0;
        loop {
            let is_careful = self.dialect.standard_words || self.symbols.macros_on;
            let reached = if is_careful || self.settings.is_plain || !fast::is_available() {
                let rest = from..text.bytes.len();
                take_tokens(text, rest, is_careful, &mut self.tokens, &mut self.unsettled)
            } else {
                // SAFETY: the processor has what this needs.
                unsafe { self.take_tokens_quickly(text, from) }
            };
            let Reached::Stop(lexeme, place) = reached else { return };
            from = self.rare_lexeme(lexeme, text, place.start, place.end);
        }
    }

    #[inline]
    pub fn push(&mut self, kind: TokenKind, span: Span) {
        self.tokens.push(Token { kind, span });
    }

    /// Notes text that gives no token. Returns its end.
    pub fn pass_over(&mut self, kind: PieceKind, text: Text, start: usize, end: usize) -> usize {
        self.passed_over.push((kind, text.span(start, end)));
        end
    }

    pub fn previous(&self) -> TokenKind {
        self.tokens.last().map_or(EndOfFile, |token| token.kind)
    }

    fn word(&mut self, text: Text, start: usize, end: usize) -> usize {
        let (word, span) = (&text.bytes[start..end], text.span(start, end));
        if self.symbols.macros_on && self.expand_macro(word, span) {
            return self.pass_over(PieceKind::Macro, text, start, end);
        }
        let kind = words::kind_of_word(word, word.len());
        if self.dialect.standard && word.contains(&b'_') {
            self.nonstandard(span, "an underscore in a name");
        }
        if !kind.is_settled() {
            self.unsettled.push(self.tokens.len() as u32);
        }
        self.push(kind, span);
        if kind == Asm && !self.dialect.standard_words {
            return self.pass_over(PieceKind::Assembler, text, end, end_of_assembler(text, end));
        }
        end
    }

    /// Returns where to go on.
    fn rare_lexeme(
        &mut self,
        found: Option<Lexeme>,
        text: Text,
        start: usize,
        end: usize,
    ) -> usize {
        let span = text.span(start, end);
        let next = match found {
            Some(Lexeme::Word) => self.word(text, start, end),
            Some(Lexeme::StringStart | Lexeme::AsciiString) => self.string(text, start),
            Some(Lexeme::CommentStart) => self.comment(text, start, end),
            Some(Lexeme::LineCommentStart) => {
                self.nonstandard(span, "a `//` comment");
                let length = memchr::memchr(b'\n', &text.bytes[end..]);
                let end = length.map_or(text.bytes.len(), |length| end + length);
                let before_cr = end - usize::from(text.byte(end - 1) == b'\r');
                self.pass_over(PieceKind::Comment, text, start, before_cr)
            }
            Some(number) if matches!(number.kind(), Integer | Real) => {
                self.number(number.kind() == Real, text, start, end)
            }
            Some(Lexeme::Caret) if self.starts_control_character(text, end) => {
                self.string(text, start)
            }
            Some(Lexeme::EndOfText) => {
                self.pass_over(PieceKind::Epilogue, text, start, text.bytes.len())
            }
            Some(symbol) => {
                self.symbol(symbol, span);
                end
            }
            None => self.stray_text(text, start).max(end),
        };
        if self.has_given_up() {
            self.damaged.push((self.tokens.len(), text.span(next, text.bytes.len())));
            return text.bytes.len();
        }
        next
    }

    /// Where `@` also takes addresses, it is `^` only after an operand and before a type.
    fn at_sign_is_caret(&mut self) -> bool {
        if self.dialect.standard || !self.dialect.standard_words {
            return self.dialect.standard;
        }
        match self.previous() {
            RightParen | RightBracket | Caret => true,
            Equal => self.current_section() == Type,
            Colon | Of => matches!(self.current_section(), Type | Var),
            previous => previous.may_be_name(),
        }
    }

    fn symbol(&mut self, lexeme: Lexeme, mut span: Span) {
        let mut kind = lexeme.kind();
        match (lexeme, lexeme.treatment()) {
            (_, Treatment::Extended) => self.nonstandard(span, "this operator"),
            (_, Treatment::Foreign) => self.foreign_operator(kind, span),
            (Lexeme::Dot, _) => self.past_end |= self.previous() == End,
            (Lexeme::At, _) if self.at_sign_is_caret() => kind = Caret,
            // `&begin` is a name.
            (Lexeme::EscapedWord, _) => {
                self.nonstandard(span, "`&` before a name");
                self.passed_over.push((PieceKind::Escape, Span { end: span.start + 1, ..span }));
                span.start += 1;
            }
            _ => {}
        }
        self.push(kind, span);
    }

    fn number(&mut self, mut is_real: bool, text: Text, start: usize, mut end: usize) -> usize {
        let decimal = text.byte(start).is_ascii_digit();
        let after_point = text.byte(end + 1);
        let point = text.byte(end) == b'.' && !b".)".contains(&after_point);
        if decimal && !is_real && point && !is_word_byte(after_point) {
            (is_real, end) = (true, end + 1);
        }
        if let Some(end) = self.malformed_number(text, start, end) {
            return end;
        }
        let (digits, span) = (&text.bytes[start..end], text.span(start, end));
        if self.dialect.standard {
            self.check_standard_number(digits, text.byte(end), span);
        }
        // As in Free Pascal, a decimal number that no integer type holds is a real.
        let fits = is_real || literal::integer(digits).is_some();
        is_real |= !fits && decimal && !self.dialect.standard;
        if if is_real { exceeds_extended(digits) } else { !fits } {
            self.out_of_range(span, if is_real { "a real number" } else { "an integer" });
        }
        self.push(if is_real { Real } else { Integer }, span);
        end
    }

    fn string(&mut self, text: Text, start: usize) -> usize {
        let mut end = start;
        while let Some((part, length)) = literal::part(&text.bytes[end..]) {
            let span = text.span(end, end + length);
            match part {
                Part::Quoted([]) => self.nonstandard(span, "an empty string"),
                Part::Quoted(inner) if inner.is_ascii() => {}
                Part::Quoted(inner) => self.check_encoding(inner, span),
                Part::Unclosed => self.unclosed_string(span),
                Part::Code(Some(_)) => self.nonstandard(span, "a character given by its code"),
                Part::Code(None) => self.out_of_range(span, "a character"),
            }
            end += length;
        }
        if end == start {
            return self.stray_text(text, start);
        }
        self.push(Quoted, text.span(start, end));
        end
    }

    /// Whether the `^` before `next` begins a character such as `^M`. It does where a value may
    /// begin and a type may not, and only the section tells `p = ^t` from `tab = ^I`.
    fn starts_control_character(&mut self, text: Text, next: usize) -> bool {
        let (previous, letter) = (self.previous(), text.byte(next));
        let follows_operand =
            previous.may_be_name() || matches!(previous, RightParen | RightBracket | Caret);
        if follows_operand || self.dialect.standard || is_word_byte(text.byte(next + 1)) {
            return false;
        }
        if !letter.is_ascii_alphabetic() {
            return b"@[\\]".contains(&letter);
        }
        match (self.current_section(), previous) {
            (Type, Equal | Colon | Of | Type) | (Var, Colon | Of) | (Const, Of) => false,
            // A field's value in a record constant, or the type of a constant.
            (Const, Colon) => self.section.brackets > 0,
            _ => true,
        }
    }

    /// `Const`, `Type`, `Var` or `Begin`.
    fn current_section(&mut self) -> TokenKind {
        let Section { searched, brackets, keyword } = &mut self.section;
        for token in &self.tokens[*searched..] {
            match token.kind {
                LeftParen => *brackets += 1,
                RightParen => *brackets = brackets.saturating_sub(1),
                // Within brackets, `const` and `var` are the modes of parameters.
                Const | Type | Var | Begin if *brackets == 0 => *keyword = token.kind,
                _ => {}
            }
        }
        *searched = self.tokens.len();
        *keyword
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.code.is_error());
        if self.past_end {
            self.doubtful.push((self.tokens.len(), diagnostic));
        } else {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports text that was dropped, or for which the next token is a guess.
    pub fn report_damage(&mut self, diagnostic: Diagnostic) {
        self.damaged.push((self.tokens.len(), diagnostic.span));
        self.report(diagnostic);
    }

    /// Reports a mistake after which nothing more is read.
    pub fn give_up(&mut self, diagnostic: Diagnostic) {
        if !self.has_given_up() {
            self.report_damage(diagnostic);
            self.errors = MAX_ERRORS + 1;
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.errors > MAX_ERRORS
    }
}

/// Whether a real number is beyond 1.19e4932, the limit of Free Pascal's widest type.
fn exceeds_extended(digits: &[u8]) -> bool {
    let Some(at) = digits.iter().position(|byte| byte.eq_ignore_ascii_case(&b'e')) else {
        return digits.iter().take_while(|byte| byte.is_ascii_digit()).count() > 4933;
    };
    digits.len() - at > 4 && {
        let [mantissa, exponent] = [&digits[..at], &digits[at + 1..]].map(literal::real);
        mantissa.zip(exponent).is_some_and(|(m, e)| m.log10() + e > 4932.075449)
    }
}

/// Assembler text is not made of Pascal's tokens, so it is passed over up to its `end`.
fn end_of_assembler(text: Text, mut from: usize) -> usize {
    while from < text.bytes.len() {
        let closer = match text.bytes[from..] {
            [b'{', ..] => Some(b'}'),
            [b'/', b'/', ..] => Some(b'\n'),
            _ => None,
        };
        from += closer.and_then(|closer| memchr::memchr(closer, &text.bytes[from..])).unwrap_or(0);
        let end = text.word_end(from);
        if text.bytes[from..end].eq_ignore_ascii_case(b"end") && text.byte(from - 1) != b'@' {
            return from;
        }
        from = end.max(from + 1);
    }
    text.bytes.len()
}
