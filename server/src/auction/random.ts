// Seeded random numbers that are the same on every platform: a Weyl sequence through MurmurHash3's finaliser.
// People publish seeds, of generated problems and of lots, so the sequence must never change.

export const LARGEST_SEED = 2 ** 32 - 1;

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mix(seed);
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(this.state) / 2 ** 32;
  }

  /** A whole number from `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** `size` distinct numbers below `count`, or all of them if there are fewer, ascending. */
  subset(size: number, count: number): number[] {
    const chosen = new Set<number>();
    while (chosen.size < Math.min(size, count)) chosen.add(this.between(0, count - 1));
    return [...chosen].sort((a, b) => a - b);
  }
}

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}
