// Lets a schedule recompute every cell of an unchanged kernel night after night, while another process loads a core.
import { spawn } from 'node:child_process';
import { DAY_MINUTES, startWatch } from '../support/watch.ts';

const RUNS = 100;
// It works in bursts, which disturbs timings more than a steady load would, and ends when its parent does.
const LOAD = `
  process.on('disconnect', () => process.exit());
  const numbers = new Float64Array(1 << 22);
  (function churn() {
    for (const end = Date.now() + 200 * Math.random(); Date.now() < end; ) numbers.fill(Math.random());
    setTimeout(churn, 10 * Math.random());
  })();`;

const suite = {
  name: 'unchanged',
  class: 'spd-system',
  methods: ['cg', 'gmres', 'lsqr', 'rk', 'madbcd', 'sor-shuffled', 'rs', 'sparse-cholesky'],
  datasets: ['tridiagonal:n=40,diagonal=4', 'poisson:n=4'],
  budget: 1e6,
};
const cells = suite.methods.length * suite.datasets.length;

const { api, webhook, pass, stop } = await startWatch();
await api.send('POST', '/schedules', { id: 'unchanged', suite, cron: '0 0 * * *', recheck: cells });
await pass(DAY_MINUTES);
const load = spawn(process.execPath, ['-e', LOAD], { stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
for (let night = 0; night < RUNS; night++) await pass(DAY_MINUTES);
const wasLoaded = load.exitCode === null;
load.kill();
const ticks = (await api.list('/schedules/unchanged/ticks')).slice(0, -1);
const regressions = await api.list('/regressions');
await stop();

const passed = ticks.filter(({ review }) => review?.verdict === 'passed' && review.compared === cells).length;
const equal = ticks.reduce((sum, { recheck }) => sum + (recheck?.equal ?? 0), 0);
const alarms = regressions.length + webhook.requests.length;
console.log(`${passed} of ${RUNS} runs passed, and ${equal} of ${RUNS * cells} recomputed cells were equal.`);
console.log(`There were ${regressions.length} regressions and ${webhook.requests.length} alerts.`);
if (!wasLoaded) console.log('The load ended early.');
if (passed < RUNS || equal < RUNS * cells || alarms > 0 || !wasLoaded) process.exitCode = 1;
