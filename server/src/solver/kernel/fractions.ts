// Bundles on their way out of the kernel.
import type { Int } from "./platform";

/** A bidder's bundle, and how much of it a solution takes. */
export class Fraction {
  constructor(
    readonly bidder: Int,
    readonly bundle: Int[],
    readonly amount: number,
  ) {}
}

/** As one list of numbers, which model/fractions.ts reads. */
export function written(fractions: Fraction[]): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < fractions.length; index++) {
    const bundle = fractions[index].bundle;
    numbers.push(fractions[index].bidder);
    numbers.push(fractions[index].amount);
    numbers.push(bundle.length);
    for (let at = 0; at < bundle.length; at++) numbers.push(bundle[at]);
  }
  return numbers;
}
