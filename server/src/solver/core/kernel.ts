// The kernel holds the solver's inner loops. One source runs either as JavaScript or compiled to WebAssembly, which is
// quick from its first call on, where JavaScript takes a tenth of a second and more to warm up.
import * as source from "../kernel/index";
import { startCompiled } from "./bridge";
import type { Budget } from "./budget";
import type { Techniques } from "./techniques";

export type Kernel = typeof source & {
  /** Lets go of objects that the kernel returned. They last while others refer to them; the rest ends with the solve. */
  release(...objects: object[]): void;
};

export const SCRIPTED: Kernel = { ...source, release: () => {} };

const instances = new WeakMap<Budget, Kernel | undefined>();

/** One instance serves all the parts of a solve. */
export function compiledKernel(budget: Budget): Kernel | undefined {
  if (!instances.has(budget)) instances.set(budget, startCompiled(budget) as Kernel | undefined);
  return instances.get(budget);
}

/** With fewer goals and items than this, a search is over before WebAssembly has paid for its loading. */
const LEAST_SIZE = 60;

/** For a part of this size. It is loaded at the first call. */
export function kernelFor(size: number, budget: Budget, techniques: Techniques): () => Kernel {
  let kernel: Kernel | undefined;
  return () =>
    (kernel ??= (size >= LEAST_SIZE && techniques.use("webassembly", () => compiledKernel(budget))) || SCRIPTED);
}
