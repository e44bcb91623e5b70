// How far a result can be trusted, in the words that the editor and the terminal share.
import type { Progress, Solution, StopReason } from "../auction/solution";
import { durationText, gapText, groupDigits, roundedNumber } from "../text/numbers";

type Outcome = Pick<Solution, "status" | "gap" | "servedGap" | "obeysRules" | "amongEnvyFree">;

/** `good`: nothing to worry about. `caution`: a much better allocation may exist. `bad`: there is none to show. */
export type Tone = "good" | "caution" | "bad";

/** Nobody states their values to one part in ten thousand. MILP solvers call such a gap optimal by default. */
const NEGLIGIBLE_GAP = 1e-4;

/** Gaps that a percentage would show as a row of zeros. */
const TINY_GAPS = [
  [1e-12, "a trillionth"],
  [1e-9, "a billionth"],
  [1e-6, "a millionth"],
] as const;

const STOPPED: Record<StopReason, string> = {
  "time-limit": "stopped at the time limit",
  cancelled: "cancelled",
  "memory-limit": "stopped before memory ran out",
};

export function toneOf({ status, gap, obeysRules }: Outcome): Tone {
  if (!obeysRules) return status === "infeasible" ? "bad" : "caution";
  return status === "optimal" || status === "good-enough" || isNegligible(gap) ? "good" : "caution";
}

/** "proven optimal", or "stopped at the time limit, within 2.1% of the best possible". */
export function verdictText(outcome: Outcome): string {
  const { status, obeysRules, amongEnvyFree } = outcome;
  if (status === "infeasible") return amongEnvyFree ? "proven" : "the rules conflict";
  if (!amongEnvyFree || !obeysRules) return plainVerdict(outcome, status);
  const isProven = status === "optimal" && !outcome.gap;
  return `${isProven ? "proven best" : plainVerdict(outcome, status)} among the envy-free allocations`;
}

function plainVerdict(
  { gap, servedGap, obeysRules }: Outcome,
  status: Exclude<Outcome["status"], "infeasible">,
): string {
  if (status === "optimal") return gap ? `optimal to within ${partText(gap)}` : "proven optimal";
  if (status === "good-enough") return `good enough, ${closenessText(gap)}`;
  if (!obeysRules) return STOPPED[status];
  if (gap === null && servedGap !== undefined) {
    const more = servedGap === 1 ? "1 more agent" : `up to ${groupDigits(servedGap)} more agents`;
    return `${STOPPED[status]}, and ${more} might be served`;
  }
  return `${isNegligible(gap) ? "practically optimal" : STOPPED[status]}, ${closenessText(gap)}`;
}

/** "within 2.1% of the best possible". The gap is over the result, so it bounds the shortfall from the best too. */
export function closenessText(gap: number | null): string {
  if (gap === null) return "and more agents might be served";
  if (gap >= 1) return "and may be far from the best possible";
  return `within ${partText(gap)} of the best possible`;
}

/** "best so far: geometric mean 41.2, gap 2.1% (3.0 s)". */
export function progressText({ served, geometricMean, gap, milliseconds }: Progress, agentCount: number): string {
  if (served === 0 && gap === null) return `searching (${durationText(milliseconds)})`;
  const partly = served < agentCount ? `${groupDigits(served)} of ${groupDigits(agentCount)} served, ` : "";
  const best = `${partly}geometric mean ${roundedNumber(geometricMean)}`;
  return `best so far: ${best}, gap ${gap === null ? "unknown" : gapText(gap)} (${durationText(milliseconds)})`;
}

function partText(gap: number): string {
  return TINY_GAPS.find(([most]) => gap <= most)?.[1] ?? gapText(gap);
}

function isNegligible(gap: number | null): boolean {
  return gap !== null && gap <= NEGLIGIBLE_GAP;
}
