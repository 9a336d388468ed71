//! Draws a saved graph: a box for each record, and an arrow for each key.
//!
//! A file holds no types, so `parse` reads it as a bare tree and `lists` guesses which terms
//! are lists. `diagram` decides what the boxes say, and `svg` or `dot` writes them.

mod diagram;
mod dot;
mod lists;
mod parse;
mod svg;
#[cfg(test)]
mod tests;
mod xml;

use gently_runtime::graph_syntax::{ReadError, check_header, decode};

use diagram::Diagram;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Dot,
}

#[derive(Debug, PartialEq, Eq)]
pub enum PictureError {
    Unreadable(Box<ReadError>),
    /// Laying it out would take too long.
    TooLargeForSvg {
        boxes: usize,
        arrows: usize,
    },
}

impl From<Box<ReadError>> for PictureError {
    fn from(error: Box<ReadError>) -> Self {
        Self::Unreadable(error)
    }
}

/// The picture of a file that `save` wrote.
pub fn draw(file: &[u8], format: Format) -> Result<String, PictureError> {
    let text = decode(file)?;
    check_header(&text)?;
    let diagram = Diagram::of(&parse::parse(&text)?);
    let (boxes, arrows) = (diagram.cards.len(), diagram.arrows.len());
    match format {
        Format::Dot => Ok(dot::write(&diagram)),
        Format::Svg => svg::write(&diagram).ok_or(PictureError::TooLargeForSvg { boxes, arrows }),
    }
}
