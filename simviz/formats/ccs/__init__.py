"""CCS as CAAL and the Concurrency Workbench write it."""

from simviz.formats.builder import unknown
from simviz.formats.ccs.semantics import explore
from simviz.formats.ccs.syntax import parse
from simviz.formats.document import ChooseProcess, Document
from simviz.formats.typography import normalise, plain
from simviz.lts import LTS


def read(document: Document, process: str | None, max_states: int) -> tuple[LTS, str]:
    """The states that a process can reach, and its name. A lone definition needs no picking."""
    program = parse(document)
    names = list(program.bodies)
    if not names:
        raise document.error("the file defines no process", "Write P = a.P; to define one")
    if process is None and names[1:]:
        raise ChooseProcess(names, document.file or None)
    process = names[0] if process is None else plain(normalise(process))
    if process not in names:
        raise unknown(document, "process", process, names, None)
    document.name = f"{document.name}:{process}" if document.name else process
    return explore(document, program, process, max_states), process
