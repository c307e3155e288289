import { problemClasses } from '@solverbench/problems';
import katex from 'katex';
import { expect, test } from 'vitest';
import { kernel } from '../../../test/support/methods.ts';

test('every update rule and certificate can be typeset', () => {
  const rules = kernel.methods.flatMap(({ update }) => update ?? []);
  expect(rules.length).toBeGreaterThan(kernel.methods.length / 2);
  for (const tex of [...rules, ...problemClasses.map(({ certificate }) => certificate)]) {
    // These two are drawn with a style attribute, which the site's policy forbids.
    expect(tex).not.toMatch(/\\(pmb|fcolorbox)/);
    expect(() => katex.renderToString(tex, { strict: false, maxExpand: 500 }), tex).not.toThrow();
  }
});
