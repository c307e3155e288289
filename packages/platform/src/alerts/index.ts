export type { Alert, AlertMessage, Channel } from './alert.ts';
export { deliverAlert } from './deliver.ts';
export { configuredWebhooks } from './webhook.ts';
