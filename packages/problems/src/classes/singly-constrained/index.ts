import type { ConformanceCase, ProblemClass } from '../../types.ts';
import { chebyshev } from './chebyshev.ts';
import { givenProblem } from './given.ts';
import { svmLinear, svmRbf } from './svm.ts';

const given = (name: string, dataset: string, isPlain = false): ConformanceCase => ({
  name,
  dataset,
  problem: 'singly-constrained',
  isPlain,
});

export const problemClass: ProblemClass = {
  id: 'singly-constrained',
  title: 'One equality with bounds',
  description:
    'Minimise a smooth f subject to a.x = b and l <= x <= u, from a feasible start. An answer must be feasible to 1e-7 ' +
    'whatever the tolerance, and is then judged by its KKT violation, as in LIBSVM. Where f is not convex, that ' +
    'certifies a stationary point only. The rule projected-gradient measures |P(x - g) - x| in the maximum norm instead.',
  certificate: String.raw`\max_{a_i x_i \text{ can fall}} \frac{\nabla_i f}{a_i} - \min_{a_i x_i \text{ can rise}} \frac{\nabla_i f}{a_i}`,
  version: 1,
  stopRules: ['residual', 'projected-gradient'],
  problems: [givenProblem, svmRbf, svmLinear, chebyshev],
  conformance: [
    given('diagonal', 'slbqp-spd:n=9,ncond=1,reflections=0', true),
    given('definite', 'slbqp-spd:n=12,ncond=2', true),
    given('indefinite', 'slbqp-indefinite:n=11,ncond=1'),
    given('indefinite on a simplex', 'indefinite-simplex:n=9'),
    given('logistic', 'separable-logistic:n=7'),
    given('one variable', 'slbqp-spd:n=1'),
    { name: 'ball', dataset: 'gaussian:m=15,n=3', problem: 'chebyshev', isPlain: true },
    { name: 'ball, one point', dataset: 'gaussian:m=1,n=3', problem: 'chebyshev' },
    { name: 'ball, repeated points', dataset: 'signs:m=12,n=2', problem: 'chebyshev' },
    { name: 'kernel machine', dataset: 'two-clouds:n=21,features=3', problem: 'svm-rbf', isPlain: true },
    { name: 'kernel machine, flags, sparse', dataset: 'two-clouds:n=18,features=3,flags=true', problem: 'svm-rbf' },
    { name: 'linear machine', dataset: 'two-clouds:n=14,features=2', problem: 'svm-linear' },
  ],
};
