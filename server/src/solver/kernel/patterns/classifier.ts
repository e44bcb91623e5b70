// Sorts an agent's items into the classes of its demand.
import { ALONE, type Bidder, type Bidders, type Goal, Group } from "../bidders";
import { ascending, emptyLists, isAmong, packed } from "../lists";
import { scatter } from "../numbers";
import { type Int, type Ints, ints } from "../platform";
import { Cube, Demand, ItemClass } from "./demand";

/** A class costs the LP a row, so a small one is split into its items. So is a middling one of which one item fits. */
const LEAST_CLASS = 4;
const LEAST_CLASS_OF_ALTERNATIVES = 16;

/** What an item is to the agent. */
class Traits {
  weight: number = 0;
  /** The `steps` of its one goal, or 0 without any. */
  steps: number = 0;
  /** It is in a cube, or in several goals. */
  isUnique: boolean = false;
  readonly groups: Int[] = [];
  /** For the first of its kind, all their items. */
  readonly alike: Int[] = [];
  classIndex: Int = 0;
  item: Int = 0;

  /** They are used again for each agent, since fresh memory is slow. */
  reset(item: Int): void {
    this.item = item;
    this.weight = this.steps = 0;
    this.isUnique = false;
    this.groups.length = this.alike.length = 0;
  }

  matches(other: Traits): boolean {
    if (this.steps !== other.steps || this.groups.length !== other.groups.length) return false;
    for (let at = 0; at < this.groups.length; at++) if (this.groups[at] !== other.groups[at]) return false;
    return true;
  }
}

export class Classifier {
  private readonly needsSeats: boolean;
  /** The present agent's items, and by item its place among them or -1. */
  private readonly traits: Traits[] = [];
  private count: Int = 0;
  /** By limit, its classes. */
  private readonly members: Int[][] = [];
  private readonly place: Ints;

  /** The problem is folded. `isCounted` is the demands'. */
  constructor(
    private readonly agents: Bidders,
    private readonly isCounted: boolean,
  ) {
    let needsSeats = false;
    for (let item = 0; item < agents.items; item++) if (agents.leastSeats[item] > 0) needsSeats = true;
    this.needsSeats = needsSeats;
    this.place = ints(agents.items).fill(-1);
  }

  /** Without `merges`, only the rest of the items form a class of several. */
  demandOf(index: Int, merges: boolean): Demand {
    const agent = this.agents.list[index];
    const demand = new Demand(agent, this.isCounted);
    let fills = this.needsSeats || agent.least > 0;
    for (let group = 0; group < agent.groups.length; group++) if (agent.groups[group].least > 0) fills = true;
    this.count = 0;
    const cubes = this.readGoals(demand);
    const limits = fills ? agent.groups : agent.groups.concat(this.impliedLimits(agent));
    for (let group = 0; group < limits.length; group++) {
      const items = limits[group].members;
      for (let at = 0; at < items.length; at++)
        if (this.place[items[at]] >= 0 || (fills && !isAmong(agent.forbidden, items[at])))
          this.traitsOf(items[at]).groups.push(group);
    }
    this.addClasses(demand, limits, merges);
    for (let at = 0; at < cubes.length; at++) {
      const goal = cubes[at];
      const classes = ints(goal.cube.length);
      for (let each = 0; each < classes.length; each++) classes[each] = this.traitsOf(goal.cube[each]).classIndex;
      demand.cubes.push(new Cube(classes, this.weightOf(goal, agent), this.isCounted ? ALONE : goal.choice));
    }
    if (fills) this.addRest(demand);
    for (let at = 0; at < this.count; at++) this.place[this.traits[at].item] = -1;
    return demand;
  }

  /** Returns the goals that are not just a weight. */
  private readGoals(demand: Demand): Goal[] {
    const cubes: Goal[] = [];
    for (let index = 0; index < demand.agent.goals.length; index++) {
      const goal = demand.agent.goals[index];
      if (goal.cube.length > 1 || (goal.choice !== ALONE && !this.isCounted)) {
        cubes.push(goal);
        for (let at = 0; at < goal.cube.length; at++) this.traitsOf(goal.cube[at]).isUnique = true;
      } else if (goal.cube.length === 0) demand.base += this.weightOf(goal, demand.agent);
      else {
        const own = this.traitsOf(goal.cube[0]);
        if (own.steps !== 0) own.isUnique = true;
        own.steps = this.isCounted ? 1 : goal.steps;
        own.weight += this.weightOf(goal, demand.agent);
      }
    }
    return cubes;
  }

  /** Of alternatives that are single items and in no other goal, a second one is never of use. */
  private impliedLimits(agent: Bidder): Group[] {
    const goals = agent.goals;
    const uses = ints(agent.choiceCount > 0 ? this.count : 0);
    const items = emptyLists(agent.choiceCount);
    for (let index = 0; agent.choiceCount > 0 && index < goals.length; index++)
      for (let at = 0; at < goals[index].cube.length; at++) uses[this.place[goals[index].cube[at]]] += 1;
    for (let index = 0; index < goals.length; index++) {
      const cube = goals[index].cube;
      if (goals[index].choice !== ALONE && cube.length === 1 && uses[this.place[cube[0]]] === 1)
        items[goals[index].choice].push(cube[0]);
    }
    const limits: Group[] = [];
    for (let choice = 0; choice < items.length; choice++)
      if (items[choice].length > 1) limits.push(new Group(0, 1, packed(items[choice])));
    return limits;
  }

  private addClasses(demand: Demand, limits: Group[], merges: boolean): void {
    const kinds = this.kinds(merges);
    const members = this.members;
    while (members.length < limits.length) members.push([]);
    for (let group = 0; group < limits.length; group++) members[group].length = 0;
    for (let index = 0; index < kinds.length; index++) {
      const kind = kinds[index];
      let takesOne = demand.agent.capacity === 1;
      for (let at = 0; at < kind.groups.length; at++) if (limits[kind.groups[at]].most === 1) takesOne = true;
      const size = kind.alike.length >= (takesOne ? LEAST_CLASS_OF_ALTERNATIVES : LEAST_CLASS) ? kind.alike.length : 1;
      for (let from = 0; from < kind.alike.length; from += size) {
        this.traitsOf(kind.alike[from]).classIndex = demand.classes.length;
        for (let at = 0; at < kind.groups.length; at++) members[kind.groups[at]].push(demand.classes.length);
        const items = size > 1 ? ascending(kind.alike) : ints(1).fill(kind.alike[from]);
        demand.classes.push(new ItemClass(items, false, size, kind.weight));
      }
    }
    for (let group = 0; group < limits.length; group++)
      demand.groups.push(new Group(limits[group].least, limits[group].most, packed(members[group])));
  }

  /** The first item of each kind. */
  private kinds(merges: boolean): Traits[] {
    const kinds: Traits[] = [];
    const byHash = new Map<number, Traits>();
    for (let index = 0; index < this.count; index++) {
      const own = this.traits[index];
      let kind = own;
      if (merges && !own.isUnique) {
        let hash = own.steps;
        for (let at = 0; at < own.groups.length; at++) hash += scatter(own.groups[at]);
        if (!byHash.has(hash)) byHash.set(hash, own);
        else if ((byHash.get(hash) as Traits).matches(own)) kind = byHash.get(hash) as Traits;
      }
      if (kind === own) kinds.push(own);
      kind.alike.push(own.item);
    }
    return kinds;
  }

  private addRest(demand: Demand): void {
    const forbidden = demand.agent.forbidden;
    const others: Int[] = [];
    for (let at = 0; at < this.count; at++) others.push(this.traits[at].item);
    for (let at = 0; at < forbidden.length; at++) if (this.place[forbidden[at]] < 0) others.push(forbidden[at]);
    const size = this.agents.items - others.length;
    if (size > 0) demand.classes.push(new ItemClass(ascending(others), true, size, 0));
  }

  private weightOf(goal: Goal, agent: Bidder): number {
    return this.isCounted ? 1 : goal.steps > 0 ? goal.steps : goal.weight / agent.step;
  }

  private traitsOf(item: Int): Traits {
    if (this.place[item] < 0) {
      if (this.count === this.traits.length) this.traits.push(new Traits());
      this.traits[this.count].reset(item);
      this.place[item] = this.count++;
    }
    return this.traits[this.place[item]];
  }
}
