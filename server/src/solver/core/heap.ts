// A binary heap, from which the entry with the highest priority comes first.

export class Heap<Entry> {
  private readonly entries: Entry[] = [];
  private readonly priorities: number[] = [];

  /** -Infinity if it is empty. */
  highest(): number {
    return this.priorities.at(0) ?? -Infinity;
  }

  push(entry: Entry, priority: number): void {
    let at = this.entries.length;
    for (; at > 0 && this.priorities[(at - 1) >> 1] < priority; at = (at - 1) >> 1) this.copy((at - 1) >> 1, at);
    this.entries[at] = entry;
    this.priorities[at] = priority;
  }

  pop(): Entry | undefined {
    const { entries, priorities } = this;
    const first = entries.at(0);
    const last = entries.length - 1;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && priorities[child + 1] > priorities[child]) child++;
      if (priorities[child] <= priorities[last]) break;
      this.copy(child, at);
    }
    if (last > 0) this.copy(last, at);
    entries.pop();
    priorities.pop();
    return first;
  }

  private copy(from: number, to: number): void {
    this.entries[to] = this.entries[from];
    this.priorities[to] = this.priorities[from];
  }
}
