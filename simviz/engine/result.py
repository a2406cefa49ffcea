"""The coarsest simulation of a system: its classes and their order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from simviz.engine.bits import mask_of, members_of
from simviz.lts import LTS
from simviz.pictured import Pictured
from simviz.text import plural


@dataclass(frozen=True, repr=False)
class Result(Pictured):
    """The simulation preorder of ``lts``.

    Classes are numbered in the order of their first states, so every solver gives an equal
    result. Bit ``j`` of ``above[i]`` is set when class ``j`` simulates class ``i``.
    """

    lts: LTS
    class_of: tuple[int, ...]
    above: tuple[int, ...]

    @classmethod
    def from_blocks(cls, lts: LTS, block_of: Iterable[int], rel: Sequence[Iterable[int]]) -> Result:
        """Renumber an antisymmetric partition-relation pair."""
        number: dict[int, int] = {}
        class_of = tuple(number.setdefault(block, len(number)) for block in block_of)
        return cls(lts, class_of, tuple(mask_of(number[d] for d in rel[c]) for c in number))

    def relates(self, p: int, q: int) -> bool:
        """Does the state with index ``q`` simulate the one with index ``p``?"""
        return self.above[self.class_of[p]] >> self.class_of[q] & 1 == 1

    def holds(self, p: str, q: str) -> bool:
        """Is ``p ≼ q``: does ``q`` simulate ``p``?"""
        return self.relates(self.lts.state_index(p), self.lts.state_index(q))

    @cached_property
    def members(self) -> tuple[tuple[int, ...], ...]:
        """The states of each class, by index."""
        members: list[list[int]] = [[] for _ in self.above]
        for state, number in enumerate(self.class_of):
            members[number].append(state)
        return tuple(map(tuple, members))

    @cached_property
    def classes(self) -> tuple[tuple[str, ...], ...]:
        """The states of each class, by name. States of one class simulate each other."""
        return tuple(tuple(self.lts.states[q] for q in members) for members in self.members)

    def order(self) -> Iterator[tuple[int, int]]:
        """Each ``(i, j)`` such that class ``j`` simulates class ``i``, with ``(i, i)``."""
        return ((i, j) for i, row in enumerate(self.above) for j in members_of(row))

    @cached_property
    def pairs(self) -> int:
        """The number of related pairs of states, with ``(p, p)``."""
        by_size: dict[int, list[int]] = {}
        for i, members in enumerate(self.members):
            by_size.setdefault(len(members), []).append(i)
        masks = [(size, mask_of(classes)) for size, classes in by_size.items()]
        return sum(
            len(members) * sum(size * (row & mask).bit_count() for size, mask in masks)
            for members, row in zip(self.members, self.above, strict=True)
        )

    def directly_above(self, i: int) -> list[int]:
        """The classes above class ``i`` with none between."""
        covers = self.above[i] ^ (1 << i)
        for j in members_of(covers):
            if covers >> j & 1:
                covers &= ~self.above[j] | (1 << j)
        return list(members_of(covers))

    @cached_property
    def covers(self) -> tuple[tuple[int, int], ...]:
        """The edges of the Hasse diagram: ``(i, j)`` with ``j`` directly above ``i``."""
        return tuple((i, j) for i in range(len(self.above)) for j in self.directly_above(i))

    def __repr__(self) -> str:
        classes = plural(len(self.above), "class", "classes")
        return f"<Result: {classes}, {plural(self.pairs, 'pair')}>"
