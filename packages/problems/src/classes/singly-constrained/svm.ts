import { InputError, type Matrix, type SamplesFile } from '@solverbench/formats';
import type { ParameterSpec } from '@solverbench/kernel';
import { sizeOption } from '../../options.ts';
import { singlyConstrainedInstance } from '../../singly/instance.ts';
import { filled, type SinglyConstrainedData } from '../../singly/program.ts';
import type { Instance, Options, Problem, ProblemData } from '../../types.ts';

/** Every check of an answer multiplies by the kernel matrix. */
const MOST_KERNEL_SAMPLES = 10_000;
/** A dual variable within this share of C from a bound counts as on it. */
const NEGLIGIBLE = 1e-9;

const positive = (name: string, value: number, description: string): ParameterSpec => ({
  name,
  type: 'number',
  default: value,
  range: { min: 1e-12, max: 1e12 },
  description,
});

const OPTIONS = [
  positive('C', 1, 'The penalty on a margin error, which bounds each dual variable.'),
  sizeOption('samples', 0, 'Use only this many samples, from the top of the file. 0 takes all.', 0),
];

const countOf = ({ labels }: SamplesFile, { samples }: Options): number =>
  Math.min(Number(samples) || Infinity, labels.length);

function firstRows(A: Matrix, rows: number): Matrix {
  if (A.storage === 'dense') return { ...A, rows, values: A.values.subarray(0, rows * A.cols) };
  const end = A.rowStart[rows];
  const [columns, values] = [A.columns.subarray(0, end), A.values.subarray(0, end)];
  return { ...A, rows, rowStart: A.rowStart.subarray(0, rows + 1), columns, values };
}

/** The samples, with +1 for the larger label and -1 for the smaller. */
function twoClasses(id: string, data: ProblemData, options: Options): { Z: Matrix; signs: Float64Array } {
  if (data.kind !== 'samples') throw new InputError(`${id} needs labelled samples, as in a LIBSVM file.`);
  const labels = data.labels.subarray(0, countOf(data, options));
  const distinct = [...new Set(labels)];
  if (distinct.length !== 2) {
    const shown = `${distinct.slice(0, 5).join(', ')}${distinct.length > 5 ? ', ...' : ''}`;
    throw new InputError(`${id} needs exactly two labels, and these samples have ${distinct.length}: ${shown}.`);
  }
  const Z = firstRows(data.matrix, labels.length);
  if (Z.values.some((value) => Math.abs(value) > 1e100))
    throw new InputError(`${id} cannot square a feature above 1e100. Scale the samples.`);
  const larger = Math.max(...distinct);
  return { Z, signs: labels.map((label) => (label === larger ? 1 : -1)) };
}

function dualInstance(dual: Omit<SinglyConstrainedData, 'kind' | 'b'>, C: number): Instance {
  const data = { kind: 'singly-constrained', b: 0, ...dual } as const;
  return singlyConstrainedInstance(data, 'the dual of a support vector machine', (x) => {
    const above = (share: number) => x.filter((value) => Math.abs(value) > share * C).length;
    return { figures: { supportVectors: above(NEGLIGIBLE), boundSupportVectors: above(1 - NEGLIGIBLE) } };
  });
}

export const svmRbf: Problem = {
  id: 'svm-rbf',
  description:
    "The dual of a support vector machine with a bias and the kernel exp(-|z - z'|^2 / (2 sigma2)), from x = 0, with " +
    '0 <= x <= C. It takes any two labels, and up to 10,000 samples. Larger files are taken as svm-linear by default.',
  options: [...OPTIONS, positive('sigma2', 10, "The square of the kernel's width. LIBSVM's gamma is 1 / (2 sigma2).")],
  suits: (data, options) => data.kind === 'samples' && countOf(data, options) <= MOST_KERNEL_SAMPLES,
  build(data, options) {
    const { Z, signs } = twoClasses('svm-rbf', data, options);
    const [n, C, gamma] = [Z.rows, Number(options.C), 0.5 / Number(options.sigma2)];
    if (n > MOST_KERNEL_SAMPLES) {
      throw new InputError(
        `svm-rbf takes at most ${MOST_KERNEL_SAMPLES} samples, not ${n}. Use svm-rbf:samples=5000, say, or svm-linear.`,
      );
    }
    const objective = { form: 'gaussian', Z, gamma, weights: signs, c: filled(n, 1) } as const;
    return dualInstance({ objective, a: signs, lower: filled(n, 0), upper: filled(n, C), start: filled(n, 0) }, C);
  },
};

export const svmLinear: Problem = {
  id: 'svm-linear',
  description:
    'The dual of a linear support vector machine with a bias. x_i is the dual variable, negated for the smaller of the ' +
    'two labels. It starts at 0, but for one random sample of each label, halfway to its bound.',
  options: OPTIONS,
  suits: (data) => data.kind === 'samples',
  build(data, options, random) {
    const { Z, signs } = twoClasses('svm-linear', data, options);
    const [n, C] = [Z.rows, Number(options.C)];
    const start = filled(n, 0);
    for (const sign of [1, -1]) {
      const members = [...signs.keys()].filter((i) => signs[i] === sign);
      start[members[random.below(members.length)]] = (sign * C) / 2;
    }
    const objective = { form: 'factored', Q: Z, W: filled(Z.cols, 1), c: signs } as const;
    const [lower, upper] = [Math.min, Math.max].map((pick) => signs.map((sign) => pick(0, sign * C)));
    return dualInstance({ objective, a: filled(n, 1), lower, upper, start }, C);
  },
};
