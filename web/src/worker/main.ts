import { TASKS, type Tasks } from './tasks.ts';

addEventListener('message', ({ data: { task, input } }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  TASKS[task](input).then(
    (value) => postMessage({ value }),
    (error: Error) => postMessage({ error: error.message }),
  );
});
