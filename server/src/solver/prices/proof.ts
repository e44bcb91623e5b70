// Proves the best product among the allocations that serve as many agents as the incumbent: a branch and price.
// Most problems need only the root, where widening closes the gap.
import type { Allocation } from "../../auction/owners";
import type { Problem } from "../../auction/problem";
import { exchange } from "../heuristics/exchange";
import type { LocalSearch } from "../heuristics/local-search";
import type { Incumbent } from "../incumbent";
import { countAgents, giveUncontested, type Market, narrow } from "../market/market";
import { twinItems } from "../market/symmetry";
import type { Watch } from "../watch";
import { type Choice, decisions, split } from "./branches";
import { divisiblePrices, hasLongBundles } from "./divisible";
import { Pricing } from "./pricing";
import { Relaxation } from "./relaxation";
import { rounded } from "./shares";
import { startPrices } from "./start-prices";
import { Target } from "./target";
import { Widening } from "./widening";

/**
 * The root soon gives up listing bundles. A dive then hands out whole bundles, one agent after another, in search of a
 * better incumbent; it proves nothing. The root is tried again with more patience, and only then split into branches.
 */
type Role = "root" | "dive" | "retry" | "branch";

/** A list of bundles may take this many times the work done on its node before it. */
const PATIENCE: Record<Role, number> = { root: 6, dive: 0, retry: 60, branch: 30 };

/** With more goals than this, good prices take long enough that the first ones are worth refining and guessing from. */
const LARGE = 3000;

/** With long bundles, a gap this small means that the totals only need evening out. */
const NEARLY_EVEN = 1e-5;

interface Node {
  readonly role: Role;
  readonly choice: Choice | undefined;
  readonly prices: Float64Array;
  /** Nothing in this node that beats the incumbent has a higher value. */
  ceiling: number;
}

export class Proof {
  private readonly target: Target;
  private readonly root: Pricing;
  /** The last one is being searched. */
  private readonly open: Node[];
  private twins: number[][] | undefined;

  constructor(
    private readonly problem: Problem,
    market: Market,
    private readonly incumbent: Incumbent,
    private readonly localSearch: Pick<LocalSearch, "improve">,
    private readonly watch: Watch,
    private readonly patience = PATIENCE,
  ) {
    this.target = new Target(problem, market, incumbent, watch);
    this.root = new Pricing(giveUncontested(market), problem.agents.length - incumbent.served, incumbent.margin, watch);
    const isLarge = incumbent.size > LARGE;
    const { prices, shares } = startPrices(this.root.tables, problem.items.length + 1, isLarge ? 100 : 30, watch);
    if (isLarge) localSearch.improve(rounded(this.root.market, shares));
    this.open = [{ role: "root", choice: undefined, prices, ceiling: this.root.quick(prices).value }];
  }

  run(): void {
    for (let node; (node = this.open.at(-1));) {
      const children = this.isClosed(node) ? [] : this.explore(node);
      this.open.splice(-1, 1, ...children.reverse());
    }
  }

  /** The most by which the optimum's value exceeds the incumbent's. */
  room(): number {
    const { value, margin } = this.incumbent;
    return this.open.reduce(
      (most, { ceiling }) => Math.max(most, margin + Math.max(0, ceiling - value)),
      this.target.doubt(),
    );
  }

  private isClosed({ role, ceiling }: Node): boolean {
    return (
      ceiling < this.target.least() || (role === "dive" ? this.target.isTie(ceiling) : this.target.givesUp(ceiling))
    );
  }

  /** Returns the nodes that take this one's place, in the order in which to search them. */
  private explore(node: Node): Node[] {
    const { target, watch, localSearch } = this;
    watch.nodes++;
    const start = watch.work;
    const pricing = this.pricingAt(node.choice);
    if (!pricing) return [];
    const { market } = pricing;
    const lower = (ceiling: number) => void (node.ceiling = Math.min(node.ceiling, ceiling));

    let { prices } = node;
    if (hasLongBundles(pricing)) {
      const divisible = divisiblePrices(pricing, prices);
      prices = divisible.prices;
      localSearch.improve(rounded(market, divisible.shares));
    }
    const trades = node.role !== "branch" && hasLongBundles(this.root);
    if (trades) exchange(this.problem, this.incumbent, watch);
    const relaxation = new Relaxation(pricing, prices, target, lower);
    const { bound } = relaxation;
    const shares = relaxation.master.shares();
    const favourite = relaxation.favourite ?? shares.find(({ bundle }) => bundle.length > 0);
    const isOpen = () => node.ceiling >= target.least() && !target.isTie(node.ceiling);
    if (isOpen()) localSearch.improve(rounded(market, shares));
    if (trades && isOpen() && node.ceiling - this.incumbent.value < NEARLY_EVEN)
      exchange(this.problem, this.incumbent, watch, isOpen);
    if (node.ceiling < target.least()) return [];
    const improve = (allocation: Allocation) => localSearch.improve(allocation);
    const plan = { patience: this.patience[node.role], work: watch.work - start, lower, improve };
    if (plan.patience > 0 && new Widening(relaxation, target, plan).run()) return [];

    const child = (role: Role, choice: Choice | undefined): Node => ({
      role,
      choice,
      prices: bound.prices,
      ceiling: node.ceiling,
    });
    if (node.role === "retry" || node.role === "branch") {
      this.twins ??= twinItems(this.problem);
      return split(market, shares, bound.prices, this.twins, node.choice).map((choice) => child("branch", choice));
    }
    const children = node.role === "root" ? [child("retry", undefined)] : [];
    if (!favourite) return children;
    const { agents } = market.bidders[favourite.bidder];
    return [child("dive", { earlier: node.choice, agents, items: favourite.bundle, gets: true }), ...children];
  }

  /** Undefined if the choices leave nothing to search. */
  private pricingAt(choice: Choice | undefined): Pricing | undefined {
    const { root, incumbent, watch } = this;
    watch.spend(10 * incumbent.size);
    const market = choice ? giveUncontested(narrow(root.market, decisions(choice))) : root.market;
    if (market.bidders.every(({ goals }) => goals.length === 0)) {
      incumbent.offer(market.owners);
      return undefined;
    }
    if (countAgents(market, ({ base, goals }) => base === 0 && goals.length === 0) > root.unserved) return undefined;
    return choice ? new Pricing(market, root.unserved, incumbent.margin, watch) : root;
  }
}
