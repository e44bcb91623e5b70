// The names of the model's variables. Agents, items and the rest count from 1.

export const UNSERVED = "unserved";

/** Such as `goal_2_7`, for the indexes 1 and 6. */
export function variable(stem: "gets" | "served" | "log" | "bundle" | "goal" | "step", ...indexes: number[]): string {
  return [stem, ...indexes.map((index) => index + 1)].join("_");
}
