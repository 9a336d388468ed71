//! Calls: what is called, and whether the arguments fit.

use super::Expected;
use crate::check::Role;
use crate::check::checker::{Checker, Item, agree};
use crate::check::errors::CallError;
use crate::check::model::{
    Expression, ExpressionKind, MemberKind, Pattern, PatternKind, Predicate, PredicateId,
    PredicateKind, TypeId, TypeKind, call_text,
};
use crate::check::predefined::{self, Slot};
use crate::check::visibility::Wanted;
use crate::source::Span;
use crate::syntax::ast::{Arguments, Name, Path, Term, TermKind};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        span: Span,
        path: &Path,
        arguments: &Arguments,
    ) -> Option<MemberKind> {
        let (item, prefix) = self.callee(path);
        let predicate = match item {
            Some(Item::Predicate(predicate)) => Some(predicate),
            Some(Item::Library(part)) => Some(self.library_predicate(part, path.name)),
            _ => None,
        };
        if let Some(predicate) = predicate {
            let kind = &self.program.predicates[predicate].kind;
            if kind.is_symbol() {
                return self.misplaced_symbol(span, kind.describe(), &arguments.outputs);
            }
            if self.takes_arguments(predicate, arguments, span) {
                return Some(self.declared_call(predicate, arguments));
            }
        }
        let name = self.text(path.name);
        match item {
            Some(Item::Where)
                if self.fits(name, (&[Slot::Open], &[Slot::Open]), arguments, span) =>
            {
                let value = self.infer(&arguments.inputs[0]);
                let pattern = self.pattern(&arguments.outputs[0], Expected::like(&value));
                Some(MemberKind::Match { value, pattern })
            }
            Some(Item::WhereNext)
                if self.fits(name, (&[Slot::Open], &[Slot::Open]), arguments, span) =>
            {
                self.assignment(&arguments.inputs[0], &arguments.outputs[0])
            }
            Some(Item::Skip) if self.fits(name, (&[], &[]), arguments, span) => {
                let value = Expression { span, ty: TypeId::INT, kind: ExpressionKind::Int(0) };
                let pattern = Pattern { span, ty: TypeId::INT, kind: PatternKind::Joker };
                Some(MemberKind::Match { value, pattern })
            }
            Some(Item::Builtin(builtin))
                if self.fits(name, predefined::signature(builtin), arguments, span) =>
            {
                Some(self.builtin_call(builtin, path, prefix, arguments))
            }
            _ => {
                self.pass_over(arguments);
                None
            }
        }
    }

    /// `wherenext(E -> X)`.
    fn assignment(&mut self, value: &Term, target: &Term) -> Option<MemberKind> {
        let local = match &target.kind {
            TermKind::Path(path)
                if path.prefixes.is_empty() && self.names.is_upper(path.name.word) =>
            {
                self.use_local(path.name)
            }
            _ => {
                self.report(CallError::AssignmentToPattern.at(target.span));
                None
            }
        };
        let ty = local.map_or(TypeId::INVALID, |local| self.local_type(local));
        let value = self.expression(value, Expected::plain(ty));
        self.rule.locals[local?].is_assigned = true;
        let kind = PatternKind::Define { local: local?, inner: None };
        Some(MemberKind::Match { value, pattern: Pattern { span: target.span, ty, kind } })
    }

    /// What is called, and the type in `Type'load`.
    fn callee(&mut self, path: &Path) -> (Option<Item>, Option<TypeId>) {
        let Some((&last, modules)) = path.prefixes.split_last() else {
            return (self.resolve(&[], path.name, Wanted::Predicate), None);
        };
        let is_type = !modules.is_empty() || matches!(self.lookup(last.word), Some(Item::Type(_)));
        let is_module = self.module_named(last).is_some();
        if let Some(&item @ Item::Builtin(builtin)) = self.predefined.get(&path.name.word)
            && predefined::signature(builtin).1 == [Slot::Open]
            && (is_type || !is_module)
        {
            self.refer_to_item(path.name, item, Role::Use);
            return (Some(item), Some(self.prefix_type(modules, last)));
        }
        if !is_module && self.rule.visible(last.word).is_some() {
            self.report(CallError::FieldAsMember.at(path.span()));
        } else if !is_module && is_type {
            let name = self.text(path.name);
            self.report(CallError::NeedlessTypePrefix { name }.at(path.span()));
        } else {
            return (self.resolve(&path.prefixes, path.name, Wanted::Predicate), None);
        }
        (None, None)
    }

    /// Checks what can be checked of arguments whose parameters are unknown.
    pub(super) fn pass_over(&mut self, arguments: &Arguments) {
        for input in &arguments.inputs {
            // It may have been meant as an output.
            let is_new = |name: Name| self.rule.visible(name.word).is_none();
            match &input.kind {
                TermKind::Joker => {}
                TermKind::Path(path) if is_new(path.name) => {
                    self.rule.faulty.insert(path.name.word);
                }
                _ => drop(self.expression(input, Expected::ANYTHING)),
            }
        }
        self.pass_over_patterns(&arguments.outputs);
    }

    /// Whether a head or call has as many arguments as the predicate has parameters.
    pub(super) fn takes_arguments(
        &mut self,
        id: PredicateId,
        arguments: &Arguments,
        span: Span,
    ) -> bool {
        if self.unknown_signatures.contains(&id) {
            return false;
        }
        let predicate = &self.program.predicates[id];
        let inputs = predicate.inputs.len() + usize::from(predicate.kind.visits());
        let wanted = (inputs, predicate.outputs.len());
        let given = (arguments.inputs.len(), arguments.outputs.len());
        if wanted != given {
            let signature = self.program.signature_text(id);
            let (name, declaration) = (&predicate.name, predicate.origin.map(|origin| origin.name));
            self.report(CallError::Arity { name, signature, declaration, wanted, given }.at(span));
        }
        wanted == given
    }

    fn fits(
        &mut self,
        name: &str,
        slots: (&[Slot], &[Slot]),
        arguments: &Arguments,
        span: Span,
    ) -> bool {
        let wanted = (slots.0.len(), slots.1.len());
        let given = (arguments.inputs.len(), arguments.outputs.len());
        if wanted != given {
            let text = |slot: &Slot| match *slot {
                Slot::Fixed(ty) => self.type_name(ty).to_owned(),
                Slot::Open => "T".to_owned(),
            };
            let [inputs, outputs] =
                [slots.0, slots.1].map(|s| s.iter().map(text).collect::<Vec<_>>());
            let signature = call_text(name, &inputs, &outputs);
            self.report(
                CallError::Arity { name, signature, declaration: None, wanted, given }.at(span),
            );
        }
        wanted == given
    }

    fn declared_call(&mut self, predicate: PredicateId, arguments: &Arguments) -> MemberKind {
        let visits = self.program.predicates[predicate].kind.visits();
        let input = |(index, term)| match index {
            0 if visits => self.visited_value(predicate, term),
            _ => self.expression(term, self.input_of(Some(predicate), index)),
        };
        let inputs = arguments.inputs.iter().enumerate().map(input).collect();
        MemberKind::Call { predicate, inputs, outputs: self.outputs(predicate, &arguments.outputs) }
    }

    pub(super) fn outputs(&mut self, predicate: PredicateId, terms: &[Term]) -> Vec<Pattern> {
        let output = |(index, term)| self.pattern(term, self.output_of(Some(predicate), index));
        terms.iter().enumerate().map(output).collect()
    }

    fn visited_value(&mut self, visitor: PredicateId, term: &Term) -> Expression {
        let value = self.infer(term);
        let kind = &self.program.predicates[visitor].kind;
        let is_key = matches!(self.kind_of(value.ty), TypeKind::Table { .. });
        let is_plain = matches!(
            self.kind_of(value.ty),
            TypeKind::Int | TypeKind::String | TypeKind::Pos | TypeKind::Link { .. }
        );
        if is_plain || is_key && matches!(kind, PredicateKind::Sweep) {
            let error = CallError::NotVisitable {
                what: kind.describe(),
                ty: self.type_name(value.ty),
                is_key,
            };
            self.report(error.at(term.span));
        }
        value
    }

    /// An action that is handed one record of a table: a finalizer, or that of `'each'`.
    pub(super) fn record_action(
        &mut self,
        table: TypeId,
        path: &Path,
        role: &'static str,
    ) -> Option<PredicateId> {
        let item = self.resolve(&path.prefixes, path.name, Wanted::Predicate)?;
        if let Item::Predicate(id) = item {
            let Predicate { kind, inputs, outputs, .. } = &self.program.predicates[id];
            let fits = matches!((kind, &inputs[..], &outputs[..]),
                (PredicateKind::Action, [key], []) if agree(key.ty, table));
            if fits || self.unknown_signatures.contains(&id) {
                return Some(id);
            }
        }
        if table != TypeId::INVALID {
            let found = self.described(path.name, item);
            let error = CallError::RecordAction { role, found, table: self.type_name(table) };
            self.report(error.at(path.span()));
        }
        None
    }
}
