"""The partition ``P``: the array ``Q_p``, nodes and blocks (the paper's data structures)."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from simviz.engine.bits import BitRow
from simviz.lts import Preorder


class Node(NamedTuple):
    """A range of ``Q_p`` that once was a block, and holds those states for ever."""

    id: int
    start: int
    end: int


@dataclass(slots=True, eq=False)
class Block:
    """A block of ``P``. ``origin`` is the block it was split from."""

    id: int
    node: Node
    rel: BitRow
    origin: Block | None = None
    notrel: list[Node] = field(default_factory=list)
    relcount: array[int] = field(default_factory=lambda: array("I"))
    split_count: int = 0

    @property
    def size(self) -> int:
        return self.node.end - self.node.start


class Partition:
    """Blocks as ranges of one array, so that a split costs only the size of Remove."""

    def __init__(self, preorder: Preorder) -> None:
        members: list[list[int]] = [[] for _ in preorder.above]
        for state, number in enumerate(preorder.block_of):
            members[number].append(state)
        self.qp: list[int] = []
        self.blocks: list[Block] = []
        for i, (states, above) in enumerate(zip(members, preorder.above, strict=True)):
            node = Node(i, len(self.qp), len(self.qp) + len(states))
            self.blocks.append(Block(i, node, BitRow(above)))
            self.qp += states
        self.block_of = [self.blocks[number] for number in preorder.block_of]
        self._position = [0] * len(self.qp)
        for position, state in enumerate(self.qp):
            self._position[state] = position
        self._nodes = len(self.blocks)

    def __iter__(self) -> Iterator[Block]:
        return iter(self.blocks)

    def __len__(self) -> int:
        return len(self.blocks)

    def states(self, node: Node) -> list[int]:
        return self.qp[node.start : node.end]

    def blocks_of(self, states: Iterable[int]) -> list[Block]:
        """The blocks that hold ``states``, oldest first."""
        return [self.blocks[i] for i in sorted({self.block_of[q].id for q in states})]

    def gather(self, remove: list[int]) -> list[Block]:
        """Swap each state of ``remove`` to the front of its block; return the touched blocks."""
        qp, position = self.qp, self._position
        for r in remove:
            block = self.block_of[r]
            old, new = position[r], block.node.start + block.split_count
            other = qp[new]
            qp[new], qp[old] = r, other
            position[r], position[other] = new, old
            block.split_count += 1
        return self.blocks_of(remove)

    def divide(self, c: Block) -> Block:
        """Make a new block of the states gathered at the front of ``c``.

        Both halves get a new node. The paper shrinks ``c``'s node in place, which would take
        states out of every NotRel that holds it.
        """
        _, start, end = c.node
        cut = start + c.split_count
        c.node = Node(self._nodes, cut, end)
        d = Block(len(self.blocks), Node(self._nodes + 1, start, cut), BitRow(), origin=c)
        self._nodes += 2
        self.blocks.append(d)
        for state in self.states(d.node):
            self.block_of[state] = d
        return d
