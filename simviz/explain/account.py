"""A distinguishing formula told as a lecturer would: the move, and why each answer fails."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from simviz.explain.distinguish import Distinction
from simviz.lts import Move
from simviz.text import listed, plural, shown

_MOST_LINES = 10
_MOST_LEVELS = 3
_MOST_ANSWERS = 4
_LONGEST_PATH = 4
_LONGEST_READING = 8


def account(distinction: Distinction, p: int, q: int) -> list[str]:
    """A few lines on why ``q`` does not simulate ``p``; the indented ones are a nested list."""
    return _Account(distinction).lines(p, q)


class _Account:
    def __init__(self, distinction: Distinction) -> None:
        self.found = distinction
        self.arena = distinction.arena
        self.parts = distinction.table.parts
        self.depths = distinction.table.depths
        self.told: list[str] = []

    def lines(self, p: int, q: int) -> list[str]:
        root, name = self.found.root, self.arena.name
        if claim := self.claim(root, p, q):
            return [f"The reason: {claim}."]
        if word := self.word(root):
            self.told.append(f"{name(p)} can do {self.spelt(word)}; {name(q)} cannot.")
        elif self.is_short(root):
            self.told.append(f"{name(p)} {self.reading(root)}; {name(q)} cannot.")
        self.tell(root, p, q, "", 0)
        if self.arena.internal:
            self.told.append(self.arena.legend)
        return self.told

    def tell(self, part: int, p: int, q: int, lead: str, level: int) -> None:
        """Follow the attack while the answer is forced, then go through the answers."""
        attacks: list[Move] = []
        defences: list[Move] = []
        claim = self.claim(part, p, q)
        while not claim:
            attack, answers = self.attack(part, p), self.answers(part, q)
            if len(answers) > 1:
                break
            attacks.append(attack)
            defences += answers
            p, q = attack[2], answers[0][2]
            part = self.refuter(part, q)
            claim = self.claim(part, p, q)
        take = "take" if lead else "Take"
        if attacks:
            lead += self.forced(take, attacks, defences)
            take = "Now take"
        if claim:
            self.told.append(f"{lead}{'Then ' if attacks else ''}{claim}.")
            return
        none = "neither" if len(answers) == 2 else "none"
        self.told.append(
            f"{lead}{take} the move {self.arena.arrow(attack)}. {self.arena.name(q)} has "
            f"{len(answers):,} answers, and {none} is good enough:"
        )
        bullet = "  " * (level + 1) + "- "
        for i, answer in enumerate(answers):
            rest = len(answers) - i
            if rest > 1 and i and (i >= _MOST_ANSWERS - 1 or len(self.told) >= _MOST_LINES):
                left = self.depths[part] - 1
                soon = f"within {plural(left, 'more move')}" if left else "at once"
                self.told.append(f"{bullet}The other {rest:,} fail too, {soon}.")
                break
            lead = f"{bullet}After {self.arena.arrow(answer)}, "
            p1, q1 = attack[2], answer[2]
            refuter = self.refuter(part, q1)
            room = level + 1 < _MOST_LEVELS and len(self.told) < _MOST_LINES
            if room and not self.word(refuter):
                self.tell(refuter, p1, q1, lead, level + 1)
            else:
                self.told.append(f"{lead}{self.summary(refuter, p1, q1)}.")

    def attack(self, part: int, p: int) -> Move:
        a, conjuncts = self.found.letter[part], self.found.conjuncts(part)
        targets = self.arena.system.post[p][a]
        return p, a, next(p1 for p1 in targets if all(self.found.holds(i, p1) for i in conjuncts))

    def answers(self, part: int, q: int) -> list[Move]:
        a = self.found.letter[part]
        return [(q, a, q1) for q1 in self.arena.system.post[q].get(a, ())]

    def refuter(self, part: int, q1: int) -> int:
        return next(i for i in self.found.conjuncts(part) if not self.found.holds(i, q1))

    def claim(self, part: int, p: int, q: int) -> str | None:
        """Why ``part`` tells ``p`` from ``q``, if that can be seen without a move."""
        kind = self.parts[part].kind
        if kind == "accepting":
            return self.arena.acceptance_mismatch(p, q)
        if kind == "box":
            return self.arena.refusal_mismatch(p, self.found.letter[part], q)
        if kind != "diamond":
            return self.arena.block_mismatch(p, q)
        return None if self.answers(part, q) else self.arena.cannot(p, self.found.letter[part], q)

    def summary(self, part: int, p: int, q: int) -> str:
        name = self.arena.name
        if claim := self.claim(part, p, q):
            return claim
        if word := self.word(part):
            return f"{name(p)} can do {self.spelt(word)}, and {name(q)} cannot"
        moves = plural(self.depths[part], "more move")
        return f"{name(q)} cannot keep up with {name(p)} for {moves}"

    def forced(self, take: str, attacks: Sequence[Move], defences: Sequence[Move]) -> str:
        name = self.arena.name
        if len(attacks) == 1:
            attack, answer = self.arena.arrow(attacks[0]), self.arena.arrow(defences[0])
            return f"{take} the move {attack}. The only answer is {answer}. "
        follow = f"The only way for {name(defences[0][0])} to follow"
        if len(attacks) <= _LONGEST_PATH:
            return f"{take} the moves {self.path(attacks)}. {follow} is {self.path(defences)}. "
        return (
            f"{take} {len(attacks):,} moves from {name(attacks[0][0])} to {name(attacks[-1][2])}, "
            f"doing {self.spelt([a for _, a, _ in attacks])}. "
            f"{follow} ends in {name(defences[-1][2])}. "
        )

    def path(self, moves: Sequence[Move]) -> str:
        name = self.arena.name
        return name(moves[0][0]) + "".join(
            self.arena.arrow(move).removeprefix(name(move[0])) for move in moves
        )

    def word(self, part: int) -> list[int] | None:
        """The letters, if ``part`` only says that they can be done one after another."""
        word = []
        while self.parts[part].kind == "diamond":
            word.append(self.found.letter[part])
            conjuncts = self.found.conjuncts(part)
            if len(conjuncts) != 1:
                return None if conjuncts else word
            (part,) = conjuncts
        return None

    def spelt(self, word: Sequence[int]) -> str:
        runs = [(self.arena.letter(a), len(list(run))) for a, run in groupby(word)]
        steps = [a if n == 1 else f"{a} twice" if n == 2 else f"{a} {n:,} times" for a, n in runs]
        if len(runs) > _LONGEST_READING:
            steps[3:-2] = [f"{sum(n for _, n in runs[3:-2]):,} more letters"]
        return ", then ".join(steps)

    def is_short(self, part: int) -> bool:
        pending = [part]
        for _ in range(_LONGEST_READING):
            part = pending.pop()
            if self.parts[part].kind == "diamond":
                pending += self.found.conjuncts(part)
            if not pending:
                return True
        return False

    def reading(self, at: int) -> str:
        """A short formula as a predicate: ``can do a and reach a state that …``."""
        part = self.parts[at]
        if part.kind == "accepting":
            return "is accepting"
        if part.kind in ("block", "atleast"):
            block = "no declared block" if part.block is None else f"block {shown(part.block)}"
            return f"is in {block}" + " (or a block above)" * (part.kind == "atleast")
        letter = self.arena.letter(self.found.letter[at])
        if part.kind == "box":
            return f"cannot do {letter}"
        conjuncts = self.found.conjuncts(at)
        if not conjuncts:
            return f"can do {letter}"
        readings = [
            f"({self.reading(i)})" if len(conjuncts) > 1 and self.is_nested(i) else self.reading(i)
            for i in conjuncts
        ]
        silent = self.arena.system.letters[self.found.letter[at]] in self.arena.internal
        first = "can silently" if silent else f"can do {letter} and"
        return f"{first} reach a state that {listed(readings)}"

    def is_nested(self, at: int) -> bool:
        return self.parts[at].kind == "diamond" and bool(self.found.conjuncts(at))
