//! Warnings: failures at run time that can be foreseen, and code that does nothing.

mod cases;
mod coverage;
mod filter;
mod kinds;
mod undefined;
mod unused;
mod usage;
mod wording;

pub use filter::WarningFilter;
pub use kinds::Warning;

use super::{Analysis, Options};
use crate::diagnostics::Diagnostic;

/// The warnings that are wanted. A program with errors has none: they would mostly be echoes.
pub(super) fn find(analysis: &Analysis, options: &Options) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if analysis.has_errors() {
        return warnings;
    }
    let usage = usage::Usage::of(&analysis.program, options);
    cases::check(analysis, &mut warnings);
    undefined::check(analysis, &usage, &mut warnings);
    unused::check(analysis, &usage, &mut warnings);
    warnings.retain(|warning| analysis.warning_filter.admits(warning));
    warnings
}
