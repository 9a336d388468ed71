//! How descriptions travel from the compiler into a program: as bytes without relocations.
//!
//! Both ends are always the same build, so this is no stored format and is read unchecked.

pub trait Wire: Sized {
    fn encode(&self, bytes: &mut Vec<u8>);

    /// Takes one value from the front of `bytes`.
    fn decode(bytes: &mut &[u8]) -> Self;

    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.encode(&mut bytes);
        bytes
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Wire for $number {
            fn encode(&self, bytes: &mut Vec<u8>) {
                bytes.extend_from_slice(&self.to_le_bytes());
            }

            fn decode(bytes: &mut &[u8]) -> Self {
                let (first, rest) = bytes.split_first_chunk().expect("the description is whole");
                *bytes = rest;
                Self::from_le_bytes(*first)
            }
        }
    )*};
}

numbers!(u8, u16, i16, u32, i32, u64);

impl Wire for bool {
    fn encode(&self, bytes: &mut Vec<u8>) {
        bytes.push(u8::from(*self));
    }

    fn decode(bytes: &mut &[u8]) -> Self {
        u8::decode(bytes) != 0
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        (self.len() as u32).encode(bytes);
        self.iter().for_each(|item| item.encode(bytes));
    }

    fn decode(bytes: &mut &[u8]) -> Self {
        (0..u32::decode(bytes)).map(|_| T::decode(bytes)).collect()
    }
}

impl<T: Wire> Wire for Option<T> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self.is_some().encode(bytes);
        self.iter().for_each(|item| item.encode(bytes));
    }

    fn decode(bytes: &mut &[u8]) -> Self {
        bool::decode(bytes).then(|| T::decode(bytes))
    }
}

impl Wire for String {
    fn encode(&self, bytes: &mut Vec<u8>) {
        (self.len() as u32).encode(bytes);
        bytes.extend_from_slice(self.as_bytes());
    }

    fn decode(bytes: &mut &[u8]) -> Self {
        String::from_utf8(Vec::decode(bytes)).expect("a string was encoded")
    }
}

/// Defines a struct, an enum with named fields or an id, and its [`Wire`] form.
macro_rules! wire {
    ($(#[$doc:meta])* id $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(transparent)]
        pub struct $name(pub u32);

        impl $name {
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::abi::wire::Wire for $name {
            fn encode(&self, bytes: &mut Vec<u8>) {
                $crate::abi::wire::Wire::encode(&self.0, bytes);
            }

            fn decode(bytes: &mut &[u8]) -> Self {
                Self($crate::abi::wire::Wire::decode(bytes))
            }
        }
    };
    ($(#[$doc:meta])* pub struct $name:ident {
        $($(#[$field_doc:meta])* pub $field:ident: $ty:ty),* $(,)?
    }) => {
        $(#[$doc])*
        pub struct $name { $($(#[$field_doc])* pub $field: $ty),* }

        impl $crate::abi::wire::Wire for $name {
            fn encode(&self, bytes: &mut Vec<u8>) {
                $($crate::abi::wire::Wire::encode(&self.$field, bytes);)*
            }

            fn decode(bytes: &mut &[u8]) -> Self {
                Self { $($field: $crate::abi::wire::Wire::decode(bytes)),* }
            }
        }
    };
    ($(#[$doc:meta])* pub enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $({
            $($(#[$field_doc:meta])* $field:ident: $ty:ty),* $(,)?
        })?),* $(,)?
    }) => {
        $(#[$doc])*
        pub enum $name {
            $($(#[$variant_doc])* $variant $({ $($(#[$field_doc])* $field: $ty),* })?),*
        }

        const _: () = {
            enum Tag { $($variant),* }

            impl $crate::abi::wire::Wire for $name {
                fn encode(&self, bytes: &mut Vec<u8>) {
                    match self {$(
                        Self::$variant $({ $($field),* })? => {
                            bytes.push(Tag::$variant as u8);
                            $($($crate::abi::wire::Wire::encode($field, bytes);)*)?
                        }
                    )*}
                }

                fn decode(bytes: &mut &[u8]) -> Self {
                    let tag: u8 = $crate::abi::wire::Wire::decode(bytes);
                    $(if tag == Tag::$variant as u8 {
                        return Self::$variant $({
                            $($field: $crate::abi::wire::Wire::decode(bytes)),*
                        })?;
                    })*
                    unreachable!("a variant was encoded")
                }
            }
        };
    };
}

pub(crate) use wire;
