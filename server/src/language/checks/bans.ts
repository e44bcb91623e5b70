// The items that are forbidden to one agent. A file may forbid millions, so each takes a number and no object.
import { shift, type Span, spanAt } from "../span";
import type { Scope } from "./scope";

export class Bans {
  readonly items: number[] = [];
  /** For each item, where a rule first names it; 0 if none does, since a keyword comes first. */
  private starts?: Int32Array;

  constructor(private readonly scope: Scope) {}

  add(item: number, { start }: Span): void {
    this.starts ??= new Int32Array(this.scope.items.names.length);
    if (this.starts[item] !== 0) return;
    this.starts[item] = start;
    this.items.push(item);
  }

  /** Where the rule names the item, if it is forbidden. */
  get(item: number): Span | undefined {
    const start = this.starts?.[item];
    if (!start) return undefined;
    const line = spanAt(this.scope.lines, start)!;
    return shift(spanAt(line.statement.items, start - line.start)!, line.start);
  }
}
