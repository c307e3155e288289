import type { ParameterSpec } from './method.ts';

export interface EntryMethod {
  /** Where the entry imports the method from. */
  readonly importPath: string;
  readonly exportPrefix: string;
  /** Undefined if the file has no `Parameters` class. */
  readonly parameters: readonly ParameterSpec[] | undefined;
}

function assignment({ name, type, choices = [] }: ParameterSpec, index: number): string {
  const value = `load<f64>(values, ${8 * index})`;
  const expression = {
    number: value,
    integer: `<i32>${value}`,
    boolean: `${value} != 0`,
    choice: `${choices.map((choice, k) => `${value} == ${k} ? ${JSON.stringify(choice)} : `).join('')}""`,
  }[type];
  return `parameters.${name} = ${expression};`;
}

function methodExports({ importPath, exportPrefix, parameters }: EntryMethod, k: number): string {
  const construction = parameters
    ? `const parameters = new Parameters${k}(); ${parameters.map(assignment).join(' ')}
       solver = changetype<usize>(new Solver${k}(new Problem(problem), parameters));`
    : `solver = changetype<usize>(new Solver${k}(new Problem(problem)));`;
  return `
    import { Solver as Solver${k}${parameters ? `, Parameters as Parameters${k}` : ''} } from '${importPath}';
    export function ${exportPrefix}setup(problem: usize, values: usize): i32 { ${construction} return 0; }
    export function ${exportPrefix}step(): i32 { return changetype<Solver${k}>(solver).step(); }
    export function ${exportPrefix}answer(): Vector { return changetype<Solver${k}>(solver).answer(); }`;
}

/** The AssemblyScript that exposes each method's `Solver` class through the module ABI. */
export function entrySource(methods: readonly EntryMethod[]): string {
  return `
    import { Problem, Vector } from 'solverbench/kernel';
    import { allocate as reserve } from 'solverbench/kernel/memory';
    let solver: usize = 0;
    export function abi_version(): i32 { return 1; }
    export function allocate(bytes: u32): usize { return reserve(bytes); }
    ${methods.map(methodExports).join('\n')}`;
}
