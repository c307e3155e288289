import { createHash } from 'node:crypto';
import type { S3ObjectStore } from './s3-object-store.ts';

/** Lambda returns at most 6 MiB, and base64 makes a body a third larger. */
const LARGEST_BODY_BYTES = 4 * 2 ** 20;

/**
 * Passes a response on, unless it is too large for Lambda. Then its body is stored as `downloads/DIGEST`, and the caller
 * is sent to that path, which CloudFront serves from the same bucket.
 */
export async function redirectIfLarge(response: Response, downloads: S3ObjectStore): Promise<Response> {
  if (response.status !== 200 || !response.body) return response;
  const body = new Uint8Array(await response.arrayBuffer());
  if (body.length <= LARGEST_BODY_BYTES) return new Response(body, response);

  const key = `downloads/${createHash('sha256').update(body).digest('hex')}`;
  const header = (name: string): string | undefined => response.headers.get(name) ?? undefined;
  // Written every time, since an older copy may be about to expire.
  await downloads.put(key, body, {
    ContentType: header('content-type'),
    ContentDisposition: header('content-disposition'),
    ContentEncoding: header('content-encoding'),
  });
  return new Response(null, { status: 303, headers: { location: `/${key}`, 'cache-control': 'no-store' } });
}
