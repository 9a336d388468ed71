//! The state of one function while it is lowered, and expressions.

use super::{Lowering, Purpose, described, place_of};
use crate::check::model::{
    self, Expression, ExpressionKind, FunctorId, LocalId, Operator, Parameter, PredicateId, Rule,
    TypeId,
};
use crate::ir::{
    Arithmetic, BlockId, Builder, Class, ExitKind, Function, Operand, Operands, Operation, ShapeId,
    Static,
};
use crate::source::Span;
use gently_runtime::abi::description as abi;
use gently_runtime::abi::service::Service;
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

pub struct Body<'a, 'b> {
    pub lowering: &'b mut Lowering<'a>,
    pub model: &'a model::Program,
    pub builder: Builder,
    /// The predicate whose rules are being lowered.
    pub predicate: Option<PredicateId>,
    pub locals: IndexVec<LocalId, Option<Binding>>,
    /// The locals in the order of definition, so that alternatives can tell theirs.
    pub defined: Vec<LocalId>,
    /// Counts the members so far that can tell whether a record lives.
    pub observations: u32,
    /// The types of the current rule's locals.
    pub local_types: IndexVec<LocalId, TypeId>,
    /// The current rule's locals that `wherenext` assigns to.
    pub assigned: Vec<LocalId>,
    /// The blocks that have such locals as parameters.
    pub carriers: FxHashMap<BlockId, Vec<(LocalId, Operand)>>,
    /// In a choice rule, the label of each constituent that a choice predicate is called on.
    pub labels: Vec<(LocalId, Operand)>,
    /// Whether a debugger is to stop in this function.
    pub has_statements: bool,
    /// The predicate whose call this function has announced in the trace.
    pub traced_call: Option<PredicateId>,
    /// Where the current rule of that predicate goes if it fails.
    pub traced_failure: Option<BlockId>,
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub operand: Operand,
    /// [`Body::observations`] at the definition.
    pub observations: u32,
}

impl<'a, 'b> Body<'a, 'b> {
    pub fn new(lowering: &'b mut Lowering<'a>) -> Self {
        Self {
            model: lowering.model,
            has_statements: lowering.probes.statements,
            lowering,
            builder: Builder::new(Function::default()),
            predicate: None,
            locals: IndexVec::new(),
            defined: Vec::new(),
            observations: 0,
            local_types: IndexVec::new(),
            assigned: Vec::new(),
            carriers: FxHashMap::default(),
            labels: Vec::new(),
            traced_call: None,
            traced_failure: None,
        }
    }

    /// Gives the function its signature, and yields its parameters.
    pub fn declare(
        &mut self,
        name: String,
        inputs: &[Class],
        results: &[Class],
        can_fail: bool,
    ) -> Operands {
        let function = &mut self.builder.function;
        function.name = name;
        function.results = results.to_vec();
        function.can_fail = can_fail;
        self.builder.parameters(Function::ENTRY, inputs)
    }

    /// Puts what follows down to the predicate's declaration.
    pub fn enter_predicate(&mut self, predicate: PredicateId) {
        self.predicate = Some(predicate);
        if let Some(origin) = self.model.predicates[predicate].origin {
            self.start_statement(origin.name);
            self.builder.function.site.get_or_insert(self.builder.site);
        }
    }

    pub fn enter_rule(&mut self, rule: &Rule) {
        self.locals = index_vec![None; rule.locals.len()];
        self.local_types = rule.locals.iter().map(|local| local.ty).collect();
        self.assigned = rule.locals.indices().filter(|&id| rule.locals[id].is_assigned).collect();
        self.defined.clear();
        self.labels.clear();
        self.start_statement(rule.span);
    }

    /// Moves to a declaration, rule or member.
    pub fn start_statement(&mut self, span: Span) {
        self.move_to(span);
        if self.has_statements {
            self.builder.effect(Operation::Statement, &[]);
        }
    }

    pub fn move_to(&mut self, span: Span) {
        let predicate = self.predicate.expect("source text belongs to a predicate");
        self.builder.move_to_site(abi::Site {
            predicate: abi::PredicateId(predicate.raw()),
            place: place_of(self.lowering.sources, span),
            inlined_at: None,
        });
    }

    pub fn class(&self, ty: TypeId) -> Class {
        self.lowering.layout.classes[ty]
    }

    pub fn classes(&self, parameters: &[Parameter]) -> SmallVec<[Class; 8]> {
        parameters.iter().map(|parameter| self.class(parameter.ty)).collect()
    }

    pub fn bind(&mut self, local: LocalId, operand: Operand) {
        self.locals[local] = Some(Binding { operand, observations: self.observations });
        self.defined.push(local);
    }

    pub fn local(&mut self, local: LocalId) -> Operand {
        let binding = self.locals[local].expect("a local is defined before its use");
        // A record lives up to its last use in the source, even if that use is optimised away.
        if binding.observations != self.observations
            && self.lowering.survey.holds_records[self.local_types[local]]
        {
            self.builder.effect(Operation::Keep, &[binding.operand]);
        }
        binding.operand
    }

    /// Calls a function that cannot fail.
    pub fn call(&mut self, purpose: Purpose, inputs: &[Operand], results: &[Class]) -> Operands {
        let callee = self.lowering.function(purpose);
        self.builder.emit(Operation::Call(callee), inputs, results)
    }

    /// Calls a function that can fail, and goes on where it has succeeded.
    pub fn invoke(
        &mut self,
        purpose: Purpose,
        inputs: &[Operand],
        results: &[Class],
        failure: BlockId,
    ) -> Operands {
        let callee = self.lowering.function(purpose);
        let success = self.builder.block();
        self.builder.exit(ExitKind::Invoke(callee), inputs, &[success, failure]);
        self.builder.current = success;
        self.builder.parameters(success, results)
    }

    pub fn service(&mut self, service: Service, inputs: &[Operand]) {
        self.builder.effect(Operation::Service(service), inputs);
    }

    pub fn service_value(&mut self, service: Service, inputs: &[Operand], class: Class) -> Operand {
        self.builder.value(Operation::Service(service), inputs, class)
    }

    /// Calls a service with an outcome, and goes on where it has succeeded.
    pub fn service_outcome(
        &mut self,
        service: Service,
        inputs: &[Operand],
        class: Class,
        failure: BlockId,
    ) -> Operand {
        let outcome =
            self.builder.emit(Operation::Service(service), inputs, &[class, Class::Plain]);
        self.builder.guard_flag(outcome[1], failure);
        outcome[0]
    }

    pub fn expressions(&mut self, expressions: &[Expression]) -> Operands {
        expressions.iter().map(|expression| self.expression(expression)).collect()
    }

    pub fn expression(&mut self, expression: &Expression) -> Operand {
        match &expression.kind {
            ExpressionKind::Local(local) => self.local(*local),
            ExpressionKind::Int(number) => Operand::Int(*number),
            ExpressionKind::String(bytes) => {
                self.lowering.program.statics.add(Static::String(bytes[..].into()))
            }
            ExpressionKind::Negate(inner) => {
                let inner = self.expression(inner);
                self.builder.arithmetic(Arithmetic::Subtract, Operand::Int(0), inner)
            }
            ExpressionKind::Binary { operator, at, left, right } => {
                let (left, right) = (self.expression(left), self.expression(right));
                self.binary(*operator, *at, left, right)
            }
            ExpressionKind::Functor { functor, arguments } => {
                let arguments = self.expressions(arguments);
                self.term(*functor, &arguments)
            }
            ExpressionKind::Invalid => unreachable!("a program with errors is not lowered"),
        }
    }

    fn binary(&mut self, operator: Operator, at: Span, left: Operand, right: Operand) -> Operand {
        let arithmetic = match operator {
            Operator::Add => Arithmetic::Add,
            Operator::Subtract => Arithmetic::Subtract,
            Operator::Multiply => Arithmetic::Multiply,
            Operator::Divide => Arithmetic::Divide,
            Operator::Remainder => Arithmetic::Remainder,
        };
        let divides = matches!(operator, Operator::Divide | Operator::Remainder);
        if divides && !matches!(right, Operand::Int(divisor) if divisor != 0) {
            let member = self.builder.site;
            self.move_to(at);
            self.builder.effect(Operation::RequireDivisor, &[right]);
            self.builder.site = member;
        }
        self.builder.arithmetic(arithmetic, left, right)
    }

    fn term(&mut self, functor: FunctorId, arguments: &[Operand]) -> Operand {
        let layout = &self.lowering.layout.functors[functor];
        let Some(shape) = layout.shape else { return Operand::Int(i64::from(layout.tag) + 1) };
        let mut slots: Operands = smallvec![Operand::Int(0); arguments.len()];
        for (&slot, &argument) in layout.slots.iter().zip(arguments) {
            slots[slot as usize] = argument;
        }
        self.object(shape, &slots)
    }

    pub fn object(&mut self, shape: ShapeId, slots: &[Operand]) -> Operand {
        let program = &mut self.lowering.program;
        if slots.iter().all(|slot| slot.is_constant())
            && program.facts.may_share(&program.description, shape)
        {
            return program.statics.add(Static::Object { shape, slots: slots.into() });
        }
        self.builder.value(Operation::Construct(shape), slots, Class::Reference)
    }
}

/// A type, as the argument of a service.
pub fn type_operand(ty: TypeId) -> Operand {
    Operand::Int(described(ty).0.into())
}
