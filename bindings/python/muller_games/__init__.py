"""Solves two-player games on graphs: explicit Muller, connectivity, parity and Emerson-Lei games.

>>> game = Game()
>>> a, b = game.add_vertices([0, 1])
>>> game.add_edges([a, b], [b, a])
>>> game.add_winning_set([a, b])
>>> game.solve().winner(a)
0
"""

from . import _header
from ._cores import Core
from ._drawing import Drawing
from ._enums import (
    Algorithm,
    Class,
    ConditionKind,
    CoreKind,
    Counter,
    DeadEnds,
    Fate,
    Format,
    Parity,
    Reason,
    TermKind,
)
from ._errors import (
    Error,
    IllegalStepError,
    InternalError,
    InterruptedError,
    InvalidArgumentError,
    IoError,
    LimitError,
    MixedConditionsError,
    OperationError,
    OutOfMemoryError,
    OverBudgetError,
    ParseError,
    RejectedError,
    TimeoutError,
    UnsupportedError,
)
from ._evidence import Evidence, Lasso
from ._explorer import Explorer, Play
from ._files import FileWarning
from ._formula import Formula, Term
from ._game import Game, Reader
from ._machine import Machine, Reply
from ._options import Options, Progress, techniques
from ._paper import Derivatives, Scc, Step, Trace
from ._relation import Move, Relation
from ._shield import Shield
from ._solution import Solution, Witness
from ._strategy import Mealy, Strategy, Transition
from ._symbolic import Rule, Symbolic, SymbolicSolution, SymbolicStrategy
from ._unfinished import Exploration

__version__ = _header.VERSION
MAX_VERTICES = _header.CONSTANTS["MAX_VERTICES"]
MAX_EDGES = _header.CONSTANTS["MAX_EDGES"]

__all__ = [
    "MAX_EDGES",
    "MAX_VERTICES",
    "Algorithm",
    "Class",
    "ConditionKind",
    "Core",
    "CoreKind",
    "Counter",
    "DeadEnds",
    "Derivatives",
    "Drawing",
    "Error",
    "Evidence",
    "Exploration",
    "Explorer",
    "Fate",
    "FileWarning",
    "Format",
    "Formula",
    "Game",
    "IllegalStepError",
    "InternalError",
    "InterruptedError",
    "InvalidArgumentError",
    "IoError",
    "Lasso",
    "LimitError",
    "Machine",
    "Mealy",
    "MixedConditionsError",
    "Move",
    "OperationError",
    "Options",
    "OutOfMemoryError",
    "OverBudgetError",
    "Parity",
    "ParseError",
    "Play",
    "Progress",
    "Reader",
    "Reason",
    "RejectedError",
    "Relation",
    "Reply",
    "Rule",
    "Scc",
    "Shield",
    "Solution",
    "Step",
    "Strategy",
    "Symbolic",
    "SymbolicSolution",
    "SymbolicStrategy",
    "Term",
    "TermKind",
    "TimeoutError",
    "Trace",
    "Transition",
    "UnsupportedError",
    "Witness",
    "techniques",
]

# Pickles and tracebacks then use the public names, which are kept for good.
for _name in __all__:
    if isinstance(_public := globals()[_name], type):
        _public.__module__ = __name__
