//! Operations on values as graphs of records, whatever their type. All are iterative, and take
//! time linear in the objects that they reach, however often a term is shared.

mod alike;
mod copy;
pub mod marks;
pub mod nicknames;
pub mod places;
pub mod recurrences;
pub mod sparse;
pub mod survey;
mod value;

pub use alike::alike;
pub use copy::copy;
pub use value::{Identity, Record, Term, Value, View, string_bytes, type_name};
