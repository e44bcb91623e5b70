// The `give` and `forbid` lines.
import { counted } from "../../text/numbers";
import type { ItemsLine, LimitLine } from "../analysis";
import { shift, type Span, spanAt } from "../span";
import { type GiveOrForbidStatement, type Line, listOf, NONE, statementSpan } from "../tree";
import type { LimitTable } from "./limits";
import type { Scope } from "./scope";
import type { SeatTable } from "./seats";

/** Items, each with the offset at which a rule first names it. A file may forbid millions, so none takes an object. */
export type NamedItems = ReadonlyMap<number, number>;

export class GiftsAndBans {
  /** By agent. */
  readonly given: Map<number, number>[];
  readonly forbidden: Map<number, number>[];
  private readonly takersByItem = new Map<number, number[]>();

  constructor(
    private readonly scope: Scope,
    private readonly seats: SeatTable,
  ) {
    this.given = scope.agents.names.map(() => new Map<number, number>());
    this.forbidden = scope.agents.names.map(() => new Map<number, number>());
  }

  /** Whom the item is given to. */
  takers(item: number): readonly number[] {
    return this.takersByItem.get(item) ?? NONE;
  }

  /** Where a rule names one of the items. */
  placeOf(items: NamedItems, item: number): Span {
    const start = items.get(item)!;
    const line = spanAt(this.scope.lines, start)!;
    return shift(spanAt(listOf(line.statement), start - line.start)!, line.start);
  }

  add(line: Line<GiveOrForbidStatement>): ItemsLine | undefined {
    const { kind, agent: subject, items: names } = line.statement;
    const agent = subject ? this.scope.agent(subject, line) : undefined;
    const items: number[] = [];
    for (const name of names) {
      const item = this.scope.item(name, line);
      if (agent !== undefined && item !== undefined && this[kind](agent, item, shift(name, line.start)))
        items.push(item);
    }
    if (agent === undefined || items.length === 0) return undefined;
    const { start, end } = statementSpan(line);
    return { start, end, kind, agent, items: items.slice() };
  }

  /** Reports one passed limit for each agent, and a limit below the gifts of many agents once. */
  holdAgainst(limits: LimitTable): void {
    const blamed = new Set<LimitLine>();
    this.given.forEach((given, agent) => {
      if (given.size === 0) return;
      const items = [...given.keys()];
      const whole = limits.whole(agent);
      const passed =
        whole && items.length > whole.limit.most
          ? { line: whole, inside: items }
          : limits.upperEnds.overflow(agent, items);
      if (!passed) return;
      const { line, inside } = passed;
      const gift = this.placeOf(given, inside[line.limit.most]);
      if (line.start > gift.start && blamed.has(line)) return;
      if (line.start > gift.start) blamed.add(line);
      const limit = line.limit.items ? `${line.limit.most} of the listed items` : counted(line.limit.most, "item");
      this.scope.reporter.reportConflict(
        [line, gift],
        (place) =>
          `${this.scope.agents.shown(agent)} is given more than the limit of ${limit}; see ${place}. Raise the limit, or give less.`,
      );
    });
  }

  private give(agent: number, item: number, span: Span): boolean {
    const given = this.given[agent];
    const takers = this.takersByItem.get(item) ?? [];
    if (given.has(item)) return this.givenAlready(agent, item, span);
    if (takers.length >= this.seats.most(item)) return !this.seats.isUnsure && this.hasNoSeat(item, span);
    if (this.forbidden[agent].has(item)) return this.givenAndForbidden(agent, item, span, "forbidden");
    given.set(item, span.start);
    takers.push(agent);
    this.takersByItem.set(item, takers);
    return true;
  }

  private forbid(agent: number, item: number, span: Span): boolean {
    if (this.given[agent].has(item)) return this.givenAndForbidden(agent, item, span, "given");
    if (!this.forbidden[agent].has(item)) this.forbidden[agent].set(item, span.start);
    return true;
  }

  private givenAlready(taker: number, item: number, span: Span): false {
    const { agents, items, reporter } = this.scope;
    reporter.reportConflict(
      [span, this.placeOf(this.given[taker], item)],
      (place) => `${items.shown(item)} is given to ${agents.shown(taker)} already, on ${place}. Give it once.`,
      "item-given-twice",
    );
    return false;
  }

  private hasNoSeat(item: number, span: Span): false {
    const line = this.seats.lineOf(item);
    if (!line) return this.givenAlready(this.takers(item)[0], item, span);
    const { items, reporter } = this.scope;
    const { most } = line.seats;
    reporter.report(most === 0 ? "conflicting-rules" : "item-given-twice", () =>
      reporter.against(
        span,
        line,
        (place) =>
          `${items.shown(item)} is given to more agents than its ${counted(most, "seat")} on ${place}. Add a seat, or give it to fewer.`,
      ),
    );
    return false;
  }

  private givenAndForbidden(agent: number, item: number, span: Span, how: "given" | "forbidden"): false {
    const { agents, items, reporter } = this.scope;
    reporter.reportConflict(
      [span, this.placeOf(this[how][agent], item)],
      (place) =>
        `${items.shown(item)} is ${how} to ${agents.shown(agent)} on ${place}, and cannot be both given and forbidden. Remove it from one rule.`,
    );
    return false;
  }
}
