//! `--leaks`: the blocks that a program has not freed, by the line that made them.
//!
//! Such a program calls the `…_traced` routines in place of the plain ones, so no other pays for this.
//! They keep the live blocks in a hash table, outside the heap.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Acquire, Release};
use core::{hint, slice};

use crate::global::Global;
use crate::unwind::{self, Place, Walk};
use crate::{process, sys};

#[derive(Clone, Copy)]
struct Entry {
    /// 0 in a vacant entry.
    block: usize,
    size: usize,
    /// An address in the user's code.
    site: usize,
}

/// Open addressing, at most half full. Its size is a power of two.
struct Table {
    address: usize,
    size: usize,
    count: usize,
}

static TABLE: Global<Table> = Global::new(Table { address: 0, size: 0, count: 0 });
static IS_BUSY: AtomicBool = AtomicBool::new(false);

fn with_table(work: impl FnOnce(&mut Table)) {
    while IS_BUSY.swap(true, Acquire) {
        hint::spin_loop();
    }
    TABLE.with(work);
    IS_BUSY.store(false, Release);
}

impl Table {
    fn entries(&mut self) -> &mut [Entry] {
        match self.size {
            0 => &mut [],
            // SAFETY: that many are mapped there, and zeros are a vacant one.
            size => unsafe { slice::from_raw_parts_mut(self.address as *mut Entry, size) },
        }
    }

    fn home(&self, block: usize) -> usize {
        block.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (usize::BITS - self.size.ilog2())
    }

    /// The entry of a block, or the vacant one where it would go.
    fn find(&mut self, block: usize) -> usize {
        let mut at = self.home(block);
        while ![0, block].contains(&self.entries()[at].block) {
            at = (at + 1) & (self.size - 1);
        }
        at
    }

    /// Without memory for the table, the block goes unlisted.
    fn insert(&mut self, entry: Entry) {
        if 2 * self.count >= self.size {
            let size = (2 * self.size).max(1024);
            let Some(address) = sys::map(size * size_of::<Entry>(), 0) else { return };
            let mut old = core::mem::replace(self, Table { address, size, count: 0 });
            old.entries().iter().filter(|it| it.block != 0).for_each(|&it| self.insert(it));
            sys::unmap(old.address, old.size * size_of::<Entry>());
        }
        let at = self.find(entry.block);
        self.count += usize::from(self.entries()[at].block == 0);
        self.entries()[at] = entry;
    }

    /// The entries behind it are put in again, so that no search stops at the gap.
    fn remove(&mut self, block: usize) {
        if self.size == 0 {
            return;
        }
        let mut at = self.find(block);
        while let entry @ Entry { block: 1.., .. } = self.entries()[at] {
            self.entries()[at].block = 0;
            self.count -= 1;
            if entry.block != block {
                self.insert(entry);
            }
            at = (at + 1) & (self.size - 1);
        }
    }
}

fn place_of(site: usize) -> Option<Place> {
    unwind::places(site).find(|place| !place.is_library)
}

/// What a standard unit makes for itself as it starts is not the user's to free.
#[inline(never)]
fn made(block: *mut u8, size: usize) -> *mut u8 {
    if let Some(site) = Walk::here().find(|&site| place_of(site).is_some())
        && !block.is_null()
    {
        process::AT_EXIT.set(Some(report));
        with_table(|table| table.insert(Entry { block: block.addr(), size, site }));
    }
    block
}

fn freed(block: *mut u8) {
    with_table(|table| table.remove(block.addr()));
}

/// Shell's sort. The library's would add 20 KB to every executable.
fn sort_by_key<Key: Ord>(entries: &mut [Entry], key: impl Fn(&Entry) -> Key) {
    let mut gap = entries.len();
    while gap > 1 {
        gap = (gap * 5 / 11).max(1);
        for mut index in gap..entries.len() {
            while index >= gap && key(&entries[index - gap]) > key(&entries[index]) {
                entries.swap(index - gap, index);
                index -= gap;
            }
        }
    }
}

fn report() {
    let line_of = |entry: &Entry| place_of(entry.site).map(|place| (place.file, place.line));
    let print = |text: &[u8]| _ = sys::write_all(sys::STDERR, text);
    let amount = |entries: &[Entry]| {
        let bytes: usize = entries.iter().map(|entry| entry.size).sum();
        let (count, ending) = (entries.len(), |count| if count == 1 { "" } else { "s" });
        message!(count, " block", ending(count), " (", bytes, " byte", ending(bytes), ")")
    };
    with_table(|table| {
        let count = table.count;
        let entries = table.entries();
        sort_by_key(entries, |entry| (entry.block == 0, entry.site));
        let live = &mut entries[..count];
        sort_by_key(live, line_of);
        if count > 0 {
            print(&message!("leak: ", &*amount(live), " never freed\n"));
        }
        for same in live.chunk_by(|a, b| a.site == b.site || line_of(a) == line_of(b)) {
            let Some(Place { file, line, routine, .. }) = place_of(same[0].site) else { continue };
            print(&message!(
                "  ",
                &*amount(same),
                " made at ",
                file,
                ":",
                line as usize,
                " in ",
                routine,
                "\n"
            ));
        }
        *table = Table { address: 0, size: 0, count: 0 };
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_new_traced(size: usize) -> *mut u8 {
    made(super::rt_new(size), size)
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_memory_traced(size: usize) -> *mut u8 {
    made(super::rt_get_memory(size), size)
}

#[unsafe(no_mangle)]
extern "C" fn rt_get_zeroed_memory_traced(size: usize) -> *mut u8 {
    made(super::rt_get_zeroed_memory(size), size)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_resize_memory_traced(block: &mut *mut u8, size: usize) -> *mut u8 {
    freed(*block);
    // SAFETY: the program vouches for the block.
    made(unsafe { super::rt_resize_memory(block, size) }, size)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_free_memory_traced(block: *mut u8) {
    freed(block);
    // SAFETY: the program vouches for the block.
    unsafe { super::rt_free_memory(block) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_dispose_traced(block: *mut u8) {
    freed(block);
    // SAFETY: the program vouches for the block.
    unsafe { super::rt_dispose(block) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_dispose_checked_traced(block: *mut u8) {
    freed(block);
    // SAFETY: the program vouches for the block.
    unsafe { super::checked::rt_dispose_checked(block) }
}
