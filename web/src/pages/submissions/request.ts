import type { SubmissionRequest } from '@solverbench/platform';

/** The server's limits are lower, and it names them. This one only keeps the tab from reading a huge file. */
const LARGEST_FILE_BYTES = 16 * 2 ** 20;

function typedValue(text: string): number | boolean | string {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Reads `beta=0.1,0.2 form=gram`, in which a list makes a grid. */
function parseGrid(text: string): NonNullable<SubmissionRequest['parameters']> {
  const assignments = text.replace(/\s*([=,])\s*/g, '$1').split(/[\s;]+|,(?=\w+=)/);
  const grid = new Map<string, (number | boolean | string)[]>();
  for (const assignment of assignments.filter(Boolean)) {
    const [, name, values] = /^(\w+)=([^=,]+(?:,[^=,]+)*)$/.exec(assignment) ?? [];
    if (!name) throw new Error(`Write each parameter as name=value, not as "${assignment}".`);
    grid.set(name, [...(grid.get(name) ?? []), ...values.split(',').map(typedValue)]);
  }
  return Object.fromEntries(grid);
}

async function contentOf(file: File): Promise<Partial<SubmissionRequest>> {
  if (file.size > LARGEST_FILE_BYTES) throw new Error(`${file.name} is too large to be a method.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.wasm$/i.test(file.name)) {
    return { fileName: file.name, module: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
  }
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return { fileName: file.name, source: new TextDecoder(encoding).decode(bytes) };
}

export async function requestOf(fields: FormData): Promise<SubmissionRequest> {
  const text = (name: string) => `${fields.get(name) ?? ''}`.trim() || undefined;
  const [board, method, name, author, licence, citation] = 'board method name author licence citation'
    .split(' ')
    .map(text);
  const file = fields.get('file');
  const content = file instanceof File ? await contentOf(file) : { method };
  return { board, name, author, licence, citation, parameters: parseGrid(text('parameters') ?? ''), ...content };
}
