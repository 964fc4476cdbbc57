"""How many states an `Explorer` expands between its calls to the library, and by which search.

A call costs as much as hundreds of states. But the library's searches go only one layer deeper in each, so
batches that always grew with the game would make a narrow, deep proof take exponential time.
"""

# Below the first size, the calls cost more than a batch's states. Above the second, they cost nothing.
_SMALL_BATCH, LARGE_BATCH = 256, 65536
# A batch that may be wider than its layer is at most this share of the states met.
_IDLE_SHARE = 32
# Sweeps make up for small batches, so that each call adds this share of the states, or else this many.
_CALL_SHARE, _STATES_PER_CALL = 16, 2048
# The depth-first search gets as many states as the others until so many are expanded, and then this share.
_EVEN_DIVES, _DIVE_SHARE = 8192, 8


class Pace:
    """Where one player has all the moves, two searches of Python's own join the library's order.

    A *dive* goes depth first, and closes long loops. A *sweep* goes breadth first from the whole frontier,
    and needs no calls. Where both players move, most of their work could be in vain.
    """

    def __init__(self, expanded: int) -> None:
        # How many new states the last suggestions led to.
        self.layer = 0
        # The states of earlier questions say nothing of how hard this one is.
        self._before, self._due = expanded, 0

    def growth(self, expanded: int) -> int:
        """How far a search may run ahead. It is the library's own step between two solves."""
        return min((expanded - self._before) // 2, LARGE_BATCH)

    def suggestions(self, met: int, expanded: int, is_solitaire: bool) -> int:
        """How many states to ask the library for."""
        if not is_solitaire:
            return 1 + min(met // _IDLE_SHARE, LARGE_BATCH)
        return 1 + max(min(self.layer, self.growth(expanded)), min(met // _IDLE_SHARE, _SMALL_BATCH))

    def takes_sweep(self, expanded: int) -> bool:
        """Counts a call, and tells whether the states have fallen behind the calls by a whole batch."""
        self._due += min(1 + self._due // _CALL_SHARE, _STATES_PER_CALL)
        return self._before + self._due >= expanded + max(self.growth(expanded), _SMALL_BATCH)

    def dive(self, expanded: int, size: int) -> int:
        """The length of the dive beside a batch of this size."""
        return size if expanded - self._before < _EVEN_DIVES else 1 + size // _DIVE_SHARE
