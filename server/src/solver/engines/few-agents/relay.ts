// Shares the work among the searches for a few agents and a general engine. Any may be a hundred times as quick as the
// others, so each first has a short turn. The bounds of all hold.
import type { Context, Engine } from "../../core/context";
import { compactSearch } from "./compact-search";
import { lotSearch } from "./lot-search";
import type { Runner } from "./runner";

/** The work of each before the next kind of engine, and of a runner before the next runner. */
const FIRST_TURN = 6e7;
const LEG = 5e6;
/** The runner with the lowest bound gets this many times the work of another. */
const LEAD = 3;

/** `general` makes an engine that starts from the incumbent, since one that was broken off cannot go on. */
export function afterFewAgents(part: Context, general: () => Engine): Engine {
  const lots = lotSearch(part);
  const runners: Runner[] = [lots, compactSearch(part)].filter((runner) => runner !== undefined);
  if (runners.length === 0) return general();
  let engine: Engine | undefined;
  const runGeneral = () => (engine = general()).run();
  const relay = (work: number): boolean => {
    const end = part.budget.work + work * runners.length;
    while (part.budget.work < end) {
      const runner = nextOf(runners.filter((each) => !each.isSpent()));
      if (!runner) break;
      if (part.techniques.use(runner.technique, () => runner.run(runner.work + LEG))) return true;
    }
    return false;
  };
  return {
    run: () => {
      // What has too many cubes or tangled items for the search over lots is often the general engine's in one leg.
      if (!lots && part.budget.within(LEG, runGeneral)) return;
      if (!relay(FIRST_TURN) && !part.budget.within(FIRST_TURN, runGeneral) && !relay(Infinity)) runGeneral();
    },
    room: () => Math.min(engine?.room() ?? Infinity, ...runners.map((runner) => runner.room())),
  };
}

function nextOf(runners: readonly Runner[]): Runner | undefined {
  const lowest = Math.min(...runners.map((runner) => runner.room()));
  const used = (runner: Runner) => runner.work / (runner.room() === lowest ? LEAD : 1);
  return runners.toSorted((a, b) => used(a) - used(b)).at(0);
}
