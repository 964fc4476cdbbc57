"""How many states an `Explorer` expands between its calls to the library, and by which search.

A call costs as much as hundreds of states. But the library's searches go only one layer deeper in each, so
batches that always grew with the game would make a narrow, deep proof take exponential time.
"""

# Below the first size, the calls cost more than a batch's states. Above the second, they cost nothing.
_SMALL_BATCH, LARGE_BATCH = 256, 65536
# A batch that may be wider than its layer is at most this share of the states met.
_IDLE_SHARE = 32
# After the first so many states, sweeps make up for small batches, to this many states for each call.
_FIRST_SWEEP, _STATES_PER_CALL = 4096, 1024
# The depth-first search gets as many states as the others until so many are expanded, and then this share.
_EVEN_DIVES, _DIVE_SHARE = 16384, 8


class Pace:
    """Where one player has all the moves, two searches of Python's own join the library's order.

    A *dive* goes depth first, and closes long loops. A *sweep* goes breadth first from the whole frontier,
    and needs no calls. Where both players move, most of their work could be in vain.
    """

    def __init__(self, expanded: int) -> None:
        # How many new states the last suggestions led to.
        self.layer = 0
        self._due = self._first_sweep = expanded + _FIRST_SWEEP

    @staticmethod
    def growth(expanded: int) -> int:
        """The most states of any batch. It is the library's own step between two solves."""
        return min(expanded // 2, LARGE_BATCH)

    def suggestions(self, met: int, expanded: int, is_solitaire: bool) -> int:
        """How many states to ask the library for."""
        if not is_solitaire:
            return 1 + min(met // _IDLE_SHARE, LARGE_BATCH)
        return 1 + max(min(self.layer, self.growth(expanded)), min(met // _IDLE_SHARE, _SMALL_BATCH))

    def takes_sweep(self, expanded: int) -> bool:
        """Counts a call, and tells whether the states have fallen behind the calls by a whole batch."""
        if expanded >= self._first_sweep:
            self._due += _STATES_PER_CALL
        return self._due >= expanded + self.growth(expanded) and expanded >= self._first_sweep

    @staticmethod
    def dive(expanded: int, size: int) -> int:
        """The length of the dive beside a batch of this size."""
        return size if expanded < _EVEN_DIVES else 1 + size // _DIVE_SHARE
