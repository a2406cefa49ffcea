"""Plane geometry for drawing splines in braille. Units are cells."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

Point = tuple[float, float]


def sampled(spline: Sequence[Point]) -> list[Point]:
    """Points along a cubic Bézier path, about a cell apart."""
    points = [spline[0]]
    for i in range(0, len(spline) - 3, 3):
        a, b, c, d = spline[i : i + 4]
        steps = max(2, min(24, round(math.dist(a, b) + math.dist(b, c) + math.dist(c, d))))
        for step in range(1, steps + 1):
            t = step / steps
            s = 1 - t
            k, m, n, o = s**3, 3 * s * s * t, 3 * s * t * t, t**3
            x = k * a[0] + m * b[0] + n * c[0] + o * d[0]
            points.append((x, k * a[1] + m * b[1] + n * c[1] + o * d[1]))
    return points


def _shares(points: Sequence[Point]) -> list[float]:
    """How far along the path each point is, from 0 to 1. A cell is twice as high as wide."""
    steps = (math.hypot(b[0] - a[0], 2 * (b[1] - a[1])) for a, b in pairwise(points))
    lengths = [0.0, *accumulate(steps)]
    return [along / (lengths[-1] or 1) for along in lengths]


def refitted(points: Sequence[Point], start: Point, end: Point) -> list[Point]:
    """A path moved to run from ``start`` to ``end``, as a line or one arc if that is close.

    Braille shows every wobble of a spline, and a wobble says nothing.
    """
    shares, (x0, y0), (x1, y1) = _shares(points), points[0], points[-1]
    away = [
        (x - x0 - t * (x1 - x0), y - y0 - t * (y1 - y0))
        for (x, y), t in zip(points, shares, strict=True)
    ]
    arch = [4 * t * (1 - t) for t in shares]
    weight = sum(h * h for h in arch) or 1
    dx, dy = (sum(h * d[axis] for h, d in zip(arch, away, strict=True)) / weight for axis in (0, 1))
    if math.hypot(dx, 2 * dy) < 0.45:
        dx = dy = 0
    smooth = [(h * dx, h * dy) for h in arch]
    if all(
        math.hypot(a[0] - b[0], 2 * (a[1] - b[1])) < 2 for a, b in zip(away, smooth, strict=True)
    ):
        away = smooth
    return [
        (start[0] + t * (end[0] - start[0]) + x, start[1] + t * (end[1] - start[1]) + y)
        for (x, y), t in zip(away, shares, strict=True)
    ]


def dots(points: Sequence[Point]) -> Iterator[tuple[int, int]]:
    """The braille dots (2 × 4 to a cell) of a line one dot thick through ``points``."""
    held: tuple[int, int] | None = None
    last = None
    for (x0, y0), (x1, y1) in pairwise(points):
        steps = math.ceil(max(abs(x1 - x0) * 2, abs(y1 - y0) * 4, 1))
        for step in range(steps):
            t = step / steps
            dot = math.floor((x0 + (x1 - x0) * t) * 2), math.floor((y0 + (y1 - y0) * t) * 4)
            if held and not (last and abs(dot[0] - last[0]) <= 1 and abs(dot[1] - last[1]) <= 1):
                yield (last := held)
            held = dot
    if held:
        yield held
