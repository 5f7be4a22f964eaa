// As direct.cpp: node direct.mjs FOLDER three STEPS T B0 B1 B2 B3
import { pathToFileURL } from 'url';

import(pathToFileURL(`${process.argv[2]}/build/three.module.js`)).then((THREE) => {
  const [t, ...b] = process.argv.slice(5).map(Number);
  console.log(new THREE.CubicBezierCurve(...b.map((x) => new THREE.Vector2(x, x))).getPoint(t).x);
});
