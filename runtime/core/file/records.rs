//! Typed and untyped files: sequences of records of one size, with random access.

use core::{ptr, slice};

use super::error::{Io, code};
use super::{Buffering, File, Variable, standard};
use crate::sys;
use crate::view::View;

impl File {
    fn size(&mut self) -> Io<i64> {
        self.require_open()?;
        self.flush()?;
        let status = self
            .descriptor()
            .map(sys::status)
            .transpose()
            .map_err(|errno| self.refused("measure", errno))?;
        Ok(status.map_or(0, |status| status.size))
    }

    /// Whether less than a whole record remains.
    pub(super) fn lacks_record(&mut self) -> Io<bool> {
        let size = self.record_size;
        let ahead = self.available(size)?.len();
        if ahead == 0 || ahead >= size && self.buffering == Buffering::Full {
            return Ok(ahead == 0);
        }
        let (place, end) = (self.place(), self.size()?);
        if self.buffering == Buffering::None {
            // Another variable may change the record before this one reads it.
            self.reposition(place)?;
        }
        // A pipe has no size, and can only be taken at its word.
        Ok(end > 0 && end - place < size as i64)
    }

    pub(super) fn read_whole(&mut self, to: &mut [u8]) -> Io<()> {
        if self.read(to)? < to.len() { Err(self.past_end()) } else { Ok(()) }
    }

    pub(super) fn past_end(&self) -> super::error::Failed {
        self.fail(code::PAST_END, "has ended: there is nothing more to read")
    }

    pub(super) fn seek(&mut self, place: i64) -> Io<()> {
        self.require_open()?;
        let in_buffer = place.saturating_sub(self.offset - self.read_end as i64);
        if !self.is_writing
            && self.buffering == Buffering::Full
            && (0..self.read_end as i64).contains(&in_buffer)
        {
            self.position = in_buffer as usize;
        } else if place != self.place() {
            self.reposition(place)?;
        }
        Ok(())
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_write_record(variable: &mut Variable, size: usize, record: *const u8) {
    if let Some(file) = variable.ready()
        && size > 0
        && let Some(room) = file.room(size)
    {
        // SAFETY: the buffer has room.
        unsafe { ptr::copy(record, room, size) };
        return file.commit(size);
    }
    let record = View { start: record, length: size };
    variable.attempt(|file| file.write(if size == 0 { &[0] } else { &record }));
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rt_read_record(variable: &mut Variable, size: usize, record: *mut u8) {
    variable.attempt(|file| {
        if standard::applies() {
            let window = file.take_record()?;
            // SAFETY: both have the size of a record.
            unsafe { ptr::copy(window, record, size) };
            return Ok(());
        }
        // SAFETY: the variable has the size of a record.
        file.read_whole(unsafe { slice::from_raw_parts_mut(record, size) })
    });
}

/// Gives the number of records read. Fewer than `count` are an error if `needs_all`.
#[unsafe(no_mangle)]
unsafe extern "C" fn rt_block_read(
    variable: &mut Variable,
    to: *mut u8,
    count: i64,
    needs_all: u64,
) -> usize {
    let done = variable.attempt(|file| {
        file.require_reading()?;
        let Some(size @ 1..) = (count.max(0) as usize).checked_mul(file.record_size) else {
            return Ok(0);
        };
        // SAFETY: the program vouches for the block.
        let done = file.read(unsafe { slice::from_raw_parts_mut(to, size) })?;
        if done < size && needs_all != 0 {
            Err(file.past_end())
        } else {
            Ok(done / file.record_size)
        }
    });
    done.unwrap_or(0)
}

/// Gives the number of records written.
#[unsafe(no_mangle)]
extern "C" fn rt_block_write(variable: &mut Variable, from: *const u8, count: i64) -> i64 {
    let count = count.max(0);
    variable
        .attempt(|file| {
            file.write(&View { start: from, length: count as usize * file.record_size })
        })
        .map_or(0, |()| count)
}

#[unsafe(no_mangle)]
extern "C" fn rt_file_position(variable: &mut Variable) -> i64 {
    variable
        .attempt(|file| file.require_open().map(|()| file.place() / file.record_size as i64))
        .unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_file_size(variable: &mut Variable) -> i64 {
    variable.attempt(|file| Ok(file.size()? / file.record_size as i64)).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn rt_seek(variable: &mut Variable, record: i64) {
    variable.attempt(|file| file.seek(record.saturating_mul(file.record_size as i64)));
}

#[unsafe(no_mangle)]
extern "C" fn rt_truncate(variable: &mut Variable) {
    variable.attempt(|file| {
        file.require_writing()?;
        file.reposition(file.place())?;
        let result = file.descriptor().map(|descriptor| sys::truncate(descriptor, file.offset));
        result.transpose().map_err(|errno| file.refused("truncate", errno))
    });
}
