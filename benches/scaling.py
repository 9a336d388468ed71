#!/usr/bin/env python3
"""Shows that compile time is linear in each way in which a program can be large.

usage: scaling.py time GENTLY [SHAPE...]   prints the costs at size 10N, and their ratios to those at N
       scaling.py write FOLDER             writes SHAPE/main.g and SHAPE/stdout for each shape, at 10N

A ratio up to 10 is linear, and one near 100 is quadratic.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

# The source, and the lines that it prints.
Program = tuple[str, list[object]]
Shape = Callable[[int], Program]

SHAPES: dict[str, tuple[Shape, int]] = {}
LIST: str = """\
'type' L nil list(INT, L)
'action' Sum(L -> INT)
   'rule' Sum(nil -> 0)
   'rule' Sum(list(X, Xs) -> X + S): Sum(Xs -> S)
-- The optimiser cannot know that it gives 1.
'action' One(-> INT)
   'rule' One(-> N): (| argument(1 -> _) N :- 2 || N :- 1 |)
"""


def shape(large: int) -> Callable[[Shape], Shape]:
    def register(make: Shape) -> Shape:
        SHAPES[make.__name__.replace("_", "-")] = (make, large)
        return make

    return register


def each(count: int, line: Callable[[int], str], between: str = "\n") -> str:
    return between.join(map(line, range(count)))


def nested_list(elements: Iterable[str]) -> str:
    opened = [f"list({element},\n" for element in elements]
    return "".join(opened) + "nil" + ")" * len(opened)


@shape(5000)
def rules_by_pattern(n: int) -> Program:
    side = int(n**0.5) + 1
    return f"""'type' T {each(side, lambda i: f"f{i}(T)", " ")} nil
'var' V: T
'action' P(T -> INT)
{each(n, lambda i: f"'rule' P(f{i // side}(f{i % side}(_)) -> {i})")}
'root' V <- f{(n - 1) // side}(f{(n - 1) % side}(nil)) V -> X P(X -> N) print(N)""", [n - 1]


@shape(5000)
def rules_by_guard(n: int) -> Program:
    return f"""{LIST}'action' P(INT, STRING -> L)
{each(n, lambda i: f''''rule' P(N, S -> list(N, nil)): eq(N, {i}) ne(S, "s{i}")''')}
'root' One(-> I) P({n} - I, "s" -> L) Sum(L -> S) print(S)""", [n - 1]


@shape(5000)
def alternatives(n: int) -> Program:
    return f"""{LIST}'root' One(-> I) K :- {n} - I
(| {each(n, lambda i: f"eq(K, {i}) L :- list(K, list({i}, nil)) ||")} L :- nil |)
Sum(L -> S) print(S)""", [2 * (n - 1)]


@shape(5000)
def members_in_a_chain(n: int) -> Program:
    return f"""{LIST}'condition' Step(L, INT -> L)
'rule' Step(L, N -> list(N, L)): ge(N, 0)
'root' One(-> I) L0 :- L'nil
{each(n, lambda i: f"Step(L{i}, I * {i} -> L{i + 1})")}
Sum(L{n} -> S) print(S)""", [sum(range(n))]


@shape(5000)
def members_that_stay_live(n: int) -> Program:
    return f"""{LIST}'var' Total: INT
'action' Add(L) 'rule' Add(L): Sum(L -> S) Total -> T Total <- T + S
'action' Make(INT -> L)
'rule' Make(N -> nil): eq(N, 0)
'rule' Make(N -> list(N, L)): Make(N / 10000 -> L)
'root' Total <- 0
{each(n // 2, lambda i: f"Make({i} -> L{i})")}
{each(n // 2, lambda i: f"Add(L{i})")}
Total -> T print(T)""", [sum(range(n // 2))]


@shape(5000)
def members_with_options(n: int) -> Program:
    return f"""{LIST}'table' T(Count: INT)
'root' One(-> I) K :: T K'Count <- 0
{each(n, lambda i: f"[| lt({i % 2}, I) K'Count -> C K'Count <- C + {i} |]")}
K'Count -> C print(C)""", [sum(range(0, n, 2))]


@shape(2000)
def functors(n: int) -> Program:
    last = f"f{n - 1}"
    return f"""'type' T {each(n, lambda i: f"f{i}(INT, T)")} nil
'sweep' Find(ANY) 'rule' Find(f0(N, _)): print(N)
'action' Number(T -> INT)
{each(n, lambda i: f"'rule' Number(f{i}(N, _) -> N + {i})")}
'rule' Number(nil -> 0)
'root' X :- {last}(1, f1(2, f0(3, nil))) copy(X -> Y) eq(X, Y)
Find(Y) Number(Y -> N) print(N) writeln(Y)""", [3, n, f"{last}(1, f1(2, f0(3, nil)))"]


@shape(300)
def fields(n: int) -> Program:
    return f"""{LIST}'table' T({each(n, lambda i: f"F{i}: {'L' if i % 2 else 'INT'}", ", ")})
'root' One(-> I) K :: T
{each(n, lambda i: f"K'F{i} <- " + (f"list({i} * I, nil)" if i % 2 else f"{i} * I"))}
copy(K -> C)
{each(n, lambda i: f"C'F{i} -> " + (f"list(X{i}, _)" if i % 2 else f"X{i}"))}
print({each(n, lambda i: f"X{i}", " + ")})""", [sum(range(n))]


@shape(10000)
def constant_list(n: int) -> Program:
    return f"{LIST}'root' Sum({nested_list(map(str, range(n)))} -> S) print(S)", [sum(range(n))]


@shape(10000)
def computed_list(n: int) -> Program:
    elements = nested_list(f"I * {i}" for i in range(n))
    return f"{LIST}'root' One(-> I) Sum({elements} -> S) print(S)", [sum(range(n))]


@shape(10000)
def list_pattern(n: int) -> Program:
    return f"""{LIST}'action' Count(INT -> L)
'rule' Count(N -> nil): eq(N, 0)
'rule' Count(N -> list(N, L)): Count(N - 1 -> L)
'root' Count({n} -> {nested_list(["_"] * (n - 2) + ["X", "_"])}) print(X)""", [2]


@shape(40)
def outputs(n: int) -> Program:
    names = [f"X{i}" for i in range(n)]
    return f"""{LIST}'condition' P(INT -> {", ".join(["L"] * n)})
'rule' P(N -> {each(n, lambda i: f"list(N + {i}, nil)", ", ")}): eq(N, 0)
'rule' P(N -> {", ".join(names[1:] + names[:1])}): gt(N, 0) P(N - 1 -> {", ".join(names)})
'root' One(-> I) P(I -> {", ".join(names)})
{each(n, lambda i: f"Sum(X{i} -> S{i}) print(S{i})")}""", [*range(1, n), 0]


@shape(400)
def exploding_rules(n: int) -> Program:
    """Each rule tests its own two of 40 columns, and may then fail."""
    columns = 40

    def rule(i: int) -> str:
        cells = {i % columns: "b", (i * 7 + i // columns + 1) % columns: "a"}
        patterns = each(columns, lambda column: cells.get(column, "_"), ", ")
        return f"'rule' P(N, {patterns} -> {i}): gt(N, {n - i})"

    arguments = each(columns, lambda column: "XY"[column % 2], ", ")
    matching = (i for i in range(n // 2 + 1, n) if i % 2 and (i * 7 + i // columns + 1) % 2 == 0)
    return f"""{LIST}'type' T a b
'action' P(INT, {", ".join(["T"] * columns)} -> INT)
{each(n, rule)}
'rule' P({", ".join(["_"] * (columns + 1))} -> -1)
'root' One(-> I) (| eq(I, 1) X :- a Y :- b || X :- b Y :- a |)
P({n // 2} * I, {arguments} -> R) print(R)""", [next(matching, -1)]


@shape(5000)
def predicates(n: int) -> Program:
    return f"""{LIST}{each(n, lambda i: f"'condition' P{i}(L -> L) 'rule' P{i}(L -> R): P{i + 1}(list({i}, L) -> R)")}
'condition' P{n}(L -> L) 'rule' P{n}(L -> L)
'root' P0(nil -> L) Sum(L -> S) print(S)""", [sum(range(n))]


@shape(2000)
def nested_alternatives(n: int) -> Program:
    opened = each(n, lambda i: f"(| eq(I, {i + 2}) X :- {i} ||")
    return f"{LIST}'root' One(-> I) {opened} X :- -1 {'|) ' * n} print(X)", [-1]


@shape(2000)
def choice_rules(n: int) -> Program:
    return f"""'type' T {each(n, lambda i: f"f{i}(T)")} leaf
'choice' C(T -> INT)
{each(n, lambda i: f"'rule' C(f{i}(X) -> N + {i}): C(X -> N) $ 1")}
'rule' C(leaf -> 0): $ 1
'root' C(f{n - 1}(f1(leaf)) -> N) print(N)""", [n]


@shape(2000)
def grammar_rules(n: int) -> Program:
    return f"""'nonterm' Word(-> INT)
{each(n, lambda i: f''''rule' Word(-> {i}): "word{i}" "!"''')}
'rule' Word(-> -1):
'root' Word(-> N) print(N)""", [-1]


def write(folder: Path, program: Program) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "main.g").write_text(program[0] + "\n")
    (folder / "stdout").write_text("".join(f"{line}\n" for line in program[1]))


def measure(gently: Path, program: Program) -> list[float]:
    """Milliseconds of CPU to check, to reach the IR and to run; then the run's megabytes."""
    figures: list[float] = []
    with tempfile.TemporaryDirectory() as name:
        write(Path(name), program)
        for command in (["check"], ["build", "--emit=ir", "-o", "ir"], ["run"]):
            with open(Path(name, "printed"), "w") as printed:
                child = subprocess.Popen(
                    [gently, *command, "main.g"], cwd=name, stdin=subprocess.DEVNULL, stdout=printed
                )
                usage = os.wait4(child.pid, 0)[2]
            figures.append((usage.ru_utime + usage.ru_stime) * 1000)
        if Path(name, "printed").read_text() != Path(name, "stdout").read_text():
            sys.exit("the program's output is wrong")
    return [*figures, usage.ru_maxrss / 1024]


def print_times(gently: Path, names: list[str]) -> None:
    headings = ["check, ms", "to IR, ms", "run, ms", "memory, MB"]
    print(f"{'shape':<24}{'10N':>6}" + "".join(f"{heading:>14}" for heading in headings))
    for name in names:
        make, size = SHAPES[name]
        small, large = (measure(gently, make(n)) for n in (size // 10, size))
        cells = (f"{after:.0f} x{after / before:<3.0f}" for before, after in zip(small, large))
        print(f"{name:<24}{size:>6}" + "".join(f"{cell:>14}" for cell in cells), flush=True)


match sys.argv[1:]:
    case ["time", gently, *names] if set(names) <= SHAPES.keys():
        print_times(Path(gently).resolve(), names or list(SHAPES))
    case ["write", folder]:
        for name, (make, size) in SHAPES.items():
            write(Path(folder, name), make(size))
    case _:
        sys.exit(f"{__doc__}\nThe shapes are {', '.join(SHAPES)}.")
