"""Read and write systems. Each format has a module, imported only when a file needs it."""

from simviz.formats.catalogue import FORMATS, SUFFIXES, WRITABLE, by_suffix
from simviz.formats.decoding import read_text
from simviz.formats.document import NODE_LABELS, ChooseProcess
from simviz.formats.limits import MAX_EXPLORED
from simviz.formats.reading import Loaded, ReadOptions, format_of, parse, read, read_all
from simviz.formats.writing import format_to_write, save, write

__all__ = [
    "FORMATS",
    "MAX_EXPLORED",
    "NODE_LABELS",
    "SUFFIXES",
    "WRITABLE",
    "ChooseProcess",
    "Loaded",
    "ReadOptions",
    "by_suffix",
    "format_of",
    "format_to_write",
    "parse",
    "read",
    "read_all",
    "read_text",
    "save",
    "write",
]
