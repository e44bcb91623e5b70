// Refuses a problem whose allocations could fill more seats than the limit. A seat is filled only for a goal, a gift or a
// minimum, so seats that nobody asks for do not count.
import { type Agent, LIMITS, type Limit, type Problem } from "../../auction/problem";
import { Refusal } from "../limits";
import type { CheckedRules } from "./rules";

export function refuseTooManySeats({ agents, seats }: Problem, rules: CheckedRules): void {
  const ranges = seats.filter((range) => range !== null);
  const offered = ranges.reduce((sum, { most }) => sum + Math.min(most, agents.length), 0);
  if (offered <= LIMITS.filledSeats) return;
  const minimums = new Map<readonly Limit[], number>();
  let room = 0;
  let asked = ranges.reduce((sum, { least }) => sum + Math.min(least, agents.length), 0);
  agents.forEach((agent, index) => {
    const { limits, given } = agent;
    if (!minimums.has(limits))
      minimums.set(
        limits,
        limits.reduce((sum, { least }) => sum + least, 0),
      );
    const most = Math.min(ranges.length, rules.limits.whole(index)?.limit.most ?? Infinity);
    room += most;
    asked += Math.min(most, wantedCount(agent) + given.length + minimums.get(limits)!);
  });
  if (Math.min(room, asked) <= LIMITS.filledSeats) return;
  throw new Refusal(
    "filledSeats",
    rules.lines.find(({ kind }) => kind === "seats")!,
  );
}

/** At most how many items the goals that count can need: no more than all that are named, or one goal of each choice. */
function wantedCount({ goals }: Agent): number {
  const largest = new Map<number, number>();
  let needed = 0;
  for (const { cube, choice } of goals) {
    const before = choice === undefined ? 0 : (largest.get(choice) ?? 0);
    needed += Math.max(0, cube.length - before);
    if (choice !== undefined) largest.set(choice, Math.max(before, cube.length));
  }
  return Math.min(needed, new Set(goals.flatMap(({ cube }) => cube)).size);
}
