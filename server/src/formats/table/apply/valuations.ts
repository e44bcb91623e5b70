// What a table says, whatever its shape: each agent's value for some bundles, and where its seats and limits stand.
import type { Place } from "../../../text/input-error";
import type { Label, Row } from "../grid";
import type { Line } from "../lines";
import type { LineReading } from "../reading";
import type { Value } from "../values";

export interface Valuations {
  /** Distinct, in order of first mention, as are the bundles. */
  readonly agents: readonly Label[];
  /** As written: an item's name, or several joined by `&`. */
  readonly bundles: readonly Label[];
  /** By agent. */
  readonly statements: readonly (readonly Statement[])[];
  readonly figures: readonly Figure[];
}

/** It stands at the place of its value. */
export interface Statement<V = Value | "forbid"> extends Place {
  /** An index into `bundles`. */
  readonly bundle: number;
  readonly value: V;
}

/** A cell with an item's seats, or an agent's limit or entitlement. */
export interface Figure {
  readonly line: Line & { readonly reading: LineReading };
  /** An index into `bundles` for seats, and otherwise into `agents`. */
  readonly subject: number;
  readonly row: Row;
  readonly column: number;
}

/** Numbers names in order of first mention. */
export class Register {
  readonly labels: Label[] = [];
  readonly indexes = new Map<string, number>();

  indexOf(label: Label): number {
    const index = this.indexes.get(label.name) ?? this.labels.push(label) - 1;
    this.indexes.set(label.name, index);
    return index;
  }
}
