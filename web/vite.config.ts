import { fileURLToPath } from 'node:url';
import { COPY_SECURITY_POLICY } from '@solverbench/platform/site';
import type { Plugin, UserConfig } from 'vite';

/** Every browser that runs WebAssembly SIMD reads WOFF2, so KaTeX's two other copies of each font are dropped. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: {
    filter: { id: /katex.*\.css$/ },
    handler: (css) => css.replace(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ''),
  },
};

/** A page that is opened as a file may not load modules, and gets no headers. */
const pageAsFile: Plugin = {
  name: 'page-as-file',
  transformIndexHtml: {
    order: 'post',
    handler: (html) =>
      html
        .replace('type="module"', 'defer')
        .replaceAll(' crossorigin', '')
        .replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${COPY_SECURITY_POLICY}" /><title>`),
  },
};

/** The mode `copy` builds one classic script that reads its data from files. */
export function siteConfig({ mode }: { mode: string }): UserConfig {
  const isCopy = mode === 'copy';
  const backend = fileURLToPath(new URL(`src/api/${isCopy ? 'copied' : 'served'}.ts`, import.meta.url));
  return {
    base: './',
    logLevel: 'warn',
    plugins: isCopy ? [woff2Only, pageAsFile] : [woff2Only],
    resolve: { alias: { '#backend': backend } },
    server: { host: '127.0.0.1', proxy: { '/api': 'http://127.0.0.1:8787' } },
    build: {
      outDir: isCopy ? '../dist/web-copy' : '../dist/web',
      emptyOutDir: true,
      target: 'es2023',
      // The policy allows no font in a data URL.
      assetsInlineLimit: 0,
      modulePreload: !isCopy && { polyfill: false },
      cssCodeSplit: !isCopy,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: {
        checks: { bundlerTimings: false },
        ...(isCopy && { output: { format: 'iife' }, transform: { define: { 'import.meta': '{}' } } }),
      },
    },
  };
}

export default siteConfig;
