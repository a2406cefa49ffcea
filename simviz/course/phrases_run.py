"""Phrases about the run: the data at the step on show, and what the whole run costs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from simviz.course.stage import Stage
from simviz.course.values import Group, Truth, Vocabulary, states
from simviz.engine import events as ev
from simviz.engine.solve import finished
from simviz.engine.step import Step, block_name
from simviz.engine.tree import TreeNode
from simviz.errors import InputError
from simviz.explain import questions_reasons as reasons
from simviz.explain.invariants import counterexample
from simviz.explain.narration import narrate
from simviz.explain.questions import Item

VOCABULARY = Vocabulary()
phrase = VOCABULARY.phrase

_work = lru_cache(32)(lambda lts, options: finished(lts, options).work)


def _picked(stage: Stage) -> tuple[Step, ev.Pick]:
    step = stage.step
    if not step.pick:
        raise InputError("no block B is picked at this step", "Move to a step of the main loop")
    return step, step.pick


def _place(stage: Stage, q: int) -> str:
    return f"{stage.names.state(q)} is in {block_name(stage.step.blocks.block_of[q])}"


def _row(stage: Stage, c: int, q: int) -> str:
    step, d = stage.step, stage.step.blocks.block_of[q]
    where = "in Rel" if step.related(c, d) else "out of Rel"
    if stage.options.variant != "space" and step.pending(c, d):
        where += f", with {block_name(d)} in {block_name(c)}.NotRel"
    return f"{_place(stage, q)}, and the cell {reasons.cell_name((c, d))} is {where}."


@phrase("SET", "block of STATE")
def _block(stage: Stage, p: int) -> Group:
    blocks = stage.step.blocks
    return states(stage, blocks[blocks.block_of[p]], lambda q: f"{_place(stage, q)}.")


@phrase("SET", "Rel of STATE")
def _rel(stage: Stage, p: int) -> Group:
    step, c = stage.step, stage.step.blocks.block_of[p]
    return states(stage, step.states_of(step.rel(c)), lambda q: _row(stage, c, q))


@phrase("SET", "NotRel of STATE")
def _notrel(stage: Stage, p: int) -> Group:
    c = stage.step.blocks.block_of[p]
    return states(stage, stage.step.notrel(c), lambda q: _row(stage, c, q))


@phrase("SET", "waiting states")
def _waiting(stage: Stage) -> Group:
    step = stage.step
    queue = f"S holds {stage.names.blocks(step.worklist)}"
    return states(
        stage, step.states_of(step.worklist), lambda q: f"{_place(stage, q)}, and {queue}."
    )


@phrase("SET", "stranded states")
def _stranded(stage: Stage) -> Group:
    """Those whose block has a NotRel and is not in ``S``."""
    step = stage.step

    def reason(q: int) -> str:
        c = step.blocks.block_of[q]
        waits = "is" if c in step.worklist else "is not"
        notrel = stage.names.states(step.notrel(c))
        return f"{_place(stage, q)}, which {waits} in S, and whose NotRel is {notrel}."

    blocks = (c for c in range(len(step.blocks)) if step.notrel(c) and c not in step.worklist)
    return states(stage, step.states_of(blocks), reason)


@phrase("SET", "B")
def _b(stage: Stage) -> Group:
    return states(stage, _picked(stage)[0].picked_states)


@phrase("SET", "U")
def _u(stage: Stage) -> Group:
    step, pick = _picked(stage)
    opening = replace(stage, index=step.opening)
    return states(stage, step.upper, lambda q: _row(opening, pick.block, q))


@phrase("SET", "old NotRel")
def _old_notrel(stage: Stage) -> Group:
    return states(stage, _picked(stage)[0].picked_notrel)


@phrase("SET", "LETTER.Remove")
def _remove(stage: Stage, a: int) -> Group:
    """The set of this iteration, even at a step before it is built."""
    step = last = stage.step
    if isinstance(step.event, ev.Done):
        raise InputError("there is no Remove set at the end of the run", "Move to an earlier step")
    while not isinstance((following := step.trace[last.index + 1]).event, ev.Pick | ev.Done):
        last = following
    return states(stage, last.remove.get(a, ()), lambda p: reasons.remove(step, a, p))


@phrase("SET", "LETTER.PreB")
def _preb(stage: Stage, a: int) -> Group:
    lts, inside = stage.lts, _picked(stage)[0].picked_states
    sources = (p for q in inside for p, letter, _ in lts.pre[q] if letter == a)
    return states(stage, sources, lambda p: reasons.moves_into(lts, p, a, inside, "B"))


def _node(stage: Stage, number: int) -> TreeNode:
    blocks = stage.step.blocks
    if number not in blocks.row_of:
        last = len(blocks.row_of) - 1
        raise InputError(f"there is no node {number} at this step", f"The nodes are 0 to {last}")
    return blocks.tree.nodes[number]


@phrase("SET", "states of node NUMBER")
def _node_states(stage: Stage, number: int) -> Group:
    node, blocks = _node(stage, number), stage.step.blocks
    members = blocks.tree.states(node.id)
    return states(
        stage,
        members,
        lambda q: f"{_place(stage, q)}, which is {'' if q in members else 'not '}under n{number}.",
    )


@phrase("NUMBER", "node of STATE")
def _node_of(stage: Stage, p: int) -> int:
    return stage.step.blocks.node(stage.step.blocks.block_of[p]).id


@phrase("NUMBER", "first slot of node NUMBER")
def _first_slot(stage: Stage, number: int) -> int:
    return _node(stage, number).start


@phrase("NUMBER", "last slot of node NUMBER")
def _last_slot(stage: Stage, number: int) -> int:
    return _node(stage, number).end - 1


@phrase("NUMBER", "counter of STATE by LETTER")
def _counter(stage: Stage, r: int, a: int) -> int:
    step, pick = _picked(stage)
    counters = step.counters(pick.block) or {}
    if (r, a) not in counters:
        remedy = "Use version: time, and a letter that the state can do"
        raise InputError("B has no such counter", remedy)
    return counters[r, a]


@phrase("PAIRS", "related pairs")
def _pairs(stage: Stage) -> Group:
    step, block_of = stage.step, stage.step.blocks.block_of
    pairs = frozenset(
        (p, q) for p, c in enumerate(block_of) for q, d in enumerate(block_of) if step.related(c, d)
    )

    def reason(pair: Item) -> str:
        return f"{_place(stage, pair[0])}, {_row(stage, block_of[pair[0]], pair[1])}"

    return Group(stage.lts, pairs, reason)


def _events(stage: Stage, kind: type[ev.Event]) -> int:
    return sum(isinstance(step.event, kind) for step in stage.trace)


_COUNTS: dict[str, Callable[[Stage], int]] = {
    "blocks": lambda stage: len(stage.step.blocks),
    "cells": lambda stage: sum(len(stage.step.rel(c)) for c in range(len(stage.step.blocks))),
    "nodes": lambda stage: len(stage.step.blocks.outline),
    "Remove sets": lambda stage: sum(
        bool(_remove(stage, a).items) for a in range(len(stage.lts.letters))
    ),
    "iterations": lambda stage: _events(stage, ev.Pick),
    "splits": lambda stage: _events(stage, ev.Split),
    "deletions": lambda stage: _events(stage, ev.Refine),
    "scans": lambda stage: _work(stage.lts, stage.options).scans,
    "counter writes": lambda stage: _work(stage.lts, stage.options).counter_writes,
    "stored entries": lambda stage: _work(stage.lts, stage.options).peak_lasting_cells,
}
for _what, _count in _COUNTS.items():
    phrase("NUMBER", f"number of {_what}")(_count)


@phrase("CLAIM", "the run breaks the NAME invariant")
def _breaks(stage: Stage, name: str) -> Truth:
    last = stage.trace[-1].event
    known = stage.trace.invariants(len(stage.trace) - 1) or {}
    if name not in known:
        raise InputError(f"this version has no invariant {name}", f"It has {', '.join(known)}")
    if not isinstance(last, ev.Done) or not last.broken:
        return Truth(False, "The run keeps every invariant.")
    broken = known[name]
    return Truth(broken is not None, counterexample(broken or last.broken, stage.names))


@phrase("PAIRS", "false pairs if left to run")
def _false_pairs(stage: Stage) -> Group:
    """What a defective run would wrongly keep, if no broken invariant stopped it."""
    result, every = finished(stage.lts, stage.options).result(), range(len(stage.lts.states))
    kept = ((p, q) for p in every for q in every if result.relates(p, q))
    return Group(stage.lts, frozenset(pair for pair in kept if not stage.arena.simulates(*pair)))


@phrase("TEXT", "name of STATE")
def _name(stage: Stage, p: int) -> str:
    return block_name(stage.step.blocks.block_of[p])


@phrase("TEXT", "picked block")
def _name_of_b(stage: Stage) -> str:
    return block_name(_picked(stage)[1].block)


@phrase("TEXT", "worklist")
def _worklist(stage: Stage) -> str:
    return stage.names.blocks(stage.step.worklist, None)


@phrase("TEXT", "narration")
def _narration(stage: Stage) -> str:
    return narrate(stage.step)
