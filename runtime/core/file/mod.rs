//! Files. A file variable starts with a pointer to a counted [`File`], made when the variable is first used.
//! The rest of it matters only to a program that looks at it: see `driver`.
//!
//! Text, typed and untyped files share one buffered `stream`. `open` opens and closes them, `write_text`,
//! `read_text` and `records` transfer values, and `standard` adds what ISO 7185 asks for. An operation that
//! fails leaves its error pending (`error`), for `IOResult` or the check that the compiler adds.

mod driver;
mod error;
mod open;
mod read_text;
mod records;
mod standard;
mod stream;
mod write_text;

use core::ptr;

pub use self::error::Error;
use self::error::Io;
use crate::buffer::Message;
use crate::global::{self, Global, THREADS};
use crate::lock::Lock;
use crate::view::View;
use crate::{heap, sys, termination};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Device {
    Closed,
    /// A descriptor that the file has opened, and must close.
    Own(usize),
    /// Standard input, output or error.
    Inherited(usize),
    /// The buffer is the whole file: for `Str`, `WriteStr` and `ReadStr`.
    Memory,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
    Both,
}

/// How long output may wait in the buffer, and how far input is read ahead.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Buffering {
    Full,
    Lines,
    None,
}

/// A growing block of the core's own.
struct Bytes {
    start: *mut u8,
    capacity: usize,
}

impl Bytes {
    const EMPTY: Self = Self { start: ptr::dangling_mut(), capacity: 0 };

    /// Keeps the contents.
    #[inline(never)]
    fn reserve(&mut self, capacity: usize) {
        if capacity > self.capacity {
            let start = heap::allocate_own(capacity);
            // SAFETY: the new block is the larger.
            unsafe { start.copy_from_nonoverlapping(self.start, self.capacity) };
            *self = Self { start, capacity };
        }
    }

    fn all(&mut self) -> &mut [u8] {
        // SAFETY: the block is owned, and has this size.
        unsafe { core::slice::from_raw_parts_mut(self.start, self.capacity) }
    }
}

impl Drop for Bytes {
    fn drop(&mut self) {
        if self.capacity > 0 {
            // SAFETY: the block is owned.
            unsafe { heap::free_own(self.start) };
        }
    }
}

pub struct File {
    buffer: Bytes,
    /// The next byte of the buffer to read or write.
    position: usize,
    /// The end of the bytes read ahead. 0 while writing, so one comparison tells whether a read is easy.
    read_end: usize,
    /// The same for writing: 0 unless output may simply be added to the buffer.
    write_end: usize,
    /// The bytes before `position` are yet to be written.
    is_writing: bool,
    /// Where the descriptor stands.
    offset: i64,
    /// The last byte that passed between the buffer and the device.
    last_byte: u8,
    device: Device,
    access: Access,
    buffering: Buffering,
    is_text: bool,
    /// A pipe or a terminal, unlike a plain file, may keep the program waiting.
    may_wait: bool,
    record_size: usize,
    /// The device and inode, to notice that two variables have opened one file.
    identity: (u64, u64),
    /// With a closing zero; empty if no name was ever assigned.
    name: Bytes,
    /// The descriptor that an empty name stands for when written.
    standard_output: usize,
    window: standard::Window,
    /// The variable, during an operation in a program that looks at those.
    record: *mut driver::Record,
    /// That of `SetTextCodePage`.
    code_page: u16,
    references: usize,
    /// The thread that has opened it.
    opener: usize,
    /// Links of the list of open files.
    next: *mut File,
    previous: *mut File,
}

static FIRST_OPEN: Global<*mut File> = Global::new(ptr::null_mut());

/// Over the list of open files. Threads that share a file must take turns by themselves.
pub static LOCK: Lock = Lock::new();

/// The action must not open or close a file.
fn for_each_open(mut action: impl FnMut(&mut File)) {
    LOCK.hold(|| {
        let mut next = FIRST_OPEN.get();
        // SAFETY: a file leaves the list before it is freed.
        while let Some(file) = unsafe { next.as_mut() } {
            action(file);
            next = file.next;
        }
    });
}

impl File {
    #[cold]
    fn allocate() -> *mut Self {
        let file = heap::allocate_own(size_of::<Self>()).cast::<Self>();
        let closed = Self {
            buffer: Bytes::EMPTY,
            position: 0,
            read_end: 0,
            write_end: 0,
            is_writing: false,
            offset: 0,
            last_byte: b'\n',
            device: Device::Closed,
            access: Access::Both,
            buffering: Buffering::Full,
            is_text: true,
            may_wait: false,
            record_size: 1,
            identity: (0, 0),
            name: Bytes::EMPTY,
            standard_output: sys::STDOUT,
            window: standard::Window::EMPTY,
            record: ptr::null_mut(),
            code_page: 0,
            references: 1,
            opener: 0,
            next: ptr::null_mut(),
            previous: ptr::null_mut(),
        };
        // SAFETY: the block has the size of a file.
        unsafe { file.write(closed) };
        file
    }

    /// Whether it is the running thread's `Input`, `Output` or the like, which no other is using.
    fn is_own_standard(&self) -> bool {
        matches!(self.device, Device::Inherited(_)) && self.opener == global::this_thread()
    }

    fn link(&mut self) {
        self.opener = global::this_thread();
        LOCK.hold(|| {
            let first = FIRST_OPEN.get();
            (self.next, self.previous) = (first, ptr::null_mut());
            termination::undisturbed(|| FIRST_OPEN.set(self));
            // SAFETY: the list holds only live files.
            if let Some(next) = unsafe { self.next.as_mut() } {
                next.previous = self;
            }
        });
    }

    fn unlink(&mut self) {
        LOCK.hold(|| {
            // SAFETY: the list holds only live files.
            let (previous, next) = unsafe { (self.previous.as_mut(), self.next.as_mut()) };
            match previous {
                Some(previous) => previous.next = self.next,
                None => FIRST_OPEN.set(self.next),
            }
            if let Some(next) = next {
                next.previous = self.previous;
            }
        });
    }

    fn name(&self) -> Option<View> {
        self.name.capacity.checked_sub(1).map(|length| View { start: self.name.start, length })
    }

    fn set_name(&mut self, name: &[u8]) {
        let mut bytes = Bytes::EMPTY;
        bytes.reserve(name.len() + 1);
        bytes.all()[..name.len()].copy_from_slice(name);
        bytes.all()[name.len()] = 0;
        self.name = bytes;
    }

    /// How a message refers to the file.
    fn description(&self) -> Message {
        match (self.device, self.name()) {
            (Device::Inherited(sys::STDIN), _) => message!("the input"),
            (Device::Inherited(_), _) => message!("the output"),
            (_, Some(name)) if !name.is_empty() => message!("'", &*name, "'"),
            _ => message!("the file"),
        }
    }
}

/// A Pascal variable of any file type.
#[repr(transparent)]
pub struct Variable(*mut File);

impl Variable {
    fn file(&mut self) -> &mut File {
        if self.0.is_null() {
            self.0 = File::allocate();
        }
        // SAFETY: the variable holds a reference.
        unsafe { &mut *self.0 }
    }

    /// The file, if nothing stands in the way of a quick transfer.
    #[inline(always)]
    fn ready(&mut self) -> Option<&mut File> {
        // SAFETY: the variable holds a reference.
        unsafe { self.0.as_mut() }.filter(|_| !error::is_pending())
    }

    /// Runs an operation unless an error is pending. `None` if it failed or did not run.
    #[inline(always)]
    fn attempt<T>(&mut self, operation: impl FnOnce(&mut File) -> Io<T>) -> Option<T> {
        if error::is_pending() && self.file().device != Device::Memory {
            None
        } else {
            self.operate(operation).ok()
        }
    }

    #[inline(always)]
    fn operate<T>(&mut self, operation: impl FnOnce(&mut File) -> T) -> T {
        if driver::records_show() {
            driver::read_record(self);
        }
        let result = operation(self.file());
        if driver::records_show() {
            driver::write_record(self);
        }
        result
    }

    fn clear(&mut self) {
        rt_file_release(Self(core::mem::replace(&mut self.0, ptr::null_mut())));
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_file_retain(mut variable: Variable) {
    if !variable.0.is_null() {
        variable.file().references += 1;
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_file_release(mut variable: Variable) {
    if variable.0.is_null() {
        return;
    }
    let file = variable.file();
    file.references -= 1;
    if file.references == 0 {
        // A failure stays pending, so the next operation or the end of the program reports it.
        let _ = file.close();
        // SAFETY: that was the last reference.
        unsafe {
            variable.0.drop_in_place();
            heap::free_own(variable.0.cast());
        }
    }
}

/// A failure shows when the file is next written.
fn drain_all(is_wanted: impl Fn(&File) -> bool) {
    for_each_open(|file| {
        let is_ours = !THREADS || file.is_own_standard() || termination::is_under_way();
        if is_ours && file.is_writing && is_wanted(file) {
            let _ = file.drain();
        }
    });
}

/// Called before the program waits: the user must see the prompt, and may well kill the program then.
/// Plain files come first, as writing to the others may itself wait.
#[unsafe(no_mangle)]
pub extern "C" fn rt_flush_files() {
    drain_all(|file| !file.may_wait);
    drain_all(|file| file.may_wait);
}

pub fn flush_standard_files() {
    drain_all(|file| matches!(file.device, Device::Inherited(_)));
}

/// fpc does not buffer typed files, so programs count on what they wrote being in the file.
#[unsafe(no_mangle)]
pub extern "C" fn rt_flush_record_files() {
    // With threads they have no buffer.
    if !THREADS {
        drain_all(|file| !file.is_text && !file.may_wait);
    }
}

/// Once there are several threads, each sends its standard output a line at a time. So lines stay whole,
/// and in the order in which they were written.
#[cfg(threads)]
#[unsafe(export_name = "rt_write_by_lines")]
pub extern "C" fn write_by_lines() {
    for_each_open(|file| {
        if file.is_own_standard() && file.is_text && file.access == Access::Write {
            (file.buffering, file.write_end) = (Buffering::Lines, 0);
        }
    });
    flush_standard_files();
}

#[cfg(threads)]
pub fn end_thread() {
    write_text::drop_spare_writer();
    loop {
        let mut own = None;
        for_each_open(|file| own = file.is_own_standard().then_some(ptr::from_mut(file)).or(own));
        let Some(file) = own else { return };
        // SAFETY: a variable still refers to it, though no code may be left that would release it.
        unsafe {
            let _ = (*file).close();
            (*file).buffer = Bytes::EMPTY;
        }
    }
}

/// Gives the error, if some output could not be written.
pub fn flush_at_exit() -> Option<Error> {
    // Lost output is reported even if the program chose not to look; other errors are its own affair.
    let unnoticed = error::take().filter(|error| error.code == error::code::CANNOT_WRITE);
    for_each_open(|file| {
        // Another thread may be in the middle of a line.
        if !THREADS || file.buffering != Buffering::Lines || file.is_own_standard() {
            let _ = file.flush();
        }
    });
    error::take().or(unnoticed)
}

/// The next byte of standard input, for Crt. It comes through `input`'s buffer if that reads it too.
pub fn read_standard_byte(input: &mut Variable) -> Option<u8> {
    if input.file().device == Device::Inherited(sys::STDIN) {
        return input.operate(|file| {
            let byte = file.peek().ok()??;
            file.position += 1;
            Some(byte)
        });
    }
    let mut byte = [0];
    (sys::read(sys::STDIN, &mut byte) == Ok(1)).then_some(byte[0])
}

pub fn has_read_ahead(input: &mut Variable) -> bool {
    input.operate(|file| {
        file.device == Device::Inherited(sys::STDIN) && file.position < file.read_end
    })
}

#[unsafe(no_mangle)]
extern "C" fn rt_text_code_page(variable: &mut Variable) -> u64 {
    variable.file().code_page.into()
}

#[unsafe(no_mangle)]
extern "C" fn rt_set_text_code_page(variable: &mut Variable, page: u64) {
    variable.file().code_page = page as u16;
}
