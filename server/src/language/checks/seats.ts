// The `seats` lines, and which of them binds each item.
import type { SeatsLine } from "../analysis";
import { shown } from "../diagnostic";
import { shift } from "../span";
import { EVERY, type Line, type SeatsStatement, statementSpan } from "../tree";
import type { Scope } from "./scope";

export class SeatTable {
  /** Whether a line could not be read, so that an item may have more seats than is known. */
  isUnsure = false;
  private readonly own = new Map<number, SeatsLine>();
  private every?: SeatsLine;

  constructor(private readonly scope: Scope) {}

  /** The item's own line, or else `seats *`. */
  lineOf(item: number): SeatsLine | undefined {
    return this.own.get(item) ?? this.every;
  }

  least(item: number): number {
    return this.lineOf(item)?.seats.least ?? 0;
  }

  most(item: number): number {
    return this.lineOf(item)?.seats.most ?? 1;
  }

  add(line: Line<SeatsStatement>): SeatsLine | undefined {
    const { reporter } = this.scope;
    const { items: names, amount } = line.statement;
    const listed = names === EVERY ? undefined : this.scope.distinctItems(names, line);
    if (!amount || (names !== EVERY && listed?.size !== names.length)) this.isUnsure = true;
    if (!amount) return undefined;
    const span = statementSpan(line);
    const seats = { least: amount.least, most: amount.most };
    if (!listed) {
      if (this.every) return reporter.reportSecond(span, this.every, "There is a 'seats *'");
      return (this.every = { ...span, kind: "seats", items: null, seats });
    }
    const items: number[] = [];
    const added = { ...span, kind: "seats", items, seats } as const;
    for (const [item, name] of listed) {
      const earlier = this.own.get(item);
      if (earlier) reporter.reportSecond(shift(name, line.start), earlier, `${shown(name.name)} has its seats`);
      else {
        this.own.set(item, added);
        items.push(item);
      }
    }
    return items.length > 0 ? added : undefined;
  }
}
