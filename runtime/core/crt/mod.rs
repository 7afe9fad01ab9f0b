//! The terminal, for the Crt unit: single keys (`keyboard`, `keys`), and colours, cursor and windows (`screen`).
//!
//! Standard input and output pass through here. Until a program starts Crt, and whenever they are no
//! terminal, they pass unchanged. The screen is reached through pointers, so that other programs do not
//! carry its code.

mod keyboard;
mod keys;
mod screen;

use crate::global::Global;
use crate::sys::{self, Errno};
use crate::{file, termination};

#[derive(Clone, Copy)]
struct Hooks {
    write: fn(&[u8]) -> Result<(), Errno>,
    read_line: fn(&mut [u8]) -> Result<usize, Errno>,
    restore: fn(),
}

static HOOKS: Global<Option<Hooks>> = Global::new(None);

pub fn write_output(bytes: &[u8]) -> Result<(), Errno> {
    HOOKS.get().map_or_else(|| sys::write_all(sys::STDOUT, bytes), |hooks| (hooks.write)(bytes))
}

pub fn read_line_input(bytes: &mut [u8]) -> Result<usize, Errno> {
    match HOOKS.get() {
        Some(hooks) => (hooks.read_line)(bytes),
        None => sys::read(sys::STDIN, bytes),
    }
}

pub fn restore_terminal() {
    if let Some(hooks) = HOOKS.get() {
        (hooks.restore)();
    }
}

/// `Read` uses the terminal's own line editing, whose echo moves the cursor.
fn read_line(bytes: &mut [u8]) -> Result<usize, Errno> {
    if !keyboard::is_terminal() {
        return sys::read(sys::STDIN, bytes);
    }
    keyboard::restore();
    screen::write(b"")?;
    let count = sys::read(sys::STDIN, bytes)?;
    keyboard::end_lines(&mut bytes[..count]);
    screen::note_echo(&bytes[..count]);
    Ok(count)
}

fn restore() {
    screen::restore();
    keyboard::restore();
}

/// Called before another program is run, which expects the terminal's usual mode.
#[unsafe(no_mangle)]
extern "C" fn rt_hand_over_terminal() {
    file::rt_flush_files();
    keyboard::restore();
}

/// `attribute` is Crt's `TextAttr`, which programs may assign, and so is read at every write.
#[unsafe(no_mangle)]
extern "C" fn rt_crt_start(attribute: *const u8) {
    file::flush_standard_files();
    keyboard::start();
    screen::start(attribute);
    // Seeing only one value stored, the optimiser would turn the hooks back into direct calls.
    HOOKS.set(Some(core::hint::black_box(Hooks { write: screen::write, read_line, restore })));
    termination::prepare();
}
