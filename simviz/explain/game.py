"""The simulation game, with a perfect player for either side.

Two tokens stand on a pair ``(p, q)``. In each round the attacker moves the first, and the
defender moves the second by the same letter. The defender can last for ever exactly when ``q``
simulates ``p``. Moves are transitions of the prepared system, ``arena.system``.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from simviz.errors import InputError
from simviz.explain.arena import Arena
from simviz.explain.ranks import Pair, Ranks
from simviz.lts import Move
from simviz.text import plural

Role: TypeAlias = Literal["attacker", "defender"]
Cause: TypeAlias = Literal["stuck defender", "stuck attacker", "initial preorder", "repetition"]


class Ending(NamedTuple):
    """Who won and why; ``text`` also says what that does or does not show."""

    winner: Role
    cause: Cause
    text: str


class Hint(NamedTuple):
    move: Move
    reason: str


@dataclass(frozen=True)
class Game:
    """A position, with the moves that led to it. Playing and undoing give new positions.

    >>> from simviz.lts import LTS
    >>> game = Game(Arena(LTS.build([("p", "a", "q"), ("q", "a", "r")])), (0, 1))
    >>> while not game.ending:
    ...     game = game.play(game.best())
    >>> print(game.ending.text)
    The attacker wins: r has no answer to q -a-> r. Indeed q does not simulate p.
    """

    arena: Arena
    start: Pair
    moves: tuple[Move, ...] = ()

    @property
    def turn(self) -> Role:
        return "defender" if len(self.moves) % 2 else "attacker"

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        """The start, and the pair after each full round."""
        rounds = zip(self.moves[::2], self.moves[1::2], strict=False)
        return (self.start, *((attack[2], answer[2]) for attack, answer in rounds))

    @property
    def challenge(self) -> Move | None:
        """The attack that awaits an answer."""
        return self.moves[-1] if self.turn == "defender" else None

    @property
    def tokens(self) -> Pair:
        """Where the attacker's and the defender's tokens stand."""
        p, q = self.pairs[-1]
        return (self.challenge[2] if self.challenge else p), q

    @property
    def legal(self) -> tuple[Move, ...]:
        """The moves of the side to play; none once the game has ended."""
        if self.ending:
            return ()
        if self.challenge:
            return self._answers(self.challenge)
        p = self.tokens[0]
        moves = self.arena.system.post[p]
        return tuple((p, a, p1) for a, targets in moves.items() for p1 in targets)

    def play(self, move: Move) -> Game:
        """The position after one of the `legal` moves."""
        if self.ending:
            raise InputError("the game has ended", "Undo a move, or start again")
        if move not in self.legal:
            raise InputError(f"that is not a move for the {self.turn}", self.status)
        return replace(self, moves=(*self.moves, move))

    def undo(self, role: Role | None = None) -> Game:
        """Take back the last move; or, given a side, its last move and the reply to it.

        With nothing to take back, the position stays as it is.
        """
        keep = len(self.moves) - (2 if role == self.turn else 1)
        return replace(self, moves=self.moves[:keep]) if keep >= 0 else self

    @cached_property
    def ending(self) -> Ending | None:
        """How the game ended, if it has."""
        arena, (p, q) = self.arena, self.pairs[-1]
        if self.challenge:
            if self._answers(self.challenge):
                return None
            even = ", even after internal moves" if arena.internal else ""
            stuck = f"{arena.name(q)} has no answer to {arena.arrow(self.challenge)}{even}"
            return self._ended("attacker", "stuck defender", stuck)
        if mismatch := arena.mismatch(p, q):
            return self._ended("attacker", "initial preorder", mismatch)
        if (p, q) in self.pairs[:-1]:
            again = f"the play is back at {arena.pair(p, q)}, and an endless play is a defence"
            return self._ended("defender", "repetition", again)
        if not arena.system.post[p]:
            return self._ended("defender", "stuck attacker", f"{arena.name(p)} has no move")
        return None

    def _ended(self, winner: Role, cause: Cause, clause: str) -> Ending:
        # One play proves nothing about the states: the loser may have played badly.
        verdict = self.arena.verdict(*self.start)
        if self.arena.simulates(*self.start) == (winner == "defender"):
            moral = f"Indeed {verdict}."
        else:
            loser = "defender" if winner == "attacker" else "attacker"
            moral = f"But {verdict}: the {loser} could have won."
        return Ending(winner, cause, f"The {winner} wins: {clause}. {moral}")

    @property
    def status(self) -> str:
        """A sentence on what the side to play must do, or on how the game ended."""
        arena, (p, q) = self.arena, self.tokens
        if self.ending:
            return self.ending.text
        if self.challenge:
            return (
                f"The attacker played {arena.arrow(self.challenge)}. The defender must answer "
                f"from {arena.name(q)} with the letter {arena.letter(self.challenge[1])}."
            )
        return f"At {arena.pair(p, q)}, the attacker picks a move of {arena.name(p)}."

    @property
    def favourite(self) -> Role:
        """The side that wins from here if both play perfectly."""
        if self.ending:
            return self.ending.winner
        rounds = self._after(self.challenge or self.best(), self._rank)
        return "defender" if rounds is None else "attacker"

    def best(self) -> Move:
        """A perfect player's move."""
        return self.hint().move

    def hint(self) -> Hint:
        """A perfect player's move, with its reason.

        A winning attacker wins fastest, and a losing defender holds out longest. A losing
        attacker offers the defender the best chance to go wrong.
        """
        if self.ending:
            raise InputError("the game has ended", "Undo a move, or start again")
        return self._defend() if self.challenge else self._attack()

    def _attack(self) -> Hint:
        arena, q = self.arena, self.tokens[1]
        win = self._fastest_win()
        if not win:
            move = max(self.legal, key=self._promise)
            why_not = (
                f"No attack wins against perfect play, as {arena.verdict(*self.tokens)}."
                if arena.simulates(*self.tokens)
                else "No attack wins any more: the defender can force a pair to come up again."
            )
            wrong, answers = self._mistakes(move), len(self._answers(move))
            chance = f"{wrong:,} of its {answers:,} answers would lose"
            return Hint(
                move, f"{why_not} Try {arena.arrow(move)}{f': {chance}' if wrong else ' anyway'}."
            )
        rounds, move = win
        answers_left = self._answers(move)
        if not answers_left:
            reason = arena.cannot(move[0], move[1], q)
        elif rounds:
            reason = f"whatever the answer, the attacker wins within {plural(rounds, 'more round')}"
        else:
            q1 = answers_left[0][2]
            reason = (
                f"every answer loses at once. After {arena.arrow(answers_left[0])}, "
                f"{arena.mismatch(move[2], q1)}"
            )
        return Hint(move, f"Play {arena.arrow(move)}: {reason}.")

    def _fastest_win(self) -> tuple[int, Move] | None:
        # Earlier pairs can only slow an attack, so few need a closer look than their plain rank.
        plain = ((self._after(move, self.arena.rank), move) for move in self.legal)
        win = None
        for least, move in sorted((least, move) for least, move in plain if least is not None):
            if win and win[0] <= least:
                break
            rounds = self._after(move, self._rank)
            if rounds is not None and (not win or rounds < win[0]):
                win = rounds, move
        return win

    def _defend(self) -> Hint:
        arena, p = self.arena, self.tokens[0]
        rounds = {move: self._rank(p, move[2]) for move in self.legal}
        safe = [move for move in self.legal if rounds[move] is None]
        if safe:
            move = max(safe, key=lambda m: (arena.simulates(p, m[2]), (p, m[2]) in self._seen))
            if arena.simulates(p, move[2]):
                reason = f"{arena.verdict(p, move[2])}, so every later attack has an answer"
            elif (p, move[2]) in self._seen:
                reason = f"it brings the play back to {arena.pair(p, move[2])}, which wins"
            else:
                reason = "from there the defender can force a pair to come up again"
        else:
            move = max(self.legal, key=lambda m: rounds[m] or 0)
            if left := rounds[move]:
                reason = (
                    "every answer loses against perfect play, and none holds out longer "
                    f"than this one, for {plural(left, 'more round')}"
                )
            else:
                reason = f"every answer loses at once. After this one, {arena.mismatch(p, move[2])}"
        return Hint(move, f"Play {arena.arrow(move)}: {reason}.")

    def _answers(self, attack: Move) -> tuple[Move, ...]:
        q, a = self.pairs[-1][1], attack[1]
        return tuple((q, a, q1) for q1 in self.arena.system.post[q].get(a, ()))

    def _after(self, attack: Move, rank_of: Callable[[int, int], int | None]) -> int | None:
        """The further rounds that the attacker needs after this one; None if it does not win."""
        most = 0
        for _, _, q1 in self._answers(attack):
            rank = rank_of(attack[2], q1)
            if rank is None:
                return None
            most = max(most, rank)
        return most

    def _mistakes(self, attack: Move) -> int:
        return sum(self._rank(attack[2], q1) is not None for _, _, q1 in self._answers(attack))

    def _promise(self, attack: Move) -> tuple[bool, float, bool]:
        """For a losing attacker: keep the game going, with the most room for a mistake."""
        answers, p1 = self._answers(attack), attack[2]
        fresh = all((p1, q1) not in self._seen for _, _, q1 in answers)
        wrong = self._mistakes(attack) / len(answers)
        return wrong > 0, wrong + fresh, bool(self.arena.system.post[p1])

    def _rank(self, p: int, q: int) -> int | None:
        """Like `Arena.rank`, in this game, where a pair that comes up again is a defence."""
        if (p, q) in self._seen:
            return None
        rank = self.arena.rank(p, q)
        # Ranks fall along the fastest attack, so it meets no earlier pair of at least this rank.
        if rank is None or rank <= self._lowest_seen:
            return rank
        return self._detours.rank(p, q)

    @cached_property
    def _seen(self) -> frozenset[Pair]:
        return frozenset(self.pairs)

    @cached_property
    def _lowest_seen(self) -> float:
        ranks = (self.arena.rank(p, q) for p, q in self.pairs)
        return min((rank for rank in ranks if rank is not None), default=float("inf"))

    @cached_property
    def _detours(self) -> Ranks:
        arena, seen = self.arena, self._seen
        return Ranks(
            arena.system.post.__getitem__,
            lambda p, q: (p, q) in seen or arena.simulates(p, q),
            arena.system.preorder.relates,
        )
