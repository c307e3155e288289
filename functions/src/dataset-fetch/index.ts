import { fetchDataset } from '@solverbench/platform/datasets';
import { dataStore } from '../shared/environment.ts';
import { eachMessage } from '../shared/sqs-handler.ts';

const ports = { objects: dataStore(), collectionUrl: process.env.SOLVERBENCH_COLLECTION_URL };

export const handler = eachMessage((message) => fetchDataset(ports, message));
