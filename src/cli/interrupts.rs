//! Ctrl-C, SIGTERM and SIGHUP, each of which ends a run with its best layout so far.

use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// What shells report for a program that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;
/// A signal that follows within this time is the same request: `timeout` and a closing terminal each send two.
const ECHO: Duration = Duration::from_millis(500);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The first signal sets the flag; a later one gives up on the layout.
pub(super) fn catch() -> &'static AtomicBool {
    // A second time, it would leave SIGHUP ignored.
    static ONCE: Once = Once::new();
    ONCE.call_once(install);
    &INTERRUPTED
}

fn install() {
    let is_detached = hangup::ignore();
    let mut first = None;
    let _ = ctrlc::set_handler(move || {
        INTERRUPTED.store(true, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(INTERRUPTED_STATUS);
        }
    });
    // A run under `nohup` is meant to outlive its terminal.
    if is_detached {
        hangup::ignore();
    }
}

#[cfg(unix)]
mod hangup {
    use std::ffi::c_int;

    // Both are the same on every Unix.
    const SIGHUP: c_int = 1;
    const SIG_IGN: usize = 1;

    unsafe extern "C" {
        fn signal(number: c_int, handler: usize) -> usize;
    }

    /// Returns whether SIGHUP was ignored already.
    pub fn ignore() -> bool {
        // SAFETY: ignoring a signal installs no code to run.
        unsafe { signal(SIGHUP, SIG_IGN) == SIG_IGN }
    }
}

#[cfg(not(unix))]
mod hangup {
    pub fn ignore() -> bool {
        false
    }
}
