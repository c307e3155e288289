import { InputError } from '@solverbench/formats';
import { reasonOf } from '../errors.ts';
import { parseInput } from '../validation.ts';
import { type Suite, suiteSchema } from './schema.ts';

const LARGEST_SUITE_MIB = 4;

/** JSON starts with an ASCII character, so UTF-16 shows in its first two bytes, with or without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function parseJson(text: string, what: string): unknown {
  if (text.trim() === '') throw new InputError(`${what} is empty.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (position: number) => text.slice(0, position).split(/\r\n|\r|\n/).length;
    const cause = reasonOf(error).replace(/ in JSON at position (\d+).*/, (_, at) => ` in line ${lineAt(Number(at))}`);
    throw new InputError(`${what} is not valid JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/** Reads JSON in UTF-8, UTF-16 or Latin-1. `what` starts an error's message. */
export function parseJsonFile(bytes: Uint8Array, what: string, limitMiB: number): unknown {
  if (bytes.length > limitMiB * 2 ** 20) throw new InputError(`${what} is larger than the limit of ${limitMiB} MiB.`);
  return parseJson(decode(bytes), what);
}

/** `path` is for error messages. */
export function parseSuiteFile(bytes: Uint8Array, path: string): Suite {
  const what = `The suite ${path}`;
  return parseInput(suiteSchema, parseJsonFile(bytes, what, LARGEST_SUITE_MIB), what);
}
