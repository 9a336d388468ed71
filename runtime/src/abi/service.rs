//! The functions of the runtime that generated code calls.
//!
//! Each is an `extern "C"` function named `gently_NAME` whose parameters are words. A parameter
//! named `ty` is a [`TypeId`](super::description::TypeId). Services that stop the program find
//! their place through the gate's return address.

use super::Word;

/// The result of a service that can fail.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub value: Word,
    /// 1 or 0.
    pub succeeded: Word,
}

impl From<Option<Word>> for Outcome {
    fn from(value: Option<Word>) -> Self {
        Self { value: value.unwrap_or(0), succeeded: Word::from(value.is_some()) }
    }
}

/// What a service returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Nothing,
    /// A word; a test yields 1 or 0.
    Value,
    Outcome,
    /// It ends the program.
    Never,
}

/// What a service may do to its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It needs no gate: it neither allocates, nor stops the program, nor touches a place.
    Leaf,
    /// Nothing moves, and no Gentle code runs.
    Still,
    /// Objects may move.
    Collects,
    /// Objects may move, and places may change: Gentle code may run.
    Anything,
}

/// Calls `$define` with the list of all services.
macro_rules! with_services {
    ($define:ident) => {
        $define! {
            /// The slow path of an allocation: `State::next` already includes `bytes`, and does so
            /// again afterwards.
            CollectFor collect_for(bytes) Nothing Collects;
            Remember remember(record) Nothing Still;
            /// `slot` is the address of a slot of an old term.
            RememberSlot remember_slot(slot) Nothing Still;

            /// `inputs` points to those of the site's predicate, or is 0 if they are gone. `caller`
            /// is the site of the call, or `SiteId::NONE` if the stack tells.
            NoRule no_rule(inputs, caller) Never Still;
            RootFailed root_failed() Never Still;
            GrammarRuleFailed grammar_rule_failed() Never Still;
            ChoiceRuleFailed choice_rule_failed() Never Still;
            /// `field` is an index into the table's fields.
            UndefinedField undefined_field(record, field) Never Still;
            UndefinedVar undefined_var(var) Never Still;
            DivisionByZero division_by_zero() Never Still;

            /// Negative, zero or positive, as a 64-bit number.
            CompareStrings compare_strings(left, right) Value Leaf;
            Print print(value, ty) Nothing Still;

            /// Returns a token for `labels_close`. Calls nest.
            LabelsOpen labels_open() Value Still;
            /// Gives back all labels made since the matching `labels_open`.
            LabelsClose labels_close(token) Nothing Still;
            /// Starts a new block with room for at least `bytes`; labels never move.
            LabelsGrow labels_grow(bytes) Nothing Still;

            Write write(value, ty) Nothing Still;
            Writeln writeln(value, ty) Nothing Still;
            Concat concat(left, right) Value Collects;
            Length length(string) Value Leaf;
            Substring substring(string, from, past) Outcome Collects;
            ByteAt byte_at(string, index) Outcome Leaf;
            IntToString int_to_string(number) Value Collects;
            StringToInt string_to_int(string) Outcome Leaf;
            Report report(position, text) Nothing Still;
            Warn warn(position, text) Nothing Still;
            Reported reported() Value Still;
            Argument argument(index) Outcome Still;
            ReadFile read_file(path) Outcome Collects;
            Exit exit(status) Never Still;

            /// Stops the program if the place has no value.
            LinkQuery link_query(link) Value Still;
            LinkUpdate link_update(link, value) Nothing Anything;
            LinkDefined link_defined(link) Value Still;
            LinkUnset link_unset(link) Nothing Anything;

            Collect collect() Value Anything;
            /// `entry` takes the key.
            Each each(ty, entry) Nothing Anything;
            /// Precedes each `::` of a table with a finalizer: may collect and run finalizers.
            BeforeFinalized before_finalized() Nothing Anything;
            /// Follows each such `::`.
            WatchRecord watch_record(record) Nothing Still;

            ToText to_text(value, ty) Value Collects;
            Show show(value, ty) Nothing Still;
            Nickname nickname(record, name) Nothing Still;
            FromText from_text(text, ty) Outcome Collects;
            Save save(path, value, ty) Nothing Still;
            Load load(path, ty) Outcome Collects;
            ReadError read_error() Value Collects;
            Alike alike(left, right, ty) Value Still;
            Copy copy(value, ty) Value Collects;
            Recurrences recurrences(value, ty) Value Collects;
            Occurrences occurrences(recurrences, record) Value Still;

            /// Calls of one walk nest; its marks go when the outermost one leaves.
            WalkEnter walk_enter(walk) Nothing Still;
            WalkLeave walk_leave(walk) Nothing Still;
            /// Marks the record; 1 if it was not marked before.
            WalkMark walk_mark(walk, record) Value Still;

            /// The word by which C knows a term, key, link or recurrences for ever after.
            ValueToC value_to_c(value) Value Still;
            ValueFromC value_from_c(word) Value Still;
            /// An equal string that never moves.
            StringToC string_to_c(string) Value Still;

            /// The library's meanings, where no C code takes part in them.
            DefineMeaning define_meaning(identifier, value, ty) Nothing Still;
            UndefineMeaning undefine_meaning(identifier) Nothing Still;
            Meaning meaning(identifier) Outcome Still;
        }
    };
}

pub(crate) use with_services;

macro_rules! define_service {
    ($($(#[$doc:meta])* $variant:ident $name:ident($($parameter:ident),*)
        $returns:ident $effect:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Service { $($(#[$doc])* $variant),* }

        impl Service {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name)),* }
            }

            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => concat!("gently_", stringify!($name))),* }
            }

            pub fn parameters(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$(stringify!($parameter)),*]),* }
            }

            pub fn returns(self) -> Returns {
                match self { $(Self::$variant => Returns::$returns),* }
            }

            pub fn effect(self) -> Effect {
                match self { $(Self::$variant => Effect::$effect),* }
            }
        }
    };
}

with_services!(define_service);

/// `extern "C" fn(image: *const Image, count: c_int, arguments: *const *const c_char) -> c_int`:
/// the library's `main`.
pub const MAIN_SYMBOL: &str = "gently_main";

/// `extern "C" fn(image: *const Image)`: starts the runtime if need be, and does `ROOT`'s work.
pub const ROOT_SYMBOL: &str = "gently_root";

/// `extern "C" fn(image: *const Image, entry: Word, words: *mut Word) -> Word`: starts the
/// runtime if need be, and calls an entry on behalf of C.
pub const ENTER_SYMBOL: &str = "gently_enter";

/// The program's [`Image`](super::image::Image).
pub const IMAGE_SYMBOL: &str = "gently_image";
