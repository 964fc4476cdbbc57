"""The package as a whole: what it covers, what it needs, and its examples and manual."""

import doctest
import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import muller_games
import pytest
from muller_games import Options, _enums, _errors, _header, _options

ROOT = Path(__file__).parents[3]

# These do nothing that Python's own form of them does not.
REPLACED = {
    "game_read_buffer": "reader_from_buffer",
    "game_read_path": "reader_from_path",
    "game_read_stream": "reader_from_buffer",
    "game_write_stream": "game_write_buffer",
    "machine_read_path": "machine_read_buffer",
    "reader_from_stream": "reader_from_buffer",
    "scc_new": "scc_new_with_options",
    "status_name": "last_error",
    "text_read_stream": "text_read_path",
    "text_write_stream": "text_data",
    "version_number": "version",
}


def test_every_c_function_is_covered() -> None:
    source = "".join(path.read_text() for path in Path(muller_games.__file__).parent.glob("*.py"))
    used = set(re.findall(r'\(\s*"(\w+)"', source))
    used |= {f"{kind}_free" for kind in re.findall(r'kind="(\w+)"', source)}
    used |= {_options._LISTS.get(option, f"options_set_{option}") for option in Options.__annotations__}
    declared = set(
        re.findall(r"^\w[\w *]*\bmuller_(\w+)\(", (ROOT / "include/muller.h").read_text(), re.MULTILINE)
    )
    assert declared == set(_header.PROTOTYPES)
    assert declared - used == set(REPLACED)
    assert used >= set(REPLACED.values())


def test_every_c_constant_is_covered() -> None:
    choices = {f"{prefix}_{choice.name}" for kind, prefix in _enums._PREFIXES.items() for choice in kind}
    errors = {f"ERROR_{name}" for name in [*_errors._BY_NAME, "INTERNAL", "NULL_POINTER", "BUFFER_TOO_SMALL"]}
    # `None` stands for MULLER_UNDECIDED and MULLER_ALL_CANDIDATES.
    others = set(_header.CONSTANTS) - errors - {"OK", "UNDECIDED", "ALL_CANDIDATES", *muller_games.__all__}
    assert {name for name in others if not name.startswith(("NO_", "VERSION_"))} == choices
    assert {_header.CONSTANTS[name] for name in others if name.startswith("NO_")} == {2**32 - 1}


def test_it_needs_no_other_package() -> None:
    assert all("extra ==" in needed for needed in importlib.metadata.requires("muller-games") or [])
    assert importlib.metadata.version("muller-games") == muller_games.__version__
    program = (
        "import sys; sys.modules.update(numpy=None, networkx=None); import muller_games;"
        "game = muller_games.Game(); game.add_vertices([0, 1]); print(game.solve().region(1))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[0, 1]\n"


@pytest.mark.parametrize(
    ("example", "words", "count"),
    [
        ("ltl_with_spot", "UNREALIZABLE", 2),
        ("batch_with_dask", "wins", 16),
        ("shielded_robot", "Collisions: 0\n", 1),
    ],
)
def test_examples(example: str, words: str, count: int, tmp_path: Path) -> None:
    script = ROOT / f"examples/python/{example}.py"
    assert subprocess.check_output([sys.executable, script], text=True, cwd=tmp_path).count(words) == count


@pytest.mark.parametrize("page", ["asking-again.md", "python.md", "shields.md", "tutorial.md"])
def test_samples_in_the_manual_and_the_module(
    page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    samples = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    manual = doctest.DocTestParser().get_doctest("\n".join(samples), {}, page, None, 0)
    for result in doctest.DocTestRunner().run(manual), doctest.testmod(muller_games):
        assert result.attempted > 0 and result.failed == 0
