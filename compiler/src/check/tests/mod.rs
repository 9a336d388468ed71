//! Tests of the front end as a whole.

mod coverage;
mod damage;
mod index;
mod limits;
mod snapshots;

use super::{Analysis, Options, analyse};
use crate::diagnostics::{Format, render};
use std::io;
use std::path::Path;

/// The first file is the root module.
fn analyse_files(files: &[(&str, &[u8])], options: &Options) -> Analysis {
    let mut loader = |path: &Path| {
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|(_, bytes)| bytes.to_vec()).ok_or(io::Error::from(io::ErrorKind::NotFound))
    };
    analyse(Path::new(files[0].0), &mut loader, options)
}

fn analyse_text(text: impl AsRef<[u8]>) -> Analysis {
    analyse_files(&[("main.g", text.as_ref())], &Options::default())
}

fn messages(analysis: &Analysis, format: Format) -> String {
    render(&analysis.sources, &analysis.diagnostics, format)
}

const PLAIN: Format = Format::Human { colour: false };
