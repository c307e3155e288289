import type { ConformanceCase } from '../types.ts';

const FLAWS = ['zero-lines', 'duplicates', 'rank-deficient', 'single', 'huge', 'tiny', 'zero'];

/** The awkward cases for a problem that takes the options of a linear system, on the `awkward` generator's shapes. */
export function linearConformance(problem: string, shapes: readonly string[]): ConformanceCase[] {
  return shapes.flatMap((shape) => {
    const on = (name: string, matrix: string, options: string): ConformanceCase => ({
      name: `${shape}, ${name}`,
      dataset: `awkward:shape=${shape},${matrix}`,
      problem: `${problem}:${options}`,
    });
    return [
      { ...on('sparse', '', ''), isPlain: true },
      { ...on('dense', 'dense=true', ''), isPlain: true },
      on('b = 0', '', 'rhs=zero'),
      on('b = 0 from a random start', '', 'rhs=zero,start=normal'),
      on('a start at the solution', '', 'start=solution'),
      on('a random start', '', 'start=normal'),
      on('an inconsistent b', 'flaw=duplicates', 'rhs=stored'),
      on('a zero matrix and a nonzero b', 'flaw=zero', 'rhs=stored'),
      on('dense with zero lines', 'flaw=zero-lines,dense=true', ''),
      ...FLAWS.map((flaw) => on(flaw, `flaw=${flaw}`, '')),
    ];
  });
}
