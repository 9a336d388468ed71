//! Runs `examples/tiny-compiler` on programs in Tiny, assembles what it writes, and runs the result.

mod support;

use std::fs;
use std::path::PathBuf;
use support::{Folder, GENTLY, Ran, has_program, repository, run};

fn example() -> PathBuf {
    repository().join("examples/tiny-compiler")
}

fn sample(name: &str) -> String {
    fs::read_to_string(example().join("programs").join(name)).unwrap()
}

fn compile(source: &str) -> Ran {
    let folder = Folder::new();
    folder.write("program.tiny", source);
    let mut command = folder.command(GENTLY);
    command.arg("run").arg(example().join("main.g"));
    run(command.args(["--deny-warnings", "--", "program.tiny"]), b"")
}

fn assembly(source: &str) -> String {
    compile(source).success()
}

fn can_run_assembly() -> bool {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        eprintln!("skipped: the example writes code for x86-64 Linux");
        return false;
    }
    has_program("cc")
}

#[track_caller]
fn assert_runs(assembly: &str, numbers: &[i64], status: i32) {
    if !can_run_assembly() {
        return;
    }
    let folder = Folder::new();
    folder.write("program.s", assembly);
    let linked = run(folder.command("cc").args(["program.s", "-o", "program"]), b"");
    assert!(linked.status == Some(0) && linked.stderr.is_empty(), "{}", linked.stderr);
    let ran = run(&mut folder.command(folder.path().join("program")), b"");
    let printed: Vec<i64> = ran.text().lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(printed, numbers);
    assert_eq!(ran.status, Some(status));
}

#[test]
fn recursion() {
    let factorial = (1..=20).product();
    assert_runs(&assembly(&sample("recursion.tiny")), &[factorial, 75025, 9, 0], 0);
}

#[test]
fn loops() {
    let expected = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 1229];
    assert_runs(&assembly(&sample("primes.tiny")), &expected, 0);
}

#[test]
fn many_arguments_and_more_live_values_than_registers() {
    let code = assembly(&sample("pressure.tiny"));
    assert!(code.contains("-72(%rbp)"), "nine values need nine homes:\n{code}");
    assert_runs(&code, &[12345678, 23456781, 34567812], 0);
}

#[test]
fn division_rounds_toward_zero_whether_folded_or_not() {
    let code = assembly(
        "fn both(a, b) { print a / b; print a % b; }
         fn main() { both(-7, 2); both(7, -2); print -7 / 2; print -7 % 2; return 42; }",
    );
    assert_runs(&code, &[-3, -1, -3, 1, -3, -1], 42);
}

#[test]
fn logical_operators_skip_their_right_side() {
    let code = assembly(
        "fn say(n) { print n; return n; }
         fn main() { print say(0) && say(1); print say(2) || say(3); print !say(0) && say(4); }",
    );
    assert_runs(&code, &[0, 0, 2, 1, 0, 4, 1], 0);
}

#[test]
fn constant_branches_and_dead_assignments_leave_no_code() {
    let code = assembly(
        "fn count(n) {
             var step = 2;
             var unused = n * 7777;
             var i = 0;
             while i < n {
                 if step != 2 { step = 1; print 8888 / 0; }
                 unused = unused + 1;
                 i = i + step;
             }
             return i;
             print 9999;
         }
         fn main() { print count(9); }",
    );
    for gone in ["7777", "8888", "9999", "addq $1,"] {
        assert!(!code.contains(gone), "{gone} is in:\n{code}");
    }
    assert!(code.contains("addq $2, %"), "{code}");
    assert_runs(&code, &[10], 0);
}

#[test]
fn every_wrong_name_is_reported_and_no_code_is_written() {
    let compiled = compile(
        "fn f(a, a) {
    if a { var b = b; }
    b = g(1);
    return f(1) + f(1, 2, 3);
}
fn f() {}
",
    );
    assert_eq!(compiled.status, Some(1));
    assert_eq!(compiled.text(), "");
    let messages = compiled.stderr;
    let mut rest = messages.as_str();
    for (problem, place) in [
        ("'f' is already a function", "6:4"),
        ("'a' is already declared", "1:9"),
        ("'b' is not declared", "2:20"),
        ("'b' is not declared", "3:5"),
        ("'g' is not a function", "3:9"),
        ("'f' needs more arguments", "4:12"),
        ("'f' needs fewer arguments", "4:19"),
        ("the program has no function 'main'", "1:1"),
    ] {
        for part in [problem, &format!("program.tiny:{place}")] {
            rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part} in:\n{messages}")).1;
        }
    }
    assert!(!rest.contains("error"), "{messages}");
}

/// Writes random statements, and works out their effect as it goes.
struct Generator {
    state: u64,
    variables: [i64; 9],
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % limit
    }

    fn expression(&mut self, depth: usize) -> (String, i64) {
        const NUMBERS: [i64; 10] = [0, 1, 2, 3, 4, 8, 64, 2147483647, 2147483648, i64::MAX];
        const OPERATORS: [&str; 16] =
            ["+", "+", "-", "-", "*", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||"];
        if depth == 0 {
            if self.below(3) == 0 {
                let number = NUMBERS[self.below(NUMBERS.len())];
                return (number.to_string(), number);
            }
            let index = self.below(self.variables.len());
            return (format!("v{index}"), self.variables[index]);
        }
        let (left_depth, right_depth) = (self.below(depth), self.below(depth));
        let (left, a) = self.expression(left_depth);
        match self.below(12) {
            0 => return (format!("-{left}"), a.wrapping_neg()),
            1 => return (format!("!{left}"), i64::from(a == 0)),
            2 => return (format!("same({left})"), a),
            _ => {}
        }
        let (right, b) = self.expression(right_depth);
        let operator = OPERATORS[self.below(OPERATORS.len())];
        let value = match operator {
            "+" => Some(a.wrapping_add(b)),
            "-" => Some(a.wrapping_sub(b)),
            "*" => Some(a.wrapping_mul(b)),
            "/" => a.checked_div(b),
            "%" => a.checked_rem(b),
            "==" => Some(i64::from(a == b)),
            "!=" => Some(i64::from(a != b)),
            "<" => Some(i64::from(a < b)),
            "<=" => Some(i64::from(a <= b)),
            ">" => Some(i64::from(a > b)),
            ">=" => Some(i64::from(a >= b)),
            "&&" => Some(i64::from(a != 0 && b != 0)),
            _ => Some(i64::from(a != 0 || b != 0)),
        };
        value.map_or((left.clone(), a), |value| (format!("({left} {operator} {right})"), value))
    }

    fn statement(&mut self, printed: &mut Vec<i64>) -> String {
        let (first, a) = self.expression(4);
        let (second, b) = self.expression(2);
        let index = self.below(self.variables.len());
        match self.below(4) {
            0 => {
                printed.push(a);
                format!("print {first};\n")
            }
            1 => {
                self.variables[index] = a;
                format!("v{index} = {first};\n")
            }
            2 => {
                self.variables[index] = self.variables[index].wrapping_sub(b);
                format!("v{index} = v{index} - {second};\n")
            }
            _ => {
                if a != 0 {
                    self.variables[index] = b;
                } else {
                    printed.push(b);
                }
                format!("if {first} {{ v{index} = {second}; }} else {{ print {second}; }}\n")
            }
        }
    }
}

#[test]
fn random_programs_print_what_their_model_does() {
    let (mut functions, mut calls, mut printed) = (String::new(), String::new(), Vec::new());
    for seed in 0..60 {
        let mut generator = Generator { state: seed, variables: [5, -7, 11, 100, -1, 0, 2, 9, 13] };
        functions += &format!("fn f{seed}(v0, v1, v2, v3, v4, v5) {{\n");
        functions += "var v6 = 2; var v7 = 9; var v8 = 13;\n";
        for _ in 0..30 {
            functions += &generator.statement(&mut printed);
        }
        functions += "}\n";
        calls += &format!("f{seed}(5, -7, 11, 100, -1, 0);\n");
    }
    let source = format!("{functions} fn same(x) {{ return x; }} fn main() {{ {calls} }}");
    assert_runs(&assembly(&source), &printed, 0);
}
