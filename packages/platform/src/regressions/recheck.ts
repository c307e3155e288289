import { compareCell, type Finding } from '@solverbench/analysis';
import { ignoreDamage, readDocument, sha256 } from '../documents.ts';
import { mapConcurrently } from '../lists.ts';
import type { CellJob } from '../messages.ts';
import { objectKeys } from '../object-keys.ts';
import type { Platform } from '../ports.ts';
import type { Recheck } from '../schedules/schema.ts';
import { measureCell, readSpecifiedCells } from './measure.ts';
import type { Recomputed } from './recompute.ts';

/** The sample depends on the run's id, so that in time every cell has its turn. */
export async function sampleCachedCells(platform: Platform, run: string, size: number): Promise<CellJob[]> {
  const cells = await readSpecifiedCells(platform, run);
  const cached = cells.filter(({ state, status }) => state === 'cached' && status !== 'skipped');
  const byLot = new Map(cached.map(({ key, spec }) => [sha256(run + key), { key, spec }]));
  const drawn = [...byLot].sort(([a], [b]) => (a < b ? -1 : 1)).slice(0, size);
  return drawn.map(([, job]) => job);
}

/** Compares recomputed cells with their cached results. Undefined while some are out, unless it `isLate`. */
export async function collectRechecks(
  platform: Platform,
  run: string,
  keys: readonly string[],
  isLate: boolean,
): Promise<{ recheck: Recheck; findings: Finding[] } | undefined> {
  const read = (key: string) => readDocument<Recomputed>(platform.objects, objectKeys.recheck(run, key));
  const answers = await mapConcurrently(keys, (key) => read(key).catch(ignoreDamage));
  if (!isLate && answers.includes(undefined)) return undefined;
  const cells = new Map((await readSpecifiedCells(platform, run)).map((cell) => [cell.key, cell]));
  const differences = answers.flatMap((answer) => {
    if (!answer || 'fault' in answer) return [];
    const cell = cells.get(answer.key);
    return cell ? [compareCell(measureCell(cell), measureCell(cell, answer), 0)] : [];
  });
  const findings = differences.flat();
  const recheck = { sampled: keys.length, equal: differences.length - findings.length, different: findings.length };
  return { recheck, findings };
}
