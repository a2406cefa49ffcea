"""Read and write systems. Each format has a module, imported only when a file needs it."""

from simviz.formats.decoding import read_text
from simviz.formats.detection import FORMATS, SUFFIXES
from simviz.formats.document import ChooseProcess
from simviz.formats.limits import MAX_EXPLORED
from simviz.formats.reading import Loaded, parse, read
from simviz.formats.writing import WRITABLE, format_to_write, save, write

__all__ = [
    "FORMATS",
    "MAX_EXPLORED",
    "SUFFIXES",
    "WRITABLE",
    "ChooseProcess",
    "Loaded",
    "format_to_write",
    "parse",
    "read",
    "read_text",
    "save",
    "write",
]
