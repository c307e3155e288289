import { InputError } from '@solverbench/formats';
import { Webhook } from 'standardwebhooks';
import type { Channel } from './alert.ts';

const TIMEOUT_MILLISECONDS = 10_000;
const SHORTEST_SECRET = 16;

function signerOf(secret: string): Webhook {
  if (secret.length < SHORTEST_SECRET)
    throw new InputError(`A webhook needs SOLVERBENCH_WEBHOOK_SECRET, of at least ${SHORTEST_SECRET} characters.`);
  try {
    return secret.startsWith('whsec_') ? new Webhook(secret) : new Webhook(Buffer.from(secret), { format: 'raw' });
  } catch {
    throw new InputError('SOLVERBENCH_WEBHOOK_SECRET starts with whsec_, so the rest of it must be base64.');
  }
}

/** The webhook that the environment configures, signed by the Standard Webhooks scheme. By default there is none. */
export function configuredWebhooks(environment: NodeJS.ProcessEnv): Channel[] {
  const url = environment.SOLVERBENCH_WEBHOOK_URL?.trim();
  if (!url) return [];
  if (!/^https?:\/\/[^/@]+(\/|$)/i.test(url) || !URL.canParse(url))
    throw new InputError('SOLVERBENCH_WEBHOOK_URL must be an https:// or http:// URL with no user name or password.');
  const signer = signerOf(environment.SOLVERBENCH_WEBHOOK_SECRET?.trim() ?? '');
  const send: Channel['send'] = async (alert) => {
    const [body, now] = [JSON.stringify(alert), new Date()];
    const headers = {
      'content-type': 'application/json',
      'webhook-id': alert.id,
      'webhook-timestamp': `${Math.floor(+now / 1000)}`,
      'webhook-signature': signer.sign(alert.id, now, body),
    };
    const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
    // The reason for a failure is public, and the address may be a secret.
    const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' }).catch((error) => {
      throw new Error(`no answer (${error.cause?.code ?? error.name})`);
    });
    await response.body?.cancel();
    if (!response.ok) throw new Error(`the answer was ${response.status}`);
  };
  return [{ name: 'webhook', send }];
}
