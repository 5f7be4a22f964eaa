// De Casteljau's algorithm: curvebench check --external 'node evaluator.mjs' --quick
import { createInterface } from 'readline';

const value = (b, t) =>
  b.length === 1 ? b[0] : value(b.slice(1).map((right, k) => (1 - t) * b[k] + t * right), t);

console.log('curvebench 1 evaluator javascript f64 guarantees=ends');
createInterface({ input: process.stdin }).on('line', (line) => {
  // evaluate DEGREE DIM STEPS, the control points, the parameters
  const [, degree, dim, , ...numbers] = line.split(' ').map(Number);
  const control = numbers.splice(0, (degree + 1) * dim);
  const coordinates = Array.from({ length: dim }, (_, d) => control.filter((_, i) => i % dim === d));
  console.log(numbers.flatMap((t) => coordinates.map((b) => value(b, t))).join(' '));
});
