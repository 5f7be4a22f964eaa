"""An external program. Its argument is scipy-bpoly, scipy-bspline or fonttools."""
import sys
from typing import Callable, Iterable

Points = list[list[float]]


def bpoly(control: Points, ts: list[float]) -> Iterable[Iterable[float]]:
    from scipy.interpolate import BPoly  # type: ignore
    return list(BPoly([[point] for point in control], [0, 1])(ts))


def bspline(control: Points, ts: list[float]) -> Iterable[Iterable[float]]:
    from scipy.interpolate import BSpline
    order = len(control)
    return list(BSpline([0.0] * order + [1.0] * order, control, order - 1)(ts))


def fonttools(control: Points, ts: list[float]) -> Iterable[Iterable[float]]:
    from fontTools.misc.bezierTools import segmentPointAtT  # type: ignore
    return [segmentPointAtT(control, t) for t in ts]


LIBRARIES: dict[str, tuple[Callable[[Points, list[float]], Iterable[Iterable[float]]], str]] = {
    "scipy-bpoly": (bpoly, ""),
    "scipy-bspline": (bspline, ""),
    "fonttools": (fonttools, "degree=1-3 dim=2"),
}

evaluate, domain = LIBRARIES[sys.argv[1]]
evaluate([[0, 0], [1, 1]], [0])  # so that a missing library shows before the greeting
print("curvebench 1 evaluator", sys.argv[1], "f64", domain, flush=True)
for line in sys.stdin:
    _, degree, dim, _, *words = line.split()
    numbers = [float(word) for word in words]
    width, size = int(dim), (int(degree) + 1) * int(dim)
    points = evaluate([numbers[k:k + width] for k in range(0, size, width)], numbers[size:])
    print(*(float(value) for point in points for value in point), flush=True)
