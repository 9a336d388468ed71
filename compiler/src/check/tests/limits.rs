//! Large and deep programs, on the stack that the driver gives.

use super::{PLAIN, analyse_text, messages};

fn messages_for(text: String) -> String {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    thread.spawn(move || messages(&analyse_text(text), PLAIN)).unwrap().join().unwrap()
}

fn nested(depth: usize) -> [String; 6] {
    let list = format!("{}nil{}", "cons(_, ".repeat(depth), ")".repeat(depth));
    let types = "'type' L nil cons(INT, L)";
    [
        format!("'root' print({}1{})", "(".repeat(depth), ")".repeat(depth)),
        format!("'root' print(1{})", " + 1".repeat(depth)),
        format!("'root' print({}1)", "- ".repeat(depth)),
        format!("{types} 'root' print({})", list.replace('_', "1")),
        format!("{types} 'condition' P(L) 'rule' P({list}) 'root'"),
        format!("'root' {}X :- 1{}", "(| eq(1, 2) X :- 2 || ".repeat(depth), " |)".repeat(depth)),
    ]
}

#[test]
fn nesting_below_the_limit_is_accepted() {
    for text in nested(24_990) {
        assert_eq!(messages_for(text), "");
    }
}

#[test]
fn nesting_above_the_limit_gets_one_short_message() {
    let chains = format!(
        "'root' print({}1{})",
        "(".repeat(200),
        format!("{})", "+1".repeat(200)).repeat(200)
    );
    let million = format!("'root' print({}", "(".repeat(1_000_000));
    for text in nested(25_001).into_iter().chain([chains, million]) {
        let message = messages_for(text);
        assert!(message.starts_with("error: this is nested too deeply"), "{message}");
        assert!(message.len() < 600, "{message}");
    }
}

#[test]
fn a_long_rule_is_not_a_deep_one() {
    let members: String = (0..30_000).map(|n| format!("K{n} :: T K{n}'F <- {n} + 1\n")).collect();
    assert_eq!(messages_for(format!("'table' T(F: INT) 'root' {members}")), "");
}

#[test]
fn a_type_has_at_most_65535_functors() {
    let program = |count| {
        format!("'root' 'type' T{}", (0..count).map(|n| format!(" f{n}")).collect::<String>())
    };
    assert_eq!(messages_for(program(65_535)), "");
    assert!(messages_for(program(65_536)).contains("more than 65535 functors"));
}

#[test]
fn rules_that_explode_a_decision_tree_get_no_false_warning() {
    let row = |rule: usize, functor| {
        let cell = |column: usize| if column % 40 == rule { functor } else { "_" };
        format!("'rule' P({})\n", (0..80).map(cell).collect::<Vec<_>>().join(", "))
    };
    let rules: String =
        (0..40).map(|rule| row(rule, "a")).chain([row(0, "b"), row(0, "_")]).collect();
    let text = format!("'root' 'type' T a b 'action' P({})\n{rules}", ["T"; 80].join(", "));
    assert_eq!(messages_for(text), "");
}

#[test]
fn one_missing_case_is_found_among_thousands_of_rules() {
    let functors: String = (0..2_000).map(|n| format!(" f{n}(T)")).collect();
    let rule = |n| format!("'rule' P(f{n}(f1)): print(1) 'rule' P(f{n}(_))\n");
    let rules: String = (0..2_000).filter(|&n| n != 1_234).map(rule).collect();
    let message = messages_for(format!("'root' 'type' T{functors}\n'action' P(T)\n{rules}"));
    assert!(message.contains("has no rule for `P(f1234(_))`"), "{message}");
}

#[test]
fn a_large_file_has_the_errors_of_a_small_one() {
    let faulty = "'action' A 'rule' A: print(1\n'action' B 'rule' B: print(,) C\n'root'\n";
    let filler: String = (0..5_000).map(|n| format!("'action' P{n} 'rule' P{n}: A B\n")).collect();
    let expected = messages_for(faulty.to_owned());
    assert_eq!(expected.matches("error: ").count(), 2, "{expected}");
    assert_eq!(messages_for(faulty.to_owned() + &filler), expected);
}

/// Enough declarations for the half that holds what follows them to be checked on another thread.
fn filler() -> String {
    (0..1_000).map(|n| format!("'action' Filler{n} ")).collect()
}

#[test]
fn the_second_half_of_a_large_program_is_checked_like_a_small_one() {
    let program = "
        'action' A(INT) 'rule' A(X): print(Y) open(\"file\")
        'action' B(INT) 'rule' Bee(X): Bee(X)
        'action' C 'rule' C: Bee(1) A(\"text\")
        'root' A(1)";
    let expected = messages_for(program.to_owned());
    assert!(expected.matches("error: ").count() >= 3, "{expected}");
    assert_eq!(messages_for(filler() + program), expected);
    for text in nested(24_990) {
        assert_eq!(messages_for(filler() + &text), "");
    }
}

#[test]
fn the_second_half_of_a_large_program_shares_the_library_with_the_first() {
    let user = |name| format!("'action' {name} 'rule' {name}: OpenOutput(\"f\") CloseOutput\n");
    let text =
        [user("A"), filler(), user("B"), "'action' C 'rule' C: Nl 'root' A B C".into()].concat();
    let analysis = analyse_text(text);
    assert_eq!(messages(&analysis, PLAIN), "");
    let library = analysis.program.predicates.iter().filter(|each| each.origin.is_none());
    assert_eq!(
        library.map(|each| &each.name).collect::<Vec<_>>(),
        ["OpenOutput", "CloseOutput", "Nl"]
    );
}

#[test]
fn text_that_is_not_gentle_is_given_up() {
    let message = messages_for("? ~ ".repeat(10_000));
    assert!(message.contains("is this Gentle source?"));
    assert_eq!(message.matches("error: ").count(), 101);
}
