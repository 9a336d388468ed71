//! Finds the programs that a file is part of, and checks them.
//!
//! A check remembers the bytes that it read, and is good while they are the same. Comparing them
//! is far cheaper than checking, and needs no word from the client about changes on the disk.

use super::Disk;
use super::checked::Checked;
use super::documents::Documents;
use super::settings::Settings;
use crate::check::{self, Analysis};
use crate::grammar;
use crate::source::SourceFile;
use crate::syntax::{Token, TokenKind};
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The files as the editor has them.
pub struct Files<'a> {
    pub documents: Documents,
    disk: &'a mut dyn Disk,
}

impl Files<'_> {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        match self.documents.get(path).map(|document| &document.text) {
            // The client counts a byte-order mark that it sends as a column.
            Some(text) if text.starts_with('\u{FEFF}') => {
                Ok(text.replacen('\u{FEFF}', " ", 1).into_bytes())
            }
            Some(text) => Ok(text.clone().into_bytes()),
            None if path.has_root() => self.disk.read(path),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    /// The files in the folder of this one that have one of some endings, in order.
    pub fn beside(&mut self, path: &Path, endings: &[&str]) -> Vec<PathBuf> {
        let folder = path.parent().filter(|folder| folder.has_root());
        let mut paths = folder.map(|folder| self.disk.files_in(folder)).unwrap_or_default();
        paths.retain(|path| path.extension().is_some_and(|own| endings.iter().any(|e| own == *e)));
        paths.sort();
        paths
    }

    /// A quick test, which a comment can pass too.
    fn may_have(&mut self, path: &Path, keywords: &[&str]) -> bool {
        let bytes = SourceFile::new(String::new(), self.read(path).unwrap_or_default()).bytes;
        keywords.iter().all(|keyword| {
            let mut quoted = bytes.split(|&byte| byte == b'\'');
            quoted.any(|text| text.eq_ignore_ascii_case(keyword.as_bytes()))
        })
    }
}

/// What the other files in the root's folder say about a program.
#[derive(Clone, Copy, PartialEq)]
struct Companions {
    has_scanner_files: bool,
    has_c_files: bool,
}

struct Kept {
    checked: Rc<Checked>,
    inputs: Vec<(PathBuf, Option<Vec<u8>>)>,
    companions: Companions,
    is_used: bool,
}

pub struct Workspace<'a> {
    pub files: Files<'a>,
    pub settings: Settings,
    /// By the file that the check started from.
    kept: BTreeMap<PathBuf, Kept>,
    /// Freeing a large check takes a while, which is spent after its successor is published.
    outdated: Option<Kept>,
}

impl<'a> Workspace<'a> {
    pub fn new(disk: &'a mut dyn Disk, settings: Settings) -> Self {
        let files = Files { documents: Documents::default(), disk };
        Self { files, settings, kept: BTreeMap::new(), outdated: None }
    }

    /// The check of the program that a file belongs to, or else of the file and what it uses.
    pub fn program_of(&mut self, path: &Path) -> Rc<Checked> {
        if self.files.may_have(path, &["root"]) {
            let own = self.check(path);
            if own.starts_at_root() {
                return own;
            }
        }
        for candidate in self.neighbours(path) {
            if self.files.may_have(&candidate, &["use", "root"]) {
                let checked = self.check(&candidate);
                if checked.starts_at_root() && checked.module_at(path).is_some() {
                    return checked;
                }
            }
        }
        self.check(path)
    }

    /// `known`, and checks that between them cover every other module that can reach a file.
    pub fn programs_with(&mut self, path: &Path, known: &Rc<Checked>) -> Vec<Rc<Checked>> {
        let mut programs = vec![Rc::clone(known)];
        let neighbours = self.neighbours(path);
        for keywords in [&["use", "root"][..], &["use"]] {
            for candidate in &neighbours {
                let is_covered = programs.iter().any(|each| each.module_at(candidate).is_some());
                if !is_covered && self.files.may_have(candidate, keywords) {
                    let checked = self.check(candidate);
                    programs.extend(checked.module_at(path).is_some().then_some(checked));
                }
            }
        }
        programs
    }

    /// The other files that may use a module: first those that are open, then those beside it.
    fn neighbours(&mut self, path: &Path) -> Vec<PathBuf> {
        let mut paths = self.files.documents.paths();
        let beside = self.files.beside(path, &["g"]);
        paths.extend(beside.into_iter().filter(|path| self.files.documents.get(path).is_none()));
        paths.retain(|other| other != path);
        paths
    }

    fn companions(&mut self, root: &Path) -> Companions {
        Companions {
            has_scanner_files: !self.files.beside(root, &["t", "b"]).is_empty(),
            has_c_files: !self.files.beside(root, &["t", "b", "c", "cc", "cpp"]).is_empty(),
        }
    }

    fn check(&mut self, root: &Path) -> Rc<Checked> {
        let companions = self.companions(root);
        if let Some(kept) = self.kept.get_mut(root)
            && kept.companions == companions
            && kept.inputs.iter().all(|(path, bytes)| self.files.read(path).ok() == *bytes)
        {
            kept.is_used = true;
            return Rc::clone(&kept.checked);
        }
        let mut inputs = Vec::new();
        let options = self.options(companions);
        let mut read = |path: &Path| {
            let result = self.files.read(path);
            inputs.push((path.to_owned(), result.as_ref().ok().cloned()));
            result
        };
        let mut analysis = check::analyse(root, &mut read, &options);
        self.complete(&mut analysis, companions);
        let checked = Rc::new(Checked::new(root, analysis));
        let kept = Kept { checked: Rc::clone(&checked), inputs, companions, is_used: true };
        self.outdated = self.kept.insert(root.to_owned(), kept);
        checked
    }

    fn options(&self, companions: Companions) -> check::Options {
        check::Options { has_c_files: companions.has_c_files, ..self.settings.check.clone() }
    }

    /// Adds the diagnostics of the grammar, and drops those that only say the work has just begun.
    fn complete(&self, analysis: &mut Analysis, companions: Companions) {
        let Some(first) = analysis.modules.first() else { return analysis.diagnostics.clear() };
        if first.syntax.module.is_some() {
            analysis.diagnostics.retain(|diagnostic| !check::is_missing_root(diagnostic));
        }
        if analysis.has_errors() || !analysis.program.has_grammar {
            return;
        }
        let is_pattern = |token: &Token| token.kind == TokenKind::Pattern;
        let has_patterns = first.syntax.tokens.iter().any(is_pattern);
        let options = grammar::Options {
            glr: self.settings.glr,
            classic_scanner: companions.has_scanner_files && !has_patterns,
            is_silenced: &|name, span| {
                name.parse().is_ok_and(|warning| !analysis.warning_filter.wants(warning, span))
            },
            ..grammar::Options::default()
        };
        let (_, found) = grammar::build(&analysis.program, &options);
        analysis.diagnostics.extend(found);
    }

    /// Checks a program again, with other text for some of its files and without its grammar.
    pub fn try_out(&mut self, checked: &Checked, texts: &BTreeMap<&Path, Vec<u8>>) -> Checked {
        let mut read = |path: &Path| match texts.get(path) {
            Some(text) => Ok(text.clone()),
            None => self.files.read(path),
        };
        Checked::new(&checked.root, check::analyse(&checked.root, &mut read, &self.settings.check))
    }

    /// Frees the checks that nothing has asked for since the last call.
    pub fn forget_unused(&mut self) {
        self.outdated = None;
        self.kept.retain(|_, kept| std::mem::take(&mut kept.is_used));
    }
}
