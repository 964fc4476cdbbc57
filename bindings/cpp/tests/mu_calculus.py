"""Compares the example with fixpoint iteration, on random systems. Usage: mu_calculus.py PROGRAM AUT"""

import random
import subprocess
import sys
import tempfile
from pathlib import Path

program, philosophers = sys.argv[1:]


def check(path, formula):
    return subprocess.run([program, path, formula], capture_output=True, text=True)


def formula(rng, depth, variables):
    """A text, and its meaning as a function from the transitions, all states and the variables' values."""
    kind = rng.choice(
        ["X", "X", "true", "false"] if depth == 0 else ["&&", "||", "<", "[", "<", "[", "mu", "nu"]
    )
    if kind == "X" and variables:
        name = rng.choice(variables)
        return name, lambda _, __, values: values[name]
    if depth == 0:
        return ("true", lambda _, states, __: states) if kind == "true" else ("false", lambda *_: set())
    name = rng.choice("XYZ")
    text, inner = formula(rng, depth - 1, [*variables, name] if kind in ("mu", "nu") else variables)
    if kind in ("&&", "||"):
        other_text, other = formula(rng, depth - 1, variables)
        join = set.intersection if kind == "&&" else set.union
        return f"({text} {kind} {other_text})", lambda *world: join(inner(*world), other(*world))

    def fixpoint(edges, states, values):
        value = set() if kind == "mu" else states
        while value != (value := inner(edges, states, values | {name: value})):
            pass
        return value

    action, labels = rng.choice([("true", "ab"), ("a", "a"), ("!a", "b"), ('"b"', "b")])

    def modal(edges, states, values):
        good, test = inner(edges, states, values), any if kind == "<" else all
        return {s for s in states if test(t in good for u, a, t in edges if u == s and a in labels)}

    if kind in ("mu", "nu"):
        return f"({kind} {name}. {text})", fixpoint
    return f"{kind}{action}{'>' if kind == '<' else ']'}{text}", modal


with tempfile.TemporaryDirectory() as folder:
    path, verdicts = Path(folder) / "system.aut", []
    for seed in range(400):
        rng = random.Random(seed)
        states = rng.randint(1, 6)
        edges = [(rng.randrange(states), rng.choice("ab"), rng.randrange(states)) for _ in range(3 * states)]
        lines = [f"des (0, {len(edges)}, {states})", *(f'({u}, "{a}", {t})' for u, a, t in edges)]
        path.write_bytes(
            ("\r\n" if seed % 2 else "\n").join(lines).encode("utf-8-sig" if seed % 2 else "utf-8")
        )
        text, meaning = formula(rng, 5, [])
        verdicts.append(0 in meaning(edges, set(range(states)), {}))
        assert check(path, text).returncode == (0 if verdicts[-1] else 1), (lines, text)
    assert 80 < sum(verdicts) < 320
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
