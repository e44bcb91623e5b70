// How one allocation differs from another, made ready to draw. Every string is plain text.

export interface Difference {
  /** A sentence on the cost overall, such as "The geometric mean falls by 0.31%, from 412.5 to 411.2." */
  overall: string;
  /** The items that pass between the same two hands, together. Null stands for nobody. */
  moves: { from: string | null; to: string | null; items: string[] }[];
  /** Only the agents whose bundles change. */
  agents: ChangedAgent[];
  /** How many agents keep their bundles. */
  unchanged: number;
}

export interface ChangedAgent {
  name: string;
  /** Its utilities. */
  before: string;
  after: string;
  /** Such as "+1,200 (7.2%)", "−35 (10%)" or "same". */
  change: string;
  direction: "up" | "down" | "same";
}
