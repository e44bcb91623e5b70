// The margins that widening goes through. Any would do; these keep the work spent on the narrow ones a small part.

/** Each margin should take about this many times the work of the one before. */
const GROWTH = 5;
/** A margin this close to the whole gap is stretched to it. */
const STRETCH = 1.4;
/** Where pools are large, work grows about as this power of the margin. */
const WORK_POWER = 5;
/** The factor to the next margin after a pool that stopped short, and the least one that is worth a list. */
const SHORT_STEP = 1.3;
const LEAST_STEP = 1.1;
/** No margin is a smaller part of the gap, but for the first, which finds ties, and one narrowed to a floor. */
const LEAST_PART = 1 / 256;

/** A margin that has been searched, with the reach and size of its pool and the work that it took. */
interface Stage {
  readonly margin: number;
  readonly reach: number;
  readonly size: number;
  readonly work: number;
}

export class Margins {
  private margin: number;
  private stretch = STRETCH;
  private isGrowing = false;
  private searched: number;
  private last: Stage | undefined;

  /** Within `near` lie a few bundles for each row. `searched`, if given, is a margin that needs no second search. */
  constructor(gap: number, near: number, searched?: number) {
    const least = searched === undefined ? Math.min(1e-6, gap / 16) : Math.max(1.3 * searched, LEAST_PART * gap);
    this.margin = Math.max(near, least);
    this.searched = Math.max(0, searched ?? 0);
  }

  get hasAdvanced(): boolean {
    return this.last !== undefined;
  }

  /** A guess at the work of the current margin, or 0 unless the pools are growing quickly. */
  workAhead(gap: number): number {
    const { last } = this;
    return last && this.isGrowing ? last.work * Math.min(2, this.current(gap) / last.margin) ** WORK_POWER : 0;
  }

  /** After a list has failed, tries a margin halfway there. False if that is hardly further than the last. */
  retreat(failed: number): boolean {
    this.margin = (this.searched + failed) / 2;
    this.stretch = 1;
    return this.margin > LEAST_STEP * this.searched;
  }

  current(gap: number): number {
    return this.stretch * this.margin >= gap ? gap : this.margin;
  }

  /** Where nothing loses less than `floor`, the margin that just admits that comes first. False if it need not. */
  narrowTo(floor: number, current: number): boolean {
    const margin = 1.001 * floor;
    if (floor <= this.searched || STRETCH * margin >= current) return false;
    this.margin = margin;
    return true;
  }

  advance(stage: Stage, gap: number): void {
    this.margin = Math.max(stage.margin * this.factorAfter(stage), LEAST_PART * gap);
    this.isGrowing = stage.size > 2 * (this.last?.size ?? Infinity) || stage.reach < stage.margin;
    this.last = stage;
    this.searched = stage.margin;
  }

  /** Work grows about as a power of the margin, and the power itself grows. */
  private factorAfter({ margin, reach, size, work }: Stage): number {
    const { last } = this;
    if (!last) return 2;
    if (reach < margin) return SHORT_STEP;
    const power = Math.log(Math.max(work / last.work, size / last.size)) / Math.log(margin / last.margin);
    if (size < 1.1 * last.size && power < 0.5) return 8;
    return Math.min(2, Math.max(1.2, GROWTH ** (1 / Math.max(1, power + 1))));
  }
}
