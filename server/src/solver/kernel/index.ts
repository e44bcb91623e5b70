// What the rest of the solver may call. See docs/architecture.md for the rules of the kernel's language.
export { Bidders } from "./bidders";
export { triplesToCut, withCuts } from "./cover/cut-pool";
export { allCovers, Covers } from "./cover/exhaustive";
export { emptyPool, goalPool, Pool, poolWithout } from "./cover/pool";
export { PoolBound } from "./cover/pool-bound";
export { PseudoCosts } from "./cover/pseudo-costs";
export { residueFloor } from "./cover/residues";
export { Breakout } from "./heuristics/breakout";
export { Exchange } from "./heuristics/exchange";
export { TabuPacking } from "./heuristics/tabu-packing";
export { Walk } from "./heuristics/walk";
export { BoxStep } from "./master/box-step";
export { divisiblePrices, hasLongBundles } from "./master/divisible";
export { Guess, startPrices } from "./master/proportional-response";
export { haveFewBundles, IndependentSets } from "./packages/independent-sets";
export { PatternGeneration } from "./patterns/pattern-generation";
export { PatternNode } from "./patterns/pattern-node";
export { Pricing } from "./pricing/pricing";
