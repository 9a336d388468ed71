//! The heap.

mod object;
mod roots;

pub use object::Object;
pub use roots::{Collection, RootId, RootSource, RootTable};
