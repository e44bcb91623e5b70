// Before branching, raises a pool's bound with rounds of cuts, and leaves out the columns that the bound rules out.
import type { Budget } from "../core/budget";
import type { Context } from "../core/context";
import { brokenTriples, type Triple, type Usage } from "./subset-row-cuts";
import { Pool } from "./pool";
import { PoolBound } from "./pool-bound";

const MOST_ROUNDS = 10;
/** Cuts slow every later pivot, so they go on only while a round closes this part of what is left. */
const LEAST_PROGRESS = 0.03;

/** Undefined if no cover is within the allowance. */
export function tighten(
  pool: Pool,
  allowance: number,
  { budget, techniques }: Pick<Context, "budget" | "techniques">,
): PoolBound | undefined {
  let bound = new PoolBound(pool, allowance, budget);
  for (let round = 0, before = -Infinity; round < MOST_ROUNDS; round++) {
    const loss = bound.solve(bound.live.length, 0, allowance);
    if (loss > allowance) return undefined;
    const gain = Math.max(0, loss) - before;
    if (gain < LEAST_PROGRESS * (allowance - loss)) break;
    before = Math.max(0, loss);
    const triples = techniques.use(
      "cover-cuts",
      () => brokenTriples(usages(bound), pool.firstCut, budget),
      ({ length }) => length > 0,
    );
    if (!triples?.length) break;
    bound = withCuts(bound, triples, allowance - loss, allowance, budget);
  }
  return bound;
}

function usages({ pool, program }: PoolBound): Usage[] {
  return Array.from(program.basis, (column, position) => ({
    rows: [...pool.columns.rowsOf(column)].filter((row) => row < pool.firstCut && pool.supply[row] === 1),
    amount: program.amounts[position],
  }));
}

/** A copy with the new cuts, without the old cuts that no longer bind, and with the same LP solution to start from. */
function withCuts(
  { pool: old, program, live, extra }: PoolBound,
  triples: readonly Triple[],
  room: number,
  allowance: number,
  budget: Budget,
): PoolBound {
  const size = old.supply.length;
  const idle = new Set(program.basis.map((column) => old.lead(column)).filter((lead) => lead >= old.firstCut));
  let kept = 0;
  const place = new Int32Array(size).map((_, row) => (idle.has(row) ? -1 : kept++));
  const supply = new Float64Array(kept + triples.length).map((_, row) => (row < old.firstCut ? old.supply[row] : 1));
  const pool = new Pool(old.items, supply, old.firstCut);

  const cutsAt = Array.from({ length: size }, (): number[] => []);
  triples.forEach((triple, cut) => triple.forEach((row) => cutsAt[row].push(kept + cut)));
  const lastSeen = new Int32Array(supply.length).fill(-1);
  const basis: number[] = [];
  const { start, rows, cost } = old.columns;
  for (let column = size; column < size + live.length; column++) {
    if ((extra[column] > room && !program.isBasic[column]) || idle.has(old.lead(column))) continue;
    const entries: number[] = [];
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (place[rows[entry]] >= 0) entries.push(place[rows[entry]]);
      // A column is in a cut from the second of the cut's rows that it covers.
      for (const cut of cutsAt[rows[entry]]) {
        if (lastSeen[cut] === column) entries.push(cut);
        lastSeen[cut] = lastSeen[cut] === column ? -1 : column;
      }
    }
    const added = pool.columns.add(entries, cost[column]);
    if (program.isBasic[column]) basis.push(added);
    budget.spend(15 * entries.length);
  }
  for (let cut = kept; cut < supply.length; cut++) basis.push(pool.columns.add([cut], 0));

  const bound = new PoolBound(pool, allowance, budget);
  for (const column of program.basis) {
    const row = place[old.lead(column)];
    if (row >= 0 && column < size) basis.push(row);
    else if (row >= 0 && column >= size + live.length) basis.push(bound.firstFiller + row);
  }
  bound.program.startFrom(Int32Array.from(basis));
  return bound;
}
