//! Run-time errors.

use std::cell::Cell;

use super::frames::Frames;
use super::settings::{HEAP_LIMIT, size_text};
use super::trace::{self, Trace};
use super::{Global, MACHINE, machine};
use crate::abi::description::SiteId;
use crate::os;

/// Stops the program with `error: TITLE`, the current place, the details and a trace. A detail
/// may have several lines; all are indented here.
pub fn fail(title: &str, details: &[String]) -> ! {
    fail_called_from(None, title, details)
}

/// As [`fail`], given the call of the current predicate, which may have left no frame.
pub fn fail_called_from(caller: Option<SiteId>, title: &str, details: &[String]) -> ! {
    if MACHINE.get().is_none() {
        stop(title, details, &Trace::default());
    }
    let current = Frames::new().next().map_or(SiteId::NONE, |frame| frame.call.site);
    let next = Frames::new().nth(1).map(|frame| frame.call.site);
    // Only a call that was a jump is missing: an inlined or an ordinary one is in the trace.
    let is_inlined = trace::with_callers(current).count() != 1;
    let jump = caller.filter(|&site| !is_inlined && Some(site) != next).unwrap_or(SiteId::NONE);
    let inner = trace::with_callers(current).chain(trace::with_callers(jump));
    stop(title, details, &Trace::of(inner.chain(trace::sites(Frames::new().skip(1)))))
}

pub(super) fn stop(title: &str, details: &[String], trace: &Trace) -> ! {
    static IS_STOPPING: Global<Cell<bool>> = Global::new(Cell::new(false));
    report(title, details, trace);
    // An exit handler may fail in its turn, and `exit` must not be entered twice.
    if IS_STOPPING.replace(true) { os::exit_at_once(1) } else { os::exit(1) }
}

pub(super) fn report(title: &str, details: &[String], trace: &Trace) {
    let mut text = format!("error: {title}\n");
    text.extend(trace.place().map(|place| format!("  --> {place}\n")));
    text.extend(details.iter().flat_map(|detail| detail.lines()).map(|line| format!("  {line}\n")));
    text += &trace.text();
    os::flush_streams();
    os::write_error(&text);
}

/// The site from which generated code called the runtime: the first line of a trace.
pub fn current_site() -> Option<SiteId> {
    trace::sites(Frames::new()).next()
}

/// The second line of a trace: the call of the current site's predicate.
pub fn calling_site() -> Option<SiteId> {
    trace::sites(Frames::new()).nth(1)
}

#[cold]
pub(super) fn heap_exhausted() -> ! {
    let limit = size_text(machine().heap.borrow().limit());
    let advice = format!("the heap may hold {limit}; {HEAP_LIMIT} sets that, within `ulimit -v`");
    fail("out of memory", &[advice])
}

/// Stops the program because the system refused memory outside the heap.
#[cold]
pub fn memory_refused(bytes: usize) -> ! {
    super::allocator::use_reserve();
    fail("out of memory", &[format!("the system refused another {bytes} bytes")])
}

/// From now on a panic ends the program with a message that says whose fault it is.
pub(super) fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.payload_as_str().unwrap_or("the runtime panicked");
        let place = panic.location().map(|place| format!(" ({place})")).unwrap_or_default();
        let details = ["this is a bug in gently; please report it, with the program".to_owned()];
        let trace = Trace::of(trace::sites(Frames::new()));
        report(&format!("internal error: {message}{place}"), &details, &trace);
        os::exit_at_once(1)
    }));
}
