"""The immutable labelled transition system and its initial preorder."""

from __future__ import annotations

import difflib
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from simviz.errors import InputError
from simviz.pictured import Pictured
from simviz.text import listed, plural, shown

if TYPE_CHECKING:
    import networkx as nx

Move: TypeAlias = tuple[int, int, int]
"""A transition, as indices: source state, letter, target state."""

DEFAULT_LETTER = "a"
"""The letter of a transition that was given none."""


@dataclass(frozen=True)
class Preorder:
    """A preorder on states as an antisymmetric partition-relation pair, ``(P_init, R_init)``.

    Blocks are numbered in the order of their first states. ``above[i]`` holds the blocks whose
    states may simulate those of block ``i``, itself included.
    """

    block_of: tuple[int, ...]
    above: tuple[frozenset[int], ...]

    def relates(self, p: int, q: int) -> bool:
        """May ``q`` simulate ``p``?"""
        return self.block_of[q] in self.above[self.block_of[p]]


@dataclass(frozen=True, repr=False)
class LTS(Pictured):
    """A labelled transition system. Make one with `build`, `from_networkx` or `simviz.load`.

    Every field after ``states`` and ``letters`` refers to them by index. The initial preorder
    lets ``q`` simulate ``p`` when ``q`` accepts if ``p`` does, and ``order`` (pairs of indices
    into ``blocks``) leads from the block of ``p`` to the block of ``q``. States in no block form
    one more, whose index is ``len(blocks)``.

    >>> LTS.build([("p", "a", "q"), ("p", "a", "q")], states=["lonely"])
    <LTS: 3 states, 1 transition, 1 letter>
    """

    states: tuple[str, ...]
    letters: tuple[str, ...]
    transitions: tuple[Move, ...]
    initial: int = 0
    accepting: frozenset[int] = frozenset()
    blocks: tuple[tuple[str, tuple[int, ...]], ...] = ()
    order: tuple[tuple[int, int], ...] = ()
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "transitions", tuple(dict.fromkeys(self.transitions)))
        n, k = len(self.states), len(self.letters)
        if not n:
            raise InputError("the system has no states", "Give it a state or a transition")
        names = [name for name, _ in self.blocks]
        for kind, group in ("state", self.states), ("letter", self.letters), ("block", names):
            if len(set(group)) != len(group):
                raise InputError(f"two {kind}s have the same name", "Rename one")
        placed = [q for _, members in self.blocks for q in members]
        if not (
            all(0 <= p < n and 0 <= a < k and 0 <= q < n for p, a, q in self.transitions)
            and all(0 <= q < n for q in (self.initial, *self.accepting, *placed))
            and all(0 <= i <= len(self.blocks) for pair in self.order for i in pair)
        ):
            raise InputError("an index is out of range", "Use LTS.build, which takes names")
        if len(set(placed)) != len(placed):
            twice = Counter(placed).most_common(1)[0][0]
            raise InputError(
                f"state {shown(self.states[twice])} is in two blocks", "Keep it in one"
            )

    @classmethod
    def build(
        cls,
        transitions: Iterable[tuple[object, object, object]],
        *,
        states: Iterable[object] = (),
        initial: object | None = None,
        accepting: Iterable[object] = (),
        blocks: Mapping[str, Iterable[object]] | None = None,
        order: Iterable[tuple[str, str]] = (),
        name: str = "",
    ) -> LTS:
        """Make a system from ``(source, letter, target)`` triples; names pass through ``str``.

        ``states`` fixes the order of states, and adds those with no transition. Without
        ``initial``, the first state is initial.
        """
        index: dict[str, int] = {}
        letters: dict[str, int] = {}

        def number(state: object) -> int:
            return index.setdefault(str(state), len(index))

        def known(state: object) -> int:
            return _look_up("state", str(state), index, name)

        for state in states:
            number(state)
        moves = tuple(
            (number(p), letters.setdefault(str(a), len(letters)), number(q))
            for p, a, q in transitions
        )
        declared = {block: i for i, block in enumerate(blocks or {})}
        return cls(
            tuple(index),
            tuple(letters),
            moves,
            0 if initial is None else known(initial),
            frozenset(map(known, accepting)),
            tuple((b, tuple(sorted(set(map(known, qs))))) for b, qs in (blocks or {}).items()),
            tuple(
                (_look_up("block", low, declared, name), _look_up("block", high, declared, name))
                for low, high in order
            ),
            name,
        )

    @classmethod
    def from_networkx(cls, graph: nx.DiGraph[Any], label: str = "label") -> LTS:
        """Read a directed graph, with the attributes that `to_networkx` writes."""
        if not graph.is_directed():
            raise InputError("the graph is undirected", "Pass graph.to_directed()")
        if len({str(node) for node in graph}) != len(graph):
            raise InputError("two nodes have the same name as text", "Relabel one")
        blocks: dict[str, list[object]] = {b: [] for b in graph.graph.get("blocks", ())}
        for node, data in graph.nodes(data=True):
            if "block" in data:
                blocks.setdefault(str(data["block"]), []).append(node)
        return cls.build(
            ((p, data.get(label, DEFAULT_LETTER), q) for p, q, data in graph.edges(data=True)),
            states=graph.nodes,
            initial=graph.graph.get("initial"),
            accepting=(node for node, data in graph.nodes(data=True) if data.get("accepting")),
            blocks=blocks,
            order=graph.graph.get("order", ()),
            name=str(graph.name),
        )

    def to_networkx(self, label: str = "label") -> nx.MultiDiGraph[str]:
        """A multigraph with a ``label`` on each edge.

        Nodes carry ``accepting`` and ``block``; the graph has ``initial``, ``blocks``, ``order``.
        """
        import networkx as nx

        names = [name for name, _ in self.blocks]
        if any(len(names) in pair for pair in self.order):
            names.append(max(names, key=len, default="") + "-others")
        graph: nx.MultiDiGraph[str] = nx.MultiDiGraph(
            name=self.name,
            initial=self.states[self.initial],
            blocks=names,
            order=[(names[low], names[high]) for low, high in self.order],
        )
        for q, (state, block) in enumerate(zip(self.states, self.declared_block, strict=True)):
            graph.add_node(state, accepting=q in self.accepting)
            if block < len(names):
                graph.nodes[state]["block"] = names[block]
        graph.add_edges_from((p, q, {label: a}) for p, a, q in self.triples())
        return graph

    def triples(self) -> list[tuple[str, str, str]]:
        """The transitions by name."""
        return [(self.states[p], self.letters[a], self.states[q]) for p, a, q in self.transitions]

    def state_index(self, name: str) -> int:
        """The index of a state; an unknown name raises an error that offers the closest ones."""
        return _look_up("state", name, self._state_indices, self.name)

    def letter_index(self, name: str) -> int:
        """Like `state_index`, for a letter."""
        return _look_up("letter", name, {a: i for i, a in enumerate(self.letters)}, self.name)

    @cached_property
    def _state_indices(self) -> dict[str, int]:
        return {state: i for i, state in enumerate(self.states)}

    @cached_property
    def post(self) -> Sequence[Mapping[int, Sequence[int]]]:
        """For each state, its targets under each letter that it can do."""
        post: list[dict[int, list[int]]] = [{} for _ in self.states]
        for p, a, q in self.transitions:
            post[p].setdefault(a, []).append(q)
        return post

    @cached_property
    def pre(self) -> Sequence[Sequence[Move]]:
        """For each state, the transitions that enter it."""
        pre: list[list[Move]] = [[] for _ in self.states]
        for move in self.transitions:
            pre[move[2]].append(move)
        return pre

    @cached_property
    def declared_block(self) -> Sequence[int]:
        """For each state, its index in ``blocks``."""
        block_of = [len(self.blocks)] * len(self.states)
        for i, (_, members) in enumerate(self.blocks):
            for q in members:
                block_of[q] = i
        return block_of

    @cached_property
    def declared_above(self) -> Sequence[frozenset[int]]:
        """``order`` closed reflexively and transitively: for each block, those at or above it."""
        every = range(len(self.blocks) + 1)
        if not self.order:
            return [frozenset([i]) for i in every]
        import networkx as nx

        graph: nx.DiGraph[int] = nx.DiGraph(self.order)
        graph.add_nodes_from(every)
        return [frozenset({i} | nx.descendants(graph, i)) for i in every]

    @cached_property
    def preorder(self) -> Preorder:
        """The initial preorder that ``accepting``, ``blocks`` and ``order`` describe together."""
        above = self.declared_above
        merged = [min(j for j in higher if i in above[j]) for i, higher in enumerate(above)]
        number: dict[tuple[int, bool], int] = {}
        block_of = tuple(
            number.setdefault((merged[block], q in self.accepting), len(number))
            for q, block in enumerate(self.declared_block)
        )
        return Preorder(
            block_of,
            tuple(
                frozenset(
                    number[key]
                    for higher in above[block]
                    for key in ((higher, True), (higher, accepts))
                    if key in number
                )
                for block, accepts in number
            ),
        )

    def summary(self) -> str:
        """Its size, in words."""
        sizes = ("state", self.states), ("transition", self.transitions), ("letter", self.letters)
        return ", ".join(plural(len(items), noun) for noun, items in sizes)

    def __repr__(self) -> str:
        return f"<LTS{' ' + self.name if self.name else ''}: {self.summary()}>"


def _look_up(kind: str, name: str, index: Mapping[str, int], file: str) -> int:
    for spelling in name, unicodedata.normalize("NFC", name):
        if spelling in index:
            return index[spelling]
    folded = {known.casefold(): known for known in index}
    close = [folded[match] for match in difflib.get_close_matches(name.casefold(), folded, 3, 0.5)]
    if close:
        remedy = f"Did you mean {listed(map(shown, close), 'or')}?"
    else:
        some = [shown(known) for known, _ in zip(index, range(6), strict=False)]
        more = ", …" if len(index) > len(some) else ""
        remedy = f"The {kind}s are {', '.join(some)}{more}" if some else f"There are no {kind}s"
    raise InputError(f"there is no {kind} {shown(name)}", remedy, file=file or None)
