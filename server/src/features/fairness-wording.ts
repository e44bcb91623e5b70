// An agent's fairness in words.
import { compare, toNumber } from "../auction/decimal";
import { type Fairness, hasRulesOnEnvy, totalEntitlement } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import type { Amount } from "../protocol/explanation";
import { groupDigits, roundedNumber } from "../text/numbers";
import { agentName, amountText } from "./wording";

/** How many agents a line of fairness names, so how many opinions it needs. */
export const MOST_NAMED = 3;

/** One line of plain text: envy, within the rules if they bear on it, envy up to one item, and proportionality. */
export function fairnessText(problem: Problem, agent: number, fairness: Fairness): string {
  const { envyFree, envyFreeUpToOneItem, envyFreeWithinRules: withinRules, proportional, enviedCount } = fairness;
  const envied = fairness.opinions.filter(({ envy }) => envy !== "none").sort((a, b) => compare(b.worth, a.worth));
  const named = envied.slice(0, enviedCount > MOST_NAMED ? MOST_NAMED - 1 : MOST_NAMED);
  const names = named.map((opinion) => agentName(problem, opinion.agent));
  if (named.length < enviedCount) names.push(`${groupDigits(enviedCount - named.length)} more`);
  const isWeighted = totalEntitlement(problem) > problem.agents.length;
  const share = proportionalShare(problem, agent, fairness).text;
  const mark = withinRules === null ? "? Perhaps envy-free" : withinRules ? "✓ Envy-free" : "✗ Not envy-free";
  return [
    ...(!envyFree && hasRulesOnEnvy(problem) ? [`${mark} within the rules`] : []),
    (envyFree ? "✓ Envy-free" : `✗ Envies ${names.join(", ")}`) + (isWeighted ? ", share for share" : ""),
    envyFreeUpToOneItem ? "✓ Envy-free up to one item" : "✗ Not envy-free up to one item",
    `${proportional ? "✓ Proportional" : "✗ Not proportional"} (fair share ${share})`,
  ].join(" · ");
}

/** The agent's part, by entitlement, of what all items together are worth to it. */
export function proportionalShare(problem: Problem, agent: number, { everything }: Fairness): Amount {
  const [own, all] = [problem.agents[agent].entitlement, totalEntitlement(problem)];
  const value = (toNumber(everything) * own) / all;
  const hundredths = everything.units * BigInt(own * 100);
  const isExact = hundredths % BigInt(all) === 0n;
  const exact = { units: hundredths / BigInt(all), scale: everything.scale + 2 };
  return { value, text: isExact ? amountText(exact) : `≈ ${roundedNumber(value)}` };
}
