//! Name resolution and type checking: from syntax trees to one checked [`model::Program`].

pub mod model;
