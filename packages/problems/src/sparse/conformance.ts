import { linearConformance } from '../linear/conformance.ts';
import type { ConformanceCase } from '../types.ts';

/** The awkward linear cases, but for those about the start, which is always zero here; and cases judged by the dual. */
export function sparseConformance(id: string): ConformanceCase[] {
  const byDual = ['none', 'huge', 'tiny', 'zero-lines'].map((flaw) => ({
    name: `wide, judged by the dual, flaw ${flaw}`,
    dataset: `awkward:shape=wide,flaw=${flaw}`,
    problem: `${id}:plant=signs,density=0.2`,
  }));
  return [...linearConformance(id, ['tall', 'wide']).filter(({ problem }) => !problem.includes('start=')), ...byDual];
}
