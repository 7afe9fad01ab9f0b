//! Run-time errors: their cause, their place, and who may handle them.
//!
//! A fault is first noted, with its call chain. SysUtils, if the program uses it, then raises it as an
//! exception. Otherwise System runs the exit procedures, and the report is printed as the process ends.

use crate::buffer::{Buffer, Message};
use crate::global::Global;
use crate::unwind::{self, Place, Walk};
use crate::view::View;
use crate::{process, sys};

/// Exit codes, which are fpc's.
pub mod code {
    pub const DIVISION_BY_ZERO: i64 = 200;
    pub const RANGE: i64 = 201;
    pub const STACK: i64 = 202;
    pub const OUT_OF_MEMORY: i64 = 203;
    pub const POINTER: i64 = 204;
    pub const REAL_OVERFLOW: i64 = 205;
    pub const REAL_UNDERFLOW: i64 = 206;
    pub const INVALID_REAL: i64 = 207;
    pub const REAL_DIVISION_BY_ZERO: i64 = 208;
    pub const OVERFLOW: i64 = 215;
    pub const ACCESS: i64 = 216;
    pub const UNHANDLED: i64 = 217;
    pub const ASSERTION: i64 = 227;
}

pub const NIL_POINTER: &str = "nil pointer dereferenced";

const CHAIN_LENGTH: usize = 12;
/// Raising an exception must not take longer the deeper the recursion is.
const FRAMES_SEEN_BY_RAISE: usize = 64;

/// The innermost calls in progress, with runs of one call counted rather than listed.
struct Chain {
    calls: [(usize, usize); CHAIN_LENGTH],
    length: usize,
    is_cut: bool,
}

impl Chain {
    const EMPTY: Self = Self { calls: [(0, 0); CHAIN_LENGTH], length: 0, is_cut: false };

    #[inline(always)]
    fn capture(&mut self, walk: &mut Walk, frame_limit: usize) {
        (self.length, self.is_cut) = (0, false);
        for (depth, address) in walk.enumerate() {
            match self.calls[..self.length].last_mut() {
                Some((last, count)) if *last == address && depth < frame_limit => *count += 1,
                _ if self.length == CHAIN_LENGTH || depth == frame_limit => {
                    self.is_cut = true;
                    return;
                }
                _ => {
                    self.calls[self.length] = (address, 1);
                    self.length += 1;
                }
            }
        }
    }

    /// The places in the user's own code, each with its count.
    fn places(&self) -> impl Iterator<Item = (Place, usize)> {
        self.calls[..self.length].iter().flat_map(|&(address, count)| {
            unwind::places(address)
                .filter(|place| !place.is_library)
                .map(move |place| (place, count))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// There is nothing to report, at least as yet.
    Quiet,
    /// SysUtils is about to raise the fault, and that exception shall keep the fault's place.
    BecomingException,
    Fatal,
}

struct Report {
    state: State,
    code: i64,
    cause: Message,
    /// For an unhandled exception that stands for a fault, the cause of the fault.
    origin: Message,
    hint: Option<&'static str>,
    chain: Chain,
}

per_thread! {
    static REPORT: Report = Report {
        state: State::Quiet,
        code: 0,
        cause: Message::new(),
        origin: Message::new(),
        hint: None,
        chain: Chain::EMPTY,
    };
}

/// System's `ErrorProc`, which takes a code, an address and a frame.
#[unsafe(export_name = "rt_error_handler")]
static ERROR_HANDLER: Global<Option<extern "C" fn(i64, usize, usize)>> = Global::new(None);

/// Raises the exception for an exit code, or returns if there is none.
static RAISE: Global<Option<extern "C" fn(code: i64, cause: View)>> = Global::new(None);
/// Runs the exit procedures and ends the program.
static FINISH: Global<Option<extern "C" fn(code: i64, address: usize)>> = Global::new(None);

#[unsafe(no_mangle)]
extern "C" fn rt_on_fault(raise: Option<extern "C" fn(i64, View)>) {
    RAISE.set(raise);
}

#[unsafe(no_mangle)]
extern "C" fn rt_on_fatal_error(finish: Option<extern "C" fn(i64, usize)>) {
    FINISH.set(finish);
}

pub fn note(code: i64, cause: &[u8], mut walk: Walk) {
    REPORT.with(|report| {
        (report.code, report.cause, report.hint) = (code, message!(cause), None);
        report.origin.clear();
        report.chain.capture(
            &mut walk,
            if RAISE.get().is_some() && code != code::STACK {
                FRAMES_SEEN_BY_RAISE
            } else {
                usize::MAX
            },
        );
    });
}

/// Puts the subject of the fault that was noted last before its cause, or else between two words after it.
fn name_subject(after: Option<[&str; 2]>) {
    REPORT.with(|report| {
        let first = report.chain.calls[..report.chain.length].first();
        let Some(subject) = first.and_then(|call| unwind::subject(call.0)) else { return };
        report.cause = match after {
            Some([before, after]) => message!(&*report.cause, before, subject, after),
            None => message!(subject, ": ", &*report.cause),
        };
    });
}

pub fn name_nil_pointer() {
    name_subject(Some([": ", " is nil"]));
}

/// `stop`, for a check that has a subject.
#[inline(always)]
pub fn stop_naming(code: i64, cause: &[u8], after: Option<[&str; 2]>) -> ! {
    note(code, cause, Walk::here());
    name_subject(after);
    deliver()
}

pub fn is_fatal() -> bool {
    REPORT.with(|report| report.state == State::Fatal)
}

pub fn note_stack_overflow(walk: Walk) {
    note(code::STACK, b"stack overflow", walk);
    REPORT.with(|report| {
        if let Some((place, _)) = report.chain.places().next() {
            report.cause.add(" in ").add(place.routine);
        }
        report.hint = Some(if crate::stack::is_at_full_size() {
            "a recursion may lack its end; if it only needs more room, `-Cs` sets the stack's size"
        } else {
            "a recursion may lack its end; the stack has taken all the memory that the program may have"
        });
    });
}

/// Acts on the fault that was noted last.
pub extern "C" fn deliver() -> ! {
    crate::math::traps::clear_flags();
    crate::heap::end_bypass();
    if let Some(handle) = ERROR_HANDLER.get() {
        let (code, address) = REPORT.with(|report| (report.code, report.chain.calls[0].0));
        handle(code, address, 0);
    }
    if let Some(raise) = RAISE.get() {
        let (code, cause) = REPORT.with(|report| {
            report.state = State::BecomingException;
            (report.code, report.cause)
        });
        raise(code, View::from(&*cause));
    }
    end_program()
}

pub extern "C" fn end_program() -> ! {
    crate::math::traps::clear_flags();
    let (code, address) = REPORT.with(|report| {
        report.state = State::Fatal;
        // `ErrorAddr` must not be nil, which would mean that there is no error.
        (report.code, report.chain.calls[0].0.max(1))
    });
    if let Some(finish) = FINISH.get() {
        finish(code, address);
    }
    process::rt_exit(code)
}

#[cold]
#[inline(never)]
pub fn stop(code: i64, cause: &[u8]) -> ! {
    note(code, cause, Walk::here());
    deliver()
}

#[unsafe(no_mangle)]
extern "C" fn rt_fail(code: i64, cause: View) -> ! {
    stop(code, &cause)
}

#[unsafe(no_mangle)]
extern "C" fn rt_fail_division() -> ! {
    stop_naming(code::DIVISION_BY_ZERO, b"division by zero", Some([": ", " is 0"]))
}

#[unsafe(no_mangle)]
extern "C" fn rt_fail_overflow() -> ! {
    stop_naming(code::OVERFLOW, b"integer overflow", None)
}

/// Bit 0 of `kind` says that the values are characters, and bit 1 that this is no index.
#[unsafe(no_mangle)]
extern "C" fn rt_fail_range(kind: u64, value: i64, low: i64, high: i64) -> ! {
    let show = |value: i64| match u8::try_from(value) {
        Ok(byte @ b' '..=b'~') if kind & 1 != 0 => message!("'", &[byte][..], "'"),
        _ => message!(if kind & 1 != 0 { "#" } else { "" }, value),
    };
    if kind & 2 != 0 {
        let cause = message!(&*show(value), " does not fit in ", &*show(low), "..", &*show(high));
        stop_naming(code::RANGE, &cause, None);
    }
    let mut cause =
        message!("index ", &*show(value), " is outside ", &*show(low), "..", &*show(high));
    if high < low {
        cause.add(": there are no elements");
    }
    stop_naming(code::RANGE, &cause, None)
}

#[unsafe(no_mangle)]
extern "C" fn rt_fail_assertion(text: View, file: View, line: i64) -> ! {
    let text = if text.is_empty() { b"Assertion failed" } else { &*text };
    stop(code::ASSERTION, &message!(text, " (", &*file, ", line ", line, ")"))
}

/// `RunError`, which no handler can catch.
#[unsafe(no_mangle)]
extern "C" fn rt_run_error(code: i64) -> ! {
    note(code, b"the program called RunError", Walk::here());
    end_program()
}

/// `rt_unwind` for a new exception, whose place is remembered on the same walk.
#[unsafe(no_mangle)]
extern "C" fn rt_raise() {
    let mut walk = Walk::here();
    REPORT.with(|report| match report.state {
        State::BecomingException => (report.state, report.origin) = (State::Quiet, report.cause),
        State::Quiet => {
            report.origin.clear();
            report.hint = None;
            report.chain.capture(&mut walk, FRAMES_SEEN_BY_RAISE);
        }
        // An exit procedure's own exceptions must not move the place of the error that ends the program.
        State::Fatal => {}
    });
    walk.land();
}

/// An address of the remembered chain, or nil past its end.
#[unsafe(no_mangle)]
extern "C" fn rt_raise_address(depth: usize) -> usize {
    REPORT.with(|report| {
        report.chain.calls[..report.chain.length].get(depth).map_or(0, |call| call.0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn rt_fail_raised(text: View) -> ! {
    REPORT.with(|report| (report.code, report.cause) = (code::UNHANDLED, message!(&*text)));
    end_program()
}

/// An exit procedure has dealt with the error, by setting `ErrorAddr` to nil.
#[unsafe(no_mangle)]
extern "C" fn rt_forget_error() {
    REPORT.with(|report| report.state = State::Quiet);
}

fn print(text: &[u8]) {
    // If standard error fails too, nobody is left to tell.
    let _ = sys::write_all(sys::STDERR, text);
}

pub fn print_cause(code: i64, cause: &[u8]) {
    print(Buffer::<512>::new().add("run-time error ").add(code).add(": ").add(cause).add("\n"));
}

pub fn print_report() {
    REPORT.with(|report| {
        if report.state != State::Fatal {
            return;
        }
        print_cause(report.code, &report.cause);
        if !report.origin.is_empty() {
            print(&message!("  caused by: ", &*report.origin, "\n"));
        }
        let mut places = report.chain.places().peekable();
        let mut verb = "  at ";
        while let Some((place, mut count)) = places.next() {
            // A recursive routine that was inlined into itself has several addresses for one call.
            let is_same = |(next, _): &(Place, usize)| {
                (next.line, next.routine) == (place.line, place.routine)
            };
            while let Some((_, more)) = places.next_if(|next| verb != "  at " && is_same(next)) {
                count += more;
            }
            let mut line =
                message!(verb, place.file, ":", place.line as usize, " in ", place.routine);
            verb = "  called from ";
            if count > 1 {
                line.add(" (").add(count).add(" times)");
            }
            print(line.add("\n"));
        }
        if report.chain.is_cut {
            print(b"  ...\n");
        }
        if let Some(hint) = report.hint {
            print(&message!("note: ", hint, "\n"));
        }
    });
}
