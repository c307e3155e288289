import type { MethodInfo, SourceFile } from '@solverbench/kernel';
import type { KernelLibrary } from '@solverbench/kernel/compiler';

/** An AssemblyScript file or a module, as its author saved it. */
export interface MethodFile {
  readonly kind: 'source' | 'module';
  /** As messages show it. Its last part, less the extension, is the method's id. */
  readonly path: string;
  readonly bytes: Uint8Array;
  /** Check indices, and keep a source map. */
  readonly debug?: boolean;
}

export type CompileJob =
  | { readonly kind: 'module'; readonly path: string; readonly bytes: Uint8Array }
  | {
      readonly kind: 'source';
      /** The method's file, and then its base if it is a preset. */
      readonly files: readonly SourceFile[];
      readonly library: KernelLibrary;
      readonly debug: boolean;
    };

export interface CompiledMethod {
  readonly method: MethodInfo;
  readonly bytes: Uint8Array;
  readonly sourceMap?: string;
}

export interface CompileRefusal {
  readonly stage: 'compiled' | 'validated';
  readonly refusal: string;
  /** False if another try could end otherwise, as after a timeout. */
  readonly isFinal: boolean;
}

export type CompileOutcome = CompiledMethod | CompileRefusal;
