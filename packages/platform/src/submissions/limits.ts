/** The caps on a submission. Those on a module are the engine's, and those on a board's cell are its suite's. */
export const SUBMISSION_LIMITS = {
  sourceBytes: 256 * 2 ** 10,
  parameters: 32,
  entries: 16,
  compileSeconds: 60,
  compileMemoryMiB: 1536,
  conformanceWork: 3e7,
  conformanceMemoryMiB: 256,
  conformanceSeconds: 30,
  cellSeconds: 300,
} as const;
