// The random problems of Dai and Fletcher, which extend those of More and Toraldo by one equality.
import { fromTriplets } from '@solverbench/formats';
import { type ParameterSpec, portableMath, type Random } from '@solverbench/kernel';
import { checkGeneratedSize } from '../generated-matrix.ts';
import { axpby, divide, dot, norm } from '../linear/algebra.ts';
import { sizeOption } from '../options.ts';
import type { Options } from '../types.ts';
import { project } from './feasible-set.ts';
import { reflectedProduct } from './objective.ts';
import { filled, type QuadraticForm, type SinglyConstrainedData } from './program.ts';

export function numberOption(name: string, value: number, max: number, description: string): ParameterSpec {
  return { name, type: 'number', default: value, range: { min: 0, max }, description };
}

/** How many of the n variables have a property, on average. */
export const countOption = (name: string, what: string): ParameterSpec =>
  sizeOption(name, -1, `The expected number of ${what}. -1 is half of n.`, -1);

/** The chance that makes such a count. */
export function chanceOf(options: Options, name: string): number {
  return options[name] === -1 ? 0.5 : Number(options[name]) / Number(options.n);
}

export const RANDOM_PROGRAM_OPTIONS: readonly ParameterSpec[] = [
  sizeOption('n', 10_000, 'Variables.'),
  numberOption('ncond', 4, 30, 'The natural logarithm of the condition number.'),
  countOption('naStart', 'variables on a bound before the start is projected'),
  {
    ...sizeOption('reflections', 3, 'Reflections on each side of the diagonal. 0 leaves it diagonal.'),
    range: { min: 0, max: 100 },
  },
];

/** The chances that an eigenvalue is negated and that a bound is active without the equality, and the degeneracy. */
interface Shape {
  readonly negative?: number;
  readonly active?: number;
  readonly ndeg?: number;
}

export function randomProgram(id: string, options: Options, shape: Shape, random: Random): SinglyConstrainedData {
  const { negative = 0, active = 0, ndeg = 0 } = shape;
  const [n, reflections] = [Number(options.n), Number(options.reflections)];
  checkGeneratedSize(id, n * (reflections + 10));
  const draw = (entry: (i: number) => number, length = n) => Float64Array.from({ length }, (_, i) => entry(i));
  const signed = () => 2 * random.uniform() - 1;

  const P = {
    storage: 'dense',
    rows: reflections,
    cols: n,
    values: draw(() => 1 - random.uniform(), reflections * n),
  } as const;
  for (let k = 0; k < reflections; k++) {
    const p = P.values.subarray(k * n, (k + 1) * n);
    divide(p, norm(p));
  }
  const growth = Number(options.ncond) / Math.max(n - 1, 1);
  const D = draw((i) => (random.uniform() < negative ? -1 : 1) * portableMath.exp(growth * i));

  // `planted` minimises a definite f in the box alone, where its gradient is `pull`.
  const planted = draw(signed);
  const pull = draw(() =>
    random.uniform() < active ? (random.below(2) ? 1 : -1) * portableMath.pow(10, -ndeg * random.uniform()) : 0,
  );
  const lower = draw((i) => (pull[i] > 0 ? planted[i] : -1));
  const upper = draw((i) => (pull[i] < 0 ? planted[i] : 1));
  const c = filled(n, 0);
  reflectedProduct(D, P)(planted, c);
  axpby(-1, pull, 1, c);

  const a = draw(signed);
  const b = dot(
    a,
    draw((i) => lower[i] + random.uniform() * (upper[i] - lower[i])),
  );
  const guess = draw((i) =>
    random.uniform() < chanceOf(options, 'naStart') ? (random.below(2) ? lower : upper)[i] : (lower[i] + upper[i]) / 2,
  );
  const places = Int32Array.from(D.keys());
  const objective: QuadraticForm =
    reflections > 0
      ? { form: 'reflected', D, P, c }
      : { form: 'explicit', H: fromTriplets(n, n, places, places, D), c };
  const set = { a, b, lower, upper };
  return { kind: 'singly-constrained', objective, start: project(set, guess), ...set };
}
