"""Phrases about a system itself: its moves, its simulation, and the naive fixpoint."""

from __future__ import annotations

from collections.abc import Callable

from simviz.course import evidence
from simviz.course.stage import Stage
from simviz.course.values import Group, Truth, Vocabulary, states
from simviz.engine.reduce import quotient, smallest
from simviz.errors import InputError
from simviz.explain import questions_reasons as reasons
from simviz.explain.compare import compare
from simviz.explain.evaluate import holds, satisfying
from simviz.explain.formula import Formula
from simviz.explain.questions import Item
from simviz.explain.why import why
from simviz.lts import LTS

VOCABULARY = Vocabulary()
phrase = VOCABULARY.phrase


def _every(stage: Stage) -> range:
    return range(len(stage.lts.states))


@phrase("CLAIM", "STATE simulates STATE")
def _simulates(stage: Stage, q: int, p: int) -> Truth:
    return Truth(stage.arena.simulates(p, q), evidence.simulation(stage.arena, p, q))


@phrase("CLAIM", "STATE does not simulate STATE")
def _does_not_simulate(stage: Stage, q: int, p: int) -> Truth:
    return Truth(not stage.arena.simulates(p, q), evidence.simulation(stage.arena, p, q))


@phrase("CLAIM", "STATE ≼ STATE", "STATE <= STATE")
def _below(stage: Stage, p: int, q: int) -> Truth:
    return _simulates(stage, q, p)


@phrase("CLAIM", "STATE and STATE are similar")
def _similar(stage: Stage, p: int, q: int) -> Truth:
    for one in _simulates(stage, p, q), _simulates(stage, q, p):
        if not one.holds:
            return one
    return Truth(True, f"{stage.arena.verdict(p, q)}, and {stage.arena.verdict(q, p)}.")


@phrase("CLAIM", "STATE and STATE are bisimilar")
def _bisimilar(stage: Stage, p: int, q: int) -> Truth:
    if not (similar := _similar(stage, p, q)).holds:
        return similar
    if compare(stage.arena, p, q).bisimilar:
        return Truth(True, "The defender can keep answering, whichever side the attacker moves.")
    return Truth(False, "They are similar, but an attacker who may change sides can win.")


@phrase("CLAIM", "STATE has every trace of STATE")
def _has_traces(stage: Stage, q: int, p: int) -> Truth:
    names, word = stage.names, evidence.missing_trace(stage.lts, p, q)
    if word is None:
        return Truth(True, f"Every trace of {names.state(p)} is a trace of {names.state(q)}.")
    trace = " ".join(map(names.letter, word))
    return Truth(False, f"{names.state(p)} has the trace {trace}, and {names.state(q)} does not.")


@phrase("CLAIM", "STATE and STATE have the same traces")
def _same_traces(stage: Stage, p: int, q: int) -> Truth:
    for one in _has_traces(stage, p, q), _has_traces(stage, q, p):
        if not one.holds:
            return one
    return Truth(True, "Whatever sequence of letters one can do, the other can do too.")


@phrase("CLAIM", "STATE satisfies FORMULA")
def _satisfies(stage: Stage, p: int, formula: Formula) -> Truth:
    true = holds(formula, stage.original, p)
    return Truth(true, f"{formula} is {str(true).lower()} of {stage.names.state(p)}.")


@phrase("CLAIM", "STATE goes by LETTER to STATE")
def _goes(stage: Stage, p: int, a: int, q: int) -> Truth:
    reason = reasons.moves_into(stage.lts, p, a, [q], stage.names.states([q]))
    return Truth(q in stage.lts.post[p].get(a, ()), reason)


@phrase("SET", "states")
def _states(stage: Stage) -> Group:
    return states(stage, _every(stage))


@phrase("SET", "accepting states")
def _accepting(stage: Stage) -> Group:
    return states(stage, stage.lts.accepting)


@phrase("SET", "states that can do LETTER")
def _can_do(stage: Stage, a: int) -> Group:
    able = (p for p in _every(stage) if a in stage.lts.post[p])
    return states(stage, able, lambda p: reasons.can_do(stage.lts, p, a))


@phrase("SET", "states that go by LETTER into SET")
def _pre(stage: Stage, a: int, goal: Group) -> Group:
    lts, inside = stage.lts, {stage.lts.state_index(name) for (name,) in goal.named()}
    able = (p for p in _every(stage) if not inside.isdisjoint(lts.post[p].get(a, ())))
    return states(stage, able, lambda p: reasons.moves_into(lts, p, a, inside, str(goal)))


@phrase("SET", "STATE after LETTERS")
def _after(stage: Stage, p: int, word: list[int]) -> Group:
    names = stage.names
    paths = {p: names.state(p)}
    for a in word:
        paths = {
            q: f"{path} -{names.letter(a)}-> {names.state(q)}"
            for r, path in paths.items()
            for q in stage.lts.post[r].get(a, ())
        }

    def reason(q: int) -> str:
        if q in paths:
            return f"There is the path {paths[q]}."
        spelt = " ".join(map(names.letter, word))
        return f"No path from {names.state(p)} labelled {spelt} ends in {names.state(q)}."

    return states(stage, paths, reason)


@phrase("SET", "states that satisfy FORMULA")
def _satisfying(stage: Stage, formula: Formula) -> Group:
    able = satisfying(formula, stage.original)
    return states(stage, able, lambda p: _satisfies(stage, p, formula).reason)


def _where(stage: Stage, claim: Callable[[int], Truth]) -> Group:
    return states(stage, (q for q in _every(stage) if claim(q).holds), lambda q: claim(q).reason)


@phrase("SET", "simulators of STATE")
def _simulators(stage: Stage, p: int) -> Group:
    return _where(stage, lambda q: _simulates(stage, q, p))


@phrase("SET", "states simulated by STATE")
def _simulated(stage: Stage, q: int) -> Group:
    return _where(stage, lambda p: _simulates(stage, q, p))


@phrase("SET", "class of STATE")
def _class(stage: Stage, p: int) -> Group:
    return _where(stage, lambda q: _similar(stage, p, q))


@phrase("PAIRS", "pairs kept in round N")
def _round(stage: Stage, number: int) -> Group:
    return Group(stage.lts, frozenset(stage.round(number)))


@phrase("PAIRS", "pairs dropped in round N")
def _dropped(stage: Stage, number: int) -> Group:
    earlier = stage.round(number - 1)
    return Group(
        stage.lts,
        frozenset(earlier - stage.round(number)),
        lambda pair: evidence.naive_test(stage.lts, earlier, *pair),
    )


@phrase("PAIRS", "pairs at risk in round N")
def _at_risk(stage: Stage, number: int) -> Group:
    """Those still in that lead, by one letter, to a pair that the round before dropped."""
    lts, names, kept = stage.lts, stage.names, stage.round(number - 1)
    causes: dict[Item, str] = {
        (one[0], other[0]): f"{names.move(one)} and {names.move(other)}"
        for p, q in sorted(stage.round(number - 2) - kept)
        for one in lts.pre[p]
        for other in lts.pre[q]
        if one[1] == other[1] and (one[0], other[0]) in kept
    }

    def reason(pair: Item) -> str:
        name = evidence.pair_name(names.state, *pair)
        if pair in causes:
            return f"From {name}, {causes[pair]} lead to a pair that has just been dropped."
        if pair not in kept:
            return f"{name} is out already."
        return f"From {name}, no two moves with one letter lead to a pair just dropped."

    return Group(lts, frozenset(causes), reason)


@phrase("PAIRS", "simulation pairs")
def _simulation(stage: Stage) -> Group:
    arena, every = stage.arena, _every(stage)
    pairs = frozenset((p, q) for p in every for q in every if arena.simulates(p, q))
    return Group(stage.lts, pairs, lambda pair: evidence.simulation(arena, *pair))


def _quotient(stage: Stage) -> LTS:
    return quotient(stage.original, stage.arena.result, stage.arena.internal)


def _smallest(stage: Stage) -> LTS:
    return smallest(stage.original, stage.arena.result, stage.arena.internal)


DERIVED: dict[str, Callable[[Stage], LTS]] = {"quotient": _quotient, "smallest": _smallest}
"""The systems that a show block can make from the one in use."""

_COUNTS: dict[str, Callable[[Stage], int]] = {
    "transitions": lambda stage: len(stage.lts.transitions),
    "letters": lambda stage: len(stage.lts.letters),
    "state-letters": lambda stage: sum(map(len, stage.lts.post)),
    "classes": lambda stage: len(stage.arena.result.above),
    "rounds": lambda stage: len(stage.rounds),
    "naive tests": lambda stage: sum(map(len, stage.rounds)),
    "states when reduced": lambda stage: len(_smallest(stage).states),
}
for _what, _count in _COUNTS.items():
    phrase("NUMBER", f"number of {_what}")(_count)


@phrase("NUMBER", "branching")
def _branching(stage: Stage) -> int:
    return max((len(targets) for post in stage.lts.post for targets in post.values()), default=0)


def _refuted(stage: Stage, p: int, q: int) -> tuple[int, Formula]:
    rank, formula = stage.arena.rank(p, q), why(stage.arena, p, q).formula
    if rank is None or formula is None:
        raise InputError(stage.arena.verdict(p, q), "Choose a pair that the attacker wins from")
    return rank, formula


@phrase("NUMBER", "rounds to win from STATE STATE")
def _rank(stage: Stage, p: int, q: int) -> int:
    return _refuted(stage, p, q)[0]


@phrase("TEXT", "formula for STATE against STATE")
def _formula(stage: Stage, p: int, q: int) -> str:
    return str(_refuted(stage, p, q)[1])
