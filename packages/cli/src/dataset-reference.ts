import { readDataFile } from '@solverbench/formats';
import { isRecipe, type ProblemData } from '@solverbench/problems';
import { isFile, readUserFile } from './user-files.ts';

/** The data of a file or a named dataset. A recipe comes back as it is, since its data depends on the seed. */
export async function resolveDataset(reference: string): Promise<ProblemData | string> {
  if (isRecipe(reference) && !isFile(reference)) return reference;
  return readUserFile(reference, readDataFile);
}
