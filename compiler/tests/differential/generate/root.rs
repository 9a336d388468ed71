//! The root, which is interpreted as it grows.

use super::*;
use crate::interpret::{State, Stop};

const STEPS_FOR_A_PIECE: usize = 6000;

/// What the root has done so far.
#[derive(Default)]
struct Progress {
    state: State,
    /// The pieces that were left out because they ended in an error.
    fatal: Vec<Vec<Member>>,
}

impl Generator {
    pub(super) fn define_root(&mut self) {
        let progress = &mut Progress::default();
        let state = self.random.within(1..=1_000_000) as i64;
        self.try_piece(progress, |this| {
            this.emit(Statement::Update(Place::Var(makers::STATE), Expression::Number(state)));
            this.emit(Statement::Update(Place::Var(makers::SUM), Expression::Number(0)));
        });
        for var in makers::SUM + 1..self.open_vars.end {
            if self.is_reckless() {
                self.try_piece(progress, Self::call);
            }
            if !self.uncertain.contains(&(None, var)) || self.random.percent(40) {
                self.try_piece(progress, |this| {
                    let value = this.expression(this.program.vars[var], 2);
                    this.emit(Statement::Update(Place::Var(var), value));
                });
            }
        }
        for callee in self.callable.clone() {
            for (rounds, size) in [(16, 4), (8, 3), (4, 2), (1, 2), (1, 1)] {
                if self.try_piece(progress, |this| this.exercise(callee, rounds, size)) {
                    break;
                }
            }
            for rule in self.program.predicates[callee].rules.clone() {
                if rule.inputs.iter().map(functor_count).sum::<usize>() > 1
                    && self.random.percent(40)
                {
                    self.try_piece(progress, |this| this.aim_at(callee, &rule));
                }
            }
            if self.counting.contains(&callee) && self.random.percent(40) {
                let depth = Expression::Number(self.random.pick(&[40, 140, 300]));
                self.try_piece(progress, |this| this.call_and_observe(callee, vec![depth], 1));
            }
            self.try_piece(progress, |this| this.members(1));
        }
        for var in self.open_vars.clone() {
            self.try_piece(progress, |this| this.write_var(var));
        }
        self.end(progress);
    }

    /// Adds the members that `fill` emits to the root, if the program gets past them.
    fn try_piece(&mut self, progress: &mut Progress, fill: impl FnOnce(&mut Self)) -> bool {
        let visible = self.scope.visible.clone();
        fill(self);
        let piece = std::mem::take(&mut self.scope.members);
        let mut state = progress.state.clone();
        match state.run(&self.program, &piece, STEPS_FOR_A_PIECE) {
            Ok(()) => {
                progress.state = state;
                self.program.root.extend(piece);
                return true;
            }
            Err(Stop::TooLong) => {}
            Err(_) => progress.fatal.push(piece),
        }
        self.scope.visible = visible;
        false
    }

    fn exercise(&mut self, callee: usize, rounds: usize, size: i64) {
        self.count_down(rounds, |this| {
            let round = this.scope.visible.last().unwrap().0;
            let depth = this.counting.contains(&callee).then(|| Expression::offset(round, '%', 6));
            this.call_and_observe(callee, depth.into_iter().collect(), size);
        });
    }

    /// Calls with inputs that match the rule, which those of the makers would seldom do.
    fn aim_at(&mut self, callee: usize, rule: &Rule) {
        let types = self.input_types(callee);
        let inputs = rule.inputs.iter().zip(types).map(|(it, of)| self.instance(it, of)).collect();
        self.call_and_observe(callee, inputs, 1);
    }

    fn instance(&mut self, pattern: &Pattern, of: Type) -> Expression {
        match pattern {
            Pattern::Named(_, inner) => self.instance(inner, of),
            Pattern::Term(functor, patterns) => {
                let types = self.program.arguments(*functor).to_vec();
                let patterns = patterns.iter().chain(std::iter::repeat(&Pattern::Joker));
                let arguments = patterns.zip(types).map(|(it, of)| self.instance(it, of));
                Expression::Term(*functor, arguments.collect())
            }
            _ => self.expression(of, 1),
        }
    }

    /// Makers give the inputs that are missing.
    fn call_and_observe(&mut self, callee: usize, mut inputs: Vec<Expression>, size: i64) {
        for of in self.input_types(callee).split_off(inputs.len()) {
            inputs.push(match inputs.is_empty() || self.random.percent(80) {
                true => Expression::Local(self.make(of, Expression::Number(size))),
                false => self.expression(of, 2),
            });
        }
        let Predicate { kind, outputs, .. } = self.program.predicates[callee].clone();
        let block = self.block(false, |this| {
            let results: Vec<_> = outputs.into_iter().map(|of| (this.fresh(of), of)).collect();
            let patterns = results.iter().map(|result| Pattern::Define(result.0)).collect();
            this.emit(Statement::Call(callee, inputs, patterns));
            results.into_iter().for_each(|(local, of)| this.observe_local(local, of));
        });
        if kind.can_fail() {
            let no = Expression::Text("no".into());
            let otherwise = self.block(false, |this| this.builtin(Builtin::Writeln, [no]));
            self.emit(Statement::Alternatives(vec![block, otherwise]));
        } else {
            self.scope.members.extend(block);
        }
    }

    fn write_var(&mut self, var: usize) {
        let block = self.block(true, |this| {
            let value = this.reserve();
            this.emit(Statement::Defined(Place::Var(var)));
            this.emit(Statement::Query(Place::Var(var), Pattern::Define(value)));
            this.builtin(Builtin::Writeln, [Expression::Local(value)]);
        });
        self.emit(Statement::Option(block));
    }

    fn end(&mut self, progress: &mut Progress) {
        if self.random.percent(4) {
            let status = Expression::Number(self.random.within(0..=9) as i64);
            self.builtin(Builtin::Exit, [status]);
            return self.program.root.append(&mut self.scope.members);
        }
        if progress.fatal.is_empty() && self.random.percent(10) {
            self.try_piece(progress, Self::test);
        }
        self.random.shuffle(&mut progress.fatal);
        let is_still_fatal = |piece: &&Vec<Member>| {
            let result = progress.state.clone().run(&self.program, piece, STEPS_FOR_A_PIECE);
            result.is_err_and(|stop| stop != Stop::TooLong)
        };
        if let Some(piece) = progress.fatal.iter().find(is_still_fatal) {
            self.program.root.extend(piece.iter().cloned());
        }
    }
}

fn functor_count(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Named(_, inner) => functor_count(inner),
        Pattern::Term(_, arguments) => 1 + arguments.iter().map(functor_count).sum::<usize>(),
        _ => 0,
    }
}
