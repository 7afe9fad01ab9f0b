//! Telling keywords from names.
//!
//! A perfect hash, found at compile time, gives each word and symbol its kind. Most keywords beyond the
//! standard's may also be names, so a last pass settles those by the tokens around them.

use super::kind::Class;
use super::{Token, TokenKind, TokenKind::*};
use crate::dialect::Dialect;

/// Words that follow a routine's heading and take no argument.
#[rustfmt::skip]
const DIRECTIVES: &[&str] = &[
    "overload", "inline", "noinline", "virtual", "dynamic", "override", "abstract", "reintroduce",
    "static", "final", "sealed", "assembler", "nostackframe", "interrupt", "export", "local",
    "varargs", "far", "near", "cdecl", "cppdecl", "stdcall", "safecall", "pascal", "register",
    "mwpascal", "oldfpccall", "winapi", "vectorcall", "cvar",
    "pure", "reads", "outputs", "controls", "writes", "allocates", "movesbytes", "fillsbytes",
    "iocheck", "noreturn", "alias", "compilerproc",
];

/// Words that may follow any declaration.
const HINTS: &[&str] = &["deprecated", "platform", "experimental", "unimplemented", "library"];

/// The bytes of a word of up to 16 letters, each with the bit set that makes a letter small.
type Key = u128;

const SLOT_BITS: u32 = 12;
const SMALL_LETTERS: Key = Key::from_le_bytes([0x20; 16]);

struct WordTable {
    multiplier: u64,
    /// Indices into `words`, whose first entry matches nothing.
    slots: [u8; 1 << SLOT_BITS],
    words: [(Key, TokenKind); 256],
}

static WORDS: WordTable = WordTable::new();

impl WordTable {
    const fn new() -> Self {
        let (words, count) = Self::all_words();
        let mut multiplier = 0x9E37_79B9_7F4A_7C15_u64;
        'search: loop {
            multiplier = multiplier.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(2);
            let mut slots = [0; 1 << SLOT_BITS];
            let mut index = 1;
            while index < count {
                let slot = Self::slot(words[index].0, multiplier);
                if slots[slot] != 0 {
                    continue 'search;
                }
                slots[slot] = index as u8;
                index += 1;
            }
            return WordTable { multiplier, slots, words };
        }
    }

    const fn all_words() -> ([(Key, TokenKind); 256], usize) {
        let mut words = [(0, Identifier); 256];
        let (mut count, mut row) = (1, 0);
        while row < TokenKind::ALL.len() {
            let kind = TokenKind::ALL[row];
            let spellings = match kind {
                Directive => DIRECTIVES,
                Hint => HINTS,
                _ if matches!(kind.class(), Class::Open) => &[],
                _ => &[kind.spelling()],
            };
            let mut index = 0;
            while index < spellings.len() {
                words[count] = (short_key(spellings[index].as_bytes()), kind);
                (count, index) = (count + 1, index + 1);
            }
            row += 1;
        }
        (words, count)
    }

    /// The first eight letters do not tell `implements` from `implementation`, so both halves count.
    const fn slot(key: Key, multiplier: u64) -> usize {
        ((key as u64 ^ (key >> 64) as u64).wrapping_mul(multiplier) >> (64 - SLOT_BITS)) as usize
    }
}

#[cold]
const fn short_key(word: &[u8]) -> Key {
    let (mut key, mut index) = (0, 0);
    while index < word.len() && index < 16 {
        key |= ((word[index] | 0x20) as Key) << (8 * index);
        index += 1;
    }
    key
}

/// For each length, the bits of a key that a word of that length fills.
static MASKS: [Key; 17] = {
    let (mut masks, mut length) = ([0; 17], 1);
    while length <= 16 {
        masks[length] = Key::MAX >> (128 - 8 * length);
        length += 1;
    }
    masks
};

/// The kind of the word that takes the first `length` bytes of `text`.
pub(crate) fn kind_of_word(text: &[u8], length: usize) -> TokenKind {
    Some(kind_or(text, length, Identifier)).filter(|kind| !kind.is_symbol()).unwrap_or(Identifier)
}

/// The same for a keyword or a symbol.
#[inline(always)]
pub(super) fn kind_or(text: &[u8], length: usize, otherwise: TokenKind) -> TokenKind {
    let key = match text.first_chunk() {
        Some(&bytes) => (Key::from_le_bytes(bytes) | SMALL_LETTERS) & MASKS[length.min(16)],
        None => short_key(&text[..length]),
    };
    let index = WORDS.slots[WordTable::slot(key, WORDS.multiplier)];
    let (keyword, kind) = WORDS.words[usize::from(index)];
    std::hint::select_unpredictable(keyword == key, kind, otherwise)
}

impl TokenKind {
    /// A name or a keyword.
    pub(crate) fn is_word(self) -> bool {
        self == Identifier || !matches!(self.class(), Class::Open | Class::Symbol)
    }

    pub(super) const fn is_symbol(self) -> bool {
        matches!(self.class(), Class::Symbol)
    }

    /// A name, or a word that can be one.
    pub(crate) fn may_be_name(self) -> bool {
        self == Identifier || matches!(self.class(), Class::Soft | Class::Placed | Class::Object)
    }

    /// Whether every dialect gives this kind to a word that is spelt so.
    pub(super) const fn is_settled(self) -> bool {
        self as u8 <= Nil as u8
    }
}

/// What the words that have been settled show of their file.
#[derive(Default)]
pub(super) struct Settler {
    uses_objects: bool,
    /// A routine is called `raise`, `try` or the like.
    names_a_routine: bool,
    /// `generic` or `specialize` is a keyword somewhere.
    pub uses_generics: bool,
    /// The reserved words beyond the standard's that a program in its words has taken as names.
    declared: Vec<TokenKind>,
}

impl Settler {
    /// Turns into names those of the words at `unsettled` that are no keywords where they stand.
    pub fn settle(&mut self, tokens: &mut [Token], unsettled: &[u32], dialect: Dialect) {
        let uses_objects = |&index: &u32| Neighbours { tokens, index }.show_object_pascal();
        let names_a_routine = |&index: &u32| {
            let around = Neighbours { tokens, index };
            around.at(0).class() == Class::Object && matches!(around.at(-1), Procedure | Function)
        };
        if !dialect.object_keywords {
            self.uses_objects |= unsettled.iter().any(uses_objects);
            self.names_a_routine |= unsettled.iter().any(names_a_routine);
        }
        let objects = dialect.object_keywords || self.uses_objects && !self.names_a_routine;
        let in_unit = tokens[0].kind == Unit;
        if dialect.standard_words {
            let all = unsettled.iter().map(|&index| Neighbours { tokens, index });
            let declared = all.filter(Neighbours::show_a_declaration).map(|around| around.at(0));
            self.declared.extend(declared.filter(|kind| kind.class() == Class::Extended));
        }
        for &index in unsettled {
            let around = Neighbours { tokens, index };
            let keyword = match around.at(0) {
                Forward if dialect.standard => !around.show_a_name(),
                _ if dialect.standard => false,
                kind if self.declared.contains(&kind) => false,
                Operator => around.show_an_operator_heading(),
                Initialization | Finalization => in_unit && !around.show_a_name(),
                On => around.at(1).may_be_name() && matches!(around.at(2), Colon | Do | Dot),
                RaiseAt => matches!(around.at(-1), RightParen | Identifier),
                Helper => matches!(around.at(-1), Type | Record | Class) && !around.show_a_name(),
                Generic | Specialize => {
                    let is_keyword = around.show_a_generic();
                    self.uses_generics |= is_keyword;
                    is_keyword
                }
                Hint if around.at(-1) == Identifier => true,
                // `alias: 'name'`, and a calling convention before a first value.
                Directive
                    if matches!(
                        (around.at(1), around.at(2)),
                        (Colon, Quoted) | (Equal, Nil | At)
                    ) =>
                {
                    true
                }
                kind => match kind.class() {
                    Class::Object => objects,
                    Class::Soft => !around.show_a_name(),
                    _ => true,
                },
            };
            if !keyword {
                tokens[index as usize].kind = Identifier;
            }
        }
    }
}

/// The tokens around one word.
struct Neighbours<'a> {
    tokens: &'a [Token],
    index: u32,
}

impl Neighbours<'_> {
    fn at(&self, distance: isize) -> TokenKind {
        let index = (self.index as usize).wrapping_add_signed(distance);
        self.tokens.get(index).map_or(EndOfFile, |token| token.kind)
    }

    /// The word is being declared, assigned or selected.
    fn show_a_name(&self) -> bool {
        matches!(self.at(1), Colon | Comma | Equal | Assign) || self.at(-1) == Inherited
    }

    fn show_a_declaration(&self) -> bool {
        let starts_one = matches!(
            self.at(-1),
            Semicolon | Comma | LeftParen | Const | Type | Var | Record | Case
        );
        matches!(self.at(-1), Program | Procedure | Function)
            || starts_one && matches!(self.at(1), Colon | Comma | Equal | RightParen)
    }

    /// The word stands where no name could, so the file needs classes or exceptions.
    fn show_object_pascal(&self) -> bool {
        let next = self.at(1);
        let declares_type = self.at(-1) == Equal && matches!(self.at(-3), Semicolon | Type);
        match self.at(0) {
            Try | Raise if matches!(self.at(-1), Semicolon | Begin | Then | Do | Else | Repeat) => {
                let ends_statement = matches!(next, End | Else | Until | Otherwise);
                next.may_be_name() && !ends_statement
                    || matches!(next, Begin | If | For | While | Repeat | Case | With)
            }
            Class if declares_type => next.is_word() || next == LeftParen,
            Class => matches!(next, Operator | Function | Procedure),
            _ => false,
        }
    }

    /// `generic` or `specialize` before `Name<`, or `generic` before a routine.
    fn show_a_generic(&self) -> bool {
        self.at(1).may_be_name() && self.at(2) == Less
            || self.at(0) == Generic && matches!(self.at(1), Procedure | Function | Class)
    }

    /// `class operator`, or `operator + (` and a parameter with its type.
    fn show_an_operator_heading(&self) -> bool {
        if self.at(-1) == Class {
            return true;
        }
        if self.at(2) != LeftParen
            || !matches!(self.at(-1), Semicolon | Interface | Implementation | EndOfFile)
        {
            return false;
        }
        let in_names = |kind: TokenKind| kind.may_be_name() || matches!(kind, Comma | Const | Var);
        (3..).map(|distance| self.at(distance)).find(|&kind| !in_names(kind)) == Some(Colon)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_is_found_in_any_case_and_no_other_word_is() {
        let kind_of = |word: &str| {
            let near_the_end = kind_of_word(word.as_bytes(), word.len());
            assert_eq!(kind_of_word(format!("{word:;<40}").as_bytes(), word.len()), near_the_end);
            near_the_end
        };
        let many = [Identifier, Directive, Hint];
        for &kind in TokenKind::ALL.iter().filter(|kind| kind.is_word() && !many.contains(kind)) {
            let word = kind.spelling();
            assert_eq!(kind_of(word), kind);
            assert_eq!(kind_of(&word.to_uppercase()), kind);
            assert_eq!(kind_of(&format!("{word}_")), Identifier);
            assert_eq!(kind_of(&format!("{word}_and_a_long_tail")), Identifier);
            assert_eq!(kind.is_settled(), kind.class() == Class::Standard);
        }
        assert_eq!(kind_of("Virtual"), Directive);
        assert_eq!(kind_of("platform"), Hint);
    }
}
