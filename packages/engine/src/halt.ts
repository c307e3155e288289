import type { Status } from './cell.ts';

/** The method ended its run in a way that would repeat on any machine, so it is a result and may be cached. */
export class Halt extends Error {
  readonly status: Status;
  readonly isOutOfWork: boolean;

  constructor(status: Status, reason: string, isOutOfWork = false) {
    super(reason);
    this.status = status;
    this.isOutOfWork = isOutOfWork;
  }
}
