//! The types and predicates that need no declaration.

use super::checker::Item;
use super::model::{Builtin, Relation, Type, TypeId, TypeKind, call_text};

/// The type of a parameter of a predefined predicate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Fixed(TypeId),
    /// Any type, but the same one wherever this slot recurs. Its first argument decides.
    Open,
}

const INT: Slot = Slot::Fixed(TypeId::INT);
const STRING: Slot = Slot::Fixed(TypeId::STRING);
const POS: Slot = Slot::Fixed(TypeId::POS);
const RECURRENCES: Slot = Slot::Fixed(TypeId::RECURRENCES);
const OPEN: Slot = Slot::Open;

/// In the order of the constants of [`TypeId`].
pub fn types() -> impl Iterator<Item = Type> {
    let types = [
        ("INT", TypeKind::Int),
        ("STRING", TypeKind::String),
        ("POS", TypeKind::Pos),
        ("IDENT", TypeKind::Ident),
        ("RECURRENCES", TypeKind::Recurrences),
        ("…", TypeKind::Invalid),
    ];
    types.into_iter().map(|(name, kind)| Type { name: name.to_owned(), origin: None, kind })
}

/// The names that no declaration may take.
pub const RESERVED: [(&str, Item); 11] = [
    ("INT", Item::Type(TypeId::INT)),
    ("STRING", Item::Type(TypeId::STRING)),
    ("POS", Item::Type(TypeId::POS)),
    ("eq", Item::Builtin(Builtin::Relation(Relation::Equal))),
    ("ne", Item::Builtin(Builtin::Relation(Relation::NotEqual))),
    ("lt", Item::Builtin(Builtin::Relation(Relation::Less))),
    ("le", Item::Builtin(Builtin::Relation(Relation::LessOrEqual))),
    ("gt", Item::Builtin(Builtin::Relation(Relation::Greater))),
    ("ge", Item::Builtin(Builtin::Relation(Relation::GreaterOrEqual))),
    ("print", Item::Builtin(Builtin::Print)),
    ("where", Item::Where),
];

/// The names that give way to a declaration.
pub const PRELUDE: [(&str, Item); 42] = [
    // Gentle 97 has these five, though its manual does not.
    ("let", Item::Where),
    ("is", Item::Where),
    ("val", Item::Where),
    ("wherenext", Item::WhereNext),
    ("skip", Item::Skip),
    ("IDENT", Item::Type(TypeId::IDENT)),
    ("RECURRENCES", Item::Type(TypeId::RECURRENCES)),
    ("write", Item::Builtin(Builtin::Write)),
    ("writeln", Item::Builtin(Builtin::Writeln)),
    ("concat", Item::Builtin(Builtin::Concat)),
    ("length", Item::Builtin(Builtin::Length)),
    ("substring", Item::Builtin(Builtin::Substring)),
    ("byte_at", Item::Builtin(Builtin::ByteAt)),
    ("int_to_string", Item::Builtin(Builtin::IntToString)),
    ("string_to_int", Item::Builtin(Builtin::StringToInt)),
    ("report", Item::Builtin(Builtin::Report)),
    ("warn", Item::Builtin(Builtin::Warn)),
    ("reported", Item::Builtin(Builtin::Reported)),
    ("argument", Item::Builtin(Builtin::Argument)),
    ("read_file", Item::Builtin(Builtin::ReadFile)),
    ("exit", Item::Builtin(Builtin::Exit)),
    ("collect", Item::Builtin(Builtin::Collect)),
    ("to_text", Item::Builtin(Builtin::ToText)),
    ("show", Item::Builtin(Builtin::Show)),
    ("nickname", Item::Builtin(Builtin::Nickname)),
    ("from_text", Item::Builtin(Builtin::FromText)),
    ("save", Item::Builtin(Builtin::Save)),
    ("load", Item::Builtin(Builtin::Load)),
    ("read_error", Item::Builtin(Builtin::ReadError)),
    ("alike", Item::Builtin(Builtin::Alike)),
    ("copy", Item::Builtin(Builtin::Copy)),
    ("recurrences", Item::Builtin(Builtin::Recurrences)),
    ("occurrences", Item::Builtin(Builtin::Occurrences)),
    ("string_to_id", Item::Library(Library::StringToId)),
    ("id_to_string", Item::Library(Library::IdToString)),
    ("Error", Item::Library(Library::Error)),
    ("ErrorI", Item::Library(Library::ErrorI)),
    ("OpenOutput", Item::Library(Library::OpenOutput)),
    ("CloseOutput", Item::Library(Library::CloseOutput)),
    ("Put", Item::Library(Library::Put)),
    ("PutI", Item::Library(Library::PutI)),
    ("Nl", Item::Library(Library::Nl)),
];

/// The declarations of the parts of the classic library that do need one.
pub const UNDECLARED_LIBRARY: [(&str, &str); 8] = [
    ("DefMeaning", "'action' DefMeaning(IDENT, Type)"),
    ("UndefMeaning", "'action' UndefMeaning(IDENT)"),
    ("HasMeaning", "'condition' HasMeaning(IDENT -> Type)"),
    ("AppendToString", "'action' AppendToString(INT)"),
    ("GetStringRef", "'action' GetStringRef(-> STRING)"),
    ("yyGetPos", "'action' yyGetPos(-> POS)"),
    ("yyPosToNextLine", "'action' yyPosToNextLine"),
    ("yyPosToNextFile", "'action' yyPosToNextFile"),
];

pub fn is_in_classic_library(name: &str) -> bool {
    PRELUDE.iter().any(|&(known, item)| known == name && matches!(item, Item::Library(_)))
        || UNDECLARED_LIBRARY.iter().any(|&(known, _)| known == name)
}

/// The inputs and outputs.
pub fn signature(builtin: Builtin) -> (&'static [Slot], &'static [Slot]) {
    match builtin {
        Builtin::Relation(_) | Builtin::Alike => (&[OPEN, OPEN], &[]),
        Builtin::Print | Builtin::Write | Builtin::Writeln | Builtin::Show => (&[OPEN], &[]),
        Builtin::Concat => (&[STRING, STRING], &[STRING]),
        Builtin::Length | Builtin::StringToInt => (&[STRING], &[INT]),
        Builtin::Substring => (&[STRING, INT, INT], &[STRING]),
        Builtin::ByteAt => (&[STRING, INT], &[INT]),
        Builtin::IntToString | Builtin::Argument => (&[INT], &[STRING]),
        Builtin::Report | Builtin::Warn => (&[POS, STRING], &[]),
        Builtin::Reported => (&[], &[]),
        Builtin::ReadFile => (&[STRING], &[STRING]),
        Builtin::Exit => (&[INT], &[]),
        Builtin::Collect => (&[], &[INT]),
        Builtin::ToText => (&[OPEN], &[STRING]),
        Builtin::Nickname => (&[OPEN, STRING], &[]),
        Builtin::FromText | Builtin::Load => (&[STRING], &[OPEN]),
        Builtin::Save => (&[STRING, OPEN], &[]),
        Builtin::ReadError => (&[], &[STRING]),
        Builtin::Copy => (&[OPEN], &[OPEN]),
        Builtin::Recurrences => (&[OPEN], &[RECURRENCES]),
        Builtin::Occurrences => (&[RECURRENCES, OPEN], &[INT]),
    }
}

/// An action of the classic library that needs no declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Library {
    StringToId,
    IdToString,
    Error,
    ErrorI,
    OpenOutput,
    CloseOutput,
    Put,
    PutI,
    Nl,
}

impl Library {
    /// The inputs and outputs, given the type that the caller has for identifiers.
    pub fn signature(self, ident: TypeId) -> (Vec<TypeId>, Vec<TypeId>) {
        let string = TypeId::STRING;
        match self {
            Self::StringToId => (vec![string], vec![ident]),
            Self::IdToString => (vec![ident], vec![string]),
            Self::Error => (vec![string, TypeId::POS], vec![]),
            Self::ErrorI => (vec![string, ident, string, TypeId::POS], vec![]),
            Self::OpenOutput | Self::Put => (vec![string], vec![]),
            Self::PutI => (vec![TypeId::INT], vec![]),
            Self::CloseOutput | Self::Nl => (vec![], vec![]),
        }
    }
}

/// A predefined name, as an editor shows it.
pub struct PredefinedName {
    pub name: &'static str,
    pub is_type: bool,
    /// With `T` for an open type.
    pub declaration: String,
}

pub fn predefined_names() -> impl Iterator<Item = PredefinedName> {
    let type_names: Vec<String> = types().map(|ty| ty.name).collect();
    RESERVED.into_iter().chain(PRELUDE).map(move |(name, item)| {
        let text = |slot: &Slot| match slot {
            Slot::Fixed(ty) => type_names[ty.index()].clone(),
            Slot::Open => "T".to_owned(),
        };
        let predicate = |keyword: &str, (inputs, outputs): (&[Slot], &[Slot])| {
            let [inputs, outputs]: [Vec<String>; 2] =
                [inputs, outputs].map(|slots| slots.iter().map(text).collect());
            format!("'{keyword}' {}", call_text(name, &inputs, &outputs))
        };
        let declaration = match item {
            Item::Builtin(builtin) if builtin.is_condition() => {
                predicate("condition", signature(builtin))
            }
            Item::Builtin(builtin) => predicate("action", signature(builtin)),
            Item::Where => predicate("action", (&[OPEN], &[OPEN])),
            Item::Skip => predicate("action", (&[], &[])),
            Item::Library(part) => {
                let (inputs, outputs) = part.signature(TypeId::IDENT);
                let [inputs, outputs]: [Vec<Slot>; 2] =
                    [inputs, outputs].map(|types| types.into_iter().map(Slot::Fixed).collect());
                predicate("action", (&inputs, &outputs))
            }
            _ => format!("'type' {name}"),
        };
        PredefinedName { name, is_type: matches!(item, Item::Type(_)), declaration }
    })
}
