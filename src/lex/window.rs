//! Cuts 64 bytes into lexemes at once, with AVX2 and arithmetic on bit masks.
//!
//! Each class of byte becomes a mask, with bit `n` for byte `n`. A shift then lays each byte beside
//! its neighbour, so that a few operations find all the bounds:
//!
//! ```text
//! text     if a1<=20 then
//! word     11011001101111
//! starts   10010101001000     where a byte does not go on with the one before
//! ```
//!
//! Only names, symbols, and numbers and strings that need no check are cut. The window ends before
//! anything else, which is left to the automaton.

use std::arch::x86_64::*;

pub const WIDTH: usize = 64;

/// For each low half of a byte, one bit for each high half with which it is in the set.
struct ByteSet([u8; 16]);

impl ByteSet {
    const fn of(mut bytes: &[u8]) -> Self {
        let mut table = [0; 16];
        while let [byte, rest @ ..] = bytes {
            table[(*byte & 15) as usize] |= 1 << (*byte >> 4);
            bytes = rest;
        }
        Self(table)
    }
}

const WORD: ByteSet =
    ByteSet::of(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
const DIGIT: ByteSet = ByteSet::of(b"0123456789");
const HEX_DIGIT: ByteSet = ByteSet::of(b"0123456789abcdefABCDEF");
const EXPONENT: ByteSet = ByteSet::of(b"eE");
const SIGN: ByteSet = ByteSet::of(b"+-");
const BLANK: ByteSet = ByteSet::of(b" \t\r\n");
const SYMBOL: ByteSet = ByteSet::of(b"()*+,-./:;<=>[]^");
/// A byte of the first set and one of the second may be one lexeme, such as `:=` or `(*`.
const LEADING: ByteSet = ByteSet::of(b"(*+-./:<=>");
const TRAILING: ByteSet = ByteSet::of(b"*./<=>");

struct Bytes {
    halves: [__m256i; 2],
    /// For each byte, the bit of its high half. There is none beyond ASCII.
    rows: [__m256i; 2],
}

impl Bytes {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(bytes: &[u8; WIDTH]) -> Self {
        let start = bytes.as_ptr().cast::<__m256i>();
        // SAFETY: the array holds two vectors.
        let halves = unsafe { [_mm256_loadu_si256(start), _mm256_loadu_si256(start.add(1))] };
        let bits = table(&[1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0]);
        let row = |half| {
            let high = _mm256_and_si256(_mm256_srli_epi16::<4>(half), _mm256_set1_epi8(15));
            _mm256_shuffle_epi8(bits, high)
        };
        Self { halves, rows: [row(halves[0]), row(halves[1])] }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn among(&self, set: &ByteSet) -> u64 {
        !mask(|half| {
            let rows = _mm256_shuffle_epi8(table(&set.0), self.halves[half]);
            _mm256_cmpeq_epi8(_mm256_and_si256(rows, self.rows[half]), _mm256_setzero_si256())
        })
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn equal(&self, byte: u8) -> u64 {
        mask(|half| _mm256_cmpeq_epi8(self.halves[half], _mm256_set1_epi8(byte as i8)))
    }

    /// From the space to the end of ASCII.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn printable(&self) -> u64 {
        mask(|half| _mm256_cmpgt_epi8(self.halves[half], _mm256_set1_epi8(31)))
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn table(entries: &[u8; 16]) -> __m256i {
    // SAFETY: the array has the size of half a vector.
    _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(entries.as_ptr().cast()) })
}

#[inline]
#[target_feature(enable = "avx2")]
fn mask(test: impl Fn(usize) -> __m256i) -> u64 {
    let bits = |half| u64::from(_mm256_movemask_epi8(test(half)) as u32);
    bits(0) | bits(1) << 32
}

/// The bits below the lowest that is set, or all.
fn before_first(bits: u64) -> u64 {
    bits.wrapping_sub(1) & !bits
}

/// The bit after each run that has one of `firsts`. Adding its first bit to a run carries into that.
fn after(runs: u64, firsts: u64) -> u64 {
    runs.wrapping_add(firsts) & !runs
}

/// The bits that start 16 digits, which may be out of range.
fn too_long(digit: u64) -> u64 {
    [1, 2, 4, 8].iter().fold(digit, |run, width| run & run >> width)
}

/// The numbers that are more than digits: `$FF`, `1.5` and `2e-9`.
struct Numbers {
    dollars: u64,
    goes_on: u64,
    /// The last bytes of reals.
    reals: u64,
    /// A byte in each number that is for the automaton.
    hard: u64,
}

impl Numbers {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(bytes: &Bytes, word: u64, digit: u64, joining: u64) -> Self {
        let (hex, sign, dot) = (bytes.among(&HEX_DIGIT), bytes.among(&SIGN), bytes.equal(b'.'));
        let dollars = bytes.equal(b'$') & hex >> 1;
        let after_whole = after(digit, digit & !((word | dollars) << 1));
        let points = after_whole & dot & digit >> 1;
        let letters = after_whole & bytes.among(&EXPONENT) & (digit >> 1 | sign >> 1 & digit >> 2);
        let signs = letters << 1 & sign;
        let exponents = (letters | signs) << 1 & digit;
        let (after_fraction, after_exponent) = (after(digit, points << 1), after(digit, exponents));
        let followers = after_whole & !points & !letters
            | after_fraction & !letters
            | after_exponent
            | after(hex, dollars << 1);
        let long = exponents & digit >> 1 & digit >> 2 & digit >> 3 | dollars << 1 & too_long(hex);
        Self {
            dollars,
            goes_on: points | signs | (points | signs | dollars) << 1,
            reals: (after_fraction | after_exponent) >> 1,
            hard: (followers & joining) >> 1 | long,
        }
    }
}

pub struct Window {
    /// The first bytes of the lexemes, and their last.
    pub starts: u64,
    pub ends: u64,
    /// Those ends that are of real numbers, and some bits that are no ends.
    pub reals: u64,
    /// Where the next lexeme starts, or the blanks before it.
    pub rest: usize,
    /// What is there is for the automaton.
    pub is_blocked: bool,
}

/// No lexeme may start before the bytes and reach into them.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
pub fn cut(text: &[u8; WIDTH]) -> Window {
    let bytes = Bytes::new(text);
    let (word, symbol, dot) = (bytes.among(&WORD), bytes.among(&SYMBOL), bytes.equal(b'.'));
    let (mut filled, digit) = (!bytes.among(&BLANK), bytes.among(&DIGIT));
    let pairs = bytes.among(&LEADING) << 1 & bytes.among(&TRAILING) | dot << 1 & bytes.equal(b')');
    let mut goes_on = word & word << 1 | pairs;
    let mut others = filled & !word & !symbol;

    // What may go on with a number. Two dots do not.
    let joining = word | others | dot & !(dot >> 1);
    let mut hard_numbers = (after(digit, digit & !(word << 1)) & joining) >> 1;
    let mut reals = 0;
    if hard_numbers | others & bytes.equal(b'$') != 0 {
        let numbers = Numbers::new(&bytes, word, digit, joining);
        (hard_numbers, reals) = (numbers.hard, numbers.reals);
        (goes_on, others) = (goes_on | numbers.goes_on, others & !numbers.dollars);
    }
    hard_numbers |= too_long(digit);

    while text.get(others.trailing_zeros() as usize) == Some(&b'\'') {
        let opening = others & others.wrapping_neg();
        let later = !(opening | (opening - 1));
        let stops = (bytes.equal(b'\'') | !bytes.printable()) & later;
        let closing = stops.trailing_zeros() as usize;
        if !matches!(text[closing..], [b'\'', next, ..] if !matches!(next, b'\'' | b'#' | b'^')) {
            break;
        }
        let inside = later & (before_first(stops) << 1);
        (filled, goes_on) = (filled | inside, goes_on | inside);
        (others, hard_numbers) = (others & !(opening | inside), hard_numbers & !inside);
    }

    // The last two bytes only show how the lexeme before them ends.
    let obstacles = others | hard_numbers;
    let (starts, ends) = (filled & !goes_on, filled & !(goes_on >> 1));
    let ends = ends & before_first(obstacles | 1 << (WIDTH - 2));
    let left = starts & u64::MAX.unbounded_shl(u64::BITS - ends.leading_zeros());
    let rest = left.trailing_zeros() as usize;
    Window { starts, ends, reals, rest, is_blocked: obstacles << 2 != 0 || rest == 0 }
}

/// The index of the first of two bytes, if that is among the first 64.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
pub fn find_either(text: &[u8; WIDTH], [one, other]: [u8; 2]) -> Option<usize> {
    let bytes = Bytes::new(text);
    let found = bytes.equal(one) | bytes.equal(other);
    (found != 0).then(|| found.trailing_zeros() as usize)
}
