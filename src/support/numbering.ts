import { getOrCreate } from './records';

/** Numbers things in the order in which they are first met. */
export class Numbering<Key, Item> {
  readonly items: Item[] = [];
  private readonly numbers = new Map<Key, number>();

  add(key: Key, item: Item): number {
    return getOrCreate(this.numbers, key, () => this.items.push(item) - 1);
  }
}
