"""Memory: refuse work that cannot fit before it is killed, and keep the collector from pausing."""

import gc
import os
import sys
from contextlib import suppress
from pathlib import Path

from simviz.errors import InputError

_ASSUMED = 8 << 30
CONTAINER_LIMITS = (
    Path("/sys/fs/cgroup/memory.max"),
    Path("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
)
_fixed: int | None = None


def allow(size: int | None) -> None:
    """Fix the allowance at ``size`` bytes, where the machine cannot be asked, as in a browser."""
    global _fixed
    _fixed = size


def allowance() -> int:
    """The bytes a relation may take: half of what the machine, container and process allow."""
    if _fixed is not None:
        return _fixed
    limits: list[int] = []
    if sys.platform != "win32":
        with suppress(ImportError):
            from resource import RLIMIT_AS, RLIMIT_DATA, getrlimit

            limits += getrlimit(RLIMIT_AS)[0], getrlimit(RLIMIT_DATA)[0]
        with suppress(AttributeError, OSError, ValueError):
            limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    for file in CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(file.read_text(encoding="ascii")))
    return min((limit for limit in limits if limit > 0), default=_ASSUMED) // 2


def require(size: int, what: str, remedy: str, file: str) -> None:
    """Raise unless ``size`` bytes fit."""
    allowed = allowance()
    if size > allowed:
        raise InputError(
            f"{what} may need {_amount(size)} of memory, and only {_amount(allowed)} can be spared",
            remedy,
            file=file or None,
        )


def collect_rarely() -> None:
    """For a front end. What exists now is kept for good, so call it again after more imports.

    Imports make many objects and no garbage, and a repaint thousands that die young. By default
    both set off full collections, which cost several repaints each.
    """
    gc.freeze()
    gc.set_threshold(20_000, 10, 50)


def _amount(size: int) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB"
