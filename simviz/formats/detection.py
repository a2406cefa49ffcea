"""Tell a text's format from its content, with its name as a hint."""

import re
from collections import Counter
from itertools import islice
from pathlib import PurePath

from simviz.formats.document import Document
from simviz.formats.typography import ARROW, CURLY, DASH

FORMATS = ("sim", "aut", "dot", "fsm", "ba", "jff", "ccs")
BY_SUFFIX = {f".{name}": name for name in FORMATS} | {".gv": "dot", ".cwb": "ccs"}
SUFFIXES = (*BY_SUFFIX, ".txt")

_LINES = 200
_LONGEST = 20_000
_XML = r"\s*+<(?:\?xml|!--|!doctype|structure)"
_DOT = (
    r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?s:.*?)\*/)*+"
    rf'(?:strict\s++)?(?:di)?graph\b\s*+(?:["{CURLY}][^\n]*?["{CURLY}]|[\w.]++)?'
    r"(?:\s++|//[^\n]*+|/\*(?s:.*?)\*/)*+\{"
)
# A line that only this format has.
_SIGNS = {
    "aut": r"(?i:des)\s*+\([^,]*+,[^,]*+,[^,)]*+\)$|\(\s*+\d++\s*+,.*,[\s\d/]++\)$",
    "fsm": rf'{DASH}++$|\d++\s++\d++\s++["{CURLY}]',
    "ccs": r"(?i:agent\s++|set\s++)?[^\W\d][^\s=]*+\s*+=(?!>)",
    "dot": r"(?i:(?:strict\s++)?digraph)\b|.*\[\s*+label\s*+=",
    "sim": r"(?i:initial|states|accepting|order|format|block\s[^:]*+)\s*+:",
    "ba": rf"[^,]*+,.*?(?<!{DASH}){ARROW}",
}


def by_suffix(name: str) -> str | None:
    return BY_SUFFIX.get(PurePath(name).suffix.lower())


def detect(document: Document) -> str:
    """The format that the name gives, unless the content is plainly of another."""
    from simviz.formats import sim

    if re.match(_XML, document.text, re.IGNORECASE):
        return "jff"
    if re.match(_DOT, document.text, re.IGNORECASE):
        return "dot"
    named = by_suffix(document.name)
    content = (line for _, line in document.lines() if not line.startswith(("#", "%", "*", "//")))
    lines = [line[:_LONGEST] for line in islice(content, _LINES)]
    votes: Counter[str] = Counter()
    for line in lines:
        if named in _SIGNS and re.match(_SIGNS[named], line) and named != "ba":
            return named
        if sim.arrow_line(line):
            kinds = ["sim"]
        else:
            kinds = [kind for kind, sign in _SIGNS.items() if re.match(sign, line)][:1]
        if named in kinds:
            return kinds[0]
        votes.update(kinds)
    # The first section of an .fsm file, and its second, can be longer than the sample.
    if re.search(rf"\n{DASH}{{3}}[ \t]*+\n", document.text) and not votes:
        return "fsm"
    if votes["ba"] and named == "sim" and votes["ba"] < 2:
        return "sim"
    if votes:
        return votes.most_common(1)[0][0]
    if named != "fsm" and len(lines) > 1 and all(map(sim.words_line, lines)):
        return "sim"
    return named or "sim"
