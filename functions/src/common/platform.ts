import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { type Database, type Platform, systemClock } from '@solverbench/platform/ports';
import { database } from './database.ts';
import { dataStore, queue } from './environment.ts';

/** The platform's ports, wired to the stack's resources. */
export function awsPlatform(db: Database = database()): Platform {
  return {
    objects: dataStore(),
    db,
    queues: {
      plans: queue('Plans'),
      cells: queue('Cells'),
      results: queue('Results'),
      fetches: queue('Fetches'),
      submissions: queue('Submissions'),
      compiles: queue('Compiles'),
      trials: queue('Trials'),
    },
    kernel: loadBuiltInKernel(),
    clock: systemClock,
  };
}
