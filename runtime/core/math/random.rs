//! `Random`, with fpc's sequence: the Mersenne Twister MT19937, seeded from `RandSeed`.

use crate::global::Global;
use crate::lock::Lock;

const WORDS: usize = 624;
const MIDDLE: usize = 397;

struct Twister {
    state: [u32; WORDS],
    /// How many words of the state are still to be used.
    left: usize,
    /// What the generator left in `RandSeed`; any other value there is a new seed. Zero before the first use.
    seed_left_behind: u64,
}

static TWISTER: Global<Twister> =
    Global::new(Twister { state: [0; WORDS], left: 0, seed_left_behind: 0 });

static LOCK: Lock = Lock::new();

impl Twister {
    /// As in fpc the variable is inverted, so that assigning the same seed again is noticed.
    #[cold]
    fn seed(&mut self, seed: &mut u32) {
        let mut word = *seed;
        for (index, place) in (1..).zip(&mut self.state) {
            *place = word;
            word = (word ^ (word >> 30)).wrapping_mul(1_812_433_253).wrapping_add(index);
        }
        *seed = !*seed;
        (self.left, self.seed_left_behind) = (0, u64::from(*seed) + 1);
    }

    #[inline(never)]
    fn twist(&mut self) {
        let mix = |this: u32, next: u32, far: u32| {
            let joined = (this & 0x8000_0000) | (next & 0x7fff_ffff);
            far ^ (joined >> 1) ^ ((next & 1).wrapping_neg() & 0x9908_b0df)
        };
        let state = &mut self.state;
        // Three stretches rather than indices modulo the length, so that the loops use vectors.
        for i in 0..WORDS - MIDDLE {
            state[i] = mix(state[i], state[i + 1], state[i + MIDDLE]);
        }
        for i in WORDS - MIDDLE..WORDS - 1 {
            state[i] = mix(state[i], state[i + 1], state[i + MIDDLE - WORDS]);
        }
        state[WORDS - 1] = mix(state[WORDS - 1], state[0], state[MIDDLE - 1]);
        self.left = WORDS;
    }
}

#[inline(always)]
pub fn next(seed: &mut u32) -> u32 {
    let draw = |twister: &mut Twister| {
        if u64::from(*seed) + 1 != twister.seed_left_behind {
            twister.seed(seed);
        }
        if twister.left == 0 {
            twister.twist();
        }
        twister.left -= 1;
        twister.state[WORDS - 1 - twister.left]
    };
    let mut word = LOCK.hold(|| TWISTER.with(draw));
    word ^= word >> 11;
    word ^= (word << 7) & 0x9d2c_5680;
    word ^= (word << 15) & 0xefc6_0000;
    word ^ (word >> 18)
}

#[unsafe(no_mangle)]
extern "C" fn rt_random_real(seed: &mut u32) -> f64 {
    f64::from(next(seed)) / (1u64 << 32) as f64
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_random_longint(seed: &mut u32, limit: i64) -> i64 {
    (i64::from(next(seed)) * (limit + i64::from(limit < 0))) >> 32
}

#[unsafe(no_mangle)]
pub extern "C" fn rt_random_int64(seed: &mut u32, limit: i64) -> i64 {
    let low = i64::from(next(seed));
    (low | (i64::from(next(seed) & 0x7fff_ffff) << 32)).checked_rem(limit).unwrap_or(0)
}
