// Subset-row cuts, as goods. For a triple of items or single bidders, at most one bundle in an allocation has two of
// the three. So a bundle that does can be made to buy one more good, the cut, which has a supply of 1 and a price.
import type { Market } from "../model/market";
import { brokenTriples, type Triple } from "../cover/subset-row-cuts";
import type { Budget } from "../core/budget";
import type { Fraction } from "../model/fractions";

export class SubsetRows {
  private readonly cutsAt = new Map<number, number[]>();

  /** Cuts are numbered on from the items, and so, within a triple, are bidders. */
  constructor(
    readonly items: number,
    readonly triples: readonly Triple[] = [],
  ) {
    triples.forEach((triple, index) => {
      for (const key of triple) this.cutsAt.set(key, [...(this.cutsAt.get(key) ?? []), items + index]);
    });
  }

  get goods(): number {
    return this.items + this.triples.length;
  }

  /** Those that the bidder must buy with the bundle. */
  neededFor(bidder: number, bundle: readonly number[]): number[] {
    if (this.triples.length === 0) return [];
    const seen = [...(this.cutsAt.get(this.items + bidder) ?? [])];
    const needed: number[] = [];
    for (const item of bundle) {
      for (const cut of this.cutsAt.get(item) ?? []) {
        if (!seen.includes(cut)) seen.push(cut);
        else if (!needed.includes(cut)) needed.push(cut);
      }
    }
    return needed;
  }
}

export function triplesBrokenBy(fractions: readonly Fraction[], { owners, bidders }: Market, budget: Budget): Triple[] {
  const solution = fractions.map(({ bidder, bundle, amount }) => {
    const rows = bundle.filter((good) => good < owners.length);
    if (bidders[bidder].agents.length === 1) rows.push(owners.length + bidder);
    return { rows, amount };
  });
  return brokenTriples(solution, owners.length + bidders.length, budget);
}
