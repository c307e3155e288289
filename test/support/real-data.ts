import { describe } from 'vitest';

const folder = process.env.SOLVERBENCH_DATA;
if (!folder && process.env.CI)
  throw new Error('SOLVERBENCH_DATA is not set, and tests on real files may not skip in CI.');
if (!folder) console.warn('Skipping the tests on real files: SOLVERBENCH_DATA is not set.');

export const hasRealData = Boolean(folder);

/** The body of a skipped `describe` still runs, so read files inside the tests or behind `hasRealData`. */
export const describeWithData = describe.skipIf(!hasRealData);

export { dataPath } from './data-folder.ts';
