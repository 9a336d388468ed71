//! The run-time errors that have no value to show.

use crate::machine::fail;

#[unsafe(no_mangle)]
pub extern "C" fn gently_root_failed() -> ! {
    fail("the root failed", &["one of its members failed, and a root has no other rule".into()])
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_grammar_rule_failed() -> ! {
    let detail = "the parser chose this rule, and then one of its members or patterns failed";
    fail("Selected grammar rule failed", &[detail.into()])
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_choice_rule_failed() -> ! {
    let detail =
        "this rule was chosen as the cheapest, and then one of its members or patterns failed";
    fail("the chosen rule of a 'choice' failed", &[detail.into()])
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_division_by_zero() -> ! {
    fail("division by zero", &[])
}
