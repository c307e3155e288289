import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from '@solverbench/platform/ports';

export interface MemoryQueueOptions<T> {
  /** Throws to have its messages again. No two calls under way have the same `slot`. */
  readonly handle: (messages: T[], slot: number) => Promise<void>;
  /** Takes the messages of a call that failed every time. It must not throw. */
  readonly giveUp: (messages: T[], error: unknown) => Promise<void> | void;
  /** Default: 1. */
  readonly slots?: number;
  /** Wait so long, and then take all that has gathered. Default: one message at a time. */
  readonly gatherMilliseconds?: number;
}

const RETRY_MILLISECONDS = [100, 1000];

/** A queue with its consumers. It need not outlive the process: open rows in the database are sent again. */
export class MemoryQueue<T> implements Queue<T> {
  readonly #options: MemoryQueueOptions<T>;
  readonly #consumers = new Map<number, Promise<void>>();
  #waiting: T[] = [];
  #isStopped = false;

  constructor(options: MemoryQueueOptions<T>) {
    this.#options = options;
  }

  get isIdle(): boolean {
    return this.#consumers.size === 0;
  }

  async send(messages: readonly T[]): Promise<void> {
    if (this.#isStopped || messages.length === 0) return;
    for (const message of messages) this.#waiting.push(message);
    for (let slot = 0; slot < (this.#options.slots ?? 1); slot++) {
      if (!this.#consumers.has(slot)) this.#consumers.set(slot, this.#consume(slot));
    }
  }

  /** Drops what is waiting, and resolves when the calls under way have ended. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#waiting = [];
    await Promise.all(this.#consumers.values());
  }

  async #consume(slot: number): Promise<void> {
    const { gatherMilliseconds } = this.#options;
    // The sender goes on first, and this consumer is on record before it can end.
    await sleep(gatherMilliseconds ?? 0);
    while (this.#waiting.length > 0) {
      await this.#deliver(this.#waiting.splice(0, gatherMilliseconds ? Infinity : 1), slot);
      if (gatherMilliseconds) await sleep(gatherMilliseconds);
    }
    this.#consumers.delete(slot);
  }

  async #deliver(messages: T[], slot: number): Promise<void> {
    for (let attempt = 0; !this.#isStopped; attempt++) {
      try {
        return await this.#options.handle(messages, slot);
      } catch (error) {
        if (this.#isStopped) return;
        if (attempt === RETRY_MILLISECONDS.length) return this.#options.giveUp(messages, error);
        await sleep(RETRY_MILLISECONDS[attempt]);
      }
    }
  }
}
