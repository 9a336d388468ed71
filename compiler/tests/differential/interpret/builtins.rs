//! The predefined predicates.

use super::*;

impl Machine<'_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, inputs: &[Value]) -> Run<Outputs> {
        let test = |holds: bool| holds.then(Vec::new);
        let number = |number: i64| vec![Value::Int(number)];
        let text = |bytes: &[u8]| vec![Value::Text(bytes.into())];
        let index = |value: &Value| usize::try_from(value.int()).ok();
        let order = || match inputs {
            [Value::Int(left), Value::Int(right)] => left.cmp(right),
            _ => inputs[0].bytes().cmp(inputs[1].bytes()),
        };
        Ok(match builtin {
            Builtin::Eq => test(self.equal(&inputs[0], &inputs[1])?),
            Builtin::Ne => test(!self.equal(&inputs[0], &inputs[1])?),
            Builtin::Lt => test(order().is_lt()),
            Builtin::Le => test(order().is_le()),
            Builtin::Gt => test(order().is_gt()),
            Builtin::Ge => test(order().is_ge()),
            Builtin::Alike => test(self.text(&inputs[0])? == self.text(&inputs[1])?),
            Builtin::Substring => index(&inputs[1])
                .zip(index(&inputs[2]))
                .and_then(|(from, past)| inputs[0].bytes().get(from..past))
                .map(text),
            Builtin::ByteAt => index(&inputs[1])
                .and_then(|at| inputs[0].bytes().get(at))
                .map(|&byte| number(byte.into())),
            Builtin::StringToInt => {
                String::from_utf8_lossy(inputs[0].bytes()).parse().ok().map(number)
            }
            Builtin::Where => Some(inputs.to_vec()),
            Builtin::Print => {
                self.print(&inputs[0], 0)?;
                self.state.output.push(b'\n');
                test(true)
            }
            Builtin::Write | Builtin::Writeln => {
                let written = match &inputs[0] {
                    Value::Text(bytes) => bytes.to_vec(),
                    other => self.text(other)?,
                };
                self.spend(written.len() / 8)?;
                self.state.output.extend(written);
                self.state.output.extend((builtin == Builtin::Writeln).then_some(b'\n'));
                test(true)
            }
            Builtin::ToText => Some(text(&self.text(&inputs[0])?)),
            Builtin::Copy => Some(vec![self.copy(&inputs[0], &mut BTreeMap::new())?]),
            Builtin::Concat => {
                let joined = [inputs[0].bytes(), inputs[1].bytes()].concat();
                self.spend(joined.len() / 8)?;
                Some(text(&joined))
            }
            Builtin::Length => Some(number(inputs[0].bytes().len() as i64)),
            Builtin::IntToString => Some(text(inputs[0].int().to_string().as_bytes())),
            Builtin::Collect => {
                self.spend(100)?;
                Some(number(0))
            }
            Builtin::Exit => return Err(Stop::Exit(inputs[0].int() as i32)),
        })
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Run<bool> {
        self.spend(1)?;
        Ok(match (left, right) {
            (Value::Int(left), Value::Int(right)) => left == right,
            (Value::Text(left), Value::Text(right)) => left == right,
            (Value::Key(left), Value::Key(right)) => left == right,
            (Value::Link(_, left), Value::Link(_, right)) => left == right,
            (Value::Term(first, lefts), Value::Term(second, rights)) if first == second => {
                for (left, right) in lefts.iter().zip(rights.iter()) {
                    if !self.equal(left, right)? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => false,
        })
    }

    fn copy(&mut self, value: &Value, copies: &mut BTreeMap<Key, Key>) -> Run<Value> {
        self.spend(1)?;
        Ok(match value {
            Value::Term(functor, arguments) => {
                let arguments = arguments.iter().map(|argument| self.copy(argument, copies));
                Value::Term(*functor, arguments.collect::<Run<_>>()?)
            }
            Value::Key(key) if copies.contains_key(key) => Value::Key(copies[key]),
            Value::Key(key) => {
                let fresh = self.key(key.table);
                copies.insert(*key, fresh);
                for field in 0..self.field_count(*key) {
                    if let Some(content) = self.field(*key, field) {
                        let content = self.copy(&content, copies)?;
                        self.state.places.insert(Address::Field(fresh, field), content);
                    }
                }
                Value::Key(fresh)
            }
            _ => value.clone(),
        })
    }
}
