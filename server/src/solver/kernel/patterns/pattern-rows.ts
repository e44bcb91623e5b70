// The rows of the LP over patterns, by name.
import type { Bidders } from "../bidders";
import { type Int, type Ints, ints, max, min } from "../platform";
import type { Demand, ItemClass } from "./demand";

export const NO_ROW = -1;

export class PatternRows {
  readonly supply: number[] = [];
  /** By item: its holders and its empty seats add up to the most. An item with room for all who want it has no row. */
  readonly item: Ints;
  /** The seats of each item, cut down to what the agents can fill. */
  readonly leastSeats: Ints;
  readonly mostSeats: Ints;
  /** The patterns that claim no utility add up to the number of agents that go without. */
  unserved: Int = 0;
  /**
   * By agent and class, the row that a pattern uses once for each item. For a class of one that is the item's own row.
   * Any other has a row in which the counts equal the items that the agent is assigned.
   */
  readonly ofClass: Ints[] = [];

  constructor(agents: Bidders, demands: Demand[], unserved: Int) {
    this.item = ints(agents.items);
    this.leastSeats = agents.leastSeats;
    this.mostSeats = ints(agents.items);
    const wanters = ints(agents.items);
    let fills = false;
    for (let agent = 0; agent < demands.length; agent++) {
      const demand = demands[agent];
      if (demand.agent.least > 0) fills = true;
      for (let group = 0; group < demand.groups.length; group++) if (demand.groups[group].least > 0) fills = true;
      for (let index = 0; index < demand.classes.length; index++) {
        const own = demand.classes[index];
        for (let at = 0; !own.isRest && at < own.size; at++) wanters[own.items[at]] += 1;
      }
    }
    for (let item = 0; item < agents.items; item++) if (agents.leastSeats[item] > 0) fills = true;
    for (let item = 0; item < agents.items; item++) {
      const most = max(agents.leastSeats[item], min(agents.mostSeats[item], demands.length));
      this.mostSeats[item] = most;
      this.item[item] = fills || wanters[item] > most ? this.add(most) : NO_ROW;
    }
    this.unserved = this.add(unserved);
    for (let agent = 0; agent < demands.length; agent++) this.add(1);
    for (let agent = 0; agent < demands.length; agent++) {
      const classes = demands[agent].classes;
      const rows = ints(classes.length);
      for (let index = 0; index < rows.length; index++) rows[index] = this.rowFor(classes[index]);
      this.ofClass.push(rows);
    }
  }

  /** The agent's patterns add up to 1. */
  ofAgent(agent: Int): Int {
    return this.unserved + 1 + agent;
  }

  /** The agent's classes are now single items, but for the rest. */
  separate(agent: Int, demand: Demand): void {
    const old = this.ofClass[agent];
    const rows = ints(demand.classes.length);
    for (let index = 0; index < rows.length; index++) {
      const own = demand.classes[index];
      rows[index] = own.isRest ? old[old.length - 1] : this.item[own.items[0]];
    }
    this.ofClass[agent] = rows;
  }

  /** Whether the row belongs to a class of several items. */
  isClassRow(row: Int): boolean {
    return row > this.unserved;
  }

  private rowFor(own: ItemClass): Int {
    if (own.isRest) return this.add(0);
    if (own.size === 1) return this.item[own.items[0]];
    for (let at = 0; at < own.size; at++) if (this.item[own.items[at]] !== NO_ROW) return this.add(0);
    return NO_ROW;
  }

  private add(supply: number): Int {
    return this.supply.push(supply) - 1;
  }
}
