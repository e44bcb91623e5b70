// The agents or the items of a file, in order of first mention.
import { distance } from "fastest-levenshtein";
import { LIMITS } from "../../auction/problem";
import { shown } from "../diagnostic";
import { Refusal } from "../limits";
import type { NameKind } from "../names";
import { shift, type Span } from "../span";
import type { Line, Name } from "../tree";

/** Comparing names takes time in the product of their lengths, so only their starts are compared. */
const COMPARED_LENGTH = 32;

export class NameTable {
  readonly names: string[] = [];
  /** Where each name is defined. */
  readonly spans: Span[] = [];
  readonly index = new Map<string, number>();
  private readonly suggestions = new Map<string, Suggestion | undefined>();
  private folded?: string[];

  constructor(readonly kind: NameKind) {}

  add(name: Name, line: Line): void {
    if (this.index.has(name.name)) return;
    const span = shift(name, line.start);
    const limit = this.kind === "agent" ? "agents" : "items";
    if (this.names.length === LIMITS[limit]) throw new Refusal(limit, span);
    this.index.set(name.name, this.names.length);
    this.names.push(name.name);
    this.spans.push(span);
  }

  /** For a message. */
  shown(index: number): string {
    return shown(this.names[index]);
  }

  /** Looks at every name, so callers ask only for the diagnostics that are shown. */
  nearest(unknown: string): Suggestion | undefined {
    if (!this.suggestions.has(unknown)) this.suggestions.set(unknown, this.search(fold(unknown)));
    return this.suggestions.get(unknown);
  }

  /** The names that some unknown name is taken to be a slip for. */
  misspelt(): Set<string> {
    return new Set([...this.suggestions.values()].flatMap((found) => (found?.isClose ? [found.name] : [])));
  }

  private search(unknown: string): Suggestion | undefined {
    this.folded ??= this.names.map(fold);
    let best = -1;
    let least = Infinity;
    this.folded.forEach((name, index) => {
      if (Math.abs(name.length - unknown.length) >= least) return;
      const slips = distance(name, unknown);
      if (slips < least) [best, least] = [index, slips];
    });
    return best < 0
      ? undefined
      : { name: this.names[best], isClose: least <= Math.min(unknown.length - 1, Math.ceil(unknown.length / 3)) };
  }
}

export interface Suggestion {
  readonly name: string;
  readonly isClose: boolean;
}

function fold(name: string): string {
  return name.slice(0, COMPARED_LENGTH).toLowerCase();
}
