import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { cosSinDegrees } from '../tomography/angles.ts';
import { sheppLogan } from '../tomography/phantom.ts';
import { type Ray, traceRays } from '../tomography/rays.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'parallel-beam',
  description: 'Parallel-beam tomography of the Shepp-Logan phantom, in the line-length model, without empty rows.',
  version: 1,
  options: [
    sizeOption('n', 20, 'Pixels along one side.', 3),
    sizeOption('angles', 180, 'Angles, evenly spaced over half a turn.'),
    sizeOption('rays', 0, 'Rays at each angle, one pixel apart; 0 means round(sqrt(2) n).', 0),
    { name: 'shuffle', type: 'boolean', default: false, description: 'Put the rows in a random order.' },
  ],
  generate(options, random) {
    const [n, angles] = [Number(options.n), Number(options.angles)];
    const perAngle = Number(options.rays) || Math.round(Math.SQRT2 * n);
    checkGeneratedSize('parallel-beam', Math.max(angles * perAngle * 2 * n, n * n));
    const rays = Array.from({ length: angles * perAngle }, (_, row): Ray => {
      const [cos, sin] = cosSinDegrees((180 * Math.floor(row / perAngle)) / angles);
      const offset = (row % perAngle) - (perAngle - 1) / 2;
      return { x: offset * cos, y: offset * sin, dx: -sin, dy: cos };
    });
    const ordered = options.shuffle ? Array.from(random.permutation(rays.length), (row) => rays[row]) : rays;
    return generatedMatrix(traceRays(n, ordered), { planted: sheppLogan(n), image: { rows: n, cols: n } });
  },
};
