//! What a name stands for, in the form of its declaration: for hover and completion.

use super::checked::Checked;
use super::navigation;
use super::requests::Cursor;
use crate::check::model::{
    FunctorId, Parameter, PredicateKind, Program, TypeId, TypeKind, call_text,
};
use crate::check::{self, Reference, Target};
use crate::source::Span;
use crate::syntax::{Token, TokenKind};
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

/// A type with more functors or fields is cut short.
const MOST_PARTS: usize = 30;

pub fn hover(Cursor { checked, at }: &Cursor, markdown: bool) -> Option<Hover> {
    let (span, text) = match checked.likely_reference_at(*at) {
        Some(reference) => (reference.span, declaration(checked, &reference)),
        None => unindexed(checked, *at)?,
    };
    let contents = if markdown {
        // No run of backticks in a comment or pattern may end the block.
        let longest = text.split(|each| each != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        let value = format!("{fence}gentle\n{text}\n{fence}");
        MarkupContent { kind: MarkupKind::Markdown, value }
    } else {
        MarkupContent { kind: MarkupKind::PlainText, value: text }
    };
    Some(Hover { contents: HoverContents::Markup(contents), range: Some(checked.range(span)) })
}

/// Some predefined names, such as `where`, have no references.
fn unindexed(checked: &Checked, at: Span) -> Option<(Span, String)> {
    let span = checked.name_at(at)?.span;
    Some((span, predefined(&checked.text(span))?))
}

fn predefined(name: &str) -> Option<String> {
    let found = check::predefined_names().find(|each| each.name == name)?;
    Some(format!("-- Predefined.\n{}", found.declaration))
}

fn declaration(checked: &Checked, reference: &Reference) -> String {
    let (program, name) = (&checked.analysis.program, checked.text(reference.span));
    let mut text = signature(program, reference.target, &name);
    let Some(&definition) = navigation::definitions(checked, reference).first() else {
        return predefined(&name).unwrap_or(text);
    };
    match reference.target {
        Target::Local { .. } => return text,
        Target::Type(ty) => text += &parts(program, ty),
        _ => {}
    }
    comment(checked, definition).into_iter().map(|line| line + "\n").collect::<String>() + &text
}

/// One line.
pub fn signature(program: &Program, target: Target, name: &str) -> String {
    let type_name = |ty: TypeId| &program.types[ty].name;
    match target {
        Target::Module(_) => format!("'module' {name}"),
        Target::Type(ty) => match program.types[ty].kind {
            TypeKind::Table { .. } => format!("'table' {name}"),
            TypeKind::Link { target } => format!("'link' {name}: {}", type_name(target)),
            _ => format!("'type' {name}"),
        },
        Target::Functor(id) => {
            format!("{}'{}", type_name(program.functors[id].owner), functor(program, id))
        }
        Target::Field(id) => {
            let field = &program.fields[id];
            format!("{}'{name}: {}", type_name(field.table), type_name(field.ty))
        }
        Target::Argument(owner, _) => {
            let all =
                functors(program, owner).iter().flat_map(|&id| &program.functors[id].arguments);
            let named = all.filter(|argument| argument.name.as_deref() == Some(name));
            let mut types: Vec<&str> = named.map(|argument| &**type_name(argument.ty)).collect();
            types.sort_unstable();
            types.dedup();
            format!("{}'{name}: {}", type_name(owner), types.join(" or "))
        }
        Target::Var(id) => format!("'var' {name}: {}", type_name(program.vars[id].ty)),
        Target::Local { ty, .. } => format!("{name}: {}", type_name(ty)),
        Target::Builtin(_) => name.to_owned(),
        Target::Predicate(id) => {
            let (keyword, pattern) = match &program.predicates[id].kind {
                PredicateKind::Action | PredicateKind::Root => ("action", None),
                PredicateKind::Condition => ("condition", None),
                PredicateKind::Sweep => ("sweep", None),
                PredicateKind::Walk => ("walk", None),
                PredicateKind::Choice => ("choice", None),
                PredicateKind::Nonterm => ("nonterm", None),
                PredicateKind::Token { pattern } => ("token", pattern.as_ref()),
            };
            let pattern = pattern.map(|pattern| format!(" = `{}`", pattern.text));
            format!("'{keyword}' {}{}", program.signature_text(id), pattern.unwrap_or_default())
        }
    }
}

pub fn functors(program: &Program, ty: TypeId) -> &[FunctorId] {
    match &program.types[ty].kind {
        TypeKind::Term { functors } => functors,
        _ => &[],
    }
}

fn functor(program: &Program, id: FunctorId) -> String {
    let argument = |Parameter { name, ty }: &Parameter| {
        name.as_ref().map(|name| format!("{name}: ")).unwrap_or_default() + &program.types[*ty].name
    };
    let arguments: Vec<String> = program.functors[id].arguments.iter().map(argument).collect();
    call_text(&program.functors[id].name, &arguments, &[])
}

/// What follows a type's name in its declaration.
fn parts(program: &Program, ty: TypeId) -> String {
    let cut_short = |mut parts: Vec<String>| {
        if parts.len() > MOST_PARTS {
            let note = format!("/* {} more */", parts.len() - MOST_PARTS);
            parts.splice(MOST_PARTS.., [note]);
        }
        parts
    };
    if let TypeKind::Table { fields, .. } = &program.types[ty].kind {
        let fields = fields.iter().map(|&id| &program.fields[id]);
        let fields =
            fields.map(|field| format!("{}: {}", field.name, program.types[field.ty].name));
        return format!("({})", cut_short(fields.collect()).join(", "));
    }
    let functors = functors(program, ty).iter().map(|&id| functor(program, id));
    cut_short(functors.collect()).iter().flat_map(|line| ["\n   ", line]).collect()
}

/// The comments right above a declared name, or else the one at the end of its line. They are the
/// name's only if no other name comes before it on the line.
fn comment(checked: &Checked, name: Span) -> Vec<String> {
    let syntax = &checked.module_of(name.file).syntax;
    let file = checked.analysis.sources.file(name.file);
    let before = &syntax.tokens[..syntax.tokens.partition_point(|t| t.span.start < name.start)];
    let own_line = file.line_of(name.start);
    let beside = before.iter().rev().take_while(|t| file.line_of(t.span.start) == own_line).count();
    let (earlier, beside) = before.split_at(before.len() - beside);
    if beside.iter().any(|token| token.kind == TokenKind::Name) {
        return Vec::new();
    }
    let last_code = earlier.last().map(|token| file.line_of(token.span.start));
    let (above, below) =
        syntax.comments.split_at(syntax.comments.partition_point(|c| c.span.start < name.start));
    let mut line = own_line;
    let adjoins = |comment: &&Token| {
        let is_next = file.line_of(comment.span.end) + 1 >= line;
        line = file.line_of(comment.span.start);
        is_next && Some(line) > last_code
    };
    let above = &above[above.len() - above.iter().rev().take_while(adjoins).count()..];
    let after = below.first().filter(|comment| file.line_of(comment.span.start) == own_line);
    let texts = above.iter().chain(after.filter(|_| above.is_empty()));
    let texts = texts.map(|comment| checked.text(comment.span).replace('\r', ""));
    texts.filter(|text| !text.trim_start_matches(['-', ' ']).starts_with("gently:")).collect()
}
