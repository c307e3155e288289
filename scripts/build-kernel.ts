// Usage: node scripts/build-kernel.ts [FAMILY...]. With no family it builds every one that has changed.
import { fileURLToPath } from 'node:url';
import { buildKernel, methodFamilies } from '@solverbench/kernel/build';
import { writeRegistry } from './problem-registry.ts';

const named = process.argv.slice(2);
try {
  writeRegistry();
  const output = fileURLToPath(new URL('../dist/kernel', import.meta.url));
  await buildKernel(output, named.length > 0 ? named : methodFamilies(), (family) =>
    console.error(`Compiled ${family}`),
  );
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
