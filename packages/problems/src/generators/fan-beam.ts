import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { cosSinDegrees } from '../tomography/angles.ts';
import { sheppLogan } from '../tomography/phantom.ts';
import { type Ray, rayThrough, traceRays } from '../tomography/rays.ts';
import type { Generator } from '../types.ts';

/** Lengths are in sides of the image. */
const SOURCE_TO_CENTRE = 2;
const SOURCE_TO_DETECTOR = 3;
const DETECTOR_WIDTH = 2.5;
/** atan(1/3): the angle at the source between the centre and a near corner of the upright image. */
const HALF_FAN_DEGREES = 18.43494882292201;

/** The direction of ray j of a fan that points down, as its parts down and to the right. */
const DETECTORS: Record<string, (j: number, rays: number) => readonly [number, number]> = {
  linear: (j, rays) => [SOURCE_TO_DETECTOR, (DETECTOR_WIDTH * (j - (rays - 1) / 2)) / rays],
  curved: (j, rays) => cosSinDegrees((HALF_FAN_DEGREES * (2 * j - (rays - 1))) / Math.max(rays - 1, 1)),
};

export const generator: Generator = {
  id: 'fan-beam',
  description:
    "Fan-beam tomography of the Shepp-Logan phantom in the line-length model, with the default geometry of AIR Tools II's " +
    'fanlineartomo or fancurvedtomo. A ray that misses the image leaves an empty row.',
  version: 1,
  options: [
    sizeOption('n', 20, 'Pixels along one side.', 3),
    sizeOption('angles', 180, 'Positions of the source, which circles at two sides from the centre.'),
    {
      name: 'step',
      type: 'number',
      default: 0,
      range: { min: 0, max: 360 },
      description: 'Degrees between two positions; 0 spreads them over a full turn.',
    },
    sizeOption('rays', 0, 'Rays in each fan; 0 means round(sqrt(2) n).', 0),
    {
      name: 'detector',
      type: 'choice',
      choices: Object.keys(DETECTORS),
      default: 'curved',
      description:
        'curved spaces the rays by equal angles, out to the near corners of the image. linear spaces them evenly on ' +
        'a line 2.5 sides wide, at 3 sides from the source.',
    },
  ],
  generate(options) {
    const [n, angles] = [Number(options.n), Number(options.angles)];
    const step = Number(options.step) || 360 / angles;
    const perFan = Number(options.rays) || Math.round(Math.SQRT2 * n);
    checkGeneratedSize('fan-beam', Math.max(angles * perFan * 2 * n, n * n));
    const radius = SOURCE_TO_CENTRE * n;
    const rays = Array.from({ length: angles * perFan }, (_, row): Ray => {
      const [cos, sin] = cosSinDegrees(step * Math.floor(row / perFan));
      const [down, right] = DETECTORS[`${options.detector}`](row % perFan, perFan);
      const [x, y] = [-radius * sin, radius * cos];
      return rayThrough(x, y, x + right * cos + down * sin, y + right * sin - down * cos);
    });
    const matrix = traceRays(n, rays, { keepsEmptyRows: true });
    return generatedMatrix(matrix, { planted: sheppLogan(n), image: { rows: n, cols: n } });
  },
};
