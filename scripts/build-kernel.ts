// Usage: node scripts/build-kernel.ts [FAMILY...]. With no family it builds every one that has changed.
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { buildKernel, methodFamilies } from '@solverbench/kernel/build';
import { writeRegistry } from './problem-registry.ts';

// The compiler's optimiser is itself WebAssembly, and letting V8 optimise it costs more time than it saves.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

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
