import { fetchDataset } from '@solverbench/platform/datasets';
import { dataStore } from '../common/environment.ts';
import { eachMessage } from '../common/sqs-handler.ts';

const ports = { objects: dataStore(), collectionUrl: process.env.SOLVERBENCH_COLLECTION_URL };

export const handler = eachMessage((message) => fetchDataset(ports, message));
