"""A small simulation that contains a given pair."""

from __future__ import annotations

from simviz.explain.arena import Arena
from simviz.explain.ranks import Pair

MOST_TRIMMED = 500
"""Up to this many pairs, a witness is trimmed until none can go. That takes quadratic time."""


def witness(arena: Arena, p: int, q: int) -> tuple[Pair, ...]:
    """A simulation whose first pair is ``(p, q)``, where ``q`` must simulate ``p``.

    Each move gets one answer, by preference one that needs no new pair.

    >>> from simviz.lts import LTS
    >>> witness(Arena(LTS.build([("p", "a", "stop"), ("q", "a", "q")])), 0, 2)
    ((0, 2), (1, 2))
    """
    if not arena.simulates(p, q):
        raise ValueError(f"there is no witness: {arena.verdict(p, q)}")
    result, post = arena.result, arena.system.post
    pairs = [(p, q)]
    partners = {p: {q}}
    for p, q in pairs:
        for (_, _, p1), a in arena.challenges(p):
            known, answers = partners.setdefault(p1, set()), post[q][a]
            if known.isdisjoint(answers):
                # The closer the answer is to p1, the sooner the pairs start to repeat.
                *_, q1 = min(
                    (q1 != p1, result.class_of[q1] != result.class_of[p1], q1)
                    for q1 in answers
                    if result.relates(p1, q1)
                )
                known.add(q1)
                pairs.append((p1, q1))
    return tuple(_trimmed(arena, pairs) if len(pairs) <= MOST_TRIMMED else pairs)


def _trimmed(arena: Arena, pairs: list[Pair]) -> list[Pair]:
    """Drop each pair, with those that depend on it, unless the first pair is among them."""
    number = {pair: i for i, pair in enumerate(pairs)}
    owner: list[int] = []
    options: list[int] = []
    answers_to: list[list[int]] = [[] for _ in pairs]
    for i, (p, q) in enumerate(pairs):
        for (_, _, p1), a in arena.challenges(p):
            answers = [number[p1, q1] for q1 in arena.system.post[q][a] if (p1, q1) in number]
            for j in answers:
                answers_to[j].append(len(owner))
            owner.append(i)
            options.append(len(answers))
    dropped: set[int] = set()
    for candidate in reversed(range(1, len(pairs))):
        left, gone, pending = options.copy(), dropped.copy(), [candidate]
        while pending and 0 not in gone:
            j = pending.pop()
            if j not in gone:
                gone.add(j)
                for challenge in answers_to[j]:
                    left[challenge] -= 1
                    if not left[challenge]:
                        pending.append(owner[challenge])
        if 0 not in gone:
            options, dropped = left, gone
    return [pair for i, pair in enumerate(pairs) if i not in dropped]
