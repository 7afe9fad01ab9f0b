//! File variables as `TextRec` and `FileRec` show them, and text drivers.
//!
//! Nothing here runs unless the program names those records. Then each operation first takes over what
//! the program has changed in the variable, and at its end shows there what has become of the file.
//! Text is read through the record's buffer and function. It is written that way only when the function
//! is not our own, so that other output keeps the large buffer, and is flushed like that of any program.

use core::{ptr, slice};

use super::error::{self, Io};
use super::open::Opening;
use super::{Access, Buffering, Bytes, Device, File, Variable};
use crate::global::Global;
use crate::{crt, sys};

mod mode {
    pub const CLOSED: i32 = 0xD7B0;
    pub const INPUT: i32 = 0xD7B1;
    pub const OUTPUT: i32 = 0xD7B2;
    pub const BOTH: i32 = 0xD7B3;
    pub const APPEND: i32 = 0xD7B4;
}

type Function = Option<extern "C" fn(&mut Variable)>;

/// What `TextRec` and `FileRec` share. In the second, all from `position` to `close` is zero.
#[repr(C)]
pub struct Record {
    file: *mut File,
    /// Of the buffer, or of a record.
    size: usize,
    handle: i32,
    mode: i32,
    position: usize,
    end: usize,
    buffer: *mut u8,
    open: Function,
    in_out: Function,
    flush: Function,
    close: Function,
    user_data: [u8; 32],
    name: [u16; 256],
}

/// The rest of a `TextRec`.
#[repr(C)]
struct TextPart {
    /// A short string.
    line_end: [u8; 4],
    buffer: [u8; 256],
}

static RECORDS_SHOW: Global<bool> = Global::new(false);

#[inline(always)]
pub fn records_show() -> bool {
    RECORDS_SHOW.get()
}

#[unsafe(no_mangle)]
extern "C" fn rt_show_file_records() {
    RECORDS_SHOW.set(true);
}

impl Variable {
    /// The program's functions change it, so no reference to it may last across a call of one.
    fn record(&mut self) -> &mut Record {
        // SAFETY: while records show, only a file in memory has a variable that is not whole.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }

    fn text_part(&mut self) -> &mut TextPart {
        // SAFETY: the callers have a `text` variable.
        unsafe { &mut *ptr::from_mut(self).cast::<Record>().add(1).cast() }
    }

    fn call(&mut self, function: fn(&Record) -> Function) -> Io<()> {
        if let Some(function) = function(self.record()) {
            function(self);
        }
        error::check()
    }
}

impl Record {
    fn has_driver(&self) -> bool {
        self.in_out.is_some_and(|function| function as *const () != own_transfer as *const ())
    }
}

impl File {
    fn mode(&self) -> i32 {
        match (self.device, self.access) {
            (Device::Closed, _) => mode::CLOSED,
            (_, Access::Read) => mode::INPUT,
            (_, Access::Write) => mode::OUTPUT,
            (_, Access::Both) => mode::BOTH,
        }
    }

    /// Whether the record's buffer holds what has been read ahead.
    fn reads_through(&self, record: &Record) -> bool {
        self.mode() == mode::INPUT && record.in_out.is_some()
    }

    fn borrow_buffer(&mut self, record: &Record) {
        self.buffer = Bytes { start: record.buffer, capacity: 0 };
        (self.position, self.read_end) = (record.position, record.end);
    }

    fn variable<'v>(&self) -> Option<&'v mut Variable> {
        // SAFETY: it is set only during an operation on that variable.
        unsafe { self.record.cast::<Variable>().as_mut() }
    }

    /// `None` unless the record's function does the reading.
    pub(super) fn fill_from_record(&mut self) -> Option<Io<()>> {
        let variable = self.variable()?;
        if !self.reads_through(variable.record()) {
            return None;
        }
        (variable.record().position, variable.record().end) = (self.position, self.read_end);
        let result = variable.call(|record| record.in_out);
        self.borrow_buffer(variable.record());
        self.offset += self.read_end as i64;
        Some(result)
    }

    /// `None` unless a driver does the writing.
    pub(super) fn add_to_record(&mut self, bytes: &[u8]) -> Option<Io<()>> {
        let variable = self.variable()?;
        let add = |variable: &mut Variable, byte: u8| {
            if variable.record().position >= variable.record().size {
                variable.call(|record| record.in_out)?;
            }
            let record = variable.record();
            if record.position < record.size {
                // SAFETY: the program vouches for the buffer and its size.
                unsafe { *record.buffer.add(record.position) = byte };
                record.position += 1;
            }
            Ok(())
        };
        variable.record().has_driver().then(|| {
            self.require_writing()?;
            bytes.iter().try_for_each(|&byte| add(variable, byte))
        })
    }

    /// The program has opened or closed the file by itself, or given it another handle.
    fn adopt(&mut self, record: &Record) {
        if self.device != Device::Closed {
            let _ = self.flush();
            self.unlink();
            self.discard_buffer();
            self.device = Device::Closed;
        }
        let access = match record.mode {
            mode::INPUT => Access::Read,
            mode::OUTPUT | mode::APPEND => Access::Write,
            mode::BOTH => Access::Both,
            _ => return,
        };
        let handle = record.handle as usize;
        let is_own = record.handle > 2 && !record.has_driver();
        self.is_text = record.in_out.is_some();
        self.attach(if is_own { Device::Own(handle) } else { Device::Inherited(handle) }, access);
    }
}

/// Starts an operation.
#[inline(never)]
pub fn read_record(variable: &mut Variable) {
    if variable.file().device == Device::Memory {
        return;
    }
    let record = variable.record();
    // SAFETY: `Variable::file` has made it.
    let file = unsafe { &mut *record.file };
    let has_new_handle = file.descriptor().is_some_and(|old| old != record.handle as usize);
    if record.mode != file.mode() || has_new_handle {
        file.adopt(record);
    }
    if !file.is_text {
        (file.record_size, file.buffering) = (record.size.max(1), Buffering::None);
    } else if file.reads_through(record) {
        file.borrow_buffer(record);
    } else if record.has_driver() {
        let _ = file.flush();
    }
    file.record = record;
    if record.mode == mode::OUTPUT && record.position > 0 && !record.has_driver() {
        own_transfer(variable);
    }
}

/// Ends an operation. The file is left without room or bytes for a quick transfer, which would pass
/// the record by.
#[inline(never)]
pub fn write_record(variable: &mut Variable) {
    if variable.file().device == Device::Memory {
        return;
    }
    let record = variable.record();
    // SAFETY: `Variable::file` has made it.
    let file = unsafe { &mut *record.file };
    (file.record, file.write_end, record.mode) = (ptr::null_mut(), 0, file.mode());
    if !record.has_driver() {
        record.handle = file.descriptor().map_or(record.handle, |descriptor| descriptor as i32);
    }
    if !file.is_text {
        record.size = file.record_size;
    } else if file.reads_through(record) {
        (record.position, record.end) = (file.position, file.read_end);
        file.discard_buffer();
    }
}

pub fn show_name(variable: &mut Variable) {
    if let Some(name) = variable.file().name().filter(|_| records_show()) {
        let units = &mut variable.record().name;
        units.fill(0);
        units[..255].iter_mut().zip(&*name).for_each(|(unit, &byte)| *unit = byte.into());
    }
}

/// After `Assign`.
pub fn start_record(variable: &mut Variable) {
    if records_show() {
        let record = variable.record();
        // SAFETY: zero is a value of each field.
        *record = Record {
            file: record.file,
            handle: -1,
            mode: mode::CLOSED,
            ..unsafe { core::mem::zeroed() }
        };
        show_name(variable);
    }
}

pub fn start_text_record(variable: &mut Variable) {
    if records_show() {
        let text = variable.text_part();
        text.line_end = [1, b'\n', 0, 0];
        let (buffer, size) = (text.buffer.as_mut_ptr(), text.buffer.len());
        let record = variable.record();
        (record.buffer, record.size) = (buffer, size);
        record.open = Some(own_open);
    }
}

/// After the core itself has opened a text file.
pub fn note_opening(variable: &mut Variable) {
    if records_show() {
        let is_terminal = variable.file().buffering == Buffering::None;
        let record = variable.record();
        record.in_out = Some(own_transfer);
        record.close = Some(own_close);
        record.flush = if is_terminal { record.in_out } else { None };
        write_record(variable);
    }
}

pub fn has_functions(variable: &mut Variable) -> bool {
    records_show() && (variable.record().open.is_some() || variable.record().in_out.is_some())
}

/// `Reset`, `Rewrite` or `Append`.
pub fn open(variable: &mut Variable, opening: Opening) {
    if variable.file().stays_open(opening) && !variable.record().has_driver() {
        return;
    }
    close(variable);
    if error::is_pending() {
        return;
    }
    let record = variable.record();
    (record.position, record.end) = (0, 0);
    record.mode = match opening {
        Opening::Reset => mode::INPUT,
        Opening::Rewrite => mode::OUTPUT,
        Opening::Append => mode::APPEND,
    };
    if variable.call(|record| record.open).is_err() {
        variable.record().mode = mode::CLOSED;
    }
}

/// Tells whether the file was open.
pub fn close(variable: &mut Variable) -> bool {
    let is_open = (mode::INPUT..=mode::APPEND).contains(&variable.record().mode);
    if is_open && !error::is_pending() {
        flush(variable);
        let _ = variable.call(|record| record.close);
        variable.record().mode = mode::CLOSED;
        variable.operate(|_| ());
    }
    is_open
}

pub fn flush(variable: &mut Variable) {
    if has_functions(variable) && variable.record().mode == mode::OUTPUT && !error::is_pending() {
        let _ = variable.call(|record| record.in_out);
    }
}

/// As a short string.
pub fn line_end(variable: &mut Variable) -> Option<[u8; 4]> {
    let is_whole = variable.file().device != Device::Memory && has_functions(variable);
    is_whole.then(|| variable.text_part().line_end).filter(|end| end[0] > 0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_end_writing(variable: &mut Variable) {
    if variable.record().mode == mode::OUTPUT && !error::is_pending() {
        let _ = variable.call(|record| record.flush);
    }
}

extern "C" fn own_open(variable: &mut Variable) {
    let (opening, access) = match variable.record().mode {
        mode::INPUT => (Opening::Reset, Access::Read),
        mode::APPEND => (Opening::Append, Access::Write),
        _ => (Opening::Rewrite, Access::Write),
    };
    let file = variable.file();
    file.is_text = true;
    if file.open(opening, access).is_ok() {
        note_opening(variable);
    }
}

extern "C" fn own_close(variable: &mut Variable) {
    let _ = variable.file().close();
}

/// Fills the record's buffer from its handle, or empties it there.
extern "C" fn own_transfer(variable: &mut Variable) {
    let _ = variable.file().flush();
    let may_wait = variable.file().may_wait;
    let record = variable.record();
    let (handle, count) = (record.handle as usize, core::mem::take(&mut record.position));
    // SAFETY: the program vouches for the buffer and its size.
    let bytes = unsafe { slice::from_raw_parts_mut(record.buffer, record.size) };
    let (verb, result) = if record.mode == mode::INPUT {
        if may_wait {
            super::rt_flush_files();
        }
        let result = if handle == sys::STDIN {
            crt::read_line_input(bytes)
        } else {
            sys::read(handle, bytes)
        };
        record.end = result.unwrap_or(0);
        ("read", result.map(drop))
    } else {
        let bytes = &bytes[..count.min(record.size)];
        (
            "write to",
            if handle == sys::STDOUT {
                crt::write_output(bytes)
            } else {
                sys::write_all(handle, bytes)
            },
        )
    };
    if let Err(errno) = result {
        variable.file().refused(verb, errno);
    }
}
