"""The coarsest simulation, as one bitset for each bisimulation class.

``above[p]`` holds the states that may still simulate ``p``. For each move ``p -a-> t`` it must lie
within ``pre_a(above[t])``; rows are cut down to that until none changes.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import or_

from simviz.engine.bits import mask_of
from simviz.engine.fast import memory
from simviz.engine.fast.bisimilarity import bisimulation
from simviz.engine.fast.images import Image
from simviz.engine.result import Result
from simviz.lts import LTS, Move


def solve_fast(lts: LTS, progress: Callable[[str], None] | None = None) -> Result:
    """The coarsest simulation within the initial preorder.

    ``progress`` is called often, with a line that says how far the work is.

    >>> solve_fast(LTS.build([("p", "a", "q")])).holds("q", "p")
    True
    """
    class_of = bisimulation(lts, progress)
    n = max(class_of) + 1
    memory.require(
        n * n * 4 // 30,  # Python keeps 30 bits of an integer in 4 bytes.
        f"the relation between {n:,} states, no two of them bisimilar,",
        "Try a smaller system, or a machine with more memory",
        lts.name,
    )
    moves = list({(class_of[p], a, class_of[q]) for p, a, q in lts.transitions})
    above = _initial_rows(lts, class_of, n)
    size = _refine(above, moves, progress)
    return _merged(lts, class_of, above, size)


def _initial_rows(lts: LTS, class_of: Sequence[int], n: int) -> list[int]:
    block_of = dict(zip(class_of, lts.preorder.block_of, strict=True))
    if len(lts.preorder.above) == 1:
        return [(1 << n) - 1] * n
    inside = [0] * len(lts.preorder.above)
    for p, block in block_of.items():
        inside[block] |= 1 << p
    rows = [reduce(or_, (inside[block] for block in higher)) for higher in lts.preorder.above]
    return [rows[block_of[p]] for p in range(n)]


def _refine(
    above: list[int], moves: list[Move], progress: Callable[[str], None] | None
) -> list[int]:
    n = len(above)
    sources: dict[int, dict[int, list[int]]] = defaultdict(dict)
    post: list[list[int]] = [[] for _ in above]
    for p, a, t in moves:
        sources[a].setdefault(t, []).append(p)
        post[p].append(t)
    into: list[list[tuple[Image, list[int]]]] = [[] for _ in above]
    for by_target in sources.values():
        able = {p for states in by_target.values() for p in states}
        mask = mask_of(able)
        for p in able:
            above[p] &= mask
        pre = Image(n, by_target)
        for t, states in by_target.items():
            into[t].append((pre, states))
    size = [row.bit_count() for row in above]
    order = _postorder(post)
    dirty = [True] * n
    while any(dirty):
        for t in order:
            if dirty[t]:
                dirty[t] = False
                if progress:
                    progress(f"ordering {n:,} classes")
                for pre, states in into[t]:
                    allowed = pre.of(above[t], size[t])
                    for p in states:
                        row = above[p] & allowed
                        if row != above[p]:
                            above[p], size[p], dirty[p] = row, row.bit_count(), True
        order.reverse()
    return size


def _postorder(post: Sequence[Iterable[int]]) -> list[int]:
    seen = [False] * len(post)
    order = []
    stack = [(-1, iter(range(len(post))))]
    while stack:
        for q in stack[-1][1]:
            if not seen[q]:
                seen[q] = True
                stack.append((q, iter(post[q])))
                break
        else:
            order.append(stack.pop()[0])
    return order[:-1]


def _merged(lts: LTS, class_of: Sequence[int], above: list[int], size: list[int]) -> Result:
    """Join the states that simulate each other: in a preorder, those with equal rows."""
    first: dict[object, int] = {}
    # An integer's hash repeats every 61 bits, so rows alone would collide in their thousands.
    leader = [
        p if size[p] == 1 else first.setdefault((size[p], row.bit_length(), row), p)
        for p, row in enumerate(above)
    ]
    del first
    number = {p: i for i, p in enumerate(dict.fromkeys(leader))}
    if len(number) < len(above):
        renumber = Image(len(above), {p: [i] for p, i in number.items()})
        for p in number:
            above[p] = renumber.of(above[p], size[p])
    return Result(lts, tuple(number[leader[p]] for p in class_of), tuple(above[p] for p in number))
