"""Compares the example with fixpoint iteration. Usage: mu_calculus.py PROGRAM AUT [ROUNDS]"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

program, philosophers = sys.argv[1:3]
rounds = int(sys.argv[3]) if len(sys.argv) > 3 else 400


def check(path, formula):
    return subprocess.run([program, path, formula], capture_output=True, text=True)


LABELS = "a", "b(1, [x])", "a|c", "tau"
# How tightly each operator binds, in mCRL2's grammar. A fixpoint reaches as far to the right as it can.
CHOICE, SEQUENCE, REPEAT, IMPLIES, OR, AND, PREFIX = range(7)
CONNECTIVES = {
    "=>": (IMPLIES, lambda every, left, right: (every - left) | right),
    "||": (OR, lambda _, left, right: left | right),
    "&&": (AND, lambda _, left, right: left & right),
}


class Term(NamedTuple):
    """A text with hardly a parenthesis to spare, and its meaning."""

    text: str
    level: int
    meaning: Any
    ends_in_fixpoint: bool = False

    def at(self, level: int, is_last: bool = True) -> "Term":
        fits = self.level >= level and (is_last or not self.ends_in_fixpoint)
        return self if fits else Term(f"({self.text})", PREFIX, self.meaning)


def joined(left: Term, sign: str, level: int, right: Term, meaning: Any) -> Term:
    left, right = left.at(level + 1, is_last=False), right.at(level)
    return Term(f"{left.text} {sign} {right.text}", level, meaning, right.ends_in_fixpoint)


def prefixed(prefix: str, operand: Term, meaning: Any) -> Term:
    operand = operand.at(PREFIX)
    return Term(prefix + operand.text, PREFIX, meaning, operand.ends_in_fixpoint)


def actions(rng: random.Random, depth: int) -> Term:
    """Means a set of labels."""
    every, kind = set(LABELS), rng.choice(["!", "", "", *CONNECTIVES]) if depth else ""
    if not kind:
        atoms = {"true": every, "false": set(), '"a"': {"a"}, "c | a": {"a|c"}} | {a: {a} for a in LABELS}
        text = rng.choice(["true", *atoms])
        return Term(text, PREFIX, atoms[text])
    left, right = actions(rng, depth - 1), actions(rng, depth - 1)
    if kind == "!":
        return prefixed("!", left, every - left.meaning)
    level, join = CONNECTIVES[kind]
    return joined(left, kind, level, right, join(every, left.meaning, right.meaning))


def paths(rng: random.Random, depth: int, edges: list[tuple[int, str, int]], states: set[int]) -> Term:
    """Means the pairs of states that a matching path connects."""

    def compose(first: set[Any], second: set[Any]) -> set[Any]:
        return {(s, u) for s, t in first for middle, u in second if t == middle}

    kind = rng.choice(["", "", ".", "|", "*", "+"]) if depth else ""
    if not kind:
        step = actions(rng, 2)
        return step._replace(meaning={(s, t) for s, label, t in edges if label in step.meaning})
    left, right = paths(rng, depth - 1, edges, states), paths(rng, depth - 1, edges, states)
    if kind == ".":
        return joined(left, ".", SEQUENCE, right, compose(left.meaning, right.meaning))
    if kind == "|":
        return joined(left, "+", CHOICE, right, left.meaning | right.meaning)
    pairs = {(s, s) for s in states} if kind == "*" else left.meaning
    for _ in states:
        pairs = pairs | compose(pairs, left.meaning)
    return Term(left.at(REPEAT).text + kind, REPEAT, pairs)


def formula(rng: random.Random, depth: int, edges: Any, states: set[int], usable: dict[str, bool]) -> Term:
    """Means a function from the variables' values to states. A variable is usable under even negations."""
    if depth == 0:
        name = rng.choice(["true", "false", *[name for name in usable if usable[name]] * 4])
        return Term(name, PREFIX, lambda values: (values | {"true": states, "false": set()})[name])
    kind, name = (
        rng.choice([*CONNECTIVES, "!", "<", "[", "<", "[", "mu", "nu", "mu", "nu"]),
        rng.choice("XYZ"),
    )
    inside = usable | {name: True} if kind in ("mu", "nu") else usable
    if kind in ("!", "=>"):
        inside = {name: not usable[name] for name in usable}
    inner = formula(rng, depth - 1, edges, states, inside)
    if kind == "!":
        return prefixed("!", inner, lambda values: states - inner.meaning(values))
    if kind in CONNECTIVES:
        (level, join), other = CONNECTIVES[kind], formula(rng, depth - 1, edges, states, usable)
        return joined(inner, kind, level, other, lambda v: join(states, inner.meaning(v), other.meaning(v)))

    def fixpoint(values: dict[str, set[int]]) -> set[int]:
        value = set() if kind == "mu" else states
        while value != (value := inner.meaning(values | {name: value})):
            pass
        return value

    if kind in ("mu", "nu"):
        return Term(f"{kind} {name}. {inner.text}", PREFIX, fixpoint, ends_in_fixpoint=True)
    steps = paths(rng, 3, edges, states)

    def modal(values: dict[str, set[int]]) -> set[int]:
        good, test = inner.meaning(values), any if kind == "<" else all
        return {s for s in states if test(t in good for u, t in steps.meaning if u == s)}

    return prefixed(f"{kind}{steps.text}{'>' if kind == '<' else ']'}", inner, modal)


with tempfile.TemporaryDirectory() as folder:
    path, file, verdicts = Path(folder) / "system.aut", Path(folder) / "formula.mcf", []
    for seed in range(rounds):
        rng = random.Random(seed)
        states = rng.randint(1, 6)
        edges = [
            (rng.randrange(states), rng.choice(LABELS), rng.randrange(states)) for _ in range(3 * states)
        ]
        lines = [f"des (0, {len(edges)}, {states})", *(f'({u}, "{a}", {t})' for u, a, t in edges)]
        newline, encoding = ("\r\n", "utf-8-sig") if seed % 2 else ("\n", "utf-8")
        path.write_bytes(newline.join(lines).encode(encoding))
        term = formula(rng, 5, edges, set(range(states)), {})
        text = term.text.replace(" ", f' % "forall{newline}') if seed % 3 == 0 else term.text
        file.write_bytes((f"form {text};" if seed % 5 == 0 else text).encode(encoding))
        verdicts.append(0 in term.meaning({}))
        assert check(path, file).returncode == (0 if verdicts[-1] else 1), (lines, text)
    assert rounds / 5 < sum(verdicts) < rounds * 4 / 5
    assert "absent.mcf: cannot be read" in check(path, "absent.mcf").stderr
    path.write_text("des (0, 2, 2)\n(0, a, 1)\n")
    assert "system.aut:2: 2 transitions were promised" in check(path, "true").stderr

    for label, action, is_same in [
        ("send(m1, true)", "send(m1,true)", True),
        ("send(m1,true)", " send ( m1 ,\ttrue ) ", True),
        ("b|a(1, 2)", "a(1,2) | b", True),
        ("a", "a|tau", True),
        ("tau", "tau|tau", True),
        ("SEND  !1", "SEND !1", True),
        ("a(x | y)|b", "b|a(x|y)", True),
        ("a(x|y|z)", "a(x|z|y)", False),
        ("a(1|2)|b(3|4)", "a(1|4)|b(3|2)", False),
        ("send(m1, true)", "send(true,m1)", False),
        ("send(m1, true)", "send", False),
        ("a|b", "a", False),
        ("a|a", "a", False),
        ("a(x div y)", "a(xdivy)", False),
    ]:
        path.write_text(f'des (0, 1, 1)\n(0, "{label}", 0)\n')
        for text, holds in (f'["{action}"]false', not is_same), (f'[!"{action}"]false', is_same):
            run = check(path, text)
            assert run.stdout.startswith("true" if holds else f"false\ncounterexample:\n  {label} ->"), (
                label,
                text,
            )
            assert ("warning" in run.stderr) != is_same, (label, text)

misspelt = check(philosophers, "[eat3]false && [true][eat3]<eat1>true").stderr
assert [line for line in misspelt.splitlines() if "warning" in line] == [
    'warning: no transition has the action "eat3"'
]
deadlock = check(philosophers, "nu X. <true>true && [true]X").stdout.splitlines()
assert deadlock[:2] == ["false", "counterexample:"] and len(deadlock) == 4 and deadlock[3].endswith("-> 5")
starvation = check(philosophers, "mu X. [!eat1]X").stdout
assert "eat2" in starvation.split("for ever")[1] and "eat1" not in starvation
assert check(philosophers, "nu X. mu Y. <eat1>X || <true>Y").stdout == "true\n"
assert "column 7: expected a variable that is bound" in check(philosophers, "<true>X").stderr
starved = check(philosophers, Path(philosophers).with_name("no-starvation.mcf")).stdout
assert starved.splitlines()[:2] == ["false", "counterexample:"] and starved.endswith("-> 5\n")

for text, message in [
    ("forall n: Nat. <a(n)>true", "needs data"),
    ("<exists n: Nat. a(n)>true", "needs data"),
    ("true && val(1 < 2)", "needs data"),
    ("nu X(n: Nat = 0). X(n)", "needs data"),
    ("[a(1 + 1)]false", "needs data"),
    ("[a(max(1, 2))]false", "needs data"),
    ("[a(4 div 2)]false", "needs data"),
    ("[a@3]false", "needs data"),
    ("<a>true + <b>true", "needs data"),
    ("map n: Nat; form true;", "needs data"),
    ("mu X. !X", "X under an odd number of negations"),
    ("!nu X. X => true", "X under an odd number of negations"),
    ("[!(a . b)]false", "apply to actions, not to paths"),
    ("[a(1]false", "expected a constant or the closing bracket"),
    ('<"a>true', "the quote is not closed"),
    ("% nothing\n true true", "line 2, column 7: expected `&&`"),
    ("", "expected a formula, not the end"),
    *[
        (start + part * 9999, "too deeply")
        for start, part in [("", "!"), ("<", "("), ("<", "a=>"), ("<a(", "[")]
    ],
]:
    run = check(philosophers, text)
    assert run.returncode == 2 and message in run.stderr, (text, run.stderr)
