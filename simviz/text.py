"""Users' text, made safe and short enough to show."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

# Controls, line separators, lone surrogates, and the marks that reorder text on screen.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    r"""Spell out each character that a terminal would obey rather than show.

    >>> print(printable("a\x1b[2J"))
    a\x1b[2J
    """
    return _UNPRINTABLE.sub(lambda found: ascii(found.group())[1:-1], text)


def shown(name: str) -> str:
    """A state or letter as it stands in a sentence: quoted only if its ends would be unclear."""
    text = printable(name)
    return f'"{text}"' if not text or any(char.isspace() for char in text) else text


@lru_cache(maxsize=4096)
def in_list(name: str) -> str:
    """Like `shown`, for a list with commas: a comma outside brackets calls for quotes too.

    >>> print(in_list("a,b"), in_list("send(1,2)"))
    "a,b" send(1,2)
    """
    text = shown(name)
    loose = "," in re.sub(r"\(.*\)", "", text)
    return f'"{text}"' if loose and text == printable(name) else text


def width(text: str) -> int:
    """The number of terminal cells that ``text`` takes."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(char) else 2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
    )


def plural(count: int, noun: str, nouns: str | None = None) -> str:
    """A count with its noun.

    >>> plural(1, "state"), plural(1200, "class", "classes")
    ('1 state', '1,200 classes')
    """
    return f"{count:,} {noun if count == 1 else nouns or noun + 's'}"


def capitalised(message: str) -> str:
    """A message as a sentence. A first word that may be a name keeps its case.

    >>> capitalised("no such step"), capitalised("p is gone")
    ('No such step', 'p is gone')
    """
    english = "a|an|expected|in|it|line|no|node|only|that|the|there|this"
    return re.sub(f"^({english})(?= )", lambda word: word[0].capitalize(), message)


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Items as a phrase.

    >>> listed(["p", "q", "r"])
    'p, q and r'
    """
    *first, last = [*items] or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last
