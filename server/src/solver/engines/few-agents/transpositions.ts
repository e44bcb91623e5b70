// Recognises a node that has been met before: the same lots are open, and the agents have the same utilities, needs and places,
// up to swapping those who agree on every open lot. That covers identical agents, identical items and equal sums alike.
import type { Estate } from "./estate";
import type { Lots } from "./lots";
import type { Remainder } from "./remainder";

export class Transpositions {
  private readonly seen = new Set<string>();
  /** For each agent and each one before it, the lots on which they disagree. Undefined if their entitlements differ. */
  private readonly disputes: (number[] | undefined)[][];

  constructor({ agents, entitlements }: Estate, { weights, takers }: Lots) {
    const weight = (lot: number, agent: number) =>
      takers[lot] & (1 << agent) ? weights[lot * (agents + 1) + agent] : -1;
    this.disputes = entitlements.map((entitlement, agent) =>
      entitlements
        .slice(0, agent)
        .map((own, other) =>
          own === entitlement
            ? [...takers.keys()].filter((lot) => weight(lot, agent) !== weight(lot, other))
            : undefined,
        ),
    );
  }

  /** Remembers the node. Takers that a bound has struck do not matter, since no better allocation has them. */
  isNew({ open, count, takers, utilities, needs, places }: Remainder): boolean {
    const codes = Array<number>((takers.length >> 4) + 1).fill(0);
    for (let index = 0; index < count; index++) codes[open[index] >> 4] |= 1 << (open[index] & 15);
    const isSettled = (lot: number) => !(takers[lot] & (takers[lot] - 1));
    const kinds = this.disputes.map((own, agent) => {
      const twin = own.findIndex((lots) => lots?.every(isSettled));
      return twin < 0 ? agent : twin;
    });
    const order = kinds
      .map((_, agent) => agent)
      .sort(
        (a, b) => kinds[a] - kinds[b] || utilities[a] - utilities[b] || needs[a] - needs[b] || places[a] - places[b],
      );
    for (const agent of order) {
      // A code of 2^15 or more is a digit of the utility, and a lower one ends it.
      for (let rest = utilities[agent]; rest > 0; rest = Math.floor(rest / 2 ** 15))
        codes.push((2 ** 15) | (rest & (2 ** 15 - 1)));
      codes.push(needs[agent], Math.min(places[agent], 2 ** 15 - 1));
    }
    const { size } = this.seen;
    return this.seen.add(String.fromCharCode(...codes)).size > size;
  }
}
