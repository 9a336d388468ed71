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

use super::{Analysis, Options, aside};
use crate::diagnostics::Diagnostic;

/// The warnings that are wanted. A program with errors has none: they would mostly be echoes.
pub(super) fn find(analysis: &Analysis, options: &Options) -> Vec<Diagnostic> {
    if analysis.has_errors() {
        return Vec::new();
    }
    let of_cases = || {
        let mut warnings = Vec::new();
        cases::check(analysis, &mut warnings);
        warnings
    };
    let of_usage = || {
        let (usage, mut warnings) = (usage::Usage::of(&analysis.program, options), Vec::new());
        undefined::check(analysis, &usage, &mut warnings);
        unused::check(analysis, &usage, &mut warnings);
        warnings
    };
    let (first, others) = aside::beside(analysis.program.predicates.len(), of_cases, of_usage);
    let mut warnings = first.unwrap_or_else(of_cases);
    warnings.extend(others);
    warnings.retain(|warning| analysis.warning_filter.admits(warning));
    warnings
}
