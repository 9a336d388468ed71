//! The tables of a program's scanner and parser.

use super::wire::wire;

wire! {
    #[derive(Clone, Debug, Default)]
    pub struct Grammar {
        pub states: u32,
    }
}
