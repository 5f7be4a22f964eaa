// three.js as an external program: node three.mjs FOLDER, where FOLDER holds its package.
import { createInterface } from 'readline';
import { pathToFileURL } from 'url';

import(pathToFileURL(`${process.argv[2]}/build/three.module.js`)).then((THREE) => {
  console.log('curvebench 1 evaluator three f64 degree=2,3 dim=2');
  createInterface({ input: process.stdin }).on('line', (line) => {
    const [, degree, , , ...numbers] = line.split(' ').map(Number);
    const control = Array.from({ length: degree + 1 }, (_, k) =>
      new THREE.Vector2().fromArray(numbers, 2 * k));
    const curve = new (degree === 2 ? THREE.QuadraticBezierCurve : THREE.CubicBezierCurve)(...control);
    console.log(numbers.slice(2 * degree + 2).flatMap((t) => curve.getPoint(t).toArray()).join(' '));
  });
});
