"""De Casteljau's algorithm: curvebench check --external 'python3 evaluator.py' --quick"""
import sys


def value(b: list[float], t: float) -> float:
    while len(b) > 1:
        b = [(1 - t) * left + t * right for left, right in zip(b, b[1:])]
    return b[0]


print("curvebench 1 evaluator python f64 guarantees=ends", flush=True)
for line in sys.stdin:  # evaluate DEGREE DIM STEPS, the control points, the parameters
    degree, dim, _, *numbers = map(float, line.split()[1:])
    size = int((degree + 1) * dim)
    coordinates = [numbers[d:size:int(dim)] for d in range(int(dim))]
    print(*(value(b, t) for t in numbers[size:] for b in coordinates), flush=True)
