//! Writes a program as source, with a line for each member, and notes the lines in the tree.

use crate::tree::*;
use std::collections::BTreeSet;

/// A program's text but for its first line, and the line that opens its root.
pub struct Source {
    declarations: String,
    root: String,
    pub root_line: usize,
}

impl Source {
    pub fn of(program: &Program) -> Self {
        let mut writer = Writer { program, text: String::new(), line: 2 };
        writer.declarations();
        used_predicates(program).into_iter().for_each(|number| writer.predicate(number));
        let (declarations, root_line) = (std::mem::take(&mut writer.text), writer.line);
        writer.line += 1;
        writer.members(&program.root, 1);
        Self { declarations, root: writer.text, root_line }
    }

    pub fn as_program(&self) -> String {
        format!("-- A generated program.\n{}'root'\n{}", self.declarations, self.root)
    }

    /// With the same line numbers, and the condition `Main` for a root.
    pub fn as_module(&self, name: &str) -> String {
        let Self { declarations, root, .. } = self;
        format!(
            "'module' {name} 'export' Main\n{declarations}'condition' Main 'rule' Main:\n{root}"
        )
    }
}

/// Those that the root can call. Choice predicates take part in each other's selection.
pub fn used_predicates(program: &Program) -> BTreeSet<usize> {
    let mut used = BTreeSet::new();
    let mut pending: Vec<&Member> = program.root.iter().collect();
    while let Some(member) = pending.pop() {
        pending.extend(member.statement.blocks().iter().flatten());
        let Statement::Call(callee, ..) = member.statement else { continue };
        let is_choice = program.predicates[callee].kind == Kind::Choice;
        for (number, predicate) in program.predicates.iter().enumerate() {
            let is_used = number == callee || is_choice && predicate.kind == Kind::Choice;
            if is_used && used.insert(number) {
                pending.extend(predicate.rules.iter().flat_map(|rule| &rule.members));
            }
        }
    }
    used
}

struct Writer<'a> {
    program: &'a Program,
    text: String,
    line: usize,
}

impl Writer<'_> {
    fn line(&mut self, depth: usize, text: &str) {
        self.text.extend(std::iter::repeat_n("   ", depth).chain([text, "\n"]));
        self.line += 1;
    }

    fn declarations(&mut self) {
        let program = self.program;
        for (owner, functors) in program.terms.iter().enumerate() {
            let name = if program.common_first(owner).is_some() { "First: " } else { "" };
            let functors = functors.iter().enumerate().map(|(index, arguments)| {
                let arguments = format!("{name}{}", list(arguments, type_name));
                applied(&functor_name(Functor { owner, index }), &arguments)
            });
            self.line(0, &format!("'type' T{owner} {}", functors.collect::<Vec<_>>().join(" ")));
        }
        for (table, fields) in program.tables.iter().enumerate() {
            let field = |(number, field)| format!("F{number}: {}", type_name(field));
            self.line(0, &format!("'table' R{table}({})", list(fields.iter().enumerate(), field)));
        }
        for (link, target) in program.links.iter().enumerate() {
            self.line(0, &format!("'link' L{link}: {}", type_name(target)));
        }
        let vars = program.vars.iter().enumerate();
        let vars = vars.map(|(var, content)| format!("'var' V{var}: {}", type_name(content)));
        self.line(0, &vars.collect::<Vec<_>>().join(" "));
    }

    fn predicate(&mut self, number: usize) {
        let predicate = &self.program.predicates[number];
        let keyword = match predicate.kind {
            Kind::Action => "action",
            Kind::Condition => "condition",
            Kind::Sweep => "sweep",
            Kind::Walk => "walk",
            Kind::Choice => "choice",
        };
        let any = predicate.kind.is_traversal().then(|| "ANY".to_string());
        let inputs = list(any.into_iter().chain(predicate.inputs.iter().map(type_name)), |it| it);
        let name = format!("P{number}");
        predicate.line.set(self.line);
        let signature = call(&name, inputs, list(&predicate.outputs, type_name));
        self.line(0, &format!("'{keyword}' {signature}"));
        for rule in &predicate.rules {
            rule.line.set(self.line);
            let head = call(&name, list(&rule.inputs, pattern), list(&rule.outputs, expression));
            self.line(1, &format!("'rule' {head}:"));
            self.members(&rule.members, 2);
            if rule.cost > 0 {
                self.line(2, &format!("$ {}", rule.cost));
            }
        }
    }

    fn members(&mut self, members: &[Member], depth: usize) {
        for member in members {
            member.line.set(self.line);
            let (first, last) = statement(&member.statement);
            self.line(depth, &first);
            for (index, block) in member.statement.blocks().iter().enumerate() {
                if index > 0 {
                    self.line(depth, "||");
                }
                self.members(block, depth + 1);
            }
            if let Some(last) = last {
                self.line(depth, last);
            }
        }
    }
}

/// The first line and, if it has blocks, the last.
fn statement(statement: &Statement) -> (String, Option<&'static str>) {
    let line = match statement {
        Statement::Call(callee, inputs, outputs) => {
            call(&format!("P{callee}"), list(inputs, expression), list(outputs, pattern))
        }
        Statement::Builtin(builtin, inputs, outputs) => {
            match (builtin, &inputs[..], &outputs[..]) {
                (Builtin::Where, [value], [Pattern::Define(local)]) => {
                    format!("X{local} :- {}", expression(value))
                }
                _ => call(builtin_name(*builtin), list(inputs, expression), list(outputs, pattern)),
            }
        }
        Statement::Update(to, value) => format!("{} <- {}", place(to), expression(value)),
        Statement::Query(from, value) => format!("{} -> {}", place(from), pattern(value)),
        Statement::Defined(tested) => format!("'defined' {}", place(tested)),
        Statement::Unset(emptied) => format!("'unset' {}", place(emptied)),
        Statement::NewRecord(local, table) => format!("X{local} :: R{table}"),
        Statement::NewLink(local, link, to) => format!("X{local} :: L{link}({})", place(to)),
        Statement::Alternatives(_) => return ("(|".into(), Some("|)")),
        Statement::Option(_) => return ("[|".into(), Some("|]")),
        Statement::Loop(_) => return ("<*".into(), Some("*>")),
    };
    (line, None)
}

fn builtin_name(builtin: Builtin) -> &'static str {
    match builtin {
        Builtin::Eq => "eq",
        Builtin::Ne => "ne",
        Builtin::Lt => "lt",
        Builtin::Le => "le",
        Builtin::Gt => "gt",
        Builtin::Ge => "ge",
        Builtin::Alike => "alike",
        Builtin::Substring => "substring",
        Builtin::ByteAt => "byte_at",
        Builtin::StringToInt => "string_to_int",
        Builtin::Where => "where",
        Builtin::Print => "print",
        Builtin::Write => "write",
        Builtin::Writeln => "writeln",
        Builtin::ToText => "to_text",
        Builtin::Copy => "copy",
        Builtin::Concat => "concat",
        Builtin::Length => "length",
        Builtin::IntToString => "int_to_string",
        Builtin::Collect => "collect",
        Builtin::Exit => "exit",
    }
}

fn place(place: &Place) -> String {
    match place {
        Place::Var(var) => format!("V{var}"),
        Place::Field(key, field) => format!("X{key}'F{field}"),
        Place::Target(link) => format!("X{link}'target"),
        Place::First(term) => format!("X{term}'First"),
    }
}

fn expression(value: &Expression) -> String {
    match value {
        Expression::Local(local) => format!("X{local}"),
        Expression::Number(i64::MIN) => format!("(-{} - 1)", i64::MAX),
        Expression::Number(number) => number.to_string(),
        Expression::Text(text) => format!("{text:?}"),
        Expression::Negate(operand) => format!("-({})", expression(operand)),
        Expression::Binary(operator, left, right) => {
            format!("({} {operator} {})", expression(left), expression(right))
        }
        Expression::Term(functor, arguments) => {
            applied(&functor_name(*functor), &list(arguments, expression))
        }
    }
}

fn pattern(value: &Pattern) -> String {
    match value {
        Pattern::Joker => "_".into(),
        Pattern::Define(local) => format!("X{local}"),
        Pattern::Named(local, inner) => format!("X{local}: {}", pattern(inner)),
        Pattern::Term(functor, arguments) => {
            applied(&functor_name(*functor), &list(arguments, pattern))
        }
        Pattern::Key(table, local) => format!("R{table}'X{local}"),
    }
}

fn type_name(named: &Type) -> String {
    match named {
        Type::Int => "INT".into(),
        Type::Text => "STRING".into(),
        Type::Term(owner) => format!("T{owner}"),
        Type::Key(table) => format!("R{table}"),
        Type::Link(link) => format!("L{link}"),
    }
}

/// The letter tells the type.
pub fn functor_name(functor: Functor) -> String {
    format!("{}{}", char::from(b'a' + functor.owner as u8), functor.index)
}

fn list<T>(items: impl IntoIterator<Item = T>, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(", ")
}

fn applied(name: &str, arguments: &str) -> String {
    if arguments.is_empty() { name.into() } else { format!("{name}({arguments})") }
}

fn call(name: &str, inputs: String, outputs: String) -> String {
    let all = if outputs.is_empty() { inputs } else { format!("{inputs} -> {outputs}") };
    applied(name, all.trim_start())
}
