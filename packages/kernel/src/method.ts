export type ParameterValue = number | boolean | string;

/** An interval. A missing end is unbounded. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly excludesMin?: boolean;
  readonly excludesMax?: boolean;
}

/** A setting of a method, a generator or a problem. */
export interface ParameterSpec {
  readonly name: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'choice';
  readonly default: ParameterValue;
  readonly description: string;
  readonly range?: Range;
  readonly choices?: readonly string[];
}

/** What a method's file declares about it. */
export interface MethodDeclaration {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** The paper that defines it here, or null for a baseline that none of the papers has. */
  readonly paper: string | null;
  readonly papers: readonly string[];
  readonly references: readonly string[];
  readonly classes: readonly string[];
  /** The update rule, in TeX. */
  readonly update: string | null;
  /** The method's own stopping test in words, or null if it has none. */
  readonly stop: string | null;
  readonly randomized: boolean;
  /** In the order in which `setup` receives them. */
  readonly parameters: readonly ParameterSpec[];
  /** The method whose code this one runs with other defaults, if any. */
  readonly presetOf: string | null;
}

/** A method in a compiled module. */
export interface MethodInfo extends MethodDeclaration {
  readonly family: string;
  /** SHA-256 of the module, in hex. */
  readonly module: string;
  /** Stands before `setup`, `step` and `answer` in the module's exports. */
  readonly exportPrefix: string;
}

export interface SourceFile {
  /** As shown in error messages. Its last part, less `.ts`, is the method's id. */
  readonly path: string;
  readonly text: string;
}

/** A method's source is at fault. The message has the file, the line and the cause. */
export class MethodSourceError extends Error {
  override readonly name: string = 'MethodSourceError';
}
