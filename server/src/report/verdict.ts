// How far a result can be trusted, in the words that the editor and the terminal share.
import type { Progress, Solution, StopReason } from "../auction/solution";
import { durationText, gapText, groupDigits, roundedNumber } from "../text/numbers";

const STOPPED: Record<StopReason | "good-enough" | "infeasible", string> = {
  "good-enough": "good enough",
  infeasible: "infeasible",
  "time-limit": "stopped at the time limit",
  cancelled: "cancelled",
  "memory-limit": "stopped before memory ran out",
};

/** "proven optimal", or "stopped at the time limit, not proven, gap 2.1%". */
export function verdictText({ status, gap }: Pick<Solution, "status" | "gap">): string {
  if (status !== "optimal") return `${STOPPED[status]}, not proven, ${gapPhrase(gap)}`;
  return gap ? `optimal to within ${Number(gap.toPrecision(2)).toExponential()}` : "proven optimal";
}

/** For a line with little room: "time limit reached, gap 2.1%". */
export function briefVerdictText(solution: Pick<Solution, "status" | "gap">): string {
  const { status, gap } = solution;
  if (status === "optimal") return verdictText(solution);
  return `${status === "cancelled" ? status : `${status.replace("-", " ")} reached`}, ${gapPhrase(gap)}`;
}

/** "best so far: geometric mean 41.2, gap 2.1% (3.0 s)". */
export function progressText({ served, geometricMean, gap, milliseconds }: Progress, agentCount: number): string {
  const partly = served < agentCount ? `${groupDigits(served)} of ${groupDigits(agentCount)} served, ` : "";
  const best = `${partly}geometric mean ${roundedNumber(geometricMean)}`;
  return `best so far: ${best}, ${gapPhrase(gap)} (${durationText(milliseconds)})`;
}

function gapPhrase(gap: number | null): string {
  return gap === null ? "gap unknown" : `gap ${gapText(gap)}`;
}
