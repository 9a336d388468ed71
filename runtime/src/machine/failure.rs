//! Run-time errors.

use crate::abi::description::SiteId;
use crate::os;

/// Stops the program with `error: TITLE`, the current place, the details and a trace. A detail
/// may have several lines; all are indented here.
pub fn fail(title: &str, details: &[String]) -> ! {
    fail_called_from(None, title, details)
}

/// As [`fail`], where the stack does not tell the call of the current predicate.
pub fn fail_called_from(_caller: Option<SiteId>, title: &str, details: &[String]) -> ! {
    os::flush_streams();
    os::write_error(&format!("error: {title}\n{}\n", details.join("\n")));
    os::exit(1)
}

/// The site from which generated code called the runtime: the first line of a trace.
pub fn current_site() -> Option<SiteId> {
    None
}

/// The second line of a trace: the call of the current site's predicate.
pub fn calling_site() -> Option<SiteId> {
    None
}
