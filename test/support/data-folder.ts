import { join } from 'node:path';

export const dataPath = (...parts) => join(process.env.SOLVERBENCH_DATA ?? '', ...parts);
