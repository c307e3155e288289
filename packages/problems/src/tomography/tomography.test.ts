import { describe, expect, it } from 'vitest';
import { multiply, norm } from '../linear/algebra.ts';
import { describeMatrix } from '../linear/describe.ts';
import { generate, resolveRecipe } from '../registry.ts';

const make = (recipe) => generate(resolveRecipe(recipe), 1);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const lengthsOfRays = ({ matrix }) => multiply(matrix, new Float64Array(matrix.cols).fill(1));
const pixelsOf = ({ matrix }, i) => [...matrix.columns.subarray(matrix.rowStart[i], matrix.rowStart[i + 1])];

describe('parallel-beam', () => {
  // Rows and nonzeros are Rieger's (2022). The rest is from a separate NumPy build of the same model.
  it.each([
    [10, 2296, 22820, [18006.165849, 10, 2.306513, 53.690912]],
    [20, 4584, 91608, [72005.630579, 46.1, 4.91223, 162.216913]],
    [40, 9178, 366496, [287995.000825, 186.4, 9.521554, 455.013373]],
  ])('has the known figures at n = %i', (n, rows, nonzeros, figures) => {
    const { matrix, planted } = make(`parallel-beam:n=${n}`);
    expect([matrix.rows, matrix.cols, matrix.values.length]).toEqual([rows, n * n, nonzeros]);
    expect([sum(matrix.values), sum(planted), norm(planted), norm(multiply(matrix, planted))]).toEqual(
      figures.map((figure) => expect.closeTo(figure, 5)),
    );
  });

  it('keeps its condition number when the rows are shuffled', () => {
    const [natural, shuffled] = [make('parallel-beam:n=10'), make('parallel-beam:n=10,shuffle=true')];
    expect(shuffled.matrix.columns).not.toEqual(natural.matrix.columns);
    for (const { matrix } of [natural, shuffled]) expect(describeMatrix(matrix).condition).toBeCloseTo(61.78, 2);
  });
});

it("rotation-radon has the figures of scikit-image's transform, and 912 pixels in its sparse phantom", () => {
  const { matrix, planted } = make('rotation-radon:n=50,angles=60,phantom=sparse');
  expect([matrix.rows, matrix.cols, matrix.values.length]).toEqual([3000, 2500, 290431]);
  expect(sum(matrix.values)).toBeCloseTo(132083.759123, 5);
  expect(planted.filter(Boolean)).toHaveLength(912);
});

describe('fan-beam', () => {
  it('keeps a row for every ray', () => {
    const { matrix } = make('fan-beam:n=5,angles=301,step=1,rays=50');
    expect([matrix.rows, matrix.cols]).toEqual([15050, 25]);
  });

  it('spans the near corners with a curved detector, and turns anticlockwise from the top', () => {
    const data = make('fan-beam:n=3,angles=4,rays=5');
    const lengths = lengthsOfRays(data);
    const slanted = 3 / Math.cos(Math.atan(1 / 3) / 2);
    expect([...lengths.subarray(0, 5)]).toEqual(
      [0, slanted, 3, slanted, 0].map((length) => expect.closeTo(length, 12)),
    );
    expect([1, 2, 6, 7].map((i) => pixelsOf(data, i))).toEqual([
      [0, 1, 2],
      [3, 4, 5],
      [2, 5, 8],
      [1, 4, 7],
    ]);
  });

  it('aims at the centres of the cells of a linear detector', () => {
    const lengths = lengthsOfRays(make('fan-beam:n=4,angles=1,rays=5,detector=linear'));
    expect(lengths[3]).toBeCloseTo(4 * Math.hypot(1, 0.5 / 3), 12);
  });
});

describe('seismic', () => {
  it('has a ray from each source to each receiver, as long as they are apart', () => {
    const data = make('seismic:n=50,sources=80,receivers=120');
    expect([data.matrix.rows, data.matrix.cols]).toEqual([9600, 2500]);
    const lengths = lengthsOfRays(data);
    const [source, receiver] = [25 / 80, 25 / 60]; // from the nearest corner
    expect(lengths[0]).toBeCloseTo(Math.hypot(50, receiver - source), 10);
    expect(lengths[60]).toBeCloseTo(Math.hypot(50 - receiver, 50 - source), 10);
    expect(lengths[9599]).toBeCloseTo(Math.hypot(receiver, source), 10);
    expect(new Set(data.planted)).toEqual(new Set([0, 0.75, 1]));
  });
});

it.each(['parallel-beam', 'fan-beam', 'seismic', 'rotation-radon'])('%s refuses an image past the limit', (id) => {
  expect(() => make(`${id}:n=20000`)).toThrow(/The limit is/);
});
