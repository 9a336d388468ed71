//! What can be named at a place in a module, and the types of the terms there.

use super::context::{self, Step};
use crate::check::model::{ModuleId, Origin, Parameter, Program, TypeId, TypeKind};
use crate::check::{Role, Target};
use crate::source::Span;
use crate::syntax::{Token, TokenKind};
use crate::tools::server::checked::Checked;
use crate::tools::server::describe::functors;
use crate::tools::server::workspace::Workspace;
use rustc_hash::FxHashSet;

pub struct Visible<'a> {
    pub name: &'a str,
    pub target: Target,
    pub module: ModuleId,
}

pub struct Scope<'a> {
    pub checked: &'a Checked,
    pub program: &'a Program,
    pub module: ModuleId,
    /// The types, vars and predicates of this module, and those that it imports.
    pub items: Vec<Visible<'a>>,
    /// The tokens of the rule.
    pub rule: &'a [Token],
}

impl<'a> Scope<'a> {
    pub fn new(checked: &'a Checked, module: ModuleId, rule: &'a [Token]) -> Self {
        let analysis = &checked.analysis;
        let program = &analysis.program;
        let mut imports = FxHashSet::default();
        for &used in &analysis.modules[module].uses {
            let names = analysis.modules[used].syntax.exports.iter().flat_map(|list| &list.names);
            imports.extend(names.map(|name| (used, analysis.names.text(name.word))));
        }
        let mut items = Vec::new();
        let mut add = |name: &'a str, origin: Option<Origin>, target| {
            let owner = origin.map(|origin| origin.module);
            let owner = owner.filter(|&owner| owner == module || imports.contains(&(owner, name)));
            items.extend(owner.map(|module| Visible { name, target, module }));
        };
        for (id, ty) in program.types.iter_enumerated() {
            add(&ty.name, ty.origin, Target::Type(id));
        }
        for (id, var) in program.vars.iter_enumerated() {
            add(&var.name, Some(var.origin), Target::Var(id));
        }
        for (id, predicate) in program.predicates.iter_enumerated() {
            add(
                &predicate.name,
                predicate.origin.filter(|_| Some(id) != program.root),
                Target::Predicate(id),
            );
        }
        Self { checked, program, module, items, rule }
    }

    pub fn text(&self, name: &Token) -> &'a str {
        self.checked.analysis.names.text(name.word)
    }

    pub fn item(&self, name: &Token) -> Option<Target> {
        self.items.iter().find(|item| item.name == self.text(name)).map(|item| item.target)
    }

    /// The variables of the rule, but for the name that is being typed. One in a member that has
    /// a syntax error is known by its spelling only.
    pub fn locals(&self, typed: Span) -> Vec<(&'a str, Option<Target>)> {
        let names = &self.checked.analysis.names;
        let in_head = self.is_in_head(typed);
        let mut locals = Vec::new();
        for (index, token) in self.rule.iter().enumerate().skip(1) {
            let is_defined =
                token.span.start < typed.start || in_head && token.span.start > typed.end;
            if token.kind != TokenKind::Name || !is_defined {
                continue;
            }
            let target = self.checked.reference_at(token.span).map(|reference| reference.target);
            let may_be_local = || {
                let is_call = self.rule.get(index + 1).is_some_and(|t| t.kind == TokenKind::Open);
                let is_part = self.rule[index - 1].kind == TokenKind::Tick;
                names.is_upper(token.word) && !is_call && !is_part && self.item(token).is_none()
            };
            if target.map_or_else(may_be_local, |target| matches!(target, Target::Local { .. })) {
                locals.push((self.text(token), target));
            }
        }
        locals
    }

    /// The head's outputs see what the body defines.
    fn is_in_head(&self, place: Span) -> bool {
        let mut depth = 0;
        let mut before = self.rule.iter().take_while(|token| token.span.start < place.start);
        before.by_ref().take(2).count() == 2
            && before.all(|token| {
                depth += i32::from(token.kind == TokenKind::Open)
                    - i32::from(token.kind == TokenKind::Close);
                depth > 0
            })
    }

    /// The type of the local variable that a name in the rule stands for.
    pub fn local_type(&self, workspace: &mut Workspace, name: &Token) -> Option<TypeId> {
        let rule = self.rule.first()?.span.to(name.span);
        let text = self.text(name);
        let is_named = |token: &&Token| token.kind == TokenKind::Name && token.word == name.word;
        let earlier =
            self.rule.iter().filter(is_named).rfind(|t| t.span.start < name.span.start)?;
        let known = [name, earlier].map(|token| self.checked.reference_at(token.span));
        if let Some(Target::Local { ty, .. }) = known.into_iter().flatten().next().map(|r| r.target)
        {
            return Some(ty);
        }
        // The definition is lost in the same syntax error. Without the rest of the rule it is not;
        // and as declarations are not touched, types keep their ids.
        let path = &*self.checked.analysis.modules[self.module].path;
        let tried = workspace.try_out(self.checked, &[(path, self.cut_off_at(name))].into());
        tried.references_in(rule).iter().rev().find_map(|each| match (each.role, each.target) {
            (Role::Definition, Target::Local { ty, .. }) if tried.text(each.span) == text => {
                Some(ty)
            }
            _ => None,
        })
    }

    /// The module's text, with the rule ended before a token.
    fn cut_off_at(&self, cut: &Token) -> Vec<u8> {
        let bytes = &self.checked.analysis.sources.file(cut.span.file).bytes;
        let mut closers = vec![if context::has_short_rules(self.rule) { " ." } else { "" }];
        for token in self.rule.iter().take_while(|token| token.span.start < cut.span.start) {
            match token.kind {
                TokenKind::Open => closers.push(")"),
                TokenKind::OpenBracket => closers.push("]"),
                TokenKind::OpenAlternatives => closers.push(" || |)"),
                TokenKind::OpenOption => closers.push(" |]"),
                TokenKind::OpenLoop => closers.push(" *>"),
                kind if kind.opener().is_some() => drop(closers.pop()),
                _ => {}
            }
        }
        closers.reverse();
        let end = self.rule.last().unwrap_or(cut).span.end as usize;
        [&bytes[..cut.span.start as usize], closers.concat().as_bytes(), &bytes[end..]].concat()
    }

    /// What may follow a value of a type and a `'`, with its type.
    pub fn fields(&self, ty: TypeId) -> Vec<(&'a str, TypeId)> {
        let program = self.program;
        match &program.types[ty].kind {
            TypeKind::Table { fields, .. } => fields
                .iter()
                .map(|&id| (&*program.fields[id].name, program.fields[id].ty))
                .collect(),
            TypeKind::Link { target } => vec![("target", *target)],
            TypeKind::Term { functors } => {
                let mut lists = functors.iter().map(|&id| &program.functors[id].arguments);
                let first = lists.next().into_iter().flatten().enumerate();
                let shared = first.filter(|(index, argument)| {
                    let is_same =
                        |other: &Parameter| other.name == argument.name && other.ty == argument.ty;
                    lists.clone().all(|list| list.get(*index).is_some_and(is_same))
                });
                shared
                    .filter_map(|(_, argument)| Some((argument.name.as_deref()?, argument.ty)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// The type that the term at the end of some steps must have, if that is known.
    pub fn expected_type(&self, workspace: &mut Workspace, steps: &[Step]) -> Option<TypeId> {
        let mut ty = None;
        for (depth, step) in steps.iter().enumerate() {
            ty = match *step {
                Step::Operand if depth + 1 == steps.len() => Some(TypeId::INT),
                Step::Operand => None,
                Step::Place(tokens) => self.place_type(workspace, tokens),
                Step::Argument { of, index, is_output } if depth == 0 => {
                    self.parameter_type(of, index, is_output)
                }
                Step::Argument { of, index, .. } => {
                    let mut named = self.program.functors.iter().filter(|functor| {
                        functor.name == self.text(of) && ty.is_none_or(|ty| functor.owner == ty)
                    });
                    let functor = named.next().filter(|_| named.next().is_none());
                    functor.and_then(|functor| functor.arguments.get(index)).map(|each| each.ty)
                }
            };
            ty = ty.filter(|&ty| ty != TypeId::INVALID);
        }
        ty
    }

    fn parameter_type(&self, name: &Token, index: usize, is_output: bool) -> Option<TypeId> {
        let Target::Predicate(id) = self.item(name)? else { return None };
        let predicate = &self.program.predicates[id];
        let parameter = if is_output {
            predicate.outputs.get(index)
        } else {
            predicate.inputs.get(index.checked_sub(predicate.kind.visits().into())?)
        };
        parameter.map(|parameter| parameter.ty)
    }

    fn place_type(&self, workspace: &mut Workspace, tokens: &[Token]) -> Option<TypeId> {
        match tokens {
            [.., key, tick, field] if tick.kind == TokenKind::Tick => {
                let fields = self.fields(self.local_type(workspace, key)?);
                fields.into_iter().find(|&(name, _)| name == self.text(field)).map(|(_, ty)| ty)
            }
            [.., name] if name.kind == TokenKind::Name => match self.item(name)? {
                Target::Var(var) => Some(self.program.vars[var].ty),
                _ => None,
            },
            _ => None,
        }
    }

    /// The functors of one type, or of every visible one.
    pub fn functors(&self, of: Option<TypeId>) -> Vec<(&'a str, Target)> {
        let types = self.items.iter().filter_map(|item| match item.target {
            Target::Type(ty) if of.is_none_or(|of| of == ty) => Some(ty),
            _ => None,
        });
        let all = types.flat_map(|ty| functors(self.program, ty));
        all.map(|&id| (&*self.program.functors[id].name, Target::Functor(id))).collect()
    }
}
