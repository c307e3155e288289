import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { subductingPlates } from '../tomography/phantom.ts';
import { rayThrough, traceRays } from '../tomography/rays.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'seismic',
  description:
    'Travel-time tomography with a straight ray from each source on the right edge to each receiver on the left and ' +
    "top edges, laid out as in AIR Tools II's seismictomo. The image is our own, not that package's: one plate " +
    'dipping under another.',
  version: 1,
  options: [
    sizeOption('n', 20, 'Pixels along one side.', 3),
    sizeOption('sources', 0, 'Sources, evenly spaced; 0 means n.', 0),
    sizeOption('receivers', 0, 'Receivers, half on the left edge and half on the top; 0 means 2 n.', 0),
  ],
  generate(options) {
    const n = Number(options.n);
    const [sources, receivers] = [Number(options.sources) || n, Number(options.receivers) || 2 * n];
    checkGeneratedSize('seismic', Math.max(sources * receivers * 2 * n, n * n));
    const alongEdge = (count: number): number[] =>
      Array.from({ length: count }, (_, k) => ((k + 0.5) * n) / count - n / 2);
    const ends = [
      ...alongEdge(Math.floor(receivers / 2)).map((y) => [-n / 2, y]),
      ...alongEdge(Math.ceil(receivers / 2)).map((x) => [x, n / 2]),
    ];
    const rays = alongEdge(sources).flatMap((height) => ends.map(([x, y]) => rayThrough(n / 2, height, x, y)));
    return generatedMatrix(traceRays(n, rays), { planted: subductingPlates(n), image: { rows: n, cols: n } });
  },
};
