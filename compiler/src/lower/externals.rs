//! Calls of C functions, and the conversion of values on their way to and from C.
//!
//! Our objects move, so C never sees their addresses: it gets a handle for a term or key, and a
//! fixed copy of a string.

use super::body::{Body, type_operand};
use crate::check::model::{Predicate, PredicateKind, TypeId};
use crate::ir::{BlockId, Class, External, Operand, Operands, Operation};
use gently_runtime::abi::service::Service;
use smallvec::smallvec;

pub fn signature(predicate: &Predicate, symbol: String) -> External {
    External {
        symbol,
        inputs: predicate.inputs.len(),
        outputs: predicate.outputs.len(),
        is_condition: matches!(predicate.kind, PredicateKind::Condition),
    }
}

impl Body<'_, '_> {
    pub fn call_external(
        &mut self,
        predicate: &Predicate,
        inputs: &[Operand],
        failure: BlockId,
    ) -> Operands {
        if let Some(outputs) = self.call_meanings(predicate, inputs, failure) {
            return outputs;
        }
        let own = self.lowering.interface.library_symbol(&predicate.name);
        let words: Operands = (inputs.iter().zip(&predicate.inputs))
            .map(|(&value, input)| match input.ty {
                // The library copies what it keeps; only `DefMeaning` keeps a word as it is.
                TypeId::STRING if own.is_some() && predicate.name != "DefMeaning" => value,
                ty => self.export_to_c(value, ty),
            })
            .collect();
        let external = signature(predicate, own.unwrap_or(&predicate.name).to_owned());
        let results = vec![Class::Plain; external.outputs + usize::from(external.is_condition)];
        let externals = &mut self.lowering.program.externals;
        let id = *self
            .lowering
            .externals
            .entry(external)
            .or_insert_with_key(|new| externals.push(new.clone()));
        let results = self.builder.emit(Operation::External(id), &words, &results);
        if let Some(&flag) = results.get(predicate.outputs.len()) {
            self.builder.guard_flag(flag, failure);
        }
        let outputs = results.into_iter().zip(&predicate.outputs);
        outputs.map(|(word, output)| self.import_from_c(word, output.ty)).collect()
    }

    /// The runtime holds meanings as roots, so one that is replaced can be reclaimed.
    fn call_meanings(
        &mut self,
        predicate: &Predicate,
        inputs: &[Operand],
        failure: BlockId,
    ) -> Option<Operands> {
        if !self.lowering.interface.keeps_meanings() {
            return None;
        }
        let is_condition = matches!(predicate.kind, PredicateKind::Condition);
        match (predicate.name.as_str(), inputs, &predicate.outputs[..], is_condition) {
            ("DefMeaning", &[identifier, value], [], false) => {
                let ty = type_operand(predicate.inputs[1].ty);
                self.service(Service::DefineMeaning, &[identifier, value, ty]);
            }
            ("UndefMeaning", [_], [], false) => self.service(Service::UndefineMeaning, inputs),
            ("HasMeaning", [_], [output], true) => {
                let class = self.class(output.ty);
                return Some(smallvec![self.service_outcome(
                    Service::Meaning,
                    inputs,
                    class,
                    failure
                )]);
            }
            _ => return None,
        }
        Some(Operands::new())
    }

    pub fn export_to_c(&mut self, value: Operand, ty: TypeId) -> Operand {
        if value.is_constant() || self.class(ty) == Class::Plain {
            return value;
        }
        let service = if ty == TypeId::STRING { Service::StringToC } else { Service::ValueToC };
        self.service_value(service, &[value], Class::Plain)
    }

    pub fn import_from_c(&mut self, word: Operand, ty: TypeId) -> Operand {
        if ty == TypeId::STRING || self.class(ty) == Class::Plain {
            return word;
        }
        self.service_value(Service::ValueFromC, &[word], Class::Reference)
    }
}
