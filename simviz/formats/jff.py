"""JFLAP's ``.jff``: a finite automaton in XML."""

import re
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from simviz.errors import InputError
from simviz.formats import limits
from simviz.formats.builder import Builder, distinct, quoted
from simviz.formats.document import Document
from simviz.formats.typography import CURLY, normalise
from simviz.lts import LTS

INTERNAL = "tau"
_TYPES = {
    "pda": "a pushdown automaton",
    "turing": "a Turing machine",
    "turingbb": "a Turing machine",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "grammar": "a grammar",
    "re": "a regular expression",
    "lsystem": "an L-system",
}
_AGAIN = "Save the automaton again from JFLAP"

Place = tuple[int, int]


@dataclass(slots=True)
class _Element:
    tag: str
    place: Place
    attributes: dict[str, str]
    children: dict[str, str] = field(default_factory=dict)
    text: list[str] = field(default_factory=list)


def read(document: Document) -> LTS:
    document.limit_transitions("<transition>")
    document.limit_states('<state id="([^"<]*+)"')
    reader = _Reader(document)
    try:
        reader.parser.feed(_well_formed(document.text))
        reader.parser.close()
    except SAXParseException as error:
        raise reader.error(
            f"the XML is damaged: {error.getMessage()}",
            _AGAIN,
            (error.getLineNumber() or 1, error.getColumnNumber() or 0),
        ) from None
    except DefusedXmlException:
        raise reader.error(
            "the XML declares entities or refers to another file, which simviz does not expand",
            f"Remove the DOCTYPE, or {_AGAIN[0].lower()}{_AGAIN[1:]}",
            reader.here(),
        ) from None
    return reader.finish()


def _well_formed(text: str) -> str:
    """Undo what pasting does to XML, keeping every line and column where it is."""
    declaration = re.match(r"\s*+<\?xml[^>]*+>", text, re.IGNORECASE)
    if declaration:  # The text is decoded already, and nothing may stand before a declaration.
        text = re.sub(r"[^\n]", " ", declaration[0]) + text[declaration.end() :]
    if text.isascii():
        return text
    text = re.sub("[\ud800-\udfff]", "\ufffd", text)
    value = re.compile(f'"[^"]*+"|[{CURLY}]([^"{CURLY}]*+)[{CURLY}]')
    return re.sub(
        r"<\w[^<>]*+>",
        lambda tag: value.sub(lambda v: v[0] if v[1] is None else f'"{v[1]}"', tag[0]),
        text,
    )


class _Reader(ContentHandler):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.parser = DefusedExpatParser()
        self.parser.setContentHandler(self)
        self.open: list[_Element] = []
        self.typed = False
        self.names: dict[str, str] = {}
        self.initial: list[int] = []
        self.accepting: list[int] = []
        self.moves: list[tuple[str, str, str, Place]] = []

    def here(self) -> Place:
        return self.parser.getLineNumber() or 1, self.parser.getColumnNumber() or 0

    def offset(self, place: Place) -> int:
        start = 0
        for _ in range(place[0] - 1):
            start = self.document.text.find("\n", start) + 1 or start
        return min(start + place[1], len(self.document.text))

    def error(self, problem: str, remedy: str, place: Place) -> InputError:
        return self.document.error(problem, remedy, self.offset(place))

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        if not self.open and name.lower() != "structure":
            raise self.error(
                f"this XML is no JFLAP file: it starts with {quoted(name)}, not structure",
                "Give a .jff file, or export the system as .aut or DOT",
                self.here(),
            )
        if len(self.open) >= limits.MAX_NESTING:
            raise self.document.too_deep("elements", self.offset(self.here()))
        attributes = {key.lower(): value for key, value in attrs.items()} if len(attrs) else {}
        self.open.append(_Element(name.lower(), self.here(), attributes))

    def characters(self, content: str) -> None:
        if len(self.open) > 1 and not self.open[-1].children:
            self.open[-1].text.append(content)

    def endElement(self, name: str) -> None:
        element = self.open.pop()
        if not self.open:
            return
        parent = self.open[-1]
        parent.children[element.tag] = text = "".join(element.text)
        if parent.tag not in ("structure", "automaton"):
            return
        if element.tag == "type":
            self.check_type(text.strip().lower(), element.place)
        elif element.tag in ("state", "block"):
            self.state(element)
        elif element.tag == "transition":
            self.transition(element)

    def check_type(self, kind: str, place: Place) -> None:
        self.typed = True
        if kind != "fa":
            raise self.error(
                f"this is {_TYPES.get(kind, 'no finite automaton')} (type {quoted(kind)})",
                "Give a finite automaton (type fa)",
                place,
            )

    def state(self, element: _Element) -> None:
        key = element.attributes.get("id", "").strip()
        if not key or key in self.names:
            raise self.error("this state has no id of its own", _AGAIN, element.place)
        if len(self.names) >= limits.MAX_STATES:
            raise self.document.too_many("states", self.offset(element.place))
        for mark, marked in ("initial", self.initial), ("final", self.accepting):
            if mark in element.children:
                marked.append(len(self.names))
        self.names[key] = normalise(element.attributes.get("name") or f"q{key}")

    def transition(self, element: _Element) -> None:
        parts = element.children
        for part in "from", "to", "read":
            if part not in parts:
                raise self.error(f"this transition has no <{part}>", _AGAIN, element.place)
        if len(self.moves) >= limits.MAX_TRANSITIONS:
            raise self.document.too_many("transitions", self.offset(element.place))
        # A blank can be a letter, but not one that comes with an editor's line breaks.
        word = parts["read"].strip() if "\n" in parts["read"] else parts["read"]
        self.moves.append((parts["from"].strip(), word, parts["to"].strip(), element.place))

    def finish(self) -> LTS:
        document = self.document
        if not self.typed:
            raise document.error("the file does not give its <type>", _AGAIN)
        system = Builder(document)
        names = distinct(self.names.values())
        if names != list(self.names.values()):
            document.warn("some states share a name, so the later ones end in ~2, ~3 and so on.")
        number = dict(zip(self.names, map(system.state, names), strict=True))
        warned = False
        for source, word, target, place in self.moves:
            for key in source, target:
                if key not in number:
                    raise self.error(f"no state has the id {quoted(key)}", _AGAIN, place)
            if not word:
                document.note(f"A transition that reads nothing has the letter {INTERNAL}.")
            elif len(word) > 1 and not warned:
                warned = True
                document.warn(
                    f"{quoted(word)} is read as one letter; JFLAP reads it a character at a time.",
                    self.offset(place),
                )
            letter = system.letter(normalise(word) or INTERNAL)
            system.moves.append((number[source], letter, number[target]))
        return system.finish(system.first_initial(self.initial), self.accepting)
