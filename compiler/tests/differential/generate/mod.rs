//! Makes a random, well-typed program from a seed.
//!
//! First come the types, and for each a *maker*: an action that gives another value at each call,
//! so that little code meets much data. Then come predicates, in groups that call earlier groups
//! freely, and each other only with a smaller first argument. The root is built last, a piece at a
//! time, and each piece is interpreted at once: one that takes too long is dropped, and one that
//! ends in an error may become the last. So every program ends, and few end early.
//!
//! Each program has its own mix of members, with some kinds left out (Groce and others, "Swarm
//! testing"). Many optimisations apply only where, say, nothing is ever unset.

mod calls;
mod choice;
mod conditions;
mod declarations;
mod expressions;
mod makers;
mod members;
mod places;
mod predicates;
mod random;
mod root;

use crate::tree::*;
use random::Random;
use std::ops::Range;

pub fn generate(seed: u64) -> Program {
    let mut random = Random(Random(seed).word());
    let mut generator = Generator {
        recklessness: random.pick(&[0, 2, 5, 10, 25]),
        mix: members::mix(&mut random),
        random,
        program: Program::default(),
        types: Vec::new(),
        open_vars: 0..0,
        uncertain: Vec::new(),
        callable: 0..0,
        group: 0..0,
        counting: Vec::new(),
        scope: Scope::default(),
    };
    generator.declare();
    generator.define_makers();
    generator.define_predicates();
    generator.define_root();
    generator.program
}

struct Generator {
    random: Random,
    program: Program,
    /// In how many cases of a hundred a guard against a run-time error is left out.
    recklessness: usize,
    mix: Vec<members::Emit>,
    types: Vec<Type>,
    /// The vars that any member may use. The others belong to makers and loops.
    open_vars: Range<usize>,
    /// The places that may have no value: a table and a field, or no table and a var.
    uncertain: Vec<(Option<usize>, usize)>,
    /// The predicates that are finished, without the makers.
    callable: Range<usize>,
    /// The predicates whose rules are being made.
    group: Range<usize>,
    /// The predicates that recurse as deep as their first input says.
    counting: Vec<usize>,
    scope: Scope,
}

/// Where in a rule the generator stands.
#[derive(Default)]
struct Scope {
    /// The members of the innermost block so far.
    members: Vec<Member>,
    visible: Vec<(Local, Type)>,
    local_count: usize,
    nesting: usize,
    /// Whether a failure here has somewhere to go.
    may_fail: bool,
    /// As in a choice rule.
    calls_only: bool,
    /// What a recursive call may take as its first argument.
    smaller: Vec<(Expression, Type)>,
}

impl Generator {
    fn emit(&mut self, statement: Statement) {
        self.scope.members.push(Member { statement, line: Line::default() });
    }

    fn builtin<const N: usize>(&mut self, builtin: Builtin, inputs: [Expression; N]) {
        self.emit(Statement::Builtin(builtin, inputs.into(), Vec::new()));
    }

    fn compare(&mut self, relation: Builtin, local: Local, number: i64) {
        self.builtin(relation, [Expression::Local(local), Expression::Number(number)]);
    }

    fn bind(&mut self, value: Expression, pattern: Pattern) {
        self.emit(Statement::Builtin(Builtin::Where, vec![value], vec![pattern]));
    }

    fn is_reckless(&mut self) -> bool {
        self.random.percent(self.recklessness)
    }

    /// A local that is not yet visible.
    fn reserve(&mut self) -> Local {
        self.scope.local_count += 1;
        self.scope.local_count - 1
    }

    fn fresh(&mut self, of: Type) -> Local {
        let local = self.reserve();
        self.scope.visible.push((local, of));
        local
    }

    fn local_where(&mut self, fits: impl Fn(Type) -> bool) -> Option<(Local, Type)> {
        self.random.recent(self.scope.visible.iter().copied().filter(|local| fits(local.1)))
    }

    /// The members that `fill` emits. The locals that it defines end with it.
    fn block(&mut self, may_fail: bool, fill: impl FnOnce(&mut Self)) -> Vec<Member> {
        let outer = std::mem::take(&mut self.scope.members);
        let (visible, outer_may_fail) = (self.scope.visible.len(), self.scope.may_fail);
        self.scope.may_fail = may_fail;
        self.scope.nesting += 1;
        fill(self);
        self.scope.nesting -= 1;
        self.scope.may_fail = outer_may_fail;
        self.scope.visible.truncate(visible);
        std::mem::replace(&mut self.scope.members, outer)
    }

    /// Emits members of which one can fail, in an option if the failure has nowhere to go.
    fn failing(&mut self, fill: impl FnOnce(&mut Self)) {
        if self.scope.may_fail {
            return fill(self);
        }
        let block = self.block(true, |this| {
            fill(this);
            this.observe();
        });
        self.emit(Statement::Option(block));
    }

    fn new_var(&mut self, of: Type) -> usize {
        self.program.vars.push(of);
        self.program.vars.len() - 1
    }

    fn declare_predicate(&mut self, kind: Kind, inputs: Vec<Type>, outputs: Vec<Type>) -> usize {
        let (rules, line) = Default::default();
        self.program.predicates.push(Predicate { kind, inputs, outputs, rules, line });
        self.program.predicates.len() - 1
    }

    /// Ends the rule whose members have been emitted.
    fn add_rule(&mut self, to: usize, inputs: Vec<Pattern>, outputs: Vec<Expression>, cost: u64) {
        let members = std::mem::take(&mut self.scope).members;
        let rule = Rule { inputs, members, outputs, cost, line: Line::default() };
        self.program.predicates[to].rules.push(rule);
    }
}

fn is_term(of: Type) -> bool {
    matches!(of, Type::Term(_))
}

fn is_key(of: Type) -> bool {
    matches!(of, Type::Key(_))
}

fn is_link(of: Type) -> bool {
    matches!(of, Type::Link(_))
}
