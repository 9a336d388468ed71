//! Warnings: failures at run time that can be foreseen, and code that does nothing.

mod filter;
mod kinds;
mod wording;

pub use filter::WarningFilter;
pub use kinds::Warning;

use super::{Analysis, Options};
use crate::diagnostics::Diagnostic;

pub(super) fn find(_analysis: &Analysis, _options: &Options) -> Vec<Diagnostic> {
    Vec::new()
}
