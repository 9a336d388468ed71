//! The predefined predicates, most of which are services of the runtime.

use super::body::{Body, type_operand};
use crate::check::model::{Builtin, Expression, Pattern};
use crate::ir::{BlockId, Class, ExitKind, Operand};
use gently_runtime::abi::service::{Returns, Service};

impl Body<'_, '_> {
    /// Yields the output, if there is one.
    pub fn builtin(
        &mut self,
        builtin: Builtin,
        inputs: &[Expression],
        outputs: &[Pattern],
        failure: BlockId,
    ) -> Option<Operand> {
        let mut operands = self.expressions(inputs);
        let service = match builtin {
            Builtin::Relation(relation) => {
                self.relation(relation, inputs[0].ty, operands[0], operands[1], failure);
                return None;
            }
            Builtin::Print => Service::Print,
            Builtin::Write => Service::Write,
            Builtin::Writeln => Service::Writeln,
            Builtin::Concat => Service::Concat,
            Builtin::Length => Service::Length,
            Builtin::Substring => Service::Substring,
            Builtin::ByteAt => Service::ByteAt,
            Builtin::IntToString => Service::IntToString,
            Builtin::StringToInt => Service::StringToInt,
            Builtin::Report => Service::Report,
            Builtin::Warn => Service::Warn,
            Builtin::Reported => Service::Reported,
            Builtin::Argument => Service::Argument,
            Builtin::ReadFile => Service::ReadFile,
            Builtin::Exit => Service::Exit,
            Builtin::Collect => Service::Collect,
            Builtin::ToText => Service::ToText,
            Builtin::Show => Service::Show,
            Builtin::Nickname => Service::Nickname,
            Builtin::FromText => Service::FromText,
            Builtin::Save => Service::Save,
            Builtin::Load => Service::Load,
            Builtin::ReadError => Service::ReadError,
            Builtin::Alike => Service::Alike,
            Builtin::Copy => Service::Copy,
            Builtin::Recurrences => Service::Recurrences,
            Builtin::Occurrences => Service::Occurrences,
        };
        if service.parameters().last() == Some(&"ty") {
            operands.push(type_operand(match builtin {
                Builtin::FromText | Builtin::Load => outputs[0].ty,
                _ => inputs[inputs.len() - 1].ty,
            }));
        }
        let class = outputs.first().map(|output| self.class(output.ty));
        match (service.returns(), class) {
            (Returns::Value, Some(class)) => {
                return Some(self.service_value(service, &operands, class));
            }
            (Returns::Outcome, Some(class)) => {
                return Some(self.service_outcome(service, &operands, class, failure));
            }
            (Returns::Value, None) => {
                let flag = self.service_value(service, &operands, Class::Plain);
                self.builder.guard_flag(flag, failure);
            }
            (Returns::Never, _) => {
                self.builder.exit(ExitKind::Stop(service), &operands, &[]);
                self.builder.current = self.builder.block();
            }
            _ => self.service(service, &operands),
        }
        None
    }
}
