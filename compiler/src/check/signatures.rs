//! The second pass: functors, fields, and the types of vars and parameters.

use super::checker::{Checker, Declared, Item, agree};
use super::errors::{DeclarationError, GrammarError};
use super::model::{
    Field, Functor, Origin, Parameter, PredicateId, PredicateKind, Type, TypeId, TypeKind,
};
use super::{Role, Target, Warning};
use crate::diagnostics::Diagnostic;
use crate::source::Span;
use crate::syntax::Word;
use crate::syntax::ast::{self, Category, DeclarationKind};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

/// A functor's tag has 16 bits.
pub const MOST_FUNCTORS: usize = 65_535;

impl Checker<'_> {
    pub fn define_signatures(&mut self, declared: &[Declared]) {
        let is_classic = declared.iter().any(|declared| {
            matches!(declared.syntax, DeclarationKind::Predicate(syntax)
                if matches!(syntax.category, Category::Token) && syntax.pattern.is_none())
        });
        for declared in declared {
            let _task = self.turn_to(declared);
            match (declared.syntax, declared.item) {
                (DeclarationKind::Type { functors, .. }, Item::Type(ty)) => {
                    self.define_functors(ty, functors);
                }
                (DeclarationKind::Table { fields, .. }, Item::Type(ty)) => {
                    self.define_fields(ty, fields, is_classic);
                }
                (DeclarationKind::Link { target, .. }, Item::Type(ty)) => {
                    self.program.types[ty].kind =
                        TypeKind::Link { target: self.resolve_type(target) };
                }
                (DeclarationKind::Var { ty, .. }, Item::Var(var)) => {
                    self.program.vars[var].ty = self.resolve_type(ty);
                }
                (DeclarationKind::Predicate(syntax), Item::Predicate(predicate)) => {
                    self.define_predicate(predicate, syntax);
                }
                (DeclarationKind::Skip(span), _) => {
                    let pattern = self.token_pattern(*span);
                    self.program.skips.push(pattern);
                }
                _ => {}
            }
        }
        self.find_unwritable_types();
    }

    fn define_functors(&mut self, owner: TypeId, functors: &[ast::Functor]) {
        if let Some(excess) = functors.get(MOST_FUNCTORS) {
            let error = DeclarationError::TooManyFunctors { ty: self.type_name(owner) };
            self.report(error.at(excess.name.span));
        }
        for syntax in functors {
            let (name, ast::Name { word, span }) = (self.text(syntax.name), syntax.name);
            if self.names.is_upper(word) {
                self.doubtful.insert(word);
                self.report(DeclarationError::CapitalFunctor { name }.at(span));
            }
            self.demand_distinct_names(&syntax.arguments, &[], "field");
            for name in syntax.arguments.iter().filter_map(|argument| argument.name) {
                self.refer(name, Target::Argument(owner, name.word), Role::Definition);
            }
            let arguments = self.parameters(&syntax.arguments);
            if let Some(&first) = self.functors.get(&(owner, word)) {
                let first = self.program.functors[first].span;
                self.doubtful.insert(word);
                self.report(DeclarationError::PartTwice { what: "functor", name, first }.at(span));
                continue;
            }
            let functor = Functor { name: name.to_owned(), span, owner, arguments };
            let functor = self.program.functors.push(functor);
            self.functors.insert((owner, word), functor);
            self.functors_named.entry(word).or_default().push(functor);
            self.refer(syntax.name, Target::Functor(functor), Role::Definition);
            if let TypeKind::Term { functors } = &mut self.program.types[owner].kind {
                functors.push(functor);
            }
        }
    }

    fn define_fields(&mut self, table: TypeId, fields: &[ast::Field], is_classic: bool) {
        for syntax in fields {
            let (name, ast::Name { word, span }) = (self.text(syntax.name), syntax.name);
            let is_unknown =
                syntax.ty.prefixes.is_empty() && self.lookup(syntax.ty.name.word).is_none();
            let ty = match is_classic && is_unknown && !self.is_excused(syntax.ty.name.word) {
                true => self.guess_field_type(syntax.ty.name),
                false => self.resolve_type(&syntax.ty),
            };
            if let Some(&first) = self.fields.get(&(table, word)) {
                let first = &mut self.program.fields[first];
                first.ty = if first.ty == ty { ty } else { TypeId::INVALID };
                let error = DeclarationError::PartTwice { what: "field", name, first: first.span };
                self.report(error.at(span));
                continue;
            }
            let field = self.program.fields.push(Field { name: name.to_owned(), span, table, ty });
            self.fields.insert((table, word), field);
            self.refer(syntax.name, Target::Field(field), Role::Definition);
            if let TypeKind::Table { fields, .. } = &mut self.program.types[table].kind {
                fields.push(field);
            }
        }
    }

    /// Gentle 97 never looks up the type of a field, and programs with its token files rely on that.
    fn guess_field_type(&mut self, written: ast::Name) -> TypeId {
        let mut namesakes =
            self.scopes.iter().filter_map(|scope| match scope.own.get(&written.word) {
                Some(&(Item::Type(ty), _)) => Some(ty),
                _ => None,
            });
        let only = namesakes.next().filter(|_| namesakes.next().is_none());
        let name = self.text(written).to_owned();
        let warning =
            Diagnostic::warning(Warning::UnknownFieldType.name(), format!("unknown type `{name}`"));
        let (warning, ty) = match only {
            Some(ty) => {
                let warning = warning.label(written.span, "not visible in this module");
                (
                    warning
                        .label_at(self.declaration_of(Item::Type(ty)), "it is taken to mean this"),
                    ty,
                )
            }
            None => {
                let origin = Some(Origin { module: self.module, name: written.span });
                let ty = self.program.types.push(Type { name, origin, kind: TypeKind::Abstract });
                (warning.label(written.span, "so this field can never have a value"), ty)
            }
        };
        self.report(
            warning.note("Gentle 97 lets this pass; without classic token files it is an error"),
        );
        ty
    }

    fn parameters(&mut self, parameters: &[ast::Parameter]) -> Vec<Parameter> {
        let parameter = |syntax: &ast::Parameter| Parameter {
            name: syntax.name.map(|name| self.text(name).to_owned()),
            ty: self.resolve_type(&syntax.ty),
        };
        parameters.iter().map(parameter).collect()
    }

    /// Outputs may share a name among themselves, but not with an input.
    fn demand_distinct_names(
        &mut self,
        inputs: &[ast::Parameter],
        outputs: &[ast::Parameter],
        what: &'static str,
    ) {
        let mut seen: FxHashMap<Word, Span> = FxHashMap::default();
        for (index, parameter) in inputs.iter().chain(outputs).enumerate() {
            let Some(name) = parameter.name else { continue };
            if let Some(&first) = seen.get(&name.word) {
                let error = DeclarationError::PartTwice { what, name: self.text(name), first };
                self.report(error.at(name.span));
            } else if index < inputs.len() {
                seen.insert(name.word, name.span);
            }
        }
    }

    fn define_predicate(&mut self, id: PredicateId, syntax: &ast::Predicate) {
        let Some(signature) = &syntax.signature else {
            self.unknown_signatures.insert(id);
            return;
        };
        self.demand_distinct_names(&signature.inputs, &signature.outputs, "parameter");
        let visits = self.program.predicates[id].kind.visits();
        let inputs = self.parameters(signature.inputs.get(usize::from(visits)..).unwrap_or(&[]));
        let outputs = self.parameters(&signature.outputs);
        let predicate = &mut self.program.predicates[id];
        (predicate.inputs, predicate.outputs) = (inputs, outputs);
        let what = predicate.kind.describe();
        let is_sound = match syntax.category {
            Category::Action | Category::Condition => true,
            Category::Sweep | Category::Walk => self.check_sweep_signature(id, signature),
            Category::Choice => self.check_choice_signature(id, signature),
            Category::Nonterm | Category::Token if signature.inputs.is_empty() => true,
            Category::Nonterm | Category::Token => {
                self.report(GrammarError::Inputs { what }.at(signature.span));
                false
            }
        };
        if !is_sound {
            self.unknown_signatures.insert(id);
        }
        match (syntax.category, syntax.rules.first()) {
            (Category::Token, Some(rule)) => {
                self.report(GrammarError::TokenWithRules.at(rule.span))
            }
            (Category::Action | Category::Condition | Category::Token, _) | (_, Some(_)) => {}
            (_, None) if self.modules[self.module].syntax.is_cut_short => {}
            (_, None) => self.report(DeclarationError::NoRules { what }.at(syntax.name.span)),
        }
        match (syntax.category, syntax.pattern) {
            (_, None) => {}
            (Category::Token, Some(span)) => {
                self.check_token_outputs(id, signature);
                let pattern = Some(self.token_pattern(span));
                self.program.predicates[id].kind = PredicateKind::Token { pattern };
            }
            (_, Some(span)) => self.report(GrammarError::PatternOfNoToken { what }.at(span)),
        }
    }

    fn check_sweep_signature(&mut self, id: PredicateId, signature: &ast::Signature) -> bool {
        let predicate = &self.program.predicates[id];
        let is_any = |first: &ast::Parameter| {
            first.ty.prefixes.is_empty() && self.text(first.ty.name) == "ANY"
        };
        let is_sound = signature.inputs.first().is_some_and(is_any)
            && match (&predicate.inputs[..], &predicate.outputs[..]) {
                ([] | [_], []) => true,
                ([input], [output]) => agree(input.ty, output.ty),
                _ => false,
            };
        if !is_sound {
            let what = predicate.kind.describe();
            self.report(DeclarationError::SweepSignature { what }.at(signature.span));
        }
        is_sound
    }

    fn check_choice_signature(&mut self, id: PredicateId, signature: &ast::Signature) -> bool {
        let primary =
            self.program.predicates[id].inputs.first().map(|input| self.kind_of(input.ty));
        let is_sound = matches!(primary, Some(TypeKind::Term { .. } | TypeKind::Invalid));
        if !is_sound {
            let span = signature.inputs.first().map_or(signature.span, |first| first.ty.span());
            self.report(DeclarationError::ChoiceSignature.at(span));
        }
        is_sound
    }

    /// Spreads from the types that have no text form to all types that hold them.
    fn find_unwritable_types(&mut self) {
        let types = &self.program.types;
        let mut holders: IndexVec<TypeId, Vec<TypeId>> = index_vec![Vec::new(); types.len()];
        let mut pending = Vec::new();
        for (id, ty) in types.iter_enumerated() {
            self.program.component_types(id).into_iter().for_each(|held| holders[held].push(id));
            if matches!(ty.kind, TypeKind::Abstract | TypeKind::Link { .. } | TypeKind::Recurrences)
            {
                self.unwritable.insert(id, id);
                pending.push((id, id));
            }
        }
        while let Some((ty, culprit)) = pending.pop() {
            for &holder in &holders[ty] {
                self.unwritable.entry(holder).or_insert_with(|| {
                    pending.push((holder, culprit));
                    culprit
                });
            }
        }
    }
}
