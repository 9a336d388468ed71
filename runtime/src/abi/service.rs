//! The functions of the runtime that generated code calls.
//!
//! Each is an `extern "C"` function whose parameters are words. A parameter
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
            CollectFor gently_collect_for(bytes) Nothing Collects;
            Remember gently_remember(record) Nothing Still;
            /// `slot` is the address of a slot of an old term.
            RememberSlot gently_remember_slot(slot) Nothing Still;

            /// `inputs` points to those of the site's predicate, or is 0 if they are gone. `caller`
            /// is the site of the call, or `SiteId::NONE` if the stack tells.
            NoRule gently_no_rule(inputs, caller) Never Still;
            RootFailed gently_root_failed() Never Still;
            GrammarRuleFailed gently_grammar_rule_failed() Never Still;
            ChoiceRuleFailed gently_choice_rule_failed() Never Still;
            /// `field` is an index into the table's fields.
            UndefinedField gently_undefined_field(record, field) Never Still;
            UndefinedVar gently_undefined_var(var) Never Still;
            DivisionByZero gently_division_by_zero() Never Still;

            /// Negative, zero or positive, as a 64-bit number.
            CompareStrings gently_compare_strings(left, right) Value Leaf;
            Print gently_print(value, ty) Nothing Still;

            /// Returns a token for `labels_close`. Calls nest.
            LabelsOpen gently_labels_open() Value Still;
            /// Gives back all labels made since the matching `labels_open`.
            LabelsClose gently_labels_close(token) Nothing Still;
            /// Starts a new block with room for at least `bytes`; labels never move.
            LabelsGrow gently_labels_grow(bytes) Nothing Still;

            Write gently_write(value, ty) Nothing Still;
            Writeln gently_writeln(value, ty) Nothing Still;
            Concat gently_concat(left, right) Value Collects;
            Length gently_length(string) Value Leaf;
            Substring gently_substring(string, from, past) Outcome Collects;
            ByteAt gently_byte_at(string, index) Outcome Leaf;
            IntToString gently_int_to_string(number) Value Collects;
            StringToInt gently_string_to_int(string) Outcome Leaf;
            Report gently_report(position, text) Nothing Still;
            Warn gently_warn(position, text) Nothing Still;
            Reported gently_reported() Value Still;
            Argument gently_argument(index) Outcome Still;
            ReadFile gently_read_file(path) Outcome Collects;
            Exit gently_exit(status) Never Still;

            /// Stops the program if the place has no value.
            LinkQuery gently_link_query(link) Value Still;
            LinkUpdate gently_link_update(link, value) Nothing Anything;
            LinkDefined gently_link_defined(link) Value Still;
            LinkUnset gently_link_unset(link) Nothing Anything;

            Collect gently_collect() Value Anything;
            /// `entry` takes the key.
            Each gently_each(ty, entry) Nothing Anything;
            /// Precedes each `::` of a table with a finalizer: may collect and run finalizers.
            BeforeFinalized gently_before_finalized() Nothing Anything;
            /// Follows each such `::`.
            WatchRecord gently_watch_record(record) Nothing Still;

            ToText gently_to_text(value, ty) Value Collects;
            Show gently_show(value, ty) Nothing Still;
            Nickname gently_nickname(record, name) Nothing Still;
            FromText gently_from_text(text, ty) Outcome Collects;
            Save gently_save(path, value, ty) Nothing Still;
            Load gently_load(path, ty) Outcome Collects;
            ReadError gently_read_error() Value Collects;
            Alike gently_alike(left, right, ty) Value Still;
            Copy gently_copy(value, ty) Value Collects;
            Recurrences gently_recurrences(value, ty) Value Collects;
            Occurrences gently_occurrences(recurrences, record) Value Still;

            /// Calls of one walk nest; its marks go when the outermost one leaves.
            WalkEnter gently_walk_enter(walk) Nothing Still;
            WalkLeave gently_walk_leave(walk) Nothing Still;
            /// Marks the record; 1 if it was not marked before.
            WalkMark gently_walk_mark(walk, record) Value Still;

            /// The word by which C knows a term, key, link or recurrences for ever after.
            ValueToC gently_value_to_c(value) Value Still;
            ValueFromC gently_value_from_c(word) Value Still;
            /// An equal string that never moves.
            StringToC gently_string_to_c(string) Value Still;

            /// The library's meanings, where no C code takes part in them.
            DefineMeaning gently_define_meaning(identifier, value, ty) Nothing Still;
            UndefineMeaning gently_undefine_meaning(identifier) Nothing Still;
            Meaning gently_meaning(identifier) Outcome Still;

            /// Adds a string, and then a value cut short, to the current line of `--trace`.
            TraceValue gently_trace_value(before, value, ty) Nothing Still;
            /// Ends that line with a string. `step` is 1 if it opens a call, and -1 if it ends one.
            TraceLine gently_trace_line(end, step) Nothing Still;
            /// A line with the value of a place, given as the slots of a link. Unless `only` is 0,
            /// it is a string of the tables and vars that are wanted, between commas.
            TraceUpdate gently_trace_update(record, place, only, end) Nothing Still;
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
                self.symbol().trim_start_matches("gently_")
            }

            pub fn symbol(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name)),* }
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

/// What the unwinder asks about each frame of generated code.
pub const PERSONALITY_SYMBOL: &str = "gently_personality";

/// The program's [`Image`](super::image::Image).
pub const IMAGE_SYMBOL: &str = "gently_image";
