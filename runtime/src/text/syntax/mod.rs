//! The spelling of the text form: encodings, the header line and tokens. Nothing here knows of
//! types or of the heap, so that `gently graph` reads files exactly as programs do.

mod encoding;
mod escapes;
mod header;
mod scanner;

pub use encoding::{decode, wide_encoding};
pub use escapes::push_escaped;
pub use header::{HEADER, check_header, check_version};
pub use scanner::{Label, Scanner};

/// Why a text cannot be read, and where.
#[derive(Debug, PartialEq, Eq)]
pub struct ReadError {
    /// Both count from 1, and the column counts characters.
    pub line: usize,
    pub column: usize,
    pub message: String,
}

impl ReadError {
    /// An error at an offset of a decoded text. Lines end in LF, CRLF or CR.
    #[cold]
    pub fn at(text: &[u8], offset: usize, message: String) -> Box<Self> {
        let before = &text[..offset];
        let ends_line = |index: &usize| match text[*index] {
            b'\r' => text.get(index + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let (line, start) =
            (0..offset).filter(ends_line).fold((1, 0), |(line, _), end| (line + 1, end + 1));
        let chunks = before[start..].utf8_chunks();
        let width: usize = chunks.map(|it| it.valid().chars().count() + it.invalid().len()).sum();
        Box::new(Self { line, column: width + 1, message })
    }
}

/// The error is boxed so that results stay in registers.
pub type Result<T> = std::result::Result<T, Box<ReadError>>;

/// A piece of the text in quotes, cut short, for a message.
pub fn quoted(text: &[u8]) -> String {
    let start = String::from_utf8_lossy(&text[..text.len().min(60)]);
    format!("'{start}{}'", if text.len() > 60 { "..." } else { "" })
}
