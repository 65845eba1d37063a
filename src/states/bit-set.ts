function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** A set of small numbers. */
export class BitSet {
  readonly words: Int32Array;

  constructor(capacity: number) {
    this.words = new Int32Array((capacity + 31) >> 5);
  }

  has(number: number): boolean {
    return ((this.words[number >> 5] ?? 0) & (1 << number)) !== 0;
  }

  add(number: number): void {
    this.words[number >> 5] = (this.words[number >> 5] ?? 0) | (1 << number);
  }

  /** How many numbers are in both sets. */
  overlap(other: BitSet): number {
    let count = 0;
    for (let at = 0; at < this.words.length; at++) count += countBits((this.words[at] ?? 0) & (other.words[at] ?? 0));
    return count;
  }

  removeAll(other: BitSet): void {
    for (let at = 0; at < this.words.length; at++) this.words[at] = (this.words[at] ?? 0) & ~(other.words[at] ?? 0);
  }
}
