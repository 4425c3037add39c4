// What the memory view is told of a machine. Its page imports this file, so it holds only types and imports nothing.

/** With no bank, it is what the CPU sees. */
export interface MemoryAddress {
  address: number;
  bank?: number;
}

export interface MemoryRange extends MemoryAddress {
  length: number;
}

export interface MemoryRegion {
  kind: 'zero' | 'program' | 'data' | 'stack' | 'free' | 'rsx' | 'system' | 'video' | 'absent';
  name: string;
  start: number;
  /** The address after its last byte. */
  end: number;
}

export interface MemoryLabel {
  name: string;
  address: number;
  size: number;
  isCode: boolean;
}

export interface MemorySnapshot {
  /** The bank that is shown: the one asked for, or else the one that `expression` points into if the CPU sees another. */
  bank?: number;
  /** All 64K, in base64. */
  bytes: string;
  /** The same at the stop before this one, if there was one. */
  before?: string;
  /** In order, with no gaps, from 0 to 64K. */
  regions: MemoryRegion[];
  /** In order of address. */
  labels: MemoryLabel[];
  /** The registers that point into this bank, by name. */
  pointers: Record<string, number>;
  stack?: { top: number; deepest: number };
  /** The value of `expression`, or why it has none. */
  target?: number | { error: string };
  /** The present moment. */
  cycles: number;
  isStopped: boolean;
}
