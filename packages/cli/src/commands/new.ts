import { existsSync, mkdirSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { InputError } from '@solverbench/formats';
import { loadBuiltInKernel } from '@solverbench/kernel/built-in';
import { findClass } from '@solverbench/problems';
import type { Command } from 'commander';
import { TYPES_FOLDER, writeEditorTypes } from '../editor-types.ts';
import { findBuiltIn } from '../method-reference.ts';
import { METHOD_TEMPLATE } from '../method-template.ts';
import { printable, printJson } from '../output.ts';
import { writeUserFile } from '../user-files.ts';

/** What to solve and where to submit: a copy of a method may not apply to the starter board. */
async function exampleArguments(classes: readonly string[]): Promise<{ solve: string; submit: string }> {
  if (classes.includes('linear-system')) return { solve: 'gaussian:m=500,n=50', submit: '' };
  const { builtInSuite, builtInSuiteNames } = await import('@solverbench/platform/suites');
  const { conformance } = findClass(classes[0]);
  const { dataset, problem } = conformance.find(({ isPlain }) => isPlain) ?? conformance[0];
  const board = builtInSuiteNames().find((name) => builtInSuite(name).class === classes[0]);
  const bare = (text: string) => text.replace(/[:,]$/, '');
  return { solve: `${bare(dataset)} --problem ${bare(problem)}`, submit: ` --board ${board ?? 'BOARD'}` };
}

async function newCommand(given: string, { from, json }: { from?: string; json?: boolean }): Promise<void> {
  const file = extname(given) === '' ? `${given}.ts` : given;
  if (!file.endsWith('.ts')) throw new InputError(`A method file's name ends in .ts, and ${file} does not.`);
  if (existsSync(file)) throw new InputError(`${file} exists already. Choose another name.`);
  const kernel = loadBuiltInKernel();
  const base = from === undefined ? undefined : findBuiltIn(kernel.methods, from);
  if (base?.presetOf)
    console.error(`${base.id} is a preset of ${base.presetOf}, so that is copied, with its defaults.`);
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the folder of ${file}: ${(error as Error).message}`);
  }
  writeUserFile(file, base ? `${kernel.source(base.presetOf ?? base.id)}` : METHOD_TEMPLATE);
  if (!writeEditorTypes(dirname(file), kernel.library()))
    console.error(`The folder has its own tsconfig.json. For editor types, extend ./${TYPES_FOLDER}/tsconfig.json.`);
  const shown = printable(/\s/.test(file) ? `"${file}"` : file);
  const example = await exampleArguments(base?.classes ?? ['linear-system']);
  const advice = `Wrote ${shown}. Edit its step, and then:

  solverbench solve ${example.solve} --method ${shown}
  solverbench submit ${shown}${example.submit}`;
  if (json) printJson({ file });
  else console.log(advice);
}

export function register(program: Command): void {
  program
    .command('new')
    .description('write a working method file to start from, with types for your editor')
    .argument('<file>', 'such as my-method.ts')
    .option('--from <id>', 'start from a copy of a built-in method')
    .option('--json', 'print JSON')
    .action(newCommand);
}
