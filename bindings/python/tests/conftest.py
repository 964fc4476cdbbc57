"""Small games that several tests use."""

import pytest
from muller_games import Game


@pytest.fixture
def explicit() -> Game:
    """Player 0 can go round 10, 20 and 30, but player 1 can keep the play at 40."""
    return Game.read_buffer(
        'muller v1; start 10; 10 0 20,30 "hub"; 20 1 10; 30 1 10; 40 1 40,10; win 10,20,30; win all;'
    )


@pytest.fixture
def specification() -> Game:
    """The grant must copy the request."""
    header = 'HOA: v1 Start: 0 AP: 2 "request" "grant" controllable-AP: 1 Acceptance: 1 Inf(0)'
    return Game.read_buffer(
        f'{header} --BODY-- State: 0 "good" [0&1 | !0&!1] 0 {{0}} [0&!1] 1 State: 1 [t] 1 --END--'
    )
