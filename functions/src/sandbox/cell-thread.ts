import { serveCells } from '@solverbench/platform/cell-thread';

serveCells();
