// The tolerances that a proof's meaning rests on. Constants that only steer a search stand beside their technique.

/**
 * A branch that could raise the geometric mean by no more than this part may be given up as a tie. It is half of the
 * 1e-9 that `optimal` promises; the other half is for rounding.
 */
export const TIE = 5e-10;

/**
 * Pricing does not look for a bundle that beats the best by less, so that ties end it. The bound includes this.
 * It is for each unit of the served agents' entitlement.
 */
export const RESOLUTION = 1e-11;

/** Values are sums of logarithms, so a smaller gain of a local search may be rounding. */
export const LEAST_GAIN = 1e-6;

/** An amount in an LP's solution counts as whole this close to a whole number: well above the nudges to the supplies. */
export const WHOLE = 1e-4;
