import { expect, it } from 'vitest';
import { figureAgrees, spreadOf } from './claim-rule.ts';

it.each([
  ['count', 100, [90], true],
  ['count', 100, [89], false],
  ['count', 100, [111, 300], false],
  ['count', 100, [20, 300], true],
  ['count', 4, [5], true],
  ['count', 4, [6], false],
  ['value', 62, [61.78], true],
  ['value', 114, [112.22], false],
  ['value', 8.98, [8.984], true],
  ['value', 8.98, [8.986], false],
  ['value', -567.7868, [-567.8], true],
  ['value', 480, [475.46], false],
  ['error', 4.3e-3, [4e-2], true],
  ['error', 4.3e-3, [4e-4], false],
  ['flag', 0, [0, 0], true],
  ['flag', 1, [0, 0], false],
])('a %s published as %d, measured as %j: %s', (kind, published, values, agrees) => {
  expect(figureAgrees(kind, published, spreadOf(values))).toBe(agrees);
});
