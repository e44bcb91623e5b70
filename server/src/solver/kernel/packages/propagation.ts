// Unit propagation over cliques, as Li and Quan bound cliques by MaxSAT. A vertex rules out those that it clashes with, a
// clique with one member left must take that one, and so on. If a clique is left with none, then a set with the vertex
// misses one of the cliques that led there.
import { bit, type Int, type Ints, ints, lowestBit, WORD_BITS, type Words, words } from "../platform";
import { assign, flip, has } from "./bit-sets";
import { type Cliques, ONE_MEMBER } from "./cliques";
import type { ConflictGraph } from "./conflict-graph";

const NONE = -1;

export class Propagation {
  /** The members of the cliques that take part. */
  readonly usable: Words;
  /** The first `involvedCount` are the cliques that led to the last failure. */
  readonly involved: Ints;
  involvedCount: Int = 0;
  /** How many vertices were taken since the reset. */
  taken: Int = 0;
  private readonly alive: Words;
  /** By clique, of its members that are not ruled out. */
  private readonly tallies: Ints;
  /** By vertex, the clique whose last member ruled it out. */
  private readonly reasons: Ints;
  private readonly queue: Ints;
  private queueEnd: Int = 0;
  /** The cliques that have one member from the start. They go last, which keeps the involved ones few. */
  private readonly singles: Ints;
  private singleCount: Int = 0;
  private readonly isInvolved: Ints;

  constructor(
    private readonly graph: ConflictGraph,
    private readonly cliques: Cliques,
  ) {
    const size = graph.weights.length;
    this.usable = words(graph.words);
    this.alive = words(graph.words);
    this.involved = ints(size);
    this.tallies = ints(size);
    this.reasons = ints(size);
    this.queue = ints(size + 1);
    this.singles = ints(size);
    this.isInvolved = ints(size);
  }

  /** For new cliques, which hold what `open` has and `rest` lacks. */
  reset(open: Words, rest: Words): void {
    for (let word = 0; word < open.length; word++) this.usable[word] = open[word] & ~rest[word];
    this.taken = this.singleCount = 0;
    for (let clique = 0; clique < this.cliques.count; clique++) {
      this.singles[this.singleCount] = clique;
      this.singleCount += bit(this.cliques.tallies[clique] < 2 * ONE_MEMBER);
    }
  }

  /** Whether no independent set has this vertex, which is in no clique, and a member of each usable one. */
  fails(vertex: Int): boolean {
    const alive = this.alive;
    const tallies = this.tallies;
    const whole = this.cliques.tallies;
    assign(alive, this.usable);
    for (let clique = 0, count = this.cliques.count; clique < count; clique++) tallies[clique] = whole[clique];
    this.queueEnd = 0;
    let empty = this.take(vertex, NONE);
    for (let next = 0, single = 0; empty === NONE && (next < this.queueEnd || single < this.singleCount);) {
      const clique = next < this.queueEnd ? this.queue[next++] : this.singles[single++];
      const last = tallies[clique] - ONE_MEMBER;
      if (!has(alive, last)) continue;
      flip(alive, last);
      this.reasons[last] = NONE;
      empty = this.take(last, clique);
    }
    if (empty !== NONE) this.trace(empty);
    return empty !== NONE;
  }

  /** Rules out what clashes with the vertex. Returns a clique that is left with no member, if any. */
  private take(vertex: Int, reason: Int): Int {
    const clashes = this.graph.clashes;
    const cliqueOf = this.cliques.cliqueOf;
    const alive = this.alive;
    const tallies = this.tallies;
    const reasons = this.reasons;
    const queue = this.queue;
    const words = alive.length;
    let end = this.queueEnd;
    this.taken++;
    for (let word = 0; word < words; word++) {
      let hit = alive[word] & clashes[vertex * words + word];
      alive[word] ^= hit;
      for (; hit !== 0; hit &= hit - 1) {
        const other = word * WORD_BITS + lowestBit(hit);
        const clique = cliqueOf[other];
        const tally = (tallies[clique] - ONE_MEMBER) ^ other;
        reasons[other] = reason;
        if (tally === 0) return clique;
        tallies[clique] = tally;
        queue[end] = clique;
        end += bit(tally < 2 * ONE_MEMBER);
      }
    }
    this.queueEnd = end;
    return NONE;
  }

  private trace(empty: Int): void {
    const start = this.cliques.start;
    const involved = this.involved;
    const isInvolved = this.isInvolved;
    let count = 1;
    involved[0] = empty;
    for (let index = 0; index < count; index++) {
      for (let at = start[involved[index]]; at < start[involved[index] + 1]; at++) {
        const reason = this.reasons[this.cliques.members[at]];
        if (reason === NONE || isInvolved[reason]) continue;
        isInvolved[reason] = 1;
        involved[count++] = reason;
      }
    }
    for (let index = 0; index < count; index++) isInvolved[involved[index]] = 0;
    this.involvedCount = count;
  }
}
