import { digestOf } from '@solverbench/problems';
import { ModuleError } from './wasm/bytes.ts';
import { instrument } from './wasm/meter.ts';
import { type ValidModule, validateModule } from './wasm/validate.ts';

/** A validated module, compiled with and without the meter. Keep it between cells. */
export interface LoadedModule {
  readonly digest: string;
  readonly plain: WebAssembly.Module;
  readonly metered: WebAssembly.Module;
  readonly exports: ValidModule['exports'];
  readonly memoryPages: ValidModule['memoryPages'];
}

function requireExport(exports: ValidModule['exports'], name: string, signature: string): void {
  const found = exports.get(name);
  if (found === signature) return;
  const instead = found ? `, not ${found}` : '';
  throw new ModuleError(`The module must export a function ${name} of the type ${signature}${instead}.`);
}

/** Throws a ModuleError unless the module has a method under this prefix. */
export function requireMethod({ exports }: LoadedModule, exportPrefix: string): void {
  requireExport(exports, `${exportPrefix}setup`, '(i32, i32) -> (i32)');
  requireExport(exports, `${exportPrefix}step`, '() -> (i32)');
  requireExport(exports, `${exportPrefix}answer`, '() -> (i32)');
}

/** Throws a ModuleError for a module that may not run. */
export async function loadModule(source: Uint8Array): Promise<LoadedModule> {
  const bytes = new Uint8Array(source);
  const valid = validateModule(bytes);
  requireExport(valid.exports, 'abi_version', '() -> (i32)');
  requireExport(valid.exports, 'allocate', '(i32) -> (i32)');
  if (valid.exports.has('_initialize')) requireExport(valid.exports, '_initialize', '() -> ()');
  const [plain, metered] = await Promise.all([WebAssembly.compile(bytes), WebAssembly.compile(instrument(valid))]);
  return { digest: digestOf(bytes), plain, metered, exports: valid.exports, memoryPages: valid.memoryPages };
}
