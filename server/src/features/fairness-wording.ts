// An agent's fairness in words.
import { compare, toNumber } from "../auction/decimal";
import { type Fairness, totalEntitlement } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import type { Amount } from "../protocol/explanation";
import { roundedNumber } from "../text/numbers";
import { agentName, amountText, shortList } from "./wording";

/** One line of plain text: envy, envy up to one item, and proportionality. */
export function fairnessText(problem: Problem, agent: number, fairness: Fairness): string {
  const { envyFree, envyFreeUpToOneItem, proportional, opinions } = fairness;
  const envied = opinions.filter(({ envy }) => envy !== "none").sort((a, b) => compare(b.worth, a.worth));
  const names = shortList(envied, (opinion) => agentName(problem, opinion.agent), 3);
  const isWeighted = totalEntitlement(problem) > problem.agents.length;
  const share = proportionalShare(problem, agent, fairness).text;
  return [
    (envyFree ? "✓ Envy-free" : `✗ Envies ${names}`) + (isWeighted ? ", share for share" : ""),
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
