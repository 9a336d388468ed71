//! Choice predicates: labelling, then running the cheapest rules.

use super::*;

#[derive(Clone, Default)]
struct Label {
    /// For each predicate that has a cover: its total, and the number of its rule.
    best: BTreeMap<usize, (u64, usize)>,
    arguments: Vec<Option<Rc<Label>>>,
}

impl<'a> Machine<'a> {
    pub(super) fn choose(&mut self, callee: usize, inputs: &[Value]) -> Run<Outputs> {
        let label = self.label(&inputs[0])?;
        if !label.best.contains_key(&callee) {
            return Ok(None);
        }
        self.elaborate(callee, &label, inputs).map(Some)
    }

    /// The choice predicates of a value's type, last first.
    fn choices_for(&self, value: &Value) -> Vec<(usize, &'a Predicate)> {
        let Value::Term(functor, _) = value else { return Vec::new() };
        let applies = |predicate: &Predicate| {
            predicate.kind == Kind::Choice && predicate.inputs[0] == Type::Term(functor.owner)
        };
        self.program.predicates.iter().enumerate().rev().filter(|it| applies(it.1)).collect()
    }

    /// The predicate and the constituent, if the member calls a choice predicate.
    fn choice_call(&self, member: &Member) -> Option<(usize, Local)> {
        let Statement::Call(callee, inputs, _) = &member.statement else { return None };
        let Some(Expression::Local(constituent)) = inputs.first() else { return None };
        (self.program.predicates[*callee].kind == Kind::Choice).then_some((*callee, *constituent))
    }

    fn is_chain_rule(&self, rule: &Rule) -> bool {
        let mut calls = rule.members.iter().filter_map(|member| self.choice_call(member));
        rule.inputs[0].top_functor().is_none()
            || calls.any(|(_, local)| rule.inputs[0].path_to(local).unwrap().is_empty())
    }

    fn label(&mut self, node: &Value) -> Run<Label> {
        self.spend(1)?;
        let mut label = Label::default();
        for argument in node.arguments() {
            let is_labelled = !self.choices_for(argument).is_empty();
            let below = is_labelled.then(|| self.label(argument)).transpose()?;
            label.arguments.push(below.map(Rc::new));
        }
        self.round(node, &mut label, false)?;
        while self.round(node, &mut label, true)? {}
        Ok(label)
    }

    /// Tries each chain rule, or each functor rule. Tells whether that changed the label.
    fn round(&mut self, node: &Value, label: &mut Label, of_chain_rules: bool) -> Run<bool> {
        let mut changed = false;
        for (number, predicate) in self.choices_for(node) {
            for (index, rule) in predicate.rules.iter().enumerate() {
                if self.is_chain_rule(rule) == of_chain_rules
                    && let Some(total) = self.total(rule, node, label)?
                    && label.best.get(&number).is_none_or(|best| total < best.0)
                {
                    label.best.insert(number, (total, index));
                    changed = true;
                }
            }
        }
        Ok(changed)
    }

    fn total(&mut self, rule: &Rule, node: &Value, label: &Label) -> Run<Option<u64>> {
        let mut locals = Locals::default();
        if !locals.matches(&rule.inputs[0], node) {
            return Ok(None);
        }
        for member in &rule.members {
            self.spend(1)?;
            let outputs = match &member.statement {
                Statement::Call(callee, inputs, _)
                    if self.program.predicates[*callee].kind == Kind::Condition =>
                {
                    self.call(*callee, &locals.evaluate_all(inputs, &member.line)?)?
                }
                Statement::Builtin(builtin, inputs, _) if Builtin::RELATIONS.contains(builtin) => {
                    self.builtin(*builtin, &locals.evaluate_all(inputs, &member.line)?)?
                }
                _ => continue,
            };
            if outputs.is_none() {
                return Ok(None);
            }
        }
        let mut total = rule.cost;
        for member in &rule.members {
            if let Some((callee, constituent)) = self.choice_call(member) {
                let below = self.label_of(constituent, rule, label, &locals)?;
                let Some((cost, _)) = below.best.get(&callee) else { return Ok(None) };
                total += cost;
            }
        }
        Ok(Some(total))
    }

    /// A constituent below a type without choice predicates is labelled on demand. The language
    /// does not say when, so the generator has those only where selection has no effects.
    fn label_of(&mut self, local: Local, rule: &Rule, top: &Label, locals: &Locals) -> Run<Label> {
        let mut label = top;
        for (_, position) in rule.inputs[0].path_to(local).unwrap() {
            match &label.arguments[position] {
                Some(below) => label = below,
                None => return self.label(locals.get(local)),
            }
        }
        Ok(label.clone())
    }

    fn elaborate(&mut self, callee: usize, label: &Label, inputs: &[Value]) -> Run<Vec<Value>> {
        self.spend(1)?;
        let rule = &self.program.predicates[callee].rules[label.best[&callee].1];
        let must = |holds: bool| holds.then_some(()).ok_or(Stop::ChoiceRuleFails(rule.line.get()));
        let mut locals = Locals::default();
        must(locals.match_all(&rule.inputs, inputs))?;
        for member in &rule.members {
            must(match (self.choice_call(member), &member.statement) {
                (Some((callee, constituent)), Statement::Call(_, inputs, patterns)) => {
                    let inputs = locals.evaluate_all(inputs, &member.line)?;
                    let below = self.label_of(constituent, rule, label, &locals)?;
                    let outputs = self.elaborate(callee, &below, &inputs)?;
                    locals.match_all(patterns, &outputs)
                }
                _ => self.member(member, &mut locals)?,
            })?;
        }
        locals.evaluate_all(&rule.outputs, &rule.line)
    }
}
