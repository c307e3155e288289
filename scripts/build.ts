// Builds the kernel, the command line and the site into dist/, skipping what has not changed.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { bundleCommandLine } from './bundle.ts';
import { recordCommit } from './record-commit.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

function filesBelow(path: string): string[] {
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && !name.endsWith('.test.ts'))
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(path, entry.name)) : [join(path, entry.name)]))
    .sort();
}

function sourcesDigest(): string {
  const hash = createHash('sha256');
  const files = ['packages', 'web', 'scripts'].flatMap((folder) => filesBelow(join(root, folder)));
  for (const file of [...files, join(root, 'package-lock.json'), join(root, 'package.json')]) {
    hash.update(file.slice(root.length)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

async function runNode(...args: string[]): Promise<void> {
  const running = promisify(execFile)(process.execPath, args, { cwd: root, maxBuffer: 2 ** 26 });
  running.child.stderr?.pipe(process.stderr);
  await running.catch(() => process.exit(1));
}

const stamp = join(root, 'dist', '.built');
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== sourcesDigest()) {
  console.error('Building...');
  await runNode('scripts/build-kernel.ts');
  await runNode('scripts/build-database.ts');
  await Promise.all([bundleCommandLine(root), runNode('scripts/build-site.ts')]);
  writeFileSync(stamp, sourcesDigest());
}
recordCommit(root);
