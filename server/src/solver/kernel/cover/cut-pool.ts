// Adds subset-row cuts to a pool, as rows.
import { packed } from "../lists";
import { bit, type Int, type Ints, ints, resized, toInt } from "../platform";
import { Pool } from "./pool";
import { PoolBound } from "./pool-bound";
import { brokenTriples, Triples, Usage } from "./subset-row-cuts";

/** A guess at how much longer the columns get. */
const ROOM_FOR_CUTS = 1.5;

/** The triples that the LP's solution breaks. */
export function triplesToCut(bound: PoolBound): Int[] {
  const pool = bound.pool;
  const columns = pool.columns;
  const basis = bound.program.basis;
  const solution: Usage[] = [];
  for (let position = 0; position < basis.length; position++) {
    const rows: Int[] = [];
    for (let entry = columns.start[basis[position]]; entry < columns.start[basis[position] + 1]; entry++) {
      const row = columns.rows[entry];
      if (row < pool.firstCut && pool.supply[row] === 1) rows.push(row);
    }
    solution.push(new Usage(rows, bound.program.amounts[position]));
  }
  return brokenTriples(solution, pool.firstCut, bound.program.budget);
}

/**
 * A copy with the new cuts, and with the same LP solution to start from. It lacks the old cuts that no longer bind, and the
 * columns whose extra is more than `room`.
 */
export function withCuts(bound: PoolBound, rows: Int[], room: number, allowance: number): PoolBound {
  const old = bound.pool;
  const columns = old.columns;
  const program = bound.program;
  const size = old.supply.length;
  const place = placesOfRows(bound);
  let kept = 0;
  for (let row = 0; row < size; row++) if (place[row] >= 0) kept++;
  const triples = new Triples(rows, size);
  const pool = new Pool(old.items, resized(old.supply, kept + triples.count).fill(1, old.firstCut), old.firstCut);

  let count = 4 * pool.rowCount;
  for (let column = size; column < bound.firstFiller; column++) count += bit(bound.extra[column] <= room);
  pool.columns.reserve(count, toInt((ROOM_FOR_CUTS * count * columns.start[columns.count]) / columns.count));

  const basis: Int[] = [];
  const others: Int[] = [];
  for (let column = size; column < bound.firstFiller; column++) {
    const lead = columns.lead(column);
    if ((bound.extra[column] > room && !program.isBasic[column]) || place[lead] < 0) continue;
    others.length = 0;
    triples.startColumn();
    for (let entry = columns.start[column]; entry < columns.start[column + 1]; entry++) {
      const row = columns.rows[entry];
      if (row !== lead && place[row] >= 0) others.push(place[row]);
      triples.cover(row, kept, others);
    }
    const added = pool.columns.addWith(place[lead], others, columns.cost[column]);
    if (program.isBasic[column]) basis.push(added);
    program.budget.spend(15 * (1 + others.length));
  }
  for (let cut = kept; cut < pool.supply.length; cut++) basis.push(pool.columns.add(cut, 0));

  const next = new PoolBound(pool, allowance, program.budget);
  for (let position = 0; position < size; position++) {
    const column = program.basis[position];
    const row = place[columns.lead(column)];
    if (row >= 0 && column < size) basis.push(row);
    else if (row >= 0 && column >= bound.firstFiller) basis.push(next.firstFiller + row);
  }
  if (basis.length === pool.supply.length) next.program.startFrom(packed(basis));
  return next;
}

/** Each row's number in the copy, or -1 for a cut that does not bind. */
function placesOfRows(bound: PoolBound): Ints {
  const basis = bound.program.basis;
  const place = ints(basis.length);
  for (let position = 0; position < basis.length; position++) {
    const lead = bound.pool.columns.lead(basis[position]);
    if (lead >= bound.pool.firstCut) place[lead] = -1;
  }
  for (let row = 0, kept = 0; row < place.length; row++) if (place[row] === 0) place[row] = kept++;
  return place;
}
