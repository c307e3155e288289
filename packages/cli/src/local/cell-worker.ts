import { serveCells } from '@solverbench/platform/cell-thread';

await serveCells();
