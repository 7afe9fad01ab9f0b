use proptest::prelude::*;

use super::*;
use crate::global::exclusive;

#[test]
fn every_size_gets_the_smallest_class_that_holds_it() {
    for size in (1..5000).chain((5000..=LARGEST).step_by(509)).chain([LARGEST]) {
        let class = class_of(size);
        assert!(SIZES[class] as usize >= size);
        assert!(class == 1 || (SIZES[class - 1] as usize) < size);
    }
}

fn sizes() -> impl Strategy<Value = usize> {
    prop_oneof![20 => 0..300usize, 5 => 300..70_000usize, 1 => LARGEST - 100..LARGEST + 5000]
}

fn contents<'a>(block: *mut u8, size: usize) -> &'a mut [u8] {
    // SAFETY: the tests pass live blocks with their sizes.
    unsafe { std::slice::from_raw_parts_mut(block, size) }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    /// Each block is filled with a byte of its own, so any overlap or lost copy shows.
    #[test]
    fn blocks_keep_their_contents(steps in prop::collection::vec((0..4, sizes(), any::<prop::sample::Index>()), 1..120)) {
        let _alone = exclusive();
        let before = live_blocks();
        let mut live: Vec<(*mut u8, usize, u8)> = Vec::new();
        for (byte, (action, size, choice)) in (1..).zip(steps) {
            let block = if action < 2 || live.is_empty() {
                let block = allocate_zeroed(size);
                prop_assert!(contents(block, size) == vec![0; size]);
                prop_assert_eq!(block as usize % if size > 0 && size % 16 == 0 { 16 } else { 8 }, 0);
                block
            } else {
                let (block, old_size, old_byte) = live.swap_remove(choice.index(live.len()));
                let keep = old_size.min(size);
                // SAFETY: the block is live.
                let block = unsafe {
                    if action == 2 {
                        free(block);
                        continue;
                    }
                    resize(block, keep, size)
                };
                prop_assert!(contents(block, keep) == vec![old_byte; keep]);
                block
            };
            contents(block, size).fill(byte);
            live.push((block, size, byte));
        }
        prop_assert_eq!(live_blocks(), before + live.len());
        for (block, size, byte) in live {
            prop_assert!(contents(block, size) == vec![byte; size]);
            // SAFETY: the block is live.
            unsafe { free(block) };
        }
        prop_assert_eq!(live_blocks(), before);
    }
}

#[test]
fn a_block_in_quarantine_is_dead_and_not_reused() {
    let _alone = exclusive();
    let before = live_blocks();
    for size in [24, LARGEST + 1] {
        let block = allocate(size);
        assert!(!checked::is_disposed(block));
        // SAFETY: the block is live.
        unsafe { checked::rt_dispose_checked(block) };
        assert!(checked::is_disposed(block) && checked::is_disposed(block.wrapping_add(size - 1)));
        assert_eq!(live_blocks(), before);
        let next = allocate(size);
        assert!(next != block && !checked::is_disposed(next));
        // SAFETY: the block is live.
        unsafe { free(next) };
    }
}

#[test]
fn the_quarantine_lets_its_oldest_blocks_go() {
    let _alone = exclusive();
    let before = live_blocks();
    for _ in 0..100 {
        let block = allocate(LARGEST + 1);
        assert!(!checked::is_disposed(block));
        // SAFETY: the block is live.
        unsafe { checked::rt_dispose_checked(block) };
    }
    assert!(large::census().0 < 40);
    assert_eq!(live_blocks(), before);
}
