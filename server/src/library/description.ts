// A problem as plain objects, such as come from JSON or a database.

export interface ProblemDescription {
  readonly agents: readonly AgentDescription[];
  /** By default, those that the agents' values, goals and `give` name. If it is given, no others may be named. */
  readonly items?: readonly (string | { readonly name: string; readonly seats?: Amount })[];
  /** How many different agents hold each item that has no `seats` of its own. */
  readonly seats?: Amount;
  /** How many items each agent holds that has no `limit` of its own. */
  readonly limit?: Amount;
  /** These hold for every agent. */
  readonly groupLimits?: readonly GroupLimit[];
}

export interface AgentDescription {
  readonly name: string;
  /** What single items are worth, by name. */
  readonly values?: Readonly<Record<string, Weight>>;
  /** Each adds its weight if the agent holds all its items. */
  readonly goals?: readonly Goal[];
  /** Of each list, only the best goal that is met counts. */
  readonly alternatives?: readonly (readonly Goal[])[];
  readonly give?: readonly string[];
  readonly forbid?: readonly string[];
  readonly limit?: Amount;
  readonly groupLimits?: readonly GroupLimit[];
  /** A whole number from 1, the default, to 1000. */
  readonly entitlement?: number;
}

export interface Goal {
  /** With none, the goal is always met. */
  readonly items: readonly string[];
  readonly weight: Weight;
}

/** Not negative. A string such as `"0.1"` has as many digits as you write. */
export type Weight = number | bigint | string;

/** A number is the most. */
export type Amount = number | { readonly least?: number; readonly most?: number };

/** How many of the listed items an agent holds. */
export interface GroupLimit {
  readonly of: readonly string[];
  readonly least?: number;
  readonly most?: number;
}
