//! The buffer between a file and its device. It holds either bytes read ahead or bytes to be written.

use core::sync::atomic::{Ordering, compiler_fence};

use super::error::{Io, code};
use super::{Access, Buffering, Device, File, standard};
use crate::sys::{self, Errno};
use crate::{crt, termination};

const BUFFER_SIZE: usize = 64 << 10;
/// After a seek, the program probably wants one record and not its sixty thousand neighbours.
const FIRST_READ: usize = 2 << 10;

impl File {
    pub(super) fn descriptor(&self) -> Option<usize> {
        match self.device {
            Device::Own(descriptor) | Device::Inherited(descriptor) => Some(descriptor),
            Device::Closed | Device::Memory => None,
        }
    }

    /// Where the program stands in the file, in bytes.
    pub(super) fn place(&self) -> i64 {
        self.offset + self.position as i64 - self.read_end as i64
    }

    pub(super) fn discard_buffer(&mut self) {
        (self.position, self.read_end, self.write_end, self.is_writing) = (0, 0, 0, false);
        // A signal's handler must never take what was read for something to write.
        compiler_fence(Ordering::SeqCst);
    }

    #[inline(always)]
    pub(super) fn unread(&self) -> &[u8] {
        // SAFETY: the buffer holds `read_end` bytes.
        unsafe {
            core::slice::from_raw_parts(
                self.buffer.start.add(self.position),
                self.read_end.saturating_sub(self.position),
            )
        }
    }

    pub(super) fn require_reading(&self) -> Io<()> {
        self.require_open()?;
        match self.access {
            Access::Write => {
                Err(self.fail(code::NOT_FOR_READING, "is open for writing, not for reading"))
            }
            Access::Read | Access::Both => Ok(()),
        }
    }

    pub(super) fn require_writing(&self) -> Io<()> {
        self.require_open()?;
        match self.access {
            Access::Read => {
                Err(self.fail(code::NOT_FOR_WRITING, "is open for reading, not for writing"))
            }
            Access::Write | Access::Both => Ok(()),
        }
    }

    /// Reads more, when all that was read ahead has been used. Nothing comes at the end of the file.
    #[inline(never)]
    fn fill(&mut self, wanted: usize) -> Io<()> {
        self.require_reading()?;
        if let Some(result) = self.fill_from_record() {
            return result;
        }
        let Some(descriptor) = self.descriptor() else { return Ok(()) };
        self.flush()?;
        let size = match self.buffering {
            Buffering::None => wanted.min(BUFFER_SIZE),
            _ if self.read_end == 0 && !self.is_text => wanted.clamp(FIRST_READ, BUFFER_SIZE),
            _ => BUFFER_SIZE,
        };
        self.discard_buffer();
        self.buffer.reserve(BUFFER_SIZE);
        if self.may_wait {
            super::rt_flush_files();
        }
        let bytes = &mut self.buffer.all()[..size];
        let result = if self.device == Device::Inherited(sys::STDIN) {
            crt::read_line_input(bytes)
        } else {
            sys::read(descriptor, bytes)
        };
        self.read_end = result.map_err(|errno| self.refused("read", errno))?;
        // The standard knows no text whose last line lacks its end.
        if self.read_end == 0
            && self.is_text
            && standard::applies()
            && !matches!(self.last_byte, b'\n' | b'\r')
        {
            self.buffer.all()[0] = b'\n';
            self.read_end = 1;
        }
        self.offset += self.read_end as i64;
        self.last_byte = self.unread().last().copied().unwrap_or(self.last_byte);
        Ok(())
    }

    /// The bytes read ahead, which are none only at the end of the file. `wanted` is a hint.
    #[inline(always)]
    pub(super) fn available(&mut self, wanted: usize) -> Io<&[u8]> {
        if self.position >= self.read_end {
            self.fill(wanted)?;
        }
        Ok(self.unread())
    }

    #[inline(always)]
    pub(super) fn peek(&mut self) -> Io<Option<u8>> {
        Ok(self.available(1)?.first().copied())
    }

    /// Fills `to` as far as the file goes, and gives the count.
    pub(super) fn read(&mut self, to: &mut [u8]) -> Io<usize> {
        let mut done = 0;
        while done < to.len() {
            let bytes = self.available(to.len() - done)?;
            let count = bytes.len().min(to.len() - done);
            if count == 0 {
                break;
            }
            to[done..][..count].copy_from_slice(&bytes[..count]);
            self.position += count;
            done += count;
        }
        Ok(done)
    }

    /// Moves the descriptor, which loses what was read ahead.
    pub(super) fn reposition(&mut self, offset: i64) -> Io<()> {
        self.flush()?;
        if let Some(descriptor) = self.descriptor() {
            sys::seek(descriptor, offset).map_err(|errno| self.refused("seek in", errno))?;
        }
        self.discard_buffer();
        self.offset = offset;
        Ok(())
    }

    fn start_writing(&mut self) -> Io<()> {
        self.require_writing()?;
        if self.position < self.read_end {
            self.reposition(self.place())?;
        }
        self.discard_buffer();
        self.buffer.reserve(BUFFER_SIZE);
        termination::prepare();
        compiler_fence(Ordering::SeqCst);
        self.is_writing = true;
        if self.buffering == Buffering::Full {
            self.write_end = self.buffer.capacity;
        }
        Ok(())
    }

    /// Sends the waiting output to the device. It stays in the buffer if that fails.
    pub(super) fn drain(&mut self) -> Result<(), Errno> {
        if self.may_wait && self.position > 0 {
            super::rt_flush_record_files();
        }
        termination::undisturbed(|| self.send())
    }

    fn send(&mut self) -> Result<(), Errno> {
        let (Some(descriptor), device, count) = (self.descriptor(), self.device, self.position)
        else {
            return Ok(());
        };
        let bytes = &self.buffer.all()[..count];
        let Some(&last_byte) = bytes.last() else { return Ok(()) };
        if device == Device::Inherited(sys::STDOUT) {
            crt::write_output(bytes)
        } else {
            sys::write_all(descriptor, bytes)
        }?;
        (self.last_byte, self.position) = (last_byte, 0);
        self.offset += count as i64;
        Ok(())
    }

    pub(super) fn flush(&mut self) -> Io<()> {
        if !self.is_writing {
            return Ok(());
        }
        self.drain().map_err(|errno| {
            // One report is enough: closing the file should not fail over the same bytes again.
            self.position = 0;
            self.refused("write to", errno)
        })
    }

    /// The free end of the buffer, if it has `count` bytes and nothing more needs doing after a write.
    #[inline(always)]
    pub(super) fn room(&mut self, count: usize) -> Option<*mut u8> {
        (self.position + count < self.write_end)
            .then(|| self.buffer.start.wrapping_add(self.position))
    }

    /// Counts bytes that have been put in that room. A signal's handler must not see them counted sooner.
    #[inline(always)]
    pub(super) fn commit(&mut self, count: usize) {
        let position = self.position + count;
        compiler_fence(Ordering::SeqCst);
        self.position = position;
    }

    /// Adds bytes to the buffer. An operation that calls this ends with [`Self::settle`].
    #[inline(never)]
    pub(super) fn add(&mut self, bytes: &[u8]) -> Io<()> {
        if let Some(result) = self.add_to_record(bytes) {
            return result;
        }
        if !self.is_writing {
            self.start_writing()?;
        }
        // A record may straddle the end of the buffer, and a signal must not leave half of it in the file.
        termination::undisturbed(|| self.add_in_pieces(bytes))
    }

    fn add_in_pieces(&mut self, mut bytes: &[u8]) -> Io<()> {
        loop {
            let (now, later) =
                bytes.split_at(bytes.len().min(self.buffer.capacity - self.position));
            self.buffer.all()[self.position..][..now.len()].copy_from_slice(now);
            self.commit(now.len());
            bytes = later;
            match self.device {
                _ if bytes.is_empty() => return Ok(()),
                Device::Memory => {
                    self.buffer.reserve(2 * self.position + bytes.len());
                    self.write_end = self.buffer.capacity;
                }
                _ => self.flush()?,
            }
        }
    }

    /// The byte that was written last.
    pub(super) fn last_written(&mut self) -> u8 {
        self.buffer.all()[..self.position].last().copied().unwrap_or(self.last_byte)
    }

    /// Flushes if the device should not be kept waiting.
    pub(super) fn settle(&mut self) -> Io<()> {
        let buffering = self.buffering;
        match buffering {
            Buffering::Full => Ok(()),
            Buffering::Lines if self.last_written() != b'\n' => Ok(()),
            Buffering::Lines | Buffering::None => self.flush(),
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> Io<()> {
        self.add(bytes)?;
        self.settle()
    }
}
