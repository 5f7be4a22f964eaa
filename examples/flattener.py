"""Wang's steps: curvebench accuracy icon.svg --op flatten --external 'python3 flattener.py'"""
import math
import sys

print("curvebench 1 flattener python f64 dim=2", flush=True)
for line in sys.stdin:  # flatten DEGREE DIM TOLERANCE, the control points
    _, _, tolerance, *numbers = map(float, line.split()[1:])
    b = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2])]
    n = len(b) - 1
    bend = max((abs(b[k] - 2 * b[k + 1] + b[k + 2]) for k in range(n - 1)), default=0)
    steps = 1 + int(math.sqrt(n * (n - 1) * bend / (8 * tolerance)))
    points = (sum(math.comb(n, k) * t**k * (1 - t)**(n - k) * b[k] for k in range(n + 1))
              for t in (i / steps for i in range(steps + 1)))
    print(*(part for point in points for part in (point.real, point.imag)), flush=True)
