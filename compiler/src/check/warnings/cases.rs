//! Actions whose rules leave a case out, and rules that are never chosen.

use super::coverage::{Coverage, Example, cover};
use super::wording::Finding;
use crate::check::Analysis;
use crate::check::model::{
    Member, MemberKind, Origin, Pattern, PatternKind, Predicate, PredicateKind, Program, Rule,
    TypeKind, call_text,
};
use crate::diagnostics::{Diagnostic, Task};
use crate::source::{LineEnd, Span};
use crate::syntax::ast::DeclarationKind;

pub fn check(analysis: &Analysis, warnings: &mut Vec<Diagnostic>) {
    let program = &analysis.program;
    for predicate in &program.predicates {
        let _task = Task::start("seeking warnings in", &predicate.name);
        let Some(origin) = predicate.origin else { continue };
        let mut rules: Vec<&Rule> = predicate.rules.iter().collect();
        let primary_type = |rule: &&Rule| rule.inputs.first().map(|primary| primary.ty);
        match predicate.kind {
            PredicateKind::Action | PredicateKind::Condition => {}
            PredicateKind::Sweep | PredicateKind::Walk => rules.sort_by_key(primary_type),
            _ => continue,
        }
        for rules in rules.chunk_by(|one, other| primary_type(one) == primary_type(other)) {
            let failing: Vec<_> =
                rules.iter().map(|rule| first_failing(program, &rule.members)).collect();
            let can_fail: Vec<bool> = failing.iter().map(Option::is_some).collect();
            let Coverage { missing, fallible, unreachable } = cover(program, rules, &can_fail);
            for (rule, hiders) in unreachable {
                let (rule, mut hiders) =
                    (rules[rule], hiders.iter().map(|&one| rules[one]).collect::<Vec<_>>());
                if let Some(&alone) = hiders.iter().find(|one| subsume(&one.inputs, &rule.inputs)) {
                    hiders = vec![alone];
                }
                let hiders = hiders.iter().map(|hider| hider.span).collect();
                warnings.push(Finding::UnreachableRule { hiders }.at(rule.span));
            }
            if !matches!(predicate.kind, PredicateKind::Action) {
                continue;
            }
            let name = &predicate.name;
            let text = |example: &Example| call_text(name, example, &[]);
            if !missing.is_empty() {
                let examples = missing.iter().map(text).collect();
                let warning = Finding::MissingCase { name, examples }.at(origin.name);
                warnings.push(match added_rules(analysis, predicate, origin, &missing) {
                    Some((span, rules)) => warning.fix("Add the missing rules", span, rules),
                    None => warning,
                });
            }
            if let Some((example, rule)) = fallible {
                let finding =
                    Finding::FallibleRules { name, example: text(&example), member: failing[rule] };
                warnings.push(finding.at(origin.name));
            }
        }
    }
}

/// The first member that can really fail. Unlike the language's own notion, this one knows that
/// the only functor of a type always matches.
fn first_failing(program: &Program, members: &[Member]) -> Option<Span> {
    let can_fail = |member: &&Member| match &member.kind {
        MemberKind::Alternatives(all) => {
            all.iter().rev().all(|one| first_failing(program, &one.members).is_some())
        }
        _ => program.fails_by_itself(member) || can_mismatch(program, member.patterns()),
    };
    members.iter().find(can_fail).map(|member| member.span)
}

fn can_mismatch(program: &Program, patterns: &[Pattern]) -> bool {
    patterns.iter().any(|pattern| {
        match (&pattern.unnamed().kind, &program.types[pattern.ty].kind) {
            (PatternKind::Functor { arguments, .. }, TypeKind::Term { functors }) => {
                functors.len() > 1 || can_mismatch(program, arguments)
            }
            _ => false,
        }
    })
}

/// Whether the general patterns plainly match all that the special ones do.
fn subsume(general: &[Pattern], special: &[Pattern]) -> bool {
    general.iter().enumerate().all(|(index, pattern)| {
        let PatternKind::Functor { functor, arguments } = &pattern.unnamed().kind else {
            return true;
        };
        matches!(special.get(index).map(|other| &other.unnamed().kind),
            Some(PatternKind::Functor { functor: same, arguments: inner })
                if same == functor && subsume(arguments, inner))
    })
}

/// Where to insert rules for the missing cases, and their text. Their outputs are variables that
/// nothing defines yet, so that the author cannot forget to.
fn added_rules(
    analysis: &Analysis,
    predicate: &Predicate,
    origin: Origin,
    missing: &[Example],
) -> Option<(Span, String)> {
    let declarations = &analysis.modules[origin.module].syntax.declarations;
    let index = declarations.partition_point(|one| one.span.end < origin.name.end);
    let DeclarationKind::Predicate(syntax) = &declarations.get(index)?.kind else { return None };
    let last = syntax.rules.last()?;
    if missing.iter().flatten().any(|pattern| pattern.contains('…')) {
        return None;
    }
    let file = analysis.sources.file(last.span.file);
    let first_line = &file.bytes[file.line_range(file.line_of(last.span.start))];
    let blanks = first_line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
    let indentation: String = blanks.map(|&blank| char::from(blank)).collect();
    // A comment after the last rule stays with it.
    let line_end = file.line_range(file.line_of(last.span.end)).end;
    let rest = file.bytes[last.span.end as usize..line_end].trim_ascii_start();
    let at = if rest.starts_with(b"--") { line_end } else { last.span.end as usize };

    let newline = if file.line_end == LineEnd::CrLf { "\r\n" } else { "\n" };
    let (keyword, stop) = if last.has_keyword { ("'rule' ", "") } else { ("", " .") };
    let outputs: Vec<String> = match predicate.outputs.len() {
        1 => vec!["Result".to_owned()],
        count => (1..=count).map(|number| format!("Result{number}")).collect(),
    };
    let rule = |example: &Example| {
        let head = call_text(&predicate.name, example, &outputs);
        format!("{newline}{indentation}{keyword}{head}:{stop}")
    };
    Some((Span::new(last.span.file, at..at), missing.iter().map(rule).collect()))
}
