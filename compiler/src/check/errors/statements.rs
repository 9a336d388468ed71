//! Errors in alternatives, options, loops and the members of choice rules.

use super::error;
use crate::diagnostics::Diagnostic;
use crate::source::Span;

pub enum StatementError<'a> {
    SingleAlternative,
    /// With the alternative before it.
    Unreachable(Span),
    OptionCannotFail,
    EndlessLoop,
    TypesDiffer {
        name: &'a str,
        types: [String; 2],
        first: Span,
    },
    NoCallInChoice,
    NoConstituent {
        is_choice: bool,
        primary: Span,
    },
}

const WHAT_CAN_FAIL: &str =
    "only a condition, a choice call, `'defined'` or a pattern with a functor can fail";

impl StatementError<'_> {
    pub fn at(self, span: Span) -> Diagnostic {
        match self {
            Self::SingleAlternative => error(span, "this statement has only one alternative")
                .help("add another after `||`, or write `[| … |]` for members that may fail"),
            Self::Unreachable(previous) => error(span, "this alternative can never be reached")
                .label(previous, "the one before it cannot fail")
                .note(WHAT_CAN_FAIL),
            Self::OptionCannotFail => error(span, "nothing in this option can fail")
                .note(WHAT_CAN_FAIL)
                .help("remove the brackets"),
            Self::EndlessLoop => {
                error(span, "this loop never ends: nothing in it can fail").note(WHAT_CAN_FAIL)
            }
            Self::TypesDiffer { name, types: [earlier, later], first } => {
                Diagnostic::error(format!("the alternatives give `{name}` different types"))
                    .label(span, format!("here it has the type `{later}`"))
                    .label(first, format!("here it has the type `{earlier}`"))
                    .note("a variable that every alternative defines outlives the statement")
            }
            Self::NoCallInChoice => error(span, "a choice rule can hold only calls")
                .help("move this into an action, and call that"),
            Self::NoConstituent { is_choice, primary } => {
                let title = if is_choice {
                    "a choice call in a choice rule must be on a constituent"
                } else {
                    "a condition in a choice rule takes only constituents and literals"
                };
                error(span, title)
                    .label(primary, "the constituents are the variables of this pattern")
                    .note("rules are selected before any other value is known")
            }
        }
    }
}
