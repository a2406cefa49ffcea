"""State-letters: the pairs ``(q, a)`` such that ``q`` has an ``a``-move.

There are at most as many as transitions, so indexing by them keeps the alphabet out of the cost.
"""

from simviz.lts import LTS, Move


class StateLetters:
    """``post[sl]`` holds a state-letter's targets; ``pre[q]`` the moves into ``q``, with ``sl``."""

    def __init__(self, lts: LTS) -> None:
        number: dict[tuple[int, int], int] = {}
        self.moves = [(t, number.setdefault(t[:2], len(number))) for t in lts.transitions]
        self.post: list[list[int]] = [[] for _ in number]
        self.pre: list[list[tuple[Move, int]]] = [[] for _ in lts.states]
        for entry in self.moves:
            (_, _, target), sl = entry
            self.post[sl].append(target)
            self.pre[target].append(entry)

    def __len__(self) -> int:
        return len(self.post)


class LetterSets:
    """A set of states for each letter, such as ``a.Remove``: lists, and one mark a state-letter.

    A state is kept as the move that put it in, which is the evidence that events carry.
    """

    def __init__(self, state_letters: StateLetters) -> None:
        self.by_letter: dict[int, list[Move]] = {}
        self.marks = bytearray(len(state_letters))
        self._marked: list[int] = []

    def __len__(self) -> int:
        return len(self._marked)

    def add(self, move: Move, sl: int) -> None:
        if not self.marks[sl]:
            self.marks[sl] = 1
            self._marked.append(sl)
            self.by_letter.setdefault(move[1], []).append(move)

    def letters(self) -> list[int]:
        """The letters whose set is not empty, in the system's order."""
        return sorted(self.by_letter)

    def states(self, letter: int) -> list[int]:
        return [move[0] for move in self.by_letter.get(letter, ())]

    def moves(self) -> tuple[Move, ...]:
        return tuple(move for moves in self.by_letter.values() for move in moves)

    def clear(self) -> None:
        for sl in self._marked:
            self.marks[sl] = 0
        self._marked.clear()
        self.by_letter.clear()
