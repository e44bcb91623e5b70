// Draws the logarithm of one agent's utility from above, as a curve of straight pieces.
//
// Every utility is a whole multiple of the weights' greatest common divisor, and is counted in those here. The chord
// through the logarithm at k and k + 1 is exact at both and, the logarithm being concave, above it at every other multiple.
import { commonDivisor, type Decimal, logarithm, unitsAt } from "../../auction/decimal";

/** The logarithm is at most the lowest of the bands. */
export interface Curve {
  readonly bands: readonly Band[];
  /** How far the curve may be above the logarithm, at any utility that the agent can have. */
  readonly error: number;
  /** The logarithms of the least and the most that the agent can have when served. */
  readonly least: number;
  readonly most: number;
}

/** The pieces for utilities of about one size, with a unit of their own, since solvers lose numbers far from 1. */
export interface Band {
  /** Each weight in that unit, but not more than the band's whole length, nor less than `SMALLEST`. */
  readonly weights: readonly number[];
  /** The point from which the first piece rises. After the last, the band is level. */
  readonly start: { readonly utility: number; readonly height: number };
  readonly pieces: readonly { readonly length: number; readonly slope: number }[];
}

/** The logarithm is at most `intercept` plus the `gains` of the goals that count. */
export interface LiftedChord {
  readonly intercept: number;
  readonly gains: readonly number[];
}

/** A line that meets the logarithm at `at`, and is nowhere below it at a utility that can occur. */
interface Chord {
  readonly at: number;
  readonly slope: number;
}

/** The ratio of a band's largest utility to its smallest. */
const BAND_WIDTH = 1e4;
/** The ratio of a chord's ends. A longer one would be too flat for its band. */
const LONGEST_CHORD = 100;
/** Solvers drop coefficients from a tenth of this down. */
const SMALLEST = 1e-8;
/** At the finest tolerance every multiple up to this has its chord, so that 1,000 points, however rounded, are exact. */
const EXACT_UP_TO = 1100;
/** Lifted chords that are closer than this ratio hardly tighten the relaxation. */
const LIFTED_RATIO = 1.25;

export const FINEST_TOLERANCE = 1e-6;

/** No utility is above `highest`, which has no finer scale than the weights. */
export function drawLogarithm(weights: readonly Decimal[], highest: Decimal, tolerance: number): Curve {
  const { multiples, inMultiples, logUnit } = asMultiples(weights);
  const ranges = attainableRanges(multiples, inMultiples(highest));
  const [least, most] = [ranges[0].from, ranges[ranges.length - 1].to];
  const { chords, isExact } = chooseChords(ranges, tolerance);
  let roundedUp = 0;
  const bands = groupIntoBands(chords).map((band, index): Band => {
    const [{ at: unit, slope: firstSlope }] = band;
    const start = index === 0 ? unit : 0;
    const ends = band.map((chord, at) =>
      at + 1 < band.length ? crossing(chord, band[at + 1]) : reaching(chord, most),
    );
    const scaled = multiples.map((multiple) => Math.min(multiple, ends[ends.length - 1]) / unit);
    roundedUp = Math.max(roundedUp, SMALLEST * scaled.filter((weight) => weight < SMALLEST).length);
    return {
      weights: scaled.map((weight) => Math.max(weight, SMALLEST)),
      start: { utility: start / unit, height: logUnit + Math.log(unit) - firstSlope * (unit - start) },
      pieces: band
        .map(({ slope }, at) => ({ length: (ends[at] - (ends[at - 1] ?? start)) / unit, slope: slope * unit }))
        .filter(({ length }) => length > 0),
    };
  });
  return {
    bands,
    error: (isExact ? 0 : tolerance) + roundedUp,
    least: logUnit + Math.log(least),
    most: logUnit + Math.log(most),
  };
}

/**
 * Chords in which a goal that is heavier than the chord's place counts only as far as its own logarithm. They cut off no
 * allocation, but keep a relaxation from getting a fair utility out of a sliver of one heavy item.
 */
export function liftedChords(weights: readonly Decimal[], mostChords: number): LiftedChord[] {
  const { multiples, logUnit } = asMultiples(weights);
  const lightest = multiples.reduce((a, b) => Math.min(a, b));
  const heaviest = multiples.reduce((a, b) => Math.max(a, b));
  const ratio = Math.max(LIFTED_RATIO, (heaviest / lightest) ** (1 / mostChords));
  const chords: LiftedChord[] = [];
  for (let at = lightest; at < heaviest && chords.length < mostChords; at = Math.max(at + 1, Math.floor(at * ratio))) {
    const { slope } = chord(at, 1);
    const intercept = Math.log(at) - slope * at;
    const gain = (weight: number) => (weight <= at ? Math.max(SMALLEST, slope * weight) : Math.log(weight) - intercept);
    chords.push({ intercept: logUnit + intercept, gains: multiples.map(gain) });
  }
  return chords;
}

function asMultiples(weights: readonly Decimal[]) {
  const unit = commonDivisor(weights);
  const inMultiples = (value: Decimal) => Number(unitsAt(value, unit.scale) / unit.units);
  return { multiples: weights.map(inMultiples), inMultiples, logUnit: logarithm(unit) };
}

/** No utility lies between a weight and the sum of all smaller ones, so one chord can span that. */
function attainableRanges(multiples: readonly number[], highest: number): { from: number; to: number }[] {
  const ranges: { from: number; to: number }[] = [];
  let sum = 0;
  for (const multiple of multiples.toSorted((a, b) => a - b)) {
    if (sum === 0 || multiple > sum * (1 + FINEST_TOLERANCE) + 1) ranges.push({ from: multiple, to: multiple });
    sum += multiple;
    ranges[ranges.length - 1].to = Math.min(sum, highest);
  }
  return ranges;
}

/** One at every multiple at first, then a geometric series: chords a ratio r apart are within ln(r)² / 8 of the logarithm. */
function chooseChords(ranges: readonly { from: number; to: number }[], tolerance: number) {
  const ratio = Math.exp(Math.sqrt(8 * tolerance));
  const exactUpTo = tolerance === FINEST_TOLERANCE ? EXACT_UP_TO : 0;
  const chords: Chord[] = [];
  let isExact = true;
  ranges.forEach(({ from, to }, index) => {
    for (let at = from; at < to;) {
      chords.push(chord(at, 1));
      const next = Math.min(to, at < exactUpTo ? at + 1 : Math.max(at + 1, Math.floor(at * ratio)));
      // The chords at k and k + 2 still meet every multiple between them.
      isExact &&= next - at <= 2;
      if (next === to && next - at > 1) chords.push(chord(to, 1));
      at = next;
    }
    isExact &&= Number.isSafeInteger(to);
    if (index + 1 < ranges.length) chords.push(chord(to, Math.min(ranges[index + 1].from, LONGEST_CHORD * to) - to));
  });
  return { chords: chords.length > 0 ? chords : [chord(ranges[0].from, 1)], isExact };
}

function chord(at: number, length: number): Chord {
  return { at, slope: Math.log1p(length / at) / length };
}

/** Where a chord meets the next, flatter one. */
function crossing(first: Chord, second: Chord): number {
  const distance = second.at - first.at;
  if (distance <= 1) return second.at;
  const past = (Math.log1p(distance / first.at) - second.slope * distance) / (first.slope - second.slope);
  // Chords that doubles can hardly tell apart may seem to cross anywhere.
  return past > 0 && past < distance ? first.at + past : second.at;
}

/** Where a chord is as high as the logarithm of `utility`. */
function reaching({ at, slope }: Chord, utility: number): number {
  return at + Math.log1p((utility - at) / at) / slope;
}

function groupIntoBands(chords: readonly Chord[]): Chord[][] {
  const bands: Chord[][] = [];
  for (const chord of chords) {
    const last = bands.at(-1);
    if (last && chord.at <= last[0].at * BAND_WIDTH) last.push(chord);
    else bands.push([chord]);
  }
  return bands;
}
