// Among a problem's optima, finds the one that takes the fewest items from their holders in another allocation.
import { type Allocation, has } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { Inquiry } from "./inquiry";
import { giving, type Holding, holdings } from "./pins";
import { settleSpareItems } from "./spare-items";

/** The effort for undoing needless moves, and then for proving that no other optimum has fewer. */
const EFFORT = { undoing: 10_000, proving: 1_000 };

/** Its answer is as good as `optimum`. If the effort or the time runs out, it is the closest that was found. */
export function closestOptimum(
  problem: Problem,
  optimum: Allocation,
  reference: Allocation,
  inquiry: Inquiry,
): Allocation {
  const held = holdings(reference);
  const lostIn = (allocation: Allocation) => held.filter(({ agent, item }) => !has(allocation[agent], item));
  let best = settleSpareItems(problem, optimum, reference);
  let mostEffort = inquiry.effort + EFFORT.undoing;
  const isOver = () => inquiry.effort >= mostEffort || inquiry.stopReason() !== undefined;

  /** An optimum that has all these holdings, if there is one. */
  const keeping = (kept: readonly Holding[]) => {
    const narrowed = giving(problem, kept);
    const { match } = narrowed ? inquiry.match(narrowed, best, mostEffort) : {};
    const found = match && settleSpareItems(problem, match, reference);
    if (found && lostIn(found).length < lostIn(best).length) best = found;
    return found;
  };

  /** Gives back a group of holdings, or else each half of it, and takes no other. These solves are small. */
  const undo = (group: readonly Holding[]) => {
    const lost = new Set(lostIn(best));
    const wanted = group.filter((holding) => lost.has(holding));
    if (wanted.length === 0 || isOver()) return;
    if (keeping([...held.filter((holding) => !lost.has(holding)), ...wanted]) || wanted.length === 1) return;
    undo(wanted.slice(0, wanted.length >> 1));
    undo(wanted.slice(wanted.length >> 1));
  };

  /** Branches on a holding that the witness loses: it is kept, or it counts as lost. */
  const prove = (witness: Allocation, kept: readonly Holding[], conceded: readonly Holding[]) => {
    if (conceded.length >= lostIn(best).length || isOver()) return;
    const next = lostIn(witness).find((holding) => !kept.includes(holding) && !conceded.includes(holding));
    if (!next) return;
    const found = keeping([...kept, next]);
    if (found) prove(found, [...kept, next], conceded);
    prove(witness, kept, [...conceded, next]);
  };

  undo(lostIn(best));
  mostEffort = inquiry.effort + EFFORT.proving;
  prove(best, [], []);
  return best;
}
