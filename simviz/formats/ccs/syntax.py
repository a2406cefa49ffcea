"""Parse CCS with Lark, and refuse what has no meaning: unknown names, unguarded recursion."""

from collections.abc import Collection
from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import Any

from lark import Lark, Token, Tree

from simviz.errors import InputError
from simviz.formats import grammar
from simviz.formats.builder import quoted, unknown
from simviz.formats.ccs import terms
from simviz.formats.ccs.terms import TAU, Filter, Program, complement
from simviz.formats.document import Document, brief
from simviz.formats.typography import plain

_GRAMMAR = r"""
start: (_statement? ";")* _statement?
_statement: process | set
process: [WORD] WORD "=" sum
set: [WORD] WORD "=" actions
?sum: parallel ("+" parallel)*
?parallel: prefix ("|" prefix)*
?prefix: (WORD | COACTION) "." prefix | filtered
?filtered: filtered "\\" (actions | WORD) -> restrict
    | filtered "[" _renaming ("," _renaming)* "]" -> relabel
    | "0" -> nil
    | WORD -> name
    | "(" sum ")"
_renaming: _action "/" _action
actions: "{" (_action ("," _action)*)? "}"
_action: WORD | COACTION
WORD: /[^\W\d_][\w?!'#^-]*/
COACTION: /'[^\W\d_][\w?!'#^-]*/
%ignore /\s+/
%ignore /\*[^\n]*/
"""


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


def parse(document: Document) -> Program:
    # CCS quotes nothing, so every curly apostrophe in it is a plain one.
    document.text = plain(document.text)
    return _Compiler(document).compile(grammar.parse(_parser(), document, "()", _explain))


def _explain(
    document: Document, at: int, before: Token | None, expected: Collection[str]
) -> InputError:
    text = document.text
    rest = text[at : at + 80].split(maxsplit=1)
    after = (before.end_pos or 0) if before else 0
    if (
        "SEMICOLON" in expected
        and before
        and "\n" in text[after:at]
        and text[at : at + 1].isalpha()
    ):
        return document.error("this definition does not end", "Put ; after it", after)
    if not rest:
        return document.error(
            "the file ends in the middle of a definition",
            "Write it as P = a.P; with its brackets closed",
            after,
        )
    if "LPAR" in expected:
        remedy = "Write a process here: 0, Name, a.P or (P)"
    elif "EQUAL" in expected or before is None or before == ";":
        remedy = "Write a definition as P = a.P; and start a comment with *"
    elif "RSQB" in expected or "SLASH" in expected:
        remedy = "Write a relabelling as P[new/old]"
    elif "RBRACE" in expected or "LBRACE" in expected:
        remedy = "Write a set of actions as {a, b}"
    else:
        remedy = "Join processes with + or |, match the brackets, and put ; at the end"
    return document.error(f"{brief(rest[0])} cannot stand here", remedy, at)


class _Compiler:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.program = Program()
        self.defined: dict[str, Token] = {}
        self.sets: dict[str, list[str]] = {}
        self.words: dict[str, int] = {}
        self.filters: dict[str, int] = {}

    def error(self, problem: str, remedy: str, token: Token) -> InputError:
        return self.document.error(problem, remedy, token.start_pos)

    def compile(self, file: Tree[Any]) -> Program:
        statements: list[Any] = file.children
        for statement in statements:
            self.declare(str(statement.data), *statement.children)
        for statement in statements:
            if statement.data == "process":
                _, name, body = statement.children
                # Parts come before wholes, so a long chain of prefixes needs no recursion.
                numbers: dict[int, int] = {}
                for tree in body.iter_subtrees():
                    if tree.data != "actions":
                        parts = [numbers.get(id(child), child) for child in tree.children]
                        numbers[id(tree)] = self.term(str(tree.data), parts)
                self.program.bodies[str(name)] = numbers[id(body)]
        self.program.words = list(self.words)
        self.refuse_unguarded()
        return self.program

    def declare(self, kind: str, keyword: Token | None, name: Token, body: Tree[Any]) -> None:
        if keyword and keyword.lower() != ("set" if kind == "set" else "agent"):
            raise self.error(
                f"{quoted(keyword)} does not start a {kind}",
                "Write P = a.P; or set L = {a, b}; and start a comment with *",
                keyword,
            )
        if not name[0].isupper():
            raise self.error(
                f"the name of a {kind} starts with a capital",
                f"Write {brief(name[0].upper() + name[1:])}",
                name,
            )
        if name in (self.sets if kind == "set" else self.defined):
            raise self.error(f"{quoted(name)} is defined twice", "Rename or remove one", name)
        if kind == "set":
            self.sets[str(name)] = self.channels(body.children, "restricted")
        else:
            self.defined[str(name)] = name
            self.program.add((terms.NAME, self.word(name)))

    def word(self, text: str) -> int:
        return self.words.setdefault(str(text), len(self.words))

    def action(self, token: Token) -> str:
        bare = token.removeprefix("'")
        if bare in (TAU, "τ", "Tau", "TAU"):
            if bare != token:
                raise self.error("tau has no co-action", "Write tau", token)
            return TAU
        if bare[0].isupper():
            raise self.error(
                f"{quoted(bare)} stands for an action, but starts with a capital",
                "Start actions in lower case; only an action comes before a dot",
                token,
            )
        return str(token)

    def channels(self, tokens: list[Any], verb: str) -> list[str]:
        for token in tokens:
            if self.action(token) == TAU:
                raise self.error(f"tau cannot be {verb}", "Leave it out", token)
            if token[0] == "'":
                raise self.error(
                    f"a co-action is {verb} with its action", f"Write {brief(token[1:])}", token
                )
        return [str(token) for token in tokens]

    def term(self, kind: str, parts: list[Any]) -> int:
        add = self.program.add
        if kind == "nil":
            return add((terms.NIL,))
        if kind == "name":
            return self.reference(parts[0])
        if kind == "prefix":
            return add((terms.PREFIX, self.word(self.action(parts[0])), parts[1]))
        if kind == "sum":
            return add((terms.SUM, *parts))
        if kind == "parallel":
            return self.parallel(terms.PARALLEL, parts)
        change = self.restriction(parts[1]) if kind == "restrict" else self.relabelling(parts[1:])
        if change.text not in self.filters:
            self.filters[change.text] = len(self.filters)
            self.program.filters.append(change)
        return add((terms.FILTER, self.filters[change.text], parts[0]))

    def reference(self, name: Token) -> int:
        if name in self.defined:
            return self.program.add((terms.NAME, self.word(name)))
        error = unknown(self.document, "process", name, self.defined, name.start_pos)
        if name.lower() in ("nil", "stop"):
            error.remedy = "The process that does nothing is 0"
        elif not name[0].isupper() and name.capitalize() not in self.defined:
            error.remedy = f"A process must follow an action, as in {brief(name)}.0"
        raise error

    def parallel(self, kind: int, parts: list[int]) -> int:
        """A balanced tree, in which one component's move rebuilds only a short path."""
        if len(parts) == 1:
            return parts[0]
        middle = len(parts) // 2
        halves = (self.parallel(terms.HALF, half) for half in (parts[:middle], parts[middle:]))
        return self.program.add((kind, *halves))

    def restriction(self, channels: Token | Tree[Any]) -> Filter:
        if isinstance(channels, Tree):
            names = self.channels(channels.children, "restricted")
            text = "{" + ",".join(names) + "}"
        elif channels in self.sets:
            names, text = self.sets[channels], str(channels)
        else:
            error = unknown(self.document, "set", channels, self.sets, channels.start_pos)
            if not error.remedy.endswith("?"):
                error.remedy = "Write \\ {a, b}, or put set L = {a, b}; in the file"
            raise error
        return Filter("\\" + text, dict.fromkeys([*names, *map(complement, names)]))

    def relabelling(self, tokens: list[Token]) -> Filter:
        names = self.channels(tokens, "renamed")
        actions: dict[str, str | None] = {}
        for new, old, token in zip(names[::2], names[1::2], tokens[1::2], strict=True):
            if actions.setdefault(old, new) != new:
                raise self.error(f"{quoted(old)} is renamed twice", "Keep one new name", token)
            actions[complement(old)] = complement(new)
        pairs = map("/".join, zip(names[::2], names[1::2], strict=True))
        return Filter(f"[{','.join(pairs)}]", actions)

    def refuse_unguarded(self) -> None:
        program = self.program
        graph = {term: program.unguarded_parts(term) for term in range(len(program.terms))}
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            cycle = (program.terms[number] for number in error.args[1])
            name = program.words[min(term[1] for term in cycle if term[0] == terms.NAME)]
            raise self.error(
                f"the recursion of {quoted(name)} is unguarded: no action comes before it",
                f"Put an action before the recursive name, as in a.{brief(name)}",
                self.defined[name],
            ) from None
