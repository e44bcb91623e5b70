// What all heuristics have in common. They prove nothing: they only offer allocations to the incumbent.
import type { Context } from "../core/context";
import type { Technique } from "../core/techniques";

/** `Input` is what the search knows at the moment when the heuristic runs. */
export interface Heuristic<Input> {
  readonly name: Technique;
  /** Called once for each part, when the heuristic is first needed. */
  prepare(context: Context): Prepared<Input>;
}

export interface Prepared<Input> {
  /** By default it runs at every such moment. */
  isDue?(): boolean;
  run(input: Input): void;
}
