import { formatBaseline, type Measurements } from '@solverbench/platform/regressions';
import { writeUserFile } from '../user-files.ts';
import { counted } from './columns.ts';

/** A baseline with a hole would pass whatever later falls into it, so that is refused. With no path it is printed. */
export function writeBaseline(measurements: Measurements, path: string | undefined): void {
  const { cells } = measurements;
  const failed = cells.filter(({ status }) => status === 'failed').length;
  if (cells.length === 0) throw new Error('There is no baseline yet: the schedule has no reviewed run.');
  if (failed > 0)
    throw new Error(`The platform failed ${counted(failed, 'cell')}. Run the suite again for a baseline.`);
  if (path === undefined) process.stdout.write(formatBaseline(measurements));
  else writeUserFile(path, formatBaseline(measurements));
}
