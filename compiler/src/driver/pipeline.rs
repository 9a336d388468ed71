//! The stages that all commands share, in order.

use super::command_line::{CodeOptions, Source};
use super::timings::Timings;
use super::{Failure, externals, input, messages};
use crate::check::{self, Analysis};
use crate::diagnostics::Diagnostic;
use crate::grammar::{self, Grammar};
use crate::native::{Resolution, scanner};
use crate::{ir, lower, optimise};
use std::path::{Path, PathBuf};

/// A program without errors.
pub struct Pipeline<'a> {
    pub options: &'a Source,
    pub analysis: Analysis,
    grammar: Option<Grammar>,
    probes: lower::Probes,
    /// The files of the classic scanner, if there are any.
    pub scanner: Option<scanner::Files>,
    pub timings: Timings,
}

impl<'a> Pipeline<'a> {
    pub fn check(
        options: &'a Source,
        code: &CodeOptions,
        has_c_files: bool,
    ) -> Result<Self, Failure> {
        let mut timings = Timings::default();
        let check_options = check::Options {
            module_path: options.module_path.clone(),
            warn: options.warn.clone(),
            allow: options.allow.clone(),
            has_c_files,
            needs_no_references: true,
        };
        let mut read = input::read_source;
        let mut analysis =
            timings.time("check", || check::analyse(&options.root, &mut read, &check_options));
        let mut diagnostics = std::mem::take(&mut analysis.diagnostics);
        let (mut grammar, mut scanner) = (None, None);
        let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
        let mut probes = lower::Probes { statements: code.debug, ..lower::Probes::default() };
        if let Some(names) = code.trace.as_ref().filter(|_| is_sound) {
            probes.traced = lower::Traced::of(&analysis.program, names)
                .map_err(|unknown| Failure::Usage(unknown.to_string()))?;
        }
        if analysis.program.has_grammar && is_sound {
            let folders = source_folders(options);
            scanner =
                scanner::find(&analysis.program, &folders, options.word_boundary, &mut diagnostics);
            let grammar_options = grammar::Options {
                glr: options.glr,
                classic_scanner: scanner.is_some(),
                word_boundary: options.word_boundary,
                is_watched: &|nonterm| probes.watches(nonterm),
                is_silenced: &|name, span| {
                    name.parse().is_ok_and(|warning| !analysis.warning_filter.wants(warning, span))
                },
            };
            let (built, found) =
                timings.time("grammar", || grammar::build(&analysis.program, &grammar_options));
            grammar = built;
            diagnostics.extend(found);
        }
        messages::report(&analysis.sources, &diagnostics, options)?;
        Ok(Self { options, analysis, grammar, probes, scanner, timings })
    }

    pub fn report(&self, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        messages::report(&self.analysis.sources, diagnostics, self.options)
    }

    /// The Gentle modules and the scanner's files.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        let modules = self.analysis.modules.iter().map(|module| &module.path);
        modules.chain(self.scanner.iter().flat_map(scanner::Files::paths)).map(PathBuf::as_path)
    }

    pub fn translate(
        &mut self,
        code: &CodeOptions,
        resolution: &Resolution,
    ) -> Result<ir::Program, Failure> {
        let Analysis { sources, program: model, .. } = &self.analysis;
        let interface = &resolution.interface;
        self.report(&externals::faults(model, resolution))?;
        let mut grammar = self.grammar.take();
        if let Some(grammar) = grammar.as_mut().filter(|_| interface.classic_scanner) {
            grammar.tables.scanner = None;
        }
        let mut program = self
            .timings
            .time("lower", || lower::lower(model, sources, grammar, interface, &self.probes));
        let level = match (code.optimises(), code.debug) {
            (false, _) => optimise::Level::None,
            (true, true) => optimise::Level::Debuggable,
            (true, false) => optimise::Level::Full,
        };
        self.timings.time("optimise", || optimise::optimise(&mut program, level));
        Ok(program)
    }

    pub fn finish(self) {
        if self.options.timings {
            self.timings.print();
        }
        // Freeing it piece by piece would take a good part of the time that making it did.
        std::mem::forget(self.analysis);
    }
}

/// Where scanner files and headers are sought: beside the root module, then on the module path.
pub fn source_folders(options: &Source) -> Vec<PathBuf> {
    let beside = options.root.parent().unwrap_or(Path::new("")).to_owned();
    std::iter::once(beside).chain(options.module_path.iter().cloned()).collect()
}
