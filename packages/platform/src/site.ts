// What the site, the servers that send it and the command that copies it must agree on.

const DIRECTIVES = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
];

export const CONTENT_SECURITY_POLICY = [...DIRECTIVES, "worker-src 'self'", "frame-ancestors 'none'"].join('; ');

/** A copy states its policy in the page. A page that is opened as a file can start a worker only from a blob. */
export const COPY_SECURITY_POLICY = [...DIRECTIVES, 'worker-src blob:'].join('; ');

/**
 * A page that is opened as a file may not fetch, but may load scripts. So a copy keeps each answer of the API as a
 * script that passes it to the global function of this name, with bytes in base64.
 */
export const COPY_CALLBACK = 'solverbenchAnswer';

/** Where a copy keeps the answer for a path of the API. The name is safe on any file system and in a URL. */
export function copyFileOf(path: string): string {
  return `data/${path.slice(1).replace(/[^a-z0-9-]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}.`)}.js`;
}
