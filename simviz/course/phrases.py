"""The language of lessons: how phrases combine, and the one call that works any of them out."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from simviz.course import moments, phrases_run, phrases_system
from simviz.course.grammar import KINDS, Phrase, parse
from simviz.course.stage import Stage
from simviz.course.values import Group, Truth, Vocabulary, states, value_of

_OUTER, _INNER = Vocabulary(), Vocabulary()


def evaluate(text: str, stage: Stage, *kinds: str) -> Any:
    """The value of a phrase of one of ``kinds`` (by default, any). See `values.Value`.

    >>> from simviz.lts import LTS
    >>> stage = Stage({}, LTS.build([("p", "a", "q")]))
    >>> print(evaluate("simulators of q", stage), evaluate("number of blocks at the end", stage))
    {p, q} 2
    """
    return value_of(parse(text, kinds or KINDS, PHRASES), stage)


def judge(claims: str, stage: Stage) -> Truth:
    """Claims with semicolons between: the first that is false, or else the first."""
    truths: list[Truth] = [evaluate(claim.strip(), stage, "CLAIM") for claim in claims.split(";")]
    return min(truths, key=lambda truth: truth.holds)


@_OUTER.phrase("CLAIM", "not CLAIM")
def _not(stage: Stage, truth: Truth) -> Truth:
    return Truth(not truth.holds, truth.reason)


def _compared(test: Callable[[int, int], bool], stage: Stage, left: int, right: int) -> Truth:
    return Truth(test(left, right), f"The two sides are {left:,} and {right:,}.")


for _sign, _test in ("=", operator.eq), ("<", operator.lt), (">", operator.gt):
    _OUTER.phrase("CLAIM", f"NUMBER {_sign} NUMBER")(partial(_compared, _test))


@_OUTER.phrase("CLAIM", "SET = SET", "PAIRS = PAIRS")
def _same(stage: Stage, left: Group, right: Group) -> Truth:
    return Truth(left.named() == right.named(), f"The two sides are {left} and {right}.")


@_OUTER.phrase("NUMBER", "NUMBER minus NUMBER")
def _minus(stage: Stage, left: int, right: int) -> int:
    return left - right


@_OUTER.phrase("NUMBER", "NUMBER times NUMBER")
def _times(stage: Stage, left: int, right: int) -> int:
    return left * right


def _at(stage: Stage, description: str) -> Stage:
    return replace(stage, index=moments.find(stage.trace, description, stage.index).at)


def _choosing(key: str) -> Callable[[Stage, str], Stage]:
    return lambda stage, value: stage.using(key, value)


SHIFTS: dict[str, Callable[[Stage, str], Stage]] = {
    "in system NAME": _choosing("system"),
    "under NAME": _choosing("relation"),
    "in version NAME": _choosing("version"),
    "in order NAME": _choosing("order"),
    "with defect NAME": _choosing("defect"),
    "at MOMENT": _at,
}
"""Endings that move a phrase to another run or step, from the rightmost to the leftmost."""


@_INNER.phrase("CLAIM", "STATE is in SET")
def _member(stage: Stage, q: int, group: Group) -> Truth:
    return Truth((stage.lts.states[q],) in group.named(), f"The set is {group}.")


@_INNER.phrase("CLAIM", "STATE is not in SET")
def _no_member(stage: Stage, q: int, group: Group) -> Truth:
    return _not(stage, _member(stage, q, group))


@_INNER.phrase("NUMBER", "number of SET", "number of PAIRS")
def _size(stage: Stage, group: Group) -> int:
    return len(group.items)


@_INNER.phrase("NUMBER", "N")
def _number(stage: Stage, number: int) -> int:
    return number


@_INNER.phrase("SET", "{…}")
def _listed(stage: Stage, members: list[int]) -> Group:
    return states(stage, members)


PLAIN = (*_OUTER, *_INNER, *phrases_system.VOCABULARY, *phrases_run.VOCABULARY)
PHRASES = (
    *_OUTER,
    *(
        Phrase(kind, f"{kind} {ending}", shift, rank)
        for rank, (ending, shift) in enumerate(SHIFTS.items(), 1)
        for kind in KINDS
    ),
    *PLAIN[len(_OUTER) :],
)
