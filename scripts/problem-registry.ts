import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const PACKAGE = new URL('../packages/problems/', import.meta.url);

function listing(name: string, exported: string, paths: string[]): string {
  const imports = paths.map((path, k) => `import { ${exported} as ${exported}${k} } from '../src/${path}';\n`);
  return `${imports.join('')}export const ${name} = [${paths.map((_, k) => exported + k).join(', ')}];\n`;
}

/** Lists the problem classes and generators for the bundler, so that adding one edits no list by hand. */
export function writeRegistry(): void {
  const namesIn = (folder: string): string[] => readdirSync(new URL(`src/${folder}`, PACKAGE)).sort();
  const classes = namesIn('classes')
    .map((name) => `classes/${name}/index.ts`)
    .filter((path) => existsSync(new URL(`src/${path}`, PACKAGE)));
  const generators = namesIn('generators')
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
    .map((name) => `generators/${name}`);
  const text = listing('classList', 'problemClass', classes) + listing('generatorList', 'generator', generators);

  const output = new URL('generated/registry.ts', PACKAGE);
  if (existsSync(output) && readFileSync(output, 'utf8') === text) return;
  mkdirSync(new URL('.', output), { recursive: true });
  writeFileSync(output, text);
}
