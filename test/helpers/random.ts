import { createHash } from 'node:crypto';

/** The same seed always gives the same draws. */
export class Random {
  private count = 0;

  constructor(private readonly seed: string) {}

  below(limit: number): number {
    return createHash('md5').update(`${this.seed} ${this.count++}`).digest().readUInt32LE() % limit;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  /** Calls one of `makers`. */
  either<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}
