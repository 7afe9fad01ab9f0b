//! A private folder that goes away however the compiler ends, short of being killed outright.
//!
//! While any such folder or draft exists, Ctrl-C and `SIGTERM` are only noted. They take effect when the
//! last is removed, which is soon: the tools that work in it get Ctrl-C too, or finish.

use std::fs::Permissions;
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::{flag, low_level};
use tempfile::TempDir;

pub const PREFIX: &str = ".pascalina";

struct Signals {
    folders: Mutex<usize>,
    act_at_once: Arc<AtomicBool>,
    /// The number of a signal that is waiting, or 0.
    waiting: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let act_at_once = Arc::new(AtomicBool::new(true));
    let waiting = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_default(signal, Arc::clone(&act_at_once))
            .and_then(|_| flag::register_usize(signal, Arc::clone(&waiting), signal as usize))
            .expect("these signals can be handled");
    }
    // With a handler, a file that grows past the user's limit is an error to report, like a full disk.
    flag::register(SIGXFSZ, Arc::default()).expect("this signal can be handled");
    Signals { folders: Mutex::new(0), act_at_once, waiting }
});

/// Holds the signals back for as long as it lives.
pub struct Deferral;

impl Deferral {
    pub fn new() -> Self {
        let mut folders = SIGNALS.folders.lock().unwrap_or_else(PoisonError::into_inner);
        *folders += 1;
        SIGNALS.act_at_once.store(false, SeqCst);
        Self
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        let mut folders = SIGNALS.folders.lock().unwrap_or_else(PoisonError::into_inner);
        *folders -= 1;
        if *folders == 0 {
            SIGNALS.act_at_once.store(true, SeqCst);
            if let signal @ 1.. = SIGNALS.waiting.load(SeqCst) {
                low_level::emulate_default_handler(signal as i32).expect("these signals are known");
            }
        }
    }
}

pub struct TemporaryFolder {
    // Fields are dropped in this order.
    folder: TempDir,
    _deferral: Deferral,
}

impl TemporaryFolder {
    pub fn new_in(parent: &Path) -> io::Result<Self> {
        let _deferral = Deferral::new();
        let mut builder = tempfile::Builder::new();
        builder.prefix(PREFIX).permissions(Permissions::from_mode(0o700));
        Ok(Self { folder: builder.tempdir_in(parent)?, _deferral })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// Whether the user has asked the compiler to stop.
pub fn is_interrupted() -> bool {
    SIGNALS.waiting.load(SeqCst) != 0
}
