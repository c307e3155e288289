import { sha256 } from './documents.ts';
import { DamagedObjectError, NotFoundError } from './errors.ts';
import { objectKeys } from './object-keys.ts';
import type { ObjectStore, Platform } from './ports.ts';

export async function readModule(objects: ObjectStore, digest: string): Promise<Uint8Array> {
  const key = objectKeys.module(digest);
  const bytes = await objects.get(key);
  if (!bytes) throw new NotFoundError(`There is no module ${digest}. Upload it first.`);
  if (sha256(bytes) !== digest) throw new DamagedObjectError(key, 'Upload the module again.');
  return bytes;
}

/** Makes sure that workers will find these modules, copying built-in ones into the store. */
export async function provideModules(
  { objects, kernel }: Pick<Platform, 'objects' | 'kernel'>,
  digests: Iterable<string>,
): Promise<void> {
  for (const digest of new Set(digests)) {
    await readModule(objects, digest).catch((error) => {
      const builtIn = kernel.module(digest);
      if (!builtIn) throw error;
      return objects.put(objectKeys.module(digest), builtIn);
    });
  }
}
