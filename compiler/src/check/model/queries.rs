//! Questions about the model that several stages ask.

use super::{
    Member, MemberKind, Parameter, Pattern, PatternKind, PredicateId, PredicateKind, Program,
    TypeId, TypeKind,
};

impl PredicateKind {
    /// The kind's name, with its article.
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Action => "an action",
            Self::Condition => "a condition",
            Self::Root => "the root",
            Self::Sweep => "a sweep",
            Self::Walk => "a walk",
            Self::Choice => "a choice predicate",
            Self::Nonterm => "a nonterm",
            Self::Token { .. } => "a token",
        }
    }

    /// Whether a value of any type, which no parameter stands for, is its first input.
    pub fn visits(&self) -> bool {
        matches!(self, Self::Sweep | Self::Walk)
    }

    pub fn is_symbol(&self) -> bool {
        matches!(self, Self::Nonterm | Self::Token { .. })
    }
}

impl Pattern {
    /// The pattern without the names that `X: P` gives to it.
    pub fn unnamed(&self) -> &Self {
        let mut pattern = self;
        while let PatternKind::Define { inner: Some(inner), .. } = &pattern.kind {
            pattern = inner;
        }
        pattern
    }
}

impl Member {
    /// The patterns of the member itself, without those of members inside it.
    pub fn patterns(&self) -> &[Pattern] {
        match &self.kind {
            MemberKind::Call { outputs, .. } | MemberKind::Builtin { outputs, .. } => outputs,
            MemberKind::Match { pattern, .. }
            | MemberKind::Query { pattern, .. }
            | MemberKind::QueryArgument { pattern, .. } => std::slice::from_ref(pattern),
            _ => &[],
        }
    }

    /// Visits the members and all members inside them, in the order of the text.
    pub fn visit_all<'a>(members: &'a [Self], visit: &mut impl FnMut(&'a Self)) {
        for member in members {
            visit(member);
            match &member.kind {
                MemberKind::Alternatives(alternatives) => {
                    alternatives.iter().for_each(|one| Self::visit_all(&one.members, visit));
                }
                MemberKind::Loop(body) => Self::visit_all(body, visit),
                _ => {}
            }
        }
    }
}

impl Program {
    /// Whether a member can fail other than by its patterns or by members inside it. One that
    /// has an error is taken to, since that leads to no further error.
    pub fn fails_by_itself(&self, member: &Member) -> bool {
        match member.kind {
            MemberKind::Call { predicate, .. } => matches!(
                self.predicates[predicate].kind,
                PredicateKind::Condition | PredicateKind::Choice
            ),
            MemberKind::Builtin { builtin, .. } => builtin.is_condition(),
            MemberKind::Defined(_) | MemberKind::Invalid => true,
            _ => false,
        }
    }

    /// `Name(INT, Tree -> STRING)`.
    pub fn signature_text(&self, predicate: PredicateId) -> String {
        let predicate = &self.predicates[predicate];
        let text = |parameter: &Parameter| match &parameter.name {
            Some(name) => format!("{name}: {}", self.types[parameter.ty].name),
            None => self.types[parameter.ty].name.clone(),
        };
        let any = predicate.kind.visits().then(|| "ANY".to_owned());
        let inputs: Vec<_> = any.into_iter().chain(predicate.inputs.iter().map(text)).collect();
        let outputs: Vec<_> = predicate.outputs.iter().map(text).collect();
        call_text(&predicate.name, &inputs, &outputs)
    }

    /// The types that a value of this type holds directly.
    pub fn component_types(&self, ty: TypeId) -> Vec<TypeId> {
        match &self.types[ty].kind {
            TypeKind::Term { functors } => {
                let arguments = functors.iter().flat_map(|&id| &self.functors[id].arguments);
                arguments.map(|argument| argument.ty).collect()
            }
            TypeKind::Table { fields, .. } => fields.iter().map(|&id| self.fields[id].ty).collect(),
            TypeKind::Link { target } => vec![*target],
            _ => Vec::new(),
        }
    }
}

/// A head or call as it is usually written.
pub fn call_text(name: &str, inputs: &[String], outputs: &[String]) -> String {
    match (inputs.join(", "), outputs.join(", ")) {
        (inputs, outputs) if inputs.is_empty() && outputs.is_empty() => name.to_owned(),
        (inputs, outputs) if outputs.is_empty() => format!("{name}({inputs})"),
        (inputs, outputs) if inputs.is_empty() => format!("{name}(-> {outputs})"),
        (inputs, outputs) => format!("{name}({inputs} -> {outputs})"),
    }
}
