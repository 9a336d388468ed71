//! The run-time errors that show the program's values.

use crate::abi::Word;
use crate::abi::description::{ShapeKind, SiteId, TypeId, VarId};
use crate::graphs::{Record, Value, places};
use crate::machine::{self, place_text};
use crate::text::{brief, brief_record, key_name};

/// For one value in a message.
const WIDTH: usize = 160;

/// More inputs than this share their lines.
const INPUT_LINES: usize = 6;

/// The least width at which a value still tells something.
const NARROW_WIDTH: usize = 20;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_no_rule(inputs: Word, caller: Word) -> ! {
    let caller = Some(SiteId(caller as u32)).filter(|&site| site != SiteId::NONE);
    let Some(site) = machine::current_site() else {
        machine::fail_called_from(caller, "no rule applies", &[])
    };
    let description = machine::description();
    let action = &description.predicates[description.sites[site.index()].predicate.index()];
    let mut details = Vec::new();
    if description.sites[site.index()].place != action.place {
        details.push(format!("'{}' is declared at {}", action.name, place_text(action.place)));
    }
    if let Some(call) = caller.or_else(machine::calling_site) {
        details.push(format!("called at {}", place_text(description.sites[call.index()].place)));
    }
    if inputs != 0 {
        // SAFETY: `inputs` points to the inputs of this action, and nothing moves any more.
        let input = |(index, &ty): (usize, &TypeId)| unsafe {
            Value::new(*(inputs as *const Word).add(index), ty)
        };
        details
            .extend(input_lines(&action.inputs.iter().enumerate().map(input).collect::<Vec<_>>()));
    }
    machine::fail_called_from(caller, &format!("no rule of '{}' applies", action.name), &details)
}

fn input_lines(inputs: &[Value]) -> Vec<String> {
    let per_line = inputs.len().div_ceil(INPUT_LINES).clamp(1, WIDTH / NARROW_WIDTH);
    let mut lines = Vec::new();
    for (line, values) in inputs.chunks(per_line).enumerate().take(INPUT_LINES) {
        let texts: Vec<String> = values.iter().map(|&it| brief(it, WIDTH / per_line)).collect();
        let first = line * per_line + 1;
        lines.push(match values.len() {
            1 => format!("input {first}: {}", texts[0]),
            count => format!("inputs {first} to {}: {}", first + count - 1, texts.join(", ")),
        });
    }
    if let Some(rest @ 1..) = inputs.len().checked_sub(per_line * INPUT_LINES) {
        lines.push(format!("and {rest} more"));
    }
    lines
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn gently_undefined_field(record: Word, field: Word) -> ! {
    // SAFETY: it is a key, and nothing moves any more.
    let record = unsafe { Record::from_key(record) };
    let (name, field) = (key_name(record), &record.fields[field as usize].name);
    let origin = match machine::shape(record.object).kind {
        ShapeKind::Record { allocated: Some(place), .. } => {
            format!("{name} was allocated at {}", place_text(place))
        }
        _ => format!("{name} was made by 'copy', 'from_text' or 'load'"),
    };
    let details = [origin, format!("the record is {}", brief_record(record, WIDTH))];
    machine::fail(&format!("field '{field}' of {name} is undefined"), &details)
}

#[unsafe(no_mangle)]
pub extern "C" fn gently_undefined_var(var: Word) -> ! {
    let name = &places::declaration(VarId(var as u32)).name;
    machine::fail(&format!("var '{name}' is undefined"), &[])
}
