// A claim about every input of some kind, for the short run in the tests and the long one of `npm run fuzz`.
import fc from "fast-check";

export interface Property {
  readonly name: string;
  /** Rejects with the smallest input that breaks the claim. `onInput` hears of each input before it is tried. */
  check(options: { seed: number; runs: number; onInput?: (input: unknown) => void }): Promise<void>;
}

export function property<T>(
  name: string,
  inputs: fc.Arbitrary<T>,
  claim: (input: T) => void | Promise<void>,
): Property {
  return {
    name,
    check: ({ seed, runs, onInput }) =>
      fc.assert(
        fc.asyncProperty(inputs, async (input) => {
          onInput?.(input);
          await claim(input);
        }),
        { seed, numRuns: runs },
      ),
  };
}
