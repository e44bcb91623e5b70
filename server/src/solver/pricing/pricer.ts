// The pricing problem: an agent's bundles by their profit, e·log(utility) − price.
// Only bundles in which every item is part of a goal that counts are needed, since any other item can be left out.

/** Gets the bundle in the market's numbering and its value e·log(utility), and returns the floor from now on. */
export type BundleVisitor = (bundle: number[], value: number, profit: number) => number;

/** Works at its table's prices. The empty bundle is listed only if it has positive utility. */
export interface Pricer {
  /** Visits the bundles whose profit reaches the floor. Returns false if the budget's work passed `end` first. */
  list(floor: number, end: number, visit: BundleVisitor): boolean;
  /** Like `list`, but may pass over a bundle if it lists one with at least as much profit. */
  climb(floor: number, end: number, visit: BundleVisitor): boolean;
  /** No bundle's profit exceeds this. It takes no search. */
  quickBound(): number;
}
