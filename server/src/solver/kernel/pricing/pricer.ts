// The pricing problem: an agent's bundles by their profit, e·log(utility) − price.
// Only bundles in which every item is part of a goal that counts are needed, since any other item can be left out.
import type { Int, Ints } from "../platform";

export interface BundleVisitor {
  /** Gets the bundle in the market's numbering, on loan, and its value e·log(utility). Returns the floor from now on. */
  visit(bundle: Int[], value: number, profit: number): number;
}

export interface Toll {
  /** What every bundle with the first `size` of these items of the table pays beyond the items' prices. */
  toll(taken: Ints, size: Int): number;
}

/** Works at its table's prices. The empty bundle is listed only if it has positive utility. */
export interface Pricer {
  /**
   * Visits the bundles whose profit reaches the floor. Returns false if the budget's work passed `end` first.
   * With `climbs`, it may pass over a bundle if it lists one with at least as much profit.
   */
  list(floor: number, end: number, climbs: boolean, visitor: BundleVisitor): boolean;
  /** No bundle's profit exceeds this. It takes no search. */
  quickBound(): number;
}
