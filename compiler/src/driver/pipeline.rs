//! The stages that all commands share, in order.

use super::command_line::{CodeOptions, Source};
use super::timings::Timings;
use super::{Failure, externals, messages};
use crate::check::{self, Analysis};
use crate::grammar::{self, Grammar};
use crate::{ir, lower, optimise};
use std::path::Path;

/// A program without errors.
pub struct Pipeline<'a> {
    options: &'a Source,
    pub analysis: Analysis,
    grammar: Option<Grammar>,
    pub timings: Timings,
}

impl<'a> Pipeline<'a> {
    pub fn check(options: &'a Source) -> Result<Self, Failure> {
        let mut timings = Timings::default();
        let check_options = check::Options {
            module_path: options.module_path.clone(),
            warn: options.warn.clone(),
            allow: options.allow.clone(),
            has_c_files: false,
        };
        let mut read = |path: &Path| std::fs::read(path);
        let mut analysis =
            timings.time("check", || check::analyse(&options.root, &mut read, &check_options));
        let mut diagnostics = std::mem::take(&mut analysis.diagnostics);
        let mut grammar = None;
        if analysis.program.has_grammar && !diagnostics.iter().any(|each| each.is_error()) {
            let grammar_options = grammar::Options {
                glr: options.glr,
                classic_scanner: false,
                word_boundary: options.word_boundary,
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
        Ok(Self { options, analysis, grammar, timings })
    }

    pub fn translate(&mut self, code: &CodeOptions) -> Result<ir::Program, Failure> {
        let Analysis { sources, program: model, .. } = &self.analysis;
        let interface = lower::Interface::default();
        let mut errors = externals::missing(model, &interface);
        errors.extend(check::check_meanings(model));
        messages::report(sources, &errors, self.options)?;
        let grammar = self.grammar.take();
        let mut program =
            self.timings.time("lower", || lower::lower(model, sources, grammar, &interface));
        let level =
            if code.optimisation == 0 { optimise::Level::None } else { optimise::Level::Full };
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
