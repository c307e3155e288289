export { builtInSuite, builtInSuiteNames } from './built-in.ts';
export { parseJsonFile, parseSuiteFile } from './read.ts';
export { datasetLabel, STORED_DATASET_PREFIX, type Suite, type SuiteDataset, type SuiteMethod } from './schema.ts';
