// Lists of whole numbers, without the closures that the kernel's language lacks.
import { type Doubles, doubles, type Int, type Ints, ints } from "./platform";

/** The numbers from `from` up to, not including, `to`. */
export function range(from: Int, to: Int): Ints {
  const numbers = ints(to - from);
  for (let index = 0; index < numbers.length; index++) numbers[index] = from + index;
  return numbers;
}

export function packed(list: Int[]): Ints {
  const numbers = ints(list.length);
  for (let index = 0; index < numbers.length; index++) numbers[index] = list[index];
  return numbers;
}

export function packedDoubles(list: number[]): Doubles {
  const numbers = doubles(list.length);
  for (let index = 0; index < numbers.length; index++) numbers[index] = list[index];
  return numbers;
}

export function emptyLists(count: Int): Int[][] {
  const lists: Int[][] = [];
  for (let index = 0; index < count; index++) lists.push([]);
  return lists;
}

/** The last entry takes its place. */
export function remove(list: Int[], entry: Int): void {
  list[list.indexOf(entry)] = list[list.length - 1];
  list.pop();
}

/** The indexes by rising key, equals in their old order. It uses up its argument. */
export function sortedBy(indexes: Ints, keys: Doubles): Ints {
  return mergeSort(indexes, ints(indexes.length), indexes.length, keys);
}

/** Sorts again and again in the same memory, which matters since none is freed during a call to the kernel. */
export class Ranking {
  private keys: Doubles = doubles(0);
  private order: Ints = ints(0);
  private spare: Ints = ints(0);

  /** Makes room for this many keys, and returns them to be filled in. */
  open(count: Int): Doubles {
    if (this.keys.length < count) {
      this.keys = doubles(2 * count);
      this.order = ints(2 * count);
      this.spare = ints(2 * count);
    }
    return this.keys;
  }

  /** The first `count` indexes by rising key, until the next call. */
  sorted(count: Int): Ints {
    for (let index = 0; index < count; index++) this.order[index] = index;
    return mergeSort(this.order, this.spare, count, this.keys);
  }
}

function mergeSort(from: Ints, to: Ints, count: Int, keys: Doubles): Ints {
  for (let width = 1; width < count; width *= 2) {
    for (let at = 0; at < count;) {
      const middle = at + width < count ? at + width : count;
      const end = middle + width < count ? middle + width : count;
      for (let left = at, right = middle; at < end; at++)
        to[at] =
          right === end || (left < middle && keys[from[left]] <= keys[from[right]]) ? from[left++] : from[right++];
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}

/** The list ascends. */
export function isAmong(list: Ints, entry: Int): boolean {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle] < entry) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low] === entry;
}

export function ascending(list: Int[]): Ints {
  const keys = doubles(list.length);
  for (let index = 0; index < keys.length; index++) keys[index] = list[index];
  const sorted = sortedBy(range(0, list.length), keys);
  for (let index = 0; index < keys.length; index++) sorted[index] = list[sorted[index]];
  return sorted;
}
