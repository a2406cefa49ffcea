"""The two defects of the printed pseudocode, put back on purpose so that they can be studied."""

from collections.abc import Iterator

from simviz.engine.events import Event, NotRel
from simviz.engine.options import Options
from simviz.engine.partition import Block, Node
from simviz.engine.versions import VERSIONS, Version


class _LosesNewBlocks(Version):
    """sim:l17 as printed: the new half of a split is not put in ``S``."""

    def requeued(self, c: Block, d: Block) -> tuple[int, ...]:
        return (c.id,)


class _ShrinksNodes(Version):
    """SplitImplementation as printed: whoever holds the node of ``c`` is left with ``c`` alone."""

    def inherit(self, c: Block, d: Block, parent: Node) -> Iterator[Event]:
        yield from super().inherit(c, d, parent)
        for holder in self.partition:
            if parent in holder.notrel:
                holder.notrel[holder.notrel.index(parent)] = c.node
                yield NotRel("split:l11", "lose", holder.id, (d.node.id,))


_DEFECTS: dict[str, tuple[type, ...]] = {
    "worklist": (_LosesNewBlocks,),
    "nodes": (_ShrinksNodes,),
    "both": (_LosesNewBlocks, _ShrinksNodes),
}


def version_for(options: Options) -> type[Version]:
    """The version that ``options`` name, with the defects that they ask for."""
    version = VERSIONS[options.variant]
    if options.as_printed is None:
        return version
    return type(f"Printed{version.__name__}", (*_DEFECTS[options.as_printed], version), {})
