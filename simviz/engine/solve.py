"""One call for the answer alone, by the fastest way or by a version of the paper's algorithm."""

from collections.abc import Callable

from simviz.engine.fast import solve_fast
from simviz.engine.options import Options
from simviz.engine.result import Result
from simviz.lts import LTS


def solve(
    lts: LTS, options: Options | None = None, progress: Callable[[str], None] | None = None
) -> Result:
    """The coarsest simulation of ``lts`` within its initial preorder.

    Without ``options`` the tuned solver runs; with them, the teaching engine. Both give an equal
    result. ``progress`` is called often, with a line that says how far the work is.

    >>> solve(LTS.build([("p", "a", "q"), ("r", "a", "q")])).classes
    (('p', 'r'), ('q',))
    """
    if options is None:
        return solve_fast(lts, progress)
    from simviz.engine.sim import Engine

    return Engine(lts, options).result()
