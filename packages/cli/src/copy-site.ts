import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Board, snapshotOf } from '@solverbench/analysis';
import { InputError } from '@solverbench/formats';
import { installationRoot } from '@solverbench/kernel/built-in';
import type { DatasetInfo, Run, Schedule, StoredResult, Submission } from '@solverbench/platform';
import type { PaperReport } from '@solverbench/platform/claims';
import { COPY_CALLBACK, copyFileOf } from '@solverbench/platform/site';
import type { Api } from './client/api.ts';
import { ProgressBar } from './progress-bar.ts';

export interface SiteCopy {
  readonly page: string;
  readonly answers: number;
  readonly bytes: number;
  /** The datasets whose content is not in the copy. */
  readonly leftOut: readonly string[];
}

/** Tells a folder that may be written again from one that holds something else. */
const MARKER = '.solverbench-site';
const LARGEST_DATASET_BYTES = 32 * 2 ** 20;
const LATEST_RUNS = 50;
const READS_AT_ONCE = 8;

/** Reads from the API, and keeps each answer as the script that the copy's pages load for it. */
class Recorder {
  readonly #api: Api;
  readonly #folder: string;
  answers = 0;
  bytes = 0;

  constructor(api: Api, folder: string) {
    this.#api = api;
    this.#folder = folder;
  }

  keep<T>(path: string, value: T): T {
    const script = `${COPY_CALLBACK}(${JSON.stringify(path)},${JSON.stringify(value)});\n`;
    writeFileSync(join(this.#folder, copyFileOf(path)), script);
    this.answers++;
    this.bytes += Buffer.byteLength(script);
    return value;
  }

  async one<T>(path: string): Promise<T | undefined> {
    const value = await this.#api.find<T>(path);
    return value && this.keep(path, value);
  }

  async list<T>(path: string): Promise<T[]> {
    return this.keep(path, { items: await this.#api.list<T>(path), next: null }).items;
  }

  /** A list, and each of its items in full. */
  async listed<T>(path: string): Promise<T[]> {
    return this.each<T>((await this.list<{ id: string }>(path)).map(({ id }) => `${path}/${encodeURIComponent(id)}`));
  }

  /** False if it is too large to keep. */
  async binary(path: string): Promise<boolean> {
    const bytes = await this.#api.bytes(path);
    if (bytes.length <= LARGEST_DATASET_BYTES) this.keep(path, Buffer.from(bytes).toString('base64'));
    return bytes.length <= LARGEST_DATASET_BYTES;
  }

  /** `pick` takes what is needed of each answer, since all of them may not fit in memory. */
  async each<T, Part = T>(paths: readonly string[], pick = (value: T) => value as unknown as Part): Promise<Part[]> {
    const [distinct, bar] = [[...new Set(paths)], new ProgressBar('Copying')];
    const parts: Part[] = [];
    for (let at = 0; at < distinct.length; at += READS_AT_ONCE) {
      const values = await Promise.all(distinct.slice(at, at + READS_AT_ONCE).map((path) => this.one<T>(path)));
      for (const value of values) if (value) parts.push(pick(value));
      if (distinct.length > 500) bar.update(at + values.length, distinct.length);
    }
    if (distinct.length > 500) bar.finish();
    return parts;
  }
}

/** Submissions and regressions. */
async function recordActivity(recorder: Recorder): Promise<void> {
  for (const { id, kind, status } of await recorder.listed<Submission>('/submissions')) {
    if (kind === 'source' && status === 'published') await recorder.binary(`/submissions/${id}/source`);
  }
  for (const { id } of await recorder.list<Schedule>('/schedules')) await recorder.list(`/schedules/${id}/ticks`);
  await Promise.all([recorder.listed('/regressions'), recorder.list('/history')]);
}

/** Records every answer that the pages ask for, and gives the names of the datasets that were too large. */
async function recordSite(api: Api, recorder: Recorder): Promise<string[]> {
  await Promise.all([recorder.one('/openapi.json'), recorder.list('/classes'), recorder.listed('/methods')]);
  const boards = await recorder.listed<Board>('/boards');
  const papers = await recorder.listed<PaperReport>('/papers');
  const datasets = await recorder.list<DatasetInfo>('/datasets');

  const { items: runs } = await api.get<{ items: Run[] }>(`/runs?limit=${LATEST_RUNS}`);
  recorder.keep('/runs', { items: runs, next: null });
  const origins = [...boards, ...papers].flatMap(({ run }) => run ?? []);
  await recorder.each([...runs.map(({ id }) => id), ...origins].map((id) => `/runs/${id}`));
  for (const board of boards) recorder.keep(`/boards/${board.id}/snapshots/${snapshotOf(board)}`, board);

  await recordActivity(recorder);

  const keys = [
    ...boards.flatMap(({ cells }) => cells.map(({ key }) => key)),
    ...papers.flatMap(({ claims }) => claims.flatMap(({ cells }) => cells.slice(0, 1))),
  ];
  const specs = await recorder.each(
    keys.map((key) => `/results/${key}`),
    ({ spec: { module, data } }: StoredResult) => ({ module, data }),
  );
  for (const digest of new Set(specs.map(({ module }) => module))) await recorder.binary(`/modules/${digest}`);

  const used = new Set(specs.flatMap(({ data }) => (data.kind === 'stored' ? [data.digest] : [])));
  await recorder.each([...used, ...datasets.flatMap(({ digest }) => digest ?? [])].map((each) => `/datasets/${each}`));
  const leftOut: string[] = [];
  for (const digest of used) {
    if (await recorder.binary(`/datasets/${digest}/content`)) continue;
    leftOut.push(datasets.find((each) => each.digest === digest)?.name ?? digest);
  }
  return leftOut;
}

function startDraft(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    const isForeign = readdirSync(folder).some((name) => !name.startsWith('.')) && !existsSync(join(folder, MARKER));
    if (isForeign) throw new Error('it holds other files. Name a new or empty folder');
    return mkdtempSync(join(folder, '.draft-'));
  } catch (error) {
    throw new InputError(`Cannot write the site to ${folder}: ${(error as Error).message}.`);
  }
}

/** Writes the site with all its data into a folder. An earlier copy there is replaced once the new one is whole. */
export async function copySite(api: Api, folder: string): Promise<SiteCopy> {
  const pages = join(installationRoot(), 'dist', 'web-copy');
  if (!existsSync(join(pages, 'index.html'))) throw new Error('The site is not built. Run "npm run build".');
  const draft = startDraft(folder);
  try {
    cpSync(pages, draft, { recursive: true });
    mkdirSync(join(draft, 'data'));
    const recorder = new Recorder(api, draft);
    const leftOut = await recordSite(api, recorder);
    writeFileSync(join(folder, MARKER), '');
    for (const name of readdirSync(draft)) {
      rmSync(join(folder, name), { recursive: true, force: true });
      renameSync(join(draft, name), join(folder, name));
    }
    return { page: resolve(folder, 'index.html'), answers: recorder.answers, bytes: recorder.bytes, leftOut };
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
