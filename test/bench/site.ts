// The weight of the site's first page, and how soon a board of 100 entries by 200 datasets answers a filter.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { serve } from '@hono/node-server';
import { summarizeBoard } from '@solverbench/analysis';
import { createApp } from '@solverbench/platform';
import { addSite } from '../../packages/cli/src/local/site.ts';
import { encodeDocument } from '../../packages/platform/src/documents.ts';
import { objectKeys } from '../../packages/platform/src/object-keys.ts';
import { chromiumPath, launchChromium, NO_CHROMIUM, settled } from '../browser/chromium.ts';
import { madeUpBoard } from '../support/boards.ts';

const LIMITS = { milliseconds: 100, kilobytes: 250 };
const CLICKS = ['tall', 'wide', 'square', 'small', 'f0', 'Iterations', 'Work'];
const ROUNDS = 3;

const uniform = (...place) => createHash('sha256').update(`${place}`).digest().readUInt32LE() / 2 ** 32;

/** Costs spread over four decades, and one cell in ten fails. */
function largeBoard() {
  const entries = Array.from({ length: 100 }, (_, k) => ({ name: `method-${k}`, family: `f${k % 8}` }));
  const datasets = Array.from({ length: 200 }, (_, k) => ({
    ...{ name: `group${k % 10}/matrix${k}`, group: `group${k % 10}`, rows: 100, cols: 50 * (1 + (k % 3)) },
    ...{ nonzeros: Math.round(10 ** (3 + 3 * uniform('size', k))), condition: 10 ** (8 * uniform('condition', k)) },
  }));
  const cellAt = (entry, dataset) => {
    const work = Math.round(10 ** (5 + entry / 50 + 2 * uniform(entry, dataset)));
    const status = uniform('fails', entry, dataset) < 0.1 ? 'budget' : 'solved';
    return { status, work, budget: 1e9, iterations: Math.ceil(work / 1e4), seconds: work / 3e9 };
  };
  return madeUpBoard({ entries, datasets, shift: 1e4, cellAt });
}

/** The real API and site, over a store that holds the board and one curve for all its cells. */
async function serveBoard(board) {
  const curve = { work: [...Array(300).keys()].map((k) => 1e5 * (k + 1)) };
  Object.assign(curve, {
    iterations: [...curve.work.keys()],
    accuracy: curve.work.map((work) => 0.97 ** (work / 1e5)),
  });
  const documents = { [objectKeys.board(board.id)]: board, [objectKeys.boardIndex]: [summarizeBoard(board)] };
  const get = async (key) =>
    key.startsWith('times/') ? undefined : encodeDocument(documents[key] ?? { result: { curve } });
  const app = createApp({ objects: { get }, queues: {} });
  addSite(app);
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  return server;
}

async function firstPageKilobytes(page, url) {
  const bodies = [];
  const keep = (response) => bodies.push(response.body());
  page.on('response', keep);
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.locator('.card').waitFor();
  page.off('response', keep);
  return (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
}

/** Runs in the page: from the click until the frame with the new ranking has been painted. */
async function timeClick(button) {
  const shown = () => document.querySelector('.verdict').textContent;
  const [before, start] = [shown(), performance.now()];
  button.click();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (shown() === before) throw new Error('The board did not change within the frame.');
  return performance.now() - start;
}

async function refilterMilliseconds(page, url) {
  await page.goto(`${url}/#/boards/made-up`);
  await page.locator('.heat-map').waitFor();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const processorTime = async () =>
    1000 * (await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const times = { wall: [], processor: [] };
  for (let round = 0; round < ROUNDS; round++) {
    // A filter is put on and taken off again, and a metric is only switched to.
    for (const name of CLICKS.flatMap((each) => (/^[A-Z]/.test(each) ? [each] : [each, each]))) {
      await settled(page);
      await page.waitForTimeout(400);
      const button = await page.locator('.filters button', { hasText: name }).elementHandle();
      const before = await processorTime();
      times.wall.push(await button.evaluate(timeClick));
      times.processor.push((await processorTime()) - before);
      // The rank intervals come after the paint, and must come.
      await page.locator('.rank .awaited').first().waitFor({ state: 'detached' });
    }
  }
  return times;
}

export async function benchmarkSite() {
  if (!chromiumPath) return console.log(`Skipped: ${NO_CHROMIUM}`);
  const [server, browser] = await Promise.all([serveBoard(largeBoard()), launchChromium()]);
  try {
    const url = `http://127.0.0.1:${server.address().port}`;
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    const kilobytes = await firstPageKilobytes(page, url);
    const times = await refilterMilliseconds(page, url);
    const quantile = (values, share) =>
      Math.round(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]);
    const spread = (values) => `median ${quantile(values, 0.5)} ms, slowest ${quantile(values, 1)} ms`;
    console.log(`First page, with its data: ${kilobytes.toFixed(1)} kB gzipped (limit ${LIMITS.kilobytes})`);
    console.log(`Refiltering 100 x 200, ${times.wall.length} clicks (limit ${LIMITS.milliseconds} ms)`);
    console.log(`  click to paint: ${spread(times.wall)}`);
    console.log(`  the page's processor time: ${spread(times.processor)}`);
    if (kilobytes >= LIMITS.kilobytes || quantile(times.wall, 0.5) >= LIMITS.milliseconds) process.exitCode = 1;
  } finally {
    await browser.close();
    server.close();
  }
}
