// What a table says, whether it is a matrix or a list: each agent's value for some bundles.
import type { Notice, Place } from "../../text/input-error";
import type { Label } from "./grid";
import type { Value } from "./values";

export interface Reading {
  readonly transpose: boolean;
  readonly isCommaSeparated: boolean;
  /** Added to while reading. */
  readonly notices: Notice[];
}

export interface Valuations {
  /** Distinct, in order of first mention, as are the bundles. */
  readonly agents: readonly Label[];
  /** As written: an item's name, or several joined by `&`. */
  readonly bundles: readonly Label[];
  /** By agent. */
  readonly statements: readonly (readonly Statement[])[];
}

/** It stands at the place of its value. */
export interface Statement extends Place {
  /** An index into `bundles`. */
  readonly bundle: number;
  readonly value: Value;
}
