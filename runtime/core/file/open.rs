//! Naming, opening, closing, renaming and erasing files, and making and removing folders.

use super::error::{self, Io, code};
use super::{Access, Buffering, Device, File, Variable, driver, standard};
use crate::buffer::Buffer;
use crate::global::THREADS;
use crate::sys::{self, Call, Errno};
use crate::view::View;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    Reset,
    Rewrite,
    Append,
}

type Path = Buffer<4097>;

/// The name with the closing zero that the kernel wants. One that is too long stays too long.
fn path(name: &[u8]) -> Path {
    let mut path = Path::new();
    path.extend(&name[..name.len().min(4096)]);
    path.push(0);
    path
}

fn open_path(name: &[u8], opening: Opening, access: Access) -> Result<usize, Errno> {
    const CLOSE_ON_EXEC: usize = 0o2_000_000;
    const CREATE_TRUNCATE: usize = 0o1100;
    const APPEND: usize = 0o2000;
    let mode = match access {
        Access::Read => 0,
        Access::Write => 1,
        Access::Both => 2,
    };
    let flags = match opening {
        Opening::Reset => 0,
        Opening::Rewrite => CREATE_TRUNCATE,
        Opening::Append => APPEND,
    };
    // SAFETY: the path ends in a zero.
    match unsafe {
        sys::call(Call::Open, [path(name).as_ptr() as usize, mode | flags | CLOSE_ON_EXEC, 0o666])
    } {
        // A typed file is opened for both directions, but most programs that reset one only read it.
        Err(Errno::DENIED | Errno::READ_ONLY)
            if (opening, access) == (Opening::Reset, Access::Both) =>
        {
            open_path(name, opening, Access::Read)
        }
        result => result,
    }
}

impl File {
    pub(super) fn attach(&mut self, device: Device, access: Access) {
        (self.device, self.access, self.offset, self.last_byte) = (device, access, 0, b'\n');
        self.discard_buffer();
        self.window.forget();
        self.identity = (0, 0);
        self.may_wait = match device {
            Device::Own(descriptor) => {
                !sys::status(descriptor).is_ok_and(|status| status.is_regular)
            }
            _ => true,
        };
        self.buffering = match self.descriptor() {
            Some(descriptor)
                if access == Access::Write && sys::terminal_mode(descriptor).is_some() =>
            {
                Buffering::None
            }
            Some(sys::STDERR) => Buffering::Lines,
            // Text written to the same descriptor must not overtake the records.
            Some(sys::STDOUT) if !self.is_text => Buffering::None,
            // No thread could flush them for another.
            _ if THREADS && !self.is_text => Buffering::None,
            _ => Buffering::Full,
        };
        self.link();
    }

    pub(super) fn close(&mut self) -> Io<()> {
        let Some(descriptor) = self.descriptor() else { return Ok(()) };
        let flushed = self.flush();
        if self.device == Device::Own(descriptor) {
            sys::close(descriptor);
        }
        self.unlink();
        self.discard_buffer();
        self.device = Device::Closed;
        flushed
    }

    /// Two variables that have one typed file open must see each other's writes at once.
    fn notice_sharing(&mut self, descriptor: usize) {
        let identity = sys::status(descriptor).map_or((0, 0), |status| status.identity);
        let mut is_shared = false;
        super::for_each_open(|other| {
            if other.identity == identity
                && identity != (0, 0)
                && other.reposition(other.place()).is_ok()
            {
                other.buffering = Buffering::None;
                is_shared = true;
            }
        });
        self.identity = identity;
        if is_shared {
            self.buffering = Buffering::None;
        }
    }

    /// Standard input, a pipe or a socket has no name by which to open it again.
    pub(super) fn stays_open(&self, opening: Opening) -> bool {
        let is_nameless = self.name().is_some_and(|name| name.is_empty());
        self.device == Device::Inherited(sys::STDIN) && opening == Opening::Reset
            || is_nameless && self.descriptor().is_some_and(|descriptor| descriptor > sys::STDERR)
    }

    pub(super) fn open(&mut self, opening: Opening, access: Access) -> Io<()> {
        let name = match self.name() {
            Some(name) => name,
            None if standard::applies() => return self.open_temporary(opening, access),
            None => return Err(self.fail(code::NOT_ASSIGNED, "has no name: call `Assign` first")),
        };
        if self.stays_open(opening) {
            return Ok(());
        }
        self.close()?;
        super::rt_flush_record_files();
        if name.is_empty() {
            match opening {
                Opening::Reset => self.attach(Device::Inherited(sys::STDIN), Access::Read),
                Opening::Rewrite | Opening::Append => {
                    self.attach(Device::Inherited(self.standard_output), Access::Write)
                }
            }
            return Ok(());
        }
        let verb = if opening == Opening::Rewrite { "create" } else { "open" };
        let descriptor =
            open_path(&name, opening, access).map_err(|errno| self.refused(verb, errno))?;
        self.attach(Device::Own(descriptor), access);
        if !self.is_text && !THREADS {
            self.notice_sharing(descriptor);
        }
        Ok(())
    }

    fn require_closed_and_named(&self) -> Io<Path> {
        match (self.device, self.name()) {
            (Device::Closed, Some(name)) => Ok(path(&name)),
            (Device::Closed, None) => {
                Err(self.fail(code::NOT_ASSIGNED, "has no name: call `Assign` first"))
            }
            _ => Err(self.fail(code::NOT_ASSIGNED, "is still open: call `Close` first")),
        }
    }
}

/// Makes the variable a new file, so that a copy of the old one keeps working.
#[unsafe(no_mangle)]
pub(super) extern "C" fn rt_assign(variable: &mut Variable, name: View) {
    variable.clear();
    variable.file().set_name(&name);
    driver::start_record(variable);
}

#[unsafe(no_mangle)]
pub(super) extern "C" fn rt_assign_text(variable: &mut Variable, name: View) {
    rt_assign(variable, name);
    driver::start_text_record(variable);
}

#[unsafe(no_mangle)]
extern "C" fn rt_open_standard(variable: &mut Variable, descriptor: usize) {
    rt_assign_text(variable, b""[..].into());
    let file = variable.file();
    file.standard_output = descriptor.max(sys::STDOUT);
    file.attach(
        Device::Inherited(descriptor),
        if descriptor == sys::STDIN { Access::Read } else { Access::Write },
    );
    driver::note_opening(variable);
}

/// Opens a variable on a pipe, which it will close, or on a socket, which it will not.
#[unsafe(no_mangle)]
extern "C" fn rt_open_descriptor(
    variable: &mut Variable,
    descriptor: usize,
    is_text: u64,
    writes: u64,
    is_own: u64,
) {
    if is_text != 0 {
        rt_assign_text(variable, b""[..].into())
    } else {
        rt_assign(variable, b""[..].into())
    }
    let file = variable.file();
    file.is_text = is_text != 0;
    let device = if is_own != 0 { Device::Own(descriptor) } else { Device::Inherited(descriptor) };
    file.attach(device, if writes != 0 { Access::Write } else { Access::Read });
    if is_text == 0 || writes != 0 && is_own == 0 {
        file.buffering = Buffering::None;
    }
    if is_text != 0 {
        driver::note_opening(variable);
    } else if driver::records_show() {
        driver::write_record(variable);
    }
}

/// -1 if the file is closed. What was written to it is sent first.
#[unsafe(no_mangle)]
extern "C" fn rt_file_descriptor(variable: &mut Variable) -> i64 {
    variable.operate(|file| {
        let _ = file.flush();
        file.descriptor().map_or(-1, |descriptor| descriptor as i64)
    })
}

fn open_text(variable: &mut Variable, opening: Opening, access: Access) {
    if driver::has_functions(variable) {
        return driver::open(variable, opening);
    }
    variable.attempt(|file| {
        file.is_text = true;
        file.open(opening, access)
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_reset_text(variable: &mut Variable) {
    open_text(variable, Opening::Reset, Access::Read);
}

#[unsafe(no_mangle)]
extern "C" fn rt_rewrite_text(variable: &mut Variable) {
    open_text(variable, Opening::Rewrite, Access::Write);
}

#[unsafe(no_mangle)]
extern "C" fn rt_append_text(variable: &mut Variable) {
    open_text(variable, Opening::Append, Access::Write);
}

fn open_records(
    variable: &mut Variable,
    record_size: i64,
    opening: Opening,
    access: Option<Access>,
) {
    variable.attempt(|file| {
        let access =
            access.ok_or_else(|| error::fail(code::BAD_MODE, b"`FileMode` must be 0, 1 or 2"))?;
        // The standard allows a file of empty records, which must still be counted.
        if record_size <= 0 && !standard::applies() {
            return Err(file.fail(code::NOT_FOUND, "cannot have records without bytes"));
        }
        (file.is_text, file.record_size) = (false, record_size.max(1) as usize);
        file.open(opening, access)
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_reset_records(variable: &mut Variable, record_size: i64, file_mode: usize) {
    let access = [Access::Read, Access::Write, Access::Both].get(if standard::applies() {
        0
    } else {
        file_mode & 3
    });
    open_records(variable, record_size, Opening::Reset, access.copied());
}

#[unsafe(no_mangle)]
extern "C" fn rt_rewrite_records(variable: &mut Variable, record_size: i64) {
    let access = if standard::applies() { Access::Write } else { Access::Both };
    open_records(variable, record_size, Opening::Rewrite, Some(access));
}

#[unsafe(no_mangle)]
extern "C" fn rt_close(variable: &mut Variable) {
    if driver::has_functions(variable) && driver::close(variable) {
        return;
    }
    variable.attempt(|file| file.require_open().and_then(|()| file.close()));
}

#[unsafe(no_mangle)]
extern "C" fn rt_flush(variable: &mut Variable) {
    driver::flush(variable);
    variable.attempt(|file| file.require_writing().and_then(|()| file.flush()));
}

/// Nil if the file has no name.
#[unsafe(no_mangle)]
extern "C" fn rt_file_name(variable: &mut Variable) -> *const u8 {
    variable.file().name().map_or(core::ptr::null(), |name| name.start)
}

#[unsafe(no_mangle)]
extern "C" fn rt_erase(variable: &mut Variable) {
    variable.attempt(|file| {
        let path = file.require_closed_and_named()?;
        // SAFETY: the path ends in a zero.
        unsafe { sys::call(Call::Unlink, [path.as_ptr() as usize]) }
            .map_err(|errno| file.refused("erase", errno))
    });
}

#[unsafe(no_mangle)]
extern "C" fn rt_rename(variable: &mut Variable, name: View) {
    variable.attempt(|file| {
        let (old, new) = (file.require_closed_and_named()?, path(&name));
        // SAFETY: both paths end in a zero.
        unsafe { sys::call(Call::Rename, [old.as_ptr() as usize, new.as_ptr() as usize]) }
            .map_err(|errno| file.refused("rename", errno))?;
        file.set_name(&name);
        Ok(())
    });
    driver::show_name(variable);
}

fn on_folder(call: Call, verb: &str, name: &[u8]) {
    if name.is_empty() || error::is_pending() {
        return;
    }
    // SAFETY: the path ends in a zero.
    match unsafe { sys::call(call, [path(name).as_ptr() as usize, 0o777]) } {
        Ok(_) => {}
        Err(Errno::NO_SUCH_FILE) if matches!(call, Call::Chdir) => {
            error::fail(code::BAD_PATH, &message!("cannot enter '", name, "': no such folder"));
        }
        Err(errno) => {
            error::refused(verb, &message!("'", name, "'"), errno);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn rt_make_folder(name: View) {
    on_folder(Call::Mkdir, "create", &name);
}

#[unsafe(no_mangle)]
extern "C" fn rt_remove_folder(name: View) {
    on_folder(Call::Rmdir, "remove", &name);
}

#[unsafe(no_mangle)]
extern "C" fn rt_enter_folder(name: View) {
    on_folder(Call::Chdir, "enter", &name);
}
