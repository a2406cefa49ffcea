"""What word processors make of plain characters, as pieces of regular expressions.

Readers accept these forms where their syntax has a quote, dash or arrow, rather than replace
them throughout, so the inside of a quoted name stays as it is.
"""

import re
import unicodedata

DASHES = "\\-\u2010-\u2015\u2212\u2500"
# U+F0E0 is the Wingdings arrow that Word puts for "-->".
HEADS = "→⟶➔➜➝➞⭢\uf0e0"
CURLY = "“”„‟«»″"
APOSTROPHES = "‘’′ʼ´"

DASH = f"[{DASHES}]"
ARROW = f"(?:{DASH}++[>{HEADS}]|[{HEADS}])"

_PLAIN = str.maketrans(
    dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
)
_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CURLY_PAIR = re.compile(f'[{CURLY}](.*)[{CURLY}"]|"(.*)[{CURLY}]', re.DOTALL)


def normalise(text: str) -> str:
    """Remove the differences that nobody can see: odd spaces, invisible marks, split accents."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _SPACE.sub(" ", text)))


def plain(word: str) -> str:
    """An unquoted name with the apostrophes and hyphens that were typed.

    >>> plain("p’")
    "p'"
    """
    return word if word.isascii() else word.translate(_PLAIN)


def between_quotes(text: str) -> str | None:
    """What stands between a quote at each end of ``text``, or None if it is not quoted."""
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1]
    if not _CURLY_PAIR.fullmatch(text):
        return None
    # French typography pads its quotes.
    return text[1:-1].strip(" ") if text[0] == "«" else text[1:-1]
