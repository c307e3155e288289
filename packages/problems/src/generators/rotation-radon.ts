import { checkGeneratedSize, generatedMatrix } from '../generated-matrix.ts';
import { sizeOption } from '../options.ts';
import { sheppLogan } from '../tomography/phantom.ts';
import { rotateAndSum } from '../tomography/rotation.ts';
import type { Generator } from '../types.ts';

export const generator: Generator = {
  id: 'rotation-radon',
  description:
    "Tomography by turning the image with bilinear interpolation and summing its columns, as scikit-image's radon " +
    'does with circle=True. Each angle gives n consecutive rows.',
  version: 1,
  options: [
    sizeOption('n', 50, 'Pixels along one side.', 3),
    sizeOption('angles', 60, 'Angles, evenly spaced over half a turn.'),
    {
      name: 'phantom',
      type: 'choice',
      choices: ['shepp-logan', 'sparse'],
      default: 'shepp-logan',
      description: 'The image: the Shepp-Logan head, or that head with its pixels of value 0.3 set to 0.',
    },
  ],
  generate(options) {
    const [n, angles] = [Number(options.n), Number(options.angles)];
    checkGeneratedSize('rotation-radon', 4 * angles * n * n);
    const isCleared = (value: number): boolean => options.phantom === 'sparse' && Math.abs(value - 0.3) <= 0.01;
    const planted = sheppLogan(n).map((value) => (isCleared(value) ? 0 : value));
    return generatedMatrix(rotateAndSum(n, angles), { planted, image: { rows: n, cols: n } });
  },
};
