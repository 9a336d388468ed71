//! The predefined predicates, other than `where` and the classic library.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    Relation(Relation),
    Print,
    Write,
    Writeln,
    Concat,
    Length,
    Substring,
    ByteAt,
    IntToString,
    StringToInt,
    Report,
    Warn,
    Reported,
    Argument,
    ReadFile,
    Exit,
    Collect,
    ToText,
    Show,
    Nickname,
    FromText,
    Save,
    Load,
    ReadError,
    Alike,
    Copy,
    Recurrences,
    Occurrences,
}

impl Builtin {
    pub fn is_condition(self) -> bool {
        matches!(
            self,
            Self::Relation(_)
                | Self::Substring
                | Self::ByteAt
                | Self::StringToInt
                | Self::Reported
                | Self::Argument
                | Self::ReadFile
                | Self::FromText
                | Self::Load
                | Self::Alike
        )
    }
}
