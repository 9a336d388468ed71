//! The text of `--emit ir`.

use super::{
    Block, BlockId, Class, Convention, Describe, Exit, ExitKind, Function, Instruction, Operand,
    Operation, Place, Program, ShapeId, Static, TypeId, Value,
};
use gently_runtime::abi::description::{ShapeKind, TypeKind};
use std::fmt::{self, Display, Formatter};

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for (id, item) in self.statics.all().iter_enumerated() {
            let text = match item {
                Static::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
                Static::Object { shape, slots } => {
                    format!("{}({})", self.shape_name(*shape), list(slots.iter().map(constant)))
                }
            };
            writeln!(out, "static{} = {text}", id.index())?;
        }
        for (index, function) in self.functions.iter().enumerate() {
            if index > 0 || !self.statics.all().is_empty() {
                writeln!(out)?;
            }
            Printer { program: self, function }.function(out)?;
        }
        Ok(())
    }
}

impl Program {
    fn type_name(&self, ty: TypeId) -> &str {
        &self.description.types[ty.index()].name
    }

    pub fn shape_name(&self, shape: ShapeId) -> &str {
        match self.description.shapes[shape.index()].kind {
            ShapeKind::Term { ty, functor } => {
                self.tag_name(ty, self.description.tags(ty).constants + functor)
            }
            ShapeKind::Record { ty, .. } | ShapeKind::Link { ty } => self.type_name(ty),
            ShapeKind::Bytes => "bytes",
        }
    }

    fn tag_name(&self, ty: TypeId, tag: u32) -> &str {
        let TypeKind::Term { constants, functors } = &self.description.types[ty.index()].kind
        else {
            unreachable!("only terms have tags")
        };
        constants
            .get(tag as usize)
            .unwrap_or_else(|| &functors[tag as usize - constants.len()].name)
    }

    fn place_name(&self, place: Place) -> String {
        match place {
            Place::Var(var) => self.description.vars[var.index()].name.clone(),
            Place::Field { table, field } => {
                let field = &self.description.fields(table)[field as usize].name;
                format!("{}'{field}", self.type_name(table))
            }
        }
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Printer<'_> {
    fn function(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let kind = match (self.function.convention, self.function.can_fail) {
            (Convention::Entry, _) => "entry",
            (Convention::Gentle, true) => "fallible function",
            (Convention::Gentle, false) => "function",
        };
        writeln!(out, "{kind} {}", self.function.name)?;
        self.function
            .blocks
            .iter_enumerated()
            .try_for_each(|(id, block)| self.block(id, block, out))
    }

    fn block(&self, id: BlockId, block: &Block, out: &mut Formatter<'_>) -> fmt::Result {
        match &block.parameters[..] {
            [] => writeln!(out, "  {}:", label(id))?,
            parameters => writeln!(out, "  {}({}):", label(id), self.values(parameters))?,
        }
        for instruction in &block.instructions {
            write!(out, "    ")?;
            if !instruction.results.is_empty() {
                write!(out, "{} = ", self.values(&instruction.results))?;
            }
            let text =
                format!("{} {}", self.operation(instruction), self.operands(&instruction.operands));
            writeln!(out, "{}", text.trim_end())?;
        }
        writeln!(out, "    {}", self.exit(&block.exit).trim_end())
    }

    fn operation(&self, instruction: &Instruction) -> String {
        let program = self.program;
        match &instruction.operation {
            Operation::Arithmetic(arithmetic) => words(arithmetic),
            Operation::Select(comparison) => format!("select {}", words(comparison)),
            Operation::RequireDivisor
            | Operation::Shape
            | Operation::CallerSite
            | Operation::Keep
            | Operation::Statement => words(&instruction.operation),
            Operation::Argument { slot } => format!("argument[{slot}]"),
            Operation::Prefetch { offset } => format!("prefetch[+{offset}]"),
            Operation::Construct(shape) => format!("construct {}", program.shape_name(*shape)),
            Operation::NewRecord { table, fields, .. } => {
                let all = program.description.fields(*table);
                let names = list(fields.iter().map(|&field| &all[field as usize].name));
                format!("new {}{{{names}}}", program.type_name(*table))
            }
            Operation::Reserve { bytes } => format!("reserve {bytes}"),
            Operation::Fill { slot } => format!("fill[{slot}]"),
            Operation::Require(place) => format!("require {}", program.place_name(*place)),
            Operation::IsDefined(place) => format!("is_defined {}", program.place_name(*place)),
            Operation::Read(place) => format!("read {}", program.place_name(*place)),
            Operation::Write { place, define, barrier } => {
                let define = if *define { "+define" } else { "" };
                let barrier = if *barrier { "+barrier" } else { "" };
                format!("write{define}{barrier} {}", program.place_name(*place))
            }
            Operation::Unset(place) => format!("unset {}", program.place_name(*place)),
            Operation::Load { offset } => format!("load[+{offset}]"),
            Operation::Store { offset } => format!("store[+{offset}]"),
            Operation::NewLabel { bytes } => format!("new_label {bytes}"),
            Operation::Call(callee) => format!("call {}", program.functions[*callee].name),
            Operation::Service(service) => format!("service {}", service.name()),
            Operation::External(id) => format!("external {}", program.externals[*id].symbol),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        let operands = self.operands(&exit.operands);
        let target = |index: usize| label(exit.targets[index]);
        let name = |callee| &self.program.functions[callee as super::FunctionId].name;
        match &exit.kind {
            ExitKind::Jump if operands.is_empty() => format!("jump {}", target(0)),
            ExitKind::Jump => format!("jump {}({operands})", target(0)),
            ExitKind::Branch(comparison) => {
                format!("if {} {operands} then {} else {}", words(comparison), target(0), target(1))
            }
            ExitKind::Switch { ty, tags } => {
                let cases = (0..exit.targets.len()).map(|index| match (tags.get(index), ty) {
                    (Some(&tag), Some(ty)) => {
                        format!("{}: {}", self.program.tag_name(*ty, tag), target(index))
                    }
                    (Some(tag), None) => format!("{tag}: {}", target(index)),
                    (None, _) => format!("_: {}", target(index)),
                });
                format!("switch {operands} {{{}}}", list(cases))
            }
            ExitKind::Invoke(callee) => {
                format!("invoke {} {operands} then {} else {}", name(*callee), target(0), target(1))
            }
            ExitKind::TailCall(callee) => format!("tail_call {} {operands}", name(*callee)),
            ExitKind::Stop(service) => format!("stop {} {operands}", service.name()),
            ExitKind::Return | ExitKind::Fail | ExitKind::Unreachable => {
                format!("{} {operands}", words(&exit.kind))
            }
        }
    }

    /// References are `r`, other values `v`.
    fn value(&self, value: Value) -> String {
        let letter = if self.function.classes[value] == Class::Reference { 'r' } else { 'v' };
        format!("{letter}{}", value.index())
    }

    fn values(&self, values: &[Value]) -> String {
        list(values.iter().map(|&value| self.value(value)))
    }

    fn operands(&self, operands: &[Operand]) -> String {
        list(operands.iter().map(|operand| match *operand {
            Operand::Value(value) => self.value(value),
            Operand::Site(site) => format!("line {}", self.function.sites[site.index()].place.line),
            _ => constant(operand),
        }))
    }
}

fn constant(operand: &Operand) -> String {
    match operand {
        Operand::Int(number) => number.to_string(),
        Operand::Static(id) => format!("static{}", id.index()),
        Operand::Value(_) | Operand::Site(_) => unreachable!("not a constant"),
    }
}

fn label(block: BlockId) -> String {
    format!("block{}", block.index())
}

fn list(items: impl Iterator<Item = impl Display>) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The name of a variant, as `lower_case_words`.
fn words(variant: &impl fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_ascii_uppercase() && !text.is_empty() {
            text.push('_');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}
