// Results are exact, and entitlements multiply their digits. Past a point no solve could write its result down in
// reasonable time, which is better said before it starts.
import { logarithm, sum } from "../../auction/decimal";
import { groupDigits } from "../../text/numbers";
import { finding } from "../diagnostic";
import type { CheckedGoals } from "./goals";
import type { CheckedRules } from "./rules";
import type { Scope } from "./scope";

/** Without entitlements, no file within the other limits comes near it. */
const MOST_PRODUCT_DIGITS = 5_000_000;

export function checkProductSize({ reporter }: Scope, goals: CheckedGoals, rules: CheckedRules): void {
  let digits = 0;
  for (const site of rules.entitlements.values()) {
    const { units, scale } = sum(goals.bases[site.agent].goals.map(({ weight }) => weight));
    digits += site.entitlement * Math.max(logarithm({ units, scale: 0 }) / Math.LN10, scale);
    if (digits <= MOST_PRODUCT_DIGITS) continue;
    const message =
      `With these entitlements, Nash welfare could have more than ${groupDigits(MOST_PRODUCT_DIGITS)} digits, which is the limit. ` +
      "Only their ratios matter, so scale them down, or write the weights with fewer digits.";
    return reporter.report("limit-exceeded", () => finding(site, message));
  }
}
