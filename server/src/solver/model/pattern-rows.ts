// The rows of the LP over patterns, by name.
import { seatsOf } from "../../auction/allocation";
import type { Problem, Range } from "../../auction/problem";
import { hasMinimums } from "../../auction/rules";
import type { Demand } from "./demand";

export const NO_ROW = -1;

export class PatternRows {
  readonly supply: number[] = [];
  /** By item: its holders and its empty seats add up to the most. An item with room for all who want it has no row. */
  readonly item: number[];
  /** The seats of each item, cut down to what the agents can fill. */
  readonly seats: Range[];
  /** The patterns that claim no utility add up to the number of agents that go without. */
  readonly unserved: number;
  /** By agent: its patterns add up to 1. */
  readonly agent: number[];
  /**
   * By agent and class, the row that a pattern uses once for each item. For a class of one that is the item's own row.
   * Any other has a row in which the counts equal the items that the agent is assigned.
   */
  readonly ofClass: number[][];

  constructor(problem: Problem, demands: readonly Demand[], unserved: number) {
    const wanters = problem.items.map(() => 0);
    for (const { classes } of demands)
      for (const { items, isRest } of classes) if (!isRest) for (const item of items) wanters[item]++;
    const fills = hasMinimums(problem);
    const add = (supply: number) => this.supply.push(supply) - 1;
    this.seats = problem.items.map((_, item) => {
      const { least, most } = seatsOf(problem, item);
      return { least, most: Math.max(least, Math.min(most, demands.length)) };
    });
    this.item = this.seats.map(({ most }, item) => (fills || wanters[item] > most ? add(most) : NO_ROW));
    this.unserved = add(unserved);
    this.agent = demands.map(() => add(1));
    this.ofClass = demands.map(({ classes }) =>
      classes.map(({ items, isRest }) => {
        if (!isRest && items.length === 1) return this.item[items[0]];
        return isRest || items.some((item) => this.item[item] !== NO_ROW) ? add(0) : NO_ROW;
      }),
    );
  }

  /** The agent's classes are now single items, but for the rest. */
  separate(agent: number, { classes }: Demand): void {
    const rest = this.ofClass[agent].at(-1) ?? NO_ROW;
    this.ofClass[agent] = classes.map(({ items, isRest }) => (isRest ? rest : this.item[items[0]]));
  }

  /** Whether the row belongs to a class of several items. */
  isClassRow(row: number): boolean {
    return row > this.unserved;
  }
}
