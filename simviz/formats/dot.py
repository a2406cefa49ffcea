"""A DOT graph as a system, by the conventions of AALpy, AutomataLib and mCRL2."""

import html
import re
from itertools import pairwise, product
from typing import NamedTuple

from simviz.formats import dot_syntax, limits
from simviz.formats.builder import Builder, distinct, quoted
from simviz.formats.document import Document
from simviz.formats.dot_syntax import Attributes, Chain, Defaults, Html, Subgraph
from simviz.lts import DEFAULT_LETTER, LTS
from simviz.text import plural


class _Edge(NamedTuple):
    source: str
    target: str
    attributes: Attributes
    at: int


class _Scope(NamedTuple):
    """A graph or subgraph: its default attributes by kind, and its nodes in order."""

    defaults: dict[str, Attributes]
    members: dict[str, None]
    subgraphs: dict[str, "_Scope"]


class _Drawing:
    """The nodes and edges that Graphviz would draw.

    Attribute dictionaries are shared between nodes and edges, so none is ever changed in place.
    """

    def __init__(self, document: Document) -> None:
        self.document = document
        self.nodes: dict[str, Attributes] = {}
        self.edges: list[_Edge] = []
        graph = dot_syntax.parse(document)
        self.own = graph.name == "simviz"
        self.run(graph.statements, _Scope({}, {}, {}), {"node": {}, "edge": {}, "graph": {}})
        if graph.strict:
            self.merge_parallel_edges()

    def run(
        self, statements: list[Chain | Defaults], scope: _Scope, outer: dict[str, Attributes]
    ) -> None:
        defaults = {kind: outer[kind] | scope.defaults.get(kind, {}) for kind in outer}
        for statement in statements:
            if isinstance(statement, Defaults):
                kind, attributes = statement
                scope.defaults[kind] = scope.defaults.get(kind, {}) | attributes
                defaults[kind] = defaults[kind] | attributes
                continue
            ends, attributes, at = statement
            groups = [self.end(end, scope, defaults, at) for end in ends]
            if len(groups) > 1:
                attributes = defaults["edge"] | attributes if defaults["edge"] else attributes
                for sources, targets in pairwise(groups):
                    # One more than the limit, for the edge that marks the initial state.
                    if len(self.edges) + len(sources) * len(targets) > limits.MAX_TRANSITIONS + 1:
                        raise self.document.too_many("transitions", at)
                    self.edges += [
                        _Edge(p, q, attributes, at) for p, q in product(sources, targets)
                    ]
            elif attributes and not (isinstance(ends[0], Subgraph) and ends[0].braced):
                for node in groups[0]:
                    self.nodes[node] = self.nodes[node] | attributes

    def end(
        self, end: str | Subgraph, scope: _Scope, defaults: dict[str, Attributes], at: int
    ) -> list[str]:
        if isinstance(end, Subgraph):
            inner = _Scope({}, {}, {})
            if end.name is not None:
                inner = scope.subgraphs.setdefault(end.name, inner)
            self.run(end.statements, inner, defaults)
            scope.members.update(inner.members)
            return list(inner.members)
        self.nodes.setdefault(end, defaults["node"])
        if len(self.nodes) > limits.MAX_STATES + 1:
            raise self.document.too_many("states", at)
        scope.members[end] = None
        return [end]

    def merge_parallel_edges(self) -> None:
        merged: dict[tuple[str, str], _Edge] = {}
        for edge in self.edges:
            old = merged.get(edge[:2], edge).attributes
            new = old | edge.attributes
            if old.get("label", new.get("label")) != new.get("label"):
                self.document.warn(
                    "a strict graph has one edge between two nodes, so this label replaces an "
                    "earlier one. Remove the word strict to keep both.",
                    edge.at,
                    kind="strict",
                )
            merged[edge[:2]] = edge._replace(attributes=new)
        self.edges = list(merged.values())


def read(document: Document) -> LTS:
    document.limit_transitions("->", spare=1)
    # The spare names are a start marker and the keywords node, edge and graph.
    document.limit_states(r'[\n>][ \t]*+"?(\w++)(?="?[ \t]*+(?:->|[\[;\n]))', spare=4)
    drawing = _Drawing(document)
    markers = _start_markers(drawing)
    nodes = {node: look for node, look in drawing.nodes.items() if node not in markers}
    system = Builder(document)
    number = dict(zip(nodes, map(system.state, distinct(map(_text, nodes))), strict=True))

    starts = []
    letters: dict[tuple[str, type], int] = {}
    for source, target, attributes, at in drawing.edges:
        if source in markers:
            starts.append(number[target])
        elif _invisible(attributes):
            document.warn("an invisible edge is no transition; it is left out.", at, kind="invis")
        else:
            if attributes.get("dir", "forward").lower() != "forward":
                document.warn(
                    "dir only changes the drawing: each edge is read as written, left to right.",
                    at,
                    kind="dir",
                )
            label = _label(attributes)
            key = label, type(label)
            if not label:
                letter = system.letter("" if "simviz_letter" in attributes else DEFAULT_LETTER)
                if "simviz_letter" not in attributes:
                    document.note(f"An edge without a label has the letter {DEFAULT_LETTER}.")
            elif (letter := letters.get(key, -1)) < 0:
                letter = letters[key] = system.letter(_letter(drawing, label, at))
            system.moves.append((number[source], letter, number[target]))
    if len(system.moves) > limits.MAX_TRANSITIONS:
        raise document.too_many("transitions")

    ringed = [number[node] for node, look in nodes.items() if look.get("peripheries") == "2"]
    if not starts and len(ringed) == 1:
        starts, ringed = ringed, []
        document.note("The state with peripheries=2 is initial, as mCRL2 means it, not accepting.")
    doubled = [number[node] for node, look in nodes.items() if _shape(look) == "doublecircle"]
    return system.finish(
        system.first_initial(starts), ringed + doubled, _moore_blocks(document, nodes)
    )


def _shape(attributes: Attributes) -> str:
    return attributes.get("shape", "").lower()


def _invisible(attributes: Attributes) -> bool:
    return "invis" in attributes.get("style", "").lower()


def _label(attributes: Attributes) -> str:
    return attributes.get("label") or attributes.get("xlabel", "")


def _start_markers(drawing: _Drawing) -> set[str]:
    """Nodes that are only the tail of the arrow into the initial state."""

    def faint(node: str) -> bool:
        look = drawing.nodes[node]
        if _invisible(look) or _shape(look) == "point":
            return True
        text = look.get("label", node).strip().lower()
        return _shape(look) in ("none", "plain", "plaintext") and text in ("", "start", "init")

    markers = {node for node in drawing.nodes if node.startswith("__start") or faint(node)}
    pointing = set()
    for source, target, attributes, _ in drawing.edges:
        markers.discard(target)
        if source in markers:
            pointing.add(source)
            reserved = source.startswith("__start") and faint(source)
            labelled = _label(attributes).strip().lower() not in ("", "start")
            alike = _shape(drawing.nodes[source]) == _shape(drawing.nodes[target]) == "point"
            if not reserved and (labelled or alike or (drawing.own and not faint(source))):
                markers.discard(source)
    return {
        node
        for node in markers
        if node in pointing or (faint(node) and _shape(drawing.nodes[node]) != "point")
    }


def _letter(drawing: _Drawing, label: str, at: int) -> str:
    letter = _text(label)
    if not drawing.own and re.fullmatch(r"\w++(?:(?:, ?|\n)\w++)++", letter):
        drawing.document.warn(
            f"{quoted(letter)} is read as one letter. If it is several, give each its own edge.",
            at,
            kind="comma",
        )
    return letter


def _text(value: str) -> str:
    """What Graphviz shows for a name or label."""
    if isinstance(value, Html):
        spaced = re.sub(r"(?i)<(?:br|/?td|/?tr)\b[^>]*+>", " ", value)
        value = " ".join(re.sub("<[^>]*+>", "", spaced).split())
    elif "\\" in value:
        value = re.sub(r"\\\\|(\\[lr]\Z)|\\[nlr]", _unescape, value)
    if "&" in value:
        return re.sub(r"&#?\w{1,30};", _entity, value)
    return value


def _unescape(escape: re.Match[str]) -> str:
    return "" if escape[1] else "\\" if escape[0] == "\\\\" else "\n"


def _entity(entity: re.Match[str]) -> str:
    text = html.unescape(entity[0])
    return text if len(text) == 1 else entity[0]


def _moore_blocks(document: Document, nodes: dict[str, Attributes]) -> dict[str, list[int]]:
    """States by their output, from labels such as ``0 / out`` and ``{ A | out }``."""
    blocks: dict[str, list[int]] = {}
    for q, (node, look) in enumerate(nodes.items()):
        if look.get("label", node) == node:
            continue
        label = _text(look["label"]).strip()
        if _shape(look) in ("record", "mrecord") or label[:1] + label[-1:] == "{}":
            _, sign, output = label.removeprefix("{").removesuffix("}").partition("|")
        else:
            _, sign, output = label.partition("/")
        if sign:
            blocks.setdefault(output.strip(), []).append(q)
    if blocks:
        document.note(
            f"The initial preorder comes from {plural(len(blocks), 'Moore output')}: "
            "a state may simulate only those with the same output."
        )
    return blocks
