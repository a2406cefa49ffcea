"""The one exception that bad input raises."""

from simviz.text import capitalised, printable, width

_EXCERPT = 76


class InputError(ValueError):
    """Input that simviz cannot use. ``str()`` is one line: the place, the problem, the remedy.

    ``line`` and ``column`` count from 1, and ``source`` is the text of that line.
    """

    def __init__(
        self,
        problem: str,
        remedy: str = "",
        *,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
        source: str | None = None,
    ) -> None:
        super().__init__(problem)
        self.problem = problem
        self.remedy = remedy
        self.file = file
        self.line = line
        self.column = column
        self.source = source

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        sentences = " ".join(
            part if part.endswith((".", "?")) else part + "."
            for part in (self.problem, self.remedy)
            if part
        )
        return printable(f"{place}: {sentences}" if place else sentences)

    def placeless(self) -> "InputError":
        """The same fault, with no file, line or column."""
        return InputError(self.problem, self.remedy)

    def sentence(self) -> str:
        """What is wrong and the remedy, with no place."""
        return capitalised(str(self.placeless()))

    def notice(self) -> str:
        """The message for a screen, where no ``simviz:`` comes before it."""
        return str(self) if self.file or self.line else self.sentence()

    def report(self) -> str:
        """The message, then the offending line with a caret under the place."""
        if not self.source or not self.source.strip():
            return str(self)
        source = self.source.replace("\t", " ")
        at = self.column - 1 if self.column else len(source) - len(source.lstrip())
        start = max(0, at - _EXCERPT // 2) if len(source) > _EXCERPT else 0
        before = ("…" if start else "") + printable(source[start:at])
        after = printable(source[at : start + _EXCERPT])
        if len(source) > start + _EXCERPT:
            after += "…"
        return f"{self}\n    {before}{after}\n    {' ' * width(before)}^"
