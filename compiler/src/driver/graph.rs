//! `gently graph`.

use super::command_line::Graph;
use super::{Failure, output};
use crate::tools::picture::{self, Format, PictureError};
use std::path::Path;

pub fn draw(options: &Graph) -> Result<(), Failure> {
    let name = options.file.display();
    let format = options.output.as_deref().map_or(Ok(Format::Svg), format_of)?;
    let file = std::fs::read(&options.file)
        .map_err(|error| Failure::Other(format!("cannot read `{name}`: {error}")))?;
    let picture = picture::draw(&file, format).map_err(|error| {
        Failure::Other(match error {
            PictureError::Unreadable(error) => {
                format!("{name}:{}:{}: {}", error.line, error.column, error.message)
            }
            PictureError::TooLargeForSvg { boxes, arrows } => format!(
                "`{name}` is too large to lay out, with {boxes} boxes and {arrows} arrows; \
                 `-o OUT.dot` writes it for Graphviz"
            ),
        })
    })?;
    let Some(path) = &options.output else { return output::to_standard_output(picture.as_bytes()) };
    output::refuse_overwriting(path, std::iter::once(options.file.as_path()))?;
    output::to_file(path, picture.as_bytes(), 0o666)
}

fn format_of(path: &Path) -> Result<Format, Failure> {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => Ok(Format::Svg),
        Some("dot" | "gv") => Ok(Format::Dot),
        _ => Err(Failure::Usage(format!("`{}` must end in .svg or .dot", path.display()))),
    }
}
