// Cliques that share no vertex. An independent set has at most one vertex of each.
import {
  type Doubles,
  doubles,
  type Int,
  type Ints,
  ints,
  lowestBit,
  WORD_BITS,
  type Words,
  wordWith,
} from "../platform";
import { flip } from "./bit-sets";
import type { ConflictGraph } from "./conflict-graph";

/** A tally is this for each member, and below it their numbers' exclusive or, which names the last one left. */
export const ONE_MEMBER = 1 << 15;

export class Cliques {
  count: Int = 0;
  /** A clique's members lie from its start up to that of the next. */
  readonly start: Ints;
  readonly members: Ints;
  /** By clique: its largest weight, and its tally. */
  readonly heaviest: Doubles;
  readonly tallies: Ints;
  /** By vertex, for the members. */
  readonly cliqueOf: Ints;

  constructor(private readonly graph: ConflictGraph) {
    const size = graph.weights.length;
    this.start = ints(size + 1);
    this.members = ints(size);
    this.heaviest = doubles(size);
    this.tallies = ints(size);
    this.cliqueOf = ints(size);
  }

  /**
   * Takes cliques out of `rest`, each from its first vertex on, for as long as their largest weights add up to less than
   * `room`. Returns what is left of the room.
   */
  takeFrom(rest: Words, room: number): number {
    this.count = 0;
    for (let word = 0; word < rest.length;) {
      if (rest[word] === 0) {
        word++;
        continue;
      }
      const heaviest = this.grow(rest, word);
      if (heaviest >= room) {
        this.toggle(this.count, rest);
        break;
      }
      room -= heaviest;
      this.heaviest[this.count++] = heaviest;
    }
    return room;
  }

  /** Adds the clique's members to a set that has none of them, or takes them from one that has all. */
  toggle(clique: Int, set: Words): void {
    for (let at = this.start[clique]; at < this.start[clique + 1]; at++) flip(set, this.members[at]);
  }

  /** Fills the next clique, and returns its largest weight. `first` is the first word of `rest` that has a vertex. */
  private grow(rest: Words, first: Int): number {
    const clashes = this.graph.clashes;
    const weights = this.graph.weights;
    const members = this.members;
    const cliqueOf = this.cliqueOf;
    const words = rest.length;
    const clique = this.count;
    const from = this.start[clique];
    const seed = first * WORD_BITS + lowestBit(rest[first]);
    let to = from + 1;
    let tally = seed;
    let heaviest = weights[seed];
    rest[first] ^= wordWith(seed);
    members[from] = seed;
    cliqueOf[seed] = clique;
    for (let word = first; word < words; word++) {
      let candidates = rest[word] & clashes[seed * words + word];
      for (let at = from + 1; at < to; at++) candidates &= clashes[members[at] * words + word];
      while (candidates !== 0) {
        const place = lowestBit(candidates);
        const vertex = word * WORD_BITS + place;
        rest[word] ^= wordWith(place);
        candidates &= (candidates - 1) & clashes[vertex * words + word];
        members[to++] = vertex;
        cliqueOf[vertex] = clique;
        tally ^= vertex;
        heaviest = Math.max(heaviest, weights[vertex]);
      }
    }
    this.start[clique + 1] = to;
    this.tallies[clique] = (to - from) * ONE_MEMBER + tally;
    return heaviest;
  }
}
