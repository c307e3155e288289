// Installs and builds whatever is missing or out of date. It is plain JavaScript with no dependencies, because it runs
// on the user's own Node before anything is installed. It prints to standard error only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const toolchainNode = join(root, 'node_modules', 'node', 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
const installStamp = join(root, 'node_modules', '.solverbench-installed');
const lockDigest = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

/**
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
function run(command, args, env = {}) {
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell,
    env: { ...process.env, ...env },
  });
  if (status === 0) return;
  console.error(`Set-up failed at "${command} ${args.join(' ')}"${error ? `: ${error.message}` : '.'}`);
  process.exit(status ?? 1);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`solverbench needs Node 20.19 or later, and this is ${process.version}.`);
  process.exit(1);
}

// npm runs this script as `prepare` at the end of every install, so the packages are then known to be current.
const isAfterInstall = process.env.npm_lifecycle_event === 'prepare' && existsSync(toolchainNode);
const isInstalled =
  existsSync(toolchainNode) && existsSync(installStamp) && readFileSync(installStamp, 'utf8') === lockDigest;
if (!isAfterInstall && !isInstalled) {
  console.error('Installing packages...');
  run('npm', ['ci', '--include=dev', '--ignore-scripts=false', '--loglevel=error']);
}
writeFileSync(installStamp, lockDigest);
run(toolchainNode, [join('scripts', 'build.ts')], { PATH: `${dirname(toolchainNode)}${delimiter}${process.env.PATH}` });
