//! Where the runtime's functions are, for code that is compiled into this process.

use crate::abi::service::{Service, with_services};
use crate::services;

macro_rules! define_addresses {
    ($($(#[$doc:meta])* $variant:ident $name:ident($($parameter:ident),*)
        $returns:ident $effect:ident;)*) => {
        impl Service {
            pub fn address(self) -> *const u8 {
                match self { $(Self::$variant => services::$name as *const u8),* }
            }
        }
    };
}

with_services!(define_addresses);
