// What the agents want, as the kernel sees it. It arrives as one list of numbers, which model/tape.ts writes.
import { type Int, type Ints, ints, toInt } from "./platform";

export const NOBODY = -1;
/** The choice of a goal that has no alternatives. */
export const ALONE = -1;

class Tape {
  private at: Int = 0;

  constructor(private readonly numbers: number[]) {}

  double(): number {
    return this.numbers[this.at++];
  }

  int(): Int {
    return toInt(this.double());
  }

  list(): Ints {
    const list = ints(this.int());
    for (let index = 0; index < list.length; index++) list[index] = this.int();
    return list;
  }
}

export class Goal {
  readonly weight: number;
  /** The weight in steps. Where no double holds that exactly, a negative number that only equal weights share. */
  readonly steps: number;
  /** A bidder's choices are numbered from 0. */
  readonly choice: Int;
  readonly cube: Ints;

  constructor(tape: Tape) {
    this.weight = tape.double();
    this.steps = tape.double();
    this.choice = tape.int();
    this.cube = tape.list();
  }
}

export class Group {
  constructor(
    readonly least: Int,
    readonly most: Int,
    readonly members: Ints,
  ) {}
}

/** One agent, or several that are identical. */
export class Bidder {
  readonly count: Int;
  readonly entitlement: number;
  /** The utility of the empty bundle beside the goals, and the unit of which every utility is a whole multiple. */
  readonly base: number;
  readonly step: number;
  /** How many items each must and may take. */
  readonly least: Int;
  readonly capacity: Int;
  readonly forbidden: Ints;
  readonly goals: Goal[] = [];
  readonly groups: Group[] = [];
  readonly choiceCount: Int;

  constructor(tape: Tape) {
    this.count = tape.int();
    this.entitlement = tape.double();
    this.base = tape.double();
    this.step = tape.double();
    this.least = tape.int();
    this.capacity = tape.int();
    this.forbidden = tape.list();
    for (let left = tape.int(); left > 0; left--) this.goals.push(new Goal(tape));
    this.choiceCount = tape.int();
    for (let left = tape.int(); left > 0; left--) this.groups.push(new Group(tape.int(), tape.int(), tape.list()));
  }
}

export class Bidders {
  readonly items: Int;
  /** By item, how many agents must and may hold it. */
  readonly leastSeats: Ints;
  readonly mostSeats: Ints;
  readonly list: Bidder[] = [];

  constructor(numbers: number[]) {
    const tape = new Tape(numbers);
    this.leastSeats = tape.list();
    this.mostSeats = tape.list();
    this.items = this.mostSeats.length;
    for (let left = tape.int(); left > 0; left--) this.list.push(new Bidder(tape));
  }
}
