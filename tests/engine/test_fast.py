import pytest

from simviz.engine.fast import solve_fast
from simviz.engine.naive import fixpoint
from tests.support import pairs_of, random_lts


@pytest.mark.parametrize("preorder", [False, True])
def test_agrees_with_the_naive_fixpoint(preorder):
    for seed in range(600):
        lts = random_lts(seed, most_states=10, preorder=preorder)
        assert pairs_of(solve_fast(lts)) == fixpoint(lts), seed
