import { setTimeout as sleep } from 'node:timers/promises';
import { heartbeat, type Platform } from '@solverbench/platform';
import { type AlertMessage, configuredWebhooks, deliverAlert } from '@solverbench/platform/alerts';

export interface LocalHeartbeatOptions {
  /** False to review runs and send alerts, but fire no schedule. */
  readonly fires: boolean;
  readonly onError: (error: unknown) => void;
  /** Where the webhook is configured. Default: this process's. */
  readonly environment?: NodeJS.ProcessEnv;
}

const PAUSE_MILLISECONDS = 500;
const PAUSE_AFTER_ERROR_MILLISECONDS = 30_000;
const ALERTS_AT_ONCE = 8;

/** Gives the function that makes one beat. A beat delivers its own alerts, so that none is in flight between two. */
export function localBeat(platform: Platform, options: Omit<LocalHeartbeatOptions, 'onError'>): () => Promise<void> {
  const channels = configuredWebhooks(options.environment ?? process.env);
  const send = async (messages: readonly AlertMessage[]) => {
    const waiting = messages.values();
    const sender = async () => {
      for (const message of waiting) await deliverAlert(platform.objects, channels, message);
    };
    await Promise.all(Array.from({ length: ALERTS_AT_ONCE }, sender));
  };
  return () => heartbeat(platform, { alerts: { send }, fires: options.fires });
}

/** Beats until the function that it returns is called. That resolves when the beat under way has ended. */
export function startHeartbeat(platform: Platform, options: LocalHeartbeatOptions): () => Promise<void> {
  const beat = localBeat(platform, options);
  const stopping = new AbortController();
  const { signal } = stopping;
  const beating = (async () => {
    while (!signal.aborted) {
      let pause = PAUSE_MILLISECONDS;
      await beat().catch((error) => {
        options.onError(error);
        pause = PAUSE_AFTER_ERROR_MILLISECONDS;
      });
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
  })();
  return () => {
    stopping.abort();
    return beating;
  };
}
