//! Sweeps and walks.

use super::*;

impl Machine<'_> {
    pub(super) fn traverse(&mut self, callee: usize, inputs: &[Value]) -> Run<Vec<Value>> {
        let is_outermost = !self.marks.contains_key(&callee);
        self.marks.entry(callee).or_default();
        let mut carried = inputs[1..].to_vec();
        self.visit(callee, &inputs[0], &mut carried)?;
        if is_outermost {
            self.marks.remove(&callee);
        }
        Ok(carried)
    }

    /// `carried` is the second input, if there is one. A threaded sweep replaces it.
    fn visit(&mut self, callee: usize, value: &Value, carried: &mut Vec<Value>) -> Run<()> {
        self.spend(1)?;
        let is_visited = match value {
            Value::Term(..) => true,
            Value::Key(key) => {
                self.program.predicates[callee].kind == Kind::Walk
                    && self.marks.get_mut(&callee).unwrap().insert(*key)
            }
            _ => false,
        };
        if !is_visited {
            return Ok(());
        }
        let inputs = [std::slice::from_ref(value), carried].concat();
        match (self.try_rules(callee, &inputs)?, value) {
            (Some(outputs), _) if outputs.is_empty() => {}
            (Some(outputs), _) => *carried = outputs,
            (None, Value::Key(key)) => {
                for field in 0..self.field_count(*key) {
                    if let Some(content) = self.field(*key, field) {
                        self.visit(callee, &content, carried)?;
                    }
                }
            }
            (None, _) => {
                for argument in value.arguments() {
                    self.visit(callee, argument, carried)?;
                }
            }
        }
        Ok(())
    }
}
