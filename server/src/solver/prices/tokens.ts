// Subset-row cuts, as goods. For a triple of items or single bidders, at most one bundle in an allocation has two of
// the three. So a bundle that does can be made to buy a token, of which there is one, and the token can have a price.
import type { Market } from "../market/market";
import { brokenTriples, type Triple } from "../pool/cuts";
import type { Watch } from "../watch";
import type { Share } from "./shares";

export class Tokens {
  private readonly tokensAt = new Map<number, number[]>();

  /** Tokens are numbered on from the items, and so, within a triple, are bidders. */
  constructor(
    readonly items: number,
    readonly triples: readonly Triple[] = [],
  ) {
    triples.forEach((triple, index) => {
      for (const key of triple) this.tokensAt.set(key, [...(this.tokensAt.get(key) ?? []), items + index]);
    });
  }

  get goods(): number {
    return this.items + this.triples.length;
  }

  /** Those that the bidder must buy with the bundle. */
  neededFor(bidder: number, bundle: readonly number[]): number[] {
    if (this.triples.length === 0) return [];
    const seen = [...(this.tokensAt.get(this.items + bidder) ?? [])];
    const needed: number[] = [];
    for (const item of bundle) {
      for (const token of this.tokensAt.get(item) ?? []) {
        if (!seen.includes(token)) seen.push(token);
        else if (!needed.includes(token)) needed.push(token);
      }
    }
    return needed;
  }
}

export function triplesBrokenBy(shares: readonly Share[], { owners, bidders }: Market, watch: Watch): Triple[] {
  const solution = shares.map(({ bidder, bundle, amount }) => {
    const rows = bundle.filter((good) => good < owners.length);
    if (bidders[bidder].agents.length === 1) rows.push(owners.length + bidder);
    return { rows, amount };
  });
  return brokenTriples(solution, owners.length + bidders.length, watch);
}
