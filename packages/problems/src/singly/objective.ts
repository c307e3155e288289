// The judge's own evaluation of each form of objective, and the fields that carry it to a method.
import type { DenseMatrix } from '@solverbench/formats';
import { portableMath } from '@solverbench/kernel';
import { matrixFields } from '../fields.ts';
import { axpby, dot, multiply, multiplyTransposed } from '../linear/algebra.ts';
import type { Instance } from '../types.ts';
import { gaussianProduct } from './gaussian-product.ts';
import type { LogisticForm, ObjectiveForm, QuadraticForm } from './program.ts';

/** Writes the gradient at x to g, and returns f(x). */
export type Evaluator = (x: Float64Array, g: Float64Array) => number;

/** w = H x */
type Product = (x: Float64Array, w: Float64Array) => void;

export function reflectedProduct(D: Float64Array, { rows, cols, values }: DenseMatrix): Product {
  const normals = Array.from({ length: rows }, (_, k) => values.subarray(k * cols, (k + 1) * cols));
  return (x, w) => {
    w.set(x);
    for (const p of [...normals].reverse()) axpby(-2 * dot(p, w), p, 1, w);
    for (let i = 0; i < cols; i++) w[i] *= D[i];
    for (const p of normals) axpby(-2 * dot(p, w), p, 1, w);
  };
}

function productOf(objective: QuadraticForm): Product {
  switch (objective.form) {
    case 'explicit':
      return (x, w) => multiply(objective.H, x, w);
    case 'reflected':
      return reflectedProduct(objective.D, objective.P);
    case 'gaussian':
      return gaussianProduct(objective.Z, objective.gamma, objective.weights);
    case 'factored': {
      const { Q, W } = objective;
      return (x, w) =>
        multiply(
          Q,
          multiplyTransposed(Q, x).map((value, k) => value * W[k]),
          w,
        );
    }
  }
}

function logisticEvaluator({ curvature, centre, slope, shift }: LogisticForm): Evaluator {
  return (x, g) => {
    let sum = 0;
    for (let i = 0; i < x.length; i++) {
      const offset = x[i] - centre[i];
      const z = slope[i] * (x[i] - shift[i]);
      const small = portableMath.exp(-Math.abs(z));
      g[i] = curvature[i] * offset + (slope[i] * (z > 0 ? 1 : small)) / (1 + small);
      sum += 0.5 * curvature[i] * offset * offset + Math.max(z, 0) + portableMath.log(1 + small);
    }
    return sum;
  };
}

export function evaluatorOf(objective: ObjectiveForm): Evaluator {
  if (objective.form === 'logistic') return logisticEvaluator(objective);
  const product = productOf(objective);
  return (x, g) => {
    product(x, g);
    const value = 0.5 * dot(x, g) - dot(x, objective.c);
    axpby(-1, objective.c, 1, g);
    return value;
  };
}

/** Every part of the form, under its own name. */
export function objectiveFields({ form, ...parts }: ObjectiveForm): Instance['fields'] {
  const fields = Object.entries(parts).map(([name, part]) => {
    if (typeof part === 'number') return { [name]: Float64Array.of(part) };
    return part instanceof Float64Array ? { [name]: part } : matrixFields(name, part);
  });
  return Object.assign({}, ...fields);
}
