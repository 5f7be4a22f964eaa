"""As direct.cpp: direct.py LIBRARY STEPS T B0 B1 B2 B3"""
import sys

t, *b = map(float, sys.argv[3:])
if sys.argv[1] == "fonttools":
    from fontTools.misc.bezierTools import cubicPointAtT  # type: ignore
    print(cubicPointAtT(*zip(b, b), t)[0])
else:
    from scipy.interpolate import BPoly, BSpline  # type: ignore
    bpoly = BPoly([[value] for value in b], [0, 1])
    bspline = BSpline([0, 0, 0, 0, 1, 1, 1, 1], b, 3)
    print(float((bpoly if sys.argv[1] == "scipy-bpoly" else bspline)(t)))
