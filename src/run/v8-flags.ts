import os from 'node:os';
import v8 from 'node:v8';

/**
 * V8 optimises warm code on background threads, once for each of our threads. With few cores that takes as much time as
 * the work itself, and most of it never pays back, so it is told to optimise less. The flags are Node.js 20's.
 */
export function reduceOptimisation(): void {
  if (process.versions.v8.startsWith('11.') && os.availableParallelism() <= 4) {
    v8.setFlagsFromString('--interrupt-budget=400000');
    // Not --max-inlined-bytecode-size: V8 aborts the process if that drops while a function is being optimised.
    v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  }
}

/** V8 lets its heap grow to four times what is alive before it collects, and checking makes much garbage. */
export function limitHeapGrowth(): void {
  v8.setFlagsFromString('--heap-growing-percent=50');
}
