// Turns an agent's classes into the knapsack's stages: one for each of some disjoint groups that allow one item, and one for
// each item of the other classes.
import { ALONE, Group } from "../bidders";
import { packed, range, sortedBy } from "../lists";
import { doubles, type Int, type Ints, ints, min } from "../platform";
import { type Demand, total } from "./demand";
import type { Task } from "./task";

export class Stages {
  private readonly groups: Group[] = [];
  /** By class, its group from 1 on, or 0. */
  private readonly groupOf: Ints;

  constructor(private readonly demand: Demand) {
    const groups = demand.groups;
    this.groupOf = ints(demand.classes.length);
    const keys = doubles(groups.length);
    for (let group = 0; group < keys.length; group++) keys[group] = -groups[group].members.length;
    const order = sortedBy(range(0, keys.length), keys);
    const part: Int[] = [];
    // Any part of such a group allows one item too, though it need not have one.
    for (let rank = 0; rank < order.length; rank++) {
      const group = groups[order[rank]];
      if (group.most !== 1) continue;
      part.length = 0;
      for (let at = 0; at < group.members.length; at++)
        if (!this.groupOf[group.members[at]]) part.push(group.members[at]);
      if (part.length < min(2, group.members.length)) continue;
      this.groups.push(part.length === group.members.length ? group : new Group(0, 1, packed(part)));
      for (let at = 0; at < part.length; at++) this.groupOf[part[at]] = this.groups.length;
    }
  }

  /** For an agent that has `least`, and the task's gains. */
  write(task: Task, least: Ints, most: Ints): void {
    task.clearStages();
    for (let index = 0; index < this.groups.length; index++) {
      const group = this.groups[index];
      if (total(group, least) > 0) continue;
      for (let at = 0; at < group.members.length; at++) {
        const each = group.members[at];
        if (most[each] > 0 && (group.least > 0 || task.least > 0 || task.isUseful(each))) task.options.push(each);
      }
      task.endStage(group.least > 0);
    }
    for (let index = 0; index < least.length; index++) {
      if (this.groupOf[index]) continue;
      for (
        let left = min(most[index] - least[index], task.isUseful(index) ? task.most : task.least);
        left > 0;
        left--
      ) {
        task.options.push(index);
        task.endStage(false);
      }
    }
  }

  isAlone(index: Int): boolean {
    return this.groupOf[index] === 0;
  }

  /** By choice, whether its alternatives are single items of one stage. */
  exclusiveChoices(): Ints {
    const cubes = this.demand.cubes;
    const groups = ints(this.demand.agent.choiceCount);
    const isExclusive = ints(groups.length).fill(1);
    for (let index = 0; index < cubes.length; index++) {
      const choice = cubes[index].choice;
      if (choice === ALONE) continue;
      const group = cubes[index].classes.length === 1 ? this.groupOf[cubes[index].classes[0]] : 0;
      if (group === 0 || (groups[choice] > 0 && groups[choice] !== group)) isExclusive[choice] = 0;
      groups[choice] = group;
    }
    return isExclusive;
  }
}
