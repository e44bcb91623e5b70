// An agent's limits as a tree of nested sets of items, so that a flow can keep them. Limits that cross are left over.
import type { Limit, Range } from "../../auction/problem";

export const ROOT = 0;

export class LimitTree {
  /** The root is the whole bundle. A node's set lies within its parent's, and shares no item with a sibling's. */
  readonly nodes: (Range & { readonly parent: number; readonly children: number[] })[];
  readonly crossing: Limit[] = [];
  private readonly leaves = new Map<number, number>();

  constructor(limits: readonly Limit[]) {
    const whole = limits.filter(({ items }) => !items);
    const least = Math.max(0, ...whole.map(({ least }) => least));
    this.nodes = [{ least, most: Math.min(...whole.map(({ most }) => most)), parent: -1, children: [] }];
    for (const limit of limits.toSorted((a, b) => (b.items?.length ?? 0) - (a.items?.length ?? 0))) {
      const { items, least, most } = limit;
      if (!items) continue;
      const parent = this.leafOf(items[0]);
      if (items.some((item) => this.leafOf(item) !== parent)) this.crossing.push(limit);
      else {
        const node = this.nodes.push({ least, most, parent, children: [] }) - 1;
        this.nodes[parent].children.push(node);
        for (const item of items) this.leaves.set(item, node);
      }
    }
  }

  /** The smallest set that has the item. */
  leafOf(item: number): number {
    return this.leaves.get(item) ?? ROOT;
  }
}
