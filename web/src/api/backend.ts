/** Where the pages get their data: a server's API, or the files of a copy. Paths start after /api/v1. */
export interface Backend {
  readonly isCopy: boolean;
  json(path: string, init?: RequestInit): Promise<unknown>;
  bytes(path: string): Promise<Uint8Array>;
  startWorker(): Worker;
}

export class ApiError extends Error {
  /** 0 if no answer came. */
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}
