// The objective: serve as many agents as possible, then maximise the product of the served agents' utilities.
import { compare, type Decimal, isZero, logarithm, power, product, ZERO } from "./decimal";
import type { Problem } from "./problem";
import { compareWithOne } from "./products";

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

/** As `compareWelfare`, in a time that hardly depends on the size of the products. */
export function compareUtilities(problem: Problem, a: readonly Decimal[], b: readonly Decimal[]): number {
  const exponents = new Map<bigint, number>();
  const raise = (base: bigint, by: number) => exponents.set(base, (exponents.get(base) ?? 0) + by);
  let served = 0;
  const count = (utility: Decimal, agent: number, sign: 1 | -1) => {
    if (isZero(utility)) return;
    const { entitlement } = problem.agents[agent];
    raise(utility.units, sign * entitlement);
    raise(10n, -sign * entitlement * utility.scale);
    served += sign;
  };
  a.forEach((utility, agent) => count(utility, agent, 1));
  b.forEach((utility, agent) => count(utility, agent, -1));
  return served || compareWithOne([...exponents].map(([base, exponent]) => ({ base, exponent })));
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
