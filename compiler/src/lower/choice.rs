//! The second half of a `'choice'`: running the rules that labelling chose.

use super::Purpose;
use super::body::Body;
use super::labelling::NO_COVER;
use super::selector::{choice_calls, module_of};
use crate::check::model::{Expression, ExpressionKind, PredicateId};
use crate::ir::{BlockId, Class, Comparison, ExitKind, Operand, Operands, SiteId};
use gently_runtime::abi::service::Service;

impl Body<'_, '_> {
    pub fn call_choice(
        &mut self,
        choice: PredicateId,
        primary: &Expression,
        inputs: &[Operand],
        failure: BlockId,
    ) -> Operands {
        let labelled = self.labels.iter().find(|(local, _)| {
            matches!(primary.kind, ExpressionKind::Local(constituent) if constituent == *local)
                && !self.assigned.contains(local)
        });
        match labelled {
            Some(&(_, label)) => self.elaborate(choice, label, inputs),
            None => {
                let results = self.classes(&self.model.predicates[choice].outputs);
                self.invoke(Purpose::Choose(choice), inputs, &results, failure)
            }
        }
    }

    fn elaborate(&mut self, choice: PredicateId, label: Operand, inputs: &[Operand]) -> Operands {
        let results = self.classes(&self.model.predicates[choice].outputs);
        self.call(Purpose::Elaborate(choice), &[&[label], inputs].concat(), &results)
    }

    /// Stands for nothing in the source, so traces pass over it.
    pub fn define_choice(&mut self, choice: PredicateId) {
        let predicate = &self.model.predicates[choice];
        let (inputs, results) = (self.classes(&predicate.inputs), self.classes(&predicate.outputs));
        let inputs = self.declare(format!("choose.{}", predicate.name), &inputs, &results, true);
        if self.has_statements {
            // A debugger steps only into functions that have a place.
            self.enter_predicate(choice);
            self.builder.site = SiteId::NONE;
        }
        let module = module_of(self.model, choice);
        let token = self.service_value(Service::LabelsOpen, &[], Class::Plain);
        let labelling = Purpose::Label(module, predicate.inputs[0].ty);
        let label = self
            .trace_labelling(choice, |body| body.call(labelling, &inputs[..1], &[Class::Plain])[0]);
        let offset = self.selector(module).total_offset(self.model, choice);
        let total = self.load_label(label, offset);
        let uncovered = self.builder.block();
        self.builder.guard(Comparison::NotEqual, total, NO_COVER, uncovered);
        let outputs = self.elaborate(choice, label, &inputs);
        self.service(Service::LabelsClose, &[token]);
        self.builder.exit(ExitKind::Return, &outputs, &[]);
        self.builder.current = uncovered;
        self.trace_no_cover(choice, &inputs);
        self.service(Service::LabelsClose, &[token]);
        self.builder.exit(ExitKind::Fail, &[], &[]);
    }

    pub fn define_elaboration(&mut self, choice: PredicateId) {
        let (model, predicate) = (self.model, &self.model.predicates[choice]);
        let (mut inputs, results) =
            (self.classes(&predicate.inputs), self.classes(&predicate.outputs));
        inputs.insert(0, Class::Plain);
        let parameters = self.declare(predicate.name.clone(), &inputs, &results, false);
        let (label, inputs) = (parameters[0], &parameters[1..]);
        self.enter_predicate(choice);
        self.trace_call(choice, None, inputs);
        let selector = self.selector(module_of(model, choice));
        let chosen = self.load_label(label, selector.rule_offset(model, choice));
        let blocks: Vec<BlockId> = predicate.rules.iter().map(|_| self.builder.block()).collect();
        let tags = (0..blocks.len() as u32).collect();
        self.builder.exit(ExitKind::Switch { ty: None, tags }, &[chosen], &blocks);
        for (rule, block) in predicate.rules.iter().zip(blocks) {
            self.builder.current = block;
            self.enter_rule(rule);
            self.trace_chosen_rule(rule, label, selector.total_offset(model, choice));
            let failure = self.builder.exit_block(ExitKind::Stop(Service::ChoiceRuleFailed), &[]);
            self.match_pattern(&rule.inputs[0], inputs[0], None);
            self.match_all(&rule.inputs[1..], &inputs[1..], Some(failure));
            for call in choice_calls(model, rule) {
                let below = self.label_at(&selector, label, &call.path);
                self.labels.push((call.constituent, below));
            }
            self.members_then_return(&rule.members, &rule.outputs, failure);
        }
    }
}
