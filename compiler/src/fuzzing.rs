//! What the targets in `fuzz/` call. Each function panics at a fault of ours.

use crate::check::{self, Analysis};
use crate::codegen::{self, Target};
use crate::diagnostics::{self, Diagnostic, Format};
use crate::grammar;
use crate::lower::{self, Interface, Probes, Traced};
use crate::native::{Resolution, scanner};
use crate::optimise::{self, Level};
use crate::source::Sources;
use crate::tools::{format, picture};
use std::io;
use std::ops::ControlFlow;
use std::path::Path;

/// From source to object code. A form feed and a name on a line start the module of that name.
/// The length of the text chooses among the options.
pub fn compile(text: &[u8]) {
    let option = |bit: u32| text.len() >> bit & 1 == 1;
    let Analysis { sources, program: model, diagnostics, .. } = &analyse(text);
    if report(sources, diagnostics).is_break() {
        return;
    }
    let triple = if option(2) && option(3) { "aarch64" } else { "x86_64" };
    let target = Target::for_object(Some(&format!("{triple}-unknown-linux-gnu"))).unwrap();
    let mut probes = Probes { statements: option(4) && option(5), ..Probes::default() };
    if option(5) && option(6) {
        probes.traced = Traced::of(model, &[]).unwrap();
    }
    let options = grammar::Options {
        glr: option(0),
        word_boundary: option(1),
        is_watched: &|nonterm| probes.watches(nonterm),
        ..Default::default()
    };
    for level in [Level::None, if probes.statements { Level::Debuggable } else { Level::Full }] {
        let built = model.has_grammar.then(|| grammar::build(model, &options));
        let (grammar, found) = built.unwrap_or_default();
        if report(sources, &found).is_break() {
            return;
        }
        let interface = Resolution::open(model, false).interface;
        let mut program = lower::lower(model, sources, grammar, &interface, &probes);
        optimise::optimise(&mut program, level);
        let options = codegen::Options { for_linking: true, ..Default::default() };
        let code = codegen::generate(&program, &target, options).unwrap();
        codegen::write_object(&code, &target, scanner::attribute_words(model), Path::new("."))
            .unwrap();
    }
}

fn analyse(text: &[u8]) -> Analysis {
    let mut read = |path: &Path| {
        let mut modules = text.split(|&byte| byte == b'\x0C');
        let root = modules.next().filter(|_| path == "main.g");
        let heading = format!("{}\n", path.with_extension("").display());
        let module = root.or_else(|| modules.find_map(|it| it.strip_prefix(heading.as_bytes())));
        module.map(<[u8]>::to_vec).ok_or(io::Error::from(io::ErrorKind::NotFound))
    };
    let options = check::Options { warn: check::Warning::ALL.to_vec(), ..Default::default() };
    check::analyse(Path::new("main.g"), &mut read, &options)
}

fn report(sources: &Sources, found: &[Diagnostic]) -> ControlFlow<()> {
    // Each object holds the form for people as well.
    let objects = diagnostics::render(sources, found, Format::Json);
    assert_eq!(objects.lines().count(), found.len());
    let mut notes = found.iter().flat_map(|each| &each.notes);
    assert!(notes.all(|note| !note.starts_with("this is a bug in gently")));
    if found.iter().any(Diagnostic::is_error) {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    }
}

/// The formatter itself compares the tokens, and refuses as a bug what would change them.
pub fn format(saved: &[u8]) {
    match format::format("main.g", saved) {
        Ok(once) => assert!(format::format("main.g", &once).unwrap() == once, "not settled"),
        Err(refusal) => assert!(report(&refusal.sources, &refusal.errors).is_break()),
    }
}

/// Starts the runtime with the types of a program. Once, before [`read_graph`].
pub fn declare_types(source: &[u8]) {
    let Analysis { sources, program, diagnostics, .. } = analyse(source);
    assert!(!diagnostics.iter().any(Diagnostic::is_error));
    let program = lower::lower(&program, &sources, None, &Interface::default(), &Probes::default());
    gently_runtime::fuzzing::start(&program.description);
}

/// What `load` takes at any type can be drawn.
pub fn read_graph(file: &[u8]) {
    let is_loaded = gently_runtime::fuzzing::read_at_each_type(file);
    let is_drawn = picture::draw(file, picture::Format::Dot).is_ok();
    assert!(is_drawn || !is_loaded);
    if is_drawn {
        drop(picture::draw(file, picture::Format::Svg));
    }
}
