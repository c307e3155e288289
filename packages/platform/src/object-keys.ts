/** Where everything lives in the object store. Access rights on AWS go by the first segment. */
export const objectKeys = {
  module: (digest: string) => `modules/${digest}.wasm`,
  datasetContent: (digest: string) => `datasets/content/${digest}`,
  datasetProfile: (digest: string) => `datasets/profiles/${digest}.json`,
  datasetNames: 'datasets/names/',
  upload: (digest: string) => `uploads/${digest}`,
  compiled: (key: string) => `compiled/${key}.json`,
  fetch: (id: string) => `fetches/${id}.json`,
  result: (key: string) => `results/${key.slice(0, 2)}/${key}.json`,
  time: (key: string) => `times/${key.slice(0, 2)}/${key}.json`,
  runPlan: (run: string) => `runs/${run}/plan.json`,
  runBoard: (run: string) => `runs/${run}/board.json`,
  runClaims: (run: string) => `runs/${run}/claims.json`,
  recipeFigures: (digest: string) => `runs/recipes/${digest}.json`,
  board: (id: string) => `boards/latest/${id}.json`,
  claims: (paper: string) => `boards/claims/${paper}.json`,
  boardIndex: 'boards/index.json',
} as const;
