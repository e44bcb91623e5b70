// The objective: serve as many agents as possible, then maximise the product of the served agents' utilities.
import { compare, type Decimal, isZero, logarithm, power, product, ZERO } from "./decimal";
import type { Problem } from "./problem";

/** Products count each utility to the power of its agent's entitlement. */
export interface Welfare {
  /** The product over all agents, so 0 if one is not served. */
  readonly nash: Decimal;
  /** How many agents have positive utility. */
  readonly served: number;
  /** The product over the served agents; 1 if there are none. */
  readonly servedProduct: Decimal;
}

export function welfare(problem: Problem, utilities: readonly Decimal[]): Welfare {
  const factors = utilities.flatMap((utility, agent) =>
    isZero(utility) ? [] : [power(utility, problem.agents[agent].entitlement)],
  );
  const servedProduct = product(factors);
  return { nash: factors.length === utilities.length ? servedProduct : ZERO, served: factors.length, servedProduct };
}

/** Positive if `a` is better than `b`, negative if it is worse. */
export function compareWelfare(a: Welfare, b: Welfare): number {
  return a.served - b.served || compare(a.servedProduct, b.servedProduct);
}

/** The served agents' geometric mean, weighted by entitlement; 0 if there are none. */
export function geometricMean(problem: Problem, utilities: readonly Decimal[]): number {
  let logSum = 0;
  let shares = 0;
  utilities.forEach((utility, agent) => {
    if (isZero(utility)) return;
    logSum += problem.agents[agent].entitlement * logarithm(utility);
    shares += problem.agents[agent].entitlement;
  });
  return shares === 0 ? 0 : Math.exp(logSum / shares);
}
