// Where every item has one seat and nothing has a minimum, proves the best product by branch and price.
// Most problems need only the root, where enumerating columns closes the gap.
import type { Context, Engine } from "../../core/context";
import { Cutoff } from "../../core/cutoff";
import { ColumnEnumeration } from "../../enumeration/column-enumeration";
import type { Schedule } from "../../heuristics/schedule";
import type { Guess } from "../../kernel/master/proportional-response";
import { ColumnGeneration } from "../../master/column-generation";
import { type Fraction, fractionsOf, rounded } from "../../model/fractions";
import { countAgents, giveUncontested, type Market, narrow } from "../../model/market";
import { type Bound, Lagrangian } from "../../pricing/lagrangian";
import { type Choice, decisions, split } from "./branches";

/** A list of bundles may take this many times the work done on its node before it. */
const PATIENCE = { root: 60, branch: 30 };

/** With more goals than this, good prices take long enough that the first ones are worth refining and guessing from. */
const LARGE = 3000;
const RESPONSE_ROUNDS = { usual: 30, large: 100 };

interface Node {
  /** Undefined at the root. */
  readonly choice: Choice | undefined;
  readonly prices: Float64Array;
  /** Nothing in this node that beats the incumbent has a higher value. */
  ceiling: number;
  release?: () => void;
}

export class BranchAndPrice implements Engine {
  private readonly cutoff: Cutoff;
  private readonly root: Lagrangian;
  /** The last one is being searched. */
  private readonly open: Node[];

  /** The incumbent serves as many agents as can be served. */
  constructor(
    private readonly context: Context,
    market: Market,
    private readonly heuristics: Schedule,
    private readonly patience = PATIENCE,
  ) {
    const { problem, incumbent } = context;
    this.cutoff = new Cutoff(context);
    this.root = new Lagrangian(context, this.simplified(market), problem.agents.length - incumbent.served);
    const isLarge = incumbent.size > LARGE;
    const rounds = RESPONSE_ROUNDS[isLarge ? "large" : "usual"];
    const { prices, fractions } = this.taken(context.kernel().startPrices(this.root.pricing, rounds));
    if (isLarge) this.round(this.root.market, fractions);
    this.open = [{ choice: undefined, prices, ceiling: this.root.quick(prices).value }];
  }

  run(): void {
    for (let node; (node = this.open.at(-1));) {
      const children = this.explore(node);
      node.release?.();
      this.open.splice(-1, 1, ...children.reverse());
    }
  }

  room(): number {
    return this.cutoff.room(this.open.reduce((most, { ceiling }) => Math.max(most, ceiling), -Infinity));
  }

  /** Returns the nodes that take this one's place, in the order in which to search them. */
  private explore(node: Node): Node[] {
    const { cutoff, heuristics } = this;
    const { budget, incumbent, techniques } = this.context;
    if (node.ceiling < cutoff.least() || cutoff.givesUp(node.ceiling)) return [];
    budget.nodes++;
    const start = budget.work;
    const lagrangian = this.pricingAt(node.choice);
    if (!lagrangian) return [];
    const { market, pricing } = lagrangian;
    const kernel = this.context.kernel();
    const lower = (ceiling: number) => void (node.ceiling = Math.min(node.ceiling, ceiling));

    const divisible = kernel.hasLongBundles(pricing)
      ? techniques.use("divisible-prices", () => this.taken(kernel.divisiblePrices(pricing, node.prices)))
      : undefined;
    if (divisible) this.round(market, divisible.fractions);
    const isOpen = () => node.ceiling >= cutoff.least() && !cutoff.isTie(node.ceiling);
    const isLarge = !node.choice && incumbent.size > LARGE;
    const exchangeAt = ({ prices, profits, value }: Bound) => {
      lower(value);
      const byAgent: number[] = [];
      market.bidders.forEach(({ agents }, bidder) => agents.forEach((agent) => (byAgent[agent] = profits[bidder])));
      if (isOpen()) heuristics.run("prices", { prices, profits: byAgent, wantsMore: isOpen });
    };
    if (isLarge && divisible) exchangeAt(lagrangian.quick(divisible.prices));
    const generation = new ColumnGeneration(lagrangian, (divisible ?? node).prices, cutoff, lower);
    node.release = () => (generation.release(), lagrangian.release());
    const { bound } = generation;
    const fractions = generation.fractions();
    if (isOpen()) this.round(market, fractions);
    if (isLarge) exchangeAt(bound);
    if (node.ceiling < cutoff.least()) return [];

    const enumeration = new ColumnEnumeration(generation, cutoff, { work: budget.work - start, lower, heuristics });
    const patience = this.patience[node.choice ? "branch" : "root"];
    const before = node.choice ? start : budget.work;
    if (patience > 0 && techniques.use("enumeration", () => enumeration.run(patience))) return [];
    if (cutoff.isTie(node.ceiling)) cutoff.spendOnTies(budget.work - before);
    const { prices } = bound;
    return split(market, fractions, prices, node.choice).map((choice) => ({ choice, prices, ceiling: node.ceiling }));
  }

  private taken(guess: Guess): { prices: Float64Array; fractions: Fraction[] } {
    const taken = { prices: guess.prices, fractions: fractionsOf(guess.shares) };
    this.context.kernel().release(guess);
    return taken;
  }

  private round(market: Market, fractions: readonly Fraction[]): void {
    const owners = rounded(market, fractions);
    if (this.context.techniques.isOn("local-search")) this.heuristics.run("candidate", owners);
    else this.context.incumbent.offerOwners(owners);
  }

  private simplified(market: Market): Market {
    const isWin = (result: Market) => result !== market;
    return this.context.techniques.use("uncontested-items", () => giveUncontested(market), isWin) ?? market;
  }

  /** Undefined if the choices leave nothing to search. */
  private pricingAt(choice: Choice | undefined): Lagrangian | undefined {
    const { root, context } = this;
    const { incumbent, budget } = context;
    budget.spend(10 * incumbent.size);
    const market = choice ? this.simplified(narrow(root.market, decisions(choice))) : root.market;
    if (market.bidders.every(({ goals }) => goals.length === 0)) {
      incumbent.offerOwners(market.owners);
      return undefined;
    }
    if (countAgents(market, ({ base, goals }) => base === 0 && goals.length === 0) > root.unserved) return undefined;
    return choice ? new Lagrangian(context, market, root.unserved) : root;
  }
}
