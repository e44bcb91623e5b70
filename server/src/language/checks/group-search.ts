// Finds a `limit … of` in which some items take too much room, without going through every limit for every agent.
import { has } from "../../auction/allocation";
import { countedBy } from "../../auction/rules";
import type { LimitLine } from "../analysis";
import { NONE } from "../tree";

export interface Overflow {
  readonly line: LimitLine;
  /** Those of the items that are in the group, in their order. There are more than it has room for. */
  readonly inside: readonly number[];
}

export class GroupSearch {
  /** By agent, or null for every agent, and then by item: the groups that list it, the tightest first. */
  private readonly indexes = new Map<number | null, Map<number, LimitLine[]>>();

  constructor(
    private readonly groupsOf: (agent: number | null) => readonly LimitLine[],
    private readonly roomIn: (group: LimitLine) => number,
  ) {}

  /** Among the agent's own groups, and then among those of every agent. The items are distinct. */
  overflow(agent: number, items: readonly number[]): Overflow | undefined {
    return this.search(agent, items) ?? this.search(null, items);
  }

  private search(owner: number | null, items: readonly number[]): Overflow | undefined {
    const index = this.indexOf(owner);
    if (index.size === 0) return undefined;
    const lists = items.map((item) => index.get(item) ?? NONE).sort((a, b) => b.length - a.length);
    const ascending = items.toSorted((a, b) => a - b);
    const tried = new Set<LimitLine>();
    // A group with room for r overflows only if it is in some list after the r longest, so it is not looked for in those.
    for (const [rank, list] of lists.entries()) {
      for (const group of list) {
        const room = this.roomIn(group);
        if (room > rank) break;
        if (!tried.has(group) && countedBy(group.limit, ascending) > room) {
          return { line: group, inside: items.filter((item) => has(group.limit.items!, item)) };
        }
        tried.add(group);
      }
    }
    return undefined;
  }

  private indexOf(owner: number | null): Map<number, LimitLine[]> {
    let index = this.indexes.get(owner);
    if (index) return index;
    this.indexes.set(owner, (index = new Map<number, LimitLine[]>()));
    const canOverflow = this.groupsOf(owner).filter((group) => this.roomIn(group) < group.limit.items!.length);
    for (const group of canOverflow.sort((a, b) => this.roomIn(a) - this.roomIn(b))) {
      for (const item of group.limit.items!) {
        if (index.has(item)) index.get(item)!.push(group);
        else index.set(item, [group]);
      }
    }
    return index;
  }
}
