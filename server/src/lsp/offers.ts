// Numbers the allocations that answers offer, so that a later command can name one. They go when their result does.
import type { Solution } from "../auction/solution";
import type { Result } from "../features/result";
import type { Question } from "../protocol/answers";
import { refuse } from "./command";
import type { Reply } from "./questions";

const offers = new WeakMap<Result, Map<Question["kind"], { firstId: number; reply: Reply }>>();
let nextId = 1;

/** Takes the place of the result's earlier answer of that kind. Gives the id of its first allocation. */
export function offer(result: Result, kind: Question["kind"], reply: Reply): number {
  const firstId = nextId;
  nextId += reply.wording.allocations.length;
  offers.set(result, new Map(offers.get(result)).set(kind, { firstId, reply }));
  return firstId;
}

/** The solution is of the reply's problem. */
export function offered(result: Result | undefined, id: number): { reply: Reply; solution: Solution } {
  for (const { firstId, reply } of (result && offers.get(result)?.values()) ?? []) {
    const allocation = reply.wording.allocations[id - firstId];
    if (allocation) return { reply, solution: { ...reply.solution, allocation } };
  }
  refuse("That answer is about an earlier result. Please ask again.");
}
