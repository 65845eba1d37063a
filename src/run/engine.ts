import os from 'node:os';
import v8 from 'node:v8';

/**
 * V8 optimises warm code on background threads, once for each of our threads. With few cores that takes as much time as
 * the work itself, and most of it never pays back, so the bar is raised. The flag is that of Node.js 20's V8.
 */
export function spareTheCores(): void {
  if (process.versions.v8.startsWith('11.') && os.availableParallelism() <= 4) {
    v8.setFlagsFromString('--interrupt-budget=1200000');
  }
}

/** V8 lets its heap grow to four times what is alive before it collects. For a very large project, twice is enough. */
export function spareTheMemory(): void {
  v8.setFlagsFromString('--heap-growing-percent=100');
}
