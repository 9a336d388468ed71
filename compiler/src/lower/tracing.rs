//! The calls that write the lines of `--trace`.
//!
//! A predicate announces itself, so calls from the runtime and from C are seen too; only an
//! external is announced by its caller. No input is kept for the line that ends a call, so
//! tracing keeps no record alive.

use super::body::{Body, type_operand};
use super::place_of;
use crate::check::model::{Place, PredicateId, PredicateKind, Rule, SymbolKind, TypeId};
use crate::ir::{self, BlockId, ExitKind, Operand, Operands, Static};
use crate::source::Span;
use gently_runtime::abi::service::Service;

/// What a line does to the depth of those that follow.
#[derive(Clone, Copy)]
enum Step {
    In = 1,
    Level = 0,
    Out = -1,
}

/// A line, as values and the text around them.
#[derive(Default)]
struct Line {
    values: Vec<(String, Operand, TypeId)>,
    end: String,
}

impl Line {
    fn of(text: impl Into<String>) -> Self {
        Self { values: Vec::new(), end: text.into() }
    }

    fn text(mut self, text: &str) -> Self {
        self.end.push_str(text);
        self
    }

    /// Adds nothing, not even the brackets, if there are no values.
    fn list(
        mut self,
        [open, close]: [&str; 2],
        values: &[Operand],
        types: impl IntoIterator<Item = TypeId>,
    ) -> Self {
        for (index, (&value, ty)) in values.iter().zip(types).enumerate() {
            self.end.push_str(if index == 0 { open } else { ", " });
            self.values.push((std::mem::take(&mut self.end), value, ty));
        }
        self.text(if values.is_empty() { "" } else { close })
    }
}

impl Body<'_, '_> {
    fn traces(&self, predicate: PredicateId) -> bool {
        self.lowering.probes.traced.has_predicate(predicate)
    }

    fn string(&mut self, text: &str) -> Operand {
        self.lowering.program.statics.add(Static::String(text.as_bytes().into()))
    }

    fn write_line(&mut self, line: Line, step: Step) {
        for (before, value, ty) in line.values {
            let before = self.string(&before);
            self.service(Service::TraceValue, &[before, value, type_operand(ty)]);
        }
        let end = self.string(&line.end);
        self.service(Service::TraceLine, &[end, Operand::Int(step as i64)]);
    }

    /// A block that writes a line on the way to `next`.
    fn line_before(&mut self, line: Line, step: Step, next: BlockId) -> BlockId {
        let (current, block) = (self.builder.current, self.builder.block());
        self.builder.current = block;
        self.write_line(line, step);
        self.builder.jump(next, &[]);
        self.builder.current = current;
        block
    }

    fn file_and_line(&self, span: Span) -> String {
        let line = place_of(self.lowering.sources, span).line;
        format!("{}:{line}", self.lowering.sources.file(span.file).name)
    }

    fn call_line(&self, id: PredicateId, visited: Option<TypeId>, inputs: &[Operand]) -> Line {
        let predicate = &self.model.predicates[id];
        let types = visited.into_iter().chain(predicate.inputs.iter().map(|input| input.ty));
        Line::of(&predicate.name).list(["(", ")"], inputs, types)
    }

    fn success_line(&self, id: PredicateId, outputs: &[Operand]) -> Line {
        let predicate = &self.model.predicates[id];
        let types = predicate.outputs.iter().map(|output| output.ty);
        let line = Line::of(&predicate.name).list([" -> ", ""], outputs, types);
        line.text(if outputs.is_empty() { " succeeds" } else { "" })
    }

    fn failure_line(&self, id: PredicateId) -> Line {
        Line::of(format!("{} fails", self.model.predicates[id].name))
    }

    /// Opens a function that stands for a call of the predicate. The root is no call.
    pub fn trace_call(&mut self, id: PredicateId, visited: Option<TypeId>, inputs: &[Operand]) {
        if self.traces(id) && !matches!(self.model.predicates[id].kind, PredicateKind::Root) {
            self.write_line(self.call_line(id, visited, inputs), Step::In);
            self.traced_call = Some(id);
        }
    }

    /// Ends the call at each exit of the finished function.
    pub fn trace_exits(&mut self) {
        let Some(id) = self.traced_call else { return };
        for block in self.builder.function.blocks.indices() {
            let exit = &self.builder.function.blocks[block].exit;
            let line = match exit.kind {
                ExitKind::Return => self.success_line(id, &exit.operands),
                ExitKind::Fail => self.failure_line(id),
                _ => continue,
            };
            (self.builder.current, self.builder.site) = (block, exit.site);
            self.write_line(line, Step::Out);
        }
    }

    /// Follows the match of a rule's head.
    pub fn trace_rule(&mut self, rule: &Rule, failure: BlockId) {
        if self.traced_call.is_some() {
            let line = Line::of(format!("rule at {}", self.file_and_line(rule.span)));
            self.write_line(line, Step::Level);
            self.traced_failure = Some(failure);
        }
    }

    /// Where a member is to go if it fails: by way of a line, if its rule then fails too.
    pub fn trace_failure(&mut self, member: Span, failure: BlockId) -> BlockId {
        if self.traced_failure != Some(failure) {
            return failure;
        }
        let line = Line::of(format!("rule fails at {}", self.file_and_line(member)));
        self.line_before(line, Step::Level, failure)
    }

    /// A way to `next` that tells what the traced predicate has found.
    pub fn trace_remark(&mut self, remark: &str, next: BlockId) -> BlockId {
        match self.traced_call {
            Some(_) => self.line_before(Line::of(remark), Step::Level, next),
            None => next,
        }
    }

    pub fn trace_external(
        &mut self,
        id: PredicateId,
        inputs: &[Operand],
        failure: BlockId,
        call: impl FnOnce(&mut Self, BlockId) -> Operands,
    ) -> Operands {
        if !self.traces(id) {
            return call(self, failure);
        }
        self.write_line(self.call_line(id, None, inputs), Step::In);
        let failure = self.line_before(self.failure_line(id), Step::Out, failure);
        let outputs = call(self, failure);
        self.write_line(self.success_line(id, &outputs), Step::Out);
        outputs
    }

    /// Sets the conditions that labelling calls apart from the rules that then run.
    pub fn trace_labelling(
        &mut self,
        choice: PredicateId,
        label: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        if !self.traces(choice) {
            return label(self);
        }
        let name = &self.model.predicates[choice].name;
        self.write_line(Line::of(format!("labelling for {name}")), Step::In);
        let label = label(self);
        self.write_line(Line::default(), Step::Out);
        label
    }

    pub fn trace_no_cover(&mut self, choice: PredicateId, inputs: &[Operand]) {
        if self.traces(choice) {
            self.write_line(self.call_line(choice, None, inputs), Step::In);
            self.write_line(Line::of("no rules cover the term"), Step::Level);
            self.write_line(self.failure_line(choice), Step::Out);
        }
    }

    /// As [`Self::trace_rule`], with the total at this offset of the label.
    pub fn trace_chosen_rule(&mut self, rule: &Rule, label: Operand, total_offset: u32) {
        if self.traced_call.is_some() {
            let total = self.load_label(label, total_offset);
            let line = Line::of(format!("rule at {}", self.file_and_line(rule.span)));
            self.write_line(line.list([", total cost ", ""], &[total], [TypeId::INT]), Step::Level);
        }
    }

    /// Opens the action of a grammar rule. `outputs` are those of all its symbols.
    pub fn trace_reduction(&mut self, nonterm: PredicateId, rule: &Rule, mut outputs: &[Operand]) {
        if !self.traces(nonterm) {
            return;
        }
        let mut line = Line::of(format!("{}:", self.model.predicates[nonterm].name));
        for symbol in &rule.symbols {
            match &symbol.kind {
                SymbolKind::Position(_) => {}
                SymbolKind::Literal(bytes) => {
                    let text = self.lowering.program.statics.add(Static::String(bytes[..].into()));
                    line = line.list([" ", ""], &[text], [TypeId::STRING]);
                }
                SymbolKind::Call { predicate, outputs: patterns } => {
                    let (own, later) = outputs.split_at(patterns.len());
                    line = line.text(" ").text(&self.model.predicates[*predicate].name);
                    line = line.list(["(-> ", ")"], own, patterns.iter().map(|each| each.ty));
                    outputs = later;
                }
            }
        }
        self.write_line(line, Step::In);
        let line = Line::of(format!("rule at {}", self.file_and_line(rule.span)));
        self.write_line(line, Step::Level);
    }

    pub fn trace_reduced(&mut self, nonterm: PredicateId, outputs: &[Operand]) {
        if self.traces(nonterm) {
            self.write_line(self.success_line(nonterm, outputs), Step::Out);
        }
    }

    /// Follows a member that has changed the place.
    pub fn trace_update(&mut self, place: Place, member: Span) {
        let (model, watched) = (self.model, self.lowering.probes.traced.places());
        let is_own = self.predicate.is_some_and(|predicate| self.traces(predicate));
        let is_watched = match place {
            Place::Var(var) => watched.contains(&model.vars[var].name),
            Place::Field { field, .. } => {
                watched.contains(&model.types[model.fields[field].table].name)
            }
            Place::Target { .. } => !watched.is_empty(),
        };
        if !is_own && !is_watched {
            return;
        }
        let [record, index] = match place {
            Place::Var(var) => [Operand::Int(0), Operand::Int(var.raw().into())],
            Place::Field { key, field } => {
                let ir::Place::Field { field, .. } = self.lowering.layout.fields[field] else {
                    unreachable!("a field is no var")
                };
                [self.local(key), Operand::Int(field.into())]
            }
            Place::Target { link } => {
                let link = self.local(link);
                self.link_parts(link)
            }
        };
        // Only at run time is it known where a link leads.
        let only = match is_own {
            true => Operand::Int(0),
            false => self.string(&Vec::from_iter(watched.iter().map(String::as_str)).join(",")),
        };
        let end = self.string(&format!("  -- {}", self.file_and_line(member)));
        self.service(Service::TraceUpdate, &[record, index, only, end]);
    }
}
