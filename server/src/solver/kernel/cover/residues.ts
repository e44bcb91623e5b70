// A floor under a cover's loss, from whole numbers. The LP can take a third of a bundle; a cover cannot.
//
// Give each row a number, and call the sum over a column's rows, modulo a prime, its residue. A cover uses each row as
// often as its supply, so its columns' residues add up to that of the supplies. The numbers are chosen so that this
// is 1, while the cheapest columns have residue 0. A cover then needs dearer ones whose residues add up to 1.
import { sortedBy } from "../lists";
import { scatter } from "../numbers";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter, toInt } from "../platform";
import type { Pool } from "./pool";

/** The moduli that matter are differences between small weights. */
const PRIMES: Int[] = [2, 3, 5, 7, 11, 13];
/** A loss this small is rounding. */
const TIED = 1e-8;

/**
 * No cover loses less. It takes about the cube of the rows in work, and is only tried where many columns lose nothing:
 * elsewhere the LP soon sees as much. The pool has an item, and no cuts.
 */
export function residueFloor(pool: Pool, budget: Meter): number {
  const cost = pool.columns.cost;
  // Mixing the bidders' equal columns uses up the freedom in the numbers sooner, after which a column costs little.
  const keys = doubles(pool.columns.count);
  let tied = 0;
  for (let column = pool.supply.length; column < keys.length; column++) {
    keys[column] = cost[column] + 1e-10 * scatter(column);
    if (cost[column] < TIED) tied++;
  }
  if (tied <= pool.supply.length) return 0;
  const order = sortedBy(pool.listColumns(), keys);
  budget.spend(100 * order.length);
  let floor = 0.0;
  for (let index = 0; index < PRIMES.length; index++)
    floor = Math.max(floor, leastSum(cheapestByResidue(pool, order, PRIMES[index], budget)));
  return floor < TIED ? 0 : floor * (1 - 1e-12);
}

/** The least loss of a column with each residue. */
function cheapestByResidue(pool: Pool, order: Ints, prime: Int, budget: Meter): Doubles {
  const supply = pool.supply;
  const start = pool.columns.start;
  const rows = pool.columns.rows;
  const cost = pool.columns.cost;
  // `numbers[row][0]` is the row's number, at first 1 for the first item and 0 elsewhere.
  // Each further entry is a way to change the numbers that changes no residue seen so far, nor that of the supplies.
  // Gaussian elimination spends one of these ways to make a column's residue 0.
  let width = supply.length;
  const numbers: Ints[] = [];
  for (let row = 0; row < width; row++) numbers.push(ints(width).fill(1, row, row + 1));
  for (let way = 1; way < width; way++) numbers[0][way] = (prime - (toInt(supply[way]) % prime)) % prime;
  const sums = ints(width);
  const cheapest = doubles(prime).fill(Infinity);
  for (let rank = 0; rank < order.length; rank++) {
    const column = order[rank];
    sums.fill(0, 0, width);
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      const own = numbers[rows[entry]];
      for (let way = 0; way < width; way++) sums[way] += own[way];
    }
    budget.spend(10 + width * (2 + start[column + 1] - start[column]));
    let spent = width - 1;
    while (spent > 0 && sums[spent] % prime === 0) spent--;
    if (spent === 0) {
      cheapest[sums[0] % prime] = Math.min(cheapest[sums[0] % prime], cost[column]);
      continue;
    }
    let factor = 1;
    while ((factor * sums[spent] + 1) % prime !== 0) factor++;
    width--;
    for (let row = 0; row < numbers.length; row++) {
      const own = numbers[row];
      const change = factor * own[spent];
      if (change !== 0) {
        for (let way = 0; way < spent; way++) own[way] = (own[way] + change * sums[way]) % prime;
        budget.spend(2 * spent);
      }
      own[spent] = own[width];
    }
  }
  return cheapest;
}

/** The least loss of columns whose residues add up to 1: a shortest path. */
function leastSum(cheapest: Doubles): number {
  const prime = cheapest.length;
  const least = doubles(prime).fill(Infinity, 1);
  for (let columns = 1; columns < prime; columns++) {
    for (let total = 0; total < prime; total++)
      for (let residue = 0; residue < prime; residue++)
        least[total] = Math.min(least[total], cheapest[residue] + least[(total + prime - residue) % prime]);
  }
  return least[1];
}
