"""The ``.sim`` format, version 1: what a person would write on a blackboard."""

import re
from collections.abc import Iterator
from difflib import get_close_matches

from simviz.errors import InputError
from simviz.formats.builder import Builder, quoted, unknown
from simviz.formats.document import Document, brief
from simviz.formats.names import (
    BELOW,
    LETTER_PIECE,
    NAME,
    PIECE,
    QUOTED,
    refuse_open_quote,
    unquote,
)
from simviz.formats.typography import ARROW, DASH
from simviz.lts import LTS

KEYWORDS = ("initial", "states", "accepting", "block", "order", "format")

_END = r"(?:\s++#.*)?$"
_LETTER = f"(?:{QUOTED}|{LETTER_PIECE}(?:{DASH}{LETTER_PIECE})*+)"
# Nearly every line is of this kind, and needs no unquoting.
_PLAIN = re.compile(r'(\w++) -(?:(\w++)|"([^"\\]*+)")-> (\w++)', re.ASCII)
_SPACED = rf"({NAME})\s++{DASH}++\s*+({_LETTER})\s*+{ARROW}\s*+({NAME}){_END}"
# With no blank after the source, a hyphen within a name could not be told from the arrow's tail.
_TIGHT = rf"({QUOTED}|{PIECE}){DASH}++({QUOTED}|{LETTER_PIECE}){ARROW}\s*+({NAME}){_END}"
_WORDS = rf"({NAME})\s++({NAME})\s++({NAME}){_END}"
_KEYWORD = re.compile(rf"({'|'.join(KEYWORDS)})(?=[\s:]|$)\s*+", re.IGNORECASE | re.ASCII)
_SHAPE = "Write a transition as p -a-> q"

Mention = tuple[str, int]


def read(document: Document) -> LTS:
    document.limit_transitions(r"\n[ \t]*+[^#\s][^:\n]*+(?!:)")
    return _Reader(document).read()


def arrow_line(line: str) -> re.Match[str] | None:
    """The source, letter and target of a transition written with an arrow."""
    return re.match(_SPACED, line) or re.match(_TIGHT, line)


def words_line(line: str) -> re.Match[str] | None:
    """The same, for a transition written as three words."""
    return re.match(_WORDS, line)


class _Reader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.system = Builder(document)
        self.initial: Mention | None = None
        self.accepting: list[Mention] = []
        self.blocks: dict[str, list[Mention]] = {}
        self.order: list[tuple[Mention, Mention]] = []

    def read(self) -> LTS:
        first_words, arrows = None, False
        for at, line in self.document.lines():
            if found := _PLAIN.fullmatch(line):
                self.system.add(found[1], found[2] or found[3], found[4], at)
                arrows = True
            elif line[0] == "#":
                continue
            elif found := arrow_line(line):
                self.transition(found, at)
                arrows = True
            elif keyword := _KEYWORD.match(line):
                self.declaration(keyword, line, at)
            elif found := words_line(line):
                self.transition(found, at)
                first_words = at if first_words is None else first_words
            else:
                raise self.mistyped(line, at)
            if arrows and first_words is not None:
                raise self.document.error(
                    "this line has no arrow, but other transitions have",
                    f"{_SHAPE}, or start a comment with #",
                    first_words,
                )
        return self.finish()

    def transition(self, found: re.Match[str], at: int) -> None:
        source, letter, target = map(unquote, found.groups())
        if "," in letter and re.fullmatch(r"[\w']*+(?:,[\w']*+)++", found[2]):
            self.document.warn(
                f"{quoted(letter)} is read as one letter. Quote it if it is one; "
                "otherwise write a transition for each letter.",
                at,
                kind="comma",
            )
        self.system.add(source, letter, target, at)

    def declaration(self, found: re.Match[str], line: str, at: int) -> None:
        keyword, start = found[1].lower(), found.end()
        block = re.compile(rf"({NAME})\s*+").match(line, start) if keyword == "block" else None
        if keyword == "block" and not block:
            raise self.document.error("the block has no name", "Write block NAME: p q", at + start)
        start = block.end() if block else start
        if not line.startswith(":", start):
            raise self.document.error(
                f"a colon must follow {brief(line[:start].rstrip())}",
                f'Add it, or write "{found[1]}" in quotes if it is a state',
                at + len(line[:start].rstrip()),
            )
        if keyword == "order":
            self.order_line(line, start + 1, at)
            return
        names = list(self.names(line, start + 1, at))
        if block:
            self.blocks.setdefault(unquote(block[1]), []).extend(names)
        elif keyword == "states":
            for name, place in names:
                self.system.state(name, place)
        elif keyword == "accepting":
            self.accepting += names
        elif keyword == "format":
            if [name for name, _ in names] != ["1"]:
                raise self.document.error(
                    "this simviz reads only format 1", "Upgrade simviz, or write format: 1", at
                )
        elif len(names) != 1 or (self.initial and self.initial[0] != names[0][0]):
            raise self.document.error(
                "a system has exactly one initial state",
                "Name one, as in initial: p",
                names[-1][1] if names else at + len(line),
            )
        else:
            self.initial = names[0]

    def names(self, line: str, start: int, at: int) -> Iterator[Mention]:
        item = re.compile(rf"[\s,]*+(?:({NAME})(?![^\s,])|(?<=[\s:])#.*|$)")
        while (found := item.match(line, start)) and found[1]:
            yield unquote(found[1]), at + found.start(1)
            start = found.end()
        if not found:
            start = len(line) - len(line[start:].lstrip(" \t,"))
            refuse_open_quote(self.document, at + start)
            raise self.document.error(
                "this is not a name",
                "List names with blanks between them, and quote any that holds a sign",
                at + start,
            )

    def order_line(self, line: str, start: int, at: int) -> None:
        chain = re.compile(rf"[\s,]*+({NAME})(?=\s*+(?:{BELOW}))")
        link = re.compile(rf"\s*+(?:{BELOW})\s*+({NAME})")
        while not re.compile(_END).match(line, start):
            low = chain.match(line, start)
            if not low or not link.match(line, low.end()):
                raise self.document.error(
                    "this is not an order between blocks",
                    "Write order: low <= high",
                    at + len(line) - len(line[start:].lstrip()),
                )
            while high := link.match(line, low.end()):
                self.order.append(
                    ((unquote(low[1]), at + low.start(1)), (unquote(high[1]), at + high.start(1)))
                )
                low = high
            start = low.end()

    def mistyped(self, line: str, at: int) -> InputError:
        """Follow the line for as long as it is a transition, and say what it lacks there."""
        if heading := re.match(r"(\w{1,20})(?:\s++\w++)?\s*+:", line):
            word = heading[1].lower()
            synonyms = {"start": "initial", "init": "initial", "final": "accepting"}
            close = get_close_matches(synonyms.get(word, word), KEYWORDS, 1)
            return self.document.error(
                f"{heading[1]} is not a keyword",
                f"Did you mean {close[0]}?"
                if close
                else "Use initial, states, accepting, block or order, or start a comment with #",
                at,
            )
        if unlabelled := re.match(rf"{NAME}\s*+({DASH}*+\s*+{ARROW}|{ARROW})", line):
            return self.document.error(
                "this transition has no letter", _SHAPE, at + unlabelled.start(1)
            )
        if not re.search(f'{DASH}|{ARROW}|[>"]', line):
            return self.document.error(
                "this is not a transition", f"{_SHAPE}, or start a comment with #", at
            )
        quoting = f"{_SHAPE}, with quotes around a name that holds a blank or a sign"
        start = 0
        for pattern, problem, remedy in (
            (NAME, "this is not a transition", f"{_SHAPE}, or start a comment with #"),
            (f"{DASH}++", "a dash and a letter must follow the source state", quoting),
            (_LETTER, "a letter must follow the dash", quoting),
            (ARROW, "-> must follow the letter", quoting),
            (NAME, "a target state must follow the arrow", quoting),
        ):
            found = re.compile(rf"{pattern}\s*+").match(line, start)
            if not found:
                refuse_open_quote(self.document, at + start)
                return self.document.error(problem, remedy, at + start)
            start = found.end()
        return self.document.error(
            "there is more after the target state",
            "Write one transition a line, and quote a name that holds a blank or a sign",
            at + start,
        )

    def state(self, mention: Mention) -> int:
        name, at = mention
        if name not in self.system.states:
            error = unknown(self.document, "state", name, self.system.states, at)
            error.remedy += "" if error.remedy.endswith("?") else "."
            error.remedy += " A state with no transition goes on a states: line"
            raise error
        return self.system.states[name]

    def finish(self) -> LTS:
        if self.initial and not self.system.states:
            self.system.state(*self.initial)
        initial = self.state(self.initial) if self.initial else 0
        home: dict[int, str] = {}
        for block, members in self.blocks.items():
            for name, at in members:
                if (other := home.setdefault(self.state((name, at)), block)) != block:
                    raise self.document.error(
                        f"state {quoted(name)} is already in block {quoted(other)}",
                        "Keep it in one block",
                        at,
                    )
        numbers = {block: i for i, block in enumerate(self.blocks)}
        for pair in self.order:
            for name, at in pair:
                if name not in numbers:
                    raise unknown(self.document, "block", name, numbers, at)
        return self.system.finish(
            initial,
            [self.state(mention) for mention in self.accepting],
            {block: set(map(self.state, members)) for block, members in self.blocks.items()},
            [(numbers[low], numbers[high]) for (low, _), (high, _) in self.order],
        )
