// Finds as many of a node's vertices as it can whose independent sets all weigh too little. Only the others need a branch.
import { type Int, type Meter, type Words, words } from "../platform";
import { assign, firstFrom, flip, has } from "./bit-sets";
import { Cliques } from "./cliques";
import type { ConflictGraph } from "./conflict-graph";
import { Propagation } from "./propagation";

export class CliqueBound {
  private readonly cliques: Cliques;
  private readonly propagation: Propagation;
  private readonly rest: Words;
  private readonly candidates: Words;
  /** The cliques that the present group of vertices has involved, some more than once. */
  private readonly spent: Int[] = [];

  constructor(
    private readonly graph: ConflictGraph,
    private readonly budget: Meter,
  ) {
    const cliques = new Cliques(graph);
    this.cliques = cliques;
    this.propagation = new Propagation(graph, cliques);
    this.rest = words(graph.words);
    this.candidates = words(graph.words);
  }

  /** Every independent set in `open` that weighs `need` or more, but the empty one, has one of the branches. They ascend. */
  listBranches(open: Words, need: number, branches: Int[]): void {
    const rest = this.rest;
    assign(rest, open);
    let room = this.cliques.takeFrom(rest, need);
    this.propagation.reset(open, rest);
    branches.length = 0;
    for (let vertex = firstFrom(rest, 0); vertex >= 0; vertex = firstFrom(rest, vertex)) {
      const added = this.absorb(vertex, room);
      if (added >= 0) room -= added;
      else {
        flip(rest, vertex);
        branches.push(vertex);
      }
    }
    const steps = this.cliques.start[this.cliques.count] + 8 * this.propagation.taken + branches.length;
    this.budget.spend(50 + steps * (6 + (this.graph.weights.length >> 8)));
  }

  /**
   * Takes from the rest a clique that starts with this vertex, each of whose members fails. A set with one of them misses
   * one of the cliques involved, which are then used up. Returns what that adds to the bound, or -1 if the first one stays.
   */
  private absorb(first: Int, room: number): number {
    const graph = this.graph;
    const cliques = this.cliques;
    const propagation = this.propagation;
    const candidates = this.candidates;
    const spent = this.spent;
    let added = 0.0;
    assign(candidates, this.rest);
    spent.length = 0;
    for (let vertex = first; vertex >= 0; vertex = firstFrom(candidates, vertex)) {
      flip(candidates, vertex);
      const gain = propagation.fails(vertex) ? graph.weights[vertex] - this.lightestInvolved() : Infinity;
      if (gain < room) {
        added = Math.max(added, gain);
        flip(this.rest, vertex);
        for (let at = 0; at < propagation.involvedCount; at++) spent.push(propagation.involved[at]);
        for (let word = 0; word < graph.words; word++) candidates[word] &= graph.clashes[vertex * graph.words + word];
      } else if (vertex === first) return -1;
    }
    for (let at = 0; at < spent.length; at++)
      if (has(propagation.usable, cliques.members[cliques.start[spent[at]]]))
        cliques.toggle(spent[at], propagation.usable);
    return added;
  }

  private lightestInvolved(): number {
    let lightest = Infinity;
    for (let at = 0; at < this.propagation.involvedCount; at++)
      lightest = Math.min(lightest, this.cliques.heaviest[this.propagation.involved[at]]);
    return lightest;
  }
}
