import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { canonicalJson } from '@solverbench/engine';
import type { MethodInfo } from '@solverbench/kernel';
import { type BuiltInKernel, installationRoot } from '@solverbench/kernel/built-in';
import { z } from 'zod';
import { readDocument, sha256, writeDocument } from '../documents.ts';
import { NotFoundError } from '../errors.ts';
import { digestSchema } from '../messages.ts';
import { provideModules } from '../modules.ts';
import { objectKeys } from '../object-keys.ts';
import type { ObjectStore, Platform } from '../ports.ts';

export const releaseSchema = z
  .object({
    commit: z.string().nullable().describe('Null if the build did not know it.'),
    kernel: digestSchema.describe("A hash of the built-in methods' modules and default parameters."),
    node: z.string(),
    processor: z.string(),
  })
  .meta({ id: 'Release' });

/** The build that started a run, and the machine that it ran on. */
export type Release = z.infer<typeof releaseSchema>;

let machine: Omit<Release, 'kernel'> | undefined;

function builtCommit(): string | null {
  try {
    return readFileSync(join(installationRoot(), 'dist', 'kernel', 'commit.txt'), 'utf8').trim() || null;
  } catch {
    return null;
  }
}

/** It covers what a method's cells depend on, so a reworded description makes no new kernel. */
function kernelDigest(methods: readonly MethodInfo[]): string {
  const essentials = methods.map(({ id, module, classes, parameters }) => {
    return { id, module, classes, defaults: parameters.map((parameter) => parameter.default) };
  });
  return sha256(canonicalJson(essentials));
}

export function currentRelease({ methods }: Pick<BuiltInKernel, 'methods'>): Release {
  machine ??= { commit: builtCommit(), node: process.versions.node, processor: cpus()[0]?.model || process.arch };
  return { ...machine, kernel: kernelDigest(methods) };
}

/** Stores the kernel, so that a later build can run it. The list of methods goes last, and stands for the whole. */
export async function keepKernel(platform: Pick<Platform, 'objects' | 'kernel'>): Promise<void> {
  const { methods } = platform.kernel;
  const key = objectKeys.kernel(kernelDigest(methods));
  if (await platform.objects.has(key)) return;
  const modules = methods.map(({ module }) => module);
  await provideModules(platform, modules);
  await writeDocument(platform.objects, key, methods);
}

export async function readKernel(objects: ObjectStore, digest: string): Promise<MethodInfo[]> {
  const methods = await readDocument<MethodInfo[]>(objects, objectKeys.kernel(digest));
  if (!methods) throw new NotFoundError(`The kernel ${digest} is not in the store.`);
  return methods;
}
