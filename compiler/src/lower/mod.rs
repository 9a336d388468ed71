//! From the checked program to the IR.
//!
//! Functions are made on demand, starting from the entries, so a predicate that nothing reaches
//! costs no code. One predicate may give several functions: a sweep has one for each type.

mod assignments;
mod body;
mod builtins;
mod choice;
mod decision;
mod entries;
mod equality;
mod externals;
mod interface;
mod labelling;
mod layout;
mod members;
mod patterns;
mod places;
mod predicates;
mod probes;
mod selector;
mod survey;
mod sweep;
mod tracing;

pub use interface::{Interface, called_externals};
pub use probes::{Probes, Traced};
pub use survey::vars_with_observed_records;

use crate::check::model::{self, ModuleId, PredicateId, TypeId};
use crate::diagnostics::Task;
use crate::grammar::Grammar;
use crate::ir::{self, FunctionId};
use crate::source::{Sources, Span};
use gently_runtime::abi::description as abi;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a function is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Purpose {
    /// An action or condition with rules, or the root.
    Predicate(PredicateId),
    Equal(TypeId),
    /// A sweep or walk, at one type.
    Visit(PredicateId, TypeId),
    /// The labelling of one type for a module's choice predicates.
    Label(ModuleId, TypeId),
    /// The rules of a choice predicate, given labels.
    Elaborate(PredicateId),
    /// The call of a choice predicate from outside.
    Choose(PredicateId),
    /// A grammar rule's action.
    Reduce(PredicateId, usize),
    /// A call from the runtime.
    Enter(PredicateId),
    /// A call from C.
    Export(PredicateId),
}

/// The state that all functions share.
struct Lowering<'a> {
    model: &'a model::Program,
    sources: &'a Sources,
    interface: &'a Interface,
    probes: &'a Probes,
    layout: layout::Layout,
    survey: survey::Survey,
    program: ir::Program,
    functions: FxHashMap<Purpose, FunctionId>,
    /// Of each function, in the order of their ids.
    purposes: Vec<Purpose>,
    entries: FxHashMap<Purpose, ir::EntryId>,
    externals: FxHashMap<ir::External, ir::ExternalId>,
    sweeps: FxHashMap<PredicateId, Rc<sweep::Reach>>,
    selectors: FxHashMap<ModuleId, Rc<selector::Selector>>,
}

pub fn lower(
    model: &model::Program,
    sources: &Sources,
    grammar: Option<Grammar>,
    interface: &Interface,
    probes: &Probes,
) -> ir::Program {
    let (layout, description) = layout::Layout::of(model, sources, interface);
    let mut program = ir::Program { description, ..ir::Program::default() };
    program.description.is_debuggable = probes.statements;
    let survey = survey::Survey::of(model, interface, &mut program);
    let mut lowering = Lowering {
        model,
        sources,
        interface,
        probes,
        layout,
        survey,
        program,
        functions: FxHashMap::default(),
        purposes: Vec::new(),
        entries: FxHashMap::default(),
        externals: FxHashMap::default(),
        sweeps: FxHashMap::default(),
        selectors: FxHashMap::default(),
    };
    lowering.declare_entries(grammar);
    while let Some(&purpose) = lowering.purposes.get(lowering.program.functions.len()) {
        let function = lowering.define(purpose);
        lowering.program.functions.push(function);
    }
    lowering.program
}

impl Lowering<'_> {
    fn function(&mut self, purpose: Purpose) -> FunctionId {
        *self.functions.entry(purpose).or_insert_with(|| {
            self.purposes.push(purpose);
            FunctionId::new(self.purposes.len() - 1)
        })
    }

    fn define(&mut self, purpose: Purpose) -> ir::Function {
        let name = match purpose {
            Purpose::Equal(ty) | Purpose::Label(_, ty) => &self.model.types[ty].name,
            Purpose::Predicate(id)
            | Purpose::Visit(id, _)
            | Purpose::Elaborate(id)
            | Purpose::Choose(id)
            | Purpose::Reduce(id, _)
            | Purpose::Enter(id)
            | Purpose::Export(id) => &self.model.predicates[id].name,
        };
        let _task = Task::start("lowering", name);
        let mut body = body::Body::new(self);
        match purpose {
            Purpose::Predicate(predicate) => body.define_predicate(predicate),
            Purpose::Equal(ty) => body.define_equality(ty),
            Purpose::Visit(sweep, ty) => body.define_visit(sweep, ty),
            Purpose::Label(module, ty) => {
                // A breakpoint in a choice rule is for when it is chosen, not for each trial.
                body.has_statements = false;
                body.define_labelling(module, ty);
            }
            Purpose::Elaborate(choice) => body.define_elaboration(choice),
            Purpose::Choose(choice) => body.define_choice(choice),
            Purpose::Reduce(nonterm, rule) => body.define_reduction(nonterm, rule),
            Purpose::Enter(predicate) => body.define_entry(predicate, false),
            Purpose::Export(predicate) => body.define_entry(predicate, true),
        }
        body.trace_exits();
        body.builder.function
    }
}

/// The description numbers types as the model does.
fn described(ty: TypeId) -> abi::TypeId {
    abi::TypeId(ty.raw())
}

fn place_of(sources: &Sources, span: Span) -> abi::Place {
    let (line, column) = sources.line_and_column(span);
    abi::Place { file: span.file.raw(), line, column }
}
