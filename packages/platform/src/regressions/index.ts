export { BASELINE_FORMAT, formatBaseline, type Measurements, parseBaseline } from './measurements.ts';
