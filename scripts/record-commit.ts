import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function commitOf(root: string): string {
  // Without a repository of its own, git would answer for any that encloses the folder.
  if (!existsSync(join(root, '.git'))) return '';
  const describe = ['--no-optional-locks', 'describe', '--always', '--abbrev=40', '--exclude=*', '--dirty'];
  return spawnSync('git', describe, { cwd: root, encoding: 'utf8' }).stdout?.trim() ?? '';
}

/** Leaves the commit beside the kernel, where runs find it without git. The file is empty if it is unknown. */
export function recordCommit(root: string): void {
  const [path, commit] = [join(root, 'dist', 'kernel', 'commit.txt'), process.env.SOLVERBENCH_COMMIT || commitOf(root)];
  if (!existsSync(path) || readFileSync(path, 'utf8') !== commit) writeFileSync(path, commit);
}
