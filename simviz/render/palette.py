"""The colours that every view shares. A block's tag always goes with its colour."""

BLOCK_FILLS = (
    "#8ecdf0",
    "#f5bd5a",
    "#72d3b5",
    "#e5aacb",
    "#f3ea72",
    "#b3b5f2",
    "#f5a07a",
    "#cfd4d9",
    "#b9dd86",
    "#d8bf9c",
)
"""Light tints, the first ones of the Okabe-Ito hues, for dark text on any background."""

BLOCK_INK = "#101418"

HIT = {"light": "#0059b3", "dark": "#62b8ff"}
MISS = {"light": "#c24400", "dark": "#ff9a57"}
"""Blue and orange stay apart under the common kinds of colour blindness."""


def block_fill(block: int) -> str:
    return BLOCK_FILLS[block % len(BLOCK_FILLS)]
